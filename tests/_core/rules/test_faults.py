"""Each way to break a rule gives that rule's code, once."""

import pytest

import fsmxml
from tests.support.files import (
    INTEGERS,
    NAMESPACE,
    arc,
    automaton,
    codes,
    free,
    report,
    weighted,
    word,
)

A, X = free("a"), free("x")
UNIT = '<monoid type="unit"/>'
PAIR = f'<monoid type="product" prodDim="2">{A}{X}</monoid>'
SORTS = '<genSort><genCompSort value="letters"/><genCompSort value="digits"/></genSort>'


def numerical(numbers, operations="classical"):
    return f'<semiring type="numerical" set="{numbers}" operations="{operations}"/>'


def series(inner=INTEGERS, monoid=X):
    return f'<semiring type="series">{inner}{monoid}</semiring>'


def components(*values):
    return "<monGen>" + "".join(f'<monCompGen value="{v}"/>' for v in values) + "</monGen>"


def tuples(generators=None, dimension=2, sorts=SORTS):
    start = f'<monoid type="free" genKind="tuple" genDescrip="enum" genDim="{dimension}">'
    return f"{start}{sorts}{generators or components('a', 0)}</monoid>"


def series_weight(body):
    return f"<leftExtMul><weight>{body}</weight><one/></leftExtMul>"


def shaped(attributes, target="q"):
    return arc(target=target).replace("<label>", f"<geometricData {attributes}/><label>")


def case(code, label=None, **parts):
    return pytest.param(automaton(**({"arrows": arc(label)} if label else {}), **parts), code)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        case("pivot-requires", semiring='<semiring type="numerical" operations="classical"/>'),
        case("pivot-requires", semiring=series(monoid="")),
        case("pivot-requires", semiring=series(inner="")),
        case("pivot-forbids", semiring=series().replace('"series"', '"series" set="B"')),
        case("pivot-forbids", semiring=INTEGERS.replace("/>", f">{A}</semiring>")),
        case("pivot-requires", monoid=A.replace(' genKind="simple"', "")),
        case("pivot-requires", monoid=A.replace(' genDescrip="enum"', "")),
        case("pivot-requires", monoid=A.replace(' genSort="letters"', "")),
        case("pivot-forbids", monoid=A.replace("genKind", 'prodDim="2" genKind')),
        case("pivot-forbids", monoid=A.replace("genKind", 'genDim="2" genKind')),
        case("pivot-forbids", monoid='<monoid type="unit"><monGen value="a"/></monoid>'),
        case("pivot-requires", monoid=PAIR.replace(' prodDim="2"', "")),
        case("pivot-forbids", monoid=PAIR.replace("prodDim", 'genKind="simple" prodDim')),
        case("pivot-requires", monoid=tuples(sorts="")),
        case("pivot-forbids", monoid=tuples().replace("genDim", 'genSort="letters" genDim')),
        case("dimension-mismatch", monoid=PAIR.replace('"2"', '"3"')),
        case("dimension-mismatch", monoid=PAIR.replace('"2"', f'"{10**30}"')),
        case("dimension-too-small", monoid=PAIR.replace('"2"', '"-2"')),
        case("dimension-mismatch", monoid=tuples(dimension=3)),
        case("dimension-too-small", monoid=tuples(dimension=1)),
        case("dimension-mismatch", monoid=tuples(components("a", 0, 1))),
        case("dimension-mismatch", f"<monElmt>{components('a')}</monElmt>", monoid=tuples()),
        case("dimension-mismatch", f"<monElmt>{word('a')}<one/><one/></monElmt>", monoid=PAIR),
        case("misplaced-unit", monoid=f'<monoid type="product" prodDim="2">{A}{UNIT}</monoid>'),
        case("generator-sort", monoid=free("a", sort="digits")),
        case("generator-sort", monoid=free("-", sort="alphanums")),
        case("generator-sort", monoid=free("1.5", sort="integers")),
        case("generator-sort", monoid=free("")),
        case("generator-sort", monoid=tuples(components("a", "b"))),
        case("duplicate-generator", monoid=free("a", "b", "a")),
        case("duplicate-generator", monoid=tuples(components("a", 0) * 2)),
        case("generator-kind", word("a"), monoid=tuples()),
        case("unknown-letter", f"<monElmt>{components('a', 1)}</monElmt>", monoid=tuples()),
        case("unknown-letter", f"<monElmt>{word('x')}<one/></monElmt>", monoid=PAIR),
        case("unknown-letter", f"<monElmt><one/>{word('a')}</monElmt>", monoid=PAIR),
        case("word-kind", word("a"), monoid=PAIR),
        case("unknown-letter", series_weight(word("a")), semiring=series()),
        case("weight-kind", weighted(2), semiring=series()),
        case("invalid-weight", series_weight(weighted("1/2")), semiring=series()),
        case(
            "invalid-weight",
            series_weight(series_weight(weighted(-1))),
            semiring=series(series(numerical("N"))),
        ),
        *(
            case("invalid-weight", weighted(value), semiring=numerical(*semiring.split()))
            for semiring, values in {
                "B": ["2", "true", ""],
                "N": ["1.0", "+oo"],
                "Z": ["1/2", "1e3", "1_000", "٣"],
                "Q": ["1/0", "1/-2", "1,5"],
                "R": ["nan", "inf", "1+2i", "0x10"],
                "C": ["1+2j", "i1"],
                "Z minPlus": ["-oo"],
                "R maxPlus": ["inf"],
            }.items()
            for value in values
        ),
        *(
            case("operations-set", semiring=numerical(*pair.split()))
            for pair in ("B minPlus", "C maxPlus", "C minMax", "Z field", "Q log")
        ),
        case("unknown-state", arrows=arc(source="r")),
        case("unknown-state", arrows=arc(target=" q")),
        case("unknown-state", arrows='<final state="r"/>'),
        case("loop-ends", arrows=shaped('transitionType="Loop" loopDir="0"')),
        case("loop-ends", arrows=shaped('loopDir="0"')),
        case("pivot-requires", arrows=shaped('transitionType="Loop"', "p")),
        case("pivot-forbids", arrows=shaped('transitionType="EdgeL" loopDir="0"')),
        case("invalid-value", arrows=shaped('transitionType="Loop" loopDir="361"', "p")),
        # A fault in a declaration does not come back at each use of it.
        case("missing-attribute", arrows=arc() * 5, states='<state id="p"/><state/>'),
        case("unknown-element", arrows=arc() * 5, states='<state id="p"/><stat id="q"/>'),
        case("unknown-attribute", arrows=arc().replace("target", "taget")),
        case("invalid-value", arrows=arc(weighted("1/2")) * 5, semiring=numerical("q")),
        case("generator-sort", arrows=arc(word(["ab"])) * 5, monoid=free("ab")),
    ],
)
def test_one_fault_gives_one_error(text, code):
    assert [each.code for each in report(text).errors] == [code]


