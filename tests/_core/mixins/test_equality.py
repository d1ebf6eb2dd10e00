"""Documents that differ anywhere are unequal. Every round-trip test leans on ``==``."""

import pytest
from lxml import etree

import fsmxml
from tests.support import ROOT

RELEASED = ROOT / "tests" / "released"
FILES = [*sorted(RELEASED.glob("0.1.0/*.vaucanson.xml")), RELEASED / "0.1.0-pickles" / "drawn.xml"]
# The other value of each attribute that takes only certain words.
_OTHER = {
    "readingDir": ("left", "right"),
    "set": ("N", "Z"),
    "operations": ("classical", "minPlus"),
    "genKind": ("simple", "tuple"),
    "genDescrip": ("enum", "set"),
    "genSort": ("letters", "digits"),
    "transitionType": ("Loop", "ArcL"),
    "finalMod": ("circle", "arrow"),
    "semiring type": ("numerical", "series"),
    "monoid type": ("free", "unit"),
    "genCompSort value": ("letters", "digits"),
}


def _loaded(root):
    return fsmxml.loads(etree.tostring(root), validate=False)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_one_changed_attribute_makes_documents_unequal(path):
    root = etree.parse(path).getroot()
    original = _loaded(root)
    for element in root.iter():
        for name, old in element.items():
            others = _OTHER.get(f"{etree.QName(element).localname} {name}") or _OTHER.get(name)
            element.set(name, next(each for each in others or ("7", "8") if each != old))
            assert _loaded(root) != original, (element.tag, name)
            element.set(name, old)
    assert _loaded(root) == original


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_one_more_state_arrow_or_letter_makes_documents_unequal(path):
    root = etree.parse(path).getroot()
    original = _loaded(root)
    for element in list(root.iter("{*}state", "{*}transition", "{*}final", "{*}monGen")):
        twin = etree.fromstring(etree.tostring(element, with_tail=False))
        element.addnext(twin)
        assert _loaded(root) != original, element.tag
        element.getparent().remove(twin)
    assert _loaded(root) == original


@pytest.mark.parametrize(
    ("left", "right"),
    [("a+b", "a.b"), ("a+b", "b+a"), ("{2}a", "a{2}"), ("a*", "a"), ("1", "0"), ("ab", "ba")],
)
def test_expressions_that_differ_in_one_node_are_unequal(left, right):
    type_ = fsmxml.build.value_type(fsmxml.build.Z, fsmxml.build.letters("ab"))
    first, second, again = (fsmxml.parse_expression(t, type_) for t in (left, right, left))
    assert first != second
    assert first == again
