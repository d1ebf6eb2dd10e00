"""Which fixers serve which rule, and the remedy for each diagnostic of a report."""

import re
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from fsmxml._core.base.findings import Finding, Rule
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.binding import schema_rules
from fsmxml._core.io.lines import at_token
from fsmxml._core.io.reading import NOT_FSMXML
from fsmxml._core.io.source import Source
from fsmxml._core.io.xml import prolog
from fsmxml._core.io.xml.parser import NOT_WELL_FORMED
from fsmxml._core.rules import dimensions, generators, pivots, portability
from fsmxml._core.rules import labels as label_rules
from fsmxml._core.rules.states import UNKNOWN_STATE
from fsmxml._toolkit.formats import old_xml
from fsmxml._toolkit.formats.old_xml.vocabulary import ELEMENT_NAMES
from fsmxml._toolkit.repair.fixers import labels, monoids, spelling, states, structure
from fsmxml._toolkit.repair.fixers.tree import Fixer, Site, Tree
from fsmxml._toolkit.repair.syntax.splices import Remedy, Slip
from fsmxml._toolkit.repair.syntax.tokenizer import root_of, slips_in
from fsmxml._toolkit.repair.text import Text, text_of
from fsmxml.diagnostics import Diagnostic, Fix, Report

MOST_SEARCHED = 2 * 2**20  # bytes; a search for fixes holds the file, and validation does not

_GUESS = re.compile(r'did you mean [`"](.*)[`"]\?$')
_TEXTS = (labels.value_text, labels.word_text, labels.label_text)

# The first fixer that answers has its way.
_FIXERS: dict[Rule, tuple[Fixer, ...]] = {
    NOT_FSMXML: (spelling.root_name, structure.missing_root),
    prolog.UNKNOWN_NAMESPACE: (spelling.namespace,),
    schema_rules.UNKNOWN_ELEMENT: (
        states.marked_state,
        structure.misplaced_arrow,
        spelling.element_name,
        structure.loose_weight,
        labels.weight_beside_label,
        structure.missing_wrapper,
    ),
    schema_rules.UNKNOWN_ATTRIBUTE: (
        states.marked_state,
        labels.label_attributes,
        labels.attributes_of_label,
        labels.word_text,
        spelling.attribute_name,
    ),
    schema_rules.STRAY_TEXT: (
        structure.lost_bracket,
        states.state_as_text,
        labels.attributes_of_label,
        *_TEXTS,
    ),
    schema_rules.MISSING_ELEMENT: (
        labels.label_attributes,
        labels.attributes_of_label,
        *_TEXTS,
        structure.missing_label,
    ),
    schema_rules.MISSING_ATTRIBUTE: (
        labels.value_text,
        states.state_as_text,
    ),
    schema_rules.EXTRA_ELEMENT: (structure.many_operands,),
    schema_rules.ELEMENT_ORDER: (structure.order,),
    schema_rules.LATE_ELEMENT: (structure.order,),
    schema_rules.REPEATED_ATTRIBUTE: (spelling.repeated_attribute,),
    schema_rules.INVALID_VALUE: (spelling.swapped_values, spelling.attribute_value),
    schema_rules.DEVIANT_SPELLING: (spelling.dialect_spelling,),
    pivots.PIVOT_REQUIRES: (monoids.implied_attribute, monoids.dimension),
    dimensions.DIMENSION_TOO_SMALL: (monoids.dimension,),
    dimensions.DIMENSION_MISMATCH: (monoids.dimension,),
    generators.DUPLICATE_GENERATOR: (monoids.repeated_generator,),
    generators.GENERATOR_SORT: (monoids.empty_generator, monoids.contradicted_sort),
    generators.GENERATOR_KIND: (labels.value_text,),
    generators.UNKNOWN_LETTER: (monoids.unknown_letter,),
    label_rules.INVALID_WEIGHT: (spelling.weight_value,),
    label_rules.WEIGHT_KIND: (
        labels.value_text,
        labels.label_text,
        labels.series_weight,
    ),
    label_rules.WORD_KIND: (monoids.nested_word, monoids.word_shape),
    UNKNOWN_STATE: (states.unknown_state,),
    portability.WEIGHT_SPELLING: (spelling.weight_spelling,),
    portability.MISSPELT_GEOMETRY: (spelling.geometry_name,),
}
_BY_CODE = {rule.code: fixers for rule, fixers in _FIXERS.items()}

