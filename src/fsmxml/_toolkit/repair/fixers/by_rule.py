"""Which fixers are asked about the faults of which rule."""

from collections.abc import Callable
from typing import TypeAlias

from fsmxml._core.base.findings import Rule
from fsmxml._core.binding import schema_rules
from fsmxml._core.io.reading import NOT_FSMXML
from fsmxml._core.io.xml import prolog
from fsmxml._core.rules import dimensions, generators, pivots, portability
from fsmxml._core.rules import labels as label_rules
from fsmxml._core.rules.states import UNKNOWN_STATE
from fsmxml._toolkit.repair.fixers import (
    labels,
    markers,
    monoids,
    spelling,
    states,
    structure,
    values,
    words,
)
from fsmxml._toolkit.repair.fixers.tree import FaultSite
from fsmxml._toolkit.repair.syntax.splices import PendingFix

Fixer: TypeAlias = Callable[[FaultSite], PendingFix | None]

_TEXT_FIXERS = (labels.move_text_into_value, labels.convert_word_text, labels.convert_label_text)

# The fixers of a rule are asked in this order, and the first fix is taken.
_FIXERS: dict[Rule, tuple[Fixer, ...]] = {
    NOT_FSMXML: (spelling.correct_root_name, structure.add_missing_root),
    prolog.UNKNOWN_NAMESPACE: (values.correct_namespace,),
    schema_rules.UNKNOWN_ELEMENT: (
        markers.convert_state_marker,
        structure.move_misplaced_arrow,
        spelling.correct_element_name,
        structure.wrap_loose_weight,
        labels.move_weight_into_label,
        structure.add_missing_wrapper,
    ),
    schema_rules.UNKNOWN_ATTRIBUTE: (
        markers.convert_state_marker,
        labels.convert_attributes_on_arrow,
        labels.convert_attributes_on_label,
        labels.convert_word_text,
        spelling.correct_attribute_name,
    ),
    schema_rules.STRAY_TEXT: (
        structure.restore_lost_brackets,
        states.move_text_into_state,
        labels.convert_attributes_on_label,
        *_TEXT_FIXERS,
    ),
    schema_rules.MISSING_ELEMENT: (
        labels.convert_attributes_on_arrow,
        labels.convert_attributes_on_label,
        *_TEXT_FIXERS,
        structure.fill_with_empty_word,
    ),
    schema_rules.MISSING_ATTRIBUTE: (labels.move_text_into_value, states.move_text_into_state),
    schema_rules.EXTRA_ELEMENT: (structure.nest_operands,),
    schema_rules.ELEMENT_ORDER: (structure.restore_order,),
    schema_rules.LATE_ELEMENT: (structure.restore_order,),
    schema_rules.REPEATED_ATTRIBUTE: (spelling.remove_repeated_attribute,),
    schema_rules.INVALID_VALUE: (values.swap_attribute_values, values.correct_attribute_value),
    schema_rules.DEVIANT_SPELLING: (spelling.use_spelling_of_dialect,),
    pivots.PIVOT_REQUIRES: (monoids.add_implied_attributes, monoids.correct_dimension),
    dimensions.DIMENSION_TOO_SMALL: (monoids.correct_dimension,),
    dimensions.DIMENSION_MISMATCH: (monoids.correct_dimension,),
    generators.DUPLICATE_GENERATOR: (monoids.remove_repeated_generator,),
    generators.GENERATOR_SORT: (monoids.mend_empty_generator, monoids.correct_sort),
    generators.GENERATOR_KIND: (labels.move_text_into_value,),
    generators.UNKNOWN_LETTER: (words.mend_unknown_letter,),
    label_rules.INVALID_WEIGHT: (values.correct_weight,),
    label_rules.WEIGHT_KIND: (
        labels.move_text_into_value,
        labels.convert_label_text,
        labels.convert_series_weight,
    ),
    label_rules.WORD_KIND: (
        words.flatten_nested_word,
        words.remove_one_from_word,
        words.give_each_tape_a_letter,
    ),
    UNKNOWN_STATE: (states.mend_unknown_state,),
    portability.WEIGHT_SPELLING: (values.use_portable_weight_spelling,),
    portability.MISSPELT_GEOMETRY: (spelling.correct_geometry_name,),
}
FIXERS_BY_CODE = {rule.code: fixers for rule, fixers in _FIXERS.items()}
