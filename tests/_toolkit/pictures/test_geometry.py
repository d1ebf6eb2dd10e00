"""Stored geometry is used, and what is missing is chosen well. Graphviz's y points up."""

import cmath
import math
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from tests._toolkit.pictures.samples import Drawn, boolean
from tests.support.outside import needs

pytestmark = needs("dot")


def placed(**positions):
    builder = boolean()
    for state, position in positions.items():
        builder.state(state, position=position)
    return builder


def with_geometry(attributes, children="", unit=100):
    """A transition from left to right, as an editor would write it."""
    text = fsmxml.dumps(placed(p=(0, 0), q=(2 * unit, 0)).transition("p", "q", "a").build())
    data = f"<geometricData {attributes}>{children}</geometricData>"
    return Drawn(fsmxml.loads(text.replace("<label>", f"{data}<label>")))


def degrees(vector):
    return round(math.degrees(cmath.phase(vector))) % 360


@pytest.mark.parametrize(("unit", "up"), [(0.01, 1), (1, 1), (3, 1), (50, -1), (200, -1)])
def test_positions_keep_their_shape_and_y_points_down_in_pixels(unit, up):
    drawn = Drawn(placed(p=(0, 0), q=(2 * unit, 0), r=(0, unit)).build())
    across, upright = drawn.at("q") - drawn.at("p"), drawn.at("r") - drawn.at("p")
    assert across.real > 0 and upright / across == pytest.approx(0.5j * up, abs=0.01)
    assert 45 < abs(upright) < 200


def test_positions_can_be_passed_over():
    automaton = placed(p=(3, 0), q=(0, 0)).transition("p", "q", "a").initial("p").build()
    kept, new = Drawn(automaton), Drawn(automaton, geometry=False)
    assert kept.at("p").real > kept.at("q").real and new.at("p").real < new.at("q").real


@pytest.mark.parametrize(
    ("shape", "bend", "side"), [("EdgeL", 0, 1), ("EdgeR", 0, -1), ("ArcL", 1, 1), ("ArcR", -1, -1)]
)
def test_shapes(shape, bend, side):
    drawn = with_geometry(f'transitionType="{shape}"')
    curve, level = drawn.curve("p", "q"), drawn.at("p").imag
    height = curve[len(curve) // 2].imag - level
    assert height * bend > 8 if bend else abs(height) < 0.1
    assert (drawn.label_at("p", "q").imag - level - height) * side > 5


@pytest.mark.parametrize("attributes", ['labelPos="0.2"', 'labelPos="20"'])
def test_label_position_as_a_fraction_or_a_percentage(attributes):
    drawn = with_geometry(attributes)
    start, end = drawn.at("p").real + 18, drawn.at("q").real - 18
    assert (drawn.label_at("p", "q").real - start) / (end - start) == pytest.approx(0.2, abs=0.02)


def test_label_distance():
    near, far = with_geometry(""), with_geometry('labelDist="25"')
    heights = [(each.label_at("p", "q") - each.at("p")).imag for each in (near, far)]
    assert heights[1] - heights[0] == pytest.approx(
        25 * (far.at("q") - far.at("p")).real / 200, 0.01
    )


def test_control_points_and_label_offsets_of_vgi():
    offsets = 'labelPos="0.0" labelOffsetX="0" labelOffsetY="-9"'
    drawn = with_geometry(offsets, '<controlPoint x="100" y="80"/>')
    control = drawn.at("p") + (drawn.at("q") - drawn.at("p")) * (100 - 80j) / 200
    assert min(abs(point - control) for point in drawn.curve("p", "q")) < 0.5
    assert 0 < drawn.label_at("p", "q").imag - control.imag < 20


@pytest.mark.parametrize("direction", [0, 45, 90, 200, 270])
def test_directions(direction):
    builder = placed(p=(0, 0), q=(3, 0), r=(6, 0)).transition("p", "p", "a", loop_dir=direction)
    drawn = Drawn(builder.initial("q", direction=direction).final("r", direction=direction).build())
    tip = max(drawn.curve("p", "p"), key=lambda point: abs(point - drawn.at("p")))
    assert abs(cmath.phase((tip - drawn.at("p")) / cmath.rect(1, math.radians(direction)))) < 0.3
    assert degrees(drawn.curve(None, "q")[0] - drawn.at("q")) == direction
    assert degrees(drawn.curve("r", None)[-1] - drawn.at("r")) == direction


def test_an_arrow_goes_round_a_state_and_opposite_arrows_part():
    builder = placed(p=(0, 0), q=(1, 0), r=(2, 0))
    drawn = Drawn(builder.transitions([("p", "r", "a"), ("p", "q", "b"), ("q", "p", "c")]).build())
    assert min(abs(point - drawn.at("q")) for point in drawn.curve("p", "r")) > 20
    assert drawn.curve("p", "q")[3].imag > drawn.at("p").imag > drawn.curve("q", "p")[3].imag


def test_states_with_no_place_of_their_own_go_below():
    automaton = placed(p=(0, 0), q=(3, 0), twin=(3, 0)).state("r").build()
    with pytest.warns(fsmxml.ConversionWarning, match="drawn below the rest"):
        drawn = Drawn(automaton)
    assert max(drawn.at("twin").imag, drawn.at("r").imag) < drawn.at("p").imag - 40


COORDINATES = st.one_of(st.integers(-3, 3), st.floats(allow_nan=False, allow_infinity=False))


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@given(
    st.lists(st.tuples(COORDINATES, COORDINATES), min_size=2, max_size=6),
    st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5), st.just("a")), max_size=8),
)
def test_states_never_overlap_whatever_the_positions(positions, transitions):
    builder = placed(**{str(number): each for number, each in enumerate(positions)})
    drawn = Drawn(builder.transitions(transitions).build())
    assert all(abs(drawn.at(a) - drawn.at(b)) > 36 for a, b in combinations(drawn.states, 2))
