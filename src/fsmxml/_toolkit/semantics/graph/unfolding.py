"""Turns a label into arcs that each carry one word for each tape, and a weight.

An expression is split into its constant term and its proper part. Only the proper part becomes
states, so no cycle of empty words arises inside a label, and a star is summed where it stands.
"""

from collections.abc import Sequence
from functools import reduce
from operator import add
from typing import Any, Generic, NamedTuple, TypeAlias, assert_never

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.base import limits
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._toolkit.semantics.exact import to_exact
from fsmxml._toolkit.semantics.graph.graphs import GraphArc
from fsmxml._toolkit.semantics.graph.weightings import (
    Weighting,
    as_weight,
    no_star_error,
    too_large_error,
)
from fsmxml.model import Expression, LeftExtMul, MonElmt, One, Product, RightExtMul, Star, Sum, Zero

# The states of an unfolded label are numbered in this way.
ENTRY = 0
EXIT = 1
FIRST_INNER_STATE = 2


class UnfoldedLabel(NamedTuple, Generic[W]):
    """A label as a small graph from ENTRY to EXIT. No arc enters ENTRY, and none leaves EXIT.

    Attributes:
        constant: The weight of the empty word, which the arcs leave out.
        state_count: The number of states, with ENTRY and EXIT.
    """

    constant: W
    arcs: list[GraphArc[W]]
    state_count: int = FIRST_INNER_STATE


class SeriesSummary(NamedTuple, Generic[W]):
    """What unfolding needs to know about the series that an expression denotes.

    Attributes:
        constant: The weight of the empty word.
        has_proper_part: Whether any other word may have a weight.
        monomial: The words and their weight, if the expression is a single term.
    """

    constant: W
    has_proper_part: bool
    monomial: tuple[Words, W] | None = None


class AnnotatedNode(NamedTuple, Generic[W]):
    """A node of an expression with its summary.

    Attributes:
        size: The number of nodes in the expression, once every shared one is written out.
    """

    node: Basic
    summary: SeriesSummary[W]
    operands: Sequence["AnnotatedNode[W]"]
    size: int


