"""GraphML as NetworkX reads it, and ``to_networkx``."""

import math
import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given, reject

import fsmxml
from fsmxml import build
from fsmxml.build import AutomatonBuilder, letters, parse
from tests.support import ROOT
from tests.support.documents import automata, regexps

networkx = pytest.importorskip("networkx")
pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")


def through_graphml(item):
    return networkx.parse_graphml(fsmxml.dumps(item, format="graphml"), force_multigraph=True)


def edges(graph):
    return sorted((p, q, data["label"], data["weight"]) for p, q, data in graph.edges(data=True))


BOTH = pytest.mark.parametrize("convert", [through_graphml, fsmxml.to_networkx])


@BOTH
def test_labels_weights_and_positions(convert):
    builder = AutomatonBuilder(build.min_plus(build.R), letters("ab<"), name="a & b")
    builder.state("p", name="</data>\r", key=4, position=(1, -2.5)).initial("p", 1).final("q")
    builder.transition("p", "q", parse("{2}a+{0.5}b")).transition("q", "q", "a<")
    graph = convert(builder.build())
    assert graph.is_directed()
    assert graph.graph.items() >= {"name": "a & b", "set": "R", "operations": "minPlus"}.items()
    p = {"label": "</data>\r", "key": 4, "x": 1, "y": -2.5, "initial_weight": 1}
    assert dict(graph.nodes) == {
        "p": {**p, "initial": True, "final": False},
        "q": {"label": "q", "initial": False, "final": True, "final_weight": 0},
    }
    assert edges(graph) == [("p", "q", "a", 2), ("p", "q", "b", 0.5), ("q", "q", "a<", 0)]
    assert networkx.shortest_path_length(graph, "p", "q", weight="weight") == 0.5


@BOTH
def test_series_weights_become_a_tape(convert):
    builder = AutomatonBuilder(build.series(build.B, letters("x")), letters("a"))
    assert edges(convert(builder.transition(0, 1, "a", "xx").build())) == [("0", "1", "(a,xx)", 1)]


@BOTH
def test_an_expression_becomes_an_automaton(convert):
    graph = convert(build.regexp(build.Z, letters("ab"), parse("{2}a+b")))
    assert [edge[2:] for edge in edges(graph)] == [("a", 2), ("b", 1)]


@pytest.mark.parametrize(
    ("weights", "weight", "data"),
    [
        (build.Z, 2**63 - 1, {"weight": 2**63 - 1}),
        (build.Z, 2**63 + 1, {"weight": 2.0**63, "weight_text": str(2**63 + 1)}),
        (build.Z, 10**400, {"weight_text": str(10**400)}),
        (build.Q, Fraction(1, 4), {"weight": 0.25}),
        (build.Q, Fraction(1, 3), {"weight": 1 / 3, "weight_text": "1/3"}),
        (build.C, 1 + 2j, {"weight_text": "1+2i"}),
        (build.min_max(build.Z), -math.inf, {"weight": -math.inf}),
    ],
    ids=lambda value: str(value)[:20],
)
def test_no_weight_is_lost(weights, weight, data):
    automaton = AutomatonBuilder(weights, letters("a")).transition(0, 1, "a", weight).build()
    assert through_graphml(automaton).edges["0", "1", 0] == {"label": "a", **data}
    assert fsmxml.to_networkx(automaton).edges["0", "1", 0]["weight"] == weight


def test_ids_that_graphml_forbids_become_an_attribute():
    automaton = AutomatonBuilder(build.B, letters("a")).transition('a "b"', "n0", "a").build()
    graph = through_graphml(automaton)
    assert dict(graph.nodes(data="state")) == {"n0": 'a "b"', "n1": "n0"}
    assert edges(graph) == [("n0", "n1", "a", 1)]


def test_what_is_left_out_is_noted():
    builder = AutomatonBuilder(build.B, letters("a")).transition(
        0, 0, "a", shape="Loop", loop_dir=90
    )
    with pytest.warns(fsmxml.ConversionWarning, match="shapes of arrows"):
        fsmxml.dumps(builder.build(), format="graphml")


@given(automata() | regexps())
def test_networkx_reads_every_type(item):
    try:
        expected = fsmxml.to_networkx(item)
    except fsmxml.EvaluationError:
        reject()
    graph = through_graphml(item)
    assert len(graph) == len(expected)
    labels = [sorted(label for *_, label in each.edges(data="label")) for each in (graph, expected)]
    assert labels[0] == labels[1]


def test_only_to_networkx_needs_networkx():
    code = """if True:
        import sys, fsmxml
        sys.modules["networkx"] = None
        (automaton,) = fsmxml.load(sys.argv[1]).automata
        print(fsmxml.dumps(automaton, format="graphml").count("<node "))
        try:
            fsmxml.to_networkx(automaton)
        except fsmxml.UnavailableError as error:
            print(error)"""
    path = ROOT / "docs" / "examples" / "thirds.xml"
    output = subprocess.check_output([sys.executable, "-c", code, path], text=True)
    assert output == "3\nthis needs the extra `networkx`: pip install networkx\n"
