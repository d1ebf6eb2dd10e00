"""JFLAP files. The corpus has JFLAP's own verdicts, and ``simulate`` follows its rules."""

import itertools
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from tests.support.command import run
from tests.support.outside import corpus_cases

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")


def jff(body, type="fa"):
    return f"<structure>&#13;\n<type>{type}</type><automaton>\n{body}</automaton></structure>"


def state(id, inside=""):
    return f'<state id="{id}" name="q{id}">{inside}</state>\n'


def move(source, target, read, more=""):
    ends = f"<from>{source}</from><to>{target}</to>"
    return f"<transition>{ends}<read>{read}</read>{more}</transition>\n"


def one_label(label):
    return jff(state(0, "<initial/>") + state(1, "<final/>") + move(0, 1, label))


def read(text):
    return fsmxml.loads(text).automata[0]


def simulate(text, word, most=6):
    """The outputs, up to a length, with which a file accepts a word. An `fa` outputs nothing."""
    root = ElementTree.fromstring(text)
    type_ = root.findtext("type")
    states = {int(each.get("id")): each for each in root.iter("state")}
    starts = [id for id, each in states.items() if each.find("initial") is not None]
    assert len(starts) <= 1
    pending = [(id, word, states[id].findtext("output", "")) for id in starts]
    for at, rest, output in pending:
        for each in root.iter("transition"):
            label, to = each.findtext("read"), int(each.findtext("to"))
            choices = [label]
            if type_ == "fa" and (bracket := label.find("[")) >= 0:
                choices = map(chr, range(ord(label[bracket + 1]), ord(label[bracket + 3]) + 1))
            more = states[to].findtext("output", each.findtext("transout", ""))
            for choice in choices if int(each.findtext("from")) == at else ():
                step = to, rest[len(choice) :], output + more
                if rest.startswith(choice) and len(step[2]) <= most and step not in pending:
                    pending.append(step)
    finals = {id for id, q in states.items() if type_ != "fa" or q.find("final") is not None}
    return {output for at, rest, output in pending if not rest and at in finals}


def words(letters, most):
    return ["".join(w) for n in range(most + 1) for w in itertools.product(letters, repeat=n)]


def drawing(automaton):
    return [(q.id, q.name, q.geometric_data.x, q.geometric_data.y) for q in automaton.states]


@pytest.mark.parametrize(("path", "expected"), corpus_cases("jflap"))
def test_real_files(path, expected):
    if expected["type"] != "fa":
        name = {"pda": "pushdown automaton", "turing": "Turing machine"}[expected["type"]]
        with pytest.raises(fsmxml.ValidationError, match=name):
            fsmxml.load(path)
        return
    (automaton,) = fsmxml.load(path).automata
    assert len(automaton.states) == expected["states"]
    evaluator, written = fsmxml.Evaluator(automaton), fsmxml.dumps(automaton, format="jflap")
    for word in expected["accepts"] + expected["rejects"]:
        assert evaluator(word) == bool(simulate(written, word)) == (word in expected["accepts"])
    drawn = [
        (q.get("id"), q.get("name"), float(q.findtext("x")), float(q.findtext("y")))
        for q in ElementTree.parse(path).iter("state")
    ]
    assert drawing(automaton) == drawn
    if min((min(x, y) for _, _, x, y in drawn), default=0) >= 0:
        assert drawing(read(written)) == drawn


@pytest.mark.parametrize(
    ("label", "accepted", "said"),
    [
        ("", [""], None),
        ("ab", ["ab"], None),
        (" ", [" "], None),
        ("[a-b]", ["a", "b"], None),
        ("a,b", ["a,b"], '"a,b"; for a choice'),
        ("λ", ["λ"], "leave the label empty"),
        ("b[a,b]a", ["a", "b"], r'the range "\[a-b\]"'),
        ("[b-a]", [], "which is empty"),
    ],
)
def test_labels(label, accepted, said, recwarn):
    evaluator = fsmxml.Evaluator(read(one_label(label)))
    assert [word for word in words("ab, λ", 3) if evaluator(word)] == accepted
    notes = [str(each.message) for each in recwarn if "label" in str(each.message)]
    assert [bool(re.search(said or "", each)) for each in notes] == [True] * bool(said)


