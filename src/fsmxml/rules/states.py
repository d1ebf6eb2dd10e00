"""States, and the arrows that refer to them."""

from collections.abc import Sequence
from typing import Any

from fsmxml._base.findings import BROKEN, Place, Rule
from fsmxml._base.quoting import closest, quote, some
from fsmxml.diagnostics import Severity
from fsmxml.model import Final, Initial, State, Transition
from fsmxml.rules.context import Context, Scope
from fsmxml.rules.geometry import check_geometry
from fsmxml.rules.labels import check_expression
from fsmxml.rules.portability import require_in_2008

DUPLICATE_STATE = Rule(
    "duplicate-state",
    Severity.ERROR,
    "State ids are unique within their automaton. Names need not be.",
    wrong='<state id="r"/><state id="r"/>',
    right='<state id="r" name="x"/><state id="s" name="x"/>',
)
UNKNOWN_STATE = Rule(
    "unknown-state",
    Severity.ERROR,
    "`source`, `target` and `state` hold the id of a state of the same automaton. Ids are "
    "compared exactly, with their case and their spaces.",
    given='<state id="start"/>',
    wrong='<initial state="Start"/>',
    right='<initial state="start"/>',
)
REPEATED_ARROW = Rule(
    "repeated-arrow",
    Severity.WARNING,
    "A state is marked initial twice, or final twice. Here the labels add up; Vaucanson keeps "
    "only the last. `fsmxml format` writes their sum, except in a 0.3 or 0.4 file.",
    wrong='<final state="p"/><final state="p"/>',
    right='<final state="p"><label><sum><one/><one/></sum></label></final>',
)

_MOST_CANDIDATES = 200  # states to search for a near miss


class AutomatonRules:
    """Takes an automaton a batch at a time, and keeps only what it must about the states."""

    def __init__(self, context: Context, scope: Scope | None = None) -> None:
        self.context = context
        self.scope = scope or Scope(None, None)
        self._ids: dict[str, int] | None = None
        self._nameless = 0  # broken states, each of which may be what a reference means
        self._excused: set[str] = set()
        self._marked: dict[type, dict[str, int]] = {Initial: {}, Final: {}}

    def states(self, states: Sequence[State], place: Place, start: int = 0) -> None:
        """Check states from index ``start`` of the list at ``place``."""
        if self._ids is None:
            self._ids = {}
        for index, state in enumerate(states, start):
            if state is BROKEN or state.id is BROKEN:
                self._nameless += 1
                continue
            if (first := self._ids.setdefault(state.id, index)) != index:
                self.context.findings.add(
                    DUPLICATE_STATE,
                    (place, "items", index),
                    f"another state already has the id {quote(state.id)}",
                    attribute="id",
                    first=(place, "items", first),
                )
            if state.geometric_data is not None:
                check_geometry(self.context, state, (place, "items", index), True)

    def arrows(self, arrows: Sequence[Any], place: Place, start: int = 0) -> None:
        """Check transitions, initials and finals from index ``start`` of the list at ``place``."""
        ids, sound = self._ids or {}, self.scope.sound
        for index, arrow in enumerate(arrows, start):
            if (
                type(arrow) is Transition
                and arrow.source in ids
                and arrow.target in ids
                and arrow.geometric_data is None
            ):
                if id(arrow.label) not in sound:
                    at = (place, "items", index), "label", 0
                    check_expression(self.context, arrow.label, self.scope, at)
            elif arrow is not BROKEN:
                self._arrow(arrow, place, index)

    def _arrow(self, arrow: Transition | Initial | Final, parent: Place, index: int) -> None:
        place = parent, "items", index
        if isinstance(arrow, Transition):
            known = self._refers(arrow.source, place, "source")
            known &= self._refers(arrow.target, place, "target")
        else:
            known = self._refers(arrow.state, place, "state")
            kind = type(arrow).__name__.lower()
            require_in_2008(self.context, arrow.label, place, f"a <label> in <{kind}>")
            if (
                known
                and (first := self._marked[type(arrow)].setdefault(arrow.state, index)) != index
            ):
                message = f"the state {quote(arrow.state)} is already {kind}, so the labels add up"
                self.context.findings.add(
                    REPEATED_ARROW, place, message, first=(parent, "items", first)
                )
        check_geometry(self.context, arrow, place, known)
        if arrow.label is not None:
            check_expression(self.context, arrow.label, self.scope, (place, "label", 0))

    def _refers(self, name: str, place: Place, attribute: str) -> bool:
        ids = self._ids
        if ids is None or name is BROKEN or name in self._excused:
            return False
        if name in ids:
            return True
        if len(self._excused) < self._nameless:
            self._excused.add(name)
            return False
        findings = self.context.findings
        hint = None
        if findings.total < _MOST_CANDIDATES:
            near = name.strip() if name.strip() in ids else None
            if near is None and len(ids) <= _MOST_CANDIDATES:
                near = closest(name, ids)
            known = f"the ids are {some(map(quote, ids), 8)}" if ids else "there are no states"
            hint = known if near is None else f"did you mean {quote(near)}?"
        message = f"no state has the id {quote(name)}"
        findings.add(UNKNOWN_STATE, place, message, attribute=attribute, hint=hint)
        return False
