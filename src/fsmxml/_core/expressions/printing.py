"""Expressions as text. Only forms that Vaucanson reads as we do are written."""

from typing import NamedTuple

from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.quoting import printable, single_quote
from fsmxml._core.expressions.precedence import Form, Operand, Part, Precedence, print_pieces
from fsmxml._core.expressions.signs import is_sign
from fsmxml._core.expressions.syntax import (
    LONG_LETTER_PATTERNS,
    PUNCTUATION,
    UNTYPED,
    Spelling,
    Syntax,
)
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
    """The whole text. Unless ``exact``, a+(b+c) is written a+b+c, and products likewise."""
    return "".join(print_pieces(_TextNotation(syntax, exact).parts_of(root)))


def short_text_of(root: Expression | Weight, syntax: Syntax = UNTYPED, max_length: int = 60) -> str:
    """The start of the text, for people to read."""
    text = ""
    for piece in print_pieces(_TextNotation(syntax, exact=False).parts_of(root)):
        text += piece
        if len(text) > max_length:
            return f"{printable(text[:max_length])}..."
    return printable(text)


class _TextNotation(NamedTuple):
    """The notation of plain text, with the symbols of one type."""

    syntax: Syntax
    exact: bool

    @property
    def brackets(self) -> tuple[str, str]:
        return self.syntax.operators.open_par, self.syntax.operators.close_par

    def parts_of(self, root: Expression | Weight) -> list[Part[str]]:
        """What to print for an expression, or for the inside of a weight."""
        if not isinstance(root, Weight):
            return [Operand(root, self)]
        if root.expression is not None:
            weights = self.syntax.weights
            inner_syntax = weights if isinstance(weights, Syntax) else UNTYPED
            return [Operand(root.expression, _TextNotation(inner_syntax, self.exact))]
        text = (root.value or "").strip(BLANKS)
        for name, named_text in self.syntax.named_weights:
            if named_text == text:
                return [name]
        return [text]

    def simplify(self, node: Expression) -> Expression:
        return node

    def sum(self, left: Expression, right: Expression) -> Form[str]:
        return self._infix(Precedence.SUM, left, self.syntax.operators.plus_sym, right)

    def product(self, left: Expression, right: Expression) -> Form[str]:
        return self._infix(Precedence.PRODUCT, left, self.syntax.operators.times_sym, right)

    def _infix(
        self, precedence: Precedence, left: Expression, sign: str, right: Expression
    ) -> Form[str]:
        # Text without brackets nests to the left. To read back as the same tree, the right operand
        # needs brackets even if it has the same operator.
        right_precedence = Precedence(precedence + 1) if self.exact else precedence
        parts: list[Part[str]] = [
            Operand(left, self, precedence),
            sign,
            Operand(right, self, right_precedence),
        ]
        return Form(precedence, parts)

    def star(self, operand: Expression) -> Form[str]:
        sign = self.syntax.operators.star_sym
        return Form(Precedence.STARRED, [Operand(operand, self, Precedence.ATOM), sign])

    def weighted(self, node: LeftExtMul | RightExtMul) -> Form[str]:
        operators = self.syntax.operators
        operand = Operand(node.operand, self, Precedence.STARRED)
        weight = [operators.weight_opening, *self.parts_of(node.weight), operators.weight_closing]
        if isinstance(node, LeftExtMul):
            return Form(Precedence.WEIGHTED, [*weight, operand])
        return Form(Precedence.WEIGHTED, [operand, *weight])

    def zero(self) -> Form[str]:
        return Form(Precedence.ATOM, [self.syntax.zero])

    def word(self, node: MonElmt | One) -> Form[str]:
        text = _format_element(node, self.syntax.monoid, self.syntax)
        if isinstance(node, MonElmt) and len(node.items) > 1 and isinstance(node.items[0], MonGen):
            # A word of several letters needs brackets under a star, since ab* is a.b*.
            return Form(Precedence.STARRED, [text])
        return Form(Precedence.ATOM, [text])


def _format_element(node: MonElmt | One | MonGen, spelling: Spelling, syntax: Syntax) -> str:
    if not isinstance(node, MonElmt):
        return spelling.one
    letters = [item for item in node.items if isinstance(item, MonGen)]
    if not letters:
        # This is an element of a product. With no type, each factor is spelled as the whole is.
        factors = spelling.factors or (spelling,) * len(node.items)
        texts = [
            _format_element(item, factor, syntax)
            for item, factor in zip(node.items, factors, strict=True)
        ]
        return f"({','.join(texts)})"
    if spelling.alphabet is not None:
        sorts = spelling.alphabet.sorts
        separator = spelling.separator
    else:
        sorts = _guess_sorts(letters)
        separator = " " if sorts == (Sort.SYMBOLS,) else ""
    # A bare sign would draw a note where no alphabet lists it. Text with no type is never parsed.
    has_type = syntax.weights is not None
    escapes_signs = has_type and spelling.alphabet is not None and not spelling.alphabet.is_listed
    return separator.join(
        _format_letter(letter, sorts, syntax, escapes_signs) for letter in letters
    )


def _guess_sorts(letters: list[MonGen]) -> tuple[Sort, ...]:
    """With no type, letters are taken for symbols if any is longer than one character."""
    dimension = len(letters[0].components) if letters[0].components else 1
    for letter in letters:
        for component in letter.components or (letter,):
            if component.value and len(component.value) > 1:
                return (Sort.SYMBOLS,) * dimension
    return (Sort.LETTERS,) * dimension


def _format_letter(
    generator: MonGen, sorts: tuple[Sort, ...], syntax: Syntax, escapes_signs: bool
) -> str:
    if generator.value is not None:
        return _format_simple_letter(generator.value, sorts[0], syntax.tokens, escapes_signs)
    # Inside a tuple only its own punctuation could be misread.
    reserved = frozenset((*PUNCTUATION, syntax.operators.spaces_sym))
    texts = [
        _format_simple_letter(component.value, sort, reserved, escapes_signs)
        for component, sort in zip(generator.components, sorts, strict=True)
    ]
    return f"({','.join(texts)})"


def _format_simple_letter(
    text: str, sort: Sort, reserved: frozenset[str], escapes_signs: bool
) -> str:
    """Write a letter bare if it reads back so, and otherwise escape or quote it."""
    if not SORTS[sort].keeps_spaces:
        text = text.strip(BLANKS)
    if escapes_signs and is_sign(text):
        return f"\\{text}"
    reads_as_one_letter = (
        LONG_LETTER_PATTERNS[sort].fullmatch(text)
        if sort in LONG_LETTER_PATTERNS
        else not text.isspace()
    )
    if reads_as_one_letter and not any(token.startswith(text) for token in reserved):
        return text
    if len(text) == 1:
        return f"\\{text}"
    return single_quote(text)
