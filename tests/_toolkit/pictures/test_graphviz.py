"""DOT and the pictures that Graphviz makes of it."""

import pytest
from lxml import etree

import fsmxml
from fsmxml import build
from tests._toolkit.pictures.samples import (
    AWKWARD,
    EXAMPLES,
    Drawn,
    awkward,
    boolean,
    example,
    output,
)
from tests.support import ROOT
from tests.support.command import run
from tests.support.outside import corpus_cases, needs

pytestmark = needs("dot")


def texts_of(svg):
    return [each.text for each in etree.fromstring(svg.encode()).iter("{*}text")]


def test_conventions():
    builder = boolean().transitions([("p", "q", "a"), ("q", "r", ""), ("p", "q", "b")])
    drawn = Drawn(builder.initial("p").final("r").final("q", shape="arrow").build())
    assert drawn.arrows == {(None, "p", ""), ("p", "q", "a, b"), ("q", "r", "ε"), ("q", None, "")}
    assert [drawn.states[s]["shape"] for s in "pqr"] == ["circle", "circle", "doublecircle"]
    assert drawn.at("p").real < drawn.at("q").real < drawn.at("r").real


def test_weights_of_initial_and_final_states_show():
    builder = build.AutomatonBuilder(build.Z, build.letters("a"))
    drawn = Drawn(builder.initial("p", 2).final("p", 3).final("q", 4, shape="circle").build())
    assert drawn.arrows == {(None, "p", "⟨2⟩"), ("p", None, "⟨3⟩"), ("q", None, "⟨4⟩")}
    assert drawn.states["q"]["shape"] == "doublecircle"
    assert drawn.edge("q", None)["color"] == "transparent"


def test_transitions_that_are_drawn_differently_are_not_merged():
    builder = boolean().transition("p", "q", "a").transition("p", "q", "b", shape="ArcL")
    builder.transition("p", "q", "c", shape="ArcR")
    builder.transition("p", "q", "d", drawing={"strokeColor": "red"})
    assert {text for *_, text in Drawn(builder.build()).arrows} == {"a, b", "c", "d"}


def test_colours_are_inherited_and_overridden():
    automaton = boolean().state("p").state("q", drawing={"fillColor": "#Fc0"}).build()
    automaton.drawing_data = fsmxml.model.DrawingData(extra_attributes={"stateFillColor": "Navy"})
    p, q = Drawn(automaton).states.values()
    assert (p["fillcolor"], p["fontcolor"], q["fillcolor"]) == ("#000080", "white", "#ffcc00")


@pytest.mark.parametrize("format", ["dot", "svg", "tikz", "pstricks", "html", "vcg", "davinci"])
@pytest.mark.parametrize("attribute", ["fillColor", "strokeColor", "strokeWidth", "stateLineStyle"])
def test_a_style_that_is_not_understood_is_left_out(format, attribute):
    automaton = boolean().state("p", drawing={attribute: "".join(AWKWARD)}).build()
    with pytest.warns(fsmxml.ConversionWarning, match=f"{attribute}=.* is not understood"):
        written = fsmxml.dumps(automaton, format=format)
    assert written == fsmxml.dumps(boolean().state("p").build(), format=format)


def test_text_stays_text():
    assert sorted(texts_of(fsmxml.dumps(awkward(), format="svg"))) == sorted(2 * AWKWARD)
    assert list(Drawn(awkward()).states) == AWKWARD


@pytest.mark.parametrize(
    ("kind", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("ps", b"%!PS")]
)
def test_the_extension_chooses_the_format(kind, start, tmp_path):
    assert run("convert", EXAMPLES / "binary.xml", tmp_path / f"a.{kind}").exit_code == 0
    assert (tmp_path / f"a.{kind}").read_bytes().startswith(start)


@needs("ps2pdf", "pdftotext")
def test_postscript_has_the_empty_word(tmp_path):
    fsmxml.dump(boolean().transition("p", "q").build(), tmp_path / "a.ps")
    output("ps2pdf", "a.ps", cwd=tmp_path)
    assert sorted(output("pdftotext", "a.pdf", "-", cwd=tmp_path).split()) == ["p", "q", "ε"]


def test_an_expression_is_drawn_as_its_automaton():
    expression = fsmxml.parse_expression("a.b", build.value_type(build.B, build.letters("ab")))
    with pytest.warns(fsmxml.ConversionWarning, match="drawn as an automaton"):
        assert sorted(text for *_, text in Drawn(expression).arrows) == ["", "a", "b"]


def test_an_automaton_with_no_states_is_an_empty_picture():
    assert texts_of(fsmxml.dumps(boolean().build(), format="svg")) == []


@pytest.mark.parametrize("name", ["even", "thirds"])
def test_a_picture_in_the_manual_is_of_its_example_and_has_its_own_ground(name):
    stored = (ROOT / "docs" / "images" / f"{name}.svg").read_text("utf-8")
    assert sorted(texts_of(stored)) == sorted(texts_of(fsmxml.dumps(example(name), format="svg")))
    assert next(etree.fromstring(stored.encode()).iter("{*}polygon")).get("fill") == "white"


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsmxml", lambda each: each["valid"]))
def test_every_state_and_transition_of_the_corpus_is_drawn(path, expected):
    for automaton in fsmxml.load(path).automata:
        svg = etree.fromstring(fsmxml.dumps(automaton, format="svg").encode())
        titles = [each.text for each in svg.iter("{*}title")][1:]
        parts = {title for title in titles if "_" not in title}  # all but open ends
        pairs = {(each.source, each.target) for each in automaton.transitions}
        assert sum("->" in title for title in parts) == len(pairs)
        assert sum("->" not in title for title in parts) == len(automaton.states)
