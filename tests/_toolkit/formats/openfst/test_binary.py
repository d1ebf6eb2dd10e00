"""OpenFst's binary files."""

import random
import subprocess
import sys
from importlib.util import find_spec

import pytest

import fsmxml
from fsmxml._toolkit.formats.openfst.contents import contents_of
from fsmxml._toolkit.formats.openfst.vector import contents_of_vector
from tests._toolkit.formats.att.machines import CASES, assert_means, cases
from tests.support.command import run
from tests.support.outside import needs

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
needs_pynini = pytest.mark.skipif(not find_spec("pynini"), reason="not installed: pynini")
CYCLE = CASES["cycle"]


def output_of(*command, input=None):
    return subprocess.run(command, input=input, capture_output=True, check=True).stdout


@pytest.fixture
def data(tmp_path):
    fsmxml.dump(CYCLE.automaton(), tmp_path / "m.fst")
    return (tmp_path / "m.fst").read_bytes()


@needs_pynini
@needs("fstminimize")
@cases()
def test_the_tools_read_our_file_and_we_read_theirs(case, tmp_path):
    fsmxml.dump(case.automaton(), tmp_path / "m.fst")
    theirs = output_of("fstrmepsilon", tmp_path / "m.fst")
    assert_means(fsmxml.loads(theirs).automata[0], case.meaning(), case.inputs)


@needs_pynini
@needs("fstconvert")
def test_a_constant_fst(data):
    constant = output_of("fstconvert", "--fst_type=const", input=data)
    assert_means(fsmxml.loads(constant).automata[0], CYCLE.meaning(), CYCLE.inputs)


@needs_pynini
@needs("fstcompile")
def test_tables_can_be_given_for_a_file_without_them(tmp_path):
    bare = output_of("fstcompile", "--arc_type=log64", input=b"0 1 1 2 0.1\n1\n")
    assert fsmxml.evaluate(fsmxml.loads(bare).automata[0], [1], [2]) == 0.1
    (table := tmp_path / "t").write_text("<eps> 0\ncat 1\nchat 2\n")
    named = fsmxml.loads(bare, isymbols=table, osymbols=table).automata[0]
    assert fsmxml.evaluate(named, "cat", "chat") == 0.1


@needs_pynini
@pytest.mark.parametrize("old", [b"vector", b"standard"])
def test_an_unknown_type_is_named(data, old):
    with pytest.raises(fsmxml.ValidationError, match=f'unsupported.*"{old.upper().decode()}"'):
        fsmxml.loads(data.replace(old, old.upper()))


@needs_pynini
def test_a_damaged_file_neither_crashes_nor_prints(data, capfd):
    states = data.index(b"standard") + 8 + 4 + 4 + 8 + 8  # after version, flags, properties, start
    hopeless = [data[:4], data[:40], data[:-3], data[:4] + b"\xff\xff\xff\x7f" + data[8:]]
    hopeless += [data[:states] + n.to_bytes(8, "little") + data[states + 8 :] for n in (1, 2**30)]
    for damaged in hopeless:
        with pytest.raises(fsmxml.ValidationError):
            fsmxml.loads(damaged)
    generator = random.Random(6)
    for _ in range(40):
        damaged = bytearray(data)
        damaged[generator.randrange(4, len(data))] = generator.choice([0, 1, 127, 255])
        try:
            document = fsmxml.loads(bytes(damaged))
        except fsmxml.ValidationError:
            continue
        assert fsmxml.validate(document).ok
    assert capfd.readouterr() == ("", "")


def test_text_is_not_taken_for_a_binary_file():
    with pytest.raises(fsmxml.ValidationError, match='format="att"'):
        fsmxml.loads("0 1 a b\n1\n", format="fst")


def test_without_pynini_the_error_says_how_to_install_it(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "pynini", None)
    for attempt in (
        lambda: fsmxml.to_pynini(CYCLE.automaton()),
        lambda: fsmxml.from_pynini(None),
        lambda: fsmxml.loads(bytes.fromhex("d6fdb27e")),
    ):
        with pytest.raises(fsmxml.UnavailableError, match="pip install pynini"):
            attempt()
    assert run("convert", "-", tmp_path / "m.fst", input="0 1 a b\n1\n").exit_code == 0
    path = tmp_path / "m.fst"
    assert run("info", path).exit_code == 0  # the usual kind needs none
    path.write_bytes(path.read_bytes().replace(b"vector", b"unseen"))
    assert run("info", path).exit_code == 2


@pytest.mark.parametrize("arc_type", ["standard", "log"])
def test_a_vector_file_is_read_as_openfst_reads_it(arc_type):
    pywrapfst, rng = pytest.importorskip("pywrapfst"), random.Random(1)
    fst, table = pywrapfst.VectorFst(arc_type), pywrapfst.SymbolTable()
    for symbol in "<eps>", "a", "é", "+Pl":
        table.add_symbol(symbol)
    fst.add_states(6)
    fst.set_start(2).set_final(4, 0.1).set_output_symbols(table)
    for _ in range(20):
        weight = pywrapfst.Weight(
            fst.weight_type(), rng.choice([0, 7.938, -1e-20, rng.random(), "Infinity"])
        )
        fst.add_arc(
            rng.randrange(5), pywrapfst.Arc(*rng.choices(range(4), k=2), weight, rng.randrange(6))
        )
    ours, theirs = contents_of_vector(data := fst.write_to_string()), contents_of(fst)
    assert ours._replace(finals=[], weights=[]) == theirs._replace(finals=[], weights=[])
    assert ours.finals + ours.weights == pytest.approx(
        theirs.finals + theirs.weights, rel=1e-8, abs=0
    )
    assert not any(contents_of_vector(data[:end]) for end in range(len(data)))
    assert contents_of_vector(pywrapfst.convert(fst, "const").write_to_string()) is None
