"""The parts of ``fa(Symbols,States,Starts,Finals,Transs,Jumps)``, which every format holds."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from fsmxml._core.base.notes import note
from fsmxml._toolkit.formats.fsa6.facts import STATE_POSITION
from fsmxml._toolkit.formats.fsa6.positions import refusal_at
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    Compound,
    PrologTerm,
    has_form,
    is_number,
    shown_term,
)

PREDICATES, FROZEN = "fsa_preds", "fsa_frozen"  # the two standard predicate modules


class Move(NamedTuple):
    """A transition or a jump. A jump has the label ``[]``."""

    source: int
    label: PrologTerm
    target: int
    at: int = 0


@dataclass
class FaTerm:
    """An automaton whose labels are still terms. The ``old`` format has no header and no size."""

    header: Compound | None = None
    size: int | None = None
    starts: list[int] = field(default_factory=list)
    finals: list[int] = field(default_factory=list)
    transitions: list[Move] = field(default_factory=list)
    jumps: list[Move] = field(default_factory=list)
    names: list[str] | None = None  # of the states, where they are not numbers in the file
    positions: dict[int, tuple[float, float]] = field(default_factory=dict)


def natural(term: PrologTerm, at: int, what: str = "a state") -> int:
    if type(term) is not int or term < 0:
        raise refusal_at(at, f"{what} is a number from 0 up, not {shown_term(term)}")
    return term


def fa_term_of_facts(facts: Iterable[Compound]) -> FaTerm:
    """The parts of one ``fa`` fact and its layout. Raises FatalReadError."""
    found = []
    positions = {}
    for fact in facts:
        if fact.name != STATE_POSITION:
            found.append(fact)
        elif len(fact.args) >= 3:
            state, x, y = fact.args[:3]
            if type(state) is int and is_number(x) and is_number(y) and max(abs(x), abs(y)) < 1e15:
                positions[state] = x, y
    if not found:
        raise refusal_at(0, "the file has no term fa(...)")
    if len(found) > 1:
        raise refusal_at(found[1].at, "this is a second automaton, and an FSA6 file holds one")
    (fa,) = found
    if len(fa.args) != 6:
        hint = "the term is fa(Symbols,States,Starts,Finals,Transitions,Jumps)"
        raise refusal_at(fa.at, f"fa takes 6 arguments, not {len(fa.args)}", hint)
    header, size, *lists = fa.args
    if not isinstance(header, Compound):
        raise refusal_at(
            fa.at, f"the first argument of fa is r(...) or t(...), not {shown_term(header)}"
        )
    starts, finals, transitions, jumps = (_list(each, fa.at) for each in lists)
    return FaTerm(
        header,
        natural(size, fa.at, "the number of states"),
        [natural(state, fa.at, "a start state") for state in starts],
        [natural(state, fa.at, "a final state") for state in finals],
        [_move(each, "trans", 3, fa.at) for each in transitions],
        [_move(each, "jump", 2, fa.at) for each in jumps],
        positions=positions,
    )


def _list(term: PrologTerm, at: int) -> list[PrologTerm]:
    if not isinstance(term, list):
        raise refusal_at(
            at, f"the last four arguments of fa are lists, and {shown_term(term)} is not one"
        )
    return term


def _move(term: PrologTerm, name: str, arity: int, at: int) -> Move:
    if not has_form(term, name, arity):
        form = "trans(State,Label,State)" if name == "trans" else "jump(State,State)"
        at = term.at if isinstance(term, Compound) else at
        raise refusal_at(at, f"expected {form}, not {shown_term(term)}")
    _, args, at = term
    return Move(natural(args[0], at), args[1] if arity == 3 else [], natural(args[-1], at), at)


def states_of(fa_term: FaTerm) -> list[int]:
    """The states that the file mentions, in order. The declared number makes none."""
    states = {*fa_term.starts, *fa_term.finals}
    for moves in fa_term.transitions, fa_term.jumps:
        states.update([move.source for move in moves], [move.target for move in moves])
    if fa_term.size is not None and states and max(states) >= fa_term.size:
        note(
            f"the file uses state {shown_term(max(states))}, though it gives the number of "
            f"states as {shown_term(fa_term.size)}; every state that it uses is kept"
        )
    return sorted(states)
