"""Geometry and drawing properties, and how they are inherited."""

import pytest

import fsmxml
from fsmxml.model import FinalGeometry, FinalMod, InitialGeometry, TransitionGeometry
from fsmxml.model import TransitionType as Shape
from tests._toolkit.formats.old_xml.files import arc, automaton, old


@pytest.mark.parametrize(
    ("attributes", "target", "fields"),
    [
        ('transitionType="line"', "q", {"transition_type": Shape.EDGE_L}),
        ('transitionType="arcR"', "q", {"transition_type": Shape.ARC_R}),
        ('transitionType="curve"', "q", {"extra_attributes": {"shape": "curve"}}),
        ('labelPosition="20"', "q", {"label_pos": 0.2}),
        ('transitionType="loop"', "p", {"transition_type": Shape.LOOP, "loop_dir": 90}),
        ('loopDirection="360"', "p", {"loop_dir": 0}),
    ],
)
def test_transitions(attributes, target, fields):
    found = automaton(old(arc("", f"<geometry {attributes}/>", "p", target)))
    assert found.transitions[0].geometric_data == TransitionGeometry(**fields)


def test_ends():
    ends = """<initial state="p"><geometry transitionAngle="-90" typeShowing="circle"/></initial>
        <final state="p"><geometry typeShowing="circle"/></final>
        <final state="q">
          <geometry typeShowing="transition" transitionAngle="45" labelPosition="50"/>
        </final>"""
    found = automaton(old(ends=ends))
    assert [each.geometric_data for each in (*found.initials, *found.finals)] == [
        InitialGeometry(initial_dir=270, extra_attributes={"typeShowing": "circle"}),
        FinalGeometry(final_mod=FinalMod.CIRCLE),
        FinalGeometry(final_mod=FinalMod.ARROW, final_dir=45, label_pos=0.5),
    ]


def test_an_inherited_shape_holds_where_it_can():
    arcs = arc() + arc(target="p") + arc("", '<geometry transitionType="line"/>')
    around = '<geometry transitionType="arcL" loopDirection="270" labelPosition="10"/>'
    found = automaton(old(arcs + around))
    assert [each.geometric_data for each in found.transitions] == [
        TransitionGeometry(transition_type=Shape.ARC_L, label_pos=0.1),
        TransitionGeometry(loop_dir=270, label_pos=0.1),
        TransitionGeometry(transition_type=Shape.EDGE_L, label_pos=0.1),
    ]
    assert found.finals[0].geometric_data == FinalGeometry(label_pos=0.1)


def test_each_level_overrides_the_one_around_it_wherever_it_stands():
    text = """<session>
      <automaton>
        <content>
          <states>
            <state name="p"><drawing e="state"/><geometry x="2"/></state>
            <drawing d="states" e="states"/><geometry y="9"/>
          </states>
          <drawing c="content" d="content"/>
          <transitions><final state="p"/></transitions>
        </content>
        <drawing b="automaton" c="automaton" edgeStyle="thin"/><geometry y="4"/>
      </automaton>
      <drawing a="session" b="session"/><geometry x="1" y="1"/>
    </session>"""
    found = automaton(text)
    (state,), (final,) = found.states, found.finals
    shared = {"a": "session", "b": "automaton", "c": "content"}
    assert state.drawing_data.extra_attributes == {**shared, "d": "states", "e": "state"}
    assert final.drawing_data.extra_attributes == {**shared, "d": "content", "edgeStyle": "thin"}
    assert (found.geometric_data.x, found.geometric_data.y) == (1, 4)
    assert (state.geometric_data.x, state.geometric_data.y) == (2, 9)


def test_objects_do_not_share_their_drawing_data():
    first, second = automaton(old(first='<drawing stateFillColor="red"/>')).states
    first.drawing_data.extra_attributes.clear()
    assert second.drawing_data.extra_attributes == {"stateFillColor": "red"}


def test_what_fsm_xml_has_no_attribute_for_survives_an_upgrade():
    arcs = arc('name="t" number="3"', '<geometry transitionType="curve"/>')
    upgraded = fsmxml.dumps(fsmxml.loads(f'<session name="s">{old(arcs)}</session>'))
    assert 'transitionNumber="3"' in upgraded
    with pytest.warns(fsmxml.ConversionWarning, match="transitionNumber"):  # its XSD lacks that
        back = fsmxml.dumps(fsmxml.loads(upgraded), dialect="0.4")
    assert '<session xmlns="http://vaucanson.lrde.epita.fr" name="s">' in back
    assert '<transition src="p" dst="q" name="t">' in back
    assert '<geometry transitionType="curve"/>' in back
    assert "<drawing" not in back


@pytest.mark.parametrize("name", ["stateLineStyle", "arcAngle"])
def test_a_value_that_the_xsd_does_not_take_is_left_out(name):
    builder = fsmxml.build.AutomatonBuilder(fsmxml.build.B, fsmxml.build.letters("a"))
    with pytest.warns(fsmxml.ConversionWarning, match=name):
        text = fsmxml.dumps(builder.state("p", drawing={name: "odd"}).build(), dialect="0.4")
    assert "odd" not in text
