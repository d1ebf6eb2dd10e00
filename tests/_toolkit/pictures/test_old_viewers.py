"""VCG, read by Graph::Easy; and daVinci, whose syntax is that of a Prolog term."""

import json

import pytest

import fsmxml
from tests._toolkit.pictures.samples import AWKWARD, awkward, boolean, decorated, output
from tests.support.outside import needs

READ_VCG = """
use Graph::Easy::Parser::VCG; use JSON::PP;
$SIG{__WARN__} = sub { die @_ };
my $graph = Graph::Easy::Parser::VCG->new(fatal_errors => 1)->from_text(join "", <STDIN>);
my %nodes = map { $_->name => $_->{att} } $graph->nodes;
my @edges = map { [$_->from->name, $_->to->name, $_->{att}{label} // ""] } $graph->edges;
# It puts a space before a label that starts with <.
$_->{label} =~ s/^ // for grep { defined $_->{label} } values %nodes;
$_->[2] =~ s/^ // for @edges;
print encode_json([\\%nodes, \\@edges]);
"""
# Prints each node's id, its text, and the targets of its edges.
READ_DAVINCI = """
read_term(Graph, []),
forall(member(Node, Graph), (
    Node = l(Id, n("", Attributes, Edges)), memberchk(a("OBJECT", Text), Attributes),
    maplist([l(_, e("", _, r(To))), To]>>true, Edges, Targets),
    atomic_list_concat([Id, Text | Targets], '\\t', Line), writeln(Line)))
"""


def vcg(automaton):
    return json.loads(output("perl", "-e", READ_VCG, input=fsmxml.dumps(automaton, format="vcg")))


def davinci(automaton):
    term = fsmxml.dumps(automaton, format="davinci") + "."
    lines = output(
        "swipl", "--no-threads", "-q", "-g", READ_DAVINCI, "-t", "halt", input=term
    ).splitlines()
    rows = (line.removeprefix("|: ").split("\t") for line in lines)
    return {name: (text, targets) for name, text, *targets in rows}


@needs("graph-easy")
def test_vcg_has_the_graph_and_its_colours():
    nodes, edges = vcg(decorated())
    ends = {name: name if name in "pqr" else "" for name in nodes}
    assert {(ends[source], ends[target], text) for source, target, text in edges} == {
        ("p", "q", "<2>a"),
        ("q", "r", "b"),
        ("r", "p", "<-3>eps"),
        ("r", "r", "c"),
        ("", "p", "<5>"),
        ("q", "", "<7>"),
        ("r", "", ""),
    }
    assert nodes["p"]["fill"] == "rgb(0,0,128)"
    assert int(nodes["q"]["borderwidth"]) > int(nodes["p"]["borderwidth"])


@needs("graph-easy")
def test_text_stays_text_in_vcg():
    nodes, edges = vcg(awkward())
    assert [nodes[f"s{number}"]["label"] for number in range(len(AWKWARD))] == AWKWARD
    assert sorted(text for *_, text in edges) == sorted(["", *AWKWARD])


@needs("swipl")
def test_davinci_has_each_transition_as_a_text_node():
    nodes = davinci(decorated())
    paths = {(state, nodes[via][0], *nodes[via][1]) for state in "pqr" for via in nodes[state][1]}
    assert paths == {
        ("p", "<2>a", "q"),
        ("q", "b", "r"),
        ("r", "<-3>eps", "p"),
        ("r", "c", "r"),
        ("q", "<7>"),
        ("r", ""),
    }
    assert ("<5>", ["p"]) in nodes.values()


@needs("swipl")
def test_text_stays_text_in_davinci():
    texts = [text.rstrip() for text, _ in davinci(awkward()).values()]
    assert sorted(texts) == sorted(["", *AWKWARD, *AWKWARD])


@pytest.mark.parametrize("format", ["vcg", "davinci"])
def test_both_are_ascii(format):
    with pytest.warns(fsmxml.ConversionWarning, match="lack é"):
        text = fsmxml.dumps(boolean().transition("p", "q", "é").build(), format=format)
    assert text.isascii() and "[U+00E9]" in text
