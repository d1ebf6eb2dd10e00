"""The builder of automata.

It checks each call, and only then changes its states and its arrows (``_arrows.py``). Every label
goes through ``LabelMaker.make_label`` in ``_labels.py``, which refuses a letter that is not in the
alphabet and a weight that is not in the semiring.

The checks themselves leave two traces: a state claims its id, and a label of weight zero puts its
letters aside for an open alphabet. A call that fails rolls both back.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import replace
from typing import Any, Generic, Protocol, Self, TypeVar

from fsmxml._core.algebra.arcs import Arc
from fsmxml._core.algebra.letters import Words
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import format_count, quote
from fsmxml._core.base.suggestions import suggest_id
from fsmxml._core.rules.geometry import check_geometry
from fsmxml._core.rules.items import valid_automaton
from fsmxml._core.rules.states import DUPLICATE_STATE, UNKNOWN_STATE
from fsmxml._generated.tokens import (
    DirectionToken,
    FinalModToken,
    ReadingDirToken,
    TransitionTypeToken,
)
from fsmxml.build._alphabets import copy_value_type
from fsmxml.build._arrows import Arrow, Arrows, End, Row, describe_transition, states_of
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
    make_origin,
    make_transition_geometry,
    parse_direction,
    with_fields,
    with_final_shape,
    with_geometry,
    with_position,
)
from fsmxml.build._expressions import AnyLabel
from fsmxml.build._label_editing import select_by_label, select_one, with_body, with_weight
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
    Monoid,
    ReadingDir,
    State,
    States,
    Transition,
    Transitions,
    TransitionType,
)

_W = TypeVar("_W")
_Read = TypeVar("_Read", covariant=True)
_A = TypeVar("_A", bound=Arrow)
_E = TypeVar("_E", bound=End)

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
        origin: The x and y that the positions of its states are relative to.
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
        origin: tuple[float, float] | None = None,
        fields: Fields | None = None,
    ) -> None:
        if reading_dir is not None:
            reading_dir = parse_token(ReadingDir, reading_dir, "reading_dir")
        empty_automaton = Automaton(
            name=as_python(name),
            geometric_data=make_origin(origin),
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
        self._arrows = Arrows()

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._head = state["_head"]
        self._labels = state["_labels"]
        self._states = state["_states"]
        # Releases before 0.3.0 have no table of ids, and 0.3.0 kept those of removed states.
        self._ids = state.get("_ids", StateIds()).restricted_to(self._states)
        if "_arrows" in state:
            self._arrows = state["_arrows"]
        else:  # Up to 0.3.0, the builder held the three parts itself.
            self._arrows = Arrows(state["_earlier"], state["_rows"], state["_ends"].values())

    def __repr__(self) -> str:
        name = "" if self._head.name is None else f" {quote(self._head.name)}"
        states = format_count(len(self._states), "state")
        transitions = format_count(self._arrows.count_transitions(), "transition")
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
        builder._arrows = Arrows(copy_items(structure.transitions.items))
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
        with self._rolled_back_on_failure():
            id = self._ids.claim(id)
            # The details are set on a copy, so that a call that fails changes nothing.
            existing = self._states.get(id)
            state = State(id=id) if existing is None else replace(existing)
            with errors_about(f"state {quote(id)}"):
                if name is not None:
                    state.name = as_python(name)
                if key is not None:
                    state.key = as_python(key)
                if position is not None:
                    state.geometric_data = with_position(state.geometric_data, position)
                if drawing is not None:
                    state.drawing_data = make_drawing_data(drawing)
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
        loop_dir: float | DirectionToken | None = None,
        label_pos: float | None = None,
        label_dist: float | None = None,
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
            loop_dir: The side of its state that a loop is on. It is a compass point such as "NE",
                or from 0 to 360 degrees, counterclockwise from east.
            label_pos: Where along it the label is drawn.
            label_dist: How far from it the label is drawn.
            drawing: Its ``drawingData``.
            fields: Any other fields of the ``Transition``.
        """
        is_plain = (
            shape is None
            and loop_dir is None
            and label_pos is None
            and label_dist is None
            and drawing is None
            and not fields
        )
        # This is ``_rolled_back_on_failure`` written out, which halves the time of a plain call.
        id_count = len(self._ids.owners)
        label_count = len(self._labels.zero_weighted_labels)
        try:
            row = self._make_row(source, target, label, weight)
            source, target, checked_label = row
            if is_plain:
                self._arrows.rows.append(row)
            else:
                transition = Transition(source=source, target=target, label=checked_label)
                with errors_about(describe_transition(source, target)):
                    transition.geometric_data = make_transition_geometry(
                        shape, loop_dir, label_pos, label_dist
                    )
                    self._arrows.add_transition(_add_details_and_check(transition, drawing, fields))
        except BaseException:
            self._roll_back(id_count, label_count)
            raise
        self._states.setdefault(source, None)
        self._states.setdefault(target, None)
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
        new_rows: list[Row] = []
        with collector_paused(), self._rolled_back_on_failure():
            for row in given_rows:
                if isinstance(row, Arc):
                    row = (row.source, row.target, row.words, row.weight)
                elif type(row) is not tuple:
                    row = as_python(row)
                if not isinstance(row, tuple | list) or len(row) not in (3, 4):
                    expected = "(source, target, label), (source, target, label, weight) or an Arc"
                    raise wrong_type_error(f"row {len(new_rows)}", expected, row)
                new_rows.append(self._make_row(*row))
            for source, target, _ in new_rows:
                self._states.setdefault(source, None)
                self._states.setdefault(target, None)
        self._arrows.rows += new_rows
        return self

    def initial(
        self,
        state: GivenState,
        weight: _W | None = None,
        *,
        label: AnyLabel[_W] = "",
        direction: float | DirectionToken | None = None,
        label_pos: float | None = None,
        label_dist: float | None = None,
        drawing: Drawing | None = None,
        fields: Fields | None = None,
    ) -> Self:
        """Make a state initial.

        If it was, this replaces its weight and label. The arrow keeps its place in the file, and
        every detail that you do not give.

        Args:
            state: The id of the state.
            weight: The weight that each path from here starts with.
            label: What is read on entering.
            direction: The side of the state that the arrow is on, as for a loop.
            label_pos: Where along the arrow the label is drawn.
            label_dist: How far from the arrow the label is drawn.
            drawing: The arrow's ``drawingData``.
            fields: Any other fields of the ``Initial``.
        """
        with self._rolled_back_on_failure():
            end = self._copy_or_make_end(Initial, state)
            with errors_about(f"initial state {quote(end.state)}"):
                end.geometric_data = with_geometry(
                    end.geometric_data,
                    InitialGeometry,
                    initial_dir=parse_direction(direction, "direction"),
                    label_pos=label_pos,
                    label_dist=label_dist,
                )
                self._set_end(end, label, weight, drawing, fields)
        return self

    def final(
        self,
        state: GivenState,
        weight: _W | None = None,
        *,
        label: AnyLabel[_W] = "",
        shape: FinalModToken | FinalMod | None = None,
        direction: float | DirectionToken | None = None,
        label_pos: float | None = None,
        label_dist: float | None = None,
        drawing: Drawing | None = None,
        fields: Fields | None = None,
    ) -> Self:
        """Make a state final.

        If it was, this replaces its weight and label. The final arrow keeps its place in the file,
        and every detail that you do not give. The exception is that a circle has no direction. So
        the shape "circle" removes the direction, and giving a direction turns a circle into the
        shape "arrow".

        Args:
            state: The id of the state.
            weight: The weight that each path to here ends with.
            label: What is read on leaving.
            shape: Whether it is drawn as a double circle or as an outgoing arrow.
            direction: The side of the state that the arrow is on, as for a loop.
            label_pos: Where along the arrow the label is drawn.
            label_dist: How far from the arrow the label is drawn.
            drawing: The final arrow's ``drawingData``.
            fields: Any other fields of the ``Final``.
        """
        with self._rolled_back_on_failure():
            end = self._copy_or_make_end(Final, state)
            with errors_about(f"final state {quote(end.state)}"):
                if shape is not None:
                    shape = parse_token(FinalMod, shape, "shape")
                degrees = parse_direction(direction, "direction")
                geometry = with_final_shape(end.geometric_data, shape, degrees)
                end.geometric_data = with_geometry(
                    geometry, FinalGeometry, label_pos=label_pos, label_dist=label_dist
                )
                self._set_end(end, label, weight, drawing, fields)
        return self

    def set_weight(
        self, source: GivenState, target: GivenState, label: AnyLabel[_W], weight: _W
    ) -> Self:
        """Change the weight of one transition. It keeps its place, its geometry and its drawing.

        Args:
            source: The id of the state that it leaves.
            target: The id of the state that it enters.
            label: Its label, whatever its weight. To choose among several that differ only in
                weight, give that too, as in ``2 * word("a")``.
            weight: It replaces all the weights around the label. One is left out of the file.
                Zero is written like any other, so the label is kept.

        Raises:
            UsageError: No transition matches, or several do.

        Examples:
            >>> builder = build.AutomatonBuilder(build.N, build.letters()).transition(0, 1, "a", 2)
            >>> print(*builder.set_weight(0, 1, "a", 3).build().transitions)
            0 --{3}a--> 1
        """
        transition = self._find_one_transition(source, target, label)
        with errors_about(describe_transition(transition.source, transition.target)):
            transition.label = with_weight(transition.label, weight, self._labels)
        return self

    def set_label(
        self, source: GivenState, target: GivenState, label: AnyLabel[_W], new_label: AnyLabel[_W]
    ) -> Self:
        """Change what one transition reads. It keeps its weight, place, geometry and drawing.

        Args:
            source: The id of the state that it leaves.
            target: The id of the state that it enters.
            label: Its label so far, as for ``set_weight``.
            new_label: A literal word, a tuple of them on several tapes, or an expression.

        Raises:
            UsageError: No transition matches, or several do.

        Examples:
            >>> builder = build.AutomatonBuilder(build.N, build.letters()).transition(0, 1, "a", 2)
            >>> print(*builder.set_label(0, 1, "a", "b").build().transitions)
            0 --{2}b--> 1
        """
        transition = self._find_one_transition(source, target, label)
        with errors_about(describe_transition(transition.source, transition.target)):
            transition.label = with_body(transition.label, new_label, self._labels)
        return self

    def add_letters(self, letters: Iterable[Any], *, tape: int = 0) -> Self:
        """Extend a listed alphabet. Tapes count from 0, and those of series weights come last."""
        value_type = with_letters_added(self._labels.value_type, tape, letters)
        self._labels = self._labels.with_value_type(value_type)
        return self

    def remove_states(self, *ids: GivenState) -> Self:
        """Remove states, with their transitions and their initial and final arrows."""
        removed = {self._id_of_existing(id) for id in ids}
        self._arrows.remove_where(lambda arrow: not removed.isdisjoint(states_of(arrow)))
        for id in removed:
            del self._states[id]
        self._ids = self._ids.restricted_to(self._states)
        return self

    def rename_states(self, names: Mapping[Any, GivenState]) -> Self:
        """Give states new ids, all at once, so two may swap."""
        if not isinstance(names, Mapping):
            raise wrong_type_error("the renaming", "a dict from old ids to new ones", names)
        given_by_old_id = {self._id_of_existing(old): new for old, new in names.items()}
        # The old ids are free for the new names, which claim theirs in a copy of the table.
        ids = self._ids.restricted_to(self._states.keys() - given_by_old_id.keys())
        new_ids = {old_id: ids.claim(given) for old_id, given in given_by_old_id.items()}
        renamed_states: dict[str, State | None] = {}
        for old_id, state in self._states.items():
            new_id = new_ids.get(old_id, old_id)
            if new_id in renamed_states:
                message = f"another state already has the id {quote(new_id)}"
                raise rule_error(DUPLICATE_STATE, message)
            renamed_states[new_id] = None if state is None else replace(state, id=new_id)

        # Nothing can fail from here on, so the builder may be changed.
        self._ids = ids
        self._states = renamed_states
        self._arrows.rename_states(new_ids)
        return self

    def remove_transitions(
        self, source: GivenState, target: GivenState, label: AnyLabel[_W] | None = None
    ) -> Self:
        """Remove the transitions from one state to another.

        If you give a label, only those with that label go, whatever their weights.
        """
        removed = self._find_transitions(source, target)
        if label is not None:
            removed = select_by_label(removed, label, self._labels)
        identities = set(map(id, removed))
        self._arrows.remove_where(lambda arrow: id(arrow) in identities)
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
        with collector_paused():
            arrows = self._arrows.make_items()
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

    @contextmanager
    def _rolled_back_on_failure(self) -> Iterator[None]:
        """Undo the traces of the checks in the block, if it raises anything."""
        id_count = len(self._ids.owners)
        label_count = len(self._labels.zero_weighted_labels)
        try:
            yield
        except BaseException:
            self._roll_back(id_count, label_count)
            raise

    def _roll_back(self, id_count: int, label_count: int) -> None:
        self._ids.roll_back(id_count)
        self._labels.roll_back(label_count)

    def _id_of_existing(self, given: object) -> str:
        """Return the id of a state that the builder has. Raises ValidationError."""
        # Here a tuple may also be named by the string that is its id, which ``look_up`` refuses.
        if type(given) is str and given in self._states:
            return given
        id = self._ids.look_up(given)
        if id not in self._states:
            suggestion = suggest_id(id, self._states)
            hint = None if suggestion is None else f"did you mean {quote(suggestion)}?"
            raise rule_error(UNKNOWN_STATE, f"no state has the id {quote(id)}", hint)
        return id

    def _make_row(
        self, source: GivenState, target: GivenState, label: Any, weight: Any = None
    ) -> Row:
        """Check the states, the letters and the weight of a transition, without adding it."""
        # A string of letters and digits is its own id, and needs no check.
        if not (type(source) is str and type(target) is str and (source + target).isalnum()):
            source = self._ids.claim(source)
            target = self._ids.claim(target)
        try:
            return source, target, self._labels.make_label(label, weight)
        except ValidationError as error:
            raise with_subject(error, describe_transition(source, target)) from None

    def _find_transitions(self, source: GivenState, target: GivenState) -> list[Transition]:
        """Return the transitions from one state to another. Raises UsageError if there are none."""
        source_id = self._id_of_existing(source)
        target_id = self._id_of_existing(target)
        transitions = self._arrows.transitions_between(source_id, target_id)
        if not transitions:
            raise UsageError(f"there is no {describe_transition(source_id, target_id)}")
        return transitions

    def _find_one_transition(
        self, source: GivenState, target: GivenState, label: object
    ) -> Transition:
        return select_one(self._find_transitions(source, target), label, self._labels)

    def _copy_or_make_end(self, cls: type[_E], state: GivenState) -> _E:
        id = self._ids.claim(state)
        existing = self._arrows.find_end(cls, id)
        return cls(state=id) if existing is None else replace(existing)

    def _set_end(
        self, end: End, label: Any, weight: Any, drawing: Drawing | None, fields: Fields | None
    ) -> None:
        """Complete an end and add it, in place of one of its class that the state may have."""
        end.label = self._labels.make_label(label, weight)
        if end.geometric_data is not None or drawing is not None or fields:
            end = _add_details_and_check(end, drawing, fields)
        self._states.setdefault(end.state, None)
        self._arrows.set_end(end)

    def _remove_end(self, cls: type[End], state: GivenState) -> None:
        id = self._id_of_existing(state)
        if self._arrows.find_end(cls, id) is None:
            raise UsageError(f"the state {quote(id)} is not {cls.__name__.lower()}")
        self._arrows.remove_where(lambda arrow: type(arrow) is cls and states_of(arrow) == (id,))


def _add_details_and_check(arrow: _A, drawing: Drawing | None, fields: Fields | None) -> _A:
    """Return the arrow with its drawing data and other fields. Its geometry is checked too."""
    if drawing is not None:
        arrow.drawing_data = make_drawing_data(drawing)
    result = with_fields(arrow, fields, _ITEM_DEPTH)
    check_element(result, lambda context: check_geometry(context, result, None, True), _ITEM_DEPTH)
    return result
