"""Schema revisions, each made on a copy of the project."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from lxml import etree

from fsmxml.algebra.meanings import missing_meanings
from generator.changes import changes
from tests.support import ROOT
from tests.support.files import NAMESPACE, arc, automaton, free, weighted, word

pytest.importorskip("ruff", reason="the generator needs the extra `generate`")

KEY = '<xs:attribute name="key" type="xs:integer">'
STATE_GEOMETRY = '<xs:element name="geometricData" type="StateGeometry" minOccurs="0">'


class Copy:
    def __init__(self, path):
        self.path = path
        self.schema = path / "schema" / "fsmxml.xsd"
        for name in "schema", "generator", "src", "docs":
            shutil.copytree(ROOT / name, path / name, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(ROOT / "pyproject.toml", path)

    def insert(self, text, before):
        """Returns the line."""
        head, found, tail = self.schema.read_text(encoding="utf-8").partition(before)
        assert found
        self.schema.write_text(head + text + found + tail, encoding="utf-8")
        return head.count("\n") + 1

    def python(self, *arguments, input=None):
        environment = {**os.environ, "PYTHONPATH": str(self.path / "src")}
        return subprocess.run(
            [sys.executable, *arguments],
            cwd=self.path,
            env=environment,
            input=input,
            capture_output=True,
            text=True,
        )


@pytest.fixture
def copy(tmp_path):
    return Copy(tmp_path)


def test_the_committed_output_is_current_and_a_stale_one_is_caught(copy):
    done = copy.python("-m", "generator", "--check")
    assert done.returncode == 0, done.stderr
    copy.insert('<xs:attribute name="rank" type="xs:integer"/>', KEY)
    done = copy.python("-m", "generator", "--check")
    assert done.returncode == 1 and "_generated/classes.py" in done.stderr


REVISED = """
import sys, fsmxml
from fsmxml import build
from fsmxml import model

text = sys.stdin.read()
document = fsmxml.loads(text)
state = document.automata[0].states[0]
assert (state.layer, state.comment) == (2, "a < b")
assert fsmxml.loads(fsmxml.dumps(document)) == document
assert fsmxml.loads(fsmxml.dumps(document, format="json")) == document
assert build.AutomatonBuilder.from_automaton(document.automata[0]).build().states[0] == state
old = fsmxml.dumps(document, dialect="2008")
assert 'level="2"' in old and "<remark>" in old and fsmxml.loads(old) == document

builder = build.AutomatonBuilder(build.B, build.letters()).transition(0, 1, "a", shape="Zigzag")
assert 'transitionType="zig"' in fsmxml.dumps(builder.build(), dialect="2008")

def codes(source):
    return [each.code for each in fsmxml.validate(source).diagnostics]

import io
assert codes(io.BytesIO(text.replace('layer="2"', 'layer="top"').encode())) == ["invalid-value"]
twice = text.replace("</comment>", "</comment><comment/>")
assert codes(io.BytesIO(twice.encode())) == ["extra-element"]
state.layer = "2"
assert codes(document) == ["wrong-type"]
"""


def test_an_attribute_an_element_and_a_token_follow_from_the_schema_alone(copy):
    page = (ROOT / "docs" / "schema.md").read_text(encoding="utf-8")
    attribute, element, token = re.findall(r"(?s)```xml\n(.*?)```", page)
    copy.insert(attribute, KEY)
    copy.insert(element, STATE_GEOMETRY)
    copy.insert(token, '<xs:enumeration value="Loop"')
    done = copy.python("-m", "generator")
    assert done.returncode == 0, done.stderr
    assert re.search(r"(?s)```text\n(.*?)wrote", page)[1] == done.stdout.partition("wrote")[0]
    states = '<state id="p" layer="2"><comment>a &lt; b</comment></state>'
    done = copy.python("-c", REVISED, input=automaton(states=states))
    assert done.returncode == 0, done.stderr
    tags = (copy.path / "docs" / "tags.md").read_text(encoding="utf-8")
    assert all(f"`{name}`" in tags for name in ("layer", "level", "Zigzag")) and "<comment>" in tags


EVERYWHERE = """
import sys, fsmxml
from lxml import etree

def canonical(text):
    root = etree.fromstring(text.encode(), etree.XMLParser(remove_blank_text=True))
    return etree.tostring(root, method="c14n")

