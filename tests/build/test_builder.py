"""The automaton builder."""

import pickle
from fractions import Fraction

import pytest

import fsmxml
from fsmxml import build
from fsmxml import model as m
from fsmxml.build import AutomatonBuilder, letters, word
from tests.support import files


def labels(automaton):
    return [(t.source, str(t.label), t.target) for t in automaton.transitions]


def alphabets(monoid):
    if monoid.factors:
        return [alphabets(each) for each in monoid.factors]
    return [each.value for each in monoid.generators]


def test_it_builds_what_a_file_spells():
    builder = AutomatonBuilder(build.Z, letters("ab")).final("q").initial("p", -1)
    built = builder.transition("p", "q", "ab", 2).transition("q", "q", "a", 0).build()
    arrows = (
        files.arc(files.weighted(2, files.word("ab")))
        + files.arc("<zero/>", "q")
        + f'<initial state="p"><label>{files.weighted(-1)}</label></initial>'
        + '<final state="q"><label><one/></label></final>'
    )
    text = files.automaton(arrows, states='<state id="q"/><state id="p"/>')
    assert built == fsmxml.loads(text).automata[0]


def test_labels_are_literal_and_alphabets_are_collected_for_each_tape():
    same = letters()
    builder = AutomatonBuilder(build.series(build.B, same), build.product(same, same))
    value_type = builder.transition(0, 1, ("1+", "*"), "zy").build().value_type
    assert alphabets(value_type.monoid) == [["+", "1"], ["*"]]
    assert alphabets(value_type.semiring.monoid) == ["y", "z"]
    assert value_type.monoid.prod_dim == 2


def test_a_nested_product_takes_nested_or_flat_tuples():
    monoid = build.product(build.product(letters(), build.integers()), build.symbols())
    nested, flat = (
        AutomatonBuilder(build.B, monoid).transition(0, 0, label).build()
        for label in ((("a", [1, 20]), "+N"), ("a", [1, 20], "+N"))
    )
    assert nested == flat
    assert fsmxml.evaluate(
        AutomatonBuilder.from_automaton(flat).initial(0).final(0).build(), "a", [1, 20], ["+N"]
    )


@pytest.mark.parametrize(
    ("weights", "weight", "text"),
    [
        (build.Q, Fraction(1, 2), "1/2"),
        (build.R, Fraction(1, 2), "0.5"),
        (build.R, 3, "3"),
        (build.C, 1 + 2j, "1+2i"),
        (build.min_plus(build.Z), 1, "1"),
    ],
)
def test_weights_are_spelled_as_vaucanson_reads_them(weights, weight, text):
    built = AutomatonBuilder(weights, letters()).transition(0, 0, "a", weight).build()
    assert built.transitions[0].label.expression.weight.value == text


def test_decoration():
    builder = AutomatonBuilder(build.B, letters("a"))
    builder.state(0, name="start", position=(1, 2.5)).state(0, key=7, drawing={"fillColor": "red"})
    builder.transition(0, 0, "a", shape="Loop", loop_dir=90).final(0, shape="circle")
    text = fsmxml.dumps(builder.build())
    for part in (
        'name="start" key="7"',
        'x="1" y="2.5"',
        'fillColor="red"',
        'loopDir="90"',
        "circle",
    ):
        assert part in text


