"""Each rule's own examples: the wrong one draws that rule alone, and the right one nothing."""

import re

import pytest

from fsmxml._toolkit.rule_catalog import RULES, SECTIONS
from tests.support import ROOT
from tests.support.files import STATES, arc, automaton, codes, in_2008

_EXPRESSIONS = "sum", "monElmt", "leftExtMul", "rightExtMul"
WITH_EXAMPLES = [
    rule for title, rules in SECTIONS.items() for rule in rules if rule.wrong and "0.4" not in title
]


def file_around(*fragments):
    """A file with the states p and q, weights in Z and the letters a and b."""
    parts = {}
    for fragment in filter(None, fragments):
        name = re.match(r"<([\w?!<]+)", fragment)[1]
        if name in ("semiring", "monoid"):
            parts[name] = fragment
        elif name == "writingData":
            parts["semiring"] = (
                fragment + '<semiring type="numerical" set="Z" operations="classical"/>'
            )
        elif name == "state":
            parts["states"] = parts.get("states", STATES) + fragment
        elif name in ("transition", "initial", "final", *_EXPRESSIONS):
            parts["arrows"] = arc(fragment) if name in _EXPRESSIONS else fragment
        elif name != "fsxml":
            return fragment
    text = automaton(**parts)
    return in_2008(text) if "<fsxml/>" in fragments else text


@pytest.mark.parametrize("rule", WITH_EXAMPLES, ids=lambda rule: rule.code)
def test_the_wrong_example_breaks_its_rule_and_no_other(rule):
    assert codes(file_around(rule.given, rule.wrong)) == [rule.code]


@pytest.mark.parametrize("rule", WITH_EXAMPLES, ids=lambda rule: rule.code)
def test_the_right_example_is_clean(rule):
    assert codes(file_around(rule.given, rule.right)) == []


def test_no_two_rules_share_a_code():
    assert len(RULES) == len({rule for rules in SECTIONS.values() for rule in rules})


def test_the_table_lists_every_rule_that_is_declared_once():
    sources = (path.read_text(encoding="utf-8") for path in (ROOT / "src").rglob("*.py"))
    declared = [code for text in sources for code in re.findall(r'\bRule\(\s*"([^"]+)"', text)]
    assert sorted(declared) == sorted(rule.code for rules in SECTIONS.values() for rule in rules)
    assert len(declared) == len(RULES)
