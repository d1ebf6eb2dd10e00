"""Expressions as text. Only forms that Vaucanson reads as we do are written."""

import re
from collections.abc import Iterator
from typing import Any

from fsmxml._base.lexical import BLANKS
from fsmxml._base.quoting import printable
from fsmxml.expressions.syntax import PUNCTUATION, RUNS, UNTYPED, Spelling, Syntax
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    MonGen,
    One,
    Product,
    RightExtMul,
    Sort,
    Star,
    Sum,
    Weight,
    Zero,
)

# How tightly each form binds. An operand is bracketed unless it binds as tightly as is needed.
_SUM, _PRODUCT, _WEIGHTED, _STARRED, _ATOM = range(5)
_BINDING = {Sum: _SUM, Product: _PRODUCT, LeftExtMul: _WEIGHTED, RightExtMul: _WEIGHTED}


def text_of(root: Expression | Weight, syntax: Syntax, exact: bool = True) -> str:
    """The text. Unless exact, the brackets that only show how a chain is nested are left out."""
    return "".join(_pieces(root, syntax, exact))


def sketch(root: Expression | Weight, syntax: Syntax = UNTYPED, most: int = 60) -> str:
    """The start of the text, for people to read."""
    text = ""
    for piece in _pieces(root, syntax, exact=False):
        text += piece
        if len(text) > most:
            return f"{printable(text[:most])}..."
    return printable(text)


def _pieces(root: Expression | Weight, syntax: Syntax, exact: bool) -> Iterator[str]:
    signs = syntax.operators
    pending: list[Any] = [(root, syntax, _SUM)]
    while pending:
        top = pending.pop()
        if isinstance(top, str):
            yield top
            continue
        node, syntax, needed = top
        parts: list[Any]
        if _binding(node) < needed:
            parts = [signs.open_par, (node, syntax, _SUM), signs.close_par]
        elif isinstance(node, Sum | Product):
            own = _BINDING[type(node)]
            sign = signs.plus_sym if isinstance(node, Sum) else signs.times_sym
            left, right = node.operands
            parts = [(left, syntax, own), sign, (right, syntax, own + exact)]
        elif isinstance(node, Star):
            parts = [(node.operand, syntax, _ATOM), signs.star_sym]
        elif isinstance(node, LeftExtMul | RightExtMul):
            weight = [signs.weight_opening, (node.weight, syntax, _SUM), signs.weight_closing]
            operand = (node.operand, syntax, _STARRED)
            parts = [*weight, operand] if isinstance(node, LeftExtMul) else [operand, *weight]
        elif isinstance(node, Weight) and node.expression is not None:
            inner = syntax.weights if isinstance(syntax.weights, Syntax) else UNTYPED
            parts = [(node.expression, inner, _SUM)]
        elif isinstance(node, Weight):
            text = (node.value or "").strip(BLANKS)
            parts = [next((name for name, own in syntax.named_weights if own == text), text)]
        else:
            parts = [
                syntax.zero if isinstance(node, Zero) else _element(node, syntax.monoid, syntax)
            ]
        pending += reversed(parts)


def _binding(node: object) -> int:
    if isinstance(node, Star) or (
        isinstance(node, MonElmt) and len(node.items) > 1 and isinstance(node.items[0], MonGen)
    ):
        return _STARRED
    return _BINDING.get(type(node), _ATOM)


def _element(node: Any, spelling: Spelling, syntax: Syntax) -> str:
    if isinstance(node, One):
        return spelling.one
    if not isinstance(node.items[0], MonGen):
        factors = spelling.factors or (spelling,) * len(node.items)
        pairs = zip(node.items, factors, strict=True)
        return f"({','.join(_element(item, factor, syntax) for item, factor in pairs)})"
    if spelling.alphabet is not None:
        sorts, separator = spelling.alphabet.sorts, spelling.separator
    else:
        rows = [each.components or (each,) for each in node.items]
        is_long = any(len(part.value) > 1 for row in rows for part in row)
        sorts = (Sort.SYMBOLS if is_long else Sort.LETTERS,) * len(rows[0])
        separator = " " * (is_long and len(sorts) == 1)
    return separator.join(_generator(each, sorts, syntax) for each in node.items)


def _generator(generator: MonGen, sorts: tuple[Sort, ...], syntax: Syntax) -> str:
    if generator.value is not None:
        return _letter(generator.value, sorts[0], syntax.tokens)
    # Inside a tuple only its own punctuation could be misread.
    pairs = zip(generator.components, sorts, strict=True)
    inside = frozenset((*PUNCTUATION, syntax.operators.spaces_sym))
    return f"({','.join(_letter(each.value, sort, inside) for each, sort in pairs)})"


def _letter(text: str, sort: Sort, tokens: frozenset[str]) -> str:
    if sort not in (Sort.LETTERS, Sort.SYMBOLS):
        text = text.strip(BLANKS)
    plain = RUNS[sort].fullmatch(text) if sort in RUNS else not text.isspace()
    if plain and not any(token.startswith(text) for token in tokens):
        return text
    return f"\\{text}" if len(text) == 1 else "'" + re.sub(r"['\\]", r"\\\g<0>", text) + "'"
