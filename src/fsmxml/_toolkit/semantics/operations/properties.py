"""The properties of an automaton that the paper on FSM XML calls computable.

For all of them, a label of weight zero counts as no transition. In an automaton's graph, a state
with no name is not one of the automaton's own. It lies inside a label, or at the outer end of an
initial or a final arrow whose label has letters.
"""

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
from fsmxml._toolkit.semantics.graph.graphs import Graph, split_word_arcs, trim_graph, useful_states
from fsmxml._toolkit.semantics.graph.weightings import PathCounting
from fsmxml.errors import EvaluationError, UsageError
from fsmxml.model import Automaton, Document


def is_deterministic(automaton: Automaton | Document) -> bool:
    """Tell whether there is at most one initial state, and at most one way to read each letter.

    Every transition must read exactly one letter of the first tape, and the initial and final
    labels none. ``a+b`` counts as two transitions.
    """
    return _is_deterministic(_validate_and_make_graph(automaton))


def is_complete(automaton: Automaton | Document) -> bool:
    """Tell whether there is an initial state, and each input letter leaves each state."""
    return _is_complete(_validate_and_make_graph(automaton))


def is_trim(automaton: Automaton | Document) -> bool:
    """Tell whether every state is on a path from an initial state to a final one."""
    return _is_trim(_validate_and_make_graph(automaton))


def has_empty_transitions(automaton: Automaton | Document) -> bool:
    """Tell whether a transition can be taken without reading anything on any tape of the monoid."""
    return _has_empty_transitions(_validate_and_make_graph(automaton))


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
        graph = _path_counting_graph(automaton)
        return not is_ambiguous(graph, Budget.for_result("deciding ambiguity", len(graph.arcs)))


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
    graph = None
    unambiguous = None
    with collector_paused():
        # After an error, whatever has not been computed yet stays None.
        with suppress(EvaluationError):
            graph = graph_of(automaton)
            if len(type_.tapes) <= 1:
                counting_graph = _path_counting_graph(automaton)
                budget = Budget.for_question("deciding ambiguity", len(counting_graph.arcs))
                unambiguous = not is_ambiguous(counting_graph, budget)
        return Info(
            name=automaton.name,
            type=str(type_),
            tapes=len(type_.tapes),
            reading_dir="right" if reads_from_right(automaton) else "left",
            states=len(automaton.states),
            transitions=len(automaton.transitions),
            initials=len(automaton.initials),
            finals=len(automaton.finals),
            deterministic=_is_deterministic(graph) if graph else None,
            complete=_is_complete(graph) if graph else None,
            trim=_is_trim(graph) if graph else None,
            has_empty_transitions=_has_empty_transitions(graph) if graph else None,
            unambiguous=unambiguous,
        )


def _validate_and_make_graph(automaton: Automaton | Document) -> Graph:
    automaton = valid_automaton(automaton)
    with collector_paused():
        return graph_of(automaton)


def _path_counting_graph(automaton: Automaton) -> Graph[int]:
    """A trim graph that reads letter by letter, and whose weights count the automaton's paths."""
    graph = graph_of(automaton, PathCounting(type_of(automaton.value_type)))
    return split_word_arcs(trim_graph(graph))


def _is_deterministic(graph: Graph) -> bool:
    names = graph.names
    states_and_inputs = set()
    for source, target, words, _ in graph.arcs:
        is_initial_arrow = names[source] is None and source in graph.initial
        is_final_arrow = names[target] is None and target in graph.final
        if is_initial_arrow or is_final_arrow:
            expected_length = 0
        elif names[source] is None or names[target] is None:
            return False  # A label with a state inside it reads more than one letter.
        else:
            expected_length = 1
        input_word = words[0] if words else ()
        if len(input_word) != expected_length or (source, input_word) in states_and_inputs:
            return False
        states_and_inputs.add((source, input_word))
    for state in graph.final:
        # A state with a final weight and also an arc for a final arrow has two ways to end a path.
        if names[state] is not None and (state, ()) in states_and_inputs:
            return False
    return len(graph.initial) <= 1


def _is_complete(graph: Graph) -> bool:
    if not graph.initial:
        return False
    alphabet_size = 0
    if graph.type.tapes:
        input_tape = graph.type.tapes[0]
        if not input_tape.is_listed:
            return False
        alphabet_size = len(input_tape.letters)
    names = graph.names
    states_and_inputs = set()
    for source, target, words, _ in graph.arcs:
        joins_own_states = names[source] is not None and names[target] is not None
        if joins_own_states and words and len(words[0]) == 1:
            states_and_inputs.add((source, words[0]))
    own_state_count = len(names) - names.count(None)
    return len(states_and_inputs) == own_state_count * alphabet_size


def _is_trim(graph: Graph) -> bool:
    useful = useful_states(graph)
    return all(name is None or state in useful for state, name in enumerate(graph.names))


def _has_empty_transitions(graph: Graph) -> bool:
    names = graph.names
    return any(
        not any(words) and names[source] is not None and names[target] is not None
        for source, target, words, _ in graph.arcs
    )
