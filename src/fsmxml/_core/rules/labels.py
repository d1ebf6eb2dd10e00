"""Words and weights, checked against their value type (sections 12 and 13 of the reference)."""

from typing import Any, NamedTuple, TypeAlias, assert_never

from fsmxml._core.algebra.monoids import ProductMonoid, Tape, UnitMonoid
from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.base import limits
from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.schema_rules import report_invalid_value
from fsmxml._core.rules import portability
from fsmxml._core.rules.context import Context, KnownMonoid, LabelType, PartlyKnownProduct
from fsmxml._core.rules.dimensions import check_tape_count
from fsmxml._core.rules.generators import check_letter, check_lone_generator
from fsmxml._core.rules.unit_monoid import check_word_over_unit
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


class _ChildField(NamedTuple):
    name: str
    is_repeated: bool


# Only words and weights have rules, so any other node is just walked, even a new operator. The
# fields are listed last to first, because the walk takes them from a stack.
_CHILD_FIELDS = {
    cls: tuple(_ChildField(slot.field, slot.max_occurs != 1) for slot in reversed(tag.slots))
    for cls, tag in TAGS.items()
    if tag.frozen
}
_Product: TypeAlias = ProductMonoid | PartlyKnownProduct

# A tree with more nodes than this may share its parts so often that it pays to remember which of
# them have passed.
_REMEMBER_AFTER = 32

# An entry is a node, its type, its place, and None. For a node that is to be remembered, a second
# entry lies below those of its children, and has the number of findings from before them.
_Stack: TypeAlias = list[tuple[Any, LabelType, Place, int | None]]


def check_expression(context: Context, root: object, label_type: LabelType, place: Place) -> None:
    """Check the body of a label, of a ``regExp`` or of a series weight."""
    # Most labels are a word with at most a plain number before it, and need no walk.
    if type(root) is LeftExtMul and type(weight := root.weight) is Weight:
        text = weight.value
        if weight.expression is None and type(text) is str and label_type.is_plain_weight(text):
            root, place = root.operand, (place, "operand", 0)
    if type(root) is MonElmt:
        _check_word(context, root, label_type.monoid, place, label_type)
    else:
        _walk(context, root, label_type, place)


def _walk(context: Context, root: object, label_type: LabelType, place: Place) -> None:
    """Check every word and weight of a tree, which may be deeper than Python recurses."""
    findings = context.findings
    # A faulty node that is shared at every level would otherwise be reported without end.
    most_findings = findings.total + limits.MAX_FINDINGS_PER_CODE
    stack: _Stack = [(root, label_type, place, None)]
    visited = 0
    while stack and findings.total < most_findings:
        node, label_type, place, findings_before = stack.pop()
        cls = type(node)
        if cls is MonElmt:
            _check_word(context, node, label_type.monoid, place, label_type)
        elif cls is Weight:
            if node.expression is not None or node.value not in label_type.passed_weights:
                _check_weight(context, node, label_type, place, stack)
        elif findings_before is not None:
            if findings.total == findings_before:
                label_type.passed_nodes.keep(id(node), None, holding=node)
        else:
            visited += 1
            if visited > _REMEMBER_AFTER:
                if id(node) in label_type.passed_nodes:
                    continue
                stack.append((node, label_type, place, findings.total))
            for field, is_repeated in _CHILD_FIELDS.get(cls, ()):
                content = getattr(node, field)
                if is_repeated:
                    for index in reversed(range(len(content))):
                        stack.append((content[index], label_type, (place, field, index), None))
                else:
                    stack.append((content, label_type, (place, field, 0), None))


def _check_weight(
    context: Context, weight: Weight, label_type: LabelType, place: Place, stack: _Stack
) -> None:
    """§13: a number has a ``value``, and a series has an expression, which joins the walk."""
    semiring, text, series = label_type.weights, weight.value, weight.expression
    if text is BROKEN or series is BROKEN:
        return
    if text is not None and series is None and not isinstance(semiring, LabelType):
        if semiring is not None:
            _check_number(context, text, semiring, label_type, place)
    elif series is not None and text is None and not isinstance(semiring, NumericalSemiring):
        series_type = semiring or LabelType(None, None)
        stack.append((series, series_type, (place, "expression", 0), None))
    else:
        _report_weight_kind(context, weight, semiring, place)


