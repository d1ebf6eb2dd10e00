"""Remembers the namespace declarations of an editor's elements and attributes.

A name is kept as ``{namespace}local``. That form drops the declarations, which a text such as
``q:round`` may depend on, so ``PrefixedText`` has them.

Declarations are a dict from prefix to namespace, in which the prefix "" stands for the default
namespace.
"""

import re
from collections.abc import Mapping
from typing import Any

from lxml import etree

from fsmxml._core.binding.grammar import namespace_of
from fsmxml._core.binding.tables import XSI

XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"
XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/"


class PrefixedText(str):
    """A name, or a value such as ``q:round``, with the declarations that its file had for it.

    An element's name has all that are to be made on that element, and its own prefix comes first.
    """

    namespaces: dict[str, str]  # by prefix


def _attach_declarations(text: str, namespaces: dict[str, str]) -> str:
    prefixed = PrefixedText(text)
    prefixed.namespaces = namespaces
    return prefixed


def element_name_with(name: str, prefix: str, declared: Mapping[str, str]) -> str:
    """An element's qualified name, which remembers its prefix and the element's declarations."""
    namespace = namespace_of(name)
    namespaces = {prefix: namespace} | dict(declared)
    namespaces[prefix] = namespace
    if list(namespaces) == [""]:
        return name  # The writer declares this one anyway.
    return _attach_declarations(name, namespaces)


def own_prefix(element_name: str) -> str:
    """The prefix that an element had in its file, or "" if it had none."""
    if isinstance(element_name, PrefixedText):
        return next(iter(element_name.namespaces))
    return ""


def attribute_name_with(name: str, declared: Mapping[Any, str]) -> str:
    """An attribute's qualified name, which remembers its prefix.

    ``declared`` has the namespace of each prefix, and may be lxml's ``nsmap``.
    """
    namespace = namespace_of(name)
    # The default namespace does not apply to attributes.
    prefixes = [prefix for prefix, uri in declared.items() if prefix and uri == namespace]
    if not prefixes:
        return name
    prefix = min(prefixes)  # lxml does not tell which of several the file had.
    if prefix == "xsi" and namespace == XSI:
        return name  # The writer chooses this prefix anyway.
    return _attach_declarations(name, {prefix: namespace})


def value_with_prefixes(text: str, declared: Mapping[Any, str]) -> str:
    """An attribute's value that remembers the namespace of each declared prefix in it."""
    namespaces = _prefixes_in(text, declared)
    return _attach_declarations(text, namespaces) if namespaces else text


def prefixes_in_content(element: etree._Element, declared: Mapping[Any, str]) -> dict[str, str]:
    """The namespace of each declared prefix in the text before, between and after the children."""
    texts = [element.text, *(child.tail for child in element)]
    return _prefixes_in(" ".join(filter(None, texts)), declared)


def _prefixes_in(text: str, declared: Mapping[Any, str]) -> dict[str, str]:
    """The namespace of each declared prefix that stands before a colon in the text."""
    used = {}
    for prefix, uri in declared.items():
        if prefix and f"{prefix}:" in text and re.search(rf"(?<!\w){re.escape(prefix)}:", text):
            used[prefix] = uri
    return used


def prefixes_in_use(attributes: dict[str, str], element_name: str = "") -> dict[str, str]:
    """The namespace of each prefix that an element's name and attributes remember.

    If two of them disagree, a value wins, since a name can be written with another prefix.
    """
    used: dict[str, str] = {}
    for text in (*attributes, element_name, *attributes.values()):
        if type(text) is PrefixedText:
            used |= text.namespaces
    return used


# Declarations as attributes, which is how JSON has them


def with_declarations(attributes: dict[str, str], name: str = "") -> dict[str, str]:
    """The attributes of the element ``name``, with an entry such as ``xmlns:q`` for each prefix.

    The element's own prefix is the first that is declared for its namespace.
    """
    namespace = namespace_of(name)
    declared = {own_prefix(name): namespace} | prefixes_in_use(attributes, name)
    own_prefixes = [prefix for prefix, uri in declared.items() if uri == namespace]
    if own_prefixes == [""]:
        del declared[""]  # The name alone says as much.
    entries = {_declaration_name(prefix): uri for prefix, uri in declared.items()}
    return entries | attributes


def element_name_from(name: str, attributes: Mapping[str, str]) -> str:
    """An element's name, which remembers the declarations that ``with_declarations`` has added."""
    declared = _declarations_in(attributes)
    for prefix, uri in declared.items():
        if uri == namespace_of(name):
            return element_name_with(name, prefix, declared)
    return element_name_with(name, "", declared)


def without_declarations(attributes: dict[str, str], is_editors: bool = False) -> dict[str, str]:
    """The reverse of ``with_declarations``. A faulty declaration stays, and is reported later.

    ``is_editors`` says that the element is an editor's. No other may declare a default namespace.
    """
    declared = _declarations_in(attributes)
    entries = {_declaration_name(prefix) for prefix in declared if prefix or is_editors}
    return {
        attribute_name_with(name, declared): value_with_prefixes(value, declared)
        for name, value in attributes.items()
        if name not in entries
    }


def _declaration_name(prefix: str) -> str:
    return f"xmlns:{prefix}" if prefix else "xmlns"


def _declarations_in(attributes: Mapping[str, str]) -> dict[str, str]:
    """The namespace of each prefix that a valid entry declares."""
    declared = {}
    for name, uri in attributes.items():
        prefix = name.partition(":")[2]
        if name == _declaration_name(prefix) and _is_valid_declaration(prefix, uri):
            declared[prefix] = uri
    return declared


def _is_valid_declaration(prefix: str, uri: str) -> bool:
    if prefix in ("xml", "xmlns") or uri in (XML_NAMESPACE, XMLNS_NAMESPACE):
        return False
    if not uri:
        return not prefix  # Only the default namespace can be taken back.
    try:
        etree.Element("any", nsmap={prefix or "any": uri})
    except ValueError:
        return False
    return True
