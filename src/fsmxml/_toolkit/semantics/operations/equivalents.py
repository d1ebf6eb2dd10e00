"""Converts expressions to automata and back, and automata to ones that read letter by letter."""

from contextlib import suppress
from copy import deepcopy
from dataclasses import replace

from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._core.base import limits
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_list
from fsmxml._core.binding.decoration import describe_decoration
from fsmxml._core.binding.further_meaning import has_further_meaning
from fsmxml._core.expressions.trees import mirror_image
from fsmxml._core.rules.items import (
    Item,
    reads_from_right,
    valid_automaton,
    valid_expression,
)
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import remove_epsilons
from fsmxml._toolkit.semantics.algorithms.state_elimination import eliminate_states
from fsmxml._toolkit.semantics.graph.budget import Budget, OverBudget
from fsmxml._toolkit.semantics.graph.elements import (
    Arrow,
    TracedGraph,
    automaton_from_graph,
    graph_of,
    traced_graph_of,
)
from fsmxml._toolkit.semantics.graph.graphs import Graph, split_word_arcs, trim_graph
from fsmxml._toolkit.semantics.graph.unfolding import Unfolder
from fsmxml._toolkit.semantics.graph.weightings import weighting_of
from fsmxml._toolkit.semantics.operations.forms import numerical_graph_of, product_form
from fsmxml._toolkit.semantics.operations.rewriting import all_expressions, note_unknown_fields
from fsmxml.errors import ConversionError
from fsmxml.model import (
    Automaton,
    Document,
    MonoidType,
    RegExp,
    Transition,
    Transitions,
    TypedRegExp,
)

# Removing the empty arcs of an expression may double the number of arcs, and add this many more.
_EXTRA_ARCS_ALLOWED = 1000


def flatten(item: Item) -> Graph:
    """The graph of a valid item, in the form that other formats need. Raises EvaluationError.

    The weights are numbers, the tapes are all of the item's, each arc has at most one letter on
    each tape, and words are read from the left. Arcs may be empty, and states useless.
    """
    if isinstance(item, RegExp):
        return _graph_of_linear_size(product_form(item))
    return split_word_arcs(numerical_graph_of(item))


def _graph_of_linear_size(expression: RegExp) -> Graph:
    """The expression's graph without empty arcs, unless that would make it much larger."""
    graph = split_word_arcs(graph_of(expression))
    max_arcs = 2 * len(graph.arcs) + _EXTRA_ARCS_ALLOWED
    budget = Budget("removing the empty arcs", limits.STEPS_PER_ARC * max_arcs)
    with suppress(OverBudget):
        epsilon_free = trim_graph(remove_epsilons(graph, budget))
        if len(epsilon_free.arcs) <= max_arcs:
            return epsilon_free
    return trim_graph(graph)


def letterize(automaton: Automaton | Document) -> Automaton:
    """Return an equivalent automaton whose transitions have at most one letter on each tape.

    Initial and final labels have no letters. The states are kept, with their names and positions,
    and new ones are added. An arrow keeps its geometry if it stays at the same states.

    Raises:
        EvaluationError: A star in a label does not exist.

    Examples:
        >>> builder = build.AutomatonBuilder(build.B, build.letters())
        >>> spelled = fsmxml.letterize(builder.transition("p", "q", "cat").build())
        >>> sorted(str(each.label) for each in spelled.transitions)
        ['a', 'c', 't']
    """
    automaton = valid_automaton(automaton)
    type_ = type_of(automaton.value_type)
    old = automaton.structure
    with collector_paused():
        traced = traced_graph_of(automaton, Unfolder(type_, weighting_of(type_.semiring)))
        letterized = automaton_from_graph(split_word_arcs(traced.graph))
        if has_further_meaning(automaton):
            return _with_head_of(automaton, letterized)
        arrows = letterized.structure.transitions.items
        has_decoration = bool(describe_decoration(old.transitions))
        if has_decoration:
            dropped = _transfer_decoration(old.transitions.items, arrows, traced)
            note_unknown_fields(
                "letterize", [all_expressions(automaton), Transitions(items=dropped)]
            )
        added_states = letterized.states[len(old.states.items) :]
        structure = replace(
            old,
            states=replace(old.states, items=[*old.states.items, *added_states]),
            transitions=replace(old.transitions, items=arrows),
        )
        # The arrows are new already, so ``deepcopy`` is told that they are their own copy.
        return deepcopy(replace(automaton, structure=structure), memo={id(arrows): arrows})


