"""A builder that was given failing calls builds what one without them builds."""

import pickle
import warnings
from operator import methodcaller

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

import fsmxml
from fsmxml import build
from fsmxml.build import AutomatonBuilder, letters, word

REFUSALS = fsmxml.ValidationError, fsmxml.UsageError, fsmxml.ParseError


def _with_open_alphabet():
    return AutomatonBuilder(build.N, letters()).transition("p", "p", "a")


def _with_series_weights():
    return AutomatonBuilder(build.series(build.N, letters()), letters()).transition(0, 0, "a", "x")


def _editor():
    builder = AutomatonBuilder(build.N, letters("ab")).final("p", shape="circle")
    builder.transition("p", (0, 1), "a", 2, shape="ArcL").initial((0, 1), direction="W")
    return AutomatonBuilder.from_automaton(builder.build())


# There are few of each, so that calls meet what earlier ones have left. Some of each are wrong.
STATES = st.sampled_from(["p", 0, (0, 1), "(0,1)", frozenset("p"), "{p}", None])
LABELS = st.sampled_from(["a", "b", "y", "z", word("w").star(), "\0", build.parse("v+")])
WEIGHTS = st.sampled_from([0, 0, None, 2, -1])
ROWS = st.tuples(STATES, STATES, LABELS, WEIGHTS)
DETAILS = st.sampled_from(
    [{}, {}, {"label_dist": 2}, {"label_pos": "far"}, {"drawing": 3}, {"fields": {"id": "x"}}]
)


def _calls(method, *arguments, details=None):
    return st.builds(
        lambda given, keywords: methodcaller(method, *given, **keywords),
        st.tuples(*arguments),
        st.just({}) if details is None else details,
    )


CALLS = st.one_of(
    _calls("state", STATES, details=st.sampled_from([{"name": "n"}, {"name": "m", "key": "1"}])),
    _calls("transition", STATES, STATES, LABELS, WEIGHTS, details=DETAILS),
    _calls("transitions", st.lists(ROWS, min_size=1, max_size=3)),
    *(
        _calls(method, STATES, WEIGHTS, details=st.builds(dict, DETAILS, label=LABELS))
        for method in ("initial", "final")
    ),
    _calls("set_weight", STATES, STATES, LABELS, WEIGHTS),
    _calls("set_label", STATES, STATES, LABELS, LABELS),
    _calls("add_letters", st.lists(st.sampled_from(["y", "z", "yz"]), max_size=2)),
    _calls("rename_states", st.dictionaries(STATES, STATES, max_size=2)),
    _calls("remove_states", STATES, STATES),
    _calls("remove_transitions", STATES, STATES, st.none() | LABELS),
    _calls("remove_initial", STATES),
    _calls("remove_final", STATES),
)


def _outcome(call, builder):
    """The message of the refusal, or None."""
    try:
        call(builder)
    except REFUSALS as error:
        return str(error)
    return None


def _built(builder):
    try:
        return builder.build()
    except fsmxml.ValidationError as error:  # an open alphabet has lost its last letter
        return str(error)


class FailedCalls(RuleBasedStateMachine):
    @initialize(start=st.sampled_from([_with_open_alphabet, _with_series_weights, _editor]))
    def begin(self, start):
        self.tried = start()
        self.spared = start()

    @rule(call=CALLS)
    def call(self, call):
        # The builder that is spared every failure tries the call on a copy of itself.
        copy = pickle.loads(pickle.dumps(self.spared))
        refusal = _outcome(call, copy)
        assert _outcome(call, self.tried) == refusal
        if refusal is None:
            self.spared = copy
        assert _built(self.tried) == _built(self.spared)


TestFailedCalls = FailedCalls.TestCase
TestFailedCalls.settings = settings(stateful_step_count=15)


def _alphabet(builder):
    return "".join(fsmxml.kind(builder.build().value_type.monoid).letters)


def _ids(builder):
    return [state.id for state in builder.build().states]


def test_the_letters_of_a_zero_label_join_only_when_its_call_succeeds():
    builder = _with_open_alphabet()
    with pytest.raises(fsmxml.ValidationError):
        builder.transitions([("p", "q", "z", 0), ("p", "q", "a", -1)])
    assert _alphabet(builder) == "a"
    assert _alphabet(builder.transition("p", "q", "z", 0)) == "az"


def test_a_warning_that_is_raised_changes_nothing():
    builder = _with_open_alphabet()
    with warnings.catch_warnings(action="error"), pytest.raises(Warning):
        builder.transitions([((0, 1), "p", "z", 0), ("p", "p", build.parse("(0+1)*"))])
    assert _alphabet(builder.state("(0,1)")) == "a"


@pytest.mark.parametrize(("first", "second"), [((0, 1), "(0,1)"), ("(0,1)", (0, 1))])
def test_an_id_is_taken_only_while_its_state_exists(first, second):
    failed = _with_open_alphabet()
    with pytest.raises(fsmxml.ValidationError):
        failed.transition(first, "p", "\0")
    removed = _with_open_alphabet().state(first).remove_states(first)
    renamed = _with_open_alphabet().remove_states("p").transition(first, first, "a")
    for builder in failed, removed, renamed.rename_states({first: "p"}):
        assert _ids(builder.state(second)) == ["p", "(0,1)"]
        with pytest.raises(fsmxml.ValidationError, match="two different states"):
            builder.state(first)


def test_what_a_generator_of_rows_has_added_stays():
    builder = _with_open_alphabet()

    def rows():
        builder.transition((0, 1), "p", "z", 0)
        yield "p", "p", "a", -1

    with pytest.raises(fsmxml.ValidationError):
        builder.transitions(rows())
    assert _alphabet(builder) == "az"
    with pytest.raises(fsmxml.ValidationError, match="two different states"):
        builder.state("(0,1)")
