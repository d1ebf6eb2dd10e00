"""How commands read one file, in any format."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias, TypeVar, cast

import click

from fsmxml._core.base.quoting import counted, first_few, quote
from fsmxml._core.io import registry
from fsmxml._core.io.files import load_open_file
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import opened
from fsmxml.cli import completion, console
from fsmxml.cli.flags import format_options, input_options
from fsmxml.errors import UsageError
from fsmxml.model import Automaton, Document, RegExp

_F = TypeVar("_F", bound=Callable[..., Any])
Read: TypeAlias = Callable[[ReadOptions], Document]


def loading_options(*further: type) -> Callable[[_F], _F]:
    """Adds all that ``load`` takes: the options of reading, and those of further TypedDicts."""

    def decorate(command: _F) -> _F:
        command = click.option(
            "--item",
            metavar="N|NAME",
            help="Take only this automaton or expression of the file; N counts from 1.",
        )(format_options(ReadOptions, *further)(input_options(command)))
        return click.option(
            "--from",
            "from_",
            metavar="FORMAT",
            shell_complete=completion.read_formats,
            help="The format to read. By default, the content decides.",
        )(command)

    return decorate


def load(path: str, options: dict[str, object], output: registry.Format | None = None) -> Document:
    """The document. A flag that neither its format nor the output's takes is refused."""
    with loader(path, options, output) as read_with:
        return read_with({})


@contextmanager
def loader(
    path: str,
    options: dict[str, Any],
    output: registry.Format | None = None,
    passed_over: list[set[str]] | None = None,
) -> Iterator[Read]:
    """Keeps the input, even a pipe, so that it can be read again with further options."""
    given = {name: value for name, value in options.items() if value is not None}
    name, item = given.pop("from_", None), given.pop("item", None)
    encoding, most = given.pop("encoding", None), given.pop("max_uncompressed")
    with opened(console.input_for(path), encoding, most) as file:
        reading = Reading(file)
        with reading.fatal_errors():
            found = registry.format_named(name) if name else registry.format_of_content(file)
        reading.raise_if_failed()
        written = output.write_options if output else ()
        # A flag that both formats take is the output's. The input's then starts with --from-.
        given = {k.removeprefix("from_"): v for k, v in given.items() if k not in written}
        if passed_over is not None:
            passed_over.append(given.keys() - set(found.read_options))
            given = {k: v for k, v in given.items() if k in found.read_options}
        for unused in sorted(given.keys() - set(found.read_options)):
            route = f"from {found.name} to {output.name}" if output else f"on {found.name}"
            flag = unused.replace("_", "-")
            way = f"; --save-{flag} writes a table" * (f"save_{unused}" in written)
            raise UsageError(f"--{flag} has no effect {route}{way}")

        def read_with(further: ReadOptions) -> Document:
            document = load_open_file(Reading(file), found.name, cast(ReadOptions, given | further))
            if item is not None:
                document.items = [_chosen(document, item)]
            return document

        yield read_with


def _chosen(document: Document, item: str) -> Automaton | RegExp:
    numbered = [each for number, each in enumerate(document.items, 1) if item == str(number)]
    found = numbered or [each for each in document.items if each.name == item]
    if len(found) != 1:
        has = counted(len(document.items), "item")
        names = first_few(quote(each.name) for each in document.items if each.name is not None)
        way = "give a number from 1" + f", or a name: {names}" * bool(names)
        raise UsageError(f"--item {quote(item)} matches {len(found)} of the file's {has}; {way}")
    return found[0]
