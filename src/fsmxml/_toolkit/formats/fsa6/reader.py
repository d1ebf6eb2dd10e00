"""Makes an automaton from the parts of the term ``fa(...)``.

The parsers make equal labels one object. So each step here works once on each distinct label, and
keeps what it finds in a dictionary under the label's ``id``.
"""

from collections import Counter
from typing import NamedTuple, TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import monoid_with_tapes, tape_over
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, numerical_semiring
from fsmxml._core.base import limits
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import first_few, format_count
from fsmxml._core.binding.schema_rules import NUMBER_TOO_LARGE
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.rules.objects import as_document
from fsmxml._toolkit.formats.fsa6.fa_term import FaTerm, used_states
from fsmxml._toolkit.formats.fsa6.positions import error_at
from fsmxml._toolkit.formats.fsa6.predicates import (
    PLAIN_INTEGER,
    LabelExpansion,
    Predicate,
    SymbolTable,
    SymbolWords,
)
from fsmxml._toolkit.formats.fsa6.prolog_terms import show_term
from fsmxml._toolkit.formats.fsa6.tapes import LabelShape, label_shape_of
from fsmxml._toolkit.formats.shared.importing import (
    EXPANSION_TOO_LARGE,
    extra_symbols,
    semiring_named,
    type_over_symbols,
)
from fsmxml._toolkit.formats.shared.wildcards import note_finite_alphabet
from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.reserved_symbols import IDENTITY
from fsmxml.model import Document, NumberSet, Sort, StateGeometry

_LettersBySymbol: TypeAlias = dict[str, str | int]


class _Label(NamedTuple):
    """A label as the file has it, with the offset of the first transition that uses it."""

    predicates_by_tape: list[list[Predicate]]
    weight: int | float | None
    offset: int


def document_of(fa_term: FaTerm, options: ReadOptions) -> Document:
    """Make a document with the automaton. Raises FatalReadError."""
    shape = label_shape_of(fa_term, options)
    symbols = SymbolTable(shape.modules)
    labels = _read_labels(fa_term, shape, symbols)
    symbols.add_user_symbols(extra_symbols(options))
    if symbols.has_complement and options.get("keep_wildcards"):
        _note_integers_beside_wildcards(symbols)
        symbols.add_unknown_symbol()
    elif symbols.has_complement:
        _note_complement(symbols)

    numbers = _choose_semiring(shape, options, list(labels.values()))
    weights = {}
    for label_id, label in labels.items():
        weights[label_id] = numbers.one if label.weight is None else type(numbers.one)(label.weight)

    symbol_words: dict[int, list[SymbolWords]] = {}
    for label_id, expansion in _plan_expansions(fa_term, labels, symbols).items():
        symbol_words[label_id] = [] if weights[label_id] == numbers.zero else list(expansion)
    if symbols.has_complement:
        # A complement also matches symbols that the file mentions only on the other tape.
        for alternatives in symbol_words.values():
            for words in alternatives:
                for alphabet, word in zip(symbols.alphabets, words, strict=True):
                    alphabet.update(word)

    type_, letters_by_tape = _choose_type_and_letters(numbers, symbols)
    letter_words = {
        label_id: [_to_letters(words, letters_by_tape) for words in alternatives]
        for label_id, alternatives in symbol_words.items()
    }
    return _make_document(fa_term, type_, letter_words, weights)


def _read_labels(fa_term: FaTerm, shape: LabelShape, symbols: SymbolTable) -> dict[int, _Label]:
    labels = {}
    for _, term, _, offset in fa_term.transitions:
        if id(term) not in labels:
            tape_terms, weight = shape.split_label(term, offset)
            predicates_by_tape = [
                symbols.read_predicates(tape_term, tape, offset)
                for tape, tape_term in enumerate(tape_terms)
            ]
            labels[id(term)] = _Label(predicates_by_tape, weight, offset)
    return labels


def _choose_semiring(
    shape: LabelShape, options: ReadOptions, labels: list[_Label]
) -> NumericalSemiring:
    """Weights are real numbers, unless they are all integers and a float would change one."""
    if not shape.weighted:
        if "weights" in options:
            note(f"the file has no weights, so {option('weights')} has no effect")
        return semiring_named(None)
    if "weights" not in options:
        note(f"the weights are read as tropical; {option('weights')} names another semiring")
    reals = semiring_named(options.get("weights", "tropical"))
    for _, weight, offset in labels:
        if type(weight) is int and (abs(weight) > 1e308 or float(weight) != weight):
            integers = numerical_semiring(NumberSet.Z, reals.operations)
            if integers and not any(type(label.weight) is float for label in labels):
                return integers
            message = f"the weight {show_term(weight)} has more digits than a real number keeps"
            raise error_at(offset, message, rule=NUMBER_TOO_LARGE)
    return reals


