"""Revisions of several kinds on one copy of the project, held against ``tests/test_meaning.py``."""

import re

import pytest

from tests.generator.project import KEY, Copy, section

RECIPES = {
    "A new sort": "octets",
    "A new pivotal value": "tapes",
    "An attribute with a meaning": "both_ways",
}
GRAPH = "src/fsmxml/_toolkit/semantics/graph/elements.py"

# These add what the manual has no recipe for. A child says that an initial arrow counts several
# times. Weights multiply to zero in the integers modulo 8, and in costs of at most 7.
IN_SCHEMA = """\
--- schema/fsmxml.xsd
+      <xs:enumeration value="Z8"/>
       <xs:enumeration value="Q">
--- schema/fsmxml.xsd
+      <xs:enumeration value="capped"/>
       <xs:enumeration value="field">
--- schema/fsmxml.xsd
+      <xs:element name="copies" type="xs:positiveInteger" minOccurs="0" py:meaning="all"/>
       <xs:element name="geometricData" type="InitialGeometry" minOccurs="0" alt:late="true">
"""
IN_CODE = f"""\
--- src/fsmxml/_core/algebra/declarations.py
 SEMIRINGS: dict[tuple[NumberSet, Operations], SemiringDeclaration] = {{
+    (NumberSet.Z8, Operations.CLASSICAL): SemiringDeclaration(
+        numbers=NATURALS.only(lambda k: k < 8, "is not below 8"),
+        zero=0,
+        one=1,
+        add=lambda a, b: (a + b) % 8,
+        multiply=lambda a, b: a * b % 8,
+        star=lambda k: None if k % 2 else (1 + k + k * k) % 8,
+        rounds=False,
+    ),
+    (NumberSet.R, Operations.CAPPED): SemiringDeclaration(
+        numbers=REALS.only(lambda k: 0 <= k <= 7, "is not from 0 to 7"),
+        zero=math.inf,
+        one=0.0,
+        add=min,
+        multiply=lambda a, b: a + b if a + b <= 7 else math.inf,
+        star=lambda k: 0.0,
+        idempotent=True,
+        cost=operator.pos,
+    ),
+    (NumberSet.N, Operations.CAPPED): SemiringDeclaration(
+        numbers=NATURALS.only(lambda k: k <= 7, "is above 7"),
+        zero=math.inf,
+        one=0,
+        add=min,
+        multiply=lambda a, b: a + b if a + b <= 7 else math.inf,
+        star=lambda k: 0,
+        idempotent=True,
+        cost=operator.pos,
+        rounds=False,
+    ),
--- {GRAPH}
+            if isinstance(arrow, Initial) and arrow.copies:
+                arrows += [(position, arrow)] * (arrow.copies - 1)
         for position, arrow in arrows:
--- src/fsmxml/_core/binding/supported_schema.py
-    model.Initial: {{"state": ONE, "label": OPTIONAL}},
+    model.Initial: {{"state": ONE, "label": OPTIONAL, "copies": OPTIONAL}},
"""


@pytest.fixture(scope="module")
def revised(tmp_path_factory):
    pytest.importorskip("ruff", reason="the generator needs the extra `generate`")
    copy = Copy(tmp_path_factory.mktemp("revised"))
    in_schema, in_code = zip(*(section(title)[1] for title in RECIPES), strict=True)
    for diff in *in_schema, IN_SCHEMA:
        copy.apply(diff)
    copy.generate()
    copy.named = re.findall(r"(?m)^(.*) has no meaning yet", copy.unhandled())
    for diff in *in_code, IN_CODE:
        copy.apply(diff)
    return copy


def test_each_part_is_named_until_it_is_handled(revised):
    assert set(revised.named) == {
        *("the token Z8", "the token capped", "the token octets", "the token tapes of MonoidType"),
        *("Monoid.tapes", "TapeLetters.letters", "Transition.both_ways", "Initial.copies"),
    }
    assert revised.unhandled() == ""


def test_the_revised_code_has_the_right_types(revised):
    assert revised.type_errors() == []


@pytest.mark.parametrize("check", [*RECIPES.values(), "vanishing_products"])
def test_the_weights_are_those_intended(revised, check):
    revised.check(check)


def test_every_operation_and_writer_is_right_or_refuses(revised):
    chosen = "octets or Monoid.type or both_ways or copies or Z8 or capped or feature or changes"
    revised.assert_tests_pass("test_meaning.py", chosen)


def test_the_declarations_hold(revised):
    revised.assert_tests_pass("_core/algebra", "(octets or Z8 or capped) and not export")


def test_a_writer_that_drops_a_field_is_found_out(revised):
    file = "src/fsmxml/_toolkit/formats/old_xml/writable_form.py"
    refusal = "refuse_further_meaning(item, TARGET)"
    revised.replace(refusal, "pass  # no refusal", file)
    try:
        done = revised.run_tests("test_meaning.py", "both_ways and lexicon")
    finally:
        revised.replace("pass  # no refusal", refusal, file)
    assert "wrong for Transition.both_ways-lexicon-1: xml 0.4 (1 sub-exception)" in done.stdout


def test_a_mark_counts_in_a_class_of_mere_data_and_a_new_pivot_needs_its_tokens_entered(copy):
    marked = '<xs:attribute name="gain" type="xs:integer" py:meaning="all"/>'
    copy.insert(marked, '<xs:attribute name="drawingClass"')
    copy.insert(
        """<xs:attribute name="mode" py:meaning="all"><xs:simpleType>
             <xs:restriction base="xs:token"><xs:enumeration value="universal"/></xs:restriction>
           </xs:simpleType></xs:attribute>""",
        KEY,
    )
    copy.generate()
    assert sorted(re.findall(r"(?m)^\S+", copy.unhandled())) == ["DrawingData.gain", "State.mode"]
    supported = "src/fsmxml/_core/binding/supported_schema.py"
    copy.replace('{"id": ONE}', '{"id": ONE, "mode": OPTIONAL}', supported)
    assert re.search(r"(?m)^the token universal .* under TOKENS", copy.unhandled())
