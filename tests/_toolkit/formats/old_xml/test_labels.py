"""What labels, types and states mean. Each weight is worked out from the expression."""

import string

import pytest

import fsmxml
from tests._toolkit.formats.old_xml.files import (
    AB,
    BITS,
    PRODUCT,
    SERIES,
    Z,
    arc,
    automaton,
    codes,
    monoid,
    old,
    product,
    support,
)

A, B, X = (f'<word value="{letter}"/>' for letter in "abx")


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("", {"": 1}),
        ("1", {"": 1}),
        ("  ab ", {"ab": 1}),
        ("a+b+a", {"a": 2, "b": 1}),
        ("a + b . a", {"a": 1, "ba": 1}),
        ("(2 a)+(-3 b)", {"a": 2, "b": -3}),
        ("2 a+3 b", {"a": 2, "b": 3}),
        ("(3 a+b)*", {"": 1, "a": 3, "b": 1, "aa": 9, "ab": 3, "ba": 3, "bb": 1}),
        ("2 a*", {"": 2, "a": 2, "aa": 2}),
        ("(2 (a+b))", {"a": 2, "b": 2}),
        ("(2 3 a)", {"a": 6}),
        ("(a 5)", {"a": 5}),
        ("(4 1)", {"": 4}),
        ("a(1+b)", {"a": 1, "ab": 1}),
        ("(2 a) (3 b)", {"ab": 6}),
        ("ab*", {"a": 1, "ab": 1}),
        ("(ab)*", {"": 1, "ab": 1}),
    ],
)
def test_text(text, weights):
    assert support(automaton(old(arc(f'label="{text}"'))), ["ab"], 2) == weights


@pytest.mark.parametrize(
    ("text", "on_transition", "on_final"),
    [
        ("1", {"1": 1}, {"": 1}),
        ("(2 1)", {"1": 2}, {"": 2}),
        (r"\1", {"1": 1}, {"1": 1}),
        (r"(2 \0)+\1\0", {"0": 2, "10": 1}, {"0": 2, "10": 1}),
        ("10+0.1", {"10": 1, "01": 1}, {"10": 1, "0": 1}),
    ],
)
def test_a_bare_1_where_it_is_a_letter(text, on_transition, on_final):
    assert support(automaton(old(arc(f'label="{text}"'), BITS)), ["01"], 2) == on_transition
    ends = f'<initial state="p"/><final state="p" label="{text}"/>'
    assert support(automaton(old("", BITS, ends=ends)), ["01"], 2) == on_final


@pytest.mark.parametrize(
    ("attributes", "children", "weights"),
    [
        ('weight="2"', f"<label>{A}</label>", {"a": 2}),
        ('label="(2 a)" weight=" 3 "', "", {"a": 6}),
        ('in="a" out="" label="" weight=""', "", {"a": 1}),
        ("", '<label><identity weight="7"/></label>', {"": 7}),
        ("", '<label><word value=""/></label>', {"": 1}),
        ("", '<label><word value=" ab "/></label>', {"ab": 1}),
        ("", f'<label><sum><zero weight="2"/>{A}</sum></label>', {"a": 1}),
        ("", f'<label><star weight="2">{A}</star></label>', {"": 2, "a": 2, "aa": 2}),
        ("", f'<label><sum leftWeight="2" rightWeight="3">{A}{B}</sum></label>', {"a": 6, "b": 6}),
    ],
)
def test_attributes_and_elements(attributes, children, weights):
    assert support(automaton(old(arc(attributes, children))), ["ab"], 2) == weights


@pytest.mark.parametrize("type_", [PRODUCT, SERIES], ids=["product", "series"])
@pytest.mark.parametrize(
    ("attributes", "children", "weights"),
    [
        ("", "", {"|": 1}),
        ('in="ab"', "", {"ab|": 1}),
        ('in="1" out="x"', "", {"|x": 1}),
        ('in="a" out="xy" weight="3"', "", {"a|xy": 3}),
        ('in="a+b" out="(2 x)+1"', "", {"a|x": 2, "b|x": 2, "a|": 1, "b|": 1}),
        ('in="a"', f"<out><star>{X}</star></out>", {"a|": 1, "a|x": 1, "a|xx": 1}),
        ("", f'<out>{X}</out><in><word value="b" weight="5"/></in>', {"b|x": 5}),
    ],
)
def test_in_and_out(type_, attributes, children, weights):
    assert support(automaton(old(arc(attributes, children), type_)), ["ab", "xy"], 3) == weights


