"""Weights that are known in closed form."""

import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml.build import AutomatonBuilder, letters, word


def contains_b(weights):
    rows = [(0, 0, "a"), (0, 0, "b"), (0, 1, "b"), (1, 1, "a"), (1, 1, "b")]
    return AutomatonBuilder(weights, letters("ab")).transitions(rows).initial(0).final(1).build()


@given(st.text("ab", max_size=12))
def test_one_graph_finds_a_b_or_counts_them(text):
    assert fsmxml.evaluate(contains_b(build.B), text) is ("b" in text)
    assert fsmxml.evaluate(contains_b(build.N), text) == text.count("b")


@pytest.mark.parametrize("n", range(1, 8))
def test_one_weighted_graph_has_three_readings(n):
    """The three weights of a^n that the paper gives for its Figure 1(b)."""

    def weight(weights):
        rows = [(0, 0, "a", 1), (0, 1, "a", 1), (1, 1, "a", 2)]
        builder = AutomatonBuilder(weights, letters()).transitions(rows).initial(0)
        return fsmxml.evaluate(builder.final(0).final(1).build(), "a" * n)

    assert weight(build.N) == 2**n
    assert weight(build.min_plus(build.N)) == n
    assert weight(build.max_plus(build.N)) == 2 * n - 1


@pytest.mark.parametrize(
    ("weights", "text", "expected", "zero"),
    [
        (build.B, "a+a", True, False),
        (build.F2, "a+a", False, False),
        (build.Z, "{-2}a+a", -1, 0),
        (build.Q, "({1/3}1)*a", Fraction(3, 2), Fraction(0)),
        (build.R, "({0.5}1+a)*", 4.0, 0.0),
        (build.C, "{2i}a{2i}", -4 + 0j, 0j),
        (build.min_max(build.Z), "{3}a{5}+{7}a", 5, math.inf),
        (build.max_plus(build.Z), f"{{{10**400}}}a{{1}}+{{-oo}}a", 10**400 + 1, -math.inf),
        (build.LOG, "a+a", -math.log(2), math.inf),
    ],
)
def test_weights_have_their_python_type(weights, text, expected, zero):
    expression = build.regexp(weights, letters("a"), build.parse(text))
    for given_word, value in ("a", expected), ("x", zero):
        found = fsmxml.evaluate(expression, given_word)
        assert (found, type(found)) == (value, type(value))


@pytest.mark.parametrize("n", range(4))
def test_a_star_whose_operand_has_a_constant(n):
    """(1/2 + a)* is 1 / (1/2 - a), which is the sum of 2^(n+1) a^n."""
    star = build.regexp(build.Q, letters("a"), build.parse("({1/2}1+a)*"))
    assert fsmxml.evaluate(star, "a" * n) == 2 ** (n + 1)


@pytest.mark.parametrize(("weights", "sign"), [(build.min_plus, 1), (build.max_plus, -1)])
def test_the_best_way_round_a_cycle_may_start_with_the_worse_arc(weights, sign):
    """A search without potentials would be done with state 1 before it has seen state 2."""
    arcs = [(0, 1, 1), (0, 2, 5), (2, 1, -10), (1, 3, 1), (3, 4, 1), (4, 0, 20)]
    builder = AutomatonBuilder(weights(build.Z), letters("a")).initial(0).final(4)
    builder.transitions([(p, q, "", sign * k) for p, q, k in arcs])
    assert fsmxml.evaluate(builder.build(), "") == sign * -3


def test_series_do_not_commute():
    weights = build.series(build.N, letters("xyz"))
    label = word("a").left("x").right("y")
    a = (
        AutomatonBuilder(weights, letters())
        .transition(0, 0, label)
        .initial(0)
        .final(0, "z")
        .build()
    )
    result = fsmxml.evaluate(a, "aa")
    assert isinstance(result, fsmxml.RegExp) and str(result) == "xyxyz"
    assert [fsmxml.evaluate(a, "aa", each) for each in ("xyxyz", "xxyyz")] == [1, 0]
    assert str(fsmxml.evaluate(a, "b")) == "0"


