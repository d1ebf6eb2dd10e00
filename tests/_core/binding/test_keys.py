"""Other validators find an unknown state or a repeated id in the schema alone, as we do."""

import pytest
from lxml import etree

from tests.support import ROOT
from tests.support.files import INTEGERS, arc, automaton, free, report

XSD = str(ROOT / "schema" / "fsmxml.xsd")
TWICE = free("a", "a")
OTHER = automaton(arc(target="r"), states='<state id="p"/><state id="r"/>').partition("\n")[2]
CASES = [
    (automaton(arc() + '<initial state="p"/><final state="q"/>'), None),
    (automaton(arc()).replace("</fsmxml>", OTHER), None),
    (automaton(states='<state id="p"/><state id=" p"/>'), None),
    (automaton(monoid=f'<monoid type="product" prodDim="2">{free("a") * 2}</monoid>'), None),
    (automaton(arc(source="x")), "unknown-state"),
    (automaton(arc(target="q ")), "unknown-state"),
    (automaton('<initial state="x"/>'), "unknown-state"),
    (automaton('<final state="x"/>'), "unknown-state"),
    (automaton(arc(target="r")).replace("</fsmxml>", OTHER), "unknown-state"),
    (automaton(states='<state id="p"/><state id="p"/>'), "duplicate-state"),
    (automaton(monoid=TWICE), "duplicate-generator"),
    (
        automaton(monoid=f'<monoid type="product" prodDim="2">{free("a")}{TWICE}</monoid>'),
        "duplicate-generator",
    ),
    (
        automaton(semiring=f'<semiring type="series">{INTEGERS}{TWICE}</semiring>'),
        "duplicate-generator",
    ),
]


@pytest.mark.parametrize(("text", "code"), CASES)
def test_libxml2_agrees(text, code):
    assert [each.code for each in report(text).errors] == [code] * bool(code)
    assert etree.XMLSchema(file=XSD).validate(etree.fromstring(text)) == (code is None)


@pytest.mark.parametrize(("text", "code"), CASES)
def test_xmlschema_agrees(text, code):
    assert pytest.importorskip("xmlschema").XMLSchema(XSD).is_valid(text) == (code is None)
