"""JSON holds every document whole, and says where a file is at fault."""

import json
import random
from dataclasses import dataclass, field
from decimal import Decimal

import pytest
from hypothesis import given
from xsdata.formats.dataclass.models.generics import AnyElement

import fsmxml
from fsmxml import model as m
from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.binding import simple_types
from fsmxml._core.binding.tables import Attribute, Child, Slot, Tag
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.formats.json.decoding import Decoder, Member
from fsmxml._toolkit.formats.json.keys import KEYS, Keys
from fsmxml._toolkit.formats.json.values import parse_with_positions
from fsmxml._toolkit.formats.json.writer import JsonWriter
from tests.support import ROOT, files
from tests.support.documents import documents
from tests.support.outside import corpus_cases

SMALL = """\
{"formatVersion": 1, "fsmxml": {"version": "1.0", "items": [{"automaton": {
  "valueType": {
    "semiring": {"type": "numerical", "set": "Z", "operations": "classical"},
    "monoid": {"type": "free", "genKind": "simple", "genDescrip": "enum", "genSort": "letters",
      "generators": ["é", {"value": "b"}]}},
  "automatonStruct": {
    "states": [{"id": "p"},
      {"id": "q"}],
    "transitions": [
      {"transition": {"source": "p", "target": "q",
        "label": {"leftExtMul": {"weight": "2", "monElmt": ["é", "b"]}}}},
      {"initial": {"state": "p"}}]}}}]}}
"""
VERSION_1 = ROOT / "tests" / "released" / "version-1"


def again(document):
    return fsmxml.loads(fsmxml.dumps(document, format="json"))


def test_a_file_written_by_hand():
    arrows = files.arc(files.weighted(2, files.word("éb"))) + '<initial state="p"/>'
    assert fsmxml.loads(SMALL) == fsmxml.loads(files.automaton(arrows, monoid=files.free(*"éb")))


def test_version_1_opens_in_every_release():
    """Never edit these two files. They have every key that version 1 was released with."""
    document = fsmxml.load(VERSION_1.with_suffix(".json"))
    assert document == fsmxml.load(VERSION_1.with_suffix(".xml"))


@given(documents())
def test_every_document_comes_back(document):
    text = fsmxml.dumps(document, format="json")
    assert fsmxml.loads(text) == document
    assert fsmxml.dumps(fsmxml.loads(text)) == fsmxml.dumps(document)
    # Another program may reorder the keys and escape the text.
    assert fsmxml.loads(json.dumps(json.loads(text), sort_keys=True)) == document
    assert parse_with_positions(text) == json.loads(text)


@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsmxml", lambda each: each["valid"]))
def test_the_corpus_comes_back(path, expected):
    document = fsmxml.load(path)
    assert again(document) == document


def test_an_editors_elements_come_back():
    document = fsmxml.loads(SMALL)
    inner = [AnyElement(qname="b", text=None, tail=" t\n"), AnyElement(qname="c", text="", tail="")]
    outer = AnyElement(qname="{urn:e}a", text="x", attributes={"k": '"'}, children=inner)
    document.automata[0].drawing_data = m.DrawingData(extra_elements=[outer])
    assert again(document) == document


@pytest.mark.parametrize(
    "wrap", [lambda e: m.Sum(operands=(e, m.One())), lambda e: m.Star(operand=e)]
)
def test_deep_expressions(wrap):
    document, body = fsmxml.loads(SMALL), m.Zero()
    for _ in range(2000):
        body = wrap(body)
    document.automata[0].transitions[0].label = m.Label(expression=body)
    assert again(document) == document
    text = fsmxml.dumps(document, format="json")
    with pytest.raises(fsmxml.ValidationError, match="unknown-letter"):
        fsmxml.loads(text.replace('{"zero": {}}', '{"monElmt": ["z"]}'))
    with pytest.raises(fsmxml.ValidationError, match="too-deep"):
        fsmxml.loads(text.replace('{"zero": {}}', '{"star": ' * 99 + '{"one": {}}' + "}" * 99))


