"""Schema revisions, each made on a copy of the project. docs/schema.md gives several of them."""

import re

import pytest
from lxml import etree
from xsdata.utils.text import snake_case

from fsmxml._core.rules.unsupported import UNSUPPORTED_PARTS
from tests.generator.project import KEY, STATE_GEOMETRY, TOP, section
from tests.support import ROOT
from tests.support.files import NAMESPACE

XS = "{http://www.w3.org/2001/XMLSchema}"
NO_MEANING = {"{urn:fsmxml:python}meaning": "none"}


def _files(copy):
    paths = [
        *(copy.path / "src" / "fsmxml" / "_generated").glob("*.*"),
        copy.path / "docs" / "tags.md",
    ]
    return {path.name: path.read_bytes() for path in paths}


def test_the_code_handles_all_of_the_schema():
    assert UNSUPPORTED_PARTS == {}


def test_new_data_and_a_rename_and_the_way_back(copy):
    before, schema = _files(copy), copy.schema.read_bytes()
    text, (diff,) = section("New data")
    copy.apply(diff)
    stale = copy.python("-m", "generator", "--check")
    assert stale.returncode == 1 and "_generated/classes.py" in stale.stderr
    assert _files(copy) == before
    assert copy.generate().partition("wrote")[0] == re.search(r"(?s)```text\n(.*?)wrote", text)[1]
    copy.check("new_data")
    assert "`layer` | `int or None`" in _files(copy)["tags.md"].decode()

    copy.apply(section("A rename that breaks no one")[1][0])
    assert "BREAKING" not in copy.generate()
    copy.check("renamed")

    copy.schema.write_bytes(schema)
    for name in "classes.py", "fsmxml.xsd":
        copy.replace(
            "\n", "\n<<<<<<< ours\n=======\n>>>>>>> theirs\n", f"src/fsmxml/_generated/{name}"
        )
    assert "cannot be read" in copy.generate()
    assert _files(copy) == before


def test_a_rename_of_everything_leaves_the_other_dialects_alone(copy):
    field = "{urn:fsmxml:python}field"
    schema = etree.parse(copy.schema)
    _root, *others = schema.iter(f"{XS}element", f"{XS}attribute")
    for node in others:
        name = node.get("name")
        if node.getparent().tag != f"{XS}choice":
            node.set(field, node.get(field, snake_case(name)))
        node.set("{urn:fsmxml:spelling}formerly", name)
        node.set("name", f"{name}New")
    for node in schema.iter(f"{XS}selector", f"{XS}field"):
        node.set("xpath", re.sub(r"[:@]\w+", r"\g<0>New", node.get("xpath")))
    schema.write(copy.schema, encoding="utf-8")
    broken = [line for line in copy.generate().splitlines() if "BREAKING" in line]
    assert all(line.endswith("New, which was an editor's own") for line in broken)
    copy.check("everything_renamed")


def test_nothing_is_written_if_the_package_would_not_import(copy):
    before = _files(copy)
    copy.replace('<xs:enumeration value="log"', '<xs:enumeration value="logarithmic"')
    done = copy.python("-m", "generator")
    assert "BREAKING removed Operations.LOG" in done.stdout
    assert done.returncode == 1 and "src/fsmxml/_core/algebra/declarations.py" in done.stderr
    assert _files(copy) == before