def _plan_expansions(
    fa_term: FaTerm, labels: dict[int, _Label], symbols: SymbolTable
) -> dict[int, LabelExpansion]:
    """Check that the labels together do not stand for too many transitions, before any is made."""
    use_counts = Counter(id(transition.label) for transition in fa_term.transitions)
    expansions = {}
    total_cost = 0
    for label_id, label in labels.items():
        expansion = LabelExpansion(label.predicates_by_tape, symbols, label.offset)
        total_cost += use_counts[label_id] * expansion.cost(limits.MAX_EXPANSION)
        if total_cost > limits.MAX_EXPANSION:
            message = f"writing out in and not_in takes over {limits.MAX_EXPANSION:,} transitions"
            raise error_at(label.offset, message, rule=EXPANSION_TOO_LARGE)
        expansions[label_id] = expansion
    return expansions


def _note_complement(symbols: SymbolTable) -> None:
    known = sorted(symbols.unquoted_texts.values())
    examples = f" ({first_few(map(show_term, known))})" if known else ""
    note_finite_alphabet(
        f"not_in stands for any other symbol, and is written out over the "
        f"{format_count(len(known), 'known symbol')}{examples}"
    )


def _note_integers_beside_wildcards(symbols: SymbolTable) -> None:
    known = symbols.unquoted_texts
    if all(map(PLAIN_INTEGER.fullmatch, known)) and any(len(symbol) > 1 for symbol in known):
        note(
            "the integers became symbols, as the wildcards of not_in are, "
            "so a space between two of them is a symbol too"
        )


def _choose_type_and_letters(
    numbers: NumericalSemiring, symbols: SymbolTable
) -> tuple[SeriesSemiring, list[_LettersBySymbol]]:
    """Choose the automaton's type, and on each tape the letter that stands for each symbol."""
    letters_by_tape = [_choose_letters(alphabet, symbols) for alphabet in symbols.alphabets]
    tapes = list(
        type_over_symbols(numbers, [letters.values() for letters in letters_by_tape]).tapes
    )
    # A tape whose symbols are all integers gets a sort of numbers.
    for index, alphabet in enumerate(symbols.alphabets):
        if alphabet and all(map(PLAIN_INTEGER.fullmatch, alphabet)):
            are_single_digits = tapes[index].sorts == (Sort.LETTERS,)
            if are_single_digits:
                tapes[index] = tape_over((Sort.DIGITS,), tapes[index].letters)
            else:
                letters_by_tape[index] = {symbol: int(symbol) for symbol in alphabet}
                tapes[index] = tape_over((Sort.INTEGERS,), tuple(sorted(map(int, alphabet))))
    return SeriesSemiring(numbers, monoid_with_tapes(tuple(tapes))), letters_by_tape


def _choose_letters(alphabet: set[str], symbols: SymbolTable) -> _LettersBySymbol:
    """A letter is its symbol without quotes, unless two symbols would then be one letter."""
    # The identity symbol is in no predicate, so the table lacks it.
    texts = {symbol: symbols.unquoted_texts.get(symbol, symbol) for symbol in alphabet}
    text_counts = Counter(texts.values())
    repeated = [text for text, count in text_counts.items() if count > 1]
    if repeated:
        example = show_term(min(repeated))
        note(f"two symbols differ only in their quotes ({example}), so all keep them")
        return {symbol: symbol for symbol in alphabet}
    return dict(texts)


def _to_letters(words: SymbolWords, letters_by_tape: list[_LettersBySymbol]) -> Words:
    pairs = zip(words, letters_by_tape, strict=True)
    return tuple([tuple([letters[symbol] for symbol in word]) for word, letters in pairs])


def _make_document(
    fa_term: FaTerm,
    type_: SeriesSemiring,
    words_by_label: dict[int, list[Words]],
    weights_by_label: dict[int, object],
) -> Document:
    states = used_states(fa_term)
    index_of = {state: index for index, state in enumerate(states)}
    one = type_.numbers.one
    graph = Graph(
        type_,
        names=list(fa_term.state_names or map(str, states)),
        initial={index_of[state]: one for state in fa_term.starts},
        final={index_of[state]: one for state in fa_term.finals},
    )
    for source, label, target, _ in fa_term.transitions:
        label_id = id(label)
        weight = weights_by_label[label_id]
        for words in words_by_label[label_id]:
            _add_arc(graph, GraphArc(index_of[source], index_of[target], words, weight))
    for source, _, target, _ in fa_term.jumps:
        graph.arcs.append(GraphArc(index_of[source], index_of[target], graph.empty, one))
    automaton = automaton_from_graph(graph)
    for state, element in zip(states, automaton.states, strict=False):
        if state in fa_term.coordinates:
            x, y = fa_term.coordinates[state]
            element.geometric_data = StateGeometry(x=x, y=y)
    return as_document(automaton)


def _add_arc(graph: Graph, arc: GraphArc) -> None:
    """The identity symbol must stand opposite itself, so what is written before it gets an arc."""
    source, target, words, weight = arc
    if IDENTITY not in words[-1][1:]:
        graph.arcs.append(arc)
        return
    input_, output = words
    copy_index = output.index(IDENTITY)
    inner_state = graph.new_state()
    graph.arcs.append(GraphArc(source, inner_state, ((), output[:copy_index]), weight))
    rest = input_, output[copy_index:]
    graph.arcs.append(GraphArc(inner_state, target, rest, graph.type.numbers.one))
