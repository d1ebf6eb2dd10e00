"""Words as plain text, for people and for other programs."""

from collections.abc import Iterable
from dataclasses import replace

from fsmxml._core.algebra.letters import Letter, generator
from fsmxml._core.algebra.monoids import TupleMonoid, tape_over
from fsmxml._core.expressions.cutting import Cutter
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import RUNS, UNTYPED, Spelling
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
        separator = " " * any(isinstance(letter, int) for letter in letters)
    return separator.join(map(_letter_text, letters))


def _letter_text(letter: Letter) -> str:
    if not isinstance(letter, tuple):
        return str(letter)
    if not all(isinstance(part, str | int) for part in letter) or len(letter) < 2:
        raise UsageError("this is a word for each tape; give one of them, such as words[0]")
    sorts = tuple(Sort.INTEGERS if isinstance(x, int) else Sort.SYMBOLS for x in letter)
    spelling = Spelling("1", tape_over(sorts, None))
    return text_of(MonElmt(items=(generator(letter),)), replace(UNTYPED, monoid=spelling))


class WordWriter:
    """Writes the words of one tape. ``used`` stands for an alphabet that is not listed.

    Attributes:
        separator: What stands between letters. Symbols run together if one of them holds it.
    """

    def __init__(self, spelling: Spelling, used: Iterable[Letter] = ()) -> None:
        alphabet, self.separator = spelling.alphabet, spelling.separator
        assert alphabet is not None
        if not isinstance(alphabet, TupleMonoid) and (
            alphabet.sorts[0] not in RUNS
            or any(self.separator in str(each) for each in alphabet.letters or used)
        ):
            self.separator = ""
        self._syntax = replace(UNTYPED, monoid=spelling)

    def letter(self, letter: Letter) -> str:
        if isinstance(letter, tuple):
            return text_of(MonElmt(items=(generator(letter),)), self._syntax)
        return str(letter)

    def word(self, word: Iterable[Letter]) -> str:
        return self.separator.join(map(self.letter, word))


class BriefWriter(WordWriter):
    """Runs symbols together, unless they are whole words or their text could be cut otherwise."""

    def __init__(self, spelling: Spelling) -> None:
        super().__init__(spelling)
        tape, self._cutter = spelling.alphabet, None
        if tape is not None and tape.sorts == (Sort.SYMBOLS,) and tape.is_listed:
            self._cutter, held = Cutter(tape.letters), "".join(map(str, tape.letters))
            self.separator = next((x for x in (spelling.separator, *"|·") if x not in held), " ")

    def word(self, word: Iterable[Letter]) -> str:
        letters = list(word)
        if self._cutter and not self._cutter.has_words:
            text = "".join(map(str, letters))
            if (found := self._cutter.cut(text)) and found.is_unique:
                return text
        return super().word(letters)
