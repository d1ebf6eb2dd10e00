"""Reads the tokens, letters and monoid elements of an expression's text."""

import re
from typing import NamedTuple

from fsmxml._core.algebra.monoids import (
    Tape,
    TupleMonoid,
    letter_form,
    letter_lengths,
    letter_of,
    show_alphabet,
)
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.quoting import quote
from fsmxml._core.expressions.cutting import cut_into_letters
from fsmxml._core.expressions.doubts import Observations
from fsmxml._core.expressions.signs import advice_for_sign, is_sign
from fsmxml._core.expressions.syntax import (
    LONG_LETTER_PATTERNS,
    PUNCTUATION,
    UNTYPED,
    Spelling,
    Syntax,
)
from fsmxml.errors import ParseError
from fsmxml.model import MonCompGen, MonElmt, MonGen, One, Sort

_QUOTED_LETTER = re.compile(r"'((?:[^'\\]|\\.)*+)'", re.DOTALL)
_ESCAPED_CHARACTER = re.compile(r"\\(.)", re.DOTALL)
_LINE_BREAK = re.compile("[\n\r\x85\u2028\u2029]")


class _SimpleLetter(NamedTuple):
    """A letter that is no tuple, or a component of one that is."""

    value: str
    written: str  # with its backslash or its quotes


