"""How labels are spelled."""

import pytest

import fsmxml
from fsmxml import build
from fsmxml.build import B, Q, Z, integers, letters, product, series, symbols
from tests._toolkit.pictures.samples import Drawn, boolean
from tests.support.outside import needs

pytestmark = needs("dot")

AB = letters("ab")
TWO = product(AB, letters("xy"))


@pytest.mark.parametrize(
    ("weights", "monoid", "text", "shown"),
    [
        (B, AB, "1", "ε"),
        (B, AB, "0", "∅"),
        (B, AB, "{1}a", "a"),
        (B, AB, "(a+1)*.b", "(a + ε)*b"),
        (B, AB, "(ab)*", "(ab)*"),
        (B, AB, "(a*)*", "(a*)*"),
        (Z, AB, "{-2}a", "⟨-2⟩a"),
        (Z, AB, "{2}(a+b)", "⟨2⟩(a + b)"),
        (Z, AB, "a{2}.b", "a⟨2⟩·b"),
        (Q, AB, "({1/2}a)*", "(⟨1/2⟩a)*"),
        (build.min_plus(Z), AB, "{0}a+{+oo}b", "⟨0⟩a + ⟨∞⟩b"),
        (B, TWO, "(a,x)", "a|x"),
        (B, TWO, "(1,xy)", "ε|xy"),
        (B, TWO, "1", "ε|ε"),
        (B, TWO, "(a,x).(b,y)*", "(a|x)(b|y)*"),
        (Z, TWO, "{3}(a,x)", "⟨3⟩a|x"),
        (series(B, letters("xy")), AB, "{x+y}a", "a|(x + y)"),
        (series(B, letters("xy")), AB, "a", "a|ε"),
        (B, integers([1, 12]), "1#12", "1 12"),
        (B, integers([1, 12]), "1.12", "1·12"),
    ],
)
def test_expressions(weights, monoid, text, shown):
    label = fsmxml.parse_expression(text, build.value_type(weights, monoid)).expression
    automaton = build.AutomatonBuilder(weights, monoid).transition("p", "q", label).build()
    assert Drawn(automaton).arrows == {("p", "q", shown)}


@pytest.mark.parametrize(
    ("word", "shown"),
    [(["ε"], "'ε'"), ([","], "','"), (["a|b"], "'a|b'"), ([" "], "␣"), (["\n"], "\\n")],
)
def test_a_letter_is_not_mistaken_for_a_sign(word, shown):
    automaton = build.AutomatonBuilder(B, symbols()).transition("p", "q", word).build()
    assert Drawn(automaton).arrows == {("p", "q", shown)}


def test_a_graph_with_no_words_shows_only_weights():
    builder = build.AutomatonBuilder(build.min_plus(Z), build.unit())
    automaton = builder.transition("p", "q", weight=4).transition("q", "p").build()
    assert Drawn(automaton).arrows == {("p", "q", "4"), ("q", "p", "0")}


def test_a_long_list_is_broken_into_lines_and_loses_nothing():
    alphabet = "abcdefghijklmnopqrstuvwxyz"
    drawn = Drawn(boolean().transitions(("p", "q", c) for c in alphabet).build())
    assert drawn.arrows == {("p", "q", ", ".join(alphabet))}
    assert "\\n" in drawn.edge("p", "q")["label"]


def test_a_deep_label_is_cut_with_a_note():
    label = fsmxml.parse_expression("+".join("a" * 2000), build.value_type(B, AB)).expression
    automaton = build.AutomatonBuilder(B, AB).transition("p", "q", label).build()
    with pytest.warns(fsmxml.ConversionWarning, match="cut after 1,000"):
        ((_, _, shown),) = Drawn(automaton).arrows
    assert shown.startswith("a + a") and shown.endswith("…")
