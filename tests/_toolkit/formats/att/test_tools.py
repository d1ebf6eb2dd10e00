"""OpenFst, foma, HFST and lttoolbox read what we write, and we read what they write."""

import math
import os
import re
import subprocess
from itertools import product

import pytest

import fsmxml
from fsmxml import build
from tests._toolkit.formats.att.machines import CASES, assert_means, cases, keep_least
from tests.support.outside import corpus_files, needs

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
OPENFST = needs("fstcompile")
FOMA = needs("foma", "flookup")
HFST = needs("hfst-txt2fst")
LTTOOLBOX = needs("lt-comp", "lt-print", "lt-proc")
TABLES = "--isymbols=i.syms --osymbols=o.syms"
SAVE = {"save_isymbols": "i.syms", "save_osymbols": "o.syms"}


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def sh(command, text=""):
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        input=text,
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "LC_ALL": "C.UTF-8"},
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def first(text, **options):
    return fsmxml.loads(text, format="att", **options).automata[0]


def openfst_meaning(inputs):
    """What OpenFst's own composition makes of m.fst and the inputs."""
    pynini = pytest.importorskip("pynini")
    fst, best = pynini.Fst.read("m.fst"), {}
    tables = {"input_token_type": fst.input_symbols(), "output_token_type": fst.output_symbols()}
    for word in inputs:
        spelled = " ".join(letter.replace(" ", "@_SPACE_@") for letter in word)
        found = pynini.accep(spelled, token_type=fst.input_symbols()) @ fst
        for _, output, weight in found.paths(**tables).items():
            keep_least(best, word, output.replace(" ", "").replace("@_SPACE_@", " "), float(weight))
    return best


def foma_meaning(inputs):
    lines = sh("flookup -i m.foma", "".join(f"{word}\n" for word in inputs)).split("\n")
    return {tuple(line.split("\t")): 0 for line in lines if "\t" in line and "\t+?" not in line}


def hfst_meaning(inputs):
    best = {}
    for line in sh("hfst-lookup -q m.hfst", "".join(f"{word}\n" for word in inputs)).split("\n"):
        if line and not line.endswith("inf"):
            word, output, weight = line.split("\t")
            keep_least(best, word, output, float(weight))
    return best


@OPENFST
@cases()
@pytest.mark.parametrize("options", [{}, {"flavour": "openfst"}], ids=["default", "openfst"])
def test_openfst(case, options):
    if options and case is CASES["space"]:
        with pytest.raises(fsmxml.ConversionError, match="--flavour foma, hfst, lttoolbox"):
            fsmxml.dump(case.automaton(), "m.att", **options, **SAVE)
        assert os.listdir() == []
        return
    fsmxml.dump(case.automaton(), "m.att", **options, **SAVE)
    sh(f"fstcompile {TABLES} --keep_isymbols --keep_osymbols m.att m.fst")
    # Reversing twice moves the start away from state 0.
    printed = sh("fstreverse m.fst | fstreverse --require_superinitial=false | fstprint")
    for given in {}, {"isymbols": "i.syms", "osymbols": "o.syms"}:
        assert_means(first(printed, **given), case.meaning(), case.inputs)
    numbered = sh(f"fstcompile {TABLES} m.att | fstprint")
    if case is not CASES["digits"]:
        assert_means(first(numbered, **given), case.meaning(), case.inputs)
    assert openfst_meaning(case.inputs) == pytest.approx(case.meaning())
    if case is not CASES["space"]:  # a binary file has no escapes
        assert_means(fsmxml.load("m.fst").automata[0], case.meaning(), case.inputs)


@OPENFST
def test_openfst_prints_another_start_and_infinite_finals():
    printed = sh(
        "fstcompile --acceptor --keep_state_numbering | fstprint --acceptor",
        "2 0 5 1.5\n2 1 7\n0 2 0 1\n0 0.25\n",
    )
    assert printed.startswith("2\t") and "1\tInfinity" in printed
    weight = fsmxml.Evaluator(first(printed))
    assert [weight(word) for word in ([5], [5, 5], [7], [])] == [1.75, 4.25, math.inf, math.inf]


@OPENFST
def test_openfst_needs_no_table_for_positive_integers():
    builder = build.AutomatonBuilder(build.B, build.integers())
    builder.transition(0, 1).transition(1, 2, [12]).initial(0).final(2)
    text = fsmxml.dumps(builder.build(), format="att", acceptor=True)
    assert sh("fstcompile --acceptor | fstrmepsilon | fstprint", text) == "0\t1\t12\t12\n1\n"


