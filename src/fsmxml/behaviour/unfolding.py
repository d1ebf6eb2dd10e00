"""Turns a label into arcs that each carry one word for each tape, and a weight.

An expression is split into its constant term and its proper part. Only the proper part becomes
states, so no cycle of empty words arises inside a label, and a star is summed where it stands.
"""

from itertools import count
from operator import add
from typing import Any, Generic, NamedTuple

from fsmxml._base import limits
from fsmxml.algebra.letters import Words
from fsmxml.algebra.monoids import words_of
from fsmxml.algebra.semirings import SeriesSemiring
from fsmxml.behaviour.weightings import W, Weighting, no_star, too_large
from fsmxml.expressions.trees import operands, post_order
from fsmxml.model import Expression, LeftExtMul, MonElmt, One, Product, RightExtMul, Star, Sum

ENTRY, EXIT = 0, 1


class GraphArc(NamedTuple, Generic[W]):
    """An arc between numbered states, with a word for each tape and a weight that is not zero."""

    source: int
    target: int
    words: Words
    weight: W


class Unfolded(NamedTuple):
    """A label as arcs from ENTRY, which none enters, to EXIT, which none leaves."""

    constant: Any  # the weight of the empty word, which the arcs leave out
    arcs: list[GraphArc]
    size: int  # the number of states, those two included


class Facts(NamedTuple):
    constant: Any
    proper: bool  # whether any word but the empty one may have a weight
    monomial: tuple[Words, Any] | None = None


class Unfolder:
    """Unfolds the labels of one automaton, each distinct one once."""

    def __init__(self, type_: SeriesSemiring, weighting: Weighting) -> None:
        self.type = type_
        self.weighting = weighting
        self.laws = weighting.laws
        self._empty: Words = ((),) * len(type_.tapes)
        self._known: dict[int, tuple[Expression, Unfolded]] = {}

    def unfolded(self, root: Expression) -> Unfolded:
        """Raises EvaluationError."""
        if id(root) not in self._known and (plain := self._weighted_word(root)):
            self._known[id(root)] = root, plain
        if id(root) not in self._known:
            facts: dict[int, Facts] = {}
            sizes: dict[int, int] = {}
            for node in post_order(root):
                below = [id(each) for each in operands(node)]
                sizes[id(node)] = 1 + sum(sizes[each] for each in below)
                if sizes[id(node)] > limits.MAX_EXPRESSION_SIZE:
                    raise too_large()
                facts[id(node)] = self._facts(node, [facts[each] for each in below])
            self._known[id(root)] = root, self.unfold(root, facts)
        return self._known[id(root)][1]

    def _weighted_word(self, root: Expression) -> Unfolded | None:
        """The short way, for the kind of label that nearly all files have."""
        word = root.operand if isinstance(root, LeftExtMul) else root
        if not isinstance(word, MonElmt | One):
            return None
        zero, weight = self.laws.zero, self.laws.one
        if isinstance(root, LeftExtMul):
            weight = self.weighting.value(root.weight)
        words = words_of(self.type.monoid, word)
        if weight == zero or not any(words):
            return Unfolded(weight, [], 2)
        return Unfolded(zero, [GraphArc(ENTRY, EXIT, words, weight)], 2)

    def star_without_value(self, node: Star, constant: Any) -> Facts:
        raise no_star(node, self.weighting.numbers, self.weighting.number(constant))

    def _monomial(self, words: Words, weight: Any) -> Facts:
        zero = self.laws.zero
        proper = any(words) and weight != zero
        return Facts(zero if proper else weight, proper, (words, weight))

    def _facts(self, node: Expression, below: list[Facts]) -> Facts:
        laws = self.laws
        if isinstance(node, MonElmt):
            return self._monomial(words_of(self.type.monoid, node), laws.one)
        if isinstance(node, Sum):
            left, right = below
            return Facts(laws.add(left.constant, right.constant), left.proper or right.proper)
        if isinstance(node, Star):
            if (star := laws.star(below[0].constant)) is None:
                return self.star_without_value(node, below[0].constant)
            return Facts(star, below[0].proper)
        if isinstance(node, LeftExtMul | RightExtMul):
            weight = self._monomial(self._empty, self.weighting.value(node.weight))
            below = [weight, *below] if isinstance(node, LeftExtMul) else [*below, weight]
        if not below:
            return self._monomial(self._empty, laws.one if isinstance(node, One) else laws.zero)
        left, right = below
        if left.monomial and right.monomial:
            words = tuple(map(add, left.monomial[0], right.monomial[0]))
            return self._monomial(words, laws.multiply(left.monomial[1], right.monomial[1]))
        neither_zero = all(each.proper or each.constant != laws.zero for each in below)
        proper = neither_zero and (left.proper or right.proper)
        return Facts(laws.multiply(left.constant, right.constant), proper)

    def unfold(self, root: Expression, facts: dict[int, Facts]) -> Unfolded:
        zero, one, _, mul, _ = self.laws
        arcs: list[GraphArc] = []
        fresh = count(2)

        def link(source: int, target: int, weight: Any, words: Words = self._empty) -> None:
            if weight != zero:
                arcs.append(GraphArc(source, target, words, weight))

        # Each task is a node whose proper part goes between two states and two weights.
        pending = [(root, ENTRY, EXIT, one, one)]
        while pending:
            node, source, target, left, right = pending.pop()
            constant, proper, monomial = facts[id(node)]
            if not proper:
                continue
            if monomial:
                link(source, target, mul(mul(left, monomial[1]), right), monomial[0])
            elif isinstance(node, Sum):
                pending += [(each, source, target, left, right) for each in node.operands[::-1]]
            elif isinstance(node, LeftExtMul):
                left = mul(left, self.weighting.value(node.weight))
                pending.append((node.operand, source, target, left, right))
            elif isinstance(node, RightExtMul):
                right = mul(self.weighting.value(node.weight), right)
                pending.append((node.operand, source, target, left, right))
            elif isinstance(node, Star) and constant == zero:  # it has no value
                link(source, loop := next(fresh), left)
                link(loop, loop, facts[id(node.operand)].constant)
                link(loop, target, right)
                pending.append((node.operand, loop, loop, one, one))
            elif isinstance(node, Star):
                start, end = next(fresh), next(fresh)
                link(source, start, mul(left, constant))
                link(end, start, constant)
                link(end, target, mul(constant, right))
                pending.append((node.operand, start, end, one, one))
            else:
                assert isinstance(node, Product)
                first, second = node.operands
                head, tail = facts[id(first)], facts[id(second)]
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
        return Unfolded(facts[id(root)].constant, arcs, next(fresh))


Arc = GraphArc
