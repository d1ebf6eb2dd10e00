"""The unit monoid, which stands for "no monoid" (section 3.1 of the 2008 reference).

An automaton over it is a weighted graph. It cannot be the monoid of a series semiring (2.2), a
factor of a product (3.3) or the monoid of a ``regExp`` (5), and it has no words.
"""

from fsmxml._core.base.findings import Place, Rule
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.pivots import is_given
from fsmxml.diagnostics import Severity
from fsmxml.model import MonElmt

_BOOLEAN = '<semiring type="numerical" set="B" operations="classical"/>'

MISPLACED_UNIT = Rule(
    "misplaced-unit",
    Severity.ERROR,
    "The unit monoid is only for an automaton that is a weighted graph. It cannot be the monoid "
    "of a series semiring or of a `regExp`, nor a factor of a product.",
    wrong=f'<semiring type="series">\n  {_BOOLEAN}\n  <monoid type="unit"/>\n</semiring>',
    right=_BOOLEAN,
)
WORD_OVER_UNIT = Rule(
    "word-over-unit",
    Severity.ERROR,
    "The unit monoid has no words. Its labels are made of `one`, `zero` and weights.",
    given='<monoid type="unit"/>',
    wrong='<monElmt><monGen value="a"/></monElmt>',
    right='<leftExtMul><weight value="2"/><one/></leftExtMul>',
)


# These are the places that cannot have the unit monoid, in the words of the message.
IN_SERIES_SEMIRING = "a series semiring"
IN_PRODUCT = "a product"
IN_REGEXP = "a <regExp>"


def report_misplaced_unit(context: Context, container: str, place: Place) -> None:
    message = f"{container} cannot have the unit monoid"
    hint = 'write a monoid with type="free"'
    context.findings.add(MISPLACED_UNIT, place, message, attribute="type", hint=hint)


def check_word_over_unit(context: Context, word: MonElmt, place: Place) -> None:
    if is_given(word.items):
        hint = f"write <{context.names.element('one')}/>"
        context.findings.add(WORD_OVER_UNIT, place, "the unit monoid has no words", hint=hint)
