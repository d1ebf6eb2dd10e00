"""The tables of the schema, arranged for reading one namespace in one dialect."""

from __future__ import annotations

from fsmxml.binding.scalars import Scalar
from fsmxml.binding.tables import Child, Slot, Tag, Vocabulary, spellings

_TEXT_ONLY = Tag(str, (), ())


class Plan:
    """How to read one element type."""

    __slots__ = ("aliases", "children", "least", "max_depth", "scalar", "size", "tag", "wildcard")

    def __init__(self, tag: Tag, scalar: Scalar | None = None) -> None:
        self.tag = tag
        self.scalar = scalar  # of an element that holds only text
        self.max_depth = tag.max_depth
        self.least = [slot.least for slot in tag.slots]
        self.size = range(len(tag.slots) + 2)  # a list for each slot, unknown children and text
        self.wildcard = next((n for n, slot in enumerate(tag.slots) if not slot.children), None)
        self.children: dict[str, Entry] = {}
        self.aliases: dict[str, tuple[Entry, str]] = {}  # with the dialect's own name

    def entry(self, name: str) -> Entry | None:
        """The child with this qualified name, in either dialect."""
        return self.aliases[name][0] if name in self.aliases else self.children.get(name)


Entry = tuple[int, str, Plan]
"""A child's slot by number and field, and the child's plan."""


class Grammar:
    """A plan for every element type."""

    def __init__(self, vocabulary: Vocabulary, namespace: str, in_2008: bool) -> None:
        self.vocabulary = vocabulary
        self.namespace = namespace
        self.in_2008 = in_2008
        self.prefix = f"{{{namespace}}}" if namespace else ""
        self.plans = {cls: Plan(tag) for cls, tag in vocabulary.tags.items()}
        for plan in self.plans.values():
            for number, slot in enumerate(plan.tag.slots):
                for child in slot.children:
                    entry = number, slot.field, self.plan(child)
                    own = spellings(child, in_2008)
                    for name in child.name, *child.in_2008:
                        if name in own:
                            plan.children[self.prefix + name] = entry
                        else:
                            plan.aliases[self.prefix + name] = entry, own[0]
        self.root = self.plan(vocabulary.root)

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
