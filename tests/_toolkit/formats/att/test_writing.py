"""Writing AT&T text: what is rewritten, noted and refused."""

import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from tests._toolkit.formats.att.machines import with_notes
from tests.support.command import run
from tests.support.documents import CHARACTERS, documents
from tests.support.outside import corpus_cases
from tests.support.weights import expected_weights

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
TROPICAL = build.min_plus(build.R)


def one_arc(label="a", weights=build.B, weight=None, monoid=None):
    builder = build.AutomatonBuilder(weights, monoid or build.symbols())
    label = [label] if isinstance(label, str) else label
    return builder.transition(0, 1, label, weight).initial(0).final(1).build()


def tapes(count):
    return one_arc(tuple("abc"[:count]), monoid=build.product(*[build.letters()] * count))


@pytest.mark.parametrize(
    ("item", "options", "text", "said"),
    [
        (one_arc(), {}, "0\t1\ta\ta\n1\n", ""),
        (one_arc(), {"acceptor": True}, "0\t1\ta\n1\n", ""),
        (one_arc(), {"acceptor": True, "flavour": "foma"}, "0\t1\ta\ta\n1\n", ""),
        (one_arc([], monoid=build.letters("a")), {"flavour": "foma"}, "0\t1\t@0@\t@0@\n1\n",
         'letters that no transition uses: "a"'),
        (one_arc(("a", ""), monoid=build.product(*[build.letters("a")] * 2)), {},
         "0\t1\ta\t@0@\n1\n", 'no transition uses: "a" on tape 2'),
        (one_arc("a", TROPICAL, 2), {"acceptor": True}, "0\t1\ta\t2.0\n1\t0.0\n", ""),
        (one_arc("a", TROPICAL), {"flavour": "foma"}, "0\t1\ta\ta\n1\n", "none was written"),
        (one_arc("a", build.LOG, 2), {}, "0\t1\ta\ta\t2.0\n1\t0.0\n", "log weights"),
        (one_arc("a", build.Z, -2), {}, "0\t1\ta\ta\t-2.0\n1\t1.0\n", "--weights real"),
        (one_arc("a", build.Q, Fraction(1, 3)), {}, None, "1/3 is 0.333"),
        (one_arc("a", build.Z, 2**60 + 1), {}, None, "became floating-point"),
        (one_arc("a b"), {}, "0\t1\ta@_SPACE_@b\ta@_SPACE_@b\n1\n", "--flavour foma"),
        (one_arc("\t"), {"flavour": "hfst"}, "0\t1\t@_TAB_@\t@_TAB_@\n1\n", ""),
        (one_arc("+N"), {"flavour": "lttoolbox"}, "0\t1\t+N\t+N\n1\n", "cuts"),
        (one_arc("0"), {}, "0\t1\t0\t0\n1\n", "--save-isymbols"),
        (one_arc([("a", 1)], monoid=build.tuples("letters", "integers")), {"acceptor": True},
         "0\t1\t(a,1)\n1\n", ""),
        (build.document(tapes(2), tapes(2)), {}, "0\t1\ta\tb\n1\n--\n0\t1\ta\tb\n1\n", "only HFST"),
    ],
)  # fmt: skip
def test_text_and_notes(item, options, text, said):
    written, notes = with_notes(fsmxml.dumps, item, format="att", **options)
    assert text in (written, None)
    assert said in notes if said else not notes


