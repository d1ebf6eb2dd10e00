"""Many small seeded cases for each operation, against brute force."""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import pairwise, permutations, product

import pytest

import fsmxml
from fsmxml import build
from fsmxml._core.base import limits
from tests._toolkit.semantics.operations.strategies import (
    automaton,
    expression,
    length_of,
    pairs,
    table,
)
from tests.support.reference import Reference

COSTS, REAL_COSTS = build.min_plus(build.Z), build.min_plus(build.R)
PAIRS = [("a", "x"), ("a", ""), ("", "x"), ("b", "y"), ("a", "y"), ("b", ""), ("", "y")]


def rows_of(rng, labels, weights, size=4, count=6, acyclic=False):
    """Empty arcs make no cycle."""
    rows = [
        (*rng.choices(range(size), k=2), rng.choice(labels), rng.choice(weights))
        for _ in range(count)
    ]
    return [row for row in rows if row[0] < row[1] or (any(row[2]) and not acyclic)]


def assert_verdict(a, b, length, **options):
    found, first, second = fsmxml.compare(a, b, **options), table(a, length), table(b, length)
    differing = {words for words, _ in first.items() ^ second.items()}
    if differing:
        shortest = min(differing, key=lambda words: (length_of(words), words))
        assert found.witness in differing and length_of(found.witness) == length_of(shortest)
    else:
        assert found.equal is not False or length_of(found.witness) > length
    return found


def test_ambiguity_against_the_number_of_paths():
    verdicts = Counter()
    for rng in map(random.Random, range(150)):
        rows = rows_of(rng, ["a", "b", "a", ""], [1], size=5, count=rng.randint(4, 8))
        a = automaton(
            build.N, rows, rng.sample(range(5), rng.randint(1, 2)), rng.sample(range(5), 2)
        )
        counts = (weight for _, weight in fsmxml.words(a, 8))
        verdicts[expected := all(count == 1 for count in counts)] += 1
        assert fsmxml.is_unambiguous(a) is expected
    assert min(verdicts.values()) > 30


@pytest.mark.parametrize("label", ["1+1", "(1+1)a", "1*", "(a+1)(b+1)+1"])
def test_several_ways_through_the_constant_of_a_label(label):
    assert not fsmxml.is_unambiguous(automaton(build.B, [(0, 1, build.parse(label))], final=[1]))


@pytest.mark.parametrize("weights", [COSTS, build.Z, build.B])
def test_deterministic_automata_with_one_arc_changed(weights):
    for rng in map(random.Random, range(40)):
        values = [True] if weights is build.B else [1, 2, -1]
        rows = [(p, rng.randrange(4), x, rng.choice(values)) for p in range(4) for x in "ba"]
        rows = rng.sample(rows, 6)
        # A copy with its states in another order, and one arc that leads elsewhere.
        other = [
            (*row[:1], rng.randrange(4), *row[2:]) if n == 3 else row for n, row in enumerate(rows)
        ][::-1]
        a, b = (automaton(weights, each, [rows[0][0]], [1, 2]) for each in (rows, other))
        found = assert_verdict(a, b, 6)
        differing = [w for w, _ in table(a, 6).items() ^ table(b, 6).items()]
        assert found.equal is not None
        assert not differing or found.witness == min(differing, key=lambda w: (length_of(w), w))


@pytest.mark.parametrize("weights", [build.B, build.N, COSTS])
def test_finite_transducers_whose_outputs_are_moved(weights):
    """Each arc writes first and reads then, so no two paths keep in step."""
    for rng in map(random.Random, range(40)):
        rows = rows_of(rng, PAIRS, [1] if weights is build.B else [1, 2], count=14, acyclic=True)
        moved = [
            x
            for n, (p, q, (u, v), k) in enumerate(rows, 10)
            for x in ((p, n, ("", v), k), (n, q, (u, "")))
        ]
        a, b, c = (
            automaton(weights, each, final=[2, 3], monoid=pairs())
            for each in (rows, moved, moved[:-1])
        )
        assert fsmxml.compare(a, b)
        assert assert_verdict(a, c, 6).equal is (table(a, 6) == table(c, 6))
        assert assert_verdict(c, a, 6).equal is not None


