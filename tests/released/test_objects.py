"""Each ``*-objects`` folder has one pickle for each kind of object that its release could pickle.

Documents and reports are in the ``*-pickles`` folders. A release that lacked a kind has no file.
"""

import pickle
import subprocess
import sys
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import pytest

import fsmxml
from fsmxml import build, kinds
from fsmxml._moved_names import MOVED_NAMES

HERE = Path(__file__).parent


def each_release(kind):
    paths = sorted(HERE.glob(f"*-objects/{kind}.pickle"))
    assert paths
    return pytest.mark.parametrize("stored", paths, ids=lambda x: x.parent.name, indirect=True)


@pytest.fixture
def stored(request):
    return pickle.loads(request.param.read_bytes())


def _halves():
    """The builder whose automaton the pickles come from."""
    builder = build.AutomatonBuilder(build.Q, build.letters(), name="halves").initial("p")
    builder.transition("p", "q", "a", Fraction(1, 2), shape="ArcL")
    return builder.transition("q", "q", "b", 3).transition("p", "p", "c", 0).final("q")


@each_release("names")
def test_every_public_function_and_class_is_found(stored):
    assert len(stored) > 50
    for full_name, found in stored.items():
        module, _, name = full_name.rpartition(".")
        assert found is getattr(import_module(module), name)


def test_every_new_place_in_the_table_exists():
    for new_place in MOVED_NAMES.values():
        module, _, name = new_place.partition(":")
        assert hasattr(import_module(module), name or "__file__")


def test_a_pickle_loads_in_a_program_that_has_not_imported_the_package():
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer)[0].semiring.set)"
    data = (HERE / "0.1.0-objects" / "weights.pickle").read_bytes()
    assert subprocess.check_output([sys.executable, "-c", program], input=data).split() == [b"Q"]


def test_a_module_that_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("fsmxml.behaviour.nothing")


@each_release("builder")
def test_a_builder_goes_on(stored):
    automaton = stored.transition("q", (0, 1), "d", 5).final((0, 1)).build()
    assert fsmxml.evaluate(automaton, "abd") == Fraction(15, 2)
    assert automaton.transitions[0].geometric_data.transition_type == "ArcL"


@each_release("editor")
def test_a_builder_that_edits_goes_on(stored):
    automaton = stored.final("q", 2).build()
    assert len(automaton.finals) == 1
    assert fsmxml.evaluate(automaton, "aba") == Fraction(1, 2)


@each_release("builder")
def test_a_builder_takes_edits_that_its_release_lacked(stored):
    automaton = stored.set_weight("p", "q", "a", 4).set_label("q", "q", "b", "d").build()
    assert fsmxml.evaluate(automaton, "ad") == 12
    assert automaton.transitions[0].geometric_data.transition_type == "ArcL"


@each_release("view")
def test_a_view_answers(stored):
    assert stored.arcs == fsmxml.view(_halves().build()).arcs
    assert [arc.source for arc in stored.incoming("q")] == ["p", "q"]
    assert fsmxml.kind(stored.monoid) == fsmxml.kind(build.letters("abc"))
    assert (dict(stored.initials), dict(stored.finals)) == ({"p": 1}, {"q": 1})
    assert stored.matrices()[1]["b"] == [[0, 0], [0, 3]]


@each_release("arc")
def test_an_arc_keeps_its_element(stored):
    assert (stored.words, stored.weight) == ((("a",),), Fraction(1, 2))
    assert stored.element == _halves().build().transitions[0]


@each_release("comparison")
def test_a_comparison_keeps_its_verdict(stored):
    new = fsmxml.compare(_halves().build(), _halves().final("p").build())
    assert not stored and stored == new and str(stored) == str(new)


@each_release("weighted-words")
def test_listed_words_keep_their_weights(stored):
    assert [(each.words, each.weight) for each in stored] == [((("a",), ("x", "y")), True)]


@each_release("series")
def test_a_series_is_evaluated(stored):
    assert stored and fsmxml.evaluate(stored, "x")


@each_release("zero-series")
def test_a_zero_series_has_no_words(stored):
    assert not stored and list(fsmxml.words(stored)) == []


@each_release("weights")
def test_semirings_equal_new_ones(stored):
    assert stored == [build.Q, build.min_plus(build.Z), build.series(build.B, build.letters("x"))]


@each_release("expr")
def test_an_expression_without_a_type_gets_one(stored):
    expression = (2 * build.word("a") + build.parse("b*")).star() * build.ONE
    monoid = build.letters("ab")
    assert build.regexp(build.Z, monoid, stored) == build.regexp(build.Z, monoid, expression)


@each_release("kinds")
def test_kinds_equal_new_ones(stored):
    type_, unit, pairs = stored
    tapes = build.product(build.letters("a"), build.letters("xy"))
    assert type_ == fsmxml.kind(build.value_type(build.B, tapes))
    assert unit == kinds.UnitMonoid()
    assert ("a", "0") in pairs and ("b", "0") not in pairs


@each_release("edited")
def test_an_editors_data_is_written_again(stored):
    (state,) = fsmxml.loads(fsmxml.dumps(stored)).automata[0].states
    assert state.drawing_data.extra_attributes == {"{urn:editor}shape": "e:round"}
    assert [each.qname for each in state.drawing_data.extra_elements] == ["{urn:editor}pin"]


@each_release("parse-error")
def test_a_parse_error_keeps_its_place(stored):
    assert isinstance(stored, fsmxml.ParseError) and (stored.text, stored.column) == ("a+", 3)


@each_release("range-error")
def test_an_evaluation_error_keeps_its_message(stored):
    assert isinstance(stored, fsmxml.EvaluationError) and "range" in str(stored)


@each_release("exact-complex")
def test_a_complex_weight_past_the_doubles_stays_exact(stored):
    (word,) = stored
    assert (word.weight.real, word.weight.imag) == (0, -(10**600))  # (1e200 i) cubed
