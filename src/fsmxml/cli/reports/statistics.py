"""How often each rule was broken, over all the files of a run."""

from collections import Counter

from fsmxml._core.base.quoting import format_count
from fsmxml.diagnostics import Report


class Statistics:
    def __init__(self) -> None:
        # Both count by a rule's title, such as error[unknown-state].
        self._faults: Counter[str] = Counter()
        self._files: Counter[str] = Counter()

    def add(self, report: Report) -> None:
        faults: Counter[str] = Counter()
        for diagnostic in report.diagnostics:
            faults[f"{diagnostic.severity}[{diagnostic.code}]"] += 1 + diagnostic.repeats
        self._faults.update(faults)
        self._files.update(faults.keys())

    def render(self) -> str:
        """A line for each rule, with the most frequent first."""
        if not self._faults:
            return ""
        count_width = len(f"{max(self._faults.values()):,}")
        title_width = max(map(len, self._faults))
        lines = []
        for title in sorted(self._faults, key=lambda title: (-self._faults[title], title)):
            files = format_count(self._files[title], "file")
            count = self._faults[title]
            lines.append(f"{count:{count_width},}  {title:{title_width}}  in {files}\n")
        return "".join(lines)
