"""What each value of a pivotal attribute requires and forbids."""

from collections.abc import Mapping
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import listing
from fsmxml._core.rules.context import Context
from fsmxml._generated.tags import TAGS
from fsmxml.diagnostics import Severity

PIVOT_REQUIRES = Rule(
    "pivot-requires",
    Severity.ERROR,
    "Some attributes, such as `type`, decide what else their element needs, and one of those "
    "things is absent. A numerical semiring "
    "needs `set` and `operations`, a series semiring a `semiring` and a `monoid`. A free monoid "
    "needs `genKind` and `genDescrip`; simple generators need the attribute `genSort`, and tuples "
    "`genDim` and the element `genSort`. A product needs `prodDim`. A `Loop` needs `loopDir`.",
    wrong='<semiring type="numerical" set="Z"/>',
    right='<semiring type="numerical" set="Z" operations="classical"/>',
)
PIVOT_FORBIDS = Rule(
    "pivot-forbids",
    Severity.ERROR,
    "Some attributes, such as `type`, decide what else their element may have, and this is not "
    "among it: `prodDim` on a free monoid, anything on a unit monoid, `loopDir` on a line or an "
    "arc, or `finalDir` on a circle.",
    wrong='<final state="p"><geometricData finalMod="circle" finalDir="90"/></final>',
    right='<final state="p"><geometricData finalMod="arrow" finalDir="90"/></final>',
)


_Fields: TypeAlias = Mapping[object, tuple[str, ...]]


class Pivot:
    """A pivotal field, with the fields that each of its values requires or just allows."""

    def __init__(self, field: str, requires: _Fields, allows: _Fields | None = None) -> None:
        allows = allows or {}
        self.field = field
        self.requires = requires
        self.own = {
            key: requires.get(key, ()) + allows.get(key, ()) for key in (*requires, *allows)
        }
        self.governed = tuple(dict.fromkeys(name for own in self.own.values() for name in own))
        self.forbids = {
            key: tuple(name for name in self.governed if name not in own)
            for key, own in self.own.items()
        }


def check_pivot(context: Context, obj: object, place: Place, pivot: Pivot) -> bool:
    """Whether all is there that the pivot's value requires. Other values' fields are forbidden."""
    value = getattr(obj, pivot.field)
    if value is None or value is BROKEN:
        return False
    for field in pivot.requires.get(value, ()):
        if (held := getattr(obj, field)) is None or held is BROKEN:
            return _report(context, obj, place, pivot, value)
    for field in pivot.forbids.get(value, pivot.governed):
        if (held := getattr(obj, field)) is not None and held != []:
            return _report(context, obj, place, pivot, value)
    return True


def _report(context: Context, obj: object, place: Place, pivot: Pivot, value: StrEnum) -> bool:
    requires, own = pivot.requires, {key: pivot.own.get(key, ()) for key in type(value)}
    given = [field for field in pivot.governed if is_given(getattr(obj, field))]
    needed = requires.get(value, ())
    missing = [field for field in needed if getattr(obj, field) is None]
    forbidden = [field for field in given if field not in own[value]]
    if not missing and not forbidden:
        return all(field in given for field in needed)

    def names(fields: list[str], conjunction: str) -> str:
        return listing((_xml_name(context, obj, field).shown for field in fields), conjunction)

    attribute = _xml_name(context, obj, pivot.field).attribute
    cause = context.names.setting(attribute or "", value)
    if forbidden:
        # If all that is there suits another value, the pivot itself is the one fault.
        meant = next((k for k in own if {*requires.get(k, ())} <= {*given} <= {*own[k]}), None)
        context.findings.add(
            PIVOT_FORBIDS,
            place,
            f"{cause} does not go with {names(forbidden, 'or')}",
            attribute=_xml_name(context, obj, forbidden[0]).attribute,
            hint=f"did you mean {context.names.setting(attribute or '', meant)}?"
            if meant
            else f"remove {names(forbidden, 'and')}",
        )
        if meant:
            return False
    if missing:
        message = f"{cause} needs {names(missing, 'and')}"
        context.findings.add(PIVOT_REQUIRES, place, message, attribute=attribute)
    return all(field in given for field in needed)


def is_given(value: object) -> bool:
    """Whether a field holds something that is not already reported."""
    if isinstance(value, list | tuple):
        return any(item is not BROKEN for item in value)
    return value is not None and value is not BROKEN


class _Named(NamedTuple):
    shown: str  # in a message
    attribute: str | None


def _xml_name(context: Context, obj: object, field: str) -> _Named:
    tag = TAGS[type(obj)]
    for attribute in tag.attributes:
        if attribute.field == field:
            return _Named(f"`{context.names.attribute(attribute.name)}`", attribute.name)
    child = next(slot.children[0] for slot in tag.slots if slot.field == field)
    return _Named(f"<{context.names.element(child.name)}>", None)
