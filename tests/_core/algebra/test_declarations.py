"""Every entry of the table of semirings, so that a new one is tested without writing a test.

The axioms and the declared properties are checked on samples. Brute force then uses nothing of an
entry but its two operations.
"""

import io
import pickle
import random
import warnings
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from itertools import product
from typing import get_args

import pytest
from lxml import etree

import fsmxml
from fsmxml import build
from fsmxml._core.algebra.declarations import SEMIRINGS
from fsmxml._core.algebra.semirings import numerical_semiring, parse_weight
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.io.options import Flavour
from fsmxml._core.io.registry import FORMATS
from fsmxml._toolkit.semantics.exact import to_exact
from tests._toolkit.formats.programs.compilers import Programs
from tests.support.outside import needs

TEXTS = ["0", "1", "2", "3", "7", "-1", "-2", "0.5", "0.25", "0.75", "-0.5", "1+2i", "0.5i"]
WORDS = ["".join(word) for length in range(5) for word in product("ab", repeat=length)]
STATES = range(4)


class Semiring:
    def __init__(self, key):
        self.key, self.operations, self.kind = key, SEMIRINGS[key], numerical_semiring(*key)
        found = [self.operations.zero, self.operations.one]
        for text in TEXTS:
            with suppress(InvalidValue):
                found.append(parse_weight(self.kind, text))
        self.samples = list(dict.fromkeys(found))
        self.nonzero = self.samples[1:]

    def about(self, weight):
        return pytest.approx(weight) if self.operations.rounds else weight

    def sum(self, terms):
        return reduce(self.operations.add, terms, self.operations.zero)

    def rows(self, seed):
        """Empty arcs make cycles only where going round adds nothing."""
        rng, laws = random.Random(seed), self.operations
        harmless = [
            k for k in self.nonzero if laws.idempotent and laws.add(laws.one, k) == laws.one
        ]
        rows = [(*rng.choices(STATES, k=2), x, rng.choice(self.nonzero)) for x in "aaabbb"]
        for _ in range(rng.choice([0, 2, 7])):
            ends = rng.sample(STATES, 2)
            pool = harmless if harmless and seed % 2 else self.nonzero
            rows.append((*(ends if pool is harmless else sorted(ends)), "", rng.choice(pool)))
        return rows

    def automaton(self, rows):
        builder = build.AutomatonBuilder(build.numerical(*self.key), build.letters("ab"))
        return builder.transitions(rows).initial(0).final(2).final(3, self.samples[-1]).build()

    def brute_force(self, rows, word, initial=None, final=None):
        """The sum over the paths on which no state comes twice between two letters."""
        laws = self.operations
        final = {2: laws.one, 3: self.samples[-1]} if final is None else final

        def onward(state, rest, seen):
            terms = [final[state]] if not rest and state in final else []
            for source, target, letter, weight in rows:
                if source == state and rest.startswith(letter) and (letter or target not in seen):
                    passed = {target} if letter else seen | {target}
                    terms.append(laws.multiply(weight, onward(target, rest[len(letter) :], passed)))
            return self.sum(terms)

        starts = {0: laws.one} if initial is None else initial
        return self.sum(laws.multiply(k, onward(q, word, {q})) for q, k in starts.items())

    def table(self, rows, words=WORDS[:15]):
        return {word: self.brute_force(rows, word) for word in words}


@pytest.fixture(params=SEMIRINGS, ids="-".join)
def s(request):
    return Semiring(request.param)


def test_the_axioms(s):
    zero, one, add, times = (
        s.operations.zero,
        s.operations.one,
        s.operations.add,
        s.operations.multiply,
    )
    assert zero != one
    for a, b, c in product(s.samples, repeat=3):
        assert (add(a, zero), times(a, one), times(a, zero)) == (a, a, zero)
        assert (add(a, b), times(a, b)) == (add(b, a), times(b, a))
        assert add(add(a, b), c) == s.about(add(a, add(b, c)))
        assert times(times(a, b), c) == s.about(times(a, times(b, c)))
        assert times(a, add(b, c)) == s.about(add(times(a, b), times(a, c)))
        for result in add(a, b), times(a, b):
            assert parse_weight(s.kind, s.kind.format(result)) == result


