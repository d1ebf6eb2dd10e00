"""Run as a module, this fails if the text of an operator does not parse back."""

import sys
from typing import get_args

import fsmxml
from fsmxml import build, model
from fsmxml._core.expressions.operators import basic
from fsmxml._generated.tags import TAGS

TYPE = build.value_type(build.Z, build.letters("ab"))
A, B = (model.MonElmt(items=(model.MonGen(value=each),)) for each in "ab")


def sample(cls):
    """The operator, with operands that need brackets."""
    fields = {x.field: x.simple_type.parse("2") for x in TAGS[cls].attributes if x.required}
    for slot in (each for each in TAGS[cls].slots if each.min_occurs):
        is_weight = slot.children[0].type is model.Weight
        child = model.Weight(value="2") if is_weight else model.Sum(operands=(A, B))
        fields[slot.field] = child if slot.max_occurs == 1 else (child,) * slot.min_occurs
    return A if cls is model.MonElmt else cls(**fields)


def faults():
    for cls in get_args(model.Expression):
        text = fsmxml.format_expression(node := sample(cls), TYPE)
        try:
            parsed = fsmxml.parse_expression(text, TYPE).expression
        except fsmxml.ParseError:
            parsed = None
        if parsed not in (node, basic(node)):
            yield f'{cls.__name__} is written "{text}", and the parser lacks that'


if __name__ == "__main__" and (found := list(faults())):
    sys.exit("\n".join([*found, "Add it to src/fsmxml/_core/expressions/parsing.py."]))
