"""Runs the examples of a page of the manual.

A page's blocks run in order in one fresh folder, which holds a copy of docs/examples. A
``pycon`` block is a doctest, and a ``python`` block must run. In a ``console`` block, each line
after ``$ `` must print what follows it, where ``...`` matches anything. A comment such as
``<!-- needs: dot pynini -->`` skips the rest of the page where a program or a module is absent.
"""

import doctest
import importlib.util
import os
import re
import shutil
import subprocess
import sys
import warnings

import pytest

import fsmxml
from tests.support import ROOT

_PARTS = re.compile(r"^```(\w*)\n(.*?)^```$|^<!-- needs: (.*?) -->$", re.MULTILINE | re.DOTALL)
_FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def copy_examples(folder):
    shutil.copytree(ROOT / "docs" / "examples", folder / "docs" / "examples")


def list_pages(navigation):
    """Returns the names of the pages in the site's navigation, or in a part of it."""
    if isinstance(navigation, str):
        return [navigation]
    parts = navigation.values() if isinstance(navigation, dict) else navigation
    return [page for part in parts for page in list_pages(part)]


def run_page(page, folder):
    """Returns the number of blocks that ran. The working directory must be the folder."""
    copy_examples(folder)
    names = {}
    blocks = 0
    for kind, code, needed in _PARTS.findall(page.read_text(encoding="utf-8")):
        for name in needed.split():
            if not shutil.which(name) and not importlib.util.find_spec(name):
                pytest.skip(f"not installed: {name}")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", fsmxml.ConversionWarning)
            if kind == "python":
                exec(compile(code, page.name, "exec"), names)
            elif kind == "pycon":
                run_doctest(code, page.name, names)
            elif kind == "console":
                _console(code)
        blocks += kind in ("python", "pycon", "console")
    return blocks


def extract_program(page):
    """Returns a page's Python examples as one program, which keeps the page's line numbers."""
    text = page.read_text(encoding="utf-8")
    program = [""] * len(text.splitlines())
    for part in _PARTS.finditer(text):
        kind, code, _ = part.groups()
        if kind not in ("python", "pycon"):
            continue
        first_line = text.count("\n", 0, part.start(2))
        for number, line in enumerate(code.splitlines(), first_line):
            if kind == "python":
                program[number] = line
            elif line.startswith((">>> ", "... ")):
                program[number] = line[len(">>> ") :]
    return "\n".join(program) + "\n"


def run_doctest(code, title, names):
    test = doctest.DocTestParser().get_doctest(code, names, title, title, 0)
    output = []
    result = doctest.DocTestRunner(optionflags=_FLAGS).run(
        test, out=output.append, clear_globs=False
    )
    assert not result.failed, "".join(output)
    names.update(test.globs)


def _console(code):
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    for step in re.split(r"(?m)^\$ ", code)[1:]:
        line, _, shown = step.partition("\n")
        done = subprocess.run(
            line,
            shell=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env={**os.environ, "PATH": path, "PYTHONUTF8": "1", "PYTHONUNBUFFERED": "1"},
        )
        assert doctest.OutputChecker().check_output(shown, done.stdout, _FLAGS), (line, done.stdout)
        assert done.returncode == 0 or shown, line
