"""Expressions as a format, and where a text may mean something else than it is read as."""

import re
import string
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from tests.support.command import run
from tests.support.documents import SMALL_WEIGHTS, regexps
from tests.support.weights import word_tuples

TEXTS = st.recursive(
    st.sampled_from(["0", "1", "01", "ε", "λ", "∅"]),
    lambda inner: (
        st.builds("({}{}{})".format, inner, st.sampled_from(["+", "|", " ∪ "]), inner)
        | st.builds("{}{}{}".format, inner, st.sampled_from(["", ".", "·"]), inner)
        | st.builds("({})*".format, inner)
        | st.builds("{}1*".format, inner)
    ),
    max_leaves=8,
)


def read(text, **options):
    return fsmxml.loads(text, format="expression", **options).expressions[0]


def notes_on(text):
    with warnings.catch_warnings(record=True, action="always") as caught:
        read(text)
    return [str(each.message) for each in caught]


@pytest.mark.filterwarnings('ignore:"." was read as a sum')
@given(TEXTS)
def test_it_matches_what_re_matches(text):
    meanings = {
        "+": "|",
        "∪": "|",
        "ε": "(?:)",
        "λ": "(?:)",
        "∅": "(?!)",
        ".": "",
        "·": "",
        " ": "",
    }
    pattern = re.compile(text.translate(str.maketrans(meanings)))
    expression = read(text)
    printed = fsmxml.dumps(fsmxml.to_automaton(expression), format="expression")
    assert printed.count("\n") == 1
    for evaluator in map(fsmxml.Evaluator, (expression, read(printed))):
        for (word,) in word_tuples(["01"], 4):
            assert evaluator(word) is bool(pattern.fullmatch("".join(word)))


@pytest.mark.filterwarnings("ignore:an expression's text has no place")
@given(regexps(3, SMALL_WEIGHTS))
def test_what_is_printed_reads_back(expression):
    back = read(fsmxml.dumps(expression, format="expression"))
    try:
        expected = dict(fsmxml.words(expression, 3))
    except fsmxml.EvaluationError:
        with pytest.raises(fsmxml.EvaluationError, match="no star"):
            fsmxml.words(back)
        return
    assert dict(fsmxml.words(back, 3)) == pytest.approx(expected)
    assert fsmxml.kind(back.value_type).numbers == fsmxml.kind(expression.value_type).numbers


@pytest.mark.parametrize("letter", "|λε∅∪·#.?[<0 \n\ufeff\u2028Σ∗$^-\\'")
def test_a_letter_that_looks_like_something_else(letter):
    item = build.regexp(
        build.B, build.letters(), build.word(letter * 2).star() * build.word(letter)
    )
    assert fsmxml.compare(item, read(fsmxml.dumps(item, format="expression")))


@pytest.mark.parametrize(
    ("text", "word", "advice"),
    [
        ("Σ*ab", "Σab", "such as (a+b)"),
        ("(a+b)^*ab", "a^ab", "the star is written E*"),
        ("(a+b)∗ab", "a∗ab", "(U+2217) was read as a letter, as \\∗ would be; the star is"),
        ("a⁺", "a⁺", "EE*"),
        ("aⁿ", "aⁿ", "the operators are"),
        ("a+Λ", "Λ", "the empty word is written ε"),
        ("a+\U0001d700", "\U0001d700", "the empty word is written ε"),
        ("a+Ø", "Ø", "the empty language is written ∅"),
        ("@epsilon + (a b)", "@epsilon", "@epsilon is written ε"),
        ("($|a)", "$", "the empty word is written ε"),
        ("Empty", "Empty", "the empty language is written ∅"),
        ("[ab]", "[ab]", '"[", "]" were read as letters'),
        ("a\u200bb", "a\u200bb", "(U+200B)"),
        ("a+\\epsilon", "epsilon", 'plain letter was read for "\\e"'),
        ("a'b'", "ab", "for a prime"),
        ("ab\nba\n", "abba", "the lines were joined"),
        ("(a|b)+c", "c", "one or more of E as EE*"),
        ("a+b ∪ c", "b", "one or more of E as EE*"),
        ("# tapes: letters letters\n(a,-)", [("a", "-")], '"-" was read as a letter'),
        ("# tapes: symbols\nthe Σ", ["the", "Σ"], "such as (a+b)"),
    ],
)
def test_another_notation_keeps_its_reading_and_draws_one_note(text, word, advice):
    (message,) = notes_on(text)
    assert advice in message
    with warnings.catch_warnings(action="ignore"):
        expression = read(text)
    assert fsmxml.evaluate(expression, word)
    assert fsmxml.compare(expression, read(fsmxml.dumps(expression, format="expression")))


