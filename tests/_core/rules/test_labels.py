"""A plain number before a word is not parsed, which must make no difference."""

from hypothesis import given
from hypothesis import strategies as st

from tests.support.files import INTEGERS, arc, automaton, report, weighted, word

NUMERALS = st.from_regex(r"[-+]?[0-9]{0,3}([./][0-9]{0,3})?(e-?[0-9]{1,3})?", fullmatch=True)
LONG = st.sampled_from(["9" * 99, "9" * 400, "9" * 5000, "0." + "0" * 400 + "1", "1/0", "1/00"])


@given(
    NUMERALS | LONG,
    st.sampled_from("BNZQRC"),
    st.sampled_from(["classical", "minPlus", "minMax"]),
    st.sampled_from("ac"),
)
def test_a_weight_draws_the_same_findings_on_either_side(text, numbers, operations, letter):
    semiring = INTEGERS.replace("Z", numbers).replace("classical", operations)
    left = weighted(text, word(letter))
    found = [
        [
            (each.code, each.message)
            for each in report(automaton(arc(label), semiring=semiring)).diagnostics
        ]
        for label in (left, left.replace("leftExtMul", "rightExtMul"))
    ]
    assert found[0] == found[1]
