"""The contents of an FST as plain data. Run as a program, it gives those of a binary file.

OpenFst trusts its files: a damaged one makes it log, abort or take all memory. So a process of its
own reads them. That process needs nothing of fsmxml, and this module imports nothing of it.
"""

import json
import sys
from contextlib import suppress
from typing import Any, NamedTuple


class Contents(NamedTuple):
    """The arcs are in columns. A weight that is no number is NaN, and a missing table is None."""

    arc_type: str
    start: int  # negative if there is none
    finals: list[float]  # for every state
    sources: list[int]
    targets: list[int]
    inputs: list[int]
    outputs: list[int]
    weights: list[float]
    tables: list[list[tuple[int, str]] | None]


def contents_of(fst: Any) -> Contents:
    def number(weight: object) -> float:
        try:
            return float(str(weight))
        except ValueError:  # BadNumber, or a weight of another kind
            return float("nan")

    sources = [state for state in fst.states() for _ in range(fst.num_arcs(state))]
    arcs = [arc for state in fst.states() for arc in fst.arcs(state)]
    return Contents(
        fst.arc_type(),
        fst.start(),
        [number(fst.final(state)) for state in fst.states()],
        sources,
        [arc.nextstate for arc in arcs],
        [arc.ilabel for arc in arcs],
        [arc.olabel for arc in arcs],
        [number(arc.weight) for arc in arcs],
        [None if t is None else list(t) for t in (fst.input_symbols(), fst.output_symbols())],
    )


def _main() -> None:
    import pywrapfst

    data = sys.stdin.buffer.read()
    # A damaged count must not drive allocation, and an abort must leave no core file.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (10 + len(data) // 100_000,) * 2)
        resource.setrlimit(resource.RLIMIT_DATA, (2**28 + 200 * len(data),) * 2)
    fst = pywrapfst.Fst.read_from_string(data)
    sys.stdout.write(json.dumps(contents_of(fst)))


if __name__ == "__main__":
    _main()
