"""Spells the options that a message mentions: as flags in the command, and as arguments in Python.

Call these functions when the message is made. A text that is made at import time would always
have Python's spelling.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from fsmxml._core.base.quoting import format_list

_IN_COMMAND = ContextVar("in_command", default=False)


def in_command() -> bool:
    """Whether messages are for the command's user. A worker process must be told this anew."""
    return _IN_COMMAND.get()


@contextmanager
def messages_for(*, command: bool) -> Iterator[None]:
    """Within the block, messages are for the command's user, or else for a Python program."""
    token = _IN_COMMAND.set(command)
    try:
        yield
    finally:
        _IN_COMMAND.reset(token)


def command_or_python(*, command: str, python: str) -> str:
    """One of two wordings, where the two differ by more than an option's spelling."""
    return command if in_command() else python


def option(name: str, *values: str | int | bool) -> str:
    """An option, by its name in Python, with the values that it might be given.

    ``option("flavour", "foma", "hfst")`` is ``--flavour foma or hfst`` in a command, and
    ``flavour="foma" or "hfst"`` in Python. ``option("acceptor", False)`` is ``--no-acceptor`` or
    ``acceptor=False``, and ``option("alphabet")`` is ``--alphabet`` or ``alphabet=``.
    """
    if in_command():
        return _as_flag(name, values)
    return _as_argument(name, values)


def _as_flag(name: str, values: tuple[str | int | bool, ...]) -> str:
    flag = name.replace("_", "-")
    if not values or values[0] is True:
        return f"--{flag}"
    if values[0] is False:
        return f"--no-{flag}"
    return f"--{flag} {format_list(map(str, values))}"


def _as_argument(name: str, values: tuple[str | int | bool, ...]) -> str:
    if not values:
        return f"{name}="
    literals = [f'"{value}"' if isinstance(value, str) else str(value) for value in values]
    return f"{name}={format_list(literals)}"
