"""Finds what a revised schema has that the handwritten code does not support yet.

``python -m fsmxml._core.rules`` lists it. A released package has none, and so spends no time here.
"""

from collections.abc import Container, Iterator
from enum import StrEnum
from typing import NamedTuple, get_args

from fsmxml import model
from fsmxml._core.algebra.declarations import SEMIRINGS
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.base.findings import BROKEN, Findings, Place, Rule
from fsmxml._core.binding import supported_schema
from fsmxml._core.binding.supported_schema import Count
from fsmxml._core.binding.tables import Attribute, Slot, Tag
from fsmxml._generated.tags import TAGS, WITHOUT_MEANING
from fsmxml.diagnostics import Severity

UNDEFINED_TOKEN = Rule(
    "undefined-token",
    Severity.ERROR,
    "The schema was revised with a token, an element, an attribute or a number of children that "
    "may change what an automaton means, and the package has no meaning for it yet. The hint says "
    "where to add one. A released package never reports this.",
)

_SUPPORTED_SCHEMA = "src/fsmxml/_core/binding/supported_schema.py"
_DECLARATIONS = "SEMIRINGS in src/fsmxml/_core/algebra/declarations.py"


class _TokenTable(NamedTuple):
    """A table that gives each token of an enum its meaning."""

    tokens: Container[object]
    location: str


_TOKEN_TABLES: dict[type[StrEnum], _TokenTable] = {
    model.NumberSet: _TokenTable({numbers for numbers, _ in SEMIRINGS}, _DECLARATIONS),
    model.Operations: _TokenTable({operations for _, operations in SEMIRINGS}, _DECLARATIONS),
    model.Sort: _TokenTable(SORTS, "SORTS in src/fsmxml/_core/algebra/sorts.py"),
}

# These say which files, below src/fsmxml/, give a meaning to something new in a class or an enum.
_FILES_FOR_TYPES = "_core/algebra/value_types.py and _core/rules/value_types.py"
_FILES_FOR_WORDS = "_core/algebra/monoids.py"
_FILES_FOR_SHAPES = "_core/rules/pivots.py, _core/rules/geometry.py and _toolkit/pictures/"
_FILES_FOR_OPERATORS = "_core/expressions/operators.py"
_FILES_FOR_ARROWS = "_core/rules/states.py and _toolkit/semantics/graph/elements.py"
_FILES_TO_EDIT: dict[type, str] = {
    model.SemiringType: _FILES_FOR_TYPES,
    model.MonoidType: _FILES_FOR_TYPES,
    model.GenKind: _FILES_FOR_TYPES,
    model.GenDescrip: _FILES_FOR_TYPES,
    model.ValueType: _FILES_FOR_TYPES,
    model.Semiring: _FILES_FOR_TYPES,
    model.Monoid: _FILES_FOR_TYPES,
    model.GenSort: _FILES_FOR_TYPES,
    model.MonGen: _FILES_FOR_WORDS,
    model.MonCompGen: _FILES_FOR_WORDS,
    model.MonElmt: _FILES_FOR_WORDS,
    model.TransitionType: _FILES_FOR_SHAPES,
    model.FinalMod: _FILES_FOR_SHAPES,
    model.ReadingDir: "_core/rules/items.py",
    model.Weight: "_core/rules/labels.py and _toolkit/semantics/graph/weightings.py",
    model.Document: "_core/rules/document.py and _core/rules/items.py",
}


class UnsupportedPart(NamedTuple):
    """A part of the schema that has no meaning yet.

    Attributes:
        key: A class, a class with one of its fields, or an enum with one of its tokens.
        description: The part, in the words of a message.
        advice: How to support it.
    """

    key: object
    description: str
    advice: str


def _advice(owner: type, table: str) -> str:
    if owner in _FILES_TO_EDIT:
        files = _FILES_TO_EDIT[owner]
    elif owner in TAGS and TAGS[owner].frozen:
        files = _FILES_FOR_OPERATORS
    else:
        files = _FILES_FOR_ARROWS
    return f"give it a meaning in {files}, then enter it under {table} in {_SUPPORTED_SCHEMA}"


def _unsupported_tokens() -> Iterator[UnsupportedPart]:
    for enum, table in _TOKEN_TABLES.items():
        for token in enum:
            if token not in table.tokens:
                advice = f"add {enum.__name__}.{token.name} to {table.location}"
                yield UnsupportedPart((enum, token), f"the token {token}", advice)
    for enum, supported in supported_schema.TOKENS.items():
        for token in enum:
            if token not in supported and not _is_only_drawn(token):
                description = f"the token {token} of {enum.__name__}"
                yield UnsupportedPart((enum, token), description, _advice(enum, "TOKENS"))


def _is_only_drawn(token: StrEnum) -> bool:
    """Whether a token is a shape that the schema says has no meaning, and so needs no code."""
    is_shape = isinstance(token, model.TransitionType | model.FinalMod)
    return is_shape and any(token is each for each in WITHOUT_MEANING)


def _count_in_schema(part: Attribute | Slot) -> Count:
    if isinstance(part, Slot):
        return Count(part.min_occurs, part.max_occurs)
    return Count(1, 1) if part.required else Count(0, 1)


