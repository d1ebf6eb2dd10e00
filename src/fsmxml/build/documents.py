"""Standalone expressions, and documents."""

from typing import TypeVar

from fsmxml.build.expressions import AnyLabel
from fsmxml.build.label_maker import LabelMaker
from fsmxml.build.type_makers import Weights, checked
from fsmxml.model import Automaton, Document, Monoid, RegExp, TypedRegExp
from fsmxml.rules.objects import require_valid

_W = TypeVar("_W")


def regexp(
    weights: Weights[_W], monoid: Monoid, expression: AnyLabel[_W], *, name: str | None = None
) -> RegExp:
    """A standalone expression. Raises ValidationError or ParseError."""
    maker = LabelMaker(checked(weights, monoid))
    body = maker.label(expression).expression
    result = RegExp(
        name=name, value_type=maker.closed([body]), typed_reg_exp=TypedRegExp(expression=body)
    )
    require_valid(result)
    return result


def document(*items: Automaton | RegExp) -> Document:
    """A document that holds these automata and expressions. Raises ValidationError."""
    return require_valid(Document(version="1.0", items=list(items)))
