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
from fsmxml._generated.tags import VERSION
from fsmxml._toolkit.formats.openfst import contents
from fsmxml._toolkit.formats.openfst.layout import FST_MAGIC
from fsmxml._toolkit.formats.openfst.pynini_objects import generated_names, pynini
from fsmxml._toolkit.formats.openfst.reader import automaton_of
from fsmxml._toolkit.formats.openfst.token_types import Labelling
from fsmxml._toolkit.formats.openfst.vector import contents_of_vector
from fsmxml._toolkit.formats.openfst.writer import fst_bytes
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
        way = command_or_python(command="--from att", python='format="att"')
        hint = f"for text, as fstprint writes it, use {way}"
        raise FatalReadError(FORMAT_SYNTAX, "the file does not start as OpenFst's do", hint, None)
    data = reading.source.whole()
    found = contents_of_vector(data) or _contents(data)
    given = [
        None if path is None else read_table(path, reading.source.encoding).names
        for path in (options.get("isymbols"), options.get("osymbols"))
    ]
    labelling = Labelling(options.get("token_type"), generated_names(), from_file=True)
    try:
        automaton = automaton_of(found, labelling, options, given)
    except ConversionError as error:
        raise FatalReadError(UNSUPPORTED, str(error), offset=None) from None
    return Document(version=VERSION, items=[automaton])


def _contents(data: bytes) -> contents.Contents:
    pynini()
    try:
        with collector_resumed():
            done = subprocess.run(
                [sys.executable, "-P", contents.__file__],
                input=data,
                capture_output=True,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            )
    except OSError as error:
        raise UnavailableError(f"Python could not be started to read the file: {error}") from None
    if done.returncode == 0:
        return contents.Contents(*json.loads(done.stdout))
    said = done.stderr.decode(errors="replace")
    if kinds := re.search(r"Unknown FST type:? (\S+) \(arc type = (\S+)\)", said):
        message = f"pynini has no FST of the type {quote(kinds[1])} with {quote(kinds[2])} arcs"
        raise FatalReadError(UNSUPPORTED, message, "fstprint gives text that can be read", None)
    if kinds := re.search(r"Unknown arc type: (\S+)", said):
        message = f"pynini has no arcs of the type {quote(kinds[1])}"
        raise FatalReadError(UNSUPPORTED, message, "fstprint gives text that can be read", None)
    message = "OpenFst cannot read the file: it is damaged or cut short"
    raise FatalReadError(FORMAT_SYNTAX, message, offset=None)


def write(document: Document, options: WriteOptions) -> list[bytes]:
    # OpenFst's programs know letters by the tables, so by default each letter is one label.
    return [fst_bytes(only_item(document, "an OpenFst file"), options.get("token_type", "utf8"))]
