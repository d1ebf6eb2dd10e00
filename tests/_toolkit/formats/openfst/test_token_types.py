"""Bytes, code points, integers, tags and wildcards. pynini and HFST give the expected values."""

import io
import random
import subprocess
from itertools import product

import pytest

import fsmxml
from fsmxml import build
from tests._toolkit.formats.att.machines import assert_means, keep_least, with_notes
from tests.support.command import run
from tests.support.outside import needs

pynini = pytest.importorskip("pynini")
pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
BYTES = pynini.union(*(f"[{n}]" for n in range(1, 256))).closure().optimize()


def meaning_of(fst, inputs, token_type="byte"):
    best = {}
    for word in inputs:
        lattice = pynini.accep(word, token_type=token_type) @ fst
        for _, output, weight in lattice.paths(token_type, token_type).items():
            keep_least(best, word, output, float(weight))
    return best


def word_automaton(word, monoid=None):
    builder = build.AutomatonBuilder(build.B, monoid or build.symbols())
    return builder.transition(0, 1, list(word)).initial(0).final(1).build()


def file_of(item, **options):
    fsmxml.dump(item, file := io.BytesIO(), format="fst", **options)
    return file.getvalue()


@pytest.mark.parametrize("token_type", ["byte", "utf8"])
def test_random_transducers_both_ways(token_type):
    chance = random.Random(5)

    def word():
        return "".join(chance.choices("aéè£€語𐅀", k=chance.randint(0, 3)))

    for _ in range(25):
        rows = [(word(), word(), str(chance.choice([0, 0.5, 2]))) for _ in range(4)]
        fst = pynini.string_map(rows, input_token_type=token_type, output_token_type=token_type)
        fst = fst.optimize() if chance.random() < 0.5 else fst
        inputs = [row[0] for row in rows] + [word()]
        meaning = meaning_of(fst, inputs, token_type)
        automaton = fsmxml.from_pynini(fst, token_type=token_type)
        assert_means(automaton, meaning, inputs)
        back = fsmxml.to_pynini(automaton, token_type=token_type)
        assert back.verify() and meaning_of(back, inputs, token_type) == meaning
        assert_means(fsmxml.from_pynini(back.optimize()), meaning, inputs)


@pytest.mark.parametrize(
    ("old", "new", "left", "right"),
    [("a", "b", "", ""), ("é", "語", "", "[EOS]"), ("a", "", "𐅀", "")],
)
def test_a_rewrite_rule_over_all_bytes(old, new, left, right):
    rule = pynini.cdrewrite(pynini.cross(old, new), left, right, BYTES)
    automaton, notes = with_notes(fsmxml.from_pynini, rule, alphabet="猫")
    inputs = ["", "café", "éa é", "Ωa€", "猫a", f"{left}{old}{old}"]
    assert_means(automaton, meaning_of(rule, inputs), inputs)
    assert "alphabet=list(text) adds" in notes and "XML cannot hold" in notes


def test_objects_get_code_points_unless_bytes_are_asked_for():
    fst, notes = with_notes(fsmxml.to_pynini, word_automaton("café"))
    assert (pynini.accep("café", token_type="utf8") @ fst).string("utf8") == "café"
    assert 'token_type="byte"' in notes
    fst = fsmxml.to_pynini(word_automaton("café"), token_type="byte")
    assert (pynini.accep("café") @ fst).string() == "café"


@pytest.mark.parametrize("token_type", [None, "byte", "utf8", "integer"])
def test_a_file_keeps_its_whole_alphabet(token_type):
    letters = ["é", "€", "a", "<0xC3>", "<eps>", "+N", "@_UNKNOWN_SYMBOL_@", "ß"]
    automaton = word_automaton(letters[:-1], build.symbols(sorted(letters)))
    data = file_of(automaton, **({"token_type": token_type} if token_type else {}))
    for back in fsmxml.loads(data).automata[0], fsmxml.from_pynini(fsmxml.to_pynini(automaton)):
        assert back.value_type == automaton.value_type
        assert fsmxml.evaluate(back, letters[:-1]) is True


