"""``compare`` on an automaton and its determinized, minimized or pushed form."""

import io
import random
from contextlib import suppress

import pytest

import fsmxml
from fsmxml import build
from fsmxml._core.io.registry import FORMATS
from tests._toolkit.semantics.operations.strategies import (
    automaton,
    expression,
    length_of,
    pairs,
    table,
)
from tests.support.outside import corpus_files

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
TROPICAL = build.min_plus(build.R)
SEEDS = range(25)


@pytest.fixture
def pynini():
    return pytest.importorskip("pynini")


def twins(rng):
    """A cyclic automaton in which the copies of a state have the same loops, but for a shift."""
    size, rows = rng.randint(2, 6), []
    shift = {(q, copy): rng.randint(0, 4) for q in range(size) for copy in (0, 1)}
    for p in range(size):
        for letter in rng.sample("abc", rng.randint(1, 3)):
            q, weight = rng.randrange(size), rng.randint(5, 9)
            for copy in 0, 1:
                rows.append(
                    (2 * p + copy, 2 * q + copy, letter, weight + shift[q, copy] - shift[p, copy])
                )
    return rows, rng.sample(range(2 * size), 3)


def acceptor(rows, finals, weights=TROPICAL):
    return automaton(weights, rows, [0, 1], finals, build.letters("abc"))


def with_one_arc_changed(pynini, fst, rng):
    changed = fst.copy()
    state = rng.choice([q for q in changed.states() if changed.num_arcs(q)])
    arcs = changed.mutable_arcs(state)
    arcs.seek(rng.randrange(changed.num_arcs(state)))
    arc = arcs.value()
    if rng.random() < 0.5:
        arc.weight = pynini.Weight(fst.weight_type(), float(arc.weight) + 1)
    else:
        arc.nextstate = rng.randrange(changed.num_states())
    arcs.set_value(arc)
    return changed


@pytest.mark.parametrize("seed", SEEDS)
def test_weighted_acceptors(pynini, seed):
    rng = random.Random(seed)
    a = acceptor(*twins(rng))
    fst = pynini.determinize(fsmxml.to_pynini(a).rmepsilon())
    if not any(map(fst.num_arcs, fst.states())):
        assert fsmxml.compare(a, fsmxml.from_pynini(fst, acceptor=True))
        return
    pushed = [
        pynini.push(fst, push_weights=True, reweight_type=x) for x in ("to_initial", "to_final")
    ]
    for form in fst, fst.copy().minimize(), *pushed:
        changed = with_one_arc_changed(pynini, form, rng)
        plain = [pynini.determinize(x.copy().rmepsilon()) for x in (fst, changed)]
        for own in a, fsmxml.from_pynini(fst, acceptor=True):
            assert fsmxml.compare(own, fsmxml.from_pynini(form, acceptor=True))
            found = fsmxml.compare(own, b := fsmxml.from_pynini(changed, acceptor=True))
            assert found.equal is pynini.equivalent(*plain)
            if found.equal is False and length_of(found.witness) < 7:
                first, second = (table(x, length_of(found.witness)) for x in (own, b))
                shortest = min(length_of(w) for w, _ in first.items() ^ second.items())
                assert first.get(found.witness) != second.get(found.witness)
                assert length_of(found.witness) == shortest


@pytest.mark.parametrize("weights", [TROPICAL, build.LOG], ids=["tropical", "log"])
@pytest.mark.parametrize("seed", SEEDS[:10])
def test_weights_that_openfst_has_rounded(pynini, weights, seed):
    rows, finals = twins(random.Random(seed))
    a = acceptor([(*row[:3], row[3] * 0.7938) for row in rows], [0, *finals], weights)
    fst = pynini.determinize(fsmxml.to_pynini(a).rmepsilon(), delta=1e-5)
    b = fsmxml.from_pynini(fst.minimize(delta=1e-6), acceptor=True)
    assert fsmxml.compare(a, b, tolerance=1e-3)
    assert (
        fsmxml.compare(a, fsmxml.map_weights(b, lambda k: k + 0.01), tolerance=1e-3).equal is False
    )


def rule(pynini, old, new, left, right):
    sigma = pynini.union(*"abc").closure()
    return pynini.cdrewrite(pynini.cross(old, new), left, right, sigma).optimize()


def transducer(fst):
    return fsmxml.from_pynini(fst, acceptor=False)


@pytest.mark.parametrize("seed", SEEDS)
def test_rewrite_rules(pynini, seed):
    rng = random.Random(seed)
    parts = ["".join(rng.choices("abc", k=rng.randint(low, 2))) for low in (1, 0, 0, 1)]
    fst = rule(pynini, *parts)
    forms = [pynini.determinize(fst), pynini.push(fst, push_labels=True)]
    for form in *forms, forms[0].copy().rmepsilon().minimize(allow_nondet=True):
        assert fsmxml.compare(transducer(fst), transducer(form))
        assert fsmxml.compare(transducer(fst.copy().invert()), transducer(form.copy().invert()))
        changed = with_one_arc_changed(pynini, form, rng)
        found = fsmxml.compare(transducer(fst), transducer(changed))
        if found.equal is False:
            word, output = ("".join(each) for each in found.witness)
            paths = [pynini.accep(word) @ x @ pynini.accep(output) for x in (fst, changed)]
            costs = [
                float(pynini.shortestdistance(x, reverse=True)[x.start()])
                if x.num_states()
                else None
                for x in paths
            ]
            assert costs[0] != costs[1]
        else:
            assert found.equal and pynini.randequivalent(
                fst, changed, npath=200, seed=seed + 1, max_length=30
            )


