"""Lets the rules of FSM XML check upgraded objects, and report on the old file in its own terms."""

from collections.abc import Callable
from typing import Any, NamedTuple

from fsmxml._core.base.findings import BROKEN, Findings, Place, Rule
from fsmxml._core.io.reading import Reading
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.objects import checker
from fsmxml._toolkit.formats.old_xml.vocabulary import OLD_TERMS


class Origin(NamedTuple):
    """An element of the old file, or one of its attributes."""

    place: Place
    attribute: str | None = None


Trace = Callable[[Place, str | None], Origin]
"""The origin of a place in the upgraded objects, and of an attribute by its old name."""


class Relay(Findings):
    """Passes findings on to the reading, unless it leaves out the rules. It keeps none itself."""

    def __init__(self, reading: Reading, trace: Trace | Origin, always: bool = False) -> None:
        self.total = 0
        self.failed = True  # it cannot tell, so no label may be stamped as valid through it
        self.trace = trace
        self._findings = reading.findings if always or reading.rules else None
        self._last: tuple[Rule, Origin] | None = None

    @property
    def context(self) -> Context:
        return Context(self, names=OLD_TERMS)

    def add(
        self,
        rule: Rule,
        place: Place,
        message: str,
        *,
        attribute: str | None = None,
        first: Place = None,
        **advice: Any,
    ) -> None:
        self.total += 1
        origin = self._origin(place, attribute and OLD_TERMS.attribute(attribute))
        # One attribute can stand for many letters, and is one fault however many are wrong.
        if self._findings is not None and self._last != (rule, origin):
            self._last = rule, origin
            first = first and self._origin(first, None).place
            self._findings.add(
                rule, origin.place, message, attribute=origin.attribute, first=first, **advice
            )

    def _origin(self, place: Place, attribute: str | None) -> Origin:
        return self.trace if isinstance(self.trace, Origin) else self.trace(place, attribute)


def shallow(reading: Reading, obj: object, depth: int, origin: Origin) -> Any:
    """The object, or BROKEN if it would nest too deeply at this depth of an FSM XML file."""
    relay = Relay(reading, origin, always=True)
    checker(relay).check(obj, None, depth)
    return BROKEN if relay.total else obj
