"""Sequential transducers, and users' text in the source."""

from fractions import Fraction

import pytest

import fsmxml
from fsmxml import build
from fsmxml.build import AutomatonBuilder, letters, product
from tests._toolkit.formats.programs.compilers import compiled


def transducer(rows, weights=build.B, tapes=None, **more):
    monoid = product(*tapes or [letters()] * 2)
    return AutomatonBuilder(weights, monoid, **more).transitions(rows).initial(0).final(0)


def speller(outputs, monoid):
    """The letters a, b, c and so on write these."""
    rows = [(0, 0, (chr(ord("a") + n), [output])) for n, output in enumerate(outputs)]
    return transducer(rows, tapes=(letters(), monoid)).build()


BRACKETS = (
    transducer([(0, 0, ("a", "xyz")), (0, 0, ("b", "")), (0, 1, ("cd", "u")), (1, 0, ("", "vw"))])
    .initial(0, label=("", "<<"))
    .final(0, label=("", ">>"))
    .build()
)
_BRACKETED = {"": "<<>>", "abcda": "<<xyzuvwxyz>>", "c": "?rejected", "z": "?rejected"}
# State 0 has a carry. The lowest bit, which is the last, is read first.
INCREMENT = (
    transducer(
        [(0, 0, ("1", "0")), (0, 1, ("0", "1")), (1, 1, ("0", "0")), (1, 1, ("1", "1"))],
        reading_dir="right",
    )
    .final(0, label=("", "1"))
    .final(1)
    .build()
)
AWKWARD = [
    '"); exit(3); //',
    "'). :- halt(3). %",
    "*/ #error /*",
    "\\u0022\\u000a\\",
    "??/",
    "{{ 7 * 7 }}{% raw %}",
    "%s%n~w~",
    "\x7f7\x85é\u2028\u202e😀a",
    "😀é" * 12_000,
]
CASES = {
    "words and ends": (BRACKETS, _BRACKETED),
    "series": (fsmxml.to_series(BRACKETS), _BRACKETED),
    "expression": (
        build.regexp(build.B, product(letters("ab"), letters("xy")), build.parse("(a,xy)*.(b,1)")),
        {"aab": "xyxy", "b": "", "": "?rejected"},
    ),
    "from the right": (INCREMENT, {f"{n:b}": f"{n + 1:b}" for n in range(20)}),
    "words from the right": (
        transducer(
            [(0, 0, ("ab", [1, 20])), (0, 0, ("c", [3]))],
            tapes=(letters(), build.integers()),
            reading_dir="right",
        ).build(),
        {"bac": "20#1#3", "ab": "?rejected", "": ""},
    ),
    "twice the same arc": (
        transducer(
            [(0, 0, ("a", "xy"), 2), (0, 0, ("a", "xy"), 3), (0, 1, ("a", "z"))], build.Z
        ).build(),
        {"aa": "xyxy\t25", "": "\t1", "a" * 50 + "b": "?rejected"},
    ),
    "rationals": (
        transducer([(0, 0, ("a", "x"), Fraction(2, 3))], build.Q).final(0, Fraction(1, 2)).build(),
        {"aa": "xx\t2/9"},
    ),
    "tropical": (
        transducer(
            [(0, 0, ("a", "x"), 0.25), (0, 0, ("b", ""), 1e308)], build.min_plus(build.R)
        ).build(),
        {"aa": "xx\t0.5", "bb": "?overflow", "bbc": "?rejected"},
    ),
    "nothing accepted": (
        AutomatonBuilder(build.B, product(letters("a"), letters("x"))).build(),
        {"": "?rejected"},
    ),
    "escapes": (
        speller(["?rejected", "\t", "\n", "\r", "\\", " "], build.symbols()),
        {"a": "\\?rejected", "fa": " ?rejected", "bcde": "\\t\\n\\r\\\\"},
    ),
    "symbols": (speller(["cat", "+Noun"], build.symbols()), {"ab": "cat +Noun", "": ""}),
    "tuples": (
        speller([("a", 1), (",", -2)], build.tuples("letters", "integers")),
        {"ab": "(a,1)(\\\\,,-2)"},
    ),
    "awkward text": (
        transducer(
            [(0, 0, ([text], [f"<{text}"])) for text in AWKWARD],
            tapes=(build.symbols(), build.symbols()),
            name="*/ \\u002a\\u002f ??/\n#error é\r:- halt(3). \\",
        ).build(),
        {text: "<" + text.replace("\\", "\\\\") for text in AWKWARD},
    ),
}
programs = compiled({key: item for key, (item, _) in CASES.items()})


@pytest.mark.parametrize("key", CASES)
def test_outputs(programs, key):
    table = CASES[key][1]
    assert programs.answers(key, table) == list(table.values())


@pytest.mark.parametrize(
    ("builder", "reason"),
    [
        (
            transducer([(0, 0, ("a", "x")), (0, 0, ("a", "y"))]),
            "at the start, it can read a in two",
        ),
        (
            transducer([(0, 1, ("ab", "")), (1, 0, ("c", "x")), (1, 1, ("c", "x"))]),
            r'after reading a, b \(state "1"\), it can read c in two ways',
        ),
        (transducer([(0, 1, ("", "x")), (1, 1, ("a", ""))]).final(1), "it can end in two ways"),
        (
            transducer([(0, 0, ("", "x")), (0, 1, ("a", ""))]),
            "it can write in several ways without reading",
        ),
        (transducer([(0, 0, ("a", "x")), (1, 0, ("a", "y"))]).initial(1), "read a in two ways"),
    ],
)
def test_what_is_not_sequential_is_refused(builder, reason):
    for form in (builder.build(), fsmxml.to_series(builder.build())):
        with pytest.raises(fsmxml.ConversionError, match=f"sequential.*{reason}"):
            fsmxml.dumps(form, format="c")
