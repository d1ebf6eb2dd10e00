"""An automaton from its linear representation."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar

from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import counted
from fsmxml._core.rules.dimensions import DIMENSION_MISMATCH
from fsmxml.build._automata import AutomatonBuilder
from fsmxml.build._checks import about, invalid, wrong_type
from fsmxml.build._labels import LabelMaker
from fsmxml.build._value_types import GivenWeights, checked, is_open, unlisted, with_alphabet
from fsmxml.errors import UsageError
from fsmxml.model import Automaton, Monoid

_W = TypeVar("_W")
_EXACT_FLOATS = 2**53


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
    type_ = type_of(unlisted(given := checked(weights, monoid)))
    if len(type_.all_tapes) > 1 or not isinstance(numbers := type_.semiring, NumericalSemiring):
        raise UsageError("matrices are for one tape and numbers; use an AutomatonBuilder")
    if not isinstance(matrices, Mapping):
        letters = type_.tapes[0].letters if type_.tapes else ()
        each = _sized(matrices, len(letters), "the list of matrices", "the alphabet", "letter")
        matrices = dict(zip(letters, each, strict=True))
    elif is_open(given.monoid):
        monoid = with_alphabet(given.monoid, matrices)
    size = len(initial := _listed(initial, "the initial vector"))
    takes_floats = declaration_of(numbers).numbers.python in (float, complex)

    def entries(vector: object, what: str) -> Iterable[tuple[int, Any]]:
        for state, entry in enumerate(_sized(vector, size, what, "the initial vector", "state")):
            if (entry := as_python(entry)) != numbers.zero:
                is_whole = type(entry) is float and abs(entry) < _EXACT_FLOATS and entry % 1 == 0
                yield state, int(entry) if is_whole and not takes_floats else _given(entry, what)

    builder = AutomatonBuilder(weights, monoid, name=name)
    for state in range(size):
        builder.state(state)
    labels = LabelMaker(checked(weights, monoid))
    for letter, matrix in matrices.items():
        labels.label(words := ((as_python(letter),),))  # even if its matrix is all zeros
        what = f"the matrix of {as_python(letter)}"
        for source, row in enumerate(_sized(matrix, size, what, "the initial vector", "state")):
            with about(where := f"row {source} of {what}"):
                builder.transitions((source, q, words, k) for q, k in entries(row, where))
    for state, weight in entries(initial, "the initial vector"):
        builder.initial(state, weight)
    for state, weight in entries(final, "the final vector"):
        builder.final(state, weight)
    return builder.build()


def _given(entry: Any, what: str) -> Any:
    """To a builder, None would be the weight one."""
    if entry is None:
        raise wrong_type(f"an entry of {what}", "a weight", entry)
    return entry


def _listed(given: object, what: str) -> Sequence[Any]:
    if isinstance(given := as_python(given), str | Mapping) or not isinstance(given, Iterable):
        raise wrong_type(what, "a list or an array", given)
    return list(given)


def _sized(given: object, size: int, what: str, owner: str, noun: str) -> Sequence[Any]:
    if len(items := _listed(given, what)) != size:
        message = f"{what} has the length {len(items):,}, and {owner} has {counted(size, noun)}"
        hint = "list the alphabet, or give a dict by letter" if noun == "letter" else None
        raise invalid(DIMENSION_MISMATCH, message, hint)
    return items
