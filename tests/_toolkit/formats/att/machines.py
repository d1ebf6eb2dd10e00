"""Small transducers, with their meaning worked out from the definition."""

import warnings
from itertools import product
from typing import NamedTuple

import pytest

import fsmxml
from fsmxml import build

LONGEST = 3


class Case(NamedTuple):
    """Arcs are (source, target, input, output, weight). Every cycle reads some input."""

    starts: dict
    arcs: list
    finals: dict

    @property
    def letters(self):
        return sorted({letter for arc in self.arcs for letter in arc[2]} | {"a"})

    @property
    def inputs(self):
        return ["".join(w) for n in range(LONGEST + 1) for w in product(self.letters, repeat=n)]

    def automaton(self, weighted=True):
        outputs = sorted({letter for arc in self.arcs for letter in arc[3]} | {"a"})
        builder = build.AutomatonBuilder(
            build.min_plus(build.R) if weighted else build.B,
            build.product(build.letters(self.letters), build.letters(outputs)),
        )
        for source, target, first, second, weight in self.arcs:
            builder.transition(source, target, (first, second), weight if weighted else None)
        for ends, mark in (self.starts, builder.initial), (self.finals, builder.final):
            for state, weight in ends.items():
                mark(state, weight if weighted else None)
        return builder.build()

    def meaning(self, weighted=True):
        """The least weight of a path, for each pair of words whose input is short."""
        best = {}
        paths = [(state, "", "", weight) for state, weight in self.starts.items()]
        for state, read, written, weight in paths:
            if state in self.finals:
                keep_least(best, read, written, (weight + self.finals[state]) * weighted)
            paths += [
                (target, read + first, written + second, weight + more)
                for source, target, first, second, more in self.arcs
                if source == state and len(read + first) <= LONGEST
            ]
        return best


CASES = {
    "cycle": Case({0: 0}, [(0, 1, "a", "x", 0.5), (1, 0, "b", "y", 1.25)], {1: 2}),
    "empty arcs from the start": Case(
        {0: 0},
        [(0, 1, "", "", 1), (0, 2, "", "x", 2), (1, 3, "a", "", 0), (2, 3, "b", "y", -1.5)],
        {3: 0},
    ),
    "start is not the first state": Case(
        {2: 0}, [(0, 1, "b", "y", 1), (2, 0, "a", "x", 2), (1, 2, "a", "z", 3)], {1: 0}
    ),
    "several weighted starts": Case(
        {0: 1, 1: 2.5}, [(0, 2, "a", "x", 0), (1, 2, "a", "x", -2), (1, 2, "b", "y", 0)], {2: 0.5}
    ),
    "words": Case({0: 0}, [(0, 1, "ab", "xyz", 3), (1, 1, "b", "", 1)], {1: 0}),
    "parallel arcs": Case({0: 0}, [(0, 1, "a", "x", 2), (0, 1, "a", "x", 1)], {1: 0}),
    "two weighted finals": Case({0: 0}, [(0, 1, "a", "x", 1), (1, 2, "b", "y", 1)], {1: 3, 2: 5}),
    "dead end": Case({0: 0}, [(0, 1, "a", "x", 1), (0, 2, "b", "y", 1)], {2: 0}),
    "space": Case({0: 0}, [(0, 1, "a", " ", 1), (1, 2, " ", " ", 0), (2, 3, "b", "y", 0)], {3: 0}),
    "digits": Case({0: 0}, [(0, 1, "0", "1", 1), (1, 1, "1", "0", 0)], {1: 0}),
    "empty word": Case({0: 0}, [], {0: 1.5}),
    "no final state": Case({0: 0}, [(0, 1, "a", "x", 1)], {}),
    "start without arcs": Case({2: 0}, [(0, 1, "a", "x", 1)], {1: 0}),
    "no state": Case({}, [], {}),
}


def cases(*without):
    return pytest.mark.parametrize(
        "case", [pytest.param(case, id=name) for name, case in CASES.items() if name not in without]
    )


def keep_least(best, first, second, weight):
    best[first, second] = min(weight, best.get((first, second), weight))


def assert_means(automaton, meaning, inputs):
    """Every input with every output of the meaning has its weight, or else zero."""
    evaluator, tapes = fsmxml.Evaluator(automaton), fsmxml.info(automaton).tapes
    for pair in product(inputs, {second for _, second in meaning} | {"", "a", "x"}):
        if tapes == 1 and pair[0] != pair[1]:
            assert pair not in meaning
            continue
        found = evaluator(*map(list, pair[:tapes]))
        found = {False: float("inf"), True: 0}[found] if isinstance(found, bool) else found
        assert found == pytest.approx(meaning.get(pair, float("inf"))), pair


def with_notes(function, *arguments, **options):
    """The result, and the notes as one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", fsmxml.ConversionWarning)
        result = function(*arguments, **options)
    return result, "\n".join(str(each.message) for each in caught)
