"""``diff`` with an expression, and with many files."""

import os
from pathlib import Path

import pytest

import fsmxml
from fsmxml import build
from tests._toolkit.semantics.operations.strategies import expression, pairs
from tests.support.command import run

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")


@pytest.fixture(autouse=True)
def answers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "class" / "late").mkdir(parents=True)
    for name, text in {
        "class/1.jff": "(a*b)*a*ab",
        "class/3.jff": "(a+b)*b",
        "key.xml": "(a+b)*ab",
    }.items():
        fsmxml.dump(expression(build.B, text), name)
    (tmp_path / "class" / "2.jff").write_text("<structure><type>fa</type>\n<automaton>")
    (tmp_path / "class" / ".hidden").write_text("")
    (folder / "4.regex").write_text("(a|b)*ab?")


def test_a_class_is_graded_with_one_command():
    for first in ["key.xml"], ["-e", "(a|b)*ab"]:
        result = run("diff", *first, "class", "missing.xml")
        name = "key.xml" if first == ["key.xml"] else "the expression"
        lines = result.stdout.replace("\\", "/").splitlines()
        assert lines[0] == "class/1.jff: equal"
        assert lines[1].startswith("class/2.jff: not read: line 2: ")
        assert lines[2] == f'class/3.jff: different: {name} rejects "b", and this file accepts it'
        assert lines[3].startswith(f'class/late/4.regex: different: {name} accepts "ab", and')
        assert lines[4:] == [
            "missing.xml: not read: No such file or directory",
            "5 files: 1 equal, 2 different, 2 not read",
        ]
        assert result.exit_code == 1 and '4.regex: "?" was read as a letter' in result.stderr


def test_the_exit_status_of_many():
    assert run("diff", "key.xml", "key.xml", "class/1.jff").exit_code == 0
    assert run("diff", "key.xml", "class/2.jff", "class/1.jff").exit_code == 2
    assert run("diff", "class/2.jff", "class").exit_code == 2
    assert "class/1.jff" not in run("diff", "class/1.jff", "class").stdout.partition(":")[0]
    assert run("diff", "key.xml").exit_code == run("diff", "-e", "a").exit_code == 2


def test_a_file_that_cannot_be_compared_stops_no_other():
    fsmxml.dump(build.document(*[expression(build.B, "a")] * 2), "two.xml")
    fsmxml.dump(expression(build.N, "1*"), "endless.xml")
    lines = run("diff", "key.xml", "two.xml", "endless.xml", "key.xml").stdout.splitlines()
    assert [line.split(": ")[1] for line in lines] == [
        "not decided",
        "not decided",
        "equal",
        "1 equal, 2 not decided",
    ]


@pytest.mark.parametrize(
    ("other", "text", "output"),
    [
        (expression(build.min_plus(build.Z), "({2}a)*"), "ε+{2}a({1}a{1})*", "equal"),
        (expression(build.N, "(a,x)*", pairs()), "ε+(a,ε)(a,x)*(λ,x)", "equal"),
        (build.regexp(build.B, build.digits(), "10"), "10", "equal"),
        (build.regexp(build.B, build.integers(), [10, 2]), "10#2", "equal"),
        (build.regexp(build.B, build.symbols(), ["the", "+Pl"]), "the '+Pl'", "equal"),
        (
            expression(build.B, "a"),
            "a|c",
            'different: the expression accepts "c", and other.xml rejects it',
        ),
        (expression(build.N, "a"), "a|c", 'different: "c" has the weight'),
    ],
)
def test_an_expression_takes_the_type_of_the_other_side(other, text, output):
    fsmxml.dump(other, "other.xml")
    assert run("diff", "-e", text, "other.xml").stdout.splitlines()[0] == output


@pytest.mark.parametrize("other", ["key.xml", "class"])
def test_a_fault_in_the_expression_is_reported_once(other):
    result = run("diff", "-e", "(a+", other)
    assert (result.exit_code, result.stdout, result.stderr.count("column 4")) == (2, "", 1)


def test_an_expression_that_fits_only_some_files():
    fsmxml.dump(expression(build.N, "a+a"), "two.xml")
    fsmxml.dump(expression(build.N, "a"), "one.xml")
    lines = run("diff", "-e", "{2}a", "key.xml", "two.xml", "one.xml").stdout.splitlines()
    assert lines[0].startswith("key.xml: not decided: column 2 of the expression: ")
    assert lines[1:] == [
        "two.xml: equal",
        'one.xml: different: "a" has the weight 2 in the expression and 1 in this file',
        "3 files: 1 equal, 1 different, 1 not decided",
    ]


def test_a_note_on_the_expression_is_given_once():
    notes = run("diff", "-e", "ab?", "key.xml", "class/1.jff", "class/3.jff").stderr
    assert notes.count('in the expression, "?" was read as a letter') == 1
    assert notes.count("was read as a letter") == 1


