"""``map_weights`` and ``map_letters``."""

import math
from fractions import Fraction

import pytest
from hypothesis import given

import fsmxml
from fsmxml import build
from fsmxml.build import AutomatonBuilder, letters, parse
from tests._toolkit.semantics.operations.strategies import expression, pairs, small_automata, table
from tests.support.documents import automata, regexps


@given(automata() | regexps())
def test_the_identity_changes_nothing(item):
    assert fsmxml.map_weights(item, lambda k: k) == item
    assert fsmxml.map_letters(item, lambda x: x) == item


@given(small_automata(build.Z, [1, -1, 2, 3], 2))
def test_a_morphism_of_semirings_maps_the_weight_of_each_word(a):
    odd = {words: True for words, weight in table(a, 4).items() if weight % 2}
    for form in a, fsmxml.to_series(a):
        assert table(fsmxml.map_weights(form, lambda k: k % 2, build.F2), 4) == odd


@given(small_automata(build.N, [1, 2], 2))
def test_letters_that_merge_add_up(a):
    expected = {}
    for (first, second), weight in table(a, 4).items():
        words = first, ("z",) * len(second)
        expected[words] = expected.get(words, 0) + weight
    for form in a, fsmxml.to_series(a):
        assert table(fsmxml.map_letters(form, lambda _: "z", tape=1), 4) == expected


def test_weights_that_are_not_written_are_mapped_too():
    builder = AutomatonBuilder(build.Z, pairs()).state("p", position=(1, 2))
    a = builder.transition("p", "p", parse("(a,x)+{3}(b,y)")).initial("p").final("p").build()
    before = fsmxml.dumps(a)
    for form in a, fsmxml.to_series(a):
        result = fsmxml.map_weights(form, lambda k: k + 10)
        view = fsmxml.view(result)
        assert [arc.weight for arc in view.arcs] == [11, 13]
        assert view.initials == view.finals == {"p": 11}
        assert result.states == a.states and result.states[0] is not a.states[0]
    assert fsmxml.dumps(a) == before


def test_probabilities_become_costs():
    costs = fsmxml.map_weights(
        expression(build.Q, "({1/2}a+{1/4}a)*"), lambda p: -math.log(p), build.LOG
    )
    assert fsmxml.evaluate(costs, "aa") == pytest.approx(-math.log(9 / 16))


@pytest.mark.parametrize(
    ("function", "alphabet"),
    [
        (str.upper, ("A", "B")),
        (ord, (97, 98)),
        (lambda x: f"<{x}>", ("<a>", "<b>")),
        (lambda x: (x, ord(x)), (("a", 97), ("b", 98))),
    ],
)
def test_the_sort_follows_the_letters(function, alphabet):
    original = expression(build.B, "ab*")
    result = fsmxml.map_letters(original, function)
    assert fsmxml.view(result).alphabets == (alphabet,)
    assert fsmxml.evaluate(result, [alphabet[0], alphabet[1], alphabet[1]])
    assert (
        fsmxml.map_letters(result, dict(zip(alphabet, "ab", strict=True)).get).expression
        == original.expression
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda e: fsmxml.map_weights(e, lambda k: Fraction(k, 4)), r"weight 2.*Z needs int"),
        (lambda e: fsmxml.map_weights(e, lambda k: -k, build.N), "is negative"),
        (lambda e: fsmxml.map_weights(e, str, build.series(build.Z, letters("x"))), "of numbers"),
        (lambda e: fsmxml.map_letters(e, {"a": "x"}.get), "letter b, the function gave None"),
        (lambda e: fsmxml.map_letters(e, {"a": "x", "b": ("x", "y")}.get), "one size"),
        (lambda e: fsmxml.map_letters(e, str, tape=1), "no tape 1"),
        (lambda e: fsmxml.map_letters(e, lambda x: "\0"), "XML"),
    ],
)
def test_misuse(call, message):
    with pytest.raises(fsmxml.Error, match=message):
        call(expression(build.Z, "{2}ab"))