def test_a_long_word_gives_a_series_that_can_be_written():
    builder = AutomatonBuilder(build.series(build.N, letters()), letters())
    a = builder.transition(0, 0, "a", 2 * word("x")).initial(0).final(0).build()
    result = fsmxml.loads(fsmxml.dumps(fsmxml.evaluate(a, "a" * 3000))).expressions[0]
    assert fsmxml.evaluate(result, "x" * 3000) == 2**3000


def test_reading_from_the_right_and_words_on_the_ends():
    builder = AutomatonBuilder(build.B, letters(), reading_dir="right").transition(0, 1, "bc")
    a = builder.initial(0, label="a").final(1, label="d").build()
    assert [fsmxml.evaluate(a, each) for each in ("dcba", "abcd")] == [True, False]


def ring(weights, *values):
    rows = [(f"s{n}", f"s{(n + 1) % len(values)}", "", k) for n, k in enumerate(values)]
    builder = AutomatonBuilder(weights, letters("a")).transitions(rows)
    return builder.initial("s0").final("s0")


@pytest.mark.parametrize(
    ("builder", "expected"),
    [
        (ring(build.B, True, True), True),
        (ring(build.Q, 2, Fraction(1, 3)), 3),
        (ring(build.Q, Fraction(-1, 2)), Fraction(2, 3)),
        (ring(build.min_plus(build.Z), -1, 3, -2), 0),
        (ring(build.min_max(build.N), 4, 5), 0),
        (ring(build.LOG, math.log(2)), pytest.approx(-math.log(2))),
        (ring(build.Q, *[1] * 4999, Fraction(1, 2)), 2),
    ],
)
def test_cycles_of_empty_words_are_summed(builder, expected):
    assert fsmxml.evaluate(builder.build(), "") == expected


@given(st.lists(st.lists(st.integers(-3, 3), min_size=4, max_size=4), min_size=4, max_size=4))
def test_the_sum_over_many_cycles_solves_the_linear_system(rows):
    """x = e + xM, where x holds the weight of the empty word with each state as the final one."""
    matrix = [[Fraction(entry, 13) for entry in row] for row in rows]
    arcs = [(p, q, "", k) for p, row in enumerate(matrix) for q, k in enumerate(row)]
    x = [
        fsmxml.evaluate(
            AutomatonBuilder(build.Q, build.unit()).transitions(arcs).initial(0).final(q).build()
        )
        for q in range(4)
    ]
    assert x == [(q == 0) + sum(x[p] * matrix[p][q] for p in range(4)) for q in range(4)]


@pytest.mark.parametrize(
    ("builder", "cycle"),
    [
        (ring(build.N, 1, 1), r"(s0 -> s1 -> s0|s1 -> s0 -> s1)"),
        (ring(build.F2, True), "s0 -> s0"),
        (ring(build.Q, -1), "s0 -> s0"),
        (ring(build.max_plus(build.Z), 1), "s0 -> s0"),
        # The two-step cycle is harmless, and the three-step one is the cause.
        (
            ring(build.min_plus(build.Z), 1, -3, 1).transition("s1", "s0", "", 5),
            r"(s\d -> ){3}s\d",
        ),
        # The matrix is nilpotent, but the paths' weights are no summable family.
        (
            ring(build.Z, 1, -1).transitions([("s0", "s0", "", 1), ("s1", "s1", "", -1)]),
            r"s\d -> s\d",
        ),
    ],
)
def test_a_cycle_with_no_sum_is_named(builder, cycle):
    for function in fsmxml.Evaluator, fsmxml.to_expression:
        with pytest.raises(fsmxml.EvaluationError, match=f"the cycle {cycle} reads only"):
            function(builder.build())


def test_a_cycle_on_no_successful_path_does_no_harm():
    builder = ring(build.N, 1, 1).remove_final("s0").initial("t", 7).final("t")
    assert fsmxml.evaluate(builder.build(), "") == 7


