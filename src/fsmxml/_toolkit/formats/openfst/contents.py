"""The contents of an FST as plain data. Run as a program, it gives those of a binary file.

OpenFst trusts its files: a damaged one makes it log, abort or take all memory. So a separate
process reads them. That process runs this module alone, which therefore imports nothing of fsmxml.
"""

import json
import sys
from contextlib import suppress
from typing import Any, NamedTuple


class Contents(NamedTuple):
    """An FST as lists that JSON can carry. Nothing in it has been checked.

    Arc n has the nth item of ``sources``, ``targets``, ``inputs``, ``outputs`` and ``weights``.
    A weight that is not a number is NaN.

    Attributes:
        start: The start state. It is negative if there is none.
        finals: The final weight of every state.
        tables: The input and the output symbol table, as labels with their names, or None.
    """

    arc_type: str
    start: int
    finals: list[float]
    sources: list[int]
    targets: list[int]
    inputs: list[int]
    outputs: list[int]
    weights: list[float]
    tables: list[list[tuple[int, str]] | None]


def contents_of(fst: Any) -> Contents:
    """The contents of a ``pywrapfst.Fst``."""
    arcs = [arc for state in fst.states() for arc in fst.arcs(state)]
    tables = fst.input_symbols(), fst.output_symbols()
    return Contents(
        arc_type=fst.arc_type(),
        start=fst.start(),
        finals=[_to_float(fst.final(state)) for state in fst.states()],
        sources=[state for state in fst.states() for _ in range(fst.num_arcs(state))],
        targets=[arc.nextstate for arc in arcs],
        inputs=[arc.ilabel for arc in arcs],
        outputs=[arc.olabel for arc in arcs],
        weights=[_to_float(arc.weight) for arc in arcs],
        tables=[None if table is None else list(table) for table in tables],
    )


def _to_float(weight: object) -> float:
    try:
        return float(str(weight))
    except ValueError:  # It is OpenFst's BadNumber, or a weight of another kind.
        return float("nan")


def _limit_resources(file_size: int) -> None:
    """A damaged count must not take all time or memory, and an abort must leave no core file."""
    cpu_seconds = 10 + file_size // 100_000
    memory_bytes = 2**28 + 200 * file_size
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (cpu_seconds, cpu_seconds))
        resource.setrlimit(resource.RLIMIT_DATA, (memory_bytes, memory_bytes))


def _main() -> None:
    import pywrapfst

    data = sys.stdin.buffer.read()
    _limit_resources(len(data))
    fst = pywrapfst.Fst.read_from_string(data)
    sys.stdout.write(json.dumps(contents_of(fst)))


if __name__ == "__main__":
    _main()
