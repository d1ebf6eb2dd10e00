"""What Vaucanson and VGI refuse or misread in a file's text, which its objects no longer show."""

import re
from collections.abc import Iterator

from lxml.etree import QName, _Element

from fsmxml._core.base.findings import Finding, Place
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.tables import Attribute, Tag
from fsmxml._core.io.options import Tool
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.xml.parser import Parser
from fsmxml._core.io.xml.prolog import Root
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.compatibility.profiles import PROFILES
from fsmxml._toolkit.compatibility.rules import TOOL_MISREADS, TOOL_REFUSES
from fsmxml._toolkit.formats import old_xml
from fsmxml.model import Document, Weight

# A byte order mark may come before the declaration.
_XML_DECLARATION = re.compile(rb"""[\x80-\xff]{0,3}<\?xml\s+version\s*=\s*["']1\.0["']""")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")


def check_text(tool: Tool, reading: Reading, root: Root) -> Iterator[Finding]:
    """The file must have been read already, and be valid."""
    name = PROFILES[tool].name
    hint = f"convert the file with {option('dialect', tool)}"
    if reading.dialect == old_xml.DIALECT:
        message = f"{name} reads FSM XML, and this file is in the 0.3 or 0.4 format"
        yield Finding(TOOL_REFUSES, message, hint=hint)
        return
    if reading.dialect == "2008":
        message = f"{name} does not read the spelling of the 2008 reference"
        yield Finding(TOOL_REFUSES, message, hint=hint)
        return

    if root.namespace != old_xml.NAMESPACE:
        message = f"{name} reads only the namespace {old_xml.NAMESPACE}"
        yield Finding(TOOL_REFUSES, message, attribute="xmlns", hint=hint)
    if tool == "vgi" and not _starts_with_declaration(reading.source.head):
        message = f"{name} needs an XML declaration of version 1.0 at the start of the file"
        yield Finding(TOOL_REFUSES, message, hint=hint)
    for element, tag, place in _walk_elements(Parser(reading.source, root.name).parse_all()):
        yield from _check_attribute_texts(tool, element, tag, place)


def _starts_with_declaration(head: bytes) -> bool:
    # Without its zero bytes, a declaration in UTF-16 looks like one in ASCII.
    return _XML_DECLARATION.match(head.replace(b"\0", b"")) is not None


def _walk_elements(root: _Element) -> Iterator[tuple[_Element, Tag, Place]]:
    """Each element that has a class, with the schema's description of it and its place."""
    pending: list[tuple[_Element, Tag, Place]] = [(root, TAGS[Document], None)]
    while pending:
        element, tag, place = pending.pop()
        yield element, tag, place
        # The children go onto the stack in reverse, so that they come off in document order.
        for slot in reversed(tag.slots):
            type_by_name = {name: child.type for child in slot.children for name in child.names}
            members = [child for child in element if QName(child).localname in type_by_name]
            for index, member in reversed(list(enumerate(members))):
                member_type = type_by_name[QName(member).localname]
                if isinstance(member_type, type):
                    pending.append((member, TAGS[member_type], (place, slot.field, index)))


def _check_attribute_texts(
    tool: Tool, element: _Element, tag: Tag, place: Place
) -> Iterator[Finding]:
    for attribute in tag.attributes:
        text = element.get(attribute.name)
        if text is None:
            continue
        scalar = attribute.simple_type
        stripped = text.strip(BLANKS)
        if float in scalar.types:
            if tool == "vaucanson" and not _DECIMAL.fullmatch(stripped):
                message = (
                    f"Vaucanson cuts the automaton short at {quote(text)}, which is no decimal"
                )
                hint = f'write {attribute.name}="{scalar.format(scalar.parse(text), False)}"'
                yield Finding(TOOL_MISREADS, message, place, attribute.name, hint)
        elif stripped != text and _refuses_spaces(tool, tag, attribute, text):
            message = f"{PROFILES[tool].name} does not take spaces around this value"
            yield Finding(TOOL_REFUSES, message, place, attribute.name, f"write {quote(stripped)}")


def _refuses_spaces(tool: Tool, tag: Tag, attribute: Attribute, text: str) -> bool:
    """Whether the spaces around an attribute's text make the tool refuse it."""
    if tag.cls is Weight:
        return tool == "vaucanson"
    # Neither tool strips the spaces where the schema does, as it does around a token.
    return bool(attribute.simple_type.parse(text) == text.strip(BLANKS))
