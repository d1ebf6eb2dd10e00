"""Reads the XSD, and refuses the constructs that the generated reader could not honour."""

from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from generator import alternatives

XS = "{http://www.w3.org/2001/XMLSchema}"
ALT = "{urn:fsmxml:spelling}"
PY = "{urn:fsmxml:python}"

_OCCURS = {"minOccurs", "maxOccurs"}
_ATTRIBUTES = {"attribute", "attributeGroup", "anyAttribute"}
BOUNDS = {"minInclusive", "maxInclusive", "minExclusive", "maxExclusive"}
KEYS = "key", "keyref", "unique"
_FACETS = {*BOUNDS, "pattern", "length", "minLength", "maxLength", "totalDigits", "fractionDigits"}
_REFERENCES = {"type", "base", "ref", "itemType"}  # the attributes that name a declaration
_FILE = PY + "file"  # set on each construct while parsing, so that an error can name its file
_FIELD = {PY + "field", PY + "meaning"}
_SPELLINGS = {ALT + "in2008", ALT + "deviation"}
_NAMES = {"name", *_SPELLINGS, ALT + "formerly"}
_FORMS = {"elementFormDefault", "attributeFormDefault"}


class _Allowed(NamedTuple):
    """What a construct of XSD may have."""

    attributes: set[str]
    children: set[str]


_SUPPORTED: dict[str, _Allowed] = {
    "schema": _Allowed(
        {"targetNamespace", *_FORMS, "version", ALT + "earlierVersions", *_SPELLINGS},
        {"element", "complexType", "simpleType", "group", "attributeGroup", "include"},
    ),
    "include": _Allowed({"schemaLocation"}, set()),
    "element": _Allowed(
        {*_NAMES, "type", *_OCCURS, ALT + "late", *_FIELD, PY + "view"},
        {"complexType", "simpleType", *KEYS},
    ),
    # The reader does not enforce keys. Rules say the same, with better messages.
    **dict.fromkeys(KEYS, _Allowed({"name", "refer"}, {"selector", "field"})),
    **dict.fromkeys(("selector", "field"), _Allowed({"xpath"}, set())),
    "complexType": _Allowed(
        {"name", PY + "class", PY + "frozen", PY + "streamed", PY + "match", PY + "meaning"},
        {"sequence", "choice", "group", "simpleContent", *_ATTRIBUTES},
    ),
    "simpleContent": _Allowed(set(), {"extension"}),
    "extension": _Allowed({"base", *_FIELD}, _ATTRIBUTES),
    "sequence": _Allowed(set(), {"element", "choice", "group", "any"}),
    "choice": _Allowed({*_OCCURS, *_FIELD}, {"element"}),
    "group": _Allowed({"name", "ref", *_OCCURS, *_FIELD}, {"sequence", "choice"}),
    "any": _Allowed({"processContents", *_OCCURS, PY + "field"}, set()),
    "attribute": _Allowed(
        {*_NAMES, "type", "use", "default", ALT + "requiredSince", *_FIELD}, {"simpleType"}
    ),
    "attributeGroup": _Allowed({"name", "ref"}, _ATTRIBUTES),
    "anyAttribute": _Allowed({"namespace", "processContents", PY + "field"}, set()),
    "simpleType": _Allowed({"name", PY + "class", ALT + "words"}, {"restriction", "list"}),
    "list": _Allowed({"itemType"}, {"simpleType"}),
    "restriction": _Allowed({"base"}, {"enumeration", "simpleType", *_FACETS}),
    "enumeration": _Allowed({"value", ALT + "in2008", PY + "meaning"}, set()),
    **{facet: _Allowed({"value"}, set()) for facet in _FACETS},
}


class SchemaError(Exception):
    """The schema cannot be turned into a binding. The message starts with a file and a line."""


def schema_error(node: etree._Element, reason: str) -> SchemaError:
    """An error that names a construct and its line."""
    return SchemaError(f"{node.get(_FILE)}:{node.sourceline}: xs:{construct_name(node)}: {reason}")


def construct_name(node: etree._Element) -> str:
    """The name of an XSD construct, such as ``sequence``."""
    return etree.QName(node).localname


def declarations_in(node: etree._Element) -> Iterator[etree._Element]:
    """The children that declare something."""
    return (child for child in node.iterchildren("*") if child.tag != XS + "annotation")


def documentation(node: etree._Element) -> str:
    return " ".join(node.findtext(f"{XS}annotation/{XS}documentation", "").split())


def alt_values(node: etree._Element, annotation: str) -> list[str]:
    """The items of a list such as ``alt:in2008="fsxml fsmxml"``."""
    return node.get(ALT + annotation, "").split()


def has_meaning(node: etree._Element) -> bool:
    """False if the schema says that a field or a token does not bear on any weight."""
    return node.get(PY + "meaning") != "none"


