"""What Vaucanson and VGI have against the text of a file, which its objects no longer show."""

from collections.abc import Iterator

from lxml.etree import QName, _Element

from fsmxml._base.advice import option
from fsmxml._base.findings import Place
from fsmxml._base.lexical import parse_real, plain_digits
from fsmxml._generated.tags import TAGS
from fsmxml.formats.xml import old
from fsmxml.formats.xml.parser import Parser
from fsmxml.formats.xml.prolog import Root
from fsmxml.model import AutomatonGeometry, Document, StateGeometry
from fsmxml.rules.tools import NAMES, Tool
from fsmxml.rules.tools.objections import TOOL_MISREADS, TOOL_REFUSES, Objection
from fsmxml.sources.reading import Reading


def objections_to_text(tool: Tool, reading: Reading, root: Root) -> Iterator[Objection]:
    """The file has been read, and is valid."""
    name, hint = NAMES[tool], f"convert the file with {option('dialect', tool)}"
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
        if tool == "vaucanson":
            yield from _exponents(Parser(reading.source, root.name).whole(), Document, None)


def _exponents(element: _Element, cls: type, place: Place) -> Iterator[Objection]:
    if cls in (AutomatonGeometry, StateGeometry):
        for name in "x", "y":
            if "e" in (text := element.get(name, "").strip()).lower():
                message = "Vaucanson cuts the automaton short at a coordinate with an exponent"
                hint = f'write {name}="{plain_digits(parse_real(text))}"'
                yield Objection(TOOL_MISREADS, place, message, name, hint)
        return
    for slot in TAGS[cls].slots:
        types = {name: each.type for each in slot.children for name in (each.name, *each.in_2008)}
        members = [each for each in element if QName(each).localname in types]
        for index, member in enumerate(members):
            inner = types[QName(member).localname]
            if isinstance(inner, type) and not TAGS[inner].frozen:  # expressions have no geometry
                yield from _exponents(member, inner, (place, slot.field, index))
