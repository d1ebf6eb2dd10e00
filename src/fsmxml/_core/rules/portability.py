"""What is valid here, and yet more or less than other readers expect."""

from typing import Any

from fsmxml._core.algebra.numbers import is_finite
from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import BROKEN, Findings, Place, Rule
from fsmxml._core.base.quoting import quote
from fsmxml._core.base.suggestions import one_key_apart
from fsmxml._core.binding.tables import Attribute, spellings
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.dialect_names import NAMES_2008
from fsmxml._generated.tags import DIRECTION, TAGS
from fsmxml.diagnostics import Severity
from fsmxml.model import (
    Document,
    Monoid,
    NumberSet,
    Operations,
    Semiring,
    Sort,
    ValueType,
)

EXTENSION = Rule(
    "extension",
    Severity.NOTE,
    "The sort `symbols` and the operations `log` are extensions that other tools do not read. "
    "Nor does Vaucanson read the set C or an infinite weight.",
    wrong='<semiring type="numerical" set="R" operations="log"/>',
    right='<semiring type="numerical" set="R" operations="minPlus"/>',
    listed=1,
)
WEIGHT_SPELLING = Rule(
    "weight-spelling",
    Severity.WARNING,
    "Vaucanson reads `0.5` in Q as 0 and `1/2` in R as 1, and cannot read a leading `+` or `.`. "
    "Here each has its plain meaning. `fsmxml validate --fix` mends it.",
    given='<semiring type="numerical" set="Q" operations="classical"/>',
    wrong='<leftExtMul><weight value="0.5"/><one/></leftExtMul>',
    right='<leftExtMul><weight value="1/2"/><one/></leftExtMul>',
    listed=1,
)
STRICTER_IN_2008 = Rule(
    "stricter-in-2008",
    Severity.WARNING,
    "The 2008 reference asks for more than Vaucanson does. It requires a `label` on `initial` and "
    "`final`, `transitionType` and `finalMod` in their `geometricData`, and both symbols in a "
    "semiring's `writingData`. It lacks the operations `minMax`, `field` and `log`, the sort "
    "`symbols`, fractions of a degree in a direction, an editor's data in `geometricData`, "
    "`writingData` in `valueType`, and `timesSym`. A missing label means one.",
    given="<fsxml/>",
    wrong='<initial state="p"/>',
    right='<initial state="p"><label><one/></label></initial>',
    listed=1,
)
MISSPELT_GEOMETRY = Rule(
    "misspelt-geometry",
    Severity.WARNING,
    "An attribute of `geometricData` is nearly one that the format declares. Any other name is "
    "kept as an editor's own data, so this one has no effect on a picture.",
    wrong='<state id="r"><geometricData X="1" y="2"/></state>',
    right='<state id="r"><geometricData x="1" y="2"/></state>',
)

_SHORTEST_TYPO = 6  # characters; below it, one changed letter makes another name, as z is to x
_MEANT: BoundedCache[tuple[type, str], Attribute | None] = BoundedCache(1000)


def require_in_2008(context: Context, value: object, place: Place, what: str) -> None:
    """Warn if something that the 2008 reference requires is absent from a file in its spelling."""
    if context.in_2008 and value is None:
        context.findings.add(STRICTER_IN_2008, place, f"the 2008 reference requires {what}")


def forbid_in_2008(
    context: Context, value: object, place: Place, what: str, attribute: str | None = None
) -> None:
    """Warn if a file in the 2008 spelling has something that its reference does not."""
    if context.in_2008 and value:
        message = f"the 2008 reference has no {what}"
        context.findings.add(STRICTER_IN_2008, place, message, attribute=attribute)


def check_editors_data(context: Context, geometry: Any, place: Place) -> None:
    """Check a ``geometricData`` that has attributes or elements which the schema does not know."""
    is_editors = bool(geometry.extra_elements)
    for name in geometry.extra_attributes:
        meant = meant_attribute(type(geometry), name)
        if meant is None or getattr(geometry, meant.field) is not None:
            is_editors = True
            continue
        own = spellings(meant, context.in_2008)[0]
        message = f"`{name}` is kept as an editor's own data, and is not read as `{own}`"
        context.findings.add(
            MISSPELT_GEOMETRY, place, message, attribute=name, hint=f"write `{own}`"
        )
    forbid_in_2008(context, is_editors, place, "editor's data in <geometricData>")


def meant_attribute(cls: type, name: str) -> Attribute | None:
    """The attribute of a class that a name is a near miss of."""
    key = cls, name
    if key in _MEANT:
        return _MEANT[key]
    bare = name.casefold().replace("_", "").replace("-", "")
    near = (each for each in TAGS[cls].attributes if _is_near(bare, each.name.casefold()))
    return _MEANT.keep(key, next(near, None))


