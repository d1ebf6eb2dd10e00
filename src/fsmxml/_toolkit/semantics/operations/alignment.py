"""Brings two graphs to one type, although their alphabets, sorts and semirings may differ."""

from dataclasses import replace

from fsmxml._core.algebra.letters import Letter, Words
from fsmxml._core.algebra.monoids import FreeMonoid, Tape, monoid_with_tapes
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._toolkit.semantics.algorithms.subset_construction import determinize
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, trim_graph
from fsmxml._toolkit.semantics.graph.reweighting import reweight
from fsmxml._toolkit.semantics.graph.stepping import Stepper
from fsmxml._toolkit.semantics.graph.weightings import ExactWeighting
from fsmxml.model import Sort


def align_monoids(first: Graph, second: Graph) -> tuple[Graph, Graph]:
    """Put two graphs over one monoid, whose alphabets are the letters that their arcs use.

    Letters that have the same text become one, which is the first graph's if it has such a letter.
    A graph over the unit monoid gets the other's tapes, and reads the empty word on each.
    """
    first_labels = {arc.words for arc in first.arcs}
    second_labels = {arc.words for arc in second.arcs}
    tapes: list[Tape] = []
    renamings: list[dict[Letter, Letter]] = []
    for tape_index in range(max(len(first.type.tapes), len(second.type.tapes))):
        letters = _used_letters(first, first_labels, tape_index)
        letters += _used_letters(second, second_labels, tape_index)
        renaming = _match_letters(letters)
        renamings.append(renaming)
        alphabet = tuple(dict.fromkeys(renaming.values()))
        tapes.append(FreeMonoid(Sort.SYMBOLS, alphabet))  # type: ignore[arg-type]
    return (
        _rename_letters(first, first_labels, tapes, renamings),
        _rename_letters(second, second_labels, tapes, renamings),
    )


def _used_letters(graph: Graph, labels: set[Words], tape_index: int) -> list[Letter]:
    """The letters that the labels have on one tape, in the order of its alphabet."""
    if not graph.type.tapes:
        return []
    tape = graph.type.tapes[tape_index]
    used = {letter for words in labels for letter in words[tape_index]}
    if tape.is_listed:
        return [letter for letter in tape.letters if letter in used]
    return sorted(used)


def _match_letters(letters: list[Letter]) -> dict[Letter, Letter]:
    """Map each letter to the first one in the list that has the same text.

    The tuple ("a", "b") matches the symbol "(a,b)". But if two different tuples have one text,
    then no tuple matches a symbol, and tuples are matched component by component.
    """
    tuples = {_component_texts(letter) for letter in letters if isinstance(letter, tuple)}
    texts_are_unique = len(set(map(_letter_text, tuples))) == len(tuples)
    key_of = _letter_text if texts_are_unique else _component_texts
    first_with_key: dict[Letter, Letter] = {}
    return {letter: first_with_key.setdefault(key_of(letter), letter) for letter in letters}


def _letter_text(letter: Letter) -> Letter:
    """The letter as one string, which is how a format without tuples writes it."""
    return f"({','.join(map(str, letter))})" if isinstance(letter, tuple) else str(letter)


def _component_texts(letter: Letter) -> Letter:
    return tuple(map(str, letter)) if isinstance(letter, tuple) else str(letter)


def _rename_letters(
    graph: Graph, labels: set[Words], tapes: list[Tape], renamings: list[dict[Letter, Letter]]
) -> Graph:
    """The graph over the new tapes. ``labels`` has the distinct labels of its arcs."""
    new_labels: dict[Words, Words] = {}
    for label in labels:
        if label:
            new_labels[label] = tuple(
                tuple(renaming[letter] for letter in label[tape_index])
                for tape_index, renaming in enumerate(renamings)
            )
        else:  # The graph is over the unit monoid.
            new_labels[label] = ((),) * len(tapes)
    arcs = graph.arcs
    if any(old != new for old, new in new_labels.items()):
        arcs = [
            GraphArc(source, target, new_labels[label], weight)
            for source, target, label, weight in arcs
        ]
    return replace(
        graph, type=replace(graph.type, monoid=monoid_with_tapes(tuple(tapes))), arcs=arcs
    )


def common_semiring(left: NumericalSemiring, right: NumericalSemiring) -> NumericalSemiring | None:
    """Whichever of the two semirings gives a meaning to the weights of both, if either does."""
    if _embeds_in(left, right):
        return right
    if _embeds_in(right, left):
        return left
    return None


def _embeds_in(part: NumericalSemiring, whole: NumericalSemiring) -> bool:
    """Whether ``part`` is Boolean, or has the operations of ``whole`` on some of its numbers."""
    if declaration_of(part).is_boolean:
        return True
    while part != whole:
        larger_set = declaration_of(part).part_of
        if not larger_set:
            return False
        part = NumericalSemiring(larger_set, part.operations)
    return True


def convert_to_semiring(graph: Graph, common: NumericalSemiring, budget: Budget) -> Graph | None:
    """Move the exact weights of a graph into the common semiring, where true becomes one.

    Unless that semiring is idempotent, it would count the paths of a Boolean graph, so the graph
    is determinized first. That cannot be done on several tapes, and the result is then None.
    Raises OverBudget.
    """
    weighting = ExactWeighting(common)
    if declaration_of(graph.type.numbers).is_boolean and common != graph.type.numbers:
        if not weighting.operations.idempotent:
            if len(graph.type.tapes) > 1:
                return None
            graph = determinize(Stepper(trim_graph(graph), budget))
        graph = reweight(graph, lambda _: weighting.operations.one, weighting)
    return replace(graph, type=replace(graph.type, semiring=common), weighting_override=weighting)