@pytest.mark.parametrize(
    "text",
    [
        "\n# a comment\n  (a + é)* я字α 07 \n\n",
        "a|b∪ϵ|\\+",
        "\\Σ\\-'?'\\\n\\0",
        "# tapes: symbols\n'the' big_cat",
        "# semiring: Z\n# tapes: letters integers\n({-2}(a,-1))",
        "# semiring: R\n{1e+3}a|b",
    ],
)
def test_a_plain_text_draws_no_note(text):
    assert notes_on(text) == []


def test_no_punctuation_is_a_letter_in_silence():
    for sign in set(string.punctuation) - set("+|.*(){},'\\"):
        (message,) = notes_on(f"a{sign}b")
        assert f"as \\{sign} would be" in message


LETTERS = st.characters(min_codepoint=0x20, max_codepoint=0xFFFD, exclude_categories=["Cs"])
WORDS = st.lists(LETTERS | st.sampled_from("a1Σε\ufeff\n\t#<"), min_size=1, max_size=4)


@given(WORDS, st.sampled_from(["letters", "symbols", "tuples"]))
def test_any_letters_read_back_with_no_note(word, sort):
    monoid = build.symbols() if sort == "symbols" else build.letters()
    if sort == "tuples":
        monoid = build.tuples("letters", "symbols")
        word = [(letter, letter) for letter in word]
    text = fsmxml.dumps(build.regexp(build.B, monoid, build.word(word)), format="expression")
    assert notes_on(text.encode()) == []
    assert dict(fsmxml.words(read(text.encode()))) == {(tuple(word),): True}


def test_comments_name_the_type():
    lines = ["# a comment", "# Semiring: Z minPlus", "# tapes: symbols, integers", "{2}(the cat,7)"]
    costs = read("\r\n".join(lines).encode("utf-8-sig"))
    assert fsmxml.evaluate(costs, "the cat", [7]) == 2
    assert fsmxml.evaluate(read("# semiring: Q\n{1/2}a"), "a") == 0.5
    assert fsmxml.evaluate(read("{1.5}a+{2}a", weights="tropical"), "a") == 1.5


@pytest.mark.parametrize(
    ("text", "line", "column", "message"),
    [
        ("# é\n(é+\n", 2, 4, "expected an expression"),
        ("a\n{2}b", 2, 2, "# semiring:"),
        ("# semiring: C minPlus\na", 1, 1, "is no semiring"),
        ("\n# tapes: words\na", 2, 1, "no sort"),
        ("", 1, 1, "expected an expression"),
    ],
)
def test_faults(text, line, column, message):
    with pytest.raises(fsmxml.ValidationError, match=message) as caught:
        read(text)
    assert (caught.value.report.errors[0].line, caught.value.report.errors[0].column) == (
        line,
        column,
    )


def test_every_command_takes_it(tmp_path):
    (path := tmp_path / "even.regex").write_text("(00)*")
    assert run("eval", path, "00", "0").stdout == "1\n0\n"
    assert run("words", "-", "--from", "expression", input="a|b").stdout == "a\nb\n"
    assert run("convert", path, tmp_path / "even.jff").exit_code == 0
    assert run("convert", tmp_path / "even.jff", path).exit_code == 0
    assert run("diff", "-e", "ε+0(00)*0", path).stdout == "equal\n"
    fsmxml.dump(read("a"), path, format="xml")  # as an earlier release did under this name
    assert run("words", path).stdout == "a\n"


def notes_of(label, monoid=None):
    with warnings.catch_warnings(record=True, action="always") as caught:
        build.regexp(build.Z, monoid or build.letters(), label)
    return " ".join(str(each.message) for each in caught)


@pytest.mark.parametrize("text", ["(0+1+2)*", "(0+1)*(a+b)", "1+2", "a.1*", "a+0"])
def test_a_bare_digit_that_may_be_a_letter(text):
    assert "list the letters" in notes_of(build.parse(text))
    assert notes_of(build.parse(text), build.letters("2ab")) == ""


@pytest.mark.parametrize("text", ["(1+a)b", "{2}1+a", "({2}1+a)*", r"(\0+\1+2)*", "a{10}"])
def test_a_digit_whose_meaning_is_plain(text):
    assert notes_of(build.parse(text)) == ""


@pytest.mark.parametrize("text", ["(a+b)*", "<2>a", "{2}a", "a|b", "ab*"])
def test_a_literal_word_that_looks_like_an_expression(text):
    assert "write parse(...)" in notes_of(text)
    assert notes_of(build.word(text)) == notes_of("cat") == notes_of("+") == ""


def test_vcsns_weights():
    assert "in braces" in notes_of(build.parse("<2>a"))
