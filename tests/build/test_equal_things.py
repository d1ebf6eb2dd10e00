"""Things that are equal can stand for each other."""

import copy
import pickle
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build, model
from fsmxml._core.base import limits
from fsmxml.build import AutomatonBuilder, letters, word

NUMBERS = [build.B, build.F2, build.N, build.Q, build.LOG, build.min_plus(build.N)]


def _loop(weights, weight=None):
    builder = AutomatonBuilder(weights, letters("ab")).transition(0, 0, "a", weight)
    return builder.initial(0).final(0).build()


@pytest.mark.parametrize("weights", NUMBERS)
def test_the_semiring_of_a_view_is_the_builders(weights):
    automaton = _loop(weights)
    semiring = fsmxml.view(automaton).semiring
    assert [each for each in NUMBERS if semiring == each] == [weights]
    assert [each for each in NUMBERS if each != semiring] == [x for x in NUMBERS if x != weights]
    assert {weights: "found"}[semiring] == "found"
    assert fsmxml.evaluate(automaton, "a", semiring=semiring) == semiring.one
    assert fsmxml.view(automaton, semiring).arcs == fsmxml.view(automaton, weights).arcs
    assert fsmxml.map_weights(automaton, lambda weight: weight, semiring) == automaton


def test_a_kind_serves_wherever_its_semiring_does():
    assert build.min_plus(fsmxml.kind(build.Z.semiring)) == build.min_plus(build.Z)
    outputs = build.series(build.N, letters("x"))
    kind = fsmxml.kind(outputs.semiring)
    assert kind == outputs != build.series(build.N, letters("y"))
    assert len({kind, outputs}) == 1
    assert _loop(kind, "x") == _loop(outputs, "x")
    assert fsmxml.evaluate(_loop(outputs, "x"), "a", "x", semiring=kind) == 1


@pytest.mark.parametrize("state", [0, -7, "p", (0, "1"), frozenset({2, (None,)})])
def test_a_view_takes_a_state_as_the_builder_did(state):
    builder = AutomatonBuilder(build.N, letters()).transition(state, state, "a").state(1)
    fresh = fsmxml.view(builder.initial(state, 2).final(state, 3).build())
    for view in fresh, pickle.loads(pickle.dumps(fresh)):
        assert view.outgoing(state) == view.incoming(state) == view.arcs
        assert (view.initials[state], view.finals.get(state), state in view.finals) == (2, 3, True)
        assert view.finals == {view.states[0]: 3}
        for other in 1, "1", None, 0.0:
            assert other not in view.finals and view.finals.get(other, 9) == 9
            with pytest.raises(KeyError):
                view.finals[other]
    with pytest.raises(fsmxml.UsageError, match='no state "5"'):
        fresh.outgoing(5)
    with pytest.raises(TypeError, match="a str, an int, a tuple or a frozenset"):
        fresh.outgoing(0.5)


def _series(numbers, text):
    """What ``evaluate`` gives for an input whose weight is this series."""
    outputs = build.series(numbers, letters("xy"))
    weight = build.parse(text) if isinstance(text, str) else text
    return fsmxml.evaluate(_loop(outputs, weight), "a")


@pytest.mark.parametrize(
    ("numbers", "text", "truth"),
    [
        (build.B, "0", False),
        (build.B, "x.0+0", False),
        (build.B, "0*", True),
        (build.N, "{0}x+y", True),
        (build.min_plus(build.Z), "x+{+oo}y", True),
        (build.min_plus(build.Z), "{+oo}x+{+oo}y", False),
        (build.Z, "x+{-1}y", True),
        (build.Z, "x+y+{-1}x", True),
        (build.Z, "x+y+{-1}(y+x)", False),
        (build.Z, "x.(yx)*+{-1}(xy)*.x", False),
        (build.Q, "({1/2}1)*+{-2}1", False),
        (build.F2, "x+y+x+y", False),
        (build.R, "{0.1}x+{0.2}x+{-0.3}x", False),
        (build.R, "{1e-200}x.({1e-200}y)", True),
        (build.C, "{1i}({1i}x)+x", False),
        (build.series(build.Z, letters("uv")), "{u}({v}x)+{{-1}uv}x", False),
        (build.series(build.Z, letters("uv")), "({u}x){v}+{{-1}uv}x", False),
        (build.series(build.Z, letters("uv")), "{u}({v}x)+{{-1}vu}x", True),
    ],
)
def test_a_series_and_its_copies_are_false_if_it_is_zero(numbers, text, truth):
    series = _series(numbers, text)
    from_file = fsmxml.loads(fsmxml.dumps(series)).expressions[0]
    for each in series, from_file, copy.deepcopy(series), pickle.loads(pickle.dumps(series)):
        assert each == series and bool(each) is truth


