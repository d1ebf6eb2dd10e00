"""Describes the types of attributes and of text."""

import operator
from collections.abc import Callable
from copy import deepcopy

from lxml import etree
from xsdata.utils.text import screaming_snake_case, snake_case

from generator.metadata import Facet, Simple, Token
from generator.subset import (
    ALT,
    BOUNDS,
    construct,
    documentation,
    has_meaning,
    parts,
    refusal,
    words,
)

_COMPARISONS = {
    "min_inclusive": operator.ge,
    "min_exclusive": operator.gt,
    "max_inclusive": operator.le,
    "max_exclusive": operator.lt,
}
_SIGNED = {"byte": 8, "short": 16, "int": 32, "long": 64}
_INTEGERS: dict[str, dict[str, float]] = {
    "integer": {},
    "nonNegativeInteger": {"min_inclusive": 0},
    "positiveInteger": {"min_inclusive": 1},
    "nonPositiveInteger": {"max_inclusive": 0},
    "negativeInteger": {"max_exclusive": 0},
    **{
        name: {"min_inclusive": -(2 ** (bits - 1)), "max_exclusive": 2 ** (bits - 1)}
        for name, bits in _SIGNED.items()
    },
    **{
        f"unsigned{name.title()}": {"min_inclusive": 0, "max_exclusive": 2**bits}
        for name, bits in _SIGNED.items()
    },
}
# The scalar that reads each of XSD's own types, and its Python type.
_PLAIN = {
    "string": ("Text", "str"),
    "token": ("Trimmed", "str"),
    "anyURI": ("Trimmed", "str"),
    "boolean": ("Boolean", "bool"),
    "double": ("Real", "float"),
    "float": ("Real", "float"),
    "decimal": ("Exact", "Decimal"),
    **dict.fromkeys(_INTEGERS, ("Integer", "int")),
}
# The same for those whose syntax is left to libxml2.
_CHECKED = {
    **dict.fromkeys(("language", "Name", "NCName", "NMTOKEN"), ("Trimmed", "str")),
    **dict.fromkeys(
        ("gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay"), ("DateOrTime", "XmlPeriod")
    ),
    "date": ("DateOrTime", "XmlDate"),
    "time": ("DateOrTime", "XmlTime"),
    "dateTime": ("DateOrTime", "XmlDateTime"),
    "duration": ("DateOrTime", "XmlDuration"),
}


def _number(text: str) -> float:
    return int(text) if text.lstrip("+-").isdigit() else float(text)


class SimpleTypes:
    """``described`` lists each type after those that it is made from."""

    def __init__(
        self, declared: dict[str, etree._Element], class_name: Callable[[str], str]
    ) -> None:
        self.described: dict[str, Simple] = {}
        self._declared = declared
        self._class_name = class_name

    def named(self, user: etree._Element, name: str) -> Simple:
        if name not in self.described:
            self.described[name] = self._new(user, name)
        return self.described[name]

    def _new(self, user: etree._Element, name: str) -> Simple:
        node = self._declared.get(name)
        if node is None:
            return self._built_in(user, name)
        (derivation,) = parts(node)
        if construct(derivation) == "list":
            item = self.named(derivation, derivation.get("itemType", ""))
            simple = Simple(name, "ListOf", f"tuple[{item.python}, ...]", item=item)
        else:
            simple = self._restricted(derivation, name)
        simple.name, simple.doc = name, documentation(node)
        for pair in words(node, "words"):
            word, _, number = pair.partition("=")
            simple.words[word] = _number(number)
        return simple

    @staticmethod
    def _built_in(user: etree._Element, name: str) -> Simple:
        local = name.removeprefix("xs:")
        if local in _CHECKED:
            return Simple(name, *_CHECKED[local], built_in=local, facets=[[]])
        if local not in _PLAIN:
            raise refusal(user, f"the reader cannot honour {name}; docs/schema.md lists the types")
        return Simple(name, *_PLAIN[local], built_in=local, bounds=dict(_INTEGERS.get(local, {})))

    def _restricted(self, restriction: etree._Element, name: str) -> Simple:
        base_name = restriction.get("base", "")
        base = self.described.get(base_name) or self._new(restriction, base_name)
        simple = deepcopy(base, {id(base.item): base.item})
        is_number = simple.scalar in ("Integer", "Real", "Exact")
        tokens: list[Token] = []
        facets = []
        for facet in parts(restriction):
            kind, value = construct(facet), facet.get("value", "")
            if kind == "enumeration":
                tokens.append(self._token(facet, base, tokens))
            elif is_number and kind in BOUNDS:
                simple.bounds[snake_case(kind)] = _number(value)
            elif simple.tokens or simple.scalar == "Boolean" or (is_number and kind == "pattern"):
                raise refusal(
                    facet, f"a {simple.python} is written in one way, which may not match"
                )
            else:
                facets.append(Facet(kind, value))
        if tokens and facets:
            raise refusal(
                restriction, "an enumeration takes no other facet; list the tokens that fit"
            )
        if tokens:
            return Simple(name, "Tokens", self._class_name(name), tokens=tokens)
        if simple.tokens:
            raise refusal(restriction, f"list the tokens that it keeps, or use {base.name} itself")
        simple.facets += [facets] if facets else []
        simple.words = {
            word: number
            for word, number in simple.words.items()
            if all(_COMPARISONS[kind](number, bound) for kind, bound in simple.bounds.items())
        }
        return simple

    @staticmethod
    def _token(facet: etree._Element, base: Simple, earlier: list[Token]) -> Token:
        value = facet.get("value", "")
        if base.python != "str" and not base.tokens:
            raise refusal(facet, "the reader honours only enumerations of words")
        for other in earlier:
            if screaming_snake_case(other.value) == screaming_snake_case(value):
                raise refusal(facet, f"{value} and {other.value} would have one name in Python")
        inherited = next((each.in_2008 for each in base.tokens if each.value == value), [])
        in_2008 = words(facet, "in2008") if facet.get(ALT + "in2008") else inherited
        return Token(value, in_2008, documentation(facet), has_meaning(facet))