def test_integer_labels():
    fst = fsmxml.to_pynini(word_automaton(["yes", "no", "yes"]), token_type="integer")
    assert [arc.ilabel for state in fst.states() for arc in fst.arcs(state)].count(2) == 2
    back = fsmxml.from_pynini(pynini.accep("ab"), token_type="integer")
    assert back.value_type == word_automaton([97, 98], build.integers()).value_type


@pytest.mark.parametrize(
    ("string", "word"),
    [
        (pynini.accep("[4521][887][20013]"), [4521, 887, 20013]),
        (pynini.accep("[100][200][250]"), [100, 200, 250]),
        (pynini.accep("café"), "café"),
        (pynini.accep("café", token_type="utf8"), "café"),
        (pynini.accep("слово", token_type="utf8"), "слово"),
    ],
    ids=["ids", "small ids", "bytes", "code points", "one script"],
)
def test_a_file_without_tables(string, word):
    document, notes = with_notes(fsmxml.loads, string.write_to_string())
    assert fsmxml.evaluate(document.automata[0], word) is True
    assert "token_type=" in notes


def test_the_flag_works_both_ways(tmp_path):
    pynini.accep("語", token_type="utf8").write(str(tmp_path / "in.fst"))
    flags = "--from-token-type", "utf8", "--token-type", "byte"
    assert run("convert", tmp_path / "in.fst", tmp_path / "out.fst", *flags).exit_code == 0
    assert pynini.Fst.read(str(tmp_path / "out.fst")).string() == "語"


def test_labels_that_do_not_fit_the_token_type():
    with pytest.raises(fsmxml.ConversionError, match="8364 is too large"):
        fsmxml.from_pynini(pynini.accep("€", token_type="utf8"), token_type="byte")
    stray = pynini.accep("é", token_type="utf8")
    assert "0xE9 is part of no" in with_notes(fsmxml.from_pynini, stray, token_type="byte")[1]
    with pytest.raises(fsmxml.UsageError, match="not 'bytes'"):
        fsmxml.from_pynini(stray, token_type="bytes")


def test_tags_get_their_names_and_compose_after_a_round_trip():
    tagger = pynini.cross("[BOS]thé", "thé[NOUN][+Sg]")
    automaton = fsmxml.from_pynini(tagger)
    assert fsmxml.evaluate(automaton, ["BOS", *"thé"], [*"thé", "NOUN", "+Sg"]) is True
    back = fsmxml.to_pynini(automaton, token_type="byte")
    both = "[BOS]thé" @ back @ pynini.cross("thé[NOUN][+Sg]", "yes")
    assert both.string() == "yes"


def test_a_tag_whose_name_is_lost_keeps_its_label():
    string = pynini.accep("a[1100000]")
    document, notes = with_notes(fsmxml.loads, string.write_to_string())
    assert '"[1100000]"' in notes
    assert (string @ fsmxml.to_pynini(document.automata[0])).num_states() == 3


@needs("hfst-regexp2fst", "hfst-fst2fst", "hfst-lookup")
@pytest.mark.parametrize("expression", ["a -> b", "?:? a", "a:? ?*", "\\a"])
def test_any_symbol_means_what_it_does_in_hfst(expression, tmp_path):
    def output(command, text):
        return subprocess.check_output(command, input=text.encode(), shell=True, cwd=tmp_path)

    words = ["".join(word) for n in range(3) for word in product("abx", repeat=n)]
    short = "[a|b|x]^{0,2}"
    output("hfst-regexp2fst -o m.hfst", f"{short} .o. [{expression}] .o. {short}")
    lines = output("hfst-lookup -q m.hfst", "\n".join(words) + "\n").decode().split("\n")
    meaning = {tuple(line.split("\t")[:2]): 0 for line in lines if line and "inf" not in line}
    data = output("hfst-regexp2fst | hfst-fst2fst -b -t", expression)
    assert meaning
    assert_means(fsmxml.loads(data, alphabet="a,b,x").automata[0], meaning, words)
