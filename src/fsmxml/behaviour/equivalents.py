"""Expressions to automata and back, and automata with one letter at a time."""

from copy import deepcopy
from dataclasses import replace

from fsmxml._base.collector import collector_paused
from fsmxml.algebra.monoids import element_of
from fsmxml.behaviour.elimination import Matrix
from fsmxml.behaviour.empty_words import without_empty_arcs, without_empty_cycles
from fsmxml.behaviour.forms import product_form
from fsmxml.behaviour.graphs import Graph, assemble, graph_of, reversed_graph, spelled_out, trimmed
from fsmxml.behaviour.items import Item, reads_from_right, require_item
from fsmxml.behaviour.weightings import Series, weighted, weighting_of
from fsmxml.errors import ConversionError
from fsmxml.expressions.trees import mirrored
from fsmxml.model import Automaton, MonoidType, RegExp, TypedRegExp

_START, _END = -1, -2


def flatten(item: Item) -> Graph:
    """A valid item as other formats want it. Raises EvaluationError.

    The weights are numbers, the tapes are all of the item's, each arc has at most one letter on
    each tape, and words are read from the left. Arcs may be empty, and states useless.
    """
    if isinstance(item, RegExp):
        return _graph_of_expression(product_form(item))
    graph = graph_of(product_form(item))
    return spelled_out(reversed_graph(graph) if reads_from_right(item) else graph)


def letterize(automaton: Automaton) -> Automaton:
    """An equivalent automaton whose transitions have a weight and at most one letter per tape.

    Initial and final labels have no letters. The states are kept, with their names and positions,
    and new ones are added. The geometry of transitions is dropped.

    Raises:
        EvaluationError: A star in a label does not exist.
    """
    require_item(automaton, Automaton)
    with collector_paused():
        structure = assemble(spelled_out(graph_of(automaton))).structure
        structure.states.items[: len(automaton.states)] = deepcopy(automaton.states)
        result = deepcopy(replace(automaton, structure=structure), {id(structure): structure})
    return result


def to_automaton(expression: RegExp) -> Automaton:
    """A trim automaton with the expression's behaviour and no empty-word transition.

    Each transition has at most one letter per tape.

    Raises:
        EvaluationError: A star does not exist.
    """
    require_item(expression, RegExp)
    with collector_paused():
        automaton = assemble(_graph_of_expression(expression))
    return replace(automaton, name=expression.name, value_type=deepcopy(expression.value_type))


def _graph_of_expression(expression: RegExp) -> Graph:
    graph = spelled_out(graph_of(expression))
    return trimmed(without_empty_arcs(graph, weighting_of(graph.type.semiring)))


def to_expression(automaton: Automaton) -> RegExp:
    """An expression with the automaton's behaviour, by state elimination.

    Raises:
        EvaluationError: A sum does not exist, or the expression would be too large.
        ConversionError: The monoid is the unit monoid, which an expression cannot have.
    """
    require_item(automaton, Automaton)
    if automaton.value_type.monoid.type is MonoidType.UNIT:
        raise ConversionError("an expression cannot have the unit monoid; use evaluate")
    graph = trimmed(graph_of(automaton))
    series = Series(graph.type)
    graph = without_empty_cycles(graph, series.inner)
    ends = [(_START, state, graph.empty, weight) for state, weight in graph.initial.items()]
    ends += [(state, _END, graph.empty, weight) for state, weight in graph.final.items()]
    matrix = Matrix(
        series.laws,
        (
            (
                source,
                target,
                series.term(weighted(series.inner, weight, element_of(graph.type.monoid, words))),
            )
            for source, target, words, weight in ends + graph.arcs
        ),
    )
    for _ in matrix.eliminate(range(len(graph.names))):
        pass  # every cycle now reads a letter, so every star exists
    body = series.expression(matrix.rows[_START].get(_END, series.laws.zero))
    return RegExp(
        name=automaton.name,
        value_type=deepcopy(automaton.value_type),
        typed_reg_exp=TypedRegExp(
            expression=mirrored(body) if reads_from_right(automaton) else body
        ),
    )
