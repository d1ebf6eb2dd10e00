"""Parses JSON text into dicts, lists and scalars.

The standard parser is fast, but it recurses and keeps no positions. So a parser without recursion
takes over where a file is deep or has a fault. A position counts characters.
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
# Each level of elements takes at most two levels of JSON, an object and an array.
_MAX_JSON_DEPTH = 2 * limits.MAX_DEPTH + 8


class PositionedObject(dict[str, object]):
    """A JSON object that knows the position at which each of its keys starts."""

    __slots__ = ("positions",)
    positions: dict[str | int, int]


class PositionedArray(list[object]):
    """A JSON array that knows the position at which each of its items starts."""

    __slots__ = ("positions",)
    positions: dict[str | int, int]


def error_at(
    text: str, position: int, rule: Rule, message: str, hint: str | None = None
) -> FatalReadError:
    byte_offset = len(text[:position].encode())
    return FatalReadError(rule, message, hint, byte_offset)


def _make_dict_with_unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    result = dict(pairs)
    if len(result) != len(pairs):
        raise ValueError("a key is repeated")
    return result


_STANDARD_PARSER = json.JSONDecoder(
    object_pairs_hook=_make_dict_with_unique_keys,
    parse_float=parse_real,
    parse_int=parse_integer,
    parse_constant=parse_real,
)


def parse(text: str) -> object:
    """Parse the text into a value that need not know its positions. Raises FatalReadError."""
    try:
        return _STANDARD_PARSER.decode(text)
    except (ValueError, InvalidValue, RecursionError):
        return parse_with_positions(text)


def parse_with_positions(text: str) -> object:
    """Parse the text into a value whose containers know their positions. Raises FatalReadError."""
    # This array holds the outermost value, so that every value has a parent.
    holder = PositionedArray()
    holder.positions = {}
    open_containers: list[PositionedObject | PositionedArray] = [holder]
    position = _skip_blanks(text, 0)
    while True:
        # Read one member of the innermost open container. If it is a container, only open it.
        parent = open_containers[-1]
        member_start = position
        key: Any = len(parent)
        if isinstance(parent, PositionedObject):
            key, position = _parse_key(text, position, parent)
        value: Any
        is_container = text.startswith(("{", "["), position)
        if is_container:
            if len(open_containers) > _MAX_JSON_DEPTH:
                message, hint = schema_rules.describe_too_deep(limits.MAX_DEPTH)
                raise error_at(text, position, schema_rules.TOO_DEEP, message, hint)
            value = PositionedObject() if text[position] == "{" else PositionedArray()
            value.positions = {}
            open_containers.append(value)
            position = _skip_blanks(text, position + 1)
        else:
            value, position = _parse_scalar(text, position)
        parent.positions[key] = member_start
        if isinstance(parent, PositionedObject):
            parent[key] = value
        else:
            parent.append(value)
        if is_container and not text.startswith(_closing_bracket(value), position):
            continue  # Its first member follows, with no comma.

        # Close the containers that end here.
        while len(open_containers) > 1:
            if not text.startswith(_closing_bracket(open_containers[-1]), position):
                break
            open_containers.pop()
            position = _skip_blanks(text, position + 1)

        # Either the outermost value is complete, or a comma leads to the next member.
        if len(open_containers) == 1:
            if position < len(text):
                raise _syntax_error(text, position, "the end of the file")
            return holder[0]
        if not text.startswith(",", position):
            raise _syntax_error(text, position, f'"," or "{_closing_bracket(open_containers[-1])}"')
        position = _skip_blanks(text, position + 1)


def _parse_key(text: str, start: int, parent: PositionedObject) -> tuple[object, int]:
    """Parse a key and its colon. Returns the key and the position of its value."""
    if not text.startswith('"', start):
        raise _syntax_error(text, start, "a key in double quotes")
    key, position = _parse_scalar(text, start)
    if key in parent:
        raise error_at(text, start, FORMAT_SYNTAX, f"the key {quote(key)} is repeated")
    if not text.startswith(":", position):
        raise _syntax_error(text, position, '":"')
    return key, _skip_blanks(text, position + 1)


def _parse_scalar(text: str, start: int) -> tuple[Any, int]:
    """Parse a value that is not a container. Returns it and the position of the next token."""
    try:
        value, end = _STANDARD_PARSER.raw_decode(text, start)
    except InvalidValue as error:
        rule = schema_rules.NUMBER_TOO_LARGE if isinstance(error, NumberTooLarge) else FORMAT_SYNTAX
        raise error_at(text, start, rule, f"the number {error.reason}") from None
    except json.JSONDecodeError as error:
        if not text.startswith('"', start):
            raise _syntax_error(text, start, "a value") from None
        # The standard parser's messages are like "Unterminated string starting at".
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        message = f"the string is not well formed: {cause[0].lower()}{cause[1:]}"
        raise error_at(text, error.pos, FORMAT_SYNTAX, message) from None
    return value, _skip_blanks(text, end)


def _closing_bracket(container: PositionedObject | PositionedArray) -> str:
    return "}" if isinstance(container, PositionedObject) else "]"


def _skip_blanks(text: str, position: int) -> int:
    match = _BLANKS.match(text, position)
    assert match is not None
    return match.end()


def _syntax_error(text: str, position: int, expected: str) -> FatalReadError:
    if position == len(text):
        message = f"expected {expected}, and the file is cut short"
        return error_at(text, len(text.rstrip()), FORMAT_SYNTAX, message)
    message = f"expected {expected}, not {quote(text[position])}"
    return error_at(text, position, FORMAT_SYNTAX, message)
