"""``keep_wildcards`` in every format that has "any symbol"."""

import subprocess
import warnings
from itertools import product
from pathlib import Path

import pytest

import fsmxml
from fsmxml import build
from tests.support.command import run
from tests.support.outside import needs

IDENTITY, UNKNOWN = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"
RULE = f"0\t1\t{UNKNOWN}\t@0@\n1\t1\t{IDENTITY}\t{IDENTITY}\n1\t1\t.\t?\n1\n"


@pytest.fixture(autouse=True)
def rule_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rule.att").write_text(RULE, encoding="utf-8")


def test_att_text_keeps_them_in_the_spelling_of_the_target():
    result = run("convert", "rule.att", "-", "--to", "att")
    assert (result.stdout, result.stderr) == (RULE, "")
    run("convert", "rule.att", "py.att", "--flavour", "pyfoma")
    assert Path("py.att").read_text() == (
        "0\t1\t.\t@0@\t0.0\n1\t1\t.\t.\t0.0\n1\t1\t\\.\t?\t0.0\n1\t0.0\n"
    )
    back = run("convert", "py.att", "-", "--to", "att", "--from-flavour", "pyfoma")
    assert back.stdout.replace("\t0.0", "") == RULE


@pytest.mark.parametrize("symbol", [IDENTITY, "@P.case.upper@"])
@pytest.mark.parametrize("command", [["convert", "m.xml", "m.c"], ["words", "m.xml"]])
def test_what_takes_reserved_symbols_as_plain_ones_says_so(symbol, command):
    builder = build.AutomatonBuilder(build.B, build.symbols()).transition(0, 1, [symbol])
    fsmxml.dump(builder.initial(0).final(1).build(), "m.xml")
    assert "plain" in run(*command).stderr


def test_a_target_without_them_says_so():
    for flags in ["--flavour", "sfst"], ["--no-keep-wildcards"], ["--alphabet", "x"]:
        result = run("convert", "rule.att", "-", "--to", "att", *flags)
        assert "_SYMBOL_" not in result.stdout and "--keep-wildcards keeps" in result.stderr
    result = run("convert", "rule.att", "-", "--to", "fsa6", "--keep-wildcards")
    assert "become plain symbols" in result.stderr
    change = f"0 0 {UNKNOWN} {UNKNOWN}\n0\n"
    result = run("convert", "-", "-", "--to", "att", "--flavour", "pyfoma", input=change)
    assert result.exit_code == 1 and "cannot tell a change" in result.stderr


def test_fsm_xml_stores_them():
    assert run("convert", "rule.att", "rule.xml", "--keep-wildcards").stderr == ""
    assert run("validate", "rule.xml").exit_code == 0
    assert run("apply", "rule.xml", "cat.").stdout == "at?\n"
    assert run("convert", "rule.xml", "-", "--to", "att").stdout == RULE
    assert '"any symbol" was tried' in run("diff", "rule.xml", "rule.att").stdout


def test_a_picture_tells_them_from_letters():
    picture = run("convert", "rule.att", "-", "--to", "dot").stdout
    assert 'label="?|ε"' in picture and "label=\"@|@, .|'?'\"" in picture


@needs("foma", "flookup")
def test_a_letter_on_no_arc_stays_named_in_att_text():
    builder = build.AutomatonBuilder(build.B, build.symbols(["a", UNKNOWN]))
    fsmxml.dump(builder.transition(0, 1, [UNKNOWN]).initial(0).final(1).build(), "not-a.att")
    subprocess.run(["foma", "-e", "read att not-a.att", "-e", "save stack f", "-s"], check=True)
    said = subprocess.check_output(["flookup", "f"], input="a\nb\n", text=True)
    assert said.split() == ["a", "+?", "b", "b"]
    assert run("eval", "not-a.att", "a", "b").stdout == "0\n1\n"


