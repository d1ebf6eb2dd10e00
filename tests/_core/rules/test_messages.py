"""Each fault gives one diagnostic, at its own place, which names the cause and the way forward."""

import re

import pytest

import fsmxml
from fsmxml import build
from fsmxml import model as m
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.rules import portability
from tests.support.files import (
    INTEGERS,
    STATES,
    arc,
    automaton,
    codes,
    free,
    in_2008,
    report,
    weighted,
    word,
)

A, X = free("a"), free("x")
SERIES = f'<semiring type="series">{INTEGERS}{X}</semiring>'
PAIR = f'<monoid type="product" prodDim="2">{A}{X}</monoid>'
SORT = '<genCompSort value="letters"/>'
UNKNOWN = INTEGERS.replace("Z", "?")


def product(size, factors):
    return automaton(monoid=f'<monoid type="product" prodDim="{size}">{A * factors}</monoid>')


def tuples(size, sorts, arrows=""):
    start = f'<monoid type="free" genKind="tuple" genDescrip="enum" genDim="{size}">'
    return automaton(
        arrows, monoid=f"{start}<genSort>{SORT * sorts}</genSort>{pair('ab')}</monoid>"
    )


def pair(letters):
    return "<monGen>" + "".join(f'<monCompGen value="{x}"/>' for x in letters) + "</monGen>"


def shaped(attributes, target="q"):
    start = f'<transition source="p" target="{target}">'
    return automaton(f"{start}<geometricData {attributes}/><label><one/></label></transition>")


def with_weight(weight, semiring=INTEGERS):
    return automaton(arc(f"<leftExtMul>{weight}<one/></leftExtMul>"), semiring=semiring)


def number(text, numbers, operations="classical"):
    semiring = INTEGERS.replace("Z", numbers).replace("classical", operations)
    return automaton(arc(weighted(text)), semiring=semiring)


