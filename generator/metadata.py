"""What the schema declares, in the terms that the templates use.

In each record, ``name`` is the schema's name, ``python`` is the source of the Python type,
``field`` is the name of the dataclass's field, and a ``hint`` is a type annotation. ``in_2008``,
``deviations``, ``late``, ``view`` and their like come from the ``alt:`` and ``py:`` attributes,
which the comment at the top of the schema explains.
"""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass, field
from typing import NamedTuple

from xsdata.utils.text import pascal_case, screaming_snake_case, snake_case

# What _generated/tags.py defines besides the constants of the simple types.
_RESERVED_CONSTANTS = ("TAGS", "VERSIONS", "VOCABULARY", "WITHOUT_MEANING")


@dataclass
class Token:
    """One value of an enumeration."""

    value: str
    in_2008: list[str]
    doc: str
    has_meaning: bool = True
    member: str = ""  # its name in the enum, once xsdata has chosen it


class Facet(NamedTuple):
    kind: str
    value: str


@dataclass(eq=False)
class Simple:
    """The type of an attribute, or of an element that holds only text."""

    name: str
    runtime_class: str  # the class in fsmxml._core.binding.simple_types that handles it
    python: str
    doc: str = ""
    tokens: list[Token] = field(default_factory=list)
    bounds: dict[str, float] = field(default_factory=dict)
    words: dict[str, float] = field(default_factory=dict)  # that stand for numbers in 2008
    item: Simple | None = None  # of a list
    built_in: str | None = None  # the built-in type of XSD that it is derived from
    # For each restriction in turn, the facets that are left to libxml2 to check.
    facets: list[list[Facet]] = field(default_factory=list)

    @property
    def source(self) -> str:
        """The Python expression that makes its object in ``_generated/tags.py``."""
        if self.tokens:
            in_2008 = {token.value: tuple(token.in_2008) for token in self.tokens if token.in_2008}
            arguments = [f"classes.{self.python}", repr(in_2008)]
        elif self.item:
            arguments = [self.item.constant]
        elif self.runtime_class == "DateOrTime":
            arguments = [self.python]
        else:
            arguments = [f"{kind}={bound}" for kind, bound in self.bounds.items()]
            if self.words:
                arguments.append(f"words={self.words!r}")
        base = f"{self.runtime_class}({', '.join(arguments)})"
        if not self.facets:
            return base
        restrictions = [[tuple(facet) for facet in facets] for facets in self.facets]
        return f"Restricted({base}, {self.built_in!r}, {restrictions!r})"

    @property
    def constant(self) -> str:
        """The name of that object."""
        name = screaming_snake_case(self.name)
        return f"{name}_TYPE" if name in _RESERVED_CONSTANTS else name

    @property
    def named_numbers(self) -> list[str]:
        """The words that are names of numbers, and not just other numbers."""
        return [word for word in self.words if word.isalpha()]

    @property
    def token_alias(self) -> str:
        """The name of the type of those words in ``_generated/tokens.py``."""
        return f"{pascal_case(self.name)}Token"

    @property
    def is_verbatim(self) -> bool:
        """Whether a value is its text, with nothing to trim or check."""
        return self.runtime_class == "Text" and not self.facets

    @property
    def is_any_real(self) -> bool:
        """Whether it takes every real number, and has no words for any."""
        return self.runtime_class == "Real" and not (self.bounds or self.words or self.facets)

    @property
    def is_any_text(self) -> bool:
        """Whether every string that XML can carry is a value."""
        return self.runtime_class in ("Text", "Trimmed") and not self.facets


@dataclass
class Attribute:
    """An attribute and its field."""

    name: str
    field: str
    type: Simple
    required: bool
    in_2008: list[str]
    deviations: list[str]
    doc: str
    default: str | None = None
    has_meaning: bool = True
    is_marked_as_meaning: bool = False  # whether it bears on weights even if its owner does not
    old_names: list[str] = dataclasses.field(default_factory=list)  # They are deviations too.
    required_in: list[str] = dataclasses.field(default_factory=list)  # the versions that need it

    @property
    def or_default(self) -> str | None:
        """The name of the property that fills in the default."""
        return None if self.default is None else f"{self.field}_or_default"

    @property
    def hint(self) -> str:
        return self.type.python if self.required else f"{self.type.python} | None"


@dataclass
class Child:
    """An element that may stand in a slot."""

    name: str
    type: Complex | Simple
    in_2008: list[str]
    view: str | None  # the property that picks these elements out of a mixed list
    deviations: list[str] = field(default_factory=list)
    old_names: list[str] = field(default_factory=list)  # They are deviations too.


