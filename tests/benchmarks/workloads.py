"""The files that are measured. Each is made from a seed, at any size."""

import json
import random
import shutil
import string

from lxml import etree

import fsmxml
from fsmxml import build

LETTERS = string.ascii_lowercase
TROPICAL = build.min_plus(build.R)


def weighted_rows(transitions):
    """Four transitions for each state, with 26 letters and 18 weights."""
    rng, states = random.Random(1), max(2, transitions // 4)
    weights = [k for k in range(-8, 12) if k not in (0, 1)]
    return [
        (f"s{n // 4}", f"s{rng.randrange(states)}", rng.choice(LETTERS), rng.choice(weights))
        for n in range(transitions)
    ]


def built(rows, weights=build.Z, monoid=None):
    builder = build.AutomatonBuilder(weights, monoid or build.letters(LETTERS))
    return builder.transitions(rows).initial("s0").final("s1").build()


def _word(rng, shortest=2, longest=4):
    return "".join(rng.choices(LETTERS, k=rng.randint(shortest, longest)))


def write_repeating(path, transitions):
    fsmxml.dump(built(weighted_rows(transitions)), path)


def write_reals(path, transitions):
    rng = random.Random(5)
    rows = [(p, q, a, rng.uniform(0, 20)) for p, q, a, _ in weighted_rows(transitions)]
    fsmxml.dump(built(rows, TROPICAL), path)


def write_geometry(path, transitions):
    """As from an editor: each state has its own position, and each transition a shape."""
    rng, rows = random.Random(6), weighted_rows(transitions)
    builder = build.AutomatonBuilder(build.Z, build.letters(LETTERS))
    for state in dict.fromkeys(source for source, *_ in rows):
        builder.state(state, position=(rng.uniform(0, 900), rng.uniform(0, 900)))
    for p, q, *label in rows:
        shape = rng.choice(["EdgeL", "EdgeR", "ArcL", "ArcR"])
        geometry = {"shape": "Loop", "loop_dir": 90} if p == q else {"shape": shape}
        builder.transition(p, q, *label, label_pos=round(rng.random(), 3), **geometry)
    fsmxml.dump(builder.initial("s0").final("s1").build(), path)


def write_target_first(path, transitions):
    write_repeating(path, transitions)
    tree = etree.parse(path)
    for element in tree.iter("{*}transition"):
        element.set("source", element.attrib.pop("source"))
    tree.write(path)


def write_two_tapes(path, transitions):
    rng = random.Random(2)
    rows = [(p, q, (_word(rng), _word(rng)), k) for p, q, _, k in weighted_rows(transitions)]
    fsmxml.dump(built(rows, monoid=build.product(build.letters(), build.letters())), path)


def write_expression(path, terms):
    rng = random.Random(3)
    parts = (rng.randint(2, 99) * build.word(_word(rng)).star() for _ in range(terms))
    fsmxml.dump(build.regexp(build.Z, build.letters(), build.sum_of(parts)), path)


def write_small(folder, files):
    folder.mkdir()
    for number in range(files):
        write_repeating(folder / f"{number}.xml", 8 + number % 16)


def copy_valid(corpus, folder):
    """The files of a folder of the corpus that its expected.json does not call invalid."""
    folder.mkdir()
    for name, entry in json.loads((corpus / "expected.json").read_text(encoding="utf-8")).items():
        if entry.get("valid", True):
            shutil.copy(corpus / name, folder)


def _write_att(path, lines):
    """With a symbol table beside it, which fstcompile needs."""
    with open(path, "w") as file:
        file.writelines("\t".join(map(str, line)) + "\n" for line in lines)
    table = "".join(f"{symbol}\t{n}\n" for n, symbol in enumerate(["<eps>", *LETTERS]))
    path.with_suffix(".syms").write_text(table)


def write_arcs(path, arcs):
    rng = random.Random(4)
    rows = [(p[1:], q[1:], a, rng.choice(LETTERS), k / 4) for p, q, a, k in weighted_rows(arcs)]
    _write_att(path, [*rows, [1]])


def write_lexicon(path, words):
    _write_att(path, _chains(words))


def write_weighted_lexicon(path, words):
    """Each word ends in its own cost."""
    rng = random.Random(10)
    lines = _chains(words)
    _write_att(path, [x if x[1:] else (*x, round(rng.uniform(1, 15), 4)) for x in lines])


def _chains(words):
    """The lines of a transducer that has a chain of states for each word."""
    rng, lines, last = random.Random(7), [], 0
    for _ in range(words):
        state = 0
        for letter in _word(rng, 3, 11):
            last += 1
            lines.append((state, last, letter, rng.choice([letter] * 4 + ["<eps>"])))
            state = last
        lines.append((state,))
    return lines


def write_language_model(path, words):
    """Each word has a state, with a few bigrams and an empty back-off arc to the hub."""
    rng, states = random.Random(8), range(1, words + 1)
    rows = [("s0", f"s{n}", [n], rng.uniform(1, 9)) for n in states]
    rows += [(f"s{n}", "s0", [], rng.uniform(1, 3)) for n in states]
    rows += [(f"s{n}", f"s{m}", [m], 0.5) for n in states for m in rng.sample(states, 2)]
    fsmxml.dump(built(rows, TROPICAL, build.integers()), path)


def write_options(path, factors):
    product = build.product_of([build.ONE + build.word("a")] * factors)
    fsmxml.dump(build.regexp(build.B, build.letters(), product), path)


def write_empty_arcs(path, states):
    """Half of the transitions read the empty word, so that their cycles form one tangle."""
    rng, rows = random.Random(9), weighted_rows(4 * states)
    rows = [(p, q, rng.choice(["", "a"]), rng.uniform(0, 5)) for p, q, _, _ in rows]
    fsmxml.dump(built(rows, TROPICAL), path)
