"""Brings an automaton or an expression into a form that 0.4 has, with the same behaviour."""

from typing import NamedTuple

from fsmxml._core.algebra.monoids import Tape, element_of, words_of
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import listing, quote
from fsmxml._core.expressions.operators import has_node
from fsmxml._core.expressions.trees import fitted
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._core.rules.objects import check_object
from fsmxml._toolkit.formats.old_xml.omissions import TARGET, Omissions
from fsmxml._toolkit.formats.old_xml.vocabulary import OPERATION_NAMES, SET_NAMES
from fsmxml._toolkit.formats.shared.exporting import require_tapes
from fsmxml._toolkit.semantics.operations.equivalents import letterize
from fsmxml._toolkit.semantics.operations.forms import product_form
from fsmxml._toolkit.semantics.operations.reversal import read_from_the_left
from fsmxml.errors import ConversionError, EvaluationError
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Expression,
    Final,
    Initial,
    Label,
    LeftExtMul,
    MonElmt,
    One,
    Product,
    RegExp,
    RightExtMul,
    State,
    States,
    Transition,
    Transitions,
)


class Sides(NamedTuple):
    """A label as 0.4 has it: a number, times an expression for each tape."""

    weight: str | None
    first: Expression
    second: Expression = One()


def restated(item: Item, omissions: Omissions) -> tuple[Automaton, dict[Label | None, Sides]]:
    """The automaton to write, and the sides of each of its labels. Raises ConversionError."""
    type_ = type_of(item.value_type)
    _require_fit(type_)
    automaton = _automaton_for(item) if isinstance(item, RegExp) else item
    if isinstance(type_.semiring, SeriesSemiring) and len(type_.semiring.all_tapes) > 1:
        automaton = product_form(automaton)  # both tapes are in the weights, over the unit monoid
    if reads_from_right(automaton):
        note(f"{TARGET} reads from the left, so the automaton is written reversed")
        if any(each.geometric_data for each in automaton.structure.transitions.items):
            omissions.add("the geometry of reversed arrows")
        automaton = read_from_the_left(automaton)
    if automaton is not item and check_object(automaton, rules=False).failed:
        raise ConversionError(f"in {TARGET}, an expression would nest too deeply")
    if (sides := _all_sides(automaton)) is None:
        try:
            automaton = letterize(automaton)
        except EvaluationError as error:
            raise ConversionError(f"{TARGET} needs the tapes apart, but {error}") from None
        note(f"{TARGET} needs the tapes apart, so each transition is given one letter per tape")
        sides = _all_sides(automaton)
        assert sides is not None
    return automaton, sides


def _require_fit(type_: SeriesSemiring) -> None:
    require_tapes(type_, 2, TARGET)
    numbers = type_.numbers
    for token, what, known in (
        (numbers.set, "the set", SET_NAMES),
        (numbers.operations, "the operations", OPERATION_NAMES),
    ):
        if token not in known:
            raise ConversionError(f"{TARGET} lacks {what} {token}; it has {listing(known, 'and')}")
    for tape in type_.all_tapes:
        _require_letters(tape)


def _require_letters(tape: Tape) -> None:
    if not tape.is_listed:
        raise ConversionError(f"{TARGET} lists every alphabet, and the letters here are not listed")
    if len(tape.sorts) > 2:
        raise ConversionError(f"{TARGET} has pairs as letters, and no longer tuples")
    for letter in tape.letters:
        for text in map(str, letter if isinstance(letter, tuple) else [letter]):
            if len(text) != 1:
                message = f"a letter of {TARGET} is one character, and {quote(text)} is not"
                raise ConversionError(message)


def _automaton_for(expression: RegExp) -> Automaton:
    note(f"{TARGET} has only automata, so the expression becomes the label of one transition")
    arc = Transition(
        source="s0", target="s1", label=Label(expression=fitted(expression.expression))
    )
    return Automaton(
        name=expression.name,
        value_type=expression.value_type,
        structure=AutomatonStruct(
            states=States(items=[State(id="s0"), State(id="s1")]),
            transitions=Transitions(items=[arc, Initial(state="s0"), Final(state="s1")]),
        ),
    )


def _all_sides(automaton: Automaton) -> dict[Label | None, Sides] | None:
    type_ = type_of(automaton.value_type)
    found: dict[Label | None, Sides] = {None: Sides(None, One())}
    for arrow in automaton.structure.transitions.items:
        if arrow.label not in found and arrow.label is not None:
            if (sides := _sides(arrow.label.expression, type_)) is None:
                return None
            found[arrow.label] = sides
    return found


def _sides(body: Expression, type_: SeriesSemiring) -> Sides | None:
    weight = None
    if isinstance(body, LeftExtMul | RightExtMul):  # a weight commutes with words
        weight, body = body.weight, body.operand
    if isinstance(type_.semiring, SeriesSemiring):
        if has_node(body, lambda node: isinstance(node, LeftExtMul | RightExtMul)):
            return None
        return Sides(None, body, (weight and weight.expression) or One())
    number = weight.value if weight else None
    if len(type_.tapes) < 2:
        return Sides(number, body)
    if isinstance(body, MonElmt):
        first, second = words_of(type_.monoid, body)
        return Sides(
            number, element_of(type_.monoid, (first, ())), element_of(type_.monoid, ((), second))
        )
    options: list[tuple[Expression, Expression]] = [(body, One()), (One(), body)]
    if isinstance(body, Product):
        options.append((body.operands[0], body.operands[1]))
    for left, right in options:
        if _is_silent(left, 1, type_) and _is_silent(right, 0, type_):
            return Sides(number, left, right)
    return None


def _is_silent(root: Expression, tape: int, type_: SeriesSemiring) -> bool:
    return not has_node(root, lambda x: isinstance(x, MonElmt) and words_of(type_.monoid, x)[tape])
