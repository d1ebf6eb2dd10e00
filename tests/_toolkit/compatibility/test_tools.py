"""What Vaucanson and VGI refuse or misread, as seen by running them."""

import io
import re

import pytest

import fsmxml
from fsmxml import build, model
from fsmxml._toolkit.compatibility import validate_for
from fsmxml._toolkit.compatibility.profiles import PROFILES
from tests._toolkit.formats.old_xml import files as old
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
DECLARATION = '<?xml version="1.0"?>'
IDENTITY = '<writingData identitySym="1"/>'
STAR = f"<star>{word('a')}</star>"


def numbers(name, operations="classical"):
    return f'<semiring type="numerical" set="{name}" operations="{operations}"/>'


def complete(arrows="", semiring=None, **parts):
    """With all that VGI needs."""
    text = automaton(arrows, semiring=SYMBOLS + (semiring or numbers("Z")), **parts)
    text = re.sub(r'<state id="(\w+)"', r'\g<0> name="\1"', text)
    return DECLARATION + re.sub('<monoid type="free"[^>]*>', rf"\g<0>{IDENTITY}", text)


def final(label):
    return f'<final state="p"><label>{label}</label></final>'


def tapes(*words):
    return f"<monElmt>{''.join(words)}</monElmt>"


def tuples(*sorts):
    start = f'<monoid type="free" genKind="tuple" genDescrip="enum" genDim="{len(sorts)}">'
    declared = "".join(f'<genCompSort value="{each}"/>' for each in sorts)
    return f"{start}<genSort>{declared}</genSort>{letter_of(len(sorts))}</monoid>"


def letter_of(size):
    return "<monGen>" + '<monCompGen value="1"/>' * size + "</monGen>"


def both(*monoids):
    return f'<monoid type="product" prodDim="2">{"".join(monoids)}</monoid>'


def state(children):
    return complete(states=f'<state id="p">{children}</state>')


def product(count):
    return f'<monoid type="product" prodDim="{count}">{free("a") * count}</monoid>'


def diagnostics(text, tool):
    from fsmxml._core.io.reading import Reading
    from fsmxml._core.io.source import open_source
    from fsmxml._core.io.xml import dialects

    with open_source(
        io.BytesIO(text if type(text) is bytes else text.encode()), None, 10**9
    ) as source:
        reading = Reading(source)
        dialects.check(reading, tool)
        return reading.report().diagnostics


