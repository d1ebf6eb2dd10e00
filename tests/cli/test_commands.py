"""``convert``, ``info``, ``eval``, ``formats`` and ``schema``."""

import json
import re

import pytest

import fsmxml
from fsmxml import build
from fsmxml._core.io.registry import FORMATS
from tests.support import ROOT
from tests.support.command import run


@pytest.fixture(autouse=True)
def several(folder):
    outputs = build.series(build.Z, build.letters())
    transducer = build.AutomatonBuilder(outputs, build.symbols(), name="t").initial(0).final(0)
    transducer.transitions([(0, 0, "a", "x"), (0, 0, "aa", -2 * build.word("y"))])
    expression = build.regexp(build.Q, build.letters(), build.parse("({1/2}a)*"))
    fsmxml.dump(build.document(transducer.build(), expression), "several.xml")


def test_convert_between_dialects_and_streams(folder):
    old = run("convert", "good.xml", "-", "--dialect", "2008").stdout
    assert "<fsxml" in old
    assert run("convert", "-", "new.xml.gz", input=old).exit_code == 0
    assert fsmxml.load("new.xml.gz") == fsmxml.load("good.xml")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("convert bad.xml out.xml", 1, "bad.xml:12:59: error[unknown-letter]"),
        ("convert absent.xml out.xml", 2, "absent.xml: No such file"),
        ("convert good.xml absent/out.xml", 2, "absent/out.xml: No such file"),
        ("convert good.xml out.xml --to grial", 2, "did you mean grail?"),
        ("convert good.xml out.xml --flavour foma", 2, "--flavour has no effect"),
        ("convert good.xml out.xml --from svg", 2, "written but not read"),
        ("convert good.xml out.jpg", 2, "--to"),
        ("eval several.xml a", 2, "choose one with --item"),
        ("eval several.xml a --item 3", 2, "matches 0"),
        ("eval several.xml aa --item t --conventions none", 2, "more than one way"),
        ("eval several.xml a --item 0", 2, 'give a number from 1, or a name: "t"'),
        ("convert good.xml out.att --isymbols t", 2, "--save-isymbols writes a table"),
        ("convert good.xml out --to jff", 2, "did you mean jflap?"),
        ("convert good.xml out --to latex", 2, "did you mean tikz?"),
        ("eval good.xml", 2, "one word for each tape"),
        ("info bad.xml", 1, "unknown-letter"),
        ("explain unknown-leter", 2, "did you mean unknown-letter?"),
    ],
)
def test_failures(folder, arguments, status, message):
    result = run(*arguments.split())
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr
    assert not list(folder.glob("out*"))


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        (["good.xml", "a", "", "b"], "1\n0\n0\n"),
        (["several.xml", "--item", "2", "aaa"], "1/8\n"),
        (["several.xml", "--item", "t", "--separator", "|", "aa|a"], "{-2}yx\n"),
        (["several.xml", "--item", "t", "--separator", "|", "aa|a", "y|x"], "-2\n"),
    ],
)
def test_eval(arguments, output):
    assert run("eval", *arguments).stdout == output


def test_eval_points_out_a_foreign_letter():
    result = run("eval", "good.xml", "ax")
    assert (result.exit_code, result.stdout) == (0, "0\n")
    assert "x is not in the alphabet" in result.stderr


def test_info():
    first, second = json.loads(run("info", "several.xml", "--format", "json").stdout)["items"]
    assert (first["states"], first["transitions"], first["deterministic"]) == (1, 2, True)
    assert (second["kind"], second["text"]) == ("expression", "({1/2}a)*")
    assert re.search(r"complete: +no\n", run("info", "good.xml").stdout)


def test_the_name_of_a_format_is_not_taken_for_its_extension(folder):
    assert "perhaps use --to jflap" in run("convert", "good.xml", "out.jflap").stderr
    assert "<fsmxml" in (folder / "out.jflap").read_text()


def test_layout_says_that_it_passes_over_an_expression():
    assert "no states to lay out" in run("layout", "several.xml", "out.xml").stderr


def test_a_file_without_its_namespace_is_told_so(folder):
    (folder / "bare.xml").write_text(
        re.sub(' xmlns="[^"]*"', "", (folder / "good.xml").read_text())
    )
    assert "Vaucanson's is <fsmxml xmlns=" in run("validate", "bare.xml").stdout


def test_formats_lists_the_registry():
    names = [line.split()[0] for line in run("formats").stdout.splitlines()[1:]]
    assert names == [each.name for each in FORMATS]


def test_schema_prints_the_xsd():
    assert run("schema").stdout_bytes == (ROOT / "schema" / "fsmxml.xsd").read_bytes()


def test_the_pre_commit_hooks_run(folder):
    hooks = (ROOT / ".pre-commit-hooks.yaml").read_text()
    entries = re.findall(r"entry: fsmxml (.*)", hooks)
    assert [run(*entry.split(), "good.xml", "bad.xml").exit_code for entry in entries] == [1, 1]
    assert all(re.search(each, "a/b.xml.gz") for each in re.findall(r"files: (.*)", hooks))
