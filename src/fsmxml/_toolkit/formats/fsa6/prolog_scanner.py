"""The tokens of Prolog text."""

import re
import sys

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.lexical import NumberTooLarge, check_length, parse_real
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.schema_rules import NUMBER_TOO_LARGE
from fsmxml._toolkit.formats.fsa6.positions import refusal_at
from fsmxml._toolkit.formats.fsa6.prolog_terms import SIGNS

SKIPPED = r"(?:\s++|%[^\n]*+|/\*(?s:.*?)\*/)*+"  # blanks and comments
_ESCAPE = r"\\(?:x[0-9a-fA-F]++\\?|[0-7]++\\|[0-7]{1,3}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|(?s:.))"
# A backquote is a sign, as in SICStus Prolog, and opens no string. FSA6's expressions use it.
_TOKEN = re.compile(
    rf"""{SKIPPED}(?:
    (?P<mark>[()\[\]{{}},|])
    |(?P<float>[0-9]++(?:\.[0-9]++(?:[eE][+-]?[0-9]++)?|[eE][+-]?[0-9]++))
    |(?P<character>0'(?:{_ESCAPE}|''|[^\n]))
    |(?P<integer>0x[0-9a-fA-F]++|0o[0-7]++|0b[01]++|[0-9]++)
    |(?P<word>\w++)
    |(?P<quoted>'(?:[^'\\\n]++|''|{_ESCAPE})*+')
    |(?P<string>"(?:[^"\\\n]++|""|{_ESCAPE})*+")
    |(?P<stop>\.(?=[\s%]|\Z))
    |(?P<sign>(?!/\*){SIGNS}++|[!;`]|[^\x00-\x7f])
    |(?P<end>\Z)
    |(?P<stray>(?s:.))
    )""",
    re.VERBOSE,
)
_UNCLOSED = {"'": "quoted atom", '"': "string", "/": "comment"}
_ESCAPED = dict(zip("abfnrtveds\\'\"`", "\a\b\f\n\r\t\v\x1b\x7f \\'\"`", strict=True)) | {"\n": ""}


class PrologScanner:
    """Holds one token: its ``kind``, its ``token`` text, and where it starts and ends."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.move_to(0)

    def move_to(self, position: int) -> None:
        """Take the first token from this position on."""
        found = _TOKEN.match(self.text, position)
        assert found is not None and found.lastgroup is not None
        self.kind = found.lastgroup
        self.token = found[self.kind]
        self.at, self.end = found.span(self.kind)
        if self.kind == "stray":
            if self.token in _UNCLOSED:
                raise refusal_at(self.at, f"this {_UNCLOSED[self.token]} is not closed")
            raise refusal_at(self.at, f"the character {quote(self.token)} needs quotes in Prolog")

    def advance(self) -> None:
        self.move_to(self.end)

    def skip_clause(self) -> None:
        """Pass the next full stop. Operators that we do not know cannot get in the way."""
        while self.kind != "stop":
            if self.kind == "end":
                raise self.unexpected("a full stop")
            self.advance()
        self.advance()

    def opens(self) -> bool:
        """Whether a bracket follows at once, which makes an atom the name of a compound term."""
        return self.text.startswith("(", self.end)

    def unexpected(self, expected: str) -> FatalReadError:
        if self.kind == "end":
            at = len(self.text.rstrip())
            return refusal_at(at, f"expected {expected}, and the text is cut short")
        return refusal_at(self.at, f"expected {expected}, not {quote(self.token)}")

    def name(self) -> str | None:
        """The token as an atom, if it is one."""
        if self.kind == "quoted":
            return self._unescaped(self.token[1:-1])
        is_variable = self.token[:1].isupper() or self.token[:1] == "_"
        return self.token if self.kind in ("word", "sign") and not is_variable else None

    def number(self) -> int | float | None:
        """The token as a number, if it is one."""
        if self.kind == "character":
            return ord(self._unescaped(self.token[2:]) or "\n")
        return number_of(self.token, self.at) if self.kind in ("integer", "float") else None

    def _unescaped(self, text: str) -> str:
        return re.sub(f"''|{_ESCAPE}", self._character, text)

    def _character(self, found: re.Match[str]) -> str:
        body = found[0][1:]
        if body in _ESCAPED:
            return _ESCAPED[body]
        digits, base = (body[1:], 16) if body[0] in "xuU" else (body, 8)
        if re.match("[0-7]|[xuU].", body):
            code = int(digits.removesuffix("\\"), base)
            if code <= sys.maxunicode:
                return chr(code)
        raise refusal_at(self.at, f"the escape {quote(found[0])} stands for no character")


def number_of(text: str, at: int) -> int | float:
    """The value of a well-formed number. Raises FatalReadError."""
    try:
        check_length(text)
        if text[1:2] in ("x", "o", "b"):
            check_length(text * 2)  # in decimal it may be longer
            return int(text, 0)
        return int(text) if text.lstrip("+-").isdigit() else parse_real(text)
    except NumberTooLarge as unfit:
        raise refusal_at(at, f"the number {unfit.reason}", rule=NUMBER_TOO_LARGE) from None
