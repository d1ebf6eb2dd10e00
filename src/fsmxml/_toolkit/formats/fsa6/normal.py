"""FSA6's ``normal`` format: the term ``fa(...)`` as Prolog text."""

from collections.abc import Iterable

from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source
from fsmxml._toolkit.formats.fsa6.fa_term import fa_term_of_facts
from fsmxml._toolkit.formats.fsa6.facts import NORMAL, STATE_POSITION, facts_of, first_fact
from fsmxml._toolkit.formats.fsa6.positions import placed_in
from fsmxml._toolkit.formats.fsa6.prolog_terms import term_text
from fsmxml._toolkit.formats.fsa6.reader import document_of
from fsmxml._toolkit.formats.fsa6.writer import fa_term_for, spelled
from fsmxml.model import Document


def recognise(source: Source) -> bool:
    return first_fact(source) in NORMAL


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    with placed_in(text):
        return document_of(fa_term_of_facts(facts_of(text, (*NORMAL, STATE_POSITION))), options)


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    fa_term = fa_term_for(document)
    assert fa_term.header is not None
    transitions = [
        f"trans({p},{label},{q})" for p, label, q in spelled(fa_term.transitions, term_text)
    ]
    jumps = [f"jump({move.source},{move.target})" for move in fa_term.jumps]
    return [
        f"fa(\n  {term_text(fa_term.header)},\n",
        f"  {fa_term.size}, % states\n",
        f"  {term_text([*fa_term.starts])}, % start states\n",
        f"  {term_text([*fa_term.finals])}, % final states\n",
        f"  {_lines(transitions)}, % transitions\n",
        f"  {_lines(jumps)} % jumps\n).\n",
    ]


def _lines(items: list[str]) -> str:
    return "[\n    " + ",\n    ".join(items) + "\n  ]" if items else "[]"
