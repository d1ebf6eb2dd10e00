"""Editors' own elements and attributes, which are kept without being understood.

An element is kept as xsdata's ``AnyElement``. One in the namespace of its file's root gets the
schema's namespace, so that it is the same object whichever dialect it was read from.
"""

from collections.abc import Mapping
from dataclasses import is_dataclass
from typing import Any

from lxml import etree

from fsmxml._core.base import limits
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.lexical import InvalidValue, check_characters, escape
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.grammar import Grammar, local_name, namespace_of
from fsmxml._core.binding.namespaces import (
    XML_NAMESPACE,
    XMLNS_NAMESPACE,
    PrefixedText,
    attribute_name_with,
    element_name_with,
    own_prefix,
    prefixes_in_content,
    prefixes_in_use,
    value_with_prefixes,
)
from fsmxml._core.binding.tables import XSI
from fsmxml._core.mixins.element import Element

_VALID_NAMES: BoundedCache[str, None] = BoundedCache(10_000)


class TooDeep(Exception):
    """An editor's element nests past the limit."""


# Reading


def _any_element_class() -> Any:
    # Importing xsdata takes longer than validating a small file, and few files need it.
    from xsdata.formats.dataclass.models.generics import AnyElement

    return AnyElement


def read_attribute(name: str, text: str, element: etree._Element) -> tuple[str, str]:
    """The name and the value of an editor's attribute, each remembering its prefixes."""
    if name[0] == "{":
        name = attribute_name_with(name, element.nsmap)
    if ":" in text:
        text = value_with_prefixes(text, element.nsmap)
    return name, text


def _read_attributes(element: etree._Element) -> dict[str, str]:
    return dict(read_attribute(name, text, element) for name, text in element.items())


def read_element(element: etree._Element, grammar: Grammar, depth: int) -> object:
    """An editor's child of one of the schema's elements, as an ``AnyElement``. Raises TooDeep.

    Nothing tells which declarations an editor relies on, so the element takes along all that are
    in scope. It leaves behind only those that serve FSM XML itself or that its parent keeps, unless
    it is seen to use them.
    """
    parent = element.getparent()
    assert parent is not None
    in_scope = {"": ""}
    for prefix, uri in parent.nsmap.items():
        in_scope[prefix or ""] = uri
    inherited = {}
    for prefix, uri in in_scope.items():
        if uri == grammar.namespace:
            in_scope[prefix] = grammar.vocabulary.namespace
        elif uri != XSI:
            inherited[prefix] = uri
    if inherited:
        for prefix in prefixes_in_use(_read_attributes(parent)):
            inherited.pop(prefix, None)
    return _read_subtree(element, grammar, depth, in_scope, inherited)


def _read_subtree(
    element: etree._Element,
    grammar: Grammar,
    depth: int,
    outer_scope: dict[str, str],
    inherited: dict[str, str],
) -> Any:
    """``inherited`` has those declarations of ``outer_scope`` that the element takes along."""
    if len(element) and depth >= limits.MAX_STRUCTURE_DEPTH:
        raise TooDeep
    declared = inherited | _own_declarations(element, grammar)
    in_scope = outer_scope | declared

    schema_namespace = grammar.vocabulary.namespace
    name = str(element.tag)
    prefix = element.prefix or ""
    if namespace_of(name) == grammar.namespace:
        # If the file has no namespace, xmlns="" is what sets an element apart from FSM XML's own.
        is_set_apart = not grammar.namespace and in_scope[""] == ""
        if not is_set_apart:
            name = f"{{{schema_namespace}}}{local_name(name)}"
            if in_scope[""] in ("", schema_namespace):
                prefix = ""  # It is written as FSM XML's own elements are.
    declared |= prefixes_in_content(element, in_scope)

    # Dropping the prefix has changed the default namespace, so the children need theirs again.
    handed_down = {"": ""} if element.prefix and not prefix and in_scope[""] == "" else {}
    children = []
    for child in element:
        children.append(_read_subtree(child, grammar, depth + 1, in_scope, handed_down))
        children[-1].tail = child.tail
    return _any_element_class()(
        qname=element_name_with(name, prefix, declared),
        text=element.text or "",
        attributes=_read_attributes(element),
        children=children,
    )


