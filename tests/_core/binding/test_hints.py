"""One slip draws one error, whose hint says what to write."""

import pytest

from tests.support.files import arc, automaton, free, in_2008, report, word

LABEL = "<label><one/></label>"


@pytest.mark.parametrize(
    ("arrows", "hints"),
    [
        (f'<transition from="p" to="q">{LABEL}</transition>', ["`source`", "`target`"]),
        ('<initial id="p"/>', ["`state`"]),
        ('<transition source="p" target="q" label="a"/>', ["write <label>"]),
        (arc("a"), ['<monGen value="a"/>']),
        (arc("<leftExtMul><weight>2</weight><one/></leftExtMul>"), ["the attribute `value`"]),
        (arc(""), ["<one/> for the empty word"]),
        (arc("<epsilon/>"), ["write <one/>"]),
        (arc('<monGen value="a"/>'), ["put it inside <monElmt>"]),
        (arc("<monElmt>a</monElmt>"), ["each letter as <monGen"]),
        (arc("<sum><one/><one/><one/></sum>"), ["two at a time"]),
        (arc(word("a") + word("b")), ["<sum> or a <product>"]),
        (arc("<leftExtMul><weight/><one/></leftExtMul>"), ['<weight value="2"/>']),
    ],
)
def test_the_hint_says_what_to_write(arrows, hints):
    found = report(automaton(arrows)).diagnostics
    assert len(found) == len(hints)
    for diagnostic, hint in zip(found, hints, strict=True):
        assert hint in diagnostic.hint and "rightExtMul" not in diagnostic.hint


def test_a_2008_file_is_offered_its_own_tokens():
    (found,) = report(in_2008(automaton(monoid=free("a", sort="leter")))).diagnostics
    assert "`letter`" in found.hint and "letters" not in found.message
