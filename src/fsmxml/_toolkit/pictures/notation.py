"""Labels and expressions as papers print them: ``⟨2⟩a|x``, ``(a + ε)*``."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from fsmxml._core.algebra.letters import Letter, Letters
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semirings import SeriesSemiring, parse_weight
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.quoting import printable
from fsmxml._core.expressions.precedence import Binding, Form, Operand, Part, pieces
from fsmxml._toolkit.pictures.lettering import COMMA, PLUS, SPACE, Line, Piece, cut
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    NumberSet,
    One,
    RightExtMul,
    Sort,
    Weight,
)

_T = TypeVar("_T")
_EMPTY, _ZERO, _BAR, _STAR, _DOT, _QUOTE, _BLANK = (Piece("sign", c) for c in "ε∅|*·'␣")
_OPEN, _CLOSE, _OPEN_WEIGHT, _CLOSE_WEIGHT, _TIGHT_COMMA = (Piece("sign", c) for c in "()⟨⟩,")
_LIKE_SIGNS = frozenset([*"ε∅|*·'␣()⟨⟩,+…", "eps"])
_LONG = {Sort.INTEGERS, Sort.SYMBOLS}


def formula(expression: Expression, type_: SeriesSemiring) -> Line:
    return cut(pieces([Operand(expression, _Printed(type_))]))


def transition_label(expressions: Iterable[Expression], type_: SeriesSemiring) -> Line:
    """The labels of parallel transitions, as one."""
    return cut(pieces(_between(COMMA, map(_Printed(type_).label, expressions))))


def end_label(expressions: list[Expression], type_: SeriesSemiring) -> Line:
    """The same for initial or final arrows, where the empty word goes without saying."""
    notation = _Printed(type_)
    if len(expressions) == 1 and isinstance(notation.shown(expressions[0]), One):
        return ()

    def term(node: Expression) -> list[Part[Piece]]:
        numerical = type_.tapes and not isinstance(type_.semiring, SeriesSemiring)
        if numerical and isinstance(node, LeftExtMul | RightExtMul) and node.operand == One():
            return [_OPEN_WEIGHT, notation.weight(node.weight), _CLOSE_WEIGHT]
        return notation.label(node)

    return cut(pieces(_between(COMMA, map(term, expressions))))


def _between(sign: Piece, groups: Iterable[Sequence[_T]]) -> list[Piece | _T]:
    parts: list[Piece | _T] = []
    for group in groups:
        parts += sign, *group
    return parts[1:]


class _Printed:
    """The notation of papers, for the expressions of one type."""

    brackets = _OPEN, _CLOSE

    def __init__(self, type_: SeriesSemiring) -> None:
        self._type = type_
        inner = type_.semiring
        self._inner = _Printed(inner) if isinstance(inner, SeriesSemiring) else None
        self._is_boolean = self._inner is None and type_.numbers.set is NumberSet.B

    def label(self, node: Expression) -> list[Part[Piece]]:
        """A whole label. A series weight is what the transition writes, so it is set as a tape."""
        if self._inner and self._type.tapes:
            word, output = node, None
            if isinstance(node, LeftExtMul | RightExtMul):
                word, output = node.operand, node.weight.expression
            if isinstance(word, MonElmt | One):
                written = Operand(output or One(), self._inner, Binding.TAPES)
                return [Operand(word, self, Binding.TAPES), _BAR, written]
        return [Operand(node, self)]

    def weight(self, weight: Weight) -> Part[Piece]:
        if self._inner and weight.expression is not None:
            return Operand(weight.expression, self._inner)
        return _number(weight.value or "")

    def shown(self, node: Expression) -> Expression:
        """Without the Boolean weight 1, which says nothing."""
        while (
            self._is_boolean
            and isinstance(node, LeftExtMul | RightExtMul)
            and parse_weight(self._type.numbers, node.weight.value or "")
        ):
            node = node.operand
        return node

    def sum(self, left: Expression, right: Expression) -> Form[Piece]:
        return Form(Binding.SUM, [Operand(left, self), PLUS, Operand(right, self)])

    def product(self, left: Expression, right: Expression) -> Form[Piece]:
        first, second = (Operand(each, self, Binding.PRODUCT) for each in (left, right))
        # Side by side, two long letters or a weight between two factors could be misread.
        is_clear = self._is_boolean and not any(_LONG & set(x.sorts) for x in self._type.tapes)
        return Form(Binding.PRODUCT, [first, second] if is_clear else [first, _DOT, second])

    def star(self, operand: Expression) -> Form[Piece]:
        return Form(Binding.STARRED, [Operand(operand, self, Binding.ATOM), _STAR])

    def weighted(self, node: LeftExtMul | RightExtMul) -> Form[Piece]:
        tapes, bare = len(self._type.tapes), self.weight(node.weight)
        if not tapes and isinstance(node.operand, One):
            return Form(Binding.TAPES, [bare])
        weight: list[Part[Piece]] = [_OPEN_WEIGHT, bare, _CLOSE_WEIGHT]
        if isinstance(node, RightExtMul):
            return Form(Binding.PRODUCT, [Operand(node.operand, self, Binding.PRODUCT), *weight])
        is_tuple = tapes > 1 and isinstance(node.operand, MonElmt | One)
        binding = Binding.TAPES if is_tuple else Binding.PRODUCT
        return Form(binding, [*weight, Operand(node.operand, self, binding)])

    def zero(self) -> Form[Piece]:
        numbers = self._type.numbers
        sign = _ZERO if self._type.tapes else _number(numbers.format(numbers.zero))
        return Form(Binding.ATOM, [sign])

    def word(self, node: MonElmt | One) -> Form[Piece]:
        numbers = self._type.numbers
        match words := words_of(self._type.monoid, node):
            case []:
                return Form(Binding.ATOM, [_number(numbers.format(numbers.one))])
            case [letters]:
                return Form(Binding.PRODUCT if len(letters) > 1 else Binding.ATOM, _word(letters))
        return Form(Binding.TAPES, _between(_BAR, map(_word, words)))


def _number(text: str) -> Piece:
    text = text.strip(BLANKS).removeprefix("+").replace("oo", "∞").replace("inf", "∞")
    return Piece("number", text)


def _word(word: Letters) -> list[Piece]:
    if any(not isinstance(each, str) or len(each) > 1 for each in word):
        return _between(SPACE, map(_letter, word))
    return [piece for each in word for piece in _letter(each)] or [_EMPTY]


def _letter(letter: Letter) -> list[Piece]:
    if isinstance(letter, tuple):
        return [_OPEN, *_between(_TIGHT_COMMA, map(_letter, letter)), _CLOSE]
    if isinstance(letter, int):
        return [Piece("number", str(letter))]
    if letter == " ":
        return [_BLANK]
    piece = Piece("letter", printable(letter))
    is_clear = letter not in _LIKE_SIGNS and not any(c in letter for c in " ,|")
    return [piece] if is_clear else [_QUOTE, piece, _QUOTE]
