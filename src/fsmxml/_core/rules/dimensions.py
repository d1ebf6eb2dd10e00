"""``prodDim`` and ``genDim``."""

from collections.abc import Sequence

from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import brief, counted
from fsmxml._core.rules.context import Context
from fsmxml.diagnostics import Severity

_FREE = (
    '  <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">'
    '<monGen value="a"/></monoid>\n'
)

DIMENSION_TOO_SMALL = Rule(
    "dimension-too-small",
    Severity.ERROR,
    "`prodDim` and `genDim` are greater than 1. One factor is a free monoid, and one component "
    "a simple generator.",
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


def check_declared(
    context: Context, place: Place, attribute: str, size: int, parts: Sequence[object], noun: str
) -> bool:
    """Whether a declared dimension is sound and agrees with the parts."""
    declared = f'{attribute}="{brief(str(size))}"'
    right = f'write {attribute}="{len(parts)}"'
    if size < 2:
        alone = 'type="free" alone' if attribute == "prodDim" else 'genKind="simple"'
        hint = right if len(parts) > 1 else f"for a single one, write a monoid with {alone}"
        message = f"{declared} is too small: there must be at least 2"
        context.findings.add(DIMENSION_TOO_SMALL, place, message, attribute=attribute, hint=hint)
        return False
    hint = right if len(parts) > 1 else f"add a {noun} for each that is missing"
    return check_count(context, place, declared, size, parts, noun, hint, attribute)


def check_count(
    context: Context,
    place: Place,
    declared: str,
    size: int,
    parts: Sequence[object],
    noun: str,
    hint: str,
    attribute: str | None = None,
) -> bool:
    """Whether there are as many parts as declared, and none is broken."""
    if any(part is BROKEN for part in parts):
        return False
    if len(parts) != size:
        message = f"{declared}, but this has {counted(len(parts), noun)}"
        context.findings.add(DIMENSION_MISMATCH, place, message, attribute=attribute, hint=hint)
    return len(parts) == size
