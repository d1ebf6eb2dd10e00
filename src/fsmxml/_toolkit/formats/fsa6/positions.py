"""Refusals at a position that only the format can turn into a place."""

from collections.abc import Iterator
from contextlib import contextmanager

from fsmxml._core.base.findings import FatalReadError, Rule
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX


def refusal_at(
    at: int, message: str, hint: str | None = None, rule: Rule = FORMAT_SYNTAX
) -> FatalReadError:
    """``at`` counts the characters of text, or the bytes of a binary file."""
    return FatalReadError(rule, message, hint, at)


def moved(refusal: FatalReadError, at: int) -> FatalReadError:
    """The same refusal at another position."""
    finding = refusal.finding
    return refusal_at(at, finding.message, finding.hint, finding.rule)


@contextmanager
def placed_in(text: str) -> Iterator[None]:
    """A refusal in the block counts characters, and leaves it counting bytes, as others do."""
    try:
        yield
    except FatalReadError as refusal:
        raise moved(refusal, len(text[: refusal.finding.offset].encode())) from None
