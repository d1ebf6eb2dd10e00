"""How commands read one file, in any format."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, cast

import click

from fsmxml._core.base.quoting import first_few, format_count, quote
from fsmxml._core.io import registry
from fsmxml._core.io.files import load_open_file
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source, open_source
from fsmxml.cli import completion, console
from fsmxml.cli.flags import CommandFunction, format_options, input_options
from fsmxml.errors import UsageError
from fsmxml.model import Automaton, Document, RegExp


class Loader(NamedTuple):
    """An open file, with the options of the command line and the value of ``--item``."""

    source: Source
    format: registry.Format
    options: ReadOptions
    item: str | None

    def load(self, defaults: ReadOptions) -> Document:
        """Read the file. A default counts if the format takes it and the user has not set it."""
        taken = {
            name: value for name, value in defaults.items() if name in self.format.read_options
        }
        options = cast(ReadOptions, taken) | self.options
        document = load_open_file(Reading(self.source), self.format.name, options)
        if self.item is not None:
            document.items = [_choose_item(document, self.item)]
        return document


def loading_options(*other_options: type) -> Callable[[CommandFunction], CommandFunction]:
    """Adds all that ``load`` takes: the options of reading, and those of other TypedDicts."""

    def decorate(command: CommandFunction) -> CommandFunction:
        command = input_options(command)
        command = format_options(ReadOptions, *other_options)(command)
        command = click.option(
            "--item",
            metavar="N|NAME",
            help="Take only this automaton or expression of the file; N counts from 1.",
        )(command)
        return click.option(
            "--from",
            "from_",
            metavar="FORMAT",
            shell_complete=completion.readable_formats,
            help="The format to read. By default, the content decides.",
        )(command)

    return decorate


def load(
    path: str, options: dict[str, object], output_format: registry.Format | None = None
) -> Document:
    """The document. A flag that neither its format nor the output's takes is refused."""
    with open_for_loading(path, options, output_format) as loader:
        keeps_wildcards = output_format is not None and _has_wildcards(output_format, options)
        # With --alphabet, the user has said which symbols there are.
        return loader.load({"keep_wildcards": keeps_wildcards and options["alphabet"] is None})


def _has_wildcards(output_format: registry.Format, options: dict[str, object]) -> bool:
    if output_format.has_wildcards is None:
        return False
    given = {
        name: options[name] for name in output_format.write_options if options[name] is not None
    }
    return bool(registry.import_function(output_format.has_wildcards)(given))


@contextmanager
def open_for_loading(
    path: str,
    options: dict[str, Any],
    output_format: registry.Format | None = None,
    ignored_options: list[set[str]] | None = None,
) -> Iterator[Loader]:
    """Keep the input open, even a pipe, so that it can be loaded again with further options.

    An option that the format does not take raises UsageError. But if there is a list of
    ``ignored_options``, the set of such options is appended to that instead.
    """
    given = {name: value for name, value in options.items() if value is not None}
    format_name = given.pop("from_", None)
    item = given.pop("item", None)
    encoding = given.pop("encoding", None)
    max_uncompressed = given.pop("max_uncompressed")
    with open_source(console.input_for(path), encoding, max_uncompressed) as source:
        reading = Reading(source)
        with reading.fatal_errors():
            input_format = registry.format_to_read(source, format_name)
        reading.raise_if_failed()

        read_options = _options_for_input(given, output_format)
        unused = read_options.keys() - set(input_format.read_options)
        if ignored_options is not None:
            ignored_options.append(unused)
            for name in unused:
                del read_options[name]
        elif unused:
            raise _no_effect_error(min(unused), input_format, output_format)
        yield Loader(source, input_format, cast(ReadOptions, read_options), item)


def _options_for_input(
    given: dict[str, Any], output_format: registry.Format | None
) -> dict[str, Any]:
    """A flag that both formats take is the output's. The input's then starts with ``--from-``."""
    write_options = output_format.write_options if output_format else ()
    return {
        name.removeprefix("from_"): value
        for name, value in given.items()
        if name not in write_options
    }


def _no_effect_error(
    option_name: str, input_format: registry.Format, output_format: registry.Format | None
) -> UsageError:
    flag = option_name.replace("_", "-")
    if output_format is None:
        return UsageError(f"--{flag} has no effect on {input_format.name}")
    message = f"--{flag} has no effect from {input_format.name} to {output_format.name}"
    if f"save_{option_name}" in output_format.write_options:
        message += f"; --save-{flag} writes a table"
    return UsageError(message)


def _choose_item(document: Document, number_or_name: str) -> Automaton | RegExp:
    """The item that ``--item`` stands for. A number takes precedence over a name."""
    for number, item in enumerate(document.items, 1):
        if number_or_name == str(number):
            return item
    matches = [item for item in document.items if item.name == number_or_name]
    if len(matches) == 1:
        return matches[0]
    hint = "give a number from 1"
    if names := first_few(quote(item.name) for item in document.items if item.name is not None):
        hint += f", or a name: {names}"
    raise UsageError(
        f"--item {quote(number_or_name)} matches {len(matches)} of the file's "
        f"{format_count(len(document.items), 'item')}; {hint}"
    )
