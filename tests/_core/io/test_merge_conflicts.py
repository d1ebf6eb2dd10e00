"""A merge conflict gets one diagnostic in every format of text, and no edit."""

import io
import subprocess

import pytest

import fsmxml
from fsmxml import build
from fsmxml._core.io import registry
from tests.support.files import arc, automaton
from tests.support.outside import needs

TEXT_FORMATS = [x.name for x in registry.FORMATS if x.read and x.write and not x.binary]


def conflicted(text, at):
    lines = text.splitlines(keepends=True)
    at = min(at, len(lines) - 1)
    both = ["<<<<<<< HEAD\n", lines[at], "=======\n", lines[at], ">>>>>>> other\n"]
    return "".join(lines[:at] + both + lines[at + 1 :]), at + 1


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize("at", [0, 2])
@pytest.mark.parametrize("format", TEXT_FORMATS)
def test_every_reader_names_it(format, at):
    builder = build.AutomatonBuilder(build.B, build.letters("ab"))
    machine = builder.initial(0).transition(0, 1, "a").transition(1, 1, "b").final(1).build()
    text, line = conflicted(fsmxml.dumps(machine, format=format).rstrip() + "\n", at)
    for named in format, None:
        with pytest.raises(fsmxml.ValidationError) as caught:
            fsmxml.loads(text, format=named)
        (found,) = caught.value.report.diagnostics
        assert (found.code, found.line) == ("merge-conflict", line)


@needs("git")
@pytest.mark.parametrize("style", [[], ["--diff3"]])
def test_what_git_leaves_is_not_edited(tmp_path, style):
    for name, state in ("ours", "p"), ("base", "r"), ("theirs", "q"):
        text = automaton(f"{arc('a')}\n<final state={state}>\n</final>")
        (tmp_path / name).write_bytes(text.replace("\n", "\r\n").encode())
    command = ["git", "merge-file", *style, "ours", "base", "theirs"]
    assert subprocess.run(command, cwd=tmp_path, check=False).returncode == 1
    result = fsmxml.fix(tmp_path / "ours", unsafe=True)
    assert result.after == result.before
    assert [each.code for each in result.report.diagnostics] == ["merge-conflict"]


@pytest.mark.parametrize("padding", range(2**16 - 45, 2**16 + 2))
def test_a_marker_may_lie_across_two_chunks(padding):
    text = f"<a>{' ' * padding}\n<<<<<<< a\nb\n=======\n>>>>>>> b\n"
    (found,) = fsmxml.validate(io.BytesIO(text.encode())).diagnostics
    assert (found.code, found.line, found.column) == ("merge-conflict", 2, 1)


def test_a_valid_file_may_quote_one_in_a_comment():
    text = automaton("<!--\n<<<<<<< a\n=======\n>>>>>>> b\n-->")
    assert fsmxml.validate(io.BytesIO(text.encode())).ok
