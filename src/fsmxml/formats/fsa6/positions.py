"""A fault at a position that only its format can turn into a place."""

from collections.abc import Iterator
from contextlib import contextmanager

from fsmxml._base.findings import Refusal, Rule
from fsmxml.formats.shared.importing import FORMAT_SYNTAX


class Fault(Exception):
    """``at`` counts the characters of text, or the bytes of a binary file."""

    def __init__(
        self, at: int, message: str, hint: str | None = None, rule: Rule = FORMAT_SYNTAX
    ) -> None:
        super().__init__(message)
        self.at, self.message, self.hint, self.rule = at, message, hint, rule


@contextmanager
def placed_in(text: str) -> Iterator[None]:
    """A fault in the block becomes a refusal at its line and column."""
    try:
        yield
    except Fault as fault:
        offset = len(text[: fault.at].encode())
        raise Refusal(fault.rule, fault.message, fault.hint, offset) from None
