"""``fix``: validates, applies the fixes, and repeats until none applies."""

import io
import os
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fsmxml._core.base import limits
from fsmxml._core.io.file_identity import is_replaceable
from fsmxml._core.io.files import validate_open_file
from fsmxml._core.io.reading import NOT_FSMXML, Reading
from fsmxml._core.io.source import Input, Source, open_source
from fsmxml._core.io.target import write_to
from fsmxml._toolkit.compatibility import Tool
from fsmxml._toolkit.repair.diffs import (
    UnchangedLines,
    find_unchanged_lines,
    unchanged_by_both,
    unified_diff,
)
from fsmxml._toolkit.repair.proposals import (
    FIXABLE_CODES,
    Proposal,
    attach_fixes,
    is_ill_formed,
    propose_fixes,
)
from fsmxml._toolkit.repair.syntax.splices import Splice
from fsmxml._toolkit.repair.text import decode_losslessly
from fsmxml.diagnostics import Diagnostic, Report, restore_fields
from fsmxml.errors import UsageError

_MAX_ROUNDS = 50  # A file needs one more round for each fault that hides another.


@dataclass(frozen=True, slots=True, kw_only=True)
class Fixed:
    """This is what ``fix`` made of a file.

    Attributes:
        before: The file's bytes, uncompressed. Both these and ``after`` are empty if gzip data
            cannot be unpacked.
        after: The file's bytes with the fixes applied, in the file's own encoding.
        applied: The faults that were mended, each with its ``fix``. A position is that in the
            text as it stood then, after the fixes of earlier rounds.
        report: What is still wrong with ``after``.
        encoding: The name of the encoding that ``diff`` reads the bytes in.
    """

    before: bytes = field(repr=False)
    after: bytes = field(repr=False)
    applied: tuple[Diagnostic, ...]
    report: Report
    encoding: str = field(default="utf-8", repr=False)
    # Released pickles have this field under this name.
    _kept: UnchangedLines = field(default=(), repr=False, compare=False)

    def diff(self) -> str:
        """Return the changes as a unified diff. It is empty if nothing changed."""
        if self.before == self.after:
            return ""
        before = self.before.decode(self.encoding, "replace")
        after = self.after.decode(self.encoding, "replace")
        return unified_diff(self.report.file or "<input>", before, after, self._kept)


Fixed.__setstate__ = restore_fields  # type: ignore[attr-defined]


def fix(
    source: Input,
    *,
    unsafe: bool = False,
    in_place: bool = False,
    ignore: Collection[str] = (),
    for_tool: Tool | None = None,
    encoding: str | None = None,
    max_uncompressed: int = limits.MAX_UNCOMPRESSED,
) -> Fixed:
    """Mend the faults of an XML file, given as a path or a binary file, in its own text.

    Comments, layout, line ends and the encoding stay. Bad content never raises.

    Args:
        source: The path or the file.
        unsafe: Also apply the fixes that guess what was meant.
        in_place: Replace the file at the path, if anything was mended.
        ignore: The codes of the rules whose faults are neither mended nor reported.
        for_tool: As for ``validate``.
        encoding: As for ``load``.
        max_uncompressed: As for ``load``.

    Raises:
        OSError: The file cannot be read or written.

    Examples:
        >>> from io import BytesIO
        >>> typed = b'<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version=1.0></fsmxml>'
        >>> fixed = fsmxml.fix(BytesIO(typed))
        >>> [each.fix.message for each in fixed.applied], fixed.report.ok
        (['put the value in quotes'], True)
    """
    path = source if isinstance(source, str | os.PathLike) else None
    if in_place and (path is None or not is_replaceable(os.fspath(path))):
        raise UsageError("only a regular file, given by its path, can be mended in place")
    with open_source(source, encoding, max_uncompressed) as original:
        fixed = _Repair(original, unsafe, ignore, for_tool).run()
        is_compressed = bool(fixed.applied) and original.is_compressed
    if in_place and path is not None and fixed.applied:
        write_to(path, [fixed.after], is_compressed)
    return fixed


class _Version(NamedTuple):
    """The file after some rounds, with what is wrong with it."""

    source: Source
    report: Report
    exceeds_limits: bool  # whether the report lists faults that ``validate`` would only count


class _Round(NamedTuple):
    """The faults that were mended together, and the file that this gives."""

    applied: list[Diagnostic]
    data: bytes
    unchanged_lines: UnchangedLines


