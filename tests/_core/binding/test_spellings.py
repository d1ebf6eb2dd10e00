"""The 2008 spelling, and the deviations of real files."""

import pytest
from lxml import etree

import fsmxml
from fsmxml import build, model
from tests.support.files import NAMESPACE, arc, automaton, codes, in_2008, report, weighted, word

_FREE = (
    "<monoid type='free' genKind='simple' genDescrip='enum' genSort='letter'>"
    "<monGen value='u'/><monGen value='v'/></monoid>"
)
_COUNTS = "<semiring type='numerical' set='N' operation='classical'/>"
_UV = build.letters("uv")


@pytest.mark.parametrize("root", ["fsxml", "fsmxml"])
@pytest.mark.parametrize("structure", ["automStruct", "automatonStruct"])
@pytest.mark.parametrize(
    ("text", "weights", "monoid"),
    [
        (_COUNTS.replace("'N'", "'B'") + _FREE, build.B, _UV),
        (
            f"{_COUNTS}<monoid type='product' prodDim='2'>{_FREE * 2}</monoid>",
            build.N,
            build.product(_UV, _UV),
        ),
        (
            f"<semiring type='series'>{_COUNTS}{_FREE}</semiring>{_FREE}",
            build.series(build.N, _UV),
            _UV,
        ),
    ],
)
def test_the_three_kinds_of_type_in_the_paper(root, structure, text, weights, monoid):
    file = (
        f"<{root}><automaton name='x' readingDir='right'><valueType>{text}</valueType>"
        f"<{structure}><states/><transitions/></{structure}></automaton></{root}>"
    )
    assert (report(file).dialect, codes(file)) == ("2008", [])
    assert fsmxml.loads(file).automata[0].value_type == build.value_type(weights, monoid)


def test_a_weighted_pair_as_in_the_paper():
    pair = f"<monoid type='product' prodDim='2'>{_FREE * 2}</monoid>"
    label = weighted(2, f"<monElmt>{word('u')}{word('v')}</monElmt>")
    loaded = fsmxml.loads(in_2008(automaton(arc(label), semiring=_COUNTS, monoid=pair)))
    builder = build.AutomatonBuilder(build.N, build.product(_UV, _UV))
    assert loaded.items == [builder.transition("p", "q", ("u", "v"), 2).build()]


def test_the_2008_spelling_is_written():
    builder = build.AutomatonBuilder(build.Z, build.digits("01")).initial("p", direction=90)
    built = builder.build()
    built.value_type.monoid.writing_data = model.MonoidWritingData(identity_sym="e")
    root = etree.fromstring(fsmxml.dumps(built, dialect="2008").encode())
    assert root.tag == "fsxml"
    assert root.xpath("//semiring/@operation | //@genSort | //@identitySymbol | //@initialDir") == [
        "classical",
        "digit",
        "e",
        "N",
    ]
    assert root.find("automaton/automStruct") is not None


@pytest.mark.parametrize(
    ("ours", "theirs", "code"),
    [
        ("source=", "src=", "deviant-spelling"),
        ("target=", "dst=", "deviant-spelling"),
        ("operations=", "operation=", "deviant-spelling"),
        ('"letters"', '"letter"', "deviant-spelling"),
        (NAMESPACE, "http://vaucanson-project.org", "unknown-namespace"),
    ],
)
def test_a_deviation_is_read_with_a_warning(ours, theirs, code):
    text = automaton(arc())
    deviant = text.replace(ours, theirs)
    assert [each.code for each in report(deviant).warnings] == [code]
    assert fsmxml.loads(deviant) == fsmxml.loads(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            automaton(arc()).replace("source=", "src="),
            "`src` is read as `source`, which is Vaucanson's spelling",
        ),
        (
            automaton().replace("automatonStruct", "automStruct"),
            "<automStruct> is read as <automatonStruct>, which is Vaucanson's spelling",
        ),
        (
            in_2008(automaton(arc())).replace("target=", "dst="),
            "`dst` is read as `target`, which is the 2008 spelling",
        ),
    ],
)
def test_the_warning_says_whose_spelling_is_right(text, message):
    assert [each.message for each in report(text).warnings] == [message]


def test_an_editors_data_draws_no_warning_and_is_written_back():
    state = (
        '<state id="p"><geometricData x="-1.5E-7" y="3" width="50"><knob at="1">x</knob>'
        '</geometricData><drawingData fillColor="#ff0"/></state>'
    )
    text = automaton(states=state)
    assert codes(text) == []
    written = fsmxml.dumps(fsmxml.loads(text))
    for part in 'x="-0.00000015" y="3" width="50"', '<knob at="1">x</knob>', 'fillColor="#ff0"':
        assert part in written