BOTH = '<weight value="2"><one/></weight>'
CASES = [
    (product(1, 1), "dimension-too-small", 'prodDim="1" is too small', 'type="free" alone'),
    (product(1, 2), "dimension-too-small", "at least 2", 'write prodDim="2"'),
    (tuples(1, 1), "dimension-too-small", 'genDim="1"', 'genKind="simple"'),
    (product(3, 2), "dimension-mismatch", '"3", but this has 2 factors', 'write prodDim="2"'),
    (product(2, 1), "dimension-mismatch", "this has 1 factor", "add a factor"),
    (automaton(arc(word("c"))), "unknown-letter", "the letter c is not", "is {a, b}"),
    (automaton(arc(word("ε"))), "unknown-letter", "ε", "{a, b}; the empty word is <one/>"),
    (
        tuples(
            2, 2, arc(f"<monElmt>{pair('ab')}</monElmt>") + arc(f"<monElmt>{pair('ba')}</monElmt>")
        ),
        *("unknown-letter", "(b,a)", "{(a,b)}"),
    ),
    (automaton(arc("<monElmt><monGen/></monElmt>")), "generator-kind", "<monGen> has no", "value"),
    (
        automaton(arc('<monElmt><monGen value="a"><monCompGen value="a"/></monGen></monElmt>')),
        *("generator-kind", "has components", 'genKind="tuple"'),
    ),
    (automaton(arc(word("c")), monoid=free("a", "bc")), "generator-sort", '"bc"', "longer"),
    (automaton(monoid=free("a", "a")), "duplicate-generator", "a is listed twice", "line 5"),
    (
        tuples(2, 2)
        .replace('value="b"', 'value=""')
        .replace(
            "</monoid>",
            pair("a").replace("</monGen>", '<monCompGen value="c"/></monGen>') + "</monoid>",
        ),
        "generator-sort",
        "is empty",
        None,
    ),
    (tuples(2, 2, arc(word("a"))), "generator-kind", "the letters here are tuples", "2 of"),
    (
        automaton(
            arc(word("a"))
            + arc('<monElmt><monGen value="a"><monCompGen value="a"/></monGen></monElmt>')
        ),
        *("generator-kind", "has components", "tuple"),
    ),
    (
        automaton(
            arc(f"<star>{weighted(2)}</star>") + arc(f"<leftExtMul>{BOTH}<one/></leftExtMul>")
        ),
        *("weight-kind", "holds an expression", "only a number"),
    ),
    (
        automaton(arc(f"<monElmt><one/>{word('x')}</monElmt>"), monoid=PAIR.replace(A, free("ab"))),
        *("generator-sort", '"ab"', "longer"),
    ),
    (automaton(monoid=A.replace('"free"', '"?"')), "invalid-value", "?", None),
    (automaton(semiring=UNKNOWN), "invalid-value", "?", None),
    (automaton(monoid=free("ab")), "generator-sort", "not one character", '"symbols"'),
    (in_2008(automaton(monoid=free("ab"))), "generator-sort", "sort letter,", 'sort "integer" has'),
    (in_2008(automaton(monoid=free(""))), "generator-sort", "is empty", None),
    (shaped('loopDir="90"'), "loop-ends", '`loopDir` is for a loop, but this goes from "p"', None),
    (shaped('transitionType="Loop"'), "loop-ends", 'transitionType="Loop" is for a loop', None),
    (shaped('transitionType="ArcL" loopDir="9"', "p"), "loop-ends", "joins two states", None),
    (shaped('transitionType="Loop" loopDir="9"', "x"), "unknown-state", '"x"', '"p", "q"'),
    (shaped('transitionType="?" loopDir="9"', "p"), "invalid-value", "?", None),
    (shaped('transitionType="Loop"', "p"), "pivot-requires", '="Loop" needs `loopDir`', None),
    (shaped('transitionType="ArcL" loopDir="9"'), "pivot-forbids", "`loopDir`", '="Loop"?'),
    (in_2008(shaped('labelPos="0.5"')), "stricter-in-2008", "`transitionType`", None),
    (automaton(monoid=A.replace('"free"', '"unit"')), "pivot-forbids", "<monGen>", 'type="free"?'),
    (automaton(monoid=A.replace("genKind", 'prodDim="2" genKind')), "pivot-forbids", "", "remove"),
    (automaton(semiring=INTEGERS.replace(' set="Z"', "")), "pivot-requires", "`set`", None),
    (with_weight('<weight value="x"/>'), "invalid-weight", 'in Z, the weight "x"', None),
    (with_weight("<weight/>"), "weight-kind", "is empty", "write only a number"),
    (with_weight("<weight/>", SERIES), "weight-kind", "is empty", "write only an expression"),
    (with_weight(BOTH), "weight-kind", "the weights here are numbers", "only a number"),
    (with_weight(BOTH, SERIES), "weight-kind", "the weights here are series", "only an"),
    (automaton(arc(word("a")), monoid='<monoid type="unit"/>'), "word-over-unit", "", "<one/>"),
    (automaton(arc("<monElmt><one/></monElmt>")), "word-kind", "<one> stands in", "<monGen>"),
    (automaton(arc(f"<monElmt>{word('a')}</monElmt>")), "word-kind", "<monElmt> stands", ""),
    (automaton(arc(word("a")), monoid=PAIR), "word-kind", "a product of 2", "for each tape"),
    (automaton(arc("<monElmt><one/></monElmt>"), monoid=PAIR), "dimension-mismatch", "", "tape"),
    (number("0.5", "Q"), "weight-spelling", 'misreads the weight "0.5" in Q', '"1/2"'),
    (number("-.50", "R"), "weight-spelling", "", '"-0.50"'),
    (number("+.5", "R"), "weight-spelling", "", '"0.5"'),
    (number("+2", "Z"), "weight-spelling", "", '"2"'),
    (number("+oo", "Z", "minPlus"), "extension", "an infinite weight", None),
    (number("1", "R", "log"), "extension", "the operations log", None),
    (number("+2", "C"), "extension", "the set C", None),
    (automaton(states=STATES + '<state id="p"/>'), "duplicate-state", 'has the id "p"', "line 9"),
    (automaton('<final state="p"/>' * 2), "repeated-arrow", '"p" is already final', "line 12"),
    (automaton(arc(source="P")), "unknown-state", 'has the id "P"', 'did you mean "p"?'),
    (automaton(arc(source="p   ")), "unknown-state", "", 'did you mean "p"?'),
    (automaton('<final state="p"/>', states=""), "unknown-state", "", "there are no states"),
    (
        automaton(semiring="<writingData><writingData/></writingData>" + INTEGERS),
        *("writing-data-count", "holds 1 tape", "one for each tape"),
    ),
]


