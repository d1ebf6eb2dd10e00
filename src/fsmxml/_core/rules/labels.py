"""Labels and standalone expressions, held against their value type."""

from typing import Any, NamedTuple, TypeAlias, assert_never

from fsmxml._core.algebra.monoids import ProductMonoid, Tape, UnitMonoid
from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.base import limits
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.schema_rules import report_invalid_value
from fsmxml._core.rules import portability
from fsmxml._core.rules.context import Context, KnownMonoid, LabelType, PartlyKnownProduct
from fsmxml._core.rules.dimensions import check_count
from fsmxml._core.rules.generators import GENERATOR_KIND, check_letter
from fsmxml._core.rules.pivots import is_given
from fsmxml._generated.tags import TAGS
from fsmxml.diagnostics import Severity
from fsmxml.model import (
    LeftExtMul,
    MonElmt,
    MonGen,
    One,
    Weight,
)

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


class _Below(NamedTuple):
    """A field that holds nodes."""

    field: str
    repeats: bool


# Only words and weights have rules. Every other node, even a new operator, is just walked.
_BELOW = {
    cls: tuple(_Below(slot.field, slot.max_occurs != 1) for slot in reversed(tag.slots))
    for cls, tag in TAGS.items()
    if tag.frozen
}
_Product: TypeAlias = ProductMonoid | PartlyKnownProduct
_SHARED_FROM = 32  # nodes. A larger tree may share its parts so often that it must be remembered.

# A node, its scope and its place; and once it is done, how many findings there were before it.
_Pending: TypeAlias = list[tuple[Any, LabelType, Place, int | None]]


def check_expression(context: Context, root: object, scope: LabelType, place: Place) -> None:
    """Check a label, an expression or a weight. Each shared node that passes is checked once."""
    # Most labels are a word with at most a plain number before it, and need no walk.
    if type(root) is LeftExtMul and type(weight := root.weight) is Weight:
        text = weight.value
        if weight.expression is None and type(text) is str and scope.is_plain_weight(text):
            root, place = root.operand, (place, "operand", 0)
    if type(root) is MonElmt:
        return _check_word(context, root, scope.monoid, place, scope)
    findings = context.findings
    # A faulty node that is shared at every level would otherwise be reported without end.
    enough = findings.total + limits.MAX_FINDINGS_PER_CODE
    pending: _Pending = [(root, scope, place, None)]
    visited = 0
    while pending and findings.total < enough:
        node, scope, place, before = pending.pop()
        kind = type(node)
        if kind is MonElmt:
            _check_word(context, node, scope.monoid, place, scope)
        elif kind is Weight:
            if node.expression is not None or node.value not in scope.passed_weights:
                _check_weight(context, node, scope, place, pending)
        elif before is not None:
            if findings.total == before:
                scope.passed_nodes.keep(id(node), None, holding=node)
        else:
            visited += 1
            if visited > _SHARED_FROM:
                if id(node) in scope.passed_nodes:
                    continue
                pending.append((node, scope, place, findings.total))
            for field, repeats in _BELOW.get(kind, ()):
                below = getattr(node, field)
                if not repeats:
                    pending.append((below, scope, (place, field, 0), None))
                    continue
                for index in reversed(range(len(below))):
                    pending.append((below[index], scope, (place, field, index), None))


def _check_weight(
    context: Context, weight: Weight, scope: LabelType, place: Place, pending: _Pending
) -> None:
    semiring, text, series = scope.weights, weight.value, weight.expression
    if text is BROKEN or series is BROKEN:
        return
    if series is None and text is not None and not isinstance(semiring, LabelType):
        if semiring is not None:
            _check_number(context, text, semiring, scope, place)
    elif series is not None and text is None and not isinstance(semiring, NumericalSemiring):
        pending.append((series, semiring or LabelType(None, None), (place, "expression", 0), None))
    else:
        _report_weight_kind(context, weight, semiring, place)


def _check_number(
    context: Context, text: str, semiring: NumericalSemiring, scope: LabelType, place: Place
) -> None:
    before = context.findings.total
    try:
        parse_weight(semiring, text)
    except InvalidValue as unfit:
        subject = f"in {semiring}, the weight {quote(text)}"
        report_invalid_value(context.findings, INVALID_WEIGHT, unfit, subject, place, "value")
        return
    portability.check_weight(context, text, semiring, place)
    if context.findings.total == before:
        scope.passed_weights.keep(text, None)


