"""Files of other kinds are named, with the way forward."""

import subprocess
import zipfile

import pytest

import fsmxml
from tests.support.command import run
from tests.support.files import INTEGERS, arc, automaton, free, report
from tests.support.outside import needs

ATT = "0\t1\ta\tb\n1\n"


def _said(path):
    (found,) = fsmxml.validate(path).diagnostics
    assert found.code == "not-fsmxml"
    assert found.hint in run("info", path).stderr
    return f"{found.message}: {found.hint}"


@pytest.mark.parametrize(
    ("script", "advice"),
    [
        pytest.param("hfst-txt2fst a.att -o out", "hfst-fst2txt", marks=needs("hfst-txt2fst")),
        pytest.param("lt-comp lr a.att out", "lt-print", marks=needs("lt-comp")),
        pytest.param(
            "foma -e 'regex a:b;' -e 'save stack out' -s", "write att", marks=needs("foma")
        ),
        *(
            pytest.param(
                f"echo 0 | fstcompile > m.fst && farcreate --far_type={layout} m.fst out",
                "farextract",
                marks=needs("fstcompile", "farcreate"),
            )
            for layout in ("sttable", "stlist")
        ),
    ],
)
def test_a_binary_is_known_by_its_content(tmp_path, script, advice):
    (tmp_path / "a.att").write_text(ATT)
    subprocess.run(script, shell=True, cwd=tmp_path, check=True, capture_output=True)
    assert advice in _said(tmp_path / "out")


@pytest.mark.parametrize(
    ("name", "text", "advice"),
    [
        ("nouns", "LEXICON Root\ncat<n> # ;\n", "hfst-lexc"),
        ("rules.xfst", "define V [a|e];\n", "compile"),
        ("picture", "digraph G {\n p -> q }\n", "not read"),
        ("big.xml", "version https://git-lfs.example/spec/v1\nsize 12\n", "git lfs pull"),
        ("words.dix", "<dictionary><alphabet/></dictionary>", "lt-comp"),
    ],
)
def test_a_text_is_known_by_its_content_or_name(tmp_path, name, text, advice):
    (tmp_path / name).write_text(text)
    assert advice in _said(tmp_path / name)


def test_an_archive(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.xml", "w") as archive:
        archive.writestr("a.xml", "<fsmxml/>")
    assert "unpack" in _said(tmp_path / "a.xml")


@pytest.mark.parametrize(
    ("text", "parent"),
    [(f"<valueType>{INTEGERS}{free('a')}</valueType>", "<automaton>"), (arc(), "<transitions>")],
)
def test_a_fragment_is_called_one(text, parent):
    (found,) = report(text).diagnostics
    assert "fragment of FSM XML" in found.message and found.hint.endswith(parent)


def test_a_name_of_ours_in_another_namespace_is_no_fragment():
    (found,) = report('<transition xmlns="urn:slides"/>').diagnostics
    assert "fragment" not in found.message


WHOLE = automaton(arc())


@pytest.mark.parametrize(
    ("text", "is_skipped"),
    [
        ('<session version="2"><window width="80"/></session>', True),
        ("<session><automaton><content></session>", False),
        ("version https://git-lfs.example/spec/v1\noid sha256:ab\nsize 12\n", True),
        (WHOLE.replace("<states>", "<states>{% for each in states %}"), True),
        (WHOLE.replace("<states>", "<states><% states.each do %>"), True),
        (WHOLE.replace('set="Z"', 'set="{{ numbers }}"'), True),
        (WHOLE.replace('set="Z"', 'set="${numbers}"'), True),
        (WHOLE.replace('id="q"', 'id="{{q}}"'), False),
        (WHOLE.replace("<states>", "<states><!-- {% a %} -->?"), False),
        (WHOLE.replace("<one/>", "{{2}a}b"), False),
    ],
)
def test_what_the_hooks_pass_over(tmp_path, text, is_skipped):
    (tmp_path / "a.xml").write_text(text)
    for command in "validate", "format":
        assert run(command, "--skip-foreign", tmp_path / "a.xml").exit_code == (not is_skipped)


@pytest.mark.parametrize(
    "text",
    [
        "alphabet: set<letter(xy)>\nstart -> end <3>x\n",
        "#include <stdio.h>\nint main() { return 1 < 2; }\n",
        "ox<n><pl>:oxen\n",
        "<3>x+<1/2>y\n",
        "<x,y>(<y,x>)*\n",
        "< 3\n",
    ],
)
def test_angle_brackets_do_not_make_a_text_xml(text):
    (found,) = report(text).diagnostics
    assert (found.code, found.message) == ("not-fsmxml", "the file is not XML")


@pytest.mark.parametrize(
    "text",
    [
        "Here it is:\n" + automaton(),
        automaton().removeprefix("<"),
        "<" + automaton(),
        automaton().replace("<", "< ", 1),
        "x<transducer><content><states/><transitions/></content></transducer>",
    ],
)
def test_a_file_of_ours_with_a_broken_start_is_still_xml(text):
    assert {each.code for each in report(text).diagnostics} == {"not-well-formed"}
