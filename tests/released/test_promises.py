"""Programs written against a release, and files written by one, keep working.

Each numbered folder holds files that one release wrote. They are never edited or rewritten.
"""

from fractions import Fraction
from pathlib import Path

import pytest
from lxml import etree

import fsmxml
from fsmxml import build
from tests.released.interface import breaks, facts, recorded

HERE = Path(__file__).parent
FILES = sorted(path for path in HERE.glob("[0-9]*[0-9]/*"))
# From the automata as they were defined, for each file name up to its first dot.
WEIGHTS = {
    "halves": {("ab",): Fraction(3, 4), ("abb",): Fraction(9, 8), ("b",): 0},
    "costs": {("ab", "x"): 3.5, ("", ""): 0.25, ("a", ""): float("inf")},
    "rewrite": {("a", "x"): 1, ("ab", "xyy"): 1, ("ab", "xy"): 0},
    "words": {("ab",): 1, ("abab",): 1, ("a",): 0},
    "mixed": {((("a", 1),), ("+N",), (10, -2)): -2},
}


def test_no_program_is_broken():
    assert breaks(recorded(), set(facts())) == []


@pytest.mark.parametrize(
    ("new", "count"),
    [
        ({"f", "f(a) at 0", "f(a) is required", "f(b)", "g", "g(c) is required"}, 0),
        ({"f", "f(a) at 0", "f(a) defaults to 1"}, 0),
        ({"f", "f(a) at 1", "f(a) is required"}, 1),
        ({"f", "f(a) at 0", "f(a) is required", "f(b) is required"}, 1),
        (set(), 2),
    ],
)
def test_what_counts_as_a_break(new, count):
    assert len(breaks({"f", "f(a) at 0", "f(a) is required"}, new)) == count


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_released_file_opens_with_its_meaning(path):
    if path.suffix == ".fst":
        pytest.importorskip("pynini")
    evaluator = fsmxml.Evaluator(fsmxml.load(path).items[0])
    expected = WEIGHTS[path.name.partition(".")[0]]
    assert {words: evaluator(*words) for words in expected} == expected


@pytest.mark.parametrize("path", sorted(HERE.glob("*/*.vaucanson.xml")), ids=lambda path: path.name)
def test_a_released_file_opens_whole(path):
    document = fsmxml.load(path)
    texts = path.read_bytes(), fsmxml.dumps(document).encode()
    parser = etree.XMLParser(remove_blank_text=True)
    assert len({etree.tostring(etree.fromstring(t, parser), method="c14n") for t in texts}) == 1
    for lossless in "2008.xml", "json":
        assert fsmxml.load(str(path).replace("vaucanson.xml", lossless)) == document


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize(
    ("name", "pair", "options"),
    [
        ("brackets", ("<>", "=="), {}),
        ("backslashes", ("\\", "\\\\"), {}),
        ("stops", (".", "\\."), {}),
        # These are also what SFST writes, so nothing in them tells who did.
        ("brackets-alone", ("<>", "a"), {"flavour": "hfst"}),
        ("colon-alone", ("a", "\\:"), {"flavour": "hfst"}),
    ],
)
def test_symbols_that_another_tool_takes_for_escapes(name, pair, options):
    (machine,) = fsmxml.load(HERE / "0.1.0-symbols" / f"{name}.att", **options).automata
    assert [tuple(map(tuple, each.words)) for each in fsmxml.words(machine)] == [
        ((pair[0],), (pair[1],))
    ]


@pytest.mark.parametrize("token_type", ["utf8", "byte"])
def test_pynini_composes_a_machine_with_its_file_and_with_tags(tmp_path, token_type):
    pynini = pytest.importorskip("pynini")
    symbols = build.symbols(["cat", "é", "NOUN"])
    builder = build.AutomatonBuilder(build.B, build.product(symbols, symbols)).initial(0).final(0)
    swap = builder.transitions([(0, 0, (["cat"], ["NOUN"])), (0, 0, (["NOUN"], ["cat"]))]).build()
    fsmxml.dump(swap, path := tmp_path / "m.fst", token_type=token_type)
    stored, made = pynini.Fst.read(str(path)), fsmxml.to_pynini(swap, token_type=token_type)
    for twice in stored @ made, made @ stored, made @ made, stored @ made @ stored @ made:
        assert fsmxml.evaluate(fsmxml.from_pynini(twice, acceptor=False), ["cat"], ["cat"]) == 1
    assert ("[cat]" @ made).project("output").string(token_type=made.output_symbols()) == "NOUN"
