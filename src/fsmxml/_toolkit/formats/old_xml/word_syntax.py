"""How the elements of a monoid are written in attributes."""

import re
from typing import NamedTuple

from fsmxml._core.algebra.letters import letter_to_generator
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.lexical import BLANKS
from fsmxml.model import MonElmt, One

_BLANKS = re.compile(rf"[{BLANKS}]*+")
# A letter is an escaped character, or one that is neither a blank nor an operator.
_LETTER = rf"\\.|[^{BLANKS}()+.*,\\]"
WORD = re.compile(rf"(?:{_LETTER})++", re.DOTALL)
# A pair of letters, such as (a,b). The two groups leave out the backslash of an escaped letter.
PAIR = re.compile(r"\(\\?+(.),\\?+(.)\)", re.DOTALL)
_WORD_CACHE: BoundedCache[str, MonElmt] = BoundedCache(10_000)


def skip_blanks(text: str, position: int) -> int:
    """The position after any blanks."""
    blanks = _BLANKS.match(text, position)
    return blanks.end() if blanks else position


def word_of(letters: str) -> MonElmt:
    """The word in which each character is a letter."""
    word = _WORD_CACHE.get(letters)
    if word is None:
        word = MonElmt(items=tuple(map(letter_to_generator, letters)))
        _WORD_CACHE.keep(letters, word, len(letters))
    return word


def _unescape(text: str) -> str:
    return re.sub(r"(?s)\\(.)", r"\1", text) if "\\" in text else text


class WordSyntax(NamedTuple):
    """What reading needs to know of a monoid. The rules check the words against the alphabets."""

    identity: str | None = None
    letters: frozenset[str] = frozenset()
    has_pairs: bool = False
    factors: tuple["WordSyntax", ...] = ()

    @property
    def empty_word_spellings(self) -> tuple[str, ...]:
        """The identity symbol and 1 are the empty word, unless they are letters."""
        return tuple(text for text in (self.identity, "1") if text and text not in self.letters)

    def has_letter(self, letter: str) -> bool:
        """Whether any tape has the letter."""
        return letter in self.letters or any(factor.has_letter(letter) for factor in self.factors)

    def scan(self, text: str, position: int, is_end: bool) -> tuple[MonElmt | One, int] | None:
        """The element of the monoid that starts here in an expression, and where it stops.

        ``is_end`` says that the text is on an initial or a final arrow, where 1 is the empty word
        even if it is a letter.
        """
        spellings = self.empty_word_spellings
        if is_end:
            spellings += ("1",)
        for spelling in spellings:
            if text.startswith(spelling, position):
                end = position + len(spelling)
                if not WORD.match(text, end):
                    return One(), end
        if word := WORD.match(text, position):
            return word_of(_unescape(word[0])), word.end()
        if self.factors:
            return self._scan_pair_of_words(text, position, is_end)
        pairs = []
        while self.has_pairs and (pair := PAIR.match(text, position)):
            pairs.append(letter_to_generator(pair.groups()))
            position = pair.end()
        if not pairs:
            return None
        return MonElmt(items=tuple(pairs)), position

    def _scan_pair_of_words(
        self, text: str, position: int, is_end: bool
    ) -> tuple[MonElmt, int] | None:
        """Scan an element of a product, such as ``(ab,x)``. Either word may be left out."""
        words = []
        for delimiter, factor in zip("(,", self.factors, strict=True):
            if not text.startswith(delimiter, position):
                return None
            position = skip_blanks(text, position + 1)
            if scanned := factor.scan(text, position, is_end):
                word, position = scanned
            else:
                word = One()
            words.append(word)
            position = skip_blanks(text, position)
        if not text.startswith(")", position):
            return None
        return MonElmt(items=tuple(words)), position + 1

    def read_literal(self, text: str) -> MonElmt | One:
        """Read the value of a ``<word>``, in which no character is an operator."""
        padding = "".join(blank for blank in BLANKS if blank not in self.letters)
        text = text.strip(padding)
        if not text or text in self.empty_word_spellings:
            return One()
        if (self.factors or self.has_pairs) and (scanned := self.scan(text, 0, is_end=False)):
            word, end = scanned
            if end == len(text):
                return word
        if "\\" in self.letters:
            return word_of(text)
        return word_of(_unescape(text))
