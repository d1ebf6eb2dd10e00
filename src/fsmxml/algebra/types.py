"""The meaning of a valid ``valueType``."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from fsmxml import model
from fsmxml.algebra.alphabets import Alphabet, Letter, Word, generator
from fsmxml.algebra.semirings import Numerical, numerical

Shape: TypeAlias = "Alphabet | tuple[Shape, ...]"
"""A monoid: a free one, or the tuple of a product's factors. The unit monoid has none."""
Words: TypeAlias = tuple[Word, ...]
"""An element of a monoid: one word for each tape."""


@dataclass(frozen=True)
class Type:
    """Series over a monoid. The weights are numbers, or series of an inner type."""

    weights: Numerical | Type
    shape: Shape

    @classmethod
    def of(cls, valid: model.ValueType | model.Semiring) -> Type:
        """The meaning of a valid value type, or of the elements of a series semiring."""
        semiring, monoid = valid.semiring, valid.monoid
        assert semiring is not None and monoid is not None
        if semiring.set is None or semiring.operations is None:
            return cls(cls.of(semiring), _shape(monoid))
        numbers = numerical(semiring.set, semiring.operations)
        assert numbers is not None
        return cls(numbers, _shape(monoid))

    def __str__(self) -> str:
        return f"{self.weights}<<{_shown(self.shape)}>>"

    @cached_property
    def tapes(self) -> tuple[Alphabet, ...]:
        """The free monoids of the product, from left to right."""
        return tapes(self.shape)

    @cached_property
    def all_tapes(self) -> tuple[Alphabet, ...]:
        """The tapes, followed by those of the series weights."""
        return self.tapes + (self.weights.all_tapes if isinstance(self.weights, Type) else ())

    @property
    def numbers(self) -> Numerical:
        """The innermost semiring."""
        return self.weights.numbers if isinstance(self.weights, Type) else self.weights

    def words(self, element: model.MonElmt) -> Words:
        """A valid element of the monoid, as one word for each tape."""
        return _words(element, self.shape)

    def element(self, words: Words) -> model.MonElmt | model.One:
        """The element of the monoid with one word for each tape."""
        return _element(words, self.shape)

    def value_type(self) -> model.ValueType:
        """A ``valueType`` with this meaning."""
        if isinstance(self.weights, Type):
            inner = self.weights.value_type()
            semiring = model.Semiring(
                type=model.SemiringType.SERIES, semiring=inner.semiring, monoid=inner.monoid
            )
        else:
            semiring = model.Semiring(
                type=model.SemiringType.NUMERICAL,
                set=self.weights.set,
                operations=self.weights.operations,
            )
        return model.ValueType(semiring=semiring, monoid=monoid_of(self.shape))


def tapes(shape: Shape) -> tuple[Alphabet, ...]:
    """The free monoids of a shape, from left to right."""
    if isinstance(shape, Alphabet):
        return (shape,)
    return tuple(tape for factor in shape for tape in tapes(factor))


def sorts_of(free: model.Monoid) -> tuple[model.Sort, ...]:
    """The sort of a free monoid's generators, or of each of their components."""
    if free.gen_kind is model.GenKind.TUPLE and free.component_sorts is not None:
        return tuple(each.value for each in free.component_sorts.items)
    assert free.gen_sort is not None
    return (free.gen_sort,)


def _shown(shape: Shape, outermost: bool = True) -> str:
    if isinstance(shape, Alphabet):
        return f"{shape}*"
    text = " x ".join(_shown(factor, False) for factor in shape) or "1"
    return text if outermost else f"({text})"


def _shape(monoid: model.Monoid) -> Shape:
    if monoid.type is not model.MonoidType.FREE:
        return tuple(map(_shape, monoid.factors))
    unlisted = Alphabet(sorts_of(monoid), None)
    if monoid.gen_descrip is not model.GenDescrip.ENUM:
        return unlisted
    return Alphabet(unlisted.sorts, tuple(map(unlisted.letter, monoid.generators)))


def monoid_of(shape: Shape) -> model.Monoid:
    """A ``monoid`` with this shape."""
    if not isinstance(shape, Alphabet):
        if not shape:
            return model.Monoid(type=model.MonoidType.UNIT)
        factors = [monoid_of(factor) for factor in shape]
        return model.Monoid(type=model.MonoidType.PRODUCT, prod_dim=len(shape), factors=factors)
    free = model.Monoid(
        type=model.MonoidType.FREE,
        gen_descrip=model.GenDescrip.SET if shape.letters is None else model.GenDescrip.ENUM,
        generators=[generator(letter) for letter in shape.letters or ()],
    )
    if shape.has_tuples:
        free.gen_kind, free.gen_dim = model.GenKind.TUPLE, len(shape.sorts)
        free.component_sorts = model.GenSort(
            items=[model.GenCompSort(value=s) for s in shape.sorts]
        )
    else:
        free.gen_kind, free.gen_sort = model.GenKind.SIMPLE, shape.sorts[0]
    return free


def _words(element: model.MonElmt | model.One | model.MonGen, shape: Shape) -> Words:
    if not isinstance(element, model.MonElmt):
        return ((),) * len(tapes(shape))
    if isinstance(shape, Alphabet):
        word: list[Letter] = [shape.letter(g) for g in element.items if isinstance(g, model.MonGen)]
        return (tuple(word),)
    pairs = zip(element.items, shape, strict=True)
    return tuple(word for item, factor in pairs for word in _words(item, factor))


def _element(words: Words, shape: Shape) -> model.MonElmt | model.One:
    if not any(words):
        return model.One()
    if isinstance(shape, Alphabet):
        return model.MonElmt(items=tuple(map(generator, words[0])))
    items = []
    for factor in shape:
        count = len(tapes(factor))
        items.append(_element(words[:count], factor))
        words = words[count:]
    return model.MonElmt(items=tuple(items))
