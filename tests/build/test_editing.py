"""An edit changes what it names, and nothing else."""

import math
from fractions import Fraction

import pytest

import fsmxml
from fsmxml import build, model
from fsmxml.build import AutomatonBuilder, letters, word
from tests.support import files

RED = {"edgeColor": "red"}
COMPASS = {"E": 0, "NE": 45, "N": 90, "NW": 135, "W": 180, "SW": 225, "S": 270, "SE": 315}


def _drawn(label="a", weight=2, initial=1, final=1):
    builder = AutomatonBuilder(build.Q, letters("abc")).transition("p", "q", "c")
    builder.transition("p", "q", label, weight, shape="ArcL", label_dist=2.0, drawing=RED)
    builder.transition("q", "p", "a").initial("p", initial, direction="W", drawing=RED)
    builder.final("q", final, shape="arrow", direction=45, label_pos=0.5, drawing=RED)
    return builder.initial("q").final("p")


def _reloaded(builder):
    return AutomatonBuilder.from_automaton(fsmxml.loads(fsmxml.dumps(builder.build())))


def _editor_of(arrows):
    return AutomatonBuilder.from_automaton(fsmxml.loads(files.automaton(arrows)))


def _labels(builder):
    return [str(each.label) for each in builder.build().transitions]


@pytest.mark.parametrize("prepare", [lambda builder: builder, _reloaded])
@pytest.mark.parametrize(
    ("edit", "changed"),
    [
        (lambda b: b.set_weight("p", "q", "a", Fraction(1, 3)), {"weight": Fraction(1, 3)}),
        (lambda b: b.set_weight("p", "q", "a", 1), {"weight": 1}),
        (lambda b: b.set_weight("p", "q", "a", 0).set_weight("p", "q", "a", 5), {"weight": 5}),
        (lambda b: b.set_label("p", "q", "a", "bb"), {"label": "bb"}),
        (lambda b: b.set_label("p", "q", "a", word("b").star()), {"label": word("b").star()}),
        (lambda b: b.initial("p", 7), {"initial": 7}),
        (lambda b: b.final("q", 7), {"final": 7}),
    ],
)
def test_an_edit_gives_what_would_have_been_built_so(prepare, edit, changed):
    builder = prepare(_drawn())
    earlier = builder.build()
    assert edit(builder).build() == _drawn(**changed).build()
    assert earlier == _drawn().build()


def test_an_end_keeps_its_place_among_transitions_and_an_editors_data():
    def text(weight):
        label = f"<label>{files.weighted(weight)}</label>"
        geometry = '<geometricData initialDir="90" radius="3"><pin/></geometricData>'
        return f'<initial state="p">{geometry}{label}</initial>' + files.arc(files.word("a"))

    assert _editor_of(text(2)).initial("p", 3).build() == _editor_of(text(3)).build()


def test_setting_an_end_that_a_file_repeats_leaves_one():
    arrows = '<final state="p"/>' + files.arc(files.word("a")) + '<final state="p"/>'
    edited = _editor_of(arrows).final("p", 3).set_weight("p", "q", "a", 2).build()
    assert [str(each.label) for each in edited.structure.transitions.items] == ["{3}1", "{2}a"]


def test_new_details_of_a_final_mark_join_the_old_ones_unless_they_conflict():
    builder = _drawn()

    def geometry(**details):
        return builder.final("q", **details).build().finals[0].geometric_data

    arrow, circle = model.FinalMod.ARROW, model.FinalMod.CIRCLE
    placement = {"label_pos": 0.5, "label_dist": 3}
    assert geometry(label_dist=3) == model.FinalGeometry(final_mod=arrow, final_dir=45, **placement)
    assert geometry(shape="circle") == model.FinalGeometry(final_mod=circle, **placement)
    assert geometry(direction=0) == model.FinalGeometry(final_mod=arrow, final_dir=0, **placement)


def test_all_the_outer_weights_are_the_weight():
    builder = AutomatonBuilder(build.Z, letters()).transition(0, 1, 2 * word("a") * 3, 5)
    assert _labels(builder.set_label(0, 1, "a", "b")) == _labels(
        AutomatonBuilder(build.Z, letters()).transition(0, 1, 2 * word("b") * 3, 5)
    )
    assert _labels(builder.set_weight(0, 1, "b", 7)) == ["{7}b"]
    assert fsmxml.kind(builder.build().value_type.monoid).letters == ("b",)


