"""What the 2008 reference lacks, and near misses in ``geometricData``."""

import re

import pytest

import fsmxml
from tests.support.files import INTEGERS, arc, automaton, codes, free, in_2008, report

ONE = "<label><one/></label>"


def operations(numbers, name):
    return automaton(semiring=f'<semiring type="numerical" set="{numbers}" operations="{name}"/>')


def loop(attributes):
    geometry = f'<geometricData transitionType="Loop" {attributes}/>'
    return automaton(arc(target="p").replace("<label>", f"{geometry}<label>"))


def end(name, attributes):
    return automaton(f'<{name} state="p"><geometricData {attributes}/>{ONE}</{name}>')


def state(attributes):
    return automaton(states=f'<state id="p"><geometricData {attributes}/></state>')


INNER = f'<semiring type="series">{INTEGERS.replace("classical", "minMax")}{free("x")}</semiring>'
TIMES = free("a").replace("<monGen", '<writingData timesSym="."/><monGen')
BEYOND_2008 = [
    (operations("Z", "minMax"), "operation minMax", 4),
    (operations("B", "field"), "operation field", 4),
    (operations("R", "log"), "operation log", 4),
    (automaton(semiring=INNER), "operation minMax", 4),
    (automaton(monoid=free("cat", sort="symbols")), "sort symbols", 5),
    (automaton(semiring=f'<writingData plusSym="|"/>{INTEGERS}'), "<writingData> in", 4),
    (automaton(monoid=TIMES), "`timesSym`", 5),
    (automaton(monoid=f'<monoid type="product" prodDim="2">{free("a")}{TIMES}</monoid>'), "`t", 5),
    (loop('loopDir="22.5"'), "fraction of a degree", 12),
    (end("initial", 'initialDir="0.5"'), "fraction of a degree", 12),
    (end("final", 'finalMod="arrow" finalDir="359.9"'), "fraction of a degree", 12),
    (state('x="1" y="1" width="3"'), "editor's data", 9),
]


@pytest.mark.parametrize(("text", "what", "line"), BEYOND_2008)
def test_what_the_reference_lacks_is_told_in_reading(text, what, line):
    (found,) = report(in_2008(text)).diagnostics
    assert (found.code, found.line) == ("stricter-in-2008", line)
    assert what in found.message
    assert "stricter-in-2008" not in codes(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (automaton(semiring='<semiring type="numerical" set="Z"/>'), "`operation`"),
        (operations("B", "minPlus"), "classical"),
        (automaton(monoid=free("ab")), "letter"),
    ],
)
def test_a_2008_file_is_spoken_to_in_its_spelling(text, words):
    (found,) = report(in_2008(text)).diagnostics
    said = f"{found.message} {found.hint}"
    assert words in said
    assert not re.search('`operations`|field|sort letters|"symbols"|"integers"', said), said


@pytest.mark.parametrize("text", [loop('loopDir="23.0" labelPos="0.5"'), state('x="0.5"')])
def test_what_the_reference_has(text):
    assert codes(in_2008(text)) == []


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (state('X="1" y="2"'), "x"),
        *(
            (loop(f'loopDir="9" {name}="1"'), "labelPos")
            for name in ("labelpos", "label_pos", "lablePos", "labelPs", "labelPosition")
        ),
        (end("initial", 'initialDirection="9"'), "initialDir"),
        (end("final", 'finalMode="arrow"'), "finalMod"),
    ],
)
def test_a_near_miss_in_geometry(text, meant):
    for checked in report(text), fsmxml.validate(fsmxml.loads(text)):
        (found,) = checked.diagnostics
        assert (found.code, found.severity) == ("misspelt-geometry", "warning")
        assert f"`{meant}`" in found.hint


@pytest.mark.parametrize(
    "text",
    [
        state('x="1" y="1" z="1" width="2" dx="3"'),
        state('x="1" X="2"'),
        state('xmlns:e="urn:e" e:X="1"'),
        loop('loopDir="9" labelOffsetX="1" labelPosX="2" labelDir="3"'),
    ],
)
def test_an_editors_own_names_draw_nothing(text):
    assert codes(text) == []
