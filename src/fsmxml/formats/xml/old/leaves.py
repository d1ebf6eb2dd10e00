"""The words and weights of a label, each checked where the old file has it."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from fsmxml._base.findings import BROKEN
from fsmxml._base.lexical import BLANKS, Unfit
from fsmxml._base.quoting import quote
from fsmxml.algebra.semirings import NumericalSemiring
from fsmxml.binding.scalars import shown
from fsmxml.formats.xml.old import text_labels as text_labels
from fsmxml.formats.xml.old.attribute_words import Words, word_of
from fsmxml.formats.xml.old.label_rules import AMBIGUOUS_LABEL, LABEL_SYNTAX
from fsmxml.formats.xml.old.label_type import Series
from fsmxml.formats.xml.old.relay import Origin, Relay
from fsmxml.model import Expression, LeftExtMul, MonElmt, MonGen, One, Weight
from fsmxml.rules.context import Scope
from fsmxml.rules.generators import UNKNOWN_LETTER
from fsmxml.rules.labels import WORD_KIND, check_expression
from fsmxml.rules.portability import better_spelling
from fsmxml.sources.reading import Reading


@dataclass
class Leaves:
    """Reads one attribute."""

    reading: Reading
    series: Series
    scope: Scope
    on_end: bool  # whether it is on an initial or a final arrow
    origin: Origin
    tape: int | None = None  # the factor of the product, for `in` and `out`

    def __post_init__(self) -> None:
        self._relay = Relay(self.reading, self.origin)
        self.has_series = self.series.weights is not None
        whole = self.series.words
        self.words: Words = whole if self.tape is None else whole.factors[self.tape]

    def at(self, origin: Origin) -> Leaves:
        return replace(self, origin=origin)

    def of_weights(self) -> Leaves:
        """The same, for the series that are the weights."""
        assert self.series.weights is not None
        scope = self.scope.weights if isinstance(self.scope.weights, Scope) else Scope(None, None)
        return replace(self, series=self.series.weights, scope=scope, tape=None)

    def expression(self, text: str) -> Any:
        """The expression that the attribute spells, or BROKEN."""
        if self.words is BROKEN:
            return BROKEN
        bare = text if text in self.words.letters else text.strip(BLANKS)
        if bare in self.words.letters and len(bare) == 1:  # even if it is an operator
            if bare != "1" or not self.on_end:
                return self.word(word_of(bare))
            if self.origin.attribute in ("in", "out"):
                message = f'{self.origin.attribute}="1" is read as the empty word'
                self.doubt(message, "write \\1 for the letter, and nothing for the empty word")
        try:
            return text_labels.parse(text, self) if bare else One()
        except Unfit as unfit:
            place, name = self.origin
            message = f"{shown(name or '', text)} {unfit.reason}"
            self.reading.findings.add(LABEL_SYNTAX, place, message, attribute=name, hint=unfit.hint)
            return BROKEN

    def word(self, element: MonElmt | One) -> Expression:
        """The element of the whole monoid, for one of the tape."""
        if isinstance(element, One):
            return element
        is_bare = bool(self.words.factors) and isinstance(element.items[0], MonGen)
        if is_bare:
            self._report_bare("".join(getattr(each, "value", "") for each in element.items))
        if self.tape is not None:
            element = MonElmt(items=(One(), element) if self.tape else (element, One()))
        if not is_bare:
            check_expression(self._relay.context, element, self.scope, None)
        return element

    def _report_bare(self, word: str) -> None:
        hint = "the monoid is a product: use `in` and `out`, or write (a,x)"
        if unknown := next((each for each in word if not self.words.has_letter(each)), None):
            message = f"the letter {quote(unknown)} is not in the alphabet of any tape"
            self._relay.add(UNKNOWN_LETTER, None, message, hint=hint)
        else:
            self._relay.add(WORD_KIND, None, f"the word {quote(word)} is on no tape", hint=hint)

    def weight(self, text: str) -> Any:
        """A number or, with series weights, the text of a series."""
        text = text.strip(BLANKS)
        if self.series.weights is BROKEN:
            return BROKEN
        if self.series.weights is None:
            if isinstance(numbers := self.scope.weights, NumericalSemiring):
                with suppress(Unfit):  # the rule reports it
                    text = better_spelling(text, numbers) or text
            weight = Weight(value=text)
            check_expression(self._relay.context, weight, self.scope, None)
            return weight
        inner = self.of_weights()
        if inner.words is BROKEN:
            return BROKEN
        if re.fullmatch(text_labels.NUMBER, text) and not all(map(inner.words.has_letter, text)):
            return Weight(expression=LeftExtMul(weight=inner.weight(text), operand=One()))
        return Weight(expression=inner.expression(text))

    def doubt(self, message: str, hint: str) -> None:
        self._relay.add(AMBIGUOUS_LABEL, None, message, hint=hint)
