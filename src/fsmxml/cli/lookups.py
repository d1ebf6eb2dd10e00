"""The machine that ``eval`` and ``apply`` look words up in, and the words that they are given."""

import re
from collections.abc import Sequence
from functools import lru_cache

import click

from fsmxml._core.algebra.letters import Letter, Words, show_letter
from fsmxml._core.algebra.monoids import Tape, letter_form, show_alphabet
from fsmxml._core.base.quoting import printable, quote
from fsmxml._core.expressions.cutting import Cutter
from fsmxml._core.expressions.word_text import WordWriter
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.shared.harmonizing import unite_machines
from fsmxml._toolkit.semantics.graph.reserved_symbols import has_wildcards
from fsmxml._toolkit.semantics.operations.conventions import Conventions
from fsmxml._toolkit.semantics.operations.evaluation import PreparedItem
from fsmxml.cli import console
from fsmxml.cli.flags import CommandFunction
from fsmxml.cli.loading import open_for_loading
from fsmxml.cli.query_options import letters_of, note_plain_flags, only_item, word_writer
from fsmxml.errors import Error, UsageError

_LETTERS_JOINED_BY_BARS = re.compile(r"[^|]+(?:\|[^|]+)+")


def conventions_option(command: CommandFunction) -> CommandFunction:
    """Adds ``conventions``."""
    return click.option(
        "--conventions",
        type=click.Choice(["hfst", "none"]),
        default="hfst",
        show_default=True,
        help="With hfst, flag diacritics are obeyed, 'any symbol' matches what the machine does "
        "not name, and a WORD is cut by longest match. With none, all symbols are plain.",
    )(command)


def load_machine(file: str, options: dict[str, object], conventions: Conventions) -> Item:
    """The file's only item, or the union of all the machines of an AT&T text."""
    follows_hfst = conventions == "hfst"
    with open_for_loading(file, options) as loader:
        document = loader.load({"keep_wildcards": follows_hfst})
    machine: Item
    if loader.format.name == "att" and len(document.items) > 1:
        machine = unite_machines(document.items, obey_wildcards=follows_hfst)
    else:
        machine = only_item(document)
    if not follows_hfst:
        note_plain_flags(machine)
    _note_joined_letters(machine)
    return machine


def _note_joined_letters(machine: Item) -> None:
    for letter in letters_of([machine]):
        if isinstance(letter, str) and _LETTERS_JOINED_BY_BARS.fullmatch(letter):
            console.note(
                f"{quote(letter)} is taken as one symbol; if it means several, as it does in "
                "Phonetisaurus, then words that are written without the bar miss its arcs"
            )
            return


class Lookups:
    """Reads and writes the words of a prepared machine, and keeps a batch going past bad inputs."""

    def __init__(self, prepared: PreparedItem, separator: str | None) -> None:
        self._prepared = prepared
        self._separator = separator
        self._tapes = prepared.type.all_tapes
        self._takes_any_symbol = prepared.obeys_reserved_symbols and has_wildcards(self._tapes)
        self._exit_status = 0

    def parse_words(self, texts: Sequence[str]) -> Words:
        """The letters of a word for each of the first tapes. A foreign letter draws a note."""
        words = self._prepared.read(tuple(map(self._split_at_separator, texts)))
        if self._takes_any_symbol:
            return words
        for text, word, tape in zip(texts, words, self._tapes, strict=False):
            for letter in word:
                if letter not in tape:
                    self._note_foreign_letter(letter, text, tape)
                    break
        return words

    def _split_at_separator(self, text: str) -> Sequence[str]:
        """The symbols of a text, or the text itself if ``PreparedItem.read`` is to cut it."""
        if self._separator and text:
            return text.split(self._separator)
        return text

    def _note_foreign_letter(self, letter: Letter, text: str, tape: Tape) -> None:
        is_whole_text = not self._separator and not self._prepared.obeys_reserved_symbols
        if letter_form(tape) == "symbol" and is_whole_text:
            # The text could not be cut into known symbols, so find the part that is to blame.
            cutter = _cutter_for(tape)
            letter = cutter.find_uncuttable_part(str(letter) if cutter.has_words else text)
        console.note_once(
            f"the letter {show_letter(letter)} is not in the alphabet {show_alphabet(tape)}"
        )

    def writer_for(self, index: int) -> WordWriter:
        """The writer of one tape's words.

        Under HFST's conventions symbols run together, except for the whole words of a machine
        without reserved symbols, which are also read back from between spaces.
        """
        tape = self._tapes[index]
        separator = self._separator
        has_symbols = letter_form(tape) == "symbol" and tape.is_listed
        if separator is None and has_symbols and self._prepared.conventions == "hfst":
            has_words = _cutter_for(tape).has_words and not self._prepared.obeys_reserved_symbols
            separator = None if has_words else ""
        return word_writer(self._prepared.spellings[index], separator)

    def report_unusable(self, error: Error, texts: Sequence[str] = ()) -> None:
        """Say why an input has no answer. Give its texts, unless the error says which it is."""
        which_input = f"for {quote_all(texts)}, " if texts else ""
        console.say(f"fsmxml: {which_input}{printable(str(error))}")
        status = console.EXIT_UNUSABLE if isinstance(error, UsageError) else console.EXIT_INVALID
        self._exit_status = max(self._exit_status, status)

    def finish(self) -> None:
        """End the command, with a failure if some input was unusable."""
        raise click.exceptions.Exit(self._exit_status)


def quote_all(texts: Sequence[str]) -> str:
    return ", ".join(map(quote, texts))


@lru_cache(maxsize=4)
def _cutter_for(tape: Tape) -> Cutter:
    return Cutter(tape.letters)
