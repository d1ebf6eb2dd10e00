"""Words as text: how a program finds the letters of a line, and how it writes an output."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from fsmxml.algebra.letters import Letter, Word, generator
from fsmxml.algebra.monoids import TupleMonoid
from fsmxml.expressions.printing import text_of
from fsmxml.expressions.syntax import UNTYPED, Spelling
from fsmxml.model import MonElmt, Sort

# What `str.split` takes for a space. Unicode has none beyond the ideographic one.
BLANKS = "".join(filter(str.isspace, map(chr, range(0x3001))))
_RUNS = {Sort.INTEGERS: "integers", Sort.SYMBOLS: "symbols"}


class Input(NamedTuple):
    """The reader that does what ``expressions.words.read_word`` does on this tape.

    Attributes:
        method: ``characters``, ``integers``, ``tuples``, ``symbols``, or ``tokens`` for symbols
            that are not listed.
        keys: The sorted text of each letter. The first is empty and stands for a foreign one.
        sorts: The sort of each component of a letter.
        separator: What may stand between integers or tuples, if it is not a space.
    """

    method: str
    keys: list[str]
    sorts: list[str]
    separator: str
    blanks: str = BLANKS

    @property
    def fault(self) -> str | None:
        """Why a text can fail to be a word."""
        return {
            "symbols": "the word can be cut into symbols in more than one way",
            "tuples": f"the word is not a sequence of tuples of {len(self.sorts)} letters",
        }.get(self.method)

    @property
    def skips_bom(self) -> bool:
        return not any(each.startswith("\ufeff") for each in self.keys)


def key(letter: Letter) -> str:
    """A letter's text in the table. U+0001, which XML cannot carry, ends each component."""
    return "".join(f"{each}\1" for each in letter) if isinstance(letter, tuple) else str(letter)


def input_of(spelling: Spelling, used: Iterable[Letter]) -> Input:
    alphabet = spelling.alphabet
    assert alphabet is not None
    method = (
        "tuples"
        if isinstance(alphabet, TupleMonoid)
        else _RUNS.get(alphabet.sorts[0], "characters")
    )
    if method == "symbols" and not alphabet.is_listed:
        method = "tokens"
    # A symbol that no transition reads still decides how a line is cut.
    letters = alphabet.letters if method == "symbols" else used
    separator = spelling.separator.strip() if method in ("integers", "tuples") else ""
    return Input(
        method, sorted({"", *map(key, letters)}), list(map(str, alphabet.sorts)), separator
    )


def output_writer(spelling: Spelling, used: Iterable[Letter]) -> tuple[str, Callable[[Word], str]]:
    """What stands between output letters, and the text of a word with that before each letter."""
    alphabet, separator = spelling.alphabet, spelling.separator
    assert alphabet is not None
    if not isinstance(alphabet, TupleMonoid) and (
        alphabet.sorts[0] not in _RUNS
        or any(separator in str(each) for each in alphabet.letters or used)
    ):
        separator = ""
    syntax = replace(UNTYPED, monoid=spelling)

    @cache
    def text(letter: Letter) -> str:
        is_tuple = isinstance(letter, tuple)
        return text_of(MonElmt(items=(generator(letter),)), syntax) if is_tuple else str(letter)

    return separator, lambda word: "".join(separator + text(letter) for letter in word)
