"""The schema's names, and what a misspelt one may stand for."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from fsmxml._base.quoting import closest
from fsmxml._generated.tags import TAGS, VOCABULARY
from fsmxml.binding.tables import Child

ROOT_NAMES = frozenset((VOCABULARY.root.name, *VOCABULARY.root.in_2008))
ATTRIBUTE_NAMES = frozenset(
    name for tag in TAGS.values() for each in tag.attributes for name in each.names
)

_SHORTEST_WITH_A_TYPO = 5  # one key turns a shorter name into another word


def names_of(child: Child) -> tuple[str, ...]:
    """An element's names in both spellings."""
    return child.name, *child.in_2008


def children_of(type_: object) -> list[Child]:
    """The elements that one of this type can hold."""
    slots = TAGS[type_].slots if isinstance(type_, type) else ()
    return [child for slot in slots for child in slot.children]


def _contents() -> dict[str, set[str]]:
    contents: dict[str, set[str]] = {}
    for child in VOCABULARY.root, *(each for type_ in TAGS for each in children_of(type_)):
        for name in names_of(child):
            held = contents.setdefault(name, set())
            held.update(inner for each in children_of(child.type) for inner in names_of(each))
    return contents


CONTENTS = _contents()
"""For the name of each element, the names of the children that it can have anywhere."""


class Meant(NamedTuple):
    name: str
    certain: bool


def meant_by(word: str, candidates: Iterable[str]) -> Meant | None:
    """The candidate that a word misspells. None if there is none, or if two are equally near."""
    names = list(dict.fromkeys(candidates))
    plain = _plain(word[:100])
    alike = [name for name in names if _plain(name) == plain]
    near = [name for name in names if len(name) > 2 and _one_key_apart(plain, _plain(name))]
    longer = [name for name in names if len(plain) > 2 and _plain(name).startswith(plain)]
    if alike or near or longer:
        name, *others = alike or near or longer
        most_of_it = len(name) >= _SHORTEST_WITH_A_TYPO and len(name) - len(plain) <= 2
        return None if others else Meant(name, bool(alike) or most_of_it)
    found = closest(word, names)
    return Meant(found, False) if found else None


def _plain(name: str) -> str:
    return re.sub(r"[-_\s]", "", name).casefold()


def _one_key_apart(first: str, second: str) -> bool:
    """Whether they differ by one letter that is added, dropped, changed or swapped."""
    same = 0
    while same < min(len(first), len(second)) and first[same] == second[same]:
        same += 1
    a, b = first[same:], second[same:]
    return a[1:] == b or a == b[1:] or a[1:] == b[1:] or (a[1::-1] == b[:2] and a[2:] == b[2:])
