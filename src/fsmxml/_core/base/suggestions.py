"""What a misspelt name may stand for. Hints and fixes both ask here, so they agree."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

_MOST_CANDIDATES = 200
_SHORTEST_WITH_A_TYPO = 5  # one key turns a shorter name into another word


class Suggestion(NamedTuple):
    name: str
    certain: bool


def suggest(word: str, candidates: Iterable[str]) -> Suggestion | None:
    """The candidate that a word misspells. None if there is none, or if two are equally near."""
    return _meant_by(word[:100], tuple(candidates))


def closest(word: str, candidates: Iterable[str]) -> str | None:
    """The name that ``suggest`` finds, whether it is certain or not."""
    meant = suggest(word, candidates)
    return meant.name if meant else None


def suggest_id(word: str, ids: Collection[str]) -> str | None:
    """The id that a word misspells. Among many, only its case and the spaces around may differ."""
    if len(ids) > _MOST_CANDIDATES:
        bare = word.strip()
        return next((x for x in (bare, bare.lower(), bare.upper()) if x in ids), None)
    return closest(word, ids)


@lru_cache(maxsize=256)  # a file may make the same slip on every line
def _meant_by(word: str, candidates: tuple[str, ...]) -> Suggestion | None:
    if word in candidates:
        return Suggestion(word, True)
    plain, digits = _plain(word), _digits(word)
    # q3 is no misspelling of q2.
    names = {name: _plain(name) for name in candidates if not digits or _digits(name) == digits}
    alike = [name for name, other in names.items() if other == plain]
    near = [name for name, other in names.items() if len(name) > 2 and one_key_apart(plain, other)]
    longer = [name for name, other in names.items() if len(plain) > 2 and other.startswith(plain)]
    if alike or near or longer:
        name, *others = alike or near or longer
        most_of_it = len(name) >= _SHORTEST_WITH_A_TYPO and len(name) - len(plain) <= 2
        # Another first letter makes another word, as with height and weight.
        is_typo = most_of_it and plain[:1] == names[name][:1]
        return None if others else Suggestion(name, bool(alike) or is_typo)
    from difflib import get_close_matches  # only faulty input pays for this import

    by_plain = {other: name for name, other in names.items()}
    similar = get_close_matches(plain, by_plain, n=1, cutoff=0.7)
    return Suggestion(by_plain[similar[0]], False) if similar else None


def _plain(name: str) -> str:
    return re.sub(r"[-_\s]", "", name).casefold()


def _digits(name: str) -> str:
    return re.sub(r"\D", "", name)


def one_key_apart(first: str, second: str) -> bool:
    """Whether they differ by one letter that is added, dropped, changed or swapped."""
    same = 0
    while same < min(len(first), len(second)) and first[same] == second[same]:
        same += 1
    a, b = first[same:], second[same:]
    return a[1:] == b or a == b[1:] or a[1:] == b[1:] or (a[1::-1] == b[:2] and a[2:] == b[2:])
