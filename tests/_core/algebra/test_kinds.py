"""``fsmxml.kind``."""

import pytest

import fsmxml
from fsmxml import build, kinds, model
from fsmxml.model import NumberSet, Operations, Sort

AB = kinds.FreeMonoid(Sort.LETTERS, ("a", "b"))
TROPICAL = kinds.NumericalSemiring(NumberSet.Z, Operations.MIN_PLUS)


@pytest.mark.parametrize(
    ("part", "kind", "text"),
    [
        (build.unit(), kinds.UnitMonoid(), "1"),
        (build.letters("ab"), AB, "{a, b}*"),
        (build.integers([7, -1]), kinds.FreeMonoid(Sort.INTEGERS, (7, -1)), "{7, -1}*"),
        (
            build.tuples("letters", "integers", alphabet=[("a", 10)]),
            kinds.TupleMonoid((Sort.LETTERS, Sort.INTEGERS), (("a", 10),)),
            "{(a,10)}*",
        ),
        (
            build.product(*[build.letters("ab")] * 2),
            kinds.ProductMonoid((AB, AB)),
            "{a, b}* x {a, b}*",
        ),
        (build.min_plus(build.Z).semiring, TROPICAL, "(Z, minPlus)"),
        (
            build.series(build.min_plus(build.Z), build.letters("ab")).semiring,
            kinds.SeriesSemiring(TROPICAL, AB),
            "(Z, minPlus)<<{a, b}*>>",
        ),
    ],
)
def test_each_kind_and_its_text(part, kind, text):
    assert fsmxml.kind(part) == kind
    assert str(part) == str(kind) == text


def test_the_arithmetic_of_a_semiring():
    assert (TROPICAL.zero, TROPICAL.one) == (float("inf"), 0)
    assert (TROPICAL.add(2, 3), TROPICAL.multiply(2, 3), TROPICAL.star(-1)) == (2, 5, None)


def test_an_invalid_part_has_no_kind():
    monoid = model.Monoid(type=model.MonoidType.FREE)
    with pytest.raises(fsmxml.ValidationError, match="genKind"):
        fsmxml.kind(monoid)
    assert str(monoid) == repr(monoid)
    with pytest.raises(TypeError, match="not Weights"):
        fsmxml.kind(build.Q)
