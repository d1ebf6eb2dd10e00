"""Grail's finite machines."""

import random
import re
from itertools import product

import pytest

import fsmxml
from fsmxml import build
from tests.support.outside import corpus_files

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
TEXT = "(START) |- 0\n(START) |- 1\n0 a 1\n1 # 2\n2 b 2\n2 -| (FINAL)\n"


def assert_language(automaton, pattern, letters):
    evaluator = fsmxml.Evaluator(automaton)
    for word in ("".join(each) for n in range(5) for each in product(letters, repeat=n)):
        assert evaluator(word) is bool(re.fullmatch(pattern, word)), word


@pytest.mark.parametrize(
    "data",
    [
        TEXT,
        "\n".join(reversed(TEXT.split("\n"))),
        "# a comment\n" + TEXT.replace("\n", " # and 0 b 1\n\n"),
        TEXT.replace(" ", "\t").replace("\n", "\t\r\n").encode("utf-16"),
        TEXT.replace(" 2", " 002"),
        "7 7 7\n" * 12000 + TEXT,
    ],
    ids=["plain", "reversed", "comments", "windows", "zeros", "late marks"],
)
def test_reading(data):
    assert_language(fsmxml.loads(data).automata[0], "a?#b*", "ab#")


def test_writing_gives_the_same_text():
    assert fsmxml.dumps(fsmxml.loads(TEXT), format="grail") == TEXT


@pytest.mark.parametrize("path", corpus_files("grail"))
def test_the_corpus(path):
    document = fsmxml.load(path)
    assert_language(document.automata[0], "a", "a")
    assert fsmxml.dumps(document, format="grail").split() == path.read_text().split()


def test_words_expressions_and_empty_arcs_are_rewritten():
    builder = build.AutomatonBuilder(build.B, build.letters("ab"))
    builder.transitions([(0, 1, ""), (1, 0, ""), (1, 2, "ab"), (2, 3, build.parse("b*"))])
    text = fsmxml.dumps(builder.initial(0).final(3).final(1, label="a").build(), format="grail")
    assert re.fullmatch(r"(\(START\) \|- \d+\n|\d+ [ab] \d+\n|\d+ -\| \(FINAL\)\n)+", text)
    assert_language(fsmxml.loads(text).automata[0], "a|abb*", "ab")


def test_an_empty_machine_is_still_a_file():
    text = fsmxml.dumps(build.AutomatonBuilder(build.B, build.letters("a")).build(), format="grail")
    assert text == "(START) |- 0\n"


def test_a_longer_symbol_stays_whole():
    with pytest.warns(fsmxml.ConversionWarning, match='"cat" was read as one symbol'):
        automaton = fsmxml.loads("(START) |- 0\n0 cat 1\n1 -| (FINAL)").automata[0]
    assert fsmxml.evaluate(automaton, ["cat"]) is True
    with pytest.warns(fsmxml.ConversionWarning, match="one character"):
        assert "0 cat 1" in fsmxml.dumps(automaton, format="grail")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(START) |- 0\n0 (c+d)* 1\n", r"line 2: error\[unsupported\].*an expression"),
        ("l=9\n(START) |- 0\n", r"line 1: error\[unsupported\].*cover machine"),
        ("(START) |- 0\n\n0 a\n", r"line 3: error\[format-syntax\]"),
        ("(START) |- 0\n0 a 1#\n", r"line 2: error\[format-syntax\]"),
        ("(START) |- q\n", "states are numbers"),
        ("(START) |- 0\n0 \x01 1\n", r"line 2: .*U\+0001"),
    ],
)
def test_faults(text, message):
    with pytest.raises(fsmxml.ValidationError, match=message):
        fsmxml.loads(text)


@pytest.mark.parametrize(
    ("weights", "monoid", "label", "reason"),
    [
        (build.Z, build.letters(), "a", "no weights"),
        (build.B, build.product(build.letters(), build.letters()), ("a", "b"), "at most 1 tape"),
        (build.B, build.letters(), " ", "cut at its blank"),
        (build.B, build.symbols(), ["+N"], "read as an expression"),
    ],
)
def test_refusals(weights, monoid, label, reason):
    builder = build.AutomatonBuilder(weights, monoid).transition(0, 1, label).initial(0).final(1)
    with pytest.raises(fsmxml.ConversionError, match=reason):
        fsmxml.dumps(builder.build(), format="grail")


def test_any_bytes_give_a_valid_document_or_an_error():
    generator, results = random.Random(6), 0
    for _ in range(1000):
        data = bytearray(TEXT.encode())
        at = generator.randrange(len(data))
        data[at : at + generator.randint(0, 2)] = [generator.choice(b"07 \t\n#(*a\x00\xff")]
        try:
            document = fsmxml.loads(bytes(data))
        except fsmxml.ValidationError:
            continue
        assert fsmxml.validate(document).ok
        results += 1
    assert 50 < results < 950
