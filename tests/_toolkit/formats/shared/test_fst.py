"""The form that AT&T text and OpenFst's files are written from."""

import io
import math
from dataclasses import replace

import pytest

import fsmxml
from fsmxml import build
from fsmxml._toolkit.formats.shared import fst as shared
from fsmxml._toolkit.formats.shared.graph_export import FormatCapabilities, export_graph
from fsmxml.model import ReadingDir

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
TROPICAL = build.min_plus(build.R)


def repeating(change):
    """An automaton whose labels repeat, as a lexicon's do. Its start is not its first state."""
    builder = build.AutomatonBuilder(TROPICAL, build.letters("ab"))
    for n in range(40):
        builder.transition(n, (3 * n + 1) % 41, ["a", "b", ""][n % 3], n % 2)
    change(builder.initial(7).final(3, 0.5).final(9).final(12, 0.5))
    return builder.build()


def from_right(automaton):
    return replace(automaton, reading_dir=ReadingDir.RIGHT)


def twice_final(automaton):
    automaton.structure.transitions.items.append(replace(automaton.finals[1], state="3"))
    return automaton


@pytest.mark.parametrize(
    ("automaton", "is_taken"),
    [
        (repeating(lambda b: b), True),
        (fsmxml.loads("".join(f"{n} {n + 1} a\n" for n in range(20)) + "20\n").automata[0], True),
        (from_right(repeating(lambda b: b)), False),
        (twice_final(repeating(lambda b: b)), False),
        (repeating(lambda b: b.initial(8)), False),
        (repeating(lambda b: b.transition(1, 2, "ab")), False),
        (repeating(lambda b: b.transition(1, 2, build.parse("a+b"))), False),
        (repeating(lambda b: b.transition(1, 2, "a", math.inf)), False),
    ],
)
def test_the_short_cut_gives_what_the_general_path_does(automaton, is_taken):
    def spelled(fst):
        arcs = [(source, target, fst.labels[key]) for source, target, key in fst.arcs]
        return fst.state_count, arcs, fst.finals, fst.weight_kind, fst.alphabets

    capacity = FormatCapabilities("a format", tapes=2, weights=("tropical",))
    assert (shared._try_short_cut(automaton, capacity) is not None) == is_taken
    general = shared.fst_of_export(export_graph(automaton, capacity))
    assert spelled(shared.fst_of_item(automaton, capacity)) == spelled(general)


@pytest.mark.parametrize("format", ["att", "fst", "fsa6"])
def test_a_product_of_optional_letters_grows_linearly(format):
    sizes = []
    for factors in 100, 1000:
        item = build.regexp(build.B, build.letters("a"), build.parse("(1+a)" * factors))
        fsmxml.dump(item, file := io.BytesIO(), format=format)
        sizes.append(len(file.getvalue()))
    assert sizes[1] < 15 * sizes[0] and sizes[1] < 200 * 1000
