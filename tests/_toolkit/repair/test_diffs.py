"""patch and git apply a diff, and get what --fix would have written."""

import gzip
import io
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsmxml
from fsmxml._toolkit.repair.diffs import find_unchanged_lines, unchanged_by_both, unified_diff
from fsmxml._toolkit.repair.syntax.splices import Splice
from tests.support.command import run
from tests.support.files import arc, automaton, free, word
from tests.support.outside import needs

_ARROWS = [arc("é"), *[arc(word("é"))] * 9, '<final state=q weight="2">']
BROKEN = automaton("\n".join(_ARROWS), monoid=free("é")).rstrip()


@needs("patch", "git")
@pytest.mark.parametrize("command", [["patch", "-p0"], ["git", "apply", "-p0"]])
@pytest.mark.parametrize(
    ("name", "line_end", "encoding"),
    [
        ("./a.xml", "\n", "utf-8"),
        ("./my files/a b.xml", "\r\n", "utf-8-sig"),
        ("{here}/my files/é.xml", "\n", "latin-1"),
    ],
)
def test_a_diff_applies(tmp_path, command, name, line_end, encoding):
    name = name.format(here=tmp_path)
    path = tmp_path / name
    path.parent.mkdir(exist_ok=True)
    text = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>\n{BROKEN}'
    path.write_bytes(text.replace("\n", line_end).encode(encoding))
    expected = fsmxml.fix(path)
    tool = [sys.executable, "-m", "fsmxml", "validate", "--diff", name]
    shown = subprocess.run(tool, cwd=tmp_path, capture_output=True, check=False)
    subprocess.run(command, cwd=tmp_path, input=shown.stdout, check=True, capture_output=True)
    assert expected.report.ok and path.read_bytes() == expected.after
    assert b"cannot be applied" not in shown.stderr


@pytest.mark.parametrize(
    ("data", "name", "reason"),
    [
        (gzip.compress(BROKEN.encode()), "a.xml", "is compressed"),
        (BROKEN.encode("utf-16"), "a.xml", "is in UTF-16"),
        (BROKEN.encode(), "../a.xml", "is outside the working folder"),
    ],
    ids=["gzip", "wide", "outside"],
)
def test_a_diff_that_cannot_apply_says_so(tmp_path, monkeypatch, data, name, reason):
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    (tmp_path / "here" / name).write_bytes(data)
    assert f"cannot be applied, as the file {reason}" in run("validate", "--diff", name).stderr


def test_a_diff_shows_only_the_lines_that_change():
    lines = fsmxml.fix(io.BytesIO(BROKEN.encode())).diff().splitlines()[2:]
    assert [line[1:] for line in lines if line[0] == "-"] == [_ARROWS[0], _ARROWS[-1]]
    assert sum(line.startswith("@@") for line in lines) == 2


_TEXTS = st.text("ab\n\n", max_size=4)


@given(st.text("ab\n\n", max_size=60), st.data())
def test_the_diff_of_several_rounds_leads_from_the_first_text_to_the_last(before, data):
    after, kept = before, None
    for _ in range(3):
        cuts = sorted(data.draw(st.lists(st.integers(0, len(after)), max_size=6)))
        splices = [Splice(*x, data.draw(_TEXTS)) for x in zip(cuts[::2], cuts[1::2], strict=False)]
        now = find_unchanged_lines(after, splices)
        kept = now if kept is None else unchanged_by_both(kept, now)
        for start, end, text in reversed(splices):
            after = after[:start] + text + after[end:]
    assert _patched(before, unified_diff("a", before, after, kept)) == after


def _patched(text, diff):
    old, new, at = text.splitlines(keepends=True), [], 0
    marked = diff.replace("\n\\ No newline at end of file\n", "\0\n").splitlines(keepends=True)
    for line in (each.replace("\0\n", "") for each in marked[2:]):
        if line[0] == "@":
            first, _, size = line.split()[1][1:].partition(",")
            start = int(first) - (size != "0")
            new, at = new + old[at:start], start
            continue
        if line[0] != "+":
            assert old[at] == line[1:]
            at += 1
        new += [line[1:]] * (line[0] != "-")
    return "".join(new + old[at:])
