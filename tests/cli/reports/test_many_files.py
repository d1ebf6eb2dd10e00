"""``--quiet`` and ``--statistics``, and the fixes of warnings."""

import json
import re

import pytest

from tests.support.command import run
from tests.support.files import arc, automaton

OLD_NAME = arc().replace("source", "src")
FILES = {
    "clean.xml": automaton(arc()),
    "warned.xml": automaton(OLD_NAME * 150),
    "one.xml": automaton(arc(target="x") + OLD_NAME),
    "two.xml": automaton(arc(target="x") + arc(target="y") + "<foo/>"),
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    (tmp_path / "many").mkdir()
    monkeypatch.chdir(tmp_path / "many")
    for name, text in FILES.items():
        (tmp_path / "many" / name).write_text(text)


def _titles(text):
    return re.findall(r"(?m)^(\w+\.xml):\d+:\d+: (\w+)\[", text)


def test_quiet_prints_only_the_errors():
    done = run("validate", "--quiet", *FILES)
    assert _titles(done.stdout) == [("one.xml", "error")] + [("two.xml", "error")] * 3
    assert done.exit_code == 1 and "4 files" not in done.stdout


def test_quiet_prints_nothing_if_all_files_pass():
    done = run("validate", "-q", "clean.xml", "warned.xml")
    assert (done.exit_code, done.output) == (0, "")


def test_quiet_does_not_hide_a_warning_that_fails_the_run():
    done = run("validate", "--quiet", "--strict", "warned.xml")
    assert done.exit_code == 1 and _titles(done.stdout) == [("warned.xml", "warning")]


def test_quiet_holds_in_a_report_for_programs():
    (file,) = json.loads(run("validate", "-q", "--format", "json", "one.xml").stdout)["files"]
    assert [each["code"] for each in file["diagnostics"]] == ["unknown-state"]


def test_statistics_count_each_rule_and_its_files():
    done = run("validate", "--statistics", *FILES)
    assert done.stdout.splitlines()[:3] == [
        "151  warning[deviant-spelling]  in 2 files",
        "  3  error[unknown-state]       in 2 files",
        "  1  error[unknown-element]     in 1 file",
    ]
    assert done.stdout.endswith("4 files: 2 valid, 2 invalid (4 errors, 151 warnings)\n")
    assert done.exit_code == 1 and _titles(done.stdout) == []


def test_quiet_statistics_count_only_errors():
    done = run("validate", "--statistics", "--quiet", "warned.xml", "one.xml")
    assert done.stdout == "1  error[unknown-state]  in 1 file\n"


def test_statistics_are_only_text():
    done = run("validate", "--statistics", "--format", "sarif", "clean.xml")
    assert done.exit_code == 2 and "--statistics" in done.stderr


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_warning_in_a_valid_file_shows_its_fix(jobs):
    done = run("validate", "--jobs", jobs, "clean.xml", "warned.xml")
    assert done.exit_code == 0 and "= fix: write `source`" in done.stdout
    assert "--fix applies the fixes" in done.stdout
