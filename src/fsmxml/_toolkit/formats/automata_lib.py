"""To and from the NFA and the DFA of automata-lib."""

from collections.abc import Collection, Hashable
from importlib import import_module
from typing import Any

from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.quoting import brief, quote
from fsmxml._core.rules.items import GivenItem, valid_item
from fsmxml._toolkit.formats.shared.exporting import symbol_of
from fsmxml._toolkit.formats.shared.importing import semiring_named, type_over
from fsmxml._toolkit.formats.shared.preamble import Capacity, export_of
from fsmxml._toolkit.semantics.graph.elements import assemble
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, with_one_start
from fsmxml.errors import ConversionError, UnavailableError
from fsmxml.model import Automaton

_LIBRARY = Capacity("automata-lib", tapes=1, alphabets=(0,))


def _library(module: str) -> Any:
    try:
        return import_module(f"automata.{module}")
    except ImportError:
        message = "this needs the extra `automata-lib`: pip install automata-lib"
        raise UnavailableError(message) from None


def to_automata_lib(item: GivenItem, *, dfa: bool = False) -> Any:
    """Return an automaton or an expression as an ``NFA`` of automata-lib.

    The states are the automaton's ids, and each letter is a str.

    Args:
        item: It has one tape, and no weights but Boolean ones.
        dfa: Give a ``DFA``. A deterministic automaton keeps its states, and the library
            determinizes any other.

    Raises:
        ConversionError: There are several tapes, or weights.
        UnavailableError: automata-lib is not installed.
    """
    item = valid_item(item)
    nfa_class, dfa_class = _library("fa.nfa").NFA, _library("fa.dfa").DFA
    with collector_paused():
        graph = with_one_start(export_of(item, _LIBRARY).graph)
        ids = graph.ids()
        symbols = {symbol_of(letter) for tape in graph.type.tapes for letter in tape.letters}
        moves: dict[str, dict[str, set[str]]] = {state: {} for state in ids}
        for source, target, words, _ in graph.arcs:
            symbol = "".join(symbol_of(letter) for word in words for letter in word)
            moves[ids[source]].setdefault(symbol, set()).add(ids[target])
        symbols = symbols.union(*moves.values()) - {""}  # an alphabet need not be listed
        parts = {
            "states": set(ids),
            "input_symbols": symbols,
            "initial_state": ids[next(iter(graph.initial))],
            "final_states": {ids[state] for state in graph.final},
        }
        rows = moves.values()
        if dfa and all(a and len(targets) == 1 for row in rows for a, targets in row.items()):
            steps = {p: {a: q for a, (q,) in row.items()} for p, row in moves.items()}
            is_partial = any(len(row) < len(symbols) for row in rows)
            return dfa_class(transitions=steps, allow_partial=is_partial, **parts)
        nfa = nfa_class(transitions=moves, **parts)
    return dfa_class.from_nfa(nfa) if dfa else nfa


def from_automata_lib(machine: Any) -> Automaton:
    """Return the Boolean automaton of an ``NFA`` or a ``DFA`` of automata-lib.

    The id of a state is its text, such as ``q0``, ``3`` or ``{p,q}``.

    Raises:
        ConversionError: The machine is inconsistent, or has symbols that FSM XML cannot hold.
        UnavailableError: automata-lib is not installed.
    """
    is_dfa = isinstance(machine, _library("fa.dfa").DFA)
    if not is_dfa and not isinstance(machine, _library("fa.nfa").NFA):
        raise TypeError(f"expected an NFA or a DFA of automata-lib, not {type(machine).__name__}")
    try:
        machine.validate()  # the library can be told to leave this out when it makes one
    except _library("base.exceptions").AutomatonException as error:
        raise ConversionError(f"the machine is not valid: {brief(str(error), 160)}") from None
    if is_dfa and "" in machine.input_symbols:
        raise ConversionError("the DFA has the empty string as a symbol, which no letter can be")
    symbols = machine.input_symbols - {""}
    _require_letters(symbols)
    # Sets have no order, so states and arcs are sorted, to give the same file every time.
    texts = {state: _text(state) for state in machine.states}
    states = sorted(texts, key=lambda state: (len(texts[state]), texts[state], repr(state)))
    number = {state: index for index, state in enumerate(states)}
    names: dict[str, int] = {}  # a state whose text is taken or cannot be an id gets a new one
    for index, state in enumerate(states):
        if texts[state].isprintable() and texts[state]:
            names.setdefault(texts[state], index)
    with collector_paused():
        arcs = sorted(
            GraphArc(number[source], number[target], (() if symbol == "" else (symbol,),), True)
            for source in states
            for symbol, targets in machine.transitions.get(source, {}).items()
            for target in ([targets] if is_dfa else targets)
        )
        return assemble(
            Graph(
                type_over(semiring_named(None), [symbols]),
                [texts[q] if names.get(texts[q]) == number[q] else None for q in states],
                {number[machine.initial_state]: True},
                dict.fromkeys(sorted(number[state] for state in machine.final_states), True),
                arcs,
            )
        )


def _require_letters(symbols: Collection[object]) -> None:
    if all(type(symbol) is int for symbol in symbols):
        return
    for symbol in symbols:
        if not isinstance(symbol, str):
            raise ConversionError(
                f"the symbol {brief(repr(symbol))} is not a str; "
                "the letters of an alphabet are all str or all int"
            )
        try:
            check_characters(symbol)
        except InvalidValue as unfit:
            raise ConversionError(f"the symbol {quote(symbol)} {unfit.reason}") from None


def _text(state: Hashable) -> str:
    if isinstance(state, frozenset):
        return f"{{{','.join(sorted(map(_text, state)))}}}"
    return f"({','.join(map(_text, state))})" if isinstance(state, tuple) else str(state)
