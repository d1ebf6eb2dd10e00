"""pyfoma, SFST and lttoolbox on machines that are made at random."""

import random
import re
import subprocess
from itertools import product

import pytest

import fsmxml
from tests._toolkit.formats.att.machines import CASES, assert_means, cases, keep_least, with_notes
from tests._toolkit.formats.att.test_tools import LTTOOLBOX, first, sh
from tests.support.outside import needs

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
SFST = needs("fst-compiler-utf8", "fst-print", "fst-text2bin", "fst-compare", "fst-generate")


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def expression(chance, atoms, depth=3, stars=True):
    if not depth or chance.random() < 0.15:
        return chance.choice(atoms)
    one, other = (expression(chance, atoms, depth - 1, stars) for _ in range(2))
    forms = [f"({one} {other})", f"({one} | {other})"]
    return chance.choice(forms + [f"(b {one})*"] * stars)


def words_over(letters, longest):
    return ["".join(w) for n in range(longest + 1) for w in product(letters, repeat=n)]


def as_before_1_1(fst):
    """The lines of pyfoma's early releases: each label's parts as they are, with tabs between."""
    others = [state for state in fst.states if state is not fst.initialstate]
    number = {id(state): n for n, state in enumerate([fst.initialstate, *others])}
    rows = [
        (number[id(state)], number[id(arc.targetstate)], *label, arc.weight)
        for state in fst.states
        for label, arc in state.all_transitions()
    ]
    rows += [(number[id(state)], state.finalweight) for state in fst.finalstates]
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize("printed", [str, as_before_1_1])
def test_what_pyfoma_prints_means_what_it_does_there(printed):
    pyfoma = pytest.importorskip("pyfoma")
    chance, inputs = random.Random(1), words_over("ab0 ", 2)
    atoms = ["a", "b", "a:x", "b:''", "(a '':y)", "a<1.5>", "' ':x", "'0'", "b:x<0.25>"]
    for _ in range(25):
        fst = pyfoma.FST.re(f"(a:y {expression(chance, atoms)} | {expression(chance, atoms, 2)})")
        meaning = {}
        for word in inputs:
            for output, weight in fst.generate(word, weights=True):
                keep_least(meaning, word, output, weight)
        for options in {}, {"flavour": "pyfoma"}:
            assert_means(first(printed(fst), **options), meaning, inputs)


@pytest.mark.parametrize("rule", ["$^rewrite(a:b / _ '.')", "[^b] b | b", ".:b a"])
def test_the_full_stop_of_pyfoma(rule):
    fst, inputs = pytest.importorskip("pyfoma").FST.re(rule), words_over("abz", 2)
    inputs += ["a.", "za."] * ("'.'" in rule)
    meaning = {(w, out.replace("\\.", ".")): 0 for w in inputs for out in fst.generate(w)}
    assert meaning
    assert_means(first(str(fst), flavour="pyfoma", alphabet="a,b,z"), meaning, inputs)


def test_we_write_as_pyfoma_prints():
    text = str(pytest.importorskip("pyfoma").FST.re("('.':'')<1.5>"))
    ours = fsmxml.dumps(first(text, flavour="pyfoma"), format="att", flavour="pyfoma")
    assert sorted(ours.split("\n")) == sorted(text.split("\n"))


def sfst_pairs(name):
    """The pairs of words that a machine without cycles has."""
    symbol, pairs = r"(<[a-z]*>|\\.|.)", set()
    for line in sh(f"fst-generate {name}").splitlines():
        arcs = [(a, b or a) for a, b in re.findall(f"{symbol}(?::{symbol})?", line)]
        tapes = zip(*arcs, strict=True) if arcs else ((), ())
        pairs.add(tuple(tuple(s.removeprefix("\\") for s in t if s != "<>") for t in tapes))
    return pairs


