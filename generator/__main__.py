"""``python -m generator [--check]``: writes the generated files, or fails if they are stale."""

import argparse
import sys
from pathlib import Path

from generator.changes import changes
from generator.outputs import PACKAGE, ROOT, SCHEMA, from_schema
from generator.subset import SchemaError


def _current(path: Path) -> str:
    return path.read_text(encoding="utf-8") if path.exists() else ""


def _update(files: dict[Path, str], check: bool) -> None:
    stale = [path for path, text in files.items() if _current(path) != text]
    names = [path.relative_to(ROOT).as_posix() for path in stale]
    if check and stale:
        sys.exit(f"stale: {', '.join(names)}\nRun `make generate`.")
    for path, name in zip(stale, names, strict=True):
        path.parent.mkdir(exist_ok=True)
        path.write_text(files[path], encoding="utf-8", newline="\n")
        print(f"wrote {name}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m generator", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if stale")
    check = parser.parse_args().check
    try:
        files = from_schema()
    except SchemaError as error:
        sys.exit(f"{SCHEMA.relative_to(ROOT).as_posix()}:{error}")
    classes = PACKAGE / "classes.py"
    for line in list(changes(_current(classes), files[classes])) or ["no public class changed"]:
        print(line)
    _update(files, check)


main()
