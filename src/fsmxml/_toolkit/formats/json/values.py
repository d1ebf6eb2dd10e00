"""JSON text to plain values.

The standard parser is fast, but it recurses and keeps no positions. A loop takes over where a
file is deep or at fault.
"""

import json
import re
from typing import Any

from fsmxml._core.base import limits
from fsmxml._core.base.findings import FatalReadError, Rule
from fsmxml._core.base.lexical import InvalidValue, NumberTooLarge, parse_integer, parse_real
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding import schema_rules
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX

_BLANKS = re.compile(r"[ \t\n\r]*")
_MOST_DEPTH = 2 * limits.MAX_DEPTH + 8  # an element takes an object and an array at most


class Object(dict[str, object]):
    """Knows where each key starts."""

    __slots__ = ("starts",)
    starts: dict[str | int, int]


class Array(list[object]):
    """Knows where each item starts."""

    __slots__ = ("starts",)
    starts: dict[str | int, int]


def refusal(
    text: str, at: int, rule: Rule, message: str, hint: str | None = None
) -> FatalReadError:
    return FatalReadError(rule, message, hint, len(text[:at].encode()))


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(found := dict(pairs)) != len(pairs):
        raise ValueError("a key is repeated")
    return found


_DECODER = json.JSONDecoder(
    object_pairs_hook=_unique,
    parse_float=parse_real,
    parse_int=parse_integer,
    parse_constant=parse_real,
)


def parse(text: str) -> object:
    """The value, which may lack positions. Raises FatalReadError."""
    try:
        return _DECODER.decode(text)
    except (ValueError, InvalidValue, RecursionError):
        return parse_with_positions(text)


def parse_with_positions(text: str) -> object:
    """The value, made of Object and Array. Raises FatalReadError."""
    top = Array()
    top.starts = {}
    open_: list[Object | Array] = [top]
    at = _skip(text, 0)
    while True:
        parent, start = open_[-1], at
        key: Any = len(parent)
        if isinstance(parent, Object):
            if not text.startswith('"', at):
                raise _unexpected(text, at, "a key in double quotes")
            key, at = _scalar(text, at)
            if key in parent:
                raise refusal(text, start, FORMAT_SYNTAX, f"the key {quote(key)} is repeated")
            if not text.startswith(":", at):
                raise _unexpected(text, at, '":"')
            at = _skip(text, at + 1)
        value: Any
        if is_container := text.startswith(("{", "["), at):
            if len(open_) > _MOST_DEPTH:
                raise refusal(
                    text, at, schema_rules.TOO_DEEP, *schema_rules.too_deep(limits.MAX_DEPTH)
                )
            value = Object() if text[at] == "{" else Array()
            value.starts = {}
            open_.append(value)
            at = _skip(text, at + 1)
        else:
            value, at = _scalar(text, at)
        parent.starts[key] = start
        if isinstance(parent, Object):
            parent[key] = value
        else:
            parent.append(value)
        if is_container and not text.startswith(_closer(value), at):
            continue
        while len(open_) > 1 and text.startswith(_closer(open_[-1]), at):
            open_.pop()
            at = _skip(text, at + 1)
        if len(open_) == 1:
            if at < len(text):
                raise _unexpected(text, at, "the end of the file")
            return top[0]
        if not text.startswith(",", at):
            raise _unexpected(text, at, f'"," or "{_closer(open_[-1])}"')
        at = _skip(text, at + 1)


def _closer(container: Object | Array) -> str:
    return "}" if isinstance(container, Object) else "]"


def _skip(text: str, at: int) -> int:
    found = _BLANKS.match(text, at)
    assert found is not None
    return found.end()


def _scalar(text: str, at: int) -> tuple[object, int]:
    try:
        value, end = _DECODER.raw_decode(text, at)
    except InvalidValue as unfit:
        rule = schema_rules.NUMBER_TOO_LARGE if isinstance(unfit, NumberTooLarge) else FORMAT_SYNTAX
        raise refusal(text, at, rule, f"the number {unfit.reason}") from None
    except json.JSONDecodeError as error:
        if not text.startswith('"', at):
            raise _unexpected(text, at, "a value") from None
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        message = f"the string is not well formed: {cause[0].lower()}{cause[1:]}"
        raise refusal(text, error.pos, FORMAT_SYNTAX, message) from None
    return value, _skip(text, end)


def _unexpected(text: str, at: int, expected: str) -> FatalReadError:
    if at == len(text):
        message = f"expected {expected}, and the file is cut short"
        return refusal(text, len(text.rstrip()), FORMAT_SYNTAX, message)
    return refusal(text, at, FORMAT_SYNTAX, f"expected {expected}, not {quote(text[at])}")
