"""What the public functions take: a valid automaton or expression."""

from typing import Protocol, TypeAlias, TypeVar, assert_never

from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.semirings import NumericalSemiring, SemiringKind, SeriesSemiring
from fsmxml._core.algebra.value_types import semiring_kind, semiring_of, type_of
from fsmxml._core.rules.objects import hint_for_non_item, only_item, require_valid
from fsmxml.errors import UsageError
from fsmxml.model import Automaton, Document, ReadingDir, RegExp, Semiring

Item: TypeAlias = Automaton | RegExp
_I = TypeVar("_I", Automaton, RegExp)
GivenItem: TypeAlias = Item | Document
"""A document stands for its only item."""


def valid_item(given: object) -> Item:
    """The automaton or the expression that was given. Raises ValidationError if it is invalid."""
    item = only_item(given) if isinstance(given, Document) else given
    if not isinstance(item, Item):
        hint = hint_for_non_item(item)
        raise TypeError(f"expected Automaton or RegExp, not {type(item).__name__}{hint}")
    require_valid(item)
    return item


def valid_automaton(given: object) -> Automaton:
    return _valid_item_of_class(Automaton, given, converter="to_automaton")


def valid_expression(given: object) -> RegExp:
    return _valid_item_of_class(RegExp, given, converter="to_expression")


def _valid_item_of_class(cls: type[_I], given: object, converter: str) -> _I:
    item = only_item(given) if isinstance(given, Document) else given
    if not isinstance(item, cls):
        hint = f"; {converter} gives one" if isinstance(item, Item) else hint_for_non_item(item)
        message = f"expected {cls.__name__}, not {type(item).__name__}{hint}"
        # A document is an argument of the right class, and only its content is wrong.
        if isinstance(given, Document):
            raise UsageError(message)
        raise TypeError(message)
    require_valid(item)
    return item


def reads_from_right(item: Item) -> bool:
    if isinstance(item, RegExp):
        return False
    match item.reading_dir:
        case None | ReadingDir.LEFT:
            return False
        case ReadingDir.RIGHT:
            return True
        case _:
            assert_never(item.reading_dir)


_Read = TypeVar("_Read", covariant=True)


class _TypedNumbers(Protocol[_Read]):
    """``build.Q`` and its like, whose weights have a known type."""

    def _weight_as_read(self) -> _Read: ...


TypedSemiring: TypeAlias = _TypedNumbers[W] | NumericalSemiring[W] | SeriesSemiring | Semiring


def require_semiring(item: Item, expected: TypedSemiring[W] | None) -> None:
    """Raises UsageError unless a valid item's weights, or their numbers, are the ones expected."""
    if expected is None:
        return
    type_ = type_of(item.value_type)
    kind = semiring_kind(given_semiring(expected))
    if kind not in (type_.numbers, type_.semiring):
        raise UsageError(f"the weights are in {type_.numbers}, not in {kind}")


def given_semiring(given: TypedSemiring[W]) -> Semiring:
    """The element of a semiring that a user gave."""
    if isinstance(given, SemiringKind):
        return semiring_of(given)
    element = given if isinstance(given, Semiring) else getattr(given, "semiring", None)
    if not isinstance(element, Semiring):
        raise TypeError(f"expected a semiring such as build.Q, not {type(given).__name__}")
    return element
