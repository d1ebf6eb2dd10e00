"""Reads the schema into the metadata that every output is made from."""

import keyword
from collections.abc import Iterator, Mapping

from lxml import etree
from xsdata.formats.dataclass.filters import Filters
from xsdata.models.config import GeneratorConfig
from xsdata.utils.text import pascal_case, snake_case

from generator.clashes import Names
from generator.metadata import (
    AnyAttributes,
    Attribute,
    Binding,
    Child,
    Complex,
    Simple,
    Slot,
)
from generator.simple_types import SimpleTypes
from generator.subset import (
    ALT,
    KEYS,
    PY,
    XS,
    construct,
    documentation,
    has_meaning,
    parts,
    refusal,
    words,
)

_SUFFIXES = {"type": "", "itemType": "Item", "base": "Base"}


def name_anonymous_types(schema: etree._Element) -> None:
    """Move inline types to the top level, so that each yields a top-level class."""
    for node in list(schema.iter(XS + "complexType", XS + "simpleType")):
        owner = node.getparent()
        if owner is None or owner is schema or owner.getparent() is schema:
            continue
        reference = {"list": "itemType", "restriction": "base"}.get(construct(owner), "type")
        named = next(each for each in node.iterancestors() if each.get("name"))
        name = node.get(PY + "class") or pascal_case(named.get("name", "")) + _SUFFIXES[reference]
        if any(other.get("name") == name for other in parts(schema)):
            raise refusal(node, f"the name {name} is taken; choose another with py:class")
        node.set("name", name)
        owner.set(reference, name)
        schema.append(node)


def describe(schema: etree._Element, mixins: Mapping[str, list[str]]) -> Binding:
    """The metadata of a schema whose types all have names. Each mixin comes with its members."""
    return _Describer(schema).binding(Names(mixins))


def _field(node: etree._Element, unnamed: str = "") -> str:
    name = node.get(PY + "field") or snake_case(node.get("name", unnamed))
    if name.startswith("_") or not name.isidentifier() or keyword.iskeyword(name):
        raise refusal(node, "give the Python field a name with py:field")
    return name


def _key(node: etree._Element) -> str:
    return f"{construct(node)} {node.get('name')}"


def _occurs(node: etree._Element) -> tuple[int, int | None]:
    most = node.get("maxOccurs", "1")
    if most == "0":
        raise refusal(node, 'the reader cannot honour maxOccurs="0"; delete the particle')
    return int(node.get("minOccurs", "1")), None if most == "unbounded" else int(most)


