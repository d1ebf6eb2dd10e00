"""What Vaucanson and VGI have against the text of a file, which its objects no longer show."""

import re
from collections.abc import Iterator

from lxml.etree import QName, _Element

from fsmxml._core.base.findings import Place
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.tables import Tag
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.xml.parser import Parser
from fsmxml._core.io.xml.prolog import Root
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.compatibility import PROFILES, Tool
from fsmxml._toolkit.compatibility.rules import TOOL_MISREADS, TOOL_REFUSES, Objection
from fsmxml._toolkit.formats import old_xml
from fsmxml.model import Document, Weight

_DECLARED = re.compile(rb"""[\x80-\xff]{0,3}<\?xml\s+version\s*=\s*["']1\.0["']""")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")


def objections_to_text(tool: Tool, reading: Reading, root: Root) -> Iterator[Objection]:
    """The file has been read, and is valid."""
    name, hint = PROFILES[tool].name, f"convert the file with {option('dialect', tool)}"
    if reading.dialect == old_xml.DIALECT:
        message = f"{name} reads FSM XML, and this file is in the 0.3 or 0.4 format"
        yield Objection(TOOL_REFUSES, None, message, hint=hint)
    elif reading.dialect == "2008":
        message = f"{name} does not read the spelling of the 2008 reference"
        yield Objection(TOOL_REFUSES, None, message, hint=hint)
    else:
        if root.namespace != old_xml.NAMESPACE:
            message = f"{name} reads only the namespace {old_xml.NAMESPACE}"
            yield Objection(TOOL_REFUSES, None, message, "xmlns", hint)
        if tool == "vgi" and not _DECLARED.match(reading.source.head.replace(b"\0", b"")):
            message = f"{name} needs an XML declaration of version 1.0 at the start of the file"
            yield Objection(TOOL_REFUSES, None, message, hint=hint)
        for element, tag, place in _elements(Parser(reading.source, root.name).whole()):
            yield from _to_values(tool, element, tag, place)


def _elements(root: _Element) -> Iterator[tuple[_Element, Tag, Place]]:
    pending: list[tuple[_Element, Tag, Place]] = [(root, TAGS[Document], None)]
    while pending:
        yield (top := pending.pop())
        element, tag, place = top
        for slot in reversed(tag.slots):
            types = {name: x.type for x in slot.children for name in x.names}
            members = [each for each in element if QName(each).localname in types]
            for index, member in reversed(list(enumerate(members))):
                if isinstance(inner := types[QName(member).localname], type):
                    pending.append((member, TAGS[inner], (place, slot.field, index)))


def _to_values(tool: Tool, element: _Element, tag: Tag, place: Place) -> Iterator[Objection]:
    for attribute in tag.attributes:
        if (text := element.get(attribute.name)) is None:
            continue
        scalar, bare = attribute.scalar, text.strip(BLANKS)
        if float in scalar.types:
            if tool == "vaucanson" and not _DECIMAL.fullmatch(bare):
                message = (
                    f"Vaucanson cuts the automaton short at {quote(text)}, which is no decimal"
                )
                hint = f'write {attribute.name}="{scalar.format(scalar.parse(text), False)}"'
                yield Objection(TOOL_MISREADS, place, message, attribute.name, hint)
        elif bare != text and (
            tool == "vaucanson" if tag.cls is Weight else scalar.parse(text) == bare
        ):
            message = f"{PROFILES[tool].name} does not take spaces around this value"
            yield Objection(TOOL_REFUSES, place, message, attribute.name, f"write {quote(bare)}")
