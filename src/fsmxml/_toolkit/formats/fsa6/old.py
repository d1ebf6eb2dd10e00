"""FSA6's ``old`` format: facts for start, final, trans and jump."""

from collections.abc import Iterable

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.notes import note
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source
from fsmxml._toolkit.formats.fsa6.fa_term import FaTerm, Move
from fsmxml._toolkit.formats.fsa6.facts import (
    OLD_FORMAT_FACTS,
    first_fact_name,
    parse_facts,
)
from fsmxml._toolkit.formats.fsa6.positions import (
    convert_offsets_to_bytes,
    error_at,
)
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    Compound,
    PrologTerm,
    format_term,
    has_functor,
    show_term,
)
from fsmxml._toolkit.formats.fsa6.reader import document_of
from fsmxml._toolkit.formats.fsa6.writer import (
    EARLY_EMPTY_WORD,
    encode_labels,
    fa_term_for,
)
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED
from fsmxml.model import Document

_ARITIES = {"start": 1, "final": 1, "trans": 3, "jump": 2}


def recognise(source: Source) -> bool:
    return first_fact_name(source) in OLD_FORMAT_FACTS


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    with convert_offsets_to_bytes(text):
        facts = parse_facts(text, OLD_FORMAT_FACTS)
        if not facts:
            raise error_at(0, "the file has no fact for start, final, trans or jump")
        return document_of(_collect_facts(facts), options)


class _StateNumbering:
    """In this format a state is any term. The states get numbers in the order of first use."""

    def __init__(self) -> None:
        self._numbers_by_quoted_text: dict[str, int] = {}
        self._unquoted_texts: list[str] = []

    def number_of(self, term: PrologTerm) -> int:
        quoted_text = format_term(term)
        if quoted_text not in self._numbers_by_quoted_text:
            self._numbers_by_quoted_text[quoted_text] = len(self._unquoted_texts)
            self._unquoted_texts.append(format_term(term, quoted=False))
        return self._numbers_by_quoted_text[quoted_text]

    def names(self) -> list[str]:
        """The states' texts without quotes if those can serve as ids, and otherwise with them."""
        texts = self._unquoted_texts
        are_distinct = len(set(texts)) == len(texts)
        if are_distinct and all(text and text.isprintable() for text in texts):
            return texts
        return list(self._numbers_by_quoted_text)


def _collect_facts(facts: list[Compound]) -> FaTerm:
    fa_term = FaTerm()
    states = _StateNumbering()
    # The parser makes equal labels one object, so each is converted once.
    labels_by_id: dict[int, PrologTerm] = {}
    has_early_empty_word = False
    for fact in facts:
        name, args, offset = fact
        if len(args) != _ARITIES[name]:
            raise _arity_error(fact)
        if name == "start":
            fa_term.starts.append(states.number_of(args[0]))
        elif name == "final":
            fa_term.finals.append(states.number_of(args[0]))
        elif name == "jump":
            source, target = args
            fa_term.jumps.append(
                Move(states.number_of(source), [], states.number_of(target), offset)
            )
        else:
            source, written_label, target = args
            if id(written_label) not in labels_by_id:
                written_text = format_term(written_label)
                label = labels_by_id[id(written_label)] = _replace_early_empty_word(written_label)
                if format_term(label) != written_text:
                    has_early_empty_word = True
            label = labels_by_id[id(written_label)]
            moves = fa_term.jumps if label == [] else fa_term.transitions
            moves.append(Move(states.number_of(source), label, states.number_of(target), offset))
    if has_early_empty_word:
        note(f"'{EARLY_EMPTY_WORD}' is read as the empty word, as in the early form of this format")
    fa_term.state_names = states.names()
    return fa_term


def _arity_error(fact: Compound) -> FatalReadError:
    if has_functor(fact, "final", 2):
        message = "FSA6's manual does not say what the second argument of final means"
        hint = "put an output or a weight on a transition into a new final state"
        return error_at(fact.offset, message, hint, UNSUPPORTED)
    found = show_term(Compound(fact.name, fact.args))
    return error_at(fact.offset, f"expected {fact.name}/{_ARITIES[fact.name]}, not {found}")


def _replace_early_empty_word(label: PrologTerm) -> PrologTerm:
    if has_functor(label, "/", 2):
        return label._replace(args=tuple(map(_replace_early_empty_word, label.args)))
    return [] if label == EARLY_EMPTY_WORD else label


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    fa_term = fa_term_for(document, labels_must_show_kind=True)
    lines = [f"start({state}).\n" for state in fa_term.starts]
    lines += [f"final({state}).\n" for state in fa_term.finals]
    for source, label, target in encode_labels(fa_term.transitions, format_term):
        lines.append(f"trans({source},{label},{target}).\n")
    lines += [f"jump({jump.source},{jump.target}).\n" for jump in fa_term.jumps]
    if not lines:
        # An empty file would not be recognised as this format. A final state alone accepts nothing.
        lines.append("final(0).\n")
    return ["".join(lines)]
