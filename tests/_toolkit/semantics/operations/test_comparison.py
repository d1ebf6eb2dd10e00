"""``compare``."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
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
from tests.support.reference import Reference

LENGTH = 6


def check_against_brute_force(a, b, budget=None):
    found = fsmxml.compare(a, b, budget=budget)
    length = max(LENGTH, length_of(found.witness or ()))
    first, second, zero = table(a, length), table(b, length), Reference(a.value_type, 0).zero
    differing = [w for w in first.keys() | second.keys() if first.get(w) != second.get(w)]
    if found.equal is False:
        assert found.witness in differing
        assert length_of(found.witness) == min(map(length_of, differing))
        assert found.weights == (first.get(found.witness, zero), second.get(found.witness, zero))
    else:
        assert not differing
    return found


@st.composite
def near_pairs(draw, kinds, tapes):
    """Two automata. The second is often the first in another form, with one arc less or not."""
    automata = small_automata(*draw(st.sampled_from(kinds)), tapes)
    a = draw(automata)
    if draw(st.integers(0, 3)) == 3:
        return a, draw(automata)
    b = fsmxml.to_automaton(fsmxml.to_expression(a))
    arrows = b.structure.transitions.items
    if b.transitions and draw(st.booleans()):
        del arrows[draw(st.integers(0, len(b.transitions) - 1))]
    return a, b


@given(near_pairs(WEIGHTS, 1))
def test_one_tape_is_decided(pair):
    assert check_against_brute_force(*pair).equal is not None


@given(near_pairs(TROPICAL, 1) | near_pairs(WEIGHTS + TROPICAL, 2))
def test_elsewhere_no_answer_is_wrong(pair):
    check_against_brute_force(*pair, budget=40_000)


@given(small_automata(build.B, [True]), st.sampled_from(WEIGHTS[1:]), st.data())
def test_a_language_against_weights(a, kind, data):
    b = data.draw(small_automata(*kind) | st.just(fsmxml.map_weights(a, int, kind[0])))
    found = fsmxml.compare(a, b)
    length = max(LENGTH, length_of(found.witness or ()))
    assert found.equal is (table(a, length) == table(b, length))


@pytest.mark.parametrize(
    ("first", "second", "equal", "witness"),
    [
        ((build.B, "a*a*"), (build.N, "a*"), True, None),
        ((build.B, "a*a*"), (build.N, "a*a*"), False, "a"),
        ((build.F2, "a*a*"), (build.B, "(aa)*"), True, None),
        ((build.B, "a*a*"), (build.min_plus(build.R), "a*"), True, None),
        ((build.B, "a*"), (build.min_plus(build.R), "({1}a)*"), False, "a"),
        ((build.LOG, "a*"), (build.B, "a*"), True, None),
        ((build.N, "({2}a)*"), (build.Q, "{1/2}((a+a)*){2}"), True, None),
        ((build.Q, "{1/10}a"), (build.R, "{0.1}a"), True, None),
        ((build.Q, "{1/3}a"), (build.R, "{0.3333333333333333}a"), None, None),
        ((build.R, "{0.1}a+{0.2}a+{-0.3}a"), (build.R, "0"), True, None),
        ((build.R, "{1e-30}a"), (build.R, "{2e-30}a"), False, "a"),
        ((build.Z, "{3}a"), (build.min_plus(build.Z), "{3}a"), None, None),
        ((build.Z, "0"), (build.min_plus(build.Z), "a"), False, "a"),
        ((build.min_plus(build.Z), "({1}a)*"), (build.min_plus(build.Z), "({1}a)*"), True, None),
        ((build.Z, "a*"), (build.Z, f"a*+{'a' * 300}"), False, "a" * 300),
    ],
)
def test_semirings(first, second, equal, witness):
    a, b = expression(*first), expression(*second)
    for found in fsmxml.compare(a, b), fsmxml.compare(b, a):
        assert (found.equal, found.witness) == (equal, witness and (tuple(witness),))
        assert bool(found) is (equal is True) and bool(found.reason) is (equal is None)


def test_letters_match_by_their_text():
    def one_word(monoid, word):
        return build.regexp(build.B, monoid, word)

    digits = one_word(build.digits("0123"), "10")
    assert fsmxml.compare(digits, one_word(build.integers(), [1, 0]))
    assert fsmxml.compare(digits, one_word(build.symbols(), ["1", "0"]))
    assert fsmxml.compare(digits, one_word(build.integers(), [10])).witness == ((10,),)
    tuples = one_word(build.tuples("letters", "integers"), [("a", 1)])
    assert fsmxml.compare(tuples, one_word(build.symbols(), ["(a,1)"]))
    commas = [
        one_word(build.tuples("symbols", "symbols"), [x]) for x in [("a,b", "c"), ("a", "b,c")]
    ]
    assert fsmxml.compare(*commas).equal is False


def test_an_alphabet_that_is_not_listed():
    unlisted = expression(build.B, "(a+b)*")
    unlisted.value_type.monoid.gen_descrip = fsmxml.model.GenDescrip.SET
    unlisted.value_type.monoid.generators = []
    assert fsmxml.compare(unlisted, expression(build.B, "(a*b*)*"))
    assert fsmxml.compare(expression(build.B, "a*"), unlisted).witness == (("b",),)


def test_tapes():
    t = expression(build.N, "((a,x)+{2}(b,1))*", pairs())
    assert fsmxml.compare(t, fsmxml.to_series(t))
    found = fsmxml.compare(t, expression(build.N, "a"))
    assert (found.equal, found.witness) == (False, None) and "2 tapes" in found.reason


def test_paths_that_take_the_tapes_in_different_orders():
    def both_orders(end):
        steps = ("a", ""), ("", "x")
        rows = [[(0, 1, first), (1, end, second)] for first, second in (steps, steps[::-1])]
        return [automaton(build.N, each, final=[end], monoid=pairs()) for each in rows]

    assert fsmxml.compare(*both_orders(2))
    assert fsmxml.compare(*both_orders(0))
    # This relation is no function, either way round.
    first, second = "(a,1)*(1,x)*", "(1,x)*(a,1)*"
    found = fsmxml.compare(*(expression(build.N, x, pairs()) for x in (first, second)), budget=9000)
    assert found.equal is None and "letters agree" in found.reason


def test_the_unit_monoid():
    loop = automaton(build.Q, [(0, 0, "", Fraction(1, 2))], monoid=build.unit())
    assert fsmxml.compare(loop, loop) and fsmxml.compare(loop, expression(build.Q, "{2}1"))
    found = fsmxml.compare(loop, automaton(build.Q, [], monoid=build.unit()))
    assert (found.witness, found.weights) == ((), (2, 1))


def test_the_budget():
    """The subset construction has 2^30 states here."""
    tail = "a" + "(a+b)" * 30
    a = expression(build.B, f"(a+b)*{tail}")
    assert fsmxml.compare(a, a)
    found = fsmxml.compare(a, expression(build.B, f"(a+b)*{tail}+(a+b)*a{'b' * 30}"), budget=20_000)
    assert found.equal is None and "20,000 steps" in found.reason


def test_weights_may_outgrow_floating_point():
    exact = build.regexp(build.N, build.letters("a"), build.parse("({2}a)*"))
    real = (
        build.AutomatonBuilder(build.R, build.letters())
        .transition(0, 0, "a", 2)
        .initial(0)
        .final(0)
    )
    assert fsmxml.compare(exact, real.build())


@pytest.mark.parametrize("weights", [build.N, build.min_plus(build.Z), build.min_max(build.N)])
def test_states_that_differ_only_in_their_final_weights(weights):
    def ending_in(weight):
        builder = build.AutomatonBuilder(weights, build.letters("a"))
        return (
            builder.transitions([(0, 1, "a"), (0, 2, "a")]).initial(0).final(1, weight).final(2, 9)
        )

    assert fsmxml.compare(ending_in(2).build(), ending_in(3).build()).witness == (("a",),)
