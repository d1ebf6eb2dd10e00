"""Reads the schema into the metadata that every output is made from."""

import keyword
from collections.abc import Iterator, Mapping

from lxml import etree
from xsdata.formats.dataclass.filters import Filters
from xsdata.models.config import GeneratorConfig
from xsdata.utils.text import pascal_case, snake_case

from generator.clashes import TakenNames
from generator.keys import check_paths
from generator.metadata import (
    AnyAttributes,
    Attribute,
    Binding,
    Child,
    Complex,
    Group,
    Simple,
    Slot,
)
from generator.simple_types import SimpleTypes
from generator.subset import (
    ALT,
    KEYS,
    PY,
    XS,
    alt_values,
    construct_name,
    declarations_in,
    documentation,
    has_meaning,
    is_marked_as_meaning,
    schema_error,
)


def name_anonymous_types(schema: etree._Element) -> None:
    """Move inline types to the top level, so that each yields a top-level class."""
    for node in list(schema.iter(XS + "complexType", XS + "simpleType")):
        owner = node.getparent()
        if owner is None or owner is schema or owner.getparent() is schema:
            continue
        # The owner will refer to the type by this attribute.
        if construct_name(owner) == "list":
            reference, suffix = "itemType", "Item"
        elif construct_name(owner) == "restriction":
            reference, suffix = "base", "Base"
        else:
            reference, suffix = "type", ""
        named_ancestor = next(ancestor for ancestor in node.iterancestors() if ancestor.get("name"))
        name = node.get(PY + "class") or pascal_case(named_ancestor.get("name", "")) + suffix
        if any(other.get("name") == name for other in declarations_in(schema)):
            raise schema_error(node, f"the name {name} is taken; choose another with py:class")
        node.set("name", name)
        owner.set(reference, name)
        schema.append(node)


def describe(schema: etree._Element, mixin_members: Mapping[str, list[str]]) -> Binding:
    """The metadata of a schema whose types all have names. Raises SchemaError."""
    return _Describer(schema).describe_schema(TakenNames(mixin_members))


def _field_name(node: etree._Element, if_unnamed: str = "") -> str:
    name = node.get(PY + "field") or snake_case(node.get("name", if_unnamed))
    if name.startswith("_") or not name.isidentifier() or keyword.iskeyword(name):
        raise schema_error(node, "give the Python field a name with py:field")
    return name


def _type_name(node: etree._Element) -> str:
    return node.get("name") or node.get(PY + "class") or ""


def _occurs(node: etree._Element) -> tuple[int, int | None]:
    """``minOccurs`` and ``maxOccurs``, with None for unbounded."""
    min_occurs = int(node.get("minOccurs", "1"))
    max_occurs = node.get("maxOccurs", "1")
    if max_occurs == "0":
        raise schema_error(node, 'the reader cannot honour maxOccurs="0"; delete the particle')
    if max_occurs == "unbounded":
        return min_occurs, None
    return min_occurs, int(max_occurs)


def _names_in_2008(node: etree._Element) -> list[str]:
    """A rename never changes the 2008 spelling, which keeps the first name or its own."""
    return alt_values(node, "in2008") or alt_values(node, "formerly")[:1]


def _deviations(node: etree._Element) -> list[str]:
    return [*alt_values(node, "formerly"), *alt_values(node, "deviation")]


def _element_names(slot: Slot) -> set[str]:
    return {name for child in slot.children for name in (child.name, *child.deviations)}


