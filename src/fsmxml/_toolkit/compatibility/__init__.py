"""What Vaucanson and VGI refuse or misread in a valid document. It is checked only on request.

``profiles`` lists what each program was seen to handle, and ``profile_checks`` holds a document
against those lists. The modules ``vaucanson``, ``vgi`` and ``vgi_decoration`` have each program's
further limits. What matters to everyone, such as ``0.5`` in Q or a repeated ``final``, has a rule
of its own elsewhere.
"""

from fsmxml._core.io.options import Tool
from fsmxml._toolkit.compatibility.documents import (
    check_item_count,
    check_upgraded_automaton,
    report,
    validate_for,
)
from fsmxml._toolkit.compatibility.profiles import TOOLS
from fsmxml._toolkit.compatibility.rules import TOOL_MISREADS, TOOL_REFUSES, TOOL_UNPROVEN

__all__ = [
    "TOOLS",
    "TOOL_MISREADS",
    "TOOL_REFUSES",
    "TOOL_UNPROVEN",
    "Tool",
    "check_item_count",
    "check_upgraded_automaton",
    "report",
    "validate_for",
]