class Unfolder(Generic[W]):
    """Unfolds the labels of one automaton, each distinct one once."""

    def __init__(self, type_: SeriesSemiring, weighting: Weighting[W]) -> None:
        self.type = type_
        self.weighting = weighting
        self.operations = weighting.operations
        exact_weighting: Weighting | None = weighting.exact
        self._exact_unfolder = None
        if exact_weighting is not None:
            self._exact_unfolder = type(self)(type_, exact_weighting)
        self._empty: Words = ((),) * len(type_.tapes)
        # The key is the id of an expression. The value holds the expression too, so that no other
        # object can get that id.
        self._cache: dict[int, tuple[Expression, UnfoldedLabel[W]]] = {}

    def unfold(self, root: Expression) -> UnfoldedLabel[W]:
        """Raises EvaluationError."""
        if id(root) in self._cache:
            _, label = self._cache[id(root)]
            return label
        label = self._unfold_weighted_word(root) or self._unfold_any_label(root)
        self._cache[id(root)] = root, label
        return label

    def total(self, weights: list[W]) -> W:
        """The sum of the weights, which is rounded only once."""
        if self._exact_unfolder is None or len(weights) == 1:
            return reduce(self.operations.add, weights)
        return self._round(self._exact_unfolder.total(list(map(to_exact, weights))))

    def build_arcs(self, root: AnnotatedNode[W]) -> UnfoldedLabel[W]:
        """Unfold a label whose nodes have their summaries. A subclass may choose other arcs."""
        return _ArcBuilder(self.weighting, self._empty).build(root)

    def summarize_undefined_star(self, node: Star, operand_constant: W) -> SeriesSummary[W]:
        """Refuse a star that has no value. A subclass may allow it."""
        raise no_star_error(node, self.type.numbers, self.weighting.number(operand_constant))

    def _unfold_weighted_word(self, root: Expression) -> UnfoldedLabel[W] | None:
        """A short cut for a word with at most one weight, which nearly all labels are."""
        word = root.operand if isinstance(root, LeftExtMul) else root
        if not isinstance(word, MonElmt | One):
            return None
        weight = self.operations.one
        if isinstance(root, LeftExtMul):
            weight = self.weighting.value(root.weight)
        words = words_of(self.type.monoid, word)
        zero = self.operations.zero
        if weight == zero or not any(words):
            return UnfoldedLabel(weight, [])
        return UnfoldedLabel(zero, [GraphArc(ENTRY, EXIT, words, weight)])

    def _unfold_any_label(self, root: Expression) -> UnfoldedLabel[W]:
        if self._exact_unfolder is None:
            return self.build_arcs(fold_operators(root, self._annotate))
        # Floating-point weights are combined exactly, so that rounding drops no arc or star.
        exact_label = self._exact_unfolder._unfold_any_label(root)
        arcs = [
            GraphArc(source, target, words, self._round(weight))
            for source, target, words, weight in exact_label.arcs
        ]
        return UnfoldedLabel(self._round(exact_label.constant), arcs, exact_label.state_count)

    def _round(self, exact_weight: Any) -> W:
        weight: W = as_weight(self.type.numbers, exact_weight)
        return weight

    def _annotate(self, node: Basic, operands: Sequence[AnnotatedNode[W]]) -> AnnotatedNode[W]:
        size = 1 + sum(operand.size for operand in operands)
        if size > limits.MAX_EXPRESSION_SIZE:
            raise too_large_error()
        summary = self._summarize(node, [operand.summary for operand in operands])
        return AnnotatedNode(node, summary, operands, size)

    def _summarize(self, node: Basic, operands: list[SeriesSummary[W]]) -> SeriesSummary[W]:
        operations = self.operations
        match node:
            case MonElmt() | One():
                return self._summarize_monomial(words_of(self.type.monoid, node), operations.one)
            case Zero():
                return self._summarize_monomial(self._empty, operations.zero)
            case Sum():
                left, right = operands
                constant = operations.add(left.constant, right.constant)
                return SeriesSummary(constant, left.has_proper_part or right.has_proper_part)
            case Product():
                left, right = operands
                return self._summarize_product(left, right)
            case LeftExtMul(weight):
                scalar = self._summarize_monomial(self._empty, self.weighting.value(weight))
                return self._summarize_product(scalar, operands[0])
            case RightExtMul(weight):
                scalar = self._summarize_monomial(self._empty, self.weighting.value(weight))
                return self._summarize_product(operands[0], scalar)
            case Star():
                (operand,) = operands
                star = operations.star(operand.constant)
                if star is None:
                    return self.summarize_undefined_star(node, operand.constant)
                return SeriesSummary(star, operand.has_proper_part)
            case _:
                assert_never(node)

    def _summarize_monomial(self, words: Words, weight: W) -> SeriesSummary[W]:
        zero = self.operations.zero
        is_proper = any(words) and weight != zero
        constant = zero if is_proper else weight
        return SeriesSummary(constant, is_proper, (words, weight))

    def _summarize_product(
        self, left: SeriesSummary[W], right: SeriesSummary[W]
    ) -> SeriesSummary[W]:
        multiply, zero = self.operations.multiply, self.operations.zero
        if left.monomial and right.monomial:
            left_words, left_weight = left.monomial
            right_words, right_weight = right.monomial
            words = tuple(map(add, left_words, right_words))
            return self._summarize_monomial(words, multiply(left_weight, right_weight))
        constant = multiply(left.constant, right.constant)
        for factor in left, right:
            if not factor.has_proper_part and factor.constant == zero:
                return SeriesSummary(constant, has_proper_part=False)
        return SeriesSummary(constant, left.has_proper_part or right.has_proper_part)


_Task: TypeAlias = tuple[AnnotatedNode[W], int, int, W, W]
"""A node, a source, a target, a left weight and a right weight.

The proper part of the node is to lead from the source to the target, multiplied on each side by
that side's weight.
"""


