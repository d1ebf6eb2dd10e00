"""Runs xsdata on the schema to get the dataclasses and enums."""

import ast
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree
from xsdata.codegen.container import ClassContainer
from xsdata.codegen.mappers.schema import SchemaMapper
from xsdata.codegen.models import Attr, Class
from xsdata.codegen.parsers.schema import SchemaParser
from xsdata.codegen.resolver import DependenciesResolver
from xsdata.formats.dataclass.filters import Filters
from xsdata.formats.dataclass.generator import DataclassGenerator
from xsdata.models.config import DocstringStyle, GeneratorConfig
from xsdata.models.xsd import Schema

from generator.metadata import Attribute, Binding, Complex, Slot
from generator.subset import without_defaults

_NO_DEFAULT = False  # what xsdata takes to mean that a field has no default


class Mixin(NamedTuple):
    module: str
    members: list[str]


def find_mixins(folder: Path) -> dict[str, Mixin]:
    """Each class named ``XMixin``. It becomes a base of the class or group X."""
    mixins = {}
    for path in sorted(folder.glob("*.py")):
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ClassDef) and node.name.endswith("Mixin"):
                members = [item.name for item in node.body if isinstance(item, ast.FunctionDef)]
                mixins[node.name] = Mixin(path.stem, members)
    return mixins


def render_classes(schema: etree._Element, binding: Binding, mixins: dict[str, Mixin]) -> str:
    """The source of every class, in an order that Python can run."""
    config = GeneratorConfig()
    config.output.compound_fields.enabled = True
    config.output.docstring_style = DocstringStyle.GOOGLE
    config.output.max_line_length = 96
    parser = SchemaParser(location="file:///fsmxml.xsd")
    parsed = parser.from_bytes(etree.tostring(without_defaults(schema)), Schema)
    container = ClassContainer(config)
    container.extend(SchemaMapper.map(parsed))
    container.process()
    classes = list(container)

    generator = DataclassGenerator(config)
    filters = _Filters(config, binding, mixins)
    filters.register(generator.env)
    resolver = DependenciesResolver({cls.qname: cls.target_module for cls in classes})
    resolver.process(classes)
    ordered = resolver.sorted_classes()
    for cls in ordered:
        filters.link_to_metadata(cls)
    return generator.render_classes(ordered, binding.namespace)


