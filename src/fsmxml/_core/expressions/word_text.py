"""Words as plain text, for people and for other programs."""

from collections.abc import Iterable
from dataclasses import replace

from fsmxml._core.algebra.letters import Letter, letter_to_generator
from fsmxml._core.algebra.monoids import TupleMonoid, letter_form, tape_over
from fsmxml._core.expressions.cutting import Cutter
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import UNTYPED, Spelling
from fsmxml.errors import UsageError
from fsmxml.model import MonElmt, Sort


def format_word(word: Iterable[Letter], separator: str | None = None) -> str:
    """Return the text of a word on one tape, such as a listing or a view gives.

    By default letters run together, except that integers have a space between them.

    Examples:
        >>> fsmxml.format_word(("cat", "+Pl")), fsmxml.format_word((10, 2))
        ('cat+Pl', '10 2')
        >>> fsmxml.format_word((("a", 1), ("b", 0)), separator=" ")
        '(a,1) (b,0)'
    """
    letters = list(word)
    if separator is None:
        has_integers = any(isinstance(letter, int) for letter in letters)
        separator = " " if has_integers else ""
    return separator.join(map(_format_letter, letters))


def _format_letter(letter: Letter) -> str:
    if not isinstance(letter, tuple):
        return str(letter)
    if not all(isinstance(part, str | int) for part in letter) or len(letter) < 2:
        raise UsageError("this is a word for each tape; give one of them, such as words[0]")
    sorts = tuple(Sort.INTEGERS if isinstance(part, int) else Sort.SYMBOLS for part in letter)
    spelling = Spelling(one="1", alphabet=tape_over(sorts, None))
    return text_of(MonElmt(items=(letter_to_generator(letter),)), replace(UNTYPED, monoid=spelling))


class WordWriter:
    """Writes the words of one tape. If its alphabet is not listed, give the letters as ``used``.

    Attributes:
        separator: What stands between letters. It is empty if the letters are single characters,
            and also if the usual separator occurs inside one of them.
    """

    def __init__(self, spelling: Spelling, used: Iterable[Letter] = ()) -> None:
        alphabet = spelling.alphabet
        assert alphabet is not None
        self.separator = spelling.separator
        if not isinstance(alphabet, TupleMonoid):
            letters = alphabet.letters or used
            are_characters = letter_form(alphabet) == "character"
            if are_characters or any(spelling.separator in str(letter) for letter in letters):
                self.separator = ""
        self._syntax = replace(UNTYPED, monoid=spelling)

    def letter(self, letter: Letter) -> str:
        if isinstance(letter, tuple):
            return text_of(MonElmt(items=(letter_to_generator(letter),)), self._syntax)
        return str(letter)

    def word(self, word: Iterable[Letter]) -> str:
        return self.separator.join(map(self.letter, word))


class BriefWriter(WordWriter):
    """Writes symbols with nothing between them, where the text can be cut in only one way.

    Symbols that are whole words always get a separator.
    """

    def __init__(self, spelling: Spelling) -> None:
        super().__init__(spelling)
        self._cutter: Cutter | None = None
        alphabet = spelling.alphabet
        if alphabet is not None and letter_form(alphabet) == "symbol" and alphabet.is_listed:
            self._cutter = Cutter(alphabet.letters)
            self.separator = _choose_separator(spelling.separator, alphabet.letters)

    def word(self, word: Iterable[Letter]) -> str:
        letters = list(word)
        if self._cutter is not None and not self._cutter.has_words:
            text = "".join(map(str, letters))
            cut = self._cutter.cut(text)
            if cut is not None and cut.is_unique:
                return text
        return super().word(letters)


def _choose_separator(preferred: str, symbols: Iterable[Letter]) -> str:
    """Return a separator that occurs in no symbol, or a space if each of ours does."""
    all_symbols = "".join(map(str, symbols))
    for candidate in (preferred, "|", "·"):
        if candidate not in all_symbols:
            return candidate
    return " "