def test_a_star_is_the_sum_of_the_powers(s):
    for k in s.samples:
        sums, power = [s.operations.zero], s.operations.one
        for _ in range(120):
            sums.append(s.operations.add(sums[-1], power))
            power = s.operations.multiply(power, k)
        near = pytest.approx(complex(sums[-1]) if abs(sums[-1]) < 1e9 else sums[-1])
        if (star := s.operations.star(k)) is None:
            assert sums[-2] != near
        else:
            assert star == near


def test_the_declared_properties(s):
    laws = s.operations
    for a, b in product(s.samples, repeat=2):
        if laws.idempotent:
            assert laws.add(a, a) == a
        if laws.is_selective:
            assert laws.add(a, b) == min(a, b, key=laws.cost)
        if laws.cost and laws.positive:
            assert laws.cost(laws.add(a, b)) <= laws.cost(a)
        if laws.positive and a != laws.zero:
            assert laws.add(a, b) != laws.zero and (laws.multiply(a, b) == laws.zero) == (
                b == laws.zero
            )
        if laws.divide and laws.zero not in (a, b):
            assert laws.multiply(laws.divide(a, b), b) == s.about(a)
            assert laws.divide(laws.multiply(a, b), b) == s.about(a)
        if (prime := laws.characteristic) is not None:
            expected = [k % prime if prime else k for k in (a + b, a * b)]
            assert [laws.add(a, b), laws.multiply(a, b)] == expected
            assert all(prime % n for n in range(2, prime))
        if laws.exact_on:
            exact, x, y = SEMIRINGS[laws.exact_on, s.key[1]], to_exact(a), to_exact(b)
            assert (exact.add(x, y), exact.multiply(x, y)) == (
                to_exact(laws.add(a, b)),
                to_exact(laws.multiply(a, b)),
            )
        assert (laws.distance(a, b) == 0) == (a == b) and laws.distance(a, b) == laws.distance(b, a)
        for c in s.nonzero:
            assert (
                laws.distance(laws.multiply(a, c), laws.multiply(b, c))
                <= laws.distance(a, b) + 1e-9
            )
        if laws.part_of:
            whole = SEMIRINGS[laws.part_of, s.key[1]]
            assert (whole.add(a, b), whole.multiply(a, b)) == (laws.add(a, b), laws.multiply(a, b))
    assert pickle.loads(pickle.dumps(laws)) is laws


def test_what_is_not_declared_to_round_is_exact(s):
    awkward = list(s.nonzero)
    for text in "0.1", "0.2", "0.3", "0.7", "1" + "0" * 17:
        with suppress(InvalidValue):
            awkward.append(parse_weight(s.kind, text))
    is_exact = all(
        operation(operation(a, b), c) == operation(a, operation(b, c))
        for a, b, c in product(awkward, repeat=3)
        for operation in (s.operations.add, s.operations.multiply)
    )
    assert is_exact or s.operations.rounds


@pytest.mark.parametrize("seed", range(6))
def test_evaluate_and_words(s, seed):
    table, a = s.table(rows := s.rows(seed)), s.automaton(rows)
    for form in a, fsmxml.to_expression(a):
        evaluator = fsmxml.Evaluator(form)
        assert {word: evaluator(word) for word in table} == s.about(table)
    listed = {"".join(word): weight for (word,), weight in fsmxml.words(a, 3)}
    assert list(listed) == [word for word, weight in table.items() if weight != s.operations.zero]
    assert listed == s.about({word: table[word] for word in listed})


