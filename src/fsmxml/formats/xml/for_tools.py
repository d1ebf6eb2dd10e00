"""What Vaucanson and VGI have against the text of a file, which its objects no longer show."""

import re
from collections.abc import Iterator

from lxml.etree import QName, _Element

from fsmxml._base.advice import option
from fsmxml._base.findings import Place
from fsmxml._base.lexical import BLANKS
from fsmxml._base.quoting import quote
from fsmxml._generated.tags import TAGS
from fsmxml.binding.tables import Tag
from fsmxml.formats.xml import old
from fsmxml.formats.xml.parser import Parser
from fsmxml.formats.xml.prolog import Root
from fsmxml.model import Document, Weight
from fsmxml.rules.tools import PROFILES, Tool
from fsmxml.rules.tools.objections import TOOL_MISREADS, TOOL_REFUSES, Objection
from fsmxml.sources.reading import Reading

_DECLARED = re.compile(rb"""[\x80-\xff]{0,3}<\?xml\s+version\s*=\s*["']1\.0["']""")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")


def objections_to_text(tool: Tool, reading: Reading, root: Root) -> Iterator[Objection]:
    """The file has been read, and is valid."""
    name, hint = PROFILES[tool].name, f"convert the file with {option('dialect', tool)}"
    if reading.dialect == old.DIALECT:
        message = f"{name} reads FSM XML, and this file is in the 0.3 or 0.4 format"
        yield Objection(TOOL_REFUSES, None, message, hint=hint)
    elif reading.dialect == "2008":
        message = f"{name} does not read the spelling of the 2008 reference"
        yield Objection(TOOL_REFUSES, None, message, hint=hint)
    else:
        if root.namespace != old.NAMESPACE:
            message = f"{name} reads only the namespace {old.NAMESPACE}"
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
