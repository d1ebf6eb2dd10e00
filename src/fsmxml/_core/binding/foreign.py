"""Editors' own elements and attributes, which are kept without being understood.

An element is kept as xsdata's ``AnyElement``, and a name as ``{namespace}local``. That form drops
the prefix, which a value such as ``q:round`` may depend on, so ``PrefixedText`` remembers it.
"""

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

_XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"
_XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/"
# A name before a colon, unless it is the scheme of a URL.
_PREFIX_IN_VALUE = re.compile(r"(?<![\w.:-])([\w.-]+):(?!//)")
# XML reserves the prefixes that start with "xml", in either case.
_DECLARATION_NAME = re.compile(r"xmlns:(?!(?i:xml))[^\W\d][\w.-]*")
_VALID_NAMES: BoundedCache[str, None] = BoundedCache(10_000)


class TooDeep(Exception):
    """An editor's element nests past the limit."""


class PrefixedText(str):
    """A name, or a value such as ``q:round``, with the prefixes that its file had for it."""

    namespaces: dict[str, str]  # by prefix


# Prefixes


def name_with_prefix(name: str, declared: Mapping[Any, str]) -> str:
    """A qualified name that remembers its prefix, so that it is written with the same one.

    ``declared`` has the namespace of each prefix, as lxml's ``nsmap`` does.
    """
    namespace = namespace_of(name)
    for prefix, uri in declared.items():
        if prefix and uri == namespace:  # the default namespace has the prefix None
            if prefix == "xsi" and namespace == XSI:
                return name  # the writer chooses this prefix anyway
            prefixed = PrefixedText(name)
            prefixed.namespaces = {prefix: namespace}
            return prefixed
    return name


def value_with_prefixes(text: str, declared: Mapping[Any, str]) -> str:
    """An attribute's value that remembers the namespace of each declared prefix in it."""
    prefixes = _PREFIX_IN_VALUE.findall(text)
    namespaces = {prefix: declared[prefix] for prefix in prefixes if prefix in declared}
    if not namespaces:
        return text
    value = PrefixedText(text)
    value.namespaces = namespaces
    return value


def _prefixes_in_use(attributes: dict[str, str], element_name: str = "") -> dict[str, str]:
    """The namespace of each prefix that an element's name and attributes remember.

    If two of them disagree, a value wins, since a name can be written with another prefix.
    """
    used: dict[str, str] = {}
    for text in (*attributes, element_name, *attributes.values()):
        if type(text) is PrefixedText:
            used |= text.namespaces
    return used


def with_declarations(attributes: dict[str, str], name: str = "") -> dict[str, str]:
    """The attributes of the element ``name``, with an ``xmlns:`` entry for each prefix in use."""
    used = _prefixes_in_use(attributes, name)
    return {f"xmlns:{prefix}": uri for prefix, uri in used.items()} | attributes


def declarations_in(attributes: Mapping[str, str]) -> dict[str, str]:
    """The namespace of each prefix that a valid ``xmlns:`` entry declares."""
    declared = {}
    for name, uri in attributes.items():
        if not _DECLARATION_NAME.fullmatch(name):
            continue
        if uri.isprintable() and uri not in ("", _XML_NAMESPACE, _XMLNS_NAMESPACE):
            declared[name.removeprefix("xmlns:")] = uri
    return declared


def without_declarations(attributes: dict[str, str]) -> dict[str, str]:
    """The reverse of ``with_declarations``. A faulty declaration stays, and is reported later."""
    declared = declarations_in(attributes)
    return {
        name_with_prefix(name, declared): value_with_prefixes(value, declared)
        for name, value in attributes.items()
        if not (name.startswith("xmlns:") and name.removeprefix("xmlns:") in declared)
    }


# Reading


def _any_element_class() -> Any:
    # Importing xsdata takes longer than validating a small file, and few files need it.
    from xsdata.formats.dataclass.models.generics import AnyElement

    return AnyElement


def read_attribute(name: str, text: str, element: etree._Element) -> tuple[str, str]:
    """The name and the value of an editor's attribute, each remembering its prefixes."""
    if name[0] == "{":
        name = name_with_prefix(name, element.nsmap)
    if ":" in text:
        text = value_with_prefixes(text, element.nsmap)
    return name, text


def read_element(
    element: etree._Element, grammar: Grammar, depth: int, tail: str | None = None
) -> object:
    """The element as xsdata's ``AnyElement``. Raises TooDeep.

    An element in the namespace of the file's root gets the schema's namespace, so that it is the
    same object whichever dialect it was read from.
    """
    if len(element) and depth >= limits.MAX_STRUCTURE_DEPTH:
        raise TooDeep
    name = str(element.tag)
    if namespace_of(name) == grammar.namespace:
        name = f"{{{grammar.vocabulary.namespace}}}{local_name(name)}"
    elif element.prefix:
        name = name_with_prefix(name, {element.prefix: namespace_of(name)})
    return _any_element_class()(
        qname=name,
        text=element.text or "",
        tail=tail,
        attributes=dict(read_attribute(key, text, element) for key, text in element.items()),
        children=[read_element(child, grammar, depth + 1, child.tail) for child in element],
    )


# Checking


