"""The tables of the schema, arranged for reading one namespace in one dialect.

A qualified name is in lxml's form, ``{namespace}local``, or is bare if it has no namespace.
"""

from __future__ import annotations

from typing import NamedTuple

from fsmxml._core.binding.simple_types import SimpleType
from fsmxml._core.binding.tables import Child, Slot, Tag, Vocabulary, spellings

_TEXT_ONLY = Tag(str, attributes=(), slots=())


class ReadingPlan:
    """How to read one element type: its attributes and its children, by the names in a file."""

    __slots__ = (
        "attributes",
        "children",
        "deviant_children",
        "max_depth",
        "tag",
        "text_type",
        "wildcard_slot",
    )

    def __init__(self, tag: Tag, text_type: SimpleType | None = None) -> None:
        self.tag = tag
        self.text_type = text_type  # None unless the element holds only text
        self.max_depth = tag.max_depth
        self.attributes = {
            name: attribute for attribute in tag.attributes for name in attribute.names
        }
        # The grammar fills these two, by qualified name. The first has the names that are right in
        # its dialect, and the second those that are read with a warning.
        self.children: dict[str, Entry] = {}
        self.deviant_children: dict[str, Entry] = {}

        self.wildcard_slot: int | None = None  # the number of the slot for an editor's elements
        for number, slot in enumerate(tag.slots):
            if not slot.children:
                self.wildcard_slot = number
                break

    def entry(self, qualified_name: str) -> Entry | None:
        """The child with this name, in any of its spellings."""
        return self.children.get(qualified_name) or self.deviant_children.get(qualified_name)


class Entry(NamedTuple):
    """Where a child belongs in its parent, and how to read it."""

    slot_number: int
    field: str
    plan: ReadingPlan
    name: str  # in the dialect's own spelling
    old_names: tuple[str, ...]


class Grammar:
    """A plan for every element type."""

    def __init__(self, vocabulary: Vocabulary, namespace: str, in_2008: bool) -> None:
        self.vocabulary = vocabulary
        self.namespace = namespace
        self.in_2008 = in_2008
        self.prefix = f"{{{namespace}}}" if namespace else ""  # what qualified names start with
        self.plans = {cls: ReadingPlan(tag) for cls, tag in vocabulary.tags.items()}
        self.root = self._plan_for(vocabulary.root)
        self.schema_names = self._enter_children()
        """The schema's name for each qualified name that needs no further look.

        That leaves out a name that is deviant in some parent, or means two different elements.
        """

    def _enter_children(self) -> dict[str, str]:
        """Enter each child in its parent's plan, and return ``schema_names``."""
        schema_names: dict[str, str] = {}
        doubtful_names = set()
        for plan in self.plans.values():
            for number, slot in enumerate(plan.tag.slots):
                for child in slot.children:
                    right_names = spellings(child, self.in_2008)
                    child_plan = self._plan_for(child)
                    entry = Entry(number, slot.field, child_plan, right_names[0], child.old_names)
                    for name in child.names:
                        qualified_name = self.prefix + name
                        if name in right_names:
                            plan.children[qualified_name] = entry
                            if schema_names.setdefault(qualified_name, child.name) != child.name:
                                doubtful_names.add(qualified_name)
                        else:
                            plan.deviant_children[qualified_name] = entry
                            doubtful_names.add(qualified_name)
        for qualified_name in doubtful_names:
            schema_names.pop(qualified_name, None)
        return schema_names

    def _plan_for(self, child: Child) -> ReadingPlan:
        if isinstance(child.type, SimpleType):
            return ReadingPlan(_TEXT_ONLY, child.type)
        return self.plans[child.type]

    def element_names(self, slot: Slot) -> list[str]:
        """The elements that can fill a slot, as the dialect spells them."""
        return [spellings(child, self.in_2008)[0] for child in slot.children]


def local_name(qualified_name: str) -> str:
    return qualified_name.rpartition("}")[2]


def namespace_of(qualified_name: str) -> str:
    return qualified_name.rpartition("}")[0][1:]
