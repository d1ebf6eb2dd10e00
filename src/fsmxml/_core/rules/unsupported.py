"""What the schema has and the handwritten code does not understand yet.

``python -m fsmxml._core.rules [--check]`` lists it. In a released package there is none, and
then nothing here costs a file any time.
"""

from collections.abc import Container, Iterator
from enum import StrEnum
from typing import NamedTuple, get_args

from fsmxml import model
from fsmxml._core.algebra.declarations import SEMIRINGS
from fsmxml._core.algebra.letters import SORTS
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

_LEDGER = "src/fsmxml/_core/binding/supported_schema.py"
_DECLARATIONS = "SEMIRINGS in src/fsmxml/_core/algebra/declarations.py"
_TABLES: dict[type[StrEnum], tuple[Container[object], str]] = {
    model.NumberSet: ({numbers for numbers, _ in SEMIRINGS}, _DECLARATIONS),
    model.Operations: ({operations for _, operations in SEMIRINGS}, _DECLARATIONS),
    model.Sort: (SORTS, "SORTS in src/fsmxml/_core/algebra/letters.py"),
}
_TYPES = "_core/algebra/value_types.py and _core/rules/value_types.py"
# Where the meaning of something new in each of these goes, below src/fsmxml/.
_HOMES: dict[type, str] = {
    **dict.fromkeys(
        (model.SemiringType, model.MonoidType, model.GenKind, model.GenDescrip), _TYPES
    ),
    **dict.fromkeys((model.ValueType, model.Semiring, model.Monoid, model.GenSort), _TYPES),
    **dict.fromkeys((model.MonGen, model.MonCompGen, model.MonElmt), "_core/algebra/monoids.py"),
    **dict.fromkeys(
        (model.TransitionType, model.FinalMod), "_core/rules/geometry.py and _toolkit/pictures/"
    ),
    model.ReadingDir: "_core/rules/items.py",
    model.Weight: "_core/rules/labels.py and _toolkit/semantics/graph/weightings.py",
    model.Document: "_core/rules/document.py and _core/rules/items.py",
}
_OPERATORS = "_core/expressions/operators.py"
_ARROWS = "_core/rules/states.py and _toolkit/semantics/graph/elements.py"


class Unhandled(NamedTuple):
    """``subject`` is a token, a class, or a class with one of its fields."""

    subject: object
    what: str
    advice: str


def _advice(owner: type, table: str) -> str:
    home = _HOMES.get(owner) or (_OPERATORS if TAGS[owner].frozen else _ARROWS)
    return f"give it a meaning in {home}, then enter it under {table} in {_LEDGER}"


def _tokens() -> Iterator[Unhandled]:
    for enum, (table, where) in _TABLES.items():
        for token in (each for each in enum if each not in table):
            name = f"{enum.__name__}.{token.name}"
            yield Unhandled((enum, token), f"the token {token}", f"add {name} to {where}")
    for enum, known in supported_schema.TOKENS.items():
        for token in (each for each in enum if each not in known):
            is_drawn = enum in (model.TransitionType, model.FinalMod)
            if not (is_drawn and any(token is each for each in WITHOUT_MEANING)):
                what = f"the token {token} of {enum.__name__}"
                yield Unhandled((enum, token), what, _advice(enum, "TOKENS"))


def _count(part: Attribute | Slot) -> Count:
    return (
        Count(part.min_occurs, part.max_occurs)
        if isinstance(part, Slot)
        else Count(int(part.required), 1)
    )


def _parts(tag: Tag, known: dict[str, Count]) -> Iterator[Unhandled]:
    for part in tag.parts:
        subject, name = (tag.cls, part.field), f"{tag.cls.__name__}.{part.field}"
        advice = _advice(tag.cls, "FIELDS")
        if part.field not in known:
            if part.field in tag.meaning:
                yield Unhandled(subject, name, f'{advice}; or mark it py:meaning="none"')
            continue
        now, was = _count(part), known[part.field]
        if now != was:
            yield Unhandled(subject, f"the new number of values in {name}", advice)
        if isinstance(part, Slot):
            for child in (
                each for each in part.children if each.type not in supported_schema.FIELDS
            ):
                home = model.Sum if child.type in get_args(model.Expression) else tag.cls
                yield Unhandled(child.type, f"<{child.name}>", _advice(home, "FIELDS"))
        elif part.default not in (None, supported_schema.DEFAULTS.get(subject)):
            yield Unhandled(subject, f"the default of {name}", _advice(tag.cls, "DEFAULTS"))


def _fields() -> Iterator[Unhandled]:
    new = [
        each for cls, known in supported_schema.FIELDS.items() for each in _parts(TAGS[cls], known)
    ]
    named = {each.subject for each in new}
    for cls, tag in TAGS.items():
        # A weight, a label or a type may also stand in a class that is otherwise mere data.
        if cls not in supported_schema.FIELDS and cls not in named and not tag.frozen:
            holders = (slot.field for slot in tag.slots if slot.field in tag.meaning)
            yield from _parts(tag._replace(meaning=tuple(holders)), {})
    yield from new


UNSUPPORTED_PARTS = {each.subject: each for each in (*_tokens(), *_fields())}


def _is_beyond_us(obj: object, tag: Tag, part: Attribute | Slot) -> bool:
    """Whether the code would misread this value of a field that the schema has changed."""
    value, known = (
        getattr(obj, part.field),
        supported_schema.FIELDS.get(tag.cls, {}).get(part.field),
    )
    now = _count(part)
    found = len(value) if now.max_occurs != 1 else int(value is not None)
    if known is None:
        return found > 0
    if (now.max_occurs == 1) != (known.max_occurs == 1):
        return True
    if isinstance(part, Attribute) and part.default is not None and not found:
        return True
    is_unread = tag.streamed and not found  # its children come later, in batches
    return not is_unread and (found < known.min_occurs or found > (known.max_occurs or found))


def report_unsupported(findings: Findings, root: object, place: Place) -> bool:
    """Report each use in a well-typed object. No other rule may then look at it."""
    before = findings.total
    pending: list[tuple[object, Place]] = [(root, place)] if UNSUPPORTED_PARTS else []
    seen = set()

    def report(subject: object, at: Place, attribute: str | None = None) -> None:
        message = f"{UNSUPPORTED_PARTS[subject].what} has no meaning yet"
        findings.add(
            UNDEFINED_TOKEN,
            at,
            message,
            attribute=attribute,
            hint=UNSUPPORTED_PARTS[subject].advice,
        )

    while pending:
        obj, place = pending.pop()
        if (tag := TAGS.get(type(obj))) is None or id(obj) in seen:
            continue
        seen.add(id(obj))
        if tag.cls in UNSUPPORTED_PARTS:
            report(tag.cls, place)
        for part in tag.parts:
            value = getattr(obj, part.field)
            name = part.name if isinstance(part, Attribute) else None
            if value is BROKEN:
                continue
            if (tag.cls, part.field) in UNSUPPORTED_PARTS and _is_beyond_us(obj, tag, part):
                report((tag.cls, part.field), place, name)
            elif isinstance(value, StrEnum) and (type(value), value) in UNSUPPORTED_PARTS:
                report((type(value), value), place, name)
            elif isinstance(part, Slot):
                items = [value] if part.max_occurs == 1 else value
                pending += [(x, (place, part.field, n)) for n, x in enumerate(items)][::-1]
    return findings.total != before
