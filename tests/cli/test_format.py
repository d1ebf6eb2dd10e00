"""``fsmxml format``."""

import gzip
import re

import pytest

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
