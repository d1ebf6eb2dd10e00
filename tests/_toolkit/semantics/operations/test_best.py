"""``order="best"``, ``invert``, and the short cut for an input that has few paths."""

import math
import random
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml._core.base import limits
from fsmxml._toolkit.semantics.algorithms import lookup
from tests._toolkit.semantics.operations.strategies import (
    TROPICAL,
    WEIGHTS,
    automaton,
    expression,
    length_of,
    pairs,
    small_automata,
    table,
)
from tests.support.documents import automata, regexps

COSTS = build.min_plus(build.Z)
# Each with the sign under which a lower number is better.
RANKED = [
    (COSTS, [0, 1, 3, -2], 1),
    (build.max_plus(build.Z), [0, 1, -3], -1),
    (build.min_max(build.N), [0, 1, 2], 1),
    (build.N, [1, 2, 3], -1),
    (build.Z, [1, -1, 2], -1),
    (build.B, [True], -1),
]


def texts(listing, count=None):
    return [(*map("".join, words), weight) for words, weight in islice(listing, count)]


@given(st.sampled_from(RANKED), st.sampled_from([1, 2]), st.data())
def test_a_bounded_listing_is_the_table_by_weight_and_then_by_length(kind, tapes, data):
    weights, values, sign = kind
    a = data.draw(small_automata(weights, values, tapes))
    found, expected = list(fsmxml.words(a, 5, order="best")), table(a, 5)
    assert dict(found) == expected and len(found) == len(expected)
    keys = [(sign * weight, length_of(words)) for words, weight in found]
    if weights.semiring.operations == "minMax":  # a worse start may do as well with fewer letters
        keys = [key[0] for key in keys]
    assert keys == sorted(keys)


@given(st.sampled_from([1, 2]).flatmap(lambda tapes: small_automata(COSTS, [1, 2, 5], tapes)))
def test_an_endless_listing_leaves_out_no_cheap_word(a):
    """Each letter costs at least a third, so the words that cost at most 2 are short."""
    cheap = {words: weight for words, weight in table(a, 6).items() if weight <= 2}
    found = list(islice(fsmxml.words(a, order="best"), len(cheap) + 1))
    assert dict(found[: len(cheap)]) == cheap and all(k > 2 for _, k in found[len(cheap) :])


def test_a_word_comes_once_with_its_best_weight():
    a = expression(COSTS, "({1}a+{2}a)*({5}b+1)+{-1}bb")
    assert texts(fsmxml.words(a, order="best"), 8) == [
        ("bb", -1),
        *(("a" * n, n) for n in range(5)),
        ("b", 5),
        ("aaaaa", 5),
    ]


def test_cycles_that_cost_nothing_or_have_a_negative_arc():
    assert texts(fsmxml.words(expression(COSTS, "a*{1}b"), order="best"), 3) == [
        ("a" * n + "b", 1) for n in range(3)
    ]
    rows = [(0, 1, "a", 1), (0, 2, "b", 5), (2, 1, "b", -10), (1, 3, "a", 1), (3, 0, "", 20)]
    a = automaton(COSTS, rows, final=[3])
    assert texts(fsmxml.words(a, order="best"), 3) == [("bba", -4), ("aa", 2), ("bbabba", 12)]


def test_equally_good_words_need_no_search_among_themselves():
    a = expression(build.min_plus(build.R), "({0.1}a+{0.1}b)" * 300)
    found = list(islice(fsmxml.words(a, order="best"), 3))
    assert len(dict(found)) == 3 and [k for _, k in found] == pytest.approx([30] * 3)


@pytest.mark.parametrize(
    ("weights", "text", "reason", "best"),
    [
        (COSTS, "({-1}a)*", "each turn round a cycle", ("aa", -2)),
        (build.R, "({0.5}a)*{0.5}b", "paths add up", ("b", 0.5)),
        (build.LOG, "({1}a)*(b+b)+{-0.5}a", "paths add up", ("b", -math.log(2))),
        (build.N, "a*a*", "paths add up", ("aa", 3)),
    ],
)
def test_an_endless_listing_with_no_first_word_is_refused(weights, text, reason, best):
    with pytest.raises(fsmxml.UsageError, match=f"{reason}.*max_length="):
        fsmxml.words(expression(weights, text), order="best")
    assert texts(fsmxml.words(expression(weights, text), 2, order="best"), 1) == [best]


