"""Imports run one way, and the package loads nothing optional."""

import ast
import re
import subprocess
import sys

from tests.support import ROOT

PACKAGE = ROOT / "src" / "fsmxml"
PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
# The page's table is the rule: a row may import its own names and those of the rows above it.
ROWS = [re.findall(r"`(\w+)`", row) for row in re.findall(r"(?m)^\| (`[^|]*) \|", PAGE)]
LAYER = {name: number for number, row in enumerate(ROWS) for name in row}


def _imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_the_table_has_every_part_of_the_package():
    parts = {
        path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")
    }
    assert parts == set(LAYER)


def test_imports_run_one_way():
    upward = []
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for name in _imports(path):
            top, _, rest = name.partition(".")
            if (
                top == "fsmxml"
                and LAYER.get(rest.partition(".")[0], LAYER["__init__"]) > LAYER[own]
            ):
                upward.append(f"{path.relative_to(PACKAGE)} imports {name}")
    assert upward == []


def test_reading_and_validating_load_no_heavy_package():
    program = (
        "import sys, fsmxml; fsmxml.dumps(fsmxml.load(sys.argv[1])); fsmxml.validate(sys.argv[1]);"
        "print(*sys.modules)"
    )
    example = ROOT / "docs" / "examples" / "binary.xml"
    loaded = subprocess.check_output([sys.executable, "-c", program, example], text=True).split()
    assert "lxml" in loaded
    assert not {"pynini", "pywrapfst", "networkx", "jinja2", "xsdata", "click"} & set(loaded)
