"""``layout``, with Graphviz and without."""

from copy import deepcopy

import pytest

import fsmxml
from tests._toolkit.pictures.samples import EXAMPLES, boolean, decorated, example
from tests.support.command import run
from tests.support.outside import needs


@pytest.fixture(params=[pytest.param("graphviz", marks=needs("dot")), "columns"])
def engine(request, monkeypatch):
    if request.param == "columns":
        monkeypatch.setenv("PATH", "")


def positions(automaton):
    return {s.id: complex(s.geometric_data.x, s.geometric_data.y) for s in automaton.states}


def without_geometry(automaton):
    bare = deepcopy(automaton)
    for part in (*bare.states, *bare.structure.transitions.items):
        part.geometric_data = None
    return bare


def test_only_the_geometry_of_a_copy_changes(engine):
    original = decorated()
    result = fsmxml.layout(original)
    assert original == decorated()
    assert without_geometry(result) == without_geometry(original)
    assert positions(result) != positions(original)
    assert [each.geometric_data.final_mod.value for each in result.finals] == ["circle", "arrow"]


def test_an_acyclic_automaton_runs_from_left_to_right(engine):
    pairs = ["ad", "ab", "bc", "cd", "ae", "ec", "df"]
    builder = boolean().transitions((source, target, "x") for source, target in pairs)
    at = positions(fsmxml.layout(builder.initial("a").build()))
    assert all(at[source].real + 50 < at[target].real for source, target in pairs)


def test_shapes_are_stored_in_a_form_that_both_dialects_have(engine):
    result = fsmxml.layout(example("thirds"))
    shapes = [each.geometric_data.transition_type.value for each in result.transitions]
    assert shapes == ["Loop", "ArcL", "ArcL", "ArcL", "ArcL", "Loop"]
    assert result.initials[0].geometric_data.initial_dir == 180
    for dialect in ("vaucanson", "2008"):
        assert fsmxml.loads(fsmxml.dumps(result, dialect=dialect)).items == [result]


def test_the_command_rewrites_a_file(engine, tmp_path):
    path = tmp_path / "a.xml"
    fsmxml.dump(example("binary"), path)
    assert run("layout", path, path).exit_code == 0
    at = positions(fsmxml.load(path).automata[0])
    assert at["p"].real < at["q"].real


def test_the_command_keeps_expressions():
    result = run("layout", EXAMPLES / "decay.xml", "-")
    assert fsmxml.loads(result.stdout) == fsmxml.load(EXAMPLES / "decay.xml")


def test_a_large_automaton_is_put_in_columns():
    automaton = boolean().transitions((n, n + 1, "a") for n in range(1100)).initial(0).build()
    with pytest.warns(fsmxml.ConversionWarning, match="plain columns"):
        assert fsmxml.dumps(automaton, format="html").count('class="state"') == 1101


@pytest.mark.parametrize("kind", ["svg", "png", "pdf", "ps"])
def test_a_missing_graphviz_gets_one_line(kind, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    result = run("convert", EXAMPLES / "thirds.xml", tmp_path / f"a.{kind}")
    (line,) = result.stderr.splitlines()
    assert result.exit_code == 2 and "install graphviz" in line
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("format", ["dot", "tikz", "pstricks", "html", "vcg", "davinci"])
def test_text_formats_do_without_graphviz(format, monkeypatch):
    monkeypatch.setenv("PATH", "")
    automaton = boolean().state("p", name="alone").transition("p", "q", "a").build()
    assert "alone" in fsmxml.dumps(automaton, format=format)


@needs("sh")
def test_a_failing_graphviz_is_quoted(monkeypatch, tmp_path):
    (tmp_path / "dot").write_text("#!/bin/sh\necho no such plugin >&2\nexit 1\n")
    (tmp_path / "dot").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(fsmxml.UnavailableError, match="Graphviz failed: no such plugin"):
        fsmxml.dumps(example("thirds"), format="svg")
