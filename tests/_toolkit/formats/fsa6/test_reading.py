"""What FSA6 files mean."""

import gzip
import math
import warnings
from itertools import product

import pytest

import fsmxml
from tests.support.command import run
from tests.support.outside import corpus_cases, corpus_files

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
R, T = "r(fsa_preds)", "t(fsa_preds,fsa_preds)"
FROZEN = "t(fsa_frozen,fsa_frozen)"


def fa(header, *labels):
    """Each label leads from the start state to the final one."""
    return f"fa({header},2,[0],[1],[{','.join(f'trans(0,{x},1)' for x in labels)}],[]).\n"


def read(text, **options):
    (automaton,) = fsmxml.loads(text, **options).automata
    assert fsmxml.validate(automaton).ok
    return automaton


def notes(text, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        read(text, **options)
    return "\n".join(str(each.message) for each in caught)


def relation(automaton, alphabet):
    """The accepted pairs, of at most one symbol in and two out."""
    weigh = fsmxml.Evaluator(automaton)
    short = ["", *alphabet]
    pairs = product(short, {a + b for a in short for b in short})
    return {f"{a}:{b}" for a, b in pairs if weigh(list(a), list(b))}


@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsa6"))
def test_corpus(path, expected, tmp_path):
    (automaton,) = fsmxml.load(path).automata
    assert fsmxml.validate(automaton).ok is expected["valid"]
    assert len(automaton.states) == expected["states"]
    assert (len(automaton.value_type.monoid.factors) or 1) == expected["tapes"]
    forms = [automaton]
    for form in "normal", "old", "compact", "fast":
        fsmxml.dump(automaton, tmp_path / "a", format=form)
        forms += fsmxml.load(tmp_path / "a").automata
    for weigh in map(fsmxml.Evaluator, forms):
        assert [words for words in expected["accepts"] if weigh(*words) is not True] == []
        assert [words for words in expected["rejects"] if weigh(*words) is not False] == []


@pytest.mark.parametrize("path", corpus_files("fsa6-weighted"))
def test_word_graphs_convert(path, tmp_path):
    result = run("convert", path, tmp_path / "a.xml")
    assert result.exit_code == 0 and "read as weights" in result.stderr
    (automaton,) = fsmxml.load(tmp_path / "a.xml").automata
    assert len(automaton.transitions) == path.read_text().count("trans(")


@pytest.mark.parametrize(
    ("label", "pairs"),
    [
        ("a/[]", "a:"),
        ("[]/[a,b]", ":ab"),
        ("[]/[]", ":"),
        ("in([a,b])/in([a,b])", "a:a a:b b:a b:b"),
        ("$@(in([a,b]))/ $@(in([a,b]))", "a:a b:b"),
        ("'$@'(not_in([]))/'$@'(not_in([]))", "a:a b:b c:c"),
        ("$@(not_in([a]))/ $@(not_in([b]))", "c:c"),
        ("$@(not_in([a]))/ $@(in([a,b]))", "b:b"),
        ("$@(in([a,c]))/ $@(in([a,b]))", "a:a"),
        ("$@(in([a,b]))/[c,$@(in([a,b]))]", "a:ca b:cb"),
        ("$@(in([a,b]))/[$@(not_in([])),in([a,c])]", "a:aa a:ac b:ba b:bc"),
        ("not_in([a,b])/not_in([c])", "c:a c:b"),
        ("in([])/a", ""),
        ("a/'.'(b,'.'(c,'[]'))", "a:bc"),
        ("a/[b|[c|[]]]", "a:bc"),
    ],
)
def test_labels_of_a_transducer(label, pairs):
    assert relation(read(fa(T, label), alphabet="a,b,c"), "abc") == set(pairs.split())


def test_not_in_ranges_over_both_tapes_and_says_so():
    text = fa(T, "not_in([a])/[]", "[]/x")
    assert relation(read(text), "axy") == {"x:", ":x"}
    assert relation(read(text, alphabet=["y"]), "axy") == {"x:", "y:", ":x"}
    assert "over the 2 known symbols (a, x); alphabet=" in notes(text)
    assert notes(fa(T, "in([a,b])/x")) == ""


@pytest.mark.parametrize(
    ("term", "symbol"),
    [
        *[(sign, sign) for sign in ("/", "#", "!", "-", "<", "mod", "é", "{}", "a/b", "f(a,[1])")],
        ("/ / /", "///"),
        ("- / -", "-/-"),
        ("'|'/'|'", "|/|"),
        ("a/(b/c)", "a/(b/c)"),
        ("'it''s'", "it's"),
        (r"'\x41\\101\\u0041\\\n'", "AAA\\\n"),
        ("'a\\\nb'", "ab"),
        ("'% no comment'", "% no comment"),
        ("/* a comment */ a % another\n", "a"),
        ("0'a", "97"),
        ("0xff", "255"),
        ("-12", "-12"),
        ("2.0E+02", "200.0"),
    ],
)
def test_symbols_stay_whole(term, symbol):
    automaton = read(fa(R, term, term, term))
    assert [each.value for each in automaton.value_type.monoid.generators] == [symbol]
    assert fsmxml.evaluate(automaton, [symbol]) is True


def test_labels_that_hold_the_end_of_a_transition():
    labels = ["'a,1),'", "f(b,1)", "c/*,1),*/", "'a,1),'", "f(b,1)", "c/*,1),*/", "d"]
    facts = "".join(f"trans(0,{label},1).\n" for label in labels)
    for text in fa(R, *labels), facts:
        automaton = read(text.replace("/*", " /*"))
        symbols = [each.label.expression.items[0].value for each in automaton.transitions]
        assert symbols == ["a,1),", "f(b,1)", "c"] * 2 + ["d"]


def test_frozen_symbols_are_no_predicates():
    automaton = read(fa("r(fsa_frozen)", "in([a,b])"))
    assert [fsmxml.evaluate(automaton, [each]) for each in ("in([a,b])", "a")] == [True, False]


def test_an_integer_and_an_atom_are_two_symbols():
    text = "start(p). final(r). trans(p,1,q). trans(q,'1',r)."
    assert fsmxml.evaluate(read(text), ["1", "'1'"]) is True
    assert fsmxml.evaluate(read(text), ["1", "1"]) is False
    assert "differ only in their quotes (1)" in notes(text)


@pytest.mark.parametrize(
    ("header", "options", "weight", "said"),
    [
        (FROZEN, {}, 2, 'read as weights; integers="symbols"'),
        (FROZEN, {"weights": "real"}, 5, ""),
        (FROZEN, {"weights": "log"}, -math.log(math.exp(-2) + math.exp(-3)), ""),
        (FROZEN, {"integers": "symbols"}, None, ""),
        (T, {}, None, 'read as symbols; integers="weights"'),
        (T, {"integers": "weights"}, 2, "read as tropical"),
        ("r(fsa_preds,fsa_frozen)", {}, 2, "read as tropical"),
    ],
)
def test_integer_outputs(header, options, weight, said):
    text = fa(header, "a/2", "a/3")
    if weight is None:
        assert relation(read(text, **options), "a23") == {"a:2", "a:3"}
    else:
        assert fsmxml.evaluate(read(text, **options), "a") == pytest.approx(weight)
    assert said in notes(text, **options) if said else not notes(text, **options)


def test_empty_outputs_among_integers():
    text = fa(FROZEN, "a/2", "b/[]")
    assert relation(read(text), "ab2") == {"a:2", "b:"} and "read as symbols" in notes(text)
    assert list(map(fsmxml.Evaluator(read(text, integers="weights")), "ab")) == [2, 0]


def test_a_weighted_sequence_transducer():
    automaton = read(fa("t(fsa_preds,fsa_preds,fsa_frozen)", "a/([x,y]/ -0.5)", "[]/([]/2)"))
    assert (fsmxml.evaluate(automaton, "a", "xy"), fsmxml.evaluate(automaton, "", "")) == (-0.5, 2)


def test_the_declared_number_of_states_makes_none():
    text = f"fa({R},{{}},[7],[{10**20}],[],[jump(7,{10**20})])."
    for size in 1, 10**30:
        automaton = read(text.format(size))
        assert [state.id for state in automaton.states] == ["7", str(10**20)]
        assert fsmxml.evaluate(automaton, "") is True
    assert "gives the number of states as 1" in notes(text.format(1))


def test_the_editors_layout_is_kept_and_directives_are_not_run(tmp_path):
    text = f":- open('{tmp_path / 'ran'}', write, _).\n{fa(R, 'a')}"
    text += ":- fsa_globals:set(regex, ~ a & ? *).\ncurrent_state(1,320,2.0E+02,'9',red,flat).\n"
    start, final = read(text).states
    assert start.geometric_data is None
    assert (final.geometric_data.x, final.geometric_data.y) == (320, 200)
    assert notes(text).endswith("passed over: :- open")
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("clause", [":- set(regex,`(s)).", ":- `a.", "?- x = `a`.", "m(`, `)."])
def test_a_backquote_in_a_clause_that_is_passed_over_hides_nothing(clause):
    for text in f"{clause}\n{fa(R, 'a')}", f"{fa(R, 'a')}\n{clause}\n":
        assert read(text) == read(fa(R, "a"))
    old = f"start(p).\n{clause}\ntrans(p,a,q).\n{clause}\nfinal(q).\n"
    assert fsmxml.evaluate(read(old), "a") is True


@pytest.mark.parametrize(("cell", "closer"), [("'.'({},", ")"), ("[{}|", "]")])
def test_long_lists_do_not_recurse(cell, closer):
    cells = "".join(cell.format(f"trans({n},a,{n + 1})") for n in range(5000))
    automaton = read(f"fa({R},5001,[0],[5000],{cells}[]{closer * 5000},[]).")
    assert fsmxml.evaluate(automaton, "a" * 5000) is True


def test_old_states_are_any_terms():
    text = "% by hand\nstart(s(0)). trans(s(0),a/'$E',1). jump(1,'1'). final('1'). tran(1,b,1)."
    automaton = read(text)
    assert [state.id for state in automaton.states] == ["s(0)", "1", "'1'"]
    assert relation(automaton, "ab") == {"a:"}
    assert "'$E' is read as the empty word" in notes(text) and "over: tran" in notes(text)


@pytest.mark.parametrize(
    "rows",
    [
        "0\tin([a,b])\t2\n2\t7\t1\n2\t' '\t1\n2\t' '\t3\n\n1\t0\n1\t4\n",
        "0\tin([a,b])\t2\n2\t7\t1\n\t' '\t1\n\t\t3\n\n1\t0\n\t4\n",
        "0\tin([a,b])\t2\t\n2\t7\t1\n' '\t1\n3\n\n1\t0\n4\n\n\n",
        "0 in([a,b]) 2\n2 7 1\n' ' 1\n3\n\n1 0\n4",
    ],
)
def test_compact_fields_may_be_left_out(rows):
    automaton = read(f"fsa6\nr\nfsa_preds\n5\n0\n3\t4\n{rows}")
    assert [each.source + each.target for each in automaton.transitions] == [
        *("02", "02", "21", "21", "23", "10", "14")
    ]
    assert [fsmxml.evaluate(automaton, word) for word in ("a7", "b ", "a7b ", "a", "7")] == [
        *(True, True, True, False, False)
    ]


def test_fast_terms():
    data = (
        b"DSfa\0\6St\0\3Afsa_preds\0Afsa_preds\0Afsa_frozen\0I301\0"
        b'"\1\2\0[I300\0][I0\0]'
        b'[Strans\0\3I300\0S/\0\2A\xc3\xa9\0S/\0\2"\x0a\x0d\0]F-1.5E+00\0I0\0][Sjump\0\2I2\0I0\0]'
    )
    for each in data, gzip.compress(data):
        weigh = fsmxml.Evaluator(read(each))
        assert (weigh("é", [10, 13]), weigh("", []), weigh("é", [])) == (-1.5, 0, math.inf)
    latin = data.replace(b"\xc3\xa9", b"\xe9")
    assert read(latin, encoding="latin-1") == read(data)


@pytest.mark.parametrize(
    "text",
    [fa(R, "é"), "start(0).\nfinal(1).\ntrans(0,é,1).\n", "fsa6\nr\nfsa_preds\n2\n0\n1\n0\té\t1\n"],
)
def test_encodings_and_line_ends(text):
    windows = "\n" + text.replace("\n", "\t\r\n")
    for data in windows.encode("utf-8-sig"), windows.encode("utf-16"):
        assert read(data) == read(text)
    assert fsmxml.evaluate(read(text.encode("latin-1"), encoding="latin-1"), "é") is True
