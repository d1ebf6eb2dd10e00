"""Labels that are checked by the column get the verdict that each would get alone."""

import random

import pytest

import fsmxml
from fsmxml._core.binding.columns import PendingColumn
from fsmxml._core.rules import states
from tests.support.files import arc, automaton, free, in_2008, report, weighted, word
from tests.support.label_types import LABEL_TYPES, RATIONALS

HALF = 2500  # So many arrows take several chunks.


def long_list(name, middle=""):
    """A file whose arrows are valid, with the arrow ``middle`` on line ``12 + HALF``."""
    type_, rng = LABEL_TYPES[name], random.Random(1)
    arrows = [arc(type_.random_label(rng)) for _ in range(2 * HALF)]
    arrows.insert(HALF, middle)
    return automaton("\n".join(arrows), semiring=type_.semiring, monoid=type_.monoid)


@pytest.mark.parametrize(
    ("name", "values", "code"),
    [
        ("two tapes", ["0.5", "x", "x", "y"], "unknown-letter"),
        ("two tapes", ["0.5", "a", "x", "a"], "unknown-letter"),
        ("two tapes", ["a", "a", "x", "y"], "invalid-weight"),
        ("two tapes", ["-oo", "a", "x", "y"], "invalid-weight"),
        ("two tapes", ["1/2", "a", "x", "y"], "weight-spelling"),
        ("two tapes", ["+oo", "a", "x", "y"], "extension"),
        ("nested tapes", ["a", "7"], "unknown-letter"),
        ("nested tapes", ["x", "9"], "unknown-letter"),
        ("series", ["3", "a", "a"], "unknown-letter"),
        ("series", ["3", "x", "x"], "unknown-letter"),
        ("series", ["1/0", "x", "a"], "invalid-weight"),
        ("tuples", ["a", "x", "b", "y"], "unknown-letter"),
        ("expression", ["3", "c"], "unknown-letter"),
        ("expression", ["0.5", "a"], "weight-spelling"),
        ("graph", ["2"], "invalid-weight"),
    ],
)
def test_one_wrong_value_among_labels_of_its_shape(name, values, code):
    text = long_list(name, arc(LABEL_TYPES[name].label.format(*values)))
    found = report(text)
    assert [(each.code, each.line) for each in found.diagnostics] == [(code, 12 + HALF)]
    if found.errors:
        with pytest.raises(fsmxml.ValidationError, match=code):
            fsmxml.loads(text)
    else:
        assert [each.code for each in fsmxml.validate(fsmxml.loads(text)).diagnostics] == [code]


def test_a_wrong_label_is_reported_each_time_that_it_occurs():
    text = automaton((arc(word("a")) * HALF + arc(word("c"))) * 3)
    with pytest.raises(fsmxml.ValidationError) as raised:
        fsmxml.loads(text)
    assert len(raised.value.report.errors) == len(report(text).errors) == 3


def test_labels_that_passed_in_one_automaton_are_checked_again_in_the_next():
    arrows = arc(word("a")) * HALF + arc(word("b")) * HALF
    first, second = automaton(arrows), automaton(arrows, monoid=free("a"))
    text = first.removesuffix("</fsmxml>\n") + second.partition("\n")[2]
    with pytest.raises(fsmxml.ValidationError) as raised:
        fsmxml.loads(text)
    for found in raised.value.report, report(text):
        assert sum(1 + each.repeats for each in found.errors) == HALF
        assert all("/automaton[2]/" in each.path for each in found.errors)


def test_a_warning_that_the_2008_spelling_is_spared_is_given_for_its_objects():
    text = in_2008(automaton(arc(weighted("0.5")) * HALF, semiring=RATIONALS))
    assert not report(text).diagnostics
    (warning,) = fsmxml.validate(fsmxml.loads(text)).diagnostics
    assert warning.code == "weight-spelling"


def test_labels_are_not_taken_as_valid_where_no_rule_was_run():
    text = automaton(arc(word("a")) * HALF + arc(word("c")) * HALF)
    errors = fsmxml.validate(fsmxml.loads(text, validate=False)).errors
    assert sum(1 + each.repeats for each in errors) == HALF


DISTINCT = automaton("".join(arc(weighted(n, word("ab"))) for n in range(10_000)))
SERIES = LABEL_TYPES["series"]
DISTINCT_SERIES = automaton(
    "".join(arc(SERIES.label.format(n, "x", "a")) for n in range(10_000)), semiring=SERIES.semiring
)


@pytest.mark.parametrize(
    "text", [DISTINCT, in_2008(DISTINCT), DISTINCT_SERIES], ids=["usual", "2008", "series"]
)
def test_few_labels_are_checked_singly(text, monkeypatch):
    checked, check = [], states.check_expression
    monkeypatch.setattr(states, "check_expression", lambda *given: checked.append(check(*given)))
    fsmxml.loads(text)
    assert 0 < len(checked) < 1500


def test_validation_makes_few_labels(monkeypatch):
    made, make = [], PendingColumn.make

    def record(field):
        made.append(field.table.row_count)
        return make(field)

    monkeypatch.setattr(PendingColumn, "make", record)
    assert report(DISTINCT).ok
    assert 0 < sum(made) < 1500
