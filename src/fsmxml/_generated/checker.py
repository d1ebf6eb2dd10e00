# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""Short cuts for what is plainly well typed. All else goes to the general checker."""

from collections.abc import Iterator, Sequence
from typing import Any

from fsmxml._generated import classes
from fsmxml.binding.checker import SHALLOW, Heights, Measure, Sieve


def _height_of_mon_gen(o: Any, known: Heights, room: int) -> int:
    if o.value is not None and not (type(o.value) is str and o.value.isprintable()):
        return 0
    height = 0
    if type(o.components) is not tuple:
        return 0
    for x in o.components:
        measure = _MON_GEN_COMPONENTS.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_mon_comp_gen(o: Any, known: Heights, room: int) -> int:
    if not (type(o.value) is str and o.value.isprintable()):
        return 0
    height = 0
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_label(o: Any, known: Heights, room: int) -> int:
    height = 0
    for x in (o.expression,):
        measure = _LABEL_EXPRESSION.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_sum(o: Any, known: Heights, room: int) -> int:
    height = 0
    if type(o.operands) is not tuple or len(o.operands) < 2 or len(o.operands) > 2:
        return 0
    for x in o.operands:
        measure = _SUM_OPERANDS.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_product(o: Any, known: Heights, room: int) -> int:
    height = 0
    if type(o.operands) is not tuple or len(o.operands) < 2 or len(o.operands) > 2:
        return 0
    for x in o.operands:
        measure = _PRODUCT_OPERANDS.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_star(o: Any, known: Heights, room: int) -> int:
    height = 0
    for x in (o.operand,):
        measure = _STAR_OPERAND.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_left_ext_mul(o: Any, known: Heights, room: int) -> int:
    height = 0
    for x in (o.weight,):
        measure = _LEFT_EXT_MUL_WEIGHT.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    for x in (o.operand,):
        measure = _LEFT_EXT_MUL_OPERAND.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_weight(o: Any, known: Heights, room: int) -> int:
    if o.value is not None and not (type(o.value) is str and o.value.isprintable()):
        return 0
    height = 0
    for x in (o.expression,) * (o.expression is not None):
        measure = _WEIGHT_EXPRESSION.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_right_ext_mul(o: Any, known: Heights, room: int) -> int:
    height = 0
    for x in (o.weight,):
        measure = _RIGHT_EXT_MUL_WEIGHT.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    for x in (o.operand,):
        measure = _RIGHT_EXT_MUL_OPERAND.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_zero(o: Any, known: Heights, room: int) -> int:
    height = 0
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_one(o: Any, known: Heights, room: int) -> int:
    height = 0
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_mon_elmt(o: Any, known: Heights, room: int) -> int:
    height = 0
    if type(o.items) is not tuple or len(o.items) < 1:
        return 0
    for x in o.items:
        measure = _MON_ELMT_ITEMS.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


def _height_of_typed_reg_exp(o: Any, known: Heights, room: int) -> int:
    height = 0
    for x in (o.expression,):
        measure = _TYPED_REG_EXP_EXPRESSION.get(type(x))
        below = measure and (known.get(id(x)) or (room and measure(x, known, room - 1)))
        if not below or below >= SHALLOW:
            return 0
        if below > height:
            height = below
    known[id(o)] = height + 1
    known.held.append(o)
    return height + 1


