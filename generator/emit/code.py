"""Lines of Python source."""

from collections.abc import Iterable


def block(head: str, body: Iterable[str]) -> list[str]:
    """A compound statement, such as an ``if`` or a ``def``. ``head`` lacks the colon."""
    lines = list(body) or ["pass"]
    return [f"{head}:", *(f"    {line}" for line in lines)]


def table(name: str, hint: str, entries: Iterable[tuple[str, str]]) -> list[str]:
    """A dict at the top level of a module."""
    return [f"{name}: {hint} = {{", *(f"    {key}: {value}," for key, value in entries), "}"]
