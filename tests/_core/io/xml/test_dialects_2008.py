"""The dialects ``2008`` and ``2008-strict``, against a checker written from the reference."""

import copy
import io
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import model
from fsmxml._core.base import limits
from tests.support import documents as generated
from tests.support import reference_2008
from tests.support.command import run
from tests.support.files import INTEGERS, arc, automaton, free, report, weighted, word
from tests.support.outside import corpus_cases
from tests.support.weights import assert_weights

ONE = "<label><one/></label>"
ENDS = f'<initial state="p">{ONE}</initial><final state="q">{ONE}</final>'


def written(document, dialect, **options):
    """The text and the notes."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        text = fsmxml.dumps(document, dialect=dialect, **options)
    return text, [str(each.message) for each in caught]


def streamed(item, dialect):
    """The text and the notes, where all arrows but the first come from an iterator."""
    head = copy.deepcopy(item)
    del head.structure.transitions.items[1:]
    file = io.BytesIO()
    with warnings.catch_warnings(record=True, action="always") as caught:
        fsmxml.dump_stream(head, iter(item.structure.transitions.items[1:]), file, dialect=dialect)
    return file.getvalue().decode(), [str(each.message) for each in caught]


def assert_conforms(text):
    reference_2008.check(text)
    assert [each for each in report(text).diagnostics if each.severity != "note"] == []


def operations(numbers, name):
    return f'<semiring type="numerical" set="{numbers}" operations="{name}"/>'


def with_symbols(attributes, semiring=INTEGERS):
    return automaton(semiring=semiring.replace("/>", f"><writingData {attributes}/></semiring>"))


def drawn_arc(attributes, target="p"):
    geometry = f"<geometricData {attributes}/>" if attributes else ""
    return automaton(arc(target=target).replace("<label>", f"{geometry}<label>"))


def drawn_end(name, attributes, label=ONE):
    return automaton(f'<{name} state="p"><geometricData {attributes}/>{label}</{name}>')


def state(content):
    return automaton(states=f'<state id="p">{content}</state>')


def pairs(first_sort, first, second_sort, second):
    start = '<monoid type="free" genKind="tuple" genDescrip="enum" genDim="2">'
    sorts = f'<genCompSort value="{first_sort}"/><genCompSort value="{second_sort}"/>'
    letter = f'<monGen><monCompGen value="{first}"/><monCompGen value="{second}"/></monGen>'
    return automaton(monoid=f"{start}<genSort>{sorts}</genSort>{letter}</monoid>")


def monoid_with(attributes):
    return free("a").replace("<monGen", f"<writingData {attributes}/><monGen")


TWICE = f"<label>{weighted(2)}</label>"
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:a a.xsd"'
# Each row has a file, what it must become, and the words of the note, if there is one.
MENDED = [
    (automaton('<initial state="p"/><final state="q"/>'), automaton(ENDS), None),
    (automaton().replace("version=", f"{XSI} version="), automaton(), "location of a schema"),
    (automaton(semiring=f'<writingData plusSym="|"/>{INTEGERS}'), automaton(), "in <valueType>"),
    (automaton(monoid=monoid_with('timesSym="."')), automaton(monoid=free("a")), "`timesSym`"),
    (
        automaton(monoid=monoid_with('identitySym="e" timesSym="."')),
        automaton(monoid=monoid_with('identitySym="e"')),
        "`timesSym`",
    ),
    (with_symbols('zeroSym="z"'), with_symbols('identitySym="1" zeroSym="z"'), "identitySymbol"),
    (
        with_symbols('identitySym="e"', operations("Z", "minPlus")),
        with_symbols('identitySym="e" zeroSym="+oo"', operations("Z", "minPlus")),
        "zeroSymbol",
    ),
    (automaton(monoid=free(0, 1)), automaton(monoid=free(0, 1, sort="digits")), '"digit"'),
    (automaton(monoid=free("a", 1)), automaton(monoid=free("a", 1, sort="alphanums")), "alphanum"),
    (automaton(monoid=free("a", "b", sort="symbols")), automaton(), '"symbols"'),
    (pairs("letters", "a", "letters", 1), pairs("letters", "a", "digits", 1), '"digit"'),
    (
        state('<geometricData x="1" y="2" size="3"><tag/></geometricData>'),
        state('<geometricData x="1" y="2"/>'),
        "editor's data",
    ),
    (state('<geometricData size="3"/>'), state(""), "editor's data"),
    (drawn_arc('bend="3"'), drawn_arc(""), "editor's data"),
    (drawn_arc('loopDir="9"'), drawn_arc('transitionType="Loop" loopDir="9"'), "transitionType"),
    (
        drawn_arc('labelPos="0.5"', "q"),
        drawn_arc('transitionType="EdgeL" labelPos="0.5"', "q"),
        "transitionType",
    ),
    (
        drawn_end("initial", 'initialDir="22.7"'),
        drawn_end("initial", 'initialDir="23"'),
        "rounded",
    ),
    (drawn_end("initial", 'initialDir="359.9"'), drawn_end("initial", 'initialDir="0"'), "rounded"),
    (drawn_end("initial", 'initialDir="23.0"'), drawn_end("initial", 'initialDir="23"'), None),
    (
        drawn_end("initial", 'labelDist="2"'),
        drawn_end("initial", 'initialDir="180" labelDist="2"'),
        "initialDir",
    ),
    (drawn_end("final", ""), drawn_end("final", 'finalMod="circle"'), "finalMod"),
    (
        drawn_end("final", 'finalDir="9"'),
        drawn_end("final", 'finalMod="arrow" finalDir="9"'),
        "finalMod",
    ),
    (
        drawn_end("final", 'finalMod="arrow"', TWICE),
        drawn_end("final", 'finalMod="arrow" finalDir="0"', TWICE),
        "finalDir",
    ),
]
INNER = f'<semiring type="series">{operations("Z", "minMax")}{free("x")}</semiring>'
REFUSED = [
    (automaton(semiring=operations("B", "field")), 'operation="field"'),
    (automaton(semiring=operations("R", "log")), 'operation="log"'),
    (automaton(semiring=INNER), 'operation="minMax"'),
    (automaton(monoid=free("a", "cat", sort="symbols")), 'letter "cat"'),
    (automaton(monoid=free("a", "+")), 'letter "+"'),
    (pairs("integers", 10, "letters", " "), 'letter " "'),
    (automaton(monoid=free().replace("enum", "range")), 'genDescrip="range"'),
]


@pytest.mark.parametrize(("text", "expected", "words"), MENDED)
def test_strict_mends_what_has_no_bearing_on_weights(text, expected, words):
    document = fsmxml.loads(text)
    result, notes = written(document, "2008-strict")
    assert_conforms(result)
    assert fsmxml.loads(result) == fsmxml.loads(expected)
    assert [words in each for each in notes] == ([True] if words else [])
    assert document == fsmxml.loads(text)
    assert streamed(document.automata[0], "2008-strict")[0] == result


@pytest.mark.parametrize(("text", "words"), REFUSED)
def test_strict_refuses_what_the_meaning_needs(text, words, tmp_path):
    (item,) = fsmxml.loads(text).automata
    path = tmp_path / "refused.xml"
    for write in (
        lambda: fsmxml.dump(item, path, dialect="2008-strict"),
        lambda: fsmxml.dump_stream(item, [], path, dialect="2008-strict"),
    ):
        with pytest.raises(fsmxml.ConversionError, match='dialect="2008" keeps') as caught:
            write()
        assert words in str(caught.value) and not path.exists()


@pytest.mark.parametrize("text", [row[0] for row in MENDED + REFUSED])
def test_the_plain_dialect_keeps_a_departure_and_names_the_other(text):
    document = fsmxml.loads(text)
    result, (note,) = written(document, "2008")
    assert fsmxml.loads(result) == document
    assert not reference_2008.conforms(result)
    assert 'dialect="2008-strict"' in note
    assert ("refuse" in note) == (text in dict(REFUSED))


@pytest.mark.parametrize("dialect", ["2008", "2008-strict"])
def test_drawing_data_may_hold_anything(dialect):
    document = fsmxml.loads(state('<drawingData ink="red"><tag xmlns="urn:e"/></drawingData>'))
    text, notes = written(document, dialect)
    assert_conforms(text)
    assert (fsmxml.loads(text), notes) == (document, [])


def test_repeated_arrows_are_added_up():
    arrows = f'<final state="q"/>{arc(word("a"))}{ENDS}<initial state="p">{TWICE}</initial>'
    (item,) = fsmxml.loads(automaton(arrows)).automata
    for text, (note,) in written(item, "2008-strict"), streamed(item, "2008-strict"):
        assert_conforms(text)
        assert fsmxml.evaluate(fsmxml.loads(text), "a") == (1 + 2) * (1 + 1)
        assert "repeated" in note


def test_a_sum_of_arrows_that_would_nest_too_deeply_is_refused():
    expression = model.One()
    for _ in range(limits.MAX_DEPTH - 7):  # The root and five more elements are around a label.
        expression = model.LeftExtMul(weight=model.Weight(value="1"), operand=expression)
    (item,) = fsmxml.loads(automaton('<final state="q"/>' * 2)).automata
    item.finals[0].label = model.Label(expression=expression)
    with pytest.raises(fsmxml.ConversionError, match="nest too deeply"):
        fsmxml.dumps(item, dialect="2008-strict")


def test_only_the_plain_dialect_writes_an_invalid_document():
    (item,) = fsmxml.loads(pairs("letters", "a", "digits", 1)).automata
    item.value_type.monoid.generators.append(model.MonGen(value="b"))
    assert '<monGen value="b"/>' in written(item, "2008", validate=False)[0]
    with pytest.raises(fsmxml.ValidationError):
        fsmxml.dumps(item, dialect="2008-strict", validate=False)


def test_the_command(tmp_path):
    source, target = tmp_path / "in.xml", tmp_path / "out.xml"
    source.write_text(automaton('<initial state="p"/>'))
    assert "--dialect 2008-strict" in run("convert", source, target, "--dialect", "2008").stderr
    assert run("validate", "--strict", target).exit_code == 1
    assert run("convert", source, target, "--dialect", "2008-strict").exit_code == 0
    assert run("validate", "--strict", target).exit_code == 0


@given(generated.documents())
def test_the_plain_dialect_loses_nothing_and_notes_just_the_departures(document):
    text, notes = written(document, "2008")
    assert fsmxml.loads(text) == document
    assert len(notes) == (0 if reference_2008.conforms(text) else 1)
    for item in document.automata:
        assert streamed(item, "2008") == written(item, "2008")


def parts_of_type(part):
    yield part
    inner = part.factors if isinstance(part, model.Monoid) else [part.semiring, part.monoid]
    for each in filter(None, inner):
        yield from parts_of_type(each)


def has_type_beyond_the_reference(item):
    for part in parts_of_type(item.value_type):
        if getattr(part, "operations", None) in ("minMax", "field", "log"):
            return True
        for generator in getattr(part, "generators", []):
            sorts = [part.gen_sort]
            if part.component_sorts:
                sorts = [each.value for each in part.component_sorts.items]
            for sort, letter in zip(sorts, generator.components or [generator], strict=True):
                if sort != "integers" and not (len(letter.value) == 1 and letter.value.isalnum()):
                    return True
    return False


def terms_of(expression):
    if isinstance(expression, model.Sum):
        return [term for operand in expression.operands for term in terms_of(operand)]
    return [expression]


def what_decides_weights(item):
    """Items that agree in this give each word the same weight, whether or not their stars exist."""
    types = []
    for part in parts_of_type(item.value_type):
        if isinstance(part, model.Monoid):
            types.append((part.type, part.prod_dim, part.generators))
        elif isinstance(part, model.Semiring):
            types.append((part.type, part.set, part.operations))
    if isinstance(item, model.RegExp):
        return types, item.typed_reg_exp
    ends = {}
    for arrow in *item.initials, *item.finals:
        expression = arrow.label.expression if arrow.label else model.One()
        ends.setdefault((type(arrow), arrow.state), []).extend(terms_of(expression))
    transitions = [(each.source, each.target, each.label) for each in item.transitions]
    return types, item.reading_dir, transitions, ends


def assert_strict_output(item):
    texts = [written(item, "2008-strict")[0]]
    if isinstance(item, model.Automaton):
        texts.append(streamed(item, "2008-strict")[0])
    for text in texts:
        assert_conforms(text)
        assert what_decides_weights(fsmxml.loads(text).items[0]) == what_decides_weights(item)
    return fsmxml.loads(texts[0]).items[0]


@given(generated.automata() | generated.regexps())
def test_strict_refuses_just_the_types_that_the_reference_lacks(item):
    if has_type_beyond_the_reference(item):
        with pytest.raises(fsmxml.ConversionError):
            fsmxml.dumps(item, dialect="2008-strict")
    else:
        assert_strict_output(item)


@st.composite
def items_within_the_reference(draw):
    """Most of the usual generated types are refused, so these have narrower letters and weights."""
    alphanums = generated.LETTERS["alphanums"]
    semirings = [pair for pair in generated.SEMIRINGS if pair[1] not in ("minMax", "field", "log")]
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(generated.LETTERS, "letters", alphanums)
        patch.setitem(generated.LETTERS, "symbols", alphanums)
        patch.setattr(generated, "SEMIRINGS", semirings)
        return draw(generated.automata() | generated.regexps())


@given(items_within_the_reference())
def test_strict_output_conforms_and_is_then_left_as_it_is(item):
    result = assert_strict_output(item)
    text, _ = written(item, "2008-strict")
    assert written(result, "2008-strict") == written(result, "2008") == (text, [])


@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsmxml", lambda case: case["valid"]))
def test_real_files(path, expected):
    document = fsmxml.load(path)
    text, notes = written(document, "2008")
    assert fsmxml.loads(text) == document
    assert len(notes) == (0 if reference_2008.conforms(text) else 1)
    if any(map(has_type_beyond_the_reference, document.items)):
        with pytest.raises(fsmxml.ConversionError):
            fsmxml.dumps(document, dialect="2008-strict")
        return
    text, _ = written(document, "2008-strict")
    assert_conforms(text)
    result = fsmxml.loads(text)
    for item, original in zip(result.items, document.items, strict=True):
        assert what_decides_weights(item) == what_decides_weights(original)
    for item, entry in zip(result.automata, expected["automata"], strict=True):
        if "weights" in entry:
            assert_weights(item, entry)
