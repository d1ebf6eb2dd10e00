"""The short cut for repeated items gives what the general reader gives."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml._core.binding import repeats
from fsmxml._core.binding.reader import ElementReader
from fsmxml._generated.reader import REPEATABLE
from tests.support.files import NAMESPACE, STATES, arc, automaton, weighted, word

LABEL = "<label><one/></label>"
USUAL = [arc(), arc(word("a"), "q", "p"), arc(weighted(2, word("ab")))]
ODD = [
    '<transition source="p" target="q"><![CDATA[]]></transition>',
    '<transition source="p" target="q"/>',
    '<transition source="p" target="q"></transition>',
    f'<transition target="p" source="q">{LABEL}</transition>',
    f'<transition source="p" target="nowhere">{LABEL}</transition>',
    f'<transition source="p" target="a&amp;b">{LABEL}</transition>',
    f'<transition source="p" target="q" weight="2">{LABEL}</transition>',
    f'<transition src="p" target="q">{LABEL}</transition>',
    f'<transition source="p" target="q">text{LABEL}</transition>',
    f'<transition source="p" target="q">{LABEL}</transition>text',
    f'<transition source="p" target="q">{LABEL}{LABEL}</transition>',
    f'<transition source="p" target="q">{LABEL}{arc()}</transition>',
    f'<transition source="p" target="q"><transition></transition>{arc()}</transition>',
    f'<transition source="p" target="q"><drawingData>{arc()}</drawingData>{LABEL}</transition>',
    f'<transition source="p" target="q"><geometricData labelPos="0.5"/>{LABEL}</transition>',
    f'<transition xmlns="urn:other" source="p" target="q">{LABEL}</transition>',
    f'<v:transition xmlns:v="{NAMESPACE}" source="p" target="q">{LABEL}</v:transition>',
    f"<group>{arc()}</group>",
    '<transitionx source="p" target="q"/>',
    '<final state="q"/>',
    arc(word("z")),
    arc(weighted("two")),
    arc("<sum><one/></sum>"),
]
ODD_STATES = ['<state id="p"/>', '<state id="n" name="x"/>', "<state/>", "<state id='t'>t</state>"]


def _outcome(text):
    report = fsmxml.validate(io.BytesIO(text.encode()))
    try:
        return report, fsmxml.loads(text, validate=False)
    except fsmxml.ValidationError as error:
        return report, error.report


def _both_ways_agree(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(repeats, "_FEWEST", 2)  # so that short lists take it too
        with_short_cut = _outcome(text)
        for cls in list(REPEATABLE):
            patch.delitem(REPEATABLE, cls)
        assert _outcome(text) == with_short_cut


@pytest.mark.parametrize("odd", ODD)
def test_each_odd_item_at_each_end_and_twice_in_the_middle(odd):
    usual = "\n".join(USUAL * 7)
    for arrows in odd + usual, usual + odd, usual + odd + odd + usual:
        _both_ways_agree(automaton(arrows))


@given(
    st.lists(
        st.tuples(st.sampled_from(USUAL * 8 + ODD), st.sampled_from([1, 2, 20, 300])), max_size=8
    ),
    st.lists(st.tuples(st.sampled_from(ODD_STATES), st.integers(0, 40)), max_size=2),
    st.sampled_from(["", "\n  "]),
    st.booleans(),
)
def test_any_mixture(runs, odd_states, gap, prefixed):
    states = [f'<state id="s{number}"/>' for number in range(40)]
    for odd, index in odd_states:
        states.insert(index, odd)
    arrows = [item for item, times in runs for _ in range(times if item in USUAL else 1)]
    text = automaton(gap.join(arrows), states=STATES + gap.join(states))
    if prefixed:
        text = text.replace("<transition", "<w:transition").replace(
            "</transition", "</w:transition"
        )
        text = text.replace("<fsmxml ", f'<fsmxml xmlns:w="{NAMESPACE}" ')
    _both_ways_agree(text)


@pytest.mark.parametrize("order", ['source="p" target="q"', 'target="q" source="p"'])
def test_the_short_cut_is_taken(order, monkeypatch):
    read_in_full = []
    element = ElementReader.read_element
    monkeypatch.setattr(
        ElementReader, "read_element", lambda *a: read_in_full.append(1) or element(*a)
    )
    states = STATES + "".join(f'<state id="s{number}"/>' for number in range(3000))
    arrows = f"<transition {order}>{LABEL}</transition>\n" * 5000
    (loaded,) = fsmxml.loads(automaton(arrows, states=states)).automata
    assert {(each.source, each.target) for each in loaded.transitions} == {("p", "q")}
    assert (len(loaded.states), len(set(map(id, loaded.transitions)))) == (3002, 5000)
    assert len(read_in_full) < 50


def test_an_item_that_the_caller_changes_does_not_change_later_ones():
    for _, arrows in fsmxml.load_stream(io.BytesIO(automaton(arc() * 5000).encode())):
        for arrow in arrows:
            assert arrow.label == fsmxml.model.Label(expression=fsmxml.model.One())
            arrow.label = None


def test_empty_character_data_in_a_long_list_is_a_missing_label():
    report, _ = _outcome(automaton(arc() * 30 + ODD[0] + arc() * 30))
    assert [each.code for each in report.diagnostics] == ["missing-element"]