def _with_head_of(old: Automaton, new: Automaton) -> Automaton:
    """The new automaton with the name, the type and the direction of the old one, and no more.

    Its arcs already stand for each field that has a meaning, so a copy of one would count twice.
    """
    if lost := describe_decoration(old, kept=("the name", "writing data")):
        note(f"letterize may leave out {format_list(lost, 'and')}, which the meaning does not need")
    value_type = deepcopy(old.value_type)
    return replace(new, name=old.name, reading_dir=old.reading_dir, value_type=value_type)


def _transfer_decoration(
    old_arrows: list[Arrow], new_arrows: list[Arrow], traced: TracedGraph
) -> list[Arrow]:
    """Give the geometry and other data of each old arrow to the first new one that stands for it.

    Returns the old arrows that no new one stands for.
    """
    replacements = _find_replacements(old_arrows, new_arrows, traced)
    for old_index, new_index in replacements.items():
        arrow = deepcopy(old_arrows[old_index])
        bare = new_arrows[new_index]
        assert bare.label is not None
        arrow.label = replace(arrow.label or bare.label, expression=bare.label.expression)
        if isinstance(arrow, Transition) and isinstance(bare, Transition):
            if (arrow.source, arrow.target) != (bare.source, bare.target):
                arrow.geometric_data = None
            arrow.source = bare.source
            arrow.target = bare.target
        new_arrows[new_index] = arrow
    return [arrow for old_index, arrow in enumerate(old_arrows) if old_index not in replacements]


def _find_replacements(
    old_arrows: list[Arrow], new_arrows: list[Arrow], traced: TracedGraph
) -> dict[int, int]:
    """Map the index of each old arrow to that of the first new arrow that stands for it."""
    replacements: dict[int, int] = {}

    # Each arc became a run of transitions, one for each letter of its longest word.
    new_index = 0
    for old_index, arc in zip(traced.origins, traced.graph.arcs, strict=True):
        if isinstance(old_arrows[old_index], Transition):
            replacements.setdefault(old_index, new_index)
        new_index += max([1, *map(len, arc.words)])

    # A state now has at most one initial and one final arrow, which replace its first old ones.
    unclaimed = {
        (type(arrow), arrow.state): index
        for index, arrow in enumerate(new_arrows)
        if not isinstance(arrow, Transition)
    }
    for old_index, arrow in enumerate(old_arrows):
        if not isinstance(arrow, Transition):
            kind_and_state = type(arrow), arrow.state
            if kind_and_state in unclaimed:
                replacements[old_index] = unclaimed.pop(kind_and_state)
    return replacements


def to_automaton(expression: RegExp | Document) -> Automaton:
    """Return a trim automaton with the expression's behaviour and no empty-word transition.

    Each transition has at most one letter per tape.

    Raises:
        EvaluationError: A star does not exist, or the automaton would be too large.

    Examples:
        >>> expression = fsmxml.loads("(a+b)*ab", format="expression")
        >>> fsmxml.evaluate(fsmxml.to_automaton(expression), "bab")
        True
    """
    expression = valid_expression(expression)
    with collector_paused():
        automaton = automaton_from_graph(
            trim_graph(remove_epsilons(split_word_arcs(graph_of(expression))))
        )
    # The value type is kept whole, so the note looks at a plain one in its place.
    note_unknown_fields("to_automaton", [replace(expression, value_type=automaton.value_type)])
    return replace(automaton, name=expression.name, value_type=deepcopy(expression.value_type))


def to_expression(automaton: Automaton | Document) -> RegExp:
    """Return an expression with the automaton's behaviour. It can be exponentially larger.

    The method is state elimination.

    Raises:
        EvaluationError: A sum does not exist, or the expression would be too large.
        ConversionError: The monoid is the unit monoid, which an expression cannot have.

    Examples:
        >>> builder = build.AutomatonBuilder(build.N, build.letters()).initial(0).final(1)
        >>> print(fsmxml.to_expression(builder.transitions([(0, 1, "a"), (1, 1, "b")]).build()))
        a.b*
    """
    automaton = valid_automaton(automaton)
    result = expression_of(automaton)
    # The value type is kept whole, so the note looks at a plain one in its place.
    plain_type = value_type_of(type_of(automaton.value_type))
    note_unknown_fields("to_expression", [replace(automaton, value_type=plain_type)])
    return result


def expression_of(automaton: Automaton) -> RegExp:
    """Do the work of ``to_expression`` for an automaton that is known to be valid."""
    if automaton.value_type.monoid.type is MonoidType.UNIT:
        raise ConversionError(
            "an automaton over the unit monoid has no expression; evaluate gives its weight"
        )
    expression = eliminate_states(trim_graph(graph_of(automaton)))
    if reads_from_right(automaton):
        expression = mirror_image(expression)
    return RegExp(
        name=automaton.name,
        value_type=deepcopy(automaton.value_type),
        typed_reg_exp=TypedRegExp(expression=expression),
    )
