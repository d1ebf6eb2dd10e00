"""``--exclude``, ``--skip-foreign``, and the pre-commit hooks that rely on them."""

import json
import os
import re
import subprocess
import sys

import pytest

from tests.support import ROOT
from tests.support.command import run
from tests.support.files import NAMESPACE, arc, automaton, word
from tests.support.outside import needs

POM = '<?xml version="1.0"?>\n<!-- not <fsmxml> -->\n<project xmlns="urn:maven"><a/></project>\n'


def _checked(*arguments):
    files = json.loads(run("validate", "--format", "json", *arguments).stdout)["files"]
    return {os.path.basename(each["file"]).removesuffix(".xml") for each in files}


@pytest.mark.parametrize(
    ("glob", "left_out"),
    [
        ("bad.xml", {"bad"}),
        ("./bad.xml", {"bad"}),
        ("*d.xml", {"bad", "good", "odd"}),
        ("old", {"a", "b"}),
        ("old/", {"a", "b"}),
        ("deep", {"b"}),
        ("old/deep/*", {"b"}),
        ("old/**/*.xml", {"a", "b"}),
        ("**/a.xml", {"a"}),
        ("ol", set()),
    ],
)
@pytest.mark.parametrize("absolute", [False, True])
def test_exclude(folder, glob, left_out, absolute):
    (folder / "old" / "deep").mkdir(parents=True)
    for name in "old/a.xml", "old/deep/b.xml":
        (folder / name).write_text(automaton())
    found = _checked(folder if absolute else ".", "--exclude", glob)
    assert found == {"good", "bad", "odd", "a", "b"} - left_out


def test_a_folder_above_the_working_one_excludes_nothing(folder):
    assert _checked(folder / "bad.xml", "--exclude", folder.name) == {"bad"}


def test_it_is_no_failure_if_every_file_is_passed_over():
    done = run("validate", "bad.xml", "--exclude", "bad.xml")
    assert (done.exit_code, done.stdout) == (0, "0 files\n")


def test_the_workflow_of_the_manual_passes_where_there_is_no_xml(folder, monkeypatch):
    (folder / "empty").mkdir()
    monkeypatch.chdir(folder / "empty")
    page = (ROOT / "docs" / "editors.md").read_text("utf-8")
    commands = re.findall(r"- run: fsmxml ([^>\n]*)", page)
    annotations, log = (run(*command.split()) for command in commands)
    assert (annotations.exit_code, annotations.stdout) == (0, "")
    assert (log.exit_code, json.loads(log.stdout)["runs"][0]["results"]) == (0, [])
    assert run("validate", ".").exit_code == 2
    assert run("validate", "--skip-foreign", "absent").exit_code == 2


@pytest.mark.parametrize(
    ("text", "is_foreign"),
    [
        (POM, True),
        ("<project><broken></project>", True),
        ('<!DOCTYPE book [<!ENTITY a "b">]><book>&a;</book>', True),
        ('<?xml version="1.0" encoding="Klingon"?><book/>', True),
        ('<session xmlns="urn:chat"/>', True),
        ("<html><p>", True),
        ("<fxml/>", True),
        ("<fsmxml version=1>", False),
        ("<FSMXML/>", False),
        ("<automaton/>", False),
        (f'<valueType xmlns="{NAMESPACE}"/>', False),
        (arc() + automaton(), False),
        ("", False),
        ("0 1 a\n", False),
    ],
)
def test_skip_foreign_never_hides_a_broken_file_of_ours(folder, text, is_foreign):
    (folder / "x.xml").write_text(text)
    assert _checked("x.xml", "--skip-foreign") == (set() if is_foreign else {"x"})


@needs("git")
def test_the_hooks_under_pre_commit(folder):
    pytest.importorskip("pre_commit")
    hooks, project = folder / "hooks", folder / "project"
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    environment = {k: v for k, v in os.environ.items() if not k.startswith("GIT_")}
    environment |= {"PATH": path, "PRE_COMMIT_HOME": str(folder / "cache")}

    def call(where, *command):
        return subprocess.run(command, cwd=where, env=environment, capture_output=True, text=True)

    def repository(where, files):
        where.mkdir()
        for name, text in files.items():
            (where / name).write_text(text)
        call(where, "git", "init")
        call(where, "git", "add", ".")
        call(where, "git", "-c", "user.name=t", "-c", "user.email=t@t", "commit", "-m", "Start")
        return call(where, "git", "rev-parse", "HEAD").stdout.strip()

    manifest = ".pre-commit-hooks.yaml"
    revision = repository(hooks, {manifest: (ROOT / manifest).read_text()})
    # With this language the hooks use the fsmxml that is installed, and need no network.
    used = [
        {"id": "fsmxml-validate", "language": "system", "args": ["--fix"]},
        {"id": "fsmxml-format", "language": "system"},
    ]
    config = {"repos": [{"repo": str(hooks), "rev": revision, "hooks": used}]}
    files = {"pom.xml": POM, "-dash.xml": automaton(arc("a")), "BAD.XML": automaton(arc(word("c")))}
    repository(project, {".pre-commit-config.yaml": json.dumps(config), **files})

    done = call(project, sys.executable, "-m", "pre_commit", "run", "--all-files")
    assert done.returncode == 1
    assert "BAD.XML:12:59: error[unknown-letter]" in done.stdout and "pom.xml" not in done.stdout
    assert "-dash.xml:12: fixed[" in done.stdout and "-dash.xml: rewritten" in done.stdout
    call(project, "git", "rm", "BAD.XML")
    done = call(project, sys.executable, "-m", "pre_commit", "run", "--all-files")
    assert (done.returncode, done.stdout.count("Passed")) == (0, 2), done.stdout
    assert (project / "pom.xml").read_text() == POM