def test_what_cannot_be_ordered(monkeypatch):
    with pytest.raises(fsmxml.UsageError, match="no weight in C is better"):
        fsmxml.outputs(expression(build.C, "(a,x)", pairs()), "a", order="best")
    with pytest.raises(fsmxml.UsageError, match="'shortest' or 'best', not 'worst'"):
        fsmxml.words(expression(build.B, "a"), order="worst")
    assert texts(fsmxml.words(expression(build.F2, "a*a*"), order="best"), 2) == [
        ("", True),
        ("aa", True),
    ]
    monkeypatch.setattr(limits, "MAX_STEPS", 100)
    with pytest.raises(fsmxml.EvaluationError, match="to sort them"):
        fsmxml.words(expression(build.R, "({0.4}a+{0.6}b)" * 30), order="best")


@given(st.sampled_from(WEIGHTS + TROPICAL).flatmap(lambda drawn: small_automata(*drawn, 2)))
def test_following_paths_gives_what_composition_gives(a):
    def answers():
        evaluator = fsmxml.Evaluator(a)
        listings = {
            word: list(evaluator.outputs(word, max_length=4)) for word in ("", "a", "ab", "aba")
        }
        best = [
            [k for _, k in evaluator.outputs(word, max_length=4, order="best")] for word in listings
        ]
        return (
            listings,
            best,
            [evaluator(word, output) for word in listings for output in ("", "x", "xy")],
        )

    found = answers()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lookup, "_LONGEST", -1)
        assert answers() == found


@pytest.mark.parametrize("order", ["shortest", "best"])
def test_the_first_output_of_a_long_word_with_an_insertion_loop(order):
    """A search that kept every place that an output could stand for would be quadratic."""
    t = automaton(COSTS, [(0, 0, ("a", "x")), (0, 0, ("", "x"), 1)], monoid=pairs())
    found = fsmxml.outputs(t, "a" * 20_000, order=order)
    assert texts(found, 1) == [("x" * 20_000, 0)] and found.may_be_endless


def test_an_input_with_very_many_paths():
    t = fsmxml.Evaluator(expression(COSTS, "((a,x)+{1}(a,y))*", pairs()))
    assert texts(t.outputs("a" * 40, order="best"), 1) == [("x" * 40, 0)]
    assert t("a" * 40, "xy" * 20) == 20 and not t.outputs("a" * 40).may_be_endless


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize("seed", range(20))
def test_against_pyninis_shortest_paths(seed):
    pynini, rng = pytest.importorskip("pynini"), random.Random(seed)
    labels = [(x, y) for x in ("a", "b", "") for y in ("x", "y", "")][:-1]
    rows = [
        (*rng.choices(range(4), k=2), rng.choice(labels), rng.randint(1, 999)) for _ in range(22)
    ]
    t = automaton(build.min_plus(build.R), rows, final=[0, 3], monoid=pairs())
    fst, evaluator = fsmxml.to_pynini(t).set_input_symbols(None), fsmxml.Evaluator(t)
    for word in "a", "ab", "bba":
        lattice = (word @ fst).project("output").rmepsilon()
        paths = pynini.shortestpath(lattice, nshortest=6, unique=True).paths()
        expected = (
            sorted((round(float(k)), text) for _, text, k in paths.items())
            if lattice.num_states()
            else []
        )
        found = [(k, text) for text, k in texts(evaluator.outputs(word, order="best"), 6)]
        assert [k for k, _ in found] == [k for k, _ in expected]
        assert {x for x in found if x[0] < found[-1][0]} <= set(expected)


@given(small_automata(build.Z, [1, -1, 2], 2))
def test_the_inverse_weighs_the_exchanged_pairs(a):
    expected = {words[::-1]: weight for words, weight in table(a, 5).items()}
    assert table(fsmxml.invert(a), 5) == expected
    inverse = fsmxml.invert(fsmxml.to_series(a))
    assert inverse.value_type.semiring.type == "series" and table(inverse, 5) == expected


@given(automata() | regexps())
def test_inverting_twice_changes_nothing(item):
    type_, before = fsmxml.kind(item.value_type), fsmxml.dumps(item)
    if len(type_.all_tapes) > 2:
        with pytest.raises(fsmxml.ConversionError, match="only two tapes"):
            fsmxml.invert(item)
    elif type_.all_tapes == type_.tapes:
        inverse = fsmxml.invert(item)
        assert fsmxml.kind(inverse.value_type).tapes == type_.tapes[::-1]
        assert fsmxml.invert(inverse) == item and inverse.value_type is not item.value_type
    assert fsmxml.dumps(item) == before
