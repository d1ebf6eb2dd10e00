"""Reading AT&T text: each convention, each doubt and each fault."""

import codecs
import math
import random

import pytest

import fsmxml
from fsmxml._core.base import limits
from fsmxml.model import Label, LeftExtMul, MonElmt, MonGen, Transition, Weight
from tests._toolkit.formats.att.machines import with_notes
from tests.support.command import run

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
ID, UNK = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"


def read(text, **options):
    document, notes = with_notes(fsmxml.loads, text, **options)
    assert fsmxml.validate(document).ok
    return document.automata[0], notes


@pytest.mark.parametrize(
    ("text", "options", "words", "weight", "said"),
    [
        ("0 1 a b\n1", {}, ("a", "b"), True, ""),
        ("0 1 a\n1", {}, ("a",), True, ""),
        ("0 1 cat +N\n1", {}, (["cat"], ["+N"]), True, ""),
        ("0 1 @P.x.y@ b\n1", {}, (["@P.x.y@"], "b"), True, "are not obeyed"),
        ("0 1 \xa0 \u2028\n1", {}, ("\xa0", "\u2028"), True, ""),
        ("00 01 a b\n1", {}, ("a", "b"), True, ""),
        ("0 99999999999999 a b\n99999999999999", {}, ("a", "b"), True, ""),
        # Weights
        ("0 1 a b 1.\n1 1e-07", {}, ("a", "b"), 1 + 1e-7, "read as tropical"),
        ("0 1 a b +.5\n1", {"weights": "tropical"}, ("a", "b"), 0.5, ""),
        ("0 1 a b 2\n0 1 a b\n1 5", {"weights": "real"}, ("a", "b"), 15.0, ""),
        ("0 1 a b 0\n1", {"weights": "real"}, ("a", "b"), 0.0, ""),
        ("0 1 a b\n0 1 a b\n1", {"weights": "log"}, ("a", "b"), -math.log(2), ""),
        ("0 1 a b Infinity\n1", {"flavour": "openfst"}, ("a", "b"), math.inf, ""),
        ("0 1 a b\n1 Infinity", {}, ("a", "b"), False, ""),
        ("0\t1\ta\tb\n1\tInfinity", {"flavour": "foma"}, ("a", "b"), True, "as it is in foma"),
        ("0 1 a b\n1 2\n1 3", {"flavour": "hfst"}, ("a", "b"), 3.0, "the last was kept"),
        ("0\t1\ta\tb\n1\t2\n1\t3", {"flavour": "lttoolbox"}, ("a", "b"), 2.0, "the first was"),
        # Four columns
        ("0 1 a 0.5\n1", {}, ("a",), 0.5, "read as a weight; with --no-acceptor"),
        ("0 1 a 0.5\n1", {"acceptor": False}, ("a", ["0.5"]), True, ""),
        ("0 1 a 2\n1", {}, ("a", "2"), True, "read as an output label; with --acceptor"),
        ("0 1 a 2\n1", {"acceptor": True, "weights": "tropical"}, ("a",), 2.0, ""),
        ("0 1 a 2\n1 2 b\n2", {"weights": "tropical"}, ("ab",), 2.0, ""),
        ("0 1 a 2\n1", {"flavour": "hfst"}, ("a", "2"), True, ""),
        ("0 1 1 1\n1", {}, ("1",), True, "repeats the third"),
        # One tape or two
        ("0 1 a a\n1", {}, ("a",), True, "--no-acceptor keeps two"),
        ("0 1 a a\n1", {"acceptor": True}, ("a",), True, ""),
        ("0 1 a a\n1", {"acceptor": False}, ("a", "a"), True, ""),
        # The empty word
        ("0 1 @0@ b\n1 2 a @_EPSILON_SYMBOL_@\n2", {}, ("a", "b"), True, ""),
        ("0 1 <eps> b\n1", {}, ("", "b"), True, "<eps> was read as the empty word"),
        ("0 1 <eps> b\n1", {"flavour": "openfst"}, ("", "b"), True, ""),
        ("0 1 <eps> b\n1", {"flavour": "hfst"}, (["<eps>"], "b"), True, ""),
        ("0 1 <eps> @0@\n1", {}, (["<eps>"], ""), True, "<eps> stayed a symbol"),
        ("0 1 ε b\n1", {}, ("", "b"), True, "ε was read as the empty word"),
        ("0 1 ε α\n1", {}, ("ε", "α"), True, "--flavour lttoolbox"),
        ("0 1 0 1\n1", {"acceptor": False}, ("0", "1"), True, "0 was read as a symbol"),
        ("0 1 0 97\n1", {"acceptor": False}, ([], [97]), True, "0 was read as the empty word"),
        ("0 1 0 1\n1", {"acceptor": False, "flavour": "openfst"}, ([], [1]), True, ""),
        ("0 1 0 a\n1", {}, ("0", "a"), True, ""),
        # Spaces
        ("0\t1\t \t \n1", {"acceptor": True}, (" ",), True, ""),
        ("0\t1\t  \t  \n1", {"acceptor": True}, (["  "],), True, ""),
        ("0\t1\ta\t \t1.5\t\n1", {"weights": "tropical"}, ("a", " "), 1.5, ""),
        ("0\t1\tNew York\tNY\n1", {}, (["New York"], ["NY"]), True, ""),
        ("0\t1\ta   b\n1", {}, ("a", "b"), True, ""),
        ("0\t1\ta\tb \n1", {}, ("a", "b"), True, "on line 1, spaces were read as separators"),
        ("0\t1\ta\tb \n1", {"flavour": "foma"}, ("a", ["b "]), True, ""),
        ("0 1 a@_SPACE_@@_COLON_@ @_TAB_@\n1", {}, (["a :"], "\t"), True, ""),
        ("0\t1\t@_SPACE_@\tb\n1", {"flavour": "foma"}, (["@_SPACE_@"], "b"), True, ""),
        # The start state
        ("1 2 b y\n0 1 a x\n2", {}, ("b", "y"), True, "the first line's state was read"),
        ("1 2 b y\n0 1 a x\n2", {"flavour": "openfst"}, ("b", "y"), True, ""),
        ("1 2 b y\n0 1 a x\n2", {"flavour": "hfst"}, ("ab", "xy"), True, ""),
        ("1 2 b y\n2", {"flavour": "foma"}, ("b", "y"), False, ""),
        ("1 2 b @0@\n0 1 a x\n2", {}, ("ab", "x"), True, "state 0 was read as the start"),
        ("1 0 b @0@\n0", {}, ("b", ""), True, "the first line's state was read"),
        ("1 Infinity\n0 2 a x\n1 0 b y\n2", {"flavour": "openfst"}, ("ba", "yx"), True, ""),
        # Any symbol
        (f"0 1 {ID} {ID}\n1 2 a b\n2", {"alphabet": "c"}, ("ca", "cb"), True, 'only for "c"'),
        (f"0 1 {ID} {ID}\n1 2 a b\n2", {"alphabet": "c"}, ("aa", "ab"), False, "--alphabet"),
        (f"0 1 {ID} {ID}\n1 2 a b\n2", {}, ("aa", "ab"), False, "their arcs were left out"),
        (f"0 1 {UNK} {UNK}\n1", {"alphabet": "c,d"}, ("c", "d"), True, "--alphabet"),
        (f"0 1 {UNK} {UNK}\n1", {"alphabet": "c,d"}, ("c", "c"), False, "--alphabet"),
        (f"0 1 {UNK} a\n1\n--\n0 1 b @P.x.y@", {}, ("b", "a"), True, 'only for "b";'),
        (f"0 1 {UNK} a\n1", {"flavour": "openfst"}, ([UNK], "a"), True, ""),
    ],
)
def test_meaning_and_notes(text, options, words, weight, said):
    automaton, notes = read(text, **options)
    found = fsmxml.evaluate(automaton, *words)
    assert (found, type(found)) == (pytest.approx(weight), type(weight))
    assert said in notes if said else not notes


