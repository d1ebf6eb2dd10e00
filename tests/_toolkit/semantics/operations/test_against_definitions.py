"""Evaluation and every transformation, against weights computed from the definitions."""

import re
from itertools import islice

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml import model as m
from tests.support.documents import SMALL_WEIGHTS, expressions, maybe, regexps, value_types
from tests.support.reference import Reference, Undefined
from tests.support.weights import word_tuples

LENGTH = 3


@st.composite
def automata(draw):
    """Each transition that could close a cycle reads a letter."""
    value_type = draw(value_types(most=2))
    monoid = value_type.monoid

    def first_letter(monoid):
        if not monoid.factors:
            return m.MonElmt(items=(draw(st.sampled_from(monoid.generators)),))
        others = (m.One(),) * (len(monoid.factors) - 1)
        return m.MonElmt(items=(first_letter(monoid.factors[0]), *others))

    bodies, states = expressions(value_type, 2, SMALL_WEIGHTS), st.sampled_from("pqr")
    arrows = []
    for source, target in draw(st.lists(st.tuples(states, states), min_size=2, max_size=6)):
        element = draw(bodies | st.just(m.One()))
        if source >= target:
            element = m.Product(operands=(element, first_letter(monoid)))
        arrows.append(m.Transition(source=source, target=target, label=m.Label(expression=element)))
    for kind in m.Initial, m.Final:
        for state in draw(st.lists(states, min_size=1, max_size=3)):
            arrows.append(
                kind(state=state, label=draw(maybe(st.builds(m.Label, expression=bodies))))
            )
    return m.Automaton(
        value_type=value_type,
        reading_dir=draw(st.sampled_from(m.ReadingDir)),
        structure=m.AutomatonStruct(
            states=m.States(items=[m.State(id=each) for each in "pqr"]),
            transitions=m.Transitions(items=arrows),
        ),
    )


def assert_series(item, reference, series):
    assert fsmxml.validate(item).ok
    evaluator = fsmxml.Evaluator(item)
    short = {words for words in series if sum(map(len, words)) <= LENGTH}
    own = fsmxml.info(item).tapes if isinstance(item, m.Automaton) else None
    for words in *short, *islice(word_tuples(reference.alphabets, LENGTH), 60):
        expected = series.get(words, reference.zero)
        if reference.numbers.set in "RC":
            expected = pytest.approx(expected)
        assert evaluator(*words) == expected, words
        if own is not None and own < len(words) and words in short:
            assert fsmxml.evaluate(evaluator(*words[:own]), *words[own:]) == expected, words


def _both_forms(item, reference):
    return [fsmxml.to_product(item)] + [fsmxml.to_series(item) for _ in reference.alphabets[1:2]]


@given(regexps(2, SMALL_WEIGHTS))
def test_expressions(expression):
    reference = Reference(expression.value_type, LENGTH)
    try:
        series = reference.expression(expression.expression)
    except Undefined:
        with pytest.raises(fsmxml.EvaluationError, match="has no star"):
            fsmxml.Evaluator(expression)
        return
    automaton = fsmxml.to_automaton(expression)
    assert not fsmxml.has_empty_transitions(automaton) and fsmxml.is_trim(automaton)
    for form in expression, automaton, *_both_forms(expression, reference):
        assert_series(form, reference, series)


@given(automata())
def test_automata(automaton):
    reference = Reference(automaton.value_type, LENGTH)
    try:
        series = reference.automaton(automaton)
    except Undefined:
        assume(False)
    before = fsmxml.dumps(automaton)
    forms = automaton, fsmxml.letterize(automaton), fsmxml.to_expression(automaton)
    for form in *forms, *_both_forms(automaton, reference):
        assert_series(form, reference, series)
    assert fsmxml.dumps(automaton) == before


@given(automata())
def test_letterize_leaves_one_letter_for_each_tape(automaton):
    def longest(node):
        if isinstance(node, m.One):
            return 0
        return (
            len(node.items)
            if isinstance(node.items[0], m.MonGen)
            else max(map(longest, node.items))
        )

    try:
        result = fsmxml.letterize(automaton)
    except fsmxml.EvaluationError:
        assume(False)
    for arrow in result.structure.transitions.items:
        body = arrow.label.expression
        word = body.operand if isinstance(body, m.LeftExtMul) else body
        assert longest(word) <= isinstance(arrow, m.Transition)


PATTERNS = st.recursive(
    st.sampled_from(["a", "b", "ab", "1", "0"]),
    lambda inner: (
        st.builds("({}+{})".format, inner, inner)
        | st.builds("{}{}".format, inner, inner)
        | st.builds("({})*".format, inner)
        | st.builds("{}b*".format, inner)
    ),
    max_leaves=8,
)


@given(PATTERNS)
def test_boolean_expressions_match_what_re_matches(text):
    pattern = re.compile(text.replace("+", "|").replace("1", "(?:)").replace("0", "(?!)"))
    expression = fsmxml.parse_expression(text, build.value_type(build.B, build.letters("ab")))
    automaton = fsmxml.to_automaton(expression)
    for form in expression, automaton, fsmxml.to_expression(automaton):
        evaluator = fsmxml.Evaluator(form)
        for (word,) in word_tuples(["ab"], 5):
            assert evaluator(word) is bool(pattern.fullmatch("".join(word)))
