"""``python docs/rules_page.py [--check]``: writes rules.md from the table of rules.

It imports the package, so it is a step of its own, after the binding has been generated.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from fsmxml.validation.catalog import SECTIONS

_PAGE = Path(__file__).with_name("rules.md")
_HEAD = """\
<!-- Written by `make generate` from the rules in src/fsmxml. Do not edit. -->
# Rules

Every diagnostic has one of these codes. A code keeps its meaning in later releases.
An *error* makes a file invalid, a *warning* does so only under `--strict`, and a *note* never does.
`fsmxml explain CODE` prints a rule's entry."""


def _paragraphs() -> Iterator[str]:
    yield _HEAD
    for title, rules in SECTIONS.items():
        yield f"## {title}"
        for rule in rules:
            yield f"### {rule.code}"
            yield f"*{rule.severity.value.capitalize()}.* {rule.explanation}"
            if rule.wrong:
                yield f"```xml\n{rule.example()}\n```"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if stale")
    check = parser.parse_args().check
    text = "\n\n".join(_paragraphs()) + "\n"
    if _PAGE.exists() and _PAGE.read_text(encoding="utf-8") == text:
        return
    if check:
        sys.exit("stale: docs/rules.md\nRun `make generate`.")
    _PAGE.write_text(text, encoding="utf-8", newline="\n")
    print("wrote docs/rules.md")


main()
