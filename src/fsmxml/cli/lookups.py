"""The machine that ``eval`` and ``apply`` look words up in, and the words that they are given."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache

from fsmxml._core.algebra.letters import Letter, Words, show_letter
from fsmxml._core.algebra.monoids import Tape, letter_form, show_alphabet
from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.notes import collect_open_alphabet_notes
from fsmxml._core.expressions.cutting import Cutter
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.shared.importing import extra_symbols
from fsmxml._toolkit.semantics.operations.evaluation import PreparedItem
from fsmxml.cli import console
from fsmxml.cli.loading import open_for_loading
from fsmxml.cli.query_options import only_item
from fsmxml.errors import ConversionWarning


class Lookups:
    """A machine that is prepared for looking words up, and the parser of those words.

    An arc for "any symbol" is expanded over the alphabet when a file is loaded. So a file that has
    such arcs is loaded again whenever the inputs bring new symbols.
    """

    def __init__(
        self,
        load_with_symbols: Callable[[list[str]], Item],
        prepare: Callable[[Item], PreparedItem],
        separator: str | None,
    ) -> None:
        self._load_with_symbols = load_with_symbols
        self._prepare = prepare
        self._separator = separator
        self._added_symbols: set[str] = set()
        with collect_open_alphabet_notes() as wildcard_notes:
            self.prepared = prepare(load_with_symbols([]))
        # Each tape that can take new symbols has a cutter. It knows only the file's own symbols, so
        # that the way an input is cut does not depend on the inputs before it.
        self._cutters = [
            _cutter_for(tape) if wildcard_notes and _has_text_letters(tape) else None
            for tape in self.prepared.type.all_tapes
        ]

    def extend_alphabet(self, inputs: Iterable[Sequence[str]]) -> bool:
        """Add the new symbols of some inputs. Returns whether that has replaced ``prepared``."""
        if not any(self._cutters):
            return False
        count_before = len(self._added_symbols)
        tapes = self.prepared.type.all_tapes
        for texts in inputs:
            for text, cutter, tape in zip(texts, self._cutters, tapes, strict=False):
                if cutter is None:
                    continue
                for symbol in set(self._cut(text, cutter)) - self._added_symbols:
                    with suppress(InvalidValue):  # What XML cannot hold cannot be a letter.
                        check_characters(symbol)
                        if symbol and symbol not in tape:
                            self._added_symbols.add(symbol)
        if len(self._added_symbols) == count_before:
            return False
        # The notes on the file were printed when it was first loaded.
        with warnings.catch_warnings(action="ignore", category=ConversionWarning):
            self.prepared = self._prepare(self._load_with_symbols(sorted(self._added_symbols)))
        return True

    def parse_words(self, texts: Sequence[str]) -> Words:
        """The letters of a word for each of the first tapes. A foreign letter draws a note."""
        # The padding keeps any surplus texts, so that ``read`` sees them and refuses them.
        cutters = self._cutters + [None] * len(texts)
        words = self.prepared.read(tuple(map(self._cut, texts, cutters)))
        for text, word, tape in zip(texts, words, self.prepared.type.all_tapes, strict=False):
            for letter in word:
                if letter not in tape:
                    self._note_foreign_letter(letter, text, tape)
                    break
        return words

    def _cut(self, text: str, cutter: Cutter | None) -> Sequence[str]:
        """The symbols of a text, or the text itself if ``Prepared.read`` is to cut it."""
        if self._separator and text:
            return text.split(self._separator)
        if cutter is None:
            return text
        return cutter.cut_leniently(text)

    def _note_foreign_letter(self, letter: Letter, text: str, tape: Tape) -> None:
        if letter_form(tape) == "symbol" and not self._separator:
            # The text could not be cut into known symbols, so find the part that is to blame.
            cutter = _cutter_for(tape)
            letter = cutter.find_uncuttable_part(str(letter) if cutter.has_words else text)
        console.say(
            f"note: the letter {show_letter(letter)} is not in the alphabet {show_alphabet(tape)}"
        )


@lru_cache(maxsize=4)
def _cutter_for(tape: Tape) -> Cutter:
    return Cutter(tape.letters)


def _has_text_letters(tape: Tape) -> bool:
    return letter_form(tape) in ("character", "symbol")


@contextmanager
def open_lookups(
    file: str,
    options: dict[str, object],
    prepare: Callable[[Item], PreparedItem],
    separator: str | None,
) -> Iterator[Lookups]:
    """Load a file for looking words up. Extend its alphabet only inside the block."""
    with open_for_loading(file, options) as loader:

        def load_with_symbols(symbols: list[str]) -> Item:
            if not symbols:
                return only_item(loader({}))
            symbols_from_flag = extra_symbols({"alphabet": str(options["alphabet"] or "")})
            return only_item(loader({"alphabet": symbols_from_flag + symbols}))

        yield Lookups(load_with_symbols, prepare, separator)