HEIGHTS: dict[type, Measure] = {
    classes.MonGen: _height_of_mon_gen,
    classes.MonCompGen: _height_of_mon_comp_gen,
    classes.Label: _height_of_label,
    classes.Sum: _height_of_sum,
    classes.Product: _height_of_product,
    classes.Star: _height_of_star,
    classes.LeftExtMul: _height_of_left_ext_mul,
    classes.Weight: _height_of_weight,
    classes.RightExtMul: _height_of_right_ext_mul,
    classes.Zero: _height_of_zero,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
    classes.TypedRegExp: _height_of_typed_reg_exp,
}
_MON_GEN_COMPONENTS: dict[type, Measure] = {classes.MonCompGen: _height_of_mon_comp_gen}
_LABEL_EXPRESSION: dict[type, Measure] = {
    classes.Sum: _height_of_sum,
    classes.Product: _height_of_product,
    classes.Star: _height_of_star,
    classes.LeftExtMul: _height_of_left_ext_mul,
    classes.RightExtMul: _height_of_right_ext_mul,
    classes.Zero: _height_of_zero,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
}
_SUM_OPERANDS: dict[type, Measure] = {
    classes.Sum: _height_of_sum,
    classes.Product: _height_of_product,
    classes.Star: _height_of_star,
    classes.LeftExtMul: _height_of_left_ext_mul,
    classes.RightExtMul: _height_of_right_ext_mul,
    classes.Zero: _height_of_zero,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
}
_PRODUCT_OPERANDS: dict[type, Measure] = {
    classes.Sum: _height_of_sum,
    classes.Product: _height_of_product,
    classes.Star: _height_of_star,
    classes.LeftExtMul: _height_of_left_ext_mul,
    classes.RightExtMul: _height_of_right_ext_mul,
    classes.Zero: _height_of_zero,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
}
_STAR_OPERAND: dict[type, Measure] = {
    classes.Sum: _height_of_sum,
    classes.Product: _height_of_product,
    classes.Star: _height_of_star,
    classes.LeftExtMul: _height_of_left_ext_mul,
    classes.RightExtMul: _height_of_right_ext_mul,
    classes.Zero: _height_of_zero,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
}
_LEFT_EXT_MUL_WEIGHT: dict[type, Measure] = {classes.Weight: _height_of_weight}
_LEFT_EXT_MUL_OPERAND: dict[type, Measure] = {
    classes.Sum: _height_of_sum,
    classes.Product: _height_of_product,
    classes.Star: _height_of_star,
    classes.LeftExtMul: _height_of_left_ext_mul,
    classes.RightExtMul: _height_of_right_ext_mul,
    classes.Zero: _height_of_zero,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
}
_WEIGHT_EXPRESSION: dict[type, Measure] = {
    classes.Sum: _height_of_sum,
    classes.Product: _height_of_product,
    classes.Star: _height_of_star,
    classes.LeftExtMul: _height_of_left_ext_mul,
    classes.RightExtMul: _height_of_right_ext_mul,
    classes.Zero: _height_of_zero,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
}
_RIGHT_EXT_MUL_WEIGHT: dict[type, Measure] = {classes.Weight: _height_of_weight}
_RIGHT_EXT_MUL_OPERAND: dict[type, Measure] = {
    classes.Sum: _height_of_sum,
    classes.Product: _height_of_product,
    classes.Star: _height_of_star,
    classes.LeftExtMul: _height_of_left_ext_mul,
    classes.RightExtMul: _height_of_right_ext_mul,
    classes.Zero: _height_of_zero,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
}
_MON_ELMT_ITEMS: dict[type, Measure] = {
    classes.MonGen: _height_of_mon_gen,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
}
_TYPED_REG_EXP_EXPRESSION: dict[type, Measure] = {
    classes.Sum: _height_of_sum,
    classes.Product: _height_of_product,
    classes.Star: _height_of_star,
    classes.LeftExtMul: _height_of_left_ext_mul,
    classes.RightExtMul: _height_of_right_ext_mul,
    classes.Zero: _height_of_zero,
    classes.One: _height_of_one,
    classes.MonElmt: _height_of_mon_elmt,
}


def _sieve_states(items: Sequence[Any], known: Heights) -> Iterator[int]:
    for index, o in enumerate(items):
        if not (
            type(o) is classes.State
            and o.name is None
            and o.key is None
            and o.geometric_data is None
            and o.drawing_data is None
            and type(o.id) is str
            and o.id.isprintable()
        ):
            yield index


def _sieve_transitions(items: Sequence[Any], known: Heights) -> Iterator[int]:
    for index, o in enumerate(items):
        if not (
            type(o) is classes.Transition
            and o.geometric_data is None
            and o.drawing_data is None
            and type(o.source) is str
            and o.source.isprintable()
            and type(o.target) is str
            and o.target.isprintable()
            and type(o.label) is classes.Label
            and (id(o.label) in known or _height_of_label(o.label, known, SHALLOW))
        ):
            yield index


SIEVES: dict[type, Sieve] = {classes.States: _sieve_states, classes.Transitions: _sieve_transitions}