MEALY = jff(
    state(0, "<initial/>")
    + state(1)
    + move(0, 1, "a", "<transout>xy</transout>")
    + move(1, 0, "bb", "<transout/>"),
    "mealy",
)
MOORE = jff(
    state(0, "<initial/><output>x</output>")
    + state(1, "<output>yy</output>")
    + move(0, 1, "a", "<transout>yy</transout>")
    + move(1, 0, "b"),
    "moore",
)


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        (MEALY, {("", ""), ("a", "xy"), ("abb", "xy")}),
        (MOORE, {("", "x"), ("a", "xyy"), ("ab", "xyyx")}),
    ],
)
def test_mealy_and_moore_machines_both_ways(text, pairs):
    machine = read(text)
    evaluator, written = fsmxml.Evaluator(machine), fsmxml.dumps(machine, format="jflap")
    candidates = itertools.product(words("ab", 3), words("xy", 4))
    assert {pair for pair in candidates if evaluator(*pair)} == pairs
    assert {(u, v) for u in words("ab", 3) for v in simulate(written, u, 4)} == pairs
    assert [each.name for each in read(written).states] == ["q0", "q1"]


def test_early_files_have_no_automaton_element_and_ids_are_numbers():
    text = re.sub("</?automaton>", "", one_label("a")).replace("<to>1", "<to> 01 ")
    assert fsmxml.evaluate(read(text), "a")


def test_what_is_left_out_is_named():
    text = jff(state(0, "<label>even</label>") + "<note><text>mine</text></note>")
    with pytest.warns(fsmxml.ConversionWarning) as caught:
        read(text)
    said = " ".join(str(each.message) for each in caught)
    assert all(each in said for each in ("labels of states", "notes", "no state is initial"))


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (jff("", "pda"), 2, "a pushdown automaton"),
        (jff("", "turing"), 2, "a Turing machine"),
        ("<structure/>", 1, "no <type>"),
        (jff(state(0) + state("00")), 4, 'two states have the id "0"'),
        (jff("<state/>"), 3, "no id"),
        ("<structure><type>re</type>\n<expression>a+</expression></structure>", 2, "not a regular"),
        ('<structure type="editor_panel">\n<structure type="pda"/></structure>', 2, "a pushdown"),
        ('<structure type="moore_machine"/>', 1, "a Moore machine"),
        ('<structure type="fsa"/>', 1, "no part of the type input_alph"),
        (jff(state(0) + move(0, 1, "a")), 4, 'no state has the id "1"'),
        (jff(state(0, "<x>1,5</x>")), 3, "not a number"),
        (jff(state(0, "<Final/>")), 3, "<Final> has no meaning"),
        (jff(state(0) + move(0, 0, "a", "<pop>Z</pop>")), 4, "<pop> has no meaning"),
        (jff(state(0) + move(0, 0, "a", "<read>b</read>")), 4, "a second <read>"),
        (one_label("<b/>"), 5, "only text"),
        (one_label("a["), 5, "starts no range"),
        ('<!DOCTYPE structure [<!ENTITY a "b">]>' + one_label("&a;"), 1, "declares an entity"),
    ],
)
def test_faults(text, line, message):
    with pytest.raises(fsmxml.ValidationError, match=re.escape(message)) as caught:
        read(text)
    assert caught.value.report.errors[0].line == line


def test_validate_says_what_the_file_is():
    result = run("validate", "-", input=one_label("a"))
    assert result.exit_code == 1 and "JFLAP" in result.stdout


