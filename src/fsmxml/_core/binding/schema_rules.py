"""The rules for faults against the schema itself. The package ``rules`` has all further ones."""

from fsmxml._core.base import limits
from fsmxml._core.base.findings import Findings, Place, Rule
from fsmxml._core.base.lexical import InvalidValue, NumberTooLarge
from fsmxml.diagnostics import Severity

_VALID_TRANSITION = '<transition source="p" target="q"><label><one/></label></transition>'

UNKNOWN_ELEMENT = Rule(
    "unknown-element",
    Severity.ERROR,
    "An element stands where the format has no such element. Names are case-sensitive. An "
    "editor's own elements belong inside `geometricData` or `drawingData`.",
    wrong='<transition source="p" target="q"><lable><one/></lable></transition>',
    right=_VALID_TRANSITION,
)
UNKNOWN_ATTRIBUTE = Rule(
    "unknown-attribute",
    Severity.ERROR,
    "An element has an attribute that the format does not give it. An editor's own attributes "
    "belong on `geometricData` or `drawingData`.",
    wrong='<state id="r" colour="red"/>',
    right='<state id="r"><drawingData colour="red"/></state>',
)
STRAY_TEXT = Rule(
    "stray-text",
    Severity.ERROR,
    "Text stands between elements. All of the format's data is in elements and attributes.",
    wrong='<state id="r">start</state>',
    right='<state id="r" name="start"/>',
)
MISSING_ELEMENT = Rule(
    "missing-element",
    Severity.ERROR,
    "An element lacks a child that it needs.",
    wrong='<transition source="p" target="q"/>',
    right=_VALID_TRANSITION,
)
EXTRA_ELEMENT = Rule(
    "extra-element",
    Severity.ERROR,
    "An element has more children of one kind than it may. `sum` and `product` take exactly two "
    "operands: nest them for more.",
    wrong="<sum><one/><one/><one/></sum>",
    right="<sum><sum><one/><one/></sum><one/></sum>",
)
ELEMENT_ORDER = Rule(
    "element-order",
    Severity.ERROR,
    "Children stand in the wrong order. The weight comes first in `rightExtMul` too.",
    wrong='<rightExtMul><one/><weight value="2"/></rightExtMul>',
    right='<rightExtMul><weight value="2"/><one/></rightExtMul>',
)
MISSING_ATTRIBUTE = Rule(
    "missing-attribute",
    Severity.ERROR,
    "An element lacks an attribute that it needs.",
    wrong="<initial/>",
    right='<initial state="p"/>',
)
REPEATED_ATTRIBUTE = Rule(
    "repeated-attribute",
    Severity.ERROR,
    "One attribute is given twice, under two of its spellings.",
    wrong='<transition source="p" src="q" target="q"><label><one/></label></transition>',
    right=_VALID_TRANSITION,
)
INVALID_VALUE = Rule(
    "invalid-value",
    Severity.ERROR,
    "An attribute's value is not one of its tokens, is not a number of its kind and range, or "
    "holds a character that XML cannot carry. Tokens are case-sensitive.",
    wrong='<semiring type="numerical" set="z" operations="classical"/>',
    right='<semiring type="numerical" set="Z" operations="classical"/>',
)
WRONG_TYPE = Rule(
    "wrong-type",
    Severity.ERROR,
    "A field of an object in memory holds a value of the wrong Python type: an `int` for an id, "
    "a `str` for an enum member, a list inside an expression, where tuples belong.",
)
NUMBER_TOO_LARGE = Rule(
    "number-too-large",
    Severity.ERROR,
    f"A number has more than {limits.MAX_DIGITS:,} digits, or an exponent past that, or is a "
    "real outside the range of double precision.",
    wrong='<state id="r"><geometricData x="1e999" y="0"/></state>',
    right='<state id="r"><geometricData x="1e9" y="0"/></state>',
)
TOO_DEEP = Rule(
    "too-deep",
    Severity.ERROR,
    f"Elements nest more than {limits.MAX_DEPTH:,} deep, or more than "
    f"{limits.MAX_STRUCTURE_DEPTH} deep outside an expression. A long sum or product fits once "
    "it is written as a balanced tree.",
)
DEVIANT_SPELLING = Rule(
    "deviant-spelling",
    Severity.WARNING,
    "A name is spelled as some tool wrote it, or as the other dialect or an earlier schema has it. "
    "It is understood here, and may not be elsewhere. `fsmxml validate --fix` mends it.",
    wrong='<transition src="p" target="q"><label><one/></label></transition>',
    right=_VALID_TRANSITION,
    listed=1,
)
LATE_ELEMENT = Rule(
    "late-element",
    Severity.WARNING,
    "`geometricData` or `drawingData` stands after its place, as the editor VGI writes it. "
    "`fsmxml validate --fix` mends it.",
    wrong='<final state="p"><label><one/></label><drawingData/></final>',
    right='<final state="p"><drawingData/><label><one/></label></final>',
    listed=1,
)


def report_invalid_value(
    findings: Findings,
    rule: Rule,
    error: InvalidValue,
    subject: str,
    place: Place,
    attribute: str | None,
) -> None:
    """Report the error under the given rule. A number that is too large has a rule of its own."""
    if isinstance(error, NumberTooLarge):
        rule = NUMBER_TOO_LARGE
    findings.add(rule, place, f"{subject} {error.reason}", attribute=attribute, hint=error.hint)


def report_too_deep(findings: Findings, limit: int, place: Place) -> None:
    message, hint = describe_too_deep(limit)
    findings.add(TOO_DEEP, place, message, hint=hint)


def describe_too_deep(limit: int) -> tuple[str, str | None]:
    """The message and the hint for nesting past a limit."""
    if limit == limits.MAX_DEPTH:
        hint = "write a long sum or product as a balanced tree"
        return f"elements nest more than {limit:,} deep", hint
    return f"elements nest more than {limit} deep outside an expression", None
