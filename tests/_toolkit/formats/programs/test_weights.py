"""Every semiring, against values that are worked out here."""

import math
import random
from fractions import Fraction as F

import pytest

import fsmxml
from fsmxml import build
from fsmxml.build import AutomatonBuilder, letters
from tests._toolkit.formats.programs.compilers import compiled
from tests.support.weights import word_tuples


def loops(weights, *values):
    """A word's weight is the product of those of its letters: a, b, c and so on."""
    alphabet = [chr(ord("a") + number) for number in range(len(values))]
    rows = [(0, 0, letter, value) for letter, value in zip(alphabet, values, strict=True)]
    return automaton(weights, rows, alphabet)


def automaton(weights, rows, alphabet="abc", final=0, **more):
    builder = AutomatonBuilder(weights, letters(alphabet), **more)
    return builder.transitions(rows).initial(0).final(final).build()


def either(weights, *pairs):
    """Each letter has two paths, with the weights of a pair."""
    rows = [(0, 1, letter, k) for letter, pair in zip("abcdefg", pairs, strict=False) for k in pair]
    return automaton(weights, rows, "abcdefg", final=1)


def tangle(weights, values, seed):
    """Choices, word labels, initial and final weights, and empty arcs."""
    choose = random.Random(seed).choice
    rows = [(choose(range(4)), choose(range(4)), word, choose(values)) for word in ["a", "b"] * 5]
    rows += [(0, 2, "", values[0]), (2, 3, "", values[1]), (3, 1, "ab", values[1])]
    builder = AutomatonBuilder(weights, letters("ab"), reading_dir=("left", "right")[seed % 2])
    builder.transitions(rows).initial(0, values[1]).initial(1, label="b")
    return builder.final(3, values[0]).final(1, label="aa").build()


_SETS = {
    "B": [True, True],
    "N": [2, 3, 1],
    "Z": [2, -3, 1, -1],
    "Q": [F(1, 2), F(-2, 3), F(5, 4), F(-1, 2)],
    "R": [0.5, -1.25, 0.1, 3.0],
    "C": [1 + 2j, -0.5j, 2 + 0j],
}
_SEMIRINGS = [(each, "classical") for each in _SETS] + [("B", "field"), ("R", "log")]
_SEMIRINGS += [(each, laws) for each in "NZQR" for laws in ("minPlus", "maxPlus", "minMax")]
TANGLES = {
    f"{set_}-{laws}": tangle(build.numerical(set_, laws), _SETS[set_], seed)
    for seed, (set_, laws) in enumerate(_SEMIRINGS)
}

