"""Every rule, under the headings of the manual. Each is declared beside its check."""

from fsmxml._core.base.findings import Rule
from fsmxml._core.base.quoting import quote
from fsmxml._core.base.suggestions import closest
from fsmxml._core.binding import schema_rules
from fsmxml._core.io import many_files, merge_conflicts, reading, source
from fsmxml._core.io.xml import parser, prolog
from fsmxml._core.rules import (
    dimensions,
    generators,
    geometry,
    labels,
    pivots,
    portability,
    states,
    unit_monoid,
    unsupported,
    value_types,
)
from fsmxml._toolkit import compatibility
from fsmxml._toolkit.formats.old_xml import label_rules
from fsmxml._toolkit.formats.shared import importing
from fsmxml.diagnostics import Severity
from fsmxml.errors import UsageError

SECTIONS: dict[str, tuple[Rule, ...]] = {
    "The file": (
        parser.NOT_WELL_FORMED,
        merge_conflicts.MERGE_CONFLICT,
        reading.NOT_FSMXML,
        source.ENCODING,
        prolog.ENTITY_DECLARATION,
        prolog.UNKNOWN_NAMESPACE,
        source.TOO_LARGE,
        source.DAMAGED_ARCHIVE,
        many_files.UNREADABLE,
    ),
    "Elements and attributes": (
        schema_rules.UNKNOWN_ELEMENT,
        schema_rules.UNKNOWN_ATTRIBUTE,
        schema_rules.STRAY_TEXT,
        schema_rules.MISSING_ELEMENT,
        schema_rules.EXTRA_ELEMENT,
        schema_rules.ELEMENT_ORDER,
        schema_rules.MISSING_ATTRIBUTE,
        schema_rules.REPEATED_ATTRIBUTE,
        schema_rules.INVALID_VALUE,
        schema_rules.WRONG_TYPE,
        schema_rules.NUMBER_TOO_LARGE,
        schema_rules.TOO_DEEP,
        schema_rules.DEVIANT_SPELLING,
        schema_rules.LATE_ELEMENT,
    ),
    "Value types": (
        pivots.PIVOT_REQUIRES,
        pivots.PIVOT_FORBIDS,
        value_types.OPERATIONS_SET,
        unit_monoid.MISPLACED_UNIT,
        value_types.WRITING_DATA_COUNT,
        unsupported.UNDEFINED_TOKEN,
        dimensions.DIMENSION_TOO_SMALL,
        dimensions.DIMENSION_MISMATCH,
        generators.EMPTY_ALPHABET,
        generators.DUPLICATE_GENERATOR,
        generators.GENERATOR_SORT,
        generators.GENERATOR_KIND,
        generators.UNKNOWN_LETTER,
        generators.UNLISTED_ALPHABET,
        generators.NOT_A_LETTER,
    ),
    "Expressions": (
        labels.INVALID_WEIGHT,
        labels.WEIGHT_KIND,
        labels.WORD_KIND,
        unit_monoid.WORD_OVER_UNIT,
    ),
    "Automata": (
        states.DUPLICATE_STATE,
        states.UNKNOWN_STATE,
        states.REPEATED_ARROW,
        geometry.LOOP_ENDS,
    ),
    "Other tools": (
        portability.EXTENSION,
        portability.WEIGHT_SPELLING,
        portability.STRICTER_IN_2008,
        portability.MISSPELT_GEOMETRY,
        compatibility.TOOL_REFUSES,
        compatibility.TOOL_MISREADS,
        compatibility.TOOL_UNPROVEN,
    ),
    "The 0.3 and 0.4 formats": (
        label_rules.LABEL_SYNTAX,
        label_rules.MISPLACED_LABEL,
        label_rules.AMBIGUOUS_LABEL,
        label_rules.IDENTITY_IS_LETTER,
    ),
    "Other formats": (
        importing.FORMAT_SYNTAX,
        importing.UNSUPPORTED,
        importing.EXPANSION_TOO_LARGE,
    ),
}

RULES = {rule.code: rule for rules in SECTIONS.values() for rule in rules}


def rule_named(code: str) -> Rule:
    """The rule with this code. Raises UsageError."""
    if code not in RULES:
        suggestion = closest(code, RULES)
        hint = f"did you mean {suggestion}?" if suggestion else "`fsmxml explain` lists the codes"
        raise UsageError(f"no rule has the code {quote(code)}; {hint}")
    return RULES[code]


def ends_reading(rule: Rule) -> bool:
    """Whether a fault of this kind can leave the rest of a file unchecked."""
    is_error_of_whole_file = rule in SECTIONS["The file"] and rule.severity is Severity.ERROR
    return is_error_of_whole_file or rule is schema_rules.TOO_DEEP
