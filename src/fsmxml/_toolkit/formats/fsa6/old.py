"""FSA6's ``old`` format: facts for start, final, trans and jump."""

from collections.abc import Iterable

from fsmxml._core.base.notes import note
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source
from fsmxml._toolkit.formats.fsa6.fa_term import FaTerm, Move
from fsmxml._toolkit.formats.fsa6.facts import OLD, facts_of, first_fact
from fsmxml._toolkit.formats.fsa6.positions import placed_in, refusal_at
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    Compound,
    PrologTerm,
    has_form,
    shown_term,
    term_text,
)
from fsmxml._toolkit.formats.fsa6.reader import document_of
from fsmxml._toolkit.formats.fsa6.writer import EARLY_EMPTY_WORD, fa_term_for, spelled
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED
from fsmxml.model import Document

_ARITIES = dict(zip(OLD, (1, 1, 3, 2), strict=True))


def recognise(source: Source) -> bool:
    return first_fact(source) in OLD


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    with placed_in(text):
        facts = facts_of(text, OLD)
        if not facts:
            raise refusal_at(0, "the file has no fact for start, final, trans or jump")
        return document_of(_fa_term_of(facts), options)


def _fa_term_of(facts: list[Compound]) -> FaTerm:
    fa_term = FaTerm()
    states: dict[str, int] = {}
    plain: list[str] = []
    labels: dict[int, PrologTerm] = {}
    is_early = False

    def state(term: PrologTerm) -> int:
        if (key := term_text(term)) not in states:
            states[key] = len(states)
            plain.append(term_text(term, quoted=False))
        return states[key]

    for name, args, at in facts:
        if name == "final" and len(args) == 2:
            message = "FSA6's manual does not say what the second argument of final means"
            hint = "put an output or a weight on a transition into a new final state"
            raise refusal_at(at, message, hint, UNSUPPORTED)
        if len(args) != _ARITIES[name]:
            raise refusal_at(
                at, f"expected {name}/{_ARITIES[name]}, not {shown_term(Compound(name, args))}"
            )
        if name in ("start", "final"):
            (fa_term.starts if name == "start" else fa_term.finals).append(state(args[0]))
            continue
        label: PrologTerm = []
        if name == "trans":
            if id(args[1]) not in labels:
                before = term_text(args[1])
                labels[id(args[1])] = _modern(args[1])
                is_early |= term_text(labels[id(args[1])]) != before
            label = labels[id(args[1])]
        moves = fa_term.jumps if label == [] else fa_term.transitions
        moves.append(Move(state(args[0]), label, state(args[-1]), at))
    if is_early:
        note(f"'{EARLY_EMPTY_WORD}' is read as the empty word, as in the early form of this format")
    are_ids = len(set(plain)) == len(plain) and all(each and each.isprintable() for each in plain)
    fa_term.names = plain if are_ids else list(states)
    return fa_term


def _modern(label: PrologTerm) -> PrologTerm:
    if has_form(label, "/", 2):
        return label._replace(args=tuple(map(_modern, label.args)))
    return [] if label == EARLY_EMPTY_WORD else label


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    fa_term = fa_term_for(document, by_labels=True)
    lines = [
        *(f"start({state}).\n" for state in fa_term.starts),
        *(f"final({state}).\n" for state in fa_term.finals),
        *(f"trans({p},{label},{q}).\n" for p, label, q in spelled(fa_term.transitions, term_text)),
        *(f"jump({move.source},{move.target}).\n" for move in fa_term.jumps),
    ]
    # An empty file would not be known as this format; a final state alone accepts nothing.
    return ["".join(lines) or "final(0).\n"]