def test_ordinary_xsd(copy):
    (copy.schema.parent / "more.xsd").write_text(
        f"""<schema xmlns="{XS[1:-1]}" xmlns:f="{NAMESPACE}" targetNamespace="{NAMESPACE}"
            elementFormDefault="qualified">
          <simpleType name="Acute">
            <restriction base="f:Direction"><maxExclusive value="90"/></restriction>
          </simpleType>
          <simpleType name="Line"><restriction base="f:TransitionType">
            <enumeration value="EdgeL"/><enumeration value="EdgeR"/>
          </restriction></simpleType>
          <complexType name="Later"><attribute name="a" type="string"/></complexType>
          <complexType name="Note"><simpleContent>
            <extension base="string"><attribute name="lang" type="language"/></extension>
          </simpleContent></complexType>
        </schema>"""
    )
    copy.insert('<xs:include schemaLocation="more.xsd"/>', '<xs:element name="fsmxml"')
    copy.insert('<xs:element name="note" type="Note" minOccurs="0"/>', STATE_GEOMETRY)
    copy.insert(
        """<xs:attribute name="colour"><xs:simpleType><xs:restriction base="xs:token">
             <xs:pattern value="#[0-9a-f]{6}"/>
           </xs:restriction></xs:simpleType></xs:attribute>
           <xs:attribute name="born" type="xs:date"/>
           <xs:attribute name="tags" py:field="sizes"><xs:simpleType><xs:restriction>
             <xs:simpleType><xs:list itemType="xs:unsignedByte"/></xs:simpleType>
             <xs:maxLength value="2"/>
           </xs:restriction></xs:simpleType></xs:attribute>
           <xs:attribute name="tilt" type="Acute" default="30"/>
           <xs:attribute name="mood" type="Line"/>""",
        KEY,
    )
    copy.replace('type="ReadingDir"', 'type="ReadingDir" default="left"')
    assert "changed the default of Automaton.reading_dir" in copy.generate()
    assert copy.unhandled() == ""
    copy.check("ordinary_xsd")
    assert copy.type_errors() == []


def test_a_field_on_every_type_is_kept_or_mentioned_by_every_format_and_transformation(copy):
    title = '<xs:element name="title" type="xs:string" minOccurs="0"/>'
    copy.replace(
        '<xs:choice minOccurs="0"',
        f'<xs:sequence>{title}<xs:choice minOccurs="0"',
    )
    copy.replace("</xs:choice>", "</xs:choice></xs:sequence>")
    schema = etree.parse(copy.schema)
    for kind in schema.iter(f"{XS}complexType"):
        new = etree.Element(f"{XS}attribute", NO_MEANING, name="rev", type="xs:integer")
        wildcard = kind.find(f"{XS}anyAttribute")
        kind.append(new) if wildcard is None else wildcard.addprevious(new)
        if kind.get("name") in ("Automaton", "AutomatonStruct", "Transition", "LeftExtMul"):
            memo = {"name": "memo", "type": "xs:string", "minOccurs": "0", **NO_MEANING}
            etree.SubElement(kind.find(f"{XS}sequence"), f"{XS}element", memo)
    schema.write(copy.schema, encoding="utf-8")
    broken = [line for line in copy.generate().splitlines() if "BREAKING" in line]
    assert broken and all(line.endswith("rev, which was an editor's own") for line in broken)
    assert copy.unhandled() == ""
    copy.check("a_field_on_every_type")


def test_a_declared_editors_attribute(copy):
    declared = '<xs:attribute name="fillColor" type="xs:string"/>'
    declared += '<xs:attribute name="stateLineWidth" type="xs:double"/>'
    copy.insert(declared, '<xs:attribute name="drawingClass"')
    copy.generate()
    copy.check("a_declared_editors_attribute")


def test_another_namespace(copy):
    copy.apply(section("A new version")[1][0])
    assert "changed the namespace" in (report := copy.generate()) and "BREAKING" not in report
    copy.check("another_namespace")


def test_the_recipe_for_an_attribute_that_a_version_requires(copy):
    (diff,) = section("An attribute that a new version requires")[1]
    copy.apply(diff)
    assert "BREAKING" not in copy.generate()
    assert copy.unhandled() == ""
    copy.check("required_by_a_version")

    for before in KEY, '<xs:attribute name="source"':
        copy.insert('<xs:attribute name="rev" type="xs:int" alt:requiredSince="1.1"/>', before)
    copy.generate()
    copy.check("required_in_long_lists")