FIXABLE = frozenset({NOT_WELL_FORMED.code, *_BY_CODE})
"""The codes of the rules that have a fix for at least some of their faults."""


class Offer(NamedTuple):
    """A diagnostic with its fix, and the same fix as a remedy."""

    diagnostic: Diagnostic
    remedy: Remedy


def is_ill_formed(report: Report) -> bool:
    """A file with thousands of missing end tags may be refused for its depth first."""
    return any(
        each.code == NOT_WELL_FORMED.code
        or (each.code == schema_rules.TOO_DEEP.code and not each.path)
        for each in report.diagnostics
    )


def with_fixes(report: Report, source: Source) -> Report:
    """The report of a file, with the fix of each diagnostic that has one."""
    if not any(each.code in FIXABLE and each.line for each in report.diagnostics):
        return report
    if any(size > MOST_SEARCHED for size in accumulate(map(len, source.raw()))):
        return report
    if (text := text_of(source.whole(), source.codec)) is None:
        return report
    with collector_paused():
        found = {_key(each.diagnostic): each.diagnostic for each in offers(report, text)}
    offered = ((each, found.get(_key(each), each)) for each in report.diagnostics)
    diagnostics = tuple(replace(each, fix=other.fix, hint=other.hint) for each, other in offered)
    return replace(report, diagnostics=diagnostics)


def _key(diagnostic: Diagnostic) -> object:
    return diagnostic.line, diagnostic.column, diagnostic.message


def offers(report: Report, text: Text) -> list[Offer]:
    """The faults that have a fix. A file that is not well formed may have more than its report."""
    # Reading stops at a wrong root, so nothing is known yet of the syntax after it.
    is_unread = any(each.code == NOT_FSMXML.code for each in report.diagnostics)
    if is_ill_formed(report) or is_unread:
        slips = slips_in(text.characters, ELEMENT_NAMES)
        if not is_unread:
            return [_of_slip(each, each.remedy, text) for each in slips if each.remedy]
        if slips:  # the file may be another program's, so only its root is mended
            (fault,) = report.diagnostics
            index = text.index(fault.line or 1, fault.column or 1)
            mends = (each.remedy for each in slips if each.remedy and each.start == index)
            return [Offer(replace(fault, fix=text.fix(each)), each) for each in mends]
    elif report.dialect == old_xml.DIALECT:
        return []
    faults = [each for each in report.diagnostics if each.code in _BY_CODE]
    indexes = [text.index(each.line or 1, each.column or 1) for each in faults]
    if (root := root_of(text.characters, sorted(indexes))) is None:
        return []
    tree = Tree(root, report.dialect == "2008")
    found = []
    fixes: dict[int, Fix] = {}  # by the remedy's id, as one may mend thousands of faults
    for fault, index in zip(faults, indexes, strict=True):
        if remedy := _remedy(tree, fault.code, index):
            fix = fixes.get(id(remedy)) or fixes.setdefault(id(remedy), text.fix(remedy))
            found.append(Offer(replace(fault, fix=fix, hint=_hint(fault, remedy)), remedy))
    return found


def _of_slip(slip: Slip, remedy: Remedy, text: Text) -> Offer:
    finding = Finding(NOT_WELL_FORMED, slip.message, hint=slip.hint)
    return Offer(at_token(finding, text.position(slip.start), text.fix(remedy)), remedy)


def _hint(fault: Diagnostic, remedy: Remedy) -> str | None:
    """A rule guesses from a name alone. Where the fix, which sees more, differs, it is the hint."""
    guess = _GUESS.search(fault.hint or "")
    # A new name is written in a start tag, and perhaps in an end tag.
    agrees = guess is None or any(guess[1] == each.text for each in remedy.splices[:2])
    return fault.hint if agrees else remedy.message


def _remedy(tree: Tree, code: str, index: int) -> Remedy | None:
    element = tree.element_at(index)
    attribute = next((each for each in element.attributes if each.start == index), None)
    site = Site(tree, element, attribute)
    found = next(filter(None, (fixer(site) for fixer in _BY_CODE[code])), None)
    if found and found.safe:
        tree.expect(element, found)
    return found
