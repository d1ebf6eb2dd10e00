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


def _imports(path, at_top_only=False):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    for node in tree.body if at_top_only else ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def _layer(parts):
    """The row of the longest start of a name that the table has, or None."""
    for length in range(len(parts), 0, -1):
        if (name := ".".join(parts[:length])) in LAYER:
            return LAYER[name]
    return None


def _parts(path):
    return path.relative_to(PACKAGE).with_suffix("").parts


def test_the_table_has_every_part_of_the_package():
    without_a_row = [path for path in PACKAGE.rglob("*.py") if _layer(_parts(path)) is None]
    for path in without_a_row:
        assert path.name == "__init__.py" and len(ast.parse(path.read_text("utf-8")).body) == 1
    for name in LAYER:
        path = PACKAGE.joinpath(*name.split("."))
        assert path.is_dir() or path.with_suffix(".py").is_file()


def test_only_public_modules_look_public():
    modules = {".".join(_parts(path)).removesuffix(".__init__") for path in PACKAGE.rglob("*.py")}
    plain = {name for name in modules if not re.search(r"(^|\.)_|^cli\.", name)}
    assert plain == {"build", "cli", "diagnostics", "errors", "kinds", "model"}


def test_imports_run_one_way():
    upward = []
    for path in PACKAGE.rglob("*.py"):
        own, at_top = _layer(_parts(path)), set(_imports(path, at_top_only=True))
        for name in _imports(path):
            top, *rest = name.split(".")
            if top != "fsmxml":
                continue
            imported = _layer(rest)
            if imported is None:
                imported = LAYER["__init__"]
            calls_toolkit = _parts(path)[:2] == ("_core", "io") and rest[0] == "_toolkit"
            may_be_late = calls_toolkit or path.parent.name == "mixins"
            if imported > own and (name in at_top or not may_be_late):
                upward.append(f"{path.relative_to(PACKAGE)} imports {name}")
    assert upward == []


def test_the_whole_core_stands_above_the_toolkit_in_the_table():
    core = [row for name, row in LAYER.items() if name.startswith(("_core", "build", "kinds"))]
    toolkit = [row for name, row in LAYER.items() if name.startswith("_toolkit")]
    assert max(core) < min(toolkit)


_USES_OF_THE_CORE = """
import sys
import fsmxml
from fsmxml import build, kinds, model

builder = build.AutomatonBuilder(build.series(build.Q, build.letters()), build.letters())
builder.initial("p").transition("p", "q", build.parse("a*+b"), "xy", shape="ArcL").final("q")
automaton = builder.transitions([("q", "q", "b")]).state("p", position=(0, 1)).build()
automaton = build.AutomatonBuilder.from_automaton(automaton).remove_final("q").build()
document = build.document(automaton, build.regexp(build.B, build.digits(), build.word("01")))
assert fsmxml.validate(document).ok and str(automaton) and fsmxml.kind(automaton.value_type)
for dialect in "2008", "vaucanson":
    fsmxml.dump(document, "a.xml", dialect=dialect)
    assert fsmxml.validate("a.xml").ok and all(fsmxml.validate_many(["a.xml"]))
    assert len(fsmxml.load("a.xml").items) == 2
    for head, arrows in fsmxml.load_stream("a.xml"):
        fsmxml.dump_stream(head, arrows, "b.xml", dialect=dialect)
print(*sys.modules)
"""


def test_the_core_stands_alone(tmp_path):
    command = [sys.executable, "-c", _USES_OF_THE_CORE]
    loaded = subprocess.check_output(command, text=True, cwd=tmp_path).split()
    assert "fsmxml._core.rules.pivots" in loaded
    assert [name for name in loaded if name.startswith(("fsmxml._toolkit", "fsmxml.cli"))] == []


def test_no_format_imports_another():
    formats = PACKAGE / "_toolkit" / "formats"
    crossing = []
    for path in formats.rglob("*.py"):
        own = path.relative_to(formats).parts[0].removesuffix(".py")
        for name in _imports(path):
            other = re.match(r"fsmxml\._toolkit\.formats\.(\w+)", name)
            if other and other[1] not in (own, "shared"):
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
