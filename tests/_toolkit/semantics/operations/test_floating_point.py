"""No verdict, no sum and no end of a listing rests on underflow or on rounding."""

import math
import struct
from fractions import Fraction
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml._core.base import limits
from tests._toolkit.semantics.operations.strategies import (
    automaton,
    expression,
    length_of,
    pairs,
    small_automata,
    table,
)

TROPICAL = build.min_plus(build.R)
DECIMALS = [Fraction(text) for text in ("0.1", "0.2", "0.3", "-0.3", "1e-170", "1e170", "1")]


def chain(last, weights=build.R):
    rows = [(n, n + 1, "a" if n < 169 else last, 0.01) for n in range(170)]
    return automaton(weights, rows, final=[170])


def single(weight):
    return struct.unpack("f", struct.pack("f", weight))[0]


@pytest.mark.parametrize("weights", [build.R, build.C])
def test_a_weight_that_underflows_is_still_a_weight(weights):
    a, b = (expression(weights, f"{{1e-200}}a.{{1e-200}}{x}") for x in "ab")
    found = fsmxml.compare(a, b)
    assert (found.witness, found.weights) == ((("a", "a"),), (Fraction(1, 10**400), 0))
    assert list(fsmxml.words(a)) == [((("a", "a"),), Fraction(1, 10**400))]
    assert fsmxml.evaluate(a, "aa") == 0
    assert fsmxml.compare(chain("a", weights), chain("b", weights)).witness == (("a",) * 170,)
    assert list(fsmxml.words(chain("b", weights))) == [
        ((("a",) * 169 + ("b",),), Fraction(1, 10**340))
    ]
    assert fsmxml.kind(a.value_type).numbers.format(found.weights[0]) == "1e-400"


def test_a_listing_goes_on_past_the_smallest_double():
    listed = list(islice(fsmxml.words(expression(build.R, "({0.1}a)*")), 400))
    assert [Fraction(k) * 10**n for n, (_, k) in enumerate(listed)] == pytest.approx(
        [1] * 300 + [1] * 100, rel=0.02
    )
    assert listed[-1].weight == Fraction(1, 10**399) and type(listed[300].weight) is float
    copier = fsmxml.Evaluator(expression(build.R, "({0.01}(a,x))*", pairs()))
    assert [k for _, k in copier.outputs("a" * 200)] == [Fraction(1, 10**400)]


@pytest.mark.parametrize("change", [fsmxml.view, fsmxml.to_automaton])
def test_a_form_that_cannot_hold_a_weight_is_refused(change):
    for text in "{1e-200}a.{1e-200}a", "{1e200}a.{1e200}a":
        with pytest.raises(fsmxml.EvaluationError, match="range"):
            change(expression(build.R, text))


def test_no_transformation_loses_a_word_to_underflow():
    with pytest.raises(fsmxml.EvaluationError, match="range"):
        fsmxml.to_expression(chain("b"))
    with pytest.raises(fsmxml.EvaluationError, match="range"):
        fsmxml.to_automaton(expression(build.R, "({1e-200}1+a)({1e-200}b+a)"))
    rows = [(0, 1, "", 1e-200), (1, 2, "", 1e-200), (2, 0, "", 0.5), (2, 3, "a")]
    assert [words for words, _ in fsmxml.words(automaton(build.R, rows, final=[3]))] == [(("a",),)]


@pytest.mark.parametrize(
    ("weights", "first", "second", "equal"),
    [
        (build.R, "({0.1}a+{0.2}a)*", "({0.3}a)*", True),
        (build.R, "{1e8}a+{0.2}a+{-1e8}a", "{1e8}a+{-1e8}a+{0.2}a", True),
        (build.R, "{1e8}a+{0.2}a+{-1e8}a", "{0.3}a", False),
        (build.R, "({0.30000000000000004}a)*", "({0.3}a)*", None),
        (build.R, "({0.30000000000000004}a)*", "({0.3}a)*+bbbb", False),
        (build.R, "({0.30000000000000004}a+a)*", f"({{0.3}}a+a)*+{'a' * 40}", False),
        (build.R, "{0.30000000000000004}a+{-0.3}a", "0", None),
        (build.R, "{1e-30}a+{-2e-30}a", "0", False),
        (build.R, "{1.00000001}a", "a", False),
        (build.R, "{1.0000000001}a", "a", None),
        (build.C, "({0.1i}a+{0.2i}a)*", "({0.3i}a)*", True),
        (build.C, "({0.1+0.2i}a)*({0.1-0.2i}a)*", "({0.2}a+{-0.05}aa)*", True),
        (build.C, "({0.1+0.2i}a)*({0.1-0.2i}a)*", "({0.2}a+{0.05}aa)*", False),
        (build.C, "({0.5i}1)*", "{0.8+0.4i}1", True),
        (TROPICAL, "({0.1}a{0.2}b)*", "({0.3}ab)*", True),
        (TROPICAL, "{1e17}a{1}b{-1e17}1", "{1}ab", True),
        (TROPICAL, "{1e-13}a", "a", None),
        (TROPICAL, "{1e-11}a", "a", False),
        (build.LOG, "({0.1}a{0.2}b)*", "({0.3}ab)*", True),
        (build.LOG, "({1}a+{2}a)*", "({2}a+{1}a)*", True),
        (build.LOG, "({1}1+a)*", "(a+{1}1)*", True),
        (build.LOG, "{1}a+{90}a", "{1}a", None),
        (build.LOG, "{1}a+{90}a", "{1}a+{91}a", None),
        (build.LOG, "{1}a+{3}a", "{1}a", False),
        (build.LOG, "({1e9}a+{1e9}a){-1e9}", f"{{{-math.log(2)}}}a", None),
    ],
)
def test_verdicts(weights, first, second, equal):
    a, b = expression(weights, first), expression(weights, second)
    for found in fsmxml.compare(a, b, budget=30_000), fsmxml.compare(b, a, budget=30_000):
        assert found.equal is equal
        assert ("only as rounding might" in found.reason) is (equal is None)


