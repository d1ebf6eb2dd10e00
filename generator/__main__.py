"""``python -m generator [--check]``: writes the generated files, or fails if they are stale."""

import argparse
import sys
from pathlib import Path

from generator.changes import changes_in_classes, changes_in_files
from generator.installing import find_import_failure, install
from generator.metadata import Binding
from generator.outputs import PACKAGE, ROOT, SCHEMA, binding_of, files_for
from generator.record import breaking_changes, read_released, record_of
from generator.subset import SchemaError, parse


def _text_on_disk(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""


def _describe_changes(binding: Binding, classes_source: str) -> list[str]:
    """How the new output differs from the one on disk, and from the released format."""
    breaks = breaking_changes(read_released(), record_of(binding))
    breaking_lines = [f"BREAKING {change}" for change in breaks]
    try:
        old_binding = binding_of(parse(PACKAGE / SCHEMA.name))
        lines = list(changes_in_classes(_text_on_disk(PACKAGE / "classes.py"), classes_source))
    except (SchemaError, SyntaxError, OSError):
        notice = "the old output cannot be read, so the classes are not compared with it"
        return [notice, *breaking_lines]
    lines += changes_in_files(old_binding, binding)
    lines += breaking_lines
    return lines or ["no public class changed"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m generator", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if stale")
    arguments = parser.parse_args()
    try:
        binding, files = files_for(parse(SCHEMA))
    except SchemaError as error:
        sys.exit(f"{SCHEMA.parent.relative_to(ROOT).as_posix()}/{error}")
    print(*_describe_changes(binding, files[PACKAGE / "classes.py"]), sep="\n")
    stale = {path: text for path, text in files.items() if _text_on_disk(path) != text}
    if not stale:
        return

    names = [path.relative_to(ROOT).as_posix() for path in stale]
    if arguments.check:
        sys.exit(f"stale: {', '.join(names)}\nRun `make generate`.")
    if failure := find_import_failure(files):
        sys.exit(f"Nothing was written, since the package would no longer import:\n{failure}")
    install(stale)
    for name in names:
        print(f"wrote {name}")


main()
