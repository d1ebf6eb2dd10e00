"""The files that are measured. Each is made from a seed, at any size."""

import json
import random
import shutil
import string
import warnings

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


def with_slip(right, wrong, everywhere):
    """A writer of the repeating shape with this slip in its last transition, or in each."""

    def write(path, transitions):
        write_repeating(path, transitions)
        text = path.read_text()
        path.write_text(wrong.join(text.rsplit(right, -1 if everywhere else 1)))

    write.__name__ = f"slip-{(right + wrong).encode().hex()}-{everywhere}"
    return write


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


def _stems(words):
    rng = random.Random(11)
    return sorted({_word(rng, 3, 11) for _ in range(words)})


def _write_fst(path, fst, inputs):
    """As a binary file with tables, as text, and with some inputs as lists of labels."""
    import pynini

    tags = pynini.generated_symbols()
    table = pynini.SymbolTable()
    table.add_symbol("<eps>", 0)
    for label in {
        x for q in fst.states() for arc in fst.arcs(q) for x in (arc.ilabel, arc.olabel)
    } - {0}:
        table.add_symbol(tags.find(label) if label > 255 else chr(label), label)
    fst.arcsort().set_input_symbols(table).set_output_symbols(table).write(str(path))
    table.write_text(str(path.with_suffix(".syms")))
    path.with_suffix(".att").write_text(fst.print())
    path.with_suffix(".words").write_text("\n".join(inputs))


def _analyser(path, words, weighted):
    import pynini

    rng, entries = random.Random(12), []
    paradigms = [[("", "[+N][+Sg]"), ("s", "[+N][+Pl]")], [("", "[+V]"), ("ed", "[+V][+Past]")]]
    for stem in _stems(words):
        for paradigm in rng.sample(paradigms, rng.choice([1, 1, 2])):
            cost = [f"{rng.uniform(1, 15):.3f}"] * weighted
            entries += [(stem + ending, stem + tags, *cost) for ending, tags in paradigm]
    inputs = [entry[0] for entry in rng.choices(entries, k=max(1, words // 4))]
    _write_fst(path, pynini.string_map(entries).optimize(), inputs)


def write_analyser(path, words):
    """A minimized lexicon from inflected words to stems with tags."""
    _analyser(path, words, weighted=False)


def write_weighted_analyser(path, words):
    _analyser(path, words, weighted=True)


def write_rule(path, words):
    """Three rewrite rules with contexts on both sides, composed."""
    import pynini

    sigma, vowel = pynini.union(*LETTERS).closure(), pynini.union(*"aeiou")
    changes = [
        ("s", "z", vowel, vowel),
        ("n", "m", "", pynini.union(*"pb")),
        ("", "e", "x", "[EOS]"),
    ]
    first, second, third = (
        pynini.cdrewrite(pynini.cross(a, b), *around, sigma) for a, b, *around in changes
    )
    _write_fst(path, (first @ second @ third).optimize(), _stems(words // 4))


def write_trie(path, words):
    """An acceptor with a state for each prefix, and beside it the minimal one."""
    import pynini

    trie = pynini.string_map(_stems(words))
    _write_fst(path.with_name(f"minimal-{path.name}"), trie.copy().minimize(), [])
    _write_fst(path, trie, [])


def write_distinct_weights(path, arcs):
    rng = random.Random(13)
    rows = [(p[1:], q[1:], a, a, f"{rng.uniform(0, 20):.6f}") for p, q, a, _ in weighted_rows(arcs)]
    _write_att(path, [*rows, [1]])


def write_inserter(path, letters):
    """It copies, and may insert a letter anywhere. Its input is beside it."""
    _write_att(path, [*((0, 0, x, x, 0) for x in "ab"), (0, 0, "<eps>", "a", 1), [0]])
    path.with_suffix(".words").write_text("".join(random.Random(14).choices("ab", k=letters)))


def write_lexicon_as_xml(path, words):
    write_weighted_lexicon(text := path.with_suffix(".att"), words)
    convert(text, path)


def convert(source, target):
    with warnings.catch_warnings(action="ignore", category=fsmxml.ConversionWarning):
        fsmxml.dump(fsmxml.load(source), target)
