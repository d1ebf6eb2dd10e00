"""Every entry of the table of sorts, so that a new one is tested without writing a test."""

from contextlib import suppress

import pytest

from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.base.lexical import InvalidValue

TEXTS = ["a", "é", "+", " ", "7", "12", "007", "-3", "+3", "ab", "a b", "1.5"]


def _letters(declaration):
    letters = [declaration.parse(text) for text in declaration.examples]
    for text in TEXTS:
        with suppress(InvalidValue):
            letters.append(declaration.parse(text))
    return letters


@pytest.mark.parametrize("sort", SORTS)
def test_the_declared_properties(sort):
    declaration = SORTS[sort]
    assert len(set(map(declaration.parse, declaration.examples))) >= 2
    for letter in _letters(declaration):
        assert declaration.parse(str(letter)) == letter
        assert type(letter) is (int if declaration.form == "integer" else str)
        if declaration.form == "character":
            assert len(letter) == 1
        if declaration.is_numeric:
            assert str(int(letter)) == str(letter)
        if declaration.keeps_spaces:
            with suppress(InvalidValue):
                assert declaration.parse(f" {letter}") != letter
        else:
            assert declaration.parse(f" {letter}\n") == letter


@pytest.mark.parametrize("sort", SORTS)
def test_the_empty_text_is_no_letter(sort):
    with pytest.raises(InvalidValue):
        SORTS[sort].parse("")
