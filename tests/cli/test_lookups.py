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


def machines(*texts):
    return "--\n".join(texts).replace(" ", "\t")


def test_an_alphabet_that_was_invented_changes_no_answer():
    assert run("eval", "-", "cat", "dog", input=f"0 0 {ANY} {ANY}\n0\n").stdout == "1\n1\n"
    # The second machine's input tape, and the whole third machine, have only borrowed letters.
    text = machines("0 1 + x\n1 2 N y\n2\n", "0 1 @0@ +N\n1\n", "0\n")
    assert run("apply", "-", "+N", input=text).stdout == "xy\n"


def test_every_machine_of_a_file_is_used_unless_one_is_picked():
    text = machines("0 1 a b 2.5\n0 1 c d 1.5\n1\n", "0 1 a a\n1\n", f"0 1 {UNKNOWN} d\n1\n")
    result = run("apply", "-", "a", "c", "d", "z", "--unknown", "?", input=text)
    assert result.stdout == "a\ta\t0\na\tb\t2.5\na\td\t0\nc\td\t0\nd\t?\nz\td\t0\n"
    assert run("eval", "-", "a", "a", input=text).stdout == "0\n"
    assert run("apply", "-", "a", "--item", 1, input=text).stdout == "b\t2.5\n"
    assert run("apply", "-", "z", "--conventions", "none", input=text).stdout == ""
    assert run("apply", "-", "a", input=machines("0\n", "0\n")).stdout == ""


@needs("lt-comp", "lt-print", "lt-proc")
def test_the_sections_of_a_dictionary_give_what_lt_proc_gives(tmp_path):
    def section(name, *entries):
        pairs = "".join(
            f'<e><p><l>{form}</l><r>{lemma}<s n="{tag}"/></r></p></e>'
            for form, lemma, tag in entries
        )
        return f'<section id="{name}" type="standard">{pairs}</section>'

    (tmp_path / "d.dix").write_text(
        '<dictionary><alphabet>aesw</alphabet><sdefs><sdef n="n"/><sdef n="v"/></sdefs>'
        + section("nouns", ("saw", "saw", "n"), ("sea", "sea", "n"))
        + section("verbs", ("saw", "see", "v"))
        + "</dictionary>"
    )
    subprocess.run("lt-comp lr d.dix d.bin && lt-print d.bin > d.att", shell=True, check=True)
    for word in "saw", "sea":
        said = subprocess.check_output(["lt-proc", "d.bin"], input=f"{word}\n", text=True)
        lines = run("apply", "d.att", word).stdout.splitlines()
        assert {line.split("\t")[0] for line in lines} == set(said.strip("^$\n").split("/")[1:])


def test_a_bad_input_does_not_end_the_batch():
    result = run("apply", "verbs.att", "--unknown", "+?", input=b"go\n\xff\ngo+Past\n")
    assert result.stdout == "go\t+?\n\ufffd\t+?\ngo+Past\twent\n"
    assert result.exit_code == 2 and result.stderr.count("\n") == 1 and "line 2" in result.stderr

    two_cuts = "0 0 a x\n0 0 aa y\n0\n"
    result = run("apply", "-", "aa", "a", "--conventions", "none", input=two_cuts)
    assert (result.stdout, result.exit_code) == ("a\tx\n", 2) and '"aa"' in result.stderr
    result = run("eval", word_over(["a", "aa"], ["a"]), "aa", "a", "--conventions", "none")
    assert (result.stdout, result.exit_code) == ("\n1\n", 2)


def test_a_note_is_printed_once():
    result = run("apply", "verbs.att", "goz", "gz", "z", "--unknown", "")
    assert result.stdout == "goz\t\ngz\t\nz\t\n" and result.stderr.count("note:") == 1


def test_an_output_can_be_fed_back(tmp_path):
    arcs = "0\t1\ta\t+\n1\t2\tb\tN\n2\t3\tc\t\\\n3\t4\td\t\u200c\n4\t5\te\t+Sg\n0\t0\tf\tSg\n5\n"
    (tmp_path / "m.att").write_text(arcs + "0\t0\tg\t \n", encoding="utf-8")
    output = run("apply", "m.att", "abcde").stdout
    assert output == "+N\\\u200c+Sg\n"
    assert run("apply", "m.att", "--inverse", input=output.encode()).stdout.endswith("\tabcde\n")


def test_letters_joined_by_a_bar_draw_a_note():
    result = run("apply", "-", "ph", "p", input="0 0 p P\n0 0 h H\n0 0 p|h F\n0 0 | |\n0\n")
    assert result.stderr.count('"p|h" is taken as one symbol') == 1
    assert "Phonetisaurus" not in run("apply", "-", "p", input="0 0 p |\n0\n").stderr