def test_weighted_functions_with_a_delay_and_rounded_weights():
    a = expression(REAL_COSTS, "({1}(a,x))*", pairs())
    for weight, default, tolerant in (
        ("1.00001", False, True),
        ("1.01", False, False),
        ("1.0000000000001", None, True),
    ):
        b = expression(REAL_COSTS, f"1+{{1}}(a,1)({{{weight}}}(a,x))*(1,x)", pairs())
        assert fsmxml.compare(a, b, budget=20_000).equal is default
        assert fsmxml.compare(a, b, budget=20_000, tolerance=1e-4).equal is tolerant


def test_how_far_an_undecided_search_has_come():
    a, b = (expression(build.N, text, pairs()) for text in ("(a,1)*(1,x)*", "(1,x)*(a,1)*"))
    reached = int(fsmxml.compare(a, b, budget=9000).reason.split()[5])
    for length, is_found in (reached - 2, True), (reached + 3, False):
        c = expression(build.N, f"(1,x)*(a,1)*+({'a' * length},1)", pairs())
        assert (fsmxml.compare(a, c, budget=9000).equal is False) is is_found
    assert fsmxml.compare(a, b, budget=1).reason == "there is no proof within 1 step"


@pytest.mark.parametrize(
    ("weights", "first", "second"),
    [
        # Each turn of the loop on one branch costs more, though never much.
        (REAL_COSTS, "({1}a)*b+({2}a)*(a+b)", "({1.0003}a)*b+({2}a)*(a+b)"),
        (REAL_COSTS, "aaaa(({1}a)*b+({2}a)*a)", "aaaa(({1.00015}a)*b+({2}a)*a)"),
        (build.R, "aaa(({2}a)*+({-1}a)*b+(a)*)", "aaa(({2.0004}a)*+({-1}a)*b+(a)*)"),
        (build.R, "(a+{-1}b)*+a*", "(a+{-1.5}b)*+a*"),
        (REAL_COSTS, "1", "{0.00011}1"),
        (REAL_COSTS, "a", "{0.00011}a"),
    ],
)
def test_a_difference_just_past_the_tolerance_is_never_equal(weights, first, second):
    a, b = expression(weights, first), expression(weights, second)
    assert not fsmxml.compare(a, b, tolerance=1e-4, budget=30_000)
    assert not fsmxml.compare(b, a, tolerance=1e-4, budget=30_000)


@pytest.mark.parametrize("back", [[], [(30, 0, "", 5)]])
def test_small_differences_on_many_empty_arcs_add_up(back, monkeypatch):
    monkeypatch.setattr(
        "fsmxml._toolkit.semantics.algorithms.proofs._FEW_STEPS", -(10**6)
    )  # so they are not removed

    def chain(weight):
        rows = [(n, n + 1, "", weight) for n in range(30)] + [(30, 31, "a"), (30, 32, "a", 1)]
        return automaton(
            REAL_COSTS,
            [*rows, *back, (31, 31, "a", 2), (32, 32, "a", 1), (31, 31, "b"), (32, 32, "b", 1)],
            final=[31, 32],
        )

    assert fsmxml.compare(chain(1), chain(1.00001), tolerance=1e-4).equal is False
    assert back or fsmxml.compare(chain(1), chain(1.0000001), tolerance=1e-4)


def test_best_words_of_equal_weight_come_shortest_first():
    for rng in map(random.Random, range(40)):
        tapes = rng.choice([1, 2])
        rows = rows_of(rng, ["a", "b", "", "ab"] if tapes == 1 else PAIRS, [0, 0, 1], count=8)
        a = automaton(
            COSTS, rows, [0, 1], [1, 2, 3], build.letters("ab") if tapes == 1 else pairs()
        )
        found = list(fsmxml.words(a, 4, order="best"))
        assert sorted(found) == sorted(table(a, 4).items())
        assert found == sorted(found, key=lambda each: (each.weight, length_of(each.words)))


def test_words_on_the_arcs_of_an_automaton_that_reads_from_the_right():
    a = automaton(build.B, [(0, 1, "ab"), (1, 2, "b")], final=[2], reading_dir="right")
    assert [words for words, _ in fsmxml.words(a)] == [(("b", "b", "a"),)]
    assert [arc.words for arc in fsmxml.view(a).arcs] == [(("b", "a"),), (("b",),)]
    assert (fsmxml.info(a).reading_dir, fsmxml.info(automaton(build.B, [])).reading_dir) == (
        "right",
        "left",
    )


