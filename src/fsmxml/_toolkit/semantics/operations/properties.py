"""What the paper calls computable properties. A label of weight zero counts as no transition."""

from contextlib import suppress
from dataclasses import dataclass

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.rules.items import (
    reads_from_right,
    valid_automaton,
)
from fsmxml._toolkit.semantics.algorithms.ambiguity import is_ambiguous
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.graph.graphs import Graph, split_word_arcs, trimmed, useful_states
from fsmxml._toolkit.semantics.graph.weightings import PathCounting
from fsmxml.errors import EvaluationError, UsageError
from fsmxml.model import Automaton, Document


def is_deterministic(automaton: Automaton | Document) -> bool:
    """Tell whether there is at most one initial state, and at most one way to read each letter.

    Every transition must read exactly one letter of the first tape, and the initial and final
    labels none. ``a+b`` counts as two transitions.
    """
    return _deterministic(_graph(automaton))


def is_complete(automaton: Automaton | Document) -> bool:
    """Tell whether there is an initial state, and each input letter leaves each state."""
    return _complete(_graph(automaton))


def is_trim(automaton: Automaton | Document) -> bool:
    """Tell whether every state is on a path from an initial state to a final one."""
    return _trim(_graph(automaton))


def has_empty_transitions(automaton: Automaton | Document) -> bool:
    """Tell whether a transition can be taken without reading anything on any tape of the monoid."""
    return _empty_transitions(_graph(automaton))


def is_unambiguous(automaton: Automaton | Document) -> bool:
    """Tell whether no word has two successful paths. Two ways through one label count as two.

    Raises:
        UsageError: The monoid has several tapes, where the question is undecidable.
        EvaluationError: The search would take too many steps.
    """
    automaton = valid_automaton(automaton)
    if len(type_of(automaton.value_type).tapes) > 1:
        raise UsageError("ambiguity is decided only for one tape")
    with collector_paused():
        paths = _paths(automaton)
        return not is_ambiguous(paths, Budget.for_result("deciding ambiguity", len(paths.arcs)))


@dataclass(frozen=True, slots=True, kw_only=True)
class Info:
    """This is what ``info`` returns. A property is None if it was not decided.

    ``unambiguous`` is not decided on several tapes, or if that would take too many steps. No
    property is decided if a star in a label does not exist. For all of them, a label of weight
    zero counts as no transition, and the label ``a+b`` counts as two.

    Attributes:
        name: The automaton's name.
        type: Its semiring and its monoid, as text.
        tapes: The number of tapes of its monoid, without those of series weights.
        reading_dir: "left" or "right".
        states: The number of states.
        transitions: The number of transitions.
        initials: The number of initial arrows.
        finals: The number of final arrows.
        deterministic: The answer of ``is_deterministic``.
        complete: The answer of ``is_complete``.
        trim: The answer of ``is_trim``.
        has_empty_transitions: The answer of ``has_empty_transitions``.
        unambiguous: The answer of ``is_unambiguous``.
    """

    name: str | None
    type: str
    tapes: int
    reading_dir: str
    states: int
    transitions: int
    initials: int
    finals: int
    deterministic: bool | None
    complete: bool | None
    trim: bool | None
    has_empty_transitions: bool | None
    unambiguous: bool | None


def info(automaton: Automaton | Document) -> Info:
    """Return an automaton's type, its counts and all its properties.

    Examples:
        >>> facts = fsmxml.info(fsmxml.load("docs/examples/thirds.xml"))
        >>> facts.type, facts.states, facts.deterministic
        ('B<<{0, 1}*>>', 3, True)
    """
    automaton = valid_automaton(automaton)
    type_ = type_of(automaton.value_type)
    graph = unambiguous = None
    with collector_paused():
        with suppress(EvaluationError):
            graph = graph_of(automaton)
            if len(type_.tapes) <= 1:
                paths = _paths(automaton)
                budget = Budget.for_question("deciding ambiguity", len(paths.arcs))
                unambiguous = not is_ambiguous(paths, budget)
        return Info(
            name=automaton.name,
            type=str(type_),
            tapes=len(type_.tapes),
            reading_dir="right" if reads_from_right(automaton) else "left",
            states=len(automaton.states),
            transitions=len(automaton.transitions),
            initials=len(automaton.initials),
            finals=len(automaton.finals),
            deterministic=_deterministic(graph) if graph else None,
            complete=_complete(graph) if graph else None,
            trim=_trim(graph) if graph else None,
            has_empty_transitions=_empty_transitions(graph) if graph else None,
            unambiguous=unambiguous,
        )


def _graph(automaton: Automaton | Document) -> Graph:
    automaton = valid_automaton(automaton)
    with collector_paused():
        return graph_of(automaton)


def _paths(automaton: Automaton) -> Graph[int]:
    return split_word_arcs(
        trimmed(graph_of(automaton, PathCounting(type_of(automaton.value_type))))
    )


def _deterministic(graph: Graph) -> bool:
    names = graph.names
    seen = set()
    for source, target, words, _ in graph.arcs:
        # A state with no name stands for the outside of an initial or a final arrow, or is
        # inside a label, which then reads more than a letter.
        is_end = (names[source] is None and source in graph.initial) or (
            names[target] is None and target in graph.final
        )
        if not is_end and None in (names[source], names[target]):
            return False
        read = words[0] if words else ()
        if len(read) != (not is_end) or (source, read) in seen:
            return False
        seen.add((source, read))
    final_twice = any((state, ()) in seen and names[state] is not None for state in graph.final)
    return len(graph.initial) <= 1 and not final_twice


def _complete(graph: Graph) -> bool:
    names, tapes = graph.names, graph.type.tapes
    letters = tapes[0].letters if tapes else ()
    if not all(tape.is_listed for tape in tapes[:1]) or not graph.initial:
        return False
    leaving = {
        (source, words[0])
        for source, target, words, _ in graph.arcs
        if names[source] is not None and names[target] is not None and words and len(words[0]) == 1
    }
    return len(leaving) == len(letters) * (len(names) - names.count(None))


def _trim(graph: Graph) -> bool:
    useful = useful_states(graph)
    return all(name is None or state in useful for state, name in enumerate(graph.names))


def _empty_transitions(graph: Graph) -> bool:
    names = graph.names
    return any(
        not any(words) and names[source] is not None and names[target] is not None
        for source, target, words, _ in graph.arcs
    )
