"""The machine that ``eval`` and ``apply`` look words up in, and the words that they are given."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache

from fsmxml._core.algebra.letters import Words, show_letter
from fsmxml._core.algebra.monoids import FreeMonoid, Tape, show_alphabet
from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.notes import open_alphabets
from fsmxml._core.expressions.cutting import Cutter
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.shared.importing import extra_symbols
from fsmxml._toolkit.semantics.operations.evaluation import Prepared
from fsmxml.cli import console
from fsmxml.cli.loading import loader
from fsmxml.cli.query_options import only_item
from fsmxml.errors import ConversionWarning
from fsmxml.model import Sort


class Lookups:
    """A machine that takes any symbol is read again whenever the inputs bring new ones."""

    def __init__(
        self,
        load: Callable[[list[str]], Item],
        prepare: Callable[[Item], Prepared],
        separator: str | None,
    ) -> None:
        self._load, self._prepare, self._separator = load, prepare, separator
        with open_alphabets() as found:
            self.prepared = prepare(load([]))
        self._added: dict[str, None] = {}
        # Inputs are cut by the machine's own symbols, whatever the earlier ones have added.
        self._cutters = [
            _cutter(tape) if found and _has_text(tape) else None
            for tape in self.prepared.type.all_tapes
        ]

    def admit(self, inputs: Iterable[Sequence[str]]) -> bool:
        """Make room for the symbols of some inputs. Returns whether ``prepared`` is a new one."""
        known = len(self._added)
        for texts in inputs if any(self._cutters) else ():
            for text, cutter, tape in zip(
                texts, self._cutters, self.prepared.type.all_tapes, strict=False
            ):
                for symbol in (
                    set(self._cut(text, cutter)).difference(self._added) if cutter else ()
                ):
                    with suppress(InvalidValue):
                        check_characters(symbol)
                        if symbol and symbol not in tape:
                            self._added[symbol] = None
        if len(self._added) > known:
            with warnings.catch_warnings(action="ignore", category=ConversionWarning):
                self.prepared = self._prepare(self._load(sorted(self._added)))
        return len(self._added) > known

    def _cut(self, text: str, cutter: Cutter | None) -> Sequence[str]:
        if self._separator and text:
            return text.split(self._separator)
        return cutter.leniently(text) if cutter else text

    def read(self, texts: Sequence[str]) -> Words:
        """The letters of a word for each of the first tapes. A foreign letter draws a note."""
        cutters = [*self._cutters, *[None] * len(texts)]  # too many words are refused below
        words = self.prepared.read(tuple(map(self._cut, texts, cutters)))
        for text, word, tape in zip(texts, words, self.prepared.type.all_tapes, strict=False):
            if (letter := next((each for each in word if each not in tape), None)) is not None:
                if tape.sorts == (Sort.SYMBOLS,) and not self._separator:
                    cutter = _cutter(tape)
                    letter = cutter.culprit(str(letter) if cutter.has_words else text)
                shown, alphabet = show_letter(letter), show_alphabet(tape)
                console.say(f"note: the letter {shown} is not in the alphabet {alphabet}")
        return words


@lru_cache(4)
def _cutter(tape: Tape) -> Cutter:
    return Cutter(tape.letters)


def _has_text(tape: Tape) -> bool:
    return isinstance(tape, FreeMonoid) and tape.sort is not Sort.INTEGERS


@contextmanager
def lookups_in(
    file: str,
    options: dict[str, object],
    prepare: Callable[[Item], Prepared],
    separator: str | None,
) -> Iterator[Lookups]:
    with loader(file, options) as read:

        def load(symbols: list[str]) -> Item:
            own = extra_symbols({"alphabet": str(options["alphabet"] or "")})
            return only_item(read({"alphabet": own + symbols} if symbols else {}))

        yield Lookups(load, prepare, separator)
