"""Refuses XSD constructs that the generated reader could not honour."""

from collections.abc import Iterator
from pathlib import Path

from lxml import etree

XS = "{http://www.w3.org/2001/XMLSchema}"
ALT = "{urn:fsmxml:spelling}"
PY = "{urn:fsmxml:python}"

_OCCURS = {"minOccurs", "maxOccurs"}
_ATTRIBUTES = {"attribute", "attributeGroup", "anyAttribute"}
_BOUNDS = {"minInclusive", "maxInclusive", "minExclusive", "maxExclusive"}
_SPELLINGS = {ALT + "in2008", ALT + "deviation"}

# For each construct: the attributes and the children that are honoured.
_SUPPORTED: dict[str, tuple[set[str], set[str]]] = {
    "schema": (
        {"targetNamespace", "elementFormDefault", "version", *_SPELLINGS},
        {"element", "complexType", "simpleType", "group", "attributeGroup"},
    ),
    "element": (
        {"name", "type", *_OCCURS, ALT + "in2008", ALT + "late", PY + "field", PY + "view"},
        {"complexType", "simpleType"},
    ),
    "complexType": (
        {"name", PY + "class", PY + "frozen", PY + "streamed", PY + "match"},
        {"sequence", "choice", "group", *_ATTRIBUTES},
    ),
    "sequence": (set(), {"element", "choice", "group", "any"}),
    "choice": ({*_OCCURS, PY + "field"}, {"element"}),
    "group": ({"name", "ref", *_OCCURS, PY + "field"}, {"sequence", "choice"}),
    "any": ({"processContents", *_OCCURS, PY + "field"}, set()),
    "attribute": ({"name", "type", "use", *_SPELLINGS, PY + "field"}, {"simpleType"}),
    "attributeGroup": ({"name", "ref"}, _ATTRIBUTES),
    "anyAttribute": ({"namespace", "processContents", PY + "field"}, set()),
    "simpleType": ({"name", PY + "class", ALT + "words"}, {"restriction"}),
    "restriction": ({"base"}, {"enumeration", *_BOUNDS}),
    "enumeration": ({"value", ALT + "in2008"}, set()),
    **{bound: ({"value"}, set()) for bound in _BOUNDS},
}


class SchemaError(Exception):
    """The schema cannot be turned into a binding. The message starts with a line number."""


def refusal(node: etree._Element, reason: str) -> SchemaError:
    """An error that names a construct and its line."""
    return SchemaError(f"{node.sourceline}: xs:{construct(node)}: {reason}")


def construct(node: etree._Element) -> str:
    """The name of an XSD construct, such as ``sequence``."""
    return etree.QName(node).localname


def parts(node: etree._Element) -> Iterator[etree._Element]:
    """The children that declare something."""
    return (child for child in node.iterchildren("*") if child.tag != XS + "annotation")


def parse(path: Path) -> etree._Element:
    """Parse a schema that is valid and keeps to the supported subset."""
    try:
        root = etree.parse(path).getroot()
        _check(root)
        etree.XMLSchema(root)
    except (etree.XMLSyntaxError, etree.XMLSchemaParseError) as error:
        first = error.error_log[-1]
        raise SchemaError(f"{first.line}: {first.message}") from None
    if root.get("elementFormDefault") != "qualified":
        raise refusal(root, 'elementFormDefault must be "qualified"')
    return root


def _check(node: etree._Element) -> None:
    attributes, children = _SUPPORTED[construct(node)]
    for name in node.attrib:
        if name not in attributes:
            raise refusal(node, f"the reader cannot honour {etree.QName(name).localname}= here")
    if construct(node) in ("any", "anyAttribute") and node.get("processContents") != "skip":
        raise refusal(node, 'the reader honours only processContents="skip"')
    if node.get("use") == "prohibited":
        raise refusal(node, 'the reader cannot honour use="prohibited"; delete the attribute')
    for child in parts(node):
        if construct(child) not in children:
            raise refusal(child, f"the reader cannot honour this inside xs:{construct(node)}")
        _check(child)
