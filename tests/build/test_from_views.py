"""A builder takes whatever a view gives."""

import math
from fractions import Fraction
from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml._core.base import limits
from tests._toolkit.semantics.operations.strategies import (
    TROPICAL,
    WEIGHTS,
    automaton,
    expression,
    pairs,
    small_automata,
    table,
)
from tests._toolkit.semantics.operations.test_against_definitions import automata
from tests.support.outside import corpus_files


def rebuilt(item):
    view = fsmxml.view(item)
    builder = build.AutomatonBuilder(view.semiring, view.monoid)
    for state in view.states:
        builder.state(state)
    builder.transitions(view.arcs)
    for ends, mark in (view.initials, builder.initial), (view.finals, builder.final):
        for state, weight in ends.items():
            mark(state, weight)
    return builder.build()


def through_matrices(item):
    view = fsmxml.view(item)
    return build.from_matrices(view.semiring, view.monoid, *view.matrices())


@given(automata())
def test_a_view_of_what_was_rebuilt_is_the_view(a):
    one, two = fsmxml.view(a), fsmxml.view(rebuilt(a))
    assert (two.states, two.arcs, two.initials, two.finals) == (
        one.states,
        one.arcs,
        one.initials,
        one.finals,
    )


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize(
    "path", [x for name in ("fsmxml", "old-xml", "jflap") for x in corpus_files(name)]
)
def test_a_real_automaton_comes_back(path):
    try:
        items = fsmxml.load(path).items
        list(map(fsmxml.Evaluator, items))
    except (fsmxml.ValidationError, fsmxml.EvaluationError) as error:
        assert "no sum" in str(error) or not fsmxml.validate(path).ok
        return
    for item in items:
        assert fsmxml.compare(item, rebuilt(item))
        if len(fsmxml.view(item).alphabets) < 2:
            assert fsmxml.compare(item, through_matrices(item))


@pytest.mark.parametrize(
    ("monoid", "label", "words"),
    [
        (build.letters(), (("a", "b"),), (("a", "b"),)),
        (build.letters(), ("ab",), (("a", "b"),)),
        (build.letters("a"), ((),), ((),)),
        (build.symbols(), (("ab",),), (("ab",),)),
        (build.tuples("letters", "integers"), ("a", 1), ((("a", 1),),)),
        (build.tuples("letters", "integers"), ((("a", 1), ("b", 2)),), ((("a", 1), ("b", 2)),)),
        (pairs(), (("a", "b"), "x"), (("a", "b"), ("x",))),
    ],
)
def test_words_as_tuples(monoid, label, words):
    made = build.AutomatonBuilder(build.B, monoid).transition(0, 1, label).build()
    assert fsmxml.view(made).arcs[0].words == words


PARTS = st.recursive(
    st.text("a1,'()\\{} -", max_size=3)
    | st.sampled_from([None, "None", 0, 1, -1, 0.5, "0.5", math.inf, "inf"]),
    lambda inner: (
        st.tuples() | st.tuples(inner) | st.tuples(inner, inner) | st.frozensets(inner, max_size=3)
    ),
    max_leaves=4,
)


@given(st.lists(st.tuples(PARTS) | st.frozensets(PARTS, max_size=2), unique=True, max_size=30))
def test_different_states_get_different_ids_in_any_order(states):
    def ids(states):
        builder = build.AutomatonBuilder(build.B, build.letters("a"))
        return [
            each.id for each in reduce(build.AutomatonBuilder.state, states, builder).build().states
        ]

    assert len(ids(states)) == len(states) and ids(states[::-1]) == ids(states)[::-1]


def test_the_ids_are_readable():
    builder = build.AutomatonBuilder(build.B, build.letters("a"))
    builder.transition(("p", frozenset({10, 2, "q"})), ("a,b", "1", True, 2.0, Fraction(1, 3)), "a")
    builder.state(("a,b", "1", 1, 2, Fraction(1, 3))).initial(frozenset()).remove_states("{}")
    assert [x.id for x in builder.build().states] == ["(p,{2,q,10})", "('a,b','1',1,2,1/3)"]
    with pytest.raises(fsmxml.ValidationError, match="a part of a state"):
        builder.state((0, [1]))


@pytest.mark.parametrize("states", [[(0, 1), "(0,1)"], ["{p}", frozenset("p")]])
def test_a_string_never_shares_the_id_of_another_state(states):
    with pytest.raises(fsmxml.ValidationError, match="two different states"):
        build.AutomatonBuilder(build.B, build.letters("a")).transition(*states)


@given(st.sampled_from(WEIGHTS + TROPICAL).flatmap(lambda kind: small_automata(*kind)))
def test_the_product_of_the_matrices_is_the_weight(a):
    view, weights = fsmxml.view(a), table(a, 4)
    (initial, matrices, final), k = view.matrices(), view.semiring

    def dot(u, v):
        return reduce(k.add, map(k.multiply, u, v), k.zero)

    vectors = [((), initial)]
    for word, vector in vectors:
        assert dot(vector, final) == weights.get((word,), k.zero)
        for letter, matrix in matrices.items() if len(word) < 4 else ():
            vectors.append(
                ((*word, letter), [dot(vector, column) for column in zip(*matrix, strict=True)])
            )
    assert table(through_matrices(a), 4) == weights


def test_states_keep_their_places_on_a_cycle_of_empty_words():
    rows = [(0, 1, "", Fraction(1, 2)), (1, 0, "", 1), (1, 2, "ab", 3), (3, 3, "", 5)]
    initial, matrices, final = fsmxml.view(automaton(build.Q, rows, final=[1])).matrices()
    assert (initial, final) == ([1, 0, 0, 0, 0], [1, 2, 0, 0, 0])
    assert [row[4] for row in matrices["a"]] == [3, 6, 0, 0, 0] and matrices["b"][4][2] == 1
    with pytest.raises(fsmxml.EvaluationError, match="the cycle 0 -> 0"):
        fsmxml.view(automaton(build.N, [(0, 0, "")])).matrices()


