"""Chooses a form of a machine that lttoolbox's compiler takes.

lt-comp sorts the arcs into the *sections* of a dictionary. An arc gets a section if its input is a
character other than a blank, or if an arc that has a section leads to its source. lt-comp stops if
arcs without a section lead from the start to a final state, or round a cycle. So whether it
compiles a machine depends on the machine's form, and not only on its language.
"""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._toolkit.formats.att.spellings import is_tag
from fsmxml._toolkit.formats.shared.fst import PlainFst, fst_of_export
from fsmxml._toolkit.formats.shared.graph_export import Export
from fsmxml._toolkit.semantics.graph.graphs import reachable
from fsmxml.errors import ConversionError


class _OutArc(NamedTuple):
    target: int
    has_own_section: bool


class _Support(NamedTuple):
    """What lt-comp can do with one form of a machine.

    The fields are in the order of their importance, so the greater tuple is the better form.
    """

    compiles_lr: bool
    compiles_lr_with_weights: bool
    compiles_rl: bool


def compilable_fst(export: Export) -> PlainFst:
    """The machine with or without its empty arcs, whichever lt-comp does better with.

    Raises ConversionError if lt-comp takes neither form in either direction.
    """
    # lttoolbox loses the weights of empty arcs, and keeps only the first of parallel arcs.
    # The form that has neither is therefore preferred.
    fst = fst_of_export(export, epsilon_free=True)
    support = _support_for(fst, keeps_weights=True)
    if not (support.compiles_lr and support.compiles_rl):
        original = fst_of_export(export)
        keeps_weights = _keeps_weights(original)
        original_support = _support_for(original, keeps_weights)
        if original_support > support:
            fst = original
            support = original_support
            if not keeps_weights:
                note(
                    "lt-comp needs this machine's empty and parallel arcs, but drops their weights"
                )
    cause = "input with no letter, digit or punctuation leads to a final state or round a cycle"
    if not (support.compiles_lr or support.compiles_rl):
        raise ConversionError(
            f"lt-comp would stop at this machine, since {cause}; use {option('flavour', 'hfst')}"
        )
    if not support.compiles_lr:
        note(f"lt-comp compiles this machine with rl only, since {cause}")
    return fst


def _support_for(fst: PlainFst, keeps_weights: bool) -> _Support:
    compiles_lr = _compiles(fst, "lr")
    return _Support(
        compiles_lr=compiles_lr,
        compiles_lr_with_weights=compiles_lr and keeps_weights,
        compiles_rl=_compiles(fst, "rl"),
    )


def _keeps_weights(fst: PlainFst) -> bool:
    """Whether no empty arc has a weight, and no parallel arcs differ in their weights."""
    first_weight: dict[tuple[int, int, str, str], float] = {}
    for source, target, key in fst.arcs:
        input_, output, weight = fst.labels[key]
        if weight and not input_ and not output:
            return False
        if first_weight.setdefault((source, target, input_, output), weight) != weight:
            return False
    return True


def _compiles(fst: PlainFst, direction: str) -> bool:
    """Whether lt-comp takes the machine. It reads the inputs for "lr", and the outputs for "rl"."""
    has_own_section = {}
    for key, label in fst.labels.items():
        symbol = label.input if direction == "lr" else label.output
        has_own_section[key] = bool(symbol.strip()) and not is_tag(symbol)
    outgoing: list[list[_OutArc]] = [[] for _ in range(fst.state_count)]
    for source, target, key in fst.arcs:
        outgoing[source].append(_OutArc(target, has_own_section[key]))
    inheriting = _states_that_inherit_a_section(outgoing)

    def targets_without_section(state: int) -> Iterable[int]:
        if state in inheriting:
            return ()
        return [arc.target for arc in outgoing[state] if not arc.has_own_section]

    arcs_without_section = (
        (source, target)
        for source in range(fst.state_count)
        for target in targets_without_section(source)
    )
    reached = reachable([0], arcs_without_section)
    try:
        TopologicalSorter({state: targets_without_section(state) for state in reached}).prepare()
    except CycleError:
        return False
    return reached.isdisjoint(fst.finals)


def _states_that_inherit_a_section(outgoing: list[list[_OutArc]]) -> set[int]:
    """The states whose arcs get their section from an earlier arc.

    The result depends on the order, so this visits each state once, depth first, as lt-comp does.
    """
    inheriting: set[int] = set()
    visited = set()
    stack = [0]
    while stack:
        state = stack.pop()
        if state in visited:
            continue
        visited.add(state)
        for target, has_own_section in outgoing[state]:
            if has_own_section or state in inheriting:
                inheriting.add(target)
            stack.append(target)
    return inheriting
