"""Colours, numbers, characters and editors' elements pass only if they were seen to work.

What VGI does with each value here was seen by having it open, paint and save a file.
"""

from dataclasses import dataclass, field

import pytest

import fsmxml
from fsmxml import build, model
from tests._toolkit.compatibility.test_tools import (
    IDENTITY,
    MISREADS,
    REFUSES,
    complete,
    state,
    tool_warnings,
)
from tests._toolkit.formats.att.machines import with_notes
from tests.support.files import arc, free

UNPROVEN = "tool-unproven"
EDITOR = 'xmlns:e="urn:e"'


def drawn(attributes="", children=""):
    return f'<drawingData {EDITOR} strokeWidth="1" {attributes}>{children}</drawingData>'


def placed(attributes="", children=""):
    return f"<geometricData {EDITOR} {attributes}>{children}</geometricData>"


def transition(decoration):
    return complete(arc().replace("<label>", f"{decoration}<label>"))


def final(decoration):
    return complete(f'<final state="p">{decoration}</final>')


def symbol(zero):
    return complete().replace('zeroSym="0"', f'zeroSym="{zero}"')


def named(name):
    return complete().replace('name="p"', f'name="{name}"')


def pair(second, sort="letters"):
    return complete(
        monoid='<monoid type="free" genKind="tuple" genDescrip="enum" genDim="2">'
        f'<genSort><genCompSort value="letters"/><genCompSort value="{sort}"/></genSort>'
        f'<monGen><monCompGen value="a"/><monCompGen value="{second}"/></monGen></monoid>'
    )


WORKS = [
    state(drawn('fillColor="#c3D9fF" strokeColor="orange"')),
    state('<drawingData strokeWidth="0"/>'),
    state(placed('x="-10000" y="1e4" width="1000" shape="doubleEllipse" radius="big"')),
    transition(drawn('startArrow="none" endArrow="diamond"')),
    transition(placed('labelPos="-1" labelDist="1000"', '<controlPoint x="-1.42E-14" y=" 4 "/>')),
    final(drawn('strokeColor="none"')),
    complete(monoid=free("😀", " ", ",", "\N{ZERO WIDTH SPACE}")),
    complete(monoid=free(2**31, sort="integers")),
    pair("中"),
    pair(-(2**31), "integers"),
    symbol("∅"),
    named("😀"),
]
# The file, the code, the text that the marker starts at, and what the dialect leaves out.
MENDED = [
    (state(drawn('fillColor="none"')), UNPROVEN, "fillColor", '"none"'),
    (state(drawn('strokeColor="lightblue"')), UNPROVEN, "strokeColor", "lightblue"),
    (state(drawn('fillColor="#ff0000 "')), UNPROVEN, "fillColor", "#ff0000"),
    (state(drawn('e:fillColor="big"')), UNPROVEN, "e:fillColor", "big"),
    (state('<drawingData strokeWidth="-1"/>'), UNPROVEN, "strokeWidth", '"-1"'),
    (state('<drawingData strokeWidth="1e39"/>'), UNPROVEN, "strokeWidth", "1e39"),
    (state(placed('x="1" y="1" shape="curve"')), UNPROVEN, "shape", "curve"),
    (state(placed('x="1" y="1" width="1e7"')), UNPROVEN, "width", "1e7"),
    (state(placed('x="1" y="1" e:width="big"')), REFUSES, "e:width", "big"),
    (transition(drawn('strokeColor="rgb(1,2,3)"')), UNPROVEN, "strokeColor", "rgb"),
    (transition(drawn('endArrow="none"')), UNPROVEN, "endArrow", '"none"'),
    (transition(placed("", '<controlPoint x="1cm" y="2"/>')), REFUSES, "<geometricData", "1cm"),
    (transition(placed("", '<controlPoint x="1e7" y="2"/>')), UNPROVEN, "<geometricData", "1e7"),
    (transition(drawn("", "<e:label/>")), UNPROVEN, "<drawingData", "e:label"),
    (transition(drawn("", "<e:pin><e:label/></e:pin>")), UNPROVEN, "<drawingData", "e:pin"),
    (final(drawn("", '<e:weight value="700"/>')), UNPROVEN, "<drawingData", "700"),
    (
        final(placed("", '<controlPoint><e:weight value="700"/></controlPoint>')),
        UNPROVEN,
        "<geometricData",
        "700",
    ),
    (
        complete().replace("<valueType", drawn("", "<e:valueType/>") + "<valueType"),
        UNPROVEN,
        "<drawingData",
        "e:valueType",
    ),
    (symbol("😀"), MISREADS, "zeroSym", "😀"),
    (symbol("nil"), MISREADS, "zeroSym", "nil"),
    (symbol("&#9;"), MISREADS, "zeroSym", "&#9;"),
    (complete().replace(IDENTITY, IDENTITY.replace("1", "&#10;")), MISREADS, "identity", "&#10;"),
]
ONLY_TOLD = [
    (complete(monoid=free("a", "&#9;")), MISREADS, 'value="&#9;'),
    (complete(monoid=free("&#10;")), MISREADS, 'value="&#10;'),
    (pair("&#13;"), MISREADS, 'value="&#13;'),
    (pair("😀"), REFUSES, 'value="😀'),
    (pair(2**31, "integers"), REFUSES, f'value="{2**31}'),
    (named("a&#10;b"), MISREADS, "name="),
    (state(placed('x="1e7" y="1"')), UNPROVEN, 'x="1e7'),
    (transition(placed('labelPos="100000" labelDist="5"')), UNPROVEN, "labelPos"),
    (state(drawn("", "<e:pin/>")), UNPROVEN, "<drawingData"),
]