class _Filters(Filters):
    """Gives xsdata the names, the immutability and the bases that the schema asks for.

    xsdata's templates call the methods that this class overrides. To xsdata, ``obj`` is a class to
    be written and ``attr`` is any of its fields.
    """

    def __init__(self, config: GeneratorConfig, binding: Binding, mixins: dict[str, Mixin]) -> None:
        super().__init__(config)
        self.binding = binding
        self.mixins = mixins
        self.complex_types = {complex_type.name: complex_type for complex_type in binding.classes}
        # What each of xsdata's fields stands for, by its id.
        self.attributes: dict[int, Attribute] = {}
        self.slots: dict[int, tuple[Complex, Slot]] = {}

    def link_to_metadata(self, obj: Class) -> None:
        """Give a class and its fields our names, and take xsdata's for the members of an enum."""
        if obj.is_enumeration:
            (enum,) = (enum for enum in self.binding.enums if enum.name == obj.name)
            for token, attr in zip(enum.tokens, obj.attrs, strict=True):
                token.member = self.constant_name(attr.name, obj.name)
            return
        if obj.is_element:  # the root, whose class is named after its type and not its element
            obj.meta_name = obj.name
            obj.qname = f"{{{self.binding.namespace}}}{self.binding.root.type.name}"
        for attr in obj.attrs:
            self._link_field(attr, self.complex_types[obj.name])

    def _link_field(self, attr: Attr, owner: Complex) -> None:
        if attr.is_dict and owner.any_attributes:
            attr.name = owner.any_attributes.field
        elif attr.tag == "Extension" and owner.text:
            attr.name = owner.text.field
            attr.help = owner.text.doc
            self.attributes[id(attr)] = owner.text
        elif attr.is_attribute:
            by_name = {attribute.name: attribute for attribute in owner.attributes}
            attribute = by_name[attr.local_name]
            attr.name = attribute.field
            self.attributes[id(attr)] = attribute
        else:
            slot = _find_slot(attr, owner)
            attr.name = slot.field
            attr.help = slot.doc
            self.slots[id(attr)] = (owner, slot)

    def field_name(self, name: str, class_name: str) -> str:
        return name

    def class_annotations(self, obj: Class, class_name: str) -> list[str]:
        options = ["slots=True", "kw_only=True"]
        if self.complex_types[obj.name].frozen:
            options += ["frozen=True", "eq=False"]  # Node compares without recursion
        return [f"@dataclass({', '.join(options)}, repr=False)"]

    def class_bases(self, obj: Class, class_name: str) -> list[str]:
        complex_type = self.complex_types[obj.name]
        possible_mixins = [f"{class_name}Mixin"]
        for name, group in self.binding.groups.items():
            if group.contains(complex_type):
                possible_mixins.append(f"{name}Mixin")
        if any(slot.is_wildcard for slot in complex_type.slots):
            possible_mixins.append("ExtensibleMixin")
        bases = [name for name in possible_mixins if name in self.mixins]
        bases.append("Node" if complex_type.frozen else "Element")
        return bases

    def field_type(self, obj: Class, attr: Attr) -> str:
        if id(attr) in self.slots:
            owner, slot = self.slots[id(attr)]
            return slot.hint(owner.frozen)
        if id(attr) in self.attributes:
            return self.attributes[id(attr)].hint
        return super().field_type(obj, attr)

    def field_definition(self, obj: Class, attr: Attr, parent_namespace: str | None) -> str:
        # xsdata takes a list of tokens to start empty. Ours is None while it is absent.
        definition = super().field_definition(obj, attr, parent_namespace)
        return definition.replace("default_factory=None", "default=None")

    def field_default_value(self, attr: Attr, ns_map: dict[Any, Any] | None = None) -> Any:
        if id(attr) in self.attributes:
            return _NO_DEFAULT if self.attributes[id(attr)].required else None
        if id(attr) not in self.slots:
            return super().field_default_value(attr, ns_map)
        owner, slot = self.slots[id(attr)]
        if slot.min_occurs:
            return _NO_DEFAULT
        if slot.repeats:
            return "tuple" if owner.frozen else "list"
        return None

    def post_meta_hook(self, obj: Class) -> str:
        members = _derived_members(self.complex_types[obj.name])
        return "".join(f"\n{member}\n" for member in members)


def _find_slot(attr: Attr, owner: Complex) -> Slot:
    """The slot that one of xsdata's fields for elements stands for."""
    if attr.is_wildcard:
        return [slot for slot in owner.slots if slot.is_wildcard][-1]
    first_element = attr.choices[0] if attr.choices else attr
    slots = {child.name: slot for slot in owner.slots for child in slot.children}
    return slots[first_element.local_name]


def _derived_members(owner: Complex) -> Iterator[str]:
    """The source of each member that is not a field."""
    if owner.match_args:
        yield f"__match_args__ = {tuple(owner.match_args)!r}"
    if slot := owner.pair:
        # With a fixed length, type checkers see that `case Sum((left, right))` always matches.
        hint = f"tuple[{slot.item_hint}, {slot.item_hint}]"
        doc = f"These are the two ``{slot.field}``, which a positional pattern matches."
        yield _property_source("pair", hint, doc, f"cast({hint!r}, self.{slot.field})")
    for attribute in owner.attributes:
        if attribute.or_default:
            doc = f"This is ``{attribute.field}``, or the schema's default where it is not given."
            value = f"cast({attribute.type.python!r}, value_or_default(self, {attribute.field!r}))"
            yield _property_source(attribute.or_default, attribute.type.python, doc, value)
    for slot in owner.slots:
        for child in slot.children:
            if child.view:
                doc = f"These are the ``{child.name}`` elements among ``{slot.field}``, in order."
                value = f"pick_items(self, {slot.field!r}, {child.type.python})"
                yield _property_source(child.view, f"tuple[{child.type.python}, ...]", doc, value)


def _property_source(name: str, hint: str, doc: str, value: str) -> str:
    return f'@property\ndef {name}(self) -> {hint}:\n    """{doc}"""\n    return {value}'
