"""``fsmxml explain``."""

import textwrap

import click

from fsmxml.repair.remedies import FIXABLE
from fsmxml.validation.catalog import SECTIONS, rule_named


@click.command("explain")
@click.argument("code", required=False)
def command(code: str | None) -> None:
    """Explain the rule with this code, or list the codes."""
    if code is None:
        for title, rules in SECTIONS.items():
            print(f"{title}:", *(f"  {rule.code} ({rule.severity})" for rule in rules), sep="\n")
        return
    rule = rule_named(code)
    print(f"{rule.code} ({rule.severity})\n\n{textwrap.fill(rule.explanation, 79)}")
    if rule.code in FIXABLE:
        print("\n`fsmxml validate --fix` mends this where it can tell what was meant.")
    if example := rule.example():
        print(f"\n{textwrap.indent(example, '    ')}")