def only_warning(text, tool, code, marked):
    (found,) = tool_warnings(text, tool)
    assert found.code == code
    assert text.split("\n")[found.line - 1][found.column - 1 :].startswith(marked)
    return found


@pytest.mark.parametrize("text", WORKS)
def test_what_vgi_handles_passes_and_stays(text):
    assert tool_warnings(text, "vgi") == []
    document = fsmxml.loads(text)
    written, notes = with_notes(fsmxml.dumps, document, dialect="vgi")
    assert (fsmxml.loads(written), notes) == (document, "")


@pytest.mark.parametrize(("text", "code", "marked", "left_out"), MENDED)
def test_what_the_dialect_mends(text, code, marked, left_out):
    only_warning(text, "vgi", code, marked)
    document = fsmxml.loads(text)
    written, notes = with_notes(fsmxml.dumps, document, dialect="vgi")
    assert left_out not in written and len(notes.splitlines()) == 1
    assert tool_warnings(written, "vgi") == []
    assert left_out in fsmxml.dumps(document)


@pytest.mark.parametrize(("text", "code", "marked"), ONLY_TOLD)
def test_what_the_dialect_only_tells_of(text, code, marked):
    found = only_warning(text, "vgi", code, marked)
    document = fsmxml.loads(text)
    written, notes = with_notes(fsmxml.dumps, document, dialect="vgi")
    assert (fsmxml.loads(written), notes) == (document, found.message)


def test_one_note_serves_many_states_and_the_rest_of_their_data_stays():
    decoration = drawn('fillColor="none" strokeColor="red" radius="3"')
    states = "".join(f'<state id="{name}">{decoration}</state>' for name in "pqr")
    written, notes = with_notes(fsmxml.dumps, fsmxml.loads(complete(states=states)), dialect="vgi")
    assert len(notes.splitlines()) == 1
    assert written.count('strokeColor="red" radius="3"') == 3


def test_an_editors_own_class_is_checked_as_it_is_written():
    @dataclass
    class Boldness:
        class Meta:
            name = "weight"

        value: int = field(default=700, metadata={"type": "Attribute"})

    document = fsmxml.loads(final(""))
    document.automata[0].finals[0].drawing_data = model.DrawingData(extra_elements=[Boldness()])
    (found,) = fsmxml.validate(document, for_tool="vgi").warnings
    assert "an editor's <weight>" in found.message
    assert "700" not in with_notes(fsmxml.dumps, document, dialect="vgi")[0]


def test_zero_gets_one_character_where_its_usual_names_are_letters():
    machine = build.AutomatonBuilder(build.B, build.letters("0z")).build()
    written, notes = with_notes(fsmxml.dumps, machine, dialect="vgi")
    assert (tool_warnings(written, "vgi"), notes) == ([], "")


@pytest.mark.parametrize(
    ("text", "code", "marked"),
    [
        (pair(","), REFUSES, 'value=","'),
        (pair("("), UNPROVEN, 'value="("'),
        (complete(monoid=free("a", "&#9;", "+")), UNPROVEN, 'value="&#9;'),
        (complete(monoid=free("+", "é")), REFUSES, 'value="é'),
        (named("é"), UNPROVEN, "name="),
        (symbol("∅"), UNPROVEN, "zeroSym"),
        (transition(placed("", '<controlPoint x="1" y="2"/>')), UNPROVEN, "<geometricData"),
    ],
)
def test_what_vaucanson_was_not_seen_to_read(text, code, marked):
    only_warning(text, "vaucanson", code, marked)


@pytest.mark.parametrize(
    "text",
    [complete(monoid=free(*"aZ7,")), pair("b"), named("q_1"), symbol("#nil#")],
)
def test_what_vaucanson_reads(text):
    assert tool_warnings(text, "vaucanson") == []
