"""How the elements of a monoid are written in attributes."""

import re
from typing import NamedTuple

from fsmxml._core.algebra.letters import generator
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.lexical import BLANKS
from fsmxml.model import MonElmt, One

SPACES = re.compile(rf"[{BLANKS}]*+")
_LETTER = rf"\\.|[^{BLANKS}()+.*,\\]"
RUN = re.compile(rf"(?:{_LETTER})++", re.DOTALL)
PAIR = re.compile(r"\((\\.|[^\\]),(\\.|[^\\])\)", re.DOTALL)
_WORDS: BoundedCache[str, MonElmt] = BoundedCache(10_000)


def skip(text: str, at: int) -> int:
    """The position after any spaces."""
    found = SPACES.match(text, at)
    return found.end() if found else at


def word_of(letters: str) -> MonElmt:
    return _WORDS.get(letters) or _WORDS.keep(
        letters, MonElmt(items=tuple(map(generator, letters))), len(letters)
    )


def unescaped(text: str) -> str:
    return re.sub(r"(?s)\\(.)", r"\1", text) if "\\" in text else text


class WordSyntax(NamedTuple):
    """A monoid, as far as reading needs it. The rules hold the words against the alphabets."""

    identity: str | None = None
    letters: frozenset[str] = frozenset()
    has_pairs: bool = False
    factors: tuple["WordSyntax", ...] = ()

    @property
    def names_of_one(self) -> tuple[str, ...]:
        """The texts that are the empty word, as they are not letters."""
        return tuple(name for name in (self.identity, "1") if name and name not in self.letters)

    def has_letter(self, letter: str) -> bool:
        """Whether any tape has the letter."""
        return letter in self.letters or any(each.has_letter(letter) for each in self.factors)

    def scan(self, text: str, at: int, on_end: bool) -> tuple[MonElmt | One, int] | None:
        """The element that starts here in an expression, and where it stops.

        ``on_end`` tells that the text is on an initial or a final arrow.
        """
        for name in (*self.names_of_one, "1") if on_end else self.names_of_one:
            if text.startswith(name, at) and not RUN.match(text, at + len(name)):
                return One(), at + len(name)
        if found := RUN.match(text, at):
            return word_of(unescaped(found[0])), found.end()
        if self.factors:
            return self._tuple(text, at, on_end)
        pairs = []
        while self.has_pairs and (found := PAIR.match(text, at)):
            pairs.append(generator((found[1][-1], found[2][-1])))
            at = found.end()
        return (MonElmt(items=tuple(pairs)), at) if pairs else None

    def _tuple(self, text: str, at: int, on_end: bool) -> tuple[MonElmt, int] | None:
        items = []
        for sign, factor in zip("(,", self.factors, strict=True):
            if not text.startswith(sign, at):
                return None
            at = skip(text, at + 1)
            item, at = factor.scan(text, at, on_end) or (One(), at)
            items.append(item)
            at = skip(text, at)
        return (MonElmt(items=tuple(items)), at + 1) if text.startswith(")", at) else None

    def literal(self, text: str) -> MonElmt | One:
        """The element for the value of a ``word``, in which no character is an operator."""
        text = text.strip("".join(blank for blank in BLANKS if blank not in self.letters))
        if not text or text in self.names_of_one:
            return One()
        if self.factors or self.has_pairs:
            found = self.scan(text, 0, on_end=False)
            if found and found[1] == len(text):
                return found[0]
        return word_of(text if "\\" in self.letters else unescaped(text))