def as_generic(element: object) -> Any:
    """An instance of an editor's own dataclass as an ``AnyElement``. Raises InvalidValue.

    Anything else is returned as it is.
    """
    if not is_dataclass(element) or isinstance(element, type | Element | _any_element_class()):
        return element
    from fsmxml._core.binding.typed_extras import to_any_element

    return to_any_element(element)


def check_element(given: object, depth: int, is_outermost: bool = True) -> None:
    """Raises TypeError, InvalidValue or TooDeep unless it would be written as well-formed XML."""
    element = as_generic(given)
    if not isinstance(element, _any_element_class()) or type(element.children) is not list:
        raise TypeError("xsdata's AnyElement with a list as its children, or your own dataclass")
    _check_name(element.qname)
    if namespace_of(element.qname) == _XML_NAMESPACE:
        raise InvalidValue("has an element in the namespace that XML reserves")
    check_attributes(element.attributes)
    for text in (element.text, element.tail):
        if text is not None:
            _check_text(text)
    if is_outermost and element.tail and element.tail.strip():
        raise InvalidValue("has text after an element, where only elements belong")
    if element.children and depth >= limits.MAX_STRUCTURE_DEPTH:
        raise TooDeep
    for child in element.children:
        check_element(child, depth + 1, is_outermost=False)


def check_attributes(attributes: object) -> None:
    """Raises TypeError or InvalidValue unless they would be written as well-formed XML."""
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
    if type(name) is str and name in _VALID_NAMES:
        return
    _check_text(name)
    try:
        is_xml_name = etree.Element(name).tag == name
    except ValueError:
        is_xml_name = False
    if not is_xml_name or name == "xmlns" or namespace_of(name) == _XMLNS_NAMESPACE:
        raise InvalidValue(f"has the name {quote(name)}, which XML does not allow")
    _VALID_NAMES.keep(name, None, len(name))


# Writing


def write_element(
    given: Any,
    replaced_namespaces: dict[str, str],
    default_namespace: str,
    in_scope: Mapping[str, str] = {},
) -> str:
    """The text of an element and of all that is in it.

    ``replaced_namespaces`` says in which namespace to write an element that is in a certain other.
    ``default_namespace`` and the prefixes of ``in_scope`` are declared around the element.
    """
    element = as_generic(given)
    namespace = namespace_of(element.qname)
    namespace = replaced_namespaces.get(namespace, namespace)
    used = _prefixes_in_use(element.attributes, element.qname)

    name = local_name(element.qname)
    declaration = ""
    for prefix in getattr(element.qname, "namespaces", ()):
        if used[prefix] == namespace:
            name = f"{prefix}:{name}"
            break
    else:  # it has no prefix to keep, so its namespace must be the default one
        if namespace != default_namespace:
            declaration = f' xmlns="{escape(namespace)}"'
            default_namespace = namespace
    attributes = write_attributes(element.attributes, element.qname, in_scope)

    content = _write_text(element.text)
    for child in map(as_generic, element.children):
        content += write_element(
            child, replaced_namespaces, default_namespace, {**in_scope, **used}
        )
        content += _write_text(child.tail)
    start = f"<{name}{declaration}{attributes}"
    return f"{start}>{content}</{name}>" if content else f"{start}/>"


def _write_text(text: str | None) -> str:
    # Line breaks and tabs need their escapes only in attributes.
    return escape(text or "").replace("&#10;", "\n").replace("&#9;", "\t")


def write_attributes(
    attributes: dict[str, str], element_name: str = "", in_scope: Mapping[str, str] = {}
) -> str:
    """The attributes' text, with a declaration of each prefix that is not yet ``in_scope``."""
    text = ""
    prefix_of = {"": "", _XML_NAMESPACE: "xml"}
    used = _prefixes_in_use(attributes, element_name)

    def declare(prefix: str, namespace: str) -> None:
        nonlocal text
        prefix_of[namespace] = prefix
        if in_scope.get(prefix) != namespace:
            text += f' xmlns:{prefix}="{escape(namespace)}"'

    # The prefixes of the element's name and of the values are declared first.
    first_prefixes: dict[str, str] = {}
    for name_or_value in (element_name, *attributes.values()):
        if isinstance(name_or_value, PrefixedText):
            first_prefixes |= name_or_value.namespaces
    for prefix in first_prefixes:
        declare(prefix, used[prefix])

    # The prefix of an attribute's name is declared just before that attribute.
    for name, value in attributes.items():
        if name[0] != "{":
            text += f' {name}="{escape(value)}"'
            continue
        namespace = namespace_of(name)
        if namespace not in prefix_of:
            number = len(prefix_of) - 1
            declare(_choose_prefix(namespace, number, used, in_scope), namespace)
        text += f' {prefix_of[namespace]}:{local_name(name)}="{escape(value)}"'
    return text


def _choose_prefix(
    namespace: str, number: int, used: Mapping[str, str], in_scope: Mapping[str, str]
) -> str:
    """The prefix that the namespace had in its file, or else a new one such as ``ns1``."""
    for prefix, uri in used.items():
        if uri == namespace:
            return prefix
    prefix = "xsi" if namespace == XSI else f"ns{number}"
    while prefix in used or in_scope.get(prefix, namespace) != namespace:
        prefix += "_"
    return prefix
