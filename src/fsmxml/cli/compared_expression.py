"""The expression that ``diff -e`` compares files with."""

import warnings

from fsmxml._core.algebra.letters import show_letter
from fsmxml._core.algebra.monoids import monoid_with_tapes, tape_over
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.quoting import first_few
from fsmxml._core.expressions.syntax import LONG_LETTER_PATTERNS
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.expression import letters_used, parse_regexp
from fsmxml.cli import console
from fsmxml.cli.compared_files import ComparedFile
from fsmxml.errors import ParseError
from fsmxml.model import RegExp, Sort


class ComparedExpression:
    """A text that is parsed anew for each file, since it takes the file's semiring and tapes."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._first_error: ParseError | None = None
        self._has_been_parsed = False
        self._own_letters: set[str] = set()
        self._letters_of_files: set[str] = set()

    @property
    def error(self) -> ParseError | None:
        """The first error, if the text has fitted no file so far. Then the fault is the text's."""
        return None if self._has_been_parsed else self._first_error

    def parse_for(self, file: ComparedFile) -> tuple[list[RegExp], ComparedFile]:
        """An expression for each item, and the file as read with the tapes that the text has.

        Raises ParseError.
        """
        try:
            return self._parse_for_items(file), file
        except ParseError as error:
            self._first_error = self._first_error or error
            reread = file.reread(acceptor=1 not in file.tape_counts)
            if reread is None:
                raise
            try:
                return self._parse_for_items(reread), reread
            except ParseError:
                raise error from None

    def note_foreign_letters(self) -> None:
        """Name the letters that no file has, since they are likely to be slips or notation."""
        if foreign := sorted(self._own_letters - self._letters_of_files):
            console.note(f"the expression has letters that no file has: {first_few(foreign)}")

    def _parse_for_items(self, file: ComparedFile) -> list[RegExp]:
        with warnings.catch_warnings(record=True) as notes:
            regexps = [parse_regexp(self._text, _type_like(item)) for item in file.items]
        for each in notes:
            console.note_once(f"in the expression, {each.message}")
        self._has_been_parsed = True

        for regexp in regexps:
            for letters in letters_used(regexp.expression, type_of(regexp.value_type)):
                self._own_letters.update(map(show_letter, letters))
        for item in file.items:
            for tape in type_of(item.value_type).all_tapes:
                self._letters_of_files.update(map(show_letter, tape.letters))
        if file.has_open_alphabet:
            self._letters_of_files.update(self._own_letters)
        return regexps


def _type_like(item: Item) -> SeriesSemiring:
    """A type with the item's semiring and number of tapes.

    Where characters can be letters, the item's alphabet is not imposed. A word with a letter that
    the item lacks is then a witness of a difference, and not an error.
    """
    item_type = type_of(item.value_type)
    tapes = []
    for tape in item_type.all_tapes:
        if any(sort in LONG_LETTER_PATTERNS for sort in tape.sorts):
            tapes.append(tape)
        else:
            tapes.append(tape_over((Sort.LETTERS,) * len(tape.sorts), None))
    if not tapes:  # An expression cannot have the unit monoid.
        tapes.append(tape_over((Sort.LETTERS,), None))
    return SeriesSemiring(item_type.numbers, monoid_with_tapes(tuple(tapes)))
