"""A label that has passed is not checked again, and that never hides a fault."""

import pytest

import fsmxml
from fsmxml import model
from fsmxml._core.rules import states
from tests.support.files import arc, automaton, free, in_2008, weighted, word

TEXT = automaton(arc(weighted(-2, word("ab"))))


def _codes(obj):
    return [each.code for each in fsmxml.validate(obj).diagnostics]


def test_the_labels_of_an_unchanged_automaton_are_not_checked_again(monkeypatch):
    document = fsmxml.loads(TEXT)
    monkeypatch.setattr(states, "check_expression", lambda *_: pytest.fail("checked again"))
    assert _codes(document) == []


def test_a_change_of_the_type_is_seen():
    (loaded,) = fsmxml.loads(TEXT).automata
    removed = loaded.value_type.monoid.generators.pop()
    assert _codes(loaded) == ["unknown-letter"]
    loaded.value_type.monoid.generators.append(removed)
    assert _codes(loaded) == []
    loaded.value_type.semiring.set = model.NumberSet.N
    assert _codes(loaded) == ["invalid-weight"]


def test_a_label_in_two_automata_is_held_against_each():
    (first,) = fsmxml.loads(TEXT).automata
    (second,) = fsmxml.loads(automaton(arc(), monoid=free("a"))).automata
    second.transitions[0].label = first.transitions[0].label
    for _ in range(2):
        assert (_codes(first), _codes(second)) == ([], ["unknown-letter"])


@pytest.mark.parametrize("spelled", [str, in_2008])
def test_a_warning_is_given_every_time(spelled):
    document = fsmxml.loads(spelled(automaton(arc(weighted("+2")))))
    assert _codes(document) == _codes(document) == ["weight-spelling"]