def _is_near(name: str, declared: str) -> bool:
    """Whether they differ by one slip, or only as ``loopDirection`` does from ``loopDir``."""
    if name == declared or len(declared) < _SHORTEST_TYPO:
        return name == declared
    if name.removeprefix(declared) in ("ection", "ition", "ance", "e"):
        return True
    # `labelPosX` is a name of its own.
    return not name.startswith(declared) and one_key_apart(name, declared)


def check_directions_in_2008(context: Context, geometry: object, place: Place) -> None:
    """The reference has compass points and whole degrees."""
    for attribute in TAGS[type(geometry)].attributes:
        value = getattr(geometry, attribute.field)
        if attribute.scalar is DIRECTION and isinstance(value, float) and not value.is_integer():
            what = "fraction of a degree in a direction"
            forbid_in_2008(context, value, place, what, attribute.name)


def check_type_in_2008(context: Context, part: Any, place: Place) -> None:
    """Warn of what Vaucanson added to a value type, or to a semiring or a monoid in it."""
    if part is None or part is BROKEN:
        return
    data, at = part.writing_data, (place, "writing_data", 0)
    if isinstance(part, Monoid):
        if data is not None and data is not BROKEN:
            forbid_in_2008(context, data.times_sym is not None, at, "`timesSym`", "timesSym")
        if Sort.SYMBOLS in _given_sorts(part):
            forbid_in_2008(context, True, place, "sort symbols", "genSort")
        for index, factor in enumerate(part.factors):
            check_type_in_2008(context, factor, (place, "factors", index))
        return
    if isinstance(part, ValueType):
        is_given = data is not None and data is not BROKEN
        forbid_in_2008(context, is_given, at, "<writingData> in <valueType>")
    elif part.operations in NAMES_2008.lacks:
        forbid_in_2008(context, True, place, f"operation {part.operations}", "operations")
    check_type_in_2008(context, part.semiring, (place, "semiring", 0))
    check_type_in_2008(context, part.monoid, (place, "monoid", 0))


def _given_sorts(monoid: Monoid) -> list[Sort | None]:
    components = monoid.component_sorts
    listed = components.items if components is not None and components is not BROKEN else []
    return [monoid.gen_sort, *(each.value for each in listed if each is not BROKEN)]


def beyond_2008(document: Document) -> list[str]:
    """A message for each kind of thing in the types of a document that the 2008 reference lacks."""
    context = Context(Findings(), in_2008=True)
    for item in document.items:
        check_type_in_2008(context, item.value_type, None)
    return [each.message for each in context.findings.kept if each.rule is STRICTER_IN_2008]


def check_semiring(context: Context, semiring: Semiring, place: Place) -> None:
    if semiring.operations is Operations.LOG and not context.in_2008:
        message = "other tools do not read the operations log"
        context.findings.add(EXTENSION, place, message, attribute="operations")
    if semiring.set is NumberSet.C and not context.in_2008:
        context.findings.add(EXTENSION, place, "Vaucanson does not read the set C", attribute="set")
    if (data := semiring.writing_data) is not None and data is not BROKEN:
        at = place, "writing_data", 0
        require_in_2008(context, data.identity_sym, at, "`identitySymbol` here")
        require_in_2008(context, data.zero_sym, at, "`zeroSymbol` here")


def check_sorts(context: Context, sorts: tuple[Sort, ...], place: Place) -> None:
    if Sort.SYMBOLS in sorts and not context.in_2008:
        message = "other tools do not read the sort symbols"
        context.findings.add(EXTENSION, place, message, attribute="genSort")


_MISREAD = {NumberSet.Q: frozenset(".eE"), NumberSet.R: frozenset("/")}
_NOTHING: frozenset[str] = frozenset()


def better_spelling(text: str, semiring: NumericalSemiring) -> str | None:
    """The text of a valid weight as Vaucanson needs it, if it would misread this one."""
    misread = _MISREAD.get(semiring.set, _NOTHING)
    if text.lstrip("-").startswith(("+", ".")) or not misread.isdisjoint(text):
        weight = parse_weight(semiring, text)
        if is_finite(weight) and semiring.set is not NumberSet.C:
            plain = text.removeprefix("+").replace(".", "0.", text.lstrip("+-").startswith("."))
            return semiring.format(weight) if any(sign in text for sign in misread) else plain
    return None


def check_weight(context: Context, text: str, semiring: NumericalSemiring, place: Place) -> None:
    is_usual = text[0].isdigit() and _MISREAD.get(semiring.set, _NOTHING).isdisjoint(text)
    if is_usual or context.in_2008:
        return
    if text.endswith(("oo", "inf")):
        message = "Vaucanson does not read an infinite weight"
        context.findings.add(EXTENSION, place, message, attribute="value")
    elif better := better_spelling(text, semiring):
        message = f"Vaucanson misreads the weight {quote(text)} in {semiring.set}"
        hint = f"write {quote(better)}"
        context.findings.add(WEIGHT_SPELLING, place, message, attribute="value", hint=hint)
