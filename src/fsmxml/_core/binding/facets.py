"""Patterns, lengths, digits and dates, which libxml2 checks as XSD defines them."""

from collections.abc import Sequence
from functools import cached_property

from lxml import etree

from fsmxml._core.base.lexical import InvalidValue, escape
from fsmxml._core.base.quoting import listing
from fsmxml._core.binding.scalars import Scalar, plain_text


class Restricted(Scalar):
    """A simple type whose text must also fit one of XSD's types, and the facets put on it.

    ``built_in`` is None for a list. ``steps`` has the facets of each restriction in turn.
    """

    def __init__(
        self, plain: Scalar, built_in: str | None, steps: Sequence[Sequence[tuple[str, str]]]
    ) -> None:
        self.types = plain.types
        self._plain = plain
        self._built_in = built_in
        self._steps = steps

    def parse(self, text: str) -> object:
        self._require(text)
        return self._plain.parse(text)

    def format(self, value: object, in_2008: bool) -> str:
        return self._plain.format(value, in_2008)

    def proper(self, text: str, in_2008: bool) -> str | None:
        return self._plain.proper(text, in_2008)

    def has_type(self, value: object) -> bool:
        return self._plain.has_type(value)

    def check(self, value: object) -> None:
        self._plain.check(value)
        self._require(plain_text(self._plain, value))

    def _require(self, text: str) -> None:
        element = etree.Element("value")
        try:
            element.text = text
            if self._schema.validate(element):
                return
        except ValueError:  # a character that XML cannot carry
            pass
        facets = [f"{kind} {value}" for step in self._steps for kind, value in step]
        limits = f" with the {listing(facets, 'and')}" if facets else ""
        raise InvalidValue(f"is not a valid {self._built_in or 'list'}{limits}")

    @cached_property
    def _schema(self) -> etree.XMLSchema:
        base = (
            f'restriction base="{self._built_in}"' if self._built_in else 'list itemType="string"'
        )
        type_ = f"<simpleType><{base}/></simpleType>"
        for step in self._steps:
            facets = "".join(f'<{kind} value="{escape(value)}"/>' for kind, value in step)
            type_ = f"<simpleType><restriction>{type_}{facets}</restriction></simpleType>"
        text = f'<element name="value">{type_}</element>'
        return etree.XMLSchema(
            etree.XML(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{text}</schema>')
        )
