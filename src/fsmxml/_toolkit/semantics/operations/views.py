"""An automaton as plain data: states, and arcs with real letters and real numbers."""

from __future__ import annotations

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from types import MappingProxyType
from typing import Any, Generic

from fsmxml._core.algebra.arcs import Arc
from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.monoids import Tape
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.semirings import NumericalSemiring
from fsmxml._core.algebra.value_types import monoid_of, type_of
from fsmxml._core.base import limits
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.quoting import format_count, quote
from fsmxml._core.rules.items import (
    GivenItem,
    TypedSemiring,
    reads_from_right,
    require_semiring,
    valid_item,
)
from fsmxml._toolkit.semantics.algorithms.linear_representation import with_one_letter_per_arc
from fsmxml._toolkit.semantics.graph.elements import traced_graph_of
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, reverse_graph
from fsmxml._toolkit.semantics.graph.terms import TermUnfolder
from fsmxml._toolkit.semantics.graph.weightings import NumberWeighting, as_weight
from fsmxml._toolkit.semantics.operations.forms import product_form
from fsmxml.build._state_ids import GivenState, spell_id
from fsmxml.errors import UsageError, ValidationError
from fsmxml.model import Monoid, RegExp


def view(item: GivenItem, semiring: TypedSemiring[W] | None = None) -> View[W]:
    """Return an automaton or an expression as plain states and arcs, prepared once and read-only.

    The weight of a word is the sum, over the paths that spell it, of the product of their weights.
    To make that true of any automaton:

    - A sum in a label gives an arc for each term, and a term of weight zero gives none.
    - Series weights become further tapes, so that every weight is a number.
    - States are added for a star, for a word on an initial or final arrow, and for a product of
      sums that would multiply out to more than 64 terms.
    - With ``readingDir="right"``, arcs and their words are reversed, and the initial states are
      the file's final ones.

    Args:
        item: The automaton or the expression.
        semiring: The numbers that you expect, such as ``build.Q``. They are checked, and give
            the weights their static type.

    Raises:
        UsageError: The semiring is not the one expected.

    Examples:
        >>> builder = build.AutomatonBuilder(build.N, build.letters())
        >>> automaton = builder.transition("p", "q", build.parse("{2}a+bc")).build()
        >>> [(arc.words, arc.weight) for arc in fsmxml.view(automaton).outgoing("p")]
        [((('a',),), 2), ((('b', 'c'),), 1)]
    """
    return View(item, semiring)


