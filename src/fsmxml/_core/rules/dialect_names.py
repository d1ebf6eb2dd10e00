"""How a message names the parts of a file, in the spelling of the dialect that the file is in."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from fsmxml._core.algebra.sorts import SORTS
from fsmxml._generated.tags import TAGS


@dataclass(frozen=True)
class DialectNames:
    """A dialect's names, by those of the schema. A name that is not listed is the same in both.

    Attributes:
        lacks: The tokens that the dialect cannot say, which no message should advise.
        is_old: Whether it is 0.3 or 0.4, where tuples and labels are text, and advice differs.
    """

    elements: Mapping[str, str] = field(default_factory=dict)
    attributes: Mapping[str, str] = field(default_factory=dict)
    tokens: Mapping[str, str] = field(default_factory=dict)
    lacks: frozenset[str] = frozenset()
    is_old: bool = False

    def element(self, name: str) -> str:
        """The name of an element, without brackets."""
        return self.elements.get(name, name)

    def attribute(self, name: str) -> str:
        """The name of an attribute, without quotes."""
        return self.attributes.get(name, name)

    def token(self, token: str) -> str:
        return self.tokens.get(token, str(token))

    def setting(self, attribute: str, token: str) -> str:
        """An attribute with its value, as in ``genSort="letter"``."""
        return f'{self.attribute(attribute)}="{self.token(token)}"'

    def choices(self, tokens: Iterable[str]) -> list[str]:
        """Those of the tokens that the dialect has, as it spells them."""
        return [self.token(each) for each in tokens if each not in self.lacks]


def _names_of_2008() -> DialectNames:
    elements: dict[str, str] = {}
    attributes: dict[str, str] = {}
    tokens: dict[str, str] = {}
    for tag in TAGS.values():
        for slot in tag.slots:
            for child in slot.children:
                if child.in_2008:
                    elements[child.name] = child.in_2008[0]
        for attribute in tag.attributes:
            if attribute.in_2008:
                attributes[attribute.name] = attribute.in_2008[0]
            python_type = attribute.simple_type.types[0]
            if issubclass(python_type, StrEnum):
                for token in python_type:
                    tokens[token] = attribute.simple_type.format(token, True)
    nonstandard_sorts = [sort for sort in SORTS if not SORTS[sort].is_standard]
    lacks = frozenset({"minMax", "field", "log", *nonstandard_sorts})
    return DialectNames(elements, attributes, tokens, lacks)


SCHEMA_NAMES = DialectNames()
"""The schema's own names, which are for Vaucanson's spelling and for objects in memory."""
NAMES_2008 = _names_of_2008()
