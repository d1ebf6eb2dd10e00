"""Reads the schema into the metadata that every output is made from."""

import keyword
from collections.abc import Iterator

from lxml import etree
from xsdata.formats.dataclass.filters import Filters
from xsdata.models.config import GeneratorConfig
from xsdata.utils.text import pascal_case, snake_case

from generator.metadata import (
    AnyAttributes,
    Attribute,
    Binding,
    Child,
    Complex,
    Simple,
    Slot,
    Token,
)
from generator.subset import ALT, PY, XS, construct, parts, refusal

# XSD's own types: the scalar that reads each, its Python type and its bounds.
_BUILT_IN: dict[str, tuple[str, str, dict[str, float]]] = {
    "string": ("Text", "str", {}),
    "token": ("Trimmed", "str", {}),
    "anyURI": ("Trimmed", "str", {}),
    "boolean": ("Boolean", "bool", {}),
    "double": ("Real", "float", {}),
    "float": ("Real", "float", {}),
    "decimal": ("Exact", "Decimal", {}),
    "integer": ("Integer", "int", {}),
    "nonNegativeInteger": ("Integer", "int", {"min_inclusive": 0}),
    "positiveInteger": ("Integer", "int", {"min_inclusive": 1}),
    "int": ("Integer", "int", {"min_inclusive": -(2**31), "max_exclusive": 2**31}),
    "long": ("Integer", "int", {"min_inclusive": -(2**63), "max_exclusive": 2**63}),
}


def name_anonymous_types(schema: etree._Element) -> None:
    """Move inline types to the top level, so that each yields a top-level class."""
    for node in list(schema.iter(XS + "complexType", XS + "simpleType")):
        owner = node.getparent()
        if owner is None or owner is schema or owner.getparent() is schema:
            continue
        name = node.get(PY + "class") or pascal_case(owner.get("name", ""))
        if any(other.get("name") == name for other in parts(schema)):
            raise refusal(node, f"the name {name} is taken; choose another with py:class")
        node.set("name", name)
        owner.set("type", name)
        schema.append(node)


def describe(schema: etree._Element) -> Binding:
    """The metadata of a schema whose types all have names."""
    return _Describer(schema).binding()


def _doc(node: etree._Element) -> str:
    return " ".join(node.findtext(f"{XS}annotation/{XS}documentation", "").split())


def _words(node: etree._Element, annotation: str) -> list[str]:
    return node.get(ALT + annotation, "").split()


def _field(node: etree._Element) -> str:
    name = node.get(PY + "field") or snake_case(node.get("name", ""))
    if not name.isidentifier() or keyword.iskeyword(name):
        raise refusal(node, "give the Python field a name with py:field")
    return name


def _occurs(node: etree._Element) -> tuple[int, int | None]:
    most = node.get("maxOccurs", "1")
    if most == "0":
        raise refusal(node, 'the reader cannot honour maxOccurs="0"; delete the particle')
    return int(node.get("minOccurs", "1")), None if most == "unbounded" else int(most)


def _number(text: str) -> float:
    return int(text) if text.lstrip("+-").isdigit() else float(text)