REALS = [0.1, -2.5, 100.0, 1e15, 1e16, 1.5e300, 1e-4, 1e-5, 5e-324, 1 / 3, 1.7976931348623157e308]
HUGE = 2**63 - 1
_NEAR = F(HUGE - 1, HUGE), F(HUGE - 2, HUGE - 1)
# What each word gives. A pair is the result with 64 bits, and then with integers of any size.
CASES = {
    "integers": (
        loops(build.Z, 2, -1, HUGE, -(2**63)),
        {
            "a" * 62: 2**62,
            "a" * 63: ("?overflow", 2**63),
            "b" + "a" * 63: -(2**63),
            "b" + "a" * 64: ("?overflow", -(2**64)),
            "cb": -HUGE,
            "d": -(2**63),
            "db": ("?overflow", 2**63),
            "bd": ("?overflow", 2**63),
            "a" * 200: ("?overflow", 2**200),
            "a" * 200 + "z": 0,
        },
    ),
    "sums": (
        either(build.Z, (HUGE, 1), (HUGE - 1, 1), (-HUGE, -1), (-HUGE, -2), (5, -5)),
        {
            "a": ("?overflow", 2**63),
            "b": HUGE,
            "c": -(2**63),
            "d": ("?overflow", -(2**63) - 1),
            "e": 0,
        },
    ),
    "an overflow that leads nowhere": (
        automaton(build.Z, [(0, 0, "a"), (0, 1, "a"), (1, 1, "a", 1000), (1, 0, "b")]),
        {"a" * 30: 1, "a" * 8 + "b": ("?overflow", "1001001001001001001001")},
    ),
    "tropical": (
        loops(build.min_plus(build.Z), HUGE - 1, 1, -HUGE, -1),
        {
            "": 0,
            "a": HUGE - 1,
            "ab": ("?overflow", HUGE),
            "cd": ("?overflow", -(2**63)),
            "ac": -1,
            "z": "+oo",
        },
    ),
    "rationals": (
        loops(build.Q, F(1, 2), F(-2, 3), F(HUGE, 2), F(2, HUGE)),
        {"ab": "-1/3", "cd": 1, "a" * 62: F(1, 2**62), "a" * 63: ("?overflow", F(1, 2**63))},
    ),
    "close rationals": (
        either(build.min_max(build.Q), _NEAR, _NEAR[::-1], (-_NEAR[0], -_NEAR[1]), (F(2), F(5, 2))),
        {"a": _NEAR[1], "b": _NEAR[1], "c": -_NEAR[0], "d": 2, "": "+oo"},
    ),
    "minus infinity": (loops(build.min_max(build.Z), -7, 4), {"": "-oo", "a": -7, "ab": 4}),
    "reals": (
        loops(build.R, *REALS),
        {chr(ord("a") + n): repr(x).removesuffix(".0") for n, x in enumerate(REALS)}
        | {"ff": "?overflow", "ffz": 0, "ii": 0, "bii": 0, "aa": 0.1 * 0.1},
    ),
    "tropical reals": (loops(build.max_plus(build.R), -1e308), {"aa": "?overflow", "z": "-oo"}),
    "complex": (
        loops(build.C, 1j, 0.5 - 2j, 1e200j),
        {"a": "0+1i", "aa": -1, "ab": "2+0.5i", "b": "0.5-2i", "cc": "?overflow"},
    ),
    "far apart in log": (
        either(build.LOG, (1.0, 5000.0), (-1e308, 1e308), (0.0, 0.0)),
        {"a": 1, "b": "-1e+308", "c": -math.log(2), "": "+oo"},
    ),
    "a cycle of empty words": (
        automaton(build.Q, [(0, 1, "", F(1, 2)), (1, 0, "", F(1, 2)), (1, 0, "a")]),
        {"": "4/3", "a": "8/9"},
    ),
    "an expression label": (
        automaton(build.N, [(0, 1, build.parse("(a+b)*.{3}a.(a+b)*"))], final=1),
        {"abab": 6, "bb": 0},
    ),
    "an expression": (
        build.regexp(build.F2, letters("ab"), build.parse("(a+b)*.a.(a+b)*")),
        {"": 0, "ab": 1, "aba": 0, "aaa": 1},
    ),
    "from the right": (
        automaton(build.B, [(0, 1, "ab"), (1, 2, "c")], final=2, reading_dir="right"),
        {"cba": 1, "abc": 0, "cab": 0},
    ),
    "no states": (AutomatonBuilder(build.N, letters("a")).build(), {"": 0, "a": 0}),
}

programs = compiled(TANGLES | {key: item for key, (item, _) in CASES.items()})


@pytest.mark.parametrize("key", CASES)
def test_known_values(programs, key):
    table = CASES[key][1]
    chosen = [v[programs.has_big_integers] if isinstance(v, tuple) else v for v in table.values()]
    assert programs.answers(key, table) == list(map(str, chosen))


@pytest.mark.parametrize("key", TANGLES)
def test_every_semiring_agrees_with_evaluate(programs, key):
    words = ["".join(word) for (word,) in word_tuples(["ab"], 6)] + ["az"]
    weights = list(map(fsmxml.Evaluator(TANGLES[key]), words))
    assert len(set(weights)) > 1
    for word, weight, text in zip(words, weights, programs.answers(key, words), strict=True):
        if text.endswith("oo"):
            assert float(text.replace("oo", "inf")) == weight, word
        elif isinstance(weight, float | complex):
            assert complex(text.replace("i", "j")) == pytest.approx(weight, rel=1e-12), word
        else:
            assert text == str(F(weight)), word
