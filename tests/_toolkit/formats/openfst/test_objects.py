"""To and from pynini's objects. OpenFst's own algorithms give the expected values."""

import math

import pytest

import fsmxml
from fsmxml import build
from tests._toolkit.formats.att.machines import assert_means, cases, keep_least, with_notes

pynini = pytest.importorskip("pynini")
pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")


def one_arc(weights, monoid, label, weight=None):
    builder = build.AutomatonBuilder(weights, monoid)
    return builder.transition(0, 1, label, weight).initial(0).final(1).build()


@cases()
@pytest.mark.parametrize("weighted", [True, False])
def test_pynini_gives_the_same_words_and_weights(case, weighted):
    fst, best = fsmxml.to_pynini(case.automaton(weighted)), {}
    assert fst.verify()
    for word in case.inputs:
        for _, output, weight in (pynini.accep(word) @ fst).paths().items():
            keep_least(best, word, output, float(weight))
    assert best == pytest.approx(case.meaning(weighted))
    assert_means(fsmxml.from_pynini(fst.optimize()), case.meaning(weighted), case.inputs)


def test_log_weights_are_summed():
    expression = build.regexp(build.LOG, build.letters("a"), build.parse("{1}a+{2}a"))
    fst = pynini.determinize(fsmxml.to_pynini(expression))
    assert fst.arc_type() == "log"
    total = -math.log(math.exp(-1) + math.exp(-2))
    assert fsmxml.evaluate(fsmxml.from_pynini(fst), "a") == pytest.approx(total, abs=1e-5)


@pytest.mark.parametrize("weight", [0.1, -1234.567, 1e-7, 3e38])
def test_a_short_weight_returns_as_it_was(weight):
    automaton = one_arc(build.min_plus(build.R), build.letters(), "a", weight)
    fst, notes = with_notes(fsmxml.to_pynini, automaton)
    assert (fsmxml.evaluate(fsmxml.from_pynini(fst), "a"), notes) == (weight, "")


def test_rounding_is_noted():
    automaton = one_arc(build.min_plus(build.Z), build.letters(), "a", 2**24 + 1)
    assert "16777217.0 is 16777216.0" in with_notes(fsmxml.to_pynini, automaton)[1]


@pytest.mark.parametrize(
    ("monoid", "word"),
    [
        (build.symbols(), ["<eps>", "+Noun", "a b", "é"]),
        (build.integers(), [0, -1, 12]),
        (build.integers(), [7, 12]),
    ],
)
def test_symbols_stay_whole(monoid, word):
    back = fsmxml.from_pynini(fsmxml.to_pynini(one_arc(build.B, monoid, word)))
    assert [fsmxml.evaluate(back, each) for each in (word, word[1:])] == [True, False]


def test_machines_with_a_common_alphabet_compose():
    middle = build.symbols(["+N", "+V"])
    first = one_arc(build.B, build.product(build.letters(), middle), ("a", ["+V"]))
    second = one_arc(build.B, build.product(middle, build.symbols()), (["+V"], ["+A"]))
    both = fsmxml.from_pynini(fsmxml.to_pynini(first) @ fsmxml.to_pynini(second))
    assert fsmxml.evaluate(both, "a", ["+A"]) is True


def test_labels_without_a_table():
    automaton, notes = with_notes(fsmxml.from_pynini, pynini.cross("a[tag]", "b"))
    assert fsmxml.evaluate(automaton, ["a", "tag"], "b") is True
    assert "UTF-8 text" in notes and "token_type=" in notes
    automaton, notes = with_notes(fsmxml.from_pynini, pynini.accep("[1][97]"))
    assert fsmxml.evaluate(automaton, [1, 97]) is True
    assert "integers" in notes


@pytest.mark.parametrize("token_type", ["byte", "utf8"])
@pytest.mark.parametrize("word", ["café", "naïve à", "€", "£5", "20°", "𐅀語"])
def test_text_beyond_ascii_is_not_garbled(word, token_type):
    automaton = fsmxml.from_pynini(pynini.accep(word, token_type=token_type))
    assert fsmxml.evaluate(automaton, word) is True
    assert len(automaton.transitions) == len(word)


def test_the_option_acceptor():
    assert fsmxml.evaluate(fsmxml.from_pynini(pynini.accep("a"), acceptor=False), "a", "a") is True
    with pytest.raises(fsmxml.ConversionError, match="not an acceptor"):
        fsmxml.from_pynini(pynini.cross("a", "b"), acceptor=True)


def test_an_empty_fst():
    automaton = fsmxml.from_pynini(pynini.Fst())
    assert fsmxml.validate(automaton).ok and not automaton.states


def test_refusals():
    with pytest.raises(fsmxml.ConversionError, match="only tropical and log weights"):
        fsmxml.to_pynini(one_arc(build.Z, build.letters(), "a", 2))
    with pytest.raises(fsmxml.ConversionError, match="label 97 is not in"):
        fsmxml.from_pynini(pynini.accep("a").set_input_symbols(pynini.SymbolTable()))
    (compiler := pytest.importorskip("pywrapfst").Compiler()).write("0 1 97 97 -Infinity\n1\n")
    with pytest.raises(fsmxml.ConversionError, match="-Infinity is not in the tropical"):
        fsmxml.from_pynini(compiler.compile())
    with pytest.raises(TypeError, match="not str"):
        fsmxml.from_pynini("a")
