"""Words advice for whoever reads it: a command's user gets flags, and a program gets arguments.

Call these when the message is made. Text that is made at import would always be Python's.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from fsmxml._core.base.quoting import listing

_IN_COMMAND = ContextVar("in_command", default=False)


def in_command() -> bool:
    """Whether messages are for a command's user. Work that is sent elsewhere takes this along."""
    return _IN_COMMAND.get()


@contextmanager
def messages_for(*, command: bool) -> Iterator[None]:
    """Within the block, advice is for a command's user, or else for a program."""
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
    if not in_command():
        literals = [f'"{each}"' if isinstance(each, str) else str(each) for each in values]
        return f"{name}={listing(literals) if values else ''}"
    flag = name.replace("_", "-")
    if not values or values[0] is True:
        return f"--{flag}"
    return f"--no-{flag}" if values[0] is False else f"--{flag} {listing(map(str, values))}"
