"""Gives words, weights and expressions the type of their builder, and checks them against it."""

from collections.abc import Iterable, Sequence
from itertools import islice
from numbers import Integral, Number
from typing import Any

from fsmxml._base.findings import Findings
from fsmxml._base.lexical import TooLarge, Unfit
from fsmxml._base.quoting import brief, counted
from fsmxml.algebra.letters import Letter, generator
from fsmxml.algebra.monoids import MonoidKind, Tape, TupleMonoid, UnitMonoid, words_of
from fsmxml.algebra.semirings import NumericalSemiring, SeriesSemiring, coerce_weight
from fsmxml.algebra.value_types import type_of
from fsmxml.binding.schema_rules import NUMBER_TOO_LARGE
from fsmxml.build.expressions import Expr, parts
from fsmxml.build.mistakes import check, mistake, raise_if_failed, wrong_type
from fsmxml.build.type_makers import free_monoids, given_generator, is_open, unlisted, unshared
from fsmxml.expressions.operators import Basic, fold_operators
from fsmxml.expressions.parsing import parse
from fsmxml.expressions.syntax import Syntax
from fsmxml.expressions.trees import balanced, fitted
from fsmxml.mixins.node import Node
from fsmxml.model import (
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
from fsmxml.rules.context import Context
from fsmxml.rules.dimensions import DIMENSION_MISMATCH
from fsmxml.rules.generators import EMPTY_ALPHABET
from fsmxml.rules.labels import INVALID_WEIGHT, WORD_OVER_UNIT, check_expression
from fsmxml.rules.value_types import check_value_type

_DEPTH = 6  # of <label> in a file


class LabelMaker:
    """Makes the labels of one automaton or expression. Equal literal ones are one object."""

    def __init__(self, value_type: ValueType) -> None:
        self.value_type = value_type
        working = unlisted(value_type)
        self._type, self._syntax = type_of(working), Syntax.of(working)
        self._context = Context(Findings())
        self._scope = check_value_type(self._context, working, None)
        self._labels: dict[object, Label] = {}
        self._generators: dict[object, MonGen] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return LabelMaker, (self.value_type,)  # what has passed is known by ids, which a copy lacks

    def label(self, given: Any, weight: Any = None) -> Label:
        """The label ``{weight}given``. Raises ValidationError or ParseError."""
        kind = type(given)
        is_word = kind is str or (kind is tuple and all(type(each) is str for each in given))
        is_literal = is_word and _is_plain(weight)
        # 1, 1.0 and True are equal, and not equally welcome.
        key = (given, weight, type(weight)) if is_literal else None
        if key is None or (label := self._labels.get(key)) is None:
            label = self._new(given, weight, is_literal)
            if key is not None:
                self._labels[key] = label
        return label

    def _new(self, given: Any, weight: Any, is_literal: bool) -> Label:
        body = self._expression(given, self._type, self._syntax)
        self._check(body, is_literal and isinstance(self._type.semiring, NumericalSemiring))
        if weight is not None:
            element = self._weight(weight, self._type, self._syntax)
            if _spells(element, self._type, Zero):
                body = Zero()
            elif not _spells(element, self._type, One):
                body = LeftExtMul(weight=element, operand=body)
                if element.expression is not None or not is_literal:
                    self._check(body, False)
        return Label(expression=body)

    def _check(self, body: Expression, is_well_typed: bool) -> None:
        if not is_well_typed:
            check(Label(expression=body), depth=_DEPTH)
        check_expression(self._context, body, self._scope, None)
        if (findings := self._context.findings).failed:
            self._context = Context(Findings())
            raise_if_failed(findings)

    def _expression(self, given: Any, type_: SeriesSemiring, syntax: Syntax) -> Expression:
        if isinstance(given, Label | RegExp):
            return given.expression
        if isinstance(given, Node) and isinstance(given, Expression):
            return given
        if not isinstance(given, Expr):
            return self._element(given, type_.monoid)
        done: dict[int, Expression] = {}
        pending = [given]
        while pending:
            kind, operands, payload = parts(pending[-1])
            if waiting := [each for each in operands if id(each) not in done]:
                pending += reversed(waiting)
                continue
            below = [done[id(each)] for each in operands]
            node: Expression
            if kind in ("+", "."):
                node = balanced(Sum if kind == "+" else Product, below)
            elif kind == "*":
                node = Star(operand=below[0])
            elif kind in ("left", "right"):
                side = LeftExtMul if kind == "left" else RightExtMul
                node = side(weight=self._weight(payload, type_, syntax), operand=below[0])
            elif kind == "word":
                node = self._element(payload, type_.monoid)
            else:
                node = (
                    parse(payload, syntax)
                    if kind == "text"
                    else Zero()
                    if kind == "zero"
                    else One()
                )
            done[id(pending.pop())] = node
        return fitted(done[id(given)])

    def _weight(self, given: Any, type_: SeriesSemiring, syntax: Syntax) -> Weight:
        inner = type_.semiring
        if isinstance(inner, SeriesSemiring):
            assert isinstance(syntax.weights, Syntax)
            if not isinstance(given, Number):
                return Weight(expression=self._expression(given, inner, syntax.weights))
            scalar = self._weight(given, inner, syntax.weights)
            plain = (kind() for kind in (Zero, One) if _spells(scalar, inner, kind))
            return Weight(expression=next(plain, LeftExtMul(weight=scalar, operand=One())))
        try:
            return Weight(value=inner.format(coerce_weight(inner, given)))
        except TooLarge as unfit:
            raise mistake(NUMBER_TOO_LARGE, f"the weight {unfit.reason}") from None
        except Unfit as unfit:
            message = f"in {inner}, the weight {brief(repr(given))} {unfit.reason}"
            raise mistake(INVALID_WEIGHT, message, unfit.hint) from None

    def _element(self, given: Any, shape: MonoidKind) -> MonElmt | One:
        if isinstance(given, str | list | tuple) and not given:
            return One()
        if isinstance(shape, Tape):
            return MonElmt(items=tuple(self._generator(x, shape) for x in _letters(given, shape)))
        if isinstance(shape, UnitMonoid):
            raise mistake(WORD_OVER_UNIT, "the unit monoid has no words", "give only a weight")
        sizes = [len(factor.tapes) for factor in shape.factors]
        if not isinstance(given, tuple) or len(given) not in (len(sizes), sum(sizes)):
            message = f"the monoid has {counted(sum(sizes), 'tape')}, so a label is a tuple of as "
            message += f"many words, not {brief(repr(given))}"
            raise mistake(DIMENSION_MISMATCH, message, 'the empty word is ""')
        if len(given) > len(sizes):  # one word for each tape of a nested product
            rest = iter(given)
            given = [next(rest) if size == 1 else tuple(islice(rest, size)) for size in sizes]
        items = tuple(map(self._element, given, shape.factors))
        return One() if all(type(item) is One for item in items) else MonElmt(items=items)

    def _generator(self, letter: Any, alphabet: Tape) -> MonGen:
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
            for body in {id(each): each for each in bodies}.values():
                _collect(body, self._type, used)
            for tape, (free, letters) in enumerate(zip(monoids, used, strict=True), 1):
                if is_open(free) and not letters:
                    message = f"no label has a letter on tape {tape}, so its alphabet is empty"
                    raise mistake(EMPTY_ALPHABET, message, 'list the letters, as in letters("ab")')
                if is_open(free):
                    free.generators = list(map(generator, sorted(letters)))
        return result


def _is_plain(weight: object) -> bool:
    return weight is None or type(weight) in (int, float, bool, str) or isinstance(weight, Number)


def _spells(weight: Weight, type_: SeriesSemiring, kind: type[Zero] | type[One]) -> bool:
    if isinstance(numbers := type_.semiring, NumericalSemiring):
        return weight.value == numbers.format(numbers.one if kind is One else numbers.zero)
    return isinstance(weight.expression, kind)


def _letters(given: Any, alphabet: Tape) -> Sequence[Any]:
    if isinstance(given, list):
        return given
    if isinstance(given, tuple) and not isinstance(alphabet, TupleMonoid):
        message = f"there is one tape here, and {brief(repr(given))} has a word for {len(given)}"
        raise mistake(DIMENSION_MISMATCH, message, "a word of several letters is a list")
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
