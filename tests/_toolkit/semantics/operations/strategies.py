"""Small automata, and their weights from the definitions."""

from fractions import Fraction

from hypothesis import strategies as st

from fsmxml import build
from tests.support.reference import Reference

WEIGHTS = [
    (build.B, [True]),
    (build.F2, [True]),
    (build.N, [1, 1, 2]),
    (build.Z, [1, -1]),
    (build.Q, [1, -1, Fraction(1, 2)]),
]
TROPICAL = [(build.min_plus(build.Z), [0, 1, -1]), (build.min_max(build.N), [0, 1, 2])]
ONE_TAPE = ["a", "a", "b", "", "ab"]
TWO_TAPES = [("a", "x"), ("a", ""), ("", "x"), ("b", "y"), ("", ""), ("ab", "x")]


def automaton(weights, rows, initial=(0,), final=(0,), monoid=None, **options):
    """Rows are as ``AutomatonBuilder.transitions`` takes them."""
    builder = build.AutomatonBuilder(weights, monoid or build.letters("ab"), **options)
    builder.transitions(rows)
    for state in initial:
        builder.initial(state)
    for state in final:
        builder.final(state)
    return builder.build()


def expression(weights, text, monoid=None):
    return build.regexp(weights, monoid or build.letters("ab"), build.parse(text))


def pairs(first="ab", second="xy"):
    return build.product(build.letters(first), build.letters(second))


@st.composite
def small_automata(draw, weights, values, tapes=1):
    """At most three states, and no cycle of empty words."""
    states = st.integers(0, 2)
    labels = st.sampled_from(ONE_TAPE if tapes == 1 else TWO_TAPES)
    rows = draw(
        st.lists(st.tuples(states, states, labels, st.sampled_from(values)), min_size=2, max_size=7)
    )
    return automaton(
        weights,
        [row for row in rows if any(row[2]) or row[0] < row[1]],
        draw(st.sets(states, min_size=1)),
        draw(st.sets(states, min_size=1)),
        build.letters("ab") if tapes == 1 else pairs(),
        reading_dir=draw(st.sampled_from(["left", "right"])),
    )


def table(item, length):
    """Every tuple of words up to a total length that has a weight."""
    return Reference(item.value_type, length).automaton(item)


def length_of(words):
    return sum(map(len, words))
