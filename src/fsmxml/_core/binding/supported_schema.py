"""The part of the schema that the handwritten code understands.

The weight of a word depends on nothing else. If a revision of the schema goes beyond these tables,
``rules/unsupported.py`` refuses the files that use it, until the code handles it and it is entered
here. docs/schema.md has the steps.
"""

from typing import NamedTuple

from fsmxml import model


class Count(NamedTuple):
    """How many values of a field the code expects. A maximum of None is no limit."""

    min_occurs: int
    max_occurs: int | None


ONE = Count(1, 1)
OPTIONAL = Count(0, 1)
TWO = Count(2, 2)
ANY = Count(0, None)

FIELDS: dict[type, dict[str, Count]] = {
    model.Document: {"items": ANY},
    model.Automaton: {"reading_dir": OPTIONAL, "value_type": ONE, "structure": ONE},
    model.RegExp: {"value_type": ONE, "typed_reg_exp": ONE},
    model.ValueType: {"semiring": ONE, "monoid": ONE},
    model.Semiring: {
        "type": ONE,
        "set": OPTIONAL,
        "operations": OPTIONAL,
        "semiring": OPTIONAL,
        "monoid": OPTIONAL,
    },
    model.Monoid: {
        "type": ONE,
        "gen_kind": OPTIONAL,
        "gen_descrip": OPTIONAL,
        "gen_sort": OPTIONAL,
        "component_sorts": OPTIONAL,
        "gen_dim": OPTIONAL,
        "prod_dim": OPTIONAL,
        **dict.fromkeys(("generators", "factors"), ANY),
    },
    model.GenSort: {"items": ANY},
    model.GenCompSort: {"value": ONE},
    model.MonGen: {"value": OPTIONAL, "components": ANY},
    model.MonCompGen: {"value": ONE},
    model.AutomatonStruct: {"states": ONE, "transitions": ONE},
    model.States: {"items": ANY},
    model.State: {"id": ONE},
    model.Transitions: {"items": ANY},
    model.Transition: {"source": ONE, "target": ONE, "label": ONE},
    model.Initial: {"state": ONE, "label": OPTIONAL},
    model.Final: {"state": ONE, "label": OPTIONAL},
    model.Label: {"expression": ONE},
    model.TypedRegExp: {"expression": ONE},
    model.Sum: {"operands": TWO},
    model.Product: {"operands": TWO},
    model.Star: {"operand": ONE},
    model.LeftExtMul: {"weight": ONE, "operand": ONE},
    model.RightExtMul: {"weight": ONE, "operand": ONE},
    model.Zero: {},
    model.One: {},
    model.MonElmt: {"items": Count(1, None)},
    model.Weight: {"value": OPTIONAL, "expression": OPTIONAL},
}
"""For each class, the fields that bear on weights."""

DEFAULTS: dict[tuple[type, str], str] = {
    (model.Automaton, "reading_dir"): model.ReadingDir.LEFT.value
}
"""The value that the code assumes where an attribute is absent."""

TOKENS = {
    model.SemiringType: ("numerical", "series"),
    model.MonoidType: ("unit", "free", "product"),
    model.GenKind: ("simple", "tuple"),
    model.GenDescrip: ("enum", "range", "set"),
    model.ReadingDir: ("left", "right"),
    model.TransitionType: ("EdgeL", "EdgeR", "ArcL", "ArcR", "Loop"),
    model.FinalMod: ("circle", "arrow"),
}
"""The values of the pivotal attributes. Sets, operations and sorts have tables in ``algebra/``."""
