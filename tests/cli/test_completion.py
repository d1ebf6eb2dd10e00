"""Completion, as real shells do it with the lines that docs/editors.md gives."""

import os
import re
import select
import subprocess
import sys

import pytest
from click.shell_completion import ShellComplete

from fsmxml.cli import main
from tests.support import ROOT
from tests.support.outside import needs

# What is typed before the Tab key, and the last word after it.
LINES = {
    "val": "validate",
    "validate go": "good.xml",
    "validate good.xml ba": "bad.xml",
    "validate --ignore unknown-l": "unknown-letter",
    "validate --for vg": "vgi",
    "convert --from jf": "jflap",
    "convert good.xml - --to tik": "tikz",
    "convert good.xml --isymbols od": "odd.xml",
    "explain duplicate-s": "duplicate-state",
    "explain monE": "monElmt",
    "convert good.xml - --to=js": "--to=json",
}
SHELLS = {"bash": ["--norc", "--noprofile", "-i"], "zsh": ["-f", "-i"]}


def set_up(shell):
    page = (ROOT / "docs" / "editors.md").read_text("utf-8")
    return re.search(rf"(?s)```{shell}\n(.*?)```", page)[1]


def environment(home):
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    return {**os.environ, "PATH": path, "HOME": str(home), "TERM": "xterm"}


def offered(*words):
    *before, start = words
    return ShellComplete(main, {}, "fsmxml", "").get_completions(before, start)


def read_until(terminal, mark):
    seen = b""
    while not re.search(mark, seen, re.DOTALL):
        assert select.select([terminal], [], [], 120)[0], seen
        seen += os.read(terminal, 4096)


@pytest.mark.parametrize("shell", [pytest.param(x, marks=needs(x)) for x in SHELLS])
def test_the_tab_key(shell, folder):
    pty = pytest.importorskip("pty")
    # The function stands in for the command, and records the line as it was completed.
    stand_in = 'record() { echo "$@" >> lines; printf "%s-%s\\n" line done; }\n'
    (folder / "start").write_text(set_up(shell) + stand_in)
    terminal, inner = pty.openpty()
    with subprocess.Popen(
        [shell, *SHELLS[shell]],
        stdin=inner,
        stdout=inner,
        stderr=inner,
        env=environment(folder),
        start_new_session=True,
    ) as process:
        try:
            os.write(terminal, b"source ./start; PS1=rea'dy>'; bindkey -e\n")
            read_until(terminal, b"ready>")
            for line in LINES:
                os.write(terminal, f"fsmxml {line}\t\x01record \n".encode())  # \x01 is Home
                read_until(terminal, b"line-done.*ready>")
        finally:
            process.kill()
            os.close(terminal)
            os.close(inner)
    completed = [line.split()[-1] for line in (folder / "lines").read_text().splitlines()]
    assert completed == list(LINES.values())


@needs("fish")
def test_fish(folder):
    script = set_up("fish") + "".join(f"complete -C 'fsmxml {line}'\n" for line in LINES)
    output = subprocess.check_output(["fish", "-c", script], env=environment(folder), text=True)
    assert [line.split("\t")[0] for line in output.splitlines()] == list(LINES.values())


@pytest.mark.parametrize("name", main.list_commands(None))
def test_whatever_the_help_calls_a_file_completes_as_one(name):
    for each in main.get_command(None, name).params:
        if re.search(r"\b(FILE|PATH|IN|OUT|B)\b", each.metavar or each.name.upper()):
            assert [item.type for item in each.shell_complete(None, "")] == ["file"], each.name


def test_only_what_the_flag_takes_is_offered():
    assert [each.value for each in offered("convert", "--to", "sv")] == ["svg"]
    assert offered("convert", "--from", "sv") == []
    assert offered("validate", "--ignore", "not-well") == []
    assert offered("eval", "good.xml", "go") == []


def test_a_mistake_earlier_in_the_line_does_not_stop_it():
    line = "validate", "--ignore", "no-such-code", "--max-uncompressed", "much", "--for", "vg"
    assert [each.value for each in offered(*line)] == ["vgi"]
