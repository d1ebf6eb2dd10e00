"""What the manual says of xsdata's own parsers and serializers.

``test_round_trips.py`` holds its XML parser and serializer against ours, on any document.
"""

from contextlib import suppress

import pytest
from xsdata.exceptions import ParserError
from xsdata.formats.dataclass.parsers import JsonParser, XmlParser
from xsdata.formats.dataclass.serializers import JsonSerializer, PycodeSerializer, XmlSerializer

import fsmxml
from fsmxml import build, model
from tests.support.files import arc, automaton, codes


def _document(text):
    return build.document(build.regexp(build.B, build.letters("ab"), build.parse(text)))


SUM = _document("a+b")
PRODUCT = _document("a.b")


@pytest.mark.parametrize("document", [SUM, PRODUCT])
def test_its_xml_and_our_json_read_back(document):
    assert XmlParser().from_string(XmlSerializer().render(document), model.Document) == document
    assert fsmxml.loads(fsmxml.dumps(document, format="json")) == document


def test_its_xml_parser_knows_neither_the_2008_spelling_nor_the_rules():
    with pytest.raises(ParserError):
        XmlParser().from_string(fsmxml.dumps(SUM, dialect="2008"), model.Document)
    faulty = automaton(arc(target="nowhere"))
    assert codes(faulty) == ["unknown-state"]
    (item,) = XmlParser().from_string(faulty, model.Document).automata
    assert item.transitions[0].target == "nowhere"


def test_its_json_does_not_read_back():
    with pytest.raises(ParserError):
        JsonParser().from_string(JsonSerializer().render(SUM), model.Document)


def test_its_json_merges_a_sum_with_a_product():
    assert SUM != PRODUCT
    assert JsonSerializer().render(SUM) == JsonSerializer().render(PRODUCT)


def test_its_python_code_does_not_give_the_document_back():
    names = {}
    code = PycodeSerializer().render(SUM, "document")
    assert "document = Document(" in code
    with suppress(NameError):  # The code of xsdata 26.2 does not even run.
        exec(code, names)
    assert names.get("document") != SUM
