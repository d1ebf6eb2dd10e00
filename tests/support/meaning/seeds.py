"""Small documents of several shapes, each of which can be filled in for any value type."""

from collections.abc import Callable
from contextlib import suppress
from functools import reduce
from typing import NamedTuple

from fsmxml import build
from fsmxml import model as m
from fsmxml._core.algebra.monoids import element_of
from fsmxml._core.algebra.semirings import SeriesSemiring, parse_weight
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.lexical import InvalidValue

_WEIGHT_TEXTS = ("2", "3", "-2", "0.75", "0.5", "0.25", "0.5i")


def letters_of(sorts):
    """Letters for a tape. If they can be, the last three are 1, 2 and 12, which run together."""
    columns = []
    for sort in sorts:
        column = []
        for text in (*SORTS[sort].examples, "1", "2", "12"):
            with suppress(InvalidValue):
                column.append(SORTS[sort].parse(text))
        columns.append(list(dict.fromkeys(column)))
    if len(sorts) == 1:
        return columns[0]
    return list(zip(*columns, strict=False))


def _weights_of(numbers):
    """Weights other than zero. Those that have zero as a power come first, and one comes last."""
    weights = []
    for text in _WEIGHT_TEXTS:
        with suppress(InvalidValue):
            weights.append(parse_weight(numbers, text))
    weights = [weight for weight in weights if weight not in (numbers.zero, numbers.one)]
    weights.sort(key=lambda weight: reduce(numbers.multiply, [weight] * 8) != numbers.zero)
    return [*weights, numbers.one]


class Terms:
    """Makes the expressions of one type. Letters and weights are given by their positions."""

    def __init__(self, type_):
        self.type = type_
        self._alphabets = [tape.letters or letters_of(tape.sorts) for tape in type_.tapes]

    def word(self, *positions):
        """These letters on the first tape. If there is just one, the other tapes get one too."""
        words = []
        for tape, alphabet in enumerate(self._alphabets):
            if tape == 0 or len(positions) == 1:
                words.append(tuple(alphabet[(each + tape) % len(alphabet)] for each in positions))
            else:
                words.append(())
        return element_of(self.type.monoid, tuple(words))

    def weight(self, position):
        if isinstance(self.type.semiring, SeriesSemiring):
            inner = Terms(self.type.semiring)
            return m.Weight(expression=inner.times(position, inner.word(position)))
        weights = _weights_of(self.type.numbers)
        return m.Weight(value=self.type.numbers.format(weights[position % len(weights)]))

    def times(self, position, operand):
        return m.LeftExtMul(weight=self.weight(position), operand=operand)


def _automaton(value_type, ids, arrows, **fields):
    states = [
        m.State(id=id, geometric_data=m.StateGeometry(x=150.0 * index, y=90.0 * (index % 2)))
        for index, id in enumerate(ids)
    ]
    structure = m.AutomatonStruct(
        states=m.States(items=states), transitions=m.Transitions(items=arrows)
    )
    return m.Automaton(value_type=value_type, structure=structure, **fields)


def _transition(source, target, expression, **fields):
    return m.Transition(
        source=source, target=target, label=m.Label(expression=expression), **fields
    )


def lexicon(value_type, terms, first_word):
    """Many plain transitions that share one label, as the short cuts need."""
    label = m.Label(expression=terms.word(0))
    arrows = [m.Transition(source=p, target=q, label=label) for p, q in ["pq", "qr", "pr"] * 5]
    return _automaton(value_type, "pqr", [m.Initial(state="p"), *arrows, m.Final(state="r")])


def automaton(value_type, terms, first_word, **fields):
    """Every kind of arrow and of label. Every cycle has the first weight."""
    arrows = [
        m.Initial(state="p"),
        m.Initial(state="p", label=m.Label(expression=terms.times(1, m.One()))),
        m.Initial(state="q", label=m.Label(expression=terms.word(0))),
        _transition("p", "q", first_word),
        _transition("p", "q", terms.times(1, terms.word(-1))),
        _transition("q", "r", m.Sum(operands=(terms.word(1), m.Zero()))),
        _transition("p", "r", m.RightExtMul(weight=terms.weight(2), operand=m.One())),
        m.Final(state="q"),
        m.Final(state="r", label=m.Label(expression=terms.times(0, terms.word(1)))),
    ]
    if terms.type.tapes:
        star = m.Star(operand=terms.times(0, terms.word(0)))
        arrows.append(_transition("p", "r", m.Product(operands=(terms.word(1), star))))
        arrows.append(_transition("q", "q", terms.times(0, terms.word(1))))
    return _automaton(value_type, "pqr", arrows, **fields)


def from_right(value_type, terms, first_word):
    return automaton(value_type, terms, first_word, reading_dir=m.ReadingDir.RIGHT)


def drawn(value_type, terms, first_word):
    """Arrows that have geometry."""
    arrows = [
        m.Initial(state="p", geometric_data=m.InitialGeometry()),
        _transition("p", "q", first_word, geometric_data=m.TransitionGeometry()),
        _transition("q", "q", terms.word(0), geometric_data=m.TransitionGeometry()),
        m.Final(state="q", geometric_data=m.FinalGeometry()),
    ]
    return _automaton(value_type, "pq", arrows, reading_dir=m.ReadingDir.LEFT)


def expression(value_type, terms, first_word):
    star = m.Star(operand=terms.times(0, terms.word(0)))
    ending = m.Sum(operands=(first_word, terms.times(1, terms.word(-1))))
    body = m.TypedRegExp(expression=m.Product(operands=(star, ending)))
    return m.RegExp(value_type=value_type, typed_reg_exp=body)


class Seed(NamedTuple):
    shape: Callable
    value_type: m.ValueType

    def document(self, letters_joined=False):
        """With ``letters_joined``, a word such as 1, 2 gives way to a letter such as 12."""
        terms = Terms(type_of(self.value_type))
        first_word = terms.word(-1) if letters_joined else terms.word(-3, -2)
        return m.Document(items=[self.shape(self.value_type, terms, first_word)])


def _seed(shape, weights, monoid):
    return Seed(shape, build.value_type(weights, monoid))


_ABC = build.letters("abc")
_PAIRS = build.tuples("letters", "letters", alphabet=[("a", "x"), ("b", "x"), ("b", "y")])
SEEDS = {
    "lexicon": _seed(lexicon, build.N, _ABC),
    "acceptor": _seed(drawn, build.B, _ABC),
    "from-right": _seed(from_right, build.Z, _ABC),
    "expression": _seed(expression, build.Z, _ABC),
    "transducer": _seed(
        automaton, build.min_plus(build.Z), build.product(_ABC, build.letters("xy"))
    ),
    "series": _seed(automaton, build.series(build.N, build.letters("xy")), _ABC),
    "tuples": _seed(automaton, build.B, _PAIRS),
    "unit": _seed(automaton, build.Q, build.unit()),
}
