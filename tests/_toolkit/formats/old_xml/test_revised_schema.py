"""The writers for 0.4 and for VGI, in a copy of the package whose schema has been revised."""

import json
import os
import subprocess
import sys

import pytest

from tests._toolkit.formats.old_xml.files import arc, old
from tests.generator.project import Copy
from tests.support.files import NAMESPACE

pytest.importorskip("ruff", reason="the generator needs the extra `generate`")


def declared(**types):
    return "".join(f'<xs:attribute name="{name}" type="xs:{t}"/>' for name, t in types.items())


# What each revision puts before a text of the schema.
INSERTED = {
    '<xs:attribute name="drawingClass"': declared(
        fillColor="string", strokeWidth="double", stateLineWidth="double", sessionName="string"
    ),
    '<xs:attribute name="transitionType"': declared(shape="string", bend="double"),
    '<xs:attribute name="readingDir"': declared(trim="boolean"),
    '<xs:element name="geometricData" type="StateGeometry"': (
        '<xs:element name="remark" type="xs:string" minOccurs="0"/>'
    ),
}
DRAWN = '<state name="p"><drawing fillColor="red" stateLineWidth="2.5"/></state><state name="q"/>'
CURVED = arc("", '<geometry transitionType="curve"/>')
SESSION = f'<session xmlns="{NAMESPACE}" name="s">{old(CURVED, states=DRAWN)}</session>'

PROGRAM = """
import io, json, sys, warnings, fsmxml

def written(document, dialect):
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        return fsmxml.dumps(document, dialect=dialect), " ".join(str(x.message) for x in notes)

def codes(text):
    return [each.code for each in fsmxml.validate(io.BytesIO(text.encode())).diagnostics]

text = sys.stdin.read()
document = fsmxml.loads(text)
(automaton,) = document.automata
drawing, geometry = automaton.states[0].drawing_data, automaton.transitions[0].geometric_data
found = {
    "codes": [codes(text), codes(text.replace("2.5", "thick"))],
    "fields": [drawing.fill_color, drawing.state_line_width, geometry.shape],
    "0.4": written(document, "0.4"),
    "vgi": written(document, "vgi"),
    "default": fsmxml.dumps(document),
}
drawing.stroke_width, geometry.bend, automaton.trim, automaton.states[1].remark = 3, 1, False, "r"
found |= {f"{dialect} more": written(document, dialect) for dialect in ("0.4", "vgi")}
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def revised(tmp_path_factory):
    copy = tmp_path_factory.mktemp("revised")
    Copy(copy)
    schema = copy / "schema" / "fsmxml.xsd"
    text = schema.read_text(encoding="utf-8").replace(f'"{NAMESPACE}"', '"urn:fsmxml:2"')
    text = text.replace('alt:deviation="', f'alt:deviation="{NAMESPACE} ')
    for before, new in INSERTED.items():
        assert text.count(before) == 1
        text = text.replace(before, new + before)
    schema.write_text(text, encoding="utf-8")
    environment = {**os.environ, "PYTHONPATH": str(copy / "src")}
    options = {"cwd": copy, "env": environment, "text": True}
    subprocess.check_output([sys.executable, "-m", "generator"], **options)
    output = subprocess.check_output([sys.executable, "-c", PROGRAM], input=SESSION, **options)
    return json.loads(output)


def test_declared_attributes_are_read_into_their_fields(revised):
    assert revised["fields"] == ["red", 2.5, "curve"]
    assert revised["codes"] == [[], ["invalid-value"]]


def test_declared_attributes_are_written_as_before(revised):
    text, notes = revised["0.4"]
    assert '<drawing stateFillColor="red" stateLineWidth="2.5"/>' in text
    assert '<geometry transitionType="curve"/>' in text
    assert "no place" not in notes


def test_0_4_keeps_its_namespace(revised):
    assert 'xmlns="urn:fsmxml:2"' in revised["default"]
    assert f'<session xmlns="{NAMESPACE}" name="s">' in revised["0.4"][0]


def test_new_fields_are_named_as_left_out(revised):
    text, notes = revised["0.4 more"]
    assert text == revised["0.4"][0]
    assert all(name in notes for name in ("`bend`", "`strokeWidth`", "attribute trim", "<remark>"))


def test_vgi_gets_one_stroke_width_and_every_new_field(revised):
    assert revised["vgi"][0].count('strokeWidth="1.0"') == 1
    text, notes = revised["vgi more"]
    assert text.count("strokeWidth") == 1
    assert "VGI was never seen to handle `trim` on <automaton>" in notes
    assert all(x in text for x in ('strokeWidth="3"', 'trim="false"', "<remark>r<", 'bend="1"'))
