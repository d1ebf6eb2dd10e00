"""``diff`` with an expression, and with many files."""

import pytest

import fsmxml
from fsmxml import build
from tests.behaviour.strategies import expression, pairs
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