class _Describer:
    def __init__(self, schema: etree._Element) -> None:
        self.schema = schema
        self.declared = {(construct(node), node.get("name")): node for node in parts(schema)}
        self.classes: dict[etree._Element, Complex] = {}
        self.simples: dict[str, Simple] = {}
        self.groups: dict[str, tuple[str, list[Child]]] = {}
        self.class_name = Filters(GeneratorConfig()).class_name

    def binding(self) -> Binding:
        element, *others = self.schema.findall(XS + "element")
        if others:
            raise refusal(others[0], "there can be only one top-level element")
        document = self.complex(element.findall(XS + "complexType")[0])
        document.doc = _doc(element)
        for node, described in self.classes.items():
            if node.get(PY + "frozen") == "true":
                self.freeze(described, node)
        return Binding(
            namespace=self.schema.get("targetNamespace", ""),
            namespace_2008=self.schema.get(ALT + "in2008", ""),
            deviant_namespaces=_words(self.schema, "deviation"),
            root=Child(element.get("name", ""), document, _words(element, "in2008"), None),
            classes=list(self.classes.values()),
            simples=list(self.simples.values()),
            groups=self.groups,
        )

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
            name, self.class_name(name), _doc(node), node.get(PY + "streamed") == "true"
        )
        self.classes[node] = described
        if (positions := node.get(PY + "match")) is not None:
            described.positions = positions.split()
        fields: set[str] = set()
        elements: set[str] = set()
        for part in self.flatten(node):
            added: Attribute | AnyAttributes | Slot
            if construct(part) == "attribute":
                described.attributes.append(added := self.attribute(part))
            elif construct(part) == "anyAttribute":
                described.any_attributes = added = self.any_attributes(part)
            else:
                described.slots.append(added := self.slot(part))
                if described.streamed and added.is_wildcard:
                    raise refusal(part, "the reader cannot honour a wildcard in a streamed type")
                if not elements.isdisjoint(names := {child.name for child in added.children}):
                    raise refusal(part, "an element can have only one place in a type")
                elements |= names
            if added.field in fields:
                raise refusal(part, f"the field {added.field} is taken; rename it with py:field")
            fields.add(added.field)
        if unknown := set(described.positions or ()) - fields:
            raise refusal(node, f"py:match names {min(unknown)}, which is not a field")
        return described

    def flatten(self, node: etree._Element) -> Iterator[etree._Element]:
        """The parts of a type that become fields."""
        for part in parts(node):
            target = self.declared.get((construct(part), part.get("ref", "")), part)
            if construct(part) in ("sequence", "attributeGroup"):
                yield from self.flatten(target)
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
            in_2008=_words(node, "in2008"),
            deviations=_words(node, "deviation"),
            doc=_doc(node),
        )

    def any_attributes(self, node: etree._Element) -> AnyAttributes:
        namespace = node.get("namespace")
        if namespace is not None and ("##" in namespace or " " in namespace):
            raise refusal(node, "the reader honours any namespace, or one that is spelled out")
        return AnyAttributes(_field(node), namespace, _doc(node))

    def slot(self, node: etree._Element) -> Slot:
        slot = Slot(_field(node), [], *_occurs(node), _doc(node), node.get(ALT + "late") == "true")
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
                self.groups[slot.group] = _doc(group), slot.children
            case _ if (slot.least, slot.most) != (0, None):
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
        return Child(node.get("name", ""), kind, _words(node, "in2008"), node.get(PY + "view"))

    def simple(self, user: etree._Element, name: str) -> Simple:
        if name not in self.simples:
            node = self.declared.get(("simpleType", name))
            built = self.built_in(user, name) if node is None else self.restricted(node, name)
            self.simples[name] = built
        return self.simples[name]

    def built_in(self, user: etree._Element, name: str) -> Simple:
        local = name.removeprefix("xs:")
        if local not in _BUILT_IN:
            raise refusal(user, f"the reader cannot honour {name}; use {', '.join(_BUILT_IN)}")
        scalar, python, bounds = _BUILT_IN[local]
        return Simple(name, scalar, python, bounds=dict(bounds))

    def restricted(self, node: etree._Element, name: str) -> Simple:
        (restriction,) = parts(node)
        simple = self.built_in(restriction, restriction.get("base", ""))
        simple.name, simple.doc = name, _doc(node)
        for facet in parts(restriction):
            value = facet.get("value", "")
            if construct(facet) != "enumeration":
                simple.bounds[snake_case(construct(facet))] = _number(value)
            elif simple.python != "str":
                raise refusal(facet, "the reader honours only enumerations of words")
            else:
                simple.tokens.append(Token(value, _words(facet, "in2008"), _doc(facet)))
        if simple.tokens:
            simple.scalar, simple.python = "Tokens", self.class_name(name)
        for pair in _words(node, "words"):
            word, _, number = pair.partition("=")
            simple.words[word] = _number(number)
        return simple
