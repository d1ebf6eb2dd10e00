"""Does the work of ``map_letters``."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from numbers import Integral
from typing import Any, assert_never

from fsmxml._core.algebra.letters import Letter, letter_to_generator, show_letter
from fsmxml._core.algebra.monoids import letter_of, tape_over
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.algebra.value_types import generators_of, monoid_of, type_of
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import shorten
from fsmxml._core.binding.supported_schema import FIELDS
from fsmxml._core.mixins.element import Element
from fsmxml._core.rules.items import (
    Item,
)
from fsmxml._toolkit.semantics.operations.rewriting import (
    all_expressions,
    nested_semirings,
    note_unknown_fields,
    relabel,
    rewrite_bottom_up,
)
from fsmxml.errors import UsageError
from fsmxml.model import (
    Expression,
    GenDescrip,
    LeftExtMul,
    MonElmt,
    MonGen,
    Monoid,
    MonoidType,
    One,
    RightExtMul,
    Sort,
)

_GeneratorRewriter = Callable[[Monoid, MonGen], MonGen]
"""Takes the free monoid that a generator belongs to, and the generator."""


class LetterMapper:
    """Makes one copy of a valid item that has basic monoids, with a function applied to letters."""

    def __init__(self, item: Item) -> None:
        self._item = item
        self._old_tapes = type_of(item.value_type).all_tapes
        # This becomes the type of the copy. Its free monoids are changed in place.
        self._value_type = deepcopy(item.value_type)
        # The item's own monoid comes first, and then that of each level of series weights.
        self._monoid_levels = [self._value_type.monoid]
        for semiring in nested_semirings(self._value_type):
            if semiring.monoid:
                self._monoid_levels.append(semiring.monoid)
        # There is a free monoid for each tape.
        self._free_monoids: list[Monoid] = []
        for monoid in self._monoid_levels:
            self._free_monoids += _free_monoids_in(monoid)
        self._tape_index_by_id = {id(free): index for index, free in enumerate(self._free_monoids)}
        # For the index of each tape that changes, this has the image of each letter.
        self._images: dict[int, dict[Letter, Letter]] = {}
        self._dropped_elements: list[Element] = []

    def make_copy(self, function: Callable[[Any], Letter], tape_indexes: Iterable[int]) -> Item:
        alphabets = self._find_alphabets()
        for index in tape_indexes:
            self._images[index] = {
                letter: _require_letter(letter, function(letter)) for letter in alphabets[index]
            }
        with collector_paused():
            for index in self._images:
                self._update_alphabet(index)
            result = relabel(self._item, self._value_type, self._map_expression)
            note_unknown_fields("map_letters", self._dropped_elements)
            return deepcopy(result)

    def _find_alphabets(self) -> list[dict[Letter, None]]:
        """The letters of each tape, in order: those that it lists, and those that labels use."""
        alphabets: list[dict[Letter, None]] = [
            dict.fromkeys(tape.letters) for tape in self._old_tapes
        ]

        def record_letter(monoid: Monoid, element: MonGen) -> MonGen:
            index = self._tape_index_by_id[id(monoid)]
            alphabets[index][letter_of(self._old_tapes[index], element)] = None
            return element

        if not all(tape.is_listed for tape in self._old_tapes):
            # A monoid may name some generators even though they are not its whole alphabet.
            for monoid in self._free_monoids:
                for generator in monoid.generators:
                    record_letter(monoid, generator)
            _rewrite_generators(all_expressions(self._item), self._monoid_levels, record_letter)
        return alphabets

    def _map_expression(self, root: Expression) -> Expression:
        return _rewrite_generators(root, self._monoid_levels, self._map_generator)

    def _map_generator(self, monoid: Monoid, element: MonGen) -> MonGen:
        index = self._tape_index_by_id[id(monoid)]
        if index not in self._images:
            return element
        image = letter_to_generator(self._images[index][letter_of(self._old_tapes[index], element)])
        components = image.components
        if len(components) == len(element.components):
            # Each old component gets its new value, and keeps whatever else it holds.
            pairs = zip(element.components, components, strict=True)
            components = tuple(replace(old, value=new.value) for old, new in pairs)
        else:
            self._dropped_elements += element.components
        return replace(element, value=image.value, components=components)

    def _update_alphabet(self, index: int) -> None:
        """Give the free monoid of one tape its new generators, and sorts that fit them."""
        monoid = self._free_monoids[index]
        tape = self._old_tapes[index]
        sorts = _choose_sorts(self._images[index].values(), tape.sorts)
        generators = self._map_and_merge_generators(monoid)
        if tape.is_listed and monoid.gen_descrip is not GenDescrip.ENUM:
            # The old letters were described and not enumerated, but their images must be.
            enumerated = monoid_of(tape)
            for field_name in FIELDS[Monoid]:
                setattr(monoid, field_name, getattr(enumerated, field_name))
        monoid.generators = generators
        if sorts != tape.sorts:
            if monoid.component_sorts:
                self._dropped_elements.append(monoid.component_sorts)
            template = monoid_of(tape_over(sorts, None))
            monoid.gen_kind = template.gen_kind
            monoid.gen_sort = template.gen_sort
            monoid.gen_dim = template.gen_dim
            monoid.component_sorts = template.component_sorts

    def _map_and_merge_generators(self, monoid: Monoid) -> list[MonGen]:
        """The images of a monoid's generators. Of several with one image, the first is kept."""
        old_generators = generators_of(monoid) or monoid.generators
        first_by_values: dict[object, MonGen] = {}
        duplicates = []
        for old in old_generators:
            new = self._map_generator(monoid, old)
            values = new.value, *(component.value for component in new.components)
            if first_by_values.setdefault(values, new) is not new:
                duplicates.append(new)
        self._dropped_elements += duplicates
        return list(first_by_values.values())


