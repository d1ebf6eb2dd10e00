"""Makes a builder's labels, and refuses those that do not fit its value type.

``LabelMaker.make_label`` first turns what the user gave into an expression of the model. Then
``_check_letters_and_weights`` runs the same rules on it that a loaded file must pass. That is how
a letter that is not in the alphabet is refused: ``check_letter`` in ``_core/rules/generators.py``
reports ``unknown-letter``, and the finding is raised here as a ValidationError.

There are two other cases. In a text that was given to ``parse``, the scanner meets such a letter
first, and raises ParseError. An open alphabet admits every letter of its sort (``_alphabets.py``).
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from numbers import Number
from typing import Any, assert_never

from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, coerce_weight
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.findings import Findings
from fsmxml._core.base.lexical import InvalidValue, NumberTooLarge
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import first_few, shorten
from fsmxml._core.binding.schema_rules import NUMBER_TOO_LARGE
from fsmxml._core.expressions.parsing import parse
from fsmxml._core.expressions.printing import short_text_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import LABEL_DEPTH, balanced_tree, fit_depth_limit
from fsmxml._core.mixins.node import Node
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.items import valid_expression
from fsmxml._core.rules.labels import INVALID_WEIGHT, check_expression
from fsmxml._core.rules.value_types import check_value_type
from fsmxml.build._alphabets import (
    with_open_alphabets_filled,
    with_open_alphabets_taking_any_letter,
)
from fsmxml.build._checks import check_element, raise_if_failed, rule_error
from fsmxml.build._expressions import Expr, Operator, operands_first, parts_of
from fsmxml.build._words import WordMaker
from fsmxml.model import (
    Document,
    Expression,
    Label,
    LeftExtMul,
    One,
    Product,
    RegExp,
    RightExtMul,
    Star,
    Sum,
    ValueType,
    Weight,
    Zero,
)


class LabelMaker:
    """Makes the labels of one automaton or expression. Equal literal labels are one object.

    ``zero_weighted_labels`` holds the expressions that were given with the weight zero. They are
    written as ``<zero/>``, but their letters still join an open alphabet.
    """

    def __init__(
        self, value_type: ValueType, zero_weighted_labels: list[Expression] | None = None
    ) -> None:
        self.value_type = value_type
        self.zero_weighted_labels = zero_weighted_labels or []
        permissive_type = with_open_alphabets_taking_any_letter(value_type)
        self.type = type_of(permissive_type)
        self._syntax = Syntax.of(permissive_type)
        self._context = Context(Findings())
        self._label_type = check_value_type(self._context, permissive_type, None)
        self._word_maker = WordMaker()
        self._literal_labels: dict[object, Label] = {}

    def __reduce__(self) -> tuple[object, ...]:
        # The rules remember by id() which nodes have passed, so a copy must start afresh.
        return LabelMaker, (self.value_type, self.zero_weighted_labels)

    def with_value_type(self, value_type: ValueType) -> "LabelMaker":
        return LabelMaker(value_type, self.zero_weighted_labels)

    def complete_value_type(self, expressions: Iterable[Expression]) -> ValueType:
        """Return a copy of the type whose open alphabets list the letters of these expressions."""
        all_expressions = chain(expressions, self.zero_weighted_labels)
        return with_open_alphabets_filled(self.value_type, self.type, all_expressions)

    def roll_back(self, count: int) -> None:
        """Forget all but the first ``count`` of the labels that were given with the weight zero."""
        if len(self.zero_weighted_labels) > count:
            del self.zero_weighted_labels[count:]
            # A label that is found in this table does not pass through the list again.
            self._literal_labels.clear()

    def show(self, labels: Iterable[Label]) -> str:
        """The first few of the labels, for a message."""
        return first_few(short_text_of(label.expression, self._syntax) for label in labels)

    def make_label(self, given: Any, weight: object = None) -> Label:
        """Return the label ``{weight}given``. Raises ValidationError or ParseError."""
        is_literal = (type(given) is str or _is_literal_word(given)) and _is_literal_weight(weight)
        if not is_literal:
            return self._make_new_label(given, weight, is_literal=False)
        # 1, 1.0 and True are equal as keys, but a semiring may take one and refuse another.
        key = (given, weight, type(weight))
        label = self._literal_labels.get(key)
        if label is None:
            label = self._make_new_label(given, weight, is_literal=True)
            self._literal_labels[key] = label
        return label

    def _make_new_label(self, given: object, weight: object, is_literal: bool) -> Label:
        body = self._make_expression(given, self.type, self._syntax)
        # A literal with a numerical weight is made entirely here, and so it fits the schema.
        fits_schema = is_literal and isinstance(self.type.semiring, NumericalSemiring)
        if not fits_schema:
            _check_against_schema(body)
        self._check_letters_and_weights(body)

        weight = as_python(weight)
        if weight is not None:
            weight_element = self._make_weight(weight, self.type, self._syntax)
            if _is_zero(weight_element, self.type):
                self.zero_weighted_labels.append(body)
                body = Zero()
            elif not is_one(weight_element, self.type):
                body = LeftExtMul(weight=weight_element, operand=body)
                # A series weight has letters of its own, and an expression is now one level deeper.
                if weight_element.expression is not None or not is_literal:
                    _check_against_schema(body)
                    self._check_letters_and_weights(body)

        if isinstance(given, Label):
            return replace(given, expression=body)
        return Label(expression=body)

    def _check_letters_and_weights(self, expression: Expression) -> None:
        """Raise ValidationError for a letter outside its alphabet, or any other broken rule."""
        check_expression(self._context, expression, self._label_type, None)
        findings = self._context.findings
        if findings.failed:
            # The builder can still be used, and its next label must not inherit these findings.
            self._context = Context(Findings())
            raise_if_failed(findings)

    # The methods below take the type and its syntax as arguments, since a series weight is an
    # expression of another type than the label's.

    def _make_expression(self, given: object, type_: SeriesSemiring, syntax: Syntax) -> Expression:
        if isinstance(given, Document):
            given = valid_expression(given)
        if isinstance(given, Label | RegExp):
            return given.expression
        if isinstance(given, Node) and isinstance(given, Expression):
            return given
        if isinstance(given, Expr):
            return self._convert_expr(given, type_, syntax)
        return self._word_maker.make_word(given, type_.monoid)

    def _convert_expr(self, root: Expr[Any], type_: SeriesSemiring, syntax: Syntax) -> Expression:
        converted: dict[int, Expression] = {}  # by the id of the Expr
        for expr in operands_first(root):
            operator, operands, payload = parts_of(expr)
            new_operands = [converted[id(operand)] for operand in operands]
            converted[id(expr)] = self._make_node(operator, payload, new_operands, type_, syntax)
        return fit_depth_limit(converted[id(root)])

    def _make_node(
        self,
        operator: Operator,
        payload: Any,
        operands: list[Expression],
        type_: SeriesSemiring,
        syntax: Syntax,
    ) -> Expression:
        match operator:
            case "+":
                return balanced_tree(Sum, operands)
            case ".":
                return balanced_tree(Product, operands)
            case "*":
                return Star(operand=operands[0])
            case "left":
                weight = self._make_weight(payload, type_, syntax)
                return LeftExtMul(weight=weight, operand=operands[0])
            case "right":
                weight = self._make_weight(payload, type_, syntax)
                return RightExtMul(weight=weight, operand=operands[0])
            case "word":
                return self._word_maker.make_word(payload, type_.monoid)
            case "text":
                return parse(payload, syntax)
            case "zero":
                return Zero()
            case "one":
                return One()
            case _:
                assert_never(operator)

    def _make_weight(self, given: object, type_: SeriesSemiring, syntax: Syntax) -> Weight:
        given = as_python(given)
        semiring = type_.semiring
        if isinstance(semiring, SeriesSemiring):
            assert isinstance(syntax.weights, Syntax)
            return Weight(expression=self._make_series(given, semiring, syntax.weights))
        try:
            return Weight(value=semiring.format(coerce_weight(semiring, given)))
        except NumberTooLarge as error:
            raise rule_error(NUMBER_TOO_LARGE, f"the weight {error.reason}") from None
        except InvalidValue as error:
            message = f"in {semiring}, the weight {shorten(repr(given))} {error.reason}"
            raise rule_error(INVALID_WEIGHT, message, error.hint) from None

    def _make_series(self, given: object, type_: SeriesSemiring, syntax: Syntax) -> Expression:
        """Make the expression of a series weight. A number k stands for k times the empty word."""
        if not isinstance(given, Number):
            return self._make_expression(given, type_, syntax)
        coefficient = self._make_weight(given, type_, syntax)
        if _is_zero(coefficient, type_):
            return Zero()
        if is_one(coefficient, type_):
            return One()
        return LeftExtMul(weight=coefficient, operand=One())


def _check_against_schema(expression: Expression) -> None:
    check_element(Label(expression=expression), depth=LABEL_DEPTH)


def _is_literal_word(given: object) -> bool:
    """Whether it is a word that cannot change, and so can be a key. A list is not one."""
    if type(given) is tuple:
        return all(map(_is_literal_word, given))
    return type(given) in (str, int)


def _is_literal_weight(weight: object) -> bool:
    # The usual types come first, since isinstance is slow with an abstract class.
    return weight is None or type(weight) in (int, float, bool, str) or isinstance(weight, Number)


def _is_zero(weight: Weight, type_: SeriesSemiring) -> bool:
    """Whether the weight is written as the semiring's zero."""
    semiring = type_.semiring
    if isinstance(semiring, NumericalSemiring):
        return weight.value == semiring.format(semiring.zero)
    return isinstance(weight.expression, Zero)


def is_one(weight: Weight, type_: SeriesSemiring) -> bool:
    """Whether the weight is written as the semiring's one."""
    semiring = type_.semiring
    if isinstance(semiring, NumericalSemiring):
        return weight.value == semiring.format(semiring.one)
    return isinstance(weight.expression, One)
