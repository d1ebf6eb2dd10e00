"""Sums the cycles of epsilon arcs, or says which one has no sum."""

from dataclasses import replace
from typing import Any

from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.base.quoting import shorten
from fsmxml._toolkit.semantics.exact import (
    UNDERFLOW_THRESHOLD,
    OutOfRange,
    exact_operations,
    is_near_star_boundary,
    to_exact,
)
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.components import component_numbers, components
from fsmxml._toolkit.semantics.graph.graphs import Adjacency, Graph, GraphArc, Vector, by_source
from fsmxml._toolkit.semantics.graph.matrix import Divergence, EliminatedState, Matrix
from fsmxml._toolkit.semantics.graph.weightings import as_weight
from fsmxml.errors import EvaluationError
from fsmxml.model import NumberSet, Operations

_MAX_NAMED_STATES = 12  # in the message about a cycle
_REALS: NumericalSemiring = NumericalSemiring(NumberSet.R, Operations.CLASSICAL)
_ROUNDING_MARGIN = 1e-6  # This is far more than rounding changes the weight of a loop by.


def epsilon_arcs(graph: Graph[W]) -> Adjacency[W]:
    empty = graph.empty
    return by_source([arc for arc in graph.arcs if arc.words == empty])


def summing_budget(graph: Graph) -> Budget:
    return Budget.for_result("summing the cycles of empty words", len(graph.arcs))


def without_epsilon_cycles(graph: Graph[W], budget: Budget | None = None) -> Graph[W]:
    """An equivalent graph whose epsilon arcs all lead to a state with a higher number.

    Each state on a cycle becomes two, joined by the two triangular factors of the star of the
    cycles' matrix. That keeps a sparse graph sparse, where the star itself would be dense.
    Raises EvaluationError.
    """
    epsilons = epsilon_arcs(graph)
    if not epsilons:
        return graph
    budget = budget or summing_budget(graph)
    operations, empty = graph.operations, graph.empty
    ordered_components = components(reversed(range(len(graph.names))), epsilons)
    component_of = component_numbers(ordered_components)

    result = graph.without_states()
    entry_of: dict[int, int] = {}  # For each old state, the new one that its arcs enter.
    exit_of: dict[int, int] = {}  # For each old state, the new one that its arcs leave.
    for number, component in enumerate(ordered_components):
        inner_arcs = []
        for state in component:
            for arc in epsilons.get(state, ()):
                if component_of[arc.target] == number:
                    inner_arcs.append(arc)
        if not inner_arcs or _cycles_add_nothing(operations, inner_arcs):
            merged_state = len(result.names)
            result.names.append(graph.names[component[0]])
            for state in component:
                entry_of[state] = exit_of[state] = merged_state
        else:
            try:
                eliminated = _eliminate_component(graph, component, inner_arcs, budget)
            except Divergence as divergence:
                raise divergence_error(graph, divergence.cycle) from None
            _add_triangular_factors(result, eliminated, entry_of, exit_of)

    result.arcs += [
        GraphArc(exit_of[source], entry_of[target], words, weight)
        for source, target, words, weight in graph.arcs
        if words != empty or component_of[source] != component_of[target]
    ]
    for state, weight in graph.initial.items():
        operations.accumulate(result.initial, entry_of[state], weight)
    for state, weight in graph.final.items():
        operations.accumulate(result.final, exit_of[state], weight)
    return result


def _cycles_add_nothing(operations: SemiringOperations[W], arcs: list[GraphArc[W]]) -> bool:
    """Whether a component's states can merge, because the paths between any two sum to one."""
    one = operations.one
    return operations.star(one) == one and all(arc.weight == one for arc in arcs)


def _add_triangular_factors(
    result: Graph[W],
    eliminated: list[EliminatedState[W]],
    entry_of: dict[int, int],
    exit_of: dict[int, int],
) -> None:
    """Add two states for each state of a component, and the acyclic epsilon arcs between them.

    A path goes through the entry states in the order of elimination, crosses over once, and goes
    through the exit states in the opposite order.
    """
    for record in eliminated:
        entry_of[record.state] = result.new_state()
    for record in reversed(eliminated):
        exit_of[record.state] = result.new_state()

    multiply, zero, empty = result.operations.multiply, result.operations.zero, result.empty
    for state, star, incoming, outgoing in eliminated:
        arcs = [GraphArc(entry_of[state], exit_of[state], empty, star)]
        for target, weight in outgoing.items():
            arcs.append(GraphArc(entry_of[state], entry_of[target], empty, multiply(star, weight)))
        for source, weight in incoming.items():
            arcs.append(GraphArc(exit_of[source], exit_of[state], empty, multiply(weight, star)))
        result.arcs += [arc for arc in arcs if arc.weight != zero]


