"""``view``, and both it and ``words`` against the corpus."""

import subprocess
import sys
from fractions import Fraction
from operator import add

import pytest
from hypothesis import assume, given

import fsmxml
from fsmxml import build
from fsmxml.build import AutomatonBuilder, letters, parse
from tests._toolkit.semantics.operations.strategies import automaton, expression, length_of
from tests._toolkit.semantics.operations.test_against_definitions import automata
from tests.support import ROOT
from tests.support.outside import corpus_cases
from tests.support.reference import Reference, Undefined


def by_paths(view, length):
    """The sum over the paths, which ends if no cycle reads only empty words."""
    semiring, total = view.semiring, {}

    def include(table, key, weight):
        table[key] = semiring.add(table.get(key, semiring.zero), weight)

    paths = {(state, ((),) * len(view.alphabets)): k for state, k in view.initials.items()}
    for _ in range((length + 1) * len(view.states) + 1):
        longer = {}
        for (state, words), weight in paths.items():
            if state in view.finals:
                include(total, words, semiring.multiply(weight, view.finals[state]))
            for arc in view.outgoing(state):
                if length_of(read := tuple(map(add, words, arc.words))) <= length:
                    include(longer, (arc.target, read), semiring.multiply(weight, arc.weight))
        paths = longer
    return {words: weight for words, weight in total.items() if weight != semiring.zero}


def as_text(weights):
    def text(letter):
        return tuple(map(str, letter)) if isinstance(letter, tuple) else str(letter)

    return {tuple(tuple(map(text, word)) for word in words): k for words, k in weights}


@given(automata())
def test_paths_give_the_weights_of_the_definition(a):
    reference = Reference(a.value_type, 3)
    assume(reference.numbers.set not in "RC")
    try:
        expected = {w: k for w, k in reference.automaton(a).items() if length_of(w) <= 3}
    except Undefined:
        assume(False)
    view = fsmxml.view(a)
    assert as_text(by_paths(view, 3).items()) == expected
    assert as_text(fsmxml.words(a, 3)) == expected
    assert sorted(id(x) for q in view.states for x in view.incoming(q)) == sorted(
        map(id, view.arcs)
    )


@pytest.mark.parametrize(
    ("path", "expected"),
    corpus_cases("fsmxml", lambda entry: entry["valid"])
    + corpus_cases("old-xml", lambda entry: entry["valid"]),
)
@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
def test_the_corpus(path, expected):
    for a, entry in zip(fsmxml.load(path).automata, expected["automata"], strict=True):
        view = fsmxml.view(a)
        if "weights" not in entry:
            continue
        weights = {tuple(map(tuple, words)): Fraction(text) for words, text in entry["weights"]}
        if isinstance(view.semiring.one, float):
            weights = {words: pytest.approx(float(k)) for words, k in weights.items()}
        assert dict(fsmxml.words(a, entry["max_length"])) == weights
        assert by_paths(view, entry["max_length"]) == weights


@pytest.mark.parametrize(
    ("label", "arcs"),
    [
        ("{2}a+bb+{0}b+{3}1", [("", 3), ("a", 2), ("bb", 1)]),
        ("{2}(a+b){3}", [("a", 6), ("b", 6)]),
        ("(1+a)(a+{2}b)", [("a", 1), ("b", 2), ("aa", 1), ("ab", 2)]),
    ],
)
def test_an_arc_for_each_term(label, arcs):
    a = automaton(build.N, [("p", "q", parse(label))], ["p"], ["q"])
    view = fsmxml.view(a)
    assert view.states == ("p", "q")
    assert [("".join(arc.words[0]), arc.weight) for arc in view.arcs] == arcs
    assert all(arc.element is a.transitions[0] for arc in view.arcs)


def test_series_weights_are_tapes():
    builder = AutomatonBuilder(build.series(build.N, letters("xy")), letters("a"))
    a = builder.transition("p", "p", parse("{x+{2}y}a")).build()
    view = fsmxml.view(a, build.N)
    assert (view.states, view.alphabets) == (("p",), (("a",), ("x", "y")))
    assert [(x.words, x.weight) for x in view.arcs] == [
        ((("a",), ("x",)), 1),
        ((("a",), ("y",)), 2),
    ]
    assert view.arcs[0].element is a.transitions[0]


def test_a_word_on_an_end_adds_a_state():
    a = AutomatonBuilder(build.B, letters()).initial("s0", label="a").final("s0").build()
    view = fsmxml.view(a)
    (arc,) = view.arcs
    assert (dict(view.initials), arc.target) == ({arc.source: True}, "s0") and arc.source != "s0"
    assert arc.element is a.initials[0]


def test_a_large_product_of_sums_stays_small():
    view = fsmxml.view(expression(build.N, "(1+a)" * 300))
    assert len(view.arcs) < 1500


def test_a_star_with_no_value_becomes_a_cycle():
    view = fsmxml.view(expression(build.Z, "({2}1+a)*"))
    loops = {(arc.words, arc.weight) for arc in view.arcs if arc.source == arc.target}
    assert loops == {(((),), 2), ((("a",),), 1)}


def test_misuse():
    a = expression(build.Z, "a")
    for function in fsmxml.view, fsmxml.Evaluator:
        with pytest.raises(fsmxml.UsageError, match="in Z, not in Q"):
            function(a, build.Q)
        with pytest.raises(TypeError, match=r"build\.Q"):
            function(a, "Q")
    view = fsmxml.view(a)
    with pytest.raises(fsmxml.UsageError, match="no state"):
        view.outgoing("nowhere")
    with pytest.raises(TypeError):
        view.initials["s0"] = 2
    with pytest.raises(AttributeError):
        view.arcs = ()


TYPES = """\
from fractions import Fraction
from typing import assert_type

import fsmxml
from fsmxml import build


def read(a: fsmxml.Automaton) -> None:
    view = fsmxml.view(a, build.Q)
    assert_type(view.arcs[0].weight, Fraction)
    assert_type(view.semiring.add(view.initials["p"], view.semiring.one), Fraction)
    assert_type(fsmxml.evaluate(a, "ab", semiring=build.R), float)
    assert_type(fsmxml.Evaluator(a, build.B)("ab"), bool)
    assert_type(next(fsmxml.words(a, semiring=build.N)).weight, int)
    assert_type(fsmxml.map_letters(a, str.upper), fsmxml.Automaton)
    print(fsmxml.evaluate(a, "ab") + 1, fsmxml.Evaluator(a)("ab") + 1)
    print(fsmxml.view(a).arcs[0].weight + 1)
    assert_type(fsmxml.view(a, build.min_plus(build.Z)).arcs[0].weight, int | float)
"""


@pytest.mark.parametrize("checker", ["mypy", "pyright"])
def test_the_semiring_gives_weights_their_static_type(checker, tmp_path):
    pytest.importorskip(checker)
    program = tmp_path / "program.py"
    program.write_text(TYPES, "utf-8")
    flags = {
        "mypy": ["--strict", "--follow-imports=silent", "--cache-dir=.mypy_cache/reading"],
        "pyright": ["--pythonpath", sys.executable],
    }
    command = [sys.executable, "-m", checker, *flags[checker], program]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 0, done.stdout + done.stderr
