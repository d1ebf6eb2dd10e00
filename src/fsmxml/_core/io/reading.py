"""The state of reading one file, in any format."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from fsmxml._core.base.findings import EMPTY_DOCUMENT, FatalReadError, Finding, Findings, Rule
from fsmxml._core.io.lines import locate_offsets
from fsmxml._core.io.merge_conflicts import conflict_in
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
    """Collects what a reader finds, and turns it into a report when asked."""

    def __init__(self, source: Source, rules: bool = True) -> None:
        self.source = source
        self.rules = rules  # False leaves out the rules that XSD cannot express
        self.findings = Findings()
        self.dialect: str | None = None
        self.locate: Callable[[Source, Sequence[Finding]], list[Diagnostic]] = locate_offsets

    @contextmanager
    def fatal_errors(self) -> Iterator[None]:
        """A refusal ends the block, and is the only finding: the others depend on chunk sizes."""
        try:
            yield
        except FatalReadError as refusal:
            self._refuse(refusal)

    def _refuse(self, refusal: FatalReadError) -> None:
        self.findings.kept = [refusal.finding, *refusal.further]
        self.findings.failed = True
        self.locate = locate_offsets

    def report(self) -> Report:
        # The markers of a conflict are the cause of whatever a reader makes of them.
        if self.findings.failed and (conflict := conflict_in(self.source)):
            self._refuse(conflict)
        kept = self.findings.kept
        diagnostics = tuple(self.locate(self.source, kept)) if kept else ()
        return Report(diagnostics=diagnostics, file=self.source.name, dialect=self.dialect)

    def raise_if_failed(self) -> None:
        if self.findings.failed:
            raise ValidationError(self.report())
