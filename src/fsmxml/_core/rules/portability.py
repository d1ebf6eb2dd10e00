"""Warnings and notes about what is valid here, but may not be read rightly elsewhere.

They apply to every file. What one program accepts is checked only on request, by the toolkit.
"""

from collections.abc import Container
from typing import Any

from fsmxml._core.algebra.numbers import is_finite
from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import quote
from fsmxml._core.base.suggestions import one_key_apart
from fsmxml._core.binding.tables import Attribute, spellings
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.dialect_names import NAMES_2008
from fsmxml._core.rules.pivots import is_given
from fsmxml._generated.tags import DIRECTION, TAGS
from fsmxml.diagnostics import Severity
from fsmxml.model import (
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

# In a shorter name than this, one changed letter makes another name, as z is to x.
_SHORTEST_NAME_WITH_TYPO = 6
# These complete the abbreviations in loopDir, labelPos, labelDist and finalMod.
_ENDINGS_OF_FULL_NAMES = ("ection", "ition", "ance", "e")
_INTENDED_ATTRIBUTES: BoundedCache[tuple[type, str], Attribute | None] = BoundedCache(1000)

# Vaucanson misreads a weight of these sets that has one of these characters.
_MISREAD_CHARACTERS = {NumberSet.Q: frozenset(".eE"), NumberSet.R: frozenset("/")}
_NO_CHARACTERS: frozenset[str] = frozenset()


def warn_required_in_2008(context: Context, place: Place, what: str) -> None:
    """Warn, in a file in the 2008 spelling, that it lacks something that the reference requires."""
    if context.in_2008:
        context.findings.add(STRICTER_IN_2008, place, f"the 2008 reference requires {what}")


def warn_not_in_2008(
    context: Context, place: Place, what: str, attribute: str | None = None
) -> None:
    """Warn, in a file in the 2008 spelling, that it has something that the reference lacks."""
    if context.in_2008:
        message = f"the 2008 reference has no {what}"
        context.findings.add(STRICTER_IN_2008, place, message, attribute=attribute)


def check_editors_data(context: Context, geometry: Any, place: Place) -> None:
    """Check a ``geometricData`` that has attributes or elements which the schema does not know."""
    has_editors_data = bool(geometry.extra_elements)
    for name in geometry.extra_attributes:
        intended = intended_attribute(type(geometry), name)
        if intended is None or getattr(geometry, intended.field) is not None:
            has_editors_data = True
            continue
        right_name = spellings(intended, context.in_2008)[0]
        message = f"`{name}` is kept as an editor's own data, and is not read as `{right_name}`"
        hint = f"write `{right_name}`"
        context.findings.add(MISSPELT_GEOMETRY, place, message, attribute=name, hint=hint)
    if has_editors_data:
        warn_not_in_2008(context, place, "editor's data in <geometricData>")


def intended_attribute(cls: type, name: str) -> Attribute | None:
    """The attribute of a class that a name is a misspelling of, if there is one."""
    key = cls, name
    if key in _INTENDED_ATTRIBUTES:
        return _INTENDED_ATTRIBUTES[key]
    plain_name = name.casefold().replace("_", "").replace("-", "")
    for attribute in TAGS[cls].attributes:
        if _is_misspelling(plain_name, attribute.name.casefold()):
            return _INTENDED_ATTRIBUTES.keep(key, attribute)
    return _INTENDED_ATTRIBUTES.keep(key, None)


def _is_misspelling(name: str, declared: str) -> bool:
    """Whether they differ by at most one typo, or as ``loopDirection`` does from ``loopDir``."""
    if name == declared:
        return True
    if len(declared) < _SHORTEST_NAME_WITH_TYPO:
        return False
    if name.removeprefix(declared) in _ENDINGS_OF_FULL_NAMES:
        return True
    # Any other longer name, such as labelPosX, is one of the editor's own.
    return not name.startswith(declared) and one_key_apart(name, declared)


def check_directions_in_2008(context: Context, geometry: object, place: Place) -> None:
    """The reference has only compass points and whole degrees."""
    for attribute in TAGS[type(geometry)].attributes:
        value = getattr(geometry, attribute.field)
        if (
            attribute.simple_type is DIRECTION
            and isinstance(value, float)
            and not value.is_integer()
        ):
            warn_not_in_2008(context, place, "fraction of a degree in a direction", attribute.name)


def check_type_in_2008(context: Context, part: Any, place: Place) -> None:
    """Warn of what Vaucanson added to a value type, or to a semiring or a monoid in it."""
    if not is_given(part):
        return
    data, data_place = part.writing_data, (place, "writing_data", 0)
    if isinstance(part, Monoid):
        if is_given(data) and data.times_sym is not None:
            warn_not_in_2008(context, data_place, "`timesSym`", "timesSym")
        for sort in _nonstandard_sorts(_given_sorts(part)):
            warn_not_in_2008(context, place, f"sort {sort}", "genSort")
        for index, factor in enumerate(part.factors):
            check_type_in_2008(context, factor, (place, "factors", index))
        return
    if isinstance(part, ValueType):
        if is_given(data):
            warn_not_in_2008(context, data_place, "<writingData> in <valueType>")
    elif part.operations in NAMES_2008.lacks:
        warn_not_in_2008(context, place, f"operation {part.operations}", "operations")
    check_type_in_2008(context, part.semiring, (place, "semiring", 0))
    check_type_in_2008(context, part.monoid, (place, "monoid", 0))


def _given_sorts(monoid: Monoid) -> list[Sort | None]:
    """The sorts that a monoid names, which need not be valid."""
    sorts = [monoid.gen_sort]
    components = monoid.component_sorts
    if components is not None and components is not BROKEN:
        sorts += [each.value for each in components.items if each is not BROKEN]
    return sorts


def _nonstandard_sorts(sorts: Container[Sort | None]) -> list[Sort]:
    return [sort for sort in SORTS if sort in sorts and not SORTS[sort].is_standard]


def check_semiring(context: Context, semiring: Semiring, place: Place) -> None:
    if semiring.operations is Operations.LOG and not context.in_2008:
        message = "other tools do not read the operations log"
        context.findings.add(EXTENSION, place, message, attribute="operations")
    if semiring.set is NumberSet.C and not context.in_2008:
        context.findings.add(EXTENSION, place, "Vaucanson does not read the set C", attribute="set")
    data, data_place = semiring.writing_data, (place, "writing_data", 0)
    if data is not None and data is not BROKEN:
        if data.identity_sym is None:
            warn_required_in_2008(context, data_place, "`identitySymbol` here")
        if data.zero_sym is None:
            warn_required_in_2008(context, data_place, "`zeroSymbol` here")


def check_sorts(context: Context, sorts: tuple[Sort, ...], place: Place) -> None:
    if context.in_2008:
        return
    for sort in _nonstandard_sorts(sorts):
        message = f"other tools do not read the sort {sort}"
        context.findings.add(EXTENSION, place, message, attribute="genSort")


def better_spelling(text: str, semiring: NumericalSemiring) -> str | None:
    """The text of a valid weight as Vaucanson needs it, or None if it reads this one rightly."""
    has_misread_character = _has_misread_character(text, semiring)
    has_unreadable_start = text.lstrip("-").startswith(("+", "."))
    if not has_misread_character and not has_unreadable_start:
        return None
    weight = parse_weight(semiring, text)
    if not is_finite(weight) or semiring.set is NumberSet.C:
        return None  # Vaucanson does not read these in any spelling.
    if has_misread_character:
        return semiring.format(weight)
    text = text.removeprefix("+")
    if text.lstrip("-").startswith("."):
        return text.replace(".", "0.", 1)
    return text


def _has_misread_character(text: str, semiring: NumericalSemiring) -> bool:
    return not _MISREAD_CHARACTERS.get(semiring.set, _NO_CHARACTERS).isdisjoint(text)


def check_weight(context: Context, text: str, semiring: NumericalSemiring, place: Place) -> None:
    """Check the spelling of a valid weight."""
    if context.in_2008:
        return  # Vaucanson does not read such a file at all.
    if text.endswith(("oo", "inf")):
        message = "Vaucanson does not read an infinite weight"
        context.findings.add(EXTENSION, place, message, attribute="value")
    elif better := better_spelling(text, semiring):
        message = f"Vaucanson misreads the weight {quote(text)} in {semiring.set}"
        hint = f"write {quote(better)}"
        context.findings.add(WEIGHT_SPELLING, place, message, attribute="value", hint=hint)
