"""The recipe that attaches the XSD, tried on Xerces, which XML editors validate with."""

import re
import subprocess

import pytest

import fsmxml
from tests.support import ROOT
from tests.support.command import run
from tests.support.outside import needs

# A parser that is told of no schema, and so has only the file's hint to go by.
PROGRAM = """
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

class Check {
    public static void main(String[] files) throws Exception {
        SAXParserFactory factory = SAXParserFactory.newInstance();
        factory.setNamespaceAware(true);
        factory.setValidating(true);
        factory.setFeature("http://apache.org/xml/features/validation/schema", true);
        for (String file : files)
            factory.newSAXParser().parse(new java.io.File(file), new DefaultHandler() {
                public void error(SAXParseException fault) {
                    System.out.println(file + " " + fault.getMessage());
                }
            });
    }
}
"""


@pytest.fixture
def hinted(folder):
    page = (ROOT / "docs" / "editors.md").read_text("utf-8")
    root = re.search(r"```xml\n(<fsmxml[^>]*>)", page)[1]
    (folder / "fsmxml.xsd").write_bytes(run("schema").stdout_bytes)
    text = re.sub("<fsmxml[^>]*>", root, (folder / "good.xml").read_text())
    (folder / "good.xml").write_text(text)
    return text


@needs("java", "javac")
def test_a_validator_follows_the_hint(folder, hinted):
    (folder / "Check.java").write_text(PROGRAM)
    (folder / "name.xml").write_text(hinted.replace("<initial", "<initail"))
    (folder / "state.xml").write_text(hinted.replace('target="q"', 'target="lost"'))
    command = ["java", "Check.java", "good.xml", "name.xml", "state.xml"]
    name, state = subprocess.check_output(command, text=True).splitlines()
    assert name.startswith("name.xml") and "initail" in name
    assert state.startswith("state.xml") and "lost" in state


def test_the_hint_is_kept_and_draws_no_warning(folder, hinted):
    assert run("validate", "--strict", "good.xml").exit_code == 0
    assert run("format", "good.xml").exit_code == 0
    for text in (folder / "good.xml").read_text(), fsmxml.dumps(fsmxml.loads(hinted)):
        assert re.search(r'xsi:schemaLocation="\S+ fsmxml.xsd"', text)
