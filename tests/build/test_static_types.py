"""Type checkers accept correct use, and flag each mistake."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

PROGRAM = Path(__file__).with_name("typed_program.py")
LINES = PROGRAM.read_text(encoding="utf-8").splitlines()
WRONG = {number for number, line in enumerate(LINES, 1) if line.endswith("# wrong")}


def _output(module, *arguments):
    pytest.importorskip(module)
    command = [sys.executable, "-m", module, *arguments, PROGRAM]
    return subprocess.run(command, capture_output=True, text=True, cwd=ROOT).stdout


def test_mypy():
    output = _output("mypy", "--strict", "--follow-imports=silent")
    assert set(map(int, re.findall(r"program.py:(\d+): error", output))) == WRONG, output


def test_pyright():
    found = json.loads(_output("pyright", "--outputjson", "--pythonpath", sys.executable))
    diagnostics = found["generalDiagnostics"]
    assert {each["range"]["start"]["line"] + 1 for each in diagnostics} == WRONG, diagnostics
