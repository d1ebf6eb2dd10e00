"""Copies with other weights or other letters, in which all else stays."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from functools import cache
from numbers import Integral
from typing import Any, assert_never, overload

from fsmxml._core.algebra.letters import SORTS, Letter, generator, show_letter
from fsmxml._core.algebra.monoids import Tape, letter_of, tape_over
from fsmxml._core.algebra.semirings import NumericalSemiring, coerce_weight, parse_weight
from fsmxml._core.algebra.value_types import generators_of, monoid_of, semiring_kind, type_of
from fsmxml._core.base.garbage_collector import collector_paused, collector_resumed
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import brief, counted
from fsmxml._core.binding.supported_schema import FIELDS
from fsmxml._core.expressions.operators import with_operands
from fsmxml._core.mixins.element import Element
from fsmxml._core.mixins.node import Node, bottom_up, fold, rebuilt
from fsmxml._core.rules.items import (
    GivenItem,
    Item,
    TypedSemiring,
    given_semiring,
    valid_item,
)
from fsmxml._core.rules.objects import require_valid
from fsmxml._toolkit.semantics.operations.rewriting import (
    ItemT,
    all_expressions,
    from_leaves,
    note_unknown,
    relabelled,
)
from fsmxml.errors import UsageError
from fsmxml.model import (
    Document,
    Expression,
    GenDescrip,
    Label,
    LeftExtMul,
    MonElmt,
    MonGen,
    Monoid,
    MonoidType,
    One,
    RegExp,
    RightExtMul,
    Semiring,
    Sort,
    Sum,
    ValueType,
    Weight,
    Zero,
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
    value_type = deepcopy(item.value_type)
    *series, innermost = _semirings(value_type)
    old = new = type_of(value_type).numbers
    if semiring is not None:
        if not isinstance(kind := semiring_kind(given_semiring(semiring)), NumericalSemiring):
            raise UsageError(f"give a semiring of numbers, such as build.Q, not {kind}")
        if (new := kind) != old:  # the names of the old zero and one would mislead
            innermost.set, innermost.operations, innermost.writing_data = (
                new.set,
                new.operations,
                None,
            )

    @cache
    def image(weight: Any) -> Any:
        try:
            with collector_resumed():
                value = function(weight)
            return coerce_weight(new, value)
        except InvalidValue as unfit:
            given = f"for the weight {brief(old.format(weight))}, the function gave"
            raise UsageError(f"{given} {brief(repr(value))}, which {unfit.args[0]}") from None

    def change(node: Node) -> Node:
        if not isinstance(node, Weight) or node.value is None:
            return node
        value = image(weight := parse_weight(old, node.value))
        return node if value == weight and new == old else replace(node, value=new.format(value))

    def weighted(term: Expression, depth: int) -> Expression:
        if (one := image(old.one)) == new.one:
            return term
        weight = Weight(value=new.format(one))
        for _ in range(depth):
            weight = Weight(expression=LeftExtMul(weight=weight, operand=One()))
        return LeftExtMul(weight=weight, operand=term)

    def changed(root: Expression) -> Expression:
        return _with_bare_terms(rebuilt(root, change), len(series), weighted)

    with collector_paused():
        arrows = () if isinstance(item, RegExp) else item.structure.transitions.items
        bare = changed(One()) if any(arrow.label is None for arrow in arrows) else One()
        missing = None if isinstance(bare, One) else Label(expression=bare)
        return deepcopy(relabelled(item, value_type, changed, missing))


def _with_bare_terms(
    root: Expression, depth: int, change: Callable[[Expression, int], Expression]
) -> Expression:
    """Change the terms that hold no number. ``depth`` counts the levels of series below."""

    def has_number(node: Node) -> bool:
        return any(isinstance(x, Weight) and x.value is not None for x in bottom_up(node))

    def visit(node: Node, terms: Sequence[Expression]) -> Expression:
        assert isinstance(node, Expression)
        if isinstance(node, Sum):
            return with_operands(node, terms)
        if (
            isinstance(node, LeftExtMul | RightExtMul)
            and node.weight.expression is not None
            and not has_number(node.operand)
        ):
            inner = _with_bare_terms(node.weight.expression, depth - 1, change)
            return replace(node, weight=replace(node.weight, expression=inner))
        return node if isinstance(node, Zero) or has_number(node) else change(node, depth)

    return fold(root, visit, lambda node: node.operands if isinstance(node, Sum) else ())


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
    item = valid_item(item)
    value_type, tapes = deepcopy(item.value_type), type_of(item.value_type).all_tapes
    if tape is not None and tape not in range(len(tapes)):
        raise UsageError(
            f"there is no tape {tape!r}: this has {counted(len(tapes), 'tape')}, from 0"
        )
    levels = [value_type.monoid, *(x.monoid for x in _semirings(value_type) if x.monoid)]
    monoids = [free for monoid in levels for free in _free_monoids(monoid)]
    number_of = {id(monoid): number for number, monoid in enumerate(monoids)}
    alphabets: list[dict[Letter, None]] = [dict.fromkeys(each.letters) for each in tapes]

    def collect(monoid: Monoid, element: MonGen) -> MonGen:
        number = number_of[id(monoid)]
        alphabets[number][letter_of(tapes[number], element)] = None
        return element

    if not all(each.is_listed for each in tapes):
        _with_generators(all_expressions(item), levels, collect)
    images: dict[int, dict[Letter, Letter]] = {}
    for number in range(len(tapes)) if tape is None else [tape]:
        images[number] = {x: _checked(x, function(x)) for x in alphabets[number]}

    def change(monoid: Monoid, element: MonGen) -> MonGen:
        if (number := number_of[id(monoid)]) not in images:
            return element
        new = generator(images[number][letter_of(tapes[number], element)])
        parts = new.components
        if len(parts) == len(element.components):
            parts = tuple(
                replace(x, value=y.value) for x, y in zip(element.components, parts, strict=True)
            )
        else:
            dropped.extend(element.components)
        return replace(element, value=new.value, components=parts)

    dropped: list[Element] = []
    with collector_paused():
        for number, image in images.items():
            dropped += _set_alphabet(monoids[number], tapes[number], list(image.values()), change)
        result = relabelled(item, value_type, lambda root: _with_generators(root, levels, change))
        note_unknown("map_letters", dropped)
        result = deepcopy(result)
    require_valid(result)  # a letter may hold a character that XML cannot carry
    return result


def _checked(letter: Letter, image: object) -> Letter:
    def part(value: object) -> str | int:
        if isinstance(value, str) and value:
            return str(value)
        if isinstance(value, Integral) and not isinstance(value, bool):
            return int(value)
        raise UsageError(
            f"for the letter {show_letter(letter)}, the function gave {brief(repr(image))}; "
            "a letter is a str that is not empty, an int, or a tuple of two or more of those"
        )

    return tuple(map(part, image)) if isinstance(image, tuple) and image[1:] else part(image)


def _set_alphabet(
    monoid: Monoid, tape: Tape, letters: list[Letter], change: Callable[[Monoid, MonGen], MonGen]
) -> list[Element]:
    """Give a free monoid the new letters. Returns the elements that it no longer has."""
    rows = [each if isinstance(each, tuple) else (each,) for each in letters]
    if len(set(map(len, rows))) > 1:
        raise UsageError("the letters of one tape must all be tuples of one size, or none be")
    columns = list(zip(*rows, strict=True))
    wishes = tape.sorts if len(columns) == len(tape.sorts) else (Sort.LETTERS,) * len(columns)
    sorts = tuple(map(_sort_for, columns, wishes)) or tape.sorts
    dropped: list[Element] = []
    kept: dict[object, MonGen] = {}
    for element in (change(monoid, each) for each in generators_of(monoid) or monoid.generators):
        text = element.value, *(part.value for part in element.components)
        if kept.setdefault(text, element) is not element:
            dropped.append(element)
    if tape.is_listed and monoid.gen_descrip is not GenDescrip.ENUM:  # its image must be listed
        listed = monoid_of(tape)
        for name in FIELDS[Monoid]:
            setattr(monoid, name, getattr(listed, name))
    monoid.generators = list(kept.values())
    if sorts != tape.sorts:
        dropped += [monoid.component_sorts] if monoid.component_sorts else []
        plain = monoid_of(tape_over(sorts, None))
        monoid.gen_kind, monoid.gen_sort = plain.gen_kind, plain.gen_sort
        monoid.gen_dim, monoid.component_sorts = plain.gen_dim, plain.component_sorts
    return dropped


def _sort_for(letters: tuple[str | int, ...], wish: Sort) -> Sort:
    """The first sort under which each letter's text reads back as that letter."""
    for sort in wish, Sort.INTEGERS, Sort.LETTERS:
        with suppress(InvalidValue):
            if all(SORTS[sort](str(letter)) == letter for letter in letters):
                return sort
    return Sort.SYMBOLS