def _eliminate_component(
    graph: Graph[W], states: list[int], arcs: list[GraphArc[W]], budget: Budget
) -> list[EliminatedState[W]]:
    """Gaussian elimination of the matrix of a component's epsilon arcs. Raises Divergence."""
    numbers = graph.type.numbers
    if declaration_of(numbers).characteristic is not None:
        _require_absolute_convergence(graph, states, arcs, budget)
    entries = [(source, target, weight) for source, target, _, weight in arcs]
    if graph.weighting.exact is None:
        return Matrix(graph.operations, entries).eliminate(states, budget)

    def round_vector(vector: Vector[Any]) -> Vector[W]:
        return {state: as_weight(numbers, weight) for state, weight in vector.items()}

    eliminated = _eliminate_floating_point(numbers, entries, states, budget)
    return [
        EliminatedState(
            state, as_weight(numbers, star), round_vector(incoming), round_vector(outgoing)
        )
        for state, star, incoming, outgoing in eliminated
    ]


def _require_absolute_convergence(
    graph: Graph[W], states: list[int], arcs: list[GraphArc[W]], budget: Budget
) -> None:
    """Where weights can cancel, cycles have a sum only if their absolute values have one.

    Raises Divergence.
    """
    numbers = graph.type.numbers
    is_modular = declaration_of(numbers).characteristic != 0
    number_of = graph.weighting.number
    entries = [(source, target, to_exact(number_of(weight))) for source, target, _, weight in arcs]
    # Parallel arcs are added up first, so that it does not matter whether one label or two
    # spells them.
    rows = Matrix(exact_operations(numbers), entries).rows
    absolute_entries = []
    for source, row in rows.items():
        for target, weight in row.items():
            if weight:
                absolute_entries.append((source, target, 1 if is_modular else abs(weight)))
    if is_modular or any(weight != abs(weight) for _, _, weight in entries):
        _eliminate_floating_point(_REALS, absolute_entries, states, budget)


def _eliminate_floating_point(
    numbers: NumericalSemiring,
    entries: list[tuple[int, int, Any]],
    states: list[int],
    budget: Budget,
) -> list[EliminatedState[Any]]:
    """Eliminate with doubles, but start again exactly if rounding may decide if there is a sum."""
    declared = declaration_of(numbers)

    def checked_star(weight: Any) -> Any:
        if is_near_star_boundary(declared, weight, _ROUNDING_MARGIN):
            raise OutOfRange
        return declared.star(weight)

    def checked_multiply(left: Any, right: Any) -> Any:
        product = declared.multiply(left, right)
        if UNDERFLOW_THRESHOLD < abs(product) < 1 / UNDERFLOW_THRESHOLD or product in (
            left,
            right,
            declared.one,
        ):
            return product
        raise OutOfRange

    checked_operations = replace(declared, star=checked_star, multiply=checked_multiply)
    try:
        doubles = [
            (source, target, as_weight(numbers, weight)) for source, target, weight in entries
        ]
        return Matrix(checked_operations, doubles).eliminate(states, budget)
    except OutOfRange:
        decimals = [(source, target, to_exact(weight)) for source, target, weight in entries]
        return Matrix(exact_operations(numbers), decimals).eliminate(states, budget)


def divergence_error(graph: Graph, cycle: list[int]) -> EvaluationError:
    """The error for a cycle that has no sum. It names only the states that the user knows."""
    state_names = [graph.names[state] for state in cycle]
    names = [shorten(name) for name in state_names if name is not None]
    if len(names) > _MAX_NAMED_STATES:
        names = [*names[: _MAX_NAMED_STATES - 2], "...", names[-1]]
    return EvaluationError(
        f"the cycle {' -> '.join(names)} reads only the empty word, and going round it any number "
        f"of times has no sum in {graph.type.numbers}"
    )