def tool_warnings(text, tool):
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
    (complete(monoid=free("cat", sort="symbols")), REFUSES, 5, "<monoid"),
    (complete(monoid='<monoid type="unit"/>'), REFUSES, 5, "<monoid"),
    (complete(monoid=product(3)), REFUSES, 5, "<monoid"),
    (complete(monoid=tuples(*["letters"] * 3)), REFUSES, 5, "<monoid"),
    (complete(monoid=both(free("a"), tuples("letters", "letters"))), REFUSES, 5, "<monoid"),
    (complete().replace('"enum"', '"set"'), REFUSES, 5, "<monoid"),
    (complete(final(f"<sum><one/>{word('b')}</sum>")), MISREADS, 12, "<label"),
    (complete(attributes=' readingDir="right"'), MISREADS, 2, "readingDir="),
]
VAUCANSON = [
    (complete(semiring=SERIES.replace('"B"', '"N"')), REFUSES, 4, 'set="N"'),
    (complete(arc(weighted(2**31))), MISREADS, 12, "value="),
    (complete(arc(weighted(-(2**31) - 1))), MISREADS, 12, "value="),
    (complete(arc(weighted(f"1/{2**33}")), numbers("Q")), MISREADS, 12, "value="),
    (complete(arc(weighted(2**16, weighted(2**16)))), MISREADS, 12, "<label"),
    (complete(arc(weighted(2**31 - 1)), numbers("Z", "minPlus")), MISREADS, 12, "value="),
    (complete(arc(weighted(-(2**31))), numbers("Z", "maxPlus")), MISREADS, 12, "value="),
    (complete(monoid=free(1, 2**31, sort="integers")), MISREADS, 5, f'value="{2**31}'),
    (complete(semiring=numbers("Q"), monoid=product(2)), REFUSES, 4, "set="),
    (complete(monoid=both(free("a"), free(1, sort="integers"))), REFUSES, 5, "<monoid"),
    (complete(monoid=tuples("integers", "letters")), REFUSES, 5, "<monoid"),
    (complete(final(STAR)), REFUSES, 12, "<label"),
    (complete(arc(weighted(0, word("a")))), REFUSES, 12, "<label"),
    (complete(arc(f"<sum>{word('a')}{weighted(-1, word('a'))}</sum>")), REFUSES, 12, "<label"),
    (
        complete(arc().replace("<label>", '<geometricData labelPos="-1"/><label>')),
        MISREADS,
        12,
        "labelP",
    ),
    (complete(f'<final state="p"><label>{weighted(2**40)}</label></final>'), MISREADS, 12, "value"),
    (complete(arc(weighted("+oo")), numbers("Z", "minPlus")), REFUSES, 12, "value="),
    (complete(arc(f"<sum><one/>{STAR}</sum>")), REFUSES, 12, "<label"),
    (complete(arc("<zero/>")), REFUSES, 12, "<label"),
    (complete(monoid=free("a", "é", "è")), REFUSES, 5, 'value="é"'),
    (complete(monoid=product(2).replace('"a"', '"é"', 1)), REFUSES, 5, 'value="é"'),
    (TWO, REFUSES, 16, "<automaton"),
]
VGI = [
    (complete().replace(SYMBOLS, ""), REFUSES, 3, "<valueType"),
    (complete(arc()).replace(IDENTITY, ""), REFUSES, 5, "<monoid"),
    (complete().replace(' name="p"', ""), MISREADS, 9, "<state"),
    (complete('<final state="p"/>', numbers("Z", "minPlus")), MISREADS, 12, "<final"),
    (complete(final(word("a"))), MISREADS, 12, "<label"),
    (complete(final("<zero/>")), MISREADS, 12, "<label"),
    (complete(final(weighted(2, weighted(3)))), MISREADS, 12, "<label"),
    (complete(arc(tapes(word("aa"), word("a"))), monoid=product(2)), MISREADS, 12, "<label"),
    (
        complete(arc(tapes(letter_of(2) * 2)), monoid=tuples("digits", "digits")),
        MISREADS,
        12,
        "<label",
    ),
    (TWO, MISREADS, 16, "<automaton"),
    (complete().replace(' starSym="*"', ""), REFUSES, 4, "<writingData"),
    (complete().replace('starSym="*"', 'starSym=""'), REFUSES, 4, "<writingData"),
    (state('<drawingData fillColor="red"/>'), REFUSES, 9, "<drawingData"),
    (state('<drawingData strokeWidth="fat"/>'), REFUSES, 9, "strokeWidth="),
    (state('<geometricData x="1"/>'), REFUSES, 9, "<geometricData"),
    (complete(arc().replace("<label>", "<drawingData/><label>")), REFUSES, 12, "<drawingData"),
    (complete(semiring=SERIES), REFUSES, 5, "<monoid"),
]
IN_OBJECTS = [("vaucanson", *x) for x in BOTH + VAUCANSON] + [("vgi", *x) for x in BOTH + VGI]
ELSEWHERE = complete().replace(NAMESPACE, "http://vaucanson-project.org")
IN_TEXT = [
    ("vaucanson", complete(arc(weighted(" 2"))), REFUSES, 12, "value="),
    ("vgi", complete().removeprefix(DECLARATION), REFUSES, 1, "<fsmxml"),
    *(
        (tool, complete().replace('"Z"', '" Z"'), REFUSES, 4, "set=")
        for tool in ("vaucanson", "vgi")
    ),
    ("vaucanson", state('<geometricData x="1" y="-1.42E-14"/>'), MISREADS, 9, "y="),
    ("vaucanson", complete(attributes='><geometricData x="1e3"/'), MISREADS, 2, "x="),
    *((tool, ELSEWHERE, REFUSES, 1, "xmlns=") for tool in ("vaucanson", "vgi")),
    *((tool, in_2008(complete()), REFUSES, 1, "<fsxml") for tool in ("vaucanson", "vgi")),
    *((tool, old.old(), REFUSES, 1, "<automaton") for tool in ("vaucanson", "vgi")),
]


@pytest.mark.parametrize(("tool", "text", "code", "line", "marked"), IN_OBJECTS + IN_TEXT)
def test_in_a_file(tool, text, code, line, marked):
    (found,) = tool_warnings(text, tool)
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
        complete(f'<final state="p"><drawingData/><label>{weighted(2)}</label></final>'),
        complete(arc(weighted(f"1/{2**32 - 1}")), numbers("Q")),
        complete(arc(tapes(word("a"), word("aa"))), monoid=product(2)),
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
    assert [each.line for each in tool_warnings(text, "vaucanson")] == [1, 2, 2, 6, 7, 10]
    assert [each.line for each in tool_warnings(text, "vgi")] == [1, 2, 10]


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


