"""What Vaucanson and VGI refuse or misread, as seen by running them and reading VGI's source."""

import io

import pytest

import fsmxml
from fsmxml import build, model
from fsmxml.rules.tools import validate_for
from tests.formats.xml.old import files as old
from tests.support.files import (
    NAMESPACE,
    arc,
    automaton,
    codes,
    free,
    in_2008,
    weighted,
    word,
)
from tests.support.outside import corpus_cases

REFUSES, MISREADS = "tool-refuses", "tool-misreads"
SYMBOLS = (
    '<writingData plusSym="+" timesSym="." starSym="*" zeroSym="0" spacesSym=" " '
    'weightOpening="{" weightClosing="}" openPar="(" closePar=")"/>'
)
STAR = f"<star>{word('a')}</star>"


def numbers(name, operations="classical"):
    return f'<semiring type="numerical" set="{name}" operations="{operations}"/>'


def complete(arrows="", semiring=None, **parts):
    return automaton(arrows, semiring=SYMBOLS + (semiring or numbers("Z")), **parts)


def state(children):
    return complete(states=f'<state id="p">{children}</state>')


def product(count):
    return f'<monoid type="product" prodDim="{count}">{free("a") * count}</monoid>'


def diagnostics(text, tool):
    from fsmxml.formats.xml import dialects
    from fsmxml.sources.reading import Reading
    from fsmxml.sources.source import opened

    with opened(io.BytesIO(text if type(text) is bytes else text.encode()), None, 10**9) as source:
        reading = Reading(source)
        dialects.check(reading, tool)
        return reading.report().diagnostics


def objections(text, tool):
    return [each for each in diagnostics(text, tool) if each.code.startswith("tool-")]


SERIES = f'<semiring type="series">{numbers("B")}{free("x")}</semiring>'
TWO = complete().replace("</fsmxml>", complete().partition("\n")[2])

# The file, the code, the line, and the text that the marker starts at.
BOTH = [
    (complete(semiring=numbers("N")), REFUSES, 4, "set="),
    (complete(semiring=numbers("C")), REFUSES, 4, "set="),
    (complete(semiring=numbers("R", "minPlus")), REFUSES, 4, "operations="),
    (complete(semiring=numbers("Q", "maxPlus")), REFUSES, 4, "operations="),
    (complete(semiring=numbers("Z", "minMax")), REFUSES, 4, "operations="),
    (complete(semiring=numbers("R", "log")), REFUSES, 4, "operations="),
    (complete(monoid=free("cat", sort="symbols")), REFUSES, 5, "genSort="),
    (complete(attributes=' readingDir="right"'), MISREADS, 2, "readingDir="),
]
VAUCANSON = [
    (complete(semiring=SERIES.replace('"B"', '"N"')), REFUSES, 4, 'set="N"'),
    (complete(arc(weighted(2**31))), MISREADS, 12, "value="),
    (complete(arc(weighted(-(2**31) - 1))), MISREADS, 12, "value="),
    (complete(arc(weighted(f"1/{2**31}")), numbers("Q")), MISREADS, 12, "value="),
    (complete(f'<final state="p"><label>{weighted(2**40)}</label></final>'), MISREADS, 12, "value"),
    (complete(arc(weighted("+oo")), numbers("Z", "minPlus")), REFUSES, 12, "value="),
    (complete(arc(f"<sum><one/>{STAR}</sum>")), REFUSES, 12, "<star"),
    (complete(arc("<zero/>")), REFUSES, 12, "<label"),
    (complete(monoid=free("a", "é", "è")), REFUSES, 5, 'value="é"'),
    (complete(monoid=product(2).replace('"a"', '"é"', 1)), REFUSES, 5, 'value="é"'),
    (TWO, REFUSES, 16, "<automaton"),
    (
        complete(monoid=product(3)).replace('")"/>', f'")">{SYMBOLS * 3}</writingData>'),
        REFUSES,
        4,
        "<writingData",
    ),
]
VGI = [
    (automaton(), REFUSES, 3, "<valueType"),
    (complete().replace(' starSym="*"', ""), REFUSES, 4, "<writingData"),
    (complete().replace('starSym="*"', 'starSym=""'), REFUSES, 4, "<writingData"),
    (state('<drawingData fillColor="red"/>'), REFUSES, 9, "<drawingData"),
    (state('<drawingData strokeWidth="fat"/>'), REFUSES, 9, "strokeWidth="),
    (state('<geometricData x="1"/>'), REFUSES, 9, "<geometricData"),
    (complete(arc().replace("<label>", "<drawingData/><label>")), REFUSES, 12, "<drawingData"),
    (complete(semiring=SERIES), REFUSES, 4, 'type="series"'),
    (complete(monoid='<monoid type="unit"/>'), REFUSES, 5, "type="),
    (complete(monoid=product(3)), MISREADS, 5, "<monoid"),
    (complete().replace('"enum"', '"set"'), MISREADS, 5, "genDescrip="),
]
IN_OBJECTS = [("vaucanson", *x) for x in BOTH + VAUCANSON] + [("vgi", *x) for x in BOTH + VGI]
ELSEWHERE = complete().replace(NAMESPACE, "http://vaucanson-project.org")
IN_TEXT = [
    ("vaucanson", state('<geometricData x="1" y="-1.42E-14"/>'), MISREADS, 9, "y="),
    ("vaucanson", complete(attributes='><geometricData x="1e3"/'), MISREADS, 2, "x="),
    *((tool, ELSEWHERE, REFUSES, 1, "xmlns=") for tool in ("vaucanson", "vgi")),
    *((tool, in_2008(complete()), REFUSES, 1, "<fsxml") for tool in ("vaucanson", "vgi")),
    *((tool, old.old(), REFUSES, 1, "<automaton") for tool in ("vaucanson", "vgi")),
]


