"""The state of reading one file, in any format."""

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from fsmxml.diagnostics import Diagnostic, Report
from fsmxml.documents.locate import locate_offsets
from fsmxml.documents.source import Source
from fsmxml.errors import ValidationError
from fsmxml.findings import Finding, Findings, Refusal


class Reading:
    """Collects what a reader finds, and turns it into a report when asked."""

    def __init__(self, source: Source, rules: bool = True) -> None:
        self.source = source
        self.rules = rules  # False leaves out the rules that XSD cannot express
        self.findings = Findings()
        self.dialect: str | None = None
        self.locate: Callable[[Source, Sequence[Finding]], list[Diagnostic]] = locate_offsets

    @contextmanager
    def refusals(self) -> Iterator[None]:
        """A refusal ends the block, and is the only finding: the others depend on chunk sizes."""
        try:
            yield
        except Refusal as refusal:
            self.findings.kept = [refusal.finding]
            self.findings.failed = True
            self.locate = locate_offsets

    def report(self) -> Report:
        kept = self.findings.kept
        diagnostics = tuple(self.locate(self.source, kept)) if kept else ()
        return Report(diagnostics=diagnostics, file=self.source.name, dialect=self.dialect)

    def raise_if_failed(self) -> None:
        if self.findings.failed:
            raise ValidationError(self.report())


@contextmanager
def collector_paused() -> Iterator[None]:
    """Making many objects that hold no cycles would only set the collector off again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
