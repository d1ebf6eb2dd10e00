"""Writing 0.4: the behaviour is kept, or ConversionError says why it cannot be."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import fsmxml
from fsmxml import model
from tests._toolkit.formats.old_xml.constraints import violations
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
    quietly,
    support,
    with_label,
    written,
)


def test_the_text():
    arcs = arc('in="a" out="xy" weight="2"') + arc('in="a+b"', target="p")
    text = written(automaton(old(arcs, PRODUCT.replace('"Z"', '"Z" operations="tropicalMin"'))))
    free = 'type="free" generatorType="letters"'
    expected = f"""<automaton xmlns="http://vaucanson.lrde.epita.fr">
      <labelType>
        <monoid type="product">{monoid("ab", free)}{monoid("xy", free)}</monoid>
        <semiring set="Z" operations="minPlus"/>
      </labelType>
      <content>
        <states><state name="p"/><state name="q"/></states>
        <transitions>
          <transition src="p" dst="q" in="a" out="xy" weight="2"/>
          <transition src="p" dst="p">
            <in><sum><word value="a"/><word value="b"/></sum></in>
          </transition>
          <initial state="p"/><final state="q"/>
        </transitions>
      </content>
    </automaton>"""
    assert etree.canonicalize(text, strip_text=True) == etree.canonicalize(
        expected, strip_text=True
    )


@pytest.mark.parametrize(
    "text",
    [
        old(arc('label="a"'), None),
        old(arc('in="a" out="x+y"'), SERIES),
        old(arc('label="1"'), BITS, ends=r'<initial state="p" label="\1"/>'),
        old(arc('weight="2"'), f'<monoid type="unit"/>{Z}'),
        old(arc('label="(a,x)"'), monoid(["(a,x)", r"(\\,\))"], 'generators="pair"')),
        old(arc(r'label="\ \&#9;\+\\&lt;\ "'), '<monoid><generator range="ascii"/></monoid>'),
        old(arc('label="a"'), monoid("ab", 'identitySymbol="eps"')),
        old(
            arc("", '<geometry transitionType="loop" labelPosition="33.3"/>', target="p"),
            states='<state name="p" label="&quot;&lt;" number="-1"><geometry x="1e-7"/></state>',
            ends='<final state="p"><geometry typeShowing="circle"/><drawing arcAngle="2"/></final>',
            first='<geometry x="1" y="2"/><drawing arcAngle="1" stateLineStyle="dotted"/>',
        ),
        f"<session>{old()}{old(arc(), PRODUCT)}</session>",
        "<session/>",
    ],
)
def test_what_was_read_comes_back_equal(text):
    document = fsmxml.loads(text)
    assert codes(written(document)) == []
    assert fsmxml.loads(written(document)) == document


def expressions(atoms, weights):
    def grown(inner):
        return st.one_of(
            st.builds("({}+{})".format, inner, inner),
            st.builds("({}.{})".format, inner, inner),
            st.builds("({}.{})*".format, st.just(atoms[0]), inner),
            st.builds("({{{}}}{})".format, st.sampled_from(weights), inner),
            st.builds("({}{{{}}})".format, inner, st.sampled_from(weights)),
        )

    return st.recursive(st.sampled_from(atoms), grown, max_leaves=5)


@pytest.mark.parametrize(
    ("type_", "alphabets", "atoms", "weights"),
    [
        (AB, ["ab"], ["a", "ba", "1", "0"], ["2", "-1"]),
        (BITS, ["01"], ["1", "0", "10", "e", "z"], ["1", "0", "3"]),
        (PRODUCT, ["ab", "xy"], ["(a,1)", "(b,x)", "(1,y)", "1", "0"], ["2", "-1"]),
        (SERIES, ["ab", "xy"], ["a", "b", "1", "0"], ["x", "{2}y+1", "y*"]),
    ],
    ids=["letters", "digits", "product", "series"],
)
@given(data=st.data())
def test_any_label_keeps_its_weights(type_, alphabets, atoms, weights, data):
    kind = data.draw(st.sampled_from(["transitions", "initials", "finals"]))
    original = with_label(type_, data.draw(expressions(atoms, weights)), kind)
    original.reading_dir = data.draw(st.sampled_from([None, model.ReadingDir.RIGHT]))
    text = quietly(original)
    assert codes(text) == violations(text) == []
    assert support(automaton(text), alphabets, 3) == support(original, alphabets, 3)


def test_a_label_that_ties_the_tapes_together_is_spelled_out():
    with pytest.warns(fsmxml.ConversionWarning, match="needs the tapes apart"):
        text = written(with_label(PRODUCT, "(a,x)*"))
    assert support(automaton(text), ["ab", "xy"], 4) == {"|": 1, "a|x": 1, "aa|xx": 1}
    with pytest.raises(fsmxml.ConversionError, match="no star"):
        written(with_label(PRODUCT, "((a,x)+1)*"))


def test_reading_from_the_right():
    original = replace(with_label(AB, "{2}(ab)"), reading_dir=model.ReadingDir.RIGHT)
    with pytest.warns(fsmxml.ConversionWarning, match="reversed"):
        assert support(automaton(written(original)), ["ab"], 2) == {"ba": 2}


def test_an_expression_becomes_an_automaton():
    expression = fsmxml.parse_expression("{2}1+a.b", automaton(old()).value_type)
    with pytest.warns(fsmxml.ConversionWarning, match="only automata"):
        assert support(automaton(written(expression)), ["ab"], 2) == {"": 2, "ab": 1}


def test_both_tapes_in_the_weights():
    type_ = f'<monoid type="unit"/><numericalSemiring>{PRODUCT}</numericalSemiring>'
    text = written(automaton(old(arc('out="(2 (a,x))"'), type_)))
    assert support(automaton(text), ["ab", "xy"], 2) == {"a|x": 2}


def test_an_identity_symbol_that_is_a_word_is_left_out():
    original = with_label(AB, "ab")
    original.value_type.monoid.writing_data = model.MonoidWritingData(identity_sym="ab")
    with pytest.warns(fsmxml.ConversionWarning, match="symbols of writingData"):
        assert support(automaton(written(original)), ["ab"], 2) == {"ab": 1}


def test_lost_decoration_is_named():
    original = with_label(AB, "a")
    original.transitions[0].geometric_data = model.TransitionGeometry(
        transition_type=model.TransitionType.EDGE_R, label_dist=2, extra_attributes={"w": "1"}
    )
    with pytest.warns(fsmxml.ConversionWarning, match="side of a line .* `labelDist`, `w`"):
        assert '<geometry transitionType="line"/>' in written(original)


@pytest.mark.parametrize(
    ("before", "after", "reason"),
    [
        ('set="Z"', 'set="C"', "lacks the set C"),
        ('"Z" operations="classical"', '"B" operations="field"', "lacks the operations field"),
        ('"Z" operations="classical"', '"R" operations="log"', "lacks the operations log"),
        ('"enum"', '"set"', "not listed"),
    ],
)
def test_a_type_that_0_4_lacks(before, after, reason, tmp_path):
    document = fsmxml.loads(fsmxml.dumps(fsmxml.loads(old())).replace(before, after))
    with pytest.raises(fsmxml.ConversionError, match=reason):
        fsmxml.dump(document, tmp_path / "out.xml", dialect="0.4")
    assert not list(tmp_path.iterdir())


def test_long_letters_and_three_tapes():
    with pytest.raises(fsmxml.ConversionError, match="is one character"):
        text = fsmxml.dumps(fsmxml.loads(old())).replace('"letters"', '"symbols"')
        written(fsmxml.loads(text.replace('value="b"', 'value="+Noun"')))
    three = f"{PRODUCT.removesuffix(Z)}<numericalSemiring>{AB}</numericalSemiring>"
    with pytest.raises(fsmxml.ConversionError, match="at most 2 tapes"):
        written(automaton(old("", three)))
