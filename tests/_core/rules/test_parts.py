"""A part that is validated by itself gets every rule that needs nothing around it."""

import pytest

import fsmxml
from fsmxml import model as m

ONE = m.Label(expression=m.One())
LOOP = m.TransitionGeometry(transition_type=m.TransitionType.LOOP, loop_dir=90)
NUMERICAL = m.SemiringType.NUMERICAL
A = m.MonGen(value="a")


@pytest.mark.parametrize(
    ("part", "code"),
    [
        (m.Monoid(type=m.MonoidType.UNIT, prod_dim=3), "pivot-forbids"),
        (m.Monoid(type=m.MonoidType.UNIT), None),
        (m.Semiring(type=NUMERICAL, set=m.NumberSet.Z), "pivot-requires"),
        (
            m.Semiring(type=NUMERICAL, set=m.NumberSet.B, operations=m.Operations.MIN_PLUS),
            "operations-set",
        ),
        (m.TransitionGeometry(transition_type=m.TransitionType.LOOP), "pivot-requires"),
        (m.FinalGeometry(final_mod=m.FinalMod.CIRCLE, final_dir=0), "pivot-forbids"),
        (LOOP, None),
        (m.Transition(source="p", target="q", label=ONE, geometric_data=LOOP), "loop-ends"),
        (m.Transition(source="p", target="p", label=ONE, geometric_data=LOOP), None),
        (m.States(items=[m.State(id="p"), m.State(id="p")]), "duplicate-state"),
        (m.Transitions(items=[m.Final(state="p"), m.Final(state="p")]), "repeated-arrow"),
        (
            m.AutomatonStruct(
                states=m.States(), transitions=m.Transitions(items=[m.Final(state="p")])
            ),
            "unknown-state",
        ),
        (m.Weight(), "weight-kind"),
        (m.Weight(value="anything"), None),
        (
            m.Star(
                operand=m.LeftExtMul(
                    weight=m.Weight(value="2", expression=m.One()), operand=m.One()
                )
            ),
            "weight-kind",
        ),
        (m.Final(state="p", label=m.Label(expression=m.MonElmt(items=(A, m.One())))), "word-kind"),
        (m.MonElmt(items=(m.MonElmt(items=(m.MonGen(),)), m.One())), "generator-kind"),
        (m.MonGen(), "generator-kind"),
        (A, None),
    ],
    ids=lambda each: each if isinstance(each, str) else type(each).__name__,
)
def test_a_part(part, code):
    assert [each.code for each in fsmxml.validate(part).diagnostics] == [code] * bool(code)
