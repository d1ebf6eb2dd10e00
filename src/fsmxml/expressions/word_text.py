"""Words as plain text, for people and for other programs."""

from collections.abc import Iterable
from dataclasses import replace

from fsmxml.algebra.letters import Letter, generator
from fsmxml.algebra.monoids import TupleMonoid
from fsmxml.expressions.printing import text_of
from fsmxml.expressions.syntax import RUNS, UNTYPED, Spelling
from fsmxml.model import MonElmt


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
