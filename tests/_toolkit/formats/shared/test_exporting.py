"""What a conversion says that it leaves out."""

import os
import re
import subprocess
import sys

import pytest

import fsmxml
from fsmxml._core.binding.decoration import describe_decoration
from tests.generator.project import Copy
from tests.support.files import INTEGERS, arc, automaton, weighted, word

PLAIN = automaton(arc(word("a")) + '<initial state="p"/><final state="q"/>')
PLACED = '<state id="p"><geometricData x="0" y="0"/></state>'
WRITTEN = INTEGERS.replace("/>", '><writingData zeroSym=""/></semiring>')


@pytest.mark.parametrize(
    ("old", "new", "lost", "lost_with_positions"),
    [
        ("<automaton>", '<automaton readingDir="right">', [], []),
        ("<automaton>", '<automaton name="">', ["the name"], ["the name"]),
        ('id="q"', 'id="q" key="0" name="x"', ["state names", "keys"], ["state names", "keys"]),
        (INTEGERS, WRITTEN, ["writing data"], ["writing data"]),
        ('"q"/>\n</tr', '"q"><drawingData/></final></tr', ["drawing data"], ["drawing data"]),
        ('<state id="p"/>', PLACED, ["the layout"], []),
        ("<label>", "<geometricData/><label>", ["the layout"], ["the shapes of arrows"]),
        (
            '<state id="p"/>',
            PLACED.replace("y=", 'width="2" y='),
            ["the layout"],
            ["an editor's data in <geometricData>"],
        ),
    ],
)
def test_all_but_the_meaning_is_named(old, new, lost, lost_with_positions):
    assert old in PLAIN
    [item] = fsmxml.loads(PLAIN.replace(old, new)).items
    assert describe_decoration(item) == lost
    assert describe_decoration(item, ["the layout"]) == lost_with_positions
    assert describe_decoration(item, ["the layout", *lost_with_positions]) == []


def test_a_note_points_at_the_callers_line():
    document = fsmxml.loads(PLAIN.replace("<automaton>", "<automaton><drawingData/>"))
    with pytest.warns(fsmxml.ConversionWarning, match="drawing data") as caught:
        fsmxml.dumps(document, format="graphml")
    assert {each.filename for each in caught} == {__file__}


def test_fields_of_a_revised_schema_are_named(tmp_path):
    pytest.importorskip("ruff", reason="the generator needs the extra `generate`")
    from lxml import etree

    Copy(tmp_path)
    schema = etree.parse(path := tmp_path / "schema" / "fsmxml.xsd")
    xs = f"{{{schema.getroot().nsmap['xs']}}}"
    for name in "Transition", "fsmxml", "Label":
        [named] = schema.findall(f"*[@name='{name}']")
        type_ = next(named.iter(f"{xs}complexType"))
        added = etree.Element(f"{xs}attribute", name="rank", type="xs:integer")
        added.set("{urn:fsmxml:python}meaning", "none")
        type_.insert(len(type_) - len(type_.findall(f"{xs}anyAttribute")), added)
    schema.write(path, encoding="utf-8", xml_declaration=True)

    def python(*arguments, input=None):
        environment = {**os.environ, "PYTHONPATH": str(tmp_path / "src")}
        options = {"cwd": tmp_path, "env": environment, "capture_output": True, "text": True}
        done = subprocess.run([sys.executable, *arguments], input=input, **options)
        assert done.returncode == 0, done.stderr
        return done.stderr

    python("-m", "generator")
    tags = {"fsmxml", "transition", "label"}
    text = re.sub(rf"<({'|'.join(tags)})\b", r'<\1 rank="0"', automaton(arc(weighted(2))))
    said = python("-m", "fsmxml", "convert", "-", "a.graphml", input=text)
    assert set(re.findall(r"the attribute rank of <(\w+)>", said)) == tags
