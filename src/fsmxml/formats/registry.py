"""The table of formats. A format's module is imported only when it is needed."""

import os
from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from typing import Any, NamedTuple

from fsmxml.documents.prolog import start_of
from fsmxml.documents.source import Source
from fsmxml.errors import UsageError
from fsmxml.quoting import closest, listing, quote


class Format(NamedTuple):
    """A format. Each function is named as ``module:function`` within this package.

    ``recognise(source) -> bool`` looks at the content. ``read(reading, options) -> Document``
    reports faults to the reading or raises Refusal. ``write(document, options)`` is given a valid
    document, and gives pieces of text or bytes or raises ConversionError.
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


XML = Format(
    "xml",
    "FSM XML",
    (".xml", ".fsmxml"),
    aliases=("fsmxml",),
    read="xml:read",
    write="xml:write",
    write_options=("dialect",),
)

# Content is tried in this order, so a format with a firm signature comes before a loose one.
FORMATS = (XML,)


def function(reference: str) -> Callable[..., Any]:
    """The function that a format names."""
    module, _, name = reference.partition(":")
    found: Callable[..., Any] = getattr(import_module(f"{__package__}.{module}"), name)
    return found


def named(name: str) -> Format:
    """The format with this name or alias."""
    known = {alias: each for each in FORMATS for alias in (each.name, *each.aliases)}
    if name.lower() not in known:
        near = closest(name, known)
        hint = f"did you mean {near}?" if near else "`fsmxml formats` lists them"
        raise UsageError(f"unknown format {quote(name)}; {hint}")
    return known[name.lower()]


def of_content(source: Source) -> Format:
    """The format that input is in. If none knows it, XML, whose reader says what is wrong."""
    if not start_of(source).startswith(b"<"):
        for each in FORMATS:
            if each.recognise and function(each.recognise)(source):
                return each
    return XML


def of_path(path: str | os.PathLike[str]) -> Format:
    """The format to write to a path. XML, unless the extension is another format's."""
    name = os.fspath(path).lower().removesuffix(".gz")
    return next((each for each in FORMATS if name.endswith(each.extensions)), XML)


def check_options(format: Format, given: Mapping[str, object], taken: Iterable[str]) -> None:
    """Refuse an option that the format would pass over."""
    if unknown := [name for name in given if name not in taken]:
        offer = f"; it takes {listing(taken, 'and')}" if taken else ""
        raise UsageError(f"the option {unknown[0]} does not apply to {format.name} here{offer}")