def test_two_rules_that_differ_on_a_long_word(pynini):
    a, b = (transducer(rule(pynini, "a", "b", "cbc", right)) for right in ("bca", "bcb"))
    found = fsmxml.compare(a, b)
    assert "".join(found.witness[0]) in ("cbcabca", "cbcabcb") and len(found.witness[1]) == 7


@pytest.mark.parametrize(
    ("weights", "first", "second"),
    [
        (build.min_plus(build.Z), "{1}a({3}b)*", "a({3}b)*{1}"),
        (build.max_plus(build.N), "({1}a{2}b)*", "1+{3}a(b{3}a)*b"),
        (build.LOG, "{1}a({3}b)*", "a({3}b)*{1}"),
        (build.min_plus(build.Z), "{1}a({3}b)*a+{2}a({3}b)*b", "a({3}b)*({1}a+{2}b)"),
    ],
)
def test_pushed_weights(weights, first, second):
    assert fsmxml.compare(expression(weights, first), expression(weights, second))


def test_a_difference_behind_many_ratios():
    """The two give each prefix another ratio, and only a long word ends."""
    a, b = (
        automaton(
            build.Q,
            [(n, n + 1, x, k if x == "a" else 1) for n, k in enumerate(ks) for x in "ab"],
            final=[60],
        )
        for ks in (range(2, 62), range(102, 162))
    )
    assert fsmxml.compare(a, b, budget=5000).witness == (("a",) * 60,)


def test_cycles_whose_product_is_large():
    a, b = (
        automaton(build.B, [(q, (q + 1) % n, "a") for q in range(n)], final=range(n))
        for n in (500, 501)
    )
    assert fsmxml.compare(a, b, budget=20_000)


@pytest.mark.parametrize(
    ("weights", "first", "second", "witness"),
    [
        (build.B, "(a,x)*", "1+(a,1)(a,x)*(1,x)", None),
        (build.B, "(a,x)*(b,1)+(a,y)*", "(a,y)*+(b,1)+(a,1)(a,x)*(b,x)", None),
        (build.B, "(a,x)*", "1+(a,1)(a,x)*(1,y)", ("a", "x")),
        (build.B, "(a,x)*+(bb,1)", "1+(a,1)(a,x)*(1,x)+(b,yyy)", ("bb", "")),
        (build.B, "(a,x)(a,x)*+(b,xxx)", "(a,1)(a,x)*(1,x)+(b,y)", ("b", "y")),
        (build.B, "(a,x)*+(a,y)*", "(a,y)*+1+(1,x)(a,x)*(a,1)", None),
        (build.N, "({2}(a,x))*", "1+(a,1)({2}(a,x))*{2}(1,x)", None),
        (build.N, "({2}(a,x))*", "1+(a,1)({3}(a,x))*{2}(1,x)", ("aa", "xx")),
        (build.N, "({2}(a,x))*+(bbbbb,1)", "1+(a,1)({3}(a,x))*{2}(1,x)", ("aa", "xx")),
        (build.N, "(a,x)*", "1+(a,1)(a,x)*(1,x)+(aa,xx)", ("aa", "xx")),
    ],
)
def test_outputs_with_a_delay(weights, first, second, witness):
    a, b = (expression(weights, text, pairs()) for text in (first, second))
    for found in fsmxml.compare(a, b), fsmxml.compare(b, a):
        assert (found.equal, found.witness) == (not witness, witness and tuple(map(tuple, witness)))


def test_a_final_weight_against_an_empty_arc():
    """The automaton lacks the twins property, and its empty arcs are too many to remove."""
    rows = [(0, n, [n], n) for n in range(1, 400)] + [(n, 0, [], 2) for n in range(1, 400)]
    rows += [(n, n, [0], n) for n in (1, 2)] + [(0, n, [0], 1) for n in (1, 2)]
    rows += [(n, n, [1], 3 - n) for n in (1, 2)]
    a = build.AutomatonBuilder(TROPICAL, build.integers()).transitions(rows).initial(0).final(1, 7)
    b = automaton(TROPICAL, [*rows, (1, "end", [], 7)], final=["end"], monoid=build.integers())
    assert fsmxml.compare(a.build(), b)


def has_sums(item):
    with suppress(fsmxml.EvaluationError):
        return fsmxml.Evaluator(item)


def _corpus():
    folders = "fsmxml", "old-xml", "fsa6", "fsa6-weighted", "jflap", "grail"
    return [*(x for name in folders for x in corpus_files(name)), *corpus_files("att", "**/*.*")]


@pytest.mark.parametrize("path", _corpus())
def test_a_real_file_equals_its_round_trip_through_each_format(pynini, path):
    try:
        items = fsmxml.load(path).items
    except fsmxml.ValidationError:
        assert not fsmxml.validate(path).ok
        return
    formats = [each.name for each in FORMATS if each.read and each.write]
    for item, name in ((item, name) for item in items if has_sums(item) for name in formats):
        semiring = fsmxml.kind(item.value_type).numbers
        tapes = len(fsmxml.kind(item.value_type).all_tapes)
        options = {"acceptor": False} if tapes > 1 and name in ("att", "fst") else {}
        if name == "att" and semiring.set != "B" and semiring.operations == "classical":
            options["weights"] = "real"
        try:
            fsmxml.dump(item, data := io.BytesIO(), format=name)
        except (fsmxml.ConversionError, fsmxml.EvaluationError):  # an expression may be too large
            continue
        (back,) = fsmxml.loads(data.getvalue(), format=name, **options).items
        is_rounded = (name == "fst" and semiring.set == "R") or (
            name == "att" and semiring.set == "Q"
        )
        equal = fsmxml.compare(item, back, tolerance=1e-4 * is_rounded).equal
        # State elimination gives another structure, and for transducers equality is undecidable.
        assert equal or (equal is None and name == "expression" and tapes > 1), name
