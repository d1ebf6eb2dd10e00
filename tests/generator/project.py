"""A copy of the project, on which a test revises the schema."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT

KEY = '<xs:attribute name="key" type="xs:integer">'
STATE_GEOMETRY = '<xs:element name="geometricData" type="StateGeometry" minOccurs="0">'
TOP = '<xs:complexType name="Zero">'


class Copy:
    def __init__(self, path):
        self.path = path
        self.schema = path / "schema" / "fsmxml.xsd"
        for name in "schema", "generator", "src", "docs":
            shutil.copytree(
                ROOT / name, path / name, ignore=shutil.ignore_patterns("site", "__pycache__")
            )
        shutil.copy(ROOT / "pyproject.toml", path)

    def replace(self, old, new, file="schema/fsmxml.xsd"):
        """Returns the line."""
        head, found, tail = (self.path / file).read_text(encoding="utf-8").partition(old)
        assert found, old
        (self.path / file).write_text(head + new + tail, encoding="utf-8")
        return head.count("\n") + 1

    def insert(self, text, before):
        return self.replace(before, text + before)

    def apply(self, diff):
        """Make the changes of a diff from the manual, which names a file before each."""
        for file, hunk in re.findall(r"(?m)^--- (.*)\n((?:(?!--- ).*\n)*)", diff):
            lines = hunk.splitlines(keepends=True)
            old, new = ("".join(x[1:] for x in lines if x[0] != sign) for sign in "+-")
            self.replace(old, new, file)

    def python(self, *arguments, input=None):
        environment = {
            **os.environ,
            "PYTHONPATH": os.pathsep.join([str(self.path / "src"), str(ROOT)]),
        }
        return subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=self.path,
            env=environment,
            input=input,
            capture_output=True,
            encoding="utf-8",
        )

    def generate(self):
        done = self.python("-m", "generator")
        assert done.returncode == 0, done.stderr
        return done.stdout

    def unhandled(self):
        """What the schema has and the code does not support, as ``make lint`` lists it."""
        done = self.python("-m", "fsmxml._core.rules", "--check")
        assert done.returncode == bool(done.stdout), done.stderr
        lines = done.stdout.splitlines(keepends=True)
        if lines:
            assert "tests/test_meaning.py" in lines.pop()
        return "".join(lines)

    def type_errors(self):
        """The files in which mypy finds fault."""
        pytest.importorskip("mypy")
        if (cache := ROOT / ".mypy_cache").exists() and not (self.path / cache.name).exists():
            shutil.copytree(cache, self.path / cache.name, ignore=shutil.ignore_patterns("reading"))
        return re.findall(r"(?m)^src.fsmxml.(\S+?):\d+: error", self.python("-m", "mypy").stdout)

    def run_tests(self, file, chosen):
        """Run some of the project's tests. The copy's configuration makes them test its package."""
        options = ["-c", "pyproject.toml", "-p", "no:cacheprovider", "-k", chosen]
        return self.python("-m", "pytest", *options, ROOT / "tests" / file)

    def assert_tests_pass(self, file, chosen):
        done = self.run_tests(file, chosen)
        assert done.returncode == 0, done.stdout

    def check(self, function):
        """Call a function of ``tests/generator/revised.py`` with the copy as the package."""
        done = self.python("-c", f"from tests.generator.revised import {function}; {function}()")
        assert done.returncode == 0, done.stderr


def section(title):
    """The text of one section of docs/schema.md, and its diffs."""
    page = (ROOT / "docs" / "schema.md").read_text(encoding="utf-8")
    text = re.search(rf"(?ms)^#+ {title}\n(.*?)(?=^#)", page)[1]
    return text, re.findall(r"(?s)```diff\n(.*?)```", text)
