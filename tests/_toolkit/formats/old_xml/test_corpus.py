"""Real 0.3 and 0.4 files, against the verdicts, counts and weights that come with them."""

import pytest
from lxml import etree

import fsmxml
from tests._toolkit.formats.old_xml.constraints import violations
from tests._toolkit.formats.old_xml.files import quietly
from tests.support import ROOT
from tests.support.command import run
from tests.support.outside import corpus_cases
from tests.support.weights import assert_weights

VALID = corpus_cases("old-xml", lambda expected: expected["valid"])
SCHEMA = etree.XMLSchema(file=str(ROOT / "schema" / "fsmxml.xsd"))


@pytest.mark.parametrize(("path", "expected"), corpus_cases("old-xml"))
def test_verdict(path, expected):
    report = fsmxml.validate(path)
    assert (report.ok, report.dialect) == (expected["valid"], "0.4"), report
    lines = path.read_text(encoding="latin-1").split("\n")
    for each in report.diagnostics:
        assert each.excerpt.text == lines[each.line - 1].strip()


@pytest.mark.parametrize(("path", "expected"), VALID)
def test_counts_and_weights(path, expected):
    for a, entry in zip(fsmxml.load(path).automata, expected["automata"], strict=True):
        counts = [len(a.states), len(a.transitions), len(a.initials), len(a.finals)]
        assert counts == [entry[name] for name in ("states", "transitions", "initial", "final")]
        semiring = a.value_type.semiring
        assert (semiring.type == "series") == entry["series_weights"]
        numbers = semiring.semiring or semiring
        assert f"{numbers.set}/{numbers.operations}" == entry["semiring"]
        assert_weights(a, entry)


@pytest.mark.parametrize(("path", "expected"), VALID)
def test_upgrade_and_back(path, expected):
    upgraded = fsmxml.dumps(fsmxml.load(path))
    SCHEMA.assertValid(etree.fromstring(upgraded.encode()))
    text = quietly(fsmxml.loads(upgraded))
    assert violations(text) == []
    again = fsmxml.loads(text)
    for automaton, entry in zip(again.automata, expected["automata"], strict=True):
        assert len(automaton.transitions) == entry["transitions"]
        assert_weights(automaton, entry)


@pytest.mark.parametrize(("path", "expected"), VALID)
def test_format_changes_only_the_layout(path, expected):
    def content(root):
        return [(each.tag, each.items(), len(each)) for each in root.iter()]

    result = run("format", "-", input=path.read_bytes())
    assert content(etree.fromstring(result.stdout_bytes)) == content(etree.parse(path).getroot())


@pytest.mark.parametrize(
    ("path", "expected"),
    corpus_cases("fsmxml", lambda x: x["valid"] and all("weights" in a for a in x["automata"])),
)
def test_current_files_keep_their_weights_or_are_refused(path, expected):
    entries = expected["automata"]
    document = fsmxml.load(path)
    document.items = list(document.automata)
    if not all(map(_fits, entries)):
        with pytest.raises(fsmxml.ConversionError, match=r"the 0\.4 format"):
            quietly(document)
        return
    text = quietly(document)
    assert violations(text) == []
    for automaton, entry in zip(fsmxml.loads(text).automata, entries, strict=True):
        assert_weights(automaton, entry)


def _fits(entry):
    """Whether 0.4 has the entry's semiring and letters."""
    numbers, operations = entry["semiring"].split("/")
    letters = [letter for alphabet in entry["alphabets"] for letter in alphabet]
    parts = [letter if isinstance(letter, list) else [letter] for letter in letters]
    short = all(len(each) <= 2 and all(len(str(x)) == 1 for x in each) for each in parts)
    return numbers in "BNZQR" and operations != "field" and len(entry["alphabets"]) < 3 and short
