"""Transitions that are read and written without being held."""

import io
import os
import tempfile
from itertools import islice

import pytest

import fsmxml
from fsmxml import build, model
from tests.support.files import arc, automaton, word

TEXT = automaton(arc(word("a")) * 3000)
DOCUMENT = fsmxml.loads(TEXT)


def test_streams_carry_every_automaton_and_arrow(tmp_path):
    first = DOCUMENT.automata[0]
    second = (
        build.AutomatonBuilder(build.B, build.letters(), name="b").transition(0, 1, "x").build()
    )
    expression = build.regexp(build.B, build.letters(), "a")
    fsmxml.dump(build.document(first, expression, second, first), path := tmp_path / "a.xml")
    read = [(a.name, a.states, tuple(arrows)) for a, arrows in fsmxml.load_stream(path)]
    assert read == [(a.name, a.states, a.transitions) for a in (first, second, first)]
    assert [a.name for a, _ in fsmxml.load_stream(path)] == [None, "b", None]
    assert not any(a.transitions for a, _ in fsmxml.load_stream(path))


def test_a_stream_can_be_written_while_it_is_read(tmp_path):
    for head, arrows in fsmxml.load_stream(io.BytesIO(TEXT.encode())):
        fsmxml.dump_stream(head, arrows, tmp_path / "copy.xml")
    assert (tmp_path / "copy.xml").read_text() == fsmxml.dumps(DOCUMENT)


def test_streams_keep_every_rule(tmp_path):
    seen = []
    with pytest.raises(fsmxml.ValidationError, match="unknown-state"):
        for _, arrows in fsmxml.load_stream(
            io.BytesIO(automaton(arc() * 3000 + arc(target="r")).encode())
        ):
            seen += arrows
    assert {each.target for each in seen} == {"q"}
    with pytest.raises(fsmxml.ValidationError, match="unknown-state"):
        fsmxml.dump_stream(DOCUMENT.automata[0], [model.Final(state="r")], tmp_path / "a.xml")
    assert os.listdir(tmp_path) == []


def test_arrows_that_a_stream_has_passed_are_not_lost_silently(tmp_path):
    ((head, arrows),) = fsmxml.load_stream(io.BytesIO(TEXT.encode()))
    with pytest.raises(fsmxml.UsageError, match="gone past"):
        fsmxml.dump_stream(head, arrows, tmp_path / "a.xml")
    with pytest.raises(OSError):
        fsmxml.dump(head, f"{tmp_path}{os.sep}folder{os.sep}")
    assert os.listdir(tmp_path) == []


def test_the_arrows_outlive_the_stream_that_gave_them(tmp_path):
    (path := tmp_path / "a.xml").write_text(TEXT)
    _, arrows = next(fsmxml.load_stream(path))
    assert tuple(arrows) == DOCUMENT.automata[0].transitions


def test_the_arrows_of_a_closed_stream_say_so(tmp_path):
    (path := tmp_path / "a.xml").write_text(TEXT)
    _, arrows = next(stream := fsmxml.load_stream(path))
    stream.close()
    with pytest.raises(fsmxml.UsageError, match="closed"):
        list(arrows)


@pytest.fixture
def as_on_windows(monkeypatch):
    """A file that this process has open cannot be replaced."""
    if not os.path.isdir("/proc/self/fd"):
        pytest.skip("needs a list of the open files")
    replace = os.replace

    def replace_unless_open(source, target):
        descriptors = [f"/proc/self/fd/{each}" for each in os.listdir("/proc/self/fd")]
        if target in map(os.path.realpath, descriptors):
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", replace_unless_open)


@pytest.mark.parametrize("name", ["a.xml", "a.xml.gz"])
@pytest.mark.parametrize("count", [5, None])
def test_a_stream_is_written_onto_its_own_file(tmp_path, as_on_windows, name, count):
    fsmxml.dump(DOCUMENT, path := tmp_path / name)
    for head, arrows in fsmxml.load_stream(path):
        fsmxml.dump_stream(head, islice(arrows, count), path)
    assert fsmxml.load(path).automata[0].transitions == DOCUMENT.automata[0].transitions[:count]


def test_a_file_that_was_read_to_its_end_is_replaced_without_a_copy(tmp_path, monkeypatch):
    monkeypatch.delattr(tempfile, "TemporaryFile")
    (path := tmp_path / "a.xml").write_text(TEXT)
    for head, arrows in fsmxml.load_stream(path):
        fsmxml.dump_stream(head, arrows, path)
    assert path.read_text() == fsmxml.dumps(DOCUMENT)


def test_a_stream_goes_on_in_the_old_content_of_a_file_that_is_overwritten(tmp_path):
    (first,) = DOCUMENT.automata
    fsmxml.dump(build.document(first, first), path := tmp_path / "a.xml")
    os.link(path, tmp_path / "b.xml")  # A file with two names is overwritten in place.
    stream = fsmxml.load_stream(path)
    head, arrows = next(stream)
    fsmxml.dump_stream(head, islice(arrows, 1), path)
    assert [tuple(arrows) for _, arrows in stream] == [first.transitions]
    assert len(fsmxml.load(tmp_path / "b.xml").automata[0].transitions) == 1
