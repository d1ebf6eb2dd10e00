"""The builder of automata.

It keeps the states and the arrows. An *arrow* is a transition, or the mark of an initial or a final
state, and those two marks are called *ends*. Every label goes through ``LabelMaker.make_label`` in
``_labels.py``, which refuses a letter that is not in the alphabet and a weight that is not in the
semiring.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any, Generic, Protocol, Self, TypeAlias, TypeVar

from fsmxml._core.algebra.arcs import Arc
from fsmxml._core.algebra.letters import Words
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import format_count, quote
from fsmxml._core.base.suggestions import suggest_id
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._core.rules.geometry import check_geometry
from fsmxml._core.rules.items import valid_automaton
from fsmxml._core.rules.states import DUPLICATE_STATE, UNKNOWN_STATE
from fsmxml._generated.tokens import FinalModToken, ReadingDirToken, TransitionTypeToken
from fsmxml.build._alphabets import copy_value_type
from fsmxml.build._checks import (
    check_element,
    errors_about,
    parse_token,
    rule_error,
    with_subject,
    wrong_type_error,
)
from fsmxml.build._copying import copy_items
from fsmxml.build._details import (
    Drawing,
    Fields,
    make_drawing_data,
    make_geometry,
    with_fields,
    with_position,
)
from fsmxml.build._expressions import AnyLabel
from fsmxml.build._labels import LabelMaker
from fsmxml.build._state_ids import GivenState, StateIds
from fsmxml.build._value_types import GivenWeights, make_value_type, with_letters_added
from fsmxml.errors import UsageError, ValidationError
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Document,
    Final,
    FinalGeometry,
    FinalMod,
    Initial,
    InitialGeometry,
    Label,
    LeftExtMul,
    Monoid,
    ReadingDir,
    RightExtMul,
    State,
    States,
    Transition,
    TransitionGeometry,
    Transitions,
    TransitionType,
)

_W = TypeVar("_W")
_Arrow: TypeAlias = Transition | Initial | Final
_Read = TypeVar("_Read", covariant=True)
_A = TypeVar("_A", bound=_Arrow)
_Row: TypeAlias = tuple[str, str, Label]
"""The source, the target and the label of a transition that has nothing else."""
_EndKey: TypeAlias = tuple[type, str]
"""The class of an end, which is ``Initial`` or ``Final``, and the id of its state."""

_AUTOMATON_DEPTH = 2  # how deep <automaton> lies in a file
_ITEM_DEPTH = 5  # how deep a state or an arrow lies


class _AnyArc(Protocol[_Read]):
    """An ``Arc``, whose weights may be of a narrower type than the builder's."""

    @property
    def words(self) -> Words: ...
    @property
    def weight(self) -> _Read: ...


