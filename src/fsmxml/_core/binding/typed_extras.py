"""Converts between an editor's own xsdata dataclasses and xsdata's generic ``AnyElement``."""

from collections.abc import Iterable
from dataclasses import is_dataclass
from functools import cache
from typing import Any, TypeVar

from lxml import etree
from xsdata.exceptions import ConverterError, ParserError, SerializerError, XmlContextError
from xsdata.formats.dataclass.context import XmlContext
from xsdata.formats.dataclass.models.generics import AnyElement
from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.parsers.config import ParserConfig
from xsdata.formats.dataclass.serializers import XmlSerializer

from fsmxml._core.base.findings import Finding
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import shorten
from fsmxml._core.binding import foreign, namespaces
from fsmxml._core.binding.grammar import local_name, namespace_of
from fsmxml._core.binding.schema_rules import INVALID_VALUE
from fsmxml._generated.tags import VOCABULARY
from fsmxml.diagnostics import Report
from fsmxml.errors import UsageError, ValidationError

_T = TypeVar("_T")
_XSDATA_ERRORS = (
    ConverterError,
    ParserError,
    SerializerError,
    XmlContextError,
    TypeError,
    ValueError,
)
_STRICT = ParserConfig(
    fail_on_unknown_properties=True,
    fail_on_unknown_attributes=True,
    fail_on_converter_warnings=True,
)


@cache
def _context() -> XmlContext:
    return XmlContext()


def to_any_element(typed: Any) -> AnyElement:
    """Raises InvalidValue unless the object can be written, and read back as its own class."""
    try:
        text = XmlSerializer(context=_context()).render(typed)
        read_back = _parse(text, type(typed))
        root = etree.fromstring(text.encode())
        # xsdata makes up prefixes such as ns0 for the elements. They are dropped if that changes
        # nothing, but a QName in no namespace would fall into the element's.
        plain = _from_lxml(root, keep_prefixes=False)
        plain_text = foreign.write_element(plain, {"": ""}, {})
        if _parse(plain_text, type(typed)) == read_back:
            return plain
        return _from_lxml(root, keep_prefixes=True)
    except (*_XSDATA_ERRORS, etree.XMLSyntaxError) as error:
        raise InvalidValue(
            f"has a {type(typed).__name__} that XML cannot hold: {_summarize(error)}"
        ) from None


def _from_lxml(element: etree._Element, keep_prefixes: bool) -> AnyElement:
    prefix = ""
    declared = namespaces.prefixes_in_content(element, element.nsmap)
    if keep_prefixes:
        prefix = element.prefix or ""
        declared[""] = element.nsmap.get(None, "")
    return AnyElement(
        qname=namespaces.element_name_with(str(element.tag), prefix, declared),
        text=element.text or "",
        tail=element.tail,
        attributes={
            name: namespaces.value_with_prefixes(text, element.nsmap)
            for name, text in element.items()
        },
        children=[_from_lxml(child, keep_prefixes) for child in element],
    )


def children_of_class(children: Iterable[object], cls: type[_T], parent_name: str) -> list[_T]:
    """The children that are of the class, and those that have its name, converted to it.

    ``parent_name`` starts the path of the error for a child that does not fit the class.
    """
    if not (isinstance(cls, type) and is_dataclass(cls)):
        raise UsageError(f"extras takes a dataclass, not {shorten(repr(cls))}")
    name = _context().build(cls).qname
    accepted_names = {name}
    replaced_defaults = {}
    if not namespace_of(name):
        # In a file, the element of such a class falls into the namespace around it.
        accepted_names.add(f"{{{VOCABULARY.namespace}}}{name}")
        replaced_defaults[VOCABULARY.namespace] = ""

    found: list[_T] = []
    for child in children:
        if isinstance(child, cls):
            found.append(child)
        elif isinstance(child, AnyElement) and child.qname in accepted_names:
            try:
                text = foreign.write_element(child, {"": ""}, replaced_defaults)
                found.append(_parse(text, cls))
            except _XSDATA_ERRORS as error:
                message = f"<{local_name(name)}> does not fit {cls.__name__}: {_summarize(error)}"
                path = f"{parent_name}/{local_name(name)}[{len(found) + 1}]"
                diagnostic = Finding(INVALID_VALUE, message).diagnostic(path=path)
                raise ValidationError(Report(diagnostics=(diagnostic,))) from None
    return found


def _parse(text: str, cls: type[_T]) -> _T:
    return XmlParser(config=_STRICT, context=_context()).from_string(text, cls)


def _summarize(error: Exception) -> str:
    return shorten(" ".join(str(error).split()), 200)