def _semirings(value_type: ValueType) -> list[Semiring]:
    """From the outermost to the numerical one."""
    found = [value_type.semiring]
    while found[-1].semiring is not None:
        found.append(found[-1].semiring)
    return found


def _free_monoids(monoid: Monoid) -> Iterator[Monoid]:
    match monoid.type:
        case MonoidType.FREE:
            yield monoid
        case MonoidType.PRODUCT | MonoidType.UNIT:
            yield from (free for factor in monoid.factors for free in _free_monoids(factor))
        case _:
            assert_never(monoid.type)


def _with_generators(
    root: Expression, levels: list[Monoid], change: Callable[[Monoid, MonGen], MonGen]
) -> Expression:
    """Change each generator. ``levels`` has the expression's monoid, then those of its weights."""

    def element(node: MonElmt, monoid: Monoid) -> MonElmt:
        items: list[MonGen | One | MonElmt] = []
        for place, item in enumerate(node.items):
            match item:
                case MonGen():
                    items.append(change(monoid, item))
                case MonElmt():
                    items.append(element(item, monoid.factors[place]))
                case One():
                    items.append(item)
                case _:
                    assert_never(item)
        return replace(node, items=tuple(items))

    def changed(node: Expression) -> Expression:
        if isinstance(node, LeftExtMul | RightExtMul) and node.weight.expression is not None:
            inner = _with_generators(node.weight.expression, levels[1:], change)
            return replace(node, weight=replace(node.weight, expression=inner))
        return element(node, levels[0]) if isinstance(node, MonElmt) else node

    return from_leaves(root, changed)
