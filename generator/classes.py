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


class Mixin(NamedTuple):
    module: str
    members: list[str]


def find_mixins(folder: Path) -> dict[str, Mixin]:
    """Each class named ``XMixin``. It becomes a base of the class or group X."""
    return {
        node.name: Mixin(path.stem, [x.name for x in node.body if isinstance(x, ast.FunctionDef)])
        for path in sorted(folder.glob("*.py"))
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.ClassDef) and node.name.endswith("Mixin")
    }


def render_classes(schema: etree._Element, binding: Binding, mixins: dict[str, Mixin]) -> str:
    """The source of every class, in an order that Python can run."""
    config = GeneratorConfig()
    config.output.compound_fields.enabled = True
    config.output.docstring_style = DocstringStyle.GOOGLE
    config.output.max_line_length = 96
    parser = SchemaParser(location="file:///fsmxml.xsd")
    container = ClassContainer(config)
    container.extend(
        SchemaMapper.map(parser.from_bytes(etree.tostring(without_defaults(schema)), Schema))
    )
    container.process()
    classes = list(container)

    generator = DataclassGenerator(config)
    filters = _Filters(config, binding, mixins)
    filters.register(generator.env)
    resolver = DependenciesResolver({each.qname: each.target_module for each in classes})
    resolver.process(classes)
    ordered = resolver.sorted_classes()
    for each in ordered:
        filters.adopt(each)
    return generator.render_classes(ordered, binding.namespace)


class _Filters(Filters):
    """Gives xsdata the names, the immutability and the bases that the schema asks for."""

    def __init__(self, config: GeneratorConfig, binding: Binding, mixins: dict[str, Mixin]) -> None:
        super().__init__(config)
        self.binding = binding
        self.mixins = mixins
        self.described = {each.name: each for each in binding.classes}
        self.values: dict[int, Attribute] = {}
        self.slots: dict[int, tuple[Complex, Slot]] = {}

    def adopt(self, obj: Class) -> None:
        if obj.is_enumeration:
            (simple,) = (each for each in self.binding.enums if each.name == obj.name)
            for token, attr in zip(simple.tokens, obj.attrs, strict=True):
                token.member = self.constant_name(attr.name, obj.name)
            return
        if obj.is_element:
            obj.meta_name = obj.name
            obj.qname = f"{{{self.binding.namespace}}}{self.binding.root.type.name}"
        described = self.described[obj.name]
        attributes = {each.name: each.field for each in described.attributes}
        slots = {
            name: slot
            for slot in described.slots
            for name in [child.name for child in slot.children] or [""]
        }
        for attr in obj.attrs:
            if attr.is_dict and described.any_attributes:
                attr.name = described.any_attributes.field
            elif attr.tag == "Extension" and described.text:
                attr.name, attr.help = described.text.field, described.text.doc
            elif attr.is_attribute:
                attr.name = attributes[attr.local_name]
            else:
                slot = slots["" if attr.is_wildcard else (attr.choices or [attr])[0].local_name]
                attr.name, attr.help = slot.field, slot.doc
                self.slots[id(attr)] = described, slot
            for value in filter(None, (described.text, *described.attributes)):
                if value.field == attr.name:
                    self.values[id(attr)] = value

    def field_name(self, name: str, class_name: str) -> str:
        return name

    def class_annotations(self, obj: Class, class_name: str) -> list[str]:
        options = ["slots=True", "kw_only=True"]
        if self.described[obj.name].frozen:
            options += ["frozen=True", "eq=False"]  # Node compares without recursion
        return [f"@dataclass({', '.join(options)}, repr=False)"]

    def class_bases(self, obj: Class, class_name: str) -> list[str]:
        described = self.described[obj.name]
        groups = [
            name
            for name, (_, members) in self.binding.groups.items()
            if any(member.type is described for member in members)
        ]
        wanted = [f"{name}Mixin" for name in (class_name, *groups)]
        wanted += ["ExtensibleMixin"] * any(slot.is_wildcard for slot in described.slots)
        found = [name for name in wanted if name in self.mixins]
        return [*found, "Node" if described.frozen else "Element"]

    def field_type(self, obj: Class, attr: Attr) -> str:
        if id(attr) in self.slots:
            described, slot = self.slots[id(attr)]
            return slot.hint(described.frozen)
        return (
            self.values[id(attr)].hint if id(attr) in self.values else super().field_type(obj, attr)
        )

    def field_definition(self, obj: Class, attr: Attr, parent_namespace: str | None) -> str:
        # xsdata takes a list of tokens to start empty. Ours is None while it is absent.
        definition = super().field_definition(obj, attr, parent_namespace)
        return definition.replace("default_factory=None", "default=None")

    def field_default_value(self, attr: Attr, ns_map: dict[Any, Any] | None = None) -> Any:
        if id(attr) in self.values:
            return False if self.values[id(attr)].required else None
        if id(attr) not in self.slots:
            return super().field_default_value(attr, ns_map)
        described, slot = self.slots[id(attr)]
        if slot.min_occurs:
            return False  # xsdata's sign for "no default"
        if slot.repeats:
            return "tuple" if described.frozen else "list"
        return None

    def post_meta_hook(self, obj: Class) -> str:
        return "".join(f"\n{member}\n" for member in _derived(self.described[obj.name]))


def _derived(described: Complex) -> Iterator[str]:
    """The source of each member that is not a field."""
    if described.match_args:
        yield f"__match_args__ = {tuple(described.match_args)!r}"
    if slot := described.pair:
        # With a fixed length, type checkers see that `case Sum((left, right))` always matches.
        hint = f"tuple[{slot.item_hint}, {slot.item_hint}]"
        doc = f"These are the two ``{slot.field}``, which a positional pattern matches."
        yield _property("pair", hint, doc, f"cast({hint!r}, self.{slot.field})")
    for each in described.attributes:
        if each.or_default:
            doc = f"This is ``{each.field}``, or the schema's default where it is not given."
            value = f"cast({each.type.python!r}, value_or_default(self, {each.field!r}))"
            yield _property(each.or_default, each.type.python, doc, value)
    for slot in described.slots:
        for child in slot.children:
            if child.view:
                doc = f"These are the ``{child.name}`` elements among ``{slot.field}``, in order."
                picked = f"pick_items(self, {slot.field!r}, {child.type.python})"
                yield _property(child.view, f"tuple[{child.type.python}, ...]", doc, picked)


def _property(name: str, hint: str, doc: str, value: str) -> str:
    return f'@property\ndef {name}(self) -> {hint}:\n    """{doc}"""\n    return {value}'
