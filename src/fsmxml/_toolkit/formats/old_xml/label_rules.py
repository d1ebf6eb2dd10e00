"""Faults that only a 0.3 or 0.4 file can have. All others have the codes of FSM XML."""

from fsmxml._core.base.findings import Rule
from fsmxml.diagnostics import Severity


def _example(labels: str = 'label="a"', monoid: str | None = None) -> str:
    """A small file whose transition and whose monoid have these attributes."""
    label_type = ""
    if monoid:
        label_type = (
            f'  <labelType>\n    <monoid {monoid}><generator value="a"/></monoid>\n  </labelType>\n'
        )
    return (
        f"<automaton>\n{label_type}  <content>\n"
        '    <states><state name="p"/></states>\n'
        f'    <transitions><transition src="p" dst="p" {labels}/></transitions>\n'
        "  </content>\n</automaton>"
    )


LABEL_SYNTAX = Rule(
    "label-syntax",
    Severity.ERROR,
    "The text of `label`, `in` or `out` is not an expression. It is made of words, `+`, `.`, `*`, "
    "brackets, and weights as in `(2 a)`. A backslash makes the next character a letter.",
    wrong=_example('label="a,b"'),
    right=_example('label="a+b"'),
)
MISPLACED_LABEL = Rule(
    "misplaced-label",
    Severity.ERROR,
    "An element has two labels for one tape, as `label` and `in` are, or as an attribute and an "
    "element. Or it has `out`, and the type has neither a product monoid nor series weights.",
    wrong=_example('in="a" out="b"'),
    right=_example(),
)
AMBIGUOUS_LABEL = Rule(
    "ambiguous-label",
    Severity.WARNING,
    "The text of a label can be read in two ways. `ab*` is `a.b*` here, and `(ab)*` to Vaucanson. "
    "In `0 1`, the 0 is a weight even where it is a letter. "
    'On `initial` and `final`, `in="1"` and `out="1"` are the empty word even where 1 is a '
    "letter, which is then written `\\1`.",
    wrong=_example('label="ab*"'),
    right=_example('label="a.b*"'),
)
IDENTITY_IS_LETTER = Rule(
    "identity-is-letter",
    Severity.ERROR,
    "`identitySymbol` names the empty word, so it is not a letter of the alphabet.",
    wrong=_example(monoid='identitySymbol="a"'),
    right=_example(monoid='identitySymbol="e"'),
)
