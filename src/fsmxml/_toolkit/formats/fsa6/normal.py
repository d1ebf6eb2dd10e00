"""FSA6's ``normal`` format: the term ``fa(...)`` as Prolog text."""

from collections.abc import Iterable

from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source
from fsmxml._toolkit.formats.fsa6.fa_term import fa_term_of_facts
from fsmxml._toolkit.formats.fsa6.facts import (
    COORDINATES_FACT,
    NORMAL_FORMAT_FACTS,
    first_fact_name,
    parse_facts,
)
from fsmxml._toolkit.formats.fsa6.positions import convert_offsets_to_bytes
from fsmxml._toolkit.formats.fsa6.prolog_terms import format_term
from fsmxml._toolkit.formats.fsa6.reader import document_of
from fsmxml._toolkit.formats.fsa6.writer import encode_labels, fa_term_for
from fsmxml.model import Document


def recognise(source: Source) -> bool:
    return first_fact_name(source) in NORMAL_FORMAT_FACTS


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    with convert_offsets_to_bytes(text):
        facts = parse_facts(text, (*NORMAL_FORMAT_FACTS, COORDINATES_FACT))
        return document_of(fa_term_of_facts(facts), options)


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    fa_term = fa_term_for(document)
    assert fa_term.header is not None
    transitions = [
        f"trans({source},{label},{target})"
        for source, label, target in encode_labels(fa_term.transitions, format_term)
    ]
    jumps = [f"jump({jump.source},{jump.target})" for jump in fa_term.jumps]
    return [
        f"fa(\n  {format_term(fa_term.header)},\n",
        f"  {fa_term.state_count}, % states\n",
        f"  {format_term([*fa_term.starts])}, % start states\n",
        f"  {format_term([*fa_term.finals])}, % final states\n",
        f"  {_format_one_per_line(transitions)}, % transitions\n",
        f"  {_format_one_per_line(jumps)} % jumps\n).\n",
    ]


def _format_one_per_line(items: list[str]) -> str:
    if not items:
        return "[]"
    return "[\n    " + ",\n    ".join(items) + "\n  ]"
