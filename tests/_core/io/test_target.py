"""Where output goes, and what is left when writing fails."""

import errno
import gzip
import io
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import Mock

import pytest

import fsmxml
from fsmxml._core.io.target import Companion, write_to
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


def _files(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


@posix
@pytest.mark.parametrize("path", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_a_path_to_an_open_descriptor_is_written_through(tmp_path, path):
    (tmp_path / "link").symlink_to("/dev/stdout")
    (log := tmp_path / "log").write_text("before\n")
    standard = os.dup(1)
    with log.open("a") as file:
        os.dup2(file.fileno(), 1)
        try:
            write_to(tmp_path / path, ["text\n"])
        finally:
            os.dup2(standard, 1)
            os.close(standard)
        file.write("after\n")
    assert log.read_text() == "before\ntext\nafter\n"


@pytest.mark.parametrize("new", ["", "longer than the old"])
def test_hard_links_stay_one_file(tmp_path, new):
    (tmp_path / "a").write_text("old")
    os.link(tmp_path / "a", tmp_path / "b")
    write_to(tmp_path / "a", [new])
    assert _files(tmp_path) == {"a": new, "b": new}


@posix
@pytest.mark.parametrize("may_give_away", [True, False])
def test_the_owner_and_group_are_kept(tmp_path, monkeypatch, may_give_away):
    (path := tmp_path / "a").write_text("old")
    # Only root can make a file of someone else's. For others, another of their groups is tried.
    owner = (
        (1234, 2345) if os.getuid() == 0 else (os.getuid(), max(os.getgid(), *os.getgroups(), 0))
    )
    os.chown(path, *owner)
    if not may_give_away:
        monkeypatch.setattr(os, "chown", Mock(side_effect=PermissionError))
    write_to(path, ["new"])
    assert (path.stat().st_uid, path.stat().st_gid) == owner
    assert _files(tmp_path) == {"a": "new"}


@posix
def test_extended_attributes_are_kept(tmp_path):
    (path := tmp_path / "a").touch()
    try:
        os.setxattr(path, "user.origin", b"here")
    except OSError:
        pytest.skip("the file system has no extended attributes")
    write_to(path, ["new"])
    assert os.getxattr(path, "user.origin") == b"here"


def test_if_the_last_file_cannot_be_placed_the_others_are_put_back(tmp_path):
    for name in "renamed", "linked":
        (tmp_path / name).write_text("old")
    os.link(tmp_path / "linked", tmp_path / "twin")
    before = _files(tmp_path)

    def pieces():
        yield from (Companion(name, tmp_path / name, "x") for name in ("renamed", "linked", "new"))
        yield "text"
        (tmp_path / "out").mkdir()

    with pytest.raises(OSError) as caught:
        write_to(tmp_path / "out", pieces())
    (tmp_path / "out").rmdir()
    assert (caught.value.filename, _files(tmp_path)) == (str(tmp_path / "out"), before)


def test_one_file_is_given_only_one_text(tmp_path):
    first = Companion("save_isymbols", tmp_path / "t", "a")
    second = Companion("save_osymbols", f"{tmp_path}/./t", "b")
    with pytest.raises(fsmxml.UsageError, match="save_isymbols= and save_osymbols= are the same"):
        write_to(tmp_path / "out", [first, second, "text"])
    with (tmp_path / "t").open("w") as file, pytest.raises(fsmxml.UsageError, match="the output"):
        write_to(file, [first, "text"])
    assert _files(tmp_path) == {"t": ""}
    write_to(tmp_path / "out", [first, second._replace(text="a"), "text"])
    assert _files(tmp_path) == {"t": "a", "out": "text"}


@posix
def test_a_read_only_folder_is_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a").write_text("old")
    real_open = os.open

    def denied(path, flags, *more):  # root may write in any folder, so no mode would do
        if flags & os.O_CREAT:
            raise PermissionError(errno.EACCES, "Permission denied", path)
        return real_open(path, flags, *more)

    monkeypatch.setattr(os, "open", denied)
    with pytest.raises(PermissionError, match="temporary file in this folder") as caught:
        write_to("a", ["new"])
    assert (caught.value.filename, _files(tmp_path)) == (str(tmp_path), {"a": "old"})


TERMINATED = """
import signal, sys
from fsmxml._core.io.target import Companion, write_to

def pieces():
    yield Companion("table", "t", "new")
    yield "new"
    signal.raise_signal(int(sys.argv[1]))

signal.signal(int(sys.argv[1]), signal.SIG_DFL)
write_to("a", pieces())
"""


@posix
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_terminated_program_leaves_no_temporary_file(tmp_path, name):
    (tmp_path / "a").write_text("old")
    number = int(getattr(signal, name))
    done = subprocess.run([sys.executable, "-c", TERMINATED, str(number)], cwd=tmp_path)
    assert (done.returncode, _files(tmp_path)) == (-number, {"a": "old"})


def test_signal_handlers_are_left_as_they_were_and_any_thread_can_write(tmp_path):
    before = signal.getsignal(signal.SIGTERM)
    write_to(tmp_path / "a", ["1"])
    with ThreadPoolExecutor() as pool:
        pool.submit(write_to, tmp_path / "b", ["2"]).result()
    assert (signal.getsignal(signal.SIGTERM), _files(tmp_path)) == (before, {"a": "1", "b": "2"})
