# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""For each class, whether an object is well typed. Where it is not, ``Checker`` says why.

A test also fails if the object has more than ``levels_left`` levels of elements below it.
"""

from typing import Any

from fsmxml._core.binding.checker import (
    LIST_TYPES,
    MAX_TEST_LEVELS,
    Passed,
    TypeTest,
    are_valid_extras,
    is_valid_editors_element,
    is_valid_value,
)
from fsmxml._generated import classes, tags
from fsmxml._generated.tags import TAGS


def _document(obj: classes.Document, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.version
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.schema_hints
    if not (value == {} or are_valid_extras(TAGS[classes.Document], value)):
        return False
    if type(obj.items) not in LIST_TYPES:
        return False
    for value in obj.items:
        test = _DOCUMENT_ITEMS.get(type(value))
        if test is None or not test(value, passed, levels_left - 1):
            return False
    return True


def _automaton(obj: classes.Automaton, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.name
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.reading_dir
    if value is not None and not (type(value) is classes.ReadingDir):
        return False
    value = obj.geometric_data
    if value is not None:
        if type(value) is not classes.AutomatonGeometry or not _automaton_geometry(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.drawing_data
    if value is not None:
        if type(value) is not classes.DrawingData or not _drawing_data(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.value_type
    if type(value) is not classes.ValueType or not _value_type(value, passed, levels_left - 1):
        return False
    value = obj.structure
    if type(value) is not classes.AutomatonStruct or not _automaton_struct(
        value, passed, levels_left - 1
    ):
        return False
    return True


def _automaton_geometry(obj: classes.AutomatonGeometry, passed: Passed, levels_left: int) -> bool:
    value: Any
    value = obj.x
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    value = obj.y
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    return True


def _drawing_data(obj: classes.DrawingData, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.drawing_class
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.extra_attributes
    if not (value == {} or are_valid_extras(TAGS[classes.DrawingData], value)):
        return False
    if type(obj.extra_elements) not in LIST_TYPES:
        return False
    for value in obj.extra_elements:
        if not is_valid_editors_element(value, levels_left):
            return False
    return True


def _value_type(obj: classes.ValueType, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.writing_data
    if value is not None:
        if type(value) is not classes.ExpressionWritingData or not _expression_writing_data(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.semiring
    if type(value) is not classes.Semiring or not _semiring(value, passed, levels_left - 1):
        return False
    value = obj.monoid
    if type(value) is not classes.Monoid or not _monoid(value, passed, levels_left - 1):
        return False
    return True


def _expression_writing_data(
    obj: classes.ExpressionWritingData, passed: Passed, levels_left: int
) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.plus_sym
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.times_sym
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.star_sym
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.zero_sym
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.spaces_sym
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.weight_opening
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.weight_closing
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.open_par
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.close_par
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    if type(obj.tapes) not in LIST_TYPES:
        return False
    for value in obj.tapes:
        if type(value) is not classes.ExpressionWritingData or not _expression_writing_data(
            value, passed, levels_left - 1
        ):
            return False
    return True


def _semiring(obj: classes.Semiring, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.type
    if not (type(value) is classes.SemiringType):
        return False
    value = obj.set
    if value is not None and not (type(value) is classes.NumberSet):
        return False
    value = obj.operations
    if value is not None and not (type(value) is classes.Operations):
        return False
    value = obj.writing_data
    if value is not None:
        if type(value) is not classes.SemiringWritingData or not _semiring_writing_data(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.semiring
    if value is not None:
        if type(value) is not classes.Semiring or not _semiring(value, passed, levels_left - 1):
            return False
    value = obj.monoid
    if value is not None:
        if type(value) is not classes.Monoid or not _monoid(value, passed, levels_left - 1):
            return False
    return True


def _semiring_writing_data(
    obj: classes.SemiringWritingData, passed: Passed, levels_left: int
) -> bool:
    value: Any
    value = obj.identity_sym
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.zero_sym
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    return True


def _monoid(obj: classes.Monoid, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.type
    if not (type(value) is classes.MonoidType):
        return False
    value = obj.gen_kind
    if value is not None and not (type(value) is classes.GenKind):
        return False
    value = obj.gen_descrip
    if value is not None and not (type(value) is classes.GenDescrip):
        return False
    value = obj.gen_sort
    if value is not None and not (type(value) is classes.Sort):
        return False
    value = obj.gen_dim
    if value is not None and not (is_valid_value(tags.XS_INTEGER, value)):
        return False
    value = obj.prod_dim
    if value is not None and not (is_valid_value(tags.XS_INTEGER, value)):
        return False
    value = obj.writing_data
    if value is not None:
        if type(value) is not classes.MonoidWritingData or not _monoid_writing_data(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.component_sorts
    if value is not None:
        if type(value) is not classes.GenSort or not _gen_sort(value, passed, levels_left - 1):
            return False
    if type(obj.generators) not in LIST_TYPES:
        return False
    for value in obj.generators:
        if type(value) is not classes.MonGen or not (
            id(value) in passed
            or hasattr(value, "_stamp")
            or _mon_gen(value, passed, MAX_TEST_LEVELS)
        ):
            return False
    if type(obj.factors) not in LIST_TYPES:
        return False
    for value in obj.factors:
        if type(value) is not classes.Monoid or not _monoid(value, passed, levels_left - 1):
            return False
    return True


def _monoid_writing_data(obj: classes.MonoidWritingData, passed: Passed, levels_left: int) -> bool:
    value: Any
    value = obj.identity_sym
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.times_sym
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    return True


def _gen_sort(obj: classes.GenSort, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    if type(obj.items) not in LIST_TYPES:
        return False
    for value in obj.items:
        if type(value) is not classes.GenCompSort or not _gen_comp_sort(
            value, passed, levels_left - 1
        ):
            return False
    return True


def _gen_comp_sort(obj: classes.GenCompSort, passed: Passed, levels_left: int) -> bool:
    value: Any
    value = obj.value
    if not (type(value) is classes.Sort):
        return False
    return True


def _mon_gen(obj: classes.MonGen, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    if passed.get(id(obj), MAX_TEST_LEVELS + 1) <= levels_left:
        return True
    value: Any
    value = obj.value
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    if type(obj.components) is not tuple:
        return False
    for value in obj.components:
        if type(value) is not classes.MonCompGen or not _mon_comp_gen(
            value, passed, levels_left - 1
        ):
            return False
    passed[id(obj)] = levels_left
    return True


def _mon_comp_gen(obj: classes.MonCompGen, passed: Passed, levels_left: int) -> bool:
    value: Any
    value = obj.value
    if not ((type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)):
        return False
    return True


def _automaton_struct(obj: classes.AutomatonStruct, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.states
    if type(value) is not classes.States or not _states(value, passed, levels_left - 1):
        return False
    value = obj.transitions
    if type(value) is not classes.Transitions or not _transitions(value, passed, levels_left - 1):
        return False
    return True


def _states(obj: classes.States, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    if type(obj.items) not in LIST_TYPES:
        return False
    for value in obj.items:
        if type(value) is not classes.State or not _state(value, passed, levels_left - 1):
            return False
    return True


def _state(obj: classes.State, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.id
    if not ((type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)):
        return False
    value = obj.name
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.key
    if value is not None and not (is_valid_value(tags.XS_INTEGER, value)):
        return False
    value = obj.geometric_data
    if value is not None:
        if type(value) is not classes.StateGeometry or not _state_geometry(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.drawing_data
    if value is not None:
        if type(value) is not classes.DrawingData or not _drawing_data(
            value, passed, levels_left - 1
        ):
            return False
    return True


def _state_geometry(obj: classes.StateGeometry, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.x
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    value = obj.y
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    value = obj.extra_attributes
    if not (value == {} or are_valid_extras(TAGS[classes.StateGeometry], value)):
        return False
    if type(obj.extra_elements) not in LIST_TYPES:
        return False
    for value in obj.extra_elements:
        if not is_valid_editors_element(value, levels_left):
            return False
    return True


def _transitions(obj: classes.Transitions, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    if type(obj.items) not in LIST_TYPES:
        return False
    for value in obj.items:
        test = _TRANSITIONS_ITEMS.get(type(value))
        if test is None or not test(value, passed, levels_left - 1):
            return False
    return True


def _transition(obj: classes.Transition, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.source
    if not ((type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)):
        return False
    value = obj.target
    if not ((type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)):
        return False
    value = obj.geometric_data
    if value is not None:
        if type(value) is not classes.TransitionGeometry or not _transition_geometry(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.drawing_data
    if value is not None:
        if type(value) is not classes.DrawingData or not _drawing_data(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.label
    if type(value) is not classes.Label or not (
        id(value) in passed or hasattr(value, "_stamp") or _label(value, passed, MAX_TEST_LEVELS)
    ):
        return False
    return True


def _transition_geometry(obj: classes.TransitionGeometry, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.transition_type
    if value is not None and not (type(value) is classes.TransitionType):
        return False
    value = obj.loop_dir
    if value is not None and not (is_valid_value(tags.DIRECTION, value)):
        return False
    value = obj.label_pos
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    value = obj.label_dist
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    value = obj.extra_attributes
    if not (value == {} or are_valid_extras(TAGS[classes.TransitionGeometry], value)):
        return False
    if type(obj.extra_elements) not in LIST_TYPES:
        return False
    for value in obj.extra_elements:
        if not is_valid_editors_element(value, levels_left):
            return False
    return True


def _label(obj: classes.Label, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    if passed.get(id(obj), MAX_TEST_LEVELS + 1) <= levels_left:
        return True
    value: Any
    value = obj.expression
    test = _LABEL_EXPRESSION.get(type(value))
    if test is None or not test(value, passed, levels_left - 1):
        return False
    passed[id(obj)] = levels_left
    return True


def _sum(obj: classes.Sum, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    if passed.get(id(obj), MAX_TEST_LEVELS + 1) <= levels_left:
        return True
    value: Any
    if type(obj.operands) is not tuple or len(obj.operands) < 2 or len(obj.operands) > 2:
        return False
    for value in obj.operands:
        test = _SUM_OPERANDS.get(type(value))
        if test is None or not test(value, passed, levels_left - 1):
            return False
    passed[id(obj)] = levels_left
    return True


def _product(obj: classes.Product, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    if passed.get(id(obj), MAX_TEST_LEVELS + 1) <= levels_left:
        return True
    value: Any
    if type(obj.operands) is not tuple or len(obj.operands) < 2 or len(obj.operands) > 2:
        return False
    for value in obj.operands:
        test = _PRODUCT_OPERANDS.get(type(value))
        if test is None or not test(value, passed, levels_left - 1):
            return False
    passed[id(obj)] = levels_left
    return True


def _star(obj: classes.Star, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.operand
    test = _STAR_OPERAND.get(type(value))
    if test is None or not test(value, passed, levels_left - 1):
        return False
    return True


def _left_ext_mul(obj: classes.LeftExtMul, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    if passed.get(id(obj), MAX_TEST_LEVELS + 1) <= levels_left:
        return True
    value: Any
    value = obj.weight
    if type(value) is not classes.Weight or not _weight(value, passed, levels_left - 1):
        return False
    value = obj.operand
    test = _LEFT_EXT_MUL_OPERAND.get(type(value))
    if test is None or not test(value, passed, levels_left - 1):
        return False
    passed[id(obj)] = levels_left
    return True


def _weight(obj: classes.Weight, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.value
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_TOKEN, value)
    ):
        return False
    value = obj.expression
    if value is not None:
        test = _WEIGHT_EXPRESSION.get(type(value))
        if test is None or not test(value, passed, levels_left - 1):
            return False
    return True


def _right_ext_mul(obj: classes.RightExtMul, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    if passed.get(id(obj), MAX_TEST_LEVELS + 1) <= levels_left:
        return True
    value: Any
    value = obj.weight
    if type(value) is not classes.Weight or not _weight(value, passed, levels_left - 1):
        return False
    value = obj.operand
    test = _RIGHT_EXT_MUL_OPERAND.get(type(value))
    if test is None or not test(value, passed, levels_left - 1):
        return False
    passed[id(obj)] = levels_left
    return True


def _zero(obj: classes.Zero, passed: Passed, levels_left: int) -> bool:
    return True


def _one(obj: classes.One, passed: Passed, levels_left: int) -> bool:
    return True


def _mon_elmt(obj: classes.MonElmt, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    if passed.get(id(obj), MAX_TEST_LEVELS + 1) <= levels_left:
        return True
    value: Any
    if type(obj.items) is not tuple or len(obj.items) < 1:
        return False
    for value in obj.items:
        test = _MON_ELMT_ITEMS.get(type(value))
        if test is None or not test(value, passed, levels_left - 1):
            return False
    passed[id(obj)] = levels_left
    return True


def _initial(obj: classes.Initial, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.state
    if not ((type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)):
        return False
    value = obj.geometric_data
    if value is not None:
        if type(value) is not classes.InitialGeometry or not _initial_geometry(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.drawing_data
    if value is not None:
        if type(value) is not classes.DrawingData or not _drawing_data(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.label
    if value is not None:
        if type(value) is not classes.Label or not (
            id(value) in passed
            or hasattr(value, "_stamp")
            or _label(value, passed, MAX_TEST_LEVELS)
        ):
            return False
    return True


def _initial_geometry(obj: classes.InitialGeometry, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.initial_dir
    if value is not None and not (is_valid_value(tags.DIRECTION, value)):
        return False
    value = obj.label_pos
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    value = obj.label_dist
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    value = obj.extra_attributes
    if not (value == {} or are_valid_extras(TAGS[classes.InitialGeometry], value)):
        return False
    if type(obj.extra_elements) not in LIST_TYPES:
        return False
    for value in obj.extra_elements:
        if not is_valid_editors_element(value, levels_left):
            return False
    return True


def _final(obj: classes.Final, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.state
    if not ((type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)):
        return False
    value = obj.geometric_data
    if value is not None:
        if type(value) is not classes.FinalGeometry or not _final_geometry(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.drawing_data
    if value is not None:
        if type(value) is not classes.DrawingData or not _drawing_data(
            value, passed, levels_left - 1
        ):
            return False
    value = obj.label
    if value is not None:
        if type(value) is not classes.Label or not (
            id(value) in passed
            or hasattr(value, "_stamp")
            or _label(value, passed, MAX_TEST_LEVELS)
        ):
            return False
    return True


def _final_geometry(obj: classes.FinalGeometry, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.final_mod
    if value is not None and not (type(value) is classes.FinalMod):
        return False
    value = obj.final_dir
    if value is not None and not (is_valid_value(tags.DIRECTION, value)):
        return False
    value = obj.label_pos
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    value = obj.label_dist
    if value is not None and not (is_valid_value(tags.XS_DOUBLE, value)):
        return False
    value = obj.extra_attributes
    if not (value == {} or are_valid_extras(TAGS[classes.FinalGeometry], value)):
        return False
    if type(obj.extra_elements) not in LIST_TYPES:
        return False
    for value in obj.extra_elements:
        if not is_valid_editors_element(value, levels_left):
            return False
    return True


def _reg_exp(obj: classes.RegExp, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    value: Any
    value = obj.name
    if value is not None and not (
        (type(value) is str and value.isprintable()) or is_valid_value(tags.XS_STRING, value)
    ):
        return False
    value = obj.value_type
    if type(value) is not classes.ValueType or not _value_type(value, passed, levels_left - 1):
        return False
    value = obj.typed_reg_exp
    if type(value) is not classes.TypedRegExp or not (
        id(value) in passed
        or hasattr(value, "_stamp")
        or _typed_reg_exp(value, passed, MAX_TEST_LEVELS)
    ):
        return False
    return True


def _typed_reg_exp(obj: classes.TypedRegExp, passed: Passed, levels_left: int) -> bool:
    if not levels_left:
        return False
    if passed.get(id(obj), MAX_TEST_LEVELS + 1) <= levels_left:
        return True
    value: Any
    value = obj.expression
    test = _TYPED_REG_EXP_EXPRESSION.get(type(value))
    if test is None or not test(value, passed, levels_left - 1):
        return False
    passed[id(obj)] = levels_left
    return True


_DOCUMENT_ITEMS: dict[type, TypeTest] = {classes.Automaton: _automaton, classes.RegExp: _reg_exp}
_TRANSITIONS_ITEMS: dict[type, TypeTest] = {
    classes.Transition: _transition,
    classes.Initial: _initial,
    classes.Final: _final,
}
_LABEL_EXPRESSION: dict[type, TypeTest] = {
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
_SUM_OPERANDS: dict[type, TypeTest] = {
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
_PRODUCT_OPERANDS: dict[type, TypeTest] = {
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
_STAR_OPERAND: dict[type, TypeTest] = {
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
_LEFT_EXT_MUL_OPERAND: dict[type, TypeTest] = {
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
_WEIGHT_EXPRESSION: dict[type, TypeTest] = {
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
_RIGHT_EXT_MUL_OPERAND: dict[type, TypeTest] = {
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
_MON_ELMT_ITEMS: dict[type, TypeTest] = {
    classes.MonGen: _mon_gen,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
_TYPED_REG_EXP_EXPRESSION: dict[type, TypeTest] = {
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
IS_WELL_TYPED: dict[type, TypeTest] = {
    classes.Document: _document,
    classes.Automaton: _automaton,
    classes.AutomatonGeometry: _automaton_geometry,
    classes.DrawingData: _drawing_data,
    classes.ValueType: _value_type,
    classes.ExpressionWritingData: _expression_writing_data,
    classes.Semiring: _semiring,
    classes.SemiringWritingData: _semiring_writing_data,
    classes.Monoid: _monoid,
    classes.MonoidWritingData: _monoid_writing_data,
    classes.GenSort: _gen_sort,
    classes.GenCompSort: _gen_comp_sort,
    classes.MonGen: _mon_gen,
    classes.MonCompGen: _mon_comp_gen,
    classes.AutomatonStruct: _automaton_struct,
    classes.States: _states,
    classes.State: _state,
    classes.StateGeometry: _state_geometry,
    classes.Transitions: _transitions,
    classes.Transition: _transition,
    classes.TransitionGeometry: _transition_geometry,
    classes.Label: _label,
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.Weight: _weight,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
    classes.Initial: _initial,
    classes.InitialGeometry: _initial_geometry,
    classes.Final: _final,
    classes.FinalGeometry: _final_geometry,
    classes.RegExp: _reg_exp,
    classes.TypedRegExp: _typed_reg_exp,
}