def test_states_keep_their_numbers_and_labels_are_shared():
    automaton, _ = read("0 10 a 1.50\n10 2 a 1.50\n2")
    assert [state.id for state in automaton.states] == ["0", "2", "10"]
    product = LeftExtMul(weight=Weight(value="1.5"), operand=MonElmt(items=(MonGen(value="a"),)))
    one, other = automaton.transitions
    assert one == Transition(source="0", target="10", label=Label(expression=product))
    assert one.label is other.label


def test_several_machines_and_empty_ones():
    document, notes = with_notes(fsmxml.loads, "--\n0 1 a b\n1\n--\n--\n0 2.5\n--\n")
    assert "no symbol" not in notes
    assert [len(each.finals) for each in document.automata] == [0, 1, 0, 1, 0]
    assert fsmxml.evaluate(document.automata[3], "") == 2.5
    assert not fsmxml.loads("", format="att").automata[0].finals


PLAIN = "0\t1\té\tb\t0.5\n1\t2\n"


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (codecs.BOM_UTF8 + PLAIN.encode(), {}),
        (PLAIN.encode("utf-16"), {}),
        (PLAIN.encode("latin-1"), {"encoding": "latin-1"}),
        (PLAIN.replace("\n", "\r\n").encode(), {}),
        (PLAIN.replace("\n", "\t\t\t\n").encode(), {}),
        (PLAIN.replace("\n", " \n").encode(), {}),
        (PLAIN.replace("\t", "   ").encode(), {}),
        (("\n \n" + PLAIN.replace("\n", "\n\t\n  ")).encode(), {}),
    ],
)
def test_ordinary_differences_change_nothing(data, options):
    assert fsmxml.loads(data, **options) == fsmxml.loads(PLAIN)


