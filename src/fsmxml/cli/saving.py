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
from fsmxml._core.io.file_identity import identity_of_file, is_replaceable
from fsmxml._core.io.source import Source, open_source
from fsmxml._core.io.target import write_to
from fsmxml.cli import console
from fsmxml.errors import ConversionError, UsageError
from fsmxml.model import Document

# Each option that writes a symbol table, with the option that reads the table of the same tape.
_SYMBOL_TABLE_OPTIONS = {"save_isymbols": "isymbols", "save_osymbols": "osymbols"}


def refuse_to_overwrite_inputs(source: str, target: str, options: dict[str, Any]) -> None:
    """Raise UsageError if an output would replace an input of another kind.

    OUT may replace IN, and a symbol table may replace the one that was read for the same tape.
    """
    # The keys are what the messages call the files.
    inputs = {"IN": console.input_for(source)}
    outputs = {"OUT": console.output_for(target)}
    may_replace = {"OUT": "IN"}
    for write_option, read_option in _SYMBOL_TABLE_OPTIONS.items():
        if options.get(read_option):
            inputs[option(read_option)] = options[read_option]
        if options.get(write_option):
            outputs[option(write_option)] = options[write_option]
        may_replace[option(write_option)] = option(read_option)

    for output_name, path in outputs.items():
        if isinstance(path, str) and is_replaceable(path):
            replaced = [
                name
                for name, file in inputs.items()
                if identity_of_file(file) == identity_of_file(path)
            ]
            if replaced and may_replace[output_name] not in replaced:
                raise UsageError(
                    f"{output_name} would replace {printable(path)}, "
                    f"which is read as {replaced[0]}; give it another path"
                )


def save(
    document: Document,
    source: str,
    target: str,
    output_format: registry.Format,
    options: dict[str, Any],
) -> None:
    """Write OUT. If that replaces IN, its comments are kept, or a note says that they are lost."""
    write_options = {
        name: options[name] for name in output_format.write_options if options[name] is not None
    }
    path = console.output_for(target)
    if not isinstance(path, str) or not _replaces_input(path, source):
        fsmxml.dump(document, path, format=output_format.name, **write_options)
        return

    xml_text = None
    with open_source(path, options["encoding"], options["max_uncompressed"]) as old_file:
        input_format = registry.format_to_read(old_file, options["from_"])
        loses_comments = _has_comments(old_file, input_format)
        if loses_comments and input_format.name == output_format.name == registry.XML.name:
            from fsmxml._toolkit.reformatting.reformat import with_comments_of

            xml_text = fsmxml.dumps(document, **write_options)
            keeps_all_items = options["item"] is None
            with suppress(ConversionError):  # This is raised if a comment cannot be carried over.
                xml_text = with_comments_of(old_file, xml_text, same_elements=keeps_all_items)
                loses_comments = False
    if xml_text is None:
        fsmxml.dump(document, path, format=output_format.name, **write_options)
    else:
        write_to(path, [xml_text])
    if loses_comments:
        note(f"{printable(path)} was replaced, and its comments were not kept")


def _replaces_input(path: str, source: str) -> bool:
    if not is_replaceable(path) or not os.path.exists(path):
        return False
    return identity_of_file(path) == identity_of_file(console.input_for(source))


def _has_comments(source: Source, format: registry.Format) -> bool:
    if format.name in ("xml", "jflap"):
        from fsmxml._toolkit.reformatting.comments import has_comments

        return has_comments(source)
    if format.name == "grail":
        return "#" in source.text()
    if "fsa6" in format.name and not format.binary:  # These have the comments of Prolog.
        return re.search(r"%|/\*", source.text()) is not None
    return False
