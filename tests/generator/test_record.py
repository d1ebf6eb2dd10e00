"""A revision under which a released file or program may stop working is marked."""

import pytest

pytest.importorskip("toposort", reason="the generator needs the extra `generate`")

from generator.outputs import SCHEMA, binding_of
from generator.record import breaking_changes, read_released, record_of
from generator.subset import parse
from tests.generator.project import KEY
from tests.support import ROOT

ID = '<xs:attribute name="id" type="xs:string" use="required"'
CLASS = '<xs:attribute name="drawingClass"'
GEOMETRY = '<xs:complexType name="AutomatonGeometry"'
OPERATIONS = 'name="operations" type="Operations"'


def revised_record(tmp_path, *changes):
    text = SCHEMA.read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    (tmp_path / "revised.xsd").write_text(text, encoding="utf-8")
    return record_of(binding_of(parse(tmp_path / "revised.xsd")))


def found(tmp_path, *changes):
    return list(breaking_changes(read_released(), revised_record(tmp_path, *changes)))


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
        (GEOMETRY, f'{GEOMETRY} py:frozen="true"', "AutomatonGeometry is now immutable"),
        ('name="Star"', 'name="Star" py:match=""', "pattern of Star"),
        ('name="leftExtMul"', 'name="weighted" alt:deviation="leftExtMul"', "alt:formerly"),
        (OPERATIONS, 'name="ops" type="Operations" py:field="operations"', "alt:formerly"),
        (KEY, KEY.replace(">", ' alt:in2008="rank key">'), "no longer written as key"),
        ('in2008="letter"', 'in2008="char letter"', "writes a token of genSort differently"),
        ('value="log"', 'value="log" alt:in2008="ln"', "writes a token of operations differently"),
        ('in2008="fsxml fsmxml"', 'in2008="fsmxml fsxml"', "the root has another name"),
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
        ('name="leftExtMul"', 'name="weighted" alt:formerly="leftExtMul"'),
        (
            OPERATIONS,
            'name="ops" type="Operations" py:field="operations" alt:formerly="operations"',
        ),
        ('maxExclusive value="360"', 'maxExclusive value="720"'),
        (
            '<xs:enumeration value="digits"',
            '<xs:enumeration value="bits"/><xs:enumeration value="digits"',
        ),
    ],
)
def test_what_is_known_to_be_harmless(tmp_path, old, new):
    assert found(tmp_path, (old, new)) == []


def _key_of_type(restriction):
    """``restriction`` is a base and its facets, as in ``string maxLength=2``."""
    base, *facets = restriction.split()
    content = "".join('<xs:{} value="{}"/>'.format(*facet.split("=")) for facet in facets)
    simple_type = f'<xs:restriction base="xs:{base}">{content}</xs:restriction>'
    attribute = (
        f'<xs:attribute name="a"><xs:simpleType>{simple_type}</xs:simpleType></xs:attribute>'
    )
    return KEY, attribute + KEY


@pytest.mark.parametrize(
    ("tight", "loose"),
    [
        ("string maxLength=9", "string maxLength=10"),
        ("string minLength=10", "string minLength=9"),
        ("string length=2", "string minLength=1 maxLength=2"),
        ("string length=2 pattern=a*", "string length=2"),
        ("decimal totalDigits=3", "decimal totalDigits=4"),
        ("decimal fractionDigits=1", "decimal fractionDigits=2"),
        ("double maxExclusive=1", "double maxInclusive=1"),
        ("double maxInclusive=1", "double maxExclusive=1.5"),
        ("double minInclusive=0", "double minExclusive=-1"),
        ("positiveInteger", "nonNegativeInteger"),
        ("int", "long"),
        ("date minInclusive=2008-05-19", "date minInclusive=1999-12-31"),
        (
            "dateTime maxInclusive=2008-05-19T12:00:00+02:00",
            "dateTime maxInclusive=2008-05-19T11:00:00Z",
        ),
        ("duration maxInclusive=P2D", "duration maxInclusive=P10D"),
    ],
)
def test_only_the_tightening_of_a_limit_breaks(tmp_path, tight, loose):
    tight_record = revised_record(tmp_path, _key_of_type(tight))
    loose_record = revised_record(tmp_path, _key_of_type(loose))
    assert list(breaking_changes(tight_record, loose_record)) == []
    assert list(breaking_changes(loose_record, tight_record)) == [
        "State.a may refuse or misread a value of a that it read"
    ]


def test_a_second_rename_keeps_the_first_name_first(tmp_path):
    def renamed(name, old_names):
        new = f'name="{name}" alt:formerly="{old_names}"'
        return revised_record(tmp_path, ('name="leftExtMul"', new))

    once = renamed("weighted", "leftExtMul")
    assert list(breaking_changes(once, renamed("scaled", "leftExtMul weighted"))) == []
    breaks = breaking_changes(once, renamed("scaled", "weighted leftExtMul"))
    assert "Label.expression is no longer written as leftExtMul in the 2008 spelling" in breaks


def test_only_a_new_version_may_require_more(tmp_path):
    version = 'version="1.0"\n', 'version="1.1" alt:earlierVersions="1.0"\n'
    requirement = KEY, KEY.replace(">", ' alt:requiredSince="1.1">')
    stricter = revised_record(tmp_path, version, requirement)
    assert list(breaking_changes(read_released(), stricter)) == []
    assert list(breaking_changes(stricter, stricter)) == []
    assert list(breaking_changes(revised_record(tmp_path, version), stricter)) == [
        "State.key is now required in version 1.1, which was released"
    ]


def test_lint_asks_for_the_record_only_after_every_other_check():
    makefile = (ROOT / "Makefile").read_text(encoding="utf-8")
    steps = makefile.partition("\nlint:")[2].partition("\n\n")[0].splitlines()
    assert [step.partition(" -m ")[2] for step in steps[-2:]] == [
        "tests.released.interface",
        "generator.record --check",
    ]
    assert not any("interface" in step or "record -" in step for step in steps[:-2])


def test_lint_fails_until_a_change_is_recorded_and_a_break_never_is(copy):
    def record(*flags):
        return copy.python("-m", "generator.record", *flags)

    copy.replace('maxExclusive value="360"', 'maxExclusive value="720"')
    assert record().returncode == 0 and "make record" in record("--check").stderr
    assert record("--record").returncode == record("--check").returncode == 0
    copy.replace('maxExclusive value="720"', 'maxExclusive value="360"')
    assert "BREAKING" in record("--record").stderr and record().returncode == 1
