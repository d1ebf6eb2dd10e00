"""Chooses a form of a machine that lttoolbox's compiler takes.

lt-comp puts an arc in a section if its input is a character other than a blank, or if an arc that
has a section leads to its source. It stops if arcs without one lead from the start to a final
state, or round a cycle. So the verdict depends on the form, and not only on the language.
"""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._toolkit.formats.att.spellings import is_tag
from fsmxml._toolkit.formats.shared.fst import PlainFst, plain_fst
from fsmxml._toolkit.formats.shared.preamble import Export
from fsmxml._toolkit.semantics.graph.graphs import reachable
from fsmxml.errors import ConversionError


class _Step(NamedTuple):
    target: int
    has_section: bool


def compilable(export: Export) -> PlainFst:
    """Raises ConversionError if lt-comp takes no form in either direction."""
    # lttoolbox loses the weights of empty arcs, and keeps only the first of parallel ones.
    proper = plain_fst(export, proper=True)
    analyses, generates = _compiles(proper, "lr"), _compiles(proper, "rl")
    chosen = proper
    if not (analyses and generates):
        drawn = plain_fst(export)
        lr, rl, exact = _compiles(drawn, "lr"), _compiles(drawn, "rl"), _keeps_weights(drawn)
        if (lr, lr and exact, rl) > (analyses, analyses, generates):
            chosen, analyses, generates = drawn, lr, rl
            if not exact:
                note(
                    "lt-comp needs this machine's empty and parallel arcs, but drops their weights"
                )
    cause = "input with no letter, digit or punctuation leads to a final state or round a cycle"
    if not (analyses or generates):
        raise ConversionError(
            f"lt-comp would stop at this machine, since {cause}; use {option('flavour', 'hfst')}"
        )
    if not analyses:
        note(f"lt-comp compiles this machine with rl only, since {cause}")
    return chosen


def _keeps_weights(fst: PlainFst) -> bool:
    seen: dict[object, float] = {}
    for source, target, key in fst.arcs():
        first, second, weight = fst.labels[key]
        is_parallel = seen.setdefault((source, target, first, second), weight) != weight
        if is_parallel or (weight and not first and not second):
            return False
    return True


def _compiles(fst: PlainFst, direction: str) -> bool:
    read = {
        key: each.input if direction == "lr" else each.output for key, each in fst.labels.items()
    }
    sections = {key: bool(s.strip()) and not is_tag(s) for key, s in read.items()}
    steps: list[list[_Step]] = [[] for _ in range(fst.size)]
    for source, target, key in fst.arcs():
        steps[source].append(_Step(target, sections[key]))
    inheriting = _inheriting(steps)

    def undecided(state: int) -> Iterable[int]:
        return () if state in inheriting else [q for q, has in steps[state] if not has]

    early = reachable([0], ((p, q) for p in range(fst.size) for q in undecided(p)))
    try:
        TopologicalSorter({state: undecided(state) for state in early}).prepare()
    except CycleError:
        return False
    return early.isdisjoint(fst.finals)


def _inheriting(steps: list[list[_Step]]) -> set[int]:
    """The states whose arcs get a section from before. lt-comp visits each once, depth first."""
    inheriting: set[int] = set()
    visited, pending = set(), [0]
    while pending:
        if (state := pending.pop()) not in visited:
            visited.add(state)
            for target, has_section in steps[state]:
                if has_section or state in inheriting:
                    inheriting.add(target)
                pending.append(target)
    return inheriting