class Scanner:
    """A position in the text. Each public method skips the spaces before what it reads.

    Attributes:
        reserved: The tokens that are not letters. The parser sets them as it goes, since a series
            weight has other ones than the text around it.
        seen: What has been read so far, as far as the notes on the text depend on it.
    """

    def __init__(self, text: str, syntax: Syntax = UNTYPED) -> None:
        self.text = text
        self.position = 0
        self.reserved = frozenset(PUNCTUATION)
        self.seen = Observations()
        self._syntax = syntax
        self._spaces = re.compile(rf"(?:\s|{re.escape(syntax.operators.spaces_sym)})++")
        # A token that has synonyms maps to itself and to them. They must all be of one length.
        self._spellings: dict[str, tuple[str, ...]] = {}
        for synonym, token in syntax.synonyms:
            known = self._spellings.get(token, (token,))
            self._spellings[token] = (*known, synonym)

    # Tokens

    def skip_spaces(self) -> int:
        """Move past any spaces, and return the new position."""
        spaces = self._spaces.match(self.text, self.position)
        if spaces:
            is_between_tokens = spaces.start() > 0 and spaces.end() < len(self.text)
            if is_between_tokens and _LINE_BREAK.search(spaces[0]):
                self.seen.has_second_line = True
            self.position = spaces.end()
        return self.position

    def is_at(self, token: str) -> bool:
        """Whether the token or a synonym of it comes next."""
        return self.text.startswith(self._spellings.get(token, token), self.skip_spaces())

    def accept(self, token: str) -> bool:
        """Move past the token if it comes next, and say whether it did."""
        if not self.is_at(token):
            return False
        start = self.position
        self.position += len(token)
        self.seen.tokens.add(self.text[start : self.position])
        return True

    def expect(self, token: str) -> None:
        """Move past the token, which must come next."""
        if not self.accept(token):
            raise self.unexpected(quote(token))

    def accept_constant(self, name: str, spelling: Spelling) -> bool:
        """Accept the name of one or zero, unless it is only the start of a longer letter."""
        if not self.is_at(name):
            return False
        alphabet = spelling.alphabet
        if alphabet is not None:
            letter_pattern = LONG_LETTER_PATTERNS.get(alphabet.sorts[0])
            if letter_pattern is not None:
                letter = letter_pattern.match(self.text, self.position)
                if letter and len(letter[0]) > len(name):
                    return False
            elif not alphabet.is_listed:
                self._refuse_ambiguous_constant(name)
        if name.isdigit() and any(not tape.is_listed for tape in spelling.tapes):
            self.seen.digit_constants.add(name)
        return self.accept(name)

    def _refuse_ambiguous_constant(self, name: str) -> None:
        """With no list of letters, the 1 in ``a1`` could be a letter or the empty word."""
        if not (name.isalnum() and name.isascii()):
            return
        start = self.position
        end = start + len(name)
        before = self.text[start - 1] if start > 0 else ""
        after = self.text[end : end + 1]
        if before.isalnum() or after.isalnum():
            raise self.error(
                f"with no alphabet listed, {quote(name)} may be a letter or not; "
                "list the letters, or write a\\1 for the letter 1 and a.1 for the empty word"
            )

    # Errors

    def error(self, reason: str, position: int | None = None) -> ParseError:
        """An error at the given position, or else at the current one."""
        if position is None:
            position = self.position
        return ParseError(reason, self.text, position + 1)

    def unexpected(self, expected: str) -> ParseError:
        """The error that says what was expected here, and what was found instead."""
        character = self._peek()
        found = quote(character) if character else "the end"
        return self.error(f"expected {expected}, found {found}")

    def _peek(self) -> str:
        """The next character that is not a space. It is empty at the end of the text."""
        start = self.skip_spaces()
        return self.text[start : start + 1]

    # Elements of the monoid

    def read_element(self, spelling: Spelling) -> MonElmt | One:
        """Read the empty word, a word, or a tuple with an element for each factor of a product."""
        if self.accept_constant(spelling.one, spelling):
            return One()
        if spelling.alphabet is not None:
            return MonElmt(items=tuple(self.read_word(spelling)))
        if not spelling.factors:
            raise self.unexpected(f"{quote(spelling.one)}, since the unit monoid has no words")
        self.expect("(")
        items: list[MonElmt | One] = []
        for factor in spelling.factors:
            if items:
                self.expect(",")
            items.append(self.read_element(factor))
        self.expect(")")
        return MonElmt(items=tuple(items))

    def read_word(self, spelling: Spelling) -> list[MonGen]:
        """Read one or more letters. The separator between them may be left out."""
        alphabet = spelling.alphabet
        assert alphabet is not None
        has_visible_separator = bool(spelling.separator.strip())
        letters: list[MonGen] = []
        while True:
            joined_integers = self._read_joined_integers(alphabet)
            if joined_integers:
                letters += joined_integers
            else:
                letters.append(self.read_letter(alphabet))

            if has_visible_separator and self.accept(spelling.separator):
                continue
            if isinstance(alphabet, TupleMonoid):
                has_more = self._is_at_tuple_letter(alphabet)
            else:
                has_more = self._is_at_simple_letter(alphabet.sort)
            if not has_more:
                return letters

    def _read_joined_integers(self, alphabet: Tape) -> list[MonGen]:
        """Read digits that are several letters and not one, such as 12 over 0, 1 and 2.

        If anything else comes next, this reads nothing and returns no letters.
        """
        if letter_form(alphabet) != "integer" or not alphabet.is_listed:
            return []
        integer = LONG_LETTER_PATTERNS[alphabet.sorts[0]]
        lengths = letter_lengths(alphabet)

        def is_letter(text: str) -> bool:
            if len(text) not in lengths or not integer.fullmatch(text):
                return False
            # A text such as 07 has a leading zero, and so is not the letter 7.
            return str(int(text)) == text and int(text) in alphabet

        digits = integer.match(self.text, self.skip_spaces())
        if digits is None or is_letter(digits[0]):
            return []
        cut = cut_into_letters(digits[0], lengths, is_letter)
        if cut is None:
            return []
        if not cut.is_unique:
            raise self.error(
                f"{quote(digits[0])} can be cut into letters in several ways; write # between them"
            )
        self.position = digits.end()
        return [MonGen(value=letter) for letter in cut.letters]

    def read_letter(self, alphabet: Tape) -> MonGen:
        """Read one letter, and refuse it if it is not in the alphabet."""
        start = self.skip_spaces()
        if isinstance(alphabet, TupleMonoid):
            parts = self._read_tuple_letter(alphabet)
            generator = MonGen(components=tuple(MonCompGen(value=part.value) for part in parts))
        elif self._is_at_simple_letter(alphabet.sort):
            parts = [self._read_simple_letter(alphabet.sort)]
            generator = MonGen(value=parts[0].value)
        else:
            raise self.unexpected("a letter")

        if letter_of(alphabet, generator) not in alphabet:
            written = self.text[start : self.position]
            advice = advice_for_sign(written, self._syntax)
            reason = f"the letter {quote(written)} is not in the alphabet {show_alphabet(alphabet)}"
            raise self.error(f"{reason}; {advice}" if advice else reason, start)

        # An alphabet that is not listed admits the letter, even if it was not meant as one.
        if not alphabet.is_listed:
            for part, sort in zip(parts, alphabet.sorts, strict=True):
                self._observe_letter(part, sort)
        return generator

    def _observe_letter(self, letter: _SimpleLetter, sort: Sort) -> None:
        value, written = letter
        self.seen.letters.add(value)
        if written == value:
            self.seen.bare_letters[value] = None
            return
        is_ordinary = value.isalpha() and not is_sign(value)
        is_reserved = any(token.startswith(value) for token in self.reserved)
        # People put any symbol in quotes, whether it needs them or not.
        is_quoted_symbol = written.startswith("'") and sort in LONG_LETTER_PATTERNS
        if is_ordinary and not is_reserved and not is_quoted_symbol:
            self.seen.needless_escapes[written] = None

    def _is_at_tuple_letter(self, alphabet: TupleMonoid) -> bool:
        """A bracket may also open a group, so this reads ahead and then moves back."""
        start = self.position
        try:
            if not self.is_at("("):
                return False
            self._read_tuple_letter(alphabet)
            return True
        except ParseError:
            return False
        finally:
            self.position = start

    def _read_tuple_letter(self, alphabet: TupleMonoid) -> list[_SimpleLetter]:
        """Read a letter such as (a,1), and return its components."""
        self.expect("(")
        components: list[_SimpleLetter] = []
        for sort in alphabet.sorts:
            if components:
                self.expect(",")
            if self._peek() in ("", "(", ",", ")"):
                raise self.unexpected("a letter")
            components.append(self._read_simple_letter(sort))
        self.expect(")")
        return components

    def _is_at_simple_letter(self, sort: Sort) -> bool:
        start = self.skip_spaces()
        text = self.text
        if start >= len(text):
            return False
        if text.startswith(("\\", "'"), start):
            return True
        run = (
            LONG_LETTER_PATTERNS[sort].match(text, start) if sort in LONG_LETTER_PATTERNS else None
        )
        length = len(run[0]) if run else 1
        # A reserved token wins unless the letter is longer, as 12 is than the token 1.
        return not any(
            len(token) >= length and text.startswith(token, start) for token in self.reserved
        )

    def _read_simple_letter(self, sort: Sort) -> _SimpleLetter:
        """Read a letter that is quoted, escaped or bare, and check that it fits its sort."""
        text = self.text
        start = self.position
        if text[start] == "'":
            quoted = _QUOTED_LETTER.match(text, start)
            if quoted is None:
                raise self.error("this quote is never closed; write \\' for the letter")
            value = _ESCAPED_CHARACTER.sub(r"\1", quoted[1])
            self.position = quoted.end()
        elif text[start] == "\\":
            value = text[start + 1 : start + 2]
            self.position = start + 2
        else:
            run = (
                LONG_LETTER_PATTERNS[sort].match(text, start)
                if sort in LONG_LETTER_PATTERNS
                else None
            )
            value = run[0] if run else text[start]
            self.position = start + len(value)
        try:
            check_characters(value)
            SORTS[sort].parse(value)
        except InvalidValue as error:
            raise self.error(f"the letter {quote(value)} {error.reason}", start) from None
        return _SimpleLetter(value, text[start : self.position])
