"""The arcs of an FST, as the readers and writers of AT&T text and OpenFst's files hold them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

_Label = TypeVar("_Label")


@dataclass
class ArcColumns(Generic[_Label]):
    """Arc n leads from the state ``sources[n]`` to ``targets[n]``, and has ``labels[n]``.

    An FST can have millions of arcs. Three lists need no object for each arc, and built-in
    functions such as ``map`` can work on a whole list without a loop in Python.
    """

    sources: list[int]
    targets: list[int]
    labels: list[_Label]

    def __len__(self) -> int:
        return len(self.sources)

    def __iter__(self) -> Iterator[tuple[int, int, _Label]]:
        """The source, the target and the label of each arc."""
        return zip(self.sources, self.targets, self.labels, strict=True)
