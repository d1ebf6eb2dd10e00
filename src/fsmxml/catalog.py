"""Every rule, under the headings of the manual."""

from types import ModuleType

from fsmxml.binding import faults as schema_faults
from fsmxml.diagnostics import Severity
from fsmxml.documents import faults as file_faults
from fsmxml.errors import UsageError
from fsmxml.findings import Rule
from fsmxml.formats import faults as format_faults
from fsmxml.formats.old_xml import faults as old_faults
from fsmxml.quoting import closest, quote
from fsmxml.rules import (
    automata,
    dimensions,
    expressions,
    generators,
    geometry,
    pivots,
    portability,
    value_types,
)


def _rules(*modules: ModuleType) -> list[Rule]:
    return [each for module in modules for each in vars(module).values() if isinstance(each, Rule)]


SECTIONS = {
    "The file": _rules(file_faults),
    "Elements and attributes": _rules(schema_faults),
    "Value types": _rules(pivots, value_types, dimensions, generators),
    "Expressions": _rules(expressions),
    "Automata": _rules(automata, geometry),
    "Other tools": _rules(portability),
    "The 0.3 and 0.4 formats": _rules(old_faults),
    "Other formats": _rules(format_faults),
}

RULES = {rule.code: rule for rules in SECTIONS.values() for rule in rules}


def rule_named(code: str) -> Rule:
    """The rule with this code. Raises UsageError."""
    if code not in RULES:
        near = closest(code, RULES)
        hint = f"did you mean {near}?" if near else "`fsmxml explain` lists the codes"
        raise UsageError(f"no rule has the code {quote(code)}; {hint}")
    return RULES[code]


def ends_reading(rule: Rule) -> bool:
    """Whether a fault of this kind can leave the rest of a file unchecked."""
    whole_file = rule in _rules(file_faults) and rule.severity is Severity.ERROR
    return whole_file or rule is schema_faults.TOO_DEEP