@pytest.mark.parametrize(("text", "code", "message", "hint"), CASES, ids=[x[1] for x in CASES])
def test_a_fault(text, code, message, hint):
    (found,) = report(text).diagnostics
    assert found.code == code and message in found.message
    assert found.hint is None if hint is None else hint in found.hint
    assert "None" not in f"{found.message} {found.hint or ''}"


def test_a_fault_hides_no_other():
    unknown = ["unknown-state"]
    assert codes(automaton('<final state="x"/>' * 2)) == unknown * 2
    assert (
        codes(automaton(arc(weighted("x")) + arc(weighted("x", word("a")))))
        == ["invalid-weight"] * 2
    )
    # Each state that has lost its id excuses one name, and no more.
    arrows = "".join(f'<final state="{name}"/>' for name in "xxyz")
    assert (
        codes(automaton(arrows, states="<state/><state/>")) == ["missing-attribute"] * 2 + unknown
    )
    assert codes(automaton("<arrow/>" + arc(source="x")))[1:] == unknown
    assert codes(shaped('transitionType="Loop" loopDir="9"').replace('"p" t', '"x" t')) == unknown


def test_a_weight_is_checked_for_its_kind_even_if_the_semiring_is_not_known():
    for weight, message in ("<weight/>", "is empty"), (BOTH, "has both"):
        _, found = report(with_weight(weight, UNKNOWN)).diagnostics
        assert message in found.message and found.hint.startswith("write either")


def test_a_word_is_checked_for_its_kind_even_if_the_monoid_is_not_known():
    a = m.MonGen(value="a")
    mixed, both = (
        m.MonElmt(items=(a, m.One())),
        m.MonGen(value="a", components=(m.MonCompGen(value="a"),)),
    )
    label = m.MonElmt(items=(m.MonElmt(items=(m.MonGen(), both)), mixed))
    found = sorted(fsmxml.validate(label).diagnostics, key=lambda each: each.message)
    assert [each.code for each in found] == ["word-kind", "generator-kind", "generator-kind"]
    for each, words in zip(
        found, ["letters and the words", "has both", "has neither"], strict=True
    ):
        assert words in each.message and "<monGen" in each.hint


def test_a_fault_below_many_shared_nodes_is_found():
    shared = m.One()
    for _ in range(40):
        shared = m.Sum(operands=(shared, shared))
    faulty = m.Star(operand=m.MonElmt(items=(m.MonGen(),)))
    found = fsmxml.validate(m.Sum(operands=(shared, faulty)))
    assert [each.code for each in found.diagnostics] == ["generator-kind"]


def test_a_label_with_a_broken_part_is_checked_again():
    made = build.AutomatonBuilder(build.Z, build.letters("a")).transition(0, 0, "a").build()
    made.transitions[0].label = m.Label(expression=m.MonElmt(items=(m.MonGen(value=3),)))
    assert not fsmxml.validate(made).ok and not fsmxml.validate(made).ok