text = sys.stdin.read()
document = fsmxml.loads(text)
assert canonical(fsmxml.dumps(document)) == canonical(text)
assert fsmxml.loads(fsmxml.dumps(document, dialect="2008")) == document
assert fsmxml.loads(fsmxml.dumps(document, format="json")) == document
automaton = document.automata[0]
assert fsmxml.build.AutomatonBuilder.from_automaton(automaton).build() == automaton
assert fsmxml.evaluate(automaton, "ab") == 80
"""


def test_every_type_can_gain_an_attribute_and_each_sequence_an_element(copy):
    """The lists are long, so the fast paths meet the new parts too."""
    xs = "{http://www.w3.org/2001/XMLSchema}"
    schema = etree.parse(copy.schema)
    for kind in schema.iter(f"{xs}complexType"):
        new = etree.Element(f"{xs}attribute", name="rev", type="xs:integer")
        wildcard = kind.find(f"{xs}anyAttribute")
        kind.append(new) if wildcard is None else wildcard.addprevious(new)
        if kind.get("name") in ("Automaton", "AutomatonStruct", "Transition", "LeftExtMul"):
            memo = etree.Element(f"{xs}element", name="memo", type="xs:string", minOccurs="0")
            kind.find(f"{xs}sequence").append(memo)
    schema.write(copy.schema, encoding="utf-8")
    done = copy.python("-m", "generator")
    assert done.returncode == 0, done.stderr
    assert "BREAKING" not in done.stdout
    text = automaton(arc(weighted(2, word("ab"))) * 40 + '<initial state="p"/><final state="q"/>')
    root = etree.fromstring(text)
    for number, element in enumerate(list(root.iter())):
        if number < 14 or number % 17 == 0:
            element.set("rev", str(number))
            if element.tag.endswith(("automaton", "Struct", "transition", "leftExtMul")):
                etree.SubElement(element, f"{{{NAMESPACE}}}memo").text = f"memo {number}"
    done = copy.python("-c", EVERYWHERE, input=etree.tostring(root, encoding=str))
    assert done.returncode == 0, done.stderr


def test_every_token_has_a_meaning():
    assert list(missing_meanings()) == []


def test_a_token_with_no_meaning_says_where_to_add_one(copy):
    copy.insert('<xs:enumeration value="bytes"/>', '<xs:enumeration value="digits"')
    assert copy.python("-m", "generator").returncode == 0
    where = "add Sort.BYTES to SORTS in src/fsmxml/algebra/letters.py"
    check = "from fsmxml.algebra.meanings import *; print(*missing_meanings())"
    assert copy.python("-c", check).stdout == f"{where}\n"
    done = copy.python(
        "-m", "fsmxml", "validate", "-", input=automaton(monoid=free("a", sort="bytes"))
    )
    assert "error[undefined-token]" in done.stdout and where in done.stdout


@pytest.mark.parametrize(
    ("text", "before", "named"),
    [
        ('<xs:attribute name="a" type="xs:string" default="b"/>', KEY, "default="),
        ('<xs:attribute name="a" type="xs:date"/>', KEY, "date"),
        ('<xs:element name="a" type="xs:string" nillable="true"/>', STATE_GEOMETRY, "nillable="),
        ('<xs:pattern value="a+"/>', '<xs:enumeration value="digits"', "xs:pattern"),
        ('<xs:import namespace="urn:other"/>', '<xs:element name="fsmxml"', "xs:import"),
        ('<xs:attribute name="a" type="Absent"/>', KEY, "Absent"),
    ],
)
def test_what_the_reader_cannot_honour_is_refused_by_name_and_line(copy, text, before, named):
    line = copy.insert(text, before)
    done = copy.python("-m", "generator")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith(f"schema/fsmxml.xsd:{line}: ") and named in done.stderr


@pytest.mark.parametrize(
    ("old", "new", "breaks"),
    [
        ("pass", "a: int | None = field(default=None)", False),
        ("pass", "a: int = field()", True),
        ("a: int = field()", "pass", True),
        ("a: int | None = field(default=None)", "a: int = field()", True),
        ("a: int = field()", "a: int | None = field(default=None)", True),
        ("a: int = field()", "a: str = field()", True),
        ("a: list[B] = field()", "a: list[B | C] = field()", False),
        ("A = 'a'", "pass", True),
    ],
)
def test_changes_that_break_users_are_marked(old, new, breaks):
    (line,) = changes(f"class X:\n {old}", f"class X:\n {new}")
    assert line.startswith("BREAKING") == breaks and "X." in line
