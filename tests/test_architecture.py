"""Imports run one way, and the package loads nothing optional."""

import ast
import re
import subprocess
import sys

from tests.support import ROOT

PACKAGE = ROOT / "src" / "fsmxml"
PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
LAYERS = PAGE.partition("## Layers")[2].partition("\n## ")[0]
# The page's table is the rule: a row may import its own names and those of the rows above it.
ROWS = [re.findall(r"`([\w.]+)`", row) for row in re.findall(r"(?m)^\| (`[^|]*) \|", LAYERS)]
LAYER = {name: number for number, row in enumerate(ROWS) for name in row}


def _imports(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    # A mixin's method may import a higher layer when it is called.
    for node in tree.body if path.parent.name == "mixins" else ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_the_table_has_every_part_of_the_package():
    parts = {
        path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")
    }
    assert parts == {name.partition(".")[0] for name in LAYER}


def _layer(parts):
    names = ".".join(parts[:2]), ".".join(parts[:1]), "__init__"
    return next(LAYER[name] for name in names if name in LAYER)


def test_imports_run_one_way():
    upward = []
    for path in PACKAGE.rglob("*.py"):
        own = _layer(path.relative_to(PACKAGE).with_suffix("").parts)
        for name in _imports(path):
            top, *rest = name.split(".")
            if top == "fsmxml" and _layer(rest) > own:
                upward.append(f"{path.relative_to(PACKAGE)} imports {name}")
    assert upward == []


def test_the_mathematics_and_the_rules_stand_below_file_handling():
    below = "rules", "expressions", "graph", "algorithms", "behaviour", "build", "pictures"
    assert max(LAYER[name] for name in below) < min(LAYER["sources"], LAYER["formats"])


def test_no_format_imports_another():
    crossing = []
    for path in (PACKAGE / "formats").rglob("*.py"):
        own = path.relative_to(PACKAGE / "formats").parts[0].removesuffix(".py")
        for name in _imports(path):
            other = re.match(r"fsmxml\.formats\.(\w+)", name)
            if other and other[1] not in (own, "shared", "options"):
                crossing.append(f"{path.relative_to(PACKAGE)} imports {name}")
    assert crossing == []


def test_the_generator_does_not_import_the_package():
    names = [name for path in (ROOT / "generator").rglob("*.py") for name in _imports(path)]
    assert names and [name for name in names if name.partition(".")[0] == "fsmxml"] == []


def test_the_folders_of_tests_mirror_the_package():
    tests = ROOT / "tests"
    folders = {path.parent.relative_to(tests) for path in tests.rglob("test_*.py")}
    others = {str(each) for each in folders if not (PACKAGE / each).is_dir()}
    assert others <= {"generator", "released", "benchmarks"}


def test_reading_and_validating_load_no_heavy_package():
    program = (
        "import sys, fsmxml; fsmxml.dumps(fsmxml.load(sys.argv[1])); fsmxml.validate(sys.argv[1]);"
        "print(*sys.modules)"
    )
    example = ROOT / "docs" / "examples" / "binary.xml"
    loaded = subprocess.check_output([sys.executable, "-c", program, example], text=True).split()
    assert "lxml" in loaded
    assert not {"pynini", "pywrapfst", "networkx", "jinja2", "xsdata", "click"} & set(loaded)
