"""The ``fsmxml`` command. Each subcommand is the function ``command`` of its own module.

Its flags are public, and the Python names in this package are not.
"""

import os
import sys
import warnings
from importlib import import_module
from typing import Any, NoReturn

import click

import fsmxml
from fsmxml._core.base.quoting import printable
from fsmxml.cli import console

_COMMANDS = (
    "validate",
    "convert",
    "info",
    "eval",
    "words",
    "apply",
    "diff",
    "layout",
    "format",
    "formats",
    "explain",
    "schema",
)
# A shell gives these statuses to a process that SIGINT or SIGPIPE has ended.
_EXIT_INTERRUPTED = 130
_EXIT_BROKEN_PIPE = 141


class _LazyGroup(click.Group):
    """Imports only the command that is run, which keeps start-up short."""

    def main(self, *args: Any, **options: Any) -> Any:
        # On Windows, click would expand a word such as a*. console.expand_path expands only paths.
        options.setdefault("windows_expand_args", False)
        if "_FSMXML_COMPLETE" in os.environ:  # A shell is asking what may come next.
            from fsmxml.cli.shells import adjust_completion

            adjust_completion()
        return super().main(*args, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> None:
        """Run the command, and turn each exception into a message and an exit status."""
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("always", fsmxml.ConversionWarning)
                warnings.showwarning = lambda message, *details: console.note(message)
                try:
                    super().invoke(ctx)
                finally:
                    sys.stdout.flush()
        except fsmxml.ValidationError as error:
            console.show_report(error.report)
            ctx.exit(console.EXIT_INVALID)
        except (fsmxml.UsageError, fsmxml.UnavailableError) as error:
            _fail(str(error), console.EXIT_UNUSABLE)
        except fsmxml.Error as error:
            _fail(str(error), console.EXIT_INVALID)
        except BrokenPipeError:
            _discard_unwritable_output()
            ctx.exit(_EXIT_BROKEN_PIPE)
        except OSError as error:
            _discard_unwritable_output()
            _fail(console.explain_os_error(error), console.EXIT_UNUSABLE)
        except MemoryError:
            _fail("out of memory", console.EXIT_UNUSABLE)
        except KeyboardInterrupt:
            _fail("interrupted", _EXIT_INTERRUPTED)


def _fail(message: str, status: int) -> NoReturn:
    lines = f"fsmxml: {message}".split("\n")
    console.say("\n".join(map(printable, lines)))
    raise click.exceptions.Exit(status)


def _discard_unwritable_output() -> None:
    """Python flushes standard output on exit, which would fail again and print an error."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(fsmxml.__version__, prog_name="fsmxml")
def main() -> None:
    """Check, convert and inspect FSM XML: weighted automata, transducers and expressions.

    A file may be - for standard input or output. Input may be gzipped, and output is if its name
    ends in .gz.

    The exit status is 0 if all is well, and 1 for invalid input or a conversion that would change
    the meaning. It is 2 for wrong usage, a file that cannot be read or written, or a missing
    program. Ctrl-C gives 130, and a closed pipe 141.
    """
    console.set_up()
