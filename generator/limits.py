"""Tells whether the bounds and the facets of a simple type have only been loosened."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from lxml import etree
from xsdata.utils.text import camel_case

from generator.subset import BOUNDS, XS


class _Limit(NamedTuple):
    measure: str  # what is limited, such as the value itself or its length
    is_upper: bool
    bound: float | str  # A date, a time or a duration stays text.
    is_exclusive: bool = False


def has_tighter_limit(old: dict[str, Any], new: dict[str, Any]) -> bool:
    """Whether the record ``new`` of a simple type has a limit that none of ``old`` implies."""
    if not _patterns(new) <= _patterns(old):
        return True
    for limit in _limits(new):
        if not any(_implies(earlier, limit, old["base"]) for earlier in _limits(old)):
            return True
    return False


def _patterns(record: dict[str, Any]) -> set[str]:
    return {facet for facet in record.get("facets", ()) if facet.startswith("pattern ")}


def _limits(record: dict[str, Any]) -> Iterator[_Limit]:
    for kind, number in record.get("bounds", {}).items():
        yield _limit_on_value(camel_case(kind), number)
    for facet in record.get("facets", ()):
        kind, _, text = facet.partition(" ")
        if kind in BOUNDS:
            yield _limit_on_value(kind, text)
        if kind in ("length", "minLength"):
            yield _Limit("length", is_upper=False, bound=int(text))
        if kind in ("length", "maxLength"):
            yield _Limit("length", is_upper=True, bound=int(text))
        if kind in ("totalDigits", "fractionDigits"):
            yield _Limit(kind, is_upper=True, bound=int(text))


def _limit_on_value(kind: str, bound: float | str) -> _Limit:
    return _Limit("value", kind.startswith("max"), bound, is_exclusive=kind.endswith("Exclusive"))


def _implies(old: _Limit, new: _Limit, base: str) -> bool:
    """Whether all that is within the old limit is within the new one."""
    if (old.measure, old.is_upper) != (new.measure, new.is_upper):
        return False
    if old.bound == new.bound:
        return old.is_exclusive or not new.is_exclusive
    if new.is_upper:
        return _is_below(old.bound, new.bound, base)
    return _is_below(new.bound, old.bound, base)


def _is_below(first: float | str, second: float | str, base: str) -> bool:
    if not isinstance(first, str) and not isinstance(second, str):
        return first < second
    # Time zones and the lengths of months make this order subtle. The reader asks libxml2 too.
    schema = f"""
        <schema xmlns="{XS.strip("{}")}"><element name="value"><simpleType>
          <restriction base="{base}"><maxExclusive value="{second}"/></restriction>
        </simpleType></element></schema>"""
    return etree.XMLSchema(etree.XML(schema)).validate(etree.XML(f"<value>{first}</value>"))
