"""Unified diffs, made from the changes that are known and not by a search for them.

As in difflib, ``Match(a, b, size)`` is a run of ``size`` equal lines that starts at line ``a`` of
the old text and at line ``b`` of the new one.
"""

import io
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import Match, SequenceMatcher
from pathlib import PurePath
from typing import TypeAlias

from fsmxml._toolkit.repair.syntax.splices import Splice

UnchangedLines: TypeAlias = tuple[Match, ...]


def find_unchanged_lines(text: str, splices: Iterable[Splice]) -> UnchangedLines:
    """The lines that no splice touches. As for ``patch``, only a line feed ends a line."""
    runs = []
    index = 0
    line = 0  # the number of the line that the index is on
    run_start = 0
    lines_gained = 0
    for splice in splices:
        line += text.count("\n", index, splice.start)
        runs.append(Match(run_start, run_start + lines_gained, line - run_start))
        lines_removed = text.count("\n", splice.start, splice.end)
        lines_gained += splice.text.count("\n") - lines_removed
        index = splice.end
        line += lines_removed
        run_start = line + 1
    line_count = line + text.count("\n", index)
    if not text.endswith("\n"):
        line_count += 1
    runs.append(Match(run_start, run_start + lines_gained, line_count - run_start))
    return tuple(run for run in runs if run.size > 0)


def unchanged_by_both(earlier: UnchangedLines, later: UnchangedLines) -> UnchangedLines:
    """The lines that stay through one round of changes and then another."""
    runs = []
    i = j = 0
    while i < len(earlier) and j < len(later):
        first = earlier[i]
        second = later[j]
        # This is the overlap of the two runs in the text between the rounds.
        start = max(first.b, second.a)
        end = min(first.b + first.size, second.a + second.size)
        if start < end:
            runs.append(Match(first.a + start - first.b, second.b + start - second.a, end - start))
        if end == first.b + first.size:
            i += 1
        else:
            j += 1
    return tuple(runs)


class _KnownMatches(SequenceMatcher[str]):
    """Lets difflib group the changes into hunks, without searching for them."""

    def __init__(self, matches: list[Match]) -> None:
        super().__init__()
        self._matches = matches

    def get_matching_blocks(self) -> list[Match]:
        return self._matches


def unified_diff(name: str, before: str, after: str, unchanged: UnchangedLines) -> str:
    old = io.StringIO(before, newline="\n").readlines()
    new = io.StringIO(after, newline="\n").readlines()
    header_name = _name_for_header(name)
    lines = [f"--- {header_name}\n", f"+++ {header_name}\n"]
    matcher = _KnownMatches(list(_widen_runs(old, new, unchanged)))
    for hunk in matcher.get_grouped_opcodes():
        _, old_start, _, new_start, _ = hunk[0]
        _, _, old_end, _, new_end = hunk[-1]
        old_range = _format_range(old_start, old_end)
        new_range = _format_range(new_start, new_end)
        lines.append(f"@@ -{old_range} +{new_range} @@\n")
        for kind, old_start, old_end, new_start, new_end in hunk:
            if kind == "equal":
                lines += (" " + line for line in old[old_start:old_end])
            else:
                lines += ("-" + line for line in old[old_start:old_end])
                lines += ("+" + line for line in new[new_start:new_end])
    for number, line in enumerate(lines):
        if not line.endswith("\n"):
            lines[number] = f"{line}\n\\ No newline at end of file\n"
    return "".join(lines)


def _widen_runs(old: Sequence[str], new: Sequence[str], runs: UnchangedLines) -> Iterator[Match]:
    """The runs, each with the lines around it that are equal although a change touched them."""
    # These are the bounds of the run that is being widened, in the old text and in the new.
    start_a = start_b = end_a = end_b = 0
    end_of_texts = Match(len(old), len(new), 0)
    for next_run in (*runs, end_of_texts):
        next_a, next_b = next_run.a, next_run.b
        while end_a < next_a and end_b < next_b and old[end_a] == new[end_b]:
            end_a += 1
            end_b += 1
        while end_a < next_a and end_b < next_b and old[next_a - 1] == new[next_b - 1]:
            next_a -= 1
            next_b -= 1
        # If nothing is left between two runs, they become one.
        if (end_a, end_b) != (next_a, next_b):
            yield Match(start_a, start_b, end_a - start_a)
            start_a, start_b = next_a, next_b
        end_a = next_run.a + next_run.size
        end_b = next_run.b + next_run.size
    yield Match(start_a, start_b, end_a - start_a)


def _format_range(start: int, end: int) -> str:
    """Lines are counted from 1, and an empty range is named by the line before it."""
    size = end - start
    if size == 0:
        return f"{start},0"
    if size == 1:
        return str(start + 1)
    return f"{start + 1},{size}"


def _name_for_header(name: str) -> str:
    """The name as both git and patch read it: with no ``./``, and quoted unless it is plain."""
    path = os.fsencode(PurePath(name).as_posix())
    escaped = re.sub(rb'[^ -~]|["\\]', lambda match: b"\\%03o" % ord(match[0]), path).decode()
    return f'"{escaped}"' if "\\" in escaped or " " in escaped else escaped