@pytest.mark.parametrize("seed", range(6))
def test_compare(s, seed):
    rows = s.rows(seed)
    assert fsmxml.compare(s.automaton(rows), s.automaton(rows))
    for other in (
        rows[::-1],
        rows[1:],
        [(*rows[0][:3], s.nonzero[seed % len(s.nonzero)]), *rows[1:]],
    ):
        found = fsmxml.compare(s.automaton(rows), s.automaton(other), budget=4000)
        first, second = s.table(rows), s.table(other)
        differing = [word for word in first if first[word] != s.about(second[word])]
        if found.equal is False:
            word = "".join(*found.witness)
            x, y = (s.brute_force(each, word) for each in (rows, other))
            assert x != y and found.weights == s.about((x, y))
            assert len(word) <= min(map(len, differing), default=len(word))
        else:
            assert not differing
            assert found.equal or not (s.operations.in_exact_field or s.operations.is_boolean)


EXPORTS = [{"format": each.name} for each in FORMATS if each.read and each.write]
EXPORTS += [{"format": "att", "flavour": each} for each in get_args(Flavour)]
EXPORTS += [{"format": "xml", "dialect": each} for each in ("2008", "0.4")]


@pytest.mark.parametrize("options", EXPORTS, ids=lambda each: "-".join(each.values()))
def test_an_export_keeps_the_weights_or_is_refused(s, options):
    if options["format"] == "fst":
        pytest.importorskip("pynini")
    for rows in s.rows(0), s.rows(1):
        data = io.BytesIO()
        reading = {k: v for k, v in options.items() if k != "dialect"}
        if s.operations.kind and options["format"] == "att":
            reading["weights"] = s.operations.kind
        with warnings.catch_warnings(action="ignore", category=fsmxml.ConversionWarning):
            try:
                fsmxml.dump(s.automaton(rows), data, **options)
            except fsmxml.ConversionError:
                assert options not in ({"format": "xml"}, {"format": "json"})
                assert not s.operations.is_boolean or options.get("flavour") == "lttoolbox"
                continue
            (back,) = fsmxml.loads(data.getvalue(), **reading).items
        evaluator, numbers = fsmxml.Evaluator(back), fsmxml.view(back).semiring
        for word, weight in s.table(rows).items():
            if s.operations.is_boolean:  # some tools give every machine weights
                weight = numbers.one if weight else numbers.zero
            assert evaluator(word) == pytest.approx(weight), word


def test_graphml_has_the_paths(s):
    root = etree.fromstring(fsmxml.dumps(s.automaton(rows := s.rows(2)), format="graphml").encode())

    def data(element, name):
        texts = {
            each.get("key").partition("_")[2]: each.text for each in element.findall("{*}data")
        }
        if name == "label":
            return texts[name].strip("1")
        text = texts.get(f"{name}_text", texts.get(name, "")).replace("Infinity", "oo")
        return parse_weight(s.kind, text.removesuffix(".0")) if text else s.operations.zero

    edges = root.iter("{*}edge")
    written = [
        (e.get("source"), e.get("target"), data(e, "label"), data(e, "weight")) for e in edges
    ]
    ends = [
        {node.get("id"): data(node, name) for node in root.iter("{*}node")}
        for name in ("initial_weight", "final_weight")
    ]
    table = s.table(rows)
    assert {word: s.brute_force(written, word, *ends) for word in table} == s.about(table)


@needs("gcc")
def test_a_program_computes_the_weights_or_is_refused(s, tmp_path):
    table, a = s.table(rows := s.rows(1)), s.automaton(rows)
    if not s.operations.instructions:
        with pytest.raises(fsmxml.ConversionError, match="programs do not compute in"):
            fsmxml.dumps(a, format="c")
        return
    answers = Programs("c", {"a": a}, tmp_path).answers("a", list(table))
    assert [parse_weight(s.kind, text) for text in answers] == s.about(list(table.values()))


def test_a_set_has_only_the_operations_that_are_declared():
    for key in set(product(fsmxml.model.NumberSet, fsmxml.model.Operations)) - set(SEMIRINGS):
        with pytest.raises(fsmxml.ValidationError, match="is not defined on"):
            build.numerical(*key)


def test_an_integer_quotient_is_exact():
    assert SEMIRINGS["Z", "classical"].divide(10**30 + 1, 3) == Fraction(10**30 + 1, 3)