def _check_number(
    context: Context, text: str, semiring: NumericalSemiring, label_type: LabelType, place: Place
) -> None:
    findings_before = context.findings.total
    try:
        parse_weight(semiring, text)
    except InvalidValue as error:
        subject = f"in {semiring}, the weight {quote(text)}"
        report_invalid_value(context.findings, INVALID_WEIGHT, error, subject, place, "value")
        return
    portability.check_weight(context, text, semiring, place)
    if context.findings.total == findings_before:
        label_type.passed_weights.keep(text, None)


def _report_weight_kind(
    context: Context, weight: Weight, semiring: NumericalSemiring | LabelType | None, place: Place
) -> None:
    attribute = None
    if isinstance(semiring, LabelType) and weight.value is not None:
        message = "<weight> has a `value`, but the weights here are series"
        attribute = "value"
    elif isinstance(semiring, NumericalSemiring) and weight.expression is not None:
        message = "<weight> holds an expression, but the weights here are numbers"
    elif weight.value is None:
        message = "<weight> is empty"
    else:
        message = "<weight> has both a `value` and an expression"
    as_number = 'a number, as in <weight value="2"/>'
    as_series = "an expression inside <weight>"
    if semiring is None:
        hint = f"write either {as_number}, or {as_series}"
    elif isinstance(semiring, LabelType):
        hint = f"write only {as_series}"
    else:
        hint = f"write only {as_number}"
    context.findings.add(WEIGHT_KIND, place, message, attribute=attribute, hint=hint)


def _check_word(
    context: Context, word: MonElmt, monoid: KnownMonoid, place: Place, label_type: LabelType
) -> None:
    """§12: the form of a ``monElmt`` depends on the type of its monoid."""
    if isinstance(monoid, Tape):
        _check_free_word(context, word, monoid, place, label_type)
    elif isinstance(monoid, _Product):
        _check_product_word(context, word, monoid.factors, place, label_type)
    elif isinstance(monoid, UnitMonoid):
        check_word_over_unit(context, word, place)
    elif monoid is None:
        _check_word_without_monoid(context, word, place)
    else:
        assert_never(monoid)


def _check_free_word(
    context: Context, word: MonElmt, tape: Tape, place: Place, label_type: LabelType
) -> None:
    """§12.1: it holds letters of the alphabet."""
    findings = context.findings
    passed = label_type.passed_letters[id(tape)]
    for index, item in enumerate(word.items):
        if type(item) is MonGen:
            key = id(item) if item.components else item.value
            if key not in passed:
                findings_before = findings.total
                check_letter(context, item, tape, (place, "items", index))
                if findings.total == findings_before:
                    passed.keep(key, None, holding=item)
        elif item is not BROKEN:
            name = "one" if type(item) is One else "monElmt"
            message = f"<{name}> stands in a word, but this monoid is free and has no tapes"
            hint = "write one <monGen> for each letter"
            findings.add(WORD_KIND, (place, "items", index), message, hint=hint)
            return


def _check_product_word(
    context: Context,
    word: MonElmt,
    factors: tuple[KnownMonoid, ...],
    place: Place,
    label_type: LabelType,
) -> None:
    """§12.2: it holds a word or ``one`` for each factor."""
    if MonGen in map(type, word.items):
        message = (
            f"<monElmt> holds a letter directly, but the monoid is a product of {len(factors)}"
        )
        hint = "write a <monElmt> for each tape, or <one/> where a tape is empty"
        context.findings.add(WORD_KIND, place, message, hint=hint)
    elif check_tape_count(context, word, len(factors), place):
        for index, item in enumerate(word.items):
            if type(item) is MonElmt:
                _check_word(context, item, factors[index], (place, "items", index), label_type)


def _check_word_without_monoid(context: Context, word: MonElmt, place: Place) -> None:
    """Report what no monoid would allow. Words may nest as deeply as the input does."""
    stack = [(word, place)]
    seen = set()
    while stack:
        word, place = stack.pop()
        are_letters = [type(item) is MonGen for item in word.items if item is not BROKEN]
        if any(are_letters) and not all(are_letters):
            message = "<monElmt> holds both letters and the words of tapes"
            hint = "write only <monGen> in a free monoid, and only <monElmt> or <one/> in a product"
            context.findings.add(WORD_KIND, place, message, hint=hint)
            continue
        for index, item in enumerate(word.items):
            if type(item) is MonGen:
                check_lone_generator(context, item, (place, "items", index))
            elif type(item) is MonElmt and id(item) not in seen:
                seen.add(id(item))
                stack.append((item, (place, "items", index)))
