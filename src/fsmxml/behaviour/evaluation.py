"""The weight of a word."""

import heapq
from copy import deepcopy
from typing import Any

from fsmxml._base.collector import collector_paused
from fsmxml._base.quoting import counted
from fsmxml.algebra.letters import Words
from fsmxml.algebra.semirings import SeriesSemiring
from fsmxml.algebra.value_types import type_of
from fsmxml.behaviour.empty_words import accumulate, close, without_empty_cycles
from fsmxml.behaviour.forms import product_form
from fsmxml.behaviour.graphs import Graph, graph_of, spelled_out, trimmed
from fsmxml.behaviour.items import Item, reads_from_right, require_item
from fsmxml.behaviour.weightings import Series, representable, weighting_of
from fsmxml.errors import UsageError
from fsmxml.expressions.syntax import Syntax
from fsmxml.expressions.trees import mirrored
from fsmxml.expressions.words import GivenWord, read_word
from fsmxml.model import RegExp, TypedRegExp, ValueType


def evaluate(item: Item, *words: GivenWord) -> Any:
    """The weight of a word in an automaton or an expression. For many words, use ``Evaluator``.

    Args:
        item: The automaton or the expression.
        words: One for each tape: a str, or a list of letters or of their text. A word with a
            letter outside the alphabet has the weight zero.

    Returns:
        A bool, an int, a Fraction, a float or a complex. Where the weights are series, a RegExp;
        or the number, if words for the tapes of the series follow.

    Raises:
        EvaluationError: A star, or the sum over a cycle of empty words, does not exist.
        UsageError: There is not one word for each tape, or a str splits into letters in two ways.
    """
    return Evaluator(item)(*words)


class Evaluator:
    """``evaluate`` for many words: ``Evaluator(a)("ab")``. It is prepared once.

    Later changes to the automaton do not reach it.
    """

    def __init__(self, item: Item) -> None:
        require_item(item)
        self._type = type_of(item.value_type)
        self._spellings = Syntax.of(item.value_type).all_tapes
        self._from_right = reads_from_right(item)
        self._semiring = deepcopy(item.value_type.semiring)
        with collector_paused():
            self._numbers = _Machine(graph_of(product_form(item)))
            has_series = isinstance(self._type.semiring, SeriesSemiring)
            self._main = _Machine(graph_of(item)) if has_series else self._numbers

    def __call__(self, *words: GivenWord) -> Any:
        own, every = len(self._type.tapes), len(self._type.all_tapes)
        if len(words) not in (own, every):
            other = f", or {every} with those of the weights" if every > own else ""
            raise UsageError(
                f"give one word for each tape: {counted(own, 'word')}{other}, not {len(words)}"
            )
        step = -1 if self._from_right else 1
        read = tuple(read_word(*pair)[::step] for pair in zip(words, self._spellings, strict=False))
        if len(words) == every:
            return representable(self._type.numbers, self._numbers.weight(read))
        series, inner = self._main.weighting, deepcopy(self._semiring)
        assert isinstance(series, Series) and inner.semiring and inner.monoid
        with collector_paused():
            body = series.expression(self._main.weight(read))
        return RegExp(
            value_type=ValueType(semiring=inner.semiring, monoid=inner.monoid),
            typed_reg_exp=TypedRegExp(expression=mirrored(body) if self._from_right else body),
        )


class _Machine:
    """A graph arranged for reading: by the letters of an arc, then by its source."""

    def __init__(self, graph: Graph) -> None:
        self.weighting = weighting_of(graph.type.semiring)
        graph = without_empty_cycles(spelled_out(trimmed(graph)), self.weighting)
        self._initial, self._final = graph.initial, graph.final
        self._arcs: dict[Words, dict[int, list[tuple[int, Any]]]] = {}
        for source, target, words, weight in graph.arcs:
            self._arcs.setdefault(words, {}).setdefault(source, []).append((target, weight))
        self._empty = self._arcs.pop(graph.empty, {})
        self._moves = {tuple(map(len, words)): None for words in self._arcs}

    def weight(self, words: Words) -> Any:
        laws = self.weighting.laws
        add, mul = laws.add, laws.multiply
        start, end = (0,) * len(words), tuple(map(len, words))
        # The weights of the states at each position on the tapes. Every arc moves it forward.
        vectors, queue = {start: dict(self._initial)}, [start]
        total = laws.zero
        while queue:
            position = heapq.heappop(queue)
            vector = vectors.pop(position)
            if self._empty:
                close(laws, vector, self._empty)
            if position == end:
                for state, before in vector.items():
                    if state in self._final:
                        total = add(total, mul(before, self._final[state]))
                break
            for move in self._moves:
                after = tuple(map(int.__add__, position, move))
                letters = tuple(w[i:j] for w, i, j in zip(words, position, after, strict=True))
                arcs = self._arcs.get(letters)
                if arcs is None or any(map(int.__gt__, after, end)):
                    continue
                following = vectors.get(after, {})
                for state, before in vector.items():
                    for target, weight in arcs.get(state, ()):
                        accumulate(laws, following, target, mul(before, weight))
                if following and after not in vectors:
                    vectors[after] = following
                    heapq.heappush(queue, after)
        return total