def ambiguous_in_log():
    builder = build.AutomatonBuilder(build.LOG, build.letters("a"))
    return builder.transitions([(0, 1, "a", 1.0), (0, 1, "a", 2.0)]).initial(0).final(1).build()


@OPENFST
def test_openfst_sums_log_weights():
    fsmxml.dump(ambiguous_in_log(), "m.att", acceptor=True, save_isymbols="i.syms")
    sh("fstcompile --acceptor --arc_type=log --isymbols=i.syms --keep_isymbols m.att m.fst")
    total = pytest.approx(-math.log(math.exp(-1) + math.exp(-2)), abs=1e-5)
    assert float(sh("fstshortestdistance --reverse m.fst").split()[1]) == total
    back = first(sh("fstdeterminize m.fst | fstprint --acceptor"), weights="log")
    assert fsmxml.evaluate(back, "a") == total


@HFST
def test_hfst_keeps_log_weights():
    text = fsmxml.dumps(ambiguous_in_log(), format="att", flavour="hfst")
    back = first(sh("hfst-txt2fst -f openfst-log | hfst-fst2txt", text), weights="log")
    assert fsmxml.evaluate(back, "a") == pytest.approx(-math.log(math.exp(-1) + math.exp(-2)))


@FOMA
@cases()
def test_foma(case):
    automaton, meaning = case.automaton(weighted=False), case.meaning(weighted=False)
    fsmxml.dump(automaton, "m.att", flavour="foma")
    if case is not CASES["space"]:
        with open("m.att", encoding="utf-8") as file:
            assert fsmxml.dumps(automaton, format="att") == file.read()
    sh("foma -q -e 'read att m.att' -e 'save stack m.foma' -e 'write att back.att' -s")
    assert foma_meaning(case.inputs) == meaning
    for options in {}, {"flavour": "foma"}:
        back = fsmxml.load("back.att", format="att", **options).automata[0]
        assert_means(back, meaning, case.inputs)


@HFST
@cases()
def test_hfst(case):
    fsmxml.dump(case.automaton(), "m.att")
    sh("hfst-txt2fst m.att -o m.hfst")
    assert hfst_meaning(case.inputs) == pytest.approx(case.meaning())
    printed = sh("hfst-minimize m.hfst | hfst-fst2txt")
    for options in {}, {"flavour": "hfst"}:
        assert_means(first(printed, **options), case.meaning(), case.inputs)


@HFST
def test_hfst_keeps_machines_apart():
    chosen = [CASES[name] for name in ("cycle", "no state", "words", "empty word", "no state")]
    fsmxml.dump(build.document(*(case.automaton() for case in chosen)), "m.att")
    printed = sh("hfst-txt2fst m.att | hfst-minimize | hfst-fst2txt")
    for automaton, case in zip(fsmxml.loads(printed).automata, chosen, strict=True):
        assert_means(automaton, case.meaning(), case.inputs)


@LTTOOLBOX
@cases("empty word", "no final state", "start without arcs", "no state")  # lttoolbox has none such
@pytest.mark.parametrize("printing", ["", "-H"])
def test_lttoolbox(case, printing):
    fsmxml.dump(case.automaton(), "m.att", flavour="lttoolbox")
    sh("lt-comp lr m.att m.bin")
    words, best = [word for word in case.inputs if word], {}
    for word, line in zip(
        words, sh("lt-proc -W m.bin", "".join(f"{w}\n" for w in words)).splitlines(), strict=True
    ):
        if line.startswith(f"^{word}/") and line.endswith("$"):
            for output, weight in re.findall(r"/([^/<]*)<W:(.*?)>", line):
                keep_least(best, word, output, float(weight))
    assert best == pytest.approx(case.meaning())
    printed = sh(f"lt-print {printing} m.bin")
    for options in {}, {"flavour": "lttoolbox"}:
        assert_means(first(printed, **options), case.meaning(), case.inputs)


@LTTOOLBOX
@pytest.mark.parametrize("name", ["no final state", "start without arcs", "no state"])
def test_lttoolbox_finds_an_empty_machine_empty(name):
    fsmxml.dump(CASES[name].automaton(), "m.att", flavour="lttoolbox")
    assert "empty set of final states" in sh("lt-comp lr m.att m.bin; lt-print m.bin 2>&1 || true")