@st.composite
def machines(draw):
    """Boolean automata and transducers, with words on their ends too."""
    tapes = draw(st.integers(1, 2))
    alphabet = build.letters("a[")
    monoid = alphabet if tapes == 1 else build.product(alphabet, alphabet)
    builder = build.AutomatonBuilder(
        build.B, monoid, reading_dir=draw(st.sampled_from([None, None, "right"]))
    )
    ids, word = st.sampled_from(["0", "p", "<&"]), st.sampled_from(["", "", "a", "[", "a["])
    label = word if tapes == 1 else st.tuples(word, word)
    builder.transitions(draw(st.lists(st.tuples(ids, ids, label), max_size=4)))
    for id in draw(st.lists(ids, min_size=1, max_size=2)):
        builder.initial(id, label=draw(st.just("") | label))
    for id in draw(st.just(["0", "p", "<&"]) | st.lists(ids, max_size=2)):
        builder.final(id)
    return tapes, builder.build()


@given(machines())
def test_writing_keeps_the_meaning_or_refuses_a_transducer(drawn):
    tapes, automaton = drawn
    try:
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("PATH", "")  # laying out is quicker without Graphviz
            written = fsmxml.dumps(automaton, format="jflap")
    except fsmxml.ConversionError:
        assert tapes == 2
        return
    before, after = fsmxml.Evaluator(automaton), fsmxml.Evaluator(read(written))
    for word in words("a[", 3):
        outputs = simulate(written, word, 3)
        for output in words("a[", 3 * (tapes - 1)):
            given = (word, output)[:tapes]
            assert (output in outputs) == before(*given) == after(*given)


def _loop(weights, monoid, label):
    return build.AutomatonBuilder(weights, monoid).initial(0).transition(0, 1, label).final(1)


@pytest.mark.parametrize(
    ("builder", "message"),
    [
        (_loop(build.Z, build.letters(), "a"), "no weights"),
        (_loop(build.B, build.symbols(), ["+Noun"]), "one character"),
        (_loop(build.B, build.product(*[build.letters()] * 2), ("a", "x")), '"0" is not final'),
        (_loop(build.B, build.product(*[build.letters()] * 3), ("a", "x", "y")), "2 tapes"),
    ],
)
def test_refusals(builder, message):
    with pytest.raises(fsmxml.ConversionError, match=message):
        fsmxml.dumps(builder.build(), format="jflap")


@pytest.mark.parametrize(
    "positions", [[], [(0, 0), (2, 0), (2, -2)], [(-200, 50), (100, -80)], [(7, 7)] * 3]
)
def test_every_state_gets_a_place_of_its_own_on_the_canvas(positions):
    builder = _loop(build.B, build.letters(), "a").transition(1, 2, "b")
    for id, position in enumerate(positions):
        builder.state(id, position=position)
    written = read(fsmxml.dumps(builder.build(), format="jflap"))
    points = [complex(x, y) for _, _, x, y in drawing(written)]
    assert all(point.real >= 0 and point.imag >= 0 for point in points)
    assert all(abs(a - b) >= 40 for a, b in itertools.combinations(points, 2))  # a state's width


@pytest.mark.parametrize(
    ("expression", "pattern"),
    [
        ("x(y+λ)*", "xy*"),
        ("(0+!)1*0", "0?1*0"),
        ("a b.*+ε", r"a b\.*|"),
        ("aε(ø+b)ø*", "ab"),
        ("!", ""),
        ("a**|", r"a*\|"),
    ],
)
def test_an_expression_has_the_words_of_the_same_one_in_python(expression, pattern):
    text = f"<structure><type>re</type><expression>{expression}</expression></structure>"
    (item,) = fsmxml.loads(text).items
    letters = sorted(set(expression) - set("+*()λε!ø"))
    for word in ("".join(x) for n in range(5) for x in itertools.product(letters, repeat=n)):
        assert fsmxml.evaluate(item, word) == bool(re.fullmatch(pattern, word))


