"""Semirings and monoids, in one call each.

A free monoid that is given no letters is open: a builder collects them from the labels.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeAlias, TypeVar, cast, overload

from fsmxml._core.algebra.monoids import TupleMonoid, letter_of, tape_over
from fsmxml._core.algebra.semirings import NumericalSemiring, SemiringKind, SeriesSemiring
from fsmxml._core.algebra.value_types import monoid_of, semiring_kind, semiring_of, sorts_of
from fsmxml._core.base.quoting import format_count
from fsmxml._core.rules.dimensions import DIMENSION_TOO_SMALL
from fsmxml._core.rules.value_types import check_value_type
from fsmxml._generated.tokens import NumberSetToken, OperationsToken, SortToken
from fsmxml.build._alphabets import (
    copy_value_type,
    free_monoid_of_each_tape,
    is_open,
    make_generator,
    with_open_alphabets_taking_any_letter,
)
from fsmxml.build._checks import check_element, parse_token, rule_error, wrong_type_error
from fsmxml.build._expressions import Expr, Word
from fsmxml.errors import UsageError
from fsmxml.model import (
    Monoid,
    MonoidType,
    NumberSet,
    Operations,
    Semiring,
    SemiringType,
    Sort,
    ValueType,
)

_W = TypeVar("_W")
_V = TypeVar("_V")
_Given = TypeVar("_Given", covariant=True)
_Read = TypeVar("_Read", covariant=True)
_VALUE_TYPE_DEPTH = 3  # how deep <valueType> lies in a file


@dataclass(frozen=True)
class Weights(Generic[_W]):
    """This is a semiring as a builder takes it. The type in brackets is that of its weights.

    A builder also takes the ``Semiring`` of a loaded file in its place, or that of a view.
    It is equal to that of a view, and to what ``fsmxml.kind`` gives for it.

    Attributes:
        semiring: The element that is written to a file.
    """

    semiring: Semiring

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Weights):
            return self.semiring == other.semiring
        if isinstance(other, SemiringKind):
            return self.semiring == semiring_of(other)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(semiring_kind(self.semiring))

    if TYPE_CHECKING:

        def _weight_as_read(self) -> Any:
            raise NotImplementedError


# These classes exist only for type checkers. The weights that a builder takes may be of a wider
# type than those that are read back: Q takes an int or a Fraction, and always gives a Fraction.
# The methods are never called. They only carry the two types.
if TYPE_CHECKING:

    class _Numbers(Weights[_W], Generic[_W, _V]):
        """A semiring whose weights are given as ``_W`` and read as ``_V``."""

        def _weight_as_read(self) -> _V:
            raise NotImplementedError

        def _weight_as_given(self) -> _W:
            raise NotImplementedError

    class _Within(Protocol[_Given, _Read]):
        """Matches any ``_Numbers`` whose weights are of these types or of narrower ones."""

        def _weight_as_read(self) -> _Read: ...
        def _weight_as_given(self) -> _Given: ...


GivenWeights: TypeAlias = Weights[_W] | NumericalSemiring[_W] | SeriesSemiring | Semiring


def _make_numerical(
    numbers: NumberSet, operations: Operations = Operations.CLASSICAL
) -> _Numbers[Any, Any]:
    semiring = Semiring(type=SemiringType.NUMERICAL, set=numbers, operations=operations)
    return cast("_Numbers[Any, Any]", Weights(semiring))


B: _Numbers[bool, bool] = _make_numerical(NumberSet.B)
"""The Boolean semiring has a ``bool`` as each weight. It is for automata without weights."""
N: _Numbers[int, int] = _make_numerical(NumberSet.N)
"""The semiring of natural numbers has an ``int`` as each weight."""
Z: _Numbers[int, int] = _make_numerical(NumberSet.Z)
"""The semiring of integers has an ``int`` as each weight."""
Q: _Numbers[Fraction | int, Fraction] = _make_numerical(NumberSet.Q)
"""The semiring of rationals has a ``Fraction`` as each weight. A builder also takes an ``int``."""
R: _Numbers[float | Fraction, float] = _make_numerical(NumberSet.R)
"""The semiring of real numbers has a ``float`` as each weight."""
C: _Numbers[complex | Fraction, complex] = _make_numerical(NumberSet.C)
"""The semiring of complex numbers has a ``complex`` as each weight."""
F2: _Numbers[bool, bool] = _make_numerical(NumberSet.B, Operations.FIELD)
"""The two-element field, in which 1 + 1 = 0, has a ``bool`` as each weight."""
LOG: _Numbers[float | Fraction, float] = _make_numerical(NumberSet.R, Operations.LOG)
"""The log semiring has a ``float`` as each weight: minus the logarithm of a probability."""


def numerical(
    set: NumberSetToken | NumberSet, operations: OperationsToken | Operations = "classical"
) -> Weights[Any]:
    """Return a semiring by the tokens that a file has. A type checker cannot check its weights.

    Examples:
        >>> build.numerical("Z", "minPlus") == build.min_plus(build.Z)
        True
    """
    number_set = parse_token(NumberSet, set, "the set")
    weights = _make_numerical(number_set, parse_token(Operations, operations, "operations"))
    _check_semiring(weights)
    return weights


def _check_semiring(weights: Weights[Any]) -> None:
    # The rules check a whole value type, so the semiring is paired with the simplest monoid.
    make_value_type(weights, unit())


def _with_operations(numbers: object, operations: Operations) -> Weights[Any]:
    if isinstance(numbers, NumericalSemiring):
        return numerical(numbers.set, operations)
    if not isinstance(numbers, Weights) or numbers.semiring.set is None:
        raise wrong_type_error("the set", "one of N, Z, Q and R", numbers)
    return numerical(numbers.semiring.set, operations)


@overload
def min_plus(numbers: _Within[_W, _V]) -> _Numbers[_W | float, _V | float]: ...
@overload
def min_plus(numbers: Weights[_W] | NumericalSemiring[_W]) -> Weights[_W]: ...
def min_plus(numbers: Any) -> Weights[Any]:
    """Return the tropical semiring (min, +) on N, Z, Q or R. Its zero is ``math.inf``.

    Examples:
        A word weighs as much as its cheapest path.

        >>> costs = build.regexp(build.min_plus(build.N), build.letters(), build.parse("{3}a+{2}a"))
        >>> fsmxml.evaluate(costs, "a"), fsmxml.evaluate(costs, "aa")
        (2, inf)
    """
    return _with_operations(numbers, Operations.MIN_PLUS)


@overload
def max_plus(numbers: _Within[_W, _V]) -> _Numbers[_W | float, _V | float]: ...
@overload
def max_plus(numbers: Weights[_W] | NumericalSemiring[_W]) -> Weights[_W]: ...
def max_plus(numbers: Any) -> Weights[Any]:
    """Return the tropical semiring (max, +) on N, Z, Q or R. Its zero is ``-math.inf``."""
    return _with_operations(numbers, Operations.MAX_PLUS)


@overload
def min_max(numbers: _Within[_W, _V]) -> _Numbers[_W | float, _V | float]: ...
@overload
def min_max(numbers: Weights[_W] | NumericalSemiring[_W]) -> Weights[_W]: ...
def min_max(numbers: Any) -> Weights[Any]:
    """Return the semiring (min, max) on N, Z, Q or R, where a path weighs as its heaviest arc."""
    return _with_operations(numbers, Operations.MIN_MAX)


def series(weights: GivenWeights[_W], monoid: Monoid) -> Weights[Expr[_W] | Word | _W]:
    """Return the semiring of series over a monoid, with which a transducer has outputs as weights.

    A weight is an expression, a literal word, or a weight of the inner semiring.

    Examples:
        >>> outputs = build.series(build.B, build.letters())
        >>> builder = build.AutomatonBuilder(outputs, build.letters())
        >>> doubler = builder.transition(0, 0, "a", weight="xx").initial(0).final(0).build()
        >>> print(fsmxml.evaluate(doubler, "aa"))
        xxxx
    """
    inner = make_value_type(weights, monoid)
    result: Weights[Any] = Weights(
        Semiring(type=SemiringType.SERIES, semiring=inner.semiring, monoid=inner.monoid)
    )
    _check_semiring(result)
    return result


def letters(alphabet: Iterable[str] = ()) -> Monoid:
    """Return the monoid of words over single characters, such as ``letters("ab")``.

    A word is a str such as ``"abba"``, or a list of letters.
    """
    return _make_free_monoid((Sort.LETTERS,), alphabet)


def digits(alphabet: Iterable[str | int] = ()) -> Monoid:
    """Return the monoid of words over digits, such as ``digits("01")``."""
    return _make_free_monoid((Sort.DIGITS,), alphabet)


def alphanums(alphabet: Iterable[str] = ()) -> Monoid:
    """Return the monoid of words over letters and digits, such as ``alphanums("a1")``."""
    return _make_free_monoid((Sort.ALPHANUMS,), alphabet)


def integers(alphabet: Iterable[int] = ()) -> Monoid:
    """Return the monoid of words over integers, such as ``integers(range(10))``.

    A word is a list such as ``[7, 0]``, or one integer.
    """
    return _make_free_monoid((Sort.INTEGERS,), alphabet)


def symbols(alphabet: Iterable[str] = ()) -> Monoid:
    """Return the monoid of words over strings, such as ``symbols(["cat", "+Pl"])``.

    A word is a list such as ``["cat", "+Pl"]``, or one symbol. This sort extends FSM XML, so
    Vaucanson and VGI do not read it.
    """
    if isinstance(alphabet, str):
        raise wrong_type_error("an alphabet of symbols", "a list of them", alphabet)
    return _make_free_monoid((Sort.SYMBOLS,), alphabet)


def tuples(*sorts: SortToken | Sort, alphabet: Iterable[tuple[str | int, ...]] = ()) -> Monoid:
    """Return the monoid of words over tuples. It has one tape, unlike a ``product``.

    A word is a list of tuples, or one tuple.

    Examples:
        >>> print(fsmxml.kind(build.tuples("letters", "digits", alphabet=[("a", 0), ("b", 1)])))
        {(a,0), (b,1)}*
    """
    if len(sorts) < 2:
        raise rule_error(DIMENSION_TOO_SMALL, "a tuple needs at least two sorts")
    return _make_free_monoid(tuple(parse_token(Sort, sort, "the sort") for sort in sorts), alphabet)


def product(*factors: Monoid) -> Monoid:
    """Return the product of two or more monoids, which has a tape for each, as a transducer does.

    A word is a tuple with a word for each tape.

    Examples:
        >>> tapes = build.product(build.letters(), build.symbols())
        >>> builder = build.AutomatonBuilder(build.B, tapes)
        >>> print(*builder.transition(0, 1, ("cats", ["cat", "+Pl"])).build().transitions)
        0 --(cats,cat '+Pl')--> 1
    """
    monoid = Monoid(type=MonoidType.PRODUCT, prod_dim=len(factors), factors=list(factors))
    return _check_and_copy_monoid(monoid)


def unit() -> Monoid:
    """Return the monoid that has only the empty word. An automaton over it is a weighted graph."""
    return Monoid(type=MonoidType.UNIT)


def value_type(weights: GivenWeights[Any], monoid: Monoid) -> ValueType:
    """Return a type by itself, as ``parse_expression`` takes it. Every alphabet must be listed."""
    result = make_value_type(weights, monoid)
    check_element(
        result, lambda context: check_value_type(context, result, None), _VALUE_TYPE_DEPTH
    )
    return result


def _make_free_monoid(sorts: tuple[Sort, ...], alphabet: Iterable[Any]) -> Monoid:
    if not isinstance(alphabet, Iterable):
        raise wrong_type_error("an alphabet", "an iterable of letters", alphabet)
    expects_tuples = len(sorts) > 1
    monoid = monoid_of(tape_over(sorts, ()))
    monoid.generators = [make_generator(letter, expects_tuples) for letter in alphabet]
    monoid = _check_and_copy_monoid(monoid)
    if isinstance(alphabet, set | frozenset):
        # The order of a set changes from run to run, and that of the file should not.
        tape = tape_over(sorts, None)
        monoid.generators.sort(key=partial(letter_of, tape))
    return monoid


def _check_and_copy_monoid(monoid: Monoid) -> Monoid:
    # The rules check a whole value type, so the monoid is paired with the simplest semiring.
    return make_value_type(B, monoid).monoid


def make_value_type(weights: GivenWeights[Any], monoid: Monoid) -> ValueType:
    """Return a new type, which is valid but for its open alphabets. Raises ValidationError."""
    if isinstance(weights, SemiringKind):
        semiring = semiring_of(weights)
    elif isinstance(weights, Semiring):
        semiring = weights
    elif isinstance(weights, Weights):
        semiring = weights.semiring
    else:
        expected = "one such as build.B or build.min_plus(build.Z)"
        raise wrong_type_error("the semiring", expected, weights)
    if not isinstance(monoid, Monoid):
        raise wrong_type_error("the monoid", "one such as build.letters('ab')", monoid)
    given = ValueType(semiring=semiring, monoid=monoid)
    check_element(
        given,
        lambda context: check_value_type(
            context, with_open_alphabets_taking_any_letter(given), None
        ),
        _VALUE_TYPE_DEPTH,
    )
    return copy_value_type(given)


def with_letters_added(given: ValueType, tape: int, new_letters: Iterable[Any]) -> ValueType:
    """A copy with more letters on one tape. Those that it has already are passed over."""
    result = copy_value_type(given)
    monoids = free_monoid_of_each_tape(result)
    if tape not in range(len(monoids)):
        raise UsageError(
            f"there is no tape {tape}; the type has {format_count(len(monoids), 'tape')}"
        )
    monoid = monoids[tape]
    if is_open(monoid):
        raise UsageError("this alphabet is collected from the labels, so just use the new letters")
    alphabet = tape_over(sorts_of(monoid), None)
    by_letter = {letter_of(alphabet, old): old for old in monoid.generators}

    # The new letters are checked as an alphabet of their own, which must not list one twice.
    expects_tuples = isinstance(alphabet, TupleMonoid)
    distinct = dict.fromkeys(make_generator(letter, expects_tuples) for letter in new_letters)
    addition = _check_and_copy_monoid(replace(monoid, generators=list(distinct)))

    for new in addition.generators:
        by_letter.setdefault(letter_of(alphabet, new), new)
    monoid.generators = list(by_letter.values())
    return result
