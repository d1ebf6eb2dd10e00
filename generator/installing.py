"""Puts the generated files in place, all of them or none."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from generator.outputs import PACKAGE, ROOT

_IMPORT_ALL = """
import importlib, pkgutil, fsmxml
for module in pkgutil.walk_packages(fsmxml.__path__, "fsmxml."):
    if not module.name.endswith("__main__"):
        try:
            importlib.import_module(module.name)
        except ModuleNotFoundError as error:  # the package of an extra need not be installed
            if (error.name or "fsmxml").partition(".")[0] == "fsmxml":
                raise
"""


def find_import_failure(files: dict[Path, str]) -> str | None:
    """What goes wrong when another process imports a copy of the package with these files."""
    source = PACKAGE.parent.parent
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(PACKAGE.parent, Path(scratch, PACKAGE.parent.name))
        for path, text in files.items():
            if path.is_relative_to(source):
                copy = Path(scratch, path.relative_to(source))
                shutil.rmtree(copy.with_name("__pycache__"), ignore_errors=True)
                copy.parent.mkdir(exist_ok=True)
                copy.write_text(text, encoding="utf-8")
        process = subprocess.run(
            [sys.executable, "-c", _IMPORT_ALL], cwd=scratch, capture_output=True, encoding="utf-8"
        )
        if process.returncode == 0:
            return None
        lines = process.stderr.replace(scratch, source.relative_to(ROOT).as_posix()).splitlines()
    frames_in_package = [line for line in lines if line.startswith('  File "src')]
    # Of the traceback, only the last place in the package and the error itself are shown.
    return "\n".join([*frames_in_package[-1:], *lines[-1:]])


def install(files: dict[Path, str]) -> None:
    """Write every file under a temporary name first, so that a full disk replaces none."""
    staged = {path: path.with_name(f".{path.name}.new") for path in files}
    try:
        for path, temporary in staged.items():
            path.parent.mkdir(exist_ok=True)
            temporary.write_text(files[path], encoding="utf-8", newline="\n")
        for path, temporary in staged.items():
            os.replace(temporary, path)
    finally:
        for temporary in staged.values():
            temporary.unlink(missing_ok=True)
    # Python notices a change in a module only by its size or the second in which it was written, so
    # its cached bytecode could be stale.
    shutil.rmtree(PACKAGE / "__pycache__", ignore_errors=True)
