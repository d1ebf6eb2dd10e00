"""Labels and expressions as papers print them: ``⟨2⟩a|x``, ``(a + ε)*``."""

from collections.abc import Iterable, Iterator
from typing import Any

from fsmxml._base.lexical import BLANKS
from fsmxml._base.quoting import printable
from fsmxml.algebra.letters import Letter, Word
from fsmxml.algebra.monoids import words_of
from fsmxml.algebra.semirings import SeriesSemiring, laws_of, parse_weight
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    NumberSet,
    One,
    Product,
    RightExtMul,
    Sort,
    Star,
    Sum,
    Weight,
    Zero,
)
from fsmxml.pictures.lettering import COMMA, PLUS, SPACE, Line, Piece, cut

# How tightly each form binds. An operand is bracketed unless it binds as tightly as is needed.
_SUM, _TAPES, _PRODUCT, _STARRED, _ATOM = range(5)
_EMPTY, _ZERO, _BAR, _STAR, _DOT, _QUOTE, _BLANK = (Piece("sign", c) for c in "ε∅|*·'␣")
_OPEN, _CLOSE, _OPEN_WEIGHT, _CLOSE_WEIGHT, _TIGHT_COMMA = (Piece("sign", c) for c in "()⟨⟩,")
_LIKE_SIGNS = frozenset([*"ε∅|*·'␣()⟨⟩,+…", "eps"])
_LONG = {Sort.INTEGERS, Sort.SYMBOLS}


def formula(expression: Expression, type_: SeriesSemiring) -> Line:
    return cut(_pieces([(expression, type_, _SUM)]))


def transition_label(expressions: Iterable[Expression], type_: SeriesSemiring) -> Line:
    """The labels of parallel transitions, as one."""
    return cut(_pieces(_between(COMMA, (_term(each, type_) for each in expressions))))


def end_label(expressions: list[Expression], type_: SeriesSemiring) -> Line:
    """The same for initial or final arrows, where the empty word goes without saying."""
    if len(expressions) == 1 and isinstance(_bare(expressions[0], type_), One):
        return ()

    def term(node: Expression) -> list[Any]:
        numerical = type_.tapes and not isinstance(type_.semiring, SeriesSemiring)
        if numerical and isinstance(node, LeftExtMul | RightExtMul) and node.operand == One():
            return _weight(node.weight, type_)
        return _term(node, type_)

    return cut(_pieces(_between(COMMA, map(term, expressions))))


def _between(sign: Piece, groups: Iterable[list[Any]]) -> list[Any]:
    return [part for group in groups for part in (sign, *group)][1:]


def _bare(node: Expression, type_: SeriesSemiring) -> Expression:
    """Without the Boolean weight 1, which says nothing."""
    numbers = type_.semiring
    while (
        isinstance(node, LeftExtMul | RightExtMul)
        and not isinstance(numbers, SeriesSemiring)
        and numbers.set is NumberSet.B
        and parse_weight(numbers, node.weight.value or "") == numbers.one
    ):
        node = node.operand
    return node


def _term(node: Expression, type_: SeriesSemiring) -> list[Any]:
    """A whole label. A series weight is what the transition writes, so it is set as a tape."""
    if isinstance(inner := type_.semiring, SeriesSemiring) and type_.tapes:
        word, output = node, None
        if isinstance(node, LeftExtMul | RightExtMul):
            word, output = node.operand, node.weight.expression
        if isinstance(word, MonElmt | One):
            return [(word, type_, _TAPES), _BAR, (output or One(), inner, _TAPES)]
    return [(node, type_, _SUM)]


def _pieces(parts: list[Any]) -> Iterator[Piece]:
    pending = parts[::-1]
    while pending:
        top = pending.pop()
        if isinstance(top, Piece):
            yield top
            continue
        node, type_, needed = top
        binding, parts = _form(_bare(node, type_), type_)
        pending += reversed([_OPEN, *parts, _CLOSE] if binding < needed else parts)


def _form(node: Expression, type_: SeriesSemiring) -> tuple[int, list[Any]]:
    if isinstance(node, Sum):
        return _SUM, _between(PLUS, ([(each, type_, _SUM)] for each in node.operands))
    if isinstance(node, Product):
        left, right = ((each, type_, _PRODUCT) for each in node.operands)
        # Side by side, two long letters or a weight between two factors could be misread.
        is_boolean = (
            not isinstance(type_.semiring, SeriesSemiring) and type_.numbers.set is NumberSet.B
        )
        is_clear = is_boolean and not any(_LONG & set(tape.sorts) for tape in type_.tapes)
        return _PRODUCT, [left, right] if is_clear else [left, _DOT, right]
    if isinstance(node, Star):
        return _STARRED, [(node.operand, type_, _ATOM), _STAR]
    if isinstance(node, LeftExtMul | RightExtMul):
        weight = _weight(node.weight, type_)
        if not type_.tapes and isinstance(node.operand, One):
            return _TAPES, weight[1:-1]
        if isinstance(node, RightExtMul):
            return _PRODUCT, [(node.operand, type_, _PRODUCT), *weight]
        is_tuple = len(type_.tapes) > 1 and isinstance(node.operand, MonElmt | One)
        binding = _TAPES if is_tuple else _PRODUCT
        return binding, [*weight, (node.operand, type_, binding)]
    if not type_.tapes:
        laws = laws_of(type_.numbers)
        constant = laws.one if isinstance(node, One) else laws.zero
        return _ATOM, [_number(type_.numbers.format(constant))]
    if isinstance(node, Zero):
        return _ATOM, [_ZERO]
    words = words_of(type_.monoid, node) if isinstance(node, MonElmt) else ((),) * len(type_.tapes)
    binding = _TAPES if len(words) > 1 else _PRODUCT if len(words[0]) > 1 else _ATOM
    return binding, _between(_BAR, map(_word, words))


def _weight(weight: Weight, type_: SeriesSemiring) -> list[Any]:
    if weight.expression is not None:
        return [_OPEN_WEIGHT, (weight.expression, type_.semiring, _SUM), _CLOSE_WEIGHT]
    return [_OPEN_WEIGHT, _number(weight.value or ""), _CLOSE_WEIGHT]


def _number(text: str) -> Piece:
    text = text.strip(BLANKS).removeprefix("+").replace("oo", "∞").replace("inf", "∞")
    return Piece("number", text)


def _word(word: Word) -> list[Piece]:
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
