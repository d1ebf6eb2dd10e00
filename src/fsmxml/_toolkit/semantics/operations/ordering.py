"""Puts the words of a graph in the order that was asked for, or says why they have none."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple, TypeAlias, assert_never, get_args

from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import format_list, shorten
from fsmxml._toolkit.semantics.algorithms.best_words import best_first, up_to_length
from fsmxml._toolkit.semantics.algorithms.enumeration import WordsAndWeight, shortest_first
from fsmxml._toolkit.semantics.algorithms.shortest_distance import best_paths
from fsmxml._toolkit.semantics.graph.budget import STEPS_TO_STORE, Budget
from fsmxml._toolkit.semantics.graph.components import has_cycle_with_letters
from fsmxml._toolkit.semantics.graph.graphs import Graph, trim_graph
from fsmxml._toolkit.semantics.graph.matrix import Divergence
from fsmxml._toolkit.semantics.graph.stepping import Stepper
from fsmxml.errors import UsageError

Order: TypeAlias = Literal["shortest", "best"]


class Entries(NamedTuple):
    """The words of a graph with their weights.

    Unless they are sorted in the order that was asked for, they are finitely many and come
    shortest first, and the caller must sort them.
    """

    entries: Iterator[WordsAndWeight]
    is_sorted: bool


def require_order(numbers: NumericalSemiring, order: Order, max_length: int | None) -> None:
    """Raise UsageError unless words with these weights can be listed with these arguments."""
    if max_length is not None and not (hasattr(max_length, "__index__") and max_length >= 0):
        raise UsageError(f"max_length must be a number of letters or None, not {max_length!r}")
    if order == "shortest":
        return
    if order not in get_args(Order):
        choices = format_list(map(repr, get_args(Order)))
        raise UsageError(f"order is {choices}, not {shorten(repr(order))}")
    if declaration_of(numbers).cost is None:
        raise UsageError(f"no weight in {numbers} is better than another, so no word is the best")


def list_entries(graph: Graph, order: Order, max_length: int | None) -> Entries:
    match order:
        case "shortest":
            return Entries(_list_shortest_first(graph, max_length), is_sorted=True)
        case "best":
            return _list_best_first(trim_graph(graph), max_length)
        case _:
            assert_never(order)


def _list_shortest_first(graph: Graph, max_length: int | None) -> Iterator[WordsAndWeight]:
    # Only where weights cancel can a search go on for long without finding anything.
    if graph.operations.positive:
        budget = Budget.unlimited()
    else:
        budget = Budget.for_result("finding the next word, where weights cancel,", len(graph.arcs))
        graph = trim_graph(graph)
    yield from _renew_budget_for_each(shortest_first(Stepper(graph, budget), max_length), budget)


def _list_best_first(graph: Graph, max_length: int | None) -> Entries:
    if _every_word_weighs_one(graph):
        return Entries(_list_shortest_first(graph, max_length), is_sorted=True)
    advice = f"{option('max_length')} makes them finitely many"

    # If a sum is the better of its terms, then the best path spells the best word.
    if graph.operations.is_selective:
        budget = Budget.for_result("finding the next best word", len(graph.arcs))
        bounded = (
            graph if max_length is None else trim_graph(up_to_length(graph, max_length, budget))
        )
        stepper = Stepper(bounded, budget)
        try:
            paths = best_paths(stepper.graph, budget)
            if paths is not None:
                entries = _renew_budget_for_each(best_first(stepper, paths), budget)
                return Entries(entries, is_sorted=True)
        except Divergence:
            raise UsageError(
                f"no word is the best, since each turn round a cycle gives a better one; {advice}"
            ) from None

    if max_length is None and has_cycle_with_letters(graph):
        raise UsageError(
            f"the words may never end, and in {graph.type.numbers} the best path need not spell "
            f"the best word, since a word's paths add up; {advice}"
        )
    return Entries(_list_all_for_sorting(graph, max_length), is_sorted=False)


def _every_word_weighs_one(graph: Graph) -> bool:
    """Whether all weights are one, and a sum of ones is one or zero."""
    operations = graph.operations
    if not graph.weights() <= {operations.one}:
        return False
    return operations.idempotent or operations.characteristic == 2


def _list_all_for_sorting(graph: Graph, max_length: int | None) -> Iterator[WordsAndWeight]:
    """The caller keeps all the words, so one budget covers both finding and storing them."""
    budget = Budget.for_result("listing all the words, to sort them,", len(graph.arcs))
    for entry in shortest_first(Stepper(graph, budget), max_length):
        budget.spend(STEPS_TO_STORE)
        yield entry


def _renew_budget_for_each(
    entries: Iterable[WordsAndWeight], budget: Budget
) -> Iterator[WordsAndWeight]:
    for entry in entries:
        budget.renew()
        yield entry
