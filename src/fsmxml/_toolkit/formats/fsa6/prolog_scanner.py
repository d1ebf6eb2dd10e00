"""The tokens of Prolog text."""

import re
import sys

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.lexical import NumberTooLarge, check_length, parse_real
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.schema_rules import NUMBER_TOO_LARGE
from fsmxml._toolkit.formats.fsa6.positions import error_at
from fsmxml._toolkit.formats.fsa6.prolog_terms import SYMBOL_CHARACTER

BLANKS_AND_COMMENTS = r"(?:\s++|%[^\n]*+|/\*(?s:.*?)\*/)*+"
_ESCAPE = r"\\(?:x[0-9a-fA-F]++\\?|[0-7]++\\|[0-7]{1,3}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|(?s:.))"
# The name of the group that matches is the kind of the token. A backquote is a symbolic atom, as
# in SICStus Prolog, and opens no string. FSA6's expressions use it.
_TOKEN = re.compile(
    rf"""{BLANKS_AND_COMMENTS}(?:
    (?P<punctuation>[()\[\]{{}},|])
    |(?P<float>[0-9]++(?:\.[0-9]++(?:[eE][+-]?[0-9]++)?|[eE][+-]?[0-9]++))
    |(?P<character_code>0'(?:{_ESCAPE}|''|[^\n]))
    |(?P<integer>0x[0-9a-fA-F]++|0o[0-7]++|0b[01]++|[0-9]++)
    |(?P<word>\w++)
    |(?P<quoted_atom>'(?:[^'\\\n]++|''|{_ESCAPE})*+')
    |(?P<string>"(?:[^"\\\n]++|""|{_ESCAPE})*+")
    |(?P<full_stop>\.(?=[\s%]|\Z))
    |(?P<symbolic_atom>(?!/\*){SYMBOL_CHARACTER}++|[!;`]|[^\x00-\x7f])
    |(?P<end_of_text>\Z)
    |(?P<invalid>(?s:.))
    )""",
    re.VERBOSE,
)
# If one of these characters starts no token, then what it opens is never closed.
_OPENED_BY = {"'": "quoted atom", '"': "string", "/": "comment"}
# What a backslash and one more character stand for.
_SIMPLE_ESCAPES = {
    "a": "\a",
    "b": "\b",
    "d": "\x7f",
    "e": "\x1b",
    "f": "\f",
    "n": "\n",
    "r": "\r",
    "s": " ",
    "t": "\t",
    "v": "\v",
    "\\": "\\",
    "'": "'",
    '"': '"',
    "`": "`",
    "\n": "",
}


class PrologScanner:
    """Moves through a text one token at a time.

    Attributes:
        token: The text of the current token.
        kind: Its kind, which is the name of a group in ``_TOKEN``.
        start: The offset at which it starts.
        end: The offset at which it ends.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.move_to(0)

    def move_to(self, offset: int) -> None:
        """Make the first token from this offset on the current one."""
        match = _TOKEN.match(self.text, offset)
        assert match is not None and match.lastgroup is not None
        self.kind = match.lastgroup
        self.token = match[self.kind]
        self.start, self.end = match.span(self.kind)
        if self.kind == "invalid":
            if self.token in _OPENED_BY:
                raise error_at(self.start, f"this {_OPENED_BY[self.token]} is not closed")
            raise error_at(self.start, f"the character {quote(self.token)} needs quotes in Prolog")

    def advance(self) -> None:
        self.move_to(self.end)

    def skip_clause(self) -> None:
        """Move past the next full stop. Nothing is parsed, so unknown operators do no harm."""
        while self.kind != "full_stop":
            if self.kind == "end_of_text":
                raise self.unexpected_token_error("a full stop")
            self.advance()
        self.advance()

    def has_arguments(self) -> bool:
        """Whether a bracket follows at once, which makes an atom the name of a compound term."""
        return self.text.startswith("(", self.end)

    def unexpected_token_error(self, expected: str) -> FatalReadError:
        if self.kind == "end_of_text":
            offset = len(self.text.rstrip())
            return error_at(offset, f"expected {expected}, and the text is cut short")
        return error_at(self.start, f"expected {expected}, not {quote(self.token)}")

    def as_atom(self) -> str | None:
        """The name of the atom that the token is, or None if it is not an atom."""
        if self.kind == "quoted_atom":
            return self._unescape(self.token[1:-1])
        if self.kind not in ("word", "symbolic_atom"):
            return None
        is_variable = self.token[0].isupper() or self.token[0] == "_"
        return None if is_variable else self.token

    def as_number(self) -> int | float | None:
        """The value of the token, or None if it is not a number."""
        if self.kind == "character_code":
            character = self._unescape(self.token.removeprefix("0'"))
            # An escaped line end stands for nothing in an atom, but here it stands for itself.
            return ord(character or "\n")
        if self.kind in ("integer", "float"):
            return parse_number(self.token, self.start)
        return None

    def _unescape(self, text: str) -> str:
        return re.sub(f"''|{_ESCAPE}", self._decode_escape, text)

    def _decode_escape(self, match: re.Match[str]) -> str:
        escape = match[0]
        body = escape[1:]  # For a doubled quote, this is the second quote.
        if body in _SIMPLE_ESCAPES:
            return _SIMPLE_ESCAPES[body]
        digits = body.removesuffix("\\")
        code = None
        if body[0] in "01234567":
            code = int(digits, 8)
        elif body[0] in "xuU" and len(body) > 1:
            code = int(digits[1:], 16)
        if code is None or code > sys.maxunicode:
            raise error_at(self.start, f"the escape {quote(escape)} stands for no character")
        return chr(code)


def parse_number(text: str, offset: int) -> int | float:
    """The value of a well-formed number. Raises FatalReadError if it is too large."""
    try:
        check_length(text)
        has_base_prefix = text[1:2] in ("x", "o", "b")
        if has_base_prefix:
            check_length(text * 2)  # The same number may have more digits in decimal.
            return int(text, 0)
        return int(text) if text.lstrip("+-").isdigit() else parse_real(text)
    except NumberTooLarge as error:
        raise error_at(offset, f"the number {error.reason}", rule=NUMBER_TOO_LARGE) from None
