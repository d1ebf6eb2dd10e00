"""What is written as 0.4 is what the XSD of 0.4 takes."""

import re

import pytest
from hypothesis import given, settings

import fsmxml
from fsmxml import model
from tests._toolkit.formats.old_xml.constraints import NAMESPACE, violations
from tests._toolkit.formats.old_xml.files import (
    AB,
    Z,
    arc,
    automaton,
    monoid,
    old,
    quietly,
    support,
    with_label,
    written,
)
from tests.support.documents import automata

A = '<word value="a"/>'
X = '<geometry x="1"/>'


def namespaced(text):
    return text.replace("<automaton>", f'<automaton xmlns="{NAMESPACE}">')


def labelled(body):
    return old(arc("", f"<label>{body}</label>"))


BREAKING = {
    "monoid has generators": old("", monoid("ab", 'generators="letters"') + Z),
    "generator has range": old("", f'<monoid><generator range="digits"/></monoid>{Z}'),
    "automaton holds content": old("", None),
    "labelType holds semiring monoid": old("", Z + monoid("ab")),
    "sum has weight": labelled(f'<sum weight="2">{A}{A}</sum>'),
    "zero has weight": labelled(f'<sum>{A}<zero weight="2"/></sum>'),
    "transition holds label geometry": old(
        arc("", f'<label>{A}</label><geometry labelPosition="5"/>')
    ),
    "automaton holds geometry labelType content": old(first=X),
    "transitions holds final transition initial": old(
        '<final state="q"/>' + arc(), ends='<initial state="p"/>'
    ),
    "drawing has colour": old(arc("", '<drawing colour="red"/>')),
    "x is 1e-7": old(states='<state name="p"><geometry x="1e-7"/></state><state name="q"/>'),
}


@pytest.mark.parametrize("violation", BREAKING)
def test_what_only_the_report_allows_is_read_and_then_written_for_the_xsd(violation):
    text = namespaced(BREAKING[violation])
    assert [each.strip() for each in violations(text)] == [violation]
    again = quietly(automaton(text))
    assert violations(again) == []
    assert support(automaton(again), ["ab"], 2) == support(automaton(text), ["ab"], 2)


@settings(max_examples=120)
@given(automata())
def test_generated_automata(original):
    try:
        text = quietly(original)
    except fsmxml.ConversionError as error:
        assert "0.4 format" in str(error)
    else:
        assert violations(text) == []
        assert {each.id for each in original.states} <= {x.id for x in automaton(text).states}


@pytest.mark.parametrize(
    ("label", "markup"),
    [
        ("a+{2}(a+b)", '<sum leftWeight="2">'),
        ("a+(a.b){3}", '<product rightWeight="3">'),
        ("a+{2}(a*{3})", '<star rightWeight="3" leftWeight="2">'),
        ("a+{2}({3}b)", '<identity weight="2"/><word value="b" weight="3"/>'),
        ("a+{2}0", "<zero/>"),
    ],
)
def test_where_weights_stand(label, markup):
    assert markup in re.sub(r"\n *", "", written(with_label(AB, label)))


def test_rationals_both_ways():
    found = automaton(old(arc('label="(1/2 a)" weight="2/3"'), monoid("a") + '<semiring set="Q"/>'))
    assert str(fsmxml.evaluate(automaton(written(found)), "a")) == "1/3"


def test_drawing_is_renamed_or_named_as_left_out():
    original = automaton(old(arc()))
    original.states[0].drawing_data = model.DrawingData(
        drawing_class="big", extra_attributes={"fillColor": "red", "strokeWidth": "1e-1"}
    )
    original.transitions[0].drawing_data = model.DrawingData(
        extra_attributes={"strokeColor": "blue", "arcAngle": "30"}
    )
    with pytest.warns(fsmxml.ConversionWarning) as notes:
        text = written(original)
    assert '<drawing stateFillColor="red" stateLineWidth="0.1"/>' in text
    assert '<drawing arcAngle="30"/>' in text
    first, second, third = (str(each.message) for each in notes)
    assert "`fillColor` of a state is written as `stateFillColor`" in first
    assert "`strokeWidth`" in second
    assert "`drawingClass`, `strokeColor`," in third
