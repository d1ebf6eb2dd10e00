"""``str()`` of the binding objects."""

from types import UnionType

from fsmxml._core.algebra.value_types import monoid_kind, semiring_kind, type_of
from fsmxml._core.base.quoting import brief, counted, quote
from fsmxml._core.expressions.printing import sketch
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

_MOST_CHARACTERS = 400


def summary(obj: Element) -> str:
    """A short line. An object that is too malformed for one gives its ``repr``."""
    try:
        return _line(obj)
    except (AttributeError, LookupError, TypeError, ValueError):
        return repr(obj)


def _part(part: Element, expected: type | UnionType) -> str:
    """A field may hold anything, even the object that it is in."""
    return _line(part) if isinstance(part, expected) else repr(part)


def _line(obj: Element) -> str:
    if isinstance(obj, Document):
        automata = len(obj.automata)
        first = "1 automaton" if automata == 1 else f"{automata:,} automata"
        return f"document with {first} and {counted(len(obj.expressions), 'expression')}"
    if isinstance(obj, Automaton) and isinstance(obj.structure, AutomatonStruct):
        name = "" if obj.name is None else f" {quote(obj.name)}"
        counts = counted(len(obj.states), "state"), counted(len(obj.transitions), "transition")
        return f"automaton{name} over {_part(obj.value_type, ValueType)}: {', '.join(counts)}"
    if isinstance(obj, ValueType):
        return "an invalid type" if check_object(obj).failed else str(type_of(obj))
    if isinstance(obj, Monoid | Semiring):
        if check_object(obj).failed:
            return repr(obj)
        return str(monoid_kind(obj) if isinstance(obj, Monoid) else semiring_kind(obj))
    if isinstance(obj, RegExp):
        syntax = UNTYPED if check_object(obj.value_type).failed else Syntax.of(obj.value_type)
        return sketch(obj.expression, syntax, _MOST_CHARACTERS)
    if isinstance(obj, Label | TypedRegExp):
        return _part(obj.expression, Expression)
    if isinstance(obj, Expression | Weight):
        return sketch(obj, most=_MOST_CHARACTERS)
    if isinstance(obj, State):
        return brief(obj.id) + ("" if obj.name is None else f" ({brief(obj.name)})")
    if isinstance(obj, Transition):
        return f"{brief(obj.source)} --{_part(obj.label, Label)}--> {brief(obj.target)}"
    if isinstance(obj, Initial | Final):
        label = "1" if obj.label is None else _part(obj.label, Label)
        arrow = "-->" if label == "1" else f"--{label}-->"
        ends = (arrow, brief(obj.state))
        return " ".join(ends if isinstance(obj, Initial) else ends[::-1])
    return repr(obj)
