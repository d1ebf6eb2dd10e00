"""How main finds lines in bytes, and letters in a line."""

import os
import random

import pytest

import fsmxml
from fsmxml import build, model
from fsmxml.build import AutomatonBuilder
from tests._toolkit.formats.programs.compilers import compiled

PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53]


def counter(monoid, letters, separator=None, listed=True):
    """Each letter multiplies the weight by its own prime."""
    rows = [(0, 0, [letter], prime) for letter, prime in zip(letters, PRIMES, strict=False)]
    result = AutomatonBuilder(build.N, monoid).transitions(rows).initial(0).final(0).build()
    monoid = result.value_type.monoid
    if separator:
        monoid.writing_data = model.MonoidWritingData(identity_sym="e", times_sym=separator)
    if not listed:
        monoid.gen_descrip, monoid.generators = model.GenDescrip.SET, []
    return result


_TRIPLES = [("a", 1, "x"), (",", -20, "cat"), ("é", 0, "a b"), ("'", 1, "+")]
_PAIRS = [("0", "a"), ("1", "é")]
ITEMS = {
    "letters": counter(build.letters(), "aé€😀 \ufffd\r"),
    "mark": counter(build.letters(), "a\ufeff"),
    "digits": counter(build.digits(), "01"),
    "integers": counter(build.integers(), [0, 1, -1, 10, 10**30]),
    "separated": counter(build.integers(), [0, 1, -1, 10], "→;"),
    "symbols": counter(
        build.symbols(["a", "b", "ab", "+N", "é😀", "c", "cc"]), ["a", "b", "ab", "+N", "é😀", "c"]
    ),
    "spaces": counter(build.symbols(), ["a", " ", "a b", "bb"]),
    "unlisted": counter(build.symbols(), ["a", "b", "ab"], listed=False),
    "tuples": counter(build.tuples("letters", "integers", "symbols"), _TRIPLES),
    "pairs": counter(build.tuples("digits", "alphanums"), _PAIRS, ";"),
    "length": AutomatonBuilder(build.min_plus(build.N), build.letters("é"))
    .transition(0, 0, "é", 1)
    .initial(0)
    .final(0)
    .build(),
    "cuts": AutomatonBuilder(build.min_plus(build.N), build.symbols(["a", "ab"]))
    .transitions([(0, 0, ["a"], 1), (0, 0, ["ab"], 2)])
    .initial(0)
    .final(0)
    .build(),
}
programs = compiled(ITEMS)

KNOWN = {
    "letters": {"": 1, "aé€😀": 210, "a a": 44, "a\ra": 68, "e\u0301": 0, "a\0": 0, "😁": 0},
    "digits": {"011": 18, "0 1": 0},
    "integers": {
        "1#10": 21,
        " 1, 10\t-1\u3000": 105,
        "+01 -0 -001": 30,
        "1" + "0" * 30: 11,
        "110": 0,
        "1#": 0,
        "#1": 0,
        "+-1": 0,
        " ": 1,
    },
    "separated": {"1→;10 0": 42, "1→10": 0},
    "symbols": {"ba+N": 42, "ab": "?unreadable", "a b": 6, "ab ": 5, "cc": "?unreadable", " ": 0},
    "spaces": {"a a": 12, "a b": 5, "a bb": 42, " ": 3},
    "unlisted": {"ab a": 10, "ba": 0, " ": 1},
    "tuples": {
        "(a,1,x)(\\,,-20,cat)": 6,
        " ( é , -0 , 'a b' ) ('\\'',01,+) ": 35,
        "(a,2,x)": 0,
        "(a,1)": "?unreadable",
        "(a,1,x": "?unreadable",
        "(a,1,'x)": "?unreadable",
    },
    "pairs": {"(0,a);(1,é)(0,a)": 12, "(' 0',a)": 2, "(0,a);": "?unreadable"},
}
# Lines are drawn from these pieces.
_NUMERALS = [*"001 ,#+-x\t\xa0", "10", "-1", " 1", "#0"]
PIECES = {
    "integers": _NUMERALS,
    "separated": [*_NUMERALS, "→;", "→;1", "→"],
    "symbols": [*"abc  é\u2003", "+N", "é😀"],
    "spaces": [*"ab ", "a b", "bb", "\t"],
    "unlisted": [*"ab  \x1f"],
    "tuples": [
        *" ('\\",
        "(a,1,x)",
        "(\\,, -020,'cat')",
        "(é,0,",
        "'a b')",
        "(a,",
        "'+1',x)",
        "1,\\x)",
    ],
    "pairs": [*" ;;(,)", "(0,a)", "(1,é)", "(1,a)", "(0,", "'a ')"],
}


@pytest.mark.parametrize("key", KNOWN)
def test_letters_of_a_line(programs, key):
    assert programs.answers(key, KNOWN[key]) == list(map(str, KNOWN[key].values()))


@pytest.mark.parametrize("key", PIECES)
def test_lines_are_read_as_evaluate_reads_them(programs, key):
    chance, evaluator = random.Random(key), fsmxml.Evaluator(ITEMS[key])
    lines = ["".join(chance.choices(PIECES[key], k=chance.randrange(6))) for _ in range(1500)]
    answers = programs.answers(key, lines)
    for line, answer in zip(lines, answers, strict=True):
        try:
            assert answer == str(evaluator(line)), line
        except fsmxml.UsageError:
            assert answer == "?unreadable", line
        except fsmxml.ParseError:  # a component of the wrong sort is only foreign to a program
            assert answer in ("?unreadable", "0"), line
    assert len(set(answers)) > 5


@pytest.mark.parametrize(
    ("key", "data", "expected"),
    [
        ("letters", b"", b""),
        ("letters", b"a\r\n\r\naa\r\r\n\naaa", b"2\n1\n68\n1\n8\n"),
        ("letters", b"\xef\xbb\xbfa\n\xef\xbb\xbfa\n", b"2\n0\n"),
        ("mark", b"\xef\xbb\xbfa\n", b"6\n"),
    ],
)
def test_line_ends_and_marks(programs, key, data, expected):
    done = programs.run(key, data)
    assert (done.returncode, done.stdout, done.stderr) == (0, expected, b"")


@pytest.mark.parametrize("key", ["letters", "integers", "symbols"])
def test_what_is_not_utf8_is_foreign(programs, key):
    """In turn: stray, cut short, overlong, Latin-1, surrogates, and past the last character."""
    lines = b"""\xff a\x80 \xc3 \xe2\x82 \xf0\x9f\x98 \xc1\xa1 \xe0\x81\xa1 \xc0\xb1 \xe9
        \xed\xa0\xbd\xed\xb8\x80 \xf4\x90\x80\x80 \xf8\x88\x80\x80\x80""".split()
    done = programs.run(key, b"\n".join([*lines, b"", b"\xc3"]))
    assert (done.returncode, done.stdout, done.stderr) == (0, b"0\n" * len(lines) + b"1\n0\n", b"")


def test_long_lines(programs):
    assert programs.answers("length", ["é" * 70_001, "é"]) == ["70001", "1"]
    assert programs.answers("cuts", ["aab" * 10_000]) == ["30000"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_failure_to_write_is_reported(programs):
    with open("/dev/full", "wb") as full:
        done = programs.run("digits", b"01\n", full)
    assert done.returncode == 2
    assert done.stderr.startswith(b"cannot ")
