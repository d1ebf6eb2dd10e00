"""Reads the XSD, and refuses the constructs that the generated reader could not honour."""

from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path

from lxml import etree

XS = "{http://www.w3.org/2001/XMLSchema}"
ALT = "{urn:fsmxml:spelling}"
PY = "{urn:fsmxml:python}"

_OCCURS = {"minOccurs", "maxOccurs"}
_ATTRIBUTES = {"attribute", "attributeGroup", "anyAttribute"}
BOUNDS = {"minInclusive", "maxInclusive", "minExclusive", "maxExclusive"}
KEYS = "key", "keyref", "unique"
_FACETS = {*BOUNDS, "pattern", "length", "minLength", "maxLength", "totalDigits", "fractionDigits"}
_REFERENCES = {"type", "base", "ref", "itemType"}
_FILE = PY + "file"  # where a construct was written
_FIELD = {PY + "field", PY + "meaning"}
_SPELLINGS = {ALT + "in2008", ALT + "deviation"}

# For each construct: the attributes and the children that are honoured.
_SUPPORTED: dict[str, tuple[set[str], set[str]]] = {
    "schema": (
        {"targetNamespace", "elementFormDefault", "version", *_SPELLINGS},
        {"element", "complexType", "simpleType", "group", "attributeGroup", "include"},
    ),
    "include": ({"schemaLocation"}, set()),
    "element": (
        {"name", "type", *_OCCURS, *_SPELLINGS, ALT + "late", *_FIELD, PY + "view"},
        {"complexType", "simpleType", *KEYS},
    ),
    # The reader does not enforce these. Rules say the same, with better messages.
    **dict.fromkeys(KEYS, ({"name", "refer"}, {"selector", "field"})),
    **dict.fromkeys(("selector", "field"), ({"xpath"}, set[str]())),
    "complexType": (
        {"name", PY + "class", PY + "frozen", PY + "streamed", PY + "match", PY + "meaning"},
        {"sequence", "choice", "group", "simpleContent", *_ATTRIBUTES},
    ),
    "simpleContent": (set(), {"extension"}),
    "extension": ({"base", *_FIELD}, _ATTRIBUTES),
    "sequence": (set(), {"element", "choice", "group", "any"}),
    "choice": ({*_OCCURS, *_FIELD}, {"element"}),
    "group": ({"name", "ref", *_OCCURS, *_FIELD}, {"sequence", "choice"}),
    "any": ({"processContents", *_OCCURS, PY + "field"}, set()),
    "attribute": ({"name", "type", "use", "default", *_SPELLINGS, *_FIELD}, {"simpleType"}),
    "attributeGroup": ({"name", "ref"}, _ATTRIBUTES),
    "anyAttribute": ({"namespace", "processContents", PY + "field"}, set()),
    "simpleType": ({"name", PY + "class", ALT + "words"}, {"restriction", "list"}),
    "list": ({"itemType"}, {"simpleType"}),
    "restriction": ({"base"}, {"enumeration", "simpleType", *_FACETS}),
    "enumeration": ({"value", ALT + "in2008", PY + "meaning"}, set()),
    **{facet: ({"value"}, set()) for facet in _FACETS},
}


class SchemaError(Exception):
    """The schema cannot be turned into a binding. The message starts with a file and a line."""


def refusal(node: etree._Element, reason: str) -> SchemaError:
    """An error that names a construct and its line."""
    return SchemaError(f"{node.get(_FILE)}:{node.sourceline}: xs:{construct(node)}: {reason}")


def construct(node: etree._Element) -> str:
    """The name of an XSD construct, such as ``sequence``."""
    return etree.QName(node).localname


def parts(node: etree._Element) -> Iterator[etree._Element]:
    """The children that declare something."""
    return (child for child in node.iterchildren("*") if child.tag != XS + "annotation")


def documentation(node: etree._Element) -> str:
    return " ".join(node.findtext(f"{XS}annotation/{XS}documentation", "").split())


def words(node: etree._Element, annotation: str) -> list[str]:
    return node.get(ALT + annotation, "").split()


def has_meaning(node: etree._Element) -> bool:
    """False if the schema says that a field or a token does not bear on any weight."""
    return node.get(PY + "meaning") != "none"


def parse(path: Path) -> etree._Element:
    """Parse a schema that is valid and keeps to the supported subset, with all that it includes."""
    try:
        root = _checked(path)
        _include(root, path, {path.resolve()})
        etree.XMLSchema(etree.parse(path))
    except (etree.XMLSyntaxError, etree.XMLSchemaParseError) as error:
        last = error.error_log[-1]
        raise SchemaError(f"{Path(last.filename).name}:{last.line}: {last.message}") from None
    if root.nsmap.get("xs") != XS.strip("{}") or root.nsmap.get(None) != root.get(
        "targetNamespace"
    ):
        raise refusal(root, "declare XSD's namespace as xs:, and the target one as the default")
    return root


def merged_text(root: etree._Element) -> str:
    """The text of a parsed schema, as one file."""
    copy = deepcopy(root)
    etree.strip_attributes(copy, _FILE)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{etree.tostring(copy, encoding=str)}\n'


def has_includes(root: etree._Element) -> bool:
    return any(node.get(_FILE) != root.get(_FILE) for node in parts(root))


def without_defaults(root: etree._Element) -> etree._Element:
    """A copy for xsdata, whose fields must tell an absent attribute from a given one."""
    copy = deepcopy(root)
    etree.strip_attributes(copy, _FILE, "default")
    etree.strip_elements(copy, *(XS + each for each in KEYS))
    return copy


def _checked(path: Path) -> etree._Element:
    root = etree.parse(path).getroot()
    for node in root.iter(XS + "*"):
        node.set(_FILE, path.name)
    if root.tag != XS + "schema":
        raise SchemaError(f"{path.name}:{root.sourceline}: the root is not xs:schema")
    _check(root)
    if root.get("elementFormDefault") != "qualified":
        raise refusal(root, 'elementFormDefault must be "qualified"')
    return root


def _include(root: etree._Element, path: Path, seen: set[Path]) -> None:
    for node in root.findall(XS + "include"):
        other = path.parent / node.get("schemaLocation", "")
        if not other.is_file():
            raise refusal(node, f"there is no file {node.get('schemaLocation')} beside this one")
        root.remove(node)
        if other.resolve() not in seen:
            seen.add(other.resolve())
            included = _checked(other)
            _include(included, other, seen)
            root.extend(list(parts(included)))


def _check(node: etree._Element) -> None:
    attributes, children = _SUPPORTED[construct(node)]
    for name, value in node.items():
        if name not in attributes and name != _FILE:
            raise refusal(node, f"the reader cannot honour {etree.QName(name).localname}= here")
        if name in _REFERENCES:  # whatever their prefixes were, later steps see xs: or none
            prefix, _, local = value.rpartition(":")
            is_built_in = node.nsmap.get(prefix or None) == XS.strip("{}")
            node.set(name, f"xs:{local}" if is_built_in else local)
    if node.get(PY + "meaning") not in (
        None,
        "all" if construct(node) == "complexType" else "none",
    ):
        raise refusal(node, 'py:meaning is "all" on a type, and "none" on a field or a token')
    if construct(node) in ("any", "anyAttribute") and node.get("processContents") != "skip":
        raise refusal(node, 'the reader honours only processContents="skip"')
    if node.get("use") == "prohibited":
        raise refusal(node, 'the reader cannot honour use="prohibited"; delete the attribute')
    for child in parts(node):
        if construct(child) not in children:
            raise refusal(child, f"the reader cannot honour this inside xs:{construct(node)}")
        _check(child)
