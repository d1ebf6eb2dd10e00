"""States, and the arrows that refer to them."""

from collections.abc import Sequence

from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import first_few, quote
from fsmxml._core.base.suggestions import suggest_id
from fsmxml._core.rules.context import Context, LabelType
from fsmxml._core.rules.geometry import check_geometry
from fsmxml._core.rules.labels import check_expression
from fsmxml._core.rules.portability import require_in_2008
from fsmxml._core.rules.stamps import Stamp, put_stamp, stamp_of
from fsmxml.diagnostics import Severity
from fsmxml.model import Final, Initial, Label, State, Transition, TypedRegExp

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

_NO_STAMP = Stamp()
_MOST_HINTS = 200  # findings, after which no near miss is searched for


class AutomatonRules:
    """Takes an automaton a batch at a time, and keeps only what it must about the states."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self._scope = LabelType(None, None)
        self._stamp: Stamp | None = None
        self._ids: dict[str, int] | None = None
        self._nameless = 0  # broken states, each of which may be what a reference means
        self._excused: set[str] = set()
        self._marked: dict[type, dict[str, int]] = {Initial: {}, Final: {}}

    def use_type(self, scope: LabelType) -> None:
        """Hold the labels that follow against this value type."""
        type_ = scope.whole_type()
        self._scope = scope
        # A file in the 2008 spelling is spared some warnings, so its verdicts hold only for it.
        self._stamp = stamp_of(type_) if type_ and not self.context.in_2008 else None

    def states(self, states: Sequence[State], place: Place, start: int = 0) -> None:
        """Check states from index ``start`` of the list at ``place``."""
        if self._ids is None:
            self._ids = {}
        id_ = self.context.names.attribute("id")
        for index, state in enumerate(states, start):
            if state is BROKEN or state.id is BROKEN:
                self._nameless += 1
                continue
            if (first := self._ids.setdefault(state.id, index)) != index:
                self.context.findings.add(
                    DUPLICATE_STATE,
                    (place, "items", index),
                    f"another state already has the {id_} {quote(state.id)}",
                    attribute="id",
                    first=(place, "items", first),
                )
            if state.geometric_data is not None:
                check_geometry(self.context, state, (place, "items", index), True)

    def arrows(
        self, arrows: Sequence[Transition | Initial | Final], place: Place, start: int = 0
    ) -> None:
        """Check transitions, initials and finals from index ``start`` of the list at ``place``."""
        ids, context = self._ids or {}, self.context
        stamp = self._stamp or _NO_STAMP
        for index, arrow in enumerate(arrows, start):
            if isinstance(arrow, Transition):
                known = (arrow.source in ids and arrow.target in ids) or self._ends(
                    arrow, place, index
                )
            elif arrow is BROKEN:
                continue
            else:
                known = self._mark(arrow, place, index)
            if arrow.geometric_data is not None:
                check_geometry(context, arrow, (place, "items", index), known)
            label = arrow.label
            if getattr(label, "_stamp", None) is not stamp and label is not None:
                self.label(label, ((place, "items", index), "label", 0))

    def arrow(self, arrow: Transition | Initial | Final, place: Place) -> None:
        """Check one arrow by itself."""
        check_geometry(self.context, arrow, place, True)
        if arrow.label is not None:
            self.label(arrow.label, (place, "label", 0))

    def label(self, label: Label | TypedRegExp, place: Place) -> None:
        """Check a label or a whole expression, and remember it if there is nothing to report."""
        findings, scope = self.context.findings, self._scope
        if label is BROKEN or id(label) in scope.passed_nodes:
            return
        before = findings.total
        check_expression(self.context, label.expression, scope, (place, "expression", 0))
        if findings.total != before:
            return
        # After any error, a label may hide a BROKEN part, which the rules pass over.
        if self._stamp and not findings.failed:
            put_stamp(label, self._stamp)
        else:
            scope.passed_nodes.keep(id(label), None, holding=label)

    def _ends(self, transition: Transition, parent: Place, index: int) -> bool:
        place = parent, "items", index
        source = self._refers(transition.source, place, "source")
        return self._refers(transition.target, place, "target") and source

    def _mark(self, arrow: Initial | Final, parent: Place, index: int) -> bool:
        place, kind = (parent, "items", index), type(arrow).__name__.lower()
        known = self._refers(arrow.state, place, "state")
        if arrow.label is None:
            require_in_2008(self.context, None, place, f"a <label> in <{kind}>")
        if known and (first := self._marked[type(arrow)].setdefault(arrow.state, index)) != index:
            message = f"the state {quote(arrow.state)} is already {kind}, so the labels add up"
            self.context.findings.add(
                REPEATED_ARROW, place, message, first=(parent, "items", first)
            )
        return known

    def _refers(self, name: str, place: Place, attribute: str) -> bool:
        ids = self._ids
        if name is BROKEN or name in self._excused:
            return False
        if ids is None:  # the states are missing, or these arrows are checked by themselves
            return True
        if name in ids:
            return True
        if len(self._excused) < self._nameless:
            self._excused.add(name)
            return False
        findings, id_ = self.context.findings, self.context.names.attribute("id")
        hint = None
        if findings.total < _MOST_HINTS:
            near = suggest_id(name, ids)
            known = (
                f"the {id_}s are {first_few(map(quote, ids), 8)}" if ids else "there are no states"
            )
            hint = known if near is None else f"did you mean {quote(near)}?"
        message = f"no state has the {id_} {quote(name)}"
        findings.add(UNKNOWN_STATE, place, message, attribute=attribute, hint=hint)
        return False
