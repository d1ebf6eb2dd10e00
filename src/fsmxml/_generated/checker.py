# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""For each class, whether an object is well typed. Where it is not, ``Checker`` says why."""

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


def _document(o: classes.Document, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.version
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.schema_hints
    if not (x == {} or are_valid_extras(TAGS[classes.Document], x)):
        return False
    if type(o.items) not in LIST_TYPES:
        return False
    for x in o.items:
        test = _DOCUMENT_ITEMS.get(type(x))
        if test is None or not test(x, passed, room - 1):
            return False
    return True


def _automaton(o: classes.Automaton, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.name
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.reading_dir
    if x is not None and not (type(x) is classes.ReadingDir):
        return False
    x = o.geometric_data
    if x is not None:
        if type(x) is not classes.AutomatonGeometry or not _automaton_geometry(x, passed, room - 1):
            return False
    x = o.drawing_data
    if x is not None:
        if type(x) is not classes.DrawingData or not _drawing_data(x, passed, room - 1):
            return False
    x = o.value_type
    if type(x) is not classes.ValueType or not _value_type(x, passed, room - 1):
        return False
    x = o.structure
    if type(x) is not classes.AutomatonStruct or not _automaton_struct(x, passed, room - 1):
        return False
    return True


def _automaton_geometry(o: classes.AutomatonGeometry, passed: Passed, room: int) -> bool:
    x: Any
    x = o.x
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    x = o.y
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    return True


def _drawing_data(o: classes.DrawingData, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.drawing_class
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.extra_attributes
    if not (x == {} or are_valid_extras(TAGS[classes.DrawingData], x)):
        return False
    if type(o.extra_elements) not in LIST_TYPES:
        return False
    for x in o.extra_elements:
        if not is_valid_editors_element(x, room):
            return False
    return True


def _value_type(o: classes.ValueType, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.writing_data
    if x is not None:
        if type(x) is not classes.ExpressionWritingData or not _expression_writing_data(
            x, passed, room - 1
        ):
            return False
    x = o.semiring
    if type(x) is not classes.Semiring or not _semiring(x, passed, room - 1):
        return False
    x = o.monoid
    if type(x) is not classes.Monoid or not _monoid(x, passed, room - 1):
        return False
    return True


def _expression_writing_data(o: classes.ExpressionWritingData, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.plus_sym
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.times_sym
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.star_sym
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.zero_sym
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.spaces_sym
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.weight_opening
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.weight_closing
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.open_par
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.close_par
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    if type(o.tapes) not in LIST_TYPES:
        return False
    for x in o.tapes:
        if type(x) is not classes.ExpressionWritingData or not _expression_writing_data(
            x, passed, room - 1
        ):
            return False
    return True


def _semiring(o: classes.Semiring, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.type
    if not (type(x) is classes.SemiringType):
        return False
    x = o.set
    if x is not None and not (type(x) is classes.NumberSet):
        return False
    x = o.operations
    if x is not None and not (type(x) is classes.Operations):
        return False
    x = o.writing_data
    if x is not None:
        if type(x) is not classes.SemiringWritingData or not _semiring_writing_data(
            x, passed, room - 1
        ):
            return False
    x = o.semiring
    if x is not None:
        if type(x) is not classes.Semiring or not _semiring(x, passed, room - 1):
            return False
    x = o.monoid
    if x is not None:
        if type(x) is not classes.Monoid or not _monoid(x, passed, room - 1):
            return False
    return True


def _semiring_writing_data(o: classes.SemiringWritingData, passed: Passed, room: int) -> bool:
    x: Any
    x = o.identity_sym
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.zero_sym
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    return True


def _monoid(o: classes.Monoid, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.type
    if not (type(x) is classes.MonoidType):
        return False
    x = o.gen_kind
    if x is not None and not (type(x) is classes.GenKind):
        return False
    x = o.gen_descrip
    if x is not None and not (type(x) is classes.GenDescrip):
        return False
    x = o.gen_sort
    if x is not None and not (type(x) is classes.Sort):
        return False
    x = o.gen_dim
    if x is not None and not (is_valid_value(tags.XS_INTEGER, x)):
        return False
    x = o.prod_dim
    if x is not None and not (is_valid_value(tags.XS_INTEGER, x)):
        return False
    x = o.writing_data
    if x is not None:
        if type(x) is not classes.MonoidWritingData or not _monoid_writing_data(
            x, passed, room - 1
        ):
            return False
    x = o.component_sorts
    if x is not None:
        if type(x) is not classes.GenSort or not _gen_sort(x, passed, room - 1):
            return False
    if type(o.generators) not in LIST_TYPES:
        return False
    for x in o.generators:
        if type(x) is not classes.MonGen or not (
            id(x) in passed or hasattr(x, "_stamp") or _mon_gen(x, passed, MAX_TEST_LEVELS)
        ):
            return False
    if type(o.factors) not in LIST_TYPES:
        return False
    for x in o.factors:
        if type(x) is not classes.Monoid or not _monoid(x, passed, room - 1):
            return False
    return True


def _monoid_writing_data(o: classes.MonoidWritingData, passed: Passed, room: int) -> bool:
    x: Any
    x = o.identity_sym
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.times_sym
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    return True


def _gen_sort(o: classes.GenSort, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    if type(o.items) not in LIST_TYPES:
        return False
    for x in o.items:
        if type(x) is not classes.GenCompSort or not _gen_comp_sort(x, passed, room - 1):
            return False
    return True


def _gen_comp_sort(o: classes.GenCompSort, passed: Passed, room: int) -> bool:
    x: Any
    x = o.value
    if not (type(x) is classes.Sort):
        return False
    return True


def _mon_gen(o: classes.MonGen, passed: Passed, room: int) -> bool:
    if not room:
        return False
    if passed.get(id(o), MAX_TEST_LEVELS + 1) <= room:
        return True
    x: Any
    x = o.value
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    if type(o.components) is not tuple:
        return False
    for x in o.components:
        if type(x) is not classes.MonCompGen or not _mon_comp_gen(x, passed, room - 1):
            return False
    passed[id(o)] = room
    return True


def _mon_comp_gen(o: classes.MonCompGen, passed: Passed, room: int) -> bool:
    x: Any
    x = o.value
    if not ((type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)):
        return False
    return True


def _automaton_struct(o: classes.AutomatonStruct, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.states
    if type(x) is not classes.States or not _states(x, passed, room - 1):
        return False
    x = o.transitions
    if type(x) is not classes.Transitions or not _transitions(x, passed, room - 1):
        return False
    return True


def _states(o: classes.States, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    if type(o.items) not in LIST_TYPES:
        return False
    for x in o.items:
        if type(x) is not classes.State or not _state(x, passed, room - 1):
            return False
    return True


def _state(o: classes.State, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.id
    if not ((type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)):
        return False
    x = o.name
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.key
    if x is not None and not (is_valid_value(tags.XS_INTEGER, x)):
        return False
    x = o.geometric_data
    if x is not None:
        if type(x) is not classes.StateGeometry or not _state_geometry(x, passed, room - 1):
            return False
    x = o.drawing_data
    if x is not None:
        if type(x) is not classes.DrawingData or not _drawing_data(x, passed, room - 1):
            return False
    return True


def _state_geometry(o: classes.StateGeometry, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.x
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    x = o.y
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    x = o.extra_attributes
    if not (x == {} or are_valid_extras(TAGS[classes.StateGeometry], x)):
        return False
    if type(o.extra_elements) not in LIST_TYPES:
        return False
    for x in o.extra_elements:
        if not is_valid_editors_element(x, room):
            return False
    return True


def _transitions(o: classes.Transitions, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    if type(o.items) not in LIST_TYPES:
        return False
    for x in o.items:
        test = _TRANSITIONS_ITEMS.get(type(x))
        if test is None or not test(x, passed, room - 1):
            return False
    return True


def _transition(o: classes.Transition, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.source
    if not ((type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)):
        return False
    x = o.target
    if not ((type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)):
        return False
    x = o.geometric_data
    if x is not None:
        if type(x) is not classes.TransitionGeometry or not _transition_geometry(
            x, passed, room - 1
        ):
            return False
    x = o.drawing_data
    if x is not None:
        if type(x) is not classes.DrawingData or not _drawing_data(x, passed, room - 1):
            return False
    x = o.label
    if type(x) is not classes.Label or not (
        id(x) in passed or hasattr(x, "_stamp") or _label(x, passed, MAX_TEST_LEVELS)
    ):
        return False
    return True


def _transition_geometry(o: classes.TransitionGeometry, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.transition_type
    if x is not None and not (type(x) is classes.TransitionType):
        return False
    x = o.loop_dir
    if x is not None and not (is_valid_value(tags.DIRECTION, x)):
        return False
    x = o.label_pos
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    x = o.label_dist
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    x = o.extra_attributes
    if not (x == {} or are_valid_extras(TAGS[classes.TransitionGeometry], x)):
        return False
    if type(o.extra_elements) not in LIST_TYPES:
        return False
    for x in o.extra_elements:
        if not is_valid_editors_element(x, room):
            return False
    return True


def _label(o: classes.Label, passed: Passed, room: int) -> bool:
    if not room:
        return False
    if passed.get(id(o), MAX_TEST_LEVELS + 1) <= room:
        return True
    x: Any
    x = o.expression
    test = _LABEL_EXPRESSION.get(type(x))
    if test is None or not test(x, passed, room - 1):
        return False
    passed[id(o)] = room
    return True


def _sum(o: classes.Sum, passed: Passed, room: int) -> bool:
    if not room:
        return False
    if passed.get(id(o), MAX_TEST_LEVELS + 1) <= room:
        return True
    x: Any
    if type(o.operands) is not tuple or len(o.operands) < 2 or len(o.operands) > 2:
        return False
    for x in o.operands:
        test = _SUM_OPERANDS.get(type(x))
        if test is None or not test(x, passed, room - 1):
            return False
    passed[id(o)] = room
    return True


def _product(o: classes.Product, passed: Passed, room: int) -> bool:
    if not room:
        return False
    if passed.get(id(o), MAX_TEST_LEVELS + 1) <= room:
        return True
    x: Any
    if type(o.operands) is not tuple or len(o.operands) < 2 or len(o.operands) > 2:
        return False
    for x in o.operands:
        test = _PRODUCT_OPERANDS.get(type(x))
        if test is None or not test(x, passed, room - 1):
            return False
    passed[id(o)] = room
    return True


def _star(o: classes.Star, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.operand
    test = _STAR_OPERAND.get(type(x))
    if test is None or not test(x, passed, room - 1):
        return False
    return True


def _left_ext_mul(o: classes.LeftExtMul, passed: Passed, room: int) -> bool:
    if not room:
        return False
    if passed.get(id(o), MAX_TEST_LEVELS + 1) <= room:
        return True
    x: Any
    x = o.weight
    if type(x) is not classes.Weight or not _weight(x, passed, room - 1):
        return False
    x = o.operand
    test = _LEFT_EXT_MUL_OPERAND.get(type(x))
    if test is None or not test(x, passed, room - 1):
        return False
    passed[id(o)] = room
    return True


def _weight(o: classes.Weight, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.value
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_TOKEN, x)
    ):
        return False
    x = o.expression
    if x is not None:
        test = _WEIGHT_EXPRESSION.get(type(x))
        if test is None or not test(x, passed, room - 1):
            return False
    return True


def _right_ext_mul(o: classes.RightExtMul, passed: Passed, room: int) -> bool:
    if not room:
        return False
    if passed.get(id(o), MAX_TEST_LEVELS + 1) <= room:
        return True
    x: Any
    x = o.weight
    if type(x) is not classes.Weight or not _weight(x, passed, room - 1):
        return False
    x = o.operand
    test = _RIGHT_EXT_MUL_OPERAND.get(type(x))
    if test is None or not test(x, passed, room - 1):
        return False
    passed[id(o)] = room
    return True


def _zero(o: classes.Zero, passed: Passed, room: int) -> bool:
    return True


def _one(o: classes.One, passed: Passed, room: int) -> bool:
    return True


def _mon_elmt(o: classes.MonElmt, passed: Passed, room: int) -> bool:
    if not room:
        return False
    if passed.get(id(o), MAX_TEST_LEVELS + 1) <= room:
        return True
    x: Any
    if type(o.items) is not tuple or len(o.items) < 1:
        return False
    for x in o.items:
        test = _MON_ELMT_ITEMS.get(type(x))
        if test is None or not test(x, passed, room - 1):
            return False
    passed[id(o)] = room
    return True


def _initial(o: classes.Initial, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.state
    if not ((type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)):
        return False
    x = o.geometric_data
    if x is not None:
        if type(x) is not classes.InitialGeometry or not _initial_geometry(x, passed, room - 1):
            return False
    x = o.drawing_data
    if x is not None:
        if type(x) is not classes.DrawingData or not _drawing_data(x, passed, room - 1):
            return False
    x = o.label
    if x is not None:
        if type(x) is not classes.Label or not (
            id(x) in passed or hasattr(x, "_stamp") or _label(x, passed, MAX_TEST_LEVELS)
        ):
            return False
    return True


def _initial_geometry(o: classes.InitialGeometry, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.initial_dir
    if x is not None and not (is_valid_value(tags.DIRECTION, x)):
        return False
    x = o.label_pos
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    x = o.label_dist
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    x = o.extra_attributes
    if not (x == {} or are_valid_extras(TAGS[classes.InitialGeometry], x)):
        return False
    if type(o.extra_elements) not in LIST_TYPES:
        return False
    for x in o.extra_elements:
        if not is_valid_editors_element(x, room):
            return False
    return True


def _final(o: classes.Final, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.state
    if not ((type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)):
        return False
    x = o.geometric_data
    if x is not None:
        if type(x) is not classes.FinalGeometry or not _final_geometry(x, passed, room - 1):
            return False
    x = o.drawing_data
    if x is not None:
        if type(x) is not classes.DrawingData or not _drawing_data(x, passed, room - 1):
            return False
    x = o.label
    if x is not None:
        if type(x) is not classes.Label or not (
            id(x) in passed or hasattr(x, "_stamp") or _label(x, passed, MAX_TEST_LEVELS)
        ):
            return False
    return True


def _final_geometry(o: classes.FinalGeometry, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.final_mod
    if x is not None and not (type(x) is classes.FinalMod):
        return False
    x = o.final_dir
    if x is not None and not (is_valid_value(tags.DIRECTION, x)):
        return False
    x = o.label_pos
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    x = o.label_dist
    if x is not None and not (is_valid_value(tags.XS_DOUBLE, x)):
        return False
    x = o.extra_attributes
    if not (x == {} or are_valid_extras(TAGS[classes.FinalGeometry], x)):
        return False
    if type(o.extra_elements) not in LIST_TYPES:
        return False
    for x in o.extra_elements:
        if not is_valid_editors_element(x, room):
            return False
    return True


def _reg_exp(o: classes.RegExp, passed: Passed, room: int) -> bool:
    if not room:
        return False
    x: Any
    x = o.name
    if x is not None and not (
        (type(x) is str and x.isprintable()) or is_valid_value(tags.XS_STRING, x)
    ):
        return False
    x = o.value_type
    if type(x) is not classes.ValueType or not _value_type(x, passed, room - 1):
        return False
    x = o.typed_reg_exp
    if type(x) is not classes.TypedRegExp or not (
        id(x) in passed or hasattr(x, "_stamp") or _typed_reg_exp(x, passed, MAX_TEST_LEVELS)
    ):
        return False
    return True


def _typed_reg_exp(o: classes.TypedRegExp, passed: Passed, room: int) -> bool:
    if not room:
        return False
    if passed.get(id(o), MAX_TEST_LEVELS + 1) <= room:
        return True
    x: Any
    x = o.expression
    test = _TYPED_REG_EXP_EXPRESSION.get(type(x))
    if test is None or not test(x, passed, room - 1):
        return False
    passed[id(o)] = room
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