def _new_field(cls: type, field: str) -> UnsupportedPart:
    advice = f'{_advice(cls, "FIELDS")}; or mark it py:meaning="none"'
    return UnsupportedPart((cls, field), f"{cls.__name__}.{field}", advice)


def _changes_in(tag: Tag, supported: dict[str, Count]) -> Iterator[UnsupportedPart]:
    """What is new in a class that the code already supports."""
    for part in tag.parts:
        if part.field not in supported:
            if part.field in tag.meaning:
                yield _new_field(tag.cls, part.field)
            continue
        key = tag.cls, part.field
        name = f"{tag.cls.__name__}.{part.field}"
        if _count_in_schema(part) != supported[part.field]:
            description = f"the new number of values in {name}"
            yield UnsupportedPart(key, description, _advice(tag.cls, "FIELDS"))
        if isinstance(part, Slot):
            for child in part.children:
                if child.type in TAGS and child.type not in supported_schema.FIELDS:
                    is_operator = child.type in get_args(model.Expression)
                    advice = _advice(model.Sum if is_operator else tag.cls, "FIELDS")
                    yield UnsupportedPart(child.type, f"<{child.name}>", advice)
        else:
            if part.default is not None and part.default != supported_schema.DEFAULTS.get(key):
                yield UnsupportedPart(key, f"the default of {name}", _advice(tag.cls, "DEFAULTS"))
            yield from _tokens_without_a_table(tag.cls, part)


def _tokens_without_a_table(owner: type, attribute: Attribute) -> Iterator[UnsupportedPart]:
    """A new pivotal attribute must have its tokens entered, or later ones would pass unseen."""
    enum = attribute.simple_type.types[0]
    has_table = enum in supported_schema.TOKENS or enum in _TOKEN_TABLES
    if issubclass(enum, StrEnum) and not has_table:
        for token in enum:
            description = f"the token {token} of {enum.__name__}"
            yield UnsupportedPart((enum, token), description, _advice(owner, "TOKENS"))


def _unsupported_fields() -> Iterator[UnsupportedPart]:
    changes: list[UnsupportedPart] = []
    for cls, supported in supported_schema.FIELDS.items():
        changes += _changes_in(TAGS[cls], supported)
    reported = {change.key for change in changes}
    # A field with a meaning may also stand in a class that otherwise holds mere data.
    for cls, tag in TAGS.items():
        if cls not in supported_schema.FIELDS and cls not in reported and not tag.frozen:
            for field in tag.meaning:
                yield _new_field(cls, field)
    yield from changes


UNSUPPORTED_PARTS = {part.key: part for part in (*_unsupported_tokens(), *_unsupported_fields())}


def _is_unsupported(obj: object, tag: Tag, part: Attribute | Slot) -> bool:
    """Whether the code would misread what an object has in a field that the schema has changed."""
    content = getattr(obj, part.field)
    is_single = _count_in_schema(part).max_occurs == 1
    if not is_single:
        count = len(content)
    elif content is None:
        count = 0
    else:
        count = 1
    supported = supported_schema.FIELDS.get(tag.cls, {}).get(part.field)
    if supported is None:
        return count > 0
    if is_single != (supported.max_occurs == 1):
        return True
    if count == 0 and isinstance(part, Attribute) and part.default is not None:
        return True
    if count == 0 and tag.streamed:
        return False  # Its children come later, in batches.
    if count < supported.min_occurs:
        return True
    return supported.max_occurs is not None and count > supported.max_occurs


def report_unsupported(findings: Findings, root: object, place: Place) -> bool:
    """Report each unsupported part of an object that fits the schema.

    Returns whether there is any. If there is, no other rule may look at the object.
    """
    if not UNSUPPORTED_PARTS:
        return False
    findings_before = findings.total
    stack = [(root, place)]
    seen = set()
    while stack:
        obj, place = stack.pop()
        tag = TAGS.get(type(obj))
        if tag is None or id(obj) in seen:
            continue
        seen.add(id(obj))
        if tag.cls in UNSUPPORTED_PARTS:
            _report(findings, tag.cls, place, None)
        for part in tag.parts:
            content = getattr(obj, part.field)
            if content is BROKEN:
                continue
            attribute = part.name if isinstance(part, Attribute) else None
            if (tag.cls, part.field) in UNSUPPORTED_PARTS and _is_unsupported(obj, tag, part):
                _report(findings, (tag.cls, part.field), place, attribute)
            elif isinstance(content, StrEnum) and (type(content), content) in UNSUPPORTED_PARTS:
                _report(findings, (type(content), content), place, attribute)
            elif isinstance(part, Slot):
                children = [content] if part.max_occurs == 1 else content
                for index in reversed(range(len(children))):
                    stack.append((children[index], (place, part.field, index)))
    return findings.total != findings_before


def _report(findings: Findings, key: object, place: Place, attribute: str | None) -> None:
    part = UNSUPPORTED_PARTS[key]
    message = f"{part.description} has no meaning yet"
    findings.add(UNDEFINED_TOKEN, place, message, attribute=attribute, hint=part.advice)
