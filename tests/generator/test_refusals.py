"""What the generator cannot honour is refused with its cause and its line."""

import pytest

pytest.importorskip("toposort", reason="the generator needs the extra `generate`")

from generator.outputs import SCHEMA, binding_of
from generator.subset import SchemaError, parse
from tests.generator.project import KEY, STATE_GEOMETRY, TOP


def _restricted(base, facet):
    restriction = f'<xs:restriction base="{base}">{facet}</xs:restriction>'
    return f'<xs:simpleType name="New1">{restriction}</xs:simpleType>'


@pytest.mark.parametrize(
    ("text", "before", "named"),
    [
        ('<xs:attribute name="a" type="xs:string" fixed="b"/>', KEY, "fixed="),
        ('<xs:attribute name="a" type="xs:ID"/>', KEY, "xs:ID"),
        ('<xs:attribute name="a" type="Absent"/>', KEY, "Absent"),
        ('<xs:attribute name="a" type="xs:int" default="b"/>', KEY, "not valid"),
        ('<xs:attribute name="a" type="xs:int" py:meaning="some"/>', KEY, "py:meaning"),
        ('<xs:element name="a" type="xs:string" nillable="true"/>', STATE_GEOMETRY, "nillable="),
        ('<xs:element name="a" type="xs:string" default="b"/>', STATE_GEOMETRY, "default="),
        ('<xs:import namespace="urn:other"/>', '<xs:element name="fsmxml"', "xs:import"),
        ('<xs:include schemaLocation="absent.xsd"/>', '<xs:element name="fsmxml"', "absent.xsd"),
        ('<xs:simpleType name="U"><xs:union memberTypes="Sort"/></xs:simpleType>', TOP, "xs:union"),
        (_restricted("xs:int", '<xs:pattern value="0.*"/>'), TOP, "one way"),
        (_restricted("xs:int", '<xs:enumeration value="1"/>'), TOP, "words"),
        ('<xs:enumeration value="Digits"/>', '<xs:enumeration value="alphanums"', "one name"),
        ('<xs:complexType name="Node"/>', TOP, "Node is taken"),
        ('<xs:complexType name="Exception"/>', TOP, "taken by Python"),
        ('<xs:complexType name="star"/>', TOP, "Star is taken by line"),
        ('<xs:attribute name="Id" type="xs:int"/>', KEY, "field id is taken"),
        ('<xs:attribute name="field" type="xs:int"/>', KEY, "State.field is taken"),
        ('<xs:attribute name="states" type="xs:int"/>', '<xs:attribute name="readingDir"', "Mixin"),
        (
            '<xs:attribute name="automata" type="xs:int"/>',
            '<xs:attribute name="version"',
            "property",
        ),
    ],
)
def test_a_refusal(tmp_path, text, before, named):
    head, found, tail = SCHEMA.read_text(encoding="utf-8").partition(before)
    (path := tmp_path / "fsmxml.xsd").write_text(head + text + found + tail, encoding="utf-8")
    with pytest.raises(SchemaError) as caught:
        binding_of(parse(path))
    line = head.count("\n") + 1
    assert found and str(caught.value).startswith(f"fsmxml.xsd:{line}: ")
    assert named in str(caught.value)


def _binding_with(tmp_path, old, new):
    text = SCHEMA.read_text(encoding="utf-8")
    assert old in text
    (path := tmp_path / "fsmxml.xsd").write_text(text.replace(old, new, 1), encoding="utf-8")
    return binding_of(parse(path))


def _type(content):
    return f'<xs:complexType name="New1">{content}</xs:complexType>'


ELEMENT = '<xs:element name="a" type="xs:int"/>'
SEQUENCE = f"<xs:sequence>{ELEMENT}</xs:sequence>"
GROUP = f'<xs:group name="Shared">{SEQUENCE}</xs:group>'
ATTRIBUTES = '<xs:attributeGroup name="Own"><xs:attribute name="b"/></xs:attributeGroup>'


