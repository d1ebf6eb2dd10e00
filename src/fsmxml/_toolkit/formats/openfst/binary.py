"""OpenFst's binary files."""

import json
import os
import re
import subprocess
import sys

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.garbage_collector import collector_resumed
from fsmxml._core.base.option_names import command_or_python
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source
from fsmxml._core.rules.versions import new_document
from fsmxml._toolkit.formats.openfst import contents as contents_module
from fsmxml._toolkit.formats.openfst.contents import Contents
from fsmxml._toolkit.formats.openfst.layout import FST_MAGIC
from fsmxml._toolkit.formats.openfst.pynini_objects import generated_names, import_pynini
from fsmxml._toolkit.formats.openfst.reader import build_automaton
from fsmxml._toolkit.formats.openfst.token_types import LabelContext
from fsmxml._toolkit.formats.openfst.vector import contents_of_vector
from fsmxml._toolkit.formats.openfst.writer import encode_fst
from fsmxml._toolkit.formats.shared.exporting import only_item
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, UNSUPPORTED
from fsmxml._toolkit.formats.shared.symbol_tables import read_table
from fsmxml.errors import ConversionError, UnavailableError
from fsmxml.model import Document


def recognise(source: Source) -> bool:
    """Whether the file starts with OpenFst's magic number."""
    return source.head.startswith(FST_MAGIC)


def read(reading: Reading, options: ReadOptions) -> Document:
    if not recognise(reading.source):
        from_att = command_or_python(command="--from att", python='format="att"')
        hint = f"for text, as fstprint writes it, use {from_att}"
        raise FatalReadError(FORMAT_SYNTAX, "the file does not start as OpenFst's do", hint, None)
    data = reading.source.all_bytes()
    contents = contents_of_vector(data)
    if contents is None:
        contents = _read_in_subprocess(data)
    given_tables = [
        None if path is None else read_table(path, reading.source.encoding).names
        for path in (options.get("isymbols"), options.get("osymbols"))
    ]
    context = LabelContext(options.get("token_type"), generated_names(), from_file=True)
    try:
        automaton = build_automaton(contents, context, options, given_tables)
    except ConversionError as error:
        raise FatalReadError(UNSUPPORTED, str(error), offset=None) from None
    return new_document([automaton])


def _read_in_subprocess(data: bytes) -> Contents:
    """Let OpenFst read the file in another process, where a damaged one can do no harm."""
    import_pynini()  # If pynini is missing, this says how to install it.
    python_path = os.pathsep.join(folder for folder in sys.path if folder)
    try:
        with collector_resumed():
            process = subprocess.run(
                [sys.executable, "-P", contents_module.__file__],
                input=data,
                capture_output=True,
                env={**os.environ, "PYTHONPATH": python_path},
            )
    except OSError as error:
        raise UnavailableError(f"Python could not be started to read the file: {error}") from None
    if process.returncode != 0:
        raise _explain_failure(process.stderr.decode(errors="replace"))
    return Contents(*json.loads(process.stdout))


def _explain_failure(log: str) -> FatalReadError:
    hint = "fstprint gives text that can be read"
    if match := re.search(r"Unknown FST type:? (\S+) \(arc type = (\S+)\)", log):
        fst_type, arc_type = match.groups()
        message = f"pynini has no FST of the type {quote(fst_type)} with {quote(arc_type)} arcs"
        return FatalReadError(UNSUPPORTED, message, hint, None)
    if match := re.search(r"Unknown arc type: (\S+)", log):
        message = f"pynini has no arcs of the type {quote(match[1])}"
        return FatalReadError(UNSUPPORTED, message, hint, None)
    message = "OpenFst cannot read the file: it is damaged or cut short"
    return FatalReadError(FORMAT_SYNTAX, message, offset=None)


def write(document: Document, options: WriteOptions) -> list[bytes]:
    item = only_item(document, "an OpenFst file")
    # OpenFst's programs know letters by the tables, so by default each letter is one label.
    return [encode_fst(item, options.get("token_type", "utf8"))]
