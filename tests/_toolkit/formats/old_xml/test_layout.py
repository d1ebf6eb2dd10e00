"""``fsmxml format``, ``convert`` and ``validate`` on old files."""

import json

import pytest

import fsmxml
from tests._toolkit.formats.old_xml.files import arc, codes, old
from tests.support.command import run

UNTIDY = """<!-- before --><transducer name="é"><type><!-- default --></type><content><states>
<state name='p'/><!-- last --></states><transitions><?pi x?><transition dst="p" src="p" in="a+b"/>
</transitions> <finals><final state="p"></final></finals></content><drawing a="1"/></transducer>"""
TIDY = """<?xml version="1.0" encoding="UTF-8"?>
<!-- before -->
<transducer name="é">
  <type>
    <!-- default -->
  </type>
  <content>
    <states>
      <state name="p"/>
      <!-- last -->
    </states>
    <transitions>
      <?pi x?>
      <transition dst="p" src="p" in="a+b"/>
    </transitions>
    <finals>
      <final state="p"/>
    </finals>
  </content>
  <drawing a="1"/>
</transducer>
"""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "old.xml"


def test_format_keeps_the_spelling_and_the_comments(path):
    path.write_text(UNTIDY, encoding="utf-16")
    assert run("format", "--check", path).exit_code == 1
    assert run("format", path).exit_code == 0
    assert path.read_text(encoding="utf-16") == TIDY.replace("UTF-8", "UTF-16")
    assert run("format", "--check", path).exit_code == 0


def test_format_mends_the_namespace():
    text = old("<!-- kept -->").replace(">", ' xmlns="urn:a&amp;b" name="urn:a&amp;b">', 1)
    result = run("format", "-", input=text).stdout
    assert (codes(text), codes(result)) == (["unknown-namespace"], [])
    assert "<!-- kept -->" in result
    assert fsmxml.loads(result).automata[0].name == "urn:a&b"


def test_format_lays_out_a_deep_label():
    body = "<star>" * 2000 + "<zero/>" + "</star>" * 2000
    text = old(arc("", f"<label>{body}</label>"))
    assert fsmxml.loads(run("format", "-", input=text).stdout) == fsmxml.loads(text)


@pytest.mark.parametrize(
    ("arrows", "reason"), [('<final state="q"/>', "final twice"), (arc('label="c"'), "invalid")]
)
def test_format_declines(path, arrows, reason):
    path.write_text(old(arrows))
    result = run("format", path)
    assert (result.exit_code, path.read_text()) == (1, old(arrows))
    assert reason in result.output


def test_convert_upgrades_and_validate_names_the_dialect(path, tmp_path):
    path.write_text(old(arc('label="(2 a)"')))
    new, back = tmp_path / "new.xml", tmp_path / "back.xml"
    assert run("convert", path, new).exit_code == 0
    assert run("convert", new, back, "--dialect", "0.4").exit_code == 0
    files = json.loads(run("validate", "--format", "json", path, new, back).stdout)["files"]
    assert [(each["valid"], each["dialect"]) for each in files] == [
        (True, dialect) for dialect in ("0.4", "vaucanson", "0.4")
    ]
    assert run("eval", back, "a").stdout.split()[-1] == "2"
