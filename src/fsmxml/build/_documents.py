"""Standalone expressions, and documents."""

import re
from typing import TypeVar

from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import quote
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._core.rules.objects import only_item, require_valid
from fsmxml._generated.tags import VERSION
from fsmxml.build._details import Fields, with_fields
from fsmxml.build._expressions import AnyLabel
from fsmxml.build._labels import LabelMaker
from fsmxml.build._value_types import GivenWeights, checked
from fsmxml.model import Automaton, Document, Monoid, RegExp, TypedRegExp

_W = TypeVar("_W")
_LOOKS_PARSED = re.compile(r"[\w)]\s*(?:\*|[+|]\s*[\w({<])|[<{][-+0-9./]+[>}]|\(.+\)").search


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
    if isinstance(expression, str) and _LOOKS_PARSED(expression):
        note(
            f"{quote(expression)} is taken as a literal word; write parse(...) for an expression, "
            "or word(...) to confirm this"
        )
    maker = LabelMaker(checked(weights, monoid))
    body = maker.label(expression).expression
    result = RegExp(
        name=name, value_type=maker.closed([body]), typed_reg_exp=TypedRegExp(expression=body)
    )
    result = with_fields(result, fields, 2)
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
    own = WatchedList(only_item(each) if isinstance(each, Document) else each for each in items)
    return require_valid(with_fields(Document(version=VERSION, items=own), fields, 1))