def test_a_repeated_object_names_the_first():
    states = m.States(items=[m.State(id="p"), m.State(id="p")])
    assert fsmxml.validate(states).errors[0].hint.endswith("state[1]")


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        *[(each, "labelPos") for each in ("label_pos", "LabelPos", "labelPosition", "lablPos")],
        *[(each, "labelPos") for each in ("labellPos", "labelPas", "lbaelPos", "labelPo")],
        ("labelDistance", "labelDist"),
        *[(each, None) for each in ("labelPosX", "lblPos", "lebalPos", "position", "labelXYPos")],
    ],
)
def test_a_near_miss_of_an_attribute_of_geometry(name, meant, monkeypatch):
    monkeypatch.setattr(portability, "_INTENDED_ATTRIBUTES", BoundedCache(10))
    found = report(shaped(f'mine="1" {name}="0.5"')).diagnostics
    assert [(x.code, x.hint) for x in found] == [("misspelt-geometry", f"write `{meant}`")] * bool(
        meant
    )
    assert all(f"`{name}` is kept" in each.message for each in found)


def test_a_short_name_is_missed_only_in_its_case(monkeypatch):
    monkeypatch.setattr(portability, "_INTENDED_ATTRIBUTES", BoundedCache(10))
    state = '<state id="p"><geometricData {}="1"/></state>'
    assert codes(automaton(states=state.format("X"))) == ["misspelt-geometry"]
    assert codes(automaton(states=state.format("z"))) == []


def test_what_the_2008_reference_lacks():
    editors = '<state id="p"><geometricData><mine/></geometricData></state>'
    symbols = tuples(2, 2).replace('<genCompSort value="letters"', '<genCompSort value="symbols"')
    for text in automaton(states=editors), symbols:
        assert codes(in_2008(text)) == ["stricter-in-2008"]
    assert codes(in_2008(number("+2", "Z"))) == codes(in_2008(number("2", "C"))) == []
    data = INTEGERS.replace("/>", '><writingData zeroSymbol="0"/></semiring>')
    (found,) = report(in_2008(automaton(semiring=data))).diagnostics
    assert found.path.endswith("semiring/writingData")


def test_an_object_of_the_wrong_type_gives_one_message_and_hides_no_other():
    def found(change):
        made = build.AutomatonBuilder(build.Z, build.letters("a")).transition(0, 0, "a").build()
        change(made, made.structure.transitions.items)
        return [each.code for each in fsmxml.validate(made).diagnostics]

    def labelled(expression):
        return lambda _, arrows: setattr(arrows[0], "label", m.Label(expression=expression))

    def loop_on_nothing(_, arrows):
        arrows[0].source = 3
        arrows[0].geometric_data = m.TransitionGeometry(loop_dir=90)

    def writing_data(made, _):
        made.value_type.writing_data = m.ExpressionWritingData(tapes=[3])

    (wrong,) = found(lambda made, _: made.value_type.monoid.generators.append(3))
    assert found(lambda _, arrows: arrows.extend([3, m.Final(state="x")])) == [
        wrong,
        "unknown-state",
    ]
    for change in (
        labelled(m.MonElmt(items=(m.MonGen(value=3),))),
        labelled(m.LeftExtMul(weight=m.Weight(value=3), operand=m.One())),
        labelled(m.LeftExtMul(weight=m.Weight(value="3", expression=3), operand=m.One())),
        loop_on_nothing,
        writing_data,
    ):
        assert found(change) == [wrong]


def test_each_use_of_a_badly_spelt_weight_is_counted():
    terms = [m.LeftExtMul(weight=m.Weight(value="+2"), operand=x) for x in (m.One(), m.Zero())]
    made = build.regexp(build.Z, build.letters("a"), "a")
    made.typed_reg_exp = m.TypedRegExp(expression=m.Sum(operands=tuple(terms)))
    assert sum(1 + each.repeats for each in fsmxml.validate(made).diagnostics) == 2


def test_a_state_by_itself_has_its_geometry_checked():
    state = m.State(id="p", geometric_data=m.StateGeometry(extra_attributes={"X": "1"}))
    assert [each.code for each in fsmxml.validate(state).diagnostics] == ["misspelt-geometry"]


def test_an_excused_name_draws_no_message_about_the_shape():
    text = shaped('loopDir="9"', "x").replace(STATES, '<state id="p"/><state/>')
    twice = re.sub("(<transition s.*)", r"\1\1", text)
    assert codes(text) == codes(twice) == ["missing-attribute"]
