"""The short cut for long lists gives what the general path gives, and is taken when it can be."""

import io
import random
import tracemalloc
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml._core.binding import columns
from fsmxml._core.binding.reader import ElementReader
from fsmxml._core.rules import label_columns
from fsmxml._generated import reader as generated_reader
from tests._core.binding.long_files import (
    LABEL,
    ODD,
    assert_both_paths_agree,
    damage,
    long_file,
    outcome,
)
from tests.support.documents import automata
from tests.support.files import STATES, arc, automaton, free, in_2008, report, weighted, word
from tests.support.label_types import LABEL_TYPES

USUAL = "\n".join([arc(), arc(weighted(2, word("ab")), "q", "p")] * 12)
CHUNK_SIZES = st.integers(600, 2000)
MANY_STATES = STATES + "".join(f'<state id="s{number}"/>' for number in range(20_000))


@pytest.fixture
def read_in_full(monkeypatch):
    """The elements that take the general path, of those that stand in a list or above one."""
    elements, read = [], ElementReader.read_element

    def record(reader, element, *arguments):
        elements.append(element.tag)
        return read(reader, element, *arguments)

    monkeypatch.setattr(ElementReader, "read_element", record)
    return elements


@pytest.mark.parametrize("odd", ODD, ids=range(len(ODD)))
def test_each_odd_item_at_each_end_and_in_the_middle(odd):
    for arrows in odd + USUAL, USUAL + odd, USUAL + odd * 3 + USUAL:
        for chunk_size in 700, 2500:
            assert_both_paths_agree(automaton(arrows), chunk_size)


@given(st.integers(), st.integers(0, 3), CHUNK_SIZES)
def test_long_files_with_and_without_damage(seed, changes, chunk_size):
    rng = random.Random(seed)
    text = long_file(rng)
    for _ in range(changes):
        text = damage(rng, text)
    assert_both_paths_agree(text, chunk_size)


def test_most_items_of_those_files_do_take_the_short_cut(read_in_full):
    texts = [long_file(random.Random(seed)) for seed in range(20)]
    counts = []
    for short_cut in False, True:
        read_in_full.clear()
        for text in texts:
            outcome(text, short_cut, 1200)
        counts.append(len(read_in_full))
    assert counts[1] < 0.7 * counts[0]


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@given(automata(), st.sampled_from(["vaucanson", "2008"]))
def test_automata_of_every_type(generated, dialect):
    arrows = generated.structure.transitions
    arrows = replace(arrows, items=list(arrows.items) * 8)
    longer = replace(generated, structure=replace(generated.structure, transitions=arrows))
    assert_both_paths_agree(fsmxml.dumps(longer, dialect=dialect), 4000)


@pytest.mark.parametrize(
    "respell",
    [
        str,
        in_2008,
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace('"', "'"),
        lambda text: text.replace("<", "<w:").replace("<w:/", "</w:").replace("xmlns", "xmlns:w"),
        lambda text: text.replace('00"/><one/>', '00"/><!-- a remark --><one/>'),
        lambda text: text.replace('value="10000"', 'value="&#49;0000"'),
    ],
    ids=["usual", "2008", "CRLF", "single quotes", "prefix", "comments", "one reference"],
)
def test_the_short_cut_is_taken_although_no_two_labels_are_alike(respell, read_in_full):
    arrows = "\n".join(arc(weighted(n), f"s{n}", "q") for n in range(20_000))
    (loaded,) = fsmxml.loads(respell(automaton(arrows, states=MANY_STATES))).automata
    found = [(x.source, x.target, x.label.expression.weight.value) for x in loaded.transitions]
    assert found == [(f"s{n}", "q", str(n)) for n in range(20_000)]
    assert [state.id for state in loaded.states[2:]] == [f"s{n}" for n in range(20_000)]
    assert len(read_in_full) < 6000  # of 40,000. The start of each list is read in full.


def test_items_with_references_do_not_take_their_neighbours_to_the_parser(read_in_full):
    letters = ["&lt;n&gt;", "a", "b"] * 6000
    monoid = free(*letters[:3], sort="symbols")
    text = automaton("".join(arc(word([each])) for each in letters), monoid=monoid)
    (loaded,) = fsmxml.loads(text).automata
    found = [each.label.expression.items[0].value for each in loaded.transitions]
    assert found == ["<n>", "a", "b"] * 6000
    assert 6000 < len(read_in_full) < 8000


@pytest.mark.parametrize("character", [*map(chr, range(32)), *"<>&'", "<!--", "]]>", "\ufffe"])
def test_each_character_that_is_not_plain_in_a_value(character):
    for value in character, f"p{character}q":
        assert_both_paths_agree(automaton(USUAL + arc(source=value) + USUAL), 2500)


