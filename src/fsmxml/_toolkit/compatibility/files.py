"""Checks a file, in whichever dialect it is, for Vaucanson or VGI."""

from fsmxml._core.io.options import Tool
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.xml.prolog import OLD_ROOTS
from fsmxml._core.io.xml.reader import find_root, read_document
from fsmxml._toolkit.compatibility.documents import check_document, report, require_known_tool
from fsmxml._toolkit.compatibility.text_checks import check_text


def check_file_for(tool: Tool, reading: Reading) -> None:
    """Report the file's faults and, if it is valid, what the tool would refuse or misread."""
    require_known_tool(tool)
    root = find_root(reading)
    if root.name in OLD_ROOTS:
        from fsmxml._toolkit.formats.old_xml.reader import read_old

        read_old(reading, root, tool)
    else:
        document = read_document(reading, root)
        if not reading.findings.failed:
            report(check_document(tool, document), reading.findings)
    if not reading.findings.failed:
        report(check_text(tool, reading, root), reading.findings)
