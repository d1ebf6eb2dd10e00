"""Fixers for values of attributes that are nearly right."""

import re
from enum import StrEnum

from fsmxml import model
from fsmxml._core.algebra.semirings import (
    NumericalSemiring,
    numerical_semiring,
    parse_weight,
    respell_infinity,
)
from fsmxml._core.base.lexical import BLANKS, REAL, InvalidValue, format_without_exponent
from fsmxml._core.base.quoting import quote
from fsmxml._core.base.suggestions import Suggestion, suggest
from fsmxml._core.binding.tables import Attribute
from fsmxml._core.rules.portability import better_spelling
from fsmxml._generated.tags import DIRECTION, VOCABULARY
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.tree import FaultSite, parse_value
from fsmxml._toolkit.repair.syntax.elements import WrittenAttribute
from fsmxml._toolkit.repair.syntax.splices import PendingFix, make_fix

_BOOLEAN_WEIGHTS = {"true": "1", "false": "0"}


def make_value_fix(attribute: WrittenAttribute, value: str, safe: bool) -> PendingFix:
    message = f"write {attribute.name}={quote(value)}"
    return make_fix(message, editing.replace_value(attribute, value), safe=safe)


def enumeration_tokens(declaration: Attribute, in_2008: bool) -> list[str]:
    """The values that an attribute may have, or an empty list if it is not an enumeration."""
    python_type = declaration.simple_type.types[0]
    if not issubclass(python_type, StrEnum):
        return []
    return [declaration.simple_type.format(member, in_2008) for member in python_type]


def swap_attribute_values(site: FaultSite) -> PendingFix | None:
    """Mends two attributes that each hold a token of the other."""
    _, element, attribute = site
    if attribute is None:
        return None
    for other in element.attributes:
        if (
            parse_value(other) is None
            and isinstance(parse_value(attribute, other.value), StrEnum)
            and isinstance(parse_value(other, attribute.value), StrEnum)
        ):
            first, second = sorted((attribute, other), key=lambda each: each.start)
            return make_fix(
                f"swap the values of `{first.name}` and `{second.name}`",
                editing.replace_value(first, second.value),
                editing.replace_value(second, first.value),
                safe=True,
            )
    return None


def correct_attribute_value(site: FaultSite) -> PendingFix | None:
    tree, _, attribute = site
    if attribute is None or attribute.declaration is None:
        return None
    text = attribute.value.strip(BLANKS)
    for suggestion in _suggest_values(attribute.declaration, text, tree.in_2008):
        if parse_value(attribute, suggestion.name) is not None:
            return make_value_fix(attribute, suggestion.name, suggestion.certain)
    return None


def _suggest_values(declaration: Attribute, text: str, in_2008: bool) -> list[Suggestion]:
    """What an invalid value may stand for. The caller checks which of these is valid."""
    if tokens := enumeration_tokens(declaration, in_2008):
        token = suggest(text, tokens)
        return [token] if token else []
    suggestions = [Suggestion(text.upper(), certain=True), *_suggest_numbers(text)]
    if declaration.simple_type is DIRECTION and re.fullmatch(REAL, text) and len(text) < 10:
        degrees = format_without_exponent(float(text) % 360).removesuffix(".0")
        suggestions.append(Suggestion(degrees, certain=True))
    return suggestions


def _suggest_numbers(text: str) -> list[Suggestion]:
    with_ascii_minus = re.sub("[\N{MINUS SIGN}\N{EN DASH}]", "-", text)
    without_zero_fraction = re.sub(r"(?<=[0-9])\.0*\Z", "", with_ascii_minus)
    may_be_thousands = text.endswith(".000")  # 1.000 is a thousand in some countries.
    return [
        Suggestion(with_ascii_minus, certain=True),
        Suggestion(without_zero_fraction, certain=not may_be_thousands),
    ]


def _semiring_of_weight(site: FaultSite) -> NumericalSemiring | None:
    semiring = site.tree.type_element_of(site.element)
    if semiring is None:
        return None
    number_set = parse_value(semiring.attribute("set"))
    operations = parse_value(semiring.attribute("operations"))
    if isinstance(number_set, model.NumberSet) and isinstance(operations, model.Operations):
        return numerical_semiring(number_set, operations)
    return None


def correct_weight(site: FaultSite) -> PendingFix | None:
    attribute = site.attribute
    semiring = _semiring_of_weight(site)
    if attribute is None or semiring is None:
        return None
    text = attribute.value.strip(BLANKS)
    suggestions = _suggest_numbers(text)
    if semiring.set is model.NumberSet.B and text.lower() in _BOOLEAN_WEIGHTS:
        suggestions.append(Suggestion(_BOOLEAN_WEIGHTS[text.lower()], certain=True))
    if infinity := respell_infinity(text):
        suggestions.append(Suggestion(infinity, certain=True))
    for suggestion in suggestions:
        try:
            parse_weight(semiring, suggestion.name)
        except InvalidValue:
            continue
        return make_value_fix(attribute, suggestion.name, suggestion.certain)
    return None


def use_portable_weight_spelling(site: FaultSite) -> PendingFix | None:
    attribute = site.attribute
    semiring = _semiring_of_weight(site)
    if attribute is None or semiring is None:
        return None
    if portable := better_spelling(attribute.value.strip(BLANKS), semiring):
        return make_value_fix(attribute, portable, safe=True)
    return None


def correct_namespace(site: FaultSite) -> PendingFix | None:
    root = site.element
    if root.name != VOCABULARY.root.name:
        return None
    # This is xmlns:p for a root with the prefix p, and xmlns for one with none.
    name = f"xmlns:{root.prefix}".removesuffix(":")
    for attribute in root.attributes:
        if attribute.name == name:
            safe = attribute.value in VOCABULARY.deviant_namespaces
            return make_value_fix(attribute, VOCABULARY.namespace, safe)
    return None