@pytest.mark.parametrize("type_", LABEL_TYPES.values(), ids=LABEL_TYPES)
def test_equal_labels_are_one_object_whichever_path_they_took(type_):
    label = type_.random_label(random.Random(1))
    arrows = (arc(label) * 99 + arc(label, source="&#112;")) * 20
    text = automaton(arrows, semiring=type_.semiring, monoid=type_.monoid)
    (loaded,) = fsmxml.loads(text).automata
    assert len({id(each.label) for each in loaded.transitions}) == 1


def test_shapes_with_equally_many_values_are_told_apart():
    def label(number):
        operator = ["sum", "product"][number % 3 % 2]
        words = word("a" * (1 + number % 7)) + word("b" * (7 - number % 7))
        return f"<{operator}>{words}</{operator}>"

    (loaded,) = fsmxml.loads(automaton("".join(arc(label(n)) for n in range(4000)))).automata
    for number, transition in enumerate(loaded.transitions):
        expression = transition.label.expression
        assert type(expression).__name__ == ["Sum", "Product"][number % 3 % 2]
        assert [len(each.items) for each in expression.operands] == [1 + number % 7, 7 - number % 7]
    assert len(loaded.transitions) == 4000


def test_no_mutable_part_is_shared():
    item = f'<transition source="p" target="q"><geometricData k="1"/>{LABEL}</transition>'
    (loaded,) = fsmxml.loads(automaton(item * 5000)).automata
    geometries = [each.geometric_data for each in loaded.transitions]
    for parts in (
        loaded.transitions,
        geometries,
        [each.extra_attributes for each in geometries],
        [each.extra_elements for each in geometries],
    ):
        assert len(set(map(id, parts))) == 5000


def test_an_item_that_the_caller_changes_does_not_change_later_ones():
    for _, arrows in fsmxml.load_stream(io.BytesIO(automaton(arc() * 5000).encode())):
        for arrow in arrows:
            assert arrow.label == fsmxml.model.Label(expression=fsmxml.model.One())
            arrow.label = None


@pytest.mark.parametrize(
    ("odd", "code"),
    [
        (arc(target="x"), "unknown-state"),
        (ODD[0], "missing-element"),
        ("</state>", "not-well-formed"),
    ],
)
def test_a_fault_among_items_that_the_parser_never_saw_has_its_line(odd, code):
    (error,) = report(automaton("\n".join([*[arc()] * 5000, odd, *[arc()] * 5000]))).diagnostics
    assert (error.code, error.line) == (code, 12 + 5000)


def test_a_value_that_does_not_fit_its_type_has_its_line():
    item = f'<transition source="p" target="q"><geometricData labelPos="{{}}"/>{LABEL}</transition>'
    positions = ["far" if number in (3000, 3002) else "0.5" for number in range(5000)]
    found = report(automaton("\n".join(map(item.format, positions)))).diagnostics
    assert [(x.code, x.line) for x in found] == [("invalid-value", 3012), ("invalid-value", 3014)]


@pytest.mark.parametrize("between", [0, 10, 3000])
def test_a_repeated_xml_id_is_no_fault_wherever_it_stands(between):
    marked = f'<transition source="p" target="q"><drawingData xml:id="a"/>{LABEL}</transition>'
    text = "<!-- a remark -->" + automaton(arc() * between + (marked + arc() * between) * 2)
    assert not report(text).diagnostics
    assert_both_paths_agree(text, 2500)


def test_a_hint_does_not_depend_on_the_faults_that_follow_it():
    old = arc().replace("source", "src")
    (error,) = report(automaton(arc(target="Q") + old * 300)).errors
    assert error.hint == 'did you mean "q"?'


def test_the_memory_of_a_stream_is_bounded_although_its_labels_are_large(monkeypatch):
    for module in columns, generated_reader:
        monkeypatch.setattr(module, "MAX_SHARED_NODES", 500)
    monkeypatch.setattr(label_columns, "_MOST_REMEMBERED_ELEMENTS", 500)

    def sum_of(numbers):
        if len(numbers) == 1:
            return weighted(numbers[0])
        return f"<sum>{sum_of(numbers[::2])}{sum_of(numbers[1::2])}</sum>"

    def peak(count):
        arcs = [arc(sum_of(range(32 * number, 32 * number + 32))) for number in range(count)]
        file = io.BytesIO(automaton("".join(arcs)).encode())
        tracemalloc.start()
        try:
            assert [sum(1 for _ in arrows) for _, arrows in fsmxml.load_stream(file)] == [count]
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(450) < 1.3 * peak(150)


@pytest.mark.parametrize("times", [1, 3])
def test_memory_is_bounded_although_every_shape_is_new(times):
    def peak(shapes):
        gaps = (f"{n:01000b}".translate({48: " ", 49: "\t"}) for n in range(shapes))
        data = automaton("".join((arc() + gap) * times for gap in gaps)).encode()
        tracemalloc.start()
        try:
            assert report(data).ok
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(900) < 1.3 * peak(300)
