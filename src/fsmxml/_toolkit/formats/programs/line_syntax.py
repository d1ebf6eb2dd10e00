"""Words as text: how a program finds the letters of a line."""

from collections.abc import Iterable
from typing import NamedTuple, assert_never

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.monoids import letter_form
from fsmxml._core.algebra.sorts import SORTS, SortDeclaration
from fsmxml._core.expressions.syntax import Spelling

# The characters that `str.split` takes for spaces. The last in Unicode is U+3000.
BLANKS = "".join(filter(str.isspace, map(chr, range(0x3001))))


class InputSyntax(NamedTuple):
    """How a program splits a line into letters, as ``read_word`` does for the same tape.

    Attributes:
        method: ``characters``, ``integers``, ``tuples``, ``symbols``, or ``tokens`` for symbols
            that are not listed.
        keys: The texts of the letters, sorted. The first is empty, and stands for any other letter.
        sorts: The sort of each component of a letter.
        separator: What may stand between integers or tuples, if it is not a space.
    """

    method: str
    keys: list[str]
    sorts: list[SortDeclaration]
    separator: str
    blanks: str = BLANKS

    @property
    def fault(self) -> str | None:
        """Why a text can fail to be a word, or None if every text is one."""
        if self.method == "symbols":
            return "the word can be cut into symbols in more than one way"
        if self.method == "tuples":
            return f"the word is not a sequence of tuples of {len(self.sorts)} letters"
        return None

    @property
    def has_integers(self) -> bool:
        return any(sort.form == "integer" for sort in self.sorts)

    @property
    def trims_spaces(self) -> bool:
        """Whether the spaces around some component of a letter are no part of it."""
        return not all(sort.keeps_spaces for sort in self.sorts)

    @property
    def skips_bom(self) -> bool:
        """Whether a byte-order mark is passed over. It is, unless a letter starts with one."""
        return not any(key.startswith("\ufeff") for key in self.keys)


def letter_key(letter: Letter) -> str:
    """A letter's text in the table. U+0001, which XML cannot carry, ends each component."""
    if isinstance(letter, tuple):
        return "".join(f"{component}\1" for component in letter)
    return str(letter)


def input_syntax_of(spelling: Spelling, used_letters: Iterable[Letter]) -> InputSyntax:
    alphabet = spelling.alphabet
    assert alphabet is not None
    match form := letter_form(alphabet):
        case "character":
            method = "characters"
        case "integer":
            method = "integers"
        case "symbol":
            method = "symbols" if alphabet.is_listed else "tokens"
        case "tuple":
            method = "tuples"
        case _:
            assert_never(form)
    # A symbol that no transition reads still decides how a line is cut.
    letters = alphabet.letters if method == "symbols" else used_letters
    return InputSyntax(
        method=method,
        keys=sorted({"", *map(letter_key, letters)}),
        sorts=[SORTS[sort] for sort in alphabet.sorts],
        separator=spelling.separator.strip() if method in ("integers", "tuples") else "",
    )
