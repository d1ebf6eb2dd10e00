"""Cuts text into the letters of an alphabet, where nothing stands between them."""

import re
from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

# A pattern tries its alternatives one after another, so it only pays up to this many symbols.
_MAX_SYMBOLS_IN_PATTERN = 500


class Cut(NamedTuple):
    letters: list[str]  # one way to cut the text
    is_unique: bool  # whether it is the only way


def cut_into_letters(
    text: str, lengths: Collection[int], is_letter: Callable[[str], bool]
) -> Cut | None:
    """Return None if the text is no sequence of letters. Letters have the given ``lengths``."""
    # For each prefix of the text: in how many ways it can be cut, counting no further than two,
    # and the length of the last letter in one of those ways.
    cut_counts = [1] + [0] * len(text)
    last_lengths = [0] * (len(text) + 1)
    for end in range(1, len(text) + 1):
        for length in lengths:
            start = end - length
            if start >= 0 and cut_counts[start] and is_letter(text[start:end]):
                cut_counts[end] = min(2, cut_counts[end] + cut_counts[start])
                last_lengths[end] = length
    if cut_counts[-1] == 0:
        return None

    letters = []
    end = len(text)
    while end > 0:
        start = end - last_lengths[end]
        letters.append(text[start:end])
        end = start
    letters.reverse()
    return Cut(letters, is_unique=cut_counts[-1] == 1)


class Cutter:
    """Cuts many texts into the symbols of one alphabet.

    Attributes:
        has_words: Whether most symbols are whole words, which people put spaces between.
    """

    def __init__(self, letters: Iterable[object]) -> None:
        self._symbols = frozenset(map(str, letters))
        self._lengths = sorted({len(symbol) for symbol in self._symbols}, reverse=True)
        long_symbols = [symbol for symbol in self._symbols if len(symbol) > 1]
        word_count = sum(symbol[0].isalnum() for symbol in long_symbols)
        self.has_words = 2 * word_count > len(self._symbols)

        # This pattern matches the longest symbol that comes next, or else any one character.
        self._longest_match = None
        if len(long_symbols) <= _MAX_SYMBOLS_IN_PATTERN:
            long_symbols.sort(key=len, reverse=True)
            self._longest_match = re.compile("|".join([*map(re.escape, long_symbols), "(?s:.)"]))

        # These symbols do not start with a shorter one. So where one of them is the longest match,
        # it is the only match.
        self._unambiguous = {
            symbol for symbol in self._symbols if not self._starts_with_shorter_symbol(symbol)
        }

    def _starts_with_shorter_symbol(self, symbol: str) -> bool:
        return any(
            symbol[:length] in self._symbols for length in self._lengths if length < len(symbol)
        )

    def cut(self, text: str) -> Cut | None:
        """Return None if the text is no sequence of symbols."""
        # For a lexicon with tags, the pattern takes a tenth of the time of the general method.
        if self._longest_match is not None:
            matches = self._longest_match.findall(text)
            if self._unambiguous.issuperset(matches):
                return Cut(matches, is_unique=True)
        return cut_into_letters(text, self._lengths, self._symbols.__contains__)

    def cut_by_longest_match(self, text: str) -> list[str]:
        """Cut any text, as foma and HFST do: take the longest symbol, or else one character."""
        if self._longest_match is not None:
            return self._longest_match.findall(text)
        letters = []
        start = 0
        while start < len(text):
            letter = text[start]
            for length in self._lengths:
                candidate = text[start : start + length]
                if candidate in self._symbols:
                    letter = candidate
                    break
            letters.append(letter)
            start += len(letter)
        return letters

    def find_uncuttable_part(self, text: str) -> str:
        """The part of a text that keeps it from being cut: a character, or else a whole word."""
        reachable = {0}  # the lengths of the prefixes that can be cut
        for start in range(len(text)):
            if start not in reachable:
                continue
            for length in self._lengths:
                if text[start : start + length] in self._symbols:
                    reachable.add(start + length)
        rest = text[max(reachable) :]
        if not rest or (self.has_words and len(rest) > 1):
            return text
        return rest[0]
