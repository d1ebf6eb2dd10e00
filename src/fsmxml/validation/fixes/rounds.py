"""``fix``: validates, applies the fixes, and repeats until none applies."""

import io
import os
from bisect import bisect_right
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace

from fsmxml._base import limits
from fsmxml._base.collector import collector_paused
from fsmxml.diagnostics import Diagnostic, Report
from fsmxml.errors import UsageError
from fsmxml.files import check
from fsmxml.formats.xml.parser import NOT_WELL_FORMED
from fsmxml.formats.xml.slips.slip import Remedy, Splice
from fsmxml.rules.tools import Tool
from fsmxml.sources.places import is_replaceable
from fsmxml.sources.reading import NOT_FSMXML, Reading
from fsmxml.sources.source import Input, Source, opened
from fsmxml.sources.target import write_to
from fsmxml.validation.fixes.file_text import text_of
from fsmxml.validation.fixes.fixers import FIXABLE, remedies
from fsmxml.validation.single import with_fixes

_MOST_ROUNDS = 200  # a file needs a few, and one more for each 10,000 faults of a kind


@dataclass(frozen=True, slots=True, kw_only=True)
class Fixed:
    """What ``fix`` made of a file.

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

    def diff(self) -> str:
        """The changes as a unified diff. It is empty if nothing changed."""
        from difflib import unified_diff

        if self.before == self.after:
            return ""
        name = self.report.file or "<input>"
        before, after = (
            io.StringIO(data.decode(self.encoding, "replace"), newline="\n").readlines()
            for data in (self.before, self.after)
        )
        return "".join(
            line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n"
            for line in unified_diff(before, after, name, name)
        )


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
    """
    path = source if isinstance(source, str | os.PathLike) else None
    if in_place and (path is None or not is_replaceable(os.fspath(path))):
        raise UsageError("only a regular file, given by its path, can be mended in place")
    with opened(source, encoding, max_uncompressed) as original, collector_paused():
        report = check(Reading(original), for_tool).without(ignore)
        if any(each.line is None and each.code != NOT_FSMXML.code for each in report.errors):
            return Fixed(before=b"", after=b"", applied=(), report=report)
        before = b"".join(original.raw())
        fixed = Fixed(before=before, after=before, applied=(), report=report)
        if not any(each.code in FIXABLE for each in report.diagnostics):
            return fixed
        fixed = _mended(fixed, original, unsafe, ignore, for_tool)
        is_compressed = original.is_compressed
    if in_place and path is not None and fixed.applied:
        write_to(path, [fixed.after], is_compressed)
    return fixed


def _mended(
    start: Fixed, original: Source, unsafe: bool, ignore: Collection[str], tool: Tool | None
) -> Fixed:
    def as_source(data: bytes) -> Source:
        return Source(io.BytesIO(data), original.name, original.encoding, len(data))

    def every_fault(data: bytes) -> Report:
        reading = Reading(as_source(data))
        reading.findings.lists_repeats = True
        return check(reading).without(ignore)

    data, report, applied = start.before, every_fault(start.before), []
    seen = {hash(data)}
    for _ in range(_MOST_ROUNDS):
        if not report.diagnostics or (text := text_of(as_source(data))) is None:
            break
        offered = [(each, found) for each, found in remedies(report, text) if found]
        # A safe fix may make a guess needless, so guesses wait until no safe one is left.
        safe = [(each, found) for each, found in offered if found.safe]
        mended, splices = _compatible(safe or (offered if unsafe else []))
        changed = text.encoded(splices)
        if hash(changed) in seen:
            break
        after = every_fault(changed)
        if _is_worse(after, report):
            break
        seen.add(hash(changed))
        data, report = changed, after
        applied += mended
    source = as_source(data)
    report = check(Reading(source), tool).without(ignore) if applied else start.report
    fixed = replace(start, after=data, applied=tuple(applied), report=with_fixes(report, source))
    return replace(fixed, encoding=original.codec) if applied else fixed


def _is_worse(after: Report, before: Report) -> bool:
    """Whether a round has made a valid file invalid, or broken the syntax of one that was read."""
    was_read = bool(before.dialect) and not _is_ill_formed(before)
    return (before.ok and not after.ok) or (was_read and _is_ill_formed(after))


def _is_ill_formed(report: Report) -> bool:
    return any(each.code == NOT_WELL_FORMED.code for each in report.diagnostics)


def _compatible(
    offered: Iterable[tuple[Diagnostic, Remedy]],
) -> tuple[list[Diagnostic], list[Splice]]:
    """The faults that can be mended together, and the changes in order. The rest wait a round."""
    mended = []
    splices: list[Splice] = []
    taken: set[Splice] = set()
    for diagnostic, remedy in offered:
        new = [each for each in remedy.splices if each not in taken]
        if not any(_clashes(each, splices) for each in new):
            mended.append(diagnostic)
            taken.update(new)
            for each in new:  # insertions at one index keep the order of their faults
                splices.insert(bisect_right(splices, _span(each), key=_span), each)
    return mended, splices


def _span(splice: Splice) -> tuple[int, int]:
    return splice.start, splice.end


def _clashes(new: Splice, splices: list[Splice]) -> bool:
    at = bisect_right(splices, _span(new), key=_span)
    return any(
        new.start < old.end and old.start < new.end for old in splices[max(0, at - 1) : at + 1]
    )