def test_new_meaning_is_named_and_never_guessed(copy):
    tokens = {
        "series": "pair",
        "unit": "commutative",
        "tuple": "interval",
        "range": "unicode",
        "right": "both",
        "digits": "bytes",
        "C": "H",
        "log": "maxTimes",
        "Loop": "Zigzag",
    }
    for beside, token in tokens.items():
        copy.insert(f'<xs:enumeration value="{token}"/>', f'<xs:enumeration value="{beside}"')
    copy.insert(
        '<xs:enumeration value="square" py:meaning="none"/>', '<xs:enumeration value="circle"'
    )
    operand = '<xs:sequence><xs:group ref="Expression" py:field="operand"/></xs:sequence>'
    for beside, name, content in (
        ("zero", "Shuffle", operand),
        ("final", "Call", '<xs:attribute name="state" type="xs:string"/>'),
        ("regExp", "Grammar", ""),
    ):
        copy.insert(
            f'<xs:element name="{name.lower()}" type="{name}"/>', f'<xs:element name="{beside}"'
        )
        copy.insert(f'<xs:complexType name="{name}">{content}</xs:complexType>', TOP)
    copy.insert(
        '<xs:attribute name="den" type="xs:integer"/>', '<xs:attribute name="value" type="xs:token"'
    )
    copy.insert('<xs:attribute name="modulus" type="xs:integer"/>', '<xs:attribute name="set"')
    copy.replace('minOccurs="2" maxOccurs="2"', 'minOccurs="2" maxOccurs="unbounded"')
    assert "changed Sum.operands from exactly 2 to 2 or more" in copy.generate()
    named = copy.unhandled()
    subjects = [
        *tokens.values(),
        "<shuffle>",
        "<call>",
        "<grammar>",
        "Weight.den",
        "Semiring.modulus",
        "Sum.operands",
    ]
    assert len(named.splitlines()) == len(subjects)
    assert all(each in named for each in subjects)
    for path in re.findall(r"[\w/]+\.py", named):
        assert (ROOT / "src" / "fsmxml" / path.removeprefix("src/fsmxml/")).exists()
    copy.check("new_meaning")


@pytest.mark.parametrize(
    ("title", "check", "samples", "asked"),
    [
        ("A new operator", "plus", "Label.expression", ["_core/expressions/operators.py"]),
        ("Ranges of letters", "ranges", "ranges", []),
    ],
)
def test_a_recipe_from_the_schema_to_the_weights(copy, title, check, samples, asked):
    in_schema, in_code = section(title)[1]
    copy.apply(in_schema)
    copy.generate()
    assert "has no meaning yet" in copy.unhandled()
    if asked:
        assert [each.replace("\\", "/") for each in copy.type_errors()] == asked
    copy.apply(in_code)
    assert copy.unhandled() == ""
    copy.check(check)
    copy.assert_tests_pass("test_meaning.py", f"{samples} and series or feature")
    assert copy.type_errors() == []


def test_the_recipe_for_a_semiring(copy):
    in_schema, in_code = section("A new semiring")[1]
    copy.apply(in_schema)
    copy.generate()
    assert copy.unhandled().count("to SEMIRINGS in src/fsmxml/_core/algebra/declarations.py") == 3
    copy.apply(in_code)
    assert copy.unhandled() == ""
    copy.check("semirings")
    copy.assert_tests_pass(
        "_core/algebra/test_declarations.py", "(maxMin or viterbi or Z3) and not fst"
    )
    copy.assert_tests_pass("test_meaning.py", "maxMin or viterbi or Z3")
    assert copy.type_errors() == []


def test_a_weight_is_new_meaning_wherever_it_stands(copy):
    weight = '<xs:element name="weight" type="Weight" minOccurs="0"/>'
    copy.insert(weight, '<xs:element name="label" type="Label">')
    copy.insert('<xs:element name="cost" type="Cost" minOccurs="0"/>', STATE_GEOMETRY)
    copy.insert(
        f'<xs:complexType name="Cost"><xs:sequence>{weight}</xs:sequence></xs:complexType>', TOP
    )
    copy.generate()
    assert sorted(re.findall(r"(?m)^\S+", copy.unhandled())) == ["Cost.weight", "Transition.weight"]
    copy.check("weights_elsewhere")


def test_lint_says_that_the_parser_lacks_an_operator(copy):
    assert copy.python("-m", "tests._core.expressions.parsing_back").returncode == 0
    copy.replace(
        "Star(operand=",
        "(lambda operand: operand)(operand=",
        "src/fsmxml/_core/expressions/parsing.py",
    )
    assert "Star is written" in copy.python("-m", "tests._core.expressions.parsing_back").stderr


def test_generating_needs_no_optional_package(copy):
    (copy.path / "src" / "fsmxml" / "optional.py").write_text("import not_installed\n")
    copy.insert('<xs:attribute name="layer" type="xs:integer"/>', KEY)
    assert "added State.layer" in copy.generate()
