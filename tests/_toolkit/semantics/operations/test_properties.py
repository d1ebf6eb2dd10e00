"""Computable properties."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml.build import AutomatonBuilder, letters, parse
from tests.support.weights import word_tuples

STATES = st.sampled_from([0, 1, 2])


def automaton(rows, initial=(0,), final=(1,), monoid=None):
    builder = AutomatonBuilder(build.N, monoid or letters("ab")).transitions(rows)
    for state in initial:
        builder.initial(state)
    for state in final:
        builder.final(state)
    return builder.build()


@given(
    st.lists(st.tuples(STATES, STATES, st.sampled_from("ab")), max_size=7),
    st.sets(STATES, max_size=2),
    st.sets(STATES),
)
def test_letter_automata_against_the_definitions(rows, initial, final):
    a = automaton(rows, initial, final)
    states = {int(each.id) for each in a.states}
    leaving = [(source, letter) for source, _, letter in rows]
    forward, backward = set(initial), set(final)
    for _ in states:
        forward |= {q for p, q, _ in rows if p in forward}
        backward |= {p for p, q, _ in rows if q in backward}
    paths = fsmxml.Evaluator(a)  # in N, the weight counts them
    expected = {
        fsmxml.is_deterministic: len(initial) <= 1 and len(set(leaving)) == len(leaving),
        fsmxml.is_complete: bool(initial) and len(set(leaving)) == 2 * len(states),
        fsmxml.is_trim: forward & backward == states,
        fsmxml.is_unambiguous: all(paths(*words) <= 1 for words in word_tuples(["ab"], 7)),
    }
    assert {function: function(a) for function in expected} == expected
    info = fsmxml.info(a)
    assert [info.deterministic, info.complete, info.trim, info.unambiguous] == [*expected.values()]


@pytest.mark.parametrize(
    ("label", "deterministic", "empty", "unambiguous"),
    [
        ("a+{2}b", True, False, True),
        ("a+a", False, False, False),
        ("a+{0}a", True, False, True),
        ("ab", False, False, True),
        ("1", False, True, True),
        ("a*", False, True, True),
        ("a*a*", False, True, False),
        ("a*ba*", False, False, True),
        ("(a+ab)(b+1)", False, False, False),
    ],
)
def test_expression_labels(label, deterministic, empty, unambiguous):
    a = automaton([(0, 1, parse(label))])
    assert fsmxml.is_deterministic(a) == deterministic
    assert fsmxml.has_empty_transitions(a) == empty
    assert fsmxml.is_unambiguous(a) == unambiguous


def test_a_zero_label_is_no_transition():
    assert not fsmxml.is_trim(automaton([(0, 1, "a", 0)]))


def test_a_cycle_of_empty_words_is_ambiguous():
    assert not fsmxml.is_unambiguous(automaton([(0, 1, ""), (1, 0, "")]))


def test_transducers_are_judged_by_their_input():
    pair = build.product(letters("ab"), letters("x"))
    rows = [(0, 0, ("a", "xx")), (0, 0, ("b", ""))]
    sequential = (
        AutomatonBuilder(build.B, pair).transitions(rows).initial(0).final(0, label=("", "x"))
    )
    info = fsmxml.info(sequential.build())
    assert (info.deterministic, info.complete, info.unambiguous, info.tapes) == (
        True,
        True,
        None,
        2,
    )
    assert not fsmxml.is_deterministic(sequential.transition(0, 0, ("a", "")).build())
    with pytest.raises(fsmxml.UsageError, match="one tape"):
        fsmxml.is_unambiguous(sequential.build())