def test_a_letter_that_cannot_stay_named_draws_a_note():
    builder = build.AutomatonBuilder(build.B, build.symbols(["\n", IDENTITY]))
    machine = builder.transition(0, 0, [IDENTITY]).initial(0).final(0).build()
    with pytest.warns(fsmxml.ConversionWarning, match="wildcards will match that too"):
        assert fsmxml.dumps(machine, format="att") == f"0\t0\t{IDENTITY}\t{IDENTITY}\n0\n"


@needs("hfst-regexp2fst", "hfst-fst2fst")
def test_the_table_in_a_file_of_hfsts_is_what_it_names():
    command = "hfst-regexp2fst | hfst-fst2fst -b -t -o rule.fst"
    subprocess.run(command, shell=True, check=True, input=rb"[\a | b:c]*")
    result = run("apply", "rule.fst", "xb", "xa", "--unknown", "-")
    assert result.stdout == "xb\txb\nxb\txc\nxa\t-\n"


@pytest.mark.parametrize(
    "label",
    [
        "not_in([a])/b",
        "a/not_in([b])",
        "not_in([a])/not_in([b])",
        "$@(not_in([a]))/ $@(not_in([b]))",
        "$@(not_in([]))/[b,$@(not_in([]))]",
        "not_in([])/[not_in([a]),not_in([b])]",
        "[]/not_in([a])",
    ],
)
def test_fsa6_predicates_mean_what_they_are_written_out_to(label):
    text = f"start(p). final(q). trans(p, {label}, q). trans(q, a/b, q)."
    kept = fsmxml.Evaluator(fsmxml.loads(text, keep_wildcards=True), conventions="hfst")
    with pytest.warns(fsmxml.ConversionWarning, match="keep_wildcards=True"):
        written_out = fsmxml.Evaluator(fsmxml.loads(text, alphabet="x,y"))
    words = [word for length in (0, 1, 2) for word in product("abxy", repeat=length)]
    pairs = list(product(words, repeat=2))
    expected = [written_out(*pair) for pair in pairs]
    assert [kept(*pair) for pair in pairs] == expected and any(expected)


def test_an_fsa6_recognizer():
    text = "start(p). final(q). trans(p, not_in([a]), q)."
    assert run("eval", "-", "a", "語", "bb", input=text).stdout == "0\n1\n0\n"


@pytest.mark.parametrize("sigma", ["bytes", "characters"])
@pytest.mark.parametrize(
    ("old", "new", "left"), [("a", "b", ""), ("é", "e", ""), ("語", "", "a"), ("", "é", "a")]
)
def test_a_rule_over_bytes_gives_what_pynini_gives(sigma, old, new, left):
    pynini = pytest.importorskip("pynini")
    from pynini.lib import byte, utf8

    any_one = byte.BYTE if sigma == "bytes" else utf8.VALID_UTF8_CHAR
    rule = pynini.cdrewrite(pynini.cross(old, new), left, "", pynini.closure(any_one))
    rule.write("rule.fst")
    with warnings.catch_warnings(action="ignore"):
        kept = fsmxml.load("rule.fst", keep_wildcards=True, token_type="byte")
    evaluator = fsmxml.Evaluator(kept, conventions="hfst")
    for word in "a語😀", "éaè誠", "\U000f0001a\U000f0000", "ࠀa語語":
        outputs = ["".join(output) for (output,), _ in evaluator.outputs(word)]
        assert outputs == [(word @ rule).string()]


def test_a_rule_that_counts_bytes_gets_no_wildcard():
    pynini = pytest.importorskip("pynini")
    from pynini.lib import byte

    pynini.cross(byte.BYTE, "x").closure().write("count.fst")
    result = run("apply", "count.fst", "é", "語")
    assert result.stdout == "é\txx\n" and "does not treat all characters alike" in result.stderr
    assert run("apply", "count.fst", "語", "--alphabet", "語").stdout == "xxx\n"
