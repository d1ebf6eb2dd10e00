"""Reports as JSON, as GitHub's annotations and as SARIF."""

import json
import os
import subprocess

import pytest

from fsmxml.cli.reports import sarif
from tests.support.command import COMMAND, run
from tests.support.files import arc, automaton, free, word


def _json(style, *arguments):
    return json.loads(run("validate", "--format", style, *arguments).stdout)


def test_json():
    files = _json("json", "odd.xml", "bad.xml")["files"]
    assert [(f["file"], f["valid"], f["dialect"]) for f in files] == [
        ("odd.xml", True, "vaucanson"),
        ("bad.xml", False, "vaucanson"),
    ]
    (found,) = files[1]["diagnostics"]
    assert (found["severity"], found["code"], found["line"]) == ("error", "unknown-letter", 12)
    end = len(free("a", "b").removesuffix("</monoid>")) + 1
    where = {"line": 5, "column": end, "end_line": 5, "end_column": end}
    assert found["fix"]["edits"] == [{**where, "text": '<monGen value="c"/>'}]
    assert found["fix"]["safe"] is False


def test_json_lists_what_was_fixed():
    (file,) = _json("json", "--fix", "odd.xml")["files"]
    assert [each["code"] for each in file["fixed"]] == ["deviant-spelling"]
    assert file["diagnostics"] == []


def test_github():
    os.rename("bad.xml", "a,b%.xml")
    assert run("validate", "--format", "github", "a,b%.xml").stdout == (
        "::error file=a%2Cb%25.xml,line=12,col=59,title=unknown-letter::"
        "the letter c is not in the alphabet (the alphabet is {a, b})\n"
    )


@pytest.mark.parametrize("path", [".", "./bad.xml", "../sub/bad.xml", "{}/sub"])
def test_a_file_is_named_from_the_top_of_its_repository(folder, monkeypatch, path):
    for name in ".git", "sub":
        (folder / name).mkdir()
    os.rename("bad.xml", "sub/bad.xml")
    monkeypatch.chdir("sub")
    for style, name in ("github", " file=sub/bad.xml,"), ("sarif", '"uri": "sub/bad.xml"'):
        assert name in run("validate", "--format", style, path.format(folder)).stdout


def test_sarif():
    os.rename("bad.xml", "z d.xml")
    log = _json("sarif", ".")
    (only,) = log["runs"]
    rules = only["tool"]["driver"]["rules"]
    assert log["version"] == "2.1.0"
    assert [(rules[r["ruleIndex"]]["id"], r["ruleId"], r["level"]) for r in only["results"]] == [
        ("unknown-letter", "unknown-letter", "error"),
        ("deviant-spelling", "deviant-spelling", "warning"),
    ]
    end = 59 + len('value="c"')
    assert only["results"][0]["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "z%20d.xml"},
        "region": {"startLine": 12, "startColumn": 59, "endLine": 12, "endColumn": end},
    }


def test_a_sarif_fix_mends_the_file(folder):
    lines = automaton(arc("a")).split("\n")
    (folder / "bad.xml").write_text("\n".join(lines))
    (fix,) = _json("sarif", "bad.xml")["runs"][0]["results"][0]["fixes"]
    (replacement,) = fix["artifactChanges"][0]["replacements"]
    region, line = replacement["deletedRegion"], lines[11]
    assert region["startLine"] == region["endLine"] == 12
    before, after = line[: region["startColumn"] - 1], line[region["endColumn"] - 1 :]
    assert before + replacement["insertedContent"]["text"] + after == arc(word("a"))


def test_sarif_leaves_out_warnings_first_and_says_so(monkeypatch):
    assert sarif.MAX_RESULTS == 25_000
    monkeypatch.setattr(sarif, "MAX_RESULTS", 1)
    (only,) = _json("sarif", "odd.xml", "bad.xml")["runs"]
    assert [each["level"] for each in only["results"]] == ["error"]
    assert "1 more" in only["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"]


@pytest.mark.parametrize(
    ("style", "encoding"), [("github", "cp1252"), ("json", "utf-16"), ("sarif", "utf-16")]
)
def test_the_output_is_utf_8_whatever_the_pipe_says(style, encoding):
    done = subprocess.run(
        [*COMMAND, "validate", "--format", style, "-"],
        input=automaton(arc(word("ж"))).encode(),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": encoding},
    )
    text = done.stdout.decode()
    assert "ж" in (text if style == "github" else str(json.loads(text)))
