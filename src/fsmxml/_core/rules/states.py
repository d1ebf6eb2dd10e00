"""States, and the arrows that refer to them (sections 16 to 22 of the 2008 reference).

An arrow is a transition, an ``initial`` or a ``final``.
"""

from collections.abc import Sequence
from functools import cached_property

from fsmxml._core.base.findings import BROKEN, PASSED, Place, Rule
from fsmxml._core.base.quoting import first_few, quote
from fsmxml._core.base.suggestions import suggest_id
from fsmxml._core.rules.context import Context, LabelType
from fsmxml._core.rules.geometry import check_geometry
from fsmxml._core.rules.labels import check_expression
from fsmxml._core.rules.portability import warn_required_in_2008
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

_NO_STAMP = Stamp()  # No label has this one.
_MOST_FINDINGS_WITH_HINTS = 200  # Searching for a similar id takes time.


class AutomatonRules:
    """Checks one automaton a batch at a time, and remembers only the ids of its states."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.stamp: Stamp | None = None
        # This maps each id to the index of its state. It is None until a list of states is met.
        self._ids: dict[str, int] | None = None
        # A state whose id is faulty may be the one that an unknown id means. So for each such
        # state, one unknown id is excused.
        self._states_without_id = 0
        self._excused_ids: set[str] = set()
        # This has the index of the first initial and of the first final arrow of each state.
        self._first_arrows: dict[type, dict[str, int]] = {Initial: {}, Final: {}}

    @cached_property
    def label_type(self) -> LabelType:
        """The unknown type. It is made late, since ``use_type`` nearly always replaces it."""
        return LabelType(None, None)

    def use_type(self, label_type: LabelType) -> None:
        """Check the labels that follow against this value type."""
        self.label_type = label_type
        whole_type = label_type.whole_type()
        if whole_type is None:
            self.stamp = None
        elif self.context.in_2008:
            self.stamp = Stamp()  # Such a file is spared some warnings, so this holds only here.
        else:
            self.stamp = stamp_of(whole_type)

    def check_states(self, states: Sequence[State], place: Place, start: int = 0) -> None:
        """Check states, the first of which has the index ``start`` in the list at ``place``."""
        if self._ids is None:
            self._ids = {}
        for index, state in enumerate(states, start):
            if state is BROKEN or state.id is BROKEN:
                self._states_without_id += 1
                continue
            first_index = self._ids.setdefault(state.id, index)
            if first_index != index:
                id_name = self.context.names.attribute("id")
                self.context.findings.add(
                    DUPLICATE_STATE,
                    (place, "items", index),
                    f"another state already has the {id_name} {quote(state.id)}",
                    attribute="id",
                    first=(place, "items", first_index),
                )
            if state.geometric_data is not None:
                check_geometry(self.context, state, (place, "items", index))

    def check_arrows(
        self, arrows: Sequence[Transition | Initial | Final], place: Place, start: int = 0
    ) -> None:
        """Check arrows, the first of which has the index ``start`` in the list at ``place``."""
        ids = self._ids or {}
        stamp = self.stamp or _NO_STAMP
        for index, arrow in enumerate(arrows, start):
            if isinstance(arrow, Transition):
                states_exist = arrow.source in ids and arrow.target in ids
                if not states_exist:
                    states_exist = self._check_source_and_target(arrow, (place, "items", index))
            elif arrow is BROKEN:
                continue
            else:
                states_exist = self._check_initial_or_final(arrow, place, index)
            if arrow.geometric_data is not None:
                check_geometry(self.context, arrow, (place, "items", index), states_exist)
            label = arrow.label
            if label is PASSED or label is None:
                continue
            if getattr(label, "_stamp", None) is not stamp:
                self.check_label(label, ((place, "items", index), "label", 0))

    def check_lone_arrow(self, arrow: Transition | Initial | Final, place: Place) -> None:
        """Check an arrow that is not part of an automaton."""
        check_geometry(self.context, arrow, place)
        if arrow.label is not None:
            self.check_label(arrow.label, (place, "label", 0))

    def check_label(self, label: Label | TypedRegExp, place: Place) -> None:
        """Check a label or a whole expression, and remember it if there is nothing to report."""
        findings, label_type = self.context.findings, self.label_type
        if label is BROKEN or id(label) in label_type.passed_nodes:
            return
        findings_before = findings.total
        check_expression(self.context, label.expression, label_type, (place, "expression", 0))
        if findings.total != findings_before:
            return
        # After any error, a label may hide a BROKEN part, which the rules pass over.
        if self.stamp and not findings.failed:
            put_stamp(label, self.stamp)
        else:
            label_type.passed_nodes.keep(id(label), None, holding=label)

    def _check_source_and_target(self, transition: Transition, place: Place) -> bool:
        source_exists = self._check_reference(transition.source, place, "source")
        target_exists = self._check_reference(transition.target, place, "target")
        return source_exists and target_exists

    def _check_initial_or_final(self, arrow: Initial | Final, parent: Place, index: int) -> bool:
        """Returns whether its state exists."""
        place = parent, "items", index
        kind = type(arrow).__name__.lower()
        state_exists = self._check_reference(arrow.state, place, "state")
        if arrow.label is None:
            warn_required_in_2008(self.context, place, f"a <label> in <{kind}>")
        if state_exists:
            first_index = self._first_arrows[type(arrow)].setdefault(arrow.state, index)
            if first_index != index:
                message = f"the state {quote(arrow.state)} is already {kind}, so the labels add up"
                first = parent, "items", first_index
                self.context.findings.add(REPEATED_ARROW, place, message, first=first)
        return state_exists

    def _check_reference(self, state_id: str, place: Place, attribute: str) -> bool:
        """Returns whether a state has this id."""
        if state_id is BROKEN or state_id in self._excused_ids:
            return False
        # Without a list of states, which is reported elsewhere, any id may be right.
        if self._ids is None or state_id in self._ids:
            return True
        if len(self._excused_ids) < self._states_without_id:
            self._excused_ids.add(state_id)
            return False
        message = f"no state has the {self.context.names.attribute('id')} {quote(state_id)}"
        hint = self._hint_for_unknown(state_id, self._ids)
        self.context.findings.add(UNKNOWN_STATE, place, message, attribute=attribute, hint=hint)
        return False

    def _hint_for_unknown(self, state_id: str, ids: dict[str, int]) -> str | None:
        if self.context.findings.total_by_code[UNKNOWN_STATE.code] >= _MOST_FINDINGS_WITH_HINTS:
            return None
        if not ids:
            return "there are no states"
        similar = suggest_id(state_id, ids)
        if similar is not None:
            return f"did you mean {quote(similar)}?"
        return f"the {self.context.names.attribute('id')}s are {first_few(map(quote, ids), 8)}"