class _Repair(NamedTuple):
    """One call of ``fix``."""

    original: Source
    unsafe: bool
    ignore: Collection[str]
    tool: Tool | None

    def run(self) -> Fixed:
        current = self._validate(self.original)
        if _is_unreadable(current.report):
            return Fixed(before=b"", after=b"", applied=(), report=current.report)
        before = self.original.all_bytes()
        data = before
        applied: list[Diagnostic] = []
        unchanged: UnchangedLines = ()
        seen_hashes: set[int] = set()  # Two fixes might undo each other for ever.
        for _ in range(_MAX_ROUNDS):
            round_ = self._apply_round(data, current.report)
            if round_ is None or hash(round_.data) in seen_hashes:
                break
            file = io.BytesIO(round_.data)
            source = Source(file, current.source.name, current.source.encoding, len(round_.data))
            candidate = self._validate(source)
            if _is_worse(candidate.report, current.report):
                break
            seen_hashes.add(hash(round_.data))
            current = candidate
            data = round_.data
            if applied:
                unchanged = unchanged_by_both(unchanged, round_.unchanged_lines)
            else:
                unchanged = round_.unchanged_lines
            applied += round_.applied
        if current.exceeds_limits:
            current = self._validate(current.source, lists_every_fault=False)
        return Fixed(
            before=before,
            after=data,
            applied=tuple(applied),
            report=attach_fixes(current.report, current.source),
            encoding=self.original.codec if applied else "utf-8",
            _kept=unchanged,
        )

    def _validate(self, source: Source, lists_every_fault: bool = True) -> _Version:
        reading = Reading(source)
        reading.findings.keeps_all = lists_every_fault
        report = validate_open_file(reading, self.tool).without(self.ignore)
        return _Version(source, report, reading.findings.is_over_a_limit)

    def _apply_round(self, data: bytes, report: Report) -> _Round | None:
        """Applies all fixes that can be applied together. Returns None if there is none."""
        has_fixable_code = any(
            diagnostic.code in FIXABLE_CODES for diagnostic in report.diagnostics
        )
        if not has_fixable_code and not is_ill_formed(report):
            return None
        text = decode_losslessly(data, self.original.codec)
        if text is None:
            return None
        proposals = propose_fixes(report, text)
        chosen = [proposal for proposal in proposals if proposal.pending_fix.safe]
        # A safe fix may make a guess needless, so guesses wait until no safe one is left.
        if not chosen and self.unsafe:
            chosen = proposals
        applied, splices = _drop_overlapping_fixes(chosen)
        if not applied:
            return None
        applied.sort(key=lambda diagnostic: (diagnostic.line or 0, diagnostic.column or 0))
        return _Round(applied, text.encode(splices), find_unchanged_lines(text.characters, splices))


def _is_unreadable(report: Report) -> bool:
    """Whether there is no text to mend, as when gzip data cannot be unpacked."""
    return any(error.line is None and error.code != NOT_FSMXML.code for error in report.errors)


def _is_worse(after: Report, before: Report) -> bool:
    """Whether a round has made a valid file invalid, or broken the syntax of one that was read."""
    if before.ok and not after.ok:
        return True
    was_read = bool(before.dialect) and not is_ill_formed(before)
    return was_read and is_ill_formed(after)


def _drop_overlapping_fixes(proposals: Sequence[Proposal]) -> tuple[list[Diagnostic], list[Splice]]:
    """The faults whose fixes do not overlap, and their splices in order. The rest wait a round."""
    # One fix may mend thousands of faults and have as many splices, so each is taken only once.
    fixes_by_id = {id(proposal.pending_fix): proposal.pending_fix for proposal in proposals}
    fix_ids_by_splice: dict[Splice, list[int]] = {}
    for fix_id, pending in fixes_by_id.items():
        for splice in pending.splices:
            fix_ids_by_splice.setdefault(splice, []).append(fix_id)
    # The sort is stable, so insertions at one index keep the order of their faults.
    splices = sorted(fix_ids_by_splice, key=lambda splice: (splice.start, splice.end))
    dropped_ids: set[int] = set()
    changed_up_to = 0
    for splice in splices:
        if splice.start < changed_up_to:
            dropped_ids.update(fix_ids_by_splice[splice])
        elif not dropped_ids.issuperset(fix_ids_by_splice[splice]):
            changed_up_to = splice.end
    diagnostics = [
        proposal.diagnostic for proposal in proposals if id(proposal.pending_fix) not in dropped_ids
    ]
    splices = [
        splice for splice in splices if not dropped_ids.issuperset(fix_ids_by_splice[splice])
    ]
    return diagnostics, splices