@pytest.mark.parametrize(("tool", "text", "code", "line", "marked"), IN_OBJECTS + IN_TEXT)
def test_in_a_file(tool, text, code, line, marked):
    (found,) = objections(text, tool)
    assert (found.code, found.severity, found.line) == (code, "warning", line)
    assert text.split("\n")[line - 1][found.column - 1 :].startswith(marked)
    assert code not in codes(text)


@pytest.mark.parametrize(("tool", "text", "code"), [each[:3] for each in IN_OBJECTS])
def test_in_objects(tool, text, code):
    report = validate_for(fsmxml.loads(text), tool)
    assert report.ok
    assert [x.code for x in report.diagnostics if x.code.startswith("tool-")] == [code]


@pytest.mark.parametrize("tool", ["vaucanson", "vgi"])
@pytest.mark.parametrize(
    "text",
    [
        complete(arc(weighted(2**31 - 1)) + arc(weighted(-(2**31)))),
        complete(arc(weighted("1e300")), numbers("R")),
        complete(arc("<sum><zero/><one/></sum>"), numbers("B", "field")),
        complete(f'<final state="p"><drawingData/><label>{STAR}</label></final>'),
        complete(semiring=numbers("Z", "maxPlus"), attributes=' readingDir="left"'),
        state('<geometricData x="0.5" y="2" width="1e2"/><drawingData strokeWidth="2.0"/>'),
    ],
)
def test_what_both_read(text, tool):
    assert diagnostics(text, tool) == ()


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (complete(arc(weighted("0.5")), numbers("Q")), "weight-spelling"),
        (complete(arc(weighted("1/2")), numbers("R")), "weight-spelling"),
        (complete(arc(weighted("+2"))), "weight-spelling"),
        (complete('<final state="p"/>' * 2), "repeated-arrow"),
    ],
)
def test_what_has_a_rule_of_its_own_is_said_once(text, code):
    assert [each.code for each in diagnostics(text, "vaucanson")] == [code]


