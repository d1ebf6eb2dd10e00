"""Which tool a file is taken to be from, and what the one note says."""

import pytest

import fsmxml
from fsmxml._core.base.option_names import messages_for
from fsmxml._core.io.options import Flavour
from fsmxml._toolkit.formats.att.tools import ATT_TOOLS
from tests._toolkit.formats.att.machines import with_notes

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
INF = float("inf")


def tabbed(text):
    """``|`` ends a line, a space is a tab, and ``_`` alone is an empty column."""
    rows = [["" if each == "_" else each for each in row.split()] for row in text.split("|")]
    return "".join("\t".join(row) + "\n" for row in rows)


W = "0.000000"


@pytest.mark.parametrize(
    ("text", "tool", "words", "weight"),
    [
        # ε
        (f"0 1 λ λ {W} _|1 2 ε s {W} _|2 {W}", "lttoolbox", ("λ", "λs"), 0),
        ("0 1 λ λ|1 2 ε <pl>|2", "lttoolbox", ("λ", ["λ", "<pl>"]), True),
        (f"0 1 λ λ {W} _|1 2 ε @0@ {W} _|2 {W}", "HFST", ("λε", "λ"), 0),  # lt-print -H
        (f"0 1 λ λ {W}|1 2 ε s {W}|2 {W}", "HFST", ("λε", "λs"), 0),
        ("0 1 ε e|1 1 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@|1", "foma", ("ε", "e"), True),
        ("1 0 ε e|0", "OpenFst", ("", "e"), True),
        # Digits
        (f"0 1 0 1 {W} _|1 {W}", "lttoolbox", ("0", "1"), 0),
        ("1 2 0 1 0.0|0 1 1 1 0.0|2 0.0", "pyfoma", ("10", "11"), 0),
        ("1 0 0 12 0.0|0 1 7 7 0.0|0 0.0", "OpenFst", ([], [12]), 0),
        # The start
        ("1 0 b y 0.0|0 1 a x 0.5|1 0.0", "pyfoma", ("a", "x"), 0.5),
        ("1 2 b y 0.5|2 0 c z 0.5|0 1 a x 0.5|1 0.25", "pyfoma", ("a", "x"), 0.75),
        ("1 0 b y 0.5|1 0.25|0 1 a x 0.5", "OpenFst", ("ba", "yx"), 1.25),
        ("1 0 b y 0.0|0 0.0", "OpenFst", ("b", "y"), 0),
        ("1 0 b <eps> 0.0|0 1 a x 0.0|0 0.0", "OpenFst", ("b", ""), 0),
        ("1 _ 0 _ b _ 0.0|0 _ 1 _ a _ 0.0|0 _ 0.0", "OpenFst", ("b",), 0),
        # Empty columns
        ("0 1 _ k 0.5|1 2 m _ 0.0|2 0.0", "pyfoma", ("m", "k"), 0.5),
        ("0 1 _ k 0.5|1 0.0", "pyfoma", ("", "k"), 0.5),
        ("0 1 _ 0.5|1 2 m 0.0|2 0.0", "pyfoma", ("m",), 0.5),
        ("0 1 m 0.5|1 2 k l 0.0|2 0.0", "pyfoma", ("mk", "ml"), 0.5),
        ("0 1 m _ 2|1 2 k l 3|2", "HFST", ("mk", "l"), 5),
        (f"0 1 . . {W} _|1 2 _ <n> {W} _|2 {W}", "lttoolbox", (".", [".", "<n>"]), 0),
        # A full stop
        (r"0 1 \. k 0.0|1 0.0", "pyfoma", (".", "k"), 0),
        ("0 1 . k 0.0|1 0.0", "HFST", (".", "k"), 0),
        ("1 2 . . 0.0|0 1 k l 0.0|2 0.0", "pyfoma", ("k.", "l."), INF),
        # SFST
        ("0 1 ε <>|1 2 <> <n>|2", "SFST", ("ε", ["<n>"]), True),
        (r"0 1 \: \\|1", "SFST", (":", "\\"), True),
        (r"0 1 \\ newline|1", "HFST", ([r"\\"], ["newline"]), True),
        ("0 1 <> <>|1", "HFST", (["<>"],), True),
        ("0 1 <> @0@|1", "foma", (["<>"], ""), True),
        # What we write for the integer -1
        ("0 1 4 4|1 2 -1 -1|2", "HFST", (["4", "-1"],), True),
    ],
)
def test_one_note_names_the_tool(text, tool, words, weight):
    document, notes = with_notes(fsmxml.loads, tabbed(text))
    found = fsmxml.evaluate(document.automata[0], *words)
    assert (found, found is True) == (weight, weight is True)
    (said,) = [each for each in notes.split("\n") if "seems to be" in each]
    assert f"be {tool}'s, as it has" in said and "--flavour" in said


