"""What was meant by a value whose quotes are missing or wrong."""

import re
from functools import cached_property

from fsmxml._core.base.quoting import shorten
from fsmxml._toolkit.repair.syntax.splices import Splice, SyntaxFault, make_fix

CURLY_QUOTES = "“”„‟‘’‚«»″"
QUOTES = f"\"'{CURLY_QUOTES}"

# Any other mark, such as the prime of q', may be a part of the value.
_PAIRED_MARKS = re.compile(r"""''|["“”„‟″]["“”‟]|″″|[‘’‚][‘’]|«»|»«|"|""")
_PRIMES = ("'", "’", "″")
_PROPER_VALUE = re.compile(r"""=\s*+(?:"(?P<double>[^"<]*+)"|'(?P<single>[^'<]*+)')(?=[\s/>])""")


class QuoteMender:
    """Explains the misquoted values of one text, in the light of those that it quotes properly."""

    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def _proper_values(self) -> set[str]:
        return {double or single for double, single in _PROPER_VALUE.findall(self._text)}

    def explain(self, start: int, end: int, name: str) -> SyntaxFault:
        """The fault of the attribute whose value, with any marks, is between the indexes."""
        opening, value, closing = _split_off_marks(self._text[start:end])
        safe = self._is_certain(opening, value, closing, start, end)
        if not opening and closing in _PRIMES and self._keeps_prime(value, closing):
            value += closing
            closing = ""
        problem, action = _describe_marks(opening, closing)
        corrected = '"' + value.replace('"', "&quot;") + '"'
        fix = make_fix(action, Splice(start, end, corrected), safe=safe)
        message = f"the value of `{shorten(name)}` {problem}"
        return SyntaxFault(start, message, f"write {shorten(name)}={shorten(corrected)}", fix)

    def _keeps_prime(self, value: str, prime: str) -> bool:
        """Whether q' more likely has no quotes than only its closing one."""
        return value + prime in self._proper_values or value not in self._proper_values

    def _is_certain(self, opening: str, value: str, closing: str, start: int, end: int) -> bool:
        """Whether the value can start and end nowhere else."""
        if '"' in value or not _PAIRED_MARKS.fullmatch(opening + closing):
            return False
        if opening and closing:
            return True
        # Without both quotes, a space may as well end the value as belong to it.
        if not re.fullmatch(r"\S*[^\s,;]", value):
            return False
        # Spaces beside it are layout, unless the text has a value that is the same with one.
        if not opening and self._text[start - 1] == " " and f" {value}" in self._proper_values:
            return False
        return bool(closing) or self._text[end] != " " or f"{value} " not in self._proper_values


def _split_off_marks(written: str) -> tuple[str, str, str]:
    """The opening mark, the value and the closing mark. A mark that is absent is empty."""
    opening = ""
    closing = ""
    if written[0] in QUOTES:
        opening = written[0]
        written = written[1:]
    if written and written[-1] in QUOTES:
        closing = written[-1]
        written = written[:-1]
    return opening, written, closing


def _describe_marks(opening: str, closing: str) -> tuple[str, str]:
    """What is wrong with a value that has these marks, and what the fix does."""
    if any(mark in CURLY_QUOTES for mark in opening + closing):
        return "is in curly quotes", "write straight quotes"
    if not opening and not closing:
        return "is not in quotes", "put the value in quotes"
    if not opening:
        return "lacks its opening quote", "add the quote"
    if not closing:
        return "is not closed: its second quote is missing", "add the quote"
    if opening != closing:
        return f"opens with {opening} and ends with {closing}", "match them"
    return "has a quote inside it", "write the inner quote as &quot;"
