"""Reads a JSON file. Only a file with a fault is parsed a second time, to find its position."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from fsmxml._core.base.findings import FatalReadError, Finding, Place
from fsmxml._core.io.lines import locate_offsets
from fsmxml._core.io.reading import NOT_FSMXML, Reading
from fsmxml._core.io.source import Source
from fsmxml._core.rules.objects import check_object
from fsmxml._generated.tags import VOCABULARY
from fsmxml._toolkit.formats.json import values
from fsmxml._toolkit.formats.json.decoding import (
    DecodeError,
    Decoder,
    Member,
    unknown_key_error,
)
from fsmxml._toolkit.formats.json.keys import VERSION, VERSION_KEY
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED
from fsmxml.diagnostics import Diagnostic
from fsmxml.model import Document

_ROOT = VOCABULARY.root


def read_document(reading: Reading) -> Document:
    """Read the document, which is valid only if the reading has not failed afterwards.

    Raises FatalReadError.
    """
    text = reading.source.text()
    try:
        document = _decode_file(values.parse(text), Decoder())
    except DecodeError:
        # This meets the same fault again, and raises an error that says where it is.
        document, _ = _decode_with_origins(text)
    reading.findings = check_object(document, reading.checks_rules)
    reading.locate = partial(_locate_findings, text)
    return document


def _decode_file(value: object, decoder: Decoder) -> Document:
    file_keys = [VERSION_KEY, _ROOT.name]
    if not isinstance(value, dict) or not all(key in value for key in file_keys):
        message = f"the JSON is not an object with the keys `{VERSION_KEY}` and `{_ROOT.name}`"
        raise FatalReadError(NOT_FSMXML, message, "`fsmxml convert` writes such a file from XML")
    version = value[VERSION_KEY]
    if type(version) is not int or not 1 <= version <= VERSION:
        message = f"this release reads `{VERSION_KEY}` {VERSION}, and the file has another"
        hint = "a later release of fsmxml may read it" if type(version) is int else None
        raise DecodeError(Member(value, VERSION_KEY), UNSUPPORTED, message, hint)
    unknown_keys = value.keys() - file_keys
    if unknown_keys:
        raise unknown_key_error(Member(value, min(unknown_keys)), "the file", file_keys)
    document: Document = decoder.decode(_ROOT, Member(value, _ROOT.name))
    return document


def _decode_with_origins(text: str) -> tuple[Document, dict[int, Member]]:
    """Decode the document, and map the id of each of its objects to the member it came from."""
    origins: dict[int, Member] = {}
    try:
        document = _decode_file(values.parse_with_positions(text), Decoder(origins))
    except DecodeError as error:
        position = error.member.container.positions[error.member.key]
        raise values.error_at(text, position, error.rule, error.message, error.hint) from None
    return document, origins


def _locate_findings(text: str, source: Source, findings: Sequence[Finding]) -> list[Diagnostic]:
    try:
        document, origins = _decode_with_origins(text)
    except FatalReadError as error:
        # From Python 3.13 on, the standard parser takes files that are too deep for ours.
        return locate_offsets(source, [error.finding])
    line_ends = [match.start() for match in re.finditer("\n", text)]
    positioned = [
        (_find_position(document, origins, finding.place, finding.attribute), finding)
        for finding in findings
    ]
    positioned.sort(key=lambda pair: pair[0])

    # In this order, each stretch of the text is encoded only once to count its bytes.
    findings_with_offsets = []
    previous_position = 0
    byte_offset = 0
    for position, finding in positioned:
        byte_offset += len(text[previous_position:position].encode())
        previous_position = position
        hint = finding.hint
        if finding.first is not None:
            first_position = _find_position(document, origins, finding.first)
            hint = f"the first is on line {1 + bisect_left(line_ends, first_position)}"
        findings_with_offsets.append(replace(finding, offset=byte_offset, hint=hint))
    return locate_offsets(source, findings_with_offsets)


def _find_position(
    document: Document, origins: dict[int, Member], place: Place, attribute: str | None = None
) -> int:
    """Find where an element or its attribute starts, or else the nearest element around it."""
    steps_to_root = []
    while place is not None:
        place, field, index = place
        steps_to_root.append((field, index))

    element: object = document
    for field, index in reversed(steps_to_root):
        child = getattr(element, field, None)
        if isinstance(child, list | tuple):
            child = child[index] if index < len(child) else None
        if id(child) not in origins:
            break
        element = child

    container, key = origins[id(element)]
    value = container[key]
    if isinstance(value, values.PositionedObject) and attribute in value.positions:
        return value.positions[attribute]
    position: int = container.positions[key]
    return position
