"""Reads the tokens, letters and monoid elements of an expression's text."""

import re
from collections.abc import Iterable

from fsmxml._core.algebra.letters import SORTS
from fsmxml._core.algebra.monoids import Tape, TupleMonoid, letter_lengths, letter_of, show_alphabet
from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.quoting import quote
from fsmxml._core.expressions.cutting import cut
from fsmxml._core.expressions.syntax import PUNCTUATION, RUNS, Spelling
from fsmxml.errors import ParseError
from fsmxml.model import MonCompGen, MonElmt, MonGen, One, Sort

_QUOTED = re.compile(r"'((?:[^'\\]|\\.)*+)'", re.DOTALL)
_VCSN_WEIGHT = re.compile(r"<[-+0-9./]+>")
_OTHER_NOTATIONS = {
    "[": "a class such as [ab] is usually written (a+b)",
    "|": "a sum is usually written with +",
    "?": "write an optional part as its sum with the empty word",
    **dict.fromkeys("ελ", "the empty word is usually written 1"),
    "∅": "zero is usually written 0",
}


class Scanner:
    """A position in the text. Each method skips the spaces before what it reads.

    ``tokens`` are the texts that are not letters in the place where reading goes on.
    """

    def __init__(
        self, text: str, spaces: str = " ", synonyms: Iterable[tuple[str, str]] = ()
    ) -> None:
        self.text = text
        self.at = 0
        self.doubts: dict[str, str] = {}  # by a letter that may have been meant as an operator
        self.tokens = frozenset(PUNCTUATION)
        self.bare: set[str] = set()  # the digits that were read as zero or as the empty word
        self.has_digits = False  # whether a letter of an alphabet that is not listed is a digit
        self._forms: dict[str, tuple[str, ...]] = {}  # of a token; all have its length
        for synonym, token in synonyms:
            self._forms[token] = *self._forms.get(token, (token,)), synonym
        self._blanks = re.compile(rf"(?:\s|{re.escape(spaces)})*+")

    def skip(self) -> int:
        found = self._blanks.match(self.text, self.at)
        self.at = found.end() if found else self.at
        return self.at

    def sees(self, token: str) -> bool:
        return self.text.startswith(self._forms.get(token, token), self.skip())

    def takes(self, token: str) -> bool:
        found = self.sees(token)
        self.at += len(token) * found
        return found

    def takes_name(self, token: str, spelling: Spelling) -> bool:
        """Take the name of one or zero, unless it is only the start of a longer letter."""
        if not self.sees(token):
            return False
        tape, end = spelling.alphabet, self.at + len(token)
        if (
            tape
            and not tape.is_listed
            and tape.sorts[0] not in RUNS
            and token.isalnum()
            and token.isascii()
        ):
            beside = self.text[max(0, self.at - 1) : self.at] + self.text[end : end + 1]
            if any(map(str.isalnum, beside)):
                raise self.error(
                    f"with no alphabet listed, {quote(token)} may be a letter or not; "
                    "list the letters, or write a\\1 for the letter 1 and a.1 for the empty word"
                )
        run = spelling.alphabet and RUNS.get(spelling.alphabet.sorts[0])
        longer = run and (found := run.match(self.text, self.at)) and len(found[0]) > len(token)
        if not longer and token.isdigit() and any(not each.is_listed for each in spelling.tapes):
            self.bare.add(token)
        return not longer and self.takes(token)

    def expect(self, token: str) -> None:
        if not self.takes(token):
            raise self.expected(quote(token))

    def expected(self, what: str) -> ParseError:
        rest = self.text[self.skip() : self.at + 1]
        return self.error(f"expected {what}, found {quote(rest) if rest else 'the end'}")

    def error(self, reason: str, at: int | None = None) -> ParseError:
        return ParseError(reason, self.text, 1 + (self.at if at is None else at))

    def element(self, spelling: Spelling) -> MonElmt | One:
        """A word, a tuple of elements, or the empty word."""
        if self.takes_name(spelling.one, spelling):
            return One()
        if spelling.alphabet is not None:
            return MonElmt(items=tuple(self.word(spelling)))
        if not spelling.factors:
            raise self.expected(f"{quote(spelling.one)}, since the unit monoid has no words")
        items: list[MonElmt | One] = []
        for factor in spelling.factors:
            self.expect("," if items else "(")
            items.append(self.element(factor))
        self.expect(")")
        return MonElmt(items=tuple(items))

    def word(self, spelling: Spelling) -> list[MonGen]:
        """One or more letters."""
        alphabet = spelling.alphabet
        assert alphabet is not None
        letters = self._run_together(alphabet) or [self.generator(alphabet)]
        while (spelling.separator.strip() and self.takes(spelling.separator)) or (
            self._sees_tuple(alphabet)
            if isinstance(alphabet, TupleMonoid)
            else self._sees(alphabet.sorts[0])
        ):
            letters += self._run_together(alphabet) or [self.generator(alphabet)]
        return letters

    def _run_together(self, alphabet: Tape) -> list[MonGen]:
        """The integers in digits that are not one letter, such as 12 over 0, 1 and 2."""
        is_integers = alphabet.sorts == (Sort.INTEGERS,) and alphabet.is_listed
        run = RUNS[Sort.INTEGERS].match(self.text, self.skip()) if is_integers else None

        def is_letter(text: str) -> bool:
            is_number = len(text) in lengths and RUNS[Sort.INTEGERS].fullmatch(text)
            return bool(is_number) and str(int(text)) == text and int(text) in alphabet

        lengths = letter_lengths(alphabet)
        if not run or is_letter(run[0]) or not (found := cut(run[0], lengths, is_letter)):
            return []
        if not found.is_unique:
            raise self.error(
                f"{quote(run[0])} can be cut into letters in several ways; write # between them"
            )
        self.at = run.end()
        return [MonGen(value=each) for each in found.letters]

    def generator(self, alphabet: Tape) -> MonGen:
        start = self.skip()
        if isinstance(alphabet, TupleMonoid):
            found = MonGen(components=tuple(MonCompGen(value=v) for v in self._tuple(alphabet)))
        elif self._sees(alphabet.sorts[0]):
            found = MonGen(value=self._letter(alphabet.sorts[0]))
        else:
            raise self.expected("a letter")
        written = self.text[start : self.at]
        advice = _OTHER_NOTATIONS.get(written)
        if advice and "ε" in self._forms:
            advice = advice.replace("1", "ε")
        if letter_of(alphabet, found) not in alphabet:
            reason = f"the letter {quote(written)} is not in the alphabet {show_alphabet(alphabet)}"
            raise self.error(f"{reason}; {advice}" if advice else reason, start)
        if written == "<" and _VCSN_WEIGHT.match(self.text, start):
            advice = "a weight is written in braces, as in {2}a"
        self.has_digits |= not alphabet.is_listed and written.isdigit()
        if advice and not alphabet.is_listed:
            self.doubts[written] = f"was read as a letter, as \\{written} would be; {advice}"
        return found

    def _tuple(self, alphabet: Tape) -> list[str]:
        values: list[str] = []
        for sort in alphabet.sorts:
            self.expect("," if values else "(")
            if self.text[self.skip() : self.at + 1] in ("", "(", ",", ")"):
                raise self.expected("a letter")
            values.append(self._letter(sort))
        self.expect(")")
        return values

    def _sees_tuple(self, alphabet: Tape) -> bool:
        start = self.at
        try:
            return self.sees("(") and bool(self._tuple(alphabet))
        except ParseError:
            return False
        finally:
            self.at = start

    def _sees(self, sort: Sort) -> bool:
        """Whether a simple letter comes next."""
        at, text = self.skip(), self.text
        if text.startswith(("\\", "'"), at):
            return True
        run = RUNS[sort].match(text, at) if sort in RUNS else None
        length = len(run[0]) if run else 1
        return at < len(text) and not any(
            len(token) >= length and text.startswith(token, at) for token in self.tokens
        )

    def _letter(self, sort: Sort) -> str:
        start, text = self.at, self.text
        if text[start] == "'":
            if not (found := _QUOTED.match(text, start)):
                raise self.error("this quote is never closed; write \\' for the letter")
            value, self.at = re.sub(r"(?s)\\(.)", r"\1", found[1]), found.end()
        elif text[start] == "\\":
            value, self.at = text[start + 1 : start + 2], start + 2
        elif sort in RUNS and (found := RUNS[sort].match(text, start)):
            value, self.at = found[0], found.end()
        else:
            value, self.at = text[start], start + 1
        try:
            check_characters(value)
            SORTS[sort](value)
        except InvalidValue as unfit:
            raise self.error(f"the letter {quote(value)} {unfit.reason}", start) from None
        return value
