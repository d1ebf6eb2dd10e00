"""Puts the words of a graph in the order that was asked for, or says why they have none."""

from collections.abc import Iterable, Iterator
from typing import Literal, TypeAlias, assert_never, get_args

from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import brief, listing
from fsmxml._toolkit.semantics.algorithms.best_words import best_first, up_to_length
from fsmxml._toolkit.semantics.algorithms.enumeration import Entry, shortest_first
from fsmxml._toolkit.semantics.algorithms.shortest_distance import best_paths
from fsmxml._toolkit.semantics.graph.budget import STORING, Budget
from fsmxml._toolkit.semantics.graph.components import has_reading_cycle
from fsmxml._toolkit.semantics.graph.graphs import Graph, trimmed
from fsmxml._toolkit.semantics.graph.matrix import Divergence
from fsmxml._toolkit.semantics.graph.stepping import Stepper
from fsmxml.errors import UsageError

Order: TypeAlias = Literal["shortest", "best"]


def require_order(numbers: NumericalSemiring, order: Order, max_length: int | None) -> None:
    if max_length is not None and not (hasattr(max_length, "__index__") and max_length >= 0):
        raise UsageError(f"max_length must be a number of letters or None, not {max_length!r}")
    if order == "shortest":
        return
    if order not in get_args(Order):
        raise UsageError(
            f"order is {listing(map(repr, get_args(Order)))}, not {brief(repr(order))}"
        )
    if declaration_of(numbers).cost is None:
        raise UsageError(f"no weight in {numbers} is better than another, so no word is the best")


def entries_of(graph: Graph, order: Order, max_length: int | None) -> tuple[Iterator[Entry], bool]:
    """The words, and whether they are in that order. If not, they are finite and shortest first."""
    match order:
        case "shortest":
            return _shortest(graph, max_length), True
        case "best":
            return _best(trimmed(graph), max_length)
        case _:
            assert_never(order)


def _renewing(entries: Iterable[Entry], budget: Budget) -> Iterator[Entry]:
    for entry in entries:
        budget.renew()
        yield entry


def _shortest(graph: Graph, max_length: int | None) -> Iterator[Entry]:
    # Only where weights cancel can a search go on for long without finding anything.
    budget = Budget.unlimited()
    if not graph.operations.positive:
        budget = Budget.for_result("finding the next word, where weights cancel,", len(graph.arcs))
        graph = trimmed(graph)
    yield from _renewing(shortest_first(Stepper(graph, budget), max_length), budget)


def _best(graph: Graph, max_length: int | None) -> tuple[Iterator[Entry], bool]:
    laws, numbers = graph.operations, graph.type.numbers
    if graph.weights() <= {laws.one} and (laws.idempotent or laws.characteristic == 2):
        return _shortest(graph, max_length), True  # every word weighs one
    budget = Budget.for_result("finding the next best word", len(graph.arcs))
    way_out = f"{option('max_length')} makes them finitely many"
    if laws.selects:
        bounded = graph if max_length is None else trimmed(up_to_length(graph, max_length, budget))
        stepper = Stepper(bounded, budget)
        try:
            if (paths := best_paths(stepper.graph, budget)) is not None:
                return _renewing(best_first(stepper, paths), budget), True
        except Divergence:
            raise UsageError(
                f"no word is the best, since each turn round a cycle gives a better one; {way_out}"
            ) from None
    if max_length is None and has_reading_cycle(graph):
        raise UsageError(
            f"the words may never end, and in {numbers} the best path need not spell the best "
            f"word, since a word's paths add up; {way_out}"
        )
    budget = Budget.for_result("listing all the words, to sort them,", len(graph.arcs))

    def counted() -> Iterator[Entry]:
        for entry in shortest_first(Stepper(graph, budget), max_length):
            budget.spend(STORING)
            yield entry

    return counted(), False
