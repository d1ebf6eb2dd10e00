"""Runs Graphviz."""

import shutil
import subprocess

from fsmxml._core.base.garbage_collector import collector_resumed
from fsmxml._core.base.quoting import brief
from fsmxml.errors import UnavailableError

_MISSING = (
    "this needs Graphviz, whose `dot` is not on the PATH; install it with "
    "`apt install graphviz`, `brew install graphviz` or `winget install graphviz`"
)


def is_installed() -> bool:
    return shutil.which("dot") is not None


def require() -> str:
    """The path of ``dot``."""
    if (program := shutil.which("dot")) is None:
        raise UnavailableError(_MISSING)
    return program


def run(source: str, *arguments: str) -> bytes:
    """What ``dot`` makes of the source. Raises UnavailableError."""
    try:
        with collector_resumed():
            done = subprocess.run(
                [require(), *arguments], input=source.encode(), capture_output=True
            )
    except OSError as error:
        raise UnavailableError(f"Graphviz's `dot` cannot be run: {error.strerror}") from None
    if done.returncode or not done.stdout:
        said = " ".join(done.stderr.decode(errors="replace").split())
        reason = brief(said, 200) or f"exit status {done.returncode}"
        raise UnavailableError(f"Graphviz failed: {reason}")
    return done.stdout
