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
        ('<xs:attribute name="a" type="xs:int" py:meaning="all"/>', KEY, "py:meaning"),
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
