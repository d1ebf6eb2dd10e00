"""Algorithms whose mistakes another method of ``compare`` would cover up."""

import random
from itertools import product

import pytest

import fsmxml
from fsmxml import build
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import without_epsilon_ends
from fsmxml._toolkit.semantics.algorithms.linear_span import Span
from fsmxml._toolkit.semantics.algorithms.proofs import _are_nearly_bisimilar
from fsmxml._toolkit.semantics.algorithms.quantization import representatives, weights_per_letter
from fsmxml._toolkit.semantics.algorithms.subset_construction import determinize
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph, graph_of
from fsmxml._toolkit.semantics.graph.stepping import Stepper
from fsmxml._toolkit.semantics.graph.weightings import SeriesWeighting
from tests._toolkit.semantics.operations.strategies import automaton, expression, table


@pytest.mark.parametrize("prime", [2, 3, 5, 7])
def test_a_span_modulo_a_prime_against_all_combinations(prime):
    rng = random.Random(prime)
    for _ in range(20):
        span, members = Span(prime, Budget.unlimited()), {(0, 0, 0)}
        for _ in range(4):
            new = tuple(rng.choices(range(prime), k=3))
            assert span.grows_by(dict(enumerate(new))) is (new not in members)
            multiples = product(members, range(prime))
            members = {
                tuple((x + k * y) % prime for x, y in zip(v, new, strict=True))
                for v, k in multiples
            }


def test_empty_arcs_into_the_end_become_final_weights():
    rows = [
        (0, 1, "a", 2),
        (1, 2, "", 3),
        (1, 3, "", 5),
        (0, 1, "", 7),
        (0, 2, "b"),
        (0, 3, "", -1),
    ]
    a = automaton(build.Z, rows, final=[0, 1, 2, 3])
    graph = without_epsilon_ends(graph_of(a))
    assert graph.final == {1: 9, 2: 1, 3: 1} and len(graph.arcs) == 3
    assert table(automaton_from_graph(graph), 2) == table(a, 2)


def test_the_subset_construction_leaves_one_path_for_each_word():
    a = expression(build.B, "(a+b)*a(a+b)*")
    graph = determinize(Stepper(graph_of(a), Budget.unlimited()))
    assert graph.weights() == {True} and len({(x.source, x.words) for x in graph.arcs}) == len(
        graph.arcs
    )
    assert table(automaton_from_graph(graph), 4).keys() == {
        (w,) for n in range(5) for w in product("ab", repeat=n) if "a" in w
    }


@pytest.mark.parametrize("seed", range(10))
def test_clusters_are_narrow_and_part_no_close_pair(seed):
    rng = random.Random(seed)
    centres = rng.sample(range(0, 1000, 10), 80)
    weights = {*centres, *(k + 1 for k in centres)}
    found = representatives(weights, lambda x, y: abs(x - y), 25, Budget.unlimited())
    assert all(abs(k - found[k]) <= 25 for k in weights)
    assert all(found[k] == found[k + 1] for k in centres)


@pytest.mark.parametrize(
    ("empty_arcs", "most"),
    [([], 3), ([(0, 1)], 5), ([(1, 2), (0, 1), (0, 2)], 7), ([(0, 1), (1, 0)], None)],
)
def test_the_most_weights_around_one_letter(empty_arcs, most):
    """The path has both ends, the letter, and the longest empty path before and after it."""
    a = automaton(build.N, [(2, 0, "a"), *((p, q, "") for p, q in empty_arcs)])
    assert weights_per_letter(graph_of(a)) == most


def test_a_cycle_of_epsilon_arcs_gives_no_proof_of_nearness():
    """A path may then have any number of weights for each letter, so no change is small enough."""

    def with_weight(k):
        builder = build.AutomatonBuilder(build.min_plus(build.R), build.letters("a")).initial(0)
        return graph_of(builder.transitions([(0, 0, "", 1.0), (0, 0, "a", k)]).final(0).build())

    assert not _are_nearly_bisimilar(with_weight(1.0), with_weight(9.0), 1e-4, Budget.unlimited())


def test_zero_and_one_among_series():
    type_ = build.value_type(build.Z, build.letters("ab"))
    weighting = SeriesWeighting(fsmxml.kind(type_))
    a, b, zero = (weighting.term(fsmxml.parse_expression(x, type_).expression) for x in "ab0")
    laws = weighting.operations
    assert zero == laws.zero == laws.multiply(a, zero) == laws.multiply(zero, a)
    assert laws.add(a, zero) == laws.add(zero, a) == a
    assert str(weighting.expression(laws.add(a, b))) == "a+b"
    assert weighting.term(fsmxml.parse_expression("0+{2}1", type_).expression).constant == 2


def test_two_semirings_that_differ_only_on_a_long_word():
    """A word of 40 letters that ends in b has two paths, which count as 1 in B, and as 2 in N."""

    def machine(semiring):
        builder = build.AutomatonBuilder(semiring, build.letters("ab")).initial(0)
        builder.transitions((n, n + 1, x) for n in range(40) for x in "ab")
        builder.transitions([(39, "twin", "b")]).final("twin")
        for n in range(41):
            builder.final(n)
        return builder.build()

    found = fsmxml.compare(machine(build.B), machine(build.N))
    assert (found.equal, len(found.witness[0]), found.weights) == (False, 40, (1, 2))