def test_what_has_no_matrices(monkeypatch):
    with pytest.raises(fsmxml.UsageError, match="one tape"):
        fsmxml.view(expression(build.B, "(a,x)", pairs())).matrices()
    with pytest.raises(fsmxml.UsageError, match="one tape"):
        build.from_matrices(build.B, pairs(), [], {}, [])
    monkeypatch.setattr(limits, "MAX_MATRIX_ENTRIES", 7)
    with pytest.raises(fsmxml.UsageError, match=r"8 entries.*`arcs`"):
        fsmxml.view(expression(build.B, "a")).matrices()


def test_arrays():
    np = pytest.importorskip("numpy")
    a, nothing = np.array([[1, 0], [np.inf, 2]]), np.full((2, 2), np.inf)
    ends = np.array([0, np.inf]), np.array([np.inf, 5])
    for monoid, matrices in (
        (build.letters("ab"), np.stack([a, nothing])),
        (build.letters(), {"a": a, "b": nothing}),
    ):
        made = build.from_matrices(build.min_plus(build.Z), monoid, ends[0], matrices, ends[1])
        assert fsmxml.view(made).matrices() == (
            ends[0].tolist(),
            {"a": a.tolist(), "b": nothing.tolist()},
            ends[1].tolist(),
        )
        assert repr(fsmxml.evaluate(made, "aaa")) == "7"
    for numbers in build.B, build.Q, build.R, build.C:
        made = build.from_matrices(numbers, build.integers([7]), np.ones(1), [np.eye(1)], [True])
        assert fsmxml.evaluate(made, [7, 7]) == 1


@pytest.mark.parametrize(
    ("initial", "matrices", "final", "message"),
    [
        ([1, 0], {"a": [[1, 0]]}, [0, 1], "the matrix of a has the length 1, .* has 2 states"),
        ([1, 0], {"a": [[1, 0], [1]]}, [0, 1], "row 1 of the matrix of a has the length 1"),
        ([1], {"a": [[1]]}, [0, 1], "the final vector has the length 2"),
        ([1], [[[1]]], [1], "the alphabet has 2 letters"),
        ([1], {"c": [[0]]}, [1], "the letter c is not"),
        ([1], {"a": [[0.5]]}, [1], "row 0 of the matrix of a.*the weight 0.5"),
        ([1], {"a": [[1e300]]}, [1], "is a float"),
        ([1], {"a": [[None]]}, [1], "an entry of row 0"),
        (1, {}, [1], "a list or an array"),
    ],
)
def test_matrices_that_do_not_fit(initial, matrices, final, message):
    with pytest.raises(fsmxml.ValidationError, match=message):
        build.from_matrices(build.Z, build.letters("ab"), initial, matrices, final)


def test_a_document_stands_for_its_only_item():
    a = automaton(build.N, [(0, 0, ("a", "x"), 2)], monoid=pairs())
    e, one_tape = fsmxml.to_expression(a), automaton(build.B, [(0, 0, "a")])
    calls = [
        *(
            (a, getattr(fsmxml, name))
            for name in (
                "invert",
                "to_product",
                "to_series",
                "letterize",
                "info",
                "is_trim",
                "to_expression",
                "layout",
            )
        ),
        (a, lambda x: fsmxml.evaluate(x, "a", "x")),
        (a, lambda x: list(fsmxml.outputs(x, "a"))),
        (a, lambda x: list(fsmxml.words(x, 2))),
        (a, lambda x: fsmxml.view(x).arcs),
        (a, lambda x: fsmxml.compare(x, x)),
        (a, lambda x: fsmxml.map_weights(x, abs)),
        (a, lambda x: fsmxml.map_letters(x, str.upper)),
        (a, lambda x: build.AutomatonBuilder.from_automaton(x).build()),
        (a, build.document),
        (one_tape, fsmxml.is_unambiguous),
        (e, fsmxml.to_automaton),
        (e, fsmxml.format_expression),
        (e, lambda x: build.regexp(build.N, pairs(), x)),
    ]
    for item, call in calls:
        assert call(build.document(item)) == call(item)
        with pytest.raises(fsmxml.UsageError, match="has 2 items"):
            call(build.document(item, item))
    with pytest.raises(fsmxml.UsageError, match="not RegExp; to_automaton gives one"):
        fsmxml.info(build.document(e))


@pytest.mark.parametrize(
    ("word", "separator", "text"),
    [
        (("c", "a", "t", "+Pl"), None, "cat+Pl"),
        (("the", "cat"), " ", "the cat"),
        ((10, -2), None, "10 -2"),
        ((("a", 1), (",", 22)), None, r"(a,1)(\,,22)"),
        ((), None, ""),
    ],
)
def test_the_text_of_a_word(word, separator, text):
    assert fsmxml.format_word(word, separator) == text


def test_a_listing_shows_its_first_results_and_keeps_them():
    listing = fsmxml.words(expression(build.N, "({2}a)*"))
    next(listing)
    assert repr(listing) == repr(listing) and repr(listing).startswith("<Listing 'a': 2; 'aa': 4;")
    assert repr(listing).endswith("1024; ...>")
    assert listing and [next(listing).weight for _ in range(14)] == [2**n for n in range(1, 15)]
    assert repr(fsmxml.words(expression(build.B, "(a,x)", pairs()))) == "<Listing 'a', 'x': True>"
    assert "no more" in repr(fsmxml.words(expression(build.B, "0")))
