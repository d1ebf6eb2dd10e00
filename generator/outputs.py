"""Renders every generated file."""

import subprocess
import sys
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from lxml import etree

from generator import subset
from generator.classes import find_mixins, render_classes
from generator.describe import describe, name_anonymous_types
from generator.emit.checker import checker_source
from generator.emit.reader import reader_source
from generator.emit.writer import writer_source
from generator.metadata import Binding, Complex

ROOT = Path(__file__).resolve().parent.parent
SCHEMA = ROOT / "schema" / "fsmxml.xsd"
PACKAGE = ROOT / "src" / "fsmxml" / "_generated"
_MIXINS = PACKAGE.parent / "_core" / "mixins"
_NOTICE = "Written by `make generate` from {}. Do not edit."
_MODULES = "__init__", "classes", "tokens", "tags", "documentation", "reader", "writer", "checker"

_templates = Environment(
    loader=FileSystemLoader(Path(__file__).parent / "templates"),
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_templates.globals.update(
    checker_source=checker_source, reader_source=reader_source, writer_source=writer_source
)
_templates.filters["py"] = repr
_templates.filters["tuple"] = lambda items: repr(tuple(items))
_templates.tests["complex"] = lambda kind: isinstance(kind, Complex)


def binding_of(schema: etree._Element) -> Binding:
    """The metadata of a parsed schema, whose anonymous types get names. Raises SchemaError."""
    name_anonymous_types(schema)
    mixins = find_mixins(_MIXINS)
    return describe(schema, {name: mixin.members for name, mixin in mixins.items()})


def files_for(schema: etree._Element) -> tuple[Binding, dict[Path, str]]:
    """The metadata, and the text of the binding and of the tag reference. Raises SchemaError."""
    # The package ships the schema as one file. Its text is taken before the tree is changed.
    if subset.has_includes(schema):
        schema_text = subset.merged_text(schema)
    else:
        schema_text = SCHEMA.read_text("utf-8")
    binding = binding_of(schema)
    mixins = find_mixins(_MIXINS)
    context = {
        "binding": binding,
        "mixins": mixins,
        "classes": render_classes(schema, binding, mixins),
        "notice": _NOTICE.format("schema/fsmxml.xsd"),
    }
    files = {PACKAGE / SCHEMA.name: schema_text}
    for module in _MODULES:
        path = PACKAGE / f"{module}.py"
        source = _templates.get_template(f"{path.name}.jinja2").render(context)
        files[path] = _run_ruff(source, path)
    files[ROOT / "docs" / "tags.md"] = _templates.get_template("tags.md.jinja2").render(context)
    return binding, files


def _run_ruff(source: str, path: Path) -> str:
    """Format the source, sort its imports and its ``__all__``, and drop unused imports."""
    for command in (
        ["format", "--config", "format.skip-magic-trailing-comma=true"],
        ["check", "--fix-only", "--select", "I,F401,RUF022"],
        ["format"],
    ):
        source = subprocess.run(
            [sys.executable, "-m", "ruff", *command, "--quiet", "--stdin-filename", str(path)],
            input=source,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            cwd=ROOT,
            check=True,
        ).stdout
    return source
