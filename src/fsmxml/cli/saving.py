"""How commands write a document without harming the files that they read."""

import os
import re
from contextlib import suppress
from typing import Any

import fsmxml
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import printable
from fsmxml._core.io import registry
from fsmxml._core.io.file_identity import identity, is_replaceable
from fsmxml._core.io.source import Source, opened
from fsmxml._core.io.target import write_to
from fsmxml.cli import console
from fsmxml.errors import ConversionError, UsageError
from fsmxml.model import Document

_TABLES = {"save_isymbols": "isymbols", "save_osymbols": "osymbols"}  # written, and read


def require_inputs_kept(source: str, target: str, options: dict[str, Any]) -> None:
    """Refuse to write over an input, except OUT over IN and a table over that of its own tape."""
    read = {"IN": console.input_for(source)}
    read |= {option(name): options[name] for name in _TABLES.values() if options.get(name)}
    written = {"OUT": console.output_for(target)}
    written |= {option(name): options[name] for name in _TABLES if options.get(name)}
    counterparts = {"OUT": "IN"} | {option(new): option(old) for new, old in _TABLES.items()}
    for name, path in written.items():
        if isinstance(path, str) and is_replaceable(path):
            replaced = [each for each, file in read.items() if identity(file) == identity(path)]
            if replaced and counterparts[name] not in replaced:
                raise UsageError(
                    f"{name} would replace {printable(path)}, which is read as {replaced[0]}; "
                    "give it another path"
                )


def save(
    document: Document, source: str, target: str, output: registry.Format, options: dict[str, Any]
) -> None:
    """Write OUT. If that replaces IN, its comments are kept, or a note says that they are lost."""
    writing = {name: options[name] for name in output.write_options if options[name] is not None}
    path = console.output_for(target)
    is_file = isinstance(path, str) and is_replaceable(path) and os.path.exists(path)
    if not (is_file and identity(path) == identity(console.input_for(source))):
        fsmxml.dump(document, path, format=output.name, **writing)
        return
    assert isinstance(path, str)
    text = None
    with opened(path, options["encoding"], options["max_uncompressed"]) as old:
        found = (
            registry.format_named(options["from_"])
            if options["from_"]
            else registry.format_of_content(old)
        )
        is_lost = _has_comments(old, found)
        if is_lost and found.name == output.name == registry.XML.name:
            from fsmxml._toolkit.reformatting.reformat import with_comments_of

            text = fsmxml.dumps(document, **writing)
            with suppress(ConversionError):
                text = with_comments_of(old, text, same_elements=options["item"] is None)
                is_lost = False
    if text is None:
        fsmxml.dump(document, path, format=output.name, **writing)
    else:
        write_to(path, [text])
    if is_lost:
        note(f"{printable(path)} was replaced, and its comments were not kept")


def _has_comments(source: Source, format: registry.Format) -> bool:
    if format.name in ("xml", "jflap"):
        from fsmxml._toolkit.reformatting.comments import has_comments

        return has_comments(source)
    mark = "#" if format.name == "grail" else r"%|/\*" if "fsa6" in format.name else None
    return bool(mark and not format.binary and re.search(mark, source.text()))