@pytest.mark.parametrize(
    ("initial", "final", "deterministic"),
    [("1", "1", True), ("(1,x)", "(1,x)", True), ("1", "1+(1,x)", False), ("(a,1)", "1", False)],
)
def test_determinism_with_words_on_the_ends(initial, final, deterministic):
    builder = build.AutomatonBuilder(build.B, pairs("a")).transition(0, 0, ("a", "x"))
    a = builder.initial(0, label=build.parse(initial)).final(0, label=build.parse(final)).build()
    info = fsmxml.info(a)
    assert (info.deterministic, info.complete, info.has_empty_transitions) == (
        deterministic,
        True,
        False,
    )


def test_properties_at_their_edges():
    graph = fsmxml.info(automaton(build.B, [(0, 0, "")], monoid=build.unit()))
    assert (graph.deterministic, graph.complete, graph.has_empty_transitions) == (False, True, True)
    for label in "aa", "", build.parse("a.a*"):
        assert not fsmxml.is_complete(
            automaton(build.B, [(0, 0, label)], monoid=build.letters("a"))
        )
    unlisted = automaton(build.B, [(0, 0, ("a", "x"))], monoid=pairs("a"))
    for tape, expected in (1, True), (0, False):
        free = unlisted.value_type.monoid.factors[tape]
        free.gen_descrip, free.generators = fsmxml.model.GenDescrip.SET, []
        assert fsmxml.is_complete(unlisted) is expected
    info = fsmxml.info(automaton(build.N, [(0, 0, build.parse("1*"))]))
    assert {info.deterministic, info.complete, info.trim, info.has_empty_transitions} == {None}


@pytest.mark.parametrize("end", ["initial", "final"])
def test_a_star_with_no_value_on_an_end(end):
    builder = getattr(build.AutomatonBuilder(build.N, build.letters("a")), end)
    with pytest.raises(fsmxml.EvaluationError, match=f'on the {end} arrow of "0".* the weight 2,'):
        fsmxml.Evaluator(builder(0, label=build.parse("({2}1)*")).build())


@pytest.mark.parametrize("weights", [COSTS, build.Q, build.R])
@pytest.mark.parametrize("size", [3, 12, 13])
def test_the_cycle_that_is_named_is_one(weights, size):
    weight = -1 if weights is COSTS else 2
    a = automaton(weights, [(n, (n + 1) % size, "", weight) for n in range(size)])
    with pytest.raises(fsmxml.EvaluationError) as caught:
        fsmxml.Evaluator(a)
    names = str(caught.value).removeprefix("the cycle ").partition(" reads")[0].split(" -> ")
    assert names[0] == names[-1] and len(names) == min(size + 1, 12)
    assert all((int(p) + 1) % size == int(q) for p, q in pairwise(names) if "..." not in (p, q))


@pytest.mark.parametrize("weights", [build.Q, build.R])
def test_cycles_whose_sum_exists_only_because_they_cancel(weights):
    half = Fraction(1, 2)
    rows = [(0, 0, "", half), (0, 1, "", 1), (1, 0, "", -half)]
    with pytest.raises(fsmxml.EvaluationError, match="the cycle"):
        fsmxml.Evaluator(automaton(weights, rows))
    assert fsmxml.evaluate(automaton(weights, [(0, 0, "", 3), (0, 0, "", -3 + half)]), "") == 2
    assert fsmxml.evaluate(automaton(build.F2, [(0, 0, ""), (0, 0, "")]), "") is True


def test_a_cycle_whose_product_leaves_the_range_on_the_way():
    for values in set(permutations([1e-200, 1e-200, 1e201, 1e201])):
        ring = automaton(build.R, [(n, (n + 1) % 4, "", k) for n, k in enumerate(values)])
        with pytest.raises(fsmxml.EvaluationError, match="no sum"):
            fsmxml.Evaluator(ring)