@pytest.mark.parametrize(
    ("text", "options", "line", "code", "cause"),
    [
        ("0 1 a b\n1 x a b", {}, 2, "format-syntax", 'the state "x" is not a number'),
        ("0 1 a b\n1 1_0 a b", {}, 2, "format-syntax", 'the state "1_0"'),
        ("0 1 a b\n" + "9" * 21, {}, 2, "format-syntax", "the state"),
        ("0 1 a b\n\n-1", {}, 3, "format-syntax", 'the state "-1"'),
        ("0\t1\ta\tb\n1\t²\ta\tb", {}, 2, "format-syntax", 'the state "²"'),
        ("0 1 a b\n" + "9" * 5000, {}, 2, "format-syntax", "the state"),
        ("0 1 a b\n1 2 a b 1 2", {}, 2, "format-syntax", "has 6 columns"),
        ("0 1 a b\n1 2 a", {}, 2, "format-syntax", "line 1 has two labels"),
        ("0 1 a\n1 2 a b 1", {}, 2, "format-syntax", "line 1 has one label"),
        ("0 1 a\n1", {"flavour": "foma"}, 1, "format-syntax", "foma gives every arc two"),
        ("0\t1\t\tb\n1", {"flavour": "foma"}, 1, "format-syntax", "an empty column"),
        ("0\t1\t \t \n1", {"flavour": "hfst"}, 1, "format-syntax", "a space is a symbol"),
        ("0 1 a a\n1 2 a b", {"acceptor": True}, 2, "format-syntax", "not an acceptor"),
        ("0 1 a b\n1 2 a b 0,5", {}, 2, "format-syntax", "holds no comma"),
        ("0 1 a b\n1 nan", {}, 2, "format-syntax", "not a decimal number"),
        ("0 1 a b 1_0", {}, 1, "format-syntax", "not a decimal number"),
        ("0 1 a b -Infinity", {}, 1, "format-syntax", "not a decimal number"),
        ("0 1 a b 1e999", {}, 1, "format-syntax", "outside the range"),
        ("0 1 a b\n1 Infinity", {"weights": "real"}, 2, "format-syntax", "not a decimal"),
        ("0 1 a b\n0 1 \x0c \x0c", {}, 2, "unsupported", "U\\+000C"),
        (f"0 1 a b\n0 1 {ID} b", {}, 2, "format-syntax", "must be both labels"),
        ("a 0\nb 1\n", {}, 1, "unsupported", "a symbol table"),
        (b"0 1 a b\n1 2 \xe9 b", {}, 2, "encoding", "--encoding"),
    ],
)
def test_a_fault_has_its_line_and_cause(text, options, line, code, cause):
    with pytest.raises(fsmxml.ValidationError, match=cause) as caught:
        fsmxml.loads(text, **options)
    assert [(each.line, each.code) for each in caught.value.report.errors] == [(line, code)]


