"""Unified diffs, made from the changes that are known and not by a search for them."""

import io
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import Match, SequenceMatcher
from pathlib import PurePath
from typing import TypeAlias

from fsmxml._toolkit.repair.syntax.splices import Splice

Kept: TypeAlias = tuple[Match, ...]
"""The runs of lines that stay: where each starts in the old text and in the new, and its size."""


def lines_kept(text: str, splices: Iterable[Splice]) -> Kept:
    """The lines that no change touches. As for ``patch``, only a line feed ends a line."""
    kept = []
    at = line = first = shift = 0
    for start, end, new in splices:
        line += text.count("\n", at, start)
        kept.append(Match(first, first + shift, line - first))
        removed = text.count("\n", start, end)
        at, line, shift = end, line + removed, shift + new.count("\n") - removed
        first = line + 1
    lines = line + text.count("\n", at) + (not text.endswith("\n"))
    kept.append(Match(first, first + shift, lines - first))
    return tuple(each for each in kept if each.size > 0)


def kept_by_both(earlier: Kept, later: Kept) -> Kept:
    """The lines that stay through one round of changes and then another."""
    kept = []
    i = j = 0
    while i < len(earlier) and j < len(later):
        first, second = earlier[i], later[j]
        start = max(first.b, second.a)
        end = min(first.b + first.size, second.a + second.size)
        if start < end:
            kept.append(Match(first.a + start - first.b, second.b + start - second.a, end - start))
        i, j = (i + 1, j) if end == first.b + first.size else (i, j + 1)
    return tuple(kept)


class _Known(SequenceMatcher[str]):
    def __init__(self, blocks: list[Match]) -> None:
        super().__init__()
        self._blocks = blocks

    def get_matching_blocks(self) -> list[Match]:
        return self._blocks


def unified_diff(name: str, before: str, after: str, kept: Kept) -> str:
    old, new = (io.StringIO(each, newline="\n").readlines() for each in (before, after))
    lines = [f"--- {_in_a_header(name)}\n", f"+++ {_in_a_header(name)}\n"]
    for group in _Known(list(_widened(old, new, kept))).get_grouped_opcodes():
        (_, a, _, b, _), (_, _, a_end, _, b_end) = group[0], group[-1]
        lines.append(f"@@ -{_range(a, a_end)} +{_range(b, b_end)} @@\n")
        for kind, a, a_end, b, b_end in group:
            lines += ((" " if kind == "equal" else "-") + line for line in old[a:a_end])
            lines += ("+" + line for line in new[b:b_end] if kind != "equal")
    return "".join(x if x.endswith("\n") else f"{x}\n\\ No newline at end of file\n" for x in lines)


def _widened(old: Sequence[str], new: Sequence[str], kept: Kept) -> Iterator[Match]:
    """The runs, each with the lines around it that are equal although a change touched them."""
    start_a = start_b = a = b = 0
    for next_a, next_b, size in *kept, Match(len(old), len(new), 0):
        while a < next_a and b < next_b and old[a] == new[b]:
            a, b = a + 1, b + 1
        end_a, end_b = next_a + size, next_b + size
        while a < next_a and b < next_b and old[next_a - 1] == new[next_b - 1]:
            next_a, next_b = next_a - 1, next_b - 1
        if (a, b) != (next_a, next_b):
            yield Match(start_a, start_b, a - start_a)
            start_a, start_b = next_a, next_b
        a, b = end_a, end_b
    yield Match(start_a, start_b, a - start_a)


def _range(start: int, end: int) -> str:
    return str(end) if end - start == 1 else f"{start + (end > start)},{end - start}"


def _in_a_header(name: str) -> str:
    """The name as both git and patch read it: with no ``./``, and quoted unless it is plain."""
    path = os.fsencode(PurePath(name).as_posix())
    escaped = re.sub(rb'[^ -~]|["\\]', lambda found: b"\\%03o" % found[0][0], path).decode()
    return f'"{escaped}"' if "\\" in escaped or " " in escaped else escaped
