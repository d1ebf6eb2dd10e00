"""Which fixers serve which rule, and the remedy for each diagnostic of a report."""

from collections.abc import Iterator
from dataclasses import replace

from fsmxml._base.findings import Rule
from fsmxml.binding import schema_rules
from fsmxml.diagnostics import Diagnostic, Fix, Report
from fsmxml.formats.xml import old, parser, prolog
from fsmxml.formats.xml.slips.scanner import slips_in
from fsmxml.formats.xml.slips.slip import Remedy
from fsmxml.rules import dimensions, generators, pivots, portability, states
from fsmxml.rules import labels as label_rules
from fsmxml.sources.reading import NOT_FSMXML
from fsmxml.validation.fixes import label_fixers, monoid_fixers, spelling, state_fixers, structure
from fsmxml.validation.fixes.file_text import Text
from fsmxml.validation.fixes.site import Fixer, Site, Survey

_TEXTS = (label_fixers.value_text, label_fixers.word_text, label_fixers.label_text)

# The first fixer that answers has its way.
_FIXERS: dict[Rule, tuple[Fixer, ...]] = {
    NOT_FSMXML: (spelling.root_name, structure.missing_root),
    prolog.UNKNOWN_NAMESPACE: (spelling.namespace,),
    schema_rules.UNKNOWN_ELEMENT: (
        state_fixers.marked_state,
        spelling.element_name,
        structure.loose_weight,
        label_fixers.weight_beside_label,
        structure.missing_wrapper,
    ),
    schema_rules.UNKNOWN_ATTRIBUTE: (
        state_fixers.marked_state,
        label_fixers.label_attributes,
        label_fixers.attributes_of_label,
        label_fixers.word_text,
        spelling.attribute_name,
    ),
    schema_rules.STRAY_TEXT: (
        structure.lost_bracket,
        state_fixers.state_as_text,
        label_fixers.attributes_of_label,
        *_TEXTS,
    ),
    schema_rules.MISSING_ELEMENT: (
        label_fixers.label_attributes,
        label_fixers.attributes_of_label,
        *_TEXTS,
        structure.missing_label,
    ),
    schema_rules.MISSING_ATTRIBUTE: (
        label_fixers.value_text,
        state_fixers.state_as_text,
        state_fixers.name_for_id,
    ),
    schema_rules.EXTRA_ELEMENT: (structure.many_operands,),
    schema_rules.ELEMENT_ORDER: (structure.order,),
    schema_rules.LATE_ELEMENT: (structure.order,),
    schema_rules.REPEATED_ATTRIBUTE: (spelling.repeated_attribute,),
    schema_rules.INVALID_VALUE: (spelling.swapped_values, spelling.attribute_value),
    schema_rules.DEVIANT_SPELLING: (spelling.dialect_spelling,),
    pivots.PIVOT_REQUIRES: (monoid_fixers.implied_attribute, monoid_fixers.dimension),
    dimensions.DIMENSION_TOO_SMALL: (monoid_fixers.dimension,),
    dimensions.DIMENSION_MISMATCH: (monoid_fixers.dimension,),
    generators.DUPLICATE_GENERATOR: (monoid_fixers.repeated_generator,),
    generators.GENERATOR_SORT: (monoid_fixers.empty_generator, monoid_fixers.contradicted_sort),
    generators.GENERATOR_KIND: (label_fixers.value_text,),
    generators.UNKNOWN_LETTER: (monoid_fixers.unknown_letter,),
    label_rules.INVALID_WEIGHT: (spelling.weight_value,),
    label_rules.WEIGHT_KIND: (
        label_fixers.value_text,
        label_fixers.label_text,
        label_fixers.series_weight,
    ),
    label_rules.WORD_KIND: (monoid_fixers.word_shape,),
    states.UNKNOWN_STATE: (state_fixers.unknown_state,),
    portability.WEIGHT_SPELLING: (spelling.weight_spelling,),
    portability.MISSPELT_GEOMETRY: (spelling.geometry_name,),
}
_BY_CODE = {rule.code: fixers for rule, fixers in _FIXERS.items()}

FIXABLE = frozenset({parser.NOT_WELL_FORMED.code, *_BY_CODE})
"""The codes of the rules that have a fix for at least some of their faults."""


def remedies(report: Report, text: Text) -> Iterator[tuple[Diagnostic, Remedy | None]]:
    """Each diagnostic, with its fix attached if it has one, and the same fix as a remedy."""
    fixes: dict[Remedy, Fix] = {}  # one remedy may mend thousands of faults
    for diagnostic, found in zip(report.diagnostics, _remedies(report, text), strict=True):
        if found is not None and found not in fixes:
            fixes[found] = text.fix(found)
        yield replace(diagnostic, fix=fixes[found]) if found else diagnostic, found


def _remedies(report: Report, text: Text) -> list[Remedy | None]:
    codes = {each.code for each in report.diagnostics}
    indexes = [text.index(x.line or 1, x.column or 1) for x in report.diagnostics]
    is_ill_formed = parser.NOT_WELL_FORMED.code in codes
    # Reading stops at a wrong root, so nothing is known yet of the syntax after it.
    is_unread = NOT_FSMXML.code in codes
    slips: dict[int, list[Remedy | None]] = {}
    for slip in slips_in(text.characters) if is_ill_formed or is_unread else ():
        slips.setdefault(slip.start, []).append(slip.remedy)
    if is_ill_formed or slips:
        return [slips[index].pop(0) if slips.get(index) else None for index in indexes]
    if (report.dialect == old.DIALECT and not is_unread) or not codes & FIXABLE:
        return [None] * len(indexes)
    tree = Survey(text.characters, report.dialect == "2008")
    pairs = zip(report.diagnostics, indexes, strict=True)
    return [_remedy(tree, diagnostic.code, index) for diagnostic, index in pairs]


def _remedy(tree: Survey, code: str, index: int) -> Remedy | None:
    element = tree.element_at(index)
    if element is None:
        return None
    attribute = next((each for each in element.attributes if each.start == index), None)
    site = Site(tree, element, attribute)
    found = next(filter(None, (fixer(site) for fixer in _BY_CODE.get(code, ()))), None)
    if found and found.safe:
        tree.certain.update(found.splices)
    return found
