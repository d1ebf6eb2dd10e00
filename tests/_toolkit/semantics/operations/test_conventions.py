"""``Evaluator(conventions="hfst")``. The expected values are those of hfst-lookup and flookup."""

import pickle
from fractions import Fraction
from itertools import islice

import pytest

import fsmxml
from fsmxml import build

IDENTITY, UNKNOWN = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"


def evaluator(*arcs, semiring=build.B):
    """An arc is a source, a target, an input, an output and perhaps a weight. State 9 is final."""
    builder = build.AutomatonBuilder(semiring, build.product(build.symbols(), build.symbols()))
    for source, target, read, written, *weight in arcs:
        builder.transition(source, target, (read.split(), written.split()), *weight)
    return fsmxml.Evaluator(builder.initial(0).final(9).build(), conventions="hfst")


def texts(listing):
    return ["".join(output) for (output,), _ in listing]


@pytest.mark.parametrize(
    ("flags", "passes"),
    [
        ("P.f.x R.f.x", True),
        ("P.f.x R.f.y", False),
        ("R.f", False),
        ("N.f.x R.f", True),
        ("N.f.x R.f.y", False),
        ("N.f.x D.f", False),
        ("N.f.x D.f.x", True),
        ("N.f.x D.f.y", True),  # foma blocks this path, and HFST does not.
        ("P.f.x D.f.x", False),
        ("P.f.x C.f D.f", True),
        ("U.f.x U.f.x", True),
        ("U.f.x U.f.y", False),
        ("N.f.x U.f.x", False),
        ("N.f.x U.f.y R.f.y", True),
        ("P.f.x.y R.f.x.y", True),  # Only HFST has values with a full stop.
        ("P.f", False),  # Without a value, this is an ordinary symbol.
        ("E.f.g", True),  # Only foma has E.
        ("P.f.x E.f.g", False),
        ("P.f.x P.g.x E.f.g", True),
        ("P.f.x N.g.x E.f.g", False),
    ],
)
def test_what_each_flag_lets_pass(flags, passes):
    word = " ".join(f"@{flag}@" for flag in flags.split())
    machine = evaluator((0, 9, f"{word} a", f"{word} b"))
    assert machine("a", "b") is passes
    assert bool(machine.outputs("a")) is passes


def test_a_flag_is_obeyed_on_the_input_and_left_out_of_the_output():
    assert texts(evaluator((0, 9, "a", "@R.f.x@")).outputs("a")) == [""]
    assert texts(evaluator((0, 9, "@R.f.x@ a", "b")).outputs("a")) == []


def test_cycles_of_flags_end_and_endless_outputs_are_lazy():
    machine = evaluator(
        (0, 0, "@P.f.x@", "@P.f.x@"), (0, 0, "@C.f@", ""), (0, 9, "@R.f@ a", ""), (9, 9, "", "b")
    )
    listing = machine.outputs("a")
    assert listing.may_be_endless and texts(islice(listing, 3)) == ["", "b", "bb"]


def test_the_weights_of_the_paths_that_pass_add_up():
    arcs = (0, 1, "@P.f.x@", "", 2), (0, 1, "@P.f.y@", "", 3), (0, 1, "@C.f@", "", 7)
    assert evaluator(*arcs, (1, 9, "@R.f@ a", "b"), semiring=build.N)("a", "b") == 5


def test_a_weight_too_small_for_a_float_is_listed_exactly():
    machine = evaluator((0, 9, "", ""), (9, 9, IDENTITY, IDENTITY, 1e-200), semiring=build.R)
    ((_, weight),) = machine.outputs("xy")
    assert weight == Fraction(1, 10**400)


def test_a_symbol_of_either_tape_is_named():
    machine = evaluator((0, 9, "a", "b"), (0, 9, IDENTITY, IDENTITY), (0, 9, UNKNOWN, UNKNOWN))
    assert [texts(machine.outputs(word)) for word in "abx"] == [["b"], [], [UNKNOWN, "x"]]
    assert [machine("x", output) for output in "xyb"] == [True, True, False]
    assert not evaluator((0, 9, UNKNOWN, UNKNOWN))("x", "x")
    assert texts(pickle.loads(pickle.dumps(machine)).outputs("x")) == [UNKNOWN, "x"]


def test_the_longest_symbol_of_the_input_tape_is_taken_with_no_second_try():
    arcs = (0, 9, "ab", "x"), (0, 9, "a bc", "y"), (0, 9, "d e", "de"), (9, 9, "@C.f@", "@C.f@")
    machine = evaluator(*arcs)
    assert [texts(machine.outputs(word)) for word in ("ab", "abc", "de")] == [["x"], [], ["de"]]
    assert texts(machine.outputs(["a", "bc"])) == ["y"]


def test_a_plain_machine_keeps_a_word_that_longest_match_cannot_cut():
    """Here we depart from HFST, since ``apply`` has always found the one cut that there is."""
    machine = evaluator((0, 9, "ab", "x"), (0, 9, "a bc", "y"))
    assert texts(machine.outputs("abc")) == ["y"]


def test_python_takes_reserved_symbols_as_letters_by_default():
    rule = fsmxml.loads(f"0 0 {IDENTITY} {IDENTITY}\n0\n", keep_wildcards=True, acceptor=True)
    assert not fsmxml.Evaluator(rule)("cat") and fsmxml.Evaluator(rule)([IDENTITY])
    assert fsmxml.Evaluator(rule, conventions="hfst")("cat")
    with pytest.raises(fsmxml.UsageError, match="'hfst' or 'none'"):
        fsmxml.Evaluator(rule, conventions="foma")


def test_what_has_no_meaning_is_refused():
    with pytest.raises(fsmxml.EvaluationError, match="both labels"):
        evaluator((0, 9, IDENTITY, "a"))
    builder = build.AutomatonBuilder(build.B, build.product(*[build.symbols([UNKNOWN])] * 3))
    with pytest.raises(fsmxml.UsageError, match="one or two tapes"):
        fsmxml.Evaluator(builder.initial(0).build(), conventions="hfst")