@pytest.mark.parametrize("text", ["0 1 m 0.0|1 2 _ k 0.5|2 0.0", "0 1 m 0.0|1 2 l k 0.5|2 0.0"])
def test_spaces_after_a_weight_change_nothing(text):
    assert fsmxml.loads(tabbed(text).replace("\n", " \n")) == fsmxml.loads(tabbed(text))


def test_columns_that_are_only_lined_up_are_not_empty():
    text = tabbed("0 1 k _ 0.5|1 2 a_long_symbol 0.25|2")
    assert fsmxml.evaluate(fsmxml.loads(text).automata[0], ["k", "a_long_symbol"]) == 0.75


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("0 1 3 0.1\n0 1 4 -2\n1 2 -1 0\n2\n", "k2"),
        ("0 1 3 8 1\n1 2 -1 -1 0\n2\n", "k2"),
        (tabbed("0 1 3 0.1|1 2 -1 0|2"), "k2"),
        (tabbed("0 1 9 4.5,20.25,1_1_2|1 0,0,"), "Kaldi"),
        (tabbed("0 1 9 12 4.5,20|1"), "Kaldi"),
        (tabbed("0 1 9|1 3,2,7_7"), "Kaldi"),
        ("speaker-a \n" + tabbed("0 1 9|1 2 yes 4.5,2,1_1|2") + "\n", "Kaldi"),
        ("1001 \n" + tabbed("0 1 9 4,2,1|1") + "\n", "Kaldi"),
    ],
)
def test_foreign_text_is_refused_by_name(text, name):
    with pytest.raises(fsmxml.ValidationError, match=f"unsupported.*{name}"):
        fsmxml.loads(text)


@pytest.mark.parametrize(
    "weight",
    ["2,5", "-0,25", "1.2.3", "1/2", "nan", "-inf", "1e", "0.5f", "\N{MINUS SIGN}1", "1_000"],
)
@pytest.mark.parametrize("other", ["", "1 2 k 0.5|", "1 2 k l|"])
def test_a_malformed_weight_is_never_silently_a_symbol(weight, other):
    text = tabbed(f"0 1 m {weight}|{other}1")
    _, notes = with_notes(fsmxml.loads, text)
    assert f'on line 1, "{weight}" was read as an output label' in notes
    assert ("decimal comma" in notes) == ("," in weight)
    assert not with_notes(fsmxml.loads, text, acceptor=False)[1]


def test_a_weight_among_output_labels_is_noted():
    assert '"0.5" was read as an output' in with_notes(fsmxml.loads, "0 1 k l\n1 2 m 0.5\n2")[1]


def test_an_acceptors_malformed_weight_is_refused():
    with pytest.raises(fsmxml.ValidationError, match="write a decimal point"):
        fsmxml.loads("0 1 m 2,5\n1", acceptor=True)


def test_a_program_is_advised_with_arguments():
    with messages_for(command=False):
        assert 'flavour="hfst" reads it' in with_notes(fsmxml.loads, "0 1 ε k\n1")[1]


def test_every_flavour_has_its_row():
    assert set(ATT_TOOLS) == set(Flavour.__args__)


def test_a_long_file_keeps_its_line_numbers():
    lines = [f"{n}\t{n + 1}\ta\tb" if n % 7 else ("", str(n), "--")[n % 3] for n in range(1, 6000)]
    with pytest.raises(fsmxml.ValidationError, match=r"line 6000: .*6 columns"):
        fsmxml.loads("\n".join([*lines, "1\t2\ta\tb\t1\t1"]))
