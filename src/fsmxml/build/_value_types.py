"""Semirings and monoids, in one call each.

A free monoid that is given no letters is open: a builder collects them from the labels.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from numbers import Integral
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeAlias, TypeVar, cast, overload

from fsmxml._core.algebra.letters import generator
from fsmxml._core.algebra.monoids import TupleMonoid, letter_of, tape_over
from fsmxml._core.algebra.semirings import NumericalSemiring
from fsmxml._core.algebra.value_types import monoid_of, semiring_of, sorts_of
from fsmxml._core.base.lexical import plain_digits
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import counted
from fsmxml._core.rules.dimensions import DIMENSION_TOO_SMALL
from fsmxml._core.rules.value_types import check_value_type
from fsmxml._generated.tokens import NumberSetToken, OperationsToken, SortToken
from fsmxml.build._checks import check, invalid, token, wrong_type
from fsmxml.build._expressions import Expr, Word
from fsmxml.errors import UsageError
from fsmxml.model import (
    GenDescrip,
    MonGen,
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
_DEPTH = 3  # of <valueType> in a file


@dataclass(frozen=True)
class Weights(Generic[_W]):
    """This is a semiring as a builder takes it. The type in brackets is that of its weights.

    A builder also takes the ``Semiring`` of a loaded file in its place, or that of a view.

    Attributes:
        semiring: The element that is written to a file.
    """

    semiring: Semiring

    if TYPE_CHECKING:

        def _weight_as_read(self) -> Any:
            raise NotImplementedError


if TYPE_CHECKING:

    class _Numbers(Weights[_W], Generic[_W, _V]):
        """To a type checker, a semiring that also says which type its weights have when read."""

        def _weight_as_read(self) -> _V:
            raise NotImplementedError

        def _weight_as_given(self) -> _W:
            raise NotImplementedError

    class _Within(Protocol[_Given, _Read]):
        """Such a semiring, whose weights are at most of these types."""

        def _weight_as_read(self) -> _Read: ...
        def _weight_as_given(self) -> _Given: ...


GivenWeights: TypeAlias = Weights[_W] | NumericalSemiring[_W] | Semiring


def _numerical(
    numbers: NumberSet, operations: Operations = Operations.CLASSICAL
) -> _Numbers[Any, Any]:
    semiring = Semiring(type=SemiringType.NUMERICAL, set=numbers, operations=operations)
    return cast("_Numbers[Any, Any]", Weights(semiring))


B: _Numbers[bool, bool] = _numerical(NumberSet.B)
"""The Boolean semiring has a ``bool`` as each weight. It is for automata without weights."""
N: _Numbers[int, int] = _numerical(NumberSet.N)
"""The semiring of natural numbers has an ``int`` as each weight."""
Z: _Numbers[int, int] = _numerical(NumberSet.Z)
"""The semiring of integers has an ``int`` as each weight."""
Q: _Numbers[Fraction | int, Fraction] = _numerical(NumberSet.Q)
"""The semiring of rationals has a ``Fraction`` as each weight. A builder also takes an ``int``."""
R: _Numbers[float | Fraction, float] = _numerical(NumberSet.R)
"""The semiring of real numbers has a ``float`` as each weight."""
C: _Numbers[complex | Fraction, complex] = _numerical(NumberSet.C)
"""The semiring of complex numbers has a ``complex`` as each weight."""
F2: _Numbers[bool, bool] = _numerical(NumberSet.B, Operations.FIELD)
"""The two-element field, in which 1 + 1 = 0, has a ``bool`` as each weight."""
LOG: _Numbers[float | Fraction, float] = _numerical(NumberSet.R, Operations.LOG)
"""The log semiring has a ``float`` as each weight: minus the logarithm of a probability."""


def numerical(
    set: NumberSetToken | NumberSet, operations: OperationsToken | Operations = "classical"
) -> Weights[Any]:
    """Return a semiring by the tokens that a file has. A type checker cannot check its weights.

    Examples:
        >>> build.numerical("Z", "minPlus") == build.min_plus(build.Z)
        True
    """
    weights = _numerical(
        token(NumberSet, set, "the set"), token(Operations, operations, "operations")
    )
    checked(weights, unit())
    return weights


def _with(numbers: Weights[_W], operations: Operations) -> Weights[_W]:
    if not isinstance(numbers, Weights) or numbers.semiring.set is None:
        raise wrong_type("the set", "one of N, Z, Q and R", numbers)
    return numerical(numbers.semiring.set, operations)


@overload
def min_plus(numbers: _Within[_W, _V]) -> _Numbers[_W | float, _V | float]: ...
@overload
def min_plus(numbers: Weights[_W]) -> Weights[_W]: ...
def min_plus(numbers: Any) -> Weights[Any]:
    """Return the tropical semiring (min, +) on N, Z, Q or R. Its zero is ``math.inf``.

    Examples:
        A word weighs as much as its cheapest path.

        >>> costs = build.regexp(build.min_plus(build.N), build.letters(), build.parse("{3}a+{2}a"))
        >>> fsmxml.evaluate(costs, "a"), fsmxml.evaluate(costs, "aa")
        (2, inf)
    """
    return _with(numbers, Operations.MIN_PLUS)


@overload
def max_plus(numbers: _Within[_W, _V]) -> _Numbers[_W | float, _V | float]: ...
@overload
def max_plus(numbers: Weights[_W]) -> Weights[_W]: ...
def max_plus(numbers: Any) -> Weights[Any]:
    """Return the tropical semiring (max, +) on N, Z, Q or R. Its zero is ``-math.inf``."""
    return _with(numbers, Operations.MAX_PLUS)


@overload
def min_max(numbers: _Within[_W, _V]) -> _Numbers[_W | float, _V | float]: ...
@overload
def min_max(numbers: Weights[_W]) -> Weights[_W]: ...
def min_max(numbers: Any) -> Weights[Any]:
    """Return the semiring (min, max) on N, Z, Q or R, where a path weighs as its heaviest arc."""
    return _with(numbers, Operations.MIN_MAX)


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
    inner = checked(weights, monoid)
    result: Weights[Any] = Weights(
        Semiring(type=SemiringType.SERIES, semiring=inner.semiring, monoid=inner.monoid)
    )
    checked(result, unit())
    return result


def letters(alphabet: Iterable[str] = ()) -> Monoid:
    """Return the monoid of words over single characters, such as ``letters("ab")``.

    A word is a str such as ``"abba"``, or a list of letters.
    """
    return _free((Sort.LETTERS,), alphabet)


def digits(alphabet: Iterable[str | int] = ()) -> Monoid:
    """Return the monoid of words over digits, such as ``digits("01")``."""
    return _free((Sort.DIGITS,), alphabet)


def alphanums(alphabet: Iterable[str] = ()) -> Monoid:
    """Return the monoid of words over letters and digits, such as ``alphanums("a1")``."""
    return _free((Sort.ALPHANUMS,), alphabet)


def integers(alphabet: Iterable[int] = ()) -> Monoid:
    """Return the monoid of words over integers, such as ``integers(range(10))``.

    A word is a list such as ``[7, 0]``, or one integer.
    """
    return _free((Sort.INTEGERS,), alphabet)


def symbols(alphabet: Iterable[str] = ()) -> Monoid:
    """Return the monoid of words over strings, such as ``symbols(["cat", "+Pl"])``.

    A word is a list such as ``["cat", "+Pl"]``, or one symbol. This sort extends FSM XML, so
    Vaucanson and VGI do not read it.
    """
    if isinstance(alphabet, str):
        raise wrong_type("an alphabet of symbols", "a list of them", alphabet)
    return _free((Sort.SYMBOLS,), alphabet)


def tuples(*sorts: SortToken | Sort, alphabet: Iterable[tuple[str | int, ...]] = ()) -> Monoid:
    """Return the monoid of words over tuples. It has one tape, unlike a ``product``.

    A word is a list of tuples, or one tuple.

    Examples:
        >>> print(fsmxml.kind(build.tuples("letters", "digits", alphabet=[("a", 0), ("b", 1)])))
        {(a,0), (b,1)}*
    """
    if len(sorts) < 2:
        raise invalid(DIMENSION_TOO_SMALL, "a tuple needs at least two sorts")
    return _free(tuple(token(Sort, sort, "the sort") for sort in sorts), alphabet)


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
    return checked(B, monoid).monoid


def unit() -> Monoid:
    """Return the monoid that has only the empty word. An automaton over it is a weighted graph."""
    return Monoid(type=MonoidType.UNIT)


def value_type(weights: GivenWeights[Any], monoid: Monoid) -> ValueType:
    """Return a type by itself, as ``parse_expression`` takes it. Every alphabet must be listed."""
    result = checked(weights, monoid)
    check(result, lambda context: check_value_type(context, result, None), _DEPTH)
    return result


def _free(sorts: tuple[Sort, ...], alphabet: Iterable[Any]) -> Monoid:
    if not isinstance(alphabet, Iterable):
        raise wrong_type("an alphabet", "an iterable of letters", alphabet)
    monoid = monoid_of(tape_over(sorts, ()))
    monoid.generators = [given_generator(letter, len(sorts) > 1) for letter in alphabet]
    monoid = checked(B, monoid).monoid
    if isinstance(alphabet, set | frozenset):  # their order changes from run to run
        monoid.generators.sort(key=partial(letter_of, tape_over(sorts, None)))
    return monoid


def given_generator(letter: Any, is_tuple: bool) -> MonGen:
    """The element for a letter that a user gave."""
    letter = as_python(letter)
    letter = tuple(letter) if is_tuple and isinstance(letter, list) else letter
    components = letter if is_tuple and isinstance(letter, tuple) else (letter,)
    if isinstance(letter, tuple) != is_tuple or not all(
        isinstance(each, str | Integral) and not isinstance(each, bool) for each in components
    ):
        raise wrong_type("a letter here", "a tuple" if is_tuple else "a str or an int", letter)
    texts = tuple(
        str(each) if isinstance(each, str) else plain_digits(int(each)) for each in components
    )
    return generator(texts if is_tuple else texts[0])


def checked(weights: GivenWeights[Any], monoid: Monoid) -> ValueType:
    """A new type, which is valid but for its open alphabets. Raises ValidationError."""
    weights = semiring_of(weights) if isinstance(weights, NumericalSemiring) else weights
    weights = Weights(weights) if isinstance(weights, Semiring) else weights
    if not isinstance(weights, Weights):
        raise wrong_type("the semiring", "one such as build.B or build.min_plus(build.Z)", weights)
    if not isinstance(monoid, Monoid):
        raise wrong_type("the monoid", "one such as build.letters('ab')", monoid)
    given = ValueType(semiring=weights.semiring, monoid=monoid)
    check(given, lambda context: check_value_type(context, unlisted(given), None), _DEPTH)
    return unshared(given)


def unshared(valid: ValueType) -> ValueType:
    """A copy in which a monoid that was used twice is two."""

    def monoid(old: Monoid) -> Monoid:
        return replace(deepcopy(replace(old, factors=[])), factors=list(map(monoid, old.factors)))

    def semiring(old: Semiring) -> Semiring:
        return replace(
            old,
            writing_data=deepcopy(old.writing_data),
            semiring=old.semiring and semiring(old.semiring),
            monoid=old.monoid and monoid(old.monoid),
        )

    data = deepcopy(valid.writing_data)
    return replace(
        valid, writing_data=data, semiring=semiring(valid.semiring), monoid=monoid(valid.monoid)
    )


def free_monoids(owner: ValueType | Semiring | Monoid) -> Iterator[Monoid]:
    """One for each tape, followed by those of the series weights."""
    if not isinstance(owner, Monoid):
        if owner.monoid is not None and owner.semiring is not None:
            yield from free_monoids(owner.monoid)
            yield from free_monoids(owner.semiring)
    elif owner.type is MonoidType.FREE:
        yield owner
    else:
        for factor in owner.factors:
            yield from free_monoids(factor)


def is_open(free: Monoid) -> bool:
    return free.gen_descrip is GenDescrip.ENUM and not free.generators


def unlisted(given: ValueType) -> ValueType:
    """A copy whose open alphabets admit every letter of their sort."""
    copy = unshared(given)
    for free in filter(is_open, free_monoids(copy)):
        free.gen_descrip = GenDescrip.SET
    return copy


def with_alphabet(open_monoid: Monoid, letters: Iterable[Any]) -> Monoid:
    is_tuple = len(sorts_of(open_monoid)) > 1
    return replace(open_monoid, generators=[given_generator(each, is_tuple) for each in letters])


def with_letters(given: ValueType, tape: int, new: Iterable[Any]) -> ValueType:
    """A copy with more letters on one tape. Those that it has already are passed over."""
    result = unshared(given)
    monoids = list(free_monoids(result))
    if tape not in range(len(monoids)):
        raise UsageError(f"there is no tape {tape}; the type has {counted(len(monoids), 'tape')}")
    free = monoids[tape]
    if is_open(free):
        raise UsageError("this alphabet is collected from the labels, so just use the new letters")
    alphabet = tape_over(sorts_of(free), None)
    by_letter = {letter_of(alphabet, each): each for each in free.generators}
    given_once = dict.fromkeys(
        given_generator(each, isinstance(alphabet, TupleMonoid)) for each in new
    )
    for each in checked(B, replace(free, generators=list(given_once))).monoid.generators:
        by_letter.setdefault(letter_of(alphabet, each), each)
    free.generators = list(by_letter.values())
    return result
