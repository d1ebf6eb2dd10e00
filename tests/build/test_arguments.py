"""What builders and evaluators take besides the plainest values."""

import pickle
from fractions import Fraction

import pytest

import fsmxml
from fsmxml import build, model


@pytest.fixture(scope="module")
def np():
    return pytest.importorskip("numpy")


def _one_arc(weights, monoid, label, weight=None):
    return (
        build.AutomatonBuilder(weights, monoid)
        .transition(0, 1, label, weight)
        .initial(0)
        .final(1)
        .build()
    )


@pytest.mark.parametrize(
    ("weights", "kind", "value"),
    [
        (build.B, "bool_", True),
        (build.F2, "uint8", 1),
        (build.N, "uint64", 2**63),
        (build.Z, "int8", -3),
        (build.Q, "int64", 3),
        (build.R, "float32", 0.5),
        (build.C, "complex64", 1 + 2j),
        (build.min_plus(build.Z), "float64", float("inf")),
        (build.series(build.Q, build.letters("x")), "int64", 3),
    ],
)
def test_numpy_weights_give_what_pythons_do(np, weights, kind, value):
    scalar, monoid = getattr(np, kind)(value), build.letters("a")
    assert _one_arc(weights, monoid, "a", scalar) == _one_arc(weights, monoid, "a", value)
    for weighted in (lambda k: k * build.word("a")), (lambda k: build.word("a") * k):
        assert build.regexp(weights, monoid, weighted(scalar)) == build.regexp(
            weights, monoid, weighted(value)
        )


def test_numpy_letters_ids_and_geometry(np):
    def built(integer, real, row):
        builder = build.AutomatonBuilder(build.Z, build.integers(row([1, 2])))
        builder.state(
            integer(0), key=integer(4), position=row([1.5, 2.0]), drawing={"w": real(0.5)}
        )
        builder.transitions(row([[0, 1, 2, 5]])).transition(
            1, 1, row([1, 2]), shape="Loop", loop_dir=integer(90)
        )
        return builder.initial(0, direction=real(45)).final(integer(1)).build()

    automaton = built(np.int64, np.float32, np.array)
    assert fsmxml.dumps(automaton) == fsmxml.dumps(built(int, float, list))
    for word in np.int64(2), 2, [np.int16(2)], np.array([2, 1, 2]):
        assert fsmxml.evaluate(automaton, word) == 5


@pytest.mark.parametrize("word", [("a", 0), [("a", 0)], (("a", 0),), "(a,0)", ["(a,0)"]])
def test_a_bare_tuple_is_one_letter(word):
    assert (
        fsmxml.evaluate(_one_arc(build.N, build.tuples("letters", "digits"), ("a", 0), 2), word)
        == 2
    )


def test_a_tuple_of_two_letters_is_still_a_word():
    automaton = _one_arc(build.N, build.tuples("letters", "digits"), [("a", 0), ("b", 1)], 2)
    assert fsmxml.evaluate(automaton, (("a", 0), ("b", 1))) == 2
    assert fsmxml.evaluate(automaton, ("(a,0)", "(b,1)")) == 2


def test_a_label_of_weight_zero_keeps_its_letters():
    builder = build.AutomatonBuilder(build.Z, build.letters()).transitions(
        [(0, 1, "a", 0), (0, 1, "b")]
    )
    for each in builder, pickle.loads(pickle.dumps(builder)):
        assert fsmxml.kind(each.build().value_type.monoid).letters == ("a", "b")


def test_a_loaded_type_serves_a_builder():
    type_ = _one_arc(build.Q, build.letters("a"), "a").value_type
    automaton = _one_arc(type_.semiring, type_.monoid, "a", Fraction(1, 2))
    assert fsmxml.evaluate(automaton, "a", semiring=type_.semiring) == Fraction(1, 2)
    assert build.regexp(type_.semiring, type_.monoid, "a").value_type == type_


def test_fields_sets_what_has_no_argument_but_never_the_meaning():
    origin = model.AutomatonGeometry(x=1, y=2)
    builder = build.AutomatonBuilder(build.B, build.letters("a"), fields={"geometric_data": origin})
    assert builder.state(0, fields={"key": 3}).build().states[0].key == 3
    assert builder.build().geometric_data == origin
    with pytest.raises(fsmxml.UsageError, match="cannot set 'target'"):
        builder.transition(0, 1, "a", fields={"target": "2"})
    with pytest.raises(fsmxml.ValidationError, match="must be int"):
        builder.state(0, fields={"key": "3"})


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_every_pickle_protocol(protocol):
    def carried(obj):
        return pickle.loads(pickle.dumps(obj, protocol))

    builder = build.AutomatonBuilder(build.N, build.letters()).state(0, position=(1, 2))
    builder.transition(0, 0, carried(2 * build.word("a"))).initial(0).final(0)
    document = build.document(carried(builder).build())
    assert carried(document) == document == build.document(builder.build())
    assert carried(fsmxml.Evaluator(document.items[0]))("aa") == 4
    report = fsmxml.validate(model.Weight())
    assert carried(report) == report


def test_what_a_notebook_shows():
    builder = build.AutomatonBuilder(build.B, build.letters(), name="x")
    assert builder._repr_mimebundle_() == {
        "text/plain": '<AutomatonBuilder "x": 0 states, 0 transitions>'
    }
    automaton = builder.transition(0, 1, "a").build()
    assert builder._repr_mimebundle_() == automaton._repr_mimebundle_()
    assert build.document(automaton)._repr_mimebundle_() == automaton._repr_mimebundle_()
    assert (
        'items[1]: automaton "x"'
        in build.document(automaton, automaton)._repr_mimebundle_()["text/plain"]
    )
