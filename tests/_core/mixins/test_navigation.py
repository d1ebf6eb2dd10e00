"""``transitions`` and its like are cheap to ask for again, and follow every change."""

import copy
import heapq
import operator
import pickle
import random

import pytest

import fsmxml
from fsmxml import build, model
from tests.support.files import arc, automaton, word

NEW = model.Transition(source="q", target="q", label=model.Label(expression=model.One()))
TEXT = automaton(arc(word("a")) + arc(word("b")) + '<final state="q"/>' + arc())
MAKERS = {
    "loaded": lambda: fsmxml.loads(TEXT).automata[0],
    "built": lambda: build.AutomatonBuilder.from_automaton(fsmxml.loads(TEXT).automata[0]).build(),
}


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
@pytest.mark.parametrize(
    "change",
    [
        lambda items: items.append(NEW),
        lambda items: items.insert(0, NEW),
        lambda items: (items.pop(0), items.append(NEW)),
        lambda items: operator.setitem(items, 0, NEW),
        lambda items: operator.setitem(items, slice(0, 2), [NEW, NEW]),
        lambda items: operator.delitem(items, 1),
        lambda items: operator.iadd(items, [NEW]),
        lambda items: operator.imul(items, 0),
        lambda items: items.sort(key=str, reverse=True),
        lambda items: items.reverse(),
        lambda items: items.clear(),
        lambda items: random.Random(1).shuffle(items),
        lambda items: (items.clear(), heapq.heappush(items, NEW)),
    ],
)
def test_they_follow_a_change(make, change):
    automaton = make()
    items = automaton.structure.transitions.items
    assert automaton.transitions is automaton.transitions
    change(items)
    assert automaton.transitions == tuple(x for x in items if type(x) is model.Transition)


@pytest.mark.parametrize(
    "remake",
    [
        copy.deepcopy,
        lambda a: pickle.loads(pickle.dumps(a)),
        lambda a: fsmxml.map_letters(a, str.upper),
        fsmxml.letterize,
        lambda a: fsmxml.loads(fsmxml.dumps(a, dialect="0.4")).items[0],
        *(
            lambda a, name=name: fsmxml.loads(fsmxml.dumps(a, format=name)).items[0]
            for name in ("json", "att", "fsa6", "grail", "jflap")
        ),
    ],
)
@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
def test_every_list_that_the_package_makes_is_cheap_to_index(remake):
    builder = build.AutomatonBuilder(build.B, build.letters()).transition(0, 1, "a")
    made = remake(builder.initial(0).final(1).build())
    assert len(made.transitions) == 1 and made.transitions is made.transitions


def test_a_plain_list_is_never_replaced():
    transitions = model.Transitions(items=[NEW])
    assert transitions.transitions == (NEW,) and type(transitions.items) is list


def test_a_list_that_the_caller_assigns_stays_the_callers():
    automaton, own = MAKERS["loaded"](), []
    automaton.structure.transitions.items = own
    assert automaton.transitions == ()
    own.append(NEW)
    assert automaton.transitions == (NEW,)


def test_positional_patterns():
    match build.regexp(build.Z, build.letters("a"), build.parse("{2}a*+1")).expression:
        case model.Sum((model.LeftExtMul(model.Weight(text), model.Star(model.MonElmt([a]))), _)):
            assert (text, a) == ("2", model.MonGen(value="a"))
        case other:
            pytest.fail(repr(other))
