"""``fsmxml explain``."""

import textwrap

import click

from fsmxml._core.base.findings import Rule
from fsmxml._core.base.quoting import quote
from fsmxml._core.base.suggestions import closest
from fsmxml._toolkit.repair.proposals import FIXABLE_CODES
from fsmxml._toolkit.rule_catalog import RULES, SECTIONS
from fsmxml.cli import completion, glossary
from fsmxml.errors import UsageError


@click.command("explain")
@click.argument(
    "code", metavar="[CODE|TAG]", required=False, shell_complete=completion.codes_and_tags
)
def command(code: str | None) -> None:
    """Explain a rule, an element or an attribute, or list them.

    A CODE is a rule's name in a report, such as unknown-state. A TAG is the name of an element or
    an attribute of FSM XML, such as monElmt or readingDir.
    """
    if code is None:
        _list_rules_and_elements()
        return
    name = code.strip("</>")
    if code in RULES:
        _explain_rule(RULES[code])
    elif entries := glossary.entries_for(name):
        print(*entries, sep="\n\n\n")
    else:
        suggestion = closest(name, [*RULES, *glossary.all_names()])
        if suggestion:
            hint = f"did you mean {suggestion}?"
        else:
            hint = "`fsmxml explain` lists the rules and elements"
        raise UsageError(f"no rule, element or attribute is called {quote(code)}; {hint}")


def _list_rules_and_elements() -> None:
    for title, rules in SECTIONS.items():
        print(f"{title}:")
        for rule in rules:
            print(f"  {rule.code} ({rule.severity})")
    elements = ", ".join(glossary.element_names())
    print("Elements:")
    print(textwrap.indent(textwrap.fill(elements, 77), "  "))


def _explain_rule(rule: Rule) -> None:
    print(f"{rule.code} ({rule.severity})\n\n{textwrap.fill(rule.explanation, 79)}")
    if rule.code in FIXABLE_CODES:
        print("\n`fsmxml validate --fix` mends this where it can tell what was meant.")
    if example := rule.example():
        print(f"\n{textwrap.indent(example, '    ')}")