@pytest.mark.parametrize(
    ("item", "options", "reason"),
    [
        (tapes(3), {}, "at most 2 tapes, and this has 3; XML and JSON"),
        (tapes(2), {"acceptor": True}, "leave out --acceptor"),
        (one_arc("a", build.Z, 2), {"flavour": "foma"}, "foma has no weights, and these are in Z"),
        (one_arc("a", build.Z), {"flavour": "foma"}, "no weights"),  # paths are counted
        (one_arc("a", build.R, 2), {"flavour": "hfst"}, "only tropical and log"),
        (one_arc("a", build.LOG, 2), {"flavour": "lttoolbox"}, "only tropical"),
        (one_arc("a", build.max_plus(build.Z), 2), {}, r"\(Z, maxPlus\); XML and JSON"),
        (one_arc("a", build.C, 2j), {}, "these are in C"),
        (one_arc("a", build.F2), {}, "field"),
        (one_arc("a", TROPICAL, 1e39), {}, "outside the range"),
        (one_arc("a", build.Z, 10**400), {}, "outside the range"),
        (one_arc("a", build.Q, Fraction(1, 10**400)), {}, "outside the range"),
        (one_arc("@0@"), {}, "spells the empty word; use --flavour sfst"),
        (one_arc("ε"), {"flavour": "lttoolbox"}, "--flavour foma, hfst, openfst"),
        (one_arc("<eps>"), {"flavour": "openfst"}, "spells the empty word"),
        (one_arc("a@_SPACE_@"), {}, "escapes"),
        (one_arc("\n"), {}, "line break; XML and JSON"),
        (one_arc("\t"), {"flavour": "foma"}, "use --flavour hfst"),
        (one_arc("x" * 130), {}, "more than 253 bytes"),
        (one_arc("0"), {"flavour": "openfst"}, "symbol 0 as the empty word; --save-isymbols"),
        (one_arc(" "), {"flavour": "foma", "save_isymbols": "x"}, "table cannot hold a space"),
        (build.document(), {}, "has none"),
        (build.document(one_arc(), one_arc()), {"flavour": "foma"}, "--item"),
        (build.document(one_arc(), one_arc("a", build.LOG)), {}, "Boolean and log"),
    ],
)
def test_a_refusal_has_its_reason_and_writes_nothing(item, options, reason, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(fsmxml.ConversionError, match=reason):
        fsmxml.dump(item, "m.att", **options)
    assert not list(tmp_path.iterdir())


def test_a_symbol_has_one_number_in_both_tables(tmp_path):
    item = one_arc(("a", "b"), monoid=build.product(build.letters("ac "), build.letters("bc")))
    first, second = tmp_path / "i", tmp_path / "o"
    fsmxml.dumps(item, format="att", flavour="openfst", save_isymbols=first, save_osymbols=second)
    assert first.read_text() == "<eps>\t0\na\t1\nc\t3\n"
    assert second.read_text() == "<eps>\t0\nb\t2\nc\t3\n"
    fsmxml.dumps(item, format="att", save_isymbols=first, save_osymbols=first)
    assert first.read_text() == "@0@\t0\n@_SPACE_@\t1\na\t2\nb\t3\nc\t4\n"


def test_a_table_that_cannot_be_written_leaves_the_old_machine(tmp_path):
    (tmp_path / "m.att").write_text("old")
    table = tmp_path / "absent" / "i"
    done = run("convert", "-", tmp_path / "m.att", "--save-isymbols", table, input="0 1 a b\n1\n")
    assert (done.exit_code, (tmp_path / "m.att").read_text()) == (2, "old")


def test_words_read_from_the_right_are_turned_round():
    builder = build.AutomatonBuilder(build.B, build.letters("ab"), reading_dir="right")
    automaton = builder.transitions([(0, 1, "a"), (1, 2, "b")]).initial(0).final(2).build()
    back = fsmxml.loads(fsmxml.dumps(automaton, format="att")).automata[0]
    assert [fsmxml.evaluate(back, word) for word in ("ab", "ba")] == [False, True]


@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsmxml", lambda each: each["valid"]))
def test_the_weights_of_the_corpus_survive(path, expected):
    for automaton, entry in zip(fsmxml.load(path).automata, expected["automata"], strict=True):
        numbers, operations = entry["semiring"].split("/")
        kind = {"classical": "real", "minPlus": "tropical"}.get(operations)
        if operations == "maxPlus" and {text for _, text in entry["weights"]} <= {"0"}:
            continue  # perhaps written without weights, as test_text_and_notes has it
        if kind is None or len(entry["alphabets"]) > 2:
            with pytest.raises(fsmxml.ConversionError):
                fsmxml.dumps(automaton, format="att")
        elif "weights" in entry and entry["alphabets"]:
            options = {} if numbers == "B" else {"weights": kind}
            text = fsmxml.dumps(automaton, format="att")
            one_tape = len(entry["alphabets"]) == 1
            back = fsmxml.loads(text, flavour="hfst", acceptor=one_tape, **options).automata[0]
            evaluator = fsmxml.Evaluator(back)
            for words, weight in expected_weights(entry):
                assert math.isclose(evaluator(*words), weight), words


FLAVOURS = st.sampled_from(["openfst", "foma", "hfst", "lttoolbox", "sfst", "pyfoma"])
SYMBOLS = st.lists(
    st.sampled_from([*CHARACTERS, "ε", "@0@", "<eps>", "--", "<>", ".", ":", "\\"]),
    min_size=1,
    max_size=2,
)


@given(st.lists(SYMBOLS.map("".join), min_size=2, max_size=2), FLAVOURS, st.booleans())
def test_a_symbol_returns_as_it_was_or_is_refused(pair, flavour, weighted):
    label, monoid = ([pair[0]], [pair[1]]), build.product(build.symbols(), build.symbols())
    item = one_arc(label, *((TROPICAL, 2) if weighted else (build.B, None)), monoid)
    try:
        text = fsmxml.dumps(item, format="att", flavour=flavour)
    except fsmxml.ConversionError:
        return
    back = fsmxml.loads(text, flavour=flavour, acceptor=False).automata[0]
    assert fsmxml.evaluate(back, *label) == (2 if weighted else flavour != "pyfoma")


@given(documents(), FLAVOURS)
def test_any_document_is_refused_or_can_be_read_back(document, flavour):
    try:
        text = fsmxml.dumps(document, format="att", flavour=flavour)
    except (fsmxml.ConversionError, fsmxml.EvaluationError):
        return
    again = fsmxml.loads(text, format=None if text else "att", flavour=flavour, acceptor=False)
    assert len(again.automata) == len(document.items)


def test_an_empty_text_comes_with_the_way_to_read_it():
    nothing = build.AutomatonBuilder(build.B, build.letters("a")).build()
    with pytest.warns(fsmxml.ConversionWarning) as notes:
        assert fsmxml.dumps(nothing, format="att", flavour="sfst") == ""
    assert any("use --from att" in str(each.message) for each in notes)
    assert not fsmxml.words(fsmxml.loads("", format="att"))


def test_a_letter_that_some_tools_take_for_the_empty_word_draws_a_note():
    with pytest.warns(fsmxml.ConversionWarning, match="the empty word to some tools"):
        fsmxml.dumps(one_arc("ε"), format="att")
