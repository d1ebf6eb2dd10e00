"""Turns a label into arcs that each carry one word for each tape, and a weight.

An expression is split into its constant term and its proper part. Only the proper part becomes
states, so no cycle of empty words arises inside a label, and a star is summed where it stands.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import count
from operator import add
from typing import Any, Generic, NamedTuple, assert_never

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.base import limits
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._toolkit.semantics.exact import exactly
from fsmxml._toolkit.semantics.graph.graphs import GraphArc
from fsmxml._toolkit.semantics.graph.weightings import Weighting, as_weight, no_star, too_large
from fsmxml.model import Expression, LeftExtMul, MonElmt, One, Product, RightExtMul, Star, Sum, Zero

ENTRY, EXIT = 0, 1


class Unfolded(NamedTuple, Generic[W]):
    """A label as arcs from ENTRY, which none enters, to EXIT, which none leaves."""

    constant: W  # the weight of the empty word, which the arcs leave out
    arcs: list[GraphArc[W]]
    size: int  # the number of states, those two included


class Facts(NamedTuple, Generic[W]):
    constant: W
    proper: bool  # whether any word but the empty one may have a weight
    monomial: tuple[Words, W] | None = None


class Analysed(NamedTuple, Generic[W]):
    """A node with its facts, and the same for its operands."""

    node: Basic
    facts: Facts[W]
    below: Sequence["Analysed[W]"]
    size: int  # the nodes that it has once every shared one is written out


class Unfolder(Generic[W]):
    """Unfolds the labels of one automaton, each distinct one once."""

    def __init__(self, type_: SeriesSemiring, weighting: Weighting[W]) -> None:
        self.type = type_
        self.weighting = weighting
        self.operations = weighting.operations
        finer: Weighting | None = weighting.finer
        self._finer = None if finer is None else type(self)(type_, finer)
        self._empty: Words = ((),) * len(type_.tapes)
        self._known: dict[int, tuple[Expression, Unfolded[W]]] = {}

    def unfolded(self, root: Expression) -> Unfolded[W]:
        """Raises EvaluationError."""
        if id(root) not in self._known:
            self._known[id(root)] = root, self._weighted_word(root) or self._any_label(root)
        return self._known[id(root)][1]

    def total(self, weights: list[W]) -> W:
        """Their sum, which is rounded only once."""
        if self._finer is None or len(weights) == 1:
            return reduce(self.operations.add, weights)
        return self._rounded(self._finer.total(list(map(exactly, weights))))

    def _any_label(self, root: Expression) -> Unfolded[W]:
        """Floating-point weights are combined exactly, so that rounding drops no arc or star."""
        if self._finer is None:
            return self.unfold(fold_operators(root, self._analysed))
        constant, arcs, size = self._finer._any_label(root)
        rounded = [GraphArc(p, q, words, self._rounded(k)) for p, q, words, k in arcs]
        return Unfolded(self._rounded(constant), rounded, size)

    def _rounded(self, exact: Any) -> W:
        weight: W = as_weight(self.type.numbers, exact)
        return weight

    def _weighted_word(self, root: Expression) -> Unfolded[W] | None:
        """The short way, for the kind of label that nearly all files have."""
        word = root.operand if isinstance(root, LeftExtMul) else root
        if not isinstance(word, MonElmt | One):
            return None
        zero, weight = self.operations.zero, self.operations.one
        if isinstance(root, LeftExtMul):
            weight = self.weighting.value(root.weight)
        words = words_of(self.type.monoid, word)
        if weight == zero or not any(words):
            return Unfolded(weight, [], 2)
        return Unfolded(zero, [GraphArc(ENTRY, EXIT, words, weight)], 2)

    def star_without_value(self, node: Star, constant: W) -> Facts[W]:
        raise no_star(node, self.type.numbers, self.weighting.number(constant))

    def _monomial(self, words: Words, weight: W) -> Facts[W]:
        zero = self.operations.zero
        proper = any(words) and weight != zero
        return Facts(zero if proper else weight, proper, (words, weight))

    def _analysed(self, node: Basic, below: Sequence[Analysed[W]]) -> Analysed[W]:
        size = 1 + sum(each.size for each in below)
        if size > limits.MAX_EXPRESSION_SIZE:
            raise too_large()
        return Analysed(node, self._facts(node, [each.facts for each in below]), below, size)

    def _facts(self, node: Basic, below: list[Facts[W]]) -> Facts[W]:
        laws = self.operations
        match node:
            case MonElmt() | One():
                return self._monomial(words_of(self.type.monoid, node), laws.one)
            case Zero():
                return self._monomial(self._empty, laws.zero)
            case Sum():
                left, right = below
                return Facts(laws.add(left.constant, right.constant), left.proper or right.proper)
            case Product():
                return self._product(*below)
            case LeftExtMul(weight):
                return self._product(
                    self._monomial(self._empty, self.weighting.value(weight)), *below
                )
            case RightExtMul(weight):
                return self._product(
                    below[0], self._monomial(self._empty, self.weighting.value(weight))
                )
            case Star():
                (inner,) = below
                if (star := laws.star(inner.constant)) is None:
                    return self.star_without_value(node, inner.constant)
                return Facts(star, inner.proper)
            case _:
                assert_never(node)

    def _product(self, left: Facts[W], right: Facts[W]) -> Facts[W]:
        laws = self.operations
        if left.monomial and right.monomial:
            words = tuple(map(add, left.monomial[0], right.monomial[0]))
            return self._monomial(words, laws.multiply(left.monomial[1], right.monomial[1]))
        neither_zero = all(each.proper or each.constant != laws.zero for each in (left, right))
        proper = neither_zero and (left.proper or right.proper)
        return Facts(laws.multiply(left.constant, right.constant), proper)

    def unfold(self, root: Analysed[W]) -> Unfolded[W]:
        zero, one, mul = self.operations.zero, self.operations.one, self.operations.multiply
        arcs: list[GraphArc[W]] = []
        fresh = count(2)

        def link(source: int, target: int, weight: W, words: Words = self._empty) -> None:
            if weight != zero:
                arcs.append(GraphArc(source, target, words, weight))

        # Each task is a node whose proper part goes between two states and two weights.
        pending = [(root, ENTRY, EXIT, one, one)]
        while pending:
            here, source, target, left, right = pending.pop()
            constant, proper, monomial = here.facts
            if not proper:
                continue
            if monomial:
                words, factor = monomial
                link(source, target, mul(mul(left, factor), right), words)
                continue
            match here.node:
                case Sum():
                    pending += [(each, source, target, left, right) for each in here.below[::-1]]
                case LeftExtMul(weight):
                    left = mul(left, self.weighting.value(weight))
                    pending.append((here.below[0], source, target, left, right))
                case RightExtMul(weight):
                    right = mul(self.weighting.value(weight), right)
                    pending.append((here.below[0], source, target, left, right))
                case Star():
                    (inner,) = here.below
                    if constant == zero:  # it has no value
                        link(source, start := next(fresh), left)
                        link(start, start, inner.facts.constant)
                        link(end := start, target, right)
                    else:
                        start, end = next(fresh), next(fresh)
                        link(source, start, mul(left, constant))
                        link(end, start, constant)
                        link(end, target, mul(constant, right))
                    pending.append((inner, start, end, one, one))
                case Product():
                    first, second = here.below
                    head, tail = first.facts, second.facts
                    if not head.proper:
                        pending.append((second, source, target, mul(left, head.constant), right))
                    elif not tail.proper:
                        pending.append((first, source, target, left, mul(tail.constant, right)))
                    else:
                        after_first = before_second = next(fresh)
                        if head.constant != zero and tail.constant != zero:
                            before_second = next(fresh)  # or a path could skip both factors
                            link(after_first, before_second, one)
                        link(source, before_second, mul(left, head.constant))
                        link(after_first, target, mul(tail.constant, right))
                        pending.append((second, before_second, target, one, right))
                        pending.append((first, source, after_first, left, one))
                case MonElmt() | One() | Zero():
                    raise AssertionError("a leaf is a monomial")
                case _:
                    assert_never(here.node)
        return Unfolded(root.facts.constant, arcs, next(fresh))
