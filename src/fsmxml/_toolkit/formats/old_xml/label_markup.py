"""Writes labels: a plain word as an attribute, and all else as elements, as the report advises."""

from typing import assert_never

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._toolkit.formats.old_xml.markup import Markup
from fsmxml._toolkit.formats.old_xml.writable_form import Sides
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    One,
    Product,
    RightExtMul,
    Star,
    Sum,
    Weight,
    Zero,
)

_IDENTITY = Markup("identity", {})


def letter_text(letter: Letter) -> str:
    if isinstance(letter, tuple):
        return "({},{})".format(*(str(each).replace("\\", "\\\\") for each in letter))
    return str(letter)


def label_markup(
    sides: Sides, type_: SeriesSemiring, on_end: bool
) -> tuple[dict[str, object], list[Markup]]:
    """The attributes and the children that give an arrow this label."""
    inner = type_.semiring if isinstance(type_.semiring, SeriesSemiring) else None
    tapes = [("label", sides.first, type_)]
    if inner or len(type_.tapes) == 2:
        tapes = [("in", sides.first, type_), ("out", sides.second, inner or type_)]
    attributes, children = {}, []
    for name, body, own in tapes:
        element = _element(body, own)
        text = element.attributes["value"] if element.attributes.keys() == {"value"} else ""
        # On an initial or a final arrow, a bare 1 would be the empty word.
        if text.isalnum() and not (on_end and text == "1"):
            attributes[name] = text
        elif element != _IDENTITY:
            children.append(Markup(name, {}, [element]))
    return {**attributes, "weight": sides.weight and sides.weight.strip(BLANKS)}, children


def _element(root: Expression, type_: SeriesSemiring) -> Markup:
    """The expression has numbers as its weights, and all its words are on one tape."""
    return fold_operators(root, lambda node, below: _node(node, list(below), type_))


def _node(node: Basic, below: list[Markup], type_: SeriesSemiring) -> Markup:
    match node:
        case MonElmt():
            text = "".join(letter_text(x) for word in words_of(type_.monoid, node) for x in word)
            return Markup("word", {"value": text}) if text else _IDENTITY
        case One():
            return _IDENTITY
        case Zero():
            return Markup("zero", {})
        case Sum():
            return Markup("sum", {}, below)
        case Product():
            return Markup("product", {}, below)
        case Star():
            return Markup("star", {}, below)
        case LeftExtMul():
            return _weighted(below[0], node.weight, "leftWeight")
        case RightExtMul():
            return _weighted(below[0], node.weight, "rightWeight")
        case _:
            assert_never(node)


def _weighted(element: Markup, weight: Weight, side: str) -> Markup:
    """The XSD gives a leaf one weight, an operator one on each side, and zero none."""
    if element.name == "zero":
        return element
    text = (weight.value or "").strip(BLANKS)
    name = "weight" if element.name in ("word", "identity") else side
    if name in element.attributes:  # numbers commute, so the side does not matter
        return Markup("product", {}, [Markup("identity", {"weight": text}), element])
    return element._replace(attributes=element.attributes | {name: text})