def test_an_automaton_equals_its_expression():
    a = automaton(build.R, [(0, 0, "a", 0.1), (0, 0, "a", 0.2), (0, 0, "b", 0.7)])
    assert fsmxml.compare(a, fsmxml.to_expression(a))


@given(st.lists(small_automata(build.Q, DECIMALS), min_size=2, max_size=2), st.booleans())
def test_r_against_the_same_automata_in_q(drawn, is_reordered):
    a, b = drawn
    if is_reordered:
        b = fsmxml.loads(fsmxml.dumps(a)).automata[0]
        b.structure.transitions.items.reverse()
    reals = [fsmxml.map_weights(each, float, build.R) for each in (a, b)]
    exact, found = fsmxml.compare(a, b), fsmxml.compare(*reals, budget=40_000)
    assert (found.equal is True) is exact.equal
    if found.equal is False:
        first, second = (table(each, length_of(found.witness)) for each in (a, b))
        assert first.get(found.witness) != second.get(found.witness)
    elif not exact.equal:
        assert "rounding" in found.reason
    if all(k < 10 for k in (arc.weight for arc in fsmxml.view(a).arcs)):
        assert [words for words, _ in fsmxml.words(reals[0], 4)] == [
            w for w, _ in fsmxml.words(a, 4)
        ]


def loops(weights, *values):
    return automaton(weights, [(0, 0, "", k) for k in values])


@pytest.mark.parametrize(
    "item",
    [
        loops(build.R, 0.7, 0.2, 0.1),
        loops(build.R, -0.7, -0.2, -0.1),
        loops(build.R, 1e20, 1, -1e20),
        loops(build.C, 0.6 + 0.7j, 0.1j),
        loops(build.LOG, *(-math.log(k) for k in (0.7, 0.2, 0.1))),
        expression(build.R, "({0.7}1+{0.2}1+{0.1}1)*"),
        expression(build.LOG, f"({{{math.log(2)}}}1+{{{math.log(2) + 1e-15}}}1)*"),
        automaton(build.R, [(0, 0, "", 0.999999), (0, 1, "", 0.000001), (1, 0, "", 1)]),
        automaton(
            build.R, [(n, (n + 1) % 4, "", k) for n, k in enumerate([1e-200] * 2 + [1e300] * 2)]
        ),
        automaton(TROPICAL, [(0, 1, "", 1e20), (1, 2, "", -1), (2, 0, "", -1e20)]),
    ],
)
def test_a_sum_that_rounding_would_let_exist(item):
    for question in fsmxml.Evaluator, fsmxml.words, lambda x: fsmxml.compare(x, x):
        with pytest.raises(fsmxml.EvaluationError, match=r"no sum|no star"):
            question(item)


def test_a_sum_that_rounding_would_refuse_or_spoil():
    ring = [(0, 1, "", 0.3), (1, 2, "", -0.1), (2, 0, "", -0.2)]
    assert fsmxml.evaluate(automaton(TROPICAL, ring), "") == pytest.approx(0)
    assert fsmxml.evaluate(expression(TROPICAL, "({0.3}{-0.1}{-0.2}1)*"), "") == 0
    assert fsmxml.evaluate(loops(build.R, 0.7, 0.2, 0.0999999999999), "") == 1e13
    assert fsmxml.evaluate(loops(build.LOG, 1e-13), "") == pytest.approx(math.log(1e-13))
    ends = build.AutomatonBuilder(build.R, build.letters("a")).initial(0).final(0, 1e20).build()
    for text in "1", "-1e20":
        label = fsmxml.model.Label(expression=expression(build.R, f"{{{text}}}1").expression)
        ends.structure.transitions.items.append(fsmxml.model.Final(state="0", label=label))
    assert fsmxml.evaluate(ends, "") == 1


def test_weights_that_cancel_as_decimals_are_not_listed():
    text = "({0.1}a+{0.2}a)*+{-1}(({0.3}a)*)+{0.5}b"
    assert list(fsmxml.words(expression(build.R, text))) == [((("b",),), 0.5)]
    t = expression(build.R, "{0.1}(a,x)+{0.2}(a,x)+{-0.3}(a,x)+(a,y)", pairs())
    assert list(fsmxml.outputs(t, "a")) == [((("y",),), 1.0)]


