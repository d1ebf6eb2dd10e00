"""``parse_expression`` and ``format_expression``."""

from copy import deepcopy

from fsmxml._core.base import limits
from fsmxml._core.binding.further_meaning import refuse_further_meaning
from fsmxml._core.expressions.parsing import parse
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import TYPED_REG_EXP_DEPTH, count_elements, fit_depth_limit
from fsmxml._core.rules.objects import only_item, require_valid
from fsmxml.errors import UsageError, ValidationError
from fsmxml.model import (
    Document,
    Expression,
    Label,
    MonoidType,
    One,
    RegExp,
    TypedRegExp,
    ValueType,
)


def parse_expression(text: str, value_type: ValueType) -> RegExp:
    """Return the expression that the text spells, in the symbols of the type's ``writingData``.

    Sums and products nest to the left. If that is too deep for a file, they are balanced.

    Raises:
        ParseError: The text is not an expression of this type.
        ValidationError: The type is invalid, or the expression nests too deeply.

    Examples:
        >>> over_z = build.value_type(build.Z, build.letters("ab"))
        >>> print(fsmxml.parse_expression("{2}ab* + 1", over_z))
        {2}a.b*+1
    """
    if not isinstance(text, str):
        raise TypeError(f"expected the text as a str, not {type(text).__name__}")
    _require_valid_in_type(One(), value_type)  # this checks the type alone
    body = fit_depth_limit(parse(text, Syntax.of(value_type)), TYPED_REG_EXP_DEPTH)
    result = RegExp(value_type=deepcopy(value_type), typed_reg_exp=TypedRegExp(expression=body))
    require_valid(result, rules=False)
    return result


def format_expression(
    expression: RegExp | Document | Label | Expression, value_type: ValueType | None = None
) -> str:
    """Return the whole text of an expression, which ``parse_expression`` reads as the same tree.

    ``str`` is for people instead. It leaves out brackets that only show how a sum nests, and it
    stops after 400 characters.

    Args:
        expression: A standalone expression, or a label or a part of one.
        value_type: The type of a label, which its automaton holds.

    Examples:
        >>> (plural,) = fsmxml.load("docs/examples/plural.xml").automata
        >>> fsmxml.format_expression(plural.transitions[0].label, plural.value_type)
        '(a,a)'
    """
    if isinstance(expression, Document):
        item = only_item(expression)
        if not isinstance(item, RegExp):
            raise UsageError("this document holds an automaton; to_expression gives its expression")
        expression = item
    if isinstance(expression, RegExp):
        require_valid(expression)
        if not value_type:
            value_type = expression.value_type
    if value_type is None:
        raise UsageError("pass the automaton's value_type with a label, or use str(label)")
    body = expression.expression if isinstance(expression, Label | RegExp) else expression
    _require_valid_in_type(body, value_type)
    refuse_further_meaning(expression, "an expression's text")
    if count_elements(body) > limits.MAX_EXPRESSION_SIZE:
        raise UsageError(f"the expression has more than {limits.MAX_EXPRESSION_SIZE:,} nodes")
    return text_of(body, Syntax.of(value_type))


def _require_valid_in_type(body: Expression, value_type: ValueType) -> None:
    """Raise ValidationError unless the type is valid and the expression is of that type."""
    standalone = RegExp(value_type=value_type, typed_reg_exp=TypedRegExp(expression=body))
    try:
        require_valid(standalone)
    except ValidationError as error:
        # A label may have the unit monoid, though a standalone expression may not, so that one
        # error is let through. An invalid type may be any object, and may lack these attributes.
        monoid = getattr(value_type, "monoid", None)
        is_unit = getattr(monoid, "type", None) is MonoidType.UNIT
        if not is_unit or len(error.report.errors) > 1:
            raise
