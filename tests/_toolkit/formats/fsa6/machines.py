"""Automata that FSA6 can carry, each with something that a writer could get wrong."""

from fractions import Fraction

from fsmxml import build
from fsmxml._core.algebra.value_types import type_of
from fsmxml.build import AutomatonBuilder, B, Q, R, Z, letters, min_plus, parse, product
from tests.support.weights import word_tuples

SYMBOLS = [
    *" /-+\\'\",|;!.%#$()[]{}_A7é漢😀\t\n",
    *("dynamic", "table", "mod", "is", ":-", "\\+", "/*", "{}", "a/b", "$@", "$E", "in([a])"),
    *("-1", "1.5", "0'", "end_of_file", "a b", "'). halt. %", "+Noun"),
]
_AB, _TWO = letters("ab"), product(letters("ab"), letters("x"))


def _built(weights, monoid, rows, initial, final, **options):
    builder = AutomatonBuilder(weights, monoid, **options).transitions(rows)
    for state, weight in initial.items():
        builder.initial(state, weight)
    for state, weight in final.items():
        builder.final(state, weight)
    return builder.build()


_ODD = build.symbols(SYMBOLS)
MACHINES = {
    "cycles": _built(
        B,
        _AB,
        [(0, 1, "a"), (2, 0, ""), (0, 2, ""), (1, 2, "ba"), (1, 1, "b")],
        {2: None},
        {1: None},
    ),
    "two-starts": _built(B, _AB, [(0, 2, "a"), (1, 2, "b")], {0: None, 1: None}, {2: None}),
    "no-state": _built(B, _AB, [], {}, {}),
    "no-start": _built(B, _AB, [(0, 0, "a")], {}, {0: None}),
    "no-final": _built(B, _AB, [(0, 0, "a")], {0: None}, {}),
    "empty-weighted": _built(min_plus(Z), _AB, [], {}, {}),
    "only-a-jump": _built(min_plus(Z), _TWO, [(0, 1, ("", ""))], {0: None}, {1: None}),
    "empty-transducer": _built(B, _TWO, [], {0: None}, {0: None}),
    "weighted-ends": _built(
        min_plus(Z),
        _AB,
        [(0, 1, "a", -2), (1, 0, "", 4), (1, 1, "ab", 1), (1, 1, "b")],
        {0: 3, 1: 10},
        {1: -5, 0: 0},
    ),
    "infinite-final": _built(
        min_plus(R), _AB, [(0, 1, "a", 1e-7), (1, 2, "b", 1e22)], {0: 0}, {1: float("inf"), 2: 2}
    ),
    "decimals": _built(min_plus(Q), _AB, [(0, 0, "a", Fraction(1, 10))], {0: 0}, {0: 2}),
    "transducer": _built(
        B, _TWO, [(0, 0, ("a", "xx")), (0, 1, ("b", "")), (1, 0, ("", "x"))], {0: None}, {1: None}
    ),
    "weighted-transducer": _built(
        min_plus(R), _TWO, [(0, 0, ("a", "x"), 0.5), (0, 1, ("b", ""), -1.25)], {0: 1}, {1: 2}
    ),
    "integer-outputs": _built(
        B,
        product(build.digits("01"), build.integers([-3, 12])),
        [(0, 0, ("0", [-3])), (0, 0, ("1", [12]))],
        {0: None},
        {0: None},
    ),
    "from-the-right": _built(B, _AB, [(0, 1, "ab")], {0: None}, {1: None}, reading_dir="right"),
    "series-weights": _built(
        build.series(B, letters("x")), _AB, [(0, 0, "a", parse("x+xx"))], {0: None}, {0: None}
    ),
    "expression": build.regexp(min_plus(Z), _AB, parse("({2}a+b)*.{3}a")),
    "symbols": _built(B, _ODD, [(0, 1, [each]) for each in SYMBOLS], {0: None}, {1: None}),
    "weighted-symbols": _built(
        min_plus(Z),
        product(_ODD, _ODD),
        [(0, 1, ([each], [each]), n - 9) for n, each in enumerate(SYMBOLS)],
        {0: None},
        {1: None},
    ),
}


def words_of(item):
    """Tuples of words that tell the item from one that is nearly the same."""
    alphabets = [tape.letters for tape in type_of(item.value_type).all_tapes]
    if len(alphabets[0]) > 2:
        return [([each],) * len(alphabets) for each in alphabets[0]] + [([],) * len(alphabets)]
    return [tuple(map(list, words)) for words in word_tuples(alphabets, 4)]
