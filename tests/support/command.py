"""Runs the ``fsmxml`` command."""

import sys

from click.testing import CliRunner

from fsmxml.cli import main

COMMAND = [sys.executable, "-m", "fsmxml"]


def run(*arguments, input=None):
    """In this process. The result has ``exit_code``, ``stdout`` and ``stderr``."""
    return CliRunner().invoke(main, list(map(str, arguments)), input, catch_exceptions=False)
