"""Cuts text into the letters of an alphabet, where nothing stands between them."""

import re
from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

_FEW = 500  # long symbols; a pattern tries them one after another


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


class Cutter:
    """Cuts many texts into the symbols of one alphabet.

    Attributes:
        has_words: Whether most symbols are whole words, which people put spaces between.
    """

    def __init__(self, letters: Iterable[object]) -> None:
        self._letters = frozenset(map(str, letters))
        self._lengths = sorted({len(each) for each in self._letters}, reverse=True)
        long = sorted((each for each in self._letters if each[1:]), key=len, reverse=True)
        self.has_words = 2 * sum(each[0].isalnum() for each in long) > len(self._letters)
        self._longest = (
            re.compile("|".join([*map(re.escape, long), "(?s:.)"])) if len(long) <= _FEW else None
        )
        # Where the longest symbol is one of these, no other symbol fits.
        self._alone = {
            each
            for each in self._letters
            if not any(each[:n] in self._letters for n in self._lengths if n < len(each))
        }

    def cut(self, text: str) -> Cut | None:
        if self._longest and self._alone.issuperset(found := self._longest.findall(text)):
            return Cut(found, is_unique=True)  # a tenth of the time, for a lexicon with tags
        return cut(text, self._lengths, self._letters.__contains__)

    def leniently(self, text: str) -> list[str]:
        """Any text, as foma and HFST cut it: the longest symbol that fits, or else a character."""
        if self.has_words:
            return found.letters if (found := self.cut(text)) else text.split()
        letters, at = [], 0
        while at < len(text):
            fitting = (text[at : at + n] for n in self._lengths)
            letters.append(next((each for each in fitting if each in self._letters), text[at]))
            at += len(letters[-1])
        return letters

    def culprit(self, text: str) -> str:
        """The part of a text that keeps it from being cut: a character, or else a whole word."""
        ends = {0}
        for at in range(len(text)):
            if at in ends:
                ends.update(at + n for n in self._lengths if text[at : at + n] in self._letters)
        rest = text[max(ends) :]
        return text if not rest or (self.has_words and rest[1:]) else rest[0]