@pytest.mark.parametrize(
    ("call", "code", "words"),
    [
        (lambda b: b.transition(5, 6, "c"), "unknown-letter", 'from "5" to "6"'),
        (lambda b: b.transition(5, 6, "a", 0.5), "invalid-weight", "0.5"),
        (lambda b: b.transition(5, 6, "a", 2.0), "invalid-weight", "float"),
        (lambda b: b.transition(5, 6, "a", -1), "invalid-weight", "negative"),
        (lambda b: b.transition(5, 6, "a", "2"), "invalid-weight", "str"),
        (lambda b: b.transition(5, 6, "a", 10**5000), "number-too-large", "digits"),
        (lambda b: b.transition(5, 6, ("a", "b")), "dimension-mismatch", "one tape"),
        (lambda b: b.transition(5, 6, None), "wrong-type", "None"),
        (lambda b: b.transition(5, 6, "\0"), "invalid-value", "U+0000"),
        (lambda b: b.transition(5, 6, m.Sum(operands=(m.One(),))), "missing-element", "2"),
        (lambda b: b.transition(5, 6.0, "a"), "wrong-type", "a state's id"),
        (lambda b: b.transition(5, "\1", "a"), "invalid-value", "U+0001"),
        (lambda b: b.transition(5, 6, "a", shape="Loop", loop_dir=0), "loop-ends", "loop"),
        (lambda b: b.transition(5, 6, "a", shape="arcl"), "invalid-value", "ArcL"),
        (lambda b: b.transitions([(5, 6, "a"), (5, 6, "c")]), "unknown-letter", "{a, b}"),
        (lambda b: b.transitions([(5, 6)]), "wrong-type", "row 0"),
        (lambda b: b.initial(0, label=word("c").star()), "unknown-letter", 'initial state "0"'),
        (lambda b: b.final(5, shape="circle", direction=0), "pivot-forbids", "circle"),
        (lambda b: b.state(0, name="x", position=(1, "2")), "wrong-type", "y"),
        (lambda b: b.state(5, drawing={"a b": "c"}), "invalid-value", "a b"),
        (lambda b: b.remove_states(0, 5), "unknown-state", '"5"'),
        (lambda b: b.rename_states({0: 1}), "duplicate-state", '"1"'),
        (lambda b: b.rename_states([1]), "wrong-type", "a dict"),
        (lambda b: b.add_letters([["c"]]), "wrong-type", "a letter"),
        (lambda b: b.add_letters(["ab"]), "generator-sort", "one character"),
    ],
)
def test_a_mistake_raises_at_the_call_and_changes_nothing(call, code, words):
    builder = AutomatonBuilder(build.N, letters("ab")).transition(0, 1, "a", 2).initial(0)
    before = builder.build()
    with pytest.raises(fsmxml.ValidationError) as raised:
        call(builder)
    assert [each.code for each in raised.value.report.diagnostics] == [code]
    assert words in str(raised.value)
    assert builder.build() == before
    assert fsmxml.validate(builder.transition(1, 0, "b").build()).ok


@pytest.mark.parametrize(
    ("call", "code"),
    [
        (lambda: letters("aa"), "duplicate-generator"),
        (lambda: build.digits("a"), "generator-sort"),
        (lambda: build.symbols("abc"), "wrong-type"),
        (lambda: build.tuples("letters"), "dimension-too-small"),
        (lambda: build.tuples("letters", "digit"), "invalid-value"),
        (lambda: build.tuples("letters", "digits", alphabet=[("a",)]), "dimension-mismatch"),
        (lambda: build.product(letters()), "dimension-too-small"),
        (lambda: build.product(letters(), build.unit()), "misplaced-unit"),
        (lambda: build.product(letters(), "ab"), "wrong-type"),
        (lambda: build.series(build.B, build.unit()), "misplaced-unit"),
        (lambda: build.min_plus(build.C), "operations-set"),
        (lambda: build.numerical("Z", "minplus"), "invalid-value"),
        (lambda: build.value_type(build.B, letters()), "empty-alphabet"),
        (lambda: build.regexp(build.B, build.unit(), ""), "misplaced-unit"),
        (lambda: build.regexp(build.B, letters(), 2 * word("a")), "invalid-weight"),
        (lambda: build.document("a"), "wrong-type"),
        (lambda: word("a") + "b", "wrong-type"),
        (lambda: word("a") * "b", "wrong-type"),
        (lambda: AutomatonBuilder(build.B, letters()).build(), "empty-alphabet"),
        (lambda: AutomatonBuilder(build.B, build.digits()).transition(0, 0, "a"), "generator-sort"),
        (lambda: AutomatonBuilder(build.B, build.unit()).transition(0, 0, "a"), "word-over-unit"),
        (
            lambda: AutomatonBuilder(build.B, build.tuples("letters", "letters")).transition(
                0, 0, ("a", "\0")
            ),
            "invalid-value",
        ),
        (lambda: AutomatonBuilder(build.B, letters(), name=3), "wrong-type"),
        (lambda: AutomatonBuilder(letters(), build.B), "wrong-type"),
    ],
)
def test_mistakes_in_types_and_expressions(call, code):
    with pytest.raises(fsmxml.ValidationError) as raised:
        call()
    assert [each.code for each in raised.value.report.errors] == [code]