class AutomatonBuilder(Generic[_W]):
    """Build an automaton, step by step. States are made on first use.

    A state is a str, or an int, which stands for its text. It may also be a tuple or a frozenset of
    strings, numbers, None and more of these, whose id spells it out, as in ``(p,{q,r})``. A string
    in it is quoted where it could be taken for something else, so ``(0,1)`` and ``('0','1')`` are
    two states. Giving both a tuple and the string that is its id is an error.

    Methods return the builder. A call that breaks a rule raises ValidationError, and changes
    nothing. Removing what is not there is an error too.

    Args:
        weights: The semiring, such as ``build.N``.
        monoid: The monoid, such as ``build.letters("ab")``. An alphabet that is left out is
            collected from the labels, and sorted.
        name: The automaton's name.
        reading_dir: "right" if it reads words from their last letter.
        fields: Any other fields of the ``Automaton``.

    Examples:
        >>> builder = build.AutomatonBuilder(build.N, build.letters())
        >>> builder = builder.transition("p", "q", "a", weight=2).transition("q", "q", "b")
        >>> print(builder.initial("p").final("q").build())
        automaton over N<<{a, b}*>>: 2 states, 2 transitions
    """

    def __init__(
        self,
        weights: GivenWeights[_W],
        monoid: Monoid,
        *,
        name: str | None = None,
        reading_dir: ReadingDirToken | ReadingDir | None = None,
        fields: Fields | None = None,
    ) -> None:
        if reading_dir is not None:
            reading_dir = parse_token(ReadingDir, reading_dir, "reading_dir")
        empty_automaton = Automaton(
            name=name,
            reading_dir=reading_dir,
            value_type=make_value_type(weights, monoid),
            structure=AutomatonStruct(states=States(), transitions=Transitions()),
        )
        empty_automaton = with_fields(empty_automaton, fields, _AUTOMATON_DEPTH)
        check_element(empty_automaton)

        # Stored pickles hold the attributes below by name.
        self._head = empty_automaton  # everything but the states and the arrows
        self._labels = LabelMaker(empty_automaton.value_type)
        self._ids = StateIds()
        # A state that has nothing but its id is None here, until ``build`` makes its object.
        self._states: dict[str, State | None] = {}
        # The arrows are in three parts, in the order in which they are written.
        # 1. Arrows that exist as objects, which ``build`` must copy.
        self._earlier: list[_Arrow] = []
        # 2. The plain transitions that were added since. ``build`` makes their objects.
        self._rows: list[_Row] = []
        # 3. The ends that ``initial`` and ``final`` have set.
        self._ends: dict[_EndKey, Initial | Final] = {}
        # The ends of an edited automaton keep their places in ``_earlier``. These are their keys.
        self._given_ends: set[_EndKey] = set()

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Releases before 0.3.0 took no tuples as states, so their pickles have no table of them.
        vars(self).update({"_ids": StateIds()} | state)

    def __repr__(self) -> str:
        name = "" if self._head.name is None else f" {quote(self._head.name)}"
        earlier_count = sum(type(arrow) is Transition for arrow in self._earlier)
        states = format_count(len(self._states), "state")
        transitions = format_count(earlier_count + len(self._rows), "transition")
        return f"<AutomatonBuilder{name}: {states}, {transitions}>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> object:
        """A notebook shows the automaton so far."""
        try:
            return self.build()._repr_mimebundle_()
        except ValidationError:  # an alphabet has no letters yet
            return {"text/plain": repr(self)}

    @staticmethod
    def from_automaton(automaton: Automaton | Document) -> AutomatonBuilder[Any]:
        """Return a builder that starts as a copy of a valid automaton, with all its data."""
        if not isinstance(automaton, Automaton | Document):
            raise wrong_type_error("what is edited", "an Automaton", automaton)
        automaton = valid_automaton(automaton)
        value_type = automaton.value_type
        structure = automaton.structure
        empty_structure = replace(
            structure,
            states=replace(structure.states, items=[]),
            transitions=replace(structure.transitions, items=[]),
        )
        builder: AutomatonBuilder[Any] = AutomatonBuilder(value_type.semiring, value_type.monoid)
        builder._head = deepcopy(replace(automaton, structure=empty_structure))
        builder._labels = LabelMaker(copy_value_type(value_type))
        builder._states = {state.id: state for state in copy_items(structure.states.items)}
        builder._earlier = copy_items(structure.transitions.items)
        builder._given_ends = _end_keys(builder._earlier)
        return builder

    def state(
        self,
        id: GivenState,
        *,
        name: str | None = None,
        key: int | None = None,
        position: tuple[float, float] | None = None,
        drawing: Drawing | None = None,
        fields: Fields | None = None,
    ) -> Self:
        """Add a state, or set the given details of one that exists.

        Args:
            id: What transitions call it.
            name: What a picture shows in it.
            key: A rank, to put the states in an order.
            position: Its x and y.
            drawing: Its ``drawingData``.
            fields: Any other fields of the ``State``.
        """
        id = self._ids.id_of(id)
        # The details are set on a copy, so that a call that fails changes nothing.
        existing = self._states.get(id)
        state = State(id=id) if existing is None else replace(existing)
        with errors_about(f"state {quote(id)}"):
            if name is not None:
                state.name = name
            if key is not None:
                state.key = as_python(key)
            if drawing is not None:
                state.drawing_data = make_drawing_data(drawing)
            if position is not None:
                state.geometric_data = with_position(state.geometric_data, position)
            state = with_fields(state, fields, _ITEM_DEPTH)
            check_element(state, depth=_ITEM_DEPTH)
        self._states[id] = state
        return self

    def transition(
        self,
        source: GivenState,
        target: GivenState,
        label: AnyLabel[_W] = "",
        weight: _W | None = None,
        *,
        shape: TransitionTypeToken | TransitionType | None = None,
        loop_dir: float | None = None,
        label_pos: float | None = None,
        drawing: Drawing | None = None,
        fields: Fields | None = None,
    ) -> Self:
        """Add a transition.

        Args:
            source: The id of the state that it leaves.
            target: The id of the state that it enters.
            label: A literal word, a tuple of them on several tapes, or an expression.
            weight: A weight on the label's left. One is left out of the file. Zero gives the label
                ``<zero/>``, though its letters still join a collected alphabet.
            shape: How it is drawn.
            loop_dir: The direction of a loop, in degrees.
            label_pos: Where along it the label is drawn.
            drawing: Its ``drawingData``.
            fields: Any other fields of the ``Transition``.
        """
        row = self._make_row(source, target, label, weight)
        has_geometry = shape is not None or loop_dir is not None or label_pos is not None
        if has_geometry or drawing is not None or fields:
            (transition,) = _make_transitions([row])
            with errors_about(_describe_transition(transition.source, transition.target)):
                if shape is not None:
                    shape = parse_token(TransitionType, shape, "shape")
                transition.geometric_data = make_geometry(
                    TransitionGeometry,
                    transition_type=shape,
                    loop_dir=loop_dir,
                    label_pos=label_pos,
                )
                transition = _add_details_and_check(transition, drawing, fields)
            self._flush_rows()
            self._earlier.append(transition)
        else:
            self._rows.append(row)
        self._add_states([row])
        return self

    def transitions(
        self,
        rows: Iterable[
            tuple[GivenState, GivenState, AnyLabel[_W]]
            | tuple[GivenState, GivenState, AnyLabel[_W], _W]
            | _AnyArc[_W]
        ],
    ) -> Self:
        """Add a transition for each ``(source, target, label)`` or ``(..., label, weight)``.

        A row may also be an ``Arc`` of a view.
        """
        # A generator of the caller's must not run while the garbage collector is paused.
        given_rows = list(rows)
        new_rows: list[_Row] = []
        with collector_paused():
            for row in given_rows:
                if isinstance(row, Arc):
                    row = (row.source, row.target, row.words, row.weight)
                elif type(row) is not tuple:
                    row = as_python(row)
                if not isinstance(row, tuple | list) or len(row) not in (3, 4):
                    expected = "(source, target, label), (source, target, label, weight) or an Arc"
                    raise wrong_type_error(f"row {len(new_rows)}", expected, row)
                new_rows.append(self._make_row(*row))
            self._add_states(new_rows)
        self._rows += new_rows
        return self

    def initial(
        self,
        state: GivenState,
        weight: _W | None = None,
        *,
        label: AnyLabel[_W] = "",
        direction: float | None = None,
        drawing: Drawing | None = None,
        fields: Fields | None = None,
    ) -> Self:
        """Make a state initial. If it was, this replaces its weight and label.

        Args:
            state: The id of the state.
            weight: The weight that each path from here starts with.
            label: What is read on entering.
            direction: The side of the state that the arrow is on, in degrees.
            drawing: The arrow's ``drawingData``.
            fields: Any other fields of the ``Initial``.
        """
        end = Initial(state=self._ids.id_of(state))
        with errors_about(f"initial state {quote(end.state)}"):
            end.geometric_data = make_geometry(InitialGeometry, initial_dir=direction)
            self._set_end(end, label, weight, drawing, fields)
        return self

    def final(
        self,
        state: GivenState,
        weight: _W | None = None,
        *,
        label: AnyLabel[_W] = "",
        shape: FinalModToken | FinalMod | None = None,
        direction: float | None = None,
        drawing: Drawing | None = None,
        fields: Fields | None = None,
    ) -> Self:
        """Make a state final. If it was, this replaces its weight and label.

        Args:
            state: The id of the state.
            weight: The weight that each path to here ends with.
            label: What is read on leaving.
            shape: Whether a double circle or an arrow marks it.
            direction: The side of the state that the arrow is on, in degrees.
            drawing: The mark's ``drawingData``.
            fields: Any other fields of the ``Final``.
        """
        end = Final(state=self._ids.id_of(state))
        with errors_about(f"final state {quote(end.state)}"):
            if shape is not None:
                shape = parse_token(FinalMod, shape, "shape")
            end.geometric_data = make_geometry(FinalGeometry, final_mod=shape, final_dir=direction)
            self._set_end(end, label, weight, drawing, fields)
        return self

    def add_letters(self, letters: Iterable[Any], *, tape: int = 0) -> Self:
        """Extend a listed alphabet. Tapes count from 0, and those of series weights come last."""
        value_type = with_letters_added(self._labels.value_type, tape, letters)
        self._labels = self._labels.with_value_type(value_type)
        return self

    def remove_states(self, *ids: GivenState) -> Self:
        """Remove states, with every transition and arrow that they have."""
        removed = {self._id_of_existing(id) for id in ids}
        self._keep_arrows(lambda arrow: removed.isdisjoint(_states_of(arrow)))
        for id in removed:
            del self._states[id]
        return self

    def rename_states(self, names: Mapping[Any, GivenState]) -> Self:
        """Give states new ids, all at once, so two may swap."""
        if not isinstance(names, Mapping):
            raise wrong_type_error("the renaming", "a dict from old ids to new ones", names)
        new_ids = {self._id_of_existing(old): self._ids.id_of(new) for old, new in names.items()}
        renamed_states: dict[str, State | None] = {}
        for old_id, state in self._states.items():
            new_id = new_ids.get(old_id, old_id)
            if new_id in renamed_states:
                message = f"another state already has the id {quote(new_id)}"
                raise rule_error(DUPLICATE_STATE, message)
            renamed_states[new_id] = None if state is None else replace(state, id=new_id)

        # Nothing can fail from here on, so the builder may be changed.
        self._states = renamed_states
        self._flush_rows()
        for arrow in [*self._earlier, *self._ends.values()]:
            if isinstance(arrow, Transition):
                arrow.source = new_ids.get(arrow.source, arrow.source)
                arrow.target = new_ids.get(arrow.target, arrow.target)
            else:
                arrow.state = new_ids.get(arrow.state, arrow.state)
        self._ends = {(type(end), end.state): end for end in self._ends.values()}
        self._given_ends = _end_keys(self._earlier)
        return self

    def remove_transitions(
        self, source: GivenState, target: GivenState, label: AnyLabel[_W] | None = None
    ) -> Self:
        """Remove the transitions from one state to another.

        If you give a label, only those with that label go, whatever their weights.
        """
        source_id = self._id_of_existing(source)
        target_id = self._id_of_existing(target)
        wanted = None if label is None else self._labels.make_label(label).expression

        def matches(arrow: _Arrow) -> bool:
            if not isinstance(arrow, Transition):
                return False
            if arrow.source != source_id or arrow.target != target_id:
                return False
            expression = arrow.label.expression
            if wanted is None or wanted == expression:
                return True
            return isinstance(expression, LeftExtMul | RightExtMul) and wanted == expression.operand

        self._flush_rows()
        if not any(map(matches, self._earlier)):
            description = _describe_transition(source_id, target_id)
            if label is None:
                raise UsageError(f"there is no {description}")
            raise UsageError(f"there is no such {description}")
        self._keep_arrows(lambda arrow: not matches(arrow))
        return self

    def remove_initial(self, state: GivenState) -> Self:
        """Make a state no longer initial."""
        self._remove_end(Initial, state)
        return self

    def remove_final(self, state: GivenState) -> Self:
        """Make a state no longer final."""
        self._remove_end(Final, state)
        return self

    def build(self) -> Automaton:
        """Return the automaton so far. Going on with the builder does not change it."""
        automaton = deepcopy(self._head)
        initials_then_finals = sorted(self._ends.values(), key=lambda end: isinstance(end, Final))
        with collector_paused():
            arrows = WatchedList[_Arrow](copy_items(self._earlier))
            arrows += _make_transitions(self._rows)
            arrows += copy_items(initials_then_finals)
            automaton.structure.states.items = self._make_states()
            automaton.structure.transitions.items = arrows
            expressions = (arrow.label.expression for arrow in arrows if arrow.label is not None)
            automaton.value_type = self._labels.complete_value_type(expressions)
        return automaton

    def _make_states(self) -> list[State]:
        """Return a new object for each state, in the order of their first use."""
        with_details = [state for state in self._states.values() if state is not None]
        copies = iter(copy_items(with_details))
        return [
            State(id=id) if state is None else next(copies) for id, state in self._states.items()
        ]

    def _flush_rows(self) -> None:
        """Move the rows to ``_earlier``, as objects that can be changed or followed by others."""
        self._earlier += _make_transitions(self._rows)
        self._rows = []

    def _id_of_existing(self, given: object) -> str:
        """Return the id of a state that the builder has. Raises ValidationError."""
        # Here a tuple may also be named by the string that is its id, which ``id_of`` refuses.
        if type(given) is str and given in self._states:
            return given
        id = self._ids.id_of(given)
        if id not in self._states:
            suggestion = suggest_id(id, self._states)
            hint = None if suggestion is None else f"did you mean {quote(suggestion)}?"
            raise rule_error(UNKNOWN_STATE, f"no state has the id {quote(id)}", hint)
        return id

    def _make_row(
        self, source: GivenState, target: GivenState, label: Any, weight: Any = None
    ) -> _Row:
        """Check the states, the letters and the weight of a transition, without adding it."""
        # A string of letters and digits is its own id, and needs no check.
        if not (type(source) is str and type(target) is str and (source + target).isalnum()):
            source = self._ids.id_of(source)
            target = self._ids.id_of(target)
        try:
            return source, target, self._labels.make_label(label, weight)
        except ValidationError as error:
            raise with_subject(error, _describe_transition(source, target)) from None

    def _add_states(self, rows: list[_Row]) -> None:
        add_if_new = self._states.setdefault
        for source, target, _ in rows:
            add_if_new(source, None)
            add_if_new(target, None)

    def _set_end(
        self,
        end: Initial | Final,
        label: Any,
        weight: Any,
        drawing: Drawing | None,
        fields: Fields | None,
    ) -> None:
        """Complete an end and add it, in place of one of its class that the state may have."""
        end.label = self._labels.make_label(label, weight)
        if end.geometric_data is not None or drawing is not None or fields:
            end = _add_details_and_check(end, drawing, fields)
        self._states.setdefault(end.state, None)
        key = (type(end), end.state)
        self._discard_end(key)
        self._ends[key] = end

    def _remove_end(self, cls: type[Initial | Final], state: GivenState) -> None:
        id = self._id_of_existing(state)
        key = (cls, id)
        if key not in self._ends and key not in map(_end_key, self._earlier):
            raise UsageError(f"the state {quote(id)} is not {cls.__name__.lower()}")
        self._discard_end(key)

    def _discard_end(self, key: _EndKey) -> None:
        """Remove an end, if there is one with this key."""
        self._ends.pop(key, None)
        if key in self._given_ends:
            self._keep_arrows(lambda arrow: _end_key(arrow) != key)

    def _keep_arrows(self, is_kept: Callable[[_Arrow], bool]) -> None:
        """Remove every arrow that fails the test."""
        self._flush_rows()
        self._earlier = list(filter(is_kept, self._earlier))
        self._ends = {key: end for key, end in self._ends.items() if is_kept(end)}


def _make_transitions(rows: list[_Row]) -> list[Transition]:
    return [Transition(source=source, target=target, label=label) for source, target, label in rows]


def _add_details_and_check(arrow: _A, drawing: Drawing | None, fields: Fields | None) -> _A:
    """Return the arrow with its drawing data and other fields. Its geometry is checked too."""
    arrow.drawing_data = make_drawing_data(drawing)
    result = with_fields(arrow, fields, _ITEM_DEPTH)
    check_element(result, lambda context: check_geometry(context, result, None, True), _ITEM_DEPTH)
    return result


def _describe_transition(source: str, target: str) -> str:
    return f"transition from {quote(source)} to {quote(target)}"


def _states_of(arrow: _Arrow) -> tuple[str, ...]:
    return (arrow.source, arrow.target) if isinstance(arrow, Transition) else (arrow.state,)


def _end_key(arrow: _Arrow) -> _EndKey | None:
    """The key of an initial or a final arrow, and None for a transition."""
    return None if isinstance(arrow, Transition) else (type(arrow), arrow.state)


def _end_keys(arrows: list[_Arrow]) -> set[_EndKey]:
    return {key for key in map(_end_key, arrows) if key is not None}