def test_a_letter_that_no_file_has():
    fsmxml.dump(expression(build.B, "x", build.letters("x")), "x.xml")
    assert "no file has: U, x\n" in run("diff", "-e", "aUb+x", "key.xml").stderr
    assert "no file has: U\n" in run("diff", "-e", "aUb+x", "key.xml", "x.xml").stderr
    assert run("diff", "-e", "ab+x", "key.xml", "x.xml").stderr == ""
    assert run("diff", "-e", "ε", "x.xml").stderr == ""
    assert "no file has" not in run("diff", "-e", "(q,q)", rule("any.att", "ab", "==")).stderr


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="the system has no named pipes")
def test_what_is_no_file_gets_its_line_and_stops_nothing():
    os.mkfifo("class/0-pipe")
    os.symlink("0-self.xml", "class/0-self.xml")
    os.symlink(".", "class/0-up")
    lines = run("diff", "key.xml", "class").stdout.splitlines()
    assert [line.split(": ")[:2] for line in lines[:4]] == [
        ["class/0-pipe", "not read"],
        ["class/0-self.xml", "not read"],
        ["class/0-up", "not read"],
        ["class/1.jff", "equal"],
    ]
    assert lines[-1] == "7 files: 1 equal, 2 different, 4 not read"
    (report,) = fsmxml.validate_many("class")
    assert report.errors[0].code == "unreadable"


@pytest.mark.parametrize("copy", ["copy.att", "copy.fst"])
def test_the_other_side_settles_that_there_are_two_tapes(copy):
    identity = fsmxml.loads("# tapes: letters, letters\n(a,a)*", format="expression")
    fsmxml.dump(identity, "identity.xml")
    fsmxml.dump(identity, copy)
    for arguments in ["identity.xml", copy], [copy, "identity.xml"], ["-e", "(a,a)*", copy]:
        result = run("diff", *arguments)
        assert result.stdout == "equal\n" and "one tape" not in result.stderr
        assert run("diff", *arguments, "--acceptor").exit_code != 0
    fsmxml.dump(expression(build.B, "a*"), "acceptor.xml")
    assert run("diff", copy, "identity.xml", "acceptor.xml").exit_code == 0
    assert "1 tape" in run("diff", "acceptor.xml", "identity.xml").stdout


def test_the_other_side_settles_that_the_fourth_column_is_a_weight():
    Path("cost.att").write_text("0 1 a 2\n1\n")
    fsmxml.dump(expression(build.min_plus(build.Z), "{2}a"), "cost.xml")
    assert run("diff", "cost.xml", "cost.att").stdout == "equal\n"
    assert run("diff", "-e", "{2}a", "cost.att").stdout == "equal\n"


def test_of_two_texts_neither_loses_an_output_label():
    Path("copies.att").write_text("0 1 1 1\n1\n")
    Path("deletes.att").write_text("0 1 1 0\n1\n")
    for files in ["copies.att", "deletes.att"], ["deletes.att", "copies.att"]:
        assert "accepts" in run("diff", *files).stdout


def rule(path, *arcs):
    """A machine with one state, in HFST's text."""
    spelled = {"=": "@_IDENTITY_SYMBOL_@", "?": "@_UNKNOWN_SYMBOL_@"}
    lines = [f"0\t0\t{spelled.get(a, a)}\t{spelled.get(b, b)}\n" for a, b in arcs]
    Path(path).write_text("".join(lines) + "0\n")
    return path


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        (["ab", "=="], ["ab"], 1),
        (["ab", "=="], ["ab", "cc", "=="], 0),
        (["ab", "=="], ["ab", "cb", "=="], 1),
        (["ab", "=="], ["ab", "xx", "yy", "zz"], 1),
        (["ab", "=="], ["ab", "==", "??"], 1),
    ],
)
def test_any_symbol_is_more_than_the_symbols_that_are_named(first, second, status):
    a, b = rule("a.att", *first), rule("b.att", *second)
    for files in [a, b], [b, a], [a, b, b]:
        result = run("diff", *files)
        assert result.exit_code == status
        assert ('"any symbol" was tried' in result.stdout) == (status == 0)
    assert run("diff", "-", b, input=Path(a).read_text()).exit_code == status


def test_a_listed_alphabet_is_all_that_any_symbol_stands_for():
    files = rule("a.att", "ab", "=="), rule("b.att", "ab", "cc")
    assert run("diff", *files, "--alphabet", "c").stdout == "equal\n"


def test_a_rule_that_copies_anything_is_no_finite_expression():
    files = "-e", "((a,b)+(c,c))*", rule("a.att", "ab", "==")
    assert run("diff", *files).exit_code == 1


@pytest.mark.parametrize(
    ("text", "is_noted"),
    [("(a+1)b", True), (r"(a+\1)b", False), ("(a+ε)b", False), ("(0+1)a", False), ("1*", False)],
)
def test_a_one_that_may_be_meant_as_the_empty_word_draws_a_note(text, is_noted):
    assert ("the empty word is written ε" in run("diff", "-e", text, "key.xml").stderr) == is_noted
    printed = run("convert", "-", "-", "--from", "expression", "--to", "expression", input=text)
    assert (
        run("words", "-", "--from", "expression", "--count", 0, input=printed.stdout).stderr.count(
            "ε"
        )
        == 0
    )


def test_a_second_expression_is_not_taken_in_silence():
    Path("even.regex").write_text("(aa)*")
    result = run("diff", "-e", "a*", "-e", "(aa)*", "even.regex")
    assert (result.stdout, result.exit_code) == ("equal\n", 0)
    assert "only the last -e counts" in result.stderr