@SFST
def test_sfst_both_ways(tmp_path):
    chance = random.Random(2)
    atoms = ["a", "ε", "<n>:<>", "<>:b", r"\:", r"a:\\", r"\ :é", "π:ε", "0", r"\<"]
    for _ in range(12):
        source = f"{expression(chance, atoms, stars=False)} <pl>:<>\n"
        (tmp_path / "m.fst").write_text(source, "utf-8")
        printed = sh("fst-compiler-utf8 -q m.fst m.a; fst-print m.a")
        automaton, pairs = first(printed), sfst_pairs("m.a")
        assert automaton == first(printed, flavour="sfst"), printed
        assert all(fsmxml.evaluate(automaton, *map(list, pair)) for pair in pairs)
        fsmxml.dump(automaton, "ours.att", flavour="sfst")
        sh("fst-text2bin ours.att ours.a")
        assert sfst_pairs("ours.a") == pairs


@SFST
@cases()
def test_sfst_compiles_our_text(case):
    fsmxml.dump(case.automaton(weighted=False), "m.att", flavour="sfst")
    printed = sh("fst-text2bin m.att m.a; fst-print m.a")
    assert_means(first(printed, flavour="sfst"), case.meaning(weighted=False), case.inputs)


def compiles(direction, path):
    done = subprocess.run(["lt-comp", direction, path, "m.bin"], capture_output=True)
    return done.returncode == 0


@LTTOOLBOX
def test_what_lt_comp_compiles_it_compiles_in_our_output(tmp_path):
    chance, verdicts = random.Random(3), set()
    for _ in range(40):
        symbols = ["a", ".", "ε", "ε", "<n>", " "]
        arcs = [
            (chance.randrange(4) * bool(n), chance.randrange(5), *chance.choices(symbols, k=2))
            for n in range(chance.randint(2, 7))
        ]
        text = "".join("{}\t{}\t{}\t{}\n".format(*arc) for arc in arcs) + "3\n"
        (tmp_path / "theirs.att").write_text(text, "utf-8")
        theirs = {each for each in ("lr", "rl") if compiles(each, "theirs.att")}
        try:
            automaton = first(text, flavour="lttoolbox")
            _, notes = with_notes(fsmxml.dump, automaton, "ours.att", flavour="lttoolbox")
        except fsmxml.ConversionError:
            assert not theirs, text
            verdicts.add("refused")
            continue
        ours = {each for each in ("lr", "rl") if compiles(each, "ours.att")}
        assert ours and (ours >= theirs or "lr" in ours - theirs), text
        assert ("rl only" in notes) == ("lr" not in ours), text
        verdicts.add("lr" in ours)
    assert verdicts == {"refused", True, False}


@LTTOOLBOX
def test_an_empty_arc_stays_where_lt_comp_needs_it():
    text = "0\t1\tk\tk\n0\t1\tε\tε\n1\t2\tε\t<v>\n2\n"
    fsmxml.dump(first(text), "m.att", flavour="lttoolbox")
    assert compiles("lr", "m.att")


def test_a_machine_that_lt_comp_stops_at_is_refused():
    with pytest.raises(fsmxml.ConversionError, match="lt-comp would stop"):
        fsmxml.dumps(CASES["empty word"].automaton(), format="att", flavour="lttoolbox")


@LTTOOLBOX
def test_a_dictionary_with_a_greek_letter(tmp_path):
    chance = random.Random(4)
    words = sorted({"".join(chance.choices("abcd", k=4)) for _ in range(30)} | {"λ", "aμ"})
    entries = "".join(f'<e><p><l>{w}</l><r>{w}<s n="n"/></r></p></e>' for w in words)
    (tmp_path / "m.dix").write_text(
        '<dictionary><alphabet/><sdefs><sdef n="n"/></sdefs>'
        f'<section id="main" type="standard">{entries}</section></dictionary>',
        "utf-8",
    )
    weight = fsmxml.Evaluator(first(sh("lt-comp lr m.dix m.bin >&2; lt-print m.bin")))
    analyses = sh("lt-proc m.bin", "\n".join(words) + "\n").split()
    assert analyses == [f"^{word}/{word}<n>$" for word in words]
    assert {weight(word, [*word, "<n>"]) for word in words} == {0}
