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
from fsmxml._core.binding import foreign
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
        _parse(text, type(typed))  # only to see that it can be read back
        return _from_lxml(etree.fromstring(text.encode()))
    except (*_XSDATA_ERRORS, etree.XMLSyntaxError) as error:
        raise InvalidValue(
            f"has a {type(typed).__name__} that XML cannot hold: {_summarize(error)}"
        ) from None


def _from_lxml(element: etree._Element) -> AnyElement:
    return AnyElement(
        qname=str(element.tag),
        text=element.text or "",
        tail=element.tail,
        attributes={
            name: foreign.value_with_prefixes(text, element.nsmap) for name, text in element.items()
        },
        children=list(map(_from_lxml, element)),
    )


def children_of_class(children: Iterable[object], cls: type[_T], parent_name: str) -> list[_T]:
    """The children that are of the class, and those that have its name, converted to it.

    ``parent_name`` starts the path of the error for a child that does not fit the class.
    """
    if not (isinstance(cls, type) and is_dataclass(cls)):
        raise UsageError(f"extras takes a dataclass, not {shorten(repr(cls))}")
    name = _context().build(cls).qname
    accepted_names = {name}
    replaced_namespaces = {}
    if not namespace_of(name):
        # In a file, the element of such a class falls into the namespace around it.
        accepted_names.add(f"{{{VOCABULARY.namespace}}}{name}")
        replaced_namespaces[VOCABULARY.namespace] = ""

    found: list[_T] = []
    for child in children:
        if isinstance(child, cls):
            found.append(child)
        elif isinstance(child, AnyElement) and child.qname in accepted_names:
            try:
                text = foreign.write_element(child, replaced_namespaces, default_namespace="")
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
