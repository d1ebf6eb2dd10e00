"""The state of reading one file, in any format."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from fsmxml._core.base.findings import EMPTY_DOCUMENT, FatalReadError, Finding, Findings, Rule
from fsmxml._core.io.lines import locate_offsets
from fsmxml._core.io.merge_conflicts import find_merge_conflict
from fsmxml._core.io.source import Source
from fsmxml.diagnostics import Diagnostic, Report, Severity
from fsmxml.errors import ValidationError

NOT_FSMXML = Rule(
    "not-fsmxml",
    Severity.ERROR,
    "The file is empty or is something else: a web page, a JFLAP file, another XML format.",
    wrong="<html><body>Not found</body></html>",
    right=EMPTY_DOCUMENT,
)


class Reading:
    """Collects the faults that a reader finds in one file, and makes a report of them."""

    def __init__(self, source: Source, rules: bool = True) -> None:
        self.source = source
        self.checks_rules = rules  # False leaves out the rules that XSD cannot express.
        self.findings = Findings()
        self.dialect: str | None = None
        # A reader whose findings name elements, and not offsets, sets its own function here.
        self.locate: Callable[[Source, Sequence[Finding]], list[Diagnostic]] = locate_offsets

    @contextmanager
    def fatal_errors(self) -> Iterator[None]:
        """Catch a FatalReadError in the block, and make it the only finding.

        The earlier findings are dropped, since how many there are depends on the size of a chunk.
        """
        try:
            yield
        except FatalReadError as error:
            self._replace_findings_with(error)

    def _replace_findings_with(self, error: FatalReadError) -> None:
        self.findings.kept = [error.finding, *error.further]
        self.findings.failed = True
        self.locate = locate_offsets

    def report(self) -> Report:
        # If the file has a merge conflict, its markers are the cause of the other errors.
        if self.findings.failed and (conflict := find_merge_conflict(self.source)):
            self._replace_findings_with(conflict)
        findings = self.findings.kept
        diagnostics = tuple(self.locate(self.source, findings)) if findings else ()
        return Report(diagnostics=diagnostics, file=self.source.name, dialect=self.dialect)

    def raise_if_failed(self) -> None:
        if self.findings.failed:
            raise ValidationError(self.report())
