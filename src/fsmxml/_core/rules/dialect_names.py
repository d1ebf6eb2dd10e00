"""How a message names the parts of a file, so that each dialect is spoken to in its spelling."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from fsmxml._core.binding.scalars import Tokens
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


def _of_2008() -> DialectNames:
    children = [child for tag in TAGS.values() for slot in tag.slots for child in slot.children]
    attributes = [attribute for tag in TAGS.values() for attribute in tag.attributes]
    return DialectNames(
        elements={each.name: each.in_2008[0] for each in children if each.in_2008},
        attributes={each.name: each.in_2008[0] for each in attributes if each.in_2008},
        tokens={
            token: each.scalar.format(token, True)
            for each in attributes
            if isinstance(each.scalar, Tokens) and issubclass(enum := each.scalar.types[0], StrEnum)
            for token in enum
        },
        lacks=frozenset({"minMax", "field", "log", "symbols"}),
    )


SCHEMA_NAMES = DialectNames()
"""Those of the schema: for Vaucanson's spelling, and for objects."""
NAMES_2008 = _of_2008()
