"""What a misspelt name may stand for. Hints and fixes both ask here, so they agree."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

_MAX_IDS_TO_COMPARE = 200
_MAX_WORD_LENGTH = 100  # only so much of a word is compared
_MIN_LENGTH_FOR_CERTAIN_TYPO = 5  # one wrong key can turn a shorter name into another word


class Suggestion(NamedTuple):
    name: str
    certain: bool  # whether the word can hardly mean anything else


def suggest(word: str, candidates: Iterable[str]) -> Suggestion | None:
    """The candidate that a word misspells. None if there is none, or if two are equally near."""
    return _find_suggestion(word[:_MAX_WORD_LENGTH], tuple(candidates))


def closest(word: str, candidates: Iterable[str]) -> str | None:
    """The name that ``suggest`` finds, whether it is certain or not."""
    suggestion = suggest(word, candidates)
    return None if suggestion is None else suggestion.name


def suggest_id(word: str, ids: Collection[str]) -> str | None:
    """The id that a word misspells. Among many, only its case and the spaces around may differ."""
    if len(ids) <= _MAX_IDS_TO_COMPARE:
        return closest(word, ids)
    stripped = word.strip()
    for variant in (stripped, stripped.lower(), stripped.upper()):
        if variant in ids:
            return variant
    return None


@lru_cache(maxsize=256)  # a file may make the same mistake on every line
def _find_suggestion(word: str, candidates: tuple[str, ...]) -> Suggestion | None:
    if word in candidates:
        return Suggestion(word, certain=True)
    # A word with digits only misspells a name with the same digits: q3 is no misspelling of q2.
    digits = _digits(word)
    if digits:
        candidates = tuple(name for name in candidates if _digits(name) == digits)
    word = _normalize(word)
    normalized = {name: _normalize(name) for name in candidates}

    # The likelier kinds of mistake are tried first: case and punctuation, then one wrong key, and
    # then a name that was cut short.
    matches = [name for name in normalized if normalized[name] == word]
    if not matches:
        matches = [
            name for name in normalized if len(name) > 2 and one_key_apart(word, normalized[name])
        ]
    if not matches and len(word) > 2:
        matches = [name for name in normalized if normalized[name].startswith(word)]
    if len(matches) > 1:
        return None
    if matches:
        name = matches[0]
        return Suggestion(name, certain=normalized[name] == word or _is_surely_a_typo(word, name))

    from difflib import get_close_matches  # only faulty input pays for this import

    original_names = {text: name for name, text in normalized.items()}
    similar = get_close_matches(word, original_names, n=1, cutoff=0.7)
    if not similar:
        return None
    return Suggestion(original_names[similar[0]], certain=False)


def _is_surely_a_typo(normalized_word: str, name: str) -> bool:
    """Whether a word that is near a name cannot well be a word of its own."""
    missing_characters = len(name) - len(normalized_word)
    if len(name) < _MIN_LENGTH_FOR_CERTAIN_TYPO or missing_characters > 2:
        return False
    # Another first letter makes another word, as with height and weight.
    return normalized_word[:1] == _normalize(name)[:1]


def _normalize(name: str) -> str:
    """The name without case, hyphens, underscores and spaces."""
    return re.sub(r"[-_\s]", "", name).casefold()


def _digits(name: str) -> str:
    return re.sub(r"\D", "", name)


def one_key_apart(first: str, second: str) -> bool:
    """Whether they differ by one letter that is added, dropped, changed or swapped."""
    common = 0
    while common < min(len(first), len(second)) and first[common] == second[common]:
        common += 1
    # What remains of each starts at the first difference.
    a = first[common:]
    b = second[common:]
    is_dropped = a[1:] == b
    is_added = a == b[1:]
    is_changed = a[1:] == b[1:]
    is_swapped = a[:2][::-1] == b[:2] and a[2:] == b[2:]
    return is_dropped or is_added or is_changed or is_swapped
