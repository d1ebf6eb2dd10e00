"""Editors' own elements and attributes, which are kept without being understood."""

import re
from collections.abc import Mapping
from dataclasses import is_dataclass
from typing import Any

from lxml import etree

from fsmxml._core.base import limits
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.lexical import InvalidValue, check_characters, escape
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.grammar import Grammar, local_name, namespace_of
from fsmxml._core.binding.tables import XSI
from fsmxml._core.mixins.element import Element

_XML = "http://www.w3.org/XML/1998/namespace"
_XMLNS = "http://www.w3.org/2000/xmlns/"
_PREFIX = re.compile(r"(?<![\w.:-])([\w.-]+):(?!//)")
_DECLARATION = re.compile(r"xmlns:(?!(?i:xml))[^\W\d][\w.-]*")
_GOOD_NAMES: BoundedCache[str, None] = BoundedCache(10_000)


class TooDeep(Exception):
    """An editor's element nests past the limit."""


class PrefixedText(str):
    """A name, or a value such as ``q:round``, with the prefixes that its file had for it."""

    namespaces: dict[str, str]


def with_prefixes(text: str, element: etree._Element) -> str:
    """The value of an editor's attribute, which remembers the declarations that it may need."""
    return _prefixed(text, element.nsmap)


def attribute_of(name: str, text: str, element: etree._Element) -> tuple[str, str]:
    """An editor's attribute, with the prefixes of its name and of its value."""
    return (
        with_prefix(name, element.nsmap) if name[0] == "{" else name,
        with_prefixes(text, element) if ":" in text else text,
    )


def with_prefix(name: str, declared: Mapping[Any, str]) -> str:
    """A qualified name that remembers its prefix, so that it is written with the same one."""
    uri = namespace_of(name)
    prefix = next((each for each, own in declared.items() if each and own == uri), None)
    if prefix is None or (prefix, uri) == ("xsi", XSI):
        return name
    prefixed = PrefixedText(name)
    prefixed.namespaces = {prefix: uri}
    return prefixed


def with_declarations(attributes: dict[str, str], name: str = "") -> dict[str, str]:
    """The attributes as plain data, with an ``xmlns:`` entry for each prefix in use."""
    used = namespaces_in(attributes, name)
    return {f"xmlns:{prefix}": uri for prefix, uri in used.items()} | attributes


def declarations_in(plain: Mapping[str, str]) -> dict[str, str]:
    return {
        name.removeprefix("xmlns:"): uri
        for name, uri in plain.items()
        if _DECLARATION.fullmatch(name) and uri.isprintable() and uri not in ("", _XML, _XMLNS)
    }


def without_declarations(plain: dict[str, str]) -> dict[str, str]:
    """The reverse of ``with_declarations``. A faulty declaration stays, and is reported later."""
    declared = declarations_in(plain)
    return {
        with_prefix(name, declared): _prefixed(value, declared)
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
    elif element.prefix:
        name = with_prefix(name, {element.prefix: namespace_of(name)})
    return _any_element()(
        qname=name,
        text=element.text or "",
        tail=tail,
        attributes=dict(attribute_of(name, text, element) for name, text in element.items()),
        children=[read(child, grammar, depth + 1, child.tail) for child in element],
    )


def as_generic(element: object) -> Any:
    """An instance of an editor's own dataclass as an ``AnyElement``. Raises InvalidValue."""
    is_own = is_dataclass(element) and not isinstance(element, type | Element | _any_element())
    if not is_own:
        return element
    from fsmxml._core.binding.typed_extras import generic

    return generic(element)


def check(given: object, depth: int, outermost: bool = True) -> None:
    """Raises TypeError, InvalidValue or TooDeep unless ``write`` would give well-formed XML."""
    element = as_generic(given)
    if not isinstance(element, _any_element()) or type(element.children) is not list:
        raise TypeError("xsdata's AnyElement with a list as its children, or your own dataclass")
    _check_name(element.qname)
    if namespace_of(element.qname) == _XML:
        raise InvalidValue("has an element in the namespace that XML reserves")
    check_attributes(element.attributes)
    for text in element.text, element.tail:
        _check_text("" if text is None else text)
    if outermost and element.tail and element.tail.strip():
        raise InvalidValue("has text after an element, where only elements belong")
    if element.children and depth >= limits.MAX_STRUCTURE_DEPTH:
        raise TooDeep
    for child in element.children:
        check(child, depth + 1, outermost=False)


def check_attributes(attributes: object) -> None:
    """Raises TypeError or InvalidValue unless ``write_attributes`` would give well-formed XML."""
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
    raise InvalidValue(f"has the name {quote(name)}, which XML does not allow")


def write(given: Any, renamed: dict[str, str], around: str, scope: Mapping[str, str] = {}) -> str:
    """The element's text, inside the default namespace ``around`` and the prefixes of ``scope``."""
    element = as_generic(given)
    namespace = namespace_of(element.qname)
    namespace = renamed.get(namespace, namespace)
    name, used = local_name(element.qname), namespaces_in(element.attributes, element.qname)
    own = getattr(element.qname, "namespaces", {})
    declaration = ""
    if prefix := next((each for each in own if used[each] == namespace), None):
        name = f"{prefix}:{name}"
    elif namespace != around:
        declaration, around = f' xmlns="{escape(namespace)}"', namespace
    attributes = write_attributes(element.attributes, element.qname, scope)
    content = _write_text(element.text) + "".join(
        write(child, renamed, around, {**scope, **used}) + _write_text(child.tail)
        for child in map(as_generic, element.children)
    )
    start = f"<{name}{declaration}{attributes}"
    return f"{start}>{content}</{name}>" if content else f"{start}/>"


def _write_text(text: str | None) -> str:
    return escape(text or "").replace("&#10;", "\n").replace("&#9;", "\t")


def namespaces_in(attributes: dict[str, str], element: str = "") -> dict[str, str]:
    """The namespace of each prefix in use. In a clash the values win, as they cannot change it."""
    used: dict[str, str] = {}
    for text in *attributes, element, *attributes.values():
        if type(text) is PrefixedText:
            used |= text.namespaces
    return used


def write_attributes(
    attributes: dict[str, str], element: str = "", scope: Mapping[str, str] = {}
) -> str:
    """The attributes' text, with a declaration of each namespace that ``scope`` lacks."""
    text = ""
    prefixes = {"": "", _XML: "xml"}
    used = namespaces_in(attributes, element)

    def declare(prefix: str, namespace: str) -> None:
        nonlocal text
        prefixes[namespace] = prefix
        if scope.get(prefix) != namespace:
            text += f' xmlns:{prefix}="{escape(namespace)}"'

    # That of an attribute's name is declared just before it, with or without a prefix of its own.
    first = (x for each in (element, *attributes.values()) for x in getattr(each, "namespaces", ()))
    for prefix in dict.fromkeys(first):
        declare(prefix, used[prefix])
    for name, value in attributes.items():
        if name[0] != "{":
            text += f' {name}="{escape(value)}"'
            continue
        if (namespace := namespace_of(name)) not in prefixes:
            prefix = "xsi" if namespace == XSI else f"ns{len(prefixes) - 1}"
            while prefix in used or scope.get(prefix, namespace) != namespace:
                prefix += "_"
            declare(next((x for x, own in used.items() if own == namespace), prefix), namespace)
        text += f' {prefixes[namespace]}:{local_name(name)}="{escape(value)}"'
    return text
