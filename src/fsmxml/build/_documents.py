"""Standalone expressions, and documents."""

import re
from typing import TypeVar

from fsmxml._core.base.notes import note
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import quote
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._core.rules.objects import only_item, require_valid
from fsmxml._core.rules.versions import new_document
from fsmxml.build._details import Fields, with_fields
from fsmxml.build._expressions import AnyLabel
from fsmxml.build._labels import LabelMaker
from fsmxml.build._value_types import GivenWeights, make_value_type
from fsmxml.model import Automaton, Document, Monoid, RegExp, TypedRegExp

_W = TypeVar("_W")
_DOCUMENT_DEPTH = 1  # how deep the root element lies in a file
_REGEXP_DEPTH = 2  # how deep <regExp> lies
_LOOKS_LIKE_AN_EXPRESSION = re.compile(
    r"[\w)]\s*\*"  # a star, as in a*
    r"|[\w)]\s*[+|]\s*[\w({<]"  # a sum, as in a+b or a|b
    r"|[<{][-+0-9./]+[>}]"  # a weight, as in {2} or <2>
    r"|\(.+\)"  # brackets
).search


def regexp(
    weights: GivenWeights[_W],
    monoid: Monoid,
    expression: AnyLabel[_W],
    *,
    name: str | None = None,
    fields: Fields | None = None,
) -> RegExp:
    """Build a standalone expression.

    Args:
        weights: The semiring.
        monoid: The monoid.
        expression: An ``Expr``, or a literal word. For the text of an expression, give
            ``parse(text)``. A str that looks like such a text draws a warning.
        name: The expression's name.
        fields: Any other fields of the ``RegExp``.

    Raises:
        ValidationError: A letter or a weight does not fit the type.
        ParseError: A text is not an expression of the type.
    """
    if isinstance(expression, str) and _LOOKS_LIKE_AN_EXPRESSION(expression):
        note(
            f"{quote(expression)} is taken as a literal word; write parse(...) for an expression, "
            "or word(...) to confirm this"
        )
    label_maker = LabelMaker(make_value_type(weights, monoid))
    body = label_maker.make_label(expression).expression
    value_type = label_maker.complete_value_type([body])
    result = RegExp(
        name=as_python(name), value_type=value_type, typed_reg_exp=TypedRegExp(expression=body)
    )
    result = with_fields(result, fields, _REGEXP_DEPTH)
    require_valid(result)
    return result


def document(*items: Automaton | RegExp | Document, fields: Fields | None = None) -> Document:
    """Build a document that holds these automata and expressions.

    Raises:
        ValidationError: One of them is invalid.

    Examples:
        >>> pattern = build.regexp(build.B, build.letters(), build.parse("ab*"))
        >>> print(build.document(pattern, fsmxml.to_automaton(pattern)))
        document with 1 automaton and 1 expression
    """
    contents = [only_item(item) if isinstance(item, Document) else item for item in items]
    result = new_document(WatchedList(contents))
    return require_valid(with_fields(result, fields, _DOCUMENT_DEPTH))
