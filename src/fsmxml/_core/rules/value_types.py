"""Semirings and monoids."""

from typing import assert_never

from fsmxml._core.algebra.monoids import ProductMonoid, Tape, UnitMonoid
from fsmxml._core.algebra.semirings import NumericalSemiring, numerical
from fsmxml._core.algebra.value_types import sorts_of
from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import counted, listing
from fsmxml._core.rules import portability
from fsmxml._core.rules.context import Context, KnownMonoid, LabelType, PartlyKnownProduct
from fsmxml._core.rules.dimensions import check_declared
from fsmxml._core.rules.generators import check_alphabet
from fsmxml._core.rules.pivots import Pivot, check_pivot, is_given
from fsmxml.diagnostics import Severity
from fsmxml.model import (
    ExpressionWritingData,
    GenKind,
    Monoid,
    MonoidType,
    Operations,
    Semiring,
    SemiringType,
    ValueType,
)

_BOOLEAN = '<semiring type="numerical" set="B" operations="classical"/>'

OPERATIONS_SET = Rule(
    "operations-set",
    Severity.ERROR,
    "The operations suit the set. `classical` goes with every set; `minPlus`, `maxPlus` and "
    "`minMax` with N, Z, Q and R; `field` with B; and `log` with R.",
    wrong='<semiring type="numerical" set="B" operations="minPlus"/>',
    right='<semiring type="numerical" set="Z" operations="minPlus"/>',
)
MISPLACED_UNIT = Rule(
    "misplaced-unit",
    Severity.ERROR,
    "The unit monoid is only for an automaton that is a weighted graph. It cannot be the monoid "
    "of a series semiring or of a `regExp`, nor a factor of a product.",
    wrong=f'<semiring type="series">\n  {_BOOLEAN}\n  <monoid type="unit"/>\n</semiring>',
    right=_BOOLEAN,
)
WRITING_DATA_COUNT = Rule(
    "writing-data-count",
    Severity.ERROR,
    "The `writingData` of a value type may hold further `writingData` elements, for its tapes. If "
    "it does, it must hold two, or one for each factor of the monoid.",
    wrong="<writingData><writingData/></writingData>",
    right="<writingData><writingData/><writingData/></writingData>",
)

_SEMIRING = Pivot(
    "type",
    {SemiringType.NUMERICAL: ("set", "operations"), SemiringType.SERIES: ("semiring", "monoid")},
)
_MONOID = Pivot(
    "type",
    requires={MonoidType.FREE: ("gen_kind", "gen_descrip"), MonoidType.PRODUCT: ("prod_dim",)},
    allows={
        MonoidType.FREE: ("writing_data", "gen_sort", "gen_dim", "component_sorts", "generators"),
        MonoidType.PRODUCT: ("writing_data", "factors"),
    },
)
_GENERATORS = Pivot(
    "gen_kind", {GenKind.SIMPLE: ("gen_sort",), GenKind.TUPLE: ("gen_dim", "component_sorts")}
)


def check_value_type(
    context: Context, value_type: ValueType, place: Place, standalone: bool = False
) -> LabelType:
    """Check the type of an automaton or of a standalone expression."""
    if value_type is BROKEN:
        return LabelType(None, None)
    if context.in_2008:
        portability.check_type_in_2008(context, value_type, place)
    scope = _scope(context, value_type, place, "a <regExp>" if standalone else None)
    if value_type.writing_data is not None and value_type.monoid is not BROKEN:
        _check_writing_data(context, value_type.writing_data, value_type.monoid, place)
    return scope


def _check_writing_data(
    context: Context, data: ExpressionWritingData, monoid: Monoid, place: Place
) -> None:
    if data is BROKEN or BROKEN in data.tapes:
        return
    if len(data.tapes) not in (0, 2, len(monoid.factors)):
        message = f"<writingData> holds {counted(len(data.tapes), 'tape')}"
        hint = "give none, or one for each tape"
        context.findings.add(WRITING_DATA_COUNT, (place, "writing_data", 0), message, hint=hint)


def _scope(
    context: Context, pair: ValueType | Semiring, place: Place, user: str | None
) -> LabelType:
    assert pair.semiring is not None and pair.monoid is not None
    return LabelType(
        check_semiring(context, pair.semiring, (place, "semiring", 0)),
        check_monoid(context, pair.monoid, (place, "monoid", 0), user),
    )


def check_semiring(
    context: Context, semiring: Semiring, place: Place
) -> NumericalSemiring | LabelType | None:
    if semiring is BROKEN or not check_pivot(context, semiring, place, _SEMIRING):
        return None
    portability.check_semiring(context, semiring, place)
    match semiring.type:
        case SemiringType.SERIES:
            return _scope(context, semiring, place, "a series semiring")
        case SemiringType.NUMERICAL:
            return _numerical(context, semiring, place)
        case _:
            assert_never(semiring.type)


def _numerical(context: Context, semiring: Semiring, place: Place) -> NumericalSemiring | None:
    numbers, operations = semiring.set, semiring.operations
    if numbers is None or operations is None:
        return None
    found = numerical(numbers, operations)
    if found is None:
        suited = listing(context.names.choices(x for x in Operations if numerical(numbers, x)))
        context.findings.add(
            OPERATIONS_SET,
            place,
            f"{context.names.setting('operations', operations)} is not defined on {numbers}",
            attribute="operations",
            hint=f"{numbers} goes with {suited}",
        )
    return found


def check_monoid(context: Context, monoid: Monoid, place: Place, user: str | None) -> KnownMonoid:
    """``user`` names what the monoid is part of, if that cannot take the unit monoid."""
    if monoid is BROKEN or not check_pivot(context, monoid, place, _MONOID):
        return None
    match monoid.type:
        case MonoidType.FREE:
            return _alphabet(context, monoid, place)
        case MonoidType.PRODUCT:
            return _product(context, monoid, place)
        case MonoidType.UNIT:
            if user is None:
                return UnitMonoid()
            message, hint = f"{user} cannot have the unit monoid", 'write a monoid with type="free"'
            context.findings.add(MISPLACED_UNIT, place, message, attribute="type", hint=hint)
            return None
        case _:
            assert_never(monoid.type)


def _product(context: Context, monoid: Monoid, place: Place) -> KnownMonoid:
    size = monoid.prod_dim
    sound = size is not None and check_declared(
        context, place, "prodDim", size, monoid.factors, "factor"
    )
    factors = tuple(
        check_monoid(context, factor, (place, "factors", index), "a product")
        for index, factor in enumerate(monoid.factors)
    )
    if not sound:
        return None
    known = tuple(each for each in factors if isinstance(each, Tape | ProductMonoid))
    return ProductMonoid(known) if len(known) == len(factors) else PartlyKnownProduct(factors)


def _alphabet(context: Context, monoid: Monoid, place: Place) -> KnownMonoid:
    if not check_pivot(context, monoid, place, _GENERATORS):
        return None
    if monoid.gen_kind is GenKind.TUPLE:
        assert monoid.gen_dim is not None and monoid.component_sorts is not None
        declared = monoid.component_sorts.items
        if not check_declared(context, place, "genDim", monoid.gen_dim, declared, "<genCompSort>"):
            return None
    sorts = sorts_of(monoid)
    if not all(map(is_given, sorts)):
        return None
    portability.check_sorts(context, sorts, place)
    return check_alphabet(context, monoid, sorts, place)
