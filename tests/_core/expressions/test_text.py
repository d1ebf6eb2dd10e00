"""Parsing and printing."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml import model as m
from fsmxml.build import ONE, ZERO, letters, word
from tests.support.documents import CHARACTERS, regexps, value_types

a, b, c = word("a"), word("b"), word("c")
ABC = build.value_type(build.Z, letters("abc"))


@settings(max_examples=300)
@given(regexps())
def test_what_is_printed_parses_to_the_same_tree(expression):
    text = fsmxml.format_expression(expression)
    assert fsmxml.parse_expression(text, expression.value_type).expression == expression.expression


@given(value_types(), st.text(CHARACTERS))
@example(ABC, "\\")
def test_any_text_gives_a_valid_expression_or_a_column(value_type, text):
    try:
        assert fsmxml.validate(fsmxml.parse_expression(text, value_type)).ok
    except fsmxml.ParseError as error:
        assert 1 <= error.column <= len(text) + 1


@pytest.mark.parametrize(
    ("text", "expected", "printed"),
    [
        ("a+b+c", a + b + c, None),
        ("a+(b+c)", a + (b + c), None),
        ("a+b.c", a + b * c, None),
        (" ab c ", word("abc"), "abc"),
        ("ab*", a * b.star(), "a.b*"),
        ("(ab)*", word("ab").star(), None),
        ("a(b+1)0", a * (b + ONE) * ZERO, "a.(b+1).0"),
        ("{2}a*", 2 * a.star(), None),
        ("{2}a.b{-3}", (2 * a) * (b * -3), None),
        ("{2}a{3}", 2 * (a * 3), "{2}(a{3})"),
        ("a**", a.star().star(), "(a*)*"),
    ],
)
def test_precedence(text, expected, printed):
    parsed = fsmxml.parse_expression(text, ABC)
    assert parsed == build.regexp(build.Z, letters("abc"), expected)
    assert fsmxml.format_expression(parsed) == (printed or text)


@pytest.mark.parametrize(
    ("weights", "monoid", "expression", "text"),
    [
        (build.B, build.digits("01"), word("10") + ONE + ZERO, "10+e+z"),
        (build.B, letters("1e"), word("1e") + ONE + ZERO, "1e+_e+0"),
        (build.B, letters("+ "), word("+ "), "\\+\\ "),
        (build.B, build.integers(), word([10, -2]).star() + ONE, "(10#-2)*+e"),
        (build.B, build.symbols(), word(["cat", "+Pl"]), "cat '+Pl'"),
        (build.B, build.tuples("letters", "digits"), word([("a", 1), ("b", 0)]), "(a,1)(b,0)"),
        (build.N, build.product(letters(), letters("x")), 2 * word("ab", ""), "{2}(ab,1)"),
        (build.series(build.N, letters()), letters(), a.left(2 * word("x") + ONE), "{{2}x+1}a"),
    ],
)
def test_each_kind_of_type(weights, monoid, expression, text):
    built = build.regexp(weights, monoid, expression)
    assert fsmxml.format_expression(built) == str(built) == text
    assert fsmxml.parse_expression(text, built.value_type) == built


def test_writing_data_is_honoured():
    built = build.regexp(
        build.min_plus(build.Z), letters(), (word("ab") + ONE).star() * (0 * c) + ZERO
    )
    built.value_type.writing_data = m.ExpressionWritingData(
        plus_sym="|",
        times_sym="&",
        star_sym="^",
        zero_sym="∅",
        open_par="[",
        close_par="]",
        weight_opening="<",
        weight_closing=">",
        spaces_sym="~",
    )
    built.value_type.monoid.writing_data = m.MonoidWritingData(identity_sym="ε", times_sym="-")
    built.value_type.semiring.writing_data = m.SemiringWritingData(
        identity_sym="free", zero_sym="oo"
    )
    assert fsmxml.format_expression(built) == "[a-b|ε]^&<free>c|∅"
    assert (
        fsmxml.parse_expression("[a-b~|~ε]^<0>c|∅", built.value_type).expression != built.expression
    )
    assert fsmxml.parse_expression("[a-b~|~ε]^&<0>c|∅", built.value_type) == built


PAIRS = build.value_type(build.Z, build.product(letters("a"), letters("x")))


@pytest.mark.parametrize(
    ("text", "value_type", "column", "reason"),
    [
        ("", ABC, 1, "expected an expression, found the end"),
        ("a++b", ABC, 3, 'expected an expression, found "+"'),
        ("a+(b.c", ABC, 3, 'needs a closing ")"'),
        ("ab)", ABC, 3, "expected an operator"),
        ("a+abd", ABC, 5, 'the letter "d" is not in the alphabet {a, b, c}'),
        ("(a+d)", ABC, 4, "not in the alphabet"),
        ("{1/2}a", ABC, 2, "is not an integer"),
        ("a{2", ABC, 2, 'needs a closing "}"'),
        ("(a,x)+(a,a)", PAIRS, 10, "not in the alphabet {x}"),
        ("((a,x)+(a))", PAIRS, 10, 'expected ","'),
    ],
)
def test_errors_show_the_column(text, value_type, column, reason):
    with pytest.raises(fsmxml.ParseError) as raised:
        fsmxml.parse_expression(text, value_type)
    assert (raised.value.column, reason in raised.value.reason) == (column, True), raised.value
    assert str(raised.value).splitlines()[-1].index("^") == column + 1


def test_a_sum_too_long_to_nest_is_balanced():
    parsed = fsmxml.parse_expression("+".join("a" * 5000), ABC)
    assert fsmxml.evaluate(fsmxml.loads(fsmxml.dumps(parsed)).expressions[0], "a") == 5000


def test_str_and_repr_stay_short_and_harmless():
    rows = ((n, n + 1, ("a", "\x9b"), 2) for n in range(5000))
    monoid = build.product(letters("ab"), letters())
    built = build.AutomatonBuilder(build.N, monoid, name="t").transitions(rows).build()
    assert (
        str(built)
        == 'automaton "t" over N<<{a, b}* x {"\\x9b"}*>>: 5,001 states, 5,000 transitions'
    )
    assert str(built.transitions[0]) == "0 --{2}(a,\\x9b)--> 1"
    assert len(repr(built)) < 3000


@pytest.mark.parametrize(
    ("monoid", "text", "spelled_out"),
    [
        (build.letters("a,"), "a,a*+,", r"a\,.a*+\,"),
        (build.integers([0, 1, 2]), "10(12+21)*", "1#0.(1#2+2#1)*"),
        (build.integers([0, 1]), "01*", "0.1*"),
        (build.integers([1, 2, 12]), "12", "'12'"),
        (build.integers([5, 10, -3]), "105-3", "10#5#-3"),
    ],
)
def test_text_that_has_only_one_reading(monoid, text, spelled_out):
    type_ = build.value_type(build.B, monoid)
    parsed = fsmxml.parse_expression(text, type_)
    assert parsed == fsmxml.parse_expression(spelled_out, type_)
    assert "\\" not in fsmxml.format_expression(parsed)


def test_integers_that_can_be_cut_in_two_ways_are_refused():
    with pytest.raises(fsmxml.ParseError, match="several ways"):
        fsmxml.parse_expression("121", build.value_type(build.B, build.integers([1, 12, 21])))


@pytest.mark.parametrize(("text", "advice"), [("a|b", "with \\+"), ("a+ε", "written 1")])
def test_another_notation_is_never_silently_a_letter(text, advice):
    with pytest.raises(fsmxml.ParseError, match=advice):
        build.regexp(build.B, build.letters("ab"), build.parse(text))
    with pytest.warns(fsmxml.ConversionWarning, match=advice):
        build.regexp(build.B, build.letters(), build.parse(text))


def test_a_bar_is_a_letter_if_that_is_said():
    for monoid, text in (build.letters("a|"), "a|"), (build.letters(), "a\\|"):
        assert fsmxml.evaluate(build.regexp(build.B, monoid, build.parse(text)), "a|")
