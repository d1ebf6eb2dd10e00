"""``diff`` with an expression, and with many files."""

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
        assert lines[2] == f'class/3.jff: different: "b" has the weight 0 in {name} and 1 here'
        assert lines[3].startswith('class/late/4.regex: different: "ab"')
        assert lines[4:] == ["missing.xml: not read: No such file or directory"]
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
    assert [line.split(": ")[1] for line in lines] == ["not decided", "not decided", "equal"]


@pytest.mark.parametrize(
    ("other", "text", "output"),
    [
        (expression(build.min_plus(build.Z), "({2}a)*"), "ε+{2}a({1}a{1})*", "equal"),
        (expression(build.N, "(a,x)*", pairs()), "ε+(a,ε)(a,x)*(λ,x)", "equal"),
        (build.regexp(build.B, build.digits(), "10"), "10", "equal"),
        (build.regexp(build.B, build.integers(), [10, 2]), "10#2", "equal"),
        (build.regexp(build.B, build.symbols(), ["the", "+Pl"]), "the '+Pl'", "equal"),
        (expression(build.B, "a"), "a|c", 'different: "c" has the weight'),
    ],
)
def test_an_expression_takes_the_type_of_the_other_side(other, text, output):
    fsmxml.dump(other, "other.xml")
    assert run("diff", "-e", text, "other.xml").stdout.splitlines()[0] == output


def test_a_fault_in_the_expression():
    result = run("diff", "-e", "(a+", "key.xml")
    assert result.exit_code == 2 and "column 4" in result.stderr
    assert "column 4 of the expression" in run("diff", "-e", "(a+", "class").stdout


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
        assert ('"any symbol" tried as' in result.stdout) == (status == 0)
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
