"""Finds the fields with a meaning that a revised schema has added to arrows, labels and the like.

Such a field gets its meaning where the graph is made, and so all that works from the graph knows
it. Code that works from the elements knows only the basic fields, and must ask here first. Value
types are not looked into, since the classes of ``fsmxml.kinds`` hold all their meaning.
"""

from typing import get_args

from fsmxml import model
from fsmxml._core.binding.supported_schema import FIELDS
from fsmxml._core.binding.tables import Attribute, Slot
from fsmxml._core.binding.xml_attributes import element_name
from fsmxml._core.mixins.element import Element
from fsmxml._generated.tags import TAGS
from fsmxml.errors import ConversionError

# Enter a new field here only once every caller of this module handles it.
BASIC_FIELDS: dict[type, tuple[str, ...]] = {
    model.Document: ("items",),
    model.Automaton: ("reading_dir", "value_type", "structure"),
    model.RegExp: ("value_type", "typed_reg_exp"),
    model.AutomatonStruct: ("states", "transitions"),
    model.State: ("id",),
    model.Transition: ("source", "target", "label"),
    model.MonGen: ("value", "components"),
    model.MonCompGen: ("value",),
    model.Star: ("operand",),
    model.Weight: ("value", "expression"),
    **dict.fromkeys((model.States, model.Transitions, model.MonElmt), ("items",)),
    **dict.fromkeys((model.Initial, model.Final), ("state", "label")),
    **dict.fromkeys((model.Label, model.TypedRegExp), ("expression",)),
    **dict.fromkeys((model.Sum, model.Product), ("operands",)),
    **dict.fromkeys((model.LeftExtMul, model.RightExtMul), ("weight", "operand")),
    **dict.fromkeys((model.Zero, model.One), ()),
}
_PARTS_OF_TYPES = (model.ValueType, model.Semiring, model.Monoid, model.GenSort, model.GenCompSort)


def _find_further_fields() -> set[tuple[type, str]]:
    further = set()
    for cls, fields in FIELDS.items():
        # All code knows a new operator, by its definition or by a case of its own.
        is_new_operator = cls in get_args(model.Expression) and cls not in BASIC_FIELDS
        if cls not in _PARTS_OF_TYPES and not is_new_operator:
            further |= {(cls, field) for field in fields if field not in BASIC_FIELDS.get(cls, ())}
    return further


_FURTHER_FIELDS = _find_further_fields()


def has_further_meaning(root: Element) -> bool:
    """Whether a valid element, or any below it, uses a field with a meaning that is not basic."""
    return _describe_further_meaning(root) is not None


def refuse_further_meaning(root: Element, subject: str) -> None:
    """Raise ConversionError on behalf of a writer or an operation that would lose such a field."""
    if description := _describe_further_meaning(root):
        raise ConversionError(
            f"{subject} cannot carry {description}, on which weights depend; "
            "letterize or to_automaton gives an equivalent automaton without it"
        )


def _describe_further_meaning(root: Element) -> str | None:
    if not _FURTHER_FIELDS:
        return None
    pending: list[object] = [root]
    seen = set()  # The nodes of expressions are shared, and each is examined only once.
    while pending:
        element = pending.pop()
        cls = type(element)
        if cls not in TAGS or cls in _PARTS_OF_TYPES or id(element) in seen:
            continue
        seen.add(id(element))
        for part in TAGS[cls].parts:
            values = _values_of(element, part)
            if values and (cls, part.field) in _FURTHER_FIELDS:
                return _describe_part(cls, part)
            pending += values
    return None


def _values_of(element: object, part: Attribute | Slot) -> list[object]:
    content = getattr(element, part.field)
    if isinstance(part, Slot) and part.max_occurs != 1:
        return list(content)
    return [] if content is None else [content]


def _describe_part(cls: type, part: Attribute | Slot) -> str:
    owner = element_name(cls)
    if isinstance(part, Slot):
        return f"<{part.children[0].name}> in <{owner}>"
    if part.name:
        return f"the attribute {part.name} of <{owner}>"
    return f"the text of <{owner}>"
