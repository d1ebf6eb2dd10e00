"""``apply`` and ``eval`` on the machines of linguists."""

import re
import subprocess

import pytest

import fsmxml
from fsmxml import build
from tests.support.command import COMMAND, run
from tests.support.outside import needs

ANY = "@_IDENTITY_SYMBOL_@"
UNKNOWN = "@_UNKNOWN_SYMBOL_@"
FILES = {
    "rule.att": f"0 0 a b\n0 0 +Pl s\n0 0 {ANY} {ANY}\n0\n",
    "pyfoma.att": "0\t0\ta\tb\t0.0\n0\t0\t.\t.\t0.0\n0\t0\t\\.\t\t0.0\n0\t0.0\n",
    "guess.att": f"0 0 a @_UNKNOWN_SYMBOL_@\n0 0 {ANY} {ANY}\n0\n",
    "costs.att": "0 1 a z 4\n0 2 a y 1\n2 1 @0@ y 1\n0 3 a y 0.5\n3 1 @0@ y 3\n0 1 a x 7\n1\n",
    "verbs.att": "0 1 g w\n1 2 o e\n2 3 +Past n\n3 4 @0@ t\n4\n",
    "flags.att": "0 1 @P.n.pl@ @P.n.pl@\n0 1 @P.n.sg@ @P.n.sg@\n1 2 a a\n"
    "2 3 @R.n.pl@ @R.n.pl@\n3 4 @0@ s\n4\n",
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text.replace(" ", "\t"), encoding="utf-8")


def test_the_best_output_and_the_other_direction():
    assert run("apply", "costs.att", "a").stdout == "x\t7\nz\t4\nyy\t2\n"
    assert run("apply", "costs.att", "a", "--best").stdout == "yy\t2\nz\t4\nx\t7\n"
    assert run("words", "costs.att", "--best", "--count", 1).stdout == "a\tyy\t2\n"
    assert run("apply", "verbs.att", "go+Past").stdout == "went\n"
    assert run("apply", "verbs.att", "--inverse", "went").stdout == "go+Past\n"


@needs("hfst-txt2fst", "hfst-lookup")
def test_the_order_is_that_of_hfst_lookup():
    subprocess.run(["hfst-txt2fst", "costs.att", "-o", "costs.hfst"], check=True)
    said = subprocess.check_output(["hfst-lookup", "-q", "costs.hfst"], input="a\n", text=True)
    best = {}
    for _, output, weight in (line.split("\t") for line in said.strip().split("\n")):
        best.setdefault(output, float(weight))
    lines = run("apply", "costs.att", "a", "--best").stdout.splitlines()
    assert [(x, float(k)) for x, k in map(str.split, lines)] == list(best.items())


def test_a_machine_that_copies_any_symbol_takes_the_inputs_own():
    result = run("apply", "rule.att", "cat+Pl", "é a,語", "+P l", "+Pl")
    assert result.stdout == "cat+Pl\tcbts\né a,語\té b,語\n+P l\t+P l\n+Pl\ts\n"
    assert result.stderr == ""
    assert run("apply", "rule.att", input="cat\n+Pl\nl+P").stdout == "cat\tcbt\n+Pl\ts\nl+P\tl+P\n"
    assert run("apply", "-", "xa", input=FILES["rule.att"]).stdout == "xb\n"
    assert run("apply", "rule.att", "--inverse", "cb").stdout == "ca\n"
    assert run("apply", "rule.att", "the|a", "--separator", "|").stdout == "the|b\n"
    assert run("apply", "rule.att", "xa", "--alphabet", "y").stdout == "xb\n"
    assert run("apply", "pyfoma.att", "ca.t").stdout == "cbt\t0\n"
    assert [run("eval", "rule.att", "cat", x).stdout for x in ("cbt", "cbx")] == ["1\n", "0\n"]
    assert run("apply", "rule.att", "\x01a").stdout == "\\x01b\n"


def test_an_output_that_may_be_any_symbol_does_not_depend_on_the_batch():
    result = run("apply", "guess.att", "ax", "y", "a")
    assert result.stdout == f"ax\t{UNKNOWN}x\ny\ty\na\t{UNKNOWN}\n"
    assert result.stderr.count("note:") == 1 and "stands for any symbol" in result.stderr
    assert run("apply", "guess.att", "--inverse", f"{UNKNOWN}x", "--count", 1).stdout == "aa\n"