def _own_declarations(element: etree._Element, grammar: Grammar) -> dict[str, str]:
    """The declarations in an element's start tag. Its ``nsmap`` also has the inherited ones."""
    declared = {}
    for _, found in etree.iterwalk(element, events=("start-ns", "start")):
        if not isinstance(found, tuple):
            break  # The element itself comes after its declarations.
        prefix, uri = found
        is_namespace_of_file = uri != "" and uri == grammar.namespace
        declared[prefix] = grammar.vocabulary.namespace if is_namespace_of_file else uri
    return declared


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
    if namespace_of(element.qname) == XML_NAMESPACE:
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
    if not is_xml_name or name == "xmlns" or namespace_of(name) == XMLNS_NAMESPACE:
        raise InvalidValue(f"has the name {quote(name)}, which XML does not allow")
    _VALID_NAMES.keep(name, None, len(name))


# Writing


def write_element(
    given: Any, in_scope: dict[str, str], replaced_defaults: Mapping[str, str]
) -> str:
    """The text of an element and of all that is in it.

    ``in_scope`` has the declarations around the element, with that of the default namespace.
    ``replaced_defaults`` says which default namespace to declare in place of a certain other.
    """
    element = as_generic(given)
    namespace = namespace_of(element.qname)
    declared = in_scope | prefixes_in_use(element.attributes, element.qname)

    name = local_name(element.qname)
    prefix = own_prefix(element.qname)
    if prefix and declared[prefix] == namespace:
        name = f"{prefix}:{name}"
    else:  # It has no prefix to keep, so its namespace must be the default one.
        declared[""] = namespace
    start = f"<{name}"
    default = declared[""]
    if default != in_scope[""]:
        start += f' xmlns="{escape(replaced_defaults.get(default, default))}"'
    start += write_attributes(element.attributes, element.qname, in_scope)

    content = _write_text(element.text)
    for child in map(as_generic, element.children):
        content += write_element(child, declared, replaced_defaults)
        content += _write_text(child.tail)
    return f"{start}>{content}</{name}>" if content else f"{start}/>"


def _write_text(text: str | None) -> str:
    # Line breaks and tabs need their escapes only in attributes.
    return escape(text or "").replace("&#10;", "\n").replace("&#9;", "\t")


def write_attributes(
    attributes: dict[str, str], element_name: str = "", in_scope: Mapping[str, str] = {}
) -> str:
    """The attributes' text, with a declaration of each prefix that is not yet ``in_scope``."""
    text = ""
    prefix_of = {"": "", XML_NAMESPACE: "xml"}
    used = prefixes_in_use(attributes, element_name)
    used.pop("", None)  # The default namespace is declared with the element's name.

    def declare(prefix: str, namespace: str) -> None:
        nonlocal text
        prefix_of.setdefault(namespace, prefix)
        if in_scope.get(prefix) != namespace:
            text += f' xmlns:{prefix}="{escape(namespace)}"'

    if used:
        for prefix in _prefixes_to_declare_first(attributes, element_name, used):
            declare(prefix, used[prefix])

    # Any other prefix is for an attribute's name, and is declared just before that attribute.
    for name, value in attributes.items():
        if name[0] != "{":
            text += f' {name}="{escape(value)}"'
            continue
        namespace = namespace_of(name)
        if namespace not in prefix_of:
            prefixes = sorted(prefix for prefix, uri in used.items() if uri == namespace)
            number = len(prefix_of) - 1
            for prefix in prefixes or [_new_prefix(namespace, number, used, in_scope)]:
                declare(prefix, namespace)
        text += f' {prefix_of[namespace]}:{local_name(name)}="{escape(value)}"'
    return text


def _prefixes_to_declare_first(
    attributes: dict[str, str], element_name: str, used: dict[str, str]
) -> list[str]:
    """Those of the element's name and of the values, and then all that no attribute's name needs.

    The order is the same once the text has been read back, so writing it again changes nothing.
    """
    first = [own_prefix(element_name)]
    for value in attributes.values():
        if isinstance(value, PrefixedText):
            first += sorted(value.namespaces)
    namespaces_of_names = set(map(namespace_of, attributes))
    namespaces_for_later = namespaces_of_names - {used.get(prefix) for prefix in first}
    first += sorted(prefix for prefix, uri in used.items() if uri not in namespaces_for_later)
    return [prefix for prefix in dict.fromkeys(first) if prefix]


def _new_prefix(
    namespace: str, number: int, used: Mapping[str, str], in_scope: Mapping[str, str]
) -> str:
    """A prefix such as ``ns1``, for a namespace that has none from a file."""
    prefix = "xsi" if namespace == XSI else f"ns{number}"
    while prefix in used or in_scope.get(prefix, namespace) != namespace:
        prefix += "_"
    return prefix
