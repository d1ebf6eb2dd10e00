"""The table of formats. A format's module is imported only when it is needed."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from importlib import import_module
from typing import Any, Literal, NamedTuple, get_args, get_origin

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import command_or_python
from fsmxml._core.base.quoting import format_list, quote, shorten
from fsmxml._core.base.suggestions import closest
from fsmxml._core.io.source import Source, first_nonblank_text
from fsmxml.errors import UsageError


class Format(NamedTuple):
    """A file format. Its functions are named as ``module:function``, for ``import_function``.

    A module's name is either a full one, or is relative to ``fsmxml._toolkit.formats``.

    ``recognise(source) -> bool`` looks at the content. ``read(reading, options) -> Document``
    reports faults to the reading or raises FatalReadError. ``write(document, options)`` is given a
    valid document, and gives pieces of text or bytes or raises ConversionError.
    """

    name: str
    summary: str
    extensions: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    recognise: str | None = None
    read: str | None = None
    write: str | None = None
    read_options: tuple[str, ...] = ()
    write_options: tuple[str, ...] = ()
    binary: bool = False
    # This function makes the default of the option `name` from the stem of the file's name.
    name_for_file: str | None = None
    # This function tells from the options for writing whether the output can have "any symbol".
    has_wildcards: str | None = None


_ANY_SYMBOL_OPTIONS = ("alphabet", "keep_wildcards")


def _read_and_write(
    name: str, summary: str, extensions: tuple[str, ...], module: str, **other_fields: Any
) -> Format:
    """A format whose module has the functions ``recognise``, ``read`` and ``write``."""
    return Format(
        name,
        summary,
        extensions,
        recognise=f"{module}:recognise",
        read=f"{module}:read",
        write=f"{module}:write",
        **other_fields,
    )


def _fsa6(form: str, extensions: tuple[str, ...] = (), binary: bool = False) -> Format:
    return _read_and_write(
        f"fsa6-{form}",
        f"the FSA Utilities' {form} format",
        extensions,
        f"fsa6.{form}",
        aliases=(form,),
        read_options=("integers", "weights", *_ANY_SYMBOL_OPTIONS),
        binary=binary,
    )


def _picture(
    name: str, summary: str, extensions: tuple[str, ...], *options: str, binary: bool = False
) -> Format:
    return Format(
        name,
        summary,
        extensions,
        write=f"drawings:write_{name}",
        write_options=("geometry", *options),
        has_wildcards="drawings:has_wildcards",
        binary=binary,
    )


def _program(name: str, language: str, extensions: tuple[str, ...] = ()) -> Format:
    summary = f"a program in {language}"
    return Format(
        name, summary, extensions, write=f"programs:write_{name}", write_options=("name",)
    )


XML = Format(
    "xml",
    "FSM XML",
    (".xml", ".fsmxml"),
    aliases=("fsmxml",),
    read="fsmxml._core.io.xml.dialects:read",
    write="fsmxml._core.io.xml.dialects:write",
    write_options=("dialect",),
)

_JFLAP = _read_and_write("jflap", "a JFLAP file", (".jff",), "jflap")
# Nearly any text is an expression, so only a file's name tells that it is meant as one.
_EXPRESSION = Format(
    "expression",
    "an expression as text",
    (".regex",),
    read="expression:read",
    write="expression:write",
    read_options=("weights",),
)

# The formats are asked in this order whether they recognise a file. So one that has a sure sign,
# such as a magic number, comes before one that accepts many texts.
FORMATS = (
    XML,
    _read_and_write("json", "the whole document as JSON", (".json",), "json"),
    _read_and_write(
        "fst",
        "OpenFst's binary file",
        (".fst",),
        "openfst",
        aliases=("openfst",),
        read_options=("acceptor", "isymbols", "osymbols", "token_type", *_ANY_SYMBOL_OPTIONS),
        write_options=("token_type",),
        binary=True,
    ),
    _fsa6("fast", (".fast",), binary=True),
    _fsa6("normal", (".fsa", ".nd", ".pl"))._replace(
        name="fsa6", aliases=("normal", "fsa6-normal")
    ),
    _fsa6("old"),
    _fsa6("compact"),
    _read_and_write("grail", "Grail's finite machine", (".fm", ".grail"), "grail"),
    _read_and_write(
        "att",
        "AT&T text, as OpenFst, foma, HFST, lttoolbox and others have it",
        (".att", ".fsm"),
        "att",
        aliases=("fsm",),
        read_options=(
            "flavour",
            "acceptor",
            "weights",
            "isymbols",
            "osymbols",
            *_ANY_SYMBOL_OPTIONS,
        ),
        write_options=("flavour", "acceptor", "save_isymbols", "save_osymbols"),
        has_wildcards="att.writer:has_wildcards",
    ),
    _JFLAP,
    _EXPRESSION,
    Format("graphml", "GraphML", (".graphml",), write="graphml.writer:write"),
    _picture("dot", "Graphviz source", (".dot", ".gv")),
    _picture("svg", "a picture, through Graphviz", (".svg",)),
    _picture("png", "a picture, through Graphviz", (".png",), binary=True),
    _picture("pdf", "a picture, through Graphviz", (".pdf",), binary=True),
    _picture("ps", "a picture, through Graphviz", (".ps",), binary=True),
    _picture("tikz", "LaTeX, with TikZ's automata library", (".tex", ".tikz"), "standalone"),
    _picture("pstricks", "LaTeX, with PSTricks", (".pstricks",), "standalone"),
    _picture("html", "a viewer in one web page", (".html", ".htm")),
    _picture("vcg", "a graph for the VCG viewer", (".vcg",))._replace(write_options=()),
    _picture("davinci", "a graph for the daVinci viewer", (".davinci",))._replace(write_options=()),
    _program("c", "C", (".c",)),
    _program("cpp", "C++", (".cpp", ".cc", ".cxx"))._replace(aliases=("c++",)),
    _program("java", "Java", (".java",))._replace(name_for_file="programs:java_class_for"),
    _program("prolog", "Prolog"),
)


# These are extensions of formats that we do not write. Nobody wants XML in a file of such a name.
_UNSUPPORTED_EXTENSION = r"\.(bmp|csv|eps|foma|gif|h|hfst|jpe?g|js|py|tsv|webp|ya?ml)$"
# An angle bracket starts XML, unless it starts the first line of an OpenFst symbol table: <eps> 0.
_START_OF_XML = rb"<(?!\S*[ \t]+0[ \t]*(?:\n|\Z))"


@cache
def import_function(reference: str) -> Callable[..., Any]:
    """The function that a format names as ``module:function``."""
    module, _, name = reference.partition(":")
    if not module.startswith("fsmxml."):
        module = f"fsmxml._toolkit.formats.{module}"
    function: Callable[..., Any] = getattr(import_module(module), name)
    return function


def format_named(name: str) -> Format:
    """The format with this name or alias. Raises UsageError."""
    format_by_name = {alias: each for each in FORMATS for alias in (each.name, *each.aliases)}
    if name.lower() in format_by_name:
        return format_by_name[name.lower()]
    # The user may have given an extension, such as jff for jflap.
    name_by_extension = {
        extension.removeprefix("."): each.name for each in FORMATS for extension in each.extensions
    }
    if suggestion := closest(name, {**name_by_extension, **format_by_name}):
        hint = f"did you mean {name_by_extension.get(suggestion, suggestion)}?"
    else:
        hint = "`fsmxml formats` lists them"
    raise UsageError(f"unknown format {quote(name)}; {hint}")


def format_of_content(source: Source) -> Format:
    """The format that recognises the input. Failing that XML, whose reader says what is wrong."""
    start = first_nonblank_text(source)
    file_name = (source.name or "").lower().removesuffix(".gz")
    if file_name.endswith(_EXPRESSION.extensions) and not re.match(rb"<[?!a-z]", start):
        return _EXPRESSION
    if not re.match(_START_OF_XML, start):
        candidates = [each for each in FORMATS if each is not _JFLAP]
    elif b"<structure" in start:  # This is JFLAP's root element.
        candidates = [_JFLAP]
    else:
        return XML
    for candidate in candidates:
        if candidate.recognise and import_function(candidate.recognise)(source):
            return candidate
    return XML


def format_to_read(source: Source, name: str | None) -> Format:
    """The format that the user has named, or else that of the content."""
    return format_named(name) if name else format_of_content(source)


def format_of_path(path: str | os.PathLike[str]) -> Format:
    """The format to write to a path. It is XML, unless the extension is another format's."""
    file_name = os.fspath(path).lower().removesuffix(".gz")
    if extension := re.search(_UNSUPPORTED_EXTENSION, file_name):
        option = command_or_python(command="--to", python="format=")
        raise UsageError(f"no format has the extension {extension[0]}; name one with {option}")
    for each in FORMATS:
        if file_name.endswith(each.extensions):
            return each
    for each in FORMATS:
        name = each.name
        if file_name.endswith(f".{name}"):
            option = command_or_python(command=f"--to {name}", python=f'format="{name}"')
            note(
                f"no format has the extension .{name}, so FSM XML is written; perhaps use {option}"
            )
    return XML


def check_options(
    format: Format, given: Mapping[str, object], accepted: Iterable[str], options_class: type
) -> None:
    """Raise UsageError for an option that the format would ignore, or for a wrong value.

    ``options_class`` is ReadOptions or WriteOptions, whose annotations list the values.
    """
    for name in given:
        if name not in accepted:
            message = f"the option {name} does not apply to {format.name} here"
            if accepted:
                message += f"; it takes {format_list(accepted, 'and')}"
            raise UsageError(message)
    for name, value in given.items():
        option_type, _help_text = get_args(options_class.__annotations__[name])
        choices = _choices_of(option_type)
        if choices and value not in choices:
            raise UsageError(
                f"{name} is {format_list(map(repr, choices))}, not {shorten(repr(value))}"
            )


def _choices_of(option_type: object) -> tuple[object, ...]:
    """The values of ``bool`` or of a ``Literal``. Any other type has no list of values."""
    if option_type is bool:
        return True, False
    if get_origin(option_type) is Literal:
        return get_args(option_type)
    return ()
