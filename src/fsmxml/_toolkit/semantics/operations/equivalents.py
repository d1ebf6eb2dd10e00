"""Expressions to automata and back, and automata with one letter at a time."""

from contextlib import suppress
from copy import deepcopy
from dataclasses import replace

from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._core.base import limits
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.binding.decoration import left_out
from fsmxml._core.expressions.trees import mirrored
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
    assemble,
    graph_of,
    traced_graph_of,
)
from fsmxml._toolkit.semantics.graph.graphs import Graph, split_word_arcs, trimmed
from fsmxml._toolkit.semantics.graph.unfolding import Unfolder
from fsmxml._toolkit.semantics.graph.weightings import weighting_of
from fsmxml._toolkit.semantics.operations.forms import numerical_graph_of, product_form
from fsmxml._toolkit.semantics.operations.rewriting import all_expressions, note_unknown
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

_FEW_ARCS = 1000


def flatten(item: Item) -> Graph:
    """A valid item as other formats want it. Raises EvaluationError.

    The weights are numbers, the tapes are all of the item's, each arc has at most one letter on
    each tape, and words are read from the left. Arcs may be empty, and states useless.
    """
    if isinstance(item, RegExp):
        return _linear_graph_of(product_form(item))
    return split_word_arcs(numerical_graph_of(item))


def _linear_graph_of(expression: RegExp) -> Graph:
    """Empty arcs are removed, unless that would make the graph much larger."""
    graph = split_word_arcs(graph_of(expression))
    most = _FEW_ARCS + 2 * len(graph.arcs)
    budget = Budget("removing the empty arcs", limits.STEPS_PER_ARC * most)
    with suppress(OverBudget):
        proper = trimmed(remove_epsilons(graph, budget))
        if len(proper.arcs) <= most:
            return proper
    return trimmed(graph)


def letterize(automaton: Automaton | Document) -> Automaton:
    """Return an equivalent automaton whose transitions have at most one letter on each tape.

    Initial and final labels have no letters. The states are kept, with their names and positions,
    and new ones are added. An arrow keeps its geometry if it keeps its ends.

    Raises:
        EvaluationError: A star in a label does not exist.

    Examples:
        >>> builder = build.AutomatonBuilder(build.B, build.letters())
        >>> spelled = fsmxml.letterize(builder.transition("p", "q", "cat").build())
        >>> sorted(str(each.label) for each in spelled.transitions)
        ['a', 'c', 't']
    """
    automaton = valid_automaton(automaton)
    type_, old = type_of(automaton.value_type), automaton.structure
    with collector_paused():
        traced = traced_graph_of(automaton, Unfolder(type_, weighting_of(type_.semiring)))
        new = assemble(split_word_arcs(traced.graph))
        arrows = new.structure.transitions.items
        if left_out(old.transitions):
            dropped = _carry_over(old.transitions.items, arrows, traced)
            note_unknown("letterize", [all_expressions(automaton), Transitions(items=dropped)])
        states = [*old.states.items, *new.states[len(old.states.items) :]]
        structure = replace(
            old,
            states=replace(old.states, items=states),
            transitions=replace(old.transitions, items=arrows),
        )
        return deepcopy(replace(automaton, structure=structure), {id(arrows): arrows})


def _carry_over(old: list[Arrow], new: list[Arrow], traced: TracedGraph) -> list[Arrow]:
    """Give what each old arrow holds to the first new one that stands for it. Returns the rest."""
    heirs: dict[int, int] = {}
    position = 0
    for origin, arc in zip(traced.origins, traced.graph.arcs, strict=True):
        if isinstance(old[origin], Transition):
            heirs.setdefault(origin, position)
        position += max([1, *map(len, arc.words)])
    ends = {(type(x), x.state): n for n, x in enumerate(new) if not isinstance(x, Transition)}
    for origin, arrow in enumerate(old):
        if not isinstance(arrow, Transition) and (type(arrow), arrow.state) in ends:
            heirs[origin] = ends.pop((type(arrow), arrow.state))
    for origin, position in heirs.items():
        kept, made = deepcopy(old[origin]), new[position]
        assert made.label is not None
        kept.label = replace(kept.label or made.label, expression=made.label.expression)
        if isinstance(kept, Transition) and isinstance(made, Transition):
            if (kept.source, kept.target) != (made.source, made.target):
                kept.geometric_data = None
            kept.source, kept.target = made.source, made.target
        new[position] = kept
    return [arrow for origin, arrow in enumerate(old) if origin not in heirs]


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
        automaton = assemble(trimmed(remove_epsilons(split_word_arcs(graph_of(expression)))))
    note_unknown("to_automaton", [replace(expression, value_type=automaton.value_type)])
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
    result = expression_of(automaton := valid_automaton(automaton))
    plain = value_type_of(type_of(automaton.value_type))
    note_unknown("to_expression", [replace(automaton, value_type=plain)])
    return result


def expression_of(automaton: Automaton) -> RegExp:
    """``to_expression`` of a valid automaton."""
    if automaton.value_type.monoid.type is MonoidType.UNIT:
        raise ConversionError(
            "an automaton over the unit monoid has no expression; evaluate gives its weight"
        )
    body = eliminate_states(trimmed(graph_of(automaton)))
    return RegExp(
        name=automaton.name,
        value_type=deepcopy(automaton.value_type),
        typed_reg_exp=TypedRegExp(
            expression=mirrored(body) if reads_from_right(automaton) else body
        ),
    )
