"""Exact arithmetic on floating-point weights."""

import math
import operator
from fractions import Fraction
from itertools import product

import pytest

from fsmxml._core.algebra.declarations import SEMIRINGS
from fsmxml._core.algebra.semirings import numerical_semiring
from fsmxml._toolkit.semantics.exact import (
    exact_operations,
    is_near_star_boundary,
    to_exact,
    to_plain_number,
)

NUMBERS = [1 + 2j, -0.5 + 0.25j, 3j, 3 - 4j, 2 + 0j]


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_gaussian_rationals_against_complex_numbers(operation):
    for a, b in product(NUMBERS, repeat=2):
        assert complex(operation(to_exact(a), to_exact(b))) == pytest.approx(operation(a, b))
    assert abs(to_exact(0.6 + 0.8j)) == 1 and abs(to_exact(1 + 1j)) == pytest.approx(math.sqrt(2))


def test_rounded_results_are_equal_only_if_they_were_computed_alike():
    log = exact_operations(numerical_semiring("R", "log"))
    x, y = log.add(1, 90), log.add(1, 91)
    assert x == log.add(90, 1) and x != y and to_plain_number(x) == to_plain_number(y) == 1
    assert log.multiply(Fraction(1, 10), Fraction(2, 10)) == Fraction(3, 10)
    assert log.multiply(x, 2) == log.multiply(2, x) != log.multiply(y, 2)
    assert log.multiply(x, 2) != 3 and log.divide(x, y) != log.divide(y, x)
    assert (log.divide(x, x), log.divide(x, 0), log.multiply(x, 0)) == (0, x, x)
    assert (log.add(x, math.inf), log.multiply(x, math.inf), log.star(math.inf)) == (x, math.inf, 0)
    assert (
        to_plain_number(log.star(to_exact(math.log(2)))) == pytest.approx(-math.log(2))
        and log.star(800) != 0
    )


@pytest.mark.parametrize(
    ("key", "near", "far"),
    [
        (("R", "classical"), [1, -1, 0.9999999, 1.0000001], [0, 0.5, 0.99, 1.01]),
        (("C", "classical"), [0.9999999j, 1.0000001j], [0.6j, 0.99j, 1.01j]),
        (("R", "minPlus"), [0, 1e-7, -1e-7], [0.01, -0.01]),
        (("R", "maxPlus"), [0, 1e-7, -1e-7], [0.01, -0.01]),
    ],
)
def test_the_edge_of_where_a_star_exists(key, near, far):
    assert [k for k in near + far if is_near_star_boundary(SEMIRINGS[key], k, 1e-6)] == near
