"""What the schema declares, in the terms that the templates use."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from xsdata.utils.text import screaming_snake_case, snake_case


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
    scalar: str  # the class in fsmxml._core.binding.scalars that reads and writes it
    python: str
    doc: str = ""
    tokens: list[Token] = field(default_factory=list)
    bounds: dict[str, float] = field(default_factory=dict)
    words: dict[str, float] = field(default_factory=dict)
    item: Simple | None = None  # of a list
    built_in: str | None = None  # the type of XSD's own that it is made from
    facets: list[list[Facet]] = field(default_factory=list)  # left to libxml2, for each restriction

    @property
    def source(self) -> str:
        """The expression that makes its scalar."""
        arguments = [f"{name}={bound}" for name, bound in self.bounds.items()]
        arguments += [f"words={self.words!r}"] * bool(self.words)
        if self.tokens:
            in_2008 = {each.value: tuple(each.in_2008) for each in self.tokens if each.in_2008}
            arguments = [f"classes.{self.python}", repr(in_2008)]
        elif self.item or self.scalar == "DateOrTime":
            arguments = [self.item.constant if self.item else self.python]
        plain = f"scalars.{self.scalar}({', '.join(arguments)})"
        steps = [[tuple(facet) for facet in step] for step in self.facets]
        return f"Restricted({plain}, {self.built_in!r}, {steps!r})" if steps else plain

    @property
    def constant(self) -> str:
        name = screaming_snake_case(self.name)
        return (
            f"{name}_TYPE" if name in ("TAGS", "VERSION", "VOCABULARY", "WITHOUT_MEANING") else name
        )

    @property
    def is_verbatim(self) -> bool:
        return self.scalar == "Text" and not self.facets

    @property
    def is_any_real(self) -> bool:
        """Whether it takes every real number, and has no words for any."""
        return self.scalar == "Real" and not (self.bounds or self.words or self.facets)

    @property
    def is_any_text(self) -> bool:
        """Whether every string that XML can carry is a value."""
        return self.scalar in ("Text", "Trimmed") and not self.facets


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
    view: str | None
    deviations: list[str] = field(default_factory=list)


@dataclass
class Slot:
    """A field that holds child elements: one element, one choice or one wildcard."""

    field: str
    children: list[Child]
    min_occurs: int
    max_occurs: int | None
    doc: str
    late: bool = False
    group: str | None = None
    has_meaning: bool = True

    @property
    def is_wildcard(self) -> bool:
        return not self.children

    @property
    def repeats(self) -> bool:
        return self.max_occurs != 1

    @property
    def has_views(self) -> bool:
        """Whether properties pick elements out of it, so that its list is best a WatchedList."""
        return any(child.view for child in self.children)

    @property
    def item_hint(self) -> str:
        return self.group or " | ".join(child.type.python for child in self.children) or "object"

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
    positions: list[str] | None = None  # the fields that the schema chose for a class pattern

    @property
    def fields(self) -> list[str]:
        parts = (*self.slots, self.text, *self.attributes, self.any_attributes)
        return [each.field for each in parts if each]

    @property
    def match_args(self) -> list[str]:
        """The fields of a positional pattern. A new optional field never moves them."""
        if self.positions is not None or not self.frozen:
            return self.positions or []
        children = [
            "pair" if slot is self.pair else slot.field for slot in self.slots if slot.min_occurs
        ]
        values = [each.field for each in (self.text, *self.attributes) if each and each.required]
        return [*children, *values]

    @property
    def pair(self) -> Slot | None:
        """The slot of an immutable class that holds exactly two children."""
        pairs = (
            slot for slot in self.slots if self.frozen and slot.min_occurs == slot.max_occurs == 2
        )
        return next(pairs, None)

    @property
    def snake(self) -> str:
        return snake_case(self.python)

    @property
    def contents(self) -> list[Complex]:
        types = (child.type for slot in self.slots for child in slot.children)
        return [each for each in types if isinstance(each, Complex)]

    @property
    def batched(self) -> bool:
        """Whether this is a long list of small elements, which are read in batches."""
        return self.streamed and not any(each.streamed for each in self.contents)

    @property
    def meaning(self) -> list[str]:
        """The fields that handwritten code must know, as they may bear on weights."""
        slots = [x for x in self.slots if self.bears or any(_bears(c.type) for c in x.children)]
        parts = *slots, *(self.text, *self.attributes) * self.bears
        return [each.field for each in parts if each and each.has_meaning]

    @property
    def bears(self) -> bool:
        """Whether the type bears on weights, wherever it stands."""
        return self.is_all_meaning or self.frozen


def _bears(kind: Complex | Simple) -> bool:
    return isinstance(kind, Complex) and kind.bears


@dataclass
class Binding:
    """The whole schema."""

    namespace: str
    namespace_2008: str
    deviant_namespaces: list[str]
    version: str
    keys: list[str]  # the identity constraints, each by its kind and name
    root: Child
    classes: list[Complex]
    simples: list[Simple]
    groups: dict[str, tuple[str, list[Child]]]  # name: (documentation, members)

    @property
    def enums(self) -> list[Simple]:
        return [each for each in self.simples if each.tokens]

    @property
    def exports(self) -> list[str]:
        named = [each.python for each in self.classes] + [each.python for each in self.enums]
        return sorted([*named, *self.groups])
