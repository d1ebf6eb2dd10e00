"""``words`` and ``outputs``."""

import pickle
from fractions import Fraction
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml._toolkit.semantics.algorithms import enumeration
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

AUTOMATA = st.tuples(st.sampled_from(WEIGHTS + TROPICAL), st.sampled_from([1, 2])).flatmap(
    lambda drawn: small_automata(*drawn[0], drawn[1])
)


def texts(listing):
    return [(*("".join(word) for word in words), weight) for words, weight in listing]


def in_order(weights):
    return sorted(weights.items(), key=lambda row: (length_of(row[0]), row[0]))


@pytest.mark.parametrize("patience", [0, 64])
@given(AUTOMATA)
def test_words_are_those_of_the_definition_in_order(patience, a):
    with pytest.MonkeyPatch.context() as patch:  # with none, one dead end starts the algebra
        patch.setattr(enumeration, "_FEW_DEAD_ENDS", patience - 1000 * (not patience))
        assert list(fsmxml.words(a, 5)) == in_order(table(a, 5))


@given(st.sampled_from(WEIGHTS + TROPICAL).flatmap(lambda drawn: small_automata(*drawn, 2)))
def test_outputs_are_the_words_with_that_input(a):
    weights = table(a, 6)
    for form in a, fsmxml.to_series(a):
        evaluator = fsmxml.Evaluator(form)
        for word in "", "a", "ab", "ba":
            expected = {(v,): k for (u, v), k in weights.items() if u == tuple(word)}
            assert list(evaluator.outputs(word, max_length=6 - len(word))) == in_order(expected)


@pytest.mark.parametrize(
    ("weights", "text", "expected"),
    [
        (build.Z, "(a+b)*+{-1}(a+b)*", []),
        (build.Z, "(a+b)*+{-1}((a*b)*a*)+{3}ab", [("ab", 3)]),
        (build.Z, "a*(1+{-1}a)", [("", 1)]),
        (build.Q, "({1/2}a)*(1+{-1/4}aa)", [("", Fraction(1)), ("a", Fraction(1, 2))]),
        (build.F2, "(a+b)*(1+a+b)", [("", True)]),
        (build.R, "a*(1+{-1}a)", [("", 1.0)]),
        (build.Z, f"{'(a+b)' * 40}+{{-1}}({'(b+a)' * 40})+{'b' * 40}", [("b" * 40, 1)]),
        (build.Q, f"(a+b)*+{{-1}}(a+b)*+{'b' * 30}", [("b" * 30, Fraction(1))]),
    ],
)
def test_it_ends_where_weights_cancel(weights, text, expected):
    found = texts(fsmxml.words(expression(weights, text)))
    assert found == expected
    assert [type(row[-1]) for row in found] == [type(row[-1]) for row in expected]


def test_it_ends_where_weights_cancel_on_two_tapes():
    text = "((a,x)+(b,y))*+{-1}((b,y)+(a,x))*+(ab,y)"
    assert texts(fsmxml.words(expression(build.Z, text, pairs()))) == [("ab", "y", 1)]
    # The paths that cancel here take the two tapes in different orders.
    rows = [(0, 1, ("a", "")), (1, 0, ("", "x")), (2, 3, ("", "x")), (3, 2, ("a", ""))]
    rows += [(4, 0, ("", "")), (4, 2, ("", ""), -1), (4, 5, ("b", "y"))]
    a = automaton(build.Z, rows, [4], [0, 2, 5], pairs())
    assert texts(fsmxml.words(a)) == [("b", "y", 1)]


def test_long_gaps_do_not_end_it():
    found = fsmxml.words(expression(build.Z, f"(a+b)*+{{-1}}(a+b)*+({'a' * 25})*"))
    assert [len(word) for (word,), _ in islice(found, 4)] == [0, 25, 50, 75]


def test_it_is_lazy():
    assert texts(islice(fsmxml.words(expression(build.B, "(a+b)" * 200)), 2)) == [
        ("a" * 200, True),
        ("a" * 199 + "b", True),
    ]


def test_a_pair_is_met_once_however_it_is_interleaved():
    """The weight of (a^i, x^j) is a binomial coefficient."""
    found = texts(fsmxml.words(expression(build.N, "((a,1)+(1,x))*", pairs()), 24))
    assert len(found) == 25 * 26 // 2
    assert ("a" * 12, "x" * 12, 2704156) in found


def test_cycles_of_empty_words_and_the_unit_monoid():
    loop = automaton(build.Q, [(0, 0, "", Fraction(1, 2))], monoid=build.unit())
    assert list(fsmxml.words(loop)) == [((), 2)]
    with pytest.raises(fsmxml.EvaluationError, match="cycle"):
        fsmxml.words(automaton(build.N, [(0, 0, "")]))


def test_three_tapes_and_endless_outputs():
    three = build.product(build.letters("a"), build.letters("x"), build.letters("p"))
    t = expression(build.N, "(a,x,1)({2}(1,1,p))*", three)
    assert texts(islice(fsmxml.outputs(t, "a"), 3)) == [("x", "", 1), ("x", "p", 2), ("x", "pp", 4)]
    assert texts(fsmxml.outputs(t, "a", "x", max_length=1)) == [("", 1), ("p", 2)]
    assert texts(fsmxml.outputs(t, "a", "x", "pp")) == [(4,)]
    with pytest.raises(fsmxml.UsageError, match="not 4"):
        fsmxml.outputs(t, "a", "x", "p", "p")
    with pytest.raises(fsmxml.UsageError, match="max_length"):
        fsmxml.words(t, -1)


def test_a_listing_is_true_while_it_has_more():
    t = expression(build.B, "(a,x)", pairs())
    assert not fsmxml.outputs(t, "b")
    found = fsmxml.outputs(t, "a")
    assert found and found
    assert texts(found) == [("x", True)] and not found


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_evaluators_and_views_pickle(protocol):
    rows = [(0, 1, ("", ""), 2), (1, 0, ("", ""), -1), (1, 1, ("a", "x"), 3)]
    t = fsmxml.to_series(automaton(build.min_plus(build.Z), rows, monoid=pairs()))
    evaluator = fsmxml.Evaluator(t)
    for _ in "before", "after use":
        evaluator = pickle.loads(pickle.dumps(evaluator, protocol))
        assert evaluator("a", "x") == fsmxml.evaluate(evaluator("a"), "x") == 4
        assert texts(evaluator.outputs("a")) == [("x", 4)]
    assert pickle.loads(pickle.dumps(fsmxml.view(t), protocol)).arcs == fsmxml.view(t).arcs