def is_marked_as_meaning(node: etree._Element) -> bool:
    """Whether the schema says that a field, or one element of its choice, bears on weights."""
    members = node.iterchildren(XS + "element")
    return any(each.get(PY + "meaning") == "all" for each in (node, *members))


def parse(path: Path) -> etree._Element:
    """Parse a schema that is valid and keeps to the supported subset, with all that it includes."""
    try:
        root = _parse_one_file(path)
        _merge_includes(root, path, {path.resolve()})
        etree.XMLSchema(etree.parse(path))  # libxml2 checks that it is a valid schema
    except (etree.XMLSyntaxError, etree.XMLSchemaParseError) as error:
        last = error.error_log[-1]
        raise SchemaError(f"{Path(last.filename).name}:{last.line}: {last.message}") from None
    has_xs_prefix = root.nsmap.get("xs") == XS.strip("{}")
    has_target_as_default = root.nsmap.get(None) == root.get("targetNamespace")
    if not (has_xs_prefix and has_target_as_default):
        raise schema_error(
            root, "declare XSD's namespace as xs:, and the target one as the default"
        )
    return root


def merged_text(root: etree._Element) -> str:
    """The text of a parsed schema, as one file."""
    copy = deepcopy(root)
    etree.strip_attributes(copy, _FILE)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{etree.tostring(copy, encoding=str)}\n'


def has_includes(root: etree._Element) -> bool:
    return any(node.get(_FILE) != root.get(_FILE) for node in declarations_in(root))


def without_defaults(root: etree._Element) -> etree._Element:
    """A copy for xsdata, without defaults and keys. The field of an absent attribute stays None."""
    copy = deepcopy(root)
    etree.strip_attributes(copy, _FILE, "default")
    etree.strip_elements(copy, *(XS + kind for kind in KEYS))
    return copy


def _parse_one_file(path: Path) -> etree._Element:
    root = etree.parse(path).getroot()
    for node in root.iter(XS + "*"):
        node.set(_FILE, path.name)
    if root.tag != XS + "schema":
        raise SchemaError(f"{path.name}:{root.sourceline}: the root is not xs:schema")
    _check_construct(root)
    if root.get("elementFormDefault") != "qualified":
        raise schema_error(root, 'elementFormDefault must be "qualified"')
    if root.get("attributeFormDefault") == "qualified":
        raise schema_error(root, 'attributeFormDefault must be "unqualified", or be left out')
    return root


def _merge_includes(root: etree._Element, path: Path, seen: set[Path]) -> None:
    """Replace each ``xs:include`` by the declarations of its file, unless that has been seen."""
    for node in root.findall(XS + "include"):
        included_path = path.parent / node.get("schemaLocation", "")
        if not included_path.is_file():
            raise schema_error(
                node, f"there is no file {node.get('schemaLocation')} beside this one"
            )
        root.remove(node)
        if included_path.resolve() not in seen:
            seen.add(included_path.resolve())
            included = _parse_one_file(included_path)
            _merge_includes(included, included_path, seen)
            root.extend(list(declarations_in(included)))


def _check_construct(node: etree._Element) -> None:
    """Refuse what is not supported in or below a construct, and normalize its references."""
    kind = construct_name(node)
    allowed = _SUPPORTED[kind]
    for name, value in node.items():
        if name not in allowed.attributes and name != _FILE:
            alternative = alternatives.FOR_ATTRIBUTES.get((kind, name))
            raise _unsupported_error(node, f"{etree.QName(name).localname}= here", alternative)
        if name in _REFERENCES:
            # Whatever the prefix was, later steps see xs: for XSD's own types, and else none.
            prefix, _, local = value.rpartition(":")
            is_built_in = node.nsmap.get(prefix or None) == XS.strip("{}")
            node.set(name, f"xs:{local}" if is_built_in else local)
    allowed_meanings = {"complexType": ["all"], "enumeration": ["none"]}.get(kind, ["all", "none"])
    if node.get(PY + "meaning") not in (None, *allowed_meanings):
        reason = 'py:meaning is "all" on a type or a field, and "none" on a field or a token'
        raise schema_error(node, reason)
    if kind in ("any", "anyAttribute") and node.get("processContents") != "skip":
        raise schema_error(node, 'the reader honours only processContents="skip"')
    if node.get("use") == "prohibited":
        raise schema_error(node, 'the reader cannot honour use="prohibited"; delete the attribute')
    for child in declarations_in(node):
        if construct_name(child) not in allowed.children:
            alternative = alternatives.FOR_CHILDREN.get((kind, construct_name(child)))
            raise _unsupported_error(child, f"this inside xs:{kind}", alternative)
        _check_construct(child)


def _unsupported_error(node: etree._Element, what: str, alternative: str | None) -> SchemaError:
    advice = alternative or "docs/schema.md lists what the schema may use"
    return schema_error(node, f"the reader cannot honour {what}; {advice}")
