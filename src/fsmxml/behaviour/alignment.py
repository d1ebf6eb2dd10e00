"""Matches the letters of two graphs, whose alphabets and sorts may differ."""

from dataclasses import replace
from typing import NamedTuple

from fsmxml.algebra.letters import Letter, Words
from fsmxml.algebra.monoids import FreeMonoid, Tape, product_of
from fsmxml.algebra.semirings import SeriesSemiring
from fsmxml.graph.graphs import Graph, GraphArc
from fsmxml.model import Sort


class Aligned(NamedTuple):
    """Two graphs whose letters are numbers. For each tape, ``letters`` says what they stand for."""

    letters: list[dict[Letter, Letter]]
    first: Graph
    second: Graph


def over_one_monoid(a: Graph, b: Graph) -> Aligned:
    """Letters with one text become one. A graph over the unit monoid gets empty tapes."""
    tapes = max(len(a.type.tapes), len(b.type.tapes))
    labels = [{arc.words for arc in graph.arcs} for graph in (a, b)]
    letters: list[dict[Letter, Letter]] = []
    numbers: list[list[dict[Letter, int]]] = [[], []]
    for n in range(tapes):
        alphabets = [
            _used(graph.type.tapes[n], {x for words in own for x in words[n]})
            if graph.type.tapes
            else []
            for graph, own in zip((a, b), labels, strict=True)
        ]
        # A tuple matches the symbol that spells it, unless two tuples are spelt alike.
        tuples = {_parts(x) for side in alphabets for x in side if isinstance(x, tuple)}
        is_plain = len(set(map(_text, tuples))) == len(tuples)
        places: dict[object, int] = {}
        letters.append({})
        for side, alphabet in zip(numbers, alphabets, strict=True):
            side.append({})
            for letter in alphabet:
                key = _text(letter) if is_plain else _parts(letter)
                side[n][letter] = places.setdefault(key, len(places))
                letters[n].setdefault(side[n][letter], letter)
    monoid = product_of((FreeMonoid(Sort.INTEGERS, (), is_listed=False),) * tapes)

    def renamed(graph: Graph, own: set[Words], side: list[dict[Letter, int]]) -> Graph:
        new = {
            words: tuple(tuple(side[n][x] for x in words[n]) if words else () for n in range(tapes))
            for words in own
        }
        arcs = [GraphArc(p, q, new[words], k) for p, q, words, k in graph.arcs]
        type_ = SeriesSemiring(graph.type.semiring, monoid)
        return replace(graph, type=type_, arcs=arcs)

    return Aligned(letters, *map(renamed, (a, b), labels, numbers))


def _used(tape: Tape, letters: set[Letter]) -> list[Letter]:
    return [each for each in tape.letters if each in letters] if tape.is_listed else sorted(letters)


def _text(letter: Letter) -> str:
    """As formats without tuples write it."""
    return f"({','.join(map(str, letter))})" if isinstance(letter, tuple) else str(letter)


def _parts(letter: Letter) -> Letter:
    return tuple(map(str, letter)) if isinstance(letter, tuple) else str(letter)