def test_an_old_file_is_told_on_its_own_lines_what_an_upgrade_would_not_mend():
    type_ = old.monoid("aé") + '<semiring set="N"/>'
    first = old.old(old.arc('label="a*"') + "\n" + old.arc(f'weight="{2**31}"'), type_)
    text = f"<session>{first}\n{old.old()}</session>"
    assert [each.line for each in objections(text, "vaucanson")] == [1, 2, 2, 6, 7, 10]
    assert [each.line for each in objections(text, "vgi")] == [1, 2]


def test_an_invalid_file_gets_only_its_errors():
    text = complete(arc(STAR, target="r"), numbers("N"))
    assert [each.code for each in diagnostics(text, "vaucanson")] == ["unknown-state"]


def test_an_expression():
    type_ = build.value_type(build.Z, build.letters("a"))
    assert validate_for(fsmxml.parse_expression("a*", type_), "vaucanson").diagnostics == ()
    for tool in "vaucanson", "vgi":
        report = validate_for(fsmxml.parse_expression(f"{{{2**31}}}a", type_), tool)
        assert [each.code for each in report.diagnostics] == [MISREADS]


def test_a_label_that_is_shared_at_every_level_is_walked_once():
    body = model.Star(operand=model.Zero())
    for _ in range(15):
        body = model.Sum(operands=(body, body))
    (item,) = fsmxml.loads(complete(arc())).automata
    item.transitions[0].label = model.Label(expression=body)
    assert [(x.code, x.repeats) for x in validate_for(item, "vaucanson").warnings] == [(REFUSES, 0)]


def test_wrong_arguments():
    with pytest.raises(fsmxml.UsageError, match="choose vaucanson or vgi"):
        diagnostics(complete(), "VGI")
    with pytest.raises(fsmxml.UsageError, match="whole documents"):
        validate_for(model.State(id="p"), "vgi")


@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsmxml", lambda x: x["valid"]))
def test_files_that_vgi_drew_pass_and_the_dialect_satisfies_the_check(path, expected):
    data = path.read_bytes()
    if b"strokeWidth" in data:
        assert objections(data, "vgi") == []
    elif b"<automaton" in data and b'type="series"' not in data:
        assert objections(fsmxml.dumps(fsmxml.loads(data), dialect="vgi"), "vgi") == []
    else:
        assert objections(data, "vgi")


def test_pairs_and_two_tapes_are_within_the_limits():
    def tuples(size):
        letters = build.tuples(*["letters"] * size, alphabet=[("a",) * size])
        made = build.AutomatonBuilder(build.Z, letters).build()
        return [each.message for each in validate_for(made, "vgi").diagnostics]

    assert [any("but pairs" in each for each in tuples(size)) for size in (2, 3)] == [False, True]
    two = SYMBOLS.replace("/>", "><writingData/><writingData/></writingData>")
    text = automaton(semiring=two + numbers("Z"), monoid=product(2))
    assert objections(text, "vgi") == objections(text, "vaucanson") == []


def test_a_label_or_a_node_that_has_passed_hides_no_later_one():
    a = word("a")
    text = complete(arc(a) * 2 + arc(f"<sum><sum>{a}{a}</sum>{STAR}</sum>") * 2)
    assert [each.code for each in objections(text, "vaucanson")] == [REFUSES]
    document = fsmxml.loads(text)
    (found,) = validate_for(document, "vaucanson").diagnostics
    assert found.repeats == 1 and "a star" in found.message
    assert validate_for(model.Document(), "vaucanson").diagnostics[0].path == "/fsmxml"


def test_each_tape_with_a_letter_outside_ascii_is_named():
    monoid = f'<monoid type="product" prodDim="2">{free("é", "è")}{free("ü")}</monoid>'
    assert [each.code for each in objections(complete(monoid=monoid), "vaucanson")] == [REFUSES] * 2
