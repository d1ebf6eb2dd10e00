"""Refuses names that would hide one another in the generated code."""

import builtins
from collections.abc import Iterable, Mapping

from lxml import etree
from xsdata.utils.text import snake_case

from generator.metadata import Complex
from generator.subset import schema_error

# What the generated modules import or define, besides the schema's own names.
_MODULE_NAMES = (
    "Element",
    "Node",
    "Decimal",
    "StrEnum",
    "ForwardRef",
    "TypeAlias",
    "Meta",
    "XmlDate",
    "XmlTime",
    "XmlDateTime",
    "XmlDuration",
    "XmlPeriod",
    # The reader's functions for these two types would hide its _new and _setter.
    "New",
    "Setter",
)
# What a class's own body looks up, and a field of that name would hide.
_CLASS_BODY_NAMES = (
    "field",
    "property",
    "list",
    "tuple",
    "dict",
    "str",
    "int",
    "float",
    "bool",
    "object",
)


class TakenNames:
    """The top-level names so far.

    They are compared in snake case, since functions and constants are named after them.
    """

    def __init__(self, mixin_members: Mapping[str, list[str]]) -> None:
        self._mixin_members = mixin_members
        self._taken_by = {
            snake_case(name): "the generated code" for name in (*_MODULE_NAMES, *mixin_members)
        }

    def claim(self, node: etree._Element, name: str) -> None:
        """Take the name of a class, an enum, a simple type or a group."""
        if name in vars(builtins):
            raise schema_error(node, f"the name {name} is taken by Python; choose another")
        if (owner := self._taken_by.get(snake_case(name))) is not None:
            raise schema_error(node, f"the name {name} is taken by {owner}; choose another")
        self._taken_by[snake_case(name)] = f"line {node.sourceline}"

    def check_members(
        self, complex_type: Complex, groups: Iterable[str], nodes: Mapping[str, etree._Element]
    ) -> None:
        """Refuse a field or a generated property whose name is taken in its class.

        ``groups`` names those that the class is in. ``nodes`` has the declaration of each field.
        """
        taken_by = dict.fromkeys(_CLASS_BODY_NAMES, "the generated code")
        for name in (complex_type.python, *groups):
            mixin = f"{name}Mixin"
            for member in self._mixin_members.get(mixin, ()):
                taken_by[member] = mixin

        members = [(name, nodes[field]) for name, field in _properties_of(complex_type).items()]
        members += nodes.items()
        for name, node in members:
            if name in taken_by:
                reason = f"{complex_type.python}.{name} is taken by {taken_by[name]}"
                raise schema_error(node, f"{reason}; choose another name with py:field or py:view")
            taken_by[name] = f"a property that line {node.sourceline} gives it"


def _properties_of(complex_type: Complex) -> dict[str, str]:
    """The name of each generated property, with the field that it comes from."""
    properties = {}
    for slot in complex_type.slots:
        for child in slot.children:
            if child.view is not None:
                properties[child.view] = slot.field
    for attribute in complex_type.attributes:
        if attribute.or_default is not None:
            properties[attribute.or_default] = attribute.field
    if complex_type.pair:
        properties["pair"] = complex_type.pair.field
    return properties
