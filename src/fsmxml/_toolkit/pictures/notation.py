"""Labels and expressions as papers print them: ``⟨2⟩a|x``, ``(a + ε)*``."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from fsmxml._core.algebra.letters import Letter, Letters
from fsmxml._core.algebra.monoids import Tape, letter_form, words_of
from fsmxml._core.algebra.semirings import SeriesSemiring, parse_weight
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.quoting import printable
from fsmxml._core.expressions.precedence import Form, Operand, Part, Precedence, print_pieces
from fsmxml._toolkit.pictures.lettering import COMMA, PLUS, SPACE, Line, Piece, truncate
from fsmxml._toolkit.semantics.graph.reserved_symbols import IDENTITY, UNKNOWN, has_wildcards
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    NumberSet,
    One,
    RightExtMul,
    Weight,
)

_T = TypeVar("_T")

_EPSILON = Piece("sign", "ε")
_EMPTY_SET = Piece("sign", "∅")
_BAR = Piece("sign", "|")
_STAR = Piece("sign", "*")
_DOT = Piece("sign", "·")
_QUOTE = Piece("sign", "'")
_VISIBLE_SPACE = Piece("sign", "␣")
_OPEN = Piece("sign", "(")
_CLOSE = Piece("sign", ")")
_OPEN_WEIGHT = Piece("sign", "⟨")
_CLOSE_WEIGHT = Piece("sign", "⟩")
_TIGHT_COMMA = Piece("sign", ",")

_LETTERS_THAT_LOOK_LIKE_SIGNS = frozenset([*"ε∅|*·'␣()⟨⟩,+…", "eps"])
# These are the signs in foma's own pictures.
_WILDCARD_SIGNS: dict[Letter, str] = {IDENTITY: "@", UNKNOWN: "?"}


def formula(expression: Expression, type_: SeriesSemiring) -> Line:
    return truncate(print_pieces([Operand(expression, _PaperNotation(type_))]))


def transition_label(expressions: Iterable[Expression], type_: SeriesSemiring) -> Line:
    """The labels of parallel transitions, as one."""
    notation = _PaperNotation(type_)
    labels = [notation.label(expression) for expression in expressions]
    return truncate(print_pieces(_join(COMMA, labels)))


def initial_or_final_label(expressions: Sequence[Expression], type_: SeriesSemiring) -> Line:
    """The labels of a state's initial or final arrows, where the empty word goes without saying."""
    notation = _PaperNotation(type_)
    if len(expressions) == 1 and isinstance(notation.simplify(expressions[0]), One):
        return ()
    shows_bare_weights = bool(type_.tapes) and not isinstance(type_.semiring, SeriesSemiring)
    labels: list[list[Part[Piece]]] = []
    for node in expressions:
        if (
            shows_bare_weights
            and isinstance(node, LeftExtMul | RightExtMul)
            and node.operand == One()
        ):
            labels.append([_OPEN_WEIGHT, notation.weight(node.weight), _CLOSE_WEIGHT])
        else:
            labels.append(notation.label(node))
    return truncate(print_pieces(_join(COMMA, labels)))


def _join(separator: Piece, groups: Iterable[Sequence[_T]]) -> list[Piece | _T]:
    parts: list[Piece | _T] = []
    for number, group in enumerate(groups):
        if number > 0:
            parts.append(separator)
        parts += group
    return parts


