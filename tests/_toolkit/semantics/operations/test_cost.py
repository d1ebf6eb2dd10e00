"""Work that could grow faster than its input. The tests count steps and sizes, not seconds."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml._core.base import limits
from tests._toolkit.semantics.operations.strategies import automaton, expression


@pytest.fixture
def only_linear_work(monkeypatch):
    monkeypatch.setattr(limits, "MAX_STEPS", 0)


def language_model(size, bigrams=()):
    rows = [(0, n, [n], 1) for n in range(1, size)] + [(n, 0, [], 2) for n in range(1, size)]
    rows += [(p, q, [q], 1) for p, q in bigrams]
    return automaton(build.min_plus(build.Z), rows, monoid=build.integers())


def test_a_language_model_takes_linear_work(only_linear_work):
    plain, with_bigram = language_model(400), language_model(400, [(399, 398)])
    assert (fsmxml.info(plain).unambiguous, fsmxml.info(with_bigram).unambiguous) == (True, False)
    assert fsmxml.compare(with_bigram, with_bigram)
    assert fsmxml.evaluate(with_bigram, [399, 398]) == 4


def test_counts_come_even_if_ambiguity_is_not_decided(only_linear_work):
    """Every pair of states can be reached on one word."""
    a = automaton(build.B, [(n, (n + 1) % 200, "a") for n in range(200)], initial=range(200))
    info = fsmxml.info(a)
    assert (info.states, info.trim, info.unambiguous) == (200, True, None)
    with pytest.raises(fsmxml.EvaluationError, match=r"ambiguity .* 4,000 steps"):
        fsmxml.is_unambiguous(a)


@pytest.mark.parametrize("format", ["att", "fsa6"])
@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
def test_a_product_of_options_is_written_in_linear_size(format):
    product = expression(build.B, "(1+a)" * 300, build.letters("a"))
    text = fsmxml.dumps(product, format=format)
    assert text.count("\n") < 6 * 300
    evaluator = fsmxml.Evaluator(fsmxml.loads(text, format=format).automata[0])
    assert [bool(evaluator("a" * n)) for n in (0, 300, 301)] == [True, True, False]


def test_a_result_that_must_be_quadratic_is_limited(only_linear_work):
    with pytest.raises(fsmxml.EvaluationError, match="removing the empty-word arcs"):
        fsmxml.to_automaton(expression(build.B, "(1+a)" * 300))


@pytest.mark.parametrize(("weights", "sign"), [(build.min_plus, 1), (build.max_plus, -1)])
@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4), st.integers(-2, 6)), max_size=12))
def test_tropical_cycles_against_floyd_and_warshall(weights, sign, arcs):
    states = range(5)
    distance = {(p, q): 0 if p == q else math.inf for p in states for q in states}
    for p, q, k in arcs:
        distance[p, q] = min(distance[p, q], k)
    for via in states:
        for p, q in distance:
            distance[p, q] = min(distance[p, q], distance[p, via] + distance[via, q])
    # Each state is initial at a cost, and final after the letter that names it.
    rows = [(p, q, "", sign * k) for p, q, k in arcs] + [(q, "end", str(q)) for q in states]
    rows += [("start", q, "", sign * 2 * q) for q in states]
    a = automaton(weights(build.Z), rows, ["start"], ["end"], build.digits())
    if any(distance[q, q] < 0 for q in states):
        with pytest.raises(fsmxml.EvaluationError, match="the cycle"):
            fsmxml.Evaluator(a)
        return
    expected = {((str(q),),): sign * min(2 * p + distance[p, q] for p in states) for q in states}
    assert {words: fsmxml.evaluate(a, *words) for words in expected} == expected
    assert dict(fsmxml.words(a)) == expected


def test_a_tangle_of_tropical_cycles_takes_linear_work(only_linear_work):
    rows = [(n, (n * step + 1) % 499, "", step) for n in range(499) for step in (1, 7, 31)]
    assert fsmxml.evaluate(automaton(build.min_plus(build.N), rows, final=[3]), "") == 3
