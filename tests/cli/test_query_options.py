"""``words``, ``apply`` and ``diff``."""

import pytest

import fsmxml
from fsmxml import build
from tests._toolkit.semantics.operations.strategies import expression, pairs
from tests.support.command import run

THREE = build.product(build.letters("a"), build.letters("x"), build.letters("p"))
FILES = {
    "finite.xml": expression(build.B, "(a+b)" * 5),
    "star.xml": expression(build.N, "({2}a)*"),
    "twice.xml": expression(build.Q, "(a+a)*"),
    "other.xml": expression(build.N, "a*a*"),
    "costs.xml": expression(build.min_plus(build.N), "({2}a)*"),
    "t.xml": expression(build.B, "((a,x)+(a,yy))*", pairs()),
    "three.xml": expression(build.N, "(a,x,1)({2}(1,1,p))*", THREE),
    "symbols.xml": build.regexp(build.B, build.symbols(), ["the", "c\tt"]),
    "tenth.xml": expression(build.R, "{0.1234567}a"),
    "rounded.xml": expression(build.R, "{0.123457}a"),
    "two.xml": build.document(expression(build.B, "a"), expression(build.B, "b")),
}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("questions")
    for name, item in FILES.items():
        fsmxml.dump(item, folder / name)
    (folder / "bad.xml").write_text("<fsmxml")
    (folder / "star.att").write_text("0\t0\ta\t2\n0\n")
    return folder


@pytest.fixture(autouse=True)
def in_folder(files, monkeypatch):
    monkeypatch.chdir(files)


@pytest.mark.parametrize(
    ("arguments", "status", "output", "said"),
    [
        (
            "words star.xml --count 3",
            0,
            "\t1\na\t2\naa\t4\n",
            "after 3, and the next has 3 letters",
        ),
        ("words t.xml --max-length 3", 0, "\t\na\tx\na\tyy\n", ""),
        ("words symbols.xml", 0, "the c\\tt\n", ""),
        ("words symbols.xml --separator |", 0, "the|c\\tt\n", ""),
        ("words finite.xml --max-length 2", 0, "", "no word that short"),
        ("apply t.xml a", 0, "x\nyy\n", ""),
        ("apply t.xml b a", 0, "a\tx\na\tyy\n", '"b" has no output'),
        ("apply three.xml a --count 2", 0, "x\t\t1\nx\tp\t2\n", 'for "a", stopped after 2'),
        ("apply three.xml a x --tapes 2 --max-length 1", 0, "\t1\np\t2\n", ""),
        ("apply three.xml a --tapes 2", 2, "", "2 at a time"),
        ("apply star.xml a a --tapes 2", 2, "", "has 1 tape"),
        ("apply star.xml aa", 0, "4\n", "no output but its weight"),
        (
            "diff tenth.xml rounded.xml",
            1,
            'different: "a" has the weight\n  0.1234567 in tenth.xml\n  0.123457 in rounded.xml\n'
            "that looks like rounding to 32 bits, as in OpenFst and HFST; "
            "--tolerance 1e-4 allows for it\n",
            "",
        ),
        ("apply -", 2, "", "standard input cannot be both"),
        (
            "diff tenth.xml rounded.xml --tolerance 1e-4",
            0,
            "equal, within 0.0001 for each letter\n",
            "",
        ),
        ("diff tenth.xml rounded.xml --tolerance nan", 2, "", "tolerance must be a number"),
        ("diff star.xml twice.xml", 0, "equal\n", ""),
        ("diff star.att star.att --acceptor --weights real", 0, "equal\n", ""),
        ("diff two.xml two.xml", 0, "item 1: equal\nitem 2: equal\n", ""),
        (
            "diff star.xml other.xml",
            1,
            'different: "aa" has the weight\n  4 in star.xml\n  3 in other.xml\n',
            "",
        ),
        ("diff star.xml t.xml", 1, "different: the first has 1 tape, and the second 2\n", ""),
        (
            "diff star.xml other.xml --budget 1",
            2,
            "not decided: there is no proof within 1 step\n",
            "",
        ),
        ("diff star.xml two.xml", 2, "", "1 item and two.xml holds 2"),
        ("diff star.xml bad.xml", 2, "", "bad.xml"),
        ("diff star.xml twice.xml --weights real", 2, "", "no effect"),
    ],
)
def test_commands(arguments, status, output, said):
    result = run(*arguments.split())
    assert (result.exit_code, result.stdout) == (status, output)
    assert said in result.stderr and bool(said) == bool(result.stderr)


def test_a_finite_list_is_whole_and_an_endless_one_is_cut():
    assert run("words", "finite.xml").stdout.count("\n") == 32
    assert run("words", "star.xml").stdout.count("\n") == 20


def test_words_from_standard_input():
    result = run("apply", "t.xml", input=b"\xef\xbb\xbfa\r\n\nb")
    assert result.stdout == "a\tx\na\tyy\n\t\n" and '"b" has no output' in result.stderr
    result = run("apply", "t.xml", input=b"\xff\n")
    assert result.exit_code == 2 and "line 1 of standard input is not UTF-8" in result.stderr
    result = run("apply", "three.xml", "--tapes", 2, "--max-length", 0, input="a\tx\na\n")
    assert result.stdout == "a\tx\t\t1\n" and "line 2" in result.stderr


def test_eval_cuts_each_word_once(monkeypatch):
    from fsmxml._toolkit.semantics.operations import evaluation

    cut = []
    monkeypatch.setattr(evaluation, "word_reader", lambda _: lambda w: cut.append(1) or tuple(w))
    assert run("eval", "star.xml", "a", "aa", "--conventions", "none").stdout == "2\n4\n"
    assert len(cut) == 2