class _Describer:
    def __init__(self, schema: etree._Element) -> None:
        self.schema = schema
        self.declared = {(construct(node), node.get("name")): node for node in parts(schema)}
        self.classes: dict[etree._Element, Complex] = {}
        self.fields: dict[Complex, dict[str, etree._Element]] = {}
        self.groups: dict[str, tuple[str, list[Child]]] = {}
        self.class_name = Filters(GeneratorConfig()).class_name
        simple_types = {node.get("name", ""): node for node in schema.findall(XS + "simpleType")}
        self.simple_types = SimpleTypes(simple_types, self.class_name)
        self.simple = self.simple_types.named

    def binding(self, names: Names) -> Binding:
        element, *others = self.schema.findall(XS + "element")
        if others:
            raise refusal(others[0], "there can be only one top-level element")
        if (own := element.find(XS + "complexType")) is None:
            raise refusal(element, "write the root's type inside it, and name it with py:class")
        document = self.complex(own)
        for node in parts(self.schema):  # a type may wait for its first use
            if construct(node) == "complexType":
                self.complex(node)
            elif construct(node) == "simpleType":
                self.simple(node, node.get("name", ""))
        document.doc = documentation(element)
        for node, described in self.classes.items():
            if node.get(PY + "frozen") == "true":
                self.freeze(described, node)
        self.refuse_clashes(names)
        return Binding(
            namespace=self.schema.get("targetNamespace", ""),
            namespace_2008=self.schema.get(ALT + "in2008", ""),
            deviant_namespaces=words(self.schema, "deviation"),
            version=self.schema.get("version", ""),
            keys=sorted(map(_key, self.schema.iter(*(XS + each for each in KEYS)))),
            root=Child(element.get("name", ""), document, words(element, "in2008"), None),
            classes=list(self.classes.values()),
            simples=list(self.simple_types.described.values()),
            groups=self.groups,
        )

    def refuse_clashes(self, names: Names) -> None:
        for node in self.schema.iter(XS + "complexType", XS + "simpleType", XS + "group"):
            if construct(node) != "group" or node.get("name") in self.groups:
                names.claim(node, self.class_name(node.get("name") or node.get(PY + "class") or ""))
        for described, nodes in self.fields.items():
            groups = [
                g for g, (_, own) in self.groups.items() if described in (c.type for c in own)
            ]
            names.check_members(described, groups, nodes)

    def freeze(self, described: Complex, cause: etree._Element) -> None:
        if described.frozen:
            return
        if described.any_attributes or any(slot.is_wildcard for slot in described.slots):
            raise refusal(cause, f"it is immutable, so {described.name} cannot hold a wildcard")
        described.frozen = True
        for inner in described.contents:
            self.freeze(inner, cause)

    def complex(self, node: etree._Element) -> Complex:
        if node in self.classes:
            return self.classes[node]
        name = node.get("name") or node.get(PY + "class") or ""
        described = Complex(
            name, self.class_name(name), documentation(node), node.get(PY + "streamed") == "true"
        )
        self.classes[node] = described
        if (positions := node.get(PY + "match")) is not None:
            described.positions = positions.split()
        described.is_all_meaning = node.get(PY + "meaning") == "all"
        fields = self.fields[described] = {}
        elements: set[str] = set()
        for part in self.flatten(node):
            added: Attribute | AnyAttributes | Slot
            if construct(part) == "attribute":
                described.attributes.append(added := self.attribute(part))
            elif construct(part) == "extension":
                described.text = added = self.text(part, described)
            elif construct(part) == "anyAttribute":
                described.any_attributes = added = self.any_attributes(part)
            else:
                described.slots.append(added := self.slot(part))
                if described.streamed and added.is_wildcard:
                    raise refusal(part, "the reader cannot honour a wildcard in a streamed type")
                names = {x for child in added.children for x in (child.name, *child.deviations)}
                if not elements.isdisjoint(names):
                    raise refusal(part, "an element can have only one place in a type")
                elements |= names
            if added.field in fields:
                raise refusal(part, f"the field {added.field} is taken; rename it with py:field")
            fields[added.field] = part
        if unknown := set(described.positions or ()) - fields.keys():
            raise refusal(node, f"py:match names {min(unknown)}, which is not a field")
        return described

    def flatten(self, node: etree._Element) -> Iterator[etree._Element]:
        """The parts of a type that become fields."""
        for part in parts(node):
            target = self.declared.get((construct(part), part.get("ref", "")), part)
            if construct(part) in ("sequence", "attributeGroup", "simpleContent"):
                yield from self.flatten(target)
            elif construct(part) == "extension":
                yield part
                yield from self.flatten(part)
            elif construct(part) == "group" and target.find(XS + "sequence") is not None:
                if _occurs(part) != (1, 1):
                    raise refusal(part, "the reader cannot honour an optional or repeated sequence")
                yield from self.flatten(target)
            else:
                yield part

    def attribute(self, node: etree._Element) -> Attribute:
        return Attribute(
            name=node.get("name", ""),
            field=_field(node),
            type=self.simple(node, node.get("type", "xs:string")),
            required=node.get("use") == "required",
            in_2008=words(node, "in2008"),
            deviations=words(node, "deviation"),
            doc=documentation(node),
            default=node.get("default"),
            has_meaning=has_meaning(node),
        )

    def text(self, extension: etree._Element, owner: Complex) -> Attribute:
        base = extension.get("base", "")
        if owner.streamed or ("complexType", base) in self.declared:
            raise refusal(extension, "text extends a simple type, in a type that is not streamed")
        field, kind = _field(extension, "text"), self.simple(extension, base)
        doc = documentation(extension)
        return Attribute("", field, kind, True, [], [], doc, has_meaning=has_meaning(extension))

    def any_attributes(self, node: etree._Element) -> AnyAttributes:
        namespace = node.get("namespace")
        if namespace is not None and ("##" in namespace or " " in namespace):
            raise refusal(node, "the reader honours any namespace, or one that is spelled out")
        return AnyAttributes(_field(node), namespace, documentation(node))

    def slot(self, node: etree._Element) -> Slot:
        slot = Slot(
            _field(node), [], *_occurs(node), documentation(node), node.get(ALT + "late") == "true"
        )
        slot.has_meaning = has_meaning(node)
        match construct(node):
            case "element":
                slot.children = [self.child(node)]
            case "choice":
                slot.children = self.alternatives(node)
            case "group":
                slot.group = node.get("ref", "")
                group = self.declared["group", slot.group]
                (choice,) = parts(group)
                slot.children = self.alternatives(choice)
                self.groups[slot.group] = documentation(group), slot.children
            case _ if (slot.min_occurs, slot.max_occurs) != (0, None):
                raise refusal(node, "the reader honours only a wildcard of any number of elements")
        return slot

    def alternatives(self, choice: etree._Element) -> list[Child]:
        children: list[Child] = []
        for node in parts(choice):
            child = self.child(node)
            if _occurs(node) != (1, 1):
                raise refusal(node, "put minOccurs and maxOccurs on the choice instead")
            # A mixed list keeps only the objects, so the class must tell the element.
            if isinstance(child.type, Simple) or any(c.type is child.type for c in children):
                raise refusal(node, "each element of a choice needs a complex type of its own")
            children.append(child)
        return children

    def child(self, node: etree._Element) -> Child:
        name = node.get("type")
        if name is None:
            raise refusal(node, "the reader cannot honour an element without a type")
        declared = self.declared.get(("complexType", name))
        kind = self.simple(node, name) if declared is None else self.complex(declared)
        return Child(
            node.get("name", ""),
            kind,
            words(node, "in2008"),
            node.get(PY + "view"),
            words(node, "deviation"),
        )
