"""``load``, ``loads``, ``dump`` and ``dumps``, and the checking of an open file."""

import os
from collections.abc import Iterable
from typing import Unpack

from fsmxml._core.base import limits
from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.garbage_collector import collector_paused, iterate_with_collector_paused
from fsmxml._core.base.option_names import command_or_python
from fsmxml._core.io import registry
from fsmxml._core.io.merge_conflicts import find_merge_conflict
from fsmxml._core.io.options import ReadOptions, Tool, WriteOptions
from fsmxml._core.io.reading import NOT_FSMXML, Reading
from fsmxml._core.io.source import Input, as_binary_file, open_source
from fsmxml._core.io.target import Output, Piece, write_to, write_to_string
from fsmxml._core.io.xml import dialects
from fsmxml._core.rules.objects import require_valid
from fsmxml.diagnostics import Report
from fsmxml.errors import UsageError
from fsmxml.model import Automaton, Document, RegExp


def load(
    source: Input,
    *,
    format: str | None = None,
    validate: bool = True,
    encoding: str | None = None,
    max_uncompressed: int = limits.MAX_UNCOMPRESSED,
    **options: Unpack[ReadOptions],
) -> Document:
    """Read a document from a path or a binary file, in any format that can be read.

    Args:
        source: The path or the file. It may hold gzip data.
        format: The name of the format, as ``fsmxml formats`` lists it. By default the content
            decides.
        validate: False leaves out the rules that XSD cannot express, so that you can repair a file.
            A fault against the schema, such as an unknown element, is always refused.
        encoding: The character encoding, for a file that declares none or a wrong one.
        max_uncompressed: The most bytes that gzip data may expand to.
        options: What the format takes, such as ``flavour`` or ``weights`` for AT&T text. Each is a
            flag of ``fsmxml info``, so ``token_type="byte"`` is ``--token-type byte``.

    Raises:
        ValidationError: The content is invalid. Warnings do not raise; ``validate`` gives them.
        OSError: The file cannot be read.

    Examples:
        >>> (automaton,) = fsmxml.load("docs/examples/binary.xml").automata
        >>> [state.id for state in automaton.states]
        ['p', 'q']
    """
    with open_source(source, encoding, max_uncompressed) as opened_source:
        return load_open_file(Reading(opened_source, rules=validate), format, options)


def load_open_file(reading: Reading, format_name: str | None, options: ReadOptions) -> Document:
    """``load``, for input that is already open."""
    with collector_paused(), reading.fatal_errors():
        file_format = registry.format_to_read(reading.source, format_name)
        if file_format.read is None:
            raise UsageError(f"{file_format.name} can be written but not read")
        registry.check_options(file_format, options, file_format.read_options, ReadOptions)
        # Some text formats would read the markers of a merge conflict as symbols, and report
        # nothing. XML and the binary formats cannot, so they are searched only after an error.
        is_plain_text = file_format is not registry.XML and not file_format.binary
        if is_plain_text and (conflict := find_merge_conflict(reading.source)):
            raise conflict
        read = registry.import_function(file_format.read)
        document: Document = read(reading, options)
    reading.raise_if_failed()
    return document


def loads(
    data: str | bytes,
    *,
    format: str | None = None,
    validate: bool = True,
    encoding: str | None = None,
    max_uncompressed: int = limits.MAX_UNCOMPRESSED,
    **options: Unpack[ReadOptions],
) -> Document:
    """Read a document from text or bytes, as ``load`` does. Text is taken as already decoded.

    Examples:
        >>> print(fsmxml.loads("(a+b)*ab", format="expression"))
        document with 0 automata and 1 expression
    """
    return load(
        as_binary_file(data),
        format=format,
        validate=validate,
        encoding="utf-8" if isinstance(data, str) else encoding,
        max_uncompressed=max_uncompressed,
        **options,
    )


def dump(
    obj: Document | Automaton | RegExp,
    target: Output,
    *,
    format: str | None = None,
    validate: bool = True,
    **options: Unpack[WriteOptions],
) -> None:
    """Write a document, an automaton or an expression to a path or a file.

    A path is replaced whole or not at all, together with any symbol tables. It is compressed if
    it ends in ``.gz``. Equal documents give equal bytes.

    Args:
        obj: What to write.
        target: The path or the file.
        format: The name of the format. By default the path's extension decides, or it is XML.
        validate: False writes XML or JSON that breaks a rule. Python types are checked even so.
        options: What the format takes. Each is a flag of ``fsmxml convert``. XML takes a
            ``dialect``, which is "vaucanson" (the default), "2008", "2008-strict", "0.4" or "vgi".

    Raises:
        ValidationError: The object is invalid.
        ConversionError: The format cannot carry its meaning.
        OSError: The file cannot be written.

    Examples:
        >>> fsmxml.dump(fsmxml.load("docs/examples/binary.xml"), "binary.json.gz")
        >>> print(fsmxml.load("binary.json.gz"))
        document with 1 automaton and 0 expressions
    """
    if format is None and isinstance(target, str | os.PathLike):
        file_format = registry.format_of_path(target)
    else:
        file_format = registry.format_named(format or "xml")
    if file_format.name_for_file and isinstance(target, str | os.PathLike):
        stem = os.path.basename(target).partition(".")[0]
        name_for_file = registry.import_function(file_format.name_for_file)
        options.setdefault("name", name_for_file(stem))
    with collector_paused():
        pieces = _serialize(obj, file_format, validate, options)
    write_to(target, iterate_with_collector_paused(pieces))


def dumps(
    obj: Document | Automaton | RegExp,
    *,
    format: str = "xml",
    validate: bool = True,
    **options: Unpack[WriteOptions],
) -> str:
    """Return the text that ``dump`` would write.

    Examples:
        >>> print(fsmxml.dumps(fsmxml.load("docs/examples/binary.xml"), dialect="2008-strict"))
        <?xml version="1.0" encoding="UTF-8"?>
        <fsxml version="1.0">
        ...
    """
    file_format = registry.format_named(format)
    if file_format.binary:
        raise UsageError(f"{file_format.name} is not text; use dump with a path or a binary file")
    with collector_paused():
        return write_to_string(_serialize(obj, file_format, validate, options))


def _serialize(
    obj: Document | Automaton | RegExp,
    file_format: registry.Format,
    validate: bool,
    options: WriteOptions,
) -> Iterable[Piece]:
    """Check the options and the object, and return the pieces that the format's writer gives."""
    if file_format.write is None:
        raise UsageError(f"{file_format.name} can be read but not written")
    registry.check_options(file_format, options, file_format.write_options, WriteOptions)
    # Only these writers copy the objects field by field, and so can write an invalid document.
    # The others work from its meaning, which an invalid document does not have.
    dialect = options.get("dialect", "vaucanson")
    is_verbatim = file_format.name in ("xml", "json") and dialect in ("vaucanson", "2008")
    document = require_valid(obj, validate or not is_verbatim)
    write = registry.import_function(file_format.write)
    pieces: Iterable[Piece] = write(document, options)
    return pieces


def validate_open_file(reading: Reading, tool: Tool | None = None) -> Report:
    """``validate``, for input that is already open."""
    with collector_paused():
        with reading.fatal_errors():
            file_format = registry.format_of_content(reading.source)
            if file_format is not registry.XML:
                message = f"the file is not FSM XML, and looks like {file_format.summary}"
                hint = command_or_python(
                    command="`fsmxml convert` reads it", python="fsmxml.load reads it"
                )
                raise FatalReadError(NOT_FSMXML, message, hint)
            dialects.check(reading, tool)
        return reading.report()
