"""The rules about what other programs refuse or misread."""

from fsmxml._core.base.findings import Finding, Rule
from fsmxml.diagnostics import Severity

TOOL_REFUSES = Rule(
    "tool-refuses",
    Severity.WARNING,
    "Only with `--for vaucanson` or `--for vgi`. The file is valid, but that program does not load "
    'it, or stops while working on it. Neither has `set="N"`, for example. '
    "[The format](format.md#writing-for-vaucanson) has the lists.",
    listed=1,
)
TOOL_MISREADS = Rule(
    "tool-misreads",
    Severity.WARNING,
    "Only with `--for vaucanson` or `--for vgi`. The file is valid, but that program goes on with "
    'another automaton than the file describes. Both ignore `readingDir="right"`, for example.',
    listed=1,
)
TOOL_UNPROVEN = Rule(
    "tool-unproven",
    Severity.WARNING,
    "Only with `--for vaucanson` or `--for vgi`. The file is valid, but it has something that the "
    "program was never seen to handle, such as a colour, a letter, an editor's element, or an "
    "attribute that a later schema added.",
    listed=1,
)


class MendableFinding(Finding):
    """A finding that goes away when the document is written in the tool's own dialect."""

    __slots__ = ()
