"""The Python examples of the README and the guides satisfy the type checkers."""

import re
import subprocess
import sys
import tomllib

import pytest

from tests.support import ROOT
from tests.support.manual import extract_program, list_pages

DOCS = ROOT / "docs"
FLAGS = {
    "mypy": ["--strict", "--follow-imports=silent", "--cache-dir=.mypy_cache/reading"],
    "pyright": ["--pythonpath", sys.executable],
}


@pytest.fixture
def programs(tmp_path):
    """A file for each page that has Python. An error in it has the line number of the page."""
    site = tomllib.loads((DOCS / "zensical.toml").read_text("utf-8"))["project"]
    sections = [section for section in site["nav"] if "Reference" not in section]
    pages = [ROOT / "README.md", *(DOCS / name for name in list_pages(sections))]
    files = []
    for page in pages:
        program = extract_program(page)
        if program.strip():
            file = tmp_path / f"{page.stem}_md.py"
            file.write_text(program, "utf-8")
            files.append(file)
    assert {"README_md", "tutorial_md", "algorithms_md"} <= {file.stem for file in files}
    return files


@pytest.mark.parametrize("checker", FLAGS)
def test_the_examples_are_well_typed(checker, programs):
    pytest.importorskip(checker)
    if checker == "pyright":
        # One example imports pynini, and only mypy is configured to do without it.
        pytest.importorskip("pynini")
    command = [sys.executable, "-m", checker, *FLAGS[checker], *programs]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 0, done.stdout + done.stderr


def test_no_example_silences_the_type_checker(programs):
    for file in programs:
        assert not re.search(r"\bcast\(|\bAny\b|: ignore", file.read_text("utf-8")), file.name
