"""Cases in which a small slip in one method gives a wrong answer that no other method corrects."""

import math
from fractions import Fraction

import pytest

import fsmxml
from fsmxml import build, model
from tests._toolkit.semantics.operations.strategies import automaton, expression, pairs

COSTS = build.min_plus(build.R)
# Two spellings of one pair, after which a search that reads the tapes as one has proved nothing.
# The sums keep their factors from being joined into one label.
EARLY, LATE = "((b,x)+0)(b,1)", "((b,1)+0)(b,x)"


def verdicts(a, b, **options):
    return {fsmxml.compare(*pair, **options).equal for pair in ((a, b), (b, a))}


def test_words_before_and_after_many_that_cancel_are_each_listed_once():
    every = "(a+b)" * 8
    text = f"aaaaaaaa+aaaaaaab+{every}+{{-1}}({every})+bbbbbbbb+bbbbbbbbb"
    listed = ["".join(word) for (word,), _ in fsmxml.words(expression(build.Z, text))]
    assert listed == ["a" * 8, "a" * 7 + "b", "b" * 8, "b" * 9]


def test_a_listing_may_be_of_the_empty_word_alone():
    assert list(fsmxml.words(expression(build.N, "a*"), max_length=0)) == [(((),), 1)]


def test_two_states_that_each_agree_with_themselves_need_not_agree_with_each_other():
    rows = [(0, "p", "a"), (0, "q", "b"), ("p", "end", "a"), ("q", "end", "b")]
    rows += [("end", "end", "a")] * 2  # so that neither is deterministic
    a, b = (
        automaton(build.Q, [*rows, (0, state, "c")], final=["end"], monoid=build.letters("abc"))
        for state in "pq"
    )
    assert fsmxml.compare(a, b).witness == (("c", "a"),)


def test_the_witness_is_the_first_in_the_order_of_the_alphabet():
    a, b = (expression(build.B, text, build.letters("ba")) for text in ("a+b", "0"))
    assert fsmxml.compare(a, b).witness == (("b",),)


def test_a_symbol_is_not_the_tuple_of_its_characters():
    alike = [("a,b", "c"), ("a", "b,c"), ("x", "y")]  # the first two have one text
    rows = [(0, 1, alike[2]), (2, 2, alike[0]), (2, 2, alike[1])]
    tuples = automaton(build.B, rows, final=[1], monoid=build.tuples("symbols", "symbols"))
    symbols = automaton(build.B, [(0, 1, "xy")], final=[1], monoid=build.symbols())
    assert verdicts(tuples, symbols) == {False}


@pytest.mark.parametrize(("counted", "equal"), [(EARLY, True), (f"{EARLY}+{LATE}", False)])
def test_a_boolean_transducer_counts_a_pair_once_however_many_paths_it_has(counted, equal):
    accepting = expression(build.B, f"{EARLY}+{LATE}", pairs())
    assert verdicts(accepting, expression(build.N, counted, pairs())) == {equal}


def test_two_paths_of_a_function_count_twice_though_each_weighs_one():
    twice = expression(build.N, f"{EARLY}+(aaa,y)+(aa,1)(a,y)", pairs())
    once = expression(build.N, f"{LATE}+(aaa,y)", pairs())
    assert fsmxml.compare(twice, once).weights == (2, 1)


def test_a_function_may_differ_by_a_little_first_and_by_much_later():
    a = expression(COSTS, f"{EARLY}+{{1.00001}}(aba,x)+{{2}}(aaaab,x)", pairs())
    b = expression(COSTS, f"{LATE}+{{1}}(aba,x)+{{3}}(aaaab,x)", pairs())
    assert fsmxml.compare(a, b, tolerance=1e-4).weights == (2, 3)


def test_two_allowances_on_one_path_are_not_both_granted_in_full():
    def paths(first, second):
        rows = [(0, 1, "aa", first), (0, 1, "bb", second), (1, 2, "a"), (2, 2, "b")]
        return automaton(COSTS, rows, final=[2])

    found = fsmxml.compare(paths(0.00029, 0.00033), paths(0, 0), tolerance=1e-4)
    assert found.witness == (("b", "b", "a"),)


@pytest.mark.parametrize(
    ("weights", "first", "second", "tolerance", "equal"),
    [
        (COSTS, "{7.938}aaab*", "{7.93814}aaab*", 1e-4, True),
        (COSTS, "{7.938}aaa(b+b)*(a+b)*", "{7.93814}aaa(a+b)*", 1e-4, True),
        (COSTS, "{1}a", "{1}a", 0, True),
        (COSTS, "{1e9}b+{1e-11}a", "{1e9}b+a", None, False),
        (build.LOG, "({1e9}a+{1e9}a)({-1e9}b)", f"{{{-math.log(2)}}}ab", None, None),
        (build.R, "{5000}a+{-5000.01}a", "0", 1e-4, True),
        (build.R, "{0.005}a+{-0.00501}a", "0", 1e-4, False),
        (build.R, "bbbbbb(({2}a)*+({3}a)*)", "bbbbbb(({2}a)*+({3.0009}a)*)", 1e-4, False),
        (build.min_max(build.R), "a", "{1}a", 1e-4, False),
    ],
)
def test_what_counts_as_near(weights, first, second, tolerance, equal):
    a, b = expression(weights, first), expression(weights, second)
    assert verdicts(a, b, tolerance=tolerance) == {equal}


def test_a_tolerance_beside_a_boolean_automaton_is_on_the_weighted_one():
    a, b = expression(build.B, "a+b"), expression(COSTS, "{0.00008}a+b")
    assert verdicts(a, b, tolerance=1e-4) == {True}


@pytest.mark.parametrize("budget", [0, -1, 1.5, "many"])
def test_a_budget_is_a_positive_integer(budget):
    with pytest.raises(fsmxml.UsageError, match="budget"):
        fsmxml.compare(*[expression(build.B, "a")] * 2, budget=budget)


def test_a_cycle_with_no_sum_in_only_one_of_the_two_is_an_error_on_any_budget():
    plain, endless = (automaton(build.N, [(0, 0, label)]) for label in ("a", ""))
    for pair in (plain, endless), (endless, plain):
        with pytest.raises(fsmxml.EvaluationError, match="no sum"):
            fsmxml.compare(*pair, budget=1)


def test_negative_weights_on_empty_arcs_must_have_a_sum_without_their_signs():
    loop, link = Fraction(-3, 5), Fraction(-9, 10)  # the absolute matrix has the eigenvalue 3/2
    rows = [(0, 0, "", loop), (0, 1, "", link), (1, 0, "", link), (1, 1, "", loop)]
    with pytest.raises(fsmxml.EvaluationError, match="no sum"):
        fsmxml.evaluate(automaton(build.Q, rows), "")


def test_two_arrows_of_one_state_add_up_as_decimals():
    a = build.AutomatonBuilder(build.R, build.letters("a")).initial(0).final(0, 0.1).build()
    label = model.Label(expression=expression(build.R, "{0.2}1").expression)
    a.structure.transitions.items.append(model.Final(state="0", label=label))
    assert fsmxml.evaluate(a, "") == 0.3 != 0.1 + 0.2


def test_a_sum_that_two_transitions_share_gives_both_its_terms_to_each():
    either = build.parse("a+b")
    text = fsmxml.dumps(automaton(build.N, [(0, 1, either), (1, 2, either)], final=[2]))
    listed = ["".join(word) for (word,), _ in fsmxml.words(fsmxml.loads(text))]
    assert listed == ["aa", "ab", "ba", "bb"]
