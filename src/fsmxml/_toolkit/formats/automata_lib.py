"""To and from the NFA and the DFA of automata-lib."""

from collections.abc import Collection, Hashable, Sequence
from importlib import import_module
from typing import Any, TypeAlias

from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.quoting import quote, shorten
from fsmxml._core.rules.items import GivenItem, valid_item
from fsmxml._toolkit.formats.shared.exporting import symbol_of
from fsmxml._toolkit.formats.shared.graph_export import FormatCapabilities, export_graph
from fsmxml._toolkit.formats.shared.importing import semiring_named, type_over_symbols
from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, with_one_initial_state
from fsmxml.errors import ConversionError, UnavailableError
from fsmxml.model import Automaton

_AUTOMATA_LIB = FormatCapabilities("automata-lib", tapes=1, alphabets=(0,))

_NfaTransitions: TypeAlias = dict[str, dict[str, set[str]]]
"""The targets for each source and symbol, as automata-lib has them. The empty word is ""."""


def _import_library(module: str) -> Any:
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
    nfa_class = _import_library("fa.nfa").NFA
    dfa_class = _import_library("fa.dfa").DFA
    with collector_paused():
        graph = with_one_initial_state(export_graph(item, _AUTOMATA_LIB).graph)
        ids = graph.ids()
        transitions = _nfa_transitions(graph, ids)
        symbols = {symbol_of(letter) for tape in graph.type.tapes for letter in tape.letters}
        # An alphabet need not list its letters, so those on the arcs are added.
        symbols = symbols.union(*transitions.values()) - {""}
        (start,) = graph.initial
        common_arguments = {
            "states": set(ids),
            "input_symbols": symbols,
            "initial_state": ids[start],
            "final_states": {ids[state] for state in graph.final},
        }
        if dfa and _is_deterministic(transitions):
            dfa_transitions = {
                source: {symbol: target for symbol, (target,) in row.items()}
                for source, row in transitions.items()
            }
            is_partial = any(len(row) < len(symbols) for row in transitions.values())
            return dfa_class(
                transitions=dfa_transitions, allow_partial=is_partial, **common_arguments
            )
        nfa = nfa_class(transitions=transitions, **common_arguments)
    return dfa_class.from_nfa(nfa) if dfa else nfa


def _nfa_transitions(graph: Graph, ids: Sequence[str]) -> _NfaTransitions:
    transitions: _NfaTransitions = {state: {} for state in ids}
    for source, target, words, _ in graph.arcs:
        # The arc has at most one tape, and at most one letter on it.
        symbol = "".join(symbol_of(letter) for word in words for letter in word)
        transitions[ids[source]].setdefault(symbol, set()).add(ids[target])
    return transitions


def _is_deterministic(transitions: _NfaTransitions) -> bool:
    for row in transitions.values():
        for symbol, targets in row.items():
            if symbol == "" or len(targets) != 1:
                return False
    return True


def from_automata_lib(machine: Any) -> Automaton:
    """Return the Boolean automaton of an ``NFA`` or a ``DFA`` of automata-lib.

    The id of a state is its text, such as ``q0``, ``3`` or ``{p,q}``.

    Raises:
        ConversionError: The machine is inconsistent, or has symbols that FSM XML cannot hold.
        UnavailableError: automata-lib is not installed.
    """
    is_dfa = isinstance(machine, _import_library("fa.dfa").DFA)
    if not is_dfa and not isinstance(machine, _import_library("fa.nfa").NFA):
        raise TypeError(f"expected an NFA or a DFA of automata-lib, not {type(machine).__name__}")
    try:
        machine.validate()  # The library can be told to skip this check when it makes a machine.
    except _import_library("base.exceptions").AutomatonException as error:
        raise ConversionError(f"the machine is not valid: {shorten(str(error), 160)}") from None
    if is_dfa and "" in machine.input_symbols:
        raise ConversionError("the DFA has the empty string as a symbol, which no letter can be")
    symbols = machine.input_symbols - {""}
    _require_letters(symbols)
    # Sets have no order, so states and arcs are sorted, to give the same file every time.
    texts = {state: _state_text(state) for state in machine.states}
    states = sorted(texts, key=lambda state: (len(texts[state]), texts[state], repr(state)))
    number = {state: index for index, state in enumerate(states)}
    with collector_paused():
        arcs: list[GraphArc] = []
        for source in states:
            for symbol, destination in machine.transitions.get(source, {}).items():
                word = () if symbol == "" else (symbol,)
                targets = [destination] if is_dfa else destination
                for target in targets:
                    arcs.append(GraphArc(number[source], number[target], (word,), True))
        arcs.sort()
        finals = sorted(number[state] for state in machine.final_states)
        graph = Graph(
            type=type_over_symbols(semiring_named(None), [symbols]),
            names=_state_names([texts[state] for state in states]),
            initial={number[machine.initial_state]: True},
            final=dict.fromkeys(finals, True),
            arcs=arcs,
        )
        return automaton_from_graph(graph)


def _state_names(texts: list[str]) -> list[str | None]:
    """A state whose text is taken or cannot be an id gets None, and so a new id later."""
    names: list[str | None] = []
    taken = set()
    for text in texts:
        if text and text.isprintable() and text not in taken:
            names.append(text)
            taken.add(text)
        else:
            names.append(None)
    return names


def _require_letters(symbols: Collection[object]) -> None:
    if all(type(symbol) is int for symbol in symbols):
        return
    for symbol in symbols:
        if not isinstance(symbol, str):
            raise ConversionError(
                f"the symbol {shorten(repr(symbol))} is not a str; "
                "the letters of an alphabet are all str or all int"
            )
        try:
            check_characters(symbol)
        except InvalidValue as invalid:
            raise ConversionError(f"the symbol {quote(symbol)} {invalid.reason}") from None


def _state_text(state: Hashable) -> str:
    """A set of states is written ``{p,q}``, and a tuple ``(p,q)``."""
    if isinstance(state, frozenset):
        return "{" + ",".join(sorted(map(_state_text, state))) + "}"
    if isinstance(state, tuple):
        return "(" + ",".join(map(_state_text, state)) + ")"
    return str(state)
