"""Reads the words that users give to be evaluated, as text or as Python values."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias, assert_never

from fsmxml._core.algebra.letters import Letter, Letters
from fsmxml._core.algebra.monoids import TupleMonoid, letter_form, letter_of, tape_over
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.notes import note
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import quote
from fsmxml._core.expressions.cutting import Cutter
from fsmxml._core.expressions.scanner import Scanner
from fsmxml._core.expressions.syntax import Spelling
from fsmxml.errors import UsageError
from fsmxml.model import Sort

GivenWord: TypeAlias = Letter | Sequence[Letter]
"""A word that you pass in is a str, a sequence of letters, or one integer or tuple letter.

In a str, integers have ``#`` or spaces between them, and tuples are written ``(a,1)(b,0)``. Over
symbols, a str such as ``"cat+Pl"`` is cut into symbols of the alphabet. If that is impossible, it
is split at its spaces. If it can be cut in two ways, you must give a list.
"""


_LOOKS_LIKE_A_TUPLE = re.compile(r"\s*\(.*,.*\)\s*", re.DOTALL).fullmatch


def word_reader(spelling: Spelling) -> Callable[[GivenWord], Letters]:
    """Return a function that gives the letters of a word on one tape.

    The letters need not be in the alphabet.
    """
    alphabet = spelling.alphabet
    assert alphabet is not None
    split_text: Callable[[str], Letters]
    match form := letter_form(alphabet):
        case "character":
            split_text = tuple
        case "integer":
            split_text = partial(_split_integers, spelling.separator)
        case "symbol":
            cutter = Cutter(alphabet.letters) if alphabet.is_listed else None
            split_text = partial(_split_symbols, cutter)
        case "tuple":
            split_text = partial(_split_tuples, spelling)
        case _:
            assert_never(form)

    def read(given: GivenWord) -> Letters:
        word = given if type(given) is str else as_python(given)
        if isinstance(word, str):
            return split_text(word)
        return _convert_word(word, spelling)

    return read


def _split_integers(separator: str, text: str) -> Letters:
    text = text.strip()
    if not text:
        return ()
    parts = re.split(rf"(?:{re.escape(separator)}|[\s,#])+", text)
    return tuple(_convert_simple_letter(part, Sort.INTEGERS) for part in parts)


def _split_tuples(spelling: Spelling, text: str) -> Letters:
    assert spelling.alphabet is not None
    # The scanner refuses a letter outside a listed alphabet, and here any letter is welcome.
    any_letter = tape_over(spelling.alphabet.sorts, None)
    scanner = Scanner(text)
    if scanner.skip_spaces() == len(text):
        return ()
    generators = scanner.read_word(replace(spelling, alphabet=any_letter))
    if scanner.skip_spaces() < len(text):
        scanner.read_letter(any_letter)  # the rest is no letter, and this raises the reason why
    return tuple(letter_of(any_letter, generator) for generator in generators)


def _split_symbols(cutter: Cutter | None, text: str) -> Letters:
    """Cut the text into symbols in the only way there is. If there is none, split it at spaces."""
    if cutter is None:
        return tuple(text.split())
    cut = cutter.cut(text)
    if cut is None:
        return _split_at_spaces(text)
    if not cut.is_unique:
        raise UsageError(
            f"{quote(text)} can be cut into symbols in more than one way; give a list of them"
        )
    return tuple(cut.letters)


def _split_at_spaces(text: str) -> Letters:
    """A text of nothing but spaces does not become the empty word. Its spaces are its letters."""
    return tuple(text) if text.isspace() else tuple(text.split())


def _convert_word(given: object, spelling: Spelling) -> Letters:
    """Return the letters of a word that is not a str: one letter, or a sequence of them."""
    alphabet = spelling.alphabet
    assert alphabet is not None
    if isinstance(given, int):
        letter = _convert_letter(given, spelling)
        if type(given) is int and letter_form(alphabet) == "character" and not 0 <= given <= 9:
            note(f'the int {given} is taken as one letter, which no word has; write "{given}"')
        return (letter,)
    if isinstance(alphabet, TupleMonoid) and _is_one_tuple_letter(given, alphabet):
        return (_convert_letter(given, spelling),)
    if not isinstance(given, Sequence) or isinstance(given, bytes):
        raise UsageError(f"a word is a str or a list of letters, not {type(given).__name__}")
    return tuple([_convert_letter(letter, spelling) for letter in given])


def _is_one_tuple_letter(given: object, alphabet: TupleMonoid) -> bool:
    """Tell a letter such as ``("a", 1)`` from a word such as ``("(a,1)", "(b,0)")``."""
    if not isinstance(given, tuple) or len(given) != len(alphabet.sorts):
        return False
    parts = list(map(as_python, given))
    if all(isinstance(part, str) and _LOOKS_LIKE_A_TUPLE(part) for part in parts):
        return False
    return all(isinstance(part, str | int) for part in parts)


def _convert_letter(given: object, spelling: Spelling) -> Letter:
    given = as_python(given)
    assert spelling.alphabet is not None
    sorts = spelling.alphabet.sorts
    if len(sorts) == 1:
        return _convert_simple_letter(given, sorts[0])
    if isinstance(given, str):
        letters = _split_tuples(spelling, given)
        if len(letters) == 1:
            return letters[0]
    if not isinstance(given, tuple | list) or len(given) != len(sorts):
        raise UsageError(f"a letter here is a tuple of {len(sorts)}, not {quote(repr(given))}")
    return tuple(map(_convert_simple_letter, given, sorts))


def _convert_simple_letter(given: object, sort: Sort) -> str | int:
    given = as_python(given)
    if isinstance(given, int) and SORTS[sort].form == "integer":
        return given
    if not isinstance(given, str | int):
        raise UsageError(f"a letter here is a str or an int, not {type(given).__name__}")
    try:
        return SORTS[sort].parse(str(given))
    except InvalidValue:
        return str(given)  # it is in no alphabet of this sort, so the word will be rejected