def test_a_rule_over_all_bytes():
    pynini = pytest.importorskip("pynini")
    sigma = pynini.union(*(f"[{n}]" for n in range(1, 256))).closure()
    pynini.cdrewrite(pynini.cross("a", "b"), "", "", sigma).write("bytes.fst")
    result = run("apply", "bytes.fst", input="語a😀\n".encode())
    assert result.stdout == "語a😀\t語b😀\n" and "alphabet" not in result.stderr


def test_each_line_is_answered_before_the_next_is_read():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([*COMMAND, "apply", "rule.att"], **pipes) as process:
        for word, output in ("cat", "cbt"), ("+", "+"), ("Pl", "Pl"), ("pa+Pl", "pbs"):
            print(word, file=process.stdin, flush=True)
            assert process.stdout.readline() == f"{word}\t{output}\n"
        process.stdin.close()


def test_in_python_the_note_says_what_to_pass():
    with pytest.warns(fsmxml.ConversionWarning, match=r"alphabet=list\(text\)"):
        (rule,) = fsmxml.load("rule.att", alphabet=list("cat")).automata
    assert fsmxml.evaluate(rule, "cat", "cbt")


def test_flag_diacritics_are_named_once_in_any_format():
    assert run("convert", "flags.att", "flags.xml").stderr.count("not obeyed") == 1
    for file in "flags.att", "flags.xml":
        for arguments in ("apply", file, "a"), ("eval", file, "a", "as"):
            assert "flag" not in run(*arguments).stderr
            assert run(*arguments, "--conventions", "none").stderr.count('such as "@') == 1
        for arguments in ("words", file), ("diff", file, "verbs.att"):
            assert run(*arguments).stderr.count('such as "@') == 1


@pytest.mark.parametrize(
    "number", [pytest.param(0, marks=needs("foma")), pytest.param(1, marks=needs("hfst-txt2fst"))]
)
def test_the_commands_that_eliminate_flags_do(number, tmp_path):
    result = run("apply", "flags.att", "a", "--conventions", "none")
    assert result.stdout == ""
    (tmp_path / "flags.att").rename("in.att")
    subprocess.run(re.findall("`(.*?)`", result.stderr)[number], shell=True, check=True)
    result = run("apply", "out.att", "a", "--conventions", "none")
    assert result.stdout.split() in (["as"], ["as", "0"]) and "flag" not in result.stderr


def word_over(symbols, word):
    fsmxml.dump(build.regexp(build.B, build.symbols(symbols), word), "word.xml")
    return "word.xml"


@pytest.mark.parametrize(
    ("symbols", "given", "culprit"),
    [
        ([*"walk", "+Pl"], "walks", "s"),
        ([*"walk", "+Pl"], "waxlk+Pl", "x"),
        ([*"walk", "+Pl"], "walk walk", '" "'),
        (["walk", "talk", "w"], "walks", "s"),
        (["walk", "talk", "w"], "talk wander", "wander"),
    ],
)
def test_a_rejection_names_the_letter_at_fault(symbols, given, culprit):
    result = run("eval", word_over(symbols, ["w"]), given)
    assert result.stdout == "0\n" and f"the letter {culprit} is not" in result.stderr


@pytest.mark.parametrize(
    ("symbols", "word", "shown"),
    [
        ([*"stae", "+Noun"], [*"state"], "state"),
        ([*"stae", "+Noun"], [*"state", "+Noun"], "state+Noun"),
        ([*"stae", "st"], [*"tea"], "tea"),
        ([*"stae", "st"], [*"state"], "s t a t e"),
        ([*"stae ", "st"], ["st", " ", "a"], "st| |a"),
        (["the", "cat", "a"], ["a", "cat"], "a cat"),
    ],
)
def test_symbols_stand_apart_only_where_they_must(symbols, word, shown):
    file = word_over(symbols, word)
    assert run("words", file).stdout == f"{shown}\n"
    assert run("eval", file, shown, *["--separator", "|"] * ("|" in shown)).stdout == "1\n"
