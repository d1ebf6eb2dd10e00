"""What each figure of the 0.4 report shows, in files of our own."""

import math
import string

import pytest

import fsmxml
from fsmxml.model import TransitionType
from tests._toolkit.formats.old_xml.files import Z, arc, automaton, codes, monoid, old, support
from tests.support.weights import word_tuples

IMPLICIT = '<monoid type="free" generators="letters"><generator range="implicitAlphabet"/></monoid>'
BOOLEAN = '<semiring set="B" operations="classical"/>'
SOME_B = "".join(
    arc(f'label="{letter}"', "", source, target)
    for source, letter, target in ["pap", "pbp", "pbq", "qaq", "qbq"]
)


def letters_of(free):
    return [each.value for each in free.generators]


@pytest.mark.parametrize("type_", [IMPLICIT + BOOLEAN, IMPLICIT, BOOLEAN, "", None])
def test_figures_1_2_and_11_words_with_a_b_under_the_default_type(type_):
    found = automaton(old(SOME_B, type_))
    for (word,) in word_tuples(["ab"], 5):
        assert fsmxml.evaluate(found, word) is ("b" in word)
    assert set(letters_of(found.value_type.monoid)) == set(string.ascii_letters + string.digits)


@pytest.mark.parametrize(
    ("root", "type_"),
    [
        ("automaton", f'<monoid type="product">{IMPLICIT * 2}</monoid>{BOOLEAN}'),
        ("transducer", None),
    ],
)
def test_figures_3_and_4_the_quotient_by_three(root, type_):
    arcs = "".join(
        arc(f'in="{bit}" out="{(2 * rest + bit) // 3}"', "", rest, (2 * rest + bit) % 3)
        for rest in range(3)
        for bit in range(2)
    )
    states = "".join(f'<state name="{rest}"/>' for rest in range(3))
    found = automaton(old(arcs, type_, states, '<initial state="0"/><final state="0"/>', root=root))
    evaluator = fsmxml.Evaluator(found)
    for number in range(32):
        outputs = [n for n in range(32) if evaluator(f"{number:05b}", f"{n:05b}")]
        assert outputs == ([number // 3] if number % 3 == 0 else [])


def test_figure_5_an_alphabet_restricts_the_labels():
    assert letters_of(automaton(old(SOME_B, monoid("ab"))).value_type.monoid) == ["a", "b"]
    assert codes(old(arc('label="c"'), monoid("ab"))) == ["unknown-letter"]


def test_figure_6_digits_and_an_identity_symbol():
    attributes = 'generators="digits" type="free" identitySymbol="e"'
    found = automaton(old(arc('label="e"') + arc('label="1"'), monoid("01", attributes)))
    assert support(found, ["01"], 2) == {"": True, "1": True}
    assert found.value_type.monoid.gen_sort == "digits"
    assert found.value_type.monoid.writing_data.identity_sym == "e"
    assert codes(old("", monoid("0x", attributes))) == ["generator-sort"]


def test_figure_7_in_z_the_same_content_counts():
    found = automaton(old(SOME_B, Z))
    for (word,) in word_tuples(["ab"], 5):
        assert fsmxml.evaluate(found, word) == word.count("b")


@pytest.mark.parametrize(
    ("operations", "weight", "zero"),
    [
        ("classical", 2 * 3 + 2 * 7, 0),
        ("numerical", 2 * 3 + 2 * 7, 0),
        ("minPlus", 5, math.inf),
        ("tropicalMin", 5, math.inf),
        ("maxPlus", 9, -math.inf),
        ("tropicalMax", 9, -math.inf),
        ("minMax", 3, math.inf),
    ],
)
@pytest.mark.parametrize("numbers", "NZR")
def test_the_semirings(numbers, operations, weight, zero):
    arcs = arc('label="a" weight="3"') + arc('label="(7 a)"')
    ends = '<initial state="p" weight="2"/><final state="q"/>'
    found = automaton(
        old(arcs, f'<semiring set="{numbers}" operations="{operations}"/>', ends=ends)
    )
    assert (fsmxml.evaluate(found, "a"), fsmxml.evaluate(found, "b")) == (weight, zero)


@pytest.mark.parametrize("tags", ["numericalSemiring", 'semiring set="ratSeries"'])
def test_figure_8_binary_addition_with_series_weights(tags):
    digits = 'generators="digits" type="free"'
    inner = monoid("01", digits) + BOOLEAN
    type_ = f"{monoid('012', digits)}<{tags}>{inner}</{tags.split()[0]}>"
    arcs = "".join(
        arc(f'in="{digit}" out="{(carry + digit) % 2}"', "", "pq"[carry], "pq"[carry + digit > 1])
        for carry in range(2)
        for digit in range(3)
    )
    ends = r'<initial state="p"/><final state="p" out="0"/><final state="q" out="\1"/>'
    found = automaton(old(arcs, type_, ends=ends))
    assert found.value_type.semiring.type == "series"
    evaluator = fsmxml.Evaluator(found)
    for x in range(8):
        for y in range(8):
            columns = [str((x >> n & 1) + (y >> n & 1)) for n in range(3)]  # the lowest first
            sums = [n for n in range(16) if evaluator(columns, f"{n:04b}"[::-1])]
            assert sums == [x + y]


def test_figure_9_labels_as_elements():
    def weights(body, length):
        text = old(arc("", f"<label>{body}</label>"), monoid("abc") + Z)
        return support(automaton(text), ["abc"], length)

    a, b, c = (f'<word value="{letter}"/>' for letter in "abc")
    assert weights(a, 3) == {"a": 1}
    starred = weights(f'<star><sum><word value="a" weight="3"/>{b}</sum></star>', 3)
    assert starred == {"".join(w): 3 ** w.count("a") for (w,) in word_tuples(["ab"], 3)}
    nested = f"<sum>{a}<product>{b}<product>{a}{c}</product></product></sum>"
    assert weights(nested, 4) == {"a": 1, "bac": 1}


def test_figure_10_a_session():
    automata = "".join(
        old(arc(f'label="{x}"'), None).replace("<automaton>", f'<automaton name="{x}">')
        for x in "xyz"
    )
    found = fsmxml.loads(f'<session name="three">{automata}</session>').automata
    assert [(a.name, support(a, ["xyz"], 1)) for a in found] == [(x, {x: True}) for x in "xyz"]
    assert {a.drawing_data.extra_attributes["sessionName"] for a in found} == {"three"}


def test_figures_12_and_14_a_state_overrides_one_drawing_property():
    first = '<geometry x="-7" y="1"/><drawing stateFillColor="grey" stateLineStyle="dotted"/>'
    states = '<state name="p"/><state name="q"><drawing stateFillColor="teal"/></state>'
    found = automaton(old(arc(), None, states, first=first, root="transducer"))
    assert [state.drawing_data.extra_attributes for state in found.states] == [
        {"stateFillColor": "grey", "stateLineStyle": "dotted"},
        {"stateFillColor": "teal", "stateLineStyle": "dotted"},
    ]
    assert found.transitions[0].drawing_data is None
    assert [state.geometric_data for state in found.states] == [None, None]


def test_figure_13_an_offset_positions_and_a_shape():
    states = "".join(
        f'<state name="{name}"><geometry x="{x}" y="0.5"/></state>'
        for name, x in [("p", 1), ("q", 4)]
    )
    arcs = arc('label="a"', '<geometry transitionType="arcL"/>')
    found = automaton(old(arcs, None, states, first='<geometry x="-3" y="-6"/>'))
    placed = [each.geometric_data for each in (found, *found.states)]
    assert [(each.x, each.y) for each in placed] == [(-3, -6), (1, 0.5), (4, 0.5)]
    assert found.transitions[0].geometric_data.transition_type is TransitionType.ARC_L
