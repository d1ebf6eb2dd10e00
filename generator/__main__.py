"""``python -m generator [--check]``: writes the generated files, or fails if they are stale."""

import argparse
import sys
from pathlib import Path

from generator.changes import changes, changes_in_files
from generator.installing import import_failure, install
from generator.metadata import Binding
from generator.outputs import PACKAGE, ROOT, SCHEMA, binding_of, files_for
from generator.record import breaks, record_of, released
from generator.subset import SchemaError, parse


def _current(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""


def _report(binding: Binding, classes: str) -> list[str]:
    broken = [f"BREAKING {each}" for each in breaks(released(), record_of(binding))]
    try:
        before = binding_of(parse(PACKAGE / SCHEMA.name))
        found = [*changes(_current(PACKAGE / "classes.py"), classes)]
    except (SchemaError, SyntaxError, OSError):
        return ["the old output cannot be read, so the classes are not compared with it", *broken]
    return [*found, *changes_in_files(before, binding), *broken] or ["no public class changed"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m generator", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if stale")
    check = parser.parse_args().check
    try:
        binding, files = files_for(parse(SCHEMA))
    except SchemaError as error:
        sys.exit(f"{SCHEMA.parent.relative_to(ROOT).as_posix()}/{error}")
    print(*_report(binding, files[PACKAGE / "classes.py"]), sep="\n")
    stale = {path: text for path, text in files.items() if _current(path) != text}
    names = [path.relative_to(ROOT).as_posix() for path in stale]
    if check and stale:
        sys.exit(f"stale: {', '.join(names)}\nRun `make generate`.")
    if stale and (failure := import_failure(files)):
        sys.exit(f"Nothing was written, since the package would no longer import:\n{failure}")
    if stale:
        install(stale)
    for name in names:
        print(f"wrote {name}")


main()
