"""Cuts text into the letters of an alphabet, where nothing stands between them."""

from collections.abc import Callable, Collection
from typing import NamedTuple


class Cut(NamedTuple):
    letters: list[str]  # one way to cut it
    is_unique: bool


def cut(text: str, lengths: Collection[int], is_letter: Callable[[str], bool]) -> Cut | None:
    """None if the text is no sequence of letters. ``lengths`` are those that letters have."""
    ways, last = [1] + [0] * len(text), [0] * (len(text) + 1)
    for end in range(1, len(text) + 1):
        for length in lengths:
            if length <= end and ways[end - length] and is_letter(text[end - length : end]):
                ways[end], last[end] = min(2, ways[end] + ways[end - length]), length
    if not ways[-1]:
        return None
    letters, end = [], len(text)
    while end:
        letters.append(text[end - last[end] : end])
        end -= last[end]
    return Cut(letters[::-1], ways[-1] == 1)
