"""automata-lib's machines, with the library itself as the judge."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build

NFA = pytest.importorskip("automata.fa.nfa").NFA
DFA = pytest.importorskip("automata.fa.dfa").DFA
pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")

WORDS = ["".join(each) for n in range(5) for each in itertools.product("ab", repeat=n)]
# This much syntax is the same in both, but for the sign of a choice.
EXPRESSIONS = st.recursive(
    st.sampled_from("ab"),
    lambda inner: st.builds(
        str.format, st.sampled_from(["({}+{})", "{}{}", "(({})*)"]), inner, inner
    ),
    max_leaves=6,
)


def theirs(text):
    return NFA.from_regex(text.replace("+", "|"), input_symbols={"a", "b"})


@given(EXPRESSIONS)
def test_an_expression_has_the_language_that_the_library_gives_it(text):
    expression = build.regexp(build.B, build.letters("ab"), build.parse(text))
    assert fsmxml.to_automata_lib(expression) == theirs(text)
    assert fsmxml.to_automata_lib(expression, dfa=True) == DFA.from_nfa(theirs(text))


@given(EXPRESSIONS)
def test_the_librarys_machines_accept_the_same_words_here(text):
    nfa = theirs(text)
    for machine in nfa, DFA.from_nfa(nfa), DFA.from_nfa(nfa, retain_names=True, minify=False):
        automaton = fsmxml.from_automata_lib(machine)
        assert fsmxml.validate(automaton).ok and len(automaton.states) == len(machine.states)
        assert list(map(fsmxml.Evaluator(automaton), WORDS)) == list(map(nfa.accepts_input, WORDS))


@pytest.mark.parametrize(("starts", "text"), [([0], "ba"), ([0, 1], "ba+a"), ([], None)])
def test_words_directions_and_any_number_of_starts(starts, text):
    builder = build.AutomatonBuilder(build.B, build.letters("ab"), reading_dir="right")
    builder.transitions([(0, 2, "ab"), (1, 2, "a")]).final(2)
    for start in starts:
        builder.initial(start)
    nfa = fsmxml.to_automata_lib(builder.build())
    assert DFA.from_nfa(nfa) == (
        DFA.from_nfa(theirs(text)) if text else DFA.empty_language({*"ab"})
    )


def test_a_dfa_returns_with_its_states_and_unused_symbols():
    parts = {"states": {"p", "q"}, "input_symbols": {"go", "stop"}, "final_states": {"q"}}
    steps = {"p": {"go": "q"}, "q": {}}
    dfa = DFA(**parts, transitions=steps, initial_state="p", allow_partial=True)
    again = fsmxml.to_automata_lib(fsmxml.from_automata_lib(dfa), dfa=True)
    assert again.input_parameters == dfa.input_parameters


def _nfa(states, symbols):
    first, *_, last = states
    moves = {first: {symbol: {last} for symbol in symbols}}
    parts = {"states": set(states), "input_symbols": set(symbols), "final_states": {last}}
    return NFA(**parts, transitions=moves, initial_state=first)


def test_states_with_one_text_stay_apart():
    automaton = fsmxml.from_automata_lib(_nfa([1, "\0", frozenset("qp"), "1"], [0, 7]))
    ids = {state.id for state in automaton.states}
    assert len(ids) == 4 and {"1", "{p,q}"} < ids and fsmxml.validate(automaton).ok
    assert [fsmxml.evaluate(automaton, word) for word in ([], [0], [7])] == [False, True, True]


def test_refusals():
    for symbols in ["a", 1], ["\0"]:
        with pytest.raises(fsmxml.ConversionError, match="the symbol"):
            fsmxml.from_automata_lib(_nfa([0, 1], symbols))
    with pytest.raises(TypeError, match="an NFA or a DFA"):
        fsmxml.from_automata_lib("a*")
    with pytest.raises(fsmxml.ConversionError, match="no weights"):
        fsmxml.to_automata_lib(build.regexp(build.Z, build.letters(), build.parse("a+a")))