def test_negative_arcs_in_each_kind_of_number():
    for weights, unit in (REAL_COSTS, 0.1), (build.min_plus(build.Q), Fraction(1, 3)):
        arcs = [(0, 1, 1), (0, 2, 5), (2, 1, -10), (1, 3, 1), (3, 4, 1), (4, 0, 20)]
        a = automaton(weights, [(p, q, "", unit * k) for p, q, k in arcs], final=[4])
        assert fsmxml.evaluate(a, "") == pytest.approx(-3 * unit)


SERIES = build.series(build.Q, build.letters("xy"))
WEIGHTS = [
    "x",
    "y",
    "x+y",
    "{-1}x",
    "{1/2}1",
    "({1/3}1+x)*{1/4}",
    "{1/2}1.{1/2}1",
    "x.y",
    "0",
    "{2}x",
]


def test_series_weights_against_the_product_form():
    for rng in map(random.Random, range(40)):
        rows = rows_of(rng, ["a", "a", ""], list(map(build.parse, WEIGHTS)), size=3, count=7)
        a = automaton(SERIES, rows, final=[1, 2], monoid=build.letters("a"))
        expected = table(a, 4)
        for word in "", "a", "aa":
            series = fsmxml.evaluate(a, word)
            found = Reference(series.value_type, 4 - len(word)).expression(series.expression)
            found = {words: k for words, k in found.items() if length_of(words) + len(word) <= 4}
            assert found == {(v,): k for (u, v), k in expected.items() if u == tuple(word)}
            assert bool(series) or not found


@pytest.mark.parametrize(
    ("loop", "constant"),
    [
        ("{1/2}1.{1/2}1+x", Fraction(4, 3)),
        ("({1/2}1)*{1/4}", 2),
        ("{1/2}1", 2),
        ("x.{3}1", 1),
        ("1.1", None),
    ],
)
def test_a_loop_with_a_series_weight(loop, constant):
    a = automaton(SERIES, [(0, 0, "", build.parse(loop))], monoid=build.letters("a"))
    if constant is None:
        with pytest.raises(fsmxml.EvaluationError, match="the cycle"):
            fsmxml.to_expression(a)
    else:
        assert fsmxml.evaluate(fsmxml.evaluate(a, ""), "") == constant
        assert fsmxml.evaluate(fsmxml.to_expression(a), "", "") == constant


def test_like_terms_of_a_series_are_joined():
    rows = [(0, 1, "a", build.parse(text)) for text in ("x", "{2}x")]
    assert str(fsmxml.evaluate(automaton(SERIES, rows, final=[1]), "a")) == "{3}x"
    rows.append((0, 1, "a", build.parse("{-3}x")))
    assert str(fsmxml.evaluate(automaton(SERIES, rows, final=[1]), "a")) == "0"


@pytest.mark.parametrize(
    ("text", "states"),
    [
        ("(a+b)" * 6, 2),
        ("(a+b)" * 7, 8),
        ("(a+0)b", 2),
        ("(" + "+".join("ab" * 40) + ")a", 2),
        ("(a+b)" + "a" * 10_001, 3),
    ],
)
def test_a_view_multiplies_out_small_products(text, states):
    assert len(fsmxml.view(expression(build.N, text)).states) == states


def test_state_elimination_takes_the_cheap_states_first(monkeypatch):
    """Taking the hub first would join every pair of the others."""
    monkeypatch.setattr(limits, "MAX_STEPS", 0)
    rows = [row for n in range(1, 200) for row in ((0, n, "", Fraction(1, 400)), (n, 0, "", 1))]
    assert fsmxml.evaluate(automaton(build.Q, rows), "") == Fraction(400, 201)


def test_log_weights_against_probabilities():
    for rng in map(random.Random, range(20)):
        rows = [
            (*rng.choices(range(3), k=2), rng.choice(["a", "", ""]), rng.choice([0.05, 0.1]))
            for _ in range(6)
        ]
        a = automaton(build.R, rows, final=[0, 1])
        b = automaton(build.LOG, [(*row[:3], -math.log(row[3])) for row in rows], final=[0, 1])
        for word in map("".join, product("a", repeat=2)):
            assert math.exp(-fsmxml.evaluate(b, word)) == pytest.approx(fsmxml.evaluate(a, word))
        assert fsmxml.compare(b, b)
