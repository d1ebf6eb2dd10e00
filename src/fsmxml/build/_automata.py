"""The builder of automata."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any, Generic, Protocol, Self, TypeAlias, TypeVar

from fsmxml._core.algebra.arcs import Arc
from fsmxml._core.algebra.letters import Words
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import counted, quote
from fsmxml._core.base.suggestions import suggest_id
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._core.rules.geometry import check_geometry
from fsmxml._core.rules.items import valid_automaton
from fsmxml._core.rules.states import DUPLICATE_STATE, UNKNOWN_STATE
from fsmxml._generated.tokens import FinalModToken, ReadingDirToken, TransitionTypeToken
from fsmxml.build._checks import about, check, invalid, located, token, wrong_type
from fsmxml.build._copying import copied
from fsmxml.build._details import Drawing, Fields, drawing_data, geometry, positioned, with_fields
from fsmxml.build._expressions import AnyLabel
from fsmxml.build._labels import LabelMaker
from fsmxml.build._state_ids import GivenState, StateIds
from fsmxml.build._value_types import GivenWeights, checked, unshared, with_letters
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
_DEPTH = 5  # of a state or an arrow in a file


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
        self._head = Automaton(
            name=name,
            reading_dir=None
            if reading_dir is None
            else token(ReadingDir, reading_dir, "reading_dir"),
            value_type=checked(weights, monoid),
            structure=AutomatonStruct(states=States(), transitions=Transitions()),
        )
        self._head = with_fields(self._head, fields, 2)
        check(self._head)
        self._labels = LabelMaker(self._head.value_type)
        self._ids = StateIds()
        self._states: dict[str, State | None] = {}  # None for one that has only its id
        self._earlier: list[_Arrow] = []
        self._rows: list[_Row] = []  # plain transitions after those, which need no copying
        self._ends: dict[tuple[type, str], Initial | Final] = {}  # written after the transitions
        self._given_ends: set[object] = set()  # of an edited automaton, which keep their places

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Releases before 0.3.0 took no tuples as states, so their pickles have no table of them.
        vars(self).update({"_ids": StateIds()} | state)

    def __repr__(self) -> str:
        name = "" if self._head.name is None else f" {quote(self._head.name)}"
        transitions = len(self._rows) + sum(type(each) is Transition for each in self._earlier)
        counts = counted(len(self._states), "state"), counted(transitions, "transition")
        return f"<AutomatonBuilder{name}: {', '.join(counts)}>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> object:
        """In a notebook, the automaton so far."""
        try:
            return self.build()._repr_mimebundle_()
        except ValidationError:  # an alphabet has no letters yet
            return {"text/plain": repr(self)}

    @staticmethod
    def from_automaton(automaton: Automaton | Document) -> AutomatonBuilder[Any]:
        """Return a builder that starts as a copy of a valid automaton, with all its data."""
        if not isinstance(automaton, Automaton | Document):
            raise wrong_type("what is edited", "an Automaton", automaton)
        automaton = valid_automaton(automaton)
        builder: AutomatonBuilder[Any] = AutomatonBuilder(
            automaton.value_type.semiring, automaton.value_type.monoid
        )
        old = automaton.structure
        empty = replace(
            old,
            states=replace(old.states, items=[]),
            transitions=replace(old.transitions, items=[]),
        )
        builder._head = deepcopy(replace(automaton, structure=empty))
        builder._labels = LabelMaker(unshared(automaton.value_type))
        builder._states = {state.id: state for state in copied(old.states.items)}
        builder._earlier = copied(old.transitions.items)
        builder._given_ends = {_end(each) for each in builder._arrows} - {None}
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
        id = self._id(id)
        state = replace(self._states.get(id) or State(id=id))
        with about(f"state {quote(id)}"):
            state.name = state.name if name is None else name
            state.key = state.key if key is None else as_python(key)
            state.drawing_data = drawing_data(drawing) or state.drawing_data
            if position is not None:
                state.geometric_data = positioned(state.geometric_data, position)
            state = with_fields(state, fields, _DEPTH)
            check(state, depth=_DEPTH)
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
        row = self._row(source, target, label, weight)
        if (
            shape is None
            and loop_dir is None
            and label_pos is None
            and drawing is None
            and not fields
        ):
            self._rows.append(row)
        else:
            (arrow,) = _transitions([row])
            with about(_named(arrow.source, arrow.target)):
                arrow.geometric_data = geometry(
                    TransitionGeometry,
                    transition_type=None
                    if shape is None
                    else token(TransitionType, shape, "shape"),
                    loop_dir=loop_dir,
                    label_pos=label_pos,
                )
                arrow = _decorated(arrow, drawing, fields)
            self._arrows.append(arrow)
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
        checked_rows: list[_Row] = []
        given = list(rows)  # it may be the caller's generator, which must not run in the pause
        with collector_paused():
            for row in given:
                if isinstance(row, Arc):
                    row = row.source, row.target, row.words, row.weight
                row = row if type(row) is tuple else as_python(row)
                if not isinstance(row, tuple | list) or len(row) not in (3, 4):
                    expected = "(source, target, label), (source, target, label, weight) or an Arc"
                    raise wrong_type(f"row {len(checked_rows)}", expected, row)
                checked_rows.append(self._row(*row))
            self._add_states(checked_rows)
        self._rows += checked_rows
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
        arrow = Initial(state=self._id(state))
        with about(f"initial state {quote(arrow.state)}"):
            arrow.geometric_data = geometry(InitialGeometry, initial_dir=direction)
            return self._mark(arrow, label, weight, drawing, fields)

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
        arrow = Final(state=self._id(state))
        with about(f"final state {quote(arrow.state)}"):
            mod = None if shape is None else token(FinalMod, shape, "shape")
            arrow.geometric_data = geometry(FinalGeometry, final_mod=mod, final_dir=direction)
            return self._mark(arrow, label, weight, drawing, fields)

    def add_letters(self, letters: Iterable[Any], *, tape: int = 0) -> Self:
        """Extend a listed alphabet. Tapes count from 0, and those of series weights come last."""
        self._labels = self._labels.with_type(with_letters(self._labels.value_type, tape, letters))
        return self

    def remove_states(self, *ids: GivenState) -> Self:
        """Remove states, with every transition and arrow that they have."""
        gone = {self._existing(id) for id in ids}
        self._keep(lambda arrow: gone.isdisjoint(_states_of(arrow)))
        for id in gone:
            del self._states[id]
        return self

    def rename_states(self, names: Mapping[Any, GivenState]) -> Self:
        """Give states new ids, all at once, so two may swap."""
        if not isinstance(names, Mapping):
            raise wrong_type("the renaming", "a dict from old ids to new ones", names)
        new = {self._existing(old): self._id(name) for old, name in names.items()}
        states: dict[str, State | None] = {}
        for old, state in self._states.items():
            if (id := new.get(old, old)) in states:
                raise invalid(DUPLICATE_STATE, f"another state already has the id {quote(id)}")
            states[id] = state and replace(state, id=id)
        for arrow in *self._arrows, *self._ends.values():
            for field in ("source", "target") if isinstance(arrow, Transition) else ("state",):
                setattr(arrow, field, new.get(getattr(arrow, field), getattr(arrow, field)))
        self._states = states
        self._ends = {(type(arrow), arrow.state): arrow for arrow in self._ends.values()}
        self._given_ends = {_end(each) for each in self._arrows} - {None}
        return self

    def remove_transitions(
        self, source: GivenState, target: GivenState, label: AnyLabel[_W] | None = None
    ) -> Self:
        """Remove the transitions from one state to another.

        If you give a label, only those with that label go, whatever their weights.
        """
        ends = self._existing(source), self._existing(target)
        wanted = None if label is None else self._labels.label(label).expression

        def goes(arrow: _Arrow) -> bool:
            if not isinstance(arrow, Transition) or _states_of(arrow) != ends:
                return False
            body = arrow.label.expression
            return wanted in (None, body) or (
                isinstance(body, LeftExtMul | RightExtMul) and wanted == body.operand
            )

        if not any(map(goes, self._arrows)):
            raise UsageError(f"there is no {'such ' * (label is not None)}{_named(*ends)}")
        self._keep(lambda arrow: not goes(arrow))
        return self

    def remove_initial(self, state: GivenState) -> Self:
        """Make a state no longer initial."""
        return self._unmark(self._marked(Initial, state))

    def remove_final(self, state: GivenState) -> Self:
        """Make a state no longer final."""
        return self._unmark(self._marked(Final, state))

    def build(self) -> Automaton:
        """Return the automaton so far. Going on with the builder does not change it."""
        ends = sorted(self._ends.values(), key=lambda arrow: isinstance(arrow, Final))
        automaton = deepcopy(self._head)
        with collector_paused():
            arrows = WatchedList[_Arrow](copied(self._earlier))
            arrows += *_transitions(self._rows), *copied(ends)
            detailed = iter(copied([state for state in self._states.values() if state]))
            automaton.structure.states.items = [
                next(detailed) if state else State(id=id) for id, state in self._states.items()
            ]
            automaton.structure.transitions.items = arrows
            bodies = (arrow.label.expression for arrow in arrows if arrow.label)
            automaton.value_type = self._labels.closed(bodies)
        return automaton

    @property
    def _arrows(self) -> list[_Arrow]:
        """The list of all that is not in ``_ends``, as objects that can be changed."""
        self._earlier += _transitions(self._rows)
        self._rows = []
        return self._earlier

    def _id(self, given: object) -> str:
        return self._ids.id_of(given)

    def _existing(self, given: object) -> str:
        is_id = type(given) is str and given in self._states
        if (id := str(given) if is_id else self._id(given)) not in self._states:
            near = suggest_id(id, self._states)
            hint = None if near is None else f"did you mean {quote(near)}?"
            raise invalid(UNKNOWN_STATE, f"no state has the id {quote(id)}", hint)
        return id

    def _row(self, source: GivenState, target: GivenState, label: Any, weight: Any = None) -> _Row:
        if not (type(source) is str and type(target) is str and (source + target).isalnum()):
            source, target = self._id(source), self._id(target)
        try:
            return source, target, self._labels.label(label, weight)
        except ValidationError as error:
            raise located(error, _named(source, target)) from None

    def _add_states(self, rows: list[_Row]) -> None:
        add = self._states.setdefault
        for source, target, _ in rows:
            add(source, None)
            add(target, None)

    def _mark(
        self,
        arrow: Initial | Final,
        label: Any,
        weight: Any,
        drawing: Drawing | None,
        fields: Fields | None,
    ) -> Self:
        arrow.label = self._labels.label(label, weight)
        if arrow.geometric_data is not None or drawing is not None or fields:
            arrow = _decorated(arrow, drawing, fields)
        self._states.setdefault(arrow.state, None)
        self._unmark((type(arrow), arrow.state))
        self._ends[type(arrow), arrow.state] = arrow
        return self

    def _marked(self, kind: type, state: GivenState) -> tuple[type, str]:
        end = kind, self._existing(state)
        if end not in self._ends and end not in map(_end, self._earlier):
            raise UsageError(f"the state {quote(end[1])} is not {kind.__name__.lower()}")
        return end

    def _unmark(self, end: tuple[type, str]) -> Self:
        self._ends.pop(end, None)
        if end in self._given_ends:
            self._keep(lambda arrow: _end(arrow) != end)
        return self

    def _keep(self, wanted: Callable[[_Arrow], bool]) -> None:
        self._earlier = list(filter(wanted, self._arrows))
        self._ends = {end: arrow for end, arrow in self._ends.items() if wanted(arrow)}


def _transitions(rows: list[_Row]) -> list[Transition]:
    return [Transition(source=source, target=target, label=label) for source, target, label in rows]


def _decorated(arrow: _A, drawing: Drawing | None, fields: Fields | None) -> _A:
    arrow.drawing_data = drawing_data(drawing)
    result = with_fields(arrow, fields, _DEPTH)
    check(result, lambda context: check_geometry(context, result, None, True), _DEPTH)
    return result


def _named(source: str, target: str) -> str:
    return f"transition from {quote(source)} to {quote(target)}"


def _states_of(arrow: _Arrow) -> tuple[str, ...]:
    return (arrow.source, arrow.target) if isinstance(arrow, Transition) else (arrow.state,)


def _end(arrow: _Arrow) -> object:
    return None if isinstance(arrow, Transition) else (type(arrow), arrow.state)