class View(Generic[W]):
    """A view is what ``view`` returns. Later changes to the automaton do not reach it.

    It gives each state as its id, which is a str. You may also name a state to it as you did to a
    builder, so ``0`` and ``(0, 1)`` stand for ``"0"`` and ``"(0,1)"``.
    """

    def __init__(self, item: GivenItem, semiring: TypedSemiring[W] | None = None) -> None:
        item = valid_item(item)
        require_semiring(item, semiring)
        with collector_paused():
            product = product_form(item)
            type_ = type_of(product.value_type)
            numbers = type_.numbers
            graph, origins = traced_graph_of(product, TermUnfolder(type_, NumberWeighting(numbers)))
            if reads_from_right(item):
                graph = reverse_graph(graph)
            ids = graph.ids()
            elements = [item] if isinstance(item, RegExp) else item.structure.transitions.items
            self._arcs: tuple[Arc[W], ...] = tuple(
                Arc(ids[source], ids[target], words, as_weight(numbers, weight), elements[origin])
                for (source, target, words, weight), origin in zip(graph.arcs, origins, strict=True)
            )
        # Stored pickles have these attributes, and those of _Index, so their names must stay.
        self._type = type_
        self._states = tuple(ids)
        self._monoid = deepcopy(product.value_type.monoid)
        self._index = _Index(type_.tapes, self._states, self._arcs)
        self._initials = _WeightsByState(
            (ids[state], as_weight(numbers, weight)) for state, weight in graph.initial.items()
        )
        self._finals = _WeightsByState(
            (ids[state], as_weight(numbers, weight)) for state, weight in graph.final.items()
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        # A pickle of release 0.2.0 or 0.3.0 has plain dicts.
        self._initials = _WeightsByState(self._initials)
        self._finals = _WeightsByState(self._finals)
        if "_monoid" not in state:  # A pickle of release 0.2.0 lacks it.
            self._monoid = monoid_of(self._type.monoid)

    def __repr__(self) -> str:
        states = format_count(len(self._states), "state")
        arcs = format_count(len(self._arcs), "arc")
        return f"<view over {self._type}: {states}, {arcs}>"

    @property
    def semiring(self) -> NumericalSemiring[W]:
        """The semiring has the weights' ``zero``, ``one``, ``add`` and ``multiply``."""
        return self._type.numbers

    @property
    def monoid(self) -> Monoid:
        """This is the monoid of all the tapes, as a builder takes it."""
        return deepcopy(self._monoid)

    @property
    def alphabets(self) -> tuple[tuple[Letter, ...], ...]:
        """These are the letters of each tape, or those on the arcs if the file lists none."""
        return self._index.alphabets

    @property
    def states(self) -> tuple[str, ...]:
        """These are the ids: first the automaton's own, then those that its labels needed."""
        return self._states

    @property
    def arcs(self) -> tuple[Arc[W], ...]:
        """These are all the arcs, in the order of the elements that they come from."""
        return self._arcs

    @property
    def initials(self) -> Mapping[str, W]:
        """It maps the id of each initial state to its weight."""
        return MappingProxyType(self._initials)

    @property
    def finals(self) -> Mapping[str, W]:
        """It maps the id of each final state to its weight."""
        return MappingProxyType(self._finals)

    def outgoing(self, state: GivenState) -> tuple[Arc[W], ...]:
        """Return the arcs that leave a state, in constant time."""
        return _arcs_at(self._index.outgoing, state)

    def incoming(self, state: GivenState) -> tuple[Arc[W], ...]:
        """Return the arcs that enter a state, in constant time."""
        return _arcs_at(self._index.incoming, state)

    def matrices(self) -> tuple[list[W], dict[Letter, list[list[W]]], list[W]]:
        """Return the initial vector, a matrix for each letter, and the final vector, as lists.

        A word's weight is the product of the initial vector, its letters' matrices and the final
        vector. Rows are sources and columns are targets, in the order of ``states``. If an arc
        reads several letters, the states between them follow those. The weights of arcs that read
        nothing are carried over to the other arcs and to the final vector.

        Raises:
            UsageError: There are several tapes, or too many entries to hold.
            EvaluationError: The sum over a cycle of empty words does not exist.

        Examples:
            >>> fsmxml.view(fsmxml.load("docs/examples/binary.xml")).matrices()
            ([1, 0], {'0': [[1, 0], [0, 2]], '1': [[1, 1], [0, 2]]}, [0, 1])
        """
        if len(self._type.tapes) > 1:
            raise UsageError("matrices are for one tape; read a transducer's `arcs` instead")
        graph = with_one_letter_per_arc(self._to_graph())
        states = range(len(graph.names))
        letters = self.alphabets[0] if self.alphabets else ()
        entry_count = len(letters) * len(states) ** 2
        if entry_count > limits.MAX_MATRIX_ENTRIES:
            raise UsageError(
                f"the matrices would have {entry_count:,} entries, and the limit is "
                f"{limits.MAX_MATRIX_ENTRIES:,}; make sparse ones from `arcs` instead"
            )
        semiring = self.semiring
        zero = semiring.zero
        matrices = {letter: [[zero] * len(states) for _ in states] for letter in letters}
        for source, target, words, weight in graph.arcs:
            ((letter,),) = words  # There is one tape, and the arc has one letter on it.
            row = matrices[letter][source]
            row[target] = as_weight(semiring, semiring.add(row[target], weight))
        initial = [as_weight(semiring, graph.initial.get(state, zero)) for state in states]
        final = [as_weight(semiring, graph.final.get(state, zero)) for state in states]
        return initial, matrices, final

    def _to_graph(self) -> Graph[W]:
        number_of = dict(zip(self._states, count()))
        return Graph(
            self._type,
            names=list(self._states),
            initial={number_of[state]: weight for state, weight in self._initials.items()},
            final={number_of[state]: weight for state, weight in self._finals.items()},
            arcs=[
                GraphArc(number_of[arc.source], number_of[arc.target], arc.words, arc.weight)
                for arc in self._arcs
            ],
        )


@dataclass
class _Index(Generic[W]):
    """The tables of a view that are computed only when they are first used."""

    tapes: tuple[Tape, ...]
    states: tuple[str, ...]
    arcs: tuple[Arc[W], ...]

    @cached_property
    def alphabets(self) -> tuple[tuple[Letter, ...], ...]:
        alphabets: list[tuple[Letter, ...]] = []
        for tape_index, tape in enumerate(self.tapes):
            if tape.letters:
                alphabets.append(tape.letters)
            else:
                used = (letter for arc in self.arcs for letter in arc.words[tape_index])
                alphabets.append(tuple(dict.fromkeys(used)))
        return tuple(alphabets)

    @cached_property
    def outgoing(self) -> dict[str, tuple[Arc[W], ...]]:
        return self._group_arcs([arc.source for arc in self.arcs])

    @cached_property
    def incoming(self) -> dict[str, tuple[Arc[W], ...]]:
        return self._group_arcs([arc.target for arc in self.arcs])

    def _group_arcs(self, state_of_each_arc: list[str]) -> dict[str, tuple[Arc[W], ...]]:
        groups: dict[str, list[Arc[W]]] = {state: [] for state in self.states}
        for state, arc in zip(state_of_each_arc, self.arcs, strict=True):
            groups[state].append(arc)
        return {state: tuple(arcs) for state, arcs in groups.items()}


class _WeightsByState(dict[str, W]):
    """Its keys are ids, and it also finds a state that is given as a builder takes it."""

    def __missing__(self, state: object) -> W:
        if state not in self:
            raise KeyError(state)
        return self[_id_of(state)]

    def __contains__(self, state: object) -> bool:
        try:
            return super().__contains__(_id_of(state))
        except TypeError:  # It cannot be a state at all.
            return False

    def get(self, state: object, default: Any = None) -> Any:
        return self[_id_of(state)] if state in self else default


def _arcs_at(arcs_by_state: dict[str, tuple[Arc[W], ...]], state: object) -> tuple[Arc[W], ...]:
    id = _id_of(state)
    if id not in arcs_by_state:
        raise UsageError(f"there is no state {quote(id)}")
    return arcs_by_state[id]


def _id_of(state: object) -> str:
    if isinstance(state, str):
        return state
    try:
        return spell_id(state)
    except ValidationError as error:
        raise TypeError(error.report.errors[0].message) from None
