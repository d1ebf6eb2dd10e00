"""An automaton from its linear representation."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeVar

from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import format_count
from fsmxml._core.rules.dimensions import DIMENSION_MISMATCH
from fsmxml.build._alphabets import is_open, with_alphabet, with_open_alphabets_taking_any_letter
from fsmxml.build._automata import AutomatonBuilder
from fsmxml.build._checks import errors_about, rule_error, wrong_type_error
from fsmxml.build._labels import LabelMaker
from fsmxml.build._value_types import GivenWeights, make_value_type
from fsmxml.errors import UsageError
from fsmxml.model import Automaton, Monoid

_W = TypeVar("_W")
_EXACT_FLOAT_LIMIT = 2**53  # from here on, a whole float may be another integer that was rounded


def from_matrices(
    weights: GivenWeights[_W],
    monoid: Monoid,
    initial: Iterable[_W],
    matrices: Mapping[Any, Iterable[Iterable[_W]]] | Iterable[Iterable[Iterable[_W]]],
    final: Iterable[_W],
    *,
    name: str | None = None,
) -> Automaton:
    """Build the automaton that gives a word the weight ``initial · matrices[a] · ... · final``.

    Its states are numbered from 0, and it has a transition for each entry that is not the
    semiring's zero. Vectors and matrices are lists or NumPy arrays. A whole float stands for its
    integer, so a float array can hold tropical weights in Z, with ``inf`` for their zero.

    Args:
        weights: A semiring of numbers.
        monoid: The words of one tape.
        initial: A weight for each state.
        matrices: A square matrix for each letter, as a dict or in the order of the alphabet. Its
            rows are the sources, and its columns the targets.
        final: A weight for each state.
        name: The automaton's name.

    Raises:
        ValidationError: A size does not fit, or an entry is not a weight.
        UsageError: There are several tapes, or the weights are series.

    Examples:
        >>> step = {"a": [[1, 1], [1, 0]]}
        >>> fibonacci = build.from_matrices(build.N, build.letters("a"), [1, 0], step, [0, 1])
        >>> [fsmxml.evaluate(fibonacci, "a" * n) for n in range(8)]
        [0, 1, 1, 2, 3, 5, 8, 13]
    """
    value_type = make_value_type(weights, monoid)
    type_ = type_of(with_open_alphabets_taking_any_letter(value_type))
    semiring = type_.semiring
    if len(type_.all_tapes) > 1 or not isinstance(semiring, NumericalSemiring):
        raise UsageError("matrices are for one tape and numbers; use an AutomatonBuilder")
    if not isinstance(matrices, Mapping):
        alphabet = type_.tapes[0].letters if type_.tapes else ()
        matrices = _pair_with_letters(matrices, alphabet)
    elif is_open(value_type.monoid):
        monoid = with_alphabet(value_type.monoid, matrices.keys())
    initial = _to_list(initial, "the initial vector")
    state_count = len(initial)

    builder = AutomatonBuilder(weights, monoid, name=name)
    for state in range(state_count):
        builder.state(state)
    label_maker = LabelMaker(make_value_type(weights, monoid))
    for given_letter, matrix in matrices.items():
        letter = as_python(given_letter)
        label = ((letter,),)  # one tape, with a word of one letter
        # This refuses a letter outside the alphabet even if its matrix gives no transition.
        label_maker.make_label(label)
        matrix_name = f"the matrix of {letter}"
        for source, row in enumerate(_one_for_each_state(matrix, state_count, matrix_name)):
            row_name = f"row {source} of {matrix_name}"
            with errors_about(row_name):
                entries = _nonzero_entries(row, state_count, semiring, row_name)
                builder.transitions((source, target, label, weight) for target, weight in entries)
    for state, weight in _nonzero_entries(initial, state_count, semiring, "the initial vector"):
        builder.initial(state, weight)
    for state, weight in _nonzero_entries(final, state_count, semiring, "the final vector"):
        builder.final(state, weight)
    return builder.build()


def _nonzero_entries(
    vector: object, state_count: int, semiring: NumericalSemiring, subject: str
) -> Iterator[tuple[int, Any]]:
    """Yield each state whose entry is not the semiring's zero, with that entry as a weight."""
    takes_floats = declaration_of(semiring).numbers.python in (float, complex)
    for state, entry in enumerate(_one_for_each_state(vector, state_count, subject)):
        weight = as_python(entry)
        if weight == semiring.zero:
            continue
        if weight is None:  # a builder would take it for the weight one
            raise wrong_type_error(f"an entry of {subject}", "a weight", weight)
        is_whole = type(weight) is float and abs(weight) < _EXACT_FLOAT_LIMIT and weight % 1 == 0
        if is_whole and not takes_floats:
            weight = int(weight)
        yield state, weight


def _pair_with_letters(matrices: object, alphabet: tuple[object, ...]) -> dict[Any, Any]:
    """Turn matrices that are in the order of the alphabet into a dict by letter."""
    items = _to_list(matrices, "the list of matrices")
    if len(items) != len(alphabet):
        message = (
            f"the list of matrices has the length {len(items):,}, "
            f"and the alphabet has {format_count(len(alphabet), 'letter')}"
        )
        raise rule_error(DIMENSION_MISMATCH, message, "list the alphabet, or give a dict by letter")
    return dict(zip(alphabet, items, strict=True))


def _one_for_each_state(given: object, state_count: int, subject: str) -> list[Any]:
    """Return the entries of a vector or the rows of a matrix, and check how many they are."""
    items = _to_list(given, subject)
    if len(items) != state_count:
        message = (
            f"{subject} has the length {len(items):,}, "
            f"and the initial vector has {format_count(state_count, 'state')}"
        )
        raise rule_error(DIMENSION_MISMATCH, message)
    return items


def _to_list(given: object, subject: str) -> list[Any]:
    given = as_python(given)
    if isinstance(given, str | Mapping) or not isinstance(given, Iterable):
        raise wrong_type_error(subject, "a list or an array", given)
    return list(given)