def _require_letter(letter: Letter, image: object) -> Letter:
    """The image of a letter as plain strs and ints. Raises UsageError if it is not a letter."""

    def require_component(value: object) -> str | int:
        if isinstance(value, str) and value:
            return str(value)
        if isinstance(value, Integral) and not isinstance(value, bool):
            return int(value)
        raise UsageError(
            f"for the letter {show_letter(letter)}, the function gave {shorten(repr(image))}; "
            "a letter is a str that is not empty, an int, or a tuple of two or more of those"
        )

    if isinstance(image, tuple) and len(image) >= 2:
        return tuple(map(require_component, image))
    return require_component(image)


def _choose_sorts(letters: Iterable[Letter], old_sorts: tuple[Sort, ...]) -> tuple[Sort, ...]:
    """A sort for each component of the letters. It is the old one if the letters fit that."""
    rows = [letter if isinstance(letter, tuple) else (letter,) for letter in letters]
    if not rows:
        return old_sorts
    if len(set(map(len, rows))) > 1:
        raise UsageError("the letters of one tape must all be tuples of one size, or none be")
    columns = list(zip(*rows, strict=True))
    preferred = old_sorts if len(columns) == len(old_sorts) else (Sort.LETTERS,) * len(columns)
    return tuple(map(_choose_sort, columns, preferred))


def _choose_sort(letters: tuple[str | int, ...], preferred: Sort) -> Sort:
    """The first sort under which each letter's text reads back as that letter."""
    for sort in preferred, Sort.INTEGERS, Sort.LETTERS:
        with suppress(InvalidValue):
            if all(SORTS[sort].parse(str(letter)) == letter for letter in letters):
                return sort
    return Sort.SYMBOLS


def _free_monoids_in(monoid: Monoid) -> Iterator[Monoid]:
    if monoid.type is MonoidType.FREE:
        yield monoid
    for factor in monoid.factors:
        yield from _free_monoids_in(factor)


def _rewrite_generators(
    root: Expression, monoid_levels: list[Monoid], rewrite: _GeneratorRewriter
) -> Expression:
    """Rewrite each generator in an expression, and in the series that are its weights.

    ``monoid_levels`` has the expression's monoid, and then that of each level of weights.
    """

    def rewrite_node(node: Expression) -> Expression:
        if isinstance(node, LeftExtMul | RightExtMul) and node.weight.expression is not None:
            series = _rewrite_generators(node.weight.expression, monoid_levels[1:], rewrite)
            return replace(node, weight=replace(node.weight, expression=series))
        if isinstance(node, MonElmt):
            return _rewrite_monoid_element(node, monoid_levels[0], rewrite)
        return node

    return rewrite_bottom_up(root, rewrite_node)


def _rewrite_monoid_element(
    element: MonElmt, monoid: Monoid, rewrite: _GeneratorRewriter
) -> MonElmt:
    items: list[MonGen | One | MonElmt] = []
    for index, item in enumerate(element.items):
        match item:
            case MonGen():
                items.append(rewrite(monoid, item))
            case MonElmt():
                items.append(_rewrite_monoid_element(item, monoid.factors[index], rewrite))
            case One():
                items.append(item)
            case _:
                assert_never(item)
    return replace(element, items=tuple(items))