@pytest.mark.parametrize(
    "text",
    [
        automaton(arc(weighted(2)), monoid=UNIT),
        automaton(arc(word(" 1")), monoid=free(" ", "1")),
        automaton(arc(word(["07"])), monoid=free(7, sort="integers")),
        automaton(arc(f"<monElmt>{components('a', 0) * 2}</monElmt>"), monoid=tuples()),
        automaton(arc(f"<monElmt>{word('a')}{word('xx')}</monElmt>"), monoid=PAIR),
        automaton(arc(series_weight(series_weight(weighted(-1)))), semiring=series(series())),
        automaton(shaped('transitionType="Loop" loopDir="359.5"', "p")),
    ],
)
def test_clean(text):
    assert codes(text) == []


def test_ids_belong_to_their_automaton():
    first = automaton().removesuffix("</fsmxml>\n")
    second = automaton(arc(), states='<state id="p"/>').partition("\n")[2]
    (error,) = report(first + second).diagnostics
    assert (error.code, error.line) == ("unknown-state", 26)
    assert error.path == "/fsmxml/automaton[2]/automatonStruct/transitions/transition[1]"


def test_an_expression_cannot_have_the_unit_monoid():
    body = f"<valueType>{INTEGERS}{UNIT}</valueType><typedRegExp><one/></typedRegExp>"
    assert codes(f'<fsmxml xmlns="{NAMESPACE}"><regExp>{body}</regExp></fsmxml>') == [
        "misplaced-unit"
    ]


def test_one_run_reports_every_fault_and_objects_give_the_same():
    arrows = "\n".join([arc(word("c")), arc(target="r"), arc(weighted("x")), arc(word("c"))])
    text = automaton(arrows, states='<state id="p"/><state id="q"/><state id="p"/>')
    from_file = report(text).diagnostics
    assert [(each.line, each.code) for each in from_file] == [
        (9, "duplicate-state"),
        (12, "unknown-letter"),
        (13, "unknown-state"),
        (14, "invalid-weight"),
        (15, "unknown-letter"),
    ]
    from_objects = fsmxml.validate(fsmxml.loads(text, validate=False)).diagnostics
    assert [(d.code, d.path) for d in from_objects] == [(d.code, d.path) for d in from_file]
