"""Patterns, lengths, digits and dates, which libxml2 checks as XSD defines them."""

from collections.abc import Sequence
from functools import cached_property

from lxml import etree

from fsmxml._core.base.lexical import InvalidValue, escape
from fsmxml._core.base.quoting import format_list
from fsmxml._core.binding.simple_types import SimpleType, plain_text


class Restricted(SimpleType):
    """A simple type whose text must also fit one of XSD's types, and the facets put on it.

    ``base`` reads and writes the values. ``built_in`` names XSD's type, and is None for a list.
    ``restrictions`` has the facets of each restriction in turn, as pairs of a kind and a value.
    """

    def __init__(
        self,
        base: SimpleType,
        built_in: str | None,
        restrictions: Sequence[Sequence[tuple[str, str]]],
    ) -> None:
        self.types = base.types
        self._base = base
        self._built_in = built_in
        self._restrictions = restrictions

    def parse(self, text: str) -> object:
        self._validate(text)
        return self._base.parse(text)

    def format(self, value: object, in_2008: bool) -> str:
        return self._base.format(value, in_2008)

    def corrected_spelling(self, text: str, in_2008: bool) -> str | None:
        return self._base.corrected_spelling(text, in_2008)

    def has_type(self, value: object) -> bool:
        return self._base.has_type(value)

    def check(self, value: object) -> None:
        self._base.check(value)
        self._validate(plain_text(self._base, value))

    def _validate(self, text: str) -> None:
        """Raises InvalidValue unless libxml2 accepts the text."""
        element = etree.Element("value")
        try:
            element.text = text
            if self._schema.validate(element):
                return
        except ValueError:  # a character that XML cannot carry
            pass
        reason = f"is not a valid {self._built_in or 'list'}"
        all_facets = [f"{kind} {value}" for facets in self._restrictions for kind, value in facets]
        if all_facets:
            reason += f" with the {format_list(all_facets, 'and')}"
        raise InvalidValue(reason)

    @cached_property
    def _schema(self) -> etree.XMLSchema:
        """A schema whose one element, ``value``, has this type."""
        if self._built_in:
            definition = f'<simpleType><restriction base="{self._built_in}"/></simpleType>'
        else:
            definition = '<simpleType><list itemType="string"/></simpleType>'
        for facets in self._restrictions:
            tags = "".join(f'<{kind} value="{escape(value)}"/>' for kind, value in facets)
            definition = f"<simpleType><restriction>{definition}{tags}</restriction></simpleType>"
        element = f'<element name="value">{definition}</element>'
        schema = f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{element}</schema>'
        return etree.XMLSchema(etree.XML(schema))