@pytest.mark.parametrize(
    ("type_", "attributes", "children", "weights"),
    [
        (PRODUCT, 'label="(a,x)+(2 (b, 1))"', "", {"a|x": 1, "b|": 2}),
        (PRODUCT, 'label="((a,)(,y))"', "", {"a|y": 1}),
        (PRODUCT, "", '<label><word value="(ab,y)"/></label>', {"ab|y": 1}),
        (SERIES, 'label="a" out="x"', "", {"a|x": 1}),
        (SERIES, 'label="a" weight="x+y"', "", {"a|x": 1, "a|y": 1}),
        (SERIES, 'label="(xy a)+(2 b)"', "", {"a|xy": 1, "b|": 2}),
        (SERIES, "", f'<in><sum leftWeight="x" rightWeight="y">{A}<zero/></sum></in>', {"a|xy": 1}),
    ],
)
def test_label_in_a_transducer(type_, attributes, children, weights):
    assert support(automaton(old(arc(attributes, children), type_)), ["ab", "xy"], 3) == weights


def test_labels_that_differ_only_slightly_are_not_shared():
    weighted = '<word value="a" weight="2"/>'
    elements = [f"<in>{A}</in>", f"<out>{A}</out>", f"<in>{weighted}</in>", f"<in>{A}</in>"]
    text = old("".join(arc("", each) for each in elements), product("a", "a") + Z)
    assert support(automaton(text), ["a", "a"], 2) == {"a|": 4, "|a": 1}


def test_in_and_out_on_the_ends():
    ends = '<initial state="p" out="y"/><final state="p" in="b" out="x" weight="2"/>'
    assert support(automaton(old("", PRODUCT, ends=ends)), ["ab", "xy"], 3) == {"b|yx": 2}


def test_an_identity_symbol_is_a_whole_word_and_holds_for_the_factors():
    type_ = f'<monoid identitySymbol="ab">{monoid("ab")}{monoid("xy")}</monoid>'
    found = automaton(old(arc('in="ab+aba" out="ab"'), type_))
    assert support(found, ["ab", "xy"], 3) == {"|": True, "aba|": True}


@pytest.mark.parametrize(
    ("generators", "letters"),
    [
        ('<generator range="digits"/>', string.digits),
        ('<generator range="digits"/><generator value="7"/><generator value="x"/>', "0123456789x"),
        (
            '<generator range="implicitAlphabet"/><generator range="digits"/>',
            string.ascii_letters + string.digits,
        ),
        ('<generator range="ascii"/>', set(string.printable + "\x7f") - set("\v\f")),
    ],
)
def test_ranges(generators, letters):
    found = automaton(old("", f"<monoid>{generators}</monoid>")).value_type.monoid
    assert sorted(each.value for each in found.generators) == sorted(letters)


def test_operators_as_letters():
    arcs = "".join(arc(f'label="{text}"') for text in ("+", " ", r"a\*", "\\"))
    arcs += arc("", '<label><word value="(\\"/></label>')
    found = automaton(old(arcs, '<monoid><generator range="ascii"/></monoid>'))
    assert support(found, ["+ a*(\\"], 2).keys() == {"+", " ", "a*", "\\", "(\\"}


def test_pairs_as_letters():
    type_ = monoid(["(a,x)", "(b,y)"], 'generators="pair"') + Z
    found = automaton(old(arc('label="(2 (a,x)(b,y))"'), type_))
    assert fsmxml.evaluate(found, [("a", "x"), ("b", "y")]) == 2
    assert fsmxml.evaluate(found, [("a", "x")]) == 0


def test_the_unit_monoid():
    found = automaton(old(arc('weight="3"') + arc('label="(4 1)"'), f'<monoid type="unit"/>{Z}'))
    assert fsmxml.evaluate(found) == 7


def test_a_weight_is_upgraded_to_the_spelling_that_vaucanson_reads():
    text = old(arc('label="a" weight=".5"') + arc('label="(1/4 a)"'), '<semiring set="R"/>')
    assert codes(text) == []
    found = automaton(text)
    assert (fsmxml.evaluate(found, "a"), fsmxml.validate(found).diagnostics) == (0.75, ())


def test_states():
    label = f"<label><sum>{A}<star>{B}</star></sum></label>"
    states = f'<state name="p" label="start" number=" 4 "/><state name="q">{label}</state>'
    found = automaton(old("", AB, states)).states
    assert [(x.id, x.name, x.key) for x in found] == [("p", "start", 4), ("q", "a+b*", None)]


@pytest.mark.parametrize("tag", ["type", "label_type"])
def test_the_forms_of_0_3_draw_no_warning(tag):
    text = f"""<transducer xmlns="http://vaucanson.lrde.epita.fr">
      <{tag}><monoid generatorType="letters" type="product">
        {monoid("ab", 'generatorType="letters"')}{monoid("xy")}
      </monoid></{tag}>
      <content>
        <states><state name="p"/></states>
        <transitions><transition src="p" dst="p" in="a" out="y"/></transitions>
        <initials><initial state="p" label="1"/></initials>
        <finals><final state="p" label=""/></finals>
      </content>
    </transducer>"""
    assert codes(text) == []
    assert support(automaton(text), ["ab", "xy"], 3) == {"|": True, "a|y": True}
