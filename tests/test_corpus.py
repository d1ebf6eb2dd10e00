"""Real files, against the verdicts, counts and weights that come with them."""

import pytest
from lxml import etree

import fsmxml
from tests.support import ROOT
from tests.support.outside import corpus_cases
from tests.support.weights import assert_weights, expected_weights

VALID = corpus_cases("fsmxml", lambda expected: expected["valid"])
SCHEMA = etree.XMLSchema(file=str(ROOT / "schema" / "fsmxml.xsd"))


@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsmxml"))
def test_verdict(path, expected):
    report = fsmxml.validate(path)
    assert report.ok == expected["valid"], report
    assert all(each.line for each in report.diagnostics)


@pytest.mark.parametrize(("path", "expected"), VALID)
def test_counts(path, expected):
    found = [
        [len(a.states), len(a.transitions), len(a.initials), len(a.finals)]
        for a in fsmxml.load(path).automata
    ]
    names = "states", "transitions", "initial", "final"
    assert found == [[each[name] for name in names] for each in expected["automata"]]


@pytest.mark.parametrize(("path", "expected"), VALID)
def test_round_trip(path, expected):
    document = fsmxml.load(path)
    text = fsmxml.dumps(document)
    SCHEMA.assertValid(etree.fromstring(text.encode()))
    assert fsmxml.loads(text) == document
    assert _content(etree.fromstring(text.encode())) == _content(etree.parse(path).getroot())


def _content(root):
    """Each element's name and values, as lxml sees them. VGI departs from the order."""

    def value(text):
        try:
            return repr(float(text))
        except ValueError:
            return text

    return sorted(
        (len(list(e.iterancestors())), etree.QName(e).localname, sorted(map(value, e.values())))
        for e in root.iter("{*}*")
    )


@pytest.mark.parametrize(("path", "expected"), VALID)
def test_weights_in_every_form(path, expected):
    for automaton, entry in zip(fsmxml.load(path).automata, expected["automata"], strict=True):
        if "weights" not in entry:
            with pytest.raises(fsmxml.EvaluationError, match="the cycle"):
                fsmxml.Evaluator(automaton)
            continue
        forms = [automaton, fsmxml.letterize(automaton), fsmxml.to_product(automaton)]
        if len(entry["alphabets"]) > 1:
            forms.append(fsmxml.to_series(automaton))
        if entry["states"] <= 12:
            expression = fsmxml.to_expression(automaton)
            text = fsmxml.format_expression(expression)
            parsed = fsmxml.parse_expression(text, expression.value_type)
            assert parsed.expression == expression.expression
            forms += [expression, fsmxml.to_automaton(expression)]
        for form in forms:
            assert_weights(form, entry)
        if entry["series_weights"]:
            evaluator = fsmxml.Evaluator(automaton)
            for (word, output), weight in expected_weights(entry):
                assert fsmxml.evaluate(evaluator(word), output) == weight


@pytest.mark.parametrize(("path", "expected"), VALID)
def test_editing_changes_nothing_by_itself(path, expected):
    for automaton in fsmxml.load(path).automata:
        assert fsmxml.build.AutomatonBuilder.from_automaton(automaton).build() == automaton