@pytest.mark.filterwarnings("ignore:VGI keeps only a weight", "ignore:VGI would not keep")
@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsmxml", lambda x: x["valid"]))
def test_files_that_vgi_drew_pass_and_the_dialect_satisfies_the_check(path, expected):
    data = path.read_bytes()
    if b"strokeWidth" in data:
        # VGI saves no XML declaration, and its own reader needs one.
        assert tool_warnings(b'<?xml version="1.0"?>' + data[data.index(b"<fsmxml") :], "vgi") == []
    elif b"<automaton" in data and b'type="series"' not in data:
        assert tool_warnings(fsmxml.dumps(fsmxml.loads(data), dialect="vgi"), "vgi") == []
    else:
        assert tool_warnings(data, "vgi")


@pytest.mark.parametrize("tool", ["vaucanson", "vgi"])
@pytest.mark.parametrize(
    ("element", "part", "named"),
    [
        ("state", "name", "`name` on <state>"),
        ("states", "state", "<state> in <states>"),
        ("label", "one", "<one> in <label>"),
        ("automaton", "left,", 'readingDir="left"'),
    ],
)
def test_what_the_table_lacks_draws_a_warning(monkeypatch, tool, element, part, named):
    """Taking a part out of the table does what adding one to the schema does."""
    fields = PROFILES[tool].fields
    monkeypatch.setitem(fields, element, fields[element].replace(part, ""))
    (found,) = tool_warnings(complete(arc(), attributes=' readingDir="left"'), tool)
    assert found.code == "tool-unproven" and found.message.endswith(named)


@pytest.mark.parametrize("tool", PROFILES)
def test_both_programs_open_a_drawing_class(tool):
    drawn = '<drawingData drawingClass="plain" strokeWidth="1"/>'
    assert tool_warnings(complete(arc().replace("<label>", f"{drawn}<label>")), tool) == []


def test_symbols_for_two_tapes_are_within_the_limits():
    two = SYMBOLS.replace("/>", "><writingData/><writingData/></writingData>")
    text = complete(monoid=product(2)).replace(SYMBOLS, two)
    assert tool_warnings(text, "vgi") == tool_warnings(text, "vaucanson") == []


def test_a_label_or_a_node_that_has_passed_hides_no_later_one():
    a = word("a")
    text = complete(arc(a) * 2 + arc(f"<sum><sum>{a}{a}</sum>{STAR}</sum>") * 2)
    assert [each.code for each in tool_warnings(text, "vaucanson")] == [REFUSES]
    document = fsmxml.loads(text)
    (found,) = validate_for(document, "vaucanson").diagnostics
    assert found.repeats == 1 and "a star" in found.message
    assert validate_for(model.Document(), "vaucanson").diagnostics[0].path == "/fsmxml"


def test_each_tape_with_a_letter_outside_ascii_is_named():
    monoid = f'<monoid type="product" prodDim="2">{free("é", "è")}{free("ü")}</monoid>'
    assert [each.code for each in tool_warnings(complete(monoid=monoid), "vaucanson")] == [
        REFUSES
    ] * 2


def test_symbols_for_three_tapes_are_named_beside_the_type():
    text = complete(monoid=product(3)).replace('")"/>', f'")">{SYMBOLS * 3}</writingData>')
    found = tool_warnings(text, "vaucanson")
    assert [(each.code, each.line) for each in found] == [(REFUSES, 4), (REFUSES, 5)]
    assert text.split("\n")[3][found[0].column - 1 :].startswith("<writingData")


@pytest.mark.parametrize(("position", "count"), [(0, 0), (0.5, 0), (100, 0), (100.5, 1)])
def test_the_ends_of_the_range_of_a_label_position(position, count):
    placed = arc().replace("<label>", f'<geometricData labelPos="{position}"/><label>')
    assert len(tool_warnings(complete(placed), "vaucanson")) == count


@pytest.mark.parametrize(("denominator", "count"), [(2**32 - 1, 0), (2**32, 1)])
def test_the_largest_denominator(denominator, count):
    text = complete(arc(weighted(f"1/{denominator}", word("a"))), numbers("Q"))
    assert len(tool_warnings(text, "vaucanson")) == count


def test_what_follows_a_shared_node_is_checked_too(monkeypatch):
    a, zero = word("a"), "<zero/>"
    large = f"<sum><sum>{a}{a}</sum><sum>{weighted(2**40, a)}{weighted(-(2**40), a)}</sum></sum>"
    assert [each.code for each in tool_warnings(complete(arc(large)), "vaucanson")] == [
        MISREADS
    ] * 2
    fields = PROFILES["vgi"].fields
    monkeypatch.setitem(fields, "star", fields["star"].replace("zero", ""))
    later = f"<sum><sum>{a}{a}</sum><star>{zero}</star></sum>"
    assert [each.code for each in tool_warnings(complete(arc(later)), "vgi")] == ["tool-unproven"]
