"""Writes labels: a plain word as an attribute, and all else as elements, as the report advises."""

from typing import Any

from fsmxml._base.lexical import BLANKS
from fsmxml.algebra.letters import Letter
from fsmxml.algebra.monoids import words_of
from fsmxml.algebra.semirings import SeriesSemiring
from fsmxml.expressions.trees import operands, post_order
from fsmxml.formats.xml.old.markup import Markup
from fsmxml.formats.xml.old.restating import Sides
from fsmxml.model import Expression, LeftExtMul, MonElmt, One, Product, RightExtMul, Star, Sum, Zero

_NAMES = {Sum: "sum", Product: "product", Star: "star", Zero: "zero", One: "identity"}


def letter_text(letter: Letter) -> str:
    if isinstance(letter, tuple):
        return "({},{})".format(*(str(each).replace("\\", "\\\\") for each in letter))
    return str(letter)


def label_markup(
    sides: Sides, type_: SeriesSemiring, on_end: bool
) -> tuple[dict[str, Any], list[Markup]]:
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
        elif element != Markup("identity", {}, []):
            children.append(Markup(name, {}, [element]))
    return {**attributes, "weight": sides.weight and sides.weight.strip(BLANKS)}, children


def _element(root: Expression, type_: SeriesSemiring) -> Markup:
    """The expression has numbers as its weights, and all its words are on one tape."""
    done: dict[int, Markup] = {}
    for node in post_order(root):
        below = [done[id(each)] for each in operands(node)]
        if isinstance(node, MonElmt):
            text = "".join(
                letter_text(letter) for word in words_of(type_.monoid, node) for letter in word
            )
            element = Markup("word", {"value": text}) if text else Markup("identity", {}, [])
        elif isinstance(node, LeftExtMul | RightExtMul):  # numbers commute
            weight = {"weight": (node.weight.value or "").strip(BLANKS)}
            if "weight" in below[0].attributes:
                element = Markup("product", {}, [Markup("identity", weight), below[0]])
            else:
                element = below[0]._replace(attributes=below[0].attributes | weight)
        else:
            element = Markup(_NAMES[type(node)], {}, below)
        done[id(node)] = element
    return done[id(root)]
