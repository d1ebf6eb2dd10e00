"""The tables of the schema, arranged for reading one namespace in one dialect."""

from __future__ import annotations

from typing import NamedTuple

from fsmxml._core.binding.scalars import Scalar
from fsmxml._core.binding.tables import Child, Slot, Tag, Vocabulary, spellings

_TEXT_ONLY = Tag(str, (), ())


class Plan:
    """How to read one element type."""

    __slots__ = ("aliases", "attributes", "children", "max_depth", "scalar", "tag", "wildcard")

    def __init__(self, tag: Tag, scalar: Scalar | None = None) -> None:
        self.tag = tag
        self.scalar = scalar  # of an element that holds only text
        self.max_depth = tag.max_depth
        self.wildcard = next((n for n, slot in enumerate(tag.slots) if not slot.children), None)
        self.attributes = {name: each for each in tag.attributes for name in each.names}
        self.children: dict[str, Entry] = {}  # by their qualified names
        self.aliases: dict[str, Entry] = {}  # as only the other dialect spells them

    def entry(self, name: str) -> Entry | None:
        """The child with this qualified name, in either dialect."""
        return self.children.get(name) or self.aliases.get(name)


class Entry(NamedTuple):
    """Where a child belongs, and how to read it."""

    number: int  # of its slot
    field: str
    plan: Plan
    name: str  # in the dialect's own spelling


class Grammar:
    """A plan for every element type."""

    def __init__(self, vocabulary: Vocabulary, namespace: str, in_2008: bool) -> None:
        self.vocabulary = vocabulary
        self.namespace = namespace
        self.in_2008 = in_2008
        self.prefix = f"{{{namespace}}}" if namespace else ""
        self.plans = {cls: Plan(tag) for cls, tag in vocabulary.tags.items()}
        meanings: dict[str, set[str | None]] = {}
        for plan in self.plans.values():
            for number, slot in enumerate(plan.tag.slots):
                for child in slot.children:
                    own = spellings(child, in_2008)
                    entry = Entry(number, slot.field, self.plan(child), own[0])
                    for name in child.names:
                        (plan.children if name in own else plan.aliases)[self.prefix + name] = entry
                        meant = child.name if name in own else None
                        meanings.setdefault(self.prefix + name, set()).add(meant)
        self.root = self.plan(vocabulary.root)
        self.schema_names = {
            qualified: name
            for qualified, (name, *others) in meanings.items()
            if name and not others
        }
        """The schema's name for each qualified name that is right wherever it is known."""

    def plan(self, child: Child) -> Plan:
        if isinstance(child.type, Scalar):
            return Plan(_TEXT_ONLY, child.type)
        return self.plans[child.type]

    def names(self, slot: Slot) -> list[str]:
        """The elements that can fill a slot."""
        return [spellings(child, self.in_2008)[0] for child in slot.children]


def local_name(qualified: str) -> str:
    return qualified.rpartition("}")[2]


def namespace_of(qualified: str) -> str:
    return qualified.rpartition("}")[0][1:]
