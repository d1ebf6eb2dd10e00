"""Copies an item with other weights or other letters, and keeps everything else."""

from collections.abc import Callable
from typing import Any, overload

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.semirings import NumericalSemiring
from fsmxml._core.algebra.value_types import semiring_kind, type_of
from fsmxml._core.base.quoting import format_count
from fsmxml._core.binding.further_meaning import refuse_further_meaning
from fsmxml._core.rules.items import (
    GivenItem,
    Item,
    TypedSemiring,
    given_semiring,
    valid_item,
)
from fsmxml._core.rules.objects import require_valid
from fsmxml._toolkit.semantics.operations.letter_mapping import LetterMapper
from fsmxml._toolkit.semantics.operations.rewriting import (
    ItemT,
    with_basic_monoids,
)
from fsmxml._toolkit.semantics.operations.weight_mapping import WeightMapper
from fsmxml.errors import UsageError
from fsmxml.model import (
    Document,
)


@overload
def map_weights(
    item: ItemT, function: Callable[[Any], object], semiring: TypedSemiring[Any] | None = None
) -> ItemT: ...
@overload
def map_weights(
    item: Document, function: Callable[[Any], object], semiring: TypedSemiring[Any] | None = None
) -> Item: ...
def map_weights(
    item: GivenItem, function: Callable[[Any], object], semiring: TypedSemiring[Any] | None = None
) -> Item:
    """Return a copy in which each number k is ``function(k)``. Ids, geometry and all else stay.

    Args:
        item: The automaton or the expression. Where weights are series, their numbers change.
        function: It is called once for each distinct weight.
        semiring: The numbers of the result, such as ``build.LOG``. By default they stay.

    Raises:
        UsageError: The function gave something that is not a weight of the semiring.

    Examples:
        Here ``b`` has no weight written, so it counts as having the weight one. So does a plain
        transition, and a plain initial or final arrow.

        >>> def doubled(text):
        ...     expression = build.regexp(build.N, build.letters("ab"), build.parse(text))
        ...     print(fsmxml.map_weights(expression, lambda k: 2 * k))
        >>> doubled("{3}a+b")
        {6}a+{2}b

        No weight is added inside a product or a star. To reach every letter, map the result of
        ``to_automaton`` or ``letterize``.

        >>> doubled("{5}({3}a+b)*")
        {10}({6}a+b)*
    """
    item = valid_item(item)
    refuse_further_meaning(item, "map_weights")
    new_numbers = type_of(item.value_type).numbers
    if semiring is not None:
        kind = semiring_kind(given_semiring(semiring))
        if not isinstance(kind, NumericalSemiring):
            raise UsageError(f"give a semiring of numbers, such as build.Q, not {kind}")
        new_numbers = kind
    return WeightMapper(item, function, new_numbers).make_copy()


@overload
def map_letters(
    item: ItemT, function: Callable[[Any], Letter], *, tape: int | None = None
) -> ItemT: ...
@overload
def map_letters(
    item: Document, function: Callable[[Any], Letter], *, tape: int | None = None
) -> Item: ...
def map_letters(
    item: GivenItem, function: Callable[[Any], Letter], *, tape: int | None = None
) -> Item:
    """Return a copy in which each letter x is ``function(x)``. Ids, geometry and all else stay.

    The alphabets change too, and letters with one image merge. A tape keeps its sort if the new
    letters fit it, and otherwise gets ``integers``, ``letters`` or ``symbols``.

    Args:
        item: The automaton or the expression.
        function: It gives a str, an int or a tuple of those, and is called once for each letter
            of each tape.
        tape: The only tape to change, counted from 0. Those of series weights come last.

    Raises:
        UsageError: The function gave something that is not a letter, or there is no such tape.

    Examples:
        >>> print(fsmxml.map_letters(fsmxml.load("docs/examples/decay.xml"), str.upper))
        ({1/2}A+{1/3}B)*.A.B*
    """
    item = with_basic_monoids(valid_item(item))
    refuse_further_meaning(item, "map_letters")
    tape_count = len(type_of(item.value_type).all_tapes)
    if tape is not None and tape not in range(tape_count):
        raise UsageError(
            f"there is no tape {tape!r}: this has {format_count(tape_count, 'tape')}, from 0"
        )
    tape_indexes = range(tape_count) if tape is None else [tape]
    result = LetterMapper(item).make_copy(function, tape_indexes)
    require_valid(result)  # A new letter may have a character that XML cannot carry.
    return result
