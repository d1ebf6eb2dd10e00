from typing import assert_never, assert_type

from fsmxml.model import (
    Expression,
    Label,
    LeftExtMul,
    MonElmt,
    MonGen,
    One,
    Product,
    RightExtMul,
    Star,
    Sum,
    Weight,
    Zero,
)


def spelled(expression: Expression) -> str:
    match expression:
        case Sum((left, right)):
            assert_type(left, Expression)
            return f"({spelled(left)}|{spelled(right)})"
        case Product((left, right)):
            return spelled(left) + spelled(right)
        case Star(operand):
            return f"{spelled(operand)}*"
        case LeftExtMul(Weight(value), operand):
            assert_type(value, str | None)
            return f"<{value}>{spelled(operand)}"
        case RightExtMul(weight, operand):
            return f"{spelled(operand)}<{weight.value}>"
        case MonElmt(items):
            return "".join(map(_letter, items))
        case Zero():
            return "0"
        case One():
            return "1"
        case _:
            assert_never(expression)


def _letter(item: MonGen | One | MonElmt) -> str:
    match item:
        case MonGen(str(letter)):
            return letter
        case _:
            return "?"


def is_starred(label: Label) -> bool:
    match label:
        case Label(Star(_)):
            return True
        case _:
            return False
