"""``str()`` of the binding objects."""

from types import UnionType

from fsmxml._core.algebra.value_types import monoid_kind, semiring_kind, type_of
from fsmxml._core.base.quoting import format_count, quote, shorten
from fsmxml._core.expressions.printing import short_text_of
from fsmxml._core.expressions.syntax import UNTYPED, Syntax
from fsmxml._core.mixins.element import Element
from fsmxml._core.rules.objects import check_object
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Document,
    Expression,
    Final,
    Initial,
    Label,
    Monoid,
    RegExp,
    Semiring,
    State,
    Transition,
    TypedRegExp,
    ValueType,
    Weight,
)

_MAX_EXPRESSION_LENGTH = 400


def summary(obj: Element) -> str:
    """A short line. An object that is too malformed for one gives its ``repr``."""
    try:
        return _describe(obj)
    except (AttributeError, LookupError, TypeError, ValueError):
        return repr(obj)


def _describe_field(value: Element, expected: type | UnionType) -> str:
    """A field may hold anything, even the object that it is in, so its class is checked first."""
    return _describe(value) if isinstance(value, expected) else repr(value)


def _describe(obj: Element) -> str:
    if isinstance(obj, Document):
        return _describe_document(obj)
    if isinstance(obj, Automaton) and isinstance(obj.structure, AutomatonStruct):
        return _describe_automaton(obj)
    if isinstance(obj, ValueType):
        return "an invalid type" if check_object(obj).failed else str(type_of(obj))
    if isinstance(obj, Monoid):
        return repr(obj) if check_object(obj).failed else str(monoid_kind(obj))
    if isinstance(obj, Semiring):
        return repr(obj) if check_object(obj).failed else str(semiring_kind(obj))
    if isinstance(obj, RegExp):
        syntax = UNTYPED if check_object(obj.value_type).failed else Syntax.of(obj.value_type)
        return short_text_of(obj.expression, syntax, _MAX_EXPRESSION_LENGTH)
    if isinstance(obj, Label | TypedRegExp):
        return _describe_field(obj.expression, Expression)
    if isinstance(obj, Expression | Weight):
        return short_text_of(obj, UNTYPED, _MAX_EXPRESSION_LENGTH)
    if isinstance(obj, State):
        return shorten(obj.id) if obj.name is None else f"{shorten(obj.id)} ({shorten(obj.name)})"
    if isinstance(obj, Transition):
        return (
            f"{shorten(obj.source)} --{_describe_field(obj.label, Label)}--> {shorten(obj.target)}"
        )
    if isinstance(obj, Initial):
        return f"{_draw_arrow(obj)} {shorten(obj.state)}"
    if isinstance(obj, Final):
        return f"{shorten(obj.state)} {_draw_arrow(obj)}"
    return repr(obj)


def _describe_document(document: Document) -> str:
    count = len(document.automata)
    automata = "1 automaton" if count == 1 else f"{count:,} automata"
    return f"document with {automata} and {format_count(len(document.expressions), 'expression')}"


def _describe_automaton(automaton: Automaton) -> str:
    name = "" if automaton.name is None else f" {quote(automaton.name)}"
    states = format_count(len(automaton.states), "state")
    transitions = format_count(len(automaton.transitions), "transition")
    value_type = _describe_field(automaton.value_type, ValueType)
    return f"automaton{name} over {value_type}: {states}, {transitions}"


def _draw_arrow(end: Initial | Final) -> str:
    """The arrow of an initial or a final state, with its label unless that is the empty word."""
    label = "1" if end.label is None else _describe_field(end.label, Label)
    return "-->" if label == "1" else f"--{label}-->"
