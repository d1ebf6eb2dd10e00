"""Brings two graphs to one type, although their alphabets, sorts and semirings may differ."""

from dataclasses import replace

from fsmxml._core.algebra.letters import Letter, Words
from fsmxml._core.algebra.monoids import FreeMonoid, Tape, product_of
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._toolkit.semantics.algorithms.subset_construction import determinize
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, trimmed
from fsmxml._toolkit.semantics.graph.rounding import reweighted
from fsmxml._toolkit.semantics.graph.stepping import Stepper
from fsmxml._toolkit.semantics.graph.weightings import ExactWeighting
from fsmxml.model import Sort


def over_one_monoid(a: Graph, b: Graph) -> tuple[Graph, Graph]:
    """Letters with one text become the first graph's. The unit monoid gets empty tapes."""
    labels = [{arc.words for arc in graph.arcs} for graph in (a, b)]
    tapes: list[Tape] = []
    names: list[dict[Letter, Letter]] = []
    for n in range(max(len(a.type.tapes), len(b.type.tapes))):
        letters = [
            letter
            for graph, own in zip((a, b), labels, strict=True)
            if graph.type.tapes
            for letter in _used(graph.type.tapes[n], {x for words in own for x in words[n]})
        ]
        # A tuple matches the symbol that spells it, unless two tuples are spelt alike.
        tuples = {_parts(x) for x in letters if isinstance(x, tuple)}
        key = _text if len(set(map(_text, tuples))) == len(tuples) else _parts
        first: dict[Letter, Letter] = {}
        names.append({letter: first.setdefault(key(letter), letter) for letter in letters})
        tapes.append(FreeMonoid(Sort.SYMBOLS, tuple(first.values())))  # type: ignore[arg-type]

    def renamed(graph: Graph, own: set[Words]) -> Graph:
        new = {
            words: tuple(
                tuple(x[k] for k in words[n]) if words else () for n, x in enumerate(names)
            )
            for words in own
        }
        arcs = graph.arcs
        if any(words != each for words, each in new.items()):
            arcs = [GraphArc(p, q, new[words], k) for p, q, words, k in arcs]
        return replace(graph, type=replace(graph.type, monoid=product_of(tuple(tapes))), arcs=arcs)

    return renamed(a, labels[0]), renamed(b, labels[1])


def _used(tape: Tape, letters: set[Letter]) -> list[Letter]:
    return [each for each in tape.letters if each in letters] if tape.is_listed else sorted(letters)


def _text(letter: Letter) -> Letter:
    """As formats without tuples write it."""
    return f"({','.join(map(str, letter))})" if isinstance(letter, tuple) else str(letter)


def _parts(letter: Letter) -> Letter:
    return tuple(map(str, letter)) if isinstance(letter, tuple) else str(letter)


def common_semiring(left: NumericalSemiring, right: NumericalSemiring) -> NumericalSemiring | None:
    """The one of the two in which the weights of both have a meaning."""
    for part, whole in (left, right), (right, left):
        if declaration_of(part).is_boolean:
            return whole
        while part != whole and (wider := declaration_of(part).part_of):
            part = NumericalSemiring(wider, part.operations)
        if part == whole:
            return whole
    return None


def in_semiring(graph: Graph, common: NumericalSemiring, budget: Budget) -> Graph | None:
    """An exact graph with its weights in the common semiring, where true becomes one.

    Unless one and one make one, a Boolean graph must first get a single path for each word. On
    several tapes that cannot be done, and the result is None. Raises OverBudget.
    """
    weighting, own = ExactWeighting(common), declaration_of(graph.type.numbers)
    if own.is_boolean and common != graph.type.numbers:
        if not weighting.operations.idempotent:
            if len(graph.type.tapes) > 1:
                return None
            graph = determinize(Stepper(trimmed(graph), budget))
        graph = reweighted(graph, lambda _: weighting.operations.one, weighting)
    return replace(graph, type=replace(graph.type, semiring=common), own_weighting=weighting)