class _PaperNotation:
    """The notation of papers, for the expressions of one type."""

    brackets = _OPEN, _CLOSE

    def __init__(self, type_: SeriesSemiring) -> None:
        self._type = type_
        self._has_wildcards = has_wildcards(type_.tapes)
        # Weights that are series have a notation of their own.
        self._weight_notation: _PaperNotation | None = None
        if isinstance(type_.semiring, SeriesSemiring):
            self._weight_notation = _PaperNotation(type_.semiring)
        self._is_boolean = self._weight_notation is None and type_.numbers.set is NumberSet.B

    def label(self, node: Expression) -> list[Part[Piece]]:
        """A whole label. A series weight is what the transition writes, so it is set as a tape."""
        if self._weight_notation and self._type.tapes:
            word = node
            output = None
            if isinstance(node, LeftExtMul | RightExtMul):
                word = node.operand
                output = node.weight.expression
            if isinstance(word, MonElmt | One):
                input_tape = Operand(word, self, Precedence.TAPES)
                output_tape = Operand(output or One(), self._weight_notation, Precedence.TAPES)
                return [input_tape, _BAR, output_tape]
        return [Operand(node, self)]

    def weight(self, weight: Weight) -> Part[Piece]:
        if self._weight_notation and weight.expression is not None:
            return Operand(weight.expression, self._weight_notation)
        return _number_piece(weight.value or "")

    def simplify(self, node: Expression) -> Expression:
        """The node without any Boolean weight 1 around it, which says nothing."""
        while (
            self._is_boolean
            and isinstance(node, LeftExtMul | RightExtMul)
            and parse_weight(self._type.numbers, node.weight.value or "")
        ):
            node = node.operand
        return node

    def sum(self, left: Expression, right: Expression) -> Form[Piece]:
        return Form(Precedence.SUM, [Operand(left, self), PLUS, Operand(right, self)])

    def product(self, left: Expression, right: Expression) -> Form[Piece]:
        first = Operand(left, self, Precedence.PRODUCT)
        second = Operand(right, self, Precedence.PRODUCT)
        # With no dot, two long letters or a weight between two factors could be misread.
        if self._is_boolean and not self._has_long_letters():
            return Form(Precedence.PRODUCT, [first, second])
        return Form(Precedence.PRODUCT, [first, _DOT, second])

    def _has_long_letters(self) -> bool:
        sorts = [sort for tape in self._type.tapes for sort in tape.sorts]
        return any(SORTS[sort].form != "character" for sort in sorts)

    def star(self, operand: Expression) -> Form[Piece]:
        return Form(Precedence.STARRED, [Operand(operand, self, Precedence.ATOM), _STAR])

    def weighted(self, node: LeftExtMul | RightExtMul) -> Form[Piece]:
        tape_count = len(self._type.tapes)
        bare_weight = self.weight(node.weight)
        if tape_count == 0 and isinstance(node.operand, One):
            return Form(Precedence.TAPES, [bare_weight])
        weight: list[Part[Piece]] = [_OPEN_WEIGHT, bare_weight, _CLOSE_WEIGHT]
        if isinstance(node, RightExtMul):
            return Form(
                Precedence.PRODUCT, [Operand(node.operand, self, Precedence.PRODUCT), *weight]
            )
        is_tuple = tape_count > 1 and isinstance(node.operand, MonElmt | One)
        binding = Precedence.TAPES if is_tuple else Precedence.PRODUCT
        return Form(binding, [*weight, Operand(node.operand, self, binding)])

    def zero(self) -> Form[Piece]:
        if self._type.tapes:
            return Form(Precedence.ATOM, [_EMPTY_SET])
        numbers = self._type.numbers
        return Form(Precedence.ATOM, [_number_piece(numbers.format(numbers.zero))])

    def word(self, node: MonElmt | One) -> Form[Piece]:
        words = words_of(self._type.monoid, node)
        if not words:  # Over the unit monoid, a series is just a number.
            numbers = self._type.numbers
            return Form(Precedence.ATOM, [_number_piece(numbers.format(numbers.one))])
        tapes = self._type.tapes
        if len(words) == 1:
            binding = Precedence.PRODUCT if len(words[0]) > 1 else Precedence.ATOM
            return Form(binding, self._word_pieces(words[0], tapes[0]))
        return Form(Precedence.TAPES, _join(_BAR, map(self._word_pieces, words, tapes)))

    def _word_pieces(self, word: Letters, tape: Tape) -> list[Piece]:
        """Spaces stand between the letters, unless they are characters that spell no symbol."""
        if not word:
            return [_EPSILON]
        are_characters = all(isinstance(letter, str) and len(letter) == 1 for letter in word)
        spells_symbol = letter_form(tape) == "symbol" and "".join(map(str, word)) in tape
        if not are_characters or spells_symbol:
            return _join(SPACE, map(self._letter_or_wildcard, word))
        return [piece for letter in word for piece in self._letter_or_wildcard(letter)]

    def _letter_or_wildcard(self, letter: Letter) -> list[Piece]:
        if letter in _WILDCARD_SIGNS:
            return [Piece("sign", _WILDCARD_SIGNS[letter])]
        if self._has_wildcards and letter in _WILDCARD_SIGNS.values():
            return [_QUOTE, *_letter_pieces(letter), _QUOTE]
        return _letter_pieces(letter)


def _number_piece(text: str) -> Piece:
    text = text.strip(BLANKS).removeprefix("+").replace("oo", "∞").replace("inf", "∞")
    return Piece("number", text)


def _letter_pieces(letter: Letter) -> list[Piece]:
    if isinstance(letter, tuple):
        return [_OPEN, *_join(_TIGHT_COMMA, map(_letter_pieces, letter)), _CLOSE]
    if isinstance(letter, int):
        return [Piece("number", str(letter))]
    if letter == " ":
        return [_VISIBLE_SPACE]
    piece = Piece("letter", printable(letter))
    has_separator = any(separator in letter for separator in " ,|")
    if has_separator or letter in _LETTERS_THAT_LOOK_LIKE_SIGNS:
        return [_QUOTE, piece, _QUOTE]
    return [piece]
