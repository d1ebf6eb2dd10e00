"""Unfolds labels for people to read: an arc for each term, and no state that can be avoided."""

from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.expressions.operators import fold_operators
from fsmxml._toolkit.semantics.graph.graphs import GraphArc
from fsmxml._toolkit.semantics.graph.polynomials import Polynomial, PolynomialExpander
from fsmxml._toolkit.semantics.graph.unfolding import (
    ENTRY,
    EXIT,
    AnnotatedNode,
    SeriesSummary,
    UnfoldedLabel,
    Unfolder,
)
from fsmxml._toolkit.semantics.graph.weightings import Weighting
from fsmxml.model import Star, Weight

_MAX_PRODUCT_TERMS = 64  # A product of two sums is multiplied out only up to this many terms.
_MAX_ADDED_LETTERS = 10_000  # Multiplying out may lengthen a label by this many letters.


class TermUnfolder(Unfolder[W]):
    """Gives each term of a label an arc, unless the label has a star or would grow too much.

    A star that has no value is no error here: it becomes a cycle of empty words.
    """

    def summarize_undefined_star(self, node: Star, operand_constant: W) -> SeriesSummary[W]:
        return SeriesSummary(self.operations.zero, has_proper_part=True)

    def build_arcs(self, root: AnnotatedNode[W]) -> UnfoldedLabel[W]:
        if root.summary.monomial:
            return super().build_arcs(root)
        terms = fold_operators(root.node, _TermExpander(self.type, self.weighting).expand_node)
        if terms is None:
            return super().build_arcs(root)
        zero = self.operations.zero
        arcs = [
            GraphArc(ENTRY, EXIT, words, weight)
            for words, weight in terms
            if any(words) and weight != zero
        ]
        return UnfoldedLabel(root.summary.constant, arcs)


class _TermExpander(PolynomialExpander[W]):
    """Expands one label, and keeps like terms apart, as they were written."""

    def __init__(self, type_: SeriesSemiring, weighting: Weighting[W]) -> None:
        super().__init__(type_, weighting.operations.one, weighting.operations.multiply)
        self._weighting = weighting
        self._added_letters = 0

    def weight_value(self, weight: Weight) -> W:
        return self._weighting.value(weight)

    def allow_product(self, left: Polynomial[W], right: Polynomial[W]) -> bool:
        if len(left) > 1 and len(right) > 1 and len(left) * len(right) > _MAX_PRODUCT_TERMS:
            return False
        # The product has a copy of each factor's letters for each term of the other factor.
        if len(right) != 1:
            self._added_letters += _count_letters(left) * (len(right) - 1)
        if len(left) != 1:
            self._added_letters += _count_letters(right) * (len(left) - 1)
        return self._added_letters <= _MAX_ADDED_LETTERS


def _count_letters(terms: Polynomial) -> int:
    return sum(len(word) for term in terms for word in term.words)
