"""Pivotal attributes, whose value decides what else their element must have and may have.

The tables follow the 2008 reference, and the numbers in the comments are its sections. A field that
one case of a table names is forbidden in the other cases, unless they name it too. The counts
``prodDim`` and ``genDim`` are in ``dimensions.py``, and the unit monoid is in ``unit_monoid.py``.
"""

from collections.abc import Mapping
from enum import StrEnum
from typing import NamedTuple

from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import format_list
from fsmxml._core.rules.context import Context
from fsmxml._generated.tags import TAGS
from fsmxml.diagnostics import Severity
from fsmxml.model import FinalMod, GenKind, MonoidType, SemiringType, TransitionType


class Case(NamedTuple):
    """The fields that go with one value of a pivotal attribute, by their names in Python."""

    requires: tuple[str, ...] = ()
    allows: tuple[str, ...] = ()


class Pivot:
    """A pivotal attribute, with a case for each of its values."""

    def __init__(self, field: str, cases: Mapping[StrEnum, Case]) -> None:
        self.field = field
        self.cases = cases
        self.dependent_fields: list[str] = []
        for case in cases.values():
            for name in case.requires + case.allows:
                if name not in self.dependent_fields:
                    self.dependent_fields.append(name)


# 2. <semiring type="...">
SEMIRING_TYPE = Pivot(
    "type",
    {
        SemiringType.NUMERICAL: Case(requires=("set", "operations")),  # 2.1
        SemiringType.SERIES: Case(requires=("semiring", "monoid")),  # 2.2
    },
)

# 3. <monoid type="...">
MONOID_TYPE = Pivot(
    "type",
    {
        MonoidType.UNIT: Case(),  # 3.1
        MonoidType.FREE: Case(  # 3.2
            requires=("gen_kind", "gen_descrip"),
            allows=("writing_data", "gen_sort", "gen_dim", "component_sorts", "generators"),
        ),
        MonoidType.PRODUCT: Case(requires=("prod_dim",), allows=("writing_data", "factors")),  # 3.3
    },
)

# 3.2. <monoid type="free" genKind="...">
# The field gen_sort is the attribute genSort, and component_sorts is the element <genSort>.
GEN_KIND = Pivot(
    "gen_kind",
    {
        GenKind.SIMPLE: Case(requires=("gen_sort",)),  # 3.2.1
        GenKind.TUPLE: Case(requires=("gen_dim", "component_sorts")),  # 3.2.2
    },
)

# 19. <geometricData transitionType="..."> in a <transition>
# Whether the source and the target fit the shape is checked in geometry.py.
TRANSITION_TYPE = Pivot(
    "transition_type",
    {
        TransitionType.EDGE_L: Case(),
        TransitionType.EDGE_R: Case(),
        TransitionType.ARC_L: Case(),
        TransitionType.ARC_R: Case(),
        TransitionType.LOOP: Case(requires=("loop_dir",)),
    },
)

# 21. <geometricData finalMod="..."> in a <final>
FINAL_MOD = Pivot(
    "final_mod",
    {
        FinalMod.CIRCLE: Case(),
        FinalMod.ARROW: Case(allows=("final_dir",)),
    },
)

# The type of the monoid or of the semiring also decides the form of <monGen> (4), of <monElmt> (12)
# and of <weight> (13). Those rules are in generators.py and labels.py.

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

_NO_FIELDS = Case()  # for a value that a revised schema has added and that no table lists


def check_pivot(context: Context, element: object, place: Place, pivot: Pivot) -> bool:
    """Report the fields that are missing or forbidden for the pivot's value.

    Returns whether later rules can rely on the value and on all the fields that it requires.
    """
    value = getattr(element, pivot.field)
    if value is None or value is BROKEN:
        return False
    requires, allows = pivot.cases.get(value, _NO_FIELDS)
    is_complete = True
    missing, forbidden = [], []
    for field in pivot.dependent_fields:
        content = getattr(element, field)
        if field in requires:
            if content is None or content == []:
                missing.append(field)
            if not is_given(content):
                is_complete = False
        elif content is not None and field not in allows and is_given(content):
            forbidden.append(field)
    if forbidden:
        intended = _intended_value(element, pivot, value)
        _report_forbidden(context, element, place, pivot, forbidden, intended)
        if intended is not None:
            return False  # The value is the one fault, so what it lacks is not reported too.
    if missing:
        setting = _setting(context, element, pivot, value)
        message = f"{setting} needs {_show_fields(context, element, missing, 'and')}"
        attribute = _attribute_name(element, pivot.field)
        context.findings.add(PIVOT_REQUIRES, place, message, attribute=attribute)
    return is_complete


def is_given(content: object) -> bool:
    """Whether a field holds something, other than a part whose fault is already reported."""
    if isinstance(content, list | tuple):
        return any(item is not BROKEN for item in content)
    return content is not None and content is not BROKEN


def _intended_value(element: object, pivot: Pivot, value: StrEnum) -> StrEnum | None:
    """Another value of the pivot that all the element's fields would suit, if there is one."""
    given = {field for field in pivot.dependent_fields if is_given(getattr(element, field))}
    for candidate in type(value):
        requires, allows = pivot.cases.get(candidate, _NO_FIELDS)
        if given.issuperset(requires) and given.issubset(requires + allows):
            return candidate
    return None


def _report_forbidden(
    context: Context,
    element: object,
    place: Place,
    pivot: Pivot,
    fields: list[str],
    intended: StrEnum | None,
) -> None:
    setting = _setting(context, element, pivot, getattr(element, pivot.field))
    message = f"{setting} does not go with {_show_fields(context, element, fields, 'or')}"
    if intended is None:
        hint = f"remove {_show_fields(context, element, fields, 'and')}"
    else:
        hint = f"did you mean {_setting(context, element, pivot, intended)}?"
    attribute = _attribute_name(element, fields[0])
    context.findings.add(PIVOT_FORBIDS, place, message, attribute=attribute, hint=hint)


def _setting(context: Context, element: object, pivot: Pivot, value: StrEnum) -> str:
    """The pivotal attribute with a value, as in ``type="free"``."""
    return context.names.setting(_attribute_name(element, pivot.field) or "", value)


def _attribute_name(element: object, field: str) -> str | None:
    """The XML name of a field, or None if the field holds child elements."""
    for attribute in TAGS[type(element)].attributes:
        if attribute.field == field:
            return attribute.name
    return None


def _show_fields(context: Context, element: object, fields: list[str], conjunction: str) -> str:
    """The fields for a message, as the file's dialect spells them."""
    slots = {slot.field: slot for slot in TAGS[type(element)].slots}
    shown = []
    for field in fields:
        if name := _attribute_name(element, field):
            shown.append(f"`{context.names.attribute(name)}`")
        else:
            shown.append(f"<{context.names.element(slots[field].children[0].name)}>")
    return format_list(shown, conjunction)
