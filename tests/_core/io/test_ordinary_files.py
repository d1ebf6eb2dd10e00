"""Files as editors and other systems save them, and files that are something else."""

import gzip
import io
import os
import re
import subprocess

import pytest

import fsmxml
from tests.support.command import COMMAND
from tests.support.files import NAMESPACE, arc, automaton, free, report, weighted, word

CLEAN = automaton(
    arc(weighted(2, word("é")), target="état"),
    states='<state id="p" key="3"/><state id="état"/>',
    monoid=free("é"),
)


def declared(encoding, text=CLEAN):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{text}'


def prefixed(text):
    return re.sub("<(/?)", r"<\1v:", text).replace("xmlns", "xmlns:v")


FORMS = {
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: declared("UTF-16", text).encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "latin-1": lambda text: declared("ISO8859-1", text).encode("latin-1"),
    "windows": lambda text: declared("windows-1252", text).encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines first": lambda text: f"\n \n{declared('UTF-8', text)}".encode(),
    "prefixes": lambda text: prefixed(text).encode(),
    "comments": lambda text: text.replace(">", "><!-- <a> --><?tool x?>").encode(),
    "doctype": lambda text: f'<!DOCTYPE fsmxml SYSTEM "absent.dtd">{text}'.encode(),
    "padded": lambda text: re.sub('"(3|Z|free|letters)"', r'" \1 "', text).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("form", FORMS)
def test_reads_like_the_clean_file(form):
    assert report(FORMS[form](CLEAN)).diagnostics == ()
    assert fsmxml.loads(FORMS[form](CLEAN)) == fsmxml.loads(CLEAN)


@pytest.mark.parametrize("form", FORMS)
def test_a_fault_is_found_on_its_line(form):
    data = FORMS[form](CLEAN.replace('source="p"', 'source="é"'))
    added = {"utf-16": 1, "latin-1": 1, "windows": 1, "blank lines first": 3}.get(form, 0)
    (error,) = report(data).diagnostics
    assert error.line == 12 + added
    assert error.excerpt.text[error.excerpt.start :][: error.excerpt.length] == 'source="é"'


def test_a_weight_with_spaces_around_it():
    text = automaton(arc(weighted(" 2 ")) + '<initial state="p"/><final state="q"/>')
    assert fsmxml.evaluate(fsmxml.loads(text).automata[0], "") == 2


@pytest.mark.parametrize(
    ("content", "code", "cause"),
    [
        (b"", "not-fsmxml", "empty"),
        (b" \n", "not-fsmxml", "empty"),
        (CLEAN[:200], "not-well-formed", "cut short"),
        (CLEAN[:-10], "not-well-formed", "cut short"),
        ("<!DOCTYPE html><html><p>404", "not-fsmxml", "HTML"),
        ("<structure><type>fa</type></structure>", "not-fsmxml", "JFLAP"),
        ('<automaton xmlns="http://www.lrde.epita.fr/vaucanson"/>', "not-fsmxml", "2004"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "not-fsmxml", "not XML"),
        ("0\t1\ta\ta\n1\n", "not-fsmxml", "AT&T"),
        (CLEAN.encode("latin-1"), "encoding", "another encoding"),
        (CLEAN.replace("valueType", "valuetype"), "unknown-element", "case-sensitive"),
        (CLEAN.replace('"classical"', '"Classical"'), "invalid-value", "case-sensitive"),
        (CLEAN.replace('"2"', '"2,5"').replace('"Z"', '"R"'), "invalid-weight", "decimal point"),
        (CLEAN.replace('"free"', "free"), "not-well-formed", "quotes"),
        (CLEAN.replace('"état"', '"&eacute;"', 1), "not-well-formed", "eacute"),
        (CLEAN * 2, "not-well-formed", "one root"),
        (gzip.compress(CLEAN.encode())[:-9], "damaged-archive", "cut short"),
    ],
)
def test_the_cause_is_named(content, code, cause):
    (error,) = report(content).diagnostics
    assert error.code == code
    assert cause in str(error)


def test_a_fault_of_the_whole_file_points_past_the_declaration():
    declaration = '<?xml version="1.0"?>'
    (error,) = report(declaration + "<structure><type>fa</type></structure>").diagnostics
    assert (error.column, error.excerpt.text[:10]) == (len(declaration) + 1, "<structure")


def test_an_undeclared_encoding_can_be_named():
    assert fsmxml.loads(CLEAN.encode("latin-1"), encoding="latin-1") == fsmxml.loads(CLEAN)
    with pytest.raises(fsmxml.UsageError, match="unknown encoding"):
        fsmxml.loads(b"", encoding="rot13")


def test_text_is_taken_as_decoded():
    assert fsmxml.loads(declared("ISO-8859-1")) == fsmxml.loads(CLEAN)


def test_a_file_object_is_read_from_where_it_stands_and_left_open():
    file = io.BytesIO(b"header" + CLEAN.encode())
    file.seek(6)
    assert fsmxml.load(file) == fsmxml.loads(CLEAN)
    assert not file.closed


def test_a_c_locale_and_a_path_that_is_not_ascii(tmp_path):
    path = tmp_path / "été 漢.xml"
    path.write_text(CLEAN.replace('source="p"', 'source="é"'), encoding="utf-8")
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run(
        [*COMMAND, "validate", path], capture_output=True, env=os.environ | ascii_only
    )
    assert (done.returncode, done.stderr) == (1, b"")
    assert b"unknown-state" in done.stdout


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
@pytest.mark.parametrize(
    ("before", "inside", "errors"),
    [
        ('<!DOCTYPE fsmxml SYSTEM "{}">', "", []),
        ('<!-- <a> --><?editor <b?>\n<!DOCTYPE fsmxml SYSTEM "{}"><!-- -->', "", []),
        pytest.param(f'<!--{"<a>" * 30_000}--><!DOCTYPE fsmxml SYSTEM "{{}}">', "", [], id="late"),
        ('<!DOCTYPE fsmxml [<!ENTITY x SYSTEM "{}">]>', "&x;", ["entity-declaration"]),
        ('<!DOCTYPE fsmxml [<!ENTITY % x SYSTEM "{}">%x;]>', "", ["entity-declaration"]),
        ("", '<include xmlns="http://www.w3.org/2001/XInclude" href="{}"/>', ["unknown-element"]),
    ],
)
def test_no_other_file_is_opened(tmp_path, before, inside, errors):
    """Opening a named pipe that has no writer blocks, and the time limit would run out."""
    os.mkfifo(pipe := tmp_path / "pipe")
    hint = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="a {}"'
    text = f'{before}<fsmxml xmlns="{NAMESPACE}" {hint}>{inside}</fsmxml>'.replace("{}", str(pipe))
    done = subprocess.run(
        [*COMMAND, "validate", "-"], input=text, capture_output=True, text=True, timeout=120
    )
    assert re.findall(r"error\[(.*?)\]", done.stdout) == errors
    assert done.returncode == bool(errors)


@pytest.mark.parametrize("lines", [3, 100_000])
def test_a_pipe_of_any_length_is_read_to_its_end_and_then_again(lines):
    class Pipe(io.BytesIO):
        def seekable(self):
            return False

        def read(self, size=-1):
            return super().read(min(size, 5000))

    text = f'<fsmxml xmlns="{NAMESPACE}">' + f"<!--{'.' * 92}-->\n" * lines + "<odd/></fsmxml>"
    (error,) = fsmxml.validate(Pipe(text.encode())).errors
    assert (error.code, error.line) == ("unknown-element", lines + 1)
