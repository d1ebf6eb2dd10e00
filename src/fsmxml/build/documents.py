"""Standalone expressions, and documents."""

from typing import TypeVar

from fsmxml.build.details import Fields, with_fields
from fsmxml.build.expressions import AnyLabel
from fsmxml.build.label_maker import LabelMaker
from fsmxml.build.type_makers import Weights, checked
from fsmxml.mixins.watched import WatchedList
from fsmxml.model import Automaton, Document, Monoid, RegExp, Semiring, TypedRegExp
from fsmxml.rules.objects import require_valid

_W = TypeVar("_W")


def regexp(
    weights: Weights[_W] | Semiring,
    monoid: Monoid,
    expression: AnyLabel[_W],
    *,
    name: str | None = None,
    fields: Fields | None = None,
) -> RegExp:
    """A standalone expression. Raises ValidationError or ParseError."""
    maker = LabelMaker(checked(weights, monoid))
    body = maker.label(expression).expression
    result = RegExp(
        name=name, value_type=maker.closed([body]), typed_reg_exp=TypedRegExp(expression=body)
    )
    result = with_fields(result, fields, 2)
    require_valid(result)
    return result


def document(*items: Automaton | RegExp, fields: Fields | None = None) -> Document:
    """A document that holds these automata and expressions. Raises ValidationError."""
    return require_valid(with_fields(Document(version="1.0", items=WatchedList(items)), fields, 1))
