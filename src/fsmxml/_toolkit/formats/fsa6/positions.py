"""Errors that know the offset in the file at which they were found."""

from collections.abc import Iterator
from contextlib import contextmanager

from fsmxml._core.base.findings import FatalReadError, Rule
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX


def error_at(
    offset: int, message: str, hint: str | None = None, rule: Rule = FORMAT_SYNTAX
) -> FatalReadError:
    """The offset counts the characters of a text, or the bytes of a binary file."""
    return FatalReadError(rule, message, hint, offset)


def move_error(error: FatalReadError, offset: int) -> FatalReadError:
    """Return the same error at another offset."""
    finding = error.finding
    return error_at(offset, finding.message, finding.hint, finding.rule)


@contextmanager
def convert_offsets_to_bytes(text: str) -> Iterator[None]:
    """An error in this block has its offset in characters, and the caller needs it in bytes."""
    try:
        yield
    except FatalReadError as error:
        byte_offset = len(text[: error.finding.offset].encode())
        raise move_error(error, byte_offset) from None
