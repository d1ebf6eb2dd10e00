"""The alphabets of a builder's value type.

An alphabet is *open* if the user listed no letters, as in ``letters()``. While an automaton is
being built, an open alphabet admits every letter of its sort. At the end it is filled with the
letters that the labels have used.

Nothing here checks that a letter is in its alphabet. ``LabelMaker`` in ``_labels.py`` does that.
"""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import replace
from numbers import Integral
from typing import Any

from fsmxml._core.algebra.letters import Letter, letter_to_generator
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import sorts_of, type_of
from fsmxml._core.base.lexical import format_without_exponent
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._core.rules.generators import EMPTY_ALPHABET
from fsmxml.build._checks import rule_error, wrong_type_error
from fsmxml.errors import UsageError
from fsmxml.model import (
    Expression,
    GenDescrip,
    LeftExtMul,
    MonElmt,
    MonGen,
    Monoid,
    MonoidType,
    RightExtMul,
    Semiring,
    ValueType,
)


def make_generator(letter: Any, expects_tuple: bool) -> MonGen:
    """Return the ``monGen`` for a letter that a user gave. Only its Python type is checked here."""
    letter = as_python(letter)
    if not expects_tuple:
        if not _is_simple_letter(letter):
            raise wrong_type_error("a letter here", "a str or an int", letter)
        return letter_to_generator(_letter_text(letter))
    if isinstance(letter, list):
        letter = tuple(letter)
    if not isinstance(letter, tuple) or not all(map(_is_simple_letter, letter)):
        raise wrong_type_error("a letter here", "a tuple", letter)
    return letter_to_generator(tuple(map(_letter_text, letter)))


def _is_simple_letter(given: object) -> bool:
    return isinstance(given, str | Integral) and not isinstance(given, bool)


def _letter_text(letter: Any) -> str:
    return str(letter) if isinstance(letter, str) else format_without_exponent(int(letter))


def is_open(free_monoid: Monoid) -> bool:
    return free_monoid.gen_descrip is GenDescrip.ENUM and not free_monoid.generators


def free_monoids(owner: ValueType | Semiring | Monoid) -> Iterator[Monoid]:
    """Yield the free monoid of each tape, followed by those of the series weights."""
    if isinstance(owner, Monoid):
        if owner.type is MonoidType.FREE:
            yield owner
        else:
            for factor in owner.factors:
                yield from free_monoids(factor)
    elif owner.monoid is not None and owner.semiring is not None:
        yield from free_monoids(owner.monoid)
        yield from free_monoids(owner.semiring)


def free_monoid_of_each_tape(value_type: ValueType) -> list[Monoid]:
    """Raises UsageError if a type of monoid from a later schema describes its tapes otherwise."""
    monoids = list(free_monoids(value_type))
    if len(monoids) != len(type_of(value_type).all_tapes):
        raise UsageError(
            "letters can be added only where each tape has a free monoid of its own; "
            "list them all in the type"
        )
    return monoids


def copy_value_type(value_type: ValueType) -> ValueType:
    """Copy a value type so that each tape has a monoid of its own.

    A user may give one monoid for two tapes. After a ``deepcopy`` they would still share it, and a
    letter that is added to one would appear on both.
    """
    return replace(
        value_type,
        writing_data=deepcopy(value_type.writing_data),
        semiring=_copy_semiring(value_type.semiring),
        monoid=_copy_monoid(value_type.monoid),
    )


def _copy_monoid(monoid: Monoid) -> Monoid:
    without_factors = deepcopy(replace(monoid, factors=[]))
    return replace(without_factors, factors=[_copy_monoid(factor) for factor in monoid.factors])


def _copy_semiring(semiring: Semiring) -> Semiring:
    return replace(
        semiring,
        writing_data=deepcopy(semiring.writing_data),
        semiring=None if semiring.semiring is None else _copy_semiring(semiring.semiring),
        monoid=None if semiring.monoid is None else _copy_monoid(semiring.monoid),
    )


def with_alphabet(open_monoid: Monoid, letters: Iterable[Any]) -> Monoid:
    """A copy of a free monoid that lists these letters."""
    expects_tuples = len(sorts_of(open_monoid)) > 1
    generators = [make_generator(letter, expects_tuples) for letter in letters]
    return replace(open_monoid, generators=generators)


def with_open_alphabets_taking_any_letter(value_type: ValueType) -> ValueType:
    """A copy whose open alphabets admit every letter of their sort.

    The rules refuse an empty list of letters, so these get ``genDescrip="set"`` in its place.
    """
    result = copy_value_type(value_type)
    for monoid in free_monoids(result):
        if is_open(monoid):
            monoid.gen_descrip = GenDescrip.SET
    return result


def with_open_alphabets_filled(
    value_type: ValueType, type_: SeriesSemiring, expressions: Iterable[Expression]
) -> ValueType:
    """A copy whose open alphabets list the letters of the expressions, which are of ``type_``."""
    result = copy_value_type(value_type)
    if not any(map(is_open, free_monoids(result))):
        return result
    monoids = free_monoid_of_each_tape(result)
    letters_by_tape: list[set[Letter]] = [set() for _ in monoids]
    # Equal labels are usually one object, which need only be walked once.
    distinct = {id(expression): expression for expression in expressions}
    for expression in distinct.values():
        _collect_letters(expression, type_, letters_by_tape)
    for index, monoid in enumerate(monoids):
        if not is_open(monoid):
            continue
        letters = letters_by_tape[index]
        if not letters:
            message = f"no label has a letter on tape {index + 1}, so its alphabet is empty"
            raise rule_error(EMPTY_ALPHABET, message, 'list the letters, as in letters("ab")')
        monoid.generators = [letter_to_generator(letter) for letter in sorted(letters)]
    return result


def _collect_letters(
    root: Expression, type_: SeriesSemiring, letters_by_tape: list[set[Letter]]
) -> None:
    """Add the letters of an expression to the sets. The tapes of series weights come last."""

    def visit(node: Basic, _: object) -> None:
        if isinstance(node, MonElmt):
            for letters, word in zip(letters_by_tape, words_of(type_.monoid, node), strict=False):
                letters.update(word)
        elif isinstance(node, LeftExtMul | RightExtMul) and node.weight.expression is not None:
            assert isinstance(type_.semiring, SeriesSemiring)
            letters_of_weights = letters_by_tape[len(type_.tapes) :]
            _collect_letters(node.weight.expression, type_.semiring, letters_of_weights)

    fold_operators(root, visit)
