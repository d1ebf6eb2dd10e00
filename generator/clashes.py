"""Refuses names that would hide one another in the generated code."""

import builtins
from collections.abc import Iterable, Mapping

from lxml import etree
from xsdata.utils.text import snake_case

from generator.metadata import Complex
from generator.subset import refusal

# What the generated modules import or define, besides the schema's own names.
_IN_MODULES = (
    *("Element", "Node", "Decimal", "StrEnum", "ForwardRef", "TypeAlias", "Meta"),
    *("XmlDate", "XmlTime", "XmlDateTime", "XmlDuration", "XmlPeriod"),
    *("New", "Setter"),
)
# What a class's own body looks up, and a field of that name would hide.
_IN_CLASSES = (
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


class Names:
    """The top-level names so far. Functions and constants are named after them, in other cases."""

    def __init__(self, mixins: Mapping[str, "list[str]"]) -> None:
        self._members = mixins
        self._taken = dict.fromkeys(map(snake_case, (*_IN_MODULES, *mixins)), "the generated code")

    def claim(self, node: etree._Element, name: str) -> None:
        """Take the name of a class, an enum, a simple type or a group."""
        if name in vars(builtins):
            raise refusal(node, f"the name {name} is taken by Python; choose another")
        if (owner := self._taken.get(snake_case(name))) is not None:
            raise refusal(node, f"the name {name} is taken by {owner}; choose another")
        self._taken[snake_case(name)] = f"line {node.sourceline}"

    def check_members(
        self, described: Complex, groups: Iterable[str], nodes: Mapping[str, etree._Element]
    ) -> None:
        """``nodes`` has the declaration of each of the class's fields."""
        taken = dict.fromkeys(_IN_CLASSES, "the generated code")
        for mixin in (f"{name}Mixin" for name in (described.python, *groups)):
            taken |= dict.fromkeys(self._members.get(mixin, ()), mixin)
        derived = {child.view: slot.field for slot in described.slots for child in slot.children}
        derived |= {each.or_default: each.field for each in described.attributes}
        derived |= {"pair": described.pair.field} if described.pair else {}
        for name, field in [*derived.items(), *zip(nodes, nodes, strict=True)]:
            if name is not None and name in taken:
                reason = f"{described.python}.{name} is taken by {taken[name]}"
                raise refusal(
                    nodes[field], f"{reason}; choose another name with py:field or py:view"
                )
            if name is not None:
                taken[name] = f"a property that line {nodes[field].sourceline} gives it"
