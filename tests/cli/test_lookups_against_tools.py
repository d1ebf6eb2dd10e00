"""``apply`` is held against flookup and hfst-lookup on generated machines, in both directions."""

import os
import random
import subprocess
import warnings
from collections import defaultdict
from itertools import product

import pytest

import fsmxml
from tests.support.command import run
from tests.support.outside import needs

IDENTITY, UNKNOWN = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"
MACHINE_COUNT = int(os.environ.get("FSMXML_EXAMPLES", "12"))
PIECES = ["a", "b", "=", "N", "=N", "z", "é"]
WORDS = sorted({"".join(word) for length in (1, 2) for word in product(PIECES, repeat=length)})
WORDS += ["aab", "bza", "a=Nb"]


def random_flag(rng, tool):
    feature = rng.choice("ffg")
    operators = "PPNRRDDCUUE" if tool == "foma" else "PPNRRDDCUU"
    operator = rng.choice(operators)
    if operator == "E":
        return f"@E.{feature}.{rng.choice('fg')}@"
    if operator == "C" or (operator in "RD" and rng.random() < 0.4):
        return f"@{operator}.{feature}@"
    # The tools differ on a D with another value than that of an N. We follow HFST there.
    values = "x" if tool == "foma" and operator in "ND" else "xy"
    return f"@{operator}.{feature}.{rng.choice(values)}@"


def random_machine(seed, tool):
    """Every cycle reads a symbol on both tapes, so each word has finitely many outputs."""
    rng = random.Random(seed)
    symbols = ["a", "b", "=", "N", "=N"]
    wildcards = [UNKNOWN] if seed % 4 else []
    state_count = rng.randint(4, 7)
    arcs = set()
    for source in range(state_count - 1):
        for _ in range(rng.randint(1, 2)):
            flag = random_flag(rng, tool)
            arcs.add((source, source + 1, flag, flag))
        if rng.random() < 0.6:
            pair = rng.choice(symbols + wildcards), "@0@"
            arcs.add((source, rng.randrange(source + 1, state_count), *rng.sample(pair, 2)))
    for _ in range(state_count):
        source, target = rng.randrange(state_count), rng.randrange(state_count)
        if wildcards and rng.random() < 0.3:
            arcs.add((source, target, IDENTITY, IDENTITY))
        else:
            arcs.add((source, target, *rng.choices(symbols + wildcards, k=2)))
    # foma cuts a word into the symbols of both tapes, and HFST into those of the one that is read.
    if tool == "foma":
        arcs.add((0, state_count - 1, "=N", "=N"))
    lines = ["\t".join(map(str, arc)) for arc in sorted(arcs)]
    if tool == "hfst":
        lines = [f"{line}\t{rng.randint(0, 3)}.5" for line in lines]
    return "\n".join([*lines, str(state_count - 1)]) + "\n"


def read_results(text):
    """The best weight of each input and output. It is 0 where there are no weights."""
    results = defaultdict(lambda: float("inf"))
    for line in filter(None, text.split("\n")):
        word, output, *weight = line.split("\t")
        if not output.endswith("+?"):
            # foma has two spellings of an unknown output.
            key = word, output.replace(UNKNOWN, "?")
            results[key] = min(results[key], float(weight[0]) if weight else 0)
    return dict(results)


def look_up_with(tool, inverse):
    if tool == "foma":
        build = "foma -e 'read att m.att' -e 'save stack m.bin' -s"
        look_up = ["flookup", "m.bin"] if inverse else ["flookup", "-i", "m.bin"]
    else:
        build = f"hfst-txt2fst m.att | {'hfst-invert' if inverse else 'cat'} > m.bin"
        look_up = ["hfst-lookup", "-q", "m.bin"]
    subprocess.run(build, shell=True, check=True, capture_output=True)
    words = "\n".join(WORDS) + "\n"
    return read_results(subprocess.check_output(look_up, input=words, encoding="utf-8"))


@pytest.mark.parametrize("inverse", [False, True])
@pytest.mark.parametrize(
    "tool",
    [
        pytest.param("foma", marks=needs("foma", "flookup")),
        pytest.param("hfst", marks=needs("hfst-txt2fst", "hfst-invert", "hfst-lookup")),
    ],
)
def test_generated_machines(tool, inverse, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    flags = ["--no-acceptor", "--unknown", "+?"]
    if inverse:
        flags.append("--inverse")
    result_count = 0
    for seed in range(MACHINE_COUNT):
        text = random_machine(seed, tool)
        (tmp_path / "m.att").write_text(text, encoding="utf-8")
        expected = look_up_with(tool, inverse)
        ours = run("apply", "m.att", *flags, input="\n".join(WORDS).encode())
        assert read_results(ours.stdout) == expected, text
        result_count += len(expected)
    assert result_count > MACHINE_COUNT


@pytest.mark.parametrize("seed", range(12))
def test_the_weight_of_a_pair_is_that_of_the_machine_written_out(seed):
    """Without flags, a wildcard means what it is expanded to over a finite alphabet."""
    lines = random_machine(seed, "hfst").splitlines(keepends=True)
    text = "".join(line for line in lines if "." not in line.rpartition("\t")[0])
    options = {"flavour": "hfst", "acceptor": False}
    kept = fsmxml.loads(text, keep_wildcards=True, **options)
    partly_written_out = fsmxml.loads(text, keep_wildcards=True, alphabet="x", **options)
    with warnings.catch_warnings(action="ignore"):
        written_out = fsmxml.Evaluator(fsmxml.loads(text, alphabet="a,x,y", **options))
    words = [word for length in (0, 1, 2) for word in product("axy", repeat=length)]
    for document in kept, partly_written_out:
        evaluator = fsmxml.Evaluator(document, conventions="hfst")
        for pair in product(words, repeat=2):
            assert evaluator(*pair) == written_out(*pair)
