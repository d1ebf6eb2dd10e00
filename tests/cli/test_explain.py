"""``explain``, held against the rules and against the text of the XSD."""

import re

import pytest
from lxml import etree

from fsmxml._toolkit.rule_catalog import RULES
from tests.support import ROOT
from tests.support.command import run

XSD = etree.parse(ROOT / "schema" / "fsmxml.xsd")


def declared(path, within=XSD):
    return within.xpath(path, namespaces={"xs": "http://www.w3.org/2001/XMLSchema"})


def explained(name):
    result = run("explain", name)
    assert result.exit_code == 0, result.stderr
    return " ".join(result.stdout.split())


def documentation(declaration):
    text = "".join(declared("xs:annotation/xs:documentation/text()", declaration))
    return re.sub(r" \[[0-9.]+\]", "", " ".join(text.split()))


def test_every_rule_is_listed_and_explained():
    listed = run("explain").stdout
    for code, rule in RULES.items():
        assert f"  {code} (" in listed
        assert rule.explanation.split()[-1] in explained(code)


@pytest.mark.parametrize("name", sorted(set(declared("//xs:element/@name"))))
def test_an_element_is_explained_as_the_schema_declares_it(name):
    assert name not in RULES and re.search(rf" {name}\b", run("explain").stdout)
    text = explained(name)
    for kind in declared(f"//xs:complexType[@name = //xs:element[@name='{name}']/@type]"):
        assert documentation(kind) in text
        for child in declared(".//xs:element/@name", kind):
            assert f"<{child}>" in text
        for attribute in declared("xs:attribute", kind):
            need = attribute.get("use", "optional")
            about = re.escape(documentation(attribute))
            assert re.search(rf"{attribute.get('name')}( \([^)]*\))?, {need} {about}", text)


def test_an_attribute_is_explained_with_its_tokens():
    text = explained("finalMod")
    assert text.startswith("An attribute of <geometricData>: finalMod, optional")
    assert re.findall('"(.*?)"', text) == ["circle", "arrow"]


def test_a_name_may_have_brackets_or_the_2008_spelling():
    assert explained("<monElmt>") == explained("</monElmt>") == explained("monElmt")
    assert explained("automStruct") == explained("automatonStruct")


def test_each_meaning_of_a_name_is_given_with_its_place():
    titles = re.findall(r"(?m)^<geometricData>, in <(\w+)>", run("explain", "geometricData").stdout)
    assert sorted(titles) == ["automaton", "final", "initial", "state", "transition"]
    assert "<genSort>, in <monoid>" in explained("genSort")
    assert "An attribute of <monoid>" in explained("genSort")


@pytest.mark.parametrize(
    ("name", "hint"),
    [("monElt", "did you mean monElmt?"), ("\x1b[2J", "`fsmxml explain` lists"), ("", "lists")],
)
def test_an_unknown_name_is_refused(name, hint):
    result = run("explain", name)
    assert result.exit_code == 2 and hint in result.stderr and "\x1b" not in result.stderr
