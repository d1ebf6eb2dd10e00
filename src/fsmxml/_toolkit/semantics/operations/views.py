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
from fsmxml._core.base.quoting import counted, quote
from fsmxml._core.rules.items import (
    GivenItem,
    TypedSemiring,
    reads_from_right,
    require_semiring,
    valid_item,
)
from fsmxml._toolkit.semantics.algorithms.linear_representation import with_one_letter_per_arc
from fsmxml._toolkit.semantics.graph.elements import traced_graph_of
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, reversed_graph
from fsmxml._toolkit.semantics.graph.terms import TermUnfolder
from fsmxml._toolkit.semantics.graph.weightings import NumberWeighting, as_weight
from fsmxml._toolkit.semantics.operations.forms import product_form
from fsmxml.errors import UsageError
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
    """A view is what ``view`` returns. Later changes to the automaton do not reach it."""

    def __init__(self, item: GivenItem, semiring: TypedSemiring[W] | None = None) -> None:
        item = valid_item(item)
        require_semiring(item, semiring)
        with collector_paused():
            product = product_form(item)
            type_ = type_of(product.value_type)
            numbers = type_.numbers
            graph, origins = traced_graph_of(product, TermUnfolder(type_, NumberWeighting(numbers)))
            graph = reversed_graph(graph) if reads_from_right(item) else graph
            ids = graph.ids()
            elements = [item] if isinstance(item, RegExp) else item.structure.transitions.items
            self._arcs: tuple[Arc[W], ...] = tuple(
                Arc(ids[source], ids[target], words, as_weight(numbers, weight), elements[n])
                for (source, target, words, weight), n in zip(graph.arcs, origins, strict=True)
            )
        self._type, self._states = type_, tuple(ids)
        self._monoid = deepcopy(product.value_type.monoid)
        self._index = _Index(type_.tapes, self._states, self._arcs)
        self._initials = {ids[q]: as_weight(numbers, k) for q, k in graph.initial.items()}
        self._finals = {ids[q]: as_weight(numbers, k) for q, k in graph.final.items()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if "_monoid" not in state:  # as in a pickle of release 0.2.0
            self._monoid = monoid_of(self._type.monoid)

    def __repr__(self) -> str:
        counts = counted(len(self._states), "state"), counted(len(self._arcs), "arc")
        return f"<view over {self._type}: {', '.join(counts)}>"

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

    def outgoing(self, state: str) -> tuple[Arc[W], ...]:
        """Return the arcs that leave a state, in constant time."""
        return _row(self._index.outgoing, state)

    def incoming(self, state: str) -> tuple[Arc[W], ...]:
        """Return the arcs that enter a state, in constant time."""
        return _row(self._index.incoming, state)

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
        number, zero = dict(zip(self._states, count())), self.semiring.zero
        graph = with_one_letter_per_arc(
            Graph(
                self._type,
                list(self._states),
                {number[state]: weight for state, weight in self._initials.items()},
                {number[state]: weight for state, weight in self._finals.items()},
                [
                    GraphArc(number[x.source], number[x.target], x.words, x.weight)
                    for x in self._arcs
                ],
            )
        )
        states, letters = range(len(graph.names)), [x for each in self.alphabets for x in each]
        if (entries := len(letters) * len(states) ** 2) > limits.MAX_MATRIX_ENTRIES:
            raise UsageError(
                f"the matrices would have {entries:,} entries, and the limit is "
                f"{limits.MAX_MATRIX_ENTRIES:,}; make sparse ones from `arcs` instead"
            )
        matrices = {letter: [[zero] * len(states) for _ in states] for letter in letters}
        for source, target, ((letter,),), weight in graph.arcs:
            row = matrices[letter][source]
            row[target] = as_weight(self.semiring, self.semiring.add(row[target], weight))
        initial, final = (
            [as_weight(self.semiring, ends.get(state, zero)) for state in states]
            for ends in (graph.initial, graph.final)
        )
        return initial, matrices, final


@dataclass
class _Index(Generic[W]):
    """What is worked out on first use."""

    tapes: tuple[Tape, ...]
    states: tuple[str, ...]
    arcs: tuple[Arc[W], ...]

    @cached_property
    def alphabets(self) -> tuple[tuple[Letter, ...], ...]:
        return tuple(
            tape.letters or tuple(dict.fromkeys(x for arc in self.arcs for x in arc.words[n]))
            for n, tape in enumerate(self.tapes)
        )

    @cached_property
    def outgoing(self) -> dict[str, tuple[Arc[W], ...]]:
        return self._grouped([arc.source for arc in self.arcs])

    @cached_property
    def incoming(self) -> dict[str, tuple[Arc[W], ...]]:
        return self._grouped([arc.target for arc in self.arcs])

    def _grouped(self, keys: list[str]) -> dict[str, tuple[Arc[W], ...]]:
        rows: dict[str, list[Arc[W]]] = {state: [] for state in self.states}
        for state, arc in zip(keys, self.arcs, strict=True):
            rows[state].append(arc)
        return {state: tuple(row) for state, row in rows.items()}


def _row(rows: dict[str, tuple[Arc[W], ...]], state: str) -> tuple[Arc[W], ...]:
    if not isinstance(state, str):
        raise TypeError(f"expected a state's id as a str, not {type(state).__name__}")
    if state not in rows:
        raise UsageError(f"there is no state {quote(state)}")
    return rows[state]