class _ArcBuilder(Generic[W]):
    """Makes the arcs of one label. It has a stack of tasks, as labels nest too deep to recurse."""

    def __init__(self, weighting: Weighting[W], empty: Words) -> None:
        self._weighting = weighting
        self._zero = weighting.operations.zero
        self._one = weighting.operations.one
        self._multiply = weighting.operations.multiply
        self._empty = empty
        self._arcs: list[GraphArc[W]] = []
        self._state_count = FIRST_INNER_STATE
        self._tasks: list[_Task[W]] = []

    def build(self, root: AnnotatedNode[W]) -> UnfoldedLabel[W]:
        tasks, multiply = self._tasks, self._multiply
        tasks.append((root, ENTRY, EXIT, self._one, self._one))
        while tasks:
            task = tasks.pop()
            (node, summary, operands, _), source, target, left_weight, right_weight = task
            if not summary.has_proper_part:
                continue
            if summary.monomial:
                words, own_weight = summary.monomial
                arc_weight = multiply(multiply(left_weight, own_weight), right_weight)
                self._add_arc(source, target, words, arc_weight)
                continue
            match node:
                case Sum():
                    for operand in reversed(operands):  # The last task is the first to be done.
                        tasks.append((operand, source, target, left_weight, right_weight))
                case LeftExtMul(weight):
                    left_weight = multiply(left_weight, self._weighting.value(weight))
                    tasks.append((operands[0], source, target, left_weight, right_weight))
                case RightExtMul(weight):
                    right_weight = multiply(self._weighting.value(weight), right_weight)
                    tasks.append((operands[0], source, target, left_weight, right_weight))
                case Star():
                    self._unfold_star(*task)
                case Product():
                    self._unfold_product(*task)
                case MonElmt() | One() | Zero():
                    raise AssertionError("a leaf is a monomial")
                case _:
                    assert_never(node)
        return UnfoldedLabel(root.summary.constant, self._arcs, self._state_count)

    def _unfold_star(
        self, star: AnnotatedNode[W], source: int, target: int, left_weight: W, right_weight: W
    ) -> None:
        """For an operand with the constant k and the proper part P, the arcs spell k*(Pk*)+."""
        (operand,) = star.operands
        constant, empty = star.summary.constant, self._empty
        if constant == self._zero:
            # The star has no value, so the operand's constant stays as a loop of the empty word.
            start = end = self._new_state()
            self._add_arc(source, start, empty, left_weight)
            self._add_arc(start, start, empty, operand.summary.constant)
            self._add_arc(start, target, empty, right_weight)
        else:
            start, end = self._new_state(), self._new_state()
            self._add_arc(source, start, empty, self._multiply(left_weight, constant))
            self._add_arc(end, start, empty, constant)
            self._add_arc(end, target, empty, self._multiply(constant, right_weight))
        self._tasks.append((operand, start, end, self._one, self._one))

    def _unfold_product(
        self, product: AnnotatedNode[W], source: int, target: int, left_weight: W, right_weight: W
    ) -> None:
        """A path goes through the proper parts of both factors, or skips one for its constant."""
        first, second = product.operands
        first_constant, second_constant = first.summary.constant, second.summary.constant
        multiply, empty, tasks = self._multiply, self._empty, self._tasks
        if not first.summary.has_proper_part:
            left_weight = multiply(left_weight, first_constant)
            tasks.append((second, source, target, left_weight, right_weight))
            return
        if not second.summary.has_proper_part:
            right_weight = multiply(second_constant, right_weight)
            tasks.append((first, source, target, left_weight, right_weight))
            return
        after_first = before_second = self._new_state()
        if first_constant != self._zero and second_constant != self._zero:
            # With a single state between the factors, a path could skip both of them.
            before_second = self._new_state()
            self._add_arc(after_first, before_second, empty, self._one)
        self._add_arc(source, before_second, empty, multiply(left_weight, first_constant))
        self._add_arc(after_first, target, empty, multiply(second_constant, right_weight))
        tasks.append((second, before_second, target, self._one, right_weight))
        tasks.append((first, source, after_first, left_weight, self._one))

    def _new_state(self) -> int:
        self._state_count += 1
        return self._state_count - 1

    def _add_arc(self, source: int, target: int, words: Words, weight: W) -> None:
        if weight != self._zero:
            self._arcs.append(GraphArc(source, target, words, weight))
