"""The files that are measured. Each is made from a seed."""

import random
import string

import fsmxml
from fsmxml import build

LETTERS = string.ascii_lowercase


def weighted_rows(transitions):
    """Four transitions for each state, with 26 letters and 18 weights."""
    rng, states = random.Random(1), transitions // 4
    weights = [k for k in range(-8, 12) if k not in (0, 1)]
    return [
        (f"s{n // 4}", f"s{rng.randrange(states)}", rng.choice(LETTERS), rng.choice(weights))
        for n in range(transitions)
    ]


def built(rows):
    builder = build.AutomatonBuilder(build.Z, build.letters(LETTERS))
    return builder.transitions(rows).initial("s0").final("s1").build()


def _word(rng):
    return "".join(rng.choices(LETTERS, k=rng.randint(2, 4)))


def write_weighted(path, transitions):
    fsmxml.dump(built(weighted_rows(transitions)), path)


def write_distinct(path, transitions):
    rng = random.Random(2)
    rows = [(p, q, (_word(rng), _word(rng)), k) for p, q, _, k in weighted_rows(transitions)]
    builder = build.AutomatonBuilder(build.Z, build.product(build.letters(), build.letters()))
    fsmxml.dump(builder.transitions(rows).initial("s0").final("s1").build(), path)


def write_expression(path, terms):
    rng = random.Random(3)
    parts = (rng.randint(2, 99) * build.word(_word(rng)).star() for _ in range(terms))
    fsmxml.dump(build.regexp(build.Z, build.letters(), build.sum_of(parts)), path)


def write_small(folder, files):
    folder.mkdir()
    for number in range(files):
        write_weighted(folder / f"{number}.xml", 8 + number % 16)


def write_att(path, arcs):
    """With a symbol table beside it, which fstcompile needs."""
    rng = random.Random(4)
    with open(path, "w") as file:
        for source, target, letter, weight in weighted_rows(arcs):
            print(
                source[1:], target[1:], letter, rng.choice(LETTERS), weight / 4, sep="\t", file=file
            )
        print(1, file=file)
    table = "".join(f"{symbol}\t{n}\n" for n, symbol in enumerate(["<eps>", *LETTERS]))
    path.with_suffix(".syms").write_text(table)
