"""What a release pickled still loads. Each ``*-pickles`` folder was written by that release."""

import io
import pickle
from pathlib import Path

import pytest

import fsmxml

HERE = Path(__file__).parent
FIRST = HERE / "0.1.0-pickles"
WITH_FIXES = sorted(set(HERE.glob("*-pickles")) - {FIRST})


def _unpickled(path):
    return pickle.loads(path.read_bytes())


@pytest.mark.parametrize(
    "path", sorted(HERE.glob("*/*.document.pickle")), ids=lambda p: f"{p.parent.name}/{p.name}"
)
def test_a_document_equals_the_file_that_it_was_loaded_from(path):
    name = path.name.partition(".")[0]
    xml = FIRST / "drawn.xml" if name == "drawn" else HERE / "0.1.0" / f"{name}.vaucanson.xml"
    document, loaded = _unpickled(path), fsmxml.load(xml)
    assert document == loaded
    assert fsmxml.dumps(document) == fsmxml.dumps(loaded)


def test_a_report_keeps_all_that_it_said():
    report = _unpickled(FIRST / "drawn.report.pickle")
    assert report == fsmxml.Report(
        file="drawn.xml",
        dialect="vaucanson",
        diagnostics=(
            fsmxml.Diagnostic(
                severity=fsmxml.Severity.ERROR,
                code="unknown-state",
                message='no state has the id "P"',
                line=22,
                column=16,
                path="/fsmxml/automaton[1]/automatonStruct/transitions/final[1]",
                hint='did you mean "p"?',
                excerpt=fsmxml.Excerpt(text='<final state="P"/>', start=7, length=9),
            ),
        ),
    )
    assert "unknown-state" in repr(report) and "line 22" in str(report)
    assert pickle.loads(pickle.dumps(report)) == report
    assert _unpickled(FIRST / "drawn.error.pickle").report == report


@pytest.mark.parametrize("folder", WITH_FIXES, ids=lambda path: path.name)
def test_a_report_keeps_its_fixes(folder):
    (error,) = _unpickled(folder / "drawn.report.pickle").errors
    assert (error.code, error.line, error.column, error.end_column) == ("unknown-state", 22, 16, 25)
    edit = fsmxml.Edit(line=22, column=23, end_line=22, end_column=24, text="p")
    assert error.fix == fsmxml.Fix(message='write state="p"', safe=False, edits=(edit,))


def test_the_facts_about_an_automaton_still_load():
    info = _unpickled(FIRST / "drawn.info.pickle")
    assert (info.name, info.states, info.transitions, info.reading_dir) == ("drawn", 1, 1, "right")
    assert isinstance(info, fsmxml.Info) and "drawn" in repr(info)


@pytest.mark.parametrize("folder", WITH_FIXES, ids=lambda path: path.name)
def test_the_result_of_a_fix_still_gives_its_diff(folder):
    fixed = _unpickled(folder / "quotes.fixed.pickle")
    assert fixed == fsmxml.fix(io.BytesIO(fixed.before))
    assert fixed.diff().splitlines()[2:] == [
        "@@ -1,3 +1,3 @@",
        ' <fsmxml xmlns="http://vaucanson.lrde.epita.fr"',
        "-version=1.0>",
        '+version="1.0">',
        " </fsmxml>",
    ]
