"""Questions about the lines of a text: their indents, their ends, and whether one stands twice."""

import re
from typing import NamedTuple

from fsmxml._toolkit.repair.syntax.splices import Splice

_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)")
_LONGEST_LINE = 4000  # characters that are searched, each way, for the ends of a line


def indent_at(text: str, index: int) -> str | None:
    """The spaces before an index, or None if something else stands before it on its line."""
    start = index
    while start > 0 and text[start - 1] in " \t":
        start -= 1
    if start == 0 or text[start - 1] in "\r\n":
        return text[start:index]
    return None


def line_end_of(text: str) -> str:
    """The characters that end the first line."""
    line_feed = text.find("\n")
    carriage_return = text.find("\r")
    if carriage_return < 0 or 0 <= line_feed < carriage_return:
        return "\n"
    if line_feed == carriage_return + 1:
        return "\r\n"
    return "\r"


class DoubledLine(NamedTuple):
    """Two equal lines in a row, each as the splice that removes it."""

    line: Splice
    twin: Splice


def find_doubled_line(text: str, index: int) -> DoubledLine | None:
    """The line around an index, if it equals the one before or after it."""
    search_start = max(0, index - _LONGEST_LINE)
    start = max(text.rfind("\n", search_start, index), text.rfind("\r", search_start, index)) + 1
    if start == 0 and search_start > 0:  # The line is too long.
        return None
    match = _LINE.match(text, start, index + _LONGEST_LINE)
    if match is None:
        return None
    line = match[0]
    end = match.end()
    if text.startswith(line, end):
        return DoubledLine(line=Splice(start, end, ""), twin=Splice(end, end + len(line), ""))
    twin_start = start - len(line)
    if twin_start >= 0 and text.startswith(line, twin_start) and indent_at(text, twin_start) == "":
        return DoubledLine(line=Splice(start, end, ""), twin=Splice(twin_start, start, ""))
    return None
