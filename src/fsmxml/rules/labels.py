"""Labels and standalone expressions, held against their value type."""

from typing import Any

from fsmxml._base import limits
from fsmxml._base.findings import BROKEN, Place, Rule
from fsmxml._base.lexical import Unfit
from fsmxml._base.quoting import quote
from fsmxml.algebra.monoids import ProductMonoid, Tape, UnitMonoid
from fsmxml.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml.binding.schema_rules import report_unfit
from fsmxml.diagnostics import Severity
from fsmxml.model import (
    Label,
    LeftExtMul,
    MonElmt,
    MonGen,
    One,
    Product,
    RightExtMul,
    Star,
    Sum,
    TypedRegExp,
    Weight,
)
from fsmxml.rules import portability
from fsmxml.rules.context import Context, KnownLetters, KnownMonoid, Scope
from fsmxml.rules.dimensions import check_count
from fsmxml.rules.generators import check_letter
from fsmxml.rules.pivots import is_given

_WORD = '<monElmt><monGen value="a"/></monElmt>'
_TWO = '<leftExtMul><weight value="2"/><one/></leftExtMul>'

INVALID_WEIGHT = Rule(
    "invalid-weight",
    Severity.ERROR,
    "A numerical weight is in its set: `0` or `1` in B, an integer in N and Z, `1/2` in Q, `0.5` "
    "in R, `1+2i` in C. `+oo`, `-oo`, `inf` and `-inf` are weights only where they are the "
    "semiring's zero or one.",
    given='<semiring type="numerical" set="N" operations="classical"/>',
    wrong='<leftExtMul><weight value="-2"/><one/></leftExtMul>',
    right=_TWO,
)
WEIGHT_KIND = Rule(
    "weight-kind",
    Severity.ERROR,
    "In a numerical semiring, a `weight` has a `value` and no child. In a series semiring, it "
    "holds an expression of the inner type and has no `value`.",
    wrong=f"<leftExtMul><weight>{_WORD}</weight><one/></leftExtMul>",
    right=_TWO,
)
WORD_KIND = Rule(
    "word-kind",
    Severity.ERROR,
    "In a free monoid, a `monElmt` holds only `monGen`. In a product, it holds only `monElmt` "
    "and `one`.",
    wrong=f"<monElmt>{_WORD}<one/></monElmt>",
    right=_WORD,
)
WORD_OVER_UNIT = Rule(
    "word-over-unit",
    Severity.ERROR,
    "The unit monoid has no words. Its labels are made of `one`, `zero` and weights.",
    given='<monoid type="unit"/>',
    wrong=_WORD,
    right=_TWO,
)

_MOST_SOUND = 100_000
_REMEMBERED = {Label, Sum, Product, Weight}  # where a shared tree starts or forks
_Pending = list[tuple[Any, Scope, Place, int | None]]


def check_expression(context: Context, root: object, scope: Scope, place: Place) -> None:
    """Check a label, an expression or a weight. Each shared node that passes is checked once."""
    findings = context.findings
    # A faulty node that is shared at every level would otherwise be reported without end.
    enough = findings.total + limits.MAX_FINDINGS_PER_CODE
    pending: _Pending = [(root, scope, place, None)]
    while pending and findings.total < enough:
        node, scope, place, before = pending.pop()
        if before is not None:
            if findings.total == before:
                if len(scope.sound) > _MOST_SOUND:
                    scope.sound.clear()
                scope.sound[id(node)] = node
            continue
        kind = type(node)
        if kind is MonElmt:
            if not _is_spelled_with(scope.letters, node, scope.shape):
                _check_word(context, node, scope.shape, place, scope.letters)
            continue
        if id(node) in scope.sound:
            continue
        if kind in _REMEMBERED:
            pending.append((node, scope, place, findings.total))
        if kind is Weight:
            _check_weight(context, node, scope, place, pending)
        elif kind is Sum or kind is Product:
            for index in reversed(range(len(node.operands))):
                pending.append((node.operands[index], scope, (place, "operands", index), None))
        elif kind is Label or kind is TypedRegExp:
            pending.append((node.expression, scope, (place, "expression", 0), None))
        elif kind is Star or kind is LeftExtMul or kind is RightExtMul:
            pending.append((node.operand, scope, (place, "operand", 0), None))
            if kind is not Star and id(node.weight) not in scope.sound:
                pending.append((node.weight, scope, (place, "weight", 0), None))


def _check_weight(
    context: Context, weight: Weight, scope: Scope, place: Place, pending: _Pending
) -> None:
    semiring = scope.weights
    if semiring is None or weight.value is BROKEN or weight.expression is BROKEN:
        return
    if not isinstance(semiring, NumericalSemiring):
        if weight.expression is not None and weight.value is None:
            pending.append((weight.expression, semiring, (place, "expression", 0), None))
        else:
            message = "in a series semiring, <weight> holds an expression and has no `value`"
            context.findings.add(WEIGHT_KIND, place, message, attribute="value")
    elif weight.value is None or weight.expression is not None:
        message = "in a numerical semiring, <weight> has a `value` and no child"
        context.findings.add(WEIGHT_KIND, place, message)
    else:
        try:
            parse_weight(semiring, weight.value)
        except Unfit as unfit:
            subject = f"in {semiring}, the weight {quote(weight.value)}"
            report_unfit(context.findings, INVALID_WEIGHT, unfit, subject, place, "value")
        else:
            portability.check_weight(context, weight.value, semiring, place)


def _is_spelled_with(known: KnownLetters, word: Any, shape: KnownMonoid) -> bool:
    """Whether a word has the right shape, and only letters that have passed before."""
    if not isinstance(shape, ProductMonoid):
        return id(shape) in known and all(map(known[id(shape)].get, map(id, word.items)))
    if len(word.items) != len(shape.factors):
        return False
    for item, factor in zip(word.items, shape.factors):  # noqa: B905
        if type(item) is not One and not (
            type(item) is MonElmt and _is_spelled_with(known, item, factor)
        ):
            return False
    return True


def _check_word(
    context: Context, word: MonElmt, shape: KnownMonoid, place: Place, known: KnownLetters
) -> None:
    findings = context.findings
    if shape is None or not is_given(word.items):
        return
    if isinstance(shape, Tape):
        letters = known.setdefault(id(shape), {})
        if len(letters) > _MOST_SOUND:
            letters.clear()
        for index, item in enumerate(word.items):
            if type(item) is not MonGen:
                if item is not BROKEN:
                    message = "the monoid here is free, so <monElmt> holds only <monGen>"
                    findings.add(WORD_KIND, (place, "items", index), message)
                    return
            elif id(item) not in letters:
                before = findings.total
                check_letter(context, item, shape, (place, "items", index))
                if findings.total == before:
                    letters[id(item)] = item
    elif isinstance(shape, UnitMonoid):
        findings.add(WORD_OVER_UNIT, place, "the unit monoid has no words", hint="use <one/>")
    elif any(type(item) is MonGen for item in word.items):
        message = (
            "the monoid here is a product, so <monElmt> holds <monElmt> or <one/> for each tape"
        )
        findings.add(WORD_KIND, place, message)
    elif check_count(
        context,
        place,
        f"prodDim is {len(shape.factors)}",
        len(shape.factors),
        word.items,
        "component",
    ):
        for index, (item, factor) in enumerate(zip(word.items, shape.factors, strict=True)):
            if type(item) is MonElmt:
                _check_word(context, item, factor, (place, "items", index), known)
