"""Objects built or changed in memory."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import model as m
from tests.support.documents import automata
from tests.support.files import arc, automaton, word


def sample():
    return fsmxml.loads(automaton(arc(word("a")))).automata[0]


@pytest.mark.parametrize(
    ("part", "field", "value", "code"),
    [
        (lambda a: a.states[0], "id", 0, "wrong-type"),
        (lambda a: a.states[0], "key", "3", "wrong-type"),
        (lambda a: a.states[0], "key", True, "wrong-type"),
        (lambda a: a.states[0], "name", "\x00", "invalid-value"),
        (lambda a: a.states[0], "geometric_data", m.StateGeometry(x=float("nan")), "invalid-value"),
        (lambda a: a.states[0], "geometric_data", m.AutomatonGeometry(), "wrong-type"),
        (lambda a: a.value_type.semiring, "set", "Z", "wrong-type"),
        (lambda a: a.transitions[0], "label", "a", "wrong-type"),
        (lambda a: a.transitions[0], "label", None, "wrong-type"),
        (lambda a: a.transitions[0], "target", "r", "unknown-state"),
        (lambda a: a.structure.transitions, "items", None, "wrong-type"),
        (
            lambda a: a.transitions[0],
            "label",
            m.Label(expression=m.Sum(operands=(m.One(),))),
            "missing-element",
        ),
        (
            lambda a: a.states[0],
            "drawing_data",
            m.DrawingData(extra_attributes={'x="1" y': "2"}),
            "invalid-value",
        ),
    ],
)
def test_a_fault_is_a_diagnostic_and_is_never_written(part, field, value, code):
    broken = sample()
    setattr(part(broken), field, value)
    (error,) = fsmxml.validate(broken).errors
    assert (error.code, error.line) == (code, None)
    assert error.path.startswith("/fsmxml/automaton[1]/")
    with pytest.raises(fsmxml.ValidationError) as raised:
        fsmxml.dumps(broken)
    assert raised.value.report.errors == (error,)


def _parts(obj):
    yield obj
    for name in obj.__dataclass_fields__:
        value = getattr(obj, name)
        for each in value if isinstance(value, list | tuple) else [value]:
            if type(each).__module__ == type(obj).__module__ and hasattr(
                each, "__dataclass_fields__"
            ):
                yield from _parts(each)


@given(automata(), st.data())
def test_any_value_in_any_field_gives_a_report(automaton, data):
    part = data.draw(st.sampled_from([p for p in _parts(automaton) if p.__dataclass_fields__]))
    field = data.draw(st.sampled_from(sorted(part.__dataclass_fields__)))
    odd = [None, 3, 1.5, "x", b"x", [], [None], (), ("x",), {1: 2}, m.One(), m.State(id="s"), part]
    object.__setattr__(part, field, data.draw(st.sampled_from(odd)))
    assert isinstance(str(automaton) + repr(automaton), str)
    if fsmxml.validate(automaton).ok:
        assert fsmxml.loads(fsmxml.dumps(automaton)).items == [automaton]


def test_an_object_that_holds_itself_is_printed_and_reported():
    for index, each in enumerate(_parts(sample())):
        for field in each.__dataclass_fields__ if not each.__dataclass_params__.frozen else ():
            part = list(_parts(broken := sample()))[index]
            setattr(part, field, part)
            assert len(str(part)) < 10_000 and not fsmxml.validate(broken).ok


def test_a_file_that_breaks_a_rule_can_be_loaded_and_repaired():
    text = automaton(arc(target="r"))
    with pytest.raises(fsmxml.ValidationError, match=r'line 12.*no state has the id "r"') as raised:
        fsmxml.loads(text)
    assert pickle.loads(pickle.dumps(raised.value)).report == raised.value.report
    document = fsmxml.loads(text, validate=False)
    assert 'target="r"' in fsmxml.dumps(document, validate=False)
    document.automata[0].transitions[0].target = "q"
    assert fsmxml.validate(document).ok


def test_what_the_classes_cannot_hold_is_refused_even_without_rules():
    with pytest.raises(fsmxml.ValidationError, match="unknown-element"):
        fsmxml.loads(automaton("<edge/>"), validate=False)


def test_loaded_transitions_share_nothing_mutable():
    first, second, *_ = fsmxml.loads(automaton(arc(word("a")) * 50)).automata[0].transitions
    assert first is not second
    with pytest.raises(AttributeError):
        first.label.expression = m.Zero()


def test_arguments_of_the_wrong_kind_are_named():
    with pytest.raises(TypeError, match="str or bytes, not NoneType"):
        fsmxml.loads(None)
    with pytest.raises(TypeError, match="a path or a file to write to, not bytes"):
        fsmxml.dump(sample(), b"a.xml")