@pytest.mark.parametrize(
    "compile_and_print",
    [
        pytest.param(f"fstcompile {TABLES} m.att | fstprint {TABLES}", marks=OPENFST),
        pytest.param("foma -q -e 'read att m.att' -e 'write att b' -s >&2; cat b", marks=FOMA),
        pytest.param("hfst-txt2fst m.att | hfst-fst2txt", marks=HFST),
        pytest.param("lt-comp lr m.att m.bin >&2; lt-print m.bin", marks=LTTOOLBOX),
    ],
    ids=["openfst", "foma", "hfst", "lttoolbox"],
)
def test_every_tool_keeps_the_symbols_of_the_default_flavour(compile_and_print):
    read, written = ["é", "𐅀", "<n>"], ["<pl>", ":", "0", "?"]
    builder = build.AutomatonBuilder(build.B, build.product(build.symbols(), build.symbols()))
    fsmxml.dump(
        builder.transition(0, 1, (read, written)).initial(0).final(1).build(), "m.att", **SAVE
    )
    found = fsmxml.evaluate(first(sh(compile_and_print)), read, written)
    assert found is True or (found, type(found)) == (0, float)


@pytest.mark.parametrize("expression", ["a -> b", "?:? a", "a:? ?*", "?:0 \\a", "[?:b | ?]+"])
@pytest.mark.parametrize(
    "tool", [pytest.param("foma", marks=FOMA), pytest.param("hfst", marks=HFST)]
)
def test_any_symbol_means_what_it_does_in_the_tool(expression, tool):
    words = ["".join(word) for n in range(3) for word in product("abxy", repeat=n)]
    short = "[a|b|x|y]^{0,2}"
    restricted = f"{short} .o. [{expression}] .o. {short}"
    if tool == "foma":
        sh(f"foma -q -e 'regex {expression};' -e 'write att m.att' -s")
        sh(f"foma -q -e 'regex {restricted};' -e 'save stack m.foma' -s")
        meaning = foma_meaning(words)
    else:
        sh("hfst-regexp2fst | hfst-fst2txt > m.att", expression)
        sh("hfst-regexp2fst -o m.hfst", restricted)
        meaning = hfst_meaning(words)
    assert meaning
    assert_means(fsmxml.load("m.att", alphabet="a,b,x,y").automata[0], meaning, words)


@pytest.mark.parametrize("path", corpus_files("att", "*/*"))
def test_a_corpus_file_converts_unless_it_is_a_symbol_table(path):
    if path.suffix == ".syms":
        with pytest.raises(fsmxml.ValidationError, match="this is a symbol table"):
            fsmxml.load(path)
    else:
        document = fsmxml.load(path)
        assert len(document.automata) == 1 + path.read_text("utf-8").split("\n").count("--")
        assert fsmxml.loads(fsmxml.dumps(document)) == document


@HFST
@pytest.mark.parametrize("path", corpus_files("att", "[fhl]*/*"))
def test_hfst_finds_a_corpus_file_unchanged(path):
    text = path.read_text("utf-8").replace("<eps>", "@0@")
    ours = fsmxml.dumps(fsmxml.loads(text, alphabet="§,¶"), format="att")
    sh("hfst-txt2fst -o ours.hfst", ours)
    sh("hfst-txt2fst -o theirs.hfst", text)
    if "_SYMBOL_@" in text:  # restrict both tapes to the symbols that are known
        rows = [line.split() for line in text.split("\n")]
        known = {s for row in rows for s in row[2:4] if not re.search("_SYMBOL_@|@0@", s)}
        loops = "".join(f"0 0 {s} {s}\n" for s in sorted(known | {"§", "¶"})) + "0\n"
        sh("hfst-txt2fst -o known.hfst", "--\n".join([loops] * (1 + text.count("--\n"))))
        sh("hfst-compose known.hfst theirs.hfst -o half.hfst")
        sh("hfst-compose half.hfst known.hfst -o theirs.hfst")
    assert "!=" not in sh("hfst-compare ours.hfst theirs.hfst")


@OPENFST
@pytest.mark.parametrize("path", corpus_files("att", "openfst*/*.txt"))
def test_openfst_finds_a_corpus_file_unchanged(path):
    tables = {}
    for option, name in ("isymbols", "input"), ("osymbols", "output"):
        tables[option] = str(path).replace("fst.txt", f"{name}.syms")
        with open(tables[option], encoding="utf-8") as file:
            text = file.read()
        empty = re.search(r"(?m)^(\S+)\s+0$", text)[1]
        sh(f"cat > {option[0]}.syms", text)
        sh(f"cat > ours.{option[0]}", re.sub(rf"(?m)^{empty}\s", "<eps> ", text))
    fsmxml.dump(fsmxml.load(path, **tables), "m.att", flavour="openfst")
    sh(f"fstcompile {TABLES} - theirs.fst", path.read_text("utf-8"))
    sh("fstcompile --isymbols=ours.i --osymbols=ours.o m.att ours.fst")
    sh("fstequivalent --random --npath=100 --seed=1 --max_length=30 ours.fst theirs.fst")