def test_editing():
    rows = [("p", "q", "a", 2), ("p", "q", "b"), ("q", "r", "a"), ("r", "p", "b")]
    original = (
        AutomatonBuilder(build.N, letters()).transitions(rows).initial("p").final("r").build()
    )
    text = fsmxml.dumps(original)
    builder = AutomatonBuilder.from_automaton(original).add_letters("bc")
    builder.rename_states({"p": "q", "q": "p"}).remove_states("r").remove_transitions("q", "p", "a")
    edited = builder.transition("p", "p", "c").final("p").initial("q", 5).build()
    assert labels(edited) == [("q", "b", "p"), ("p", "c", "p")]
    assert alphabets(edited.value_type.monoid) == ["a", "b", "c"]
    assert fsmxml.evaluate(edited, "bcc") == 5
    assert builder.remove_initial("q").remove_final("p").build().structure.transitions.items == [
        *edited.transitions
    ]
    assert fsmxml.dumps(original) == text


def test_a_built_automaton_is_a_snapshot():
    builder = (
        AutomatonBuilder(build.B, letters("a")).state(0, position=(0, 0)).transition(0, 1, "a")
    )
    first = builder.build()
    text = fsmxml.dumps(first)
    first.states[0].geometric_data.x = 9
    first.transitions[0].target = "0"
    first.value_type.semiring.set = m.NumberSet.Z
    assert fsmxml.dumps(builder.build()) == text
    assert build.B.semiring.set is m.NumberSet.B


def test_many_operands_give_a_tree_that_can_be_written():
    words = [f"{n:b}" for n in range(3000)]
    by_operator = build.ZERO
    for each in words:
        by_operator += word(each)
    for expression in build.sum_of(words), by_operator:
        built = build.regexp(build.N, build.digits(), expression)
        assert max(len(line) - len(line.lstrip()) for line in fsmxml.dumps(built).splitlines()) < 40
        assert fsmxml.evaluate(built, "101") == 1
    assert (
        str(build.regexp(build.B, letters("a"), build.product_of([]) + build.sum_of([]))) == "1+0"
    )


def test_the_built_in_sum_and_alphabets_given_as_sets():
    assert str(build.regexp(build.B, letters(), sum(map(word, "abc")))) == "a+b+c"
    assert alphabets(build.integers({10, 2, -1})) == ["-1", "2", "10"]


def test_builders_and_evaluators_pickle():
    builder = AutomatonBuilder(build.series(build.Q, letters()), letters("a"))
    builder = pickle.loads(pickle.dumps(builder.transition(0, 0, "a", "x").initial(0)))
    with pytest.raises(fsmxml.ValidationError, match="unknown-letter"):
        builder.transition(0, 0, "b")
    evaluator = pickle.loads(pickle.dumps(fsmxml.Evaluator(builder.final(0, 3).build())))
    assert (str(evaluator("aa")), evaluator("aa", "xx")) == ("{3}xx", 3)


def test_removing_what_is_not_there_raises():
    builder = AutomatonBuilder(build.Z, letters()).transition(0, 1, "a").initial(0)
    for call in (
        lambda: builder.remove_transitions(1, 0),
        lambda: builder.remove_transitions(0, 1, "z"),
        lambda: builder.remove_initial(1),
        lambda: builder.remove_final(0),
    ):
        with pytest.raises(fsmxml.UsageError):
            call()


@pytest.mark.parametrize("text", ["x1+x2", "0a"])
def test_a_digit_in_a_word_is_not_guessed_when_the_alphabet_is_open(text):
    with pytest.raises(fsmxml.ParseError, match="list the letters"):
        build.regexp(build.B, letters(), build.parse(text))
    assert fsmxml.evaluate(build.regexp(build.B, letters(), build.parse("x\\1+1")), "x1")