def test_a_cycle_of_empty_inputs_gives_a_starred_series():
    a = ring(build.series(build.N, letters()), "x", "y").build()
    result = fsmxml.evaluate(a, "")
    assert [fsmxml.evaluate(result, each) for each in ("", "xy", "xyxy", "yx")] == [1, 1, 1, 0]


def test_a_star_with_no_value_is_named_with_its_place():
    a = AutomatonBuilder(build.Z, letters()).transition("p", "q", build.parse("(1+a)*")).build()
    with pytest.raises(fsmxml.EvaluationError, match=r'from "p" to "q", \(1\+a\)\* has no value'):
        fsmxml.evaluate(a, "")


def test_overflow_is_an_error():
    with pytest.raises(fsmxml.EvaluationError, match="range"):
        fsmxml.evaluate(build.regexp(build.R, letters(), build.parse("({1e300}a)*")), "aa")


@pytest.mark.parametrize(
    ("monoid", "literal", "spellings"),
    [
        (build.digits(), "10", ["10", [1, 0], ("1", "0")]),
        (build.integers(), [10, -2], ["10#-2", "10 -2", [10, -2], ["10", "-2"]]),
        (build.symbols(), ["cat", "+Pl"], ["cat+Pl", "cat +Pl", ["cat", "+Pl"]]),
        (
            build.tuples("letters", "integers"),
            [("a", 1), ("b", 22)],
            ["(a,1)(b,22)", [("a", 1), ["b", "22"]], ["(a,1)", "(b,22)"]],
        ),
    ],
)
def test_ways_to_give_a_word(monoid, literal, spellings):
    evaluator = fsmxml.Evaluator(build.regexp(build.B, monoid, literal))
    assert [evaluator(each) for each in spellings] == [True] * len(spellings)
    assert not evaluator("") and not evaluator(literal[::-1])


def test_misuse_is_explained():
    ambiguous = build.regexp(build.B, build.symbols(), ["a", "b", "ab"])
    for arguments, message in [
        ((ambiguous, "abab"), "more than one way"),
        ((ambiguous, "a", "b"), "1 word, not 2"),
        ((ambiguous, 3.5), "a word is a str or a list"),
        ((build.document(ambiguous, ambiguous), "a"), "this document has 2 items"),
    ]:
        with pytest.raises(fsmxml.UsageError, match=message):
            fsmxml.evaluate(*arguments)


def test_the_two_forms_keep_states_and_undo_each_other():
    builder = AutomatonBuilder(build.Z, build.product(letters(), letters())).state(
        0, position=(1, 2)
    )
    rows = [(0, 1, ("a", "xy"), 2), (1, 1, ("", "x")), (1, 0, ("b", ""))]
    product = builder.transitions(rows).initial(0, 3).final(1).build()
    series = fsmxml.to_series(product)
    assert [str(each.label) for each in series.transitions] == ["{{2}xy}a", "{x}1", "b"]
    assert fsmxml.to_product(series) == product
    with pytest.raises(fsmxml.ConversionError, match="two tapes"):
        fsmxml.to_series(contains_b(build.B))


def test_what_is_given_in_place_of_an_automaton_or_a_word_is_pointed_out():
    builder = build.AutomatonBuilder(build.B, build.digits("01")).transition(0, 0, "1")
    with pytest.raises(TypeError, match=r"call its build\(\)"):
        fsmxml.dumps(builder)
    with pytest.raises(TypeError, match=r"call its build\(\)"):
        fsmxml.evaluate(builder, "1")
    with pytest.raises(TypeError, match="load reads a file"):
        fsmxml.info("ones.xml")
    ones = builder.initial(0).final(0).build()
    with pytest.warns(fsmxml.ConversionWarning, match='write "11"'):
        assert not fsmxml.evaluate(ones, 11)
    assert fsmxml.evaluate(ones, 1) and fsmxml.evaluate(ones, "11")