@pytest.mark.parametrize(
    ("old", "new", "line", "column", "code", "cause"),
    [
        ('"target": "q"', '"target": "r"', 10, 38, "unknown-state", '"r"'),
        ('["é", "b"]', '["é", "c"]', 11, 66, "unknown-letter", "letter c"),
        ('"2"', '"x"', 11, 34, "invalid-weight", '"x"'),
        ('{"id": "p"}', '{"id": "p"}, {"id": "q"}', 8, 8, "duplicate-state", "is on line 7"),
        ('"2"', "2", 11, 34, "invalid-value", "must be a string or an object, not an integer"),
        ('"id": "q"', '"id": 1', 8, 8, "invalid-value", "must be a string"),
        ('"id": "q"', '"id": "q", "key": true', 8, 19, "invalid-value", "must be an integer"),
        ('"id": "q"', '"id": "q", "name": "\\ud800"', 8, 7, "invalid-value", "U+D800"),
        ('"id": "q"', '"id": "q", "key": NaN', 8, 26, "format-syntax", "number"),
        ('"id": "q"', '"id": "q", "key": 1e999', 8, 26, "number-too-large", "range"),
        ('"id": "q"', '"id": "q", "id": "r"', 8, 19, "format-syntax", "is repeated"),
        ('"id": "q"', '"name": "q"', 8, 7, "missing-attribute", "lacks `id`"),
        ('"set": "Z"', '"set": "z"', 3, 39, "invalid-value", "did you mean `Z`"),
        ('"source"', '"sourse"', 10, 23, "unknown-attribute", "did you mean `source`"),
        ('"initial"', '"intial"', 12, 8, "unknown-element", "did you mean `initial`"),
        ('"weight": "2", ', "", 11, 19, "missing-element", "lacks `weight`"),
        ('"weight": "2", ', '"one": {}, ', 11, 45, "extra-element", "only one of"),
        ('"monElmt": ["é", "b"]', '"sum": [{"one": {}}]', 11, 49, "missing-element", "2"),
        ('{"id": "q"}', '{"id": "q"},', 8, 19, "format-syntax", 'expected a value, not "]"'),
        ('"id": "q"', "'id': 'q'", 8, 8, "format-syntax", "double quotes"),
        ('"id": "q"', '"id": "q', 8, 19, "format-syntax", "string is not well formed"),
        ("}]}}\n", "}]\n", 12, 39, "format-syntax", "cut short"),
        ("}]}}\n", "}]}} 1", 12, 42, "format-syntax", "the end of the file"),
        ('"formatVersion": 1', '"formatVersion": 2', 1, 2, "unsupported", "a later release"),
        ('"formatVersion": 1,', "", 1, 1, "not-fsmxml", "formatVersion"),
        ('{"id": "q"}', "[" * 10**5, 8, 4104, "too-deep", "2,048"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_the_place_and_the_cause(old, new, line, column, code, cause):
    with pytest.raises(fsmxml.ValidationError) as caught:
        fsmxml.loads(SMALL.replace(old, new))
    (error,) = caught.value.report.errors
    assert (error.line, error.column, error.code) == (line, column, code)
    assert cause in str(error)


def test_a_file_that_breaks_a_rule_can_be_loaded_for_repair():
    document = fsmxml.loads(SMALL.replace('"target": "q"', '"target": "r"'), validate=False)
    assert document.automata[0].transitions[0].target == "r"
    text = fsmxml.dumps(document, format="json", validate=False)
    assert fsmxml.loads(text, validate=False) == document
    with pytest.raises(fsmxml.ValidationError, match="invalid-value"):
        fsmxml.loads(SMALL.replace('"target": "q"', '"target": 1'), validate=False)


def test_encodings():
    for encoding in "utf-8-sig", "utf-16":
        assert fsmxml.loads(SMALL.replace("\n", "\r\n").encode(encoding)) == fsmxml.loads(SMALL)


def test_no_two_fields_share_a_key():
    for keys in KEYS.values():
        assert len(set(keys.names())) == len(keys.names())


def test_a_revised_schema_needs_no_change(monkeypatch):
    @dataclass
    class Revised:
        exact: Decimal | None = None
        hidden: bool | None = None
        remarks: list = field(default_factory=list)
        items: list = field(default_factory=list)

    tag = Tag(
        Revised,
        (
            Attribute("exact", "exact", simple_types.Exact()),
            Attribute("hidden", "hidden", simple_types.Boolean()),
        ),
        (
            Slot("items", (Child("state", m.State), Child("one", m.One)), 0, None),
            Slot("remarks", (Child("remark", simple_types.Text()),), 0, None),
        ),
    )
    monkeypatch.setitem(TAGS, Revised, tag)
    monkeypatch.setitem(KEYS, Revised, Keys(tag))

    def decoded(value):
        return Decoder().decode(Child("states", Revised), Member([value], 0))

    revised = Revised(Decimal("0.10"), False, ["a"], [m.State(id="p"), m.One()])
    assert decoded(json.loads("".join(JsonWriter().write_document(revised)))["fsmxml"]) == revised
    assert decoded([{"id": "p"}]) == Revised(items=[m.State(id="p")])  # as <states> was before


def test_any_text_gives_a_valid_result_or_an_error():
    seeds = [SMALL, VERSION_1.with_suffix(".json").read_text("utf-8")]
    values = [None, True, 0, -1.5, 10**30, "", "p", "\0", [], [[]], ["a"], {}, {"one": {}}]
    chance, outcomes = random.Random(6), set()
    for _ in range(1000):
        root = json.loads(chance.choice(seeds))
        spots, pending = [], [root]
        for each in pending:
            if isinstance(each, dict | list):
                keys = list(each) if isinstance(each, dict) else range(len(each))
                spots += [(each, key) for key in keys]
                pending += [each[key] for key in keys]
        (container, key), (other, its_key) = chance.sample(spots, 2)
        container[key] = chance.choice([*values, *[json.loads(json.dumps(other[its_key]))] * 6])
        text = json.dumps(root)
        if chance.random() < 0.3:
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(['"', *"{}[],:\\-e ", ""]) + text[at + 1 :]
            assert _parsed(parse_with_positions, text) == _parsed(json.loads, text)
        try:
            outcomes.add(fsmxml.validate(fsmxml.loads(text, format="json")).ok)
        except fsmxml.ValidationError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


def _parsed(parse, text):
    try:
        return parse(text)
    except (ValueError, FatalReadError):
        return "refused"
