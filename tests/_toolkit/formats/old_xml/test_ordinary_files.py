"""Encodings, prefixes, comments and limits are as for FSM XML."""

import gzip
import re
import subprocess
import sys

import pytest

import fsmxml
from tests._toolkit.formats.old_xml.files import Z, arc, automaton, codes, diagnostics, monoid, old
from tests.support import ROOT

PLAIN = old(arc('label="(2 é)"'), monoid("é") + Z)
XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="a b"'
PREFIXED = re.sub("<(/?)", r"<\1v:", PLAIN).replace(
    ">", ' xmlns:v="http://vaucanson.lrde.epita.fr">', 1
)
VARIANTS = {
    "mark": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.encode("utf-16"),
    "declared": f'<?xml version="1.0" encoding="ISO8859-1"?>{PLAIN}'.encode("latin-1"),
    "crlf": PLAIN.replace("\n", "\r\n").encode(),
    "gzip": gzip.compress(PLAIN.encode()),
    "doctype": f'<!DOCTYPE automaton SYSTEM "a.dtd">{PLAIN}'.encode(),
    "comments": PLAIN.replace(">", "><!-- c --><?p i?>").encode(),
    "prefix": PREFIXED.encode(),
    "schema": PLAIN.replace(">", f" {XSI}>", 1).encode(),
    "spaces": PLAIN.replace('"Z"', '" Z "').replace("(2 é)", " ( 2  é ) ").encode(),
}


@pytest.mark.parametrize("data", VARIANTS.values(), ids=VARIANTS)
def test_variants(data):
    assert diagnostics(data) == ()
    assert fsmxml.evaluate(automaton(data), "é") == 2


def test_a_fault_is_placed_under_a_prefix():
    (found,) = diagnostics(PREFIXED.replace('dst="q"', 'dst="r"').encode("utf-16"))
    assert (found.line, found.path) == (6, "/automaton/content/transitions/transition[1]")


def nested(depth, attributes=""):
    word = '<word value="a"/>'
    body = f"<sum {attributes}>" * depth + word + f"{word}</sum>" * depth
    return old(arc("", f"<label>{body}</label>"))


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        (nested(2000), 2001),
        (old(arc(f'label="{"(" * 20_000}a{")" * 20_000}"')), 1),
        (old(arc(f'label="{"(-1 " * 2000}a{")" * 2000}"')), 1),
        (old(arc(f'label="{"+".join("a" * 2500)}"')), 2500),
    ],
    ids=["elements", "brackets", "weights", "long sum"],
)
def test_deep_labels_load_and_are_written_in_both_formats(text, weight):
    found = automaton(text)
    for dialect in "vaucanson", "0.4":
        assert fsmxml.evaluate(automaton(fsmxml.dumps(found, dialect=dialect)), "a") == weight


def products(depth):
    return "<monoid>" * depth + monoid("a") + f"{monoid('a')}</monoid>" * depth


@pytest.mark.parametrize(
    "text",
    [
        nested(3000),
        nested(2000, 'weight="1"'),  # twice as deep once each weight is an element
        old(arc(f'label="a{"*" * 20_000}"')),
        old("", "<numericalSemiring>" * 500 + "</numericalSemiring>" * 500),
        old("", products(60)),
    ],
    ids=["elements", "weighted", "stars", "semirings", "products"],
)
def test_what_fsm_xml_could_not_hold_is_refused(text):
    assert codes(text) == ["too-deep"]


def test_a_current_file_does_not_import_the_old_reader():
    code = (
        "import fsmxml, sys; assert fsmxml.validate(sys.argv[1]).ok;"
        "print([name for name in sys.modules if 'xml.old.' in name])"
    )
    arguments = [sys.executable, "-c", code, ROOT / "docs" / "examples" / "thirds.xml"]
    assert subprocess.check_output(arguments, text=True) == "[]\n"