class _Describer:
    def __init__(self, schema: etree._Element) -> None:
        self.schema = schema
        self.declared = {
            (construct_name(node), node.get("name")): node for node in declarations_in(schema)
        }
        self.classes: dict[etree._Element, Complex] = {}  # by their declarations
        self.field_nodes: dict[Complex, dict[str, etree._Element]] = {}
        self.groups: dict[str, Group] = {}
        self.versions = [*alt_values(schema, "earlierVersions"), schema.get("version", "")]
        self.class_name = Filters(GeneratorConfig()).class_name
        simple_nodes = {node.get("name", ""): node for node in schema.findall(XS + "simpleType")}
        self.simple_types = SimpleTypes(simple_nodes, self.class_name)

    def describe_schema(self, names: TakenNames) -> Binding:
        root, *others = self.schema.findall(XS + "element")
        if others:
            raise schema_error(others[0], "there can be only one top-level element")
        root_type = root.find(XS + "complexType")
        if root_type is None:
            raise schema_error(root, "write the root's type inside it, and name it with py:class")
        if _deviations(root):
            raise schema_error(root, "the root's name tells a file's dialect, so it has no other")
        document = self.describe_complex(root_type)
        if any(attribute.required_in for attribute in document.attributes):
            raise schema_error(root, "a version can require only attributes below the root")
        document.doc = documentation(root)
        for node in declarations_in(self.schema):  # to reach the types that nothing uses yet
            if construct_name(node) == "complexType":
                self.describe_complex(node)
            elif construct_name(node) == "simpleType":
                self.simple_types.named(node, node.get("name", ""))
        for node, complex_type in self.classes.items():
            if node.get(PY + "frozen") == "true":
                self.freeze(complex_type, node)
        self.refuse_clashes(names)

        namespace = self.schema.get("targetNamespace", "")
        key_nodes = list(self.schema.iter(*(XS + kind for kind in KEYS)))
        for key in key_nodes:
            element = next(key.iterancestors())
            scope = document if element is root else self.describe_child(element).type
            check_paths(key, scope, namespace)
        return Binding(
            namespace=namespace,
            namespace_2008=self.schema.get(ALT + "in2008", ""),
            deviant_namespaces=alt_values(self.schema, "deviation"),
            versions=self.versions,
            keys=sorted(f"{construct_name(node)} {node.get('name')}" for node in key_nodes),
            root=Child(root.get("name", ""), document, alt_values(root, "in2008"), view=None),
            classes=list(self.classes.values()),
            simples=list(self.simple_types.described.values()),
            groups=self.groups,
        )

    def refuse_clashes(self, names: TakenNames) -> None:
        for node in self.schema.iter(XS + "complexType", XS + "simpleType", XS + "group"):
            # Only a group that is used as a choice gets a name in Python.
            if construct_name(node) != "group" or node.get("name") in self.groups:
                names.claim(node, self.class_name(_type_name(node)))
        for complex_type, nodes in self.field_nodes.items():
            groups = [name for name, group in self.groups.items() if group.contains(complex_type)]
            names.check_members(complex_type, groups, nodes)

    def freeze(self, complex_type: Complex, cause: etree._Element) -> None:
        """Make a type immutable, with all that it contains. ``cause`` has the ``py:frozen``."""
        if complex_type.frozen:
            return
        if complex_type.any_attributes or any(slot.is_wildcard for slot in complex_type.slots):
            reason = f"it is immutable, so {complex_type.name} cannot hold a wildcard"
            raise schema_error(cause, reason)
        complex_type.frozen = True
        for child_type in complex_type.child_types:
            self.freeze(child_type, cause)

    def describe_complex(self, node: etree._Element) -> Complex:
        if node in self.classes:
            return self.classes[node]
        name = _type_name(node)
        complex_type = Complex(
            name=name,
            python=self.class_name(name),
            doc=documentation(node),
            streamed=node.get(PY + "streamed") == "true",
            is_all_meaning=node.get(PY + "meaning") == "all",
        )
        self.classes[node] = complex_type  # before its fields, since a type may contain itself

        field_nodes = self.field_nodes[complex_type] = {}
        for part in self.field_declarations(node):
            field = self.add_field(complex_type, part)
            if field in field_nodes:
                raise schema_error(part, f"the field {field} is taken; rename it with py:field")
            field_nodes[field] = part

        match_args = node.get(PY + "match")
        if match_args is not None:
            complex_type.chosen_match_args = match_args.split()
            if unknown := set(match_args.split()) - field_nodes.keys():
                raise schema_error(node, f"py:match names {min(unknown)}, which is not a field")
        return complex_type

    def field_declarations(self, node: etree._Element) -> Iterator[etree._Element]:
        """The parts of a type that become fields, out of its sequences and groups."""
        for part in declarations_in(node):
            kind = construct_name(part)
            # This is what the part refers to, or the part itself if it is no reference.
            target = self.declared.get((kind, part.get("ref", "")), part)
            if kind in ("sequence", "attributeGroup", "simpleContent"):
                yield from self.field_declarations(target)
            elif kind == "extension":
                yield part
                yield from self.field_declarations(part)
            elif kind == "group" and target.find(XS + "sequence") is not None:
                if _occurs(part) != (1, 1):
                    reason = "the reader cannot honour an optional or repeated sequence"
                    raise schema_error(part, reason)
                yield from self.field_declarations(target)
            else:
                yield part

    def add_field(self, owner: Complex, node: etree._Element) -> str:
        """Add what the node declares to a type, and return the name of its field."""
        match construct_name(node):
            case "attribute":
                attribute = self.describe_attribute(node)
                owner.attributes.append(attribute)
                return attribute.field
            case "extension":
                owner.text = self.describe_text(node, owner)
                return owner.text.field
            case "anyAttribute":
                owner.any_attributes = self.describe_any_attributes(node)
                return owner.any_attributes.field
        slot = self.describe_slot(node)
        if owner.streamed and slot.is_wildcard:
            raise schema_error(node, "the reader cannot honour a wildcard in a streamed type")
        if any(_element_names(slot) & _element_names(earlier) for earlier in owner.slots):
            raise schema_error(node, "an element can have only one place in a type")
        owner.slots.append(slot)
        return slot.field

    def describe_attribute(self, node: etree._Element) -> Attribute:
        return Attribute(
            name=node.get("name", ""),
            field=_field_name(node),
            type=self.simple_types.named(node, node.get("type", "xs:string")),
            required=node.get("use") == "required",
            in_2008=_names_in_2008(node),
            deviations=_deviations(node),
            old_names=alt_values(node, "formerly"),
            doc=documentation(node),
            default=node.get("default"),
            required_in=self.versions_that_require(node),
            has_meaning=has_meaning(node),
            is_marked_as_meaning=is_marked_as_meaning(node),
        )

    def versions_that_require(self, attribute: etree._Element) -> list[str]:
        first = attribute.get(ALT + "requiredSince")
        if first is None:
            return []
        if attribute.get("use") == "required":
            raise schema_error(attribute, 'earlier versions lack it, so delete use="required"')
        if first not in self.versions[1:]:
            reason = f"version must be {first} or later, with the earlier in alt:earlierVersions"
            raise schema_error(attribute, reason)
        return self.versions[self.versions.index(first) :]

    def describe_text(self, extension: etree._Element, owner: Complex) -> Attribute:
        """The text of a type with simple content, as a required attribute without a name."""
        base = extension.get("base", "")
        if owner.streamed or ("complexType", base) in self.declared:
            reason = "text extends a simple type, in a type that is not streamed"
            reason += "; share attributes by an xs:attributeGroup"
            raise schema_error(extension, reason)
        return Attribute(
            name="",
            field=_field_name(extension, if_unnamed="text"),
            type=self.simple_types.named(extension, base),
            required=True,
            in_2008=[],
            deviations=[],
            doc=documentation(extension),
            has_meaning=has_meaning(extension),
            is_marked_as_meaning=is_marked_as_meaning(extension),
        )

    def describe_any_attributes(self, node: etree._Element) -> AnyAttributes:
        namespace = node.get("namespace")
        if namespace is not None and ("##" in namespace or " " in namespace):
            raise schema_error(node, "the reader honours any namespace, or one that is spelled out")
        return AnyAttributes(_field_name(node), namespace, documentation(node))

    def describe_slot(self, node: etree._Element) -> Slot:
        field = _field_name(node)
        min_occurs, max_occurs = _occurs(node)
        slot = Slot(
            field=field,
            children=[],
            min_occurs=min_occurs,
            max_occurs=max_occurs,
            doc=documentation(node),
            late=node.get(ALT + "late") == "true",
            has_meaning=has_meaning(node),
            is_marked_as_meaning=is_marked_as_meaning(node),
        )
        match construct_name(node):
            case "element":
                slot.children = [self.describe_child(node)]
            case "choice":
                slot.children = self.describe_choice(node)
            case "group":
                slot.group = node.get("ref", "")
                group = self.declared["group", slot.group]
                (choice,) = declarations_in(group)
                slot.children = self.describe_choice(choice)
                self.groups[slot.group] = Group(documentation(group), slot.children)
            case _:  # xs:any
                if min_occurs != 0 or max_occurs is not None:
                    reason = "the reader honours only a wildcard of any number of elements"
                    raise schema_error(node, reason)
        return slot

    def describe_choice(self, choice: etree._Element) -> list[Child]:
        children: list[Child] = []
        for node in declarations_in(choice):
            child = self.describe_child(node)
            if _occurs(node) != (1, 1):
                raise schema_error(node, "put minOccurs and maxOccurs on the choice instead")
            # A field keeps only the object, so its class must tell which element it was.
            is_type_taken = any(earlier.type is child.type for earlier in children)
            if isinstance(child.type, Simple) or is_type_taken:
                raise schema_error(node, "each element of a choice needs a complex type of its own")
            children.append(child)
        return children

    def describe_child(self, node: etree._Element) -> Child:
        type_name = node.get("type")
        if type_name is None:
            raise schema_error(node, "the reader cannot honour an element without a type")
        child_type: Complex | Simple
        if ("complexType", type_name) in self.declared:
            child_type = self.describe_complex(self.declared["complexType", type_name])
        else:
            child_type = self.simple_types.named(node, type_name)
        return Child(
            name=node.get("name", ""),
            type=child_type,
            in_2008=_names_in_2008(node),
            view=node.get(PY + "view"),
            deviations=_deviations(node),
            old_names=alt_values(node, "formerly"),
        )
