"""Files that are refused, and files that are not FSA6's."""

import io
import random

import pytest

import fsmxml
from fsmxml._core.io.source import open_source
from fsmxml._toolkit.formats.fsa6 import compact, fast, normal, old
from tests._toolkit.formats.fsa6.machines import MACHINES
from tests.support.outside import corpus_files

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
COMPACT = "fsa6\nr\nfsa_preds\n2\n0\n1\n"
MANY = ",".join(f"s{n}" for n in range(1500))


def fa(line, header="t(fsa_preds,fsa_preds)"):
    """A file with this on its second line."""
    return f"fa({header},2,[0],[1],[ % é\n{line}\n],[]).\n"


def error_of(data, **options):
    with pytest.raises(fsmxml.ValidationError) as caught:
        fsmxml.loads(data, **options)
    (error,) = caught.value.report.errors
    return error


@pytest.mark.parametrize(
    ("text", "line", "column", "code", "cause"),
    [
        (fa("trans(0,a/b,1) trans(0,a/b,1)"), 2, 16, "format-syntax", 'expected "," or "]"'),
        (fa("trans(0,'é'/B,1)"), 2, 13, "unsupported", "B is a variable"),
        (fa('trans(0,"a"/b,1)'), 2, 9, "unsupported", "is a string"),
        (fa("trans(0,'a/b,1)"), 2, 9, "format-syntax", "quoted atom is not closed"),
        (fa("/* trans(0,a/b,1)"), 2, 1, "format-syntax", "comment is not closed"),
        (fa(r"trans(0,'\q'/b,1)"), 2, 9, "format-syntax", "escape"),
        (fa(r"trans(0,'\x110000\'/b,1)"), 2, 9, "format-syntax", "escape"),
        (fa(r"trans(0,'\0\'/b,1)"), 2, 1, "unsupported", "U+0000"),
        (fa("trans(0,''/b,1)"), 2, 1, "unsupported", "is empty"),
        (fa("trans(0,a,1)"), 2, 1, "format-syntax", "a is not Input/Output"),
        (fa("trans(0,[a,b]/c,1)"), 2, 1, "format-syntax", "only an output"),
        (fa("trans(0,in(a)/c,1)"), 2, 1, "format-syntax", "in takes a list"),
        (fa("trans(0,a/[[]],1)"), 2, 1, "format-syntax", "empty word"),
        (fa("trans(0,a/b,1),trans(0,a/b,-1)"), 2, 16, "format-syntax", "from 0 up, not -1"),
        (fa("jump(0,1)"), 2, 1, "format-syntax", "expected trans("),
        (fa("trans(0,$@(a)/[],1)"), 2, 1, "unsupported", "one transition to another"),
        (fa("trans(0,a/ $@(a),1)"), 2, 1, "unsupported", "one transition to another"),
        (fa("trans(0,a/b,1)", "r(fsa_preds,fsa_frozen)"), 2, 1, "format-syntax", "Symbol/Weight"),
        (fa("", "r(my_preds)"), 1, 4, "unsupported", "my_preds is a program"),
        (fa("", "x(fsa_preds)"), 1, 4, "format-syntax", "no kind"),
        (fa(f"trans(0,a/{'9' * 5000},1)"), 2, 11, "number-too-large", "4,000"),
        (fa("trans(0,a/1.0e999,1)"), 2, 11, "number-too-large", "range"),
        (fa(f"trans(0,{'f(' * 5000}"), 2, 131, "too-deep", "nest"),
        (fa(f"trans(0,{'a/' * 5000}a,1)"), 2, 9, "too-deep", "nest"),
        (fa(f"trans(0,in([{MANY}])/not_in([]),1)"), 2, 1, "expansion-too-large", "2,000,000"),
        (fa(f"trans(0,a/[{'in([a,b]),' * 20000}a],1)"), 2, 1, "expansion-too-large", "2,000,000"),
        (fa("") + fa(""), 4, 1, "format-syntax", "second automaton"),
        (fa("")[:-2], 3, 6, "format-syntax", "cut short"),
        ("fa(1,[0],[0],[],[]).", 1, 1, "format-syntax", "6 arguments, not 5"),
        ("start(0).\ntrans(0,a,1) :- true.", 2, 1, "unsupported", "never run"),
        ("start(0).\nfinal(0,[a]).", 2, 1, "unsupported", "second argument"),
        ("start(0).\ntrans(0,1).", 2, 1, "format-syntax", "expected trans/3"),
        ("start(0)\nfinal(0).", 2, 1, "format-syntax", "a full stop"),
        ("trans(0,a/b,1).\ntrans(0,a,1).", 2, 1, "format-syntax", "some labels are pairs"),
        ("fsa6\nx\n", 2, 1, "format-syntax", "r or t"),
        (COMPACT[:-2], 5, 2, "format-syntax", "cut short before the final states"),
        (COMPACT + "a\t1\n", 7, 1, "format-syntax", "needs a source"),
        (COMPACT + "0\ta\tb\n", 7, 1, "format-syntax", 'not "b"'),
        (COMPACT + "0\ta\t1\t2\n", 7, 1, "format-syntax", "at most 3 fields"),
        (COMPACT + "0\tin([a)\t1\n", 7, 3, "format-syntax", 'expected "," or "]"'),
        (COMPACT + "\n0\ta\t1\n", 8, 1, "format-syntax", "a jump is"),
        (COMPACT + "\n1\n", 8, 1, "format-syntax", "first jump"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_the_place_and_the_cause(text, line, column, code, cause):
    error = error_of(text)
    assert (error.line, error.column, error.code) == (line, column, code)
    assert cause in error.message


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"DSfa\0\6Sr\0\1Afsa", "at byte 14, the file is cut short"),
        (b"DSfa\0\6_0\0", "at byte 6, the byte 0x5F starts no ground term"),
        (b"DSfa\0\6I1x\0", 'at byte 6, "1x" is not an integer'),
        (b"DSfa\0\6[I1\0I2\0", "at byte 10, a list does not end"),
        (b"DSfa\0\6A\xe9\0", "at byte 7, an atom is not valid UTF-8"),
        (b"DSfa\0\6" + b"[" * 5000, "nest more than 64"),
        (b"start(0).", "at byte 0, a term does not start with the version mark"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_faults_of_binary_files_give_the_byte(data, cause):
    assert cause in error_of(data, format="fast").message


def claims(source):
    with open_source(source) as file:
        return [each.__name__ for each in (normal, old, compact, fast) if each.recognise(file)]


@pytest.mark.parametrize(
    "text",
    ["", "0\n", "0\t1\tfsa6\n1\n", "0 1 . start(\n", "(START) |- 0\n", "# fa(\n", "fsa6\t1\ta\n"],
)
def test_other_formats_are_not_claimed(text):
    assert claims(io.BytesIO(text.encode())) == []


@pytest.mark.parametrize("path", corpus_files("att", "*/*") + corpus_files("grail"))
def test_other_files_of_the_corpus_are_not_claimed(path):
    assert claims(path) == []


@pytest.mark.parametrize("form", ["normal", "old", "compact", "fast"])
def test_any_bytes_give_a_valid_result_or_an_error(form):
    seeds = []
    for name in "cycles", "weighted-transducer", "integer-outputs":
        fsmxml.dump(MACHINES[name], file := io.BytesIO(), format=form)
        seeds.append(file.getvalue())
    pieces = [b"not_in([a])", b"$@(", b"'.'(", b"0'", b"1e999", b"\\x", b"[]", b":-", b"/*", b""]
    pieces += [bytes([each]) for each in b"\0\1\xff\t\n ()[]{}|,.'\"\\/-%09_ASIF"]
    chance, outcomes = random.Random(6), set()
    for _ in range(1500):
        data = bytearray(chance.choice(seeds))
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(data))
            data[at : at + chance.choice([0, 1, 1, 4])] = chance.choice(pieces)
        claims(io.BytesIO(data))
        try:
            outcomes.add(fsmxml.validate(fsmxml.loads(bytes(data), format=form)).ok)
        except fsmxml.ValidationError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
