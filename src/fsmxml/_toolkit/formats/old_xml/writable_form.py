"""Brings an automaton or an expression into a form that 0.4 has, with the same behaviour."""

from typing import NamedTuple

from fsmxml._core.algebra.monoids import Tape, element_of, words_of
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.binding.further_meaning import refuse_further_meaning
from fsmxml._core.expressions.operators import has_node
from fsmxml._core.expressions.trees import fit_depth_limit
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._core.rules.objects import check_object
from fsmxml._toolkit.formats.old_xml.omissions import TARGET, Omissions
from fsmxml._toolkit.formats.old_xml.vocabulary import OPERATION_NAMES, SET_NAMES
from fsmxml._toolkit.formats.shared.exporting import require_tapes
from fsmxml._toolkit.semantics.operations.equivalents import letterize
from fsmxml._toolkit.semantics.operations.forms import product_form
from fsmxml._toolkit.semantics.operations.reversal import to_left_reading
from fsmxml._toolkit.semantics.operations.rewriting import with_basic_monoids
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


class SplitLabel(NamedTuple):
    """A label as 0.4 has it: a number, times an expression for each tape."""

    weight: str | None
    input: Expression
    output: Expression = One()


def make_writable(
    item: Item, omissions: Omissions
) -> tuple[Automaton, dict[Label | None, SplitLabel]]:
    """The automaton to write, and each of its labels split by tape. Raises ConversionError."""
    series = type_of(item.value_type)
    _require_supported_type(series)
    refuse_further_meaning(item, TARGET)
    item = with_basic_monoids(item)
    automaton = _automaton_for_expression(item) if isinstance(item, RegExp) else item
    if isinstance(series.semiring, SeriesSemiring) and len(series.semiring.all_tapes) > 1:
        # The monoid is the unit monoid, and both tapes are in the weights.
        automaton = product_form(automaton)
    if reads_from_right(automaton):
        note(f"{TARGET} reads from the left, so the automaton is written reversed")
        if any(arrow.geometric_data for arrow in automaton.structure.transitions.items):
            omissions.add("the geometry of reversed arrows")
        automaton = to_left_reading(automaton)
    if automaton is not item and check_object(automaton, rules=False).failed:
        raise ConversionError(f"in {TARGET}, an expression would nest too deeply")

    split_labels = _split_all_labels(automaton)
    if split_labels is None:
        try:
            automaton = letterize(automaton)
        except EvaluationError as error:
            raise ConversionError(f"{TARGET} needs the tapes apart, but {error}") from None
        note(f"{TARGET} needs the tapes apart, so each transition is given one letter per tape")
        split_labels = _split_all_labels(automaton)
        assert split_labels is not None
    return automaton, split_labels


def _require_supported_type(series: SeriesSemiring) -> None:
    require_tapes(series, 2, TARGET)
    _require_token(series.numbers.set, "the set", SET_NAMES)
    _require_token(series.numbers.operations, "the operations", OPERATION_NAMES)
    for tape in series.all_tapes:
        _require_supported_letters(tape)


def _require_token(token: str, noun: str, supported: tuple[str, ...]) -> None:
    if token not in supported:
        raise ConversionError(
            f"{TARGET} lacks {noun} {token}; it has {format_list(supported, 'and')}"
        )


def _require_supported_letters(tape: Tape) -> None:
    if not tape.is_listed:
        raise ConversionError(f"{TARGET} lists every alphabet, and the letters here are not listed")
    if len(tape.sorts) > 2:
        raise ConversionError(f"{TARGET} has pairs as letters, and no longer tuples")
    for letter in tape.letters:
        components = letter if isinstance(letter, tuple) else (letter,)
        for text in map(str, components):
            if len(text) != 1:
                message = f"a letter of {TARGET} is one character, and {quote(text)} is not"
                raise ConversionError(message)


def _automaton_for_expression(expression: RegExp) -> Automaton:
    note(f"{TARGET} has only automata, so the expression becomes the label of one transition")
    label = Label(expression=fit_depth_limit(expression.expression))
    transition = Transition(source="s0", target="s1", label=label)
    return Automaton(
        name=expression.name,
        value_type=expression.value_type,
        structure=AutomatonStruct(
            states=States(items=[State(id="s0"), State(id="s1")]),
            transitions=Transitions(items=[transition, Initial(state="s0"), Final(state="s1")]),
        ),
    )


def _split_all_labels(automaton: Automaton) -> dict[Label | None, SplitLabel] | None:
    """None if the tapes of some label cannot be taken apart."""
    series = type_of(automaton.value_type)
    split_labels: dict[Label | None, SplitLabel] = {None: SplitLabel(None, One())}
    for arrow in automaton.structure.transitions.items:
        if arrow.label is not None and arrow.label not in split_labels:
            split_label = _split_label(arrow.label.expression, series)
            if split_label is None:
                return None
            split_labels[arrow.label] = split_label
    return split_labels


def _split_label(expression: Expression, series: SeriesSemiring) -> SplitLabel | None:
    weight = None
    # A weight commutes with words, so its side does not matter.
    if isinstance(expression, LeftExtMul | RightExtMul):
        weight = expression.weight
        expression = expression.operand

    if isinstance(series.semiring, SeriesSemiring):
        # The weight is the output, so any further weight would mix the two tapes.
        if has_node(expression, lambda node: isinstance(node, LeftExtMul | RightExtMul)):
            return None
        if weight is None or weight.expression is None:
            return SplitLabel(None, expression)
        return SplitLabel(None, expression, weight.expression)

    number = weight.value if weight else None
    if len(series.tapes) < 2:
        return SplitLabel(number, expression)
    if isinstance(expression, MonElmt):
        input_word, output_word = words_of(series.monoid, expression)
        return SplitLabel(
            number,
            element_of(series.monoid, (input_word, ())),
            element_of(series.monoid, ((), output_word)),
        )
    candidates: list[tuple[Expression, Expression]] = [(expression, One()), (One(), expression)]
    if isinstance(expression, Product):
        candidates.append((expression.operands[0], expression.operands[1]))
    for input_side, output_side in candidates:
        if not _uses_tape(input_side, 1, series) and not _uses_tape(output_side, 0, series):
            return SplitLabel(number, input_side, output_side)
    return None


def _uses_tape(expression: Expression, tape: int, series: SeriesSemiring) -> bool:
    """Whether any word in the expression has a letter on this tape."""
    return has_node(
        expression, lambda node: isinstance(node, MonElmt) and words_of(series.monoid, node)[tape]
    )
