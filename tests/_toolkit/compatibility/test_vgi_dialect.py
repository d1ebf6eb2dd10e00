"""The dialect vgi, held against what VGI's reader needs."""

import re
import warnings
from contextlib import suppress
from copy import deepcopy

import pytest
from hypothesis import given
from lxml import etree

import fsmxml
from fsmxml import build, model
from tests._toolkit.formats.att.machines import with_notes
from tests.support.documents import automata
from tests.support.files import NAMESPACE, arc, automaton, free, in_2008, word
from tests.support.outside import corpus_cases
from tests.support.weights import assert_weights

SYMBOLS = {
    "plusSym": "+",
    "timesSym": ".",
    "starSym": "*",
    "zeroSym": "0",
    "spacesSym": " ",
    "weightOpening": "{",
    "weightClosing": "}",
    "openPar": "(",
    "closePar": ")",
}
SEMIRINGS = {f"{n}/classical" for n in "BZQR"} | {"B/field", "Z/minPlus", "Z/maxPlus"}
# The dialect only tells of these: letters, names, positions, and elements that VGI passes over.
CANNOT_BE_MENDED = re.compile(
    "for a letter|a pair|name of a state|`(x|y|labelPos|labelDist)` only|<(note|controlPoint)> in"
)


def found(text, path):
    return etree.fromstring(text.encode()).xpath(path, namespaces={"v": NAMESPACE})


def written(item):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", fsmxml.ConversionWarning)
        return fsmxml.dumps(item, dialect="vgi")


def assert_vgi_opens(text):
    assert found(text, "/v:fsmxml")
    for type_ in found(text, "//v:automaton/v:valueType"):
        data, semiring, _ = type_
        assert all(data.get(name) for name in SYMBOLS)
        assert f"{semiring.get('set')}/{semiring.get('operations')}" in SEMIRINGS
    assert not found(text, "(//v:state|//v:transition)/v:drawingData[not(@strokeWidth)]")
    assert not found(text, "//v:state/v:geometricData[not(@x and @y)]|//v:state[not(@name)]")
    assert not found(text, "//v:monoid[@type='free'][not(v:writingData/@identitySym)]")
    on_ends = "(//v:initial|//v:final)/v:label//"
    assert not found(text, on_ends + "*[not(self::v:one or self::v:weight or v:weight)]")
    assert not found(text, "//v:monElmt/*[1]/v:monGen[2]|//v:monElmt/v:monGen[2]/v:monCompGen")


def test_what_is_missing_is_supplied_in_a_copy():
    drawn = '<drawingData fillColor="red"/>'
    states = f'<state id="p">{drawn}</state><state id="q"><drawingData strokeWidth="3"/></state>'
    arrows = arc(word("a")).replace("<label>", f"{drawn}<label>") + arc()
    document = fsmxml.loads(in_2008(automaton(arrows, states=states)))
    before, default = deepcopy(document), fsmxml.dumps(document)
    text = fsmxml.dumps(document, dialect="vgi")
    assert dict(found(text, "//v:valueType/v:writingData")[0].attrib) == SYMBOLS
    assert found(text, "//@strokeWidth") == ["1.0", "3", "1.0"]
    assert found(text, "//@fillColor") == ["red", "red"]
    assert (document, fsmxml.dumps(document)) == (before, default)
    assert fsmxml.dumps(fsmxml.loads(text), dialect="vgi") == text


def test_given_symbols_stay_and_zero_is_no_letter():
    (bits,) = fsmxml.loads(automaton(arc(word("0")), monoid=free(*"01"))).automata
    bits.value_type.writing_data = model.ExpressionWritingData(plus_sym="|", star_sym="")
    (data,) = found(fsmxml.dumps(bits, dialect="vgi"), "//v:valueType/v:writingData")
    assert dict(data.attrib) == SYMBOLS | {"plusSym": "|", "zeroSym": "z"}


AB = build.letters("ab")


@pytest.mark.parametrize(
    ("weights", "monoid", "reason"),
    [
        (build.N, AB, "classical on N"),
        (build.C, AB, "classical on C"),
        (build.LOG, AB, "log on R"),
        (build.min_plus(build.R), AB, "minPlus on R"),
        (build.min_max(build.Z), AB, "minMax on Z"),
        (build.series(build.B, AB), AB, "weighted by series"),
        (build.Z, build.unit(), "unit monoid"),
        (build.Z, build.symbols(["cat"]), "over symbols"),
        (build.Z, build.product(AB, AB, AB), "a tape of characters and"),
    ],
)
def test_a_type_that_it_lacks_is_refused(weights, monoid, reason, tmp_path):
    built = build.AutomatonBuilder(weights, monoid).build()
    with pytest.raises(fsmxml.ConversionError, match=f"VGI has .*{reason}"):
        fsmxml.dump(built, tmp_path / "out.xml", dialect="vgi")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (automaton(attributes=' readingDir="right"'), "reversed"),
        (automaton(states='<state id="p"><geometricData x="2"/></state>'), "both coordinates"),
        (automaton(states='<state id="p"><drawingData strokeWidth="fat"/></state>'), "a number"),
    ],
)
def test_what_it_would_get_wrong_is_told(text, told):
    with pytest.warns(fsmxml.ConversionWarning, match=told):
        assert_vgi_opens(fsmxml.dumps(fsmxml.loads(text), dialect="vgi"))


def test_what_it_would_drop_from_the_ends_moves_onto_transitions():
    builder = build.AutomatonBuilder(build.min_plus(build.Z), build.product(AB, AB))
    builder.initial("start", label=("ab", "a")).transition("start", "q", ("bba", "ab"), 2)
    machine = builder.final("q", 5, label=("", "b")).final("start").build()
    with pytest.warns(fsmxml.ConversionWarning, match="moves onto a new transition"):
        assert_vgi_opens(text := fsmxml.dumps(machine, dialect="vgi"))
    assert found(text, "(//v:initial|//v:final)//v:weight/@value") == ["0"] * 3
    (again,) = fsmxml.loads(text).automata
    assert (fsmxml.evaluate(again, "abbba", "aabb"), fsmxml.evaluate(again, "ab", "a")) == (7, 0)
    assert fsmxml.compare(again, machine)


@given(automata())
def test_generated_automata(original):
    try:
        text, notes = with_notes(fsmxml.dumps, original, dialect="vgi")
    except fsmxml.ConversionError as error:
        assert str(error).startswith("VGI ")
    else:
        assert_vgi_opens(text)
        (again,) = fsmxml.loads(text).automata
        with suppress(fsmxml.EvaluationError):  # a generated star may have no value
            assert fsmxml.compare(again, original).equal is not False
        told = [x.message for x in fsmxml.validate(again, for_tool="vgi").warnings]
        for message in told:
            assert "VGI" not in message or (message in notes and CANNOT_BE_MENDED.search(message))


@pytest.mark.parametrize(("path", "expected"), corpus_cases("old-xml", lambda x: x["valid"]))
def test_upgraded_files_open_and_keep_their_weights(path, expected):
    document, entries = fsmxml.load(path), expected["automata"]
    if any(each["series_weights"] for each in entries):
        with pytest.raises(fsmxml.ConversionError, match="series"):
            written(document)
        return
    assert_vgi_opens(text := written(document))
    for each, entry in zip(fsmxml.loads(text).automata, entries, strict=True):
        assert_weights(each, entry)
