"""The words that users give to be evaluated."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from fsmxml._core.algebra.letters import SORTS, Letter, Letters
from fsmxml._core.algebra.monoids import TupleMonoid, letter_of, tape_over
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.notes import note
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import quote
from fsmxml._core.expressions.cutting import Cutter
from fsmxml._core.expressions.scanner import Scanner
from fsmxml._core.expressions.syntax import RUNS, Spelling
from fsmxml.errors import UsageError
from fsmxml.model import Sort

GivenWord: TypeAlias = Letter | Sequence[Letter]
"""A word that you pass in is a str, a sequence of letters, or one integer or tuple letter.

In a str, integers have ``#`` or spaces between them, and tuples are written ``(a,1)(b,0)``. Over
symbols, a str such as ``"cat+Pl"`` is cut into symbols of the alphabet. If that is impossible, it
is split at its spaces. If it can be cut in two ways, you must give a list.
"""


def word_reader(spelling: Spelling) -> Callable[[GivenWord], Letters]:
    """Gives the letters of a word on one tape. They need not be in the alphabet."""
    alphabet = spelling.alphabet
    assert alphabet is not None
    from_text: Callable[[str], Letters]
    if isinstance(alphabet, TupleMonoid):
        from_text = partial(_tuples, spelling=spelling)
    elif alphabet.sort is Sort.INTEGERS:
        from_text = partial(_integers, spelling.separator)
    elif alphabet.sort is Sort.SYMBOLS:
        from_text = partial(_symbols, Cutter(alphabet.letters) if alphabet.is_listed else None)
    else:
        from_text = tuple

    def read(given: GivenWord) -> Letters:
        plain = given if type(given) is str else as_python(given)
        return from_text(plain) if isinstance(plain, str) else _letters(plain, spelling)

    return read


def _letters(given: object, spelling: Spelling) -> Letters:
    assert spelling.alphabet is not None
    if isinstance(given, int):
        letter = _letter(given, spelling)
        if type(given) is int and spelling.alphabet.sorts[0] not in RUNS and not 0 <= given <= 9:
            note(f'the int {given} is taken as one letter, which no word has; write "{given}"')
        return (letter,)
    if isinstance(spelling.alphabet, TupleMonoid) and _is_one_tuple(given, spelling):
        return (_letter(given, spelling),)
    if not isinstance(given, Sequence) or isinstance(given, bytes):
        raise UsageError(f"a word is a str or a list of letters, not {type(given).__name__}")
    return tuple([_letter(each, spelling) for each in given])


def _integers(separator: str, text: str) -> Letters:
    parts = re.split(rf"(?:{re.escape(separator)}|[\s,#])+", text.strip())
    return tuple(_simple(part, Sort.INTEGERS) for part in parts if text.strip())


def _is_one_tuple(given: object, spelling: Spelling) -> bool:
    """Whether it is one tuple letter, and not a sequence of letters or of their texts."""
    assert spelling.alphabet is not None
    if not isinstance(given, tuple) or len(given) != len(spelling.alphabet.sorts):
        return False
    parts = list(map(as_python, given))
    are_texts = all(isinstance(x, str) and re.fullmatch(r"(?s)\s*\(.*,.*\)\s*", x) for x in parts)
    return all(isinstance(each, str | int) for each in parts) and not are_texts


def _letter(given: object, spelling: Spelling) -> Letter:
    given = as_python(given)
    assert spelling.alphabet is not None
    sorts = spelling.alphabet.sorts
    if len(sorts) == 1:
        return _simple(given, sorts[0])
    if isinstance(given, str) and len(found := _tuples(given, spelling)) == 1:
        return found[0]
    if not isinstance(given, tuple | list) or len(given) != len(sorts):
        raise UsageError(f"a letter here is a tuple of {len(sorts)}, not {quote(repr(given))}")
    return tuple(map(_simple, given, sorts))


def _simple(given: object, sort: Sort) -> str | int:
    given = as_python(given)
    if isinstance(given, int) and sort is Sort.INTEGERS:
        return given
    if not isinstance(given, str | int):
        raise UsageError(f"a letter here is a str or an int, not {type(given).__name__}")
    try:
        return SORTS[sort](str(given))
    except InvalidValue:
        return str(given)  # no alphabet holds it


def _tuples(text: str, spelling: Spelling) -> Letters:
    assert spelling.alphabet is not None
    unlisted = tape_over(spelling.alphabet.sorts, None)
    scanner = Scanner(text)
    if scanner.skip() == len(text):
        return ()
    word = scanner.word(replace(spelling, alphabet=unlisted))
    if scanner.skip() < len(text):
        scanner.generator(unlisted)
    return tuple(letter_of(unlisted, each) for each in word)


def _symbols(cutter: Cutter | None, text: str) -> Letters:
    """The one way to cut the text into symbols; failing that, its parts between spaces."""
    if cutter is None:
        return tuple(text.split())
    found = cutter.cut(text)
    if found and not found.is_unique:
        raise UsageError(
            f"{quote(text)} can be cut into symbols in more than one way; give a list of them"
        )
    return tuple(found.letters if found else text.split() or text)
