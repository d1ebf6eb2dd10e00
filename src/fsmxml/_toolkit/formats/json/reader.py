"""Reads a JSON file. Only a file that is at fault is read again for the positions."""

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
from fsmxml._toolkit.formats.json.decoding import Decoder, Member, PlacedRefusal, unknown_key
from fsmxml._toolkit.formats.json.keys import VERSION, VERSION_KEY
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED
from fsmxml.diagnostics import Diagnostic
from fsmxml.model import Document

_ROOT = VOCABULARY.root


def read_document(reading: Reading) -> Document:
    """The document. It is sound only if the reading has not failed. Raises FatalReadError."""
    text = reading.source.text()
    try:
        document = _decoded(values.parse(text), Decoder())
    except PlacedRefusal:
        document = _with_spots(text)[0]
    reading.findings = check_object(document, reading.rules)
    reading.locate = partial(_locate, text)
    return document


def _decoded(value: object, decoder: Decoder) -> Document:
    if not isinstance(value, dict) or not value.keys() >= {VERSION_KEY, _ROOT.name}:
        message = f"the JSON is not an object with the keys `{VERSION_KEY}` and `{_ROOT.name}`"
        raise FatalReadError(NOT_FSMXML, message, "`fsmxml convert` writes such a file from XML")
    if type(version := value[VERSION_KEY]) is not int or not 1 <= version <= VERSION:
        message = f"this release reads `{VERSION_KEY}` {VERSION}, and the file has another"
        hint = "a later release of fsmxml may read it" if type(version) is int else None
        raise PlacedRefusal(Member(value, VERSION_KEY), UNSUPPORTED, message, hint)
    for key in sorted(value.keys() - {VERSION_KEY, _ROOT.name}):
        raise unknown_key(Member(value, key), "the file", [VERSION_KEY, _ROOT.name])
    document: Document = decoder.decode(_ROOT, Member(value, _ROOT.name))
    return document


def _with_spots(text: str) -> tuple[Document, dict[int, Member]]:
    spots: dict[int, Member] = {}
    try:
        return _decoded(values.parse_with_positions(text), Decoder(spots)), spots
    except PlacedRefusal as misfit:
        at = misfit.spot.container.starts[misfit.spot.key]
        raise values.refusal(text, at, misfit.rule, misfit.message, misfit.hint) from None


def _locate(text: str, source: Source, findings: Sequence[Finding]) -> list[Diagnostic]:
    try:
        document, spots = _with_spots(text)
    except (
        FatalReadError
    ) as refusal:  # too deep for the loop, though not for Python 3.13's own parser
        return locate_offsets(source, [refusal.finding])
    line_ends = [found.start() for found in re.finditer("\n", text)]

    def start(place: Place, attribute: str | None = None) -> int:
        steps = []
        while place is not None:
            steps.append(place[1:])
            place = place[0]
        obj: object = document
        for field, index in reversed(steps):
            below = getattr(obj, field, None)
            if isinstance(below, list | tuple):
                below = below[index] if index < len(below) else None
            if id(below) not in spots:
                break
            obj = below
        container, key = spots[id(obj)]
        at: int = getattr(container[key], "starts", {}).get(attribute, container.starts[key])
        return at

    placed, position, offset = [], 0, 0
    starts = [start(finding.place, finding.attribute) for finding in findings]
    for at, finding in sorted(zip(starts, findings, strict=True), key=lambda pair: pair[0]):
        position, offset = at, offset + len(text[position:at].encode())
        hint = finding.hint
        if finding.first is not None:
            hint = f"the first is on line {1 + bisect_left(line_ends, start(finding.first))}"
        placed.append(replace(finding, offset=offset, hint=hint))
    return locate_offsets(source, placed)
