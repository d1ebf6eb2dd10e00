"""The parts of ``fa(Symbols,States,Starts,Finals,Transs,Jumps)``, which every format holds."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeGuard

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.notes import note
from fsmxml._toolkit.formats.fsa6.facts import COORDINATES_FACT
from fsmxml._toolkit.formats.fsa6.positions import error_at
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    Compound,
    PrologTerm,
    has_functor,
    is_number,
    show_term,
)

# A predicate module says what the labels of a tape mean. In the first of these two standard ones,
# a label may stand for a set of symbols. In the second, any term is just one symbol.
PREDICATE_MODULE = "fsa_preds"
FROZEN_MODULE = "fsa_frozen"

_COORDINATE_LIMIT = 1e15


class Move(NamedTuple):
    """A transition, or a jump, which is FSA6's epsilon transition and has the label ``[]``."""

    source: int
    label: PrologTerm
    target: int
    offset: int = 0


@dataclass
class FaTerm:
    """An automaton whose labels are still Prolog terms.

    Attributes:
        header: ``r(...)`` for a recognizer or ``t(...)`` for a transducer, with the predicate
            modules as its arguments. The ``old`` format has none.
        state_count: The number of states that the file declares. The ``old`` format has none.
        state_names: The name of each state, if the file does not number them.
        coordinates: The x and y of each state that has them.
    """

    header: Compound | None = None
    state_count: int | None = None
    starts: list[int] = field(default_factory=list)
    finals: list[int] = field(default_factory=list)
    transitions: list[Move] = field(default_factory=list)
    jumps: list[Move] = field(default_factory=list)
    state_names: list[str] | None = None
    coordinates: dict[int, tuple[float, float]] = field(default_factory=dict)


def fa_term_of_facts(facts: Iterable[Compound]) -> FaTerm:
    """Take apart the one ``fa`` fact and the facts with its coordinates. Raises FatalReadError."""
    automata = []
    coordinates = {}
    for fact in facts:
        if fact.name != COORDINATES_FACT:
            automata.append(fact)
        elif len(fact.args) >= 3:
            state, x, y = fact.args[:3]
            if type(state) is int and _is_coordinate(x) and _is_coordinate(y):
                coordinates[state] = x, y
    if not automata:
        raise error_at(0, "the file has no term fa(...)")
    if len(automata) > 1:
        raise error_at(automata[1].offset, "this is a second automaton, and an FSA6 file holds one")
    fa_term = _unpack_fa_fact(automata[0])
    fa_term.coordinates = coordinates
    return fa_term


def _is_coordinate(term: PrologTerm) -> TypeGuard[float]:
    return is_number(term) and abs(term) < _COORDINATE_LIMIT


def _unpack_fa_fact(fact: Compound) -> FaTerm:
    offset = fact.offset
    if len(fact.args) != 6:
        hint = "the term is fa(Symbols,States,Starts,Finals,Transitions,Jumps)"
        raise error_at(offset, f"fa takes 6 arguments, not {len(fact.args)}", hint)
    header, state_count, *lists = fact.args
    if not isinstance(header, Compound):
        message = f"the first argument of fa is r(...) or t(...), not {show_term(header)}"
        raise error_at(offset, message)
    starts, finals, transitions, jumps = (_require_list(term, offset) for term in lists)
    return FaTerm(
        header=header,
        state_count=_require_natural(state_count, offset, "the number of states"),
        starts=[_require_natural(state, offset, "a start state") for state in starts],
        finals=[_require_natural(state, offset, "a final state") for state in finals],
        transitions=[_unpack_transition(term, offset) for term in transitions],
        jumps=[_unpack_jump(term, offset) for term in jumps],
    )


def _unpack_transition(term: PrologTerm, fact_offset: int) -> Move:
    if not has_functor(term, "trans", 3):
        raise _wrong_term_error(term, "trans(State,Label,State)", fact_offset)
    source, label, target = term.args
    offset = term.offset
    return Move(_require_natural(source, offset), label, _require_natural(target, offset), offset)


def _unpack_jump(term: PrologTerm, fact_offset: int) -> Move:
    if not has_functor(term, "jump", 2):
        raise _wrong_term_error(term, "jump(State,State)", fact_offset)
    source, target = term.args
    offset = term.offset
    return Move(_require_natural(source, offset), [], _require_natural(target, offset), offset)


def _wrong_term_error(term: PrologTerm, expected: str, fact_offset: int) -> FatalReadError:
    offset = term.offset if isinstance(term, Compound) else fact_offset
    return error_at(offset, f"expected {expected}, not {show_term(term)}")


def _require_natural(term: PrologTerm, offset: int, description: str = "a state") -> int:
    if type(term) is not int or term < 0:
        raise error_at(offset, f"{description} is a number from 0 up, not {show_term(term)}")
    return term


def _require_list(term: PrologTerm, offset: int) -> list[PrologTerm]:
    if not isinstance(term, list):
        message = f"the last four arguments of fa are lists, and {show_term(term)} is not one"
        raise error_at(offset, message)
    return term


def used_states(fa_term: FaTerm) -> list[int]:
    """The states that the file mentions, in order. The declared number of states adds none."""
    states = {*fa_term.starts, *fa_term.finals}
    for moves in fa_term.transitions, fa_term.jumps:
        states.update([move.source for move in moves], [move.target for move in moves])
    if fa_term.state_count is not None and states and max(states) >= fa_term.state_count:
        note(
            f"the file uses state {show_term(max(states))}, though it gives the number of "
            f"states as {show_term(fa_term.state_count)}; every state that it uses is kept"
        )
    return sorted(states)
