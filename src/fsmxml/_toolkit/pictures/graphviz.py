"""Runs Graphviz."""

import shutil
import subprocess

from fsmxml._core.base.garbage_collector import collector_resumed
from fsmxml._core.base.quoting import shorten
from fsmxml.errors import UnavailableError

_NOT_INSTALLED = (
    "this needs Graphviz, whose `dot` is not on the PATH; install it with "
    "`apt install graphviz`, `brew install graphviz` or `winget install graphviz`"
)


def is_installed() -> bool:
    return shutil.which("dot") is not None


def require() -> str:
    """Returns the path of ``dot``, or raises UnavailableError."""
    program = shutil.which("dot")
    if program is None:
        raise UnavailableError(_NOT_INSTALLED)
    return program


def run(source: str, *arguments: str) -> bytes:
    """Returns what ``dot`` makes of the source, or raises UnavailableError."""
    try:
        with collector_resumed():
            process = subprocess.run(
                [require(), *arguments], input=source.encode(), capture_output=True
            )
    except OSError as error:
        raise UnavailableError(f"Graphviz's `dot` cannot be run: {error.strerror}") from None
    if process.returncode != 0 or not process.stdout:
        error_output = " ".join(process.stderr.decode(errors="replace").split())
        reason = shorten(error_output, 200) or f"exit status {process.returncode}"
        raise UnavailableError(f"Graphviz failed: {reason}")
    return process.stdout
