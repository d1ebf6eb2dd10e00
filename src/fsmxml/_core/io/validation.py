"""Validation of one file or object, with the fixes for what it finds."""

from fsmxml._core.base import limits
from fsmxml._core.base.option_names import in_command
from fsmxml._core.io.files import validate_open_file
from fsmxml._core.io.options import Tool
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Input, open_source
from fsmxml._core.mixins.element import Element
from fsmxml._core.rules.objects import validate_object
from fsmxml.diagnostics import Report


def validate(
    source: Input | Element,
    *,
    for_tool: Tool | None = None,
    encoding: str | None = None,
    max_uncompressed: int = limits.MAX_UNCOMPRESSED,
) -> Report:
    """Check an XML file, given as a path or a binary file, or any object of ``fsmxml.model``.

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

    Examples:
        >>> automaton = fsmxml.load("docs/examples/binary.xml").automata[0]
        >>> automaton.finals[0].state = "nowhere"
        >>> (error,) = fsmxml.validate(automaton).errors
        >>> error.code, error.message
        ('unknown-state', 'no state has the id "nowhere"')
    """
    if isinstance(source, Element):
        if for_tool is None:
            return validate_object(source)
        from fsmxml._toolkit.compatibility import validate_for

        return validate_for(source, for_tool)
    with open_source(source, encoding, max_uncompressed) as opened_source:
        report = validate_open_file(Reading(opened_source), for_tool)
        # Finding fixes takes longer than validating. A program that is told that a file is valid
        # seldom wants them, but the command shows them for warnings too.
        if report.ok and not (report.warnings and in_command()):
            return report
        from fsmxml._toolkit.repair.proposals import attach_fixes

        return attach_fixes(report, opened_source)
