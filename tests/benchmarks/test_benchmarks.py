"""The benchmark still runs, and its inputs have the shapes that it claims. Nothing is timed."""

import math

import pytest
from lxml import etree

import fsmxml
from tests.benchmarks import workloads
from tests.benchmarks.measuring import instructions
from tests.benchmarks.suites import SUITES, Settings
from tests.support.outside import needs, needs_corpus


@pytest.fixture
def settings(tmp_path):
    return Settings(tmp_path, rounds=1, slow_peers=False, scale=0.001)


@pytest.mark.parametrize(
    ("suite", "title"),
    [
        ("repeating", "dump_unchecked / lxml"),
        ("first-words", "random arcs in XML: first word / load"),
        ("repairs", "a typo everywhere / validate"),
        ("hard-cases", "info on a language model / load"),
        pytest.param("old-corpus", "load / lxml", marks=needs_corpus),
        pytest.param("lexicon", "to_fst / fstcompile", marks=needs("fstcompile")),
    ],
)
def test_a_suite_gives_its_figures(settings, suite, title):
    figures = {each.title: each.value for each in SUITES[suite](settings)}
    assert 0 < figures[title] < math.inf


@pytest.mark.parametrize("suite", ["lookups", "comparing", "binaries", "converted-lexicon"])
def test_a_suite_against_pynini_gives_its_figures(settings, suite):
    pytest.importorskip("pynini")
    assert 0 < next(iter(SUITES[suite](settings))).value < math.inf


@needs("valgrind")
def test_counted_instructions_leave_out_the_set_up(settings):
    """Starting Python takes over a hundred million, and parsing four transitions far fewer."""
    path = settings.write(workloads.write_repeating, 4)
    assert 10_000 < instructions("lxml_parse", path) < 10_000_000


def test_the_shapes_differ_as_they_claim(tmp_path):
    def elements(writer, tag):
        writer(path := tmp_path / "shape.xml", 200)
        assert fsmxml.validate(path).ok
        return list(etree.parse(path).iter("{*}" + tag))

    assert len({each.get("value") for each in elements(workloads.write_reals, "weight")}) == 200
    assert len(elements(workloads.write_geometry, "geometricData")) == 200 + 50
    orders = {tuple(each.keys()) for each in elements(workloads.write_target_first, "transition")}
    assert orders == {("target", "source")}
