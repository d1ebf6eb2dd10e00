"""FSA6's ``old`` format: facts for start, final, trans and jump."""

from collections.abc import Iterable

from fsmxml.formats.fsa6.fa_term import Machine, Move
from fsmxml.formats.fsa6.facts import OLD, facts_of, first_fact
from fsmxml.formats.fsa6.positions import Fault, placed_in
from fsmxml.formats.fsa6.reader import document_of
from fsmxml.formats.fsa6.terms import Compound, Term, has_form, shown, text_of
from fsmxml.formats.fsa6.writer import EARLY_EMPTY_WORD, machine_for, spelled
from fsmxml.formats.options import ReadOptions, WriteOptions
from fsmxml.formats.shared.importing import UNSUPPORTED
from fsmxml.formats.shared.notes import note
from fsmxml.model import Document
from fsmxml.sources.reading import Reading
from fsmxml.sources.source import Source

_ARITIES = dict(zip(OLD, (1, 1, 3, 2), strict=True))


def recognise(source: Source) -> bool:
    return first_fact(source) in OLD


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    with placed_in(text):
        facts = facts_of(text, OLD)
        if not facts:
            raise Fault(0, "the file has no fact for start, final, trans or jump")
        return document_of(_machine_of(facts), options)


def _machine_of(facts: list[Compound]) -> Machine:
    machine = Machine()
    states: dict[str, int] = {}
    plain: list[str] = []
    labels: dict[int, Term] = {}
    is_early = False

    def state(term: Term) -> int:
        if (key := text_of(term)) not in states:
            states[key] = len(states)
            plain.append(text_of(term, quoted=False))
        return states[key]

    for name, args, at in facts:
        if name == "final" and len(args) == 2:
            message = "FSA6's manual does not say what the second argument of final means"
            hint = "put an output or a weight on a transition into a new final state"
            raise Fault(at, message, hint, UNSUPPORTED)
        if len(args) != _ARITIES[name]:
            raise Fault(at, f"expected {name}/{_ARITIES[name]}, not {shown(Compound(name, args))}")
        if name in ("start", "final"):
            (machine.starts if name == "start" else machine.finals).append(state(args[0]))
            continue
        label: Term = []
        if name == "trans":
            if id(args[1]) not in labels:
                before = text_of(args[1])
                labels[id(args[1])] = _modern(args[1])
                is_early |= text_of(labels[id(args[1])]) != before
            label = labels[id(args[1])]
        moves = machine.jumps if label == [] else machine.transitions
        moves.append(Move(state(args[0]), label, state(args[-1]), at))
    if is_early:
        note(f"'{EARLY_EMPTY_WORD}' is read as the empty word, as in the early form of this format")
    are_ids = len(set(plain)) == len(plain) and all(each and each.isprintable() for each in plain)
    machine.names = plain if are_ids else list(states)
    return machine


def _modern(label: Term) -> Term:
    if has_form(label, "/", 2):
        return label._replace(args=tuple(map(_modern, label.args)))
    return [] if label == EARLY_EMPTY_WORD else label


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    machine = machine_for(document, by_labels=True)
    lines = [
        *(f"start({state}).\n" for state in machine.starts),
        *(f"final({state}).\n" for state in machine.finals),
        *(f"trans({p},{label},{q}).\n" for p, label, q in spelled(machine.transitions)),
        *(f"jump({move.source},{move.target}).\n" for move in machine.jumps),
    ]
    # An empty file would not be known as this format; a final state alone accepts nothing.
    return ["".join(lines) or "final(0).\n"]
