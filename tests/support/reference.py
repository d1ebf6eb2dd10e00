"""Weights from the definitions, as slowly and plainly as they can be computed.

A series is a dict from tuples of words to weights, cut off at a total length. The tapes of series
weights are further tapes. Nothing here comes from the package but the classes.
"""

import math
import operator
from fractions import Fraction

from fsmxml import model as m


class Undefined(Exception):
    """A star does not exist."""


def _geometric(k):
    return 1 / (1 - k) if abs(k) < 1 else None


def _log_sum(a, b):
    return -math.log(math.exp(-a) + math.exp(-b)) if math.inf not in (a, b) else min(a, b)


def _laws(semiring):
    """Zero, one, sum, product and star."""
    return {
        "classical": (0, 1, max, min, lambda k: 1)
        if semiring.set == "B"
        else (0, 1, operator.add, operator.mul, lambda k: _geometric(k) if k else 1),
        "field": (0, 1, operator.xor, min, lambda k: None if k else 1),
        "minPlus": (math.inf, 0, min, operator.add, lambda k: 0 if k >= 0 else None),
        "maxPlus": (-math.inf, 0, max, operator.add, lambda k: 0 if k <= 0 else None),
        "minMax": (
            math.inf,
            (least := 0 if semiring.set == "N" else -math.inf),
            min,
            max,
            lambda k: least,
        ),
        "log": (
            math.inf,
            0,
            _log_sum,
            operator.add,
            lambda k: math.log(1 - math.exp(-k)) if k > 0 else None,
        ),
    }[semiring.operations]


def _free(monoid):
    if monoid.type == "free":
        return [monoid]
    return [tape for factor in monoid.factors for tape in _free(factor)]


def _letter(generator):
    return generator.value or tuple(each.value for each in generator.components)


def _words(element, monoid):
    if isinstance(element, m.One):
        return ((),) * len(_free(monoid))
    if monoid.type == "free":
        return (tuple(map(_letter, element.items)),)
    return sum(map(_words, element.items, monoid.factors), ())


class Reference:
    def __init__(self, value_type, length, laws=None):
        self.length = length
        self.levels = [value_type]
        while self.levels[-1].semiring.type == "series":
            self.levels.append(self.levels[-1].semiring)
        self.numbers = self.levels[-1].semiring
        self.zero, self.one, self.plus, self.times, self.star = laws or _laws(self.numbers)
        tapes = [tape for level in self.levels for tape in _free(level.monoid)]
        self.alphabets = [[_letter(each) for each in tape.generators] for tape in tapes]
        self.empty = ((),) * len(tapes)

    def add(self, *series):
        total = {}
        for words, weight in (item for each in series for item in each.items()):
            total[words] = self.plus(total.get(words, self.zero), weight)
        return {words: weight for words, weight in total.items() if weight != self.zero}

    def multiply(self, left, right):
        return self.add(
            *(
                {tuple(map(operator.add, u, v)): self.times(j, k)}
                for u, j in left.items()
                for v, k in right.items()
                if sum(map(len, u + v)) <= self.length
            )
        )

    def expression(self, node, level=0):
        match node:
            case m.Zero():
                return {}
            case m.One() | m.MonElmt():
                before = sum(len(_free(each.monoid)) for each in self.levels[:level])
                own = _words(node, self.levels[level].monoid)
                return {self.empty[:before] + own + self.empty[before + len(own) :]: self.one}
            case m.Sum():
                return self.add(*(self.expression(each, level) for each in node.operands))
            case m.Product():
                return self.multiply(*(self.expression(each, level) for each in node.operands))
            case m.LeftExtMul() | m.RightExtMul():
                pair = self._weight(node.weight, level), self.expression(node.operand, level)
                return self.multiply(*(pair if isinstance(node, m.LeftExtMul) else pair[::-1]))
        proper = self.expression(node.operand, level)
        if (constant := self.star(proper.pop(self.empty, self.zero))) is None:
            raise Undefined
        result = {}
        for _ in range(self.length + 1):  # E* = c*(1 + pE*), where E = c + p
            rest = self.add({self.empty: self.one}, self.multiply(proper, result))
            result = self.multiply({self.empty: constant}, rest)
        return result

    def _weight(self, weight, level):
        if weight.value is None:
            return self.expression(weight.expression, level + 1)
        return {self.empty: self.number(weight.value)}

    def number(self, text):
        kind = {"C": complex, "R": float, "Q": Fraction}.get(self.numbers.set, int)
        return kind(text.replace("i", "j"))

    def automaton(self, automaton):
        """The sum over all paths. No cycle may read only empty words."""

        def label(arrow):
            return self.expression(arrow.label.expression if arrow.label else m.One())

        steps = [(t.source, label(t), t.target) for t in automaton.transitions]
        ends = [(each.state, label(each)) for each in automaton.finals]
        paths = [(each.state, label(each)) for each in automaton.initials]
        total = {}
        while paths:
            done = (self.multiply(s, end) for p, s in paths for q, end in ends if p == q)
            total = self.add(total, *done)
            longer = {}
            for state, series in paths:
                for target, step in ((q, step) for p, step, q in steps if p == state):
                    longer[target] = self.add(longer.get(target, {}), self.multiply(series, step))
            paths = [(state, series) for state, series in longer.items() if series]
        if automaton.reading_dir == "right":
            return {tuple(word[::-1] for word in words): k for words, k in total.items()}
        return total
