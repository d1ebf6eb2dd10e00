"""Editors' own elements and attributes, which are kept without being understood."""

import re
from collections.abc import Mapping
from typing import Any

from lxml import etree

from fsmxml._base import limits
from fsmxml._base.cache import BoundedCache
from fsmxml._base.lexical import Unfit, check_characters, escape
from fsmxml._base.quoting import quote
from fsmxml.binding.grammar import Grammar, local_name, namespace_of
from fsmxml.binding.tables import XSI

_XML = "http://www.w3.org/XML/1998/namespace"
_XMLNS = "http://www.w3.org/2000/xmlns/"
_PREFIX = re.compile(r"(?<![\w.:-])([\w.-]+):(?!//)")
_DECLARATION = re.compile(r"xmlns:(?!(?i:xml))[^\W\d][\w.-]*")
_GOOD_NAMES: BoundedCache[str, None] = BoundedCache(10_000)


class TooDeep(Exception):
    """An editor's element nests past the limit."""


class PrefixedText(str):
    """An attribute's value, such as ``q:round``, with the namespaces of the prefixes in it."""

    namespaces: dict[str, str]


def with_prefixes(text: str, element: etree._Element) -> str:
    """The value of an editor's attribute, which remembers the declarations that it may need."""
    return _prefixed(text, element.nsmap)


def with_declarations(attributes: dict[str, str]) -> dict[str, str]:
    """The attributes as plain data, with an ``xmlns:`` entry for each prefix that a value uses."""
    return {
        f"xmlns:{prefix}": uri for prefix, uri in namespaces_in(attributes).items()
    } | attributes


def without_declarations(plain: dict[str, str]) -> dict[str, str]:
    """The reverse of ``with_declarations``. A faulty declaration stays, and is reported later."""
    declared = {
        name.removeprefix("xmlns:"): uri
        for name, uri in plain.items()
        if _DECLARATION.fullmatch(name) and uri.isprintable() and uri not in ("", _XML, _XMLNS)
    }
    return {
        name: _prefixed(value, declared)
        for name, value in plain.items()
        if not (name.startswith("xmlns:") and name.removeprefix("xmlns:") in declared)
    }


def _prefixed(text: str, declared: Mapping[Any, str]) -> str:
    namespaces = {each: declared[each] for each in _PREFIX.findall(text) if each in declared}
    if not namespaces:
        return text
    value = PrefixedText(text)
    value.namespaces = namespaces
    return value


def _any_element() -> Any:
    # Importing xsdata takes longer than validating a small file, and few files need it.
    from xsdata.formats.dataclass.models.generics import AnyElement

    return AnyElement


def read(element: etree._Element, grammar: Grammar, depth: int, tail: str | None = None) -> object:
    """The element as xsdata's ``AnyElement``, in the schema's namespace if in the file's."""
    if len(element) and depth >= limits.MAX_STRUCTURE_DEPTH:
        raise TooDeep
    name = str(element.tag)
    if namespace_of(name) == grammar.namespace:
        name = f"{{{grammar.vocabulary.namespace}}}{local_name(name)}"
    return _any_element()(
        qname=name,
        text=element.text or "",
        tail=tail,
        attributes={k: with_prefixes(v, element) if ":" in v else v for k, v in element.items()},
        children=[read(child, grammar, depth + 1, child.tail) for child in element],
    )


def check(element: object, depth: int, outermost: bool = True) -> None:
    """Raises TypeError, Unfit or TooDeep unless ``write`` would give well-formed XML."""
    if not isinstance(element, _any_element()) or type(element.children) is not list:
        raise TypeError("xsdata's AnyElement, with a list of more of them as its children")
    _check_name(element.qname)
    if namespace_of(element.qname) == _XML:
        raise Unfit("has an element in the namespace that XML reserves")
    check_attributes(element.attributes)
    for text in element.text, element.tail:
        _check_text("" if text is None else text)
    if outermost and element.tail and element.tail.strip():
        raise Unfit("has text after an element, where only elements belong")
    if element.children and depth >= limits.MAX_STRUCTURE_DEPTH:
        raise TooDeep
    for child in element.children:
        check(child, depth + 1, outermost=False)


def check_attributes(attributes: object) -> None:
    """Raises TypeError or Unfit unless ``write_attributes`` would give well-formed XML."""
    if not isinstance(attributes, dict):
        raise TypeError("a dict of attributes")
    for name, value in attributes.items():
        _check_name(name)
        _check_text(value)


def _check_text(text: object) -> None:
    if type(text) is not str and not isinstance(text, PrefixedText):
        raise TypeError("made of str names, values and text")
    check_characters(text)


def _check_name(name: Any) -> None:
    if type(name) is str and name in _GOOD_NAMES:
        return
    _check_text(name)
    try:
        if etree.Element(name).tag == name != "xmlns" and namespace_of(name) != _XMLNS:
            return _GOOD_NAMES.keep(name, None, len(name))
    except ValueError:
        pass
    raise Unfit(f"has the name {quote(name)}, which XML does not allow")


def write(element: Any, renamed: dict[str, str], around: str) -> str:
    """The element's text, inside the default namespace ``around``."""
    namespace = namespace_of(element.qname)
    namespace = renamed.get(namespace, namespace)
    name = local_name(element.qname)
    declaration = "" if namespace == around else f' xmlns="{escape(namespace)}"'
    start = f"<{name}{declaration}{write_attributes(element.attributes)}"
    content = _write_text(element.text) + "".join(
        write(child, renamed, namespace) + _write_text(child.tail) for child in element.children
    )
    return f"{start}>{content}</{name}>" if content else f"{start}/>"


def _write_text(text: str | None) -> str:
    return escape(text or "").replace("&#10;", "\n").replace("&#9;", "\t")


def namespaces_in(attributes: dict[str, str]) -> dict[str, str]:
    """The namespace of each prefix that the values use."""
    used: dict[str, str] = {}
    for value in attributes.values():
        if type(value) is PrefixedText:
            used |= value.namespaces
    return used


def write_attributes(attributes: dict[str, str]) -> str:
    """The attributes' text, with a declaration of each namespace that they use."""
    text = ""
    prefixes = {"": "", _XML: "xml:"}
    used = namespaces_in(attributes)
    for prefix, namespace in used.items():
        prefixes[namespace] = f"{prefix}:"
        text += f' xmlns:{prefix}="{escape(namespace)}"'
    for name, value in attributes.items():
        if name[0] != "{":
            text += f' {name}="{escape(value)}"'
            continue
        namespace = namespace_of(name)
        if namespace not in prefixes:
            prefix = "xsi" if namespace == XSI else f"ns{len(prefixes) - 1}"
            while prefix in used:
                prefix += "_"
            prefixes[namespace] = f"{prefix}:"
            text += f' xmlns:{prefix}="{escape(namespace)}"'
        text += f' {prefixes[namespace]}{local_name(name)}="{escape(value)}"'
    return text
