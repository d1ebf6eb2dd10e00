"""Read by the type checkers, and never run. Each line marked "wrong" must be an error."""

import math
from fractions import Fraction
from typing import assert_type

import fsmxml
from fsmxml import build, model
from fsmxml.build import AutomatonBuilder, Expr, letters, word


def correct() -> None:
    a, b = word("a"), word("b")
    counts = AutomatonBuilder(build.min_plus(build.Z), build.product(letters("ab"), letters()))
    counts.transition(0, "q", ("a", ""), 2, shape="ArcL").initial(0).final("q", shape="circle")
    counts.transitions([(0, 1, ("a", "x")), (1, 0, ("b", "y"), 3)])
    counts.transitions((n, n + 1, ("a", "x"), n) for n in range(9))
    counts.set_weight(0, 1, ("a", "x"), 5).set_label(0, 1, ("a", "x"), ("b", ""))
    counts.transition(0, 0, ("a", ""), loop_dir="NE").initial(0, direction=22.5, label_dist=2)
    assert_type(counts.build(), model.Automaton)
    assert_type(model.DrawingData().extras(Fraction), list[Fraction])
    halves = AutomatonBuilder(build.Q, letters(), reading_dir="right")
    halves.transition(0, 1, Fraction(1, 2) * a + (2 * b).star() * a, Fraction(1, 3))
    AutomatonBuilder(build.R, build.integers()).transition(0, 1, [1, 2], 0.5).final(1, 2)
    AutomatonBuilder(build.B, letters()).transition(0, 1, build.sum_of([a, b, "c"]), True)
    outputs = AutomatonBuilder(build.series(build.N, letters()), letters())
    outputs.transition(0, 1, a.left("x").right(2 * word("y")), word("x") + build.ONE)
    doubled: Expr[int] = a * 2
    expression = build.regexp(build.Z, build.tuples("letters", "digits"), doubled)
    assert_type(fsmxml.to_series(expression), model.RegExp)
    document = fsmxml.load("a.xml")
    assert_type(document.automata[0].transitions[0].source, str)
    fsmxml.dumps(document, dialect="2008")
    fsmxml.evaluate(document.automata[0], "ab", ["x"], [1, 2])


def from_a_view(document: fsmxml.Document) -> None:
    costs = build.min_plus(build.Z)
    view = fsmxml.view(document, costs)
    for builder in AutomatonBuilder(costs, letters()), AutomatonBuilder(view.semiring, view.monoid):
        builder.transitions(view.arcs).final((0, frozenset("p")), math.inf)
        for arc in view.arcs:
            builder.transition(arc.source, arc.target, arc.words, arc.weight)
            assert_type(fsmxml.format_word(arc.words[0]), str)
    halves = fsmxml.view(document, build.Q)
    AutomatonBuilder(build.Q, letters()).transitions(halves.arcs)
    assert_type(fsmxml.evaluate(document, "a", semiring=halves.semiring), Fraction)
    assert_type(halves.outgoing(0)[0].weight, Fraction)
    initial, matrices, final = halves.matrices()
    assert_type(matrices["a"][0][0], Fraction)
    build.from_matrices(build.Q, letters("ab"), initial, matrices, final)
    build.from_matrices(costs, letters("a"), [0], [[[math.inf]]], [2])
    assert_type(fsmxml.invert(document), model.Automaton | model.RegExp)
    AutomatonBuilder(build.N, letters()).transitions(halves.arcs)  # wrong
    build.from_matrices(build.Z, letters("a"), [0], [[[0.5]]], [2])  # wrong


def mistaken() -> None:
    a = word("a")
    counts = AutomatonBuilder(build.N, letters())
    counts.transition(0, 1, "a", 0.5)  # wrong
    counts.transition(0, 1, 0.5 * a)  # wrong
    counts.transition(0, 1, a + a.star() * Fraction(1, 2))  # wrong
    counts.transition(0, 1, a.left("x"))  # wrong
    counts.transitions([(0, 1, "a", "2")])  # wrong
    counts.transition(0, 1, "a", shape="arcL")  # wrong
    counts.set_weight(0, 1, "a", 0.5)  # wrong
    counts.initial(0, direction="NNE")  # wrong
    counts.final(0, "1")  # wrong
    AutomatonBuilder(build.B, letters()).transition(0, 1, "a", 2)  # wrong
    AutomatonBuilder(build.Q, letters()).transition(0, 1, "a", 0.5)  # wrong
    AutomatonBuilder(build.series(build.N, letters()), letters()).initial(0, 0.5 * a)  # wrong
    AutomatonBuilder(build.B, letters(), reading_dir="rigth")  # wrong
    build.regexp(build.Z, letters(), 0.5 * a)  # wrong
    build.numerical("Z", "minplus")  # wrong
    build.tuples("letter", "digits")  # wrong
    fsmxml.dumps(counts.build(), dialect="2009")  # wrong
    print(fsmxml.evaluat)  # wrong
