"""Whether a text has a second reading in the file's own semiring or alphabet."""

import re
from collections.abc import Iterable

from fsmxml import model
from fsmxml._core.algebra.monoids import FreeMonoid
from fsmxml._core.algebra.semirings import parse_weight
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.expressions.cutting import Cut, Cutter
from fsmxml._toolkit.repair.fixers.tree import Tree
from fsmxml._toolkit.repair.syntax.elements import Element

EMPTY_WORD_SIGNS = ("", "ε", "ϵ")


class SecondReadings:
    """What else a text may mean in one value type."""

    def __init__(self, value_type: model.ValueType) -> None:
        type_ = type_of(value_type)
        self._numbers = type_.numbers
        self._tapes = type_.monoid.tapes
        self._cutters = [
            Cutter(tape.letters) for tape in self._tapes if isinstance(tape, FreeMonoid)
        ]
        self._characters_in_letters: set[str] = set()
        for tape in self._tapes:
            for letter in tape.letters:
                parts = letter if isinstance(letter, tuple) else (letter,)
                self._characters_in_letters.update(*map(str, parts))
        self._is_greek = is_greek(self._characters_in_letters)

    def is_ambiguous(self, text: str, expression: object, arrow_type: object = None) -> bool:
        """Whether a label may be another expression: in Vaucanson, as letters, or as a weight."""
        if re.search(r"\w\w\*", text):  # Vaucanson takes ab* for (ab)*.
            return True
        if self.may_be_other_letters(text):
            return True
        return self.may_be_other_weight(text, expression, arrow_type)

    def may_be_other_weight(self, text: str, expression: object, arrow_type: object) -> bool:
        """Whether the text is also a weight that is not the expression, as a tropical 0 is."""
        try:
            weight = parse_weight(self._numbers, text)
        except InvalidValue:
            return False
        if isinstance(expression, model.One):
            return bool(weight != self._numbers.one)
        if isinstance(expression, model.Zero):
            return bool(weight != self._numbers.zero)
        return arrow_type in (model.Initial, model.Final)

    def may_be_other_letters(self, text: str) -> bool:
        """Whether a sign in the text may be a letter, or its letters may be cut in another way."""
        if self.may_be_in_letters({character for character in text if not character.isalnum()}):
            return True
        if text and text in EMPTY_WORD_SIGNS and text not in self._characters_in_letters:
            return self._is_greek
        for run in re.findall(r"\w{2,}", text):
            cuts = (cutter.cut(run) for cutter in self._cutters)
            if any(cut and not cut.is_unique for cut in cuts):
                return True
        return False

    def may_be_in_letters(self, signs: set[str]) -> bool:
        """Whether one of some characters, such as + or a space, may be all or part of a letter."""
        if not signs:
            return False
        is_listed = all(tape.is_listed for tape in self._tapes)
        return not is_listed or not signs.isdisjoint(self._characters_in_letters)

    def cut_literally(self, text: str) -> Cut | None:
        """The letters that a word on one tape has, if none of its characters is notation."""
        if not text or len(self._tapes) != 1 or not self._cutters:
            return None
        return self._cutters[0].cut(text)


def second_readings_in(
    tree: Tree, type_element: Element | None, factor_path: tuple[int, ...] = ()
) -> SecondReadings | None:
    """Returns None if the type is absent, or has faults that no safe fix mends."""
    if type_element is None:
        return None
    return tree.cached(_make_second_readings, type_element, factor_path)


def _make_second_readings(
    tree: Tree, type_element: Element, factor_path: tuple[int, ...]
) -> SecondReadings | None:
    value_type = tree.value_type_of(type_element, factor_path)
    return None if value_type is None else SecondReadings(value_type)


def may_have_letters_around_text(tree: Tree, element: Element) -> bool:
    """Whether the white space around the text of an element may be letters, and not layout."""
    if not element.text or element.text == element.unstripped_text:
        return False
    before, _, after = element.unstripped_text.partition(element.text)
    readings = second_readings_in(tree, tree.type_element_of(element))
    return readings is None or readings.may_be_in_letters(set(before + after))


def is_greek(alphabet: Iterable[str]) -> bool:
    """Whether ε may be meant as a letter, although the alphabet lacks it."""
    return any("α" <= letter <= "ω" for letter in alphabet)
