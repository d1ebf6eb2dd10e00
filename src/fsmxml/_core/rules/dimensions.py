"""Checks that ``prodDim`` and ``genDim`` agree with what they count.

Which monoids must have these attributes is in ``pivots.py``. Each § is of the 2008 reference.
"""

from collections.abc import Sequence

from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import format_count, shorten
from fsmxml._core.rules.context import Context
from fsmxml.diagnostics import Severity
from fsmxml.model import MonElmt, MonGen, Monoid

_FREE = (
    '  <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">'
    '<monGen value="a"/></monoid>\n'
)

DIMENSION_TOO_SMALL = Rule(
    "dimension-too-small",
    Severity.ERROR,
    "`prodDim` and `genDim` are greater than 1. Write a free monoid in place of a product of one "
    "factor, and simple generators in place of tuples of one component.",
    wrong=f'<monoid type="product" prodDim="1">\n{_FREE}</monoid>',
    right=_FREE.strip(),
)
DIMENSION_MISMATCH = Rule(
    "dimension-mismatch",
    Severity.ERROR,
    "A product has `prodDim` factors, and each of its elements has a word or `one` for each. With "
    "tuple generators, there are `genDim` sorts, and every generator has `genDim` components.",
    given=f'<monoid type="product" prodDim="2">\n{_FREE}{_FREE}</monoid>',
    wrong='<monElmt><monElmt><monGen value="a"/></monElmt></monElmt>',
    right='<monElmt><monElmt><monGen value="a"/></monElmt><one/></monElmt>',
)


def check_prod_dim(context: Context, product: Monoid, place: Place) -> bool:
    """§3.3: ``prodDim`` is above 1, and is the number of factors. Returns whether it is."""
    assert product.prod_dim is not None
    return _check_dimension(
        context,
        place,
        attribute="prodDim",
        dimension=product.prod_dim,
        parts=product.factors,
        part_name="factor",
        single_form='type="free" alone',
    )


def check_gen_dim(context: Context, monoid: Monoid, place: Place) -> bool:
    """§3.2.2: ``genDim`` is above 1, and is the number of sorts. Returns whether it is."""
    assert monoid.gen_dim is not None and monoid.component_sorts is not None
    return _check_dimension(
        context,
        place,
        attribute="genDim",
        dimension=monoid.gen_dim,
        parts=monoid.component_sorts.items,
        part_name="<genCompSort>",
        single_form='genKind="simple"',
    )


def check_tuple_size(context: Context, generator: MonGen, gen_dim: int, place: Place) -> bool:
    """§4.2: a tuple generator has ``genDim`` components. Returns whether it has."""
    if _has_broken_part(generator.components):
        return False
    if len(generator.components) == gen_dim:
        return True
    message = (
        f"genDim is {gen_dim}, but this has {format_count(len(generator.components), 'component')}"
    )
    context.findings.add(DIMENSION_MISMATCH, place, message, hint="write one for each sort")
    return False


def check_tape_count(context: Context, element: MonElmt, prod_dim: int, place: Place) -> bool:
    """§12.2: an element of a product has ``prodDim`` components. Returns whether it has."""
    if _has_broken_part(element.items):
        return False
    if len(element.items) == prod_dim:
        return True
    message = f"prodDim is {prod_dim}, but this has {format_count(len(element.items), 'component')}"
    hint = "write a word for each tape, and <one/> where a tape is empty"
    context.findings.add(DIMENSION_MISMATCH, place, message, hint=hint)
    return False


def _check_dimension(
    context: Context,
    place: Place,
    *,
    attribute: str,
    dimension: int,
    parts: Sequence[object],
    part_name: str,
    single_form: str,
) -> bool:
    """``single_form`` is what a monoid with only one such part has instead of the attribute."""
    declared = f'{attribute}="{shorten(str(dimension))}"'
    if dimension < 2:
        rule = DIMENSION_TOO_SMALL
        message = f"{declared} is too small: there must be at least 2"
    elif _has_broken_part(parts):
        return False
    elif len(parts) != dimension:
        rule = DIMENSION_MISMATCH
        message = f"{declared}, but this has {format_count(len(parts), part_name)}"
    else:
        return True

    if len(parts) > 1:
        hint = f'write {attribute}="{len(parts)}"'
    elif dimension < 2:
        hint = f"for a single one, write a monoid with {single_form}"
    else:
        hint = f"add a {part_name} for each that is missing"
    context.findings.add(rule, place, message, attribute=attribute, hint=hint)
    return False


def _has_broken_part(parts: Sequence[object]) -> bool:
    """A part that is already reported may be why a count is wrong, so the count is not reported."""
    for part in parts:  # noqa: SIM110 (any() is slower, and this runs for each label)
        if part is BROKEN:
            return True
    return False
