"""Where output goes, and what is left when writing fails."""

import gzip
import io
import os
import subprocess
import sys

import pytest

import fsmxml
from tests.support.command import COMMAND
from tests.support.files import arc, automaton, word

TEXT = automaton(arc(word("a")) * 3000)
DOCUMENT = fsmxml.loads(TEXT)
posix = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices and limits")


def test_paths_and_files_get_the_same_text(tmp_path):
    expected = fsmxml.dumps(DOCUMENT)
    targets = tmp_path / "a.xml", str(tmp_path / "a.xml.gz"), io.BytesIO(), io.StringIO()
    for target in targets:
        fsmxml.dump(DOCUMENT, target)
    assert targets[0].read_bytes() == targets[2].getvalue() == expected.encode()
    assert gzip.decompress((tmp_path / "a.xml.gz").read_bytes()).decode() == expected
    assert targets[3].getvalue() == expected


def test_compressed_output_depends_on_neither_name_nor_time(tmp_path):
    for name in "a.xml.gz", "b.xml.gz":
        fsmxml.dump(DOCUMENT, tmp_path / name)
    data = (tmp_path / "a.xml.gz").read_bytes()
    assert data == (tmp_path / "b.xml.gz").read_bytes()
    assert data[4:8] == bytes(4)


@pytest.mark.parametrize("failure", [KeyboardInterrupt, OSError])
def test_an_interrupted_write_leaves_the_old_file_and_no_other(tmp_path, failure):
    def arrows():
        yield from DOCUMENT.automata[0].transitions
        raise failure

    (path := tmp_path / "a.xml").write_text("old")
    with pytest.raises(failure):
        fsmxml.dump_stream(DOCUMENT.automata[0], arrows(), path)
    assert (os.listdir(tmp_path), path.read_text()) == (["a.xml"], "old")


@posix
def test_a_link_and_its_targets_mode_are_kept(tmp_path):
    (real := tmp_path / "real.xml").touch(0o640)
    (link := tmp_path / "link.xml").symlink_to(real)
    fsmxml.dump(DOCUMENT, link)
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o640
    assert fsmxml.load(real) == DOCUMENT


@posix
def test_a_full_disk(tmp_path):
    import resource

    (path := tmp_path / "a.xml").write_text("old")
    done = subprocess.run(
        [*COMMAND, "convert", "-", path],
        input=TEXT,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000,) * 2),
    )
    assert (done.returncode, done.stderr) == (2, f"fsmxml: {path}: File too large\n")
    assert (os.listdir(tmp_path), path.read_text()) == (["a.xml"], "old")


@posix
@pytest.mark.parametrize("arguments", [["convert", "-", "-"], ["validate", "-"], ["schema"]])
def test_standard_output_that_is_full_or_closed(arguments):
    options = {"input": TEXT, "stderr": subprocess.PIPE, "text": True}
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COMMAND, *arguments], stdout=full, **options)
    assert (done.returncode, done.stderr) == (2, "fsmxml: No space left on device\n")
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, *arguments], stdout=writer, **options)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, "")
