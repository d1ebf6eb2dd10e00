"""Words as text: how a program finds the letters of a line."""

from collections.abc import Iterable
from typing import NamedTuple

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.monoids import TupleMonoid
from fsmxml._core.expressions.syntax import Spelling
from fsmxml.model import Sort

# What `str.split` takes for a space. Unicode has none beyond the ideographic one.
BLANKS = "".join(filter(str.isspace, map(chr, range(0x3001))))
_RUNS = {Sort.INTEGERS: "integers", Sort.SYMBOLS: "symbols"}


class InputSyntax(NamedTuple):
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


def input_of(spelling: Spelling, used: Iterable[Letter]) -> InputSyntax:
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
    return InputSyntax(
        method, sorted({"", *map(key, letters)}), list(map(str, alphabet.sorts)), separator
    )
