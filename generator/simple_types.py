"""Describes the types of attributes and of text."""

import operator
from collections.abc import Callable
from copy import deepcopy
from typing import NamedTuple

from lxml import etree
from xsdata.utils.text import screaming_snake_case, snake_case

from generator.metadata import Facet, Simple, Token
from generator.subset import (
    ALT,
    BOUNDS,
    alt_values,
    construct_name,
    declarations_in,
    documentation,
    has_meaning,
    schema_error,
)

_COMPARISONS = {
    "min_inclusive": operator.ge,
    "min_exclusive": operator.gt,
    "max_inclusive": operator.le,
    "max_exclusive": operator.lt,
}
_INTEGER_BITS = {"byte": 8, "short": 16, "int": 32, "long": 64}
INTEGER_BOUNDS: dict[str, dict[str, float]] = {
    "integer": {},
    "nonNegativeInteger": {"min_inclusive": 0},
    "positiveInteger": {"min_inclusive": 1},
    "nonPositiveInteger": {"max_inclusive": 0},
    "negativeInteger": {"max_exclusive": 0},
    **{
        name: {"min_inclusive": -(2 ** (bits - 1)), "max_exclusive": 2 ** (bits - 1)}
        for name, bits in _INTEGER_BITS.items()
    },
    **{
        f"unsigned{name.title()}": {"min_inclusive": 0, "max_exclusive": 2**bits}
        for name, bits in _INTEGER_BITS.items()
    },
}


class _Mapping(NamedTuple):
    """What a built-in type of XSD becomes."""

    runtime_class: str
    python: str


_PARSED_BY_US = {
    "string": _Mapping("Text", "str"),
    "token": _Mapping("Trimmed", "str"),
    "anyURI": _Mapping("Trimmed", "str"),
    "boolean": _Mapping("Boolean", "bool"),
    "double": _Mapping("Real", "float"),
    "float": _Mapping("Real", "float"),
    "decimal": _Mapping("Exact", "Decimal"),
    **dict.fromkeys(INTEGER_BOUNDS, _Mapping("Integer", "int")),
}
_CHECKED_BY_LIBXML2 = {
    **dict.fromkeys(("language", "Name", "NCName", "NMTOKEN"), _Mapping("Trimmed", "str")),
    **dict.fromkeys(
        ("gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay"), _Mapping("DateOrTime", "XmlPeriod")
    ),
    "date": _Mapping("DateOrTime", "XmlDate"),
    "time": _Mapping("DateOrTime", "XmlTime"),
    "dateTime": _Mapping("DateOrTime", "XmlDateTime"),
    "duration": _Mapping("DateOrTime", "XmlDuration"),
}


def _parse_number(text: str) -> float:
    return int(text) if text.lstrip("+-").isdigit() else float(text)


class SimpleTypes:
    """Describes each type on its first use. ``described`` has it after those it is made from."""

    def __init__(
        self, declared: dict[str, etree._Element], class_name: Callable[[str], str]
    ) -> None:
        self.described: dict[str, Simple] = {}
        self._declared = declared
        self._class_name = class_name

    def named(self, referrer: etree._Element, name: str) -> Simple:
        """The type of this name. An error points at ``referrer``, the construct that names it."""
        if name not in self.described:
            self.described[name] = self._describe(referrer, name)
        return self.described[name]

    def _describe(self, referrer: etree._Element, name: str) -> Simple:
        node = self._declared.get(name)
        if node is None:
            return self._describe_built_in(referrer, name)
        (derivation,) = declarations_in(node)
        if construct_name(derivation) == "list":
            item = self.named(derivation, derivation.get("itemType", ""))
            simple = Simple(name, "ListOf", f"tuple[{item.python}, ...]", item=item)
        else:
            simple = self._describe_restriction(derivation, name)
        simple.name = name
        simple.doc = documentation(node)
        for pair in alt_values(node, "words"):
            word, _, number = pair.partition("=")
            simple.words[word] = _parse_number(number)
        return simple

    @staticmethod
    def _describe_built_in(referrer: etree._Element, name: str) -> Simple:
        local = name.removeprefix("xs:")
        if local in _CHECKED_BY_LIBXML2:
            runtime_class, python = _CHECKED_BY_LIBXML2[local]
            # One restriction without facets has libxml2 check the built-in type alone.
            return Simple(name, runtime_class, python, built_in=local, facets=[[]])
        if local in _PARSED_BY_US:
            runtime_class, python = _PARSED_BY_US[local]
            bounds = dict(INTEGER_BOUNDS.get(local, {}))
            return Simple(name, runtime_class, python, built_in=local, bounds=bounds)
        reason = f"the reader cannot honour {name}; docs/schema.md lists the types"
        raise schema_error(referrer, reason)

    def _describe_restriction(self, restriction: etree._Element, name: str) -> Simple:
        base_name = restriction.get("base", "")
        base = self.described.get(base_name) or self._describe(restriction, base_name)
        simple = deepcopy(base, memo={id(base.item): base.item})  # a list's item type is not copied
        is_number = simple.runtime_class in ("Integer", "Real", "Exact")
        tokens: list[Token] = []
        facets = []
        for facet in declarations_in(restriction):
            kind = construct_name(facet)
            value = facet.get("value", "")
            if kind == "enumeration":
                tokens.append(self._describe_token(facet, base, tokens))
            elif is_number and kind in BOUNDS:
                simple.bounds[snake_case(kind)] = _parse_number(value)
            elif (
                simple.tokens
                or simple.runtime_class == "Boolean"
                or (is_number and kind == "pattern")
            ):
                raise schema_error(
                    facet, f"a {simple.python} is written in one way, which may not match"
                )
            else:
                facets.append(Facet(kind, value))
        if tokens and facets:
            raise schema_error(
                restriction, "an enumeration takes no other facet; list the tokens that fit"
            )
        if tokens:
            return Simple(name, "Tokens", self._class_name(name), tokens=tokens)
        if simple.tokens:
            raise schema_error(
                restriction, f"list the tokens that it keeps, or use {base.name} itself"
            )
        if facets:
            simple.facets.append(facets)
        # An inherited word is dropped if its number is now out of bounds.
        simple.words = {
            word: number
            for word, number in simple.words.items()
            if all(_COMPARISONS[kind](number, bound) for kind, bound in simple.bounds.items())
        }
        return simple

    @staticmethod
    def _describe_token(facet: etree._Element, base: Simple, earlier: list[Token]) -> Token:
        value = facet.get("value", "")
        if base.python != "str" and not base.tokens:
            raise schema_error(facet, "the reader honours only enumerations of words")
        for other in earlier:
            if screaming_snake_case(other.value) == screaming_snake_case(value):
                raise schema_error(
                    facet, f"{value} and {other.value} would have one name in Python"
                )
        in_2008 = []
        if facet.get(ALT + "in2008"):
            in_2008 = alt_values(facet, "in2008")
        else:
            for inherited in base.tokens:
                if inherited.value == value:
                    in_2008 = inherited.in_2008
        return Token(value, in_2008, documentation(facet), has_meaning(facet))