def test_a_tropical_weight_and_a_series_weight():
    costs = AutomatonBuilder(build.min_plus(build.Z), letters()).transition(0, 1, "a", 2)
    assert _labels(costs.set_weight(0, 1, "a", math.inf)) == ["{+oo}a"]
    assert _labels(costs.set_weight(0, 1, "a", 0)) == ["a"]
    outputs = AutomatonBuilder(build.series(build.B, letters("xy")), letters())
    outputs.transition(0, 1, "a", "x").transition(0, 1, "a")
    outputs.set_weight(0, 1, word("a").left("x"), "xy").set_label(0, 1, word("a").left(""), "b")
    assert _labels(outputs) == ["{xy}a", "b"]
    with pytest.raises(fsmxml.ValidationError, match="unknown-letter"):
        outputs.set_weight(0, 1, "b", "z")


def test_a_weight_in_the_label_chooses_among_several_however_the_file_spells_it():
    arrows = files.arc(files.word("a")) + files.arc(files.weighted("+02", files.word("a")))
    editor = _editor_of(arrows).set_label("p", "q", 2 * word("a"), "b")
    assert _labels(editor) == ["a", "{+02}b"]
    editor = _editor_of(arrows).set_weight("p", "q", 1 * word("a"), 5)
    assert _labels(editor) == ["{5}a", "{+02}a"]


@pytest.mark.parametrize("method", ["set_weight", "set_label"])
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((1, 0, "a"), 'there is no transition from "1" to "0"'),
        ((0, 1, "c"), 'no transition from "0" to "1" has the label c; .* are a, {2}a, b, b$'),
        ((0, 1, "a"), '2 transitions from "0" to "1" match, with the labels a, {2}a; to choose'),
        ((0, 1, "b"), "2 transitions .* they are alike"),
    ],
)
def test_no_match_and_several_are_told_apart(method, arguments, message):
    builder = AutomatonBuilder(build.N, letters())
    builder.transitions([(0, 1, "a"), (0, 1, "a", 2), (0, 1, "b"), (0, 1, "b")])
    with pytest.raises(fsmxml.UsageError, match=message.replace("{", r"\{")):
        getattr(builder, method)(*arguments, 3 if method == "set_weight" else "d")


def test_an_edit_finds_its_transition_after_any_other_change():
    builder = AutomatonBuilder(build.N, letters()).transitions([(0, 1, "a"), (1, 2, "b")])
    builder.set_weight(1, 2, "b", 2).transition(2, 1, "c").set_weight(2, 1, "c", 3)
    builder.remove_states(0).set_label(1, 2, "b", "d")
    builder.rename_states({1: 2, 2: 1}).set_weight(1, 2, "c", 4)
    assert _labels(builder) == ["{2}d", "{4}c"]


@pytest.mark.parametrize(("given", "degrees"), [*COMPASS.items(), (360, 0), (22.5, 22.5)])
def test_all_the_geometry_of_the_reference_can_be_built(given, degrees):
    placement = {"label_pos": 0.5, "label_dist": 2}
    builder = AutomatonBuilder(build.B, letters(), origin=(1, -2.5))
    builder.transition(0, 0, "a", shape="Loop", loop_dir=given, **placement)
    builder.initial(0, direction=given, **placement)
    text = fsmxml.dumps(builder.final(0, shape="arrow", direction=given, **placement).build())
    assert '<geometricData x="1" y="-2.5"/>' in text
    for attribute in "loopDir", "initialDir", "finalDir":
        assert f'{attribute}="{degrees}" labelPos="0.5" labelDist="2"' in text


@pytest.mark.parametrize("wrong", ["NNE", "ne", "90", "", 361, -1, math.nan, True, [90]])
def test_a_wrong_direction_lists_the_compass_points(wrong):
    builder = AutomatonBuilder(build.B, letters("a"))
    for call in (
        lambda: builder.transition(0, 0, "a", loop_dir=wrong),
        lambda: builder.initial(0, direction=wrong),
        lambda: builder.final(0, direction=wrong),
    ):
        with pytest.raises(fsmxml.ValidationError, match="360, or E, NE, N, NW, W, SW, S or SE"):
            call()


def test_a_wrong_direction_in_a_file_lists_them_too():
    with pytest.raises(fsmxml.ValidationError, match="E, NE, N, NW, W, SW, S or SE"):
        _editor_of('<initial state="p"><geometricData initialDir="NNE"/></initial>')


@pytest.mark.parametrize("wrong", [(1,), "xy", (1, "2"), (1, math.inf)])
def test_a_wrong_origin_is_refused(wrong):
    with pytest.raises(fsmxml.ValidationError):
        AutomatonBuilder(build.B, letters("a"), origin=wrong)
