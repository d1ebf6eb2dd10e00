"""Lets the rules of FSM XML check upgraded objects, and report on the old file in its own terms."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from fsmxml._base.findings import BROKEN, Findings, Place, Rule
from fsmxml.rules.context import Context
from fsmxml.rules.objects import checker
from fsmxml.sources.reading import Reading

_OLD_TERMS = {
    "the id ": "the name ",
    "the ids ": "the names ",
    "<one/>": "<identity/>",
    'with genKind="tuple", <monGen> has <monCompGen> children and no `value`': (
        'with generators="pair", a letter is written as (a,x)'
    ),
    "<monGen>": "<generator>",
    'the sorts "integers" and "symbols" have longer letters': "only FSM XML has longer letters",
    '"EdgeL"': '"line"',
    '"ArcL"': '"arcL"',
    '"ArcR"': '"arcR"',
    '="Loop"': '="loop"',
    "`loopDir`": "`loopDirection`",
    "`finalDir`": "`transitionAngle`",
    'finalMod="arrow"': 'typeShowing="transition"',
    "finalMod=": "typeShowing=",
    "classical or field": "classical",
}
# The last choice passes over the user's own text, which stands in quotes after a space.
_TERM = re.compile("|".join([*map(re.escape, _OLD_TERMS), '(?<= )"[^"]*"']))


class Origin(NamedTuple):
    """An element of the old file, or one of its attributes."""

    place: Place
    attribute: str | None = None


Trace = Callable[[Place, str | None], Origin]
"""The origin of a place and an attribute in the upgraded objects."""


class Relay(Findings):
    """Passes findings on to the reading, unless it leaves out the rules."""

    def __init__(self, reading: Reading, trace: Trace | Origin, always: bool = False) -> None:
        super().__init__()
        self._findings = reading.findings if always or reading.rules else Findings()
        self._trace: Trace = (lambda *_: trace) if isinstance(trace, Origin) else trace
        self._last: tuple[Rule, Origin] | None = None

    @property
    def context(self) -> Context:
        return Context(self)

    def add(
        self,
        rule: Rule,
        place: Place,
        message: str,
        *,
        attribute: str | None = None,
        hint: str | None = None,
        first: Place = None,
    ) -> None:
        self.total += 1
        origin = self._trace(place, attribute)
        # One attribute can stand for many letters, and is one fault however many are wrong.
        if self._last != (rule, origin):
            self._last = rule, origin
            self._findings.add(
                rule,
                origin.place,
                _in_old_terms(message),
                attribute=origin.attribute,
                hint=hint and _in_old_terms(hint),
                first=first and self._trace(first, None).place,
            )


def _in_old_terms(text: str) -> str:
    return _TERM.sub(lambda found: _OLD_TERMS.get(found[0], found[0]), text)


def shallow(reading: Reading, obj: Any, depth: int, origin: Origin) -> Any:
    """The object, or BROKEN if it would nest too deeply at this depth of an FSM XML file."""
    relay = Relay(reading, origin, always=True)
    checker(relay).check(obj, None, depth)
    return BROKEN if relay.total else obj
