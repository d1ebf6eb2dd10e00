"""What Jupyter is given."""

import pytest
from lxml import etree

import fsmxml
from fsmxml import build
from tests._toolkit.pictures.samples import boolean, example
from tests.support.outside import needs


def summary(obj):
    ((kind, text),) = obj._repr_mimebundle_().items()
    assert kind == "text/plain" and text.startswith(str(obj))
    return text


@needs("dot")
def test_an_automaton_shows_as_its_picture():
    svg = example("binary")._repr_mimebundle_()["image/svg+xml"]
    assert "⟨2⟩0, ⟨2⟩1" in etree.fromstring(svg.encode()).itertext()


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("({2}a+1)*", r"$(\langle 2\rangle a+{}\varepsilon )^{*}$"),
        ("$", r"$\unicode{x24}$"),
        ("<", r"$\unicode{x3C}$"),
    ],
)
def test_an_expression_shows_as_its_formula(text, formula):
    expression = fsmxml.parse_expression(text, build.value_type(build.Z, build.letters("a$<")))
    assert expression._repr_mimebundle_()["text/latex"] == formula


def test_what_is_too_large_shows_as_a_summary():
    many_states = boolean().transitions((n, n, "a") for n in range(101)).build()
    many_transitions = boolean().transitions([(0, 0, "a")] * 301).build()
    for automaton in (many_states, many_transitions):
        assert "more than 100 states or 300 transitions" in summary(automaton)
    type_ = build.value_type(build.B, build.letters("a"))
    assert "too long" in summary(fsmxml.parse_expression("+".join("a" * 2000), type_))


def test_without_graphviz_the_summary_says_how_to_get_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "install graphviz" in summary(example("thirds"))


def test_an_invalid_automaton_shows_as_a_summary():
    automaton = example("thirds")
    automaton.transitions[0].target = "nowhere"
    assert "nowhere" in summary(automaton)
    automaton.structure = None
    assert "invalid" in summary(automaton)
