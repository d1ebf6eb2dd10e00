"""Value types: their semirings and their monoids (sections 1 to 3 of the 2008 reference)."""

from typing import assert_never

from fsmxml._core.algebra.monoids import ProductMonoid, Tape, UnitMonoid
from fsmxml._core.algebra.semirings import NumericalSemiring, numerical_semiring
from fsmxml._core.algebra.value_types import sorts_of
from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import format_count, format_list
from fsmxml._core.rules import pivots, portability, unit_monoid
from fsmxml._core.rules.context import Context, KnownMonoid, LabelType, PartlyKnownProduct
from fsmxml._core.rules.dimensions import check_gen_dim, check_prod_dim
from fsmxml._core.rules.generators import check_alphabet
from fsmxml._core.rules.pivots import check_pivot, is_given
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

OPERATIONS_SET = Rule(
    "operations-set",
    Severity.ERROR,
    "The operations suit the set. `classical` goes with every set; `minPlus`, `maxPlus` and "
    "`minMax` with N, Z, Q and R; `field` with B; and `log` with R.",
    wrong='<semiring type="numerical" set="B" operations="minPlus"/>',
    right='<semiring type="numerical" set="Z" operations="minPlus"/>',
)
WRITING_DATA_COUNT = Rule(
    "writing-data-count",
    Severity.ERROR,
    "The `writingData` of a value type may hold further `writingData` elements, for its tapes. If "
    "it does, it must hold two, or one for each factor of the monoid.",
    wrong="<writingData><writingData/></writingData>",
    right="<writingData><writingData/><writingData/></writingData>",
)


def check_value_type(
    context: Context, value_type: ValueType, place: Place, in_regexp: bool = False
) -> LabelType:
    """Check the type of an automaton or a ``regExp``, and return the part of it that is valid."""
    if value_type is BROKEN:
        return LabelType(None, None)
    if context.in_2008:
        portability.check_type_in_2008(context, value_type, place)
    container = unit_monoid.IN_REGEXP if in_regexp else None
    label_type = _check_semiring_and_monoid(context, value_type, place, container)
    if value_type.writing_data is not None and value_type.monoid is not BROKEN:
        _check_writing_data(context, value_type.writing_data, value_type.monoid, place)
    return label_type


def _check_writing_data(
    context: Context, data: ExpressionWritingData, monoid: Monoid, place: Place
) -> None:
    if data is BROKEN or BROKEN in data.tapes:
        return
    if len(data.tapes) not in (0, 2, len(monoid.factors)):
        message = f"<writingData> holds {format_count(len(data.tapes), 'tape')}"
        hint = "give none, or one for each tape"
        context.findings.add(WRITING_DATA_COUNT, (place, "writing_data", 0), message, hint=hint)


def _check_semiring_and_monoid(
    context: Context, parent: ValueType | Semiring, place: Place, container: str | None
) -> LabelType:
    assert parent.semiring is not None and parent.monoid is not None
    weights = check_semiring(context, parent.semiring, (place, "semiring", 0))
    monoid = check_monoid(context, parent.monoid, (place, "monoid", 0), container)
    return LabelType(weights, monoid)


def check_semiring(
    context: Context, semiring: Semiring, place: Place
) -> NumericalSemiring | LabelType | None:
    """Returns what weights are checked against, or None if the semiring is too faulty to tell."""
    if semiring is BROKEN or not check_pivot(context, semiring, place, pivots.SEMIRING_TYPE):
        return None
    portability.check_semiring(context, semiring, place)
    match semiring.type:
        case SemiringType.NUMERICAL:
            return _check_numerical_semiring(context, semiring, place)
        case SemiringType.SERIES:
            container = unit_monoid.IN_SERIES_SEMIRING
            return _check_semiring_and_monoid(context, semiring, place, container)
        case _:
            assert_never(semiring.type)


def _check_numerical_semiring(
    context: Context, semiring: Semiring, place: Place
) -> NumericalSemiring | None:
    number_set, operations = semiring.set, semiring.operations
    assert number_set is not None and operations is not None
    if found := numerical_semiring(number_set, operations):
        return found
    suitable = [each for each in Operations if numerical_semiring(number_set, each)]
    message = f"{context.names.setting('operations', operations)} is not defined on {number_set}"
    hint = f"{number_set} goes with {format_list(context.names.choices(suitable))}"
    context.findings.add(OPERATIONS_SET, place, message, attribute="operations", hint=hint)
    return None


def check_monoid(
    context: Context, monoid: Monoid, place: Place, container: str | None
) -> KnownMonoid:
    """Returns what words are checked against, or None if the monoid is too faulty to tell.

    ``container`` names what the monoid is part of, where that cannot have the unit monoid.
    """
    if monoid is BROKEN or not check_pivot(context, monoid, place, pivots.MONOID_TYPE):
        return None
    match monoid.type:
        case MonoidType.UNIT:
            if container is None:
                return UnitMonoid()
            unit_monoid.report_misplaced_unit(context, container, place)
            return None
        case MonoidType.FREE:
            return _check_free_monoid(context, monoid, place)
        case MonoidType.PRODUCT:
            return _check_product_monoid(context, monoid, place)
        case _:
            assert_never(monoid.type)


def _check_free_monoid(context: Context, monoid: Monoid, place: Place) -> KnownMonoid:
    if not check_pivot(context, monoid, place, pivots.GEN_KIND):
        return None
    if monoid.gen_kind is GenKind.TUPLE and not check_gen_dim(context, monoid, place):
        return None
    sorts = sorts_of(monoid)
    if not all(is_given(sort) for sort in sorts):
        return None
    portability.check_sorts(context, sorts, place)
    return check_alphabet(context, monoid, sorts, place)


def _check_product_monoid(context: Context, monoid: Monoid, place: Place) -> KnownMonoid:
    has_right_count = check_prod_dim(context, monoid, place)
    factors = []
    for index, factor in enumerate(monoid.factors):
        factor_place = place, "factors", index
        factors.append(check_monoid(context, factor, factor_place, unit_monoid.IN_PRODUCT))
    if not has_right_count:
        return None
    valid_factors = [each for each in factors if isinstance(each, Tape | ProductMonoid)]
    if len(valid_factors) < len(factors):
        return PartlyKnownProduct(tuple(factors))
    return ProductMonoid(tuple(valid_factors))
