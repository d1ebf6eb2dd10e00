"""``fsmxml format``."""

import codecs
import gzip
import os
import re

import pytest
from lxml import etree

import fsmxml
from tests.support.command import run
from tests.support.files import arc, automaton, codes, in_2008, report, weighted
from tests.support.outside import corpus_cases

MESSY = automaton(
    arc(weighted("0.5")).replace("source", "src").replace("</label>", "</label><drawingData/>")
    + '<initial state="p"/><final state="q"/><final state="q"/>'
).replace('"Z"', '"Q"')


@pytest.mark.parametrize(("text", "dialect"), [(MESSY, "vaucanson"), (in_2008(MESSY), "2008")])
def test_warnings_are_mended_and_the_dialect_and_meaning_stay(folder, text, dialect):
    (path := folder / "x.xml").write_text(text)
    assert len(set(codes(text))) == 4
    assert run("format", "--check", path).exit_code == 1
    assert path.read_text() == text
    assert run("format", path).exit_code == 0
    assert (codes(path.read_text()), report(path.read_text()).dialect) == ([], dialect)
    assert fsmxml.evaluate(fsmxml.load(path).automata[0], "") == 1
    assert run("format", "--check", path).exit_code == 0


def test_comments_keep_their_places():
    count = iter(range(1000))
    text = re.sub(">", lambda _: f"><!-- {next(count)} -->", f"<?tool x?>{automaton(arc())}")
    output = run("format", "-", input=text).stdout

    def order(xml):
        return re.findall(r"<!-- \d+ -->|</?(?:automaton|transition|label)\b|<\?tool", xml)

    assert order(output) == order(text)
    assert run("format", "-", input=output).stdout == output


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (MESSY.replace("<final", "<!-- why --><final"), "the comment near line 12"),
        (automaton(arc(target="r")), "invalid"),
        (automaton().replace("http:", "https:"), "dialect is in doubt"),
        (re.sub(' xmlns="[^"]*"', "", automaton()), "dialect is in doubt"),
    ],
)
def test_a_file_is_declined_and_the_others_go_on(folder, text, reason):
    (folder / "x.xml").write_text(text)
    result = run("format", "x.xml", "odd.xml")
    assert result.exit_code == 1 and reason in result.stderr
    assert (folder / "x.xml").read_text() == text
    assert "src=" not in (folder / "odd.xml").read_text()


def test_a_compressed_file_stays_compressed(folder):
    (folder / "x.xml.gz").write_bytes(gzip.compress(MESSY.encode()))
    run("format", "x.xml.gz")
    assert b'value="1/2"' in gzip.decompress((folder / "x.xml.gz").read_bytes())


@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsmxml", lambda each: each["valid"]))
def test_real_files_come_out_clean_and_stay_so(path, expected):
    output = run("format", "-", input=path.read_bytes()).stdout_bytes
    assert not report(output).warnings and report(output).ok
    assert run("format", "--check", "-", input=output).exit_code == 0


@pytest.mark.parametrize("end", ["\r\n", "\r", "\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_line_ends_are_kept(folder, end, encoding):
    text = automaton(f"<!-- two\nlines -->{arc()}", attributes=' name="a&#10;b&#13;"')
    (path := folder / "x.xml").write_bytes(text.replace("\n", end).encode(encoding))
    assert run("format", path).exit_code == 0
    assert set(re.findall("\r\n|\r|\n", path.read_bytes().decode(encoding))) == {end}
    assert fsmxml.load(path).automata[0].name == "a\nb\r"
    assert run("format", "--check", path).exit_code == 0


@pytest.mark.parametrize(
    ("mark", "encoding", "declared"),
    [
        (codecs.BOM_UTF8, "utf-8", "UTF-8"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "UTF-16"),
        (codecs.BOM_UTF16_LE, "utf-16-le", None),
        (b"", "latin-1", "ISO-8859-1"),
        (b"", "cp1252", "windows-1252"),
    ],
)
def test_the_encoding_and_its_mark_are_kept(folder, mark, encoding, declared):
    declaration = f'<?xml version="1.0" encoding="{declared}"?>' if declared else ""
    text = declaration + automaton(f"<!-- été -->{arc()}", attributes=' name="é&#955;"')
    (path := folder / "x.xml").write_bytes(mark + text.encode(encoding))
    assert run("format", path).exit_code == 0
    assert path.read_bytes().startswith(mark + "<?xml".encode(encoding))
    assert "<!-- été -->".encode(encoding) in path.read_bytes()
    assert etree.parse(path).getroot()[0].get("name") == "éλ"
    assert run("format", "--check", path).exit_code == 0


def _nested(depth):
    """A final arrow whose label has this many levels, and the weight 1."""
    body = '<leftExtMul><weight value="1"/>' * (depth - 1) + "<one/>"
    return f'<final state="p"><label>{body}{"</leftExtMul>" * (depth - 1)}</label></final>'


@pytest.mark.parametrize(
    ("finals", "weight", "left"),
    [
        pytest.param('<final state="p"/>' * 2500, 2500, 1, id="many"),
        pytest.param(_nested(2041) + '<final state="p"/>', 2, 1, id="just fits"),
        pytest.param(_nested(2042) + '<final state="p"/>', 2, 2, id="too deep"),
    ],
)
def test_merged_labels_stay_within_the_depth_of_a_file(finals, weight, left):
    result = run("format", "-", input=automaton(f'<initial state="p"/>{finals}'))
    assert (result.exit_code, result.stdout.count("<final")) == (0, left)
    assert fsmxml.evaluate(fsmxml.loads(result.stdout).automata[0], "") == weight


def test_a_weight_stays_if_its_other_spelling_is_too_long():
    text = automaton(arc(weighted("1e-4000"))).replace('"Z"', '"Q"')
    result = run("format", "-", input=text)
    assert result.exit_code == 0 and '"1e-4000"' in result.stdout


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_refused_unread_and_the_others_go_on(folder):
    os.mkfifo("pipe")
    result = run("format", "pipe", "/dev/stdin", "odd.xml")
    assert result.exit_code == 2 and result.stderr.count("only an ordinary file") == 2
    assert re.findall(r"(\S+): rewritten", result.stderr) == ["odd.xml"]


def test_files_can_be_passed_over(folder):
    (folder / "pom.xml").write_text("<project/>")
    (folder / "good.xml").rename("-dash.xml")
    result = run(
        "format", "--skip-foreign", "--exclude", "bad.*", "-dash.xml", "pom.xml", "bad.xml"
    )
    assert result.exit_code == 0 and result.stderr.count("rewritten") == 1
