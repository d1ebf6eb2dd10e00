"""The weights of short words, for any valid item.

Of a semiring this uses only the operations, and of a value type only the tapes. A field or an
operator that ``Reference`` does not know is defined by the graph that is made of it.
"""

from dataclasses import replace

from fsmxml import model as m
from fsmxml._core.algebra.semirings import declaration_of, parse_weight
from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph, graph_of
from tests.support.meaning.features import elements_in, parts_with_meaning, tokens_of, values
from tests.support.reference import Reference

LENGTH = 4  # on all tapes together

# These are the names that ``Reference`` reads outside the value type.
_KNOWN_CLASSES = (
    *(m.Automaton, m.RegExp, m.AutomatonStruct, m.States, m.State, m.Transitions, m.Transition),
    *(m.Initial, m.Final, m.Label, m.TypedRegExp, m.Sum, m.Product, m.Star, m.LeftExtMul),
    *(m.RightExtMul, m.Zero, m.One, m.MonElmt, m.MonGen, m.MonCompGen, m.Weight),
)
_KNOWN_FIELDS = (
    *("reading_dir", "structure", "typed_reg_exp", "states", "transitions", "items", "id"),
    *("source", "target", "state", "label", "expression", "operands", "operand", "value"),
    "components",
)


class _DeclaredReference(Reference):
    def __init__(self, type_):
        self._kind = type_.numbers
        entry = declaration_of(type_.numbers)
        laws = entry.zero, entry.one, entry.add, entry.multiply, entry.star
        super().__init__(value_type_of(type_), LENGTH, laws)

    def number(self, text):
        return parse_weight(self._kind, text)


def has_unknown_meaning(item):
    """Whether anything outside the value type has a meaning that ``Reference`` does not know."""
    for element in elements_in(replace(item, value_type=None)):
        is_known = type(element) in _KNOWN_CLASSES
        for part in parts_with_meaning(type(element)):
            is_shape = tokens_of(part) and not is_known
            is_factor = part.field == "weight" and isinstance(element, m.LeftExtMul | m.RightExtMul)
            is_read = is_known and (part.field in _KNOWN_FIELDS or is_factor)
            if values(element, part) and not (is_shape or is_read):
                return True
    return False


def _as_its_graph(item):
    """The automaton of an item's graph. No two labels are one object, so no short cut is taken."""
    if isinstance(item, m.RegExp):
        return automaton_from_graph(graph_of(item))
    arrows = item.structure.transitions
    unshared = [replace(each, label=each.label and replace(each.label)) for each in arrows.items]
    structure = replace(item.structure, transitions=replace(arrows, items=unshared))
    graph = graph_of(replace(item, structure=structure))
    return replace(automaton_from_graph(graph), reading_dir=item.reading_dir)


def weights_of(item):
    """A dict from words, whose letters are texts, to their weights other than zero."""
    if has_unknown_meaning(item):
        item = _as_its_graph(item)
    reference = _DeclaredReference(type_of(item.value_type))
    if isinstance(item, m.RegExp):
        return reference.expression(item.expression)
    return reference.automaton(item)