@pytest.mark.filterwarnings("error")
def test_jflaps_own_signs_draw_no_note_and_others_do():
    text = "<structure><type>re</type><expression>{}</expression></structure>"
    assert list(fsmxml.words(fsmxml.loads(text.format("ε+aø")))) == [(((),), True)]
    for sign in "Σ[∗Ø":
        with pytest.warns(fsmxml.ConversionWarning, match="^each of these was read as a letter"):
            fsmxml.loads(text.format(f"a{sign}"))
    for label in "Σ", "∅", "a,b":
        with pytest.warns(fsmxml.ConversionWarning, match="each character of these labels"):
            read(one_label(label))


def version_8(symbols, *inputs):
    one, two = (f"<name>q{n}</name><id>{n}</id>" for n in (1, 2))
    parts = {
        "transition_set": "".join(
            f"<fsa_trans><to>{two}</to><input>{x}</input><from>{one}</from></fsa_trans>"
            for x in inputs
        ),
        "final_states": f"<state>{two}</state>",
        "start_state": f"<state>{one}</state>",
        "input_alph": "".join(f"<symbol>{each}</symbol>" for each in symbols),
        "state_set": f"<state>{one}</state><state>{two}</state>",
    }
    body = "".join(f'<structure type="{name}">{text}</structure>' for name, text in parts.items())
    point = "<state_point><state>2</state><point><x>30.0</x><y>40.5</y></point></state_point>"
    return (
        f'<structure type="transition_graph"><structure mode="Default mode" type="fsa">{body}'
        f"</structure><state_point_map>{point}</state_point_map></structure>"
    )


def test_version_8():
    machine = read(version_8("ab[z", "ab", "", "[a"))
    assert ["".join(each.words[0]) for each in fsmxml.words(machine)] == ["", "[a", "ab"]
    assert fsmxml.evaluate(machine, "z") == 0
    position = machine.states[1].geometric_data
    assert (machine.states[1].name, position.x, position.y) == ("q2", 30, 40.5)
    assert fsmxml.evaluate(read(version_8(["if", "i", "fi"], "ifi if")), ["if", "i", "if"])


MOORE = state(0, "<initial/><output>n</output>") + state(1, "<output>y</output>")


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (jff(state(0, "<initial/>") + state(1, "<initial/><final/>")), 'last one counts: "q1"'),
        (
            jff(MOORE + move(0, 1, "x", "<transout>z</transout>"), "moore"),
            'JFLAP itself gives it "z"',
        ),
        (jff(MOORE + move(0, 1, "x"), "moore"), 'JFLAP itself gives it ""'),
        (one_label("[0-9]").replace("</auto", move(1, 0, "") + "</auto"), "directly after a range"),
    ],
)
def test_what_jflap_does_in_its_own_way_is_told(text, told):
    with pytest.warns(fsmxml.ConversionWarning, match=told):
        assert len(read(text).initials) == 1


def test_no_empty_transition_is_written_after_a_range():
    builder = build.AutomatonBuilder(build.B, build.letters("[a")).initial(0).final(3)
    machine = builder.transitions([(0, 1, "["), (1, 2, ""), (2, 3, ""), (2, 0, "a")]).build()
    text = fsmxml.dumps(machine, format="jflap")
    moves = ElementTree.fromstring(text).findall(".//transition")
    entered = {x.findtext("to") for x in moves if x.findtext("read").startswith("[")}
    assert entered and all(x.findtext("read") for x in moves if x.findtext("from") in entered)
    assert fsmxml.compare(read(text), machine)


@pytest.mark.parametrize(("second", "is_told"), [("a", 1), ("ab", 1), ("", 1), ("b", 0)])
def test_a_machine_that_jflap_will_not_run_is_told(second, is_told, recwarn):
    builder = build.AutomatonBuilder(build.B, build.product(*[build.letters("ab")] * 2))
    builder.initial(0).final(0).final(1).transition(0, 0, ("a", "a")).transition(
        0, 1, (second, "b")
    )
    fsmxml.dumps(builder.build(), format="jflap")
    assert sum("not deterministic" in str(each.message) for each in recwarn) == is_told