def test_a_search_that_finds_nothing_stops_and_says_so(monkeypatch):
    """The two copies take their tapes in different orders, and have many states."""
    monkeypatch.setattr(limits, "MAX_STEPS", 1000)
    rows = [("s", 0, ("", "")), ("s", 10, ("", ""), -1), ("s", "end", ("b", "y"))]
    for n, (x, y) in enumerate(["ax", "by", "ay", "bx"], 1):
        rows += [(0, n, (x, "")), (n, 0, ("", y)), (10, 10 + n, ("", y)), (10 + n, 10, (x, ""))]
    listing = fsmxml.words(automaton(build.Z, rows, ["s"], [0, 10, "end"], pairs()))
    assert next(listing) == ((("b",), ("y",)), 1)
    for _ in range(2):
        with pytest.raises(fsmxml.EvaluationError, match="finding the next word, where weights"):
            next(listing)


def test_the_budget_of_a_listing_is_for_each_word(monkeypatch):
    monkeypatch.setattr(limits, "MAX_STEPS", 50)
    assert len(list(fsmxml.words(expression(build.Z, "(a+{-1}b)*"), 11))) == 2**12 - 1


@pytest.mark.parametrize(
    ("weights", "first", "second", "equal"),
    [
        (TROPICAL, "{7.938}a", "{7.9380008}a", True),
        (TROPICAL, "{7.938}a", "{7.93809}a", True),
        (TROPICAL, "{7.938}a", "{7.93811}a", False),
        (TROPICAL, "{7.938}aaa", "{7.93829}aaa", True),
        (TROPICAL, "{7.938}aaa", "{7.93831}aaa", False),
        (TROPICAL, "({1}a)*", "({1.00004}a)*", True),
        (TROPICAL, "({1}a)*", "({1.00011}a)*", False),
        (TROPICAL, "bbbbbb({1}a)*", "bbbbbb({1.00011}a)*", False),
        (TROPICAL, "({1}a+{1}a{2}b)*", "({1.00001}a(1+{2}b))*", True),
        (TROPICAL, "({1}a+b)*+(a+{1}b)*", "({1.000001}a+b)*+(a+{0.999999}b)*", True),
        (TROPICAL, "({1}a+b)*+(a+{1}b)*", "({1.001}a+b)*+(a+{1}b)*", False),
        (TROPICAL, "a", "a+{1e9}b", False),
        (build.LOG, "(a+a)*", "({-0.693147}a)*", True),
        (build.LOG, "(a+a)*", "({-0.693}a)*", False),
        (build.R, "({1e-9}a)*", "({1.00001e-9}a)*", True),
        (build.R, "({1e-9}a)*", "({1.001e-9}a)*", False),
        (build.R, "{1e9}a", "{1.00001e9}a", True),
        (build.R, "({2}a)*+({-3}a)*", "({2.000001}a)*+({-3}a)*", True),
        (build.R, "{5}a+{-5.00001}a", "0", True),
        (build.R, "{5}a+{-5.01}a", "0", False),
        (build.C, "({1+2i}a)*", "({1.00001+2i}a)*", True),
        (build.Q, "({1/3}a)*", "({333333/1000000}a)*", True),
        (build.min_max(build.R), "({1}a+{2}b)*", "({1.00001}a+{2}b)*", True),
        (build.B, "a*", "(aa)*", False),
    ],
)
def test_a_tolerance(weights, first, second, equal):
    a, b = expression(weights, first), expression(weights, second)
    for pair in (a, b), (b, a):
        assert fsmxml.compare(*pair, tolerance=1e-4, budget=200_000).equal is equal


@given(
    st.sampled_from([TROPICAL, build.LOG, build.R]).flatmap(
        lambda weights: st.one_of(small_automata(weights, [0.1, 0.7, 2.3], n) for n in (1, 2))
    ),
    st.sampled_from([1e-5, 3e-5, 6e-5, 2e-4, 1e-2]),
    st.sampled_from([0.1, 0.7]),
)
def test_what_equal_means_under_a_tolerance(a, change, changed):
    assert fsmxml.compare(a, fsmxml.map_weights(a, single), tolerance=1e-4)
    b = fsmxml.map_weights(a, lambda k: k + change * (k == changed))
    found = fsmxml.compare(a, b, tolerance=1e-4, budget=10_000)
    length = min(length_of(found.witness), 9) if found.witness else 6
    first, second = table(a, length), table(b, length)
    scale = math.log if a.value_type.semiring.operations == "classical" else float
    excess = {w: abs(scale(k) - scale(second[w])) / max(1, length_of(w)) for w, k in first.items()}
    if found.equal:
        assert max(excess.values(), default=0) <= 1.0001e-4
    elif found.witness in excess:
        assert excess[found.witness] > 0.9999e-4


@pytest.mark.parametrize("tolerance", [-1, math.nan, math.inf, "1e-4"])
def test_a_tolerance_is_a_number(tolerance):
    with pytest.raises(fsmxml.UsageError, match="tolerance"):
        fsmxml.compare(*[expression(build.R, "a")] * 2, tolerance=tolerance)