EXPRS = st.recursive(
    st.sampled_from([word("x"), word("y"), word("xy"), build.ONE, build.ZERO]),
    lambda inner: st.one_of(
        st.builds(lambda a, b: a + b, inner, inner),
        st.builds(lambda a, b: a * b, inner, inner),
        inner.map(lambda a: -1 * a),
        inner.map(lambda a: (word("x") * a).star()),
    ),
    max_leaves=5,
)


@given(EXPRS, EXPRS)
def test_a_difference_of_series_is_false_exactly_if_they_are_equal(first, second):
    for a, b in (first, second), (first + second, second + first):
        sides = [build.regexp(build.Z, letters("xy"), each) for each in (a, b)]
        assert bool(_series(build.Z, a + -1 * b)) is not fsmxml.compare(*sides).equal


def test_a_series_that_takes_too_long_to_decide_is_returned_as_it_is(monkeypatch):
    monkeypatch.setattr(limits, "MAX_STEPS", 0)
    monkeypatch.setattr(limits, "STEPS_PER_ARC", 0)
    series = _series(build.Z, "x.(yx)*+{-1}(xy)*.x")
    assert series and fsmxml.evaluate(series, "xyx") == 0


def test_the_truth_of_any_other_expression_computes_nothing():
    for text in "1*", "a+{-1}a":  # The first has no value over Z, and the second is zero.
        assert build.regexp(build.Z, letters("a"), build.parse(text))
    assert model.RegExp(value_type=None, typed_reg_exp=None)


def test_a_zero_series_that_an_earlier_release_marked_stays_false():
    series = build.regexp(build.Z, letters("xy"), build.parse("x+y+{-1}(y+x)"))
    _, fields = series.__getstate__()
    stored = object.__new__(model.RegExp)
    stored.__setstate__((None, fields | {"_is_weight": True}))
    assert not stored and stored == _series(build.Z, "0")


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_deep_expr_is_copied(duplicate):
    total = sum(Fraction(n, 2) * word(f"{n:b}") for n in range(2000))
    pattern = build.regexp(build.Q, build.digits(), duplicate(total))
    assert fsmxml.evaluate(pattern, "101") == Fraction(5, 2)
    assert pattern == build.regexp(build.Q, build.digits(), total)


def test_the_shared_parts_of_an_expr_are_pickled_once():
    doubled = word("a")
    for _ in range(100):
        doubled += doubled
    assert len(pickle.dumps(doubled)) < 5000


def test_numpy_strings_serve_wherever_strings_do():
    np = pytest.importorskip("numpy")

    def built(text):
        builder = AutomatonBuilder(
            build.N, letters(text("a")), name=text("n"), reading_dir=text("left")
        )
        builder.state(text("p"), name=text("start"), drawing={text("fillColor"): text("red")})
        builder.transition(text("p"), "p", text("a"), shape=text("Loop"), loop_dir=text("N"))
        builder.state("q", drawing={text("own"): 1}, fields={text("name"): text("end")})
        builder.add_letters(text("b")).set_label(text("p"), text("p"), text("a"), text("b"))
        return build.document(
            builder.rename_states({text("q"): text("r")}).build(),
            build.regexp(build.B, letters(), build.parse(text("a*")), name=text("e")),
            build.from_matrices(build.N, letters(), [1], {text("a"): [[1]]}, [1], name=text("m")),
        )

    assert fsmxml.dumps(built(np.str_)) == fsmxml.dumps(built(str))
    view = fsmxml.view(_loop(build.N))
    assert view.outgoing(np.int64(0)) == view.outgoing(np.str_("0")) == view.arcs
