"""The collector is paused only while our own code runs, and never stays off."""

import gc
import io
import threading
import warnings
import weakref

import fsmxml
from fsmxml import build
from fsmxml._core.base.garbage_collector import collector_paused
from tests.support.files import arc, automaton, word

TEXT = automaton(arc(word("a")) * 3000)


class Watching(io.BytesIO):
    def __init__(self, data=b""):
        super().__init__(data)
        self.seen = set()

    def read(self, size=-1):
        self.seen.add(gc.isenabled())
        return super().read(size)

    def write(self, data):
        self.seen.add(gc.isenabled())
        return super().write(data)


def test_it_runs_while_the_callers_file_is_read_or_written():
    loaded, validated, written = Watching(TEXT.encode()), Watching(TEXT.encode()), Watching()
    fsmxml.dump(fsmxml.load(loaded), written)
    assert fsmxml.validate(validated).ok
    assert loaded.seen == validated.seen == written.seen == {True}


def test_it_runs_in_the_callers_generators_and_functions():
    seen = []

    def watched(value):
        seen.append(gc.isenabled())
        return value

    builder = build.AutomatonBuilder(build.Z, build.letters())
    built = builder.transitions(watched((0, 1, "a", k)) for k in (2, 3)).build()
    fsmxml.map_weights(built, watched)
    fsmxml.map_letters(built, watched)
    fsmxml.dump_stream(built, map(watched, built.transitions), io.BytesIO())
    with warnings.catch_warnings(action="always"):
        warnings.showwarning = lambda *details: watched(None)
        fsmxml.loads("0 1 a 2\n1\n")
    assert len(seen) >= 8 and all(seen)


def test_overlapping_pauses_do_not_join_into_one():
    entered, may_leave = threading.Event(), threading.Event()

    def second():
        with collector_paused():
            entered.set()
            may_leave.wait(60)

    with collector_paused():
        assert not gc.isenabled()
        (thread := threading.Thread(target=second)).start()
        entered.wait(60)
    while_second_is_inside = gc.isenabled()
    may_leave.set()
    thread.join()
    assert while_second_is_inside and gc.isenabled()


def test_a_program_that_turned_it_off_finds_it_off():
    gc.disable()
    try:
        fsmxml.dump(fsmxml.load(Watching(TEXT.encode())), Watching())
        assert not gc.isenabled()
    finally:
        gc.enable()


def test_the_callers_young_garbage_stays_young():
    """Moved to the oldest generation, it would wait for a full collection."""

    class Cycle:
        pass

    gc.collect()
    cycle = Cycle()
    cycle.itself, alive = cycle, weakref.ref(cycle)
    with collector_paused():
        many = [[] for _ in range(100_000)]
        del cycle
    gc.collect(0)
    assert many and alive() is None