def test_the_expansion_is_limited_before_it_is_made():
    alphabet = [f"s{n}" for n in range(math.isqrt(limits.MAX_EXPANSION // 2) + 2)]
    with pytest.raises(fsmxml.ValidationError, match=r"line 2: error\[expansion-too-large"):
        fsmxml.loads(f"0 1 a a\n0 1 {UNK} {UNK}\n1 2 {UNK} {UNK}\n", alphabet=alphabet)


@pytest.fixture
def table(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "t.syms").write_bytes(text.encode(encoding))
        return tmp_path / "t.syms"

    return write


def test_a_table_names_the_empty_word_and_the_alphabet(table):
    automaton, notes = read("0 1 -\n1 2 0\n2 3 nil\n3", isymbols=table("- 0\r\n0 1\nz 2\nnil 1\n"))
    assert fsmxml.evaluate(automaton, "00") is True
    assert [each.value for each in automaton.value_type.monoid.generators] == ["0", "z"]
    assert not notes


def test_a_letter_that_a_table_makes_empty_is_noted(table):
    automaton, notes = read("0 1 a\n1", isymbols=table("a 0\nb 1\n"))
    assert fsmxml.evaluate(automaton, "") is True
    assert '"a" has the number 0' in notes


def test_numbers_are_looked_up_in_a_table_of_the_same_encoding(table):
    path = table("<eps> 0\né 1\nb 2\n", "latin-1")
    automaton, notes = read(
        b"0 1 1 0\n1 2 0 2\n2", isymbols=path, osymbols=path, encoding="latin-1"
    )
    assert fsmxml.evaluate(automaton, "é", "b") is True
    assert "numbers, and were looked up" in notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<eps> 0\na 1\n", r'line 2: .*"b" is not in the table that --isymbols names'),
        ("<eps> 0\n\na b 1\n", r"t\.syms: line 3: .*a symbol and then a number"),
        ("a 1\na 2\n", r't\.syms: line 2: .*"a" already has the number 1'),
    ],
)
def test_faults_with_a_table(table, text, message):
    with pytest.raises(fsmxml.ValidationError, match=message):
        fsmxml.loads("0 1 a\n1 2 b\n2", isymbols=table(text))


def test_the_command_takes_the_flags():
    done = run("eval", "-", "aa", "--acceptor", "--weights", "real", input="0 0 a 3\n0 0.5\n")
    assert (done.stdout, done.stderr) == ("4.5\n", "")


def test_any_text_gives_a_valid_document_or_an_error():
    pieces = [
        *"01 \t\n\n-aε\x00",
        "--\n",
        "12",
        "<>",
        ".0",
        "-1",
        ",",
        "0.5",
        "inf",
        "@0@",
        "<eps>",
        ID,
        UNK,
        "@_SPACE_@",
    ]
    seed = [*"0\t1\ta\tb\t2\n1\t0\t", ID, "\t", ID, *"\n1\t3\n", "--\n", *"0 1 5 0\n1\n"]
    choices = {
        "flavour": ["openfst", "foma", "hfst", "lttoolbox", "sfst", "pyfoma"],
        "acceptor": [True, False],
        "weights": ["tropical", "log", "real"],
        "alphabet": ["x,y"],
    }
    generator, results = random.Random(6), 0
    for _ in range(2000):
        text = generator.choice([seed[:], seed[-10:]])
        for _ in range(generator.randint(1, 3)):
            at = generator.randrange(len(text) + 1)
            text[at : at + generator.randint(0, 2)] = [generator.choice(pieces)]
        options = {k: generator.choice(v) for k, v in choices.items() if generator.random() < 0.25}
        try:
            document = fsmxml.loads("".join(text), format="att", **options)
        except fsmxml.ValidationError:
            continue
        assert fsmxml.validate(document).ok, text
        results += 1
    assert 200 < results < 1800
