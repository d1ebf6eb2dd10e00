"""Automata to draw, and readers of what was drawn."""

import json
import subprocess
from string import ascii_lowercase

import fsmxml
from fsmxml import build
from tests.support import ROOT

EXAMPLES = ROOT / "docs" / "examples"
AWKWARD = ['a"b', "c\\", "\\N", "{d}", "e%f", "g_h", "i&amp;", "</script>", "$j#^~", "<<k>>"]


def example(name):
    return fsmxml.load(EXAMPLES / f"{name}.xml").automata[0]


def boolean():
    return build.AutomatonBuilder(build.B, build.letters(ascii_lowercase + "é"))


def awkward():
    """Each awkward text is the name of a state and a letter. The ids are awkward too."""
    builder = build.AutomatonBuilder(build.B, build.symbols(), name="</title></script>")
    for number, text in enumerate(AWKWARD):
        builder.state(text, name=text)
        builder.transition(text, AWKWARD[number // 2], [text])
    return builder.initial(AWKWARD[0]).final(AWKWARD[1]).build()


def decorated():
    """Every kind of shape and style, on a grid."""
    builder = build.AutomatonBuilder(build.Z, build.letters())
    builder.state("p", position=(0, 0), drawing={"fillColor": "navy", "strokeColor": "#f00"})
    builder.state("q", position=(3, 0), name="a rather long name", drawing={"strokeWidth": 2})
    builder.state("r", position=(3, 2), drawing={"stateLineStyle": "dashed"})
    builder.transition("p", "q", "a", 2, shape="ArcR", label_pos=0.3)
    builder.transition("q", "r", "b", shape="EdgeR", drawing={"edgeLineStyle": "dotted"})
    builder.transition("r", "p", "", -3, drawing={"strokeColor": "green"})
    builder.transition("r", "r", "c", loop_dir=45)
    builder.initial("p", 5, direction=270).final("q", 7, shape="circle").final("r", shape="arrow")
    return builder.build()


def output(*command, input=None, cwd=None):
    """What a program prints. It has to succeed."""
    done = subprocess.run(
        command, input=input, cwd=cwd, capture_output=True, encoding="utf-8", errors="replace"
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    return done.stdout


class Drawn:
    """Our DOT as Graphviz draws it. States go by their text, and an open end is None."""

    def __init__(self, automaton, **options):
        source = fsmxml.dumps(automaton, format="dot", **options)
        graph = json.loads(output("dot", "-Tjson", input=source))
        objects = graph.get("objects", [])
        names = [None if each["shape"] == "point" else self.text(each) for each in objects]
        self.states = {n: each for n, each in zip(names, objects, strict=True) if n is not None}
        self.edges = [(names[e["tail"]], names[e["head"]], e) for e in graph.get("edges", [])]

    @staticmethod
    def text(part):
        return " ".join(step["text"] for step in part.get("_ldraw_", []) if step["op"] == "T")

    @staticmethod
    def point(text):
        return complex(*map(float, text.split(",")))

    @property
    def arrows(self):
        return {(source, target, self.text(edge)) for source, target, edge in self.edges}

    def at(self, state):
        return self.point(self.states[state]["pos"])

    def edge(self, source, target):
        (found,) = [edge for *ends, edge in self.edges if ends == [source, target]]
        return found

    def curve(self, source, target):
        steps = self.edge(source, target)["_draw_"]
        return [complex(*p) for step in steps if step["op"] == "b" for p in step["points"]]

    def label_at(self, source, target):
        return self.point(self.edge(source, target)["lp"])
