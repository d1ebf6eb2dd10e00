"""What is valid here, and yet more or less than other readers expect."""

from fsmxml._base.findings import BROKEN, Place, Rule
from fsmxml._base.quoting import quote
from fsmxml.algebra.numbers import is_finite
from fsmxml.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml.diagnostics import Severity
from fsmxml.model import NumberSet, Operations, Semiring, Sort
from fsmxml.rules.context import Context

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
    "Here each has its plain meaning. `fsmxml format` mends it.",
    given='<semiring type="numerical" set="Q" operations="classical"/>',
    wrong='<leftExtMul><weight value="0.5"/><one/></leftExtMul>',
    right='<leftExtMul><weight value="1/2"/><one/></leftExtMul>',
    listed=1,
)
STRICTER_IN_2008 = Rule(
    "stricter-in-2008",
    Severity.WARNING,
    "The 2008 reference asks for more than Vaucanson does: a `label` on `initial` and `final`, "
    "`transitionType` and `finalMod` in their `geometricData`, no editor's data there, and both "
    "symbols in a semiring's `writingData`. A missing label means one.",
    given="<fsxml/>",
    wrong='<initial state="p"/>',
    right='<initial state="p"><label><one/></label></initial>',
    listed=1,
)


def require_in_2008(context: Context, value: object, place: Place, what: str) -> None:
    """Warn if something that the 2008 reference requires is absent from a file in its spelling."""
    if context.in_2008 and value is None:
        context.findings.add(STRICTER_IN_2008, place, f"the 2008 reference requires {what}")


def forbid_in_2008(context: Context, value: object, place: Place, what: str) -> None:
    """Warn if a file in the 2008 spelling has something that its reference does not."""
    if context.in_2008 and value:
        context.findings.add(STRICTER_IN_2008, place, f"the 2008 reference has no {what}")


def check_semiring(context: Context, semiring: Semiring, place: Place) -> None:
    if semiring.operations is Operations.LOG:
        message = "other tools do not read the operations log"
        context.findings.add(EXTENSION, place, message, attribute="operations")
    if semiring.set is NumberSet.C and not context.in_2008:
        context.findings.add(EXTENSION, place, "Vaucanson does not read the set C", attribute="set")
    if (data := semiring.writing_data) is not None and data is not BROKEN:
        at = place, "writing_data", 0
        require_in_2008(context, data.identity_sym, at, "`identitySymbol` here")
        require_in_2008(context, data.zero_sym, at, "`zeroSymbol` here")


def check_sorts(context: Context, sorts: tuple[Sort, ...], place: Place) -> None:
    if Sort.SYMBOLS in sorts:
        message = "other tools do not read the sort symbols"
        context.findings.add(EXTENSION, place, message, attribute="genSort")


def better_spelling(text: str, semiring: NumericalSemiring) -> str | None:
    """The text of a valid weight as Vaucanson needs it, if it would misread this one."""
    misread = {NumberSet.Q: ".eE", NumberSet.R: "/"}.get(semiring.set, "")
    if text.lstrip("-").startswith(("+", ".")) or any(sign in text for sign in misread):
        weight = parse_weight(semiring, text)
        if is_finite(weight) and semiring.set is not NumberSet.C:
            plain = text.removeprefix("+").replace(".", "0.", text.lstrip("+-").startswith("."))
            return semiring.format(weight) if any(sign in text for sign in misread) else plain
    return None


def check_weight(context: Context, text: str, semiring: NumericalSemiring, place: Place) -> None:
    if context.in_2008:
        return
    if text.endswith(("oo", "inf")):
        message = "Vaucanson does not read an infinite weight"
        context.findings.add(EXTENSION, place, message, attribute="value")
    elif better := better_spelling(text, semiring):
        message = f"Vaucanson misreads the weight {quote(text)} in {semiring.set}"
        hint = f"write {quote(better)}"
        context.findings.add(WEIGHT_SPELLING, place, message, attribute="value", hint=hint)
