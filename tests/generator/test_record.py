"""A revision under which a released file or program may stop working is marked."""

import pytest

pytest.importorskip("toposort", reason="the generator needs the extra `generate`")

from generator.outputs import SCHEMA, binding_of
from generator.record import breaking_changes, read_released, record_of
from generator.subset import parse
from tests.generator.project import KEY

ID = '<xs:attribute name="id" type="xs:string" use="required"'
CLASS = '<xs:attribute name="drawingClass"'


def found(tmp_path, *changes):
    text = SCHEMA.read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    (tmp_path / "revised.xsd").write_text(text, encoding="utf-8")
    return list(
        breaking_changes(read_released(), record_of(binding_of(parse(tmp_path / "revised.xsd"))))
    )


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ('name="leftExtMul"', 'name="weighted"', "no longer reads <leftExtMul>"),
        (ID, ID.replace("string", "NCName"), "State.id may refuse"),
        (KEY, KEY.replace("integer", "string"), "State.key has the Python type str"),
        (KEY, KEY.replace("integer", "positiveInteger"), "State.key may refuse"),
        (KEY, KEY.replace(">", ' use="required">'), "State.key allows fewer"),
        (KEY, f'<xs:attribute name="a" type="xs:string" use="required"/>{KEY}', "new and required"),
        (CLASS, f'<xs:attribute name="width" type="xs:double"/>{CLASS}', "an editor's own"),
        ('maxExclusive value="360"', 'maxExclusive value="180"', "loop_dir may refuse"),
        ('<xs:enumeration value="digits"', '<xs:enumeration value="numerals"', "gen_sort may"),
        (' alt:in2008="operation"', "", "no longer reads operation"),
        (' alt:late="true"', "", "may no longer stand late"),
        (
            'maxOccurs="unbounded" py:field="items"',
            'maxOccurs="9" py:field="items"',
            "allows fewer",
        ),
        ('alt:deviation="http://vaucanson-project.org"', "", "no longer read as a namespace"),
        ('<xs:unique name="Generator"', '<xs:key name="Generator"', "key Generator is new"),
    ],
)
def test_what_may_break(tmp_path, old, new, told):
    closing = [("</xs:unique>", "</xs:key>")] * ("unique" in old)
    assert any(told in each for each in found(tmp_path, (old, new), *closing))


def test_another_order_breaks():
    record = read_released()
    record["classes"]["AutomatonStruct"]["order"].reverse()
    assert list(breaking_changes(read_released(), record)) == [
        "the children of AutomatonStruct have another order"
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (KEY, KEY),
        (KEY, f'<xs:attribute name="a" type="xs:int"/>{KEY}'),
        (CLASS, f'<xs:attribute name="fill" type="xs:string"/>{CLASS}'),
        ('name="leftExtMul"', 'name="weighted" alt:deviation="leftExtMul"'),
        ('maxExclusive value="360"', 'maxExclusive value="720"'),
        (
            '<xs:enumeration value="digits"',
            '<xs:enumeration value="bits"/><xs:enumeration value="digits"',
        ),
    ],
)
def test_what_is_known_to_be_harmless(tmp_path, old, new):
    assert found(tmp_path, (old, new)) == []


def test_lint_fails_until_a_change_is_recorded_and_a_break_never_is(copy):
    def record(*flags):
        return copy.python("-m", "generator.record", *flags)

    copy.replace('maxExclusive value="360"', 'maxExclusive value="720"')
    assert "make record" in record().stderr
    assert record("--record").returncode == record().returncode == 0
    copy.replace('maxExclusive value="720"', 'maxExclusive value="360"')
    assert "BREAKING" in record("--record").stderr and record().returncode == 1
