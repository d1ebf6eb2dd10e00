"""Reads the words and weights of a label, and checks each where the old file has it."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import cast

from fsmxml._core.algebra.semirings import NumericalSemiring
from fsmxml._core.base.findings import BROKEN
from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.simple_types import quote_attribute
from fsmxml._core.io.reading import Reading
from fsmxml._core.rules.context import LabelType
from fsmxml._core.rules.generators import UNKNOWN_LETTER
from fsmxml._core.rules.labels import WORD_KIND, check_expression
from fsmxml._core.rules.portability import better_spelling
from fsmxml._toolkit.formats.old_xml import label_parser
from fsmxml._toolkit.formats.old_xml.label_rules import AMBIGUOUS_LABEL, LABEL_SYNTAX
from fsmxml._toolkit.formats.old_xml.label_type import LabelSyntax
from fsmxml._toolkit.formats.old_xml.relay import Origin, RelayedFindings
from fsmxml._toolkit.formats.old_xml.word_syntax import WordSyntax, word_of
from fsmxml.model import Expression, LeftExtMul, MonElmt, MonGen, One, Weight


class LeafReader:
    """Reads the words and the weights of a label, or of one of its tapes.

    Faults are reported at the attribute that was last given to ``move_to``.
    """

    def __init__(
        self, reading: Reading, syntax: LabelSyntax, label_type: LabelType, tape: int | None = None
    ) -> None:
        """With a product monoid, ``tape`` is 0 for ``in`` and 1 for ``out``."""
        self._reading = reading
        self._syntax = syntax
        self._label_type = label_type
        self._tape = tape
        self._origin = Origin(None)
        self._cached_relay: RelayedFindings | None = None
        self.is_end = False  # whether the attribute is within an initial or a final arrow
        self.has_series_weights = syntax.weights is not None
        self.words: WordSyntax = syntax.words if tape is None else syntax.words.factors[tape]

    @property
    def _relay(self) -> RelayedFindings:
        if self._cached_relay is None:
            self._cached_relay = RelayedFindings(self._reading, self._origin)
        return self._cached_relay

    def move_to(self, origin: Origin, is_end: bool) -> None:
        """Say which attribute is read next."""
        self._origin = origin
        self.is_end = is_end
        self._cached_relay = None

    def reader_for_weights(self) -> LeafReader:
        """A reader of the series that are the weights, at the same attribute."""
        assert self._syntax.weights is not None
        weight_type = self._label_type.weights
        if not isinstance(weight_type, LabelType):
            weight_type = LabelType(None, None)
        reader = LeafReader(self._reading, self._syntax.weights, weight_type)
        reader.move_to(self._origin, self.is_end)
        return reader

    def read_expression(self, text: str) -> Expression:
        """The expression that the attribute spells, or BROKEN."""
        if self.words is BROKEN:
            return cast(Expression, BROKEN)
        if not text:
            return One()
        letters = self.words.letters
        stripped = text if text in letters else text.strip(BLANKS)
        if not stripped:
            return One()
        # A letter that stands alone is that letter, even if it is also an operator.
        # The exception is 1 on an initial or a final arrow, which is the empty word.
        if stripped in letters and len(stripped) == 1:
            if stripped != "1" or not self.is_end:
                return self.make_word(word_of(stripped))
            if self._origin.attribute in ("in", "out"):
                message = f'{self._origin.attribute}="1" is read as the empty word'
                hint = "write \\1 for the letter, and nothing for the empty word"
                self.warn_of_ambiguity(message, hint)
        try:
            return label_parser.parse(text, self)
        except InvalidValue as error:
            place, attribute = self._origin
            message = f"{quote_attribute(attribute or '', text)} {error.reason}"
            self._reading.findings.add(
                LABEL_SYNTAX, place, message, attribute=attribute, hint=error.hint
            )
            return cast(Expression, BROKEN)

    def make_word(self, word: MonElmt | One) -> Expression:
        """Check a word of this reader's tape, and return it as an element of the whole monoid."""
        if isinstance(word, One):
            return word
        lacks_tape = bool(self.words.factors) and isinstance(word.items[0], MonGen)
        if lacks_tape:
            self._report_missing_tape("".join(getattr(item, "value", "") for item in word.items))
        letters = self.words.letters
        is_in_alphabet = all(
            isinstance(item, MonGen) and item.value in letters for item in word.items
        )
        if self._tape == 0:
            word = MonElmt(items=(word, One()))
        elif self._tape == 1:
            word = MonElmt(items=(One(), word))
        if not lacks_tape and not is_in_alphabet:
            check_expression(self._relay.context, word, self._label_type, None)
        return word

    def _report_missing_tape(self, word: str) -> None:
        """Report a plain word where the monoid is a product."""
        hint = "the monoid is a product: use `in` and `out`, or write (a,x)"
        for letter in word:
            if not self.words.has_letter(letter):
                message = f"the letter {quote(letter)} is not in the alphabet of any tape"
                self._relay.add(UNKNOWN_LETTER, None, message, hint=hint)
                return
        self._relay.add(WORD_KIND, None, f"the word {quote(word)} is on no tape", hint=hint)

    def read_weight(self, text: str) -> Weight:
        """Read a number or, with series weights, the text of a series."""
        text = text.strip(BLANKS)
        if self._syntax.weights is BROKEN:
            return cast(Weight, BROKEN)
        if self._syntax.weights is None:
            semiring = self._label_type.weights
            if isinstance(semiring, NumericalSemiring):
                with suppress(InvalidValue):  # check_expression reports it below
                    text = better_spelling(text, semiring) or text
            weight = Weight(value=text)
            check_expression(self._relay.context, weight, self._label_type, None)
            return weight
        series_reader = self.reader_for_weights()
        if series_reader.words is BROKEN:
            return cast(Weight, BROKEN)
        # A number is that multiple of the empty word, unless all of its characters are letters.
        is_number = re.fullmatch(label_parser.NUMBER, text)
        if is_number and not all(map(series_reader.words.has_letter, text)):
            coefficient = series_reader.read_weight(text)
            return Weight(expression=LeftExtMul(weight=coefficient, operand=One()))
        return Weight(expression=series_reader.read_expression(text))

    def warn_of_ambiguity(self, message: str, hint: str) -> None:
        self._relay.add(AMBIGUOUS_LABEL, None, message, hint=hint)
