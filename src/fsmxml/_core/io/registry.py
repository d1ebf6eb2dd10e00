"""The table of formats. A format's module is imported only when it is needed."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from importlib import import_module
from typing import Any, Literal, NamedTuple, get_args, get_origin

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import command_or_python
from fsmxml._core.base.quoting import brief, listing, quote
from fsmxml._core.base.suggestions import closest
from fsmxml._core.io.source import Source, start_of
from fsmxml.errors import UsageError


class Format(NamedTuple):
    """A format. Each function is named as ``module:function``.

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
    name_for_file: str | None = None  # gives the default of the option `name` from a file's stem


def _both(name: str, summary: str, extensions: tuple[str, ...], module: str, **more: Any) -> Format:
    functions: dict[str, Any] = {
        each: f"{module}:{each}" for each in ("recognise", "read", "write")
    }
    return Format(name, summary, extensions, **functions, **more)


def _fsa6(form: str, extensions: tuple[str, ...] = (), binary: bool = False) -> Format:
    return _both(
        f"fsa6-{form}",
        f"the FSA Utilities' {form} format",
        extensions,
        f"fsa6.{form}",
        aliases=(form,),
        read_options=("integers", "weights", "alphabet"),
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

_JFLAP = _both("jflap", "a JFLAP file", (".jff",), "jflap")
# Nearly any text is an expression, so only a file's name tells that it is meant as one.
_EXPRESSION = Format(
    "expression",
    "an expression as text",
    (".regex",),
    read="expression:read",
    write="expression:write",
    read_options=("weights",),
)

# Content is tried in this order, so a format with a firm signature comes before a loose one.
FORMATS = (
    XML,
    _both("json", "the whole document as JSON", (".json",), "json"),
    _both(
        "fst",
        "OpenFst's binary file",
        (".fst",),
        "openfst",
        aliases=("openfst",),
        read_options=("acceptor", "isymbols", "osymbols", "token_type", "alphabet"),
        write_options=("token_type",),
        binary=True,
    ),
    _fsa6("fast", (".fast",), binary=True),
    _fsa6("normal", (".fsa", ".nd", ".pl"))._replace(
        name="fsa6", aliases=("normal", "fsa6-normal")
    ),
    _fsa6("old"),
    _fsa6("compact"),
    _both("grail", "Grail's finite machine", (".fm", ".grail"), "grail"),
    _both(
        "att",
        "AT&T text, as OpenFst, foma, HFST, lttoolbox and others have it",
        (".att", ".fsm"),
        "att",
        aliases=("fsm",),
        read_options=("flavour", "acceptor", "weights", "isymbols", "osymbols", "alphabet"),
        write_options=("flavour", "acceptor", "save_isymbols", "save_osymbols"),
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
    Format("vcg", "a graph for the VCG viewer", (".vcg",), write="drawings:write_vcg"),
    Format(
        "davinci", "a graph for the daVinci viewer", (".davinci",), write="drawings:write_davinci"
    ),
    _program("c", "C", (".c",)),
    _program("cpp", "C++", (".cpp", ".cc", ".cxx"))._replace(aliases=("c++",)),
    _program("java", "Java", (".java",))._replace(name_for_file="programs:java_class_for"),
    _program("prolog", "Prolog"),
)


# Whoever asks for one of these does not want XML under that name.
_FOREIGN = r"\.(bmp|csv|eps|foma|gif|h|hfst|jpe?g|js|py|tsv|webp|ya?ml)$"


@cache
def function(reference: str) -> Callable[..., Any]:
    """The function that a format names."""
    module, _, name = reference.partition(":")
    if not module.startswith("fsmxml."):
        module = f"fsmxml._toolkit.formats.{module}"
    found: Callable[..., Any] = getattr(import_module(module), name)
    return found


def named(name: str) -> Format:
    """The format with this name or alias."""
    known = {alias: each for each in FORMATS for alias in (each.name, *each.aliases)}
    if name.lower() not in known:
        by_extension = {x[1:]: each.name for each in FORMATS for x in each.extensions}
        near = closest(name, {**by_extension, **known})
        near = near and by_extension.get(near, near)
        hint = f"did you mean {near}?" if near else "`fsmxml formats` lists them"
        raise UsageError(f"unknown format {quote(name)}; {hint}")
    return known[name.lower()]


def of_content(source: Source) -> Format:
    """The format that input is in. If none knows it, XML, whose reader says what is wrong."""
    start = start_of(source)
    name = (source.name or "").lower().removesuffix(".gz")
    if name.endswith(_EXPRESSION.extensions) and not re.match(rb"<[?!a-z]", start):
        return _EXPRESSION
    # An OpenFst symbol table also starts with an angle bracket: <eps> 0.
    if not re.match(rb"<(?!\S*[ \t]+0[ \t]*(?:\n|\Z))", start):
        candidates = [each for each in FORMATS if each is not _JFLAP]
    else:
        candidates = [_JFLAP] if b"<structure" in start else []
    for each in candidates:
        if each.recognise and function(each.recognise)(source):
            return each
    return XML


def of_path(path: str | os.PathLike[str]) -> Format:
    """The format to write to a path. XML, unless the extension is another format's."""
    name = os.fspath(path).lower().removesuffix(".gz")
    if found := re.search(_FOREIGN, name):
        way = command_or_python(command="--to", python="format=")
        raise UsageError(f"no format has the extension {found[0]}; name one with {way}")
    if found_format := next((each for each in FORMATS if name.endswith(each.extensions)), None):
        return found_format
    for each in (each for each in FORMATS if name.endswith(f".{each.name}")):
        way = command_or_python(command=f"--to {each.name}", python=f'format="{each.name}"')
        note(f"no format has the extension .{each.name}, so FSM XML is written; perhaps use {way}")
    return XML


def check_options(
    format: Format, given: Mapping[str, object], taken: Iterable[str], table: type
) -> None:
    """Refuse an option that the format would pass over, or a value that its table rules out."""
    if unknown := [name for name in given if name not in taken]:
        offer = f"; it takes {listing(taken, 'and')}" if taken else ""
        raise UsageError(f"the option {unknown[0]} does not apply to {format.name} here{offer}")
    for name, value in given.items():
        kind = get_args(table.__annotations__[name])[0]
        choices = (True, False) if kind is bool else get_args(kind) * (get_origin(kind) is Literal)
        if choices and value not in choices:
            raise UsageError(f"{name} is {listing(map(repr, choices))}, not {brief(repr(value))}")
