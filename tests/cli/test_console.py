"""The encoding of the standard streams."""

import os
import subprocess

import pytest

from tests.support.command import COMMAND
from tests.support.files import arc, automaton, free, word

LOCALES = [
    {"PYTHONIOENCODING": "cp1252"},  # This is what a pipe has on Windows in western Europe.
    {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
]


@pytest.mark.parametrize("locale", LOCALES)
def test_one_command_reads_what_another_prints_whatever_the_locale(folder, locale):
    def run(*arguments, input=None):
        environment = os.environ | locale
        return subprocess.run(
            [*COMMAND, *arguments], input=input, capture_output=True, env=environment
        )

    arrows = arc(word("éж")) + '<initial state="p"/><final state="q"/>'
    (folder / "a.xml").write_text(automaton(arrows, monoid=free("é", "ж")), "utf-8")
    listed, _ = run("words", "a.xml").stdout.split(b"\t")
    assert listed == "éж".encode()
    assert run("apply", "a.xml", input=listed).stdout.split()[-1] == b"1"
    refused = run("info", "-", input=automaton(arc(word("ж"))).encode())
    assert "ж".encode() in refused.stderr
