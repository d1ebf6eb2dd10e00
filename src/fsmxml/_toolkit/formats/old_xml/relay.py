"""Lets the rules of FSM XML check upgraded objects, and report on the old file in its own terms."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple

from fsmxml._core.base.findings import BROKEN, Findings, Place, Rule
from fsmxml._core.io.reading import Reading
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.objects import schema_checker
from fsmxml._toolkit.formats.old_xml.vocabulary import OLD_NAMES


class Origin(NamedTuple):
    """An element of the old file, or one of its attributes."""

    place: Place
    attribute: str | None = None


OriginFinder = Callable[[Place, str | None], Origin]
"""Finds the origin of a place in the upgraded objects. It gets an attribute by its old name."""


class RelayedFindings(Findings):
    """Moves each finding to its origin in the old file, and passes it on to the reading.

    It keeps no findings itself. If the reading leaves out the rules, then findings are only
    counted, unless ``even_without_rules`` is set.
    """

    def __init__(
        self, reading: Reading, origin: Origin | OriginFinder, even_without_rules: bool = False
    ) -> None:
        self.total = 0
        self.total_by_code = defaultdict(int)
        self.failed = False
        self._origin = origin
        self._destination = reading.findings if even_without_rules or reading.checks_rules else None
        self._last_reported: tuple[Rule, Origin] | None = None

    @property
    def context(self) -> Context:
        return Context(self, names=OLD_NAMES)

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
        self._add_to_totals(rule)
        if attribute:
            attribute = OLD_NAMES.attribute(attribute)
        origin = self._origin_of(place, attribute)
        # One attribute can stand for many letters, and is one fault however many are wrong.
        if self._destination is None or self._last_reported == (rule, origin):
            return
        self._last_reported = rule, origin
        if first is not None:
            first = self._origin_of(first, None).place
        self._destination.add(
            rule, origin.place, message, attribute=origin.attribute, first=first, **advice
        )

    def _origin_of(self, place: Place, attribute: str | None) -> Origin:
        if isinstance(self._origin, Origin):
            return self._origin
        return self._origin(place, attribute)


def check_depth(reading: Reading, upgraded: object, depth: int, origin: Origin) -> Any:
    """Return the object, or BROKEN if it would nest too deeply at this depth of an FSM XML file."""
    relay = RelayedFindings(reading, origin, even_without_rules=True)
    schema_checker(relay).check(upgraded, None, depth)
    return BROKEN if relay.total else upgraded
