"""Gives words, weights and expressions the type of their builder, and checks them against it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice
from numbers import Integral, Number
from typing import Any, assert_never

from fsmxml._core.algebra.letters import Letter, generator
from fsmxml._core.algebra.monoids import (
    FreeMonoid,
    MonoidKind,
    ProductMonoid,
    Tape,
    TupleMonoid,
    UnitMonoid,
    words_of,
)
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, coerce_weight
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.findings import Findings
from fsmxml._core.base.lexical import InvalidValue, NumberTooLarge
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import brief, counted
from fsmxml._core.binding.schema_rules import NUMBER_TOO_LARGE
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._core.expressions.parsing import parse
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import balanced, fitted
from fsmxml._core.mixins.node import Node
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.dimensions import DIMENSION_MISMATCH
from fsmxml._core.rules.generators import EMPTY_ALPHABET
from fsmxml._core.rules.items import valid_expression
from fsmxml._core.rules.labels import INVALID_WEIGHT, WORD_OVER_UNIT, check_expression
from fsmxml._core.rules.value_types import check_value_type
from fsmxml.build._checks import check, invalid, raise_if_failed, wrong_type
from fsmxml.build._expressions import Expr, Operator, parts
from fsmxml.build._value_types import free_monoids, given_generator, is_open, unlisted, unshared
from fsmxml.model import (
    Document,
    Expression,
    Label,
    LeftExtMul,
    MonElmt,
    MonGen,
    One,
    Product,
    RegExp,
    RightExtMul,
    Sort,
    Star,
    Sum,
    ValueType,
    Weight,
    Zero,
)

_DEPTH = 6  # of <label> in a file


class LabelMaker:
    """Makes the labels of one automaton or expression. Equal literal ones are one object."""

    def __init__(self, value_type: ValueType, unwritten: list[Expression] | None = None) -> None:
        self.value_type = value_type
        working = unlisted(value_type)
        self._type, self._syntax = type_of(working), Syntax.of(working)
        self._context = Context(Findings())
        self._scope = check_value_type(self._context, working, None)
        self._unwritten = unwritten or []  # labels of weight zero, whose letters still count
        self._labels: dict[object, Label] = {}
        self._generators: dict[object, MonGen] = {}

    def __reduce__(self) -> tuple[object, ...]:
        # What has passed is known by ids, which a copy lacks.
        return LabelMaker, (self.value_type, self._unwritten)

    def with_type(self, value_type: ValueType) -> "LabelMaker":
        return LabelMaker(value_type, self._unwritten)

    def label(self, given: Any, weight: object = None) -> Label:
        """The label ``{weight}given``. Raises ValidationError or ParseError."""
        is_literal = (type(given) is str or _is_literal(given)) and _is_plain(weight)
        # 1, 1.0 and True are equal, and not equally welcome.
        key = (given, weight, type(weight)) if is_literal else None
        if key is None or (label := self._labels.get(key)) is None:
            label = self._new(given, weight, is_literal)
            if key is not None:
                self._labels[key] = label
        return label

    def _new(self, given: object, weight: object, is_literal: bool) -> Label:
        body = self._expression(given, self._type, self._syntax)
        weight = as_python(weight)
        self._check(body, is_literal and isinstance(self._type.semiring, NumericalSemiring))
        if weight is not None:
            element = self._weight(weight, self._type, self._syntax)
            if _spells(element, self._type, Zero):
                self._unwritten.append(body)
                body = Zero()
            elif not _spells(element, self._type, One):
                body = LeftExtMul(weight=element, operand=body)
                if element.expression is not None or not is_literal:
                    self._check(body, False)
        return (
            replace(given, expression=body) if isinstance(given, Label) else Label(expression=body)
        )

    def _check(self, body: Expression, is_well_typed: bool) -> None:
        if not is_well_typed:
            check(Label(expression=body), depth=_DEPTH)
        check_expression(self._context, body, self._scope, None)
        if (findings := self._context.findings).failed:
            self._context = Context(Findings())
            raise_if_failed(findings)

    def _expression(self, given: object, type_: SeriesSemiring, syntax: Syntax) -> Expression:
        given = valid_expression(given) if isinstance(given, Document) else given
        if isinstance(given, Label | RegExp):
            return given.expression
        if isinstance(given, Node) and isinstance(given, Expression):
            return given
        if not isinstance(given, Expr):
            return self._words(given, type_.monoid)
        done: dict[int, Expression] = {}
        pending = [given]
        while pending:
            kind, operands, payload = parts(pending[-1])
            if waiting := [each for each in operands if id(each) not in done]:
                pending += reversed(waiting)
                continue
            below = [done[id(each)] for each in operands]
            done[id(pending.pop())] = self._node(kind, payload, below, type_, syntax)
        return fitted(done[id(given)])

    def _node(
        self,
        operator: Operator,
        payload: Any,
        below: list[Expression],
        type_: SeriesSemiring,
        syntax: Syntax,
    ) -> Expression:
        match operator:
            case "+" | ".":
                return balanced(Sum if operator == "+" else Product, below)
            case "*":
                return Star(operand=below[0])
            case "left" | "right":
                side = LeftExtMul if operator == "left" else RightExtMul
                return side(weight=self._weight(payload, type_, syntax), operand=below[0])
            case "word":
                return self._words(payload, type_.monoid)
            case "text":
                return parse(payload, syntax)
            case "zero":
                return Zero()
            case "one":
                return One()
            case _:
                assert_never(operator)

    def _weight(self, given: object, type_: SeriesSemiring, syntax: Syntax) -> Weight:
        inner, given = type_.semiring, as_python(given)
        if isinstance(inner, SeriesSemiring):
            assert isinstance(syntax.weights, Syntax)
            if not isinstance(given, Number):
                return Weight(expression=self._expression(given, inner, syntax.weights))
            scalar = self._weight(given, inner, syntax.weights)
            plain = (kind() for kind in (Zero, One) if _spells(scalar, inner, kind))
            return Weight(expression=next(plain, LeftExtMul(weight=scalar, operand=One())))
        try:
            return Weight(value=inner.format(coerce_weight(inner, given)))
        except NumberTooLarge as unfit:
            raise invalid(NUMBER_TOO_LARGE, f"the weight {unfit.reason}") from None
        except InvalidValue as unfit:
            message = f"in {inner}, the weight {brief(repr(given))} {unfit.reason}"
            raise invalid(INVALID_WEIGHT, message, unfit.hint) from None

    def _words(self, given: object, monoid: MonoidKind) -> MonElmt | One:
        """A tuple has a word for each tape, as in a view, unless it is one tuple letter."""
        if isinstance(given, tuple) and isinstance(monoid, Tape):
            if len(given) == 1:
                (given,) = given
            elif given and isinstance(monoid, FreeMonoid):
                message = (
                    f"there is one tape here, and {brief(repr(given))} has a word for {len(given)}"
                )
                raise invalid(DIMENSION_MISMATCH, message, "a word of several letters is a list")
        return self._element(given, monoid)

    def _element(self, given: object, monoid: MonoidKind) -> MonElmt | One:
        given = as_python(given)
        if isinstance(given, str | list | tuple) and not given:
            return One()
        match monoid:
            case FreeMonoid() | TupleMonoid():
                return MonElmt(
                    items=tuple(self._generator(x, monoid) for x in _letters(given, monoid))
                )
            case ProductMonoid():
                return self._on_tapes(given, monoid)
            case UnitMonoid():
                raise invalid(WORD_OVER_UNIT, "the unit monoid has no words", "give only a weight")
            case _:
                assert_never(monoid)

    def _on_tapes(self, given: object, monoid: ProductMonoid) -> MonElmt | One:
        sizes = [len(factor.tapes) for factor in monoid.factors]
        if not isinstance(given, tuple) or len(given) not in (len(sizes), sum(sizes)):
            message = f"the monoid has {counted(sum(sizes), 'tape')}, so a label is a tuple of as "
            message += f"many words, not {brief(repr(given))}"
            raise invalid(DIMENSION_MISMATCH, message, 'the empty word is ""')
        if len(given) > len(sizes):  # one word for each tape of a nested product
            rest = iter(given)
            given = [next(rest) if size == 1 else tuple(islice(rest, size)) for size in sizes]
        items = tuple(map(self._element, given, monoid.factors))
        return One() if all(type(item) is One for item in items) else MonElmt(items=items)

    def _generator(self, letter: object, alphabet: Tape) -> MonGen:
        if (
            type(letter) is str
            and not isinstance(alphabet, TupleMonoid)
            and letter in self._generators
        ):
            return self._generators[letter]
        found = given_generator(letter, isinstance(alphabet, TupleMonoid))
        key = found.value or tuple(each.value for each in found.components)
        if key not in self._generators:
            check(found)
            self._generators[key] = found
        return self._generators[key]

    def closed(self, bodies: Iterable[Expression]) -> ValueType:
        """A copy of the type whose open alphabets hold the letters of these expressions."""
        result = unshared(self.value_type)
        monoids = list(free_monoids(result))
        if any(map(is_open, monoids)):
            used: list[set[Letter]] = [set() for _ in monoids]
            for body in {id(each): each for each in (*bodies, *self._unwritten)}.values():
                _collect(body, self._type, used)
            for tape, (free, letters) in enumerate(zip(monoids, used, strict=True), 1):
                if is_open(free) and not letters:
                    message = f"no label has a letter on tape {tape}, so its alphabet is empty"
                    raise invalid(EMPTY_ALPHABET, message, 'list the letters, as in letters("ab")')
                if is_open(free):
                    free.generators = list(map(generator, sorted(letters)))
        return result


def _is_literal(given: object) -> bool:
    return type(given) in (str, int) or (type(given) is tuple and all(map(_is_literal, given)))


def _is_plain(weight: object) -> bool:
    return weight is None or type(weight) in (int, float, bool, str) or isinstance(weight, Number)


def _spells(weight: Weight, type_: SeriesSemiring, kind: type[Zero] | type[One]) -> bool:
    if isinstance(numbers := type_.semiring, NumericalSemiring):
        return weight.value == numbers.format(numbers.one if kind is One else numbers.zero)
    return isinstance(weight.expression, kind)


def _letters(given: object, alphabet: Tape) -> Sequence[object]:
    is_letter = (
        isinstance(alphabet, TupleMonoid)
        and isinstance(given, tuple)
        and not isinstance(given[0], tuple)
    )
    if isinstance(given, list | tuple) and not is_letter:
        return given
    if not isinstance(given, str | tuple | Integral):
        raise wrong_type("a label", "a word or an expression", given)
    is_spelled = isinstance(given, str) and alphabet.sorts[0] not in (Sort.SYMBOLS, Sort.INTEGERS)
    return (
        list(given)
        if isinstance(given, str) and is_spelled and not isinstance(alphabet, TupleMonoid)
        else [given]
    )


def _collect(root: Expression, type_: SeriesSemiring, used: list[set[Letter]]) -> None:
    def visit(node: Basic, _: object) -> None:
        if isinstance(node, MonElmt):
            for letters, word in zip(used, words_of(type_.monoid, node), strict=False):
                letters.update(word)
        elif isinstance(node, LeftExtMul | RightExtMul) and node.weight.expression is not None:
            assert isinstance(type_.semiring, SeriesSemiring)
            _collect(node.weight.expression, type_.semiring, used[len(type_.tapes) :])

    fold_operators(root, visit)
