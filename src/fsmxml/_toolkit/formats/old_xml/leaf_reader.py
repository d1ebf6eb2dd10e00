"""The words and weights of a label, each checked where the old file has it."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import cast

from fsmxml._core.algebra.semirings import NumericalSemiring
from fsmxml._core.base.findings import BROKEN
from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.scalars import shown
from fsmxml._core.io.reading import Reading
from fsmxml._core.rules.context import LabelType
from fsmxml._core.rules.generators import UNKNOWN_LETTER
from fsmxml._core.rules.labels import WORD_KIND, check_expression
from fsmxml._core.rules.portability import better_spelling
from fsmxml._toolkit.formats.old_xml import label_parser
from fsmxml._toolkit.formats.old_xml.label_rules import AMBIGUOUS_LABEL, LABEL_SYNTAX
from fsmxml._toolkit.formats.old_xml.label_type import LabelSyntax
from fsmxml._toolkit.formats.old_xml.relay import Origin, Relay
from fsmxml._toolkit.formats.old_xml.word_syntax import WordSyntax, word_of
from fsmxml.model import Expression, LeftExtMul, MonElmt, MonGen, One, Weight


class LeafReader:
    """Reads the words and weights of one tape. ``at`` turns it to the attribute that is next."""

    def __init__(
        self, reading: Reading, syntax: LabelSyntax, scope: LabelType, tape: int | None = None
    ) -> None:
        self._reading = reading
        self._syntax = syntax
        self._scope = scope
        self._tape = tape  # the factor of the product, for `in` and `out`
        self._origin = Origin(None)
        self._own_relay: Relay | None = None
        self.on_end = False  # whether the attribute is within an initial or a final arrow
        self.has_series = syntax.weights is not None
        self.words: WordSyntax = syntax.words if tape is None else syntax.words.factors[tape]

    @property
    def _relay(self) -> Relay:
        if self._own_relay is None:
            self._own_relay = Relay(self._reading, self._origin)
        return self._own_relay

    def at(self, origin: Origin, on_end: bool) -> LeafReader:
        self._origin, self.on_end, self._own_relay = origin, on_end, None
        return self

    def of_weights(self) -> LeafReader:
        """A reader of the series that are the weights, at the same attribute."""
        assert self._syntax.weights is not None
        scope = (
            self._scope.weights
            if isinstance(self._scope.weights, LabelType)
            else LabelType(None, None)
        )
        return LeafReader(self._reading, self._syntax.weights, scope).at(self._origin, self.on_end)

    def expression(self, text: str) -> Expression:
        """The expression that the attribute spells, or BROKEN."""
        if self.words is BROKEN:
            return cast(Expression, BROKEN)
        if not text:
            return One()
        bare = text if text in self.words.letters else text.strip(BLANKS)
        if bare in self.words.letters and len(bare) == 1:  # even if it is an operator
            if bare != "1" or not self.on_end:
                return self.word(word_of(bare))
            if self._origin.attribute in ("in", "out"):
                message = f'{self._origin.attribute}="1" is read as the empty word'
                self.doubt(message, "write \\1 for the letter, and nothing for the empty word")
        try:
            return label_parser.parse(text, self) if bare else One()
        except InvalidValue as unfit:
            place, name = self._origin
            message = f"{shown(name or '', text)} {unfit.reason}"
            self._reading.findings.add(
                LABEL_SYNTAX, place, message, attribute=name, hint=unfit.hint
            )
            return cast(Expression, BROKEN)

    def word(self, element: MonElmt | One) -> Expression:
        """The element of the whole monoid, for one of the tape."""
        if isinstance(element, One):
            return element
        is_bare = bool(self.words.factors) and isinstance(element.items[0], MonGen)
        if is_bare:
            self._report_bare("".join(getattr(each, "value", "") for each in element.items))
        letters = self.words.letters
        is_known = all(isinstance(x, MonGen) and x.value in letters for x in element.items)
        if self._tape is not None:
            element = MonElmt(items=(One(), element) if self._tape else (element, One()))
        if not is_bare and not is_known:
            check_expression(self._relay.context, element, self._scope, None)
        return element

    def _report_bare(self, word: str) -> None:
        hint = "the monoid is a product: use `in` and `out`, or write (a,x)"
        if unknown := next((each for each in word if not self.words.has_letter(each)), None):
            message = f"the letter {quote(unknown)} is not in the alphabet of any tape"
            self._relay.add(UNKNOWN_LETTER, None, message, hint=hint)
        else:
            self._relay.add(WORD_KIND, None, f"the word {quote(word)} is on no tape", hint=hint)

    def weight(self, text: str) -> Weight:
        """A number or, with series weights, the text of a series."""
        text = text.strip(BLANKS)
        if self._syntax.weights is BROKEN:
            return cast(Weight, BROKEN)
        if self._syntax.weights is None:
            if isinstance(numbers := self._scope.weights, NumericalSemiring):
                with suppress(InvalidValue):  # the rule reports it
                    text = better_spelling(text, numbers) or text
            weight = Weight(value=text)
            check_expression(self._relay.context, weight, self._scope, None)
            return weight
        inner = self.of_weights()
        if inner.words is BROKEN:
            return cast(Weight, BROKEN)
        if re.fullmatch(label_parser.NUMBER, text) and not all(map(inner.words.has_letter, text)):
            return Weight(expression=LeftExtMul(weight=inner.weight(text), operand=One()))
        return Weight(expression=inner.expression(text))

    def doubt(self, message: str, hint: str) -> None:
        self._relay.add(AMBIGUOUS_LABEL, None, message, hint=hint)