@dataclass
class Slot:
    """A field that holds child elements: one element, one choice or one wildcard."""

    field: str
    children: list[Child]
    min_occurs: int
    max_occurs: int | None
    doc: str
    late: bool = False
    group: str | None = None  # the name of the xs:group that its children come from
    has_meaning: bool = True
    is_marked_as_meaning: bool = False  # as for an attribute

    @property
    def is_wildcard(self) -> bool:
        return not self.children

    @property
    def repeats(self) -> bool:
        return self.max_occurs != 1

    @property
    def is_choice(self) -> bool:
        return len(self.children) > 1

    @property
    def complex_types(self) -> list[Complex]:
        return [child.type for child in self.children if isinstance(child.type, Complex)]

    @property
    def has_views(self) -> bool:
        """Whether properties pick elements out of it, so that its list is best a WatchedList."""
        return any(child.view for child in self.children)

    @property
    def item_hint(self) -> str:
        if self.group:
            return self.group
        if self.is_wildcard:
            return "object"
        return " | ".join(child.type.python for child in self.children)

    def hint(self, frozen: bool) -> str:
        item = self.item_hint
        if self.repeats:
            return f"tuple[{item}, ...]" if frozen else f"list[{item}]"
        return item if self.min_occurs else f"{item} | None"


@dataclass
class AnyAttributes:
    """The field for attributes that the schema leaves open."""

    field: str
    namespace: str | None
    doc: str


@dataclass(eq=False)
class Complex:
    """An element type and its class."""

    name: str
    python: str
    doc: str
    streamed: bool
    frozen: bool = False
    is_all_meaning: bool = False  # whether each field bears on weights, unless it says otherwise
    attributes: list[Attribute] = field(default_factory=list)
    slots: list[Slot] = field(default_factory=list)
    any_attributes: AnyAttributes | None = None
    text: Attribute | None = None  # the text of an element that has attributes and no children
    chosen_match_args: list[str] | None = None  # from py:match

    @property
    def fields(self) -> list[str]:
        parts = (*self.slots, self.text, *self.attributes, self.any_attributes)
        return [part.field for part in parts if part]

    @property
    def attributes_and_text(self) -> list[Attribute]:
        return [*self.attributes, self.text] if self.text else self.attributes

    @property
    def match_args(self) -> list[str]:
        """The fields of a positional pattern. A new optional field never moves them."""
        if self.chosen_match_args is not None:
            return self.chosen_match_args
        if not self.frozen:
            return []
        names = []
        for slot in self.slots:
            if slot.min_occurs:
                names.append("pair" if slot is self.pair else slot.field)
        for attribute in (self.text, *self.attributes):
            if attribute and attribute.required:
                names.append(attribute.field)
        return names

    @property
    def pair(self) -> Slot | None:
        """The slot of an immutable class that holds exactly two children."""
        if self.frozen:
            for slot in self.slots:
                if slot.min_occurs == 2 and slot.max_occurs == 2:
                    return slot
        return None

    @property
    def snake(self) -> str:
        """The name of the class in snake case, which its generated functions are named after."""
        return snake_case(self.python)

    @property
    def child_types(self) -> list[Complex]:
        """The complex types of its children."""
        return [child_type for slot in self.slots for child_type in slot.complex_types]

    @property
    def batched(self) -> bool:
        """Whether this is a long list of small elements, which are read in batches."""
        return self.streamed and not any(child_type.streamed for child_type in self.child_types)

    @property
    def bears_on_weights(self) -> bool:
        """Whether the type bears on weights, wherever it stands."""
        return self.is_all_meaning or self.frozen

    @property
    def meaning(self) -> list[str]:
        """The fields that handwritten code must know, as they may bear on weights."""
        parts: list[Slot | Attribute] = []
        for slot in self.slots:
            holds_meaning = any(child_type.bears_on_weights for child_type in slot.complex_types)
            if self.bears_on_weights or slot.is_marked_as_meaning or holds_meaning:
                parts.append(slot)
        for attribute in (self.text, *self.attributes):
            if attribute and (self.bears_on_weights or attribute.is_marked_as_meaning):
                parts.append(attribute)
        return [part.field for part in parts if part.has_meaning]


class Group(NamedTuple):
    """A named choice of elements, which becomes a union of their classes."""

    doc: str
    members: list[Child]

    def contains(self, complex_type: Complex) -> bool:
        return any(member.type is complex_type for member in self.members)


@dataclass
class Binding:
    """The whole schema."""

    namespace: str
    namespace_2008: str
    deviant_namespaces: list[str]
    versions: list[str]  # from the oldest to the schema's own
    keys: list[str]  # the identity constraints, each by its kind and name
    root: Child
    classes: list[Complex]
    simples: list[Simple]
    groups: dict[str, Group]

    @property
    def enums(self) -> list[Simple]:
        return [simple for simple in self.simples if simple.tokens]

    @property
    def exports(self) -> list[str]:
        """The public names of ``_generated/classes.py``."""
        classes = [complex_type.python for complex_type in self.classes]
        enums = [enum.python for enum in self.enums]
        return sorted([*classes, *enums, *self.groups])
