"""Writes labels: a plain word as an attribute, and all else as elements, as the report advises."""

from typing import assert_never

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._toolkit.formats.old_xml.markup import Markup
from fsmxml._toolkit.formats.old_xml.writable_form import SplitLabel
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
        first, second = (str(component).replace("\\", "\\\\") for component in letter)
        return f"({first},{second})"
    return str(letter)


def label_markup(
    label: SplitLabel, series: SeriesSemiring, is_end: bool
) -> tuple[dict[str, object], list[Markup]]:
    """The attributes and the children that give an arrow this label.

    ``is_end`` says that it is an initial or a final arrow.
    """
    if isinstance(series.semiring, SeriesSemiring):
        tapes = [("in", label.input, series), ("out", label.output, series.semiring)]
    elif len(series.tapes) == 2:
        tapes = [("in", label.input, series), ("out", label.output, series)]
    else:
        tapes = [("label", label.input, series)]
    attributes: dict[str, object] = {}
    children = []
    for name, expression, tape_series in tapes:
        markup = _expression_markup(expression, tape_series)
        is_unweighted_word = markup.attributes.keys() == {"value"}
        text = markup.attributes["value"] if is_unweighted_word else ""
        # On an initial or a final arrow, a bare 1 would be the empty word.
        if text.isalnum() and not (is_end and text == "1"):
            attributes[name] = text
        elif markup != _IDENTITY:
            children.append(Markup(name, {}, [markup]))
    if label.weight is not None:
        attributes["weight"] = label.weight.strip(BLANKS)
    return attributes, children


def _expression_markup(root: Expression, series: SeriesSemiring) -> Markup:
    """The expression must have numbers as its weights, and all its words on one tape."""
    return fold_operators(root, lambda node, operands: _node_markup(node, list(operands), series))


def _node_markup(node: Basic, operands: list[Markup], series: SeriesSemiring) -> Markup:
    match node:
        case MonElmt():
            words = words_of(series.monoid, node)
            text = "".join(letter_text(letter) for word in words for letter in word)
            return Markup("word", {"value": text}) if text else _IDENTITY
        case One():
            return _IDENTITY
        case Zero():
            return Markup("zero", {})
        case Sum():
            return Markup("sum", {}, operands)
        case Product():
            return Markup("product", {}, operands)
        case Star():
            return Markup("star", {}, operands)
        case LeftExtMul():
            return _add_weight(operands[0], node.weight, "leftWeight")
        case RightExtMul():
            return _add_weight(operands[0], node.weight, "rightWeight")
        case _:
            assert_never(node)


def _add_weight(markup: Markup, weight: Weight, side: str) -> Markup:
    """The XSD gives a leaf one weight, an operator one on each side, and zero none."""
    if markup.name == "zero":
        return markup
    text = (weight.value or "").strip(BLANKS)
    attribute = "weight" if markup.name in ("word", "identity") else side
    if attribute in markup.attributes:
        # A second weight becomes a factor. Numbers commute, so its side does not matter.
        return Markup("product", {}, [Markup("identity", {"weight": text}), markup])
    return markup._replace(attributes=markup.attributes | {attribute: text})