def _report_weight_kind(
    context: Context, weight: Weight, semiring: NumericalSemiring | LabelType | None, place: Place
) -> None:
    number, series = 'a number, as in <weight value="2"/>', "an expression inside <weight>"
    attribute = None
    if isinstance(semiring, LabelType) and weight.value is not None:
        message, attribute = "<weight> has a `value`, but the weights here are series", "value"
    elif isinstance(semiring, NumericalSemiring) and weight.expression is not None:
        message = "<weight> holds an expression, but the weights here are numbers"
    elif weight.value is None:
        message = "<weight> is empty"
    else:
        message = "<weight> has both a `value` and an expression"
    wanted = series if isinstance(semiring, LabelType) else number
    hint = f"write only {wanted}" if semiring else f"write either {number}, or {series}"
    context.findings.add(WEIGHT_KIND, place, message, attribute=attribute, hint=hint)


def _check_word(
    context: Context, word: MonElmt, monoid: KnownMonoid, place: Place, scope: LabelType
) -> None:
    if isinstance(monoid, Tape):
        passed = scope.passed_letters.get(id(monoid), ())
        for item in word.items:
            if (
                type(item) is not MonGen
                or (id(item) if item.components else item.value) not in passed
            ):
                return _check_letters(context, word, monoid, place, scope.letters_on(monoid))
    elif isinstance(monoid, _Product):
        _check_components(context, word, monoid.factors, place, scope)
    elif isinstance(monoid, UnitMonoid):
        if is_given(word.items):
            hint = f"write <{context.names.element('one')}/>"
            context.findings.add(WORD_OVER_UNIT, place, "the unit monoid has no words", hint=hint)
    elif monoid is None:
        _check_without_monoid(context, word, place)
    else:
        assert_never(monoid)


def _check_letters(
    context: Context, word: MonElmt, tape: Tape, place: Place, passed: BoundedCache[object, None]
) -> None:
    findings = context.findings
    for index, item in enumerate(word.items):
        at = place, "items", index
        if type(item) is MonGen:
            key = id(item) if item.components else item.value
            if key not in passed:
                before = findings.total
                check_letter(context, item, tape, at)
                if findings.total == before:
                    passed.keep(key, None, holding=item)
        elif item is not BROKEN:
            found = "one" if type(item) is One else "monElmt"
            message = f"<{found}> stands in a word, but this monoid is free and has no tapes"
            findings.add(WORD_KIND, at, message, hint="write one <monGen> for each letter")
            return


def _check_components(
    context: Context,
    word: MonElmt,
    factors: tuple[KnownMonoid, ...],
    place: Place,
    scope: LabelType,
) -> None:
    items, size = word.items, len(factors)
    kinds = [type(item) for item in items]
    if MonGen in kinds:
        message = f"<monElmt> holds a letter directly, but the monoid is a product of {size}"
        hint = "write a <monElmt> for each tape, or <one/> where a tape is empty"
        context.findings.add(WORD_KIND, place, message, hint=hint)
    elif len(items) != size or type(BROKEN) in kinds:
        hint = "write a word for each tape, and <one/> where a tape is empty"
        check_count(context, place, f"prodDim is {size}", size, items, "component", hint)
    else:
        for index, item in enumerate(items):
            if type(item) is MonElmt:
                _check_word(context, item, factors[index], (place, "items", index), scope)


def _check_without_monoid(context: Context, word: MonElmt, place: Place) -> None:
    """Report what no monoid would allow. Words inside words are as deep as the input, so loop."""
    pending, seen = [(word, place)], set()
    while pending:
        word, place = pending.pop()
        letters = [type(item) is MonGen for item in word.items if item is not BROKEN]
        if any(letters) and not all(letters):
            message = "<monElmt> holds both letters and the words of tapes"
            hint = "write only <monGen> in a free monoid, and only <monElmt> or <one/> in a product"
            context.findings.add(WORD_KIND, place, message, hint=hint)
            continue
        for index, item in enumerate(word.items):
            if type(item) is MonGen:
                check_lone_generator(context, item, (place, "items", index))
            elif type(item) is MonElmt and id(item) not in seen:
                seen.add(id(item))
                pending.append((item, (place, "items", index)))


def check_lone_generator(context: Context, generator: MonGen, place: Place) -> None:
    """Check a generator whose monoid is not known."""
    if (generator.value is None) == (not generator.components):
        has = "neither a `value` nor" if generator.value is None else "both a `value` and"
        hint = 'write a letter as <monGen value="a"/>, and a tuple with <monCompGen> alone'
        context.findings.add(GENERATOR_KIND, place, f"<monGen> has {has} components", hint=hint)
