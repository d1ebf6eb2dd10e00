"""Validation of one file or object, with the fixes for what it finds."""

from dataclasses import replace

from fsmxml._base import limits
from fsmxml._base.collector import collector_paused
from fsmxml.diagnostics import Report
from fsmxml.files import check
from fsmxml.mixins.element import Element
from fsmxml.rules.objects import validate_object
from fsmxml.rules.tools import Tool, validate_for
from fsmxml.sources.reading import Reading
from fsmxml.sources.source import Input, Source, opened

MOST_SEARCHED = 2 * 2**20  # bytes; a search for fixes holds the file, and validation does not


def validate(
    source: Input | Element,
    *,
    for_tool: Tool | None = None,
    encoding: str | None = None,
    max_uncompressed: int = limits.MAX_UNCOMPRESSED,
) -> Report:
    """Check an XML file, given as a path or a binary file, or any binding object.

    Bad content never raises. A file is checked as it is read, so its transitions are not held.
    The diagnostics of an invalid file of up to 2 MiB carry their fixes, which ``fix`` applies.

    Args:
        source: The path, the file or the object.
        for_tool: ``"vaucanson"`` or ``"vgi"``, to be warned also of what that program would refuse
            or misread.
        encoding: As for ``load``.
        max_uncompressed: As for ``load``.

    Raises:
        OSError: The file cannot be read.
    """
    if isinstance(source, Element):
        return validate_object(source) if for_tool is None else validate_for(source, for_tool)
    with opened(source, encoding, max_uncompressed) as opened_source:
        report = check(Reading(opened_source), for_tool)
        return report if report.ok else with_fixes(report, opened_source)


def with_fixes(report: Report, source: Source) -> Report:
    """The report of a file, with the fix of each diagnostic that has one."""
    from fsmxml.validation.fixes.file_text import text_of

    if not report.diagnostics or (text := text_of(source, MOST_SEARCHED)) is None:
        return report
    from fsmxml.validation.fixes.fixers import remedies

    with collector_paused():
        return replace(report, diagnostics=tuple(each for each, _ in remedies(report, text)))