@pytest.mark.parametrize(
    ("refused", "advice", "accepted"),
    [
        (
            '<xs:simpleType name="New1"><xs:union memberTypes="xs:int Sort"/></xs:simpleType>',
            "xs:token with an xs:pattern",
            _restricted("xs:token", '<xs:pattern value="[0-9]+|letters"/>'),
        ),
        (
            _type('<xs:sequence><xs:element ref="fsmxml"/></xs:sequence>'),
            "share it by an xs:group",
            GROUP + _type('<xs:sequence><xs:group ref="Shared"/></xs:sequence>'),
        ),
        (
            _type('<xs:attribute ref="b"/>'),
            "share it by an xs:attributeGroup",
            ATTRIBUTES + _type('<xs:attributeGroup ref="Own"/>'),
        ),
        (
            _type('<xs:complexContent><xs:extension base="State"/></xs:complexContent>'),
            "into an xs:group and an xs:attributeGroup",
            GROUP + ATTRIBUTES + _type('<xs:group ref="Shared"/><xs:attributeGroup ref="Own"/>'),
        ),
        (_type(f"<xs:all>{ELEMENT}</xs:all>"), "write an xs:sequence", _type(SEQUENCE)),
    ],
)
def test_a_refusal_says_what_is_accepted_instead(tmp_path, refused, advice, accepted):
    with pytest.raises(SchemaError, match=advice):
        _binding_with(tmp_path, TOP, refused + TOP)
    binding = _binding_with(tmp_path, TOP, accepted + TOP)
    assert "New1" in [each.name for each in (*binding.classes, *binding.simples)]


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ('name="fsmxml"', 'name="automata" alt:formerly="fsmxml"', "the root's name"),
        ('name="key"', 'name="key" alt:requiredSince="1.1"', "must be 1.1 or later"),
        ('name="key"', 'name="key" alt:requiredSince="1.0"', "alt:earlierVersions"),
        ('name="source"', 'name="source" alt:requiredSince="1.1"', 'delete use="required"'),
    ],
)
def test_a_history_that_cannot_be_honoured(tmp_path, old, new, told):
    with pytest.raises(SchemaError, match=told):
        _binding_with(tmp_path, old, new)


def test_attributes_are_unqualified(tmp_path):
    before = "elementFormDefault="
    assert _binding_with(tmp_path, before, f'attributeFormDefault="unqualified" {before}').classes
    with pytest.raises(SchemaError, match='must be "unqualified"'):
        _binding_with(tmp_path, before, f'attributeFormDefault="qualified" {before}')


STATES_PATH = "fsm:automatonStruct/fsm:states/fsm:state"


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ('name="state" type="State"', 'name="node" type="State"', "fsm:state names nothing.* node"),
        ('name="source"', 'name="from" py:field="source"', "@source names nothing.* from, target"),
        ('xpath="fsm:monGen"', 'xpath="fsm:letter"', "fsm:letter names nothing"),
        ('xpath="@source"', 'xpath="@src"', "@src names nothing"),
        ('xpath="@id"', 'xpath="@fsm:id"', "no prefix"),
        ('xpath="@id"', 'xpath="fsm:id"', "fsm:id names nothing"),
        (STATES_PATH, "automatonStruct/states/state", "needs a prefix"),
        (STATES_PATH, "fsm:states/fsm:state", "fsm:states names nothing"),
        (STATES_PATH, f"{STATES_PATH} | .//fsm:node", "fsm:node names nothing"),
        (STATES_PATH, "fsm:automatonStruct/*", "@id names nothing"),
    ],
)
def test_a_key_whose_path_names_nothing(tmp_path, old, new, told):
    with pytest.raises(SchemaError, match=rf"fsmxml.xsd:\d+: xs:(selector|field): .*{told}"):
        _binding_with(tmp_path, old, new)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (STATES_PATH, ".//fsm:state"),
        (STATES_PATH, "./*/fsm:*/child::fsm:state | .//fsm:states/*"),
        ('xpath="@id"', 'xpath="./attribute::id"'),
        ('xpath="@id"', 'xpath="fsm:geometricData/@x"'),
    ],
)
def test_every_form_of_path_is_followed(tmp_path, old, new):
    assert "key StateId" in _binding_with(tmp_path, old, new).keys
