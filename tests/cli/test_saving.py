"""``convert`` and ``layout`` harm no file."""

import os
import re

import pytest

import fsmxml
from fsmxml.cli import console
from tests.support.command import run
from tests.support.files import arc, automaton, word

COMMENTED = "<!-- licence -->" + automaton(
    f'<!-- why -->{arc(word("a"))}<initial state="p"/><final state="q"/><!-- end -->'
)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("good.xml o.att --save-isymbols good.xml", "--save-isymbols would replace good.xml"),
        ("good.xml o.att --save-osymbols ./link", "which is read as IN"),
        ("good.xml o.att --save-isymbols ./o.att", "the output and --save-isymbols are the same"),
        ("a.att t.syms --to att --isymbols t.syms", "OUT would replace t.syms"),
        ("a.att o.att --isymbols t.syms --save-osymbols t.syms", "read as --isymbols"),
        ("good.xml a.att --save-isymbols t.syms --save-osymbols no/t", "no/t: No such file"),
        ("good.xml no/o.att --save-isymbols t.syms", "no/o.att: No such file"),
    ],
)
def test_a_conversion_that_fails_changes_no_file(folder, arguments, message):
    os.link("good.xml", "link")
    (folder / "a.att").write_text("0\t1\tx\tx\n1\n")
    (folder / "t.syms").write_text("<eps>\t0\nx\t1\n")
    before = contents(folder)
    result = run("convert", *arguments.split())
    assert result.exit_code == 2 and message in result.stderr
    assert contents(folder) == before


def test_a_machine_and_its_table_may_replace_themselves(folder):
    assert run("convert", "good.xml", "a.att", "--save-isymbols", "t").exit_code == 0
    tables = "--isymbols", "t", "--osymbols", "t", "--save-isymbols", "t"
    assert run("convert", "a.att", "a.att", *tables).exit_code == 0
    assert "a\t1" in (folder / "t").read_text()


@pytest.mark.parametrize("command", ["convert", "convert --dialect 2008", "layout"])
def test_comments_are_kept_in_a_file_that_replaces_itself(folder, command):
    (path := folder / "x.xml").write_text(COMMENTED)
    expected = run(*command.split(), "x.xml", "-")
    if "Graphviz" in expected.stderr:
        pytest.skip("needs Graphviz")
    result = run(*command.split(), "x.xml", "./x.xml")
    assert result.exit_code == 0 and "comments" not in result.stderr
    marks = re.findall(r"<!-- (\w+) -->\s*<(/?\w+)", path.read_text())
    assert marks[0][0] == "licence"
    assert marks[1:] == [("why", "transition"), ("end", "/transitions")]
    assert fsmxml.load(path) == fsmxml.loads(expected.stdout)


@pytest.mark.parametrize("flags", ["--dialect 0.4", "--to json", "--item 1"])
@pytest.mark.parametrize("has_comments", [True, False])
def test_comments_that_have_no_place_get_a_note(folder, flags, has_comments):
    (folder / "x.xml").write_text(COMMENTED if has_comments else re.sub("<!.*?>", "", COMMENTED))
    result = run("convert", "x.xml", "x.xml", *flags.split())
    assert (result.exit_code, "comments were not kept" in result.stderr) == (0, has_comments)


def test_comments_in_other_formats_get_a_note(folder):
    (folder / "x.fm").write_text("# mine\n(START) |- 0\n0 a 1\n1 -| (FINAL)\n")
    assert "comments were not kept" in run("convert", "x.fm", "x.fm").stderr


def test_on_windows_paths_are_expanded_and_words_are_not(folder, monkeypatch):
    monkeypatch.setattr(console, "_ON_WINDOWS", True)
    assert "3 files" in run("validate", "*.xml").stdout
    assert run("eval", "go*.xml", "a", "b*").stdout == "1\n0\n"
    assert "matches 3 files" in run("info", "*.xml").stderr
