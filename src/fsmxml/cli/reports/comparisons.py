"""Puts the result of a comparison into words, for ``fsmxml diff``."""

from typing import Any

from fsmxml._core.algebra.letters import Letters, Words, show_letter
from fsmxml._core.algebra.numbers import is_finite
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.quoting import printable
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.semantics.exact import to_exact
from fsmxml._toolkit.semantics.operations.comparison import ONLY_ROUNDING, Comparison

# OpenFst's weights have seven digits, but their errors add up along a path.
_RELIABLE_DIGITS = 5


def describe_comparison(
    comparison: Comparison,
    file_names: tuple[str, str],
    items: tuple[Item, Item],
    tolerance: float | None,
) -> str:
    """A headline. A line follows with each weight of a weighted witness, and perhaps a hint."""
    if comparison.equal:
        return f"equal, within {tolerance:g} for each letter" if tolerance else "equal"
    if comparison.reason == ONLY_ROUNDING:
        return f"not decided: {comparison.reason}; --tolerance 1e-9 allows for that"
    if comparison.witness is None or comparison.weights is None:
        answer = "not decided" if comparison.equal is None else "different"
        return f"{answer}: {comparison.reason}"

    witness = _format_witness(comparison.witness)
    semirings = [type_of(item.value_type).numbers for item in items]
    if all(declaration_of(semiring).is_boolean for semiring in semirings):
        first, second = map(printable, file_names)
        if comparison.weights[0]:
            return f"different: {first} accepts {witness}, and {second} rejects it"
        return f"different: {first} rejects {witness}, and {second} accepts it"

    lines = [f"different: {witness} has the weight"]
    for name, semiring, weight in zip(file_names, semirings, comparison.weights, strict=True):
        lines.append(f"  {semiring.format(weight)} in {printable(name)}")
    if not tolerance and _looks_like_rounding(*comparison.weights, semirings[0]):
        lines.append(
            "that looks like rounding to 32 bits, as in OpenFst and HFST; "
            "--tolerance 1e-4 allows for it"
        )
    return "\n".join(lines)


def _looks_like_rounding(first: Any, second: Any, semiring: NumericalSemiring) -> bool:
    if float not in (type(first), type(second)):
        return False
    if not is_finite(first) or not is_finite(second):
        return False
    magnitude = max(abs(first), abs(second))
    weights_are_costs = semiring.one == 0
    if weights_are_costs:
        # A cost near 0 may be a sum of larger ones that cancel out, and has all of their error.
        magnitude = max(magnitude, 1)
    difference = abs(to_exact(first) - to_exact(second))
    return bool(difference * 10**_RELIABLE_DIGITS <= magnitude)


def _format_witness(words: Words) -> str:
    if not any(words):
        return "the empty word"
    text = ", ".join(map(_format_word, words))
    return f"({text})" if len(words) > 1 else text


def _format_word(word: Letters) -> str:
    """Letters longer than one character are set apart, as the files may cut text differently."""
    if all(isinstance(letter, str) and len(letter) == 1 for letter in word):
        text = "".join(map(str, word)).replace("\\", "\\\\").replace('"', '\\"')
        return f'"{printable(text)}"'
    return f"[{' '.join(map(show_letter, word))}]"
