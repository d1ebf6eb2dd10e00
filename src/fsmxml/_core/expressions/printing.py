"""Expressions as text. Only forms that Vaucanson reads as we do are written."""

import re
from typing import NamedTuple

from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.quoting import printable
from fsmxml._core.expressions.precedence import Binding, Form, Operand, Part, pieces
from fsmxml._core.expressions.syntax import PUNCTUATION, RUNS, UNTYPED, Spelling, Syntax
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    MonGen,
    One,
    RightExtMul,
    Sort,
    Weight,
)


def text_of(root: Expression | Weight, syntax: Syntax, exact: bool = True) -> str:
    """The text. Unless exact, the brackets that only show how a chain is nested are left out."""
    return "".join(pieces(_Plain(syntax, exact).parts(root)))


def sketch(root: Expression | Weight, syntax: Syntax = UNTYPED, most: int = 60) -> str:
    """The start of the text, for people to read."""
    text = ""
    for piece in pieces(_Plain(syntax, exact=False).parts(root)):
        text += piece
        if len(text) > most:
            return f"{printable(text[:most])}..."
    return printable(text)


class _Plain(NamedTuple):
    """The notation of plain text, with the symbols of one type."""

    syntax: Syntax
    exact: bool

    @property
    def brackets(self) -> tuple[str, str]:
        return self.syntax.operators.open_par, self.syntax.operators.close_par

    def parts(self, root: Expression | Weight) -> list[Part[str]]:
        if not isinstance(root, Weight):
            return [Operand(root, self)]
        if root.expression is not None:
            inner = self.syntax.weights if isinstance(self.syntax.weights, Syntax) else UNTYPED
            return [Operand(root.expression, _Plain(inner, self.exact))]
        text = (root.value or "").strip(BLANKS)
        return [next((name for name, own in self.syntax.named_weights if own == text), text)]

    def shown(self, node: Expression) -> Expression:
        return node

    def sum(self, left: Expression, right: Expression) -> Form[str]:
        return self._chain(Binding.SUM, left, self.syntax.operators.plus_sym, right)

    def product(self, left: Expression, right: Expression) -> Form[str]:
        return self._chain(Binding.PRODUCT, left, self.syntax.operators.times_sym, right)

    def _chain(self, own: Binding, left: Expression, sign: str, right: Expression) -> Form[str]:
        # Text without brackets nests to the left.
        tighter = Binding(own + self.exact)
        return Form(own, [Operand(left, self, own), sign, Operand(right, self, tighter)])

    def star(self, operand: Expression) -> Form[str]:
        sign = self.syntax.operators.star_sym
        return Form(Binding.STARRED, [Operand(operand, self, Binding.ATOM), sign])

    def weighted(self, node: LeftExtMul | RightExtMul) -> Form[str]:
        signs, operand = self.syntax.operators, Operand(node.operand, self, Binding.STARRED)
        weight = [signs.weight_opening, *self.parts(node.weight), signs.weight_closing]
        is_left = isinstance(node, LeftExtMul)
        return Form(Binding.WEIGHTED, [*weight, operand] if is_left else [operand, *weight])

    def zero(self) -> Form[str]:
        return Form(Binding.ATOM, [self.syntax.zero])

    def word(self, node: MonElmt | One) -> Form[str]:
        is_long = isinstance(node, MonElmt) and node.items[1:] and isinstance(node.items[0], MonGen)
        text = _element(node, self.syntax.monoid, self.syntax)
        return Form(Binding.STARRED if is_long else Binding.ATOM, [text])


def _element(node: MonElmt | One | MonGen, spelling: Spelling, syntax: Syntax) -> str:
    if not isinstance(node, MonElmt):
        return spelling.one
    letters = [each for each in node.items if isinstance(each, MonGen)]
    if not letters:
        factors = spelling.factors or (spelling,) * len(node.items)
        pairs = zip(node.items, factors, strict=True)
        return f"({','.join(_element(item, factor, syntax) for item, factor in pairs)})"
    if spelling.alphabet is not None:
        sorts, separator = spelling.alphabet.sorts, spelling.separator
    else:
        rows = [each.components or (each,) for each in letters]
        is_long = any(len(part.value or "") > 1 for row in rows for part in row)
        sorts = (Sort.SYMBOLS if is_long else Sort.LETTERS,) * len(rows[0])
        separator = " " * (is_long and len(sorts) == 1)
    return separator.join(_generator(each, sorts, syntax) for each in letters)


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
