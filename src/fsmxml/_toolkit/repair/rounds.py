"""``fix``: validates, applies the fixes, and repeats until none applies."""

import io
import os
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from fsmxml._core.base import limits
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.io.file_identity import is_replaceable
from fsmxml._core.io.files import check
from fsmxml._core.io.reading import NOT_FSMXML, Reading
from fsmxml._core.io.source import Input, Source, opened
from fsmxml._core.io.target import write_to
from fsmxml._toolkit.compatibility import Tool
from fsmxml._toolkit.repair.diffs import Kept, kept_by_both, lines_kept, unified_diff
from fsmxml._toolkit.repair.remedies import FIXABLE, Offer, is_ill_formed, offers, with_fixes
from fsmxml._toolkit.repair.syntax.splices import Splice
from fsmxml._toolkit.repair.text import text_of
from fsmxml.diagnostics import Diagnostic, Report, restore_fields
from fsmxml.errors import UsageError

_MOST_ROUNDS = 50  # a file needs one for each fault that hides another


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
    _kept: Kept = field(default=(), repr=False, compare=False)

    def diff(self) -> str:
        """Return the changes as a unified diff. It is empty if nothing changed."""
        if self.before == self.after:
            return ""
        before, after = (x.decode(self.encoding, "replace") for x in (self.before, self.after))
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
    with opened(source, encoding, max_uncompressed) as original, collector_paused():
        fixed = _Mender(original, unsafe, ignore, for_tool).fixed()
        is_compressed = bool(fixed.applied) and original.is_compressed
    if in_place and path is not None and fixed.applied:
        write_to(path, [fixed.after], is_compressed)
    return fixed


class _Checked(NamedTuple):
    source: Source
    report: Report
    is_over_a_limit: bool  # then the report lists what one for a reader would only count


class _Mender(NamedTuple):
    original: Source
    unsafe: bool
    ignore: Collection[str]
    tool: Tool | None

    def fixed(self) -> Fixed:
        now = self._checked(self.original)
        if any(each.line is None and each.code != NOT_FSMXML.code for each in now.report.errors):
            return Fixed(before=b"", after=b"", applied=(), report=now.report)
        data = before = self.original.whole()
        applied: list[Diagnostic] = []
        kept: Kept = ()
        seen: set[int] = set()
        for _ in range(_MOST_ROUNDS):
            mended, changed, kept_now = self._round(data, now.report)
            if not mended or hash(changed) in seen:
                break
            source = Source(io.BytesIO(changed), now.source.name, now.source.encoding, len(changed))
            if _is_worse((after := self._checked(source)).report, now.report):
                break
            seen.add(hash(changed))
            data, now, kept = changed, after, kept_by_both(kept, kept_now) if applied else kept_now
            applied += mended
        if now.is_over_a_limit:
            now = self._checked(now.source, keeps_all=False)
        report = with_fixes(now.report, now.source)
        fixed = Fixed(before=before, after=data, applied=tuple(applied), report=report, _kept=kept)
        return replace(fixed, encoding=self.original.codec) if applied else fixed

    def _checked(self, source: Source, keeps_all: bool = True) -> _Checked:
        reading = Reading(source)
        reading.findings.keeps_all = keeps_all
        report = check(reading, self.tool).without(self.ignore)
        return _Checked(source, report, reading.findings.is_over_a_limit)

    def _round(self, data: bytes, report: Report) -> tuple[list[Diagnostic], bytes, Kept]:
        """The faults that can be mended together, the new bytes, and the lines that stay."""
        is_fixable = is_ill_formed(report) or any(
            each.code in FIXABLE for each in report.diagnostics
        )
        if not is_fixable or (text := text_of(data, self.original.codec)) is None:
            return [], data, ()
        offered = offers(report, text)
        # A safe fix may make a guess needless, so guesses wait until no safe one is left.
        safe = [each for each in offered if each.remedy.safe]
        mended, splices = _compatible(safe or (offered if self.unsafe else []))
        mended.sort(key=lambda each: (each.line or 0, each.column or 0))
        changed = text.encoded(splices) if splices else data
        return mended, changed, lines_kept(text.characters, splices)


def _is_worse(after: Report, before: Report) -> bool:
    """Whether a round has made a valid file invalid, or broken the syntax of one that was read."""
    was_read = bool(before.dialect) and not is_ill_formed(before)
    return (before.ok and not after.ok) or (was_read and is_ill_formed(after))


def _compatible(offered: Sequence[Offer]) -> tuple[list[Diagnostic], list[Splice]]:
    """The faults whose changes do not overlap, and those changes in order. The rest wait."""
    wanted_by: dict[Splice, list[int]] = {}
    # One remedy may mend thousands of faults, and have as many changes.
    for number, remedy in {id(each.remedy): each.remedy for each in offered}.items():
        for splice in remedy.splices:
            wanted_by.setdefault(splice, []).append(number)
    # Insertions at one index keep the order of their faults.
    splices = sorted(wanted_by, key=lambda each: (each.start, each.end))
    waiting: set[int] = set()
    reached = 0
    for splice in splices:
        if splice.start < reached:
            waiting.update(wanted_by[splice])
        elif not waiting.issuperset(wanted_by[splice]):
            reached = splice.end
    mended = [each.diagnostic for each in offered if id(each.remedy) not in waiting]
    return mended, [each for each in splices if not waiting.issuperset(wanted_by[each])]
