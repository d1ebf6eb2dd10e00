"""``fsmxml validate``."""

import gzip
import io
import json
import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import Executor, Future
from contextlib import suppress

import pytest

import fsmxml
from tests.support.command import COMMAND, run
from tests.support.files import arc, automaton, free, word
from tests.support.outside import needs

terminals = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX terminals and signals")


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("good.xml odd.xml", 0),
        ("good.xml bad.xml", 1),
        ("odd.xml --strict", 1),
        ("odd.xml --strict --ignore deviant-spelling", 0),
        ("bad.xml --ignore extension,unknown-letter", 0),
        ("bad.xml --ignore unknown-leter", 2),
        ("bad.xml --ignore not-well-formed", 2),
        ("absent.xml bad.xml", 2),
        ("good.xml --format yaml", 2),
        ("good.xml --encoding klingon", 2),
        ("good.xml --unsafe-fixes", 2),
        ("good.xml --diff --format json", 2),
        ("good.xml --for foma", 2),
        ("", 2),
    ],
)
def test_exit_status(arguments, status):
    assert run("validate", *arguments.split()).exit_code == status


def test_text():
    assert run("validate", "bad.xml", "good.xml").stdout == (
        "bad.xml:12:59: error[unknown-letter]: the letter c is not in the alphabet\n"
        f"  12 | {arc(word('c'))}\n"
        f"     | {' ' * 58}^^^^^^^^^\n"
        "     = at /fsmxml/automaton[1]/automatonStruct/transitions/transition[1]/label/monElmt"
        "/monGen[1]\n"
        "     = hint: the alphabet is {a, b}\n"
        '     = unsafe fix: add "c" to the alphabet\n'
        '     + <monGen value="c"/>\n'
        "\n"
        "--fix --unsafe-fixes applies the unsafe fixes\n"
        "2 files: 1 valid, 1 invalid (1 error)\n"
    )


def test_a_repeated_fault_is_summarised():
    for arrows in arc(word("c")) * 20_000, "".join(arc(target=n) for n in range(20_000)):
        output = run("validate", "-", input=automaton(arrows)).stdout
        assert output.count("error[") <= 100
        assert output.endswith("(20,000 errors)\n")


def test_a_files_text_cannot_steer_the_terminal(folder):
    (folder / "x.xml").write_text(automaton(arc(target="\x9b2J\u202e&#10;::x")), encoding="utf-8")
    for style in "text", "github":
        output = run("validate", "x.xml", "--format", style).stdout
        assert output.replace("\n", "").isprintable() and "\n::x" not in output


def test_fix_says_what_it_did_and_what_is_left(folder):
    (folder / "bad.xml").write_text(automaton(arc("a") + arc(word("c"))))
    done = run("validate", "--fix", "bad.xml")
    assert (folder / "bad.xml").read_text() == automaton(arc(word("a")) + arc(word("c")))
    assert done.exit_code == 1
    assert "bad.xml:12: fixed[" in done.stdout and "error[unknown-letter]" in done.stdout
    done = run("validate", "--fix", "--unsafe-fixes", "bad.xml")
    assert done.exit_code == 0 and 'add "c" to the alphabet (a guess)' in done.stdout


def test_fix_does_not_touch_a_file_that_it_cannot_mend(folder):
    before = [os.stat(name) for name in ("good.xml", "bad.xml")]
    assert run("validate", "--fix", ".", "absent.xml").exit_code == 2
    for old, new in zip(before, map(os.stat, ("good.xml", "bad.xml")), strict=True):
        assert (old.st_ino, old.st_mtime_ns) == (new.st_ino, new.st_mtime_ns)
    assert (folder / "odd.xml").read_text() == automaton(arc())


def test_explain_says_which_rules_have_fixes():
    assert "--fix" in run("explain", "unknown-letter").stdout
    assert "--fix" not in run("explain", "too-large").stdout


def test_fix_passes_standard_input_through():
    for given, right in (arc("a"), arc(word("a"))), (arc(), arc()):
        done = run("validate", "--fix", "-", input=automaton(given))
        assert (done.exit_code, done.stdout) == (0, automaton(right))


@terminals
def test_fix_refuses_a_pipe_unread():
    os.mkfifo("pipe")
    assert run("validate", "--fix", "pipe").exit_code == 2


@terminals
def test_a_pipe_in_a_folder_is_passed_over_and_a_looping_link_is_reported():
    os.mkdir("many")
    os.mkfifo("many/pipe.xml")
    os.symlink("loop.xml", "many/loop.xml")
    (report,) = fsmxml.validate_many(["many"])
    assert (report.file, report.errors[0].code) == ("many/loop.xml", "unreadable")


@needs("patch")
def test_patch_makes_of_the_diff_what_fix_would(folder):
    def saved(label):
        text = '<?xml version="1.0" encoding="latin1"?>' + automaton(label, monoid=free("é"))
        return text.replace("\n", "\r\n").rstrip().encode("latin-1")

    path = folder / "a.xml"
    path.write_bytes(saved(arc("é")))
    done = run("validate", "--diff", "a.xml")
    assert done.exit_code == 1 and path.read_bytes() == saved(arc("é"))
    subprocess.run(["patch", "--binary", "-sp0"], input=done.stdout_bytes, check=True)
    assert path.read_bytes() == saved(arc(word("é")))
    again = run("validate", "--diff", "a.xml")
    assert (again.exit_code, again.stdout) == (0, "")


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_for_a_tool(folder, jobs):
    (folder / "good.xml").write_text(automaton(arc(), attributes=' readingDir="right"'))
    assert run("validate", "--strict", "good.xml").exit_code == 0
    done = run("validate", "--strict", "--for", "vaucanson", "-j", jobs, "good.xml", "odd.xml")
    assert done.exit_code == 1 and "tool-misreads" in done.stdout


def test_for_a_tool_in_python():
    text = automaton(arc(), attributes=' readingDir="right"').encode()
    for source in io.BytesIO(text), fsmxml.loads(text):
        (found,) = fsmxml.validate(source, for_tool="vaucanson").diagnostics
        assert found.code == "tool-misreads"
    with pytest.raises(fsmxml.UsageError):
        fsmxml.validate(io.BytesIO(text), for_tool="foma")


def test_a_valid_file_does_not_wait_for_the_fixes():
    program = "import sys, fsmxml; list(fsmxml.validate_many(sys.argv[1:])); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program, "good.xml", "odd.xml"])
    assert b"fsmxml._core.io.validation" in loaded
    assert b".repair" not in loaded


@pytest.mark.parametrize("jobs", ["1", "3"])
def test_folders_gzip_and_standard_input_in_order(folder, jobs):
    (folder / "sub").mkdir()
    (folder / "sub" / "z.xml.gz").write_bytes(gzip.compress((folder / "good.xml").read_bytes()))
    (folder / "sub" / "notes.txt").write_text("not a file of ours")
    command = [*COMMAND, "validate", "absent", "-", ".", "--format=json", "--jobs", jobs]
    done = subprocess.run(command, input=automaton(), capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (2, "")
    assert [
        (os.path.basename(f["file"]), f["valid"]) for f in json.loads(done.stdout)["files"]
    ] == [
        ("absent", False),
        ("<stdin>", True),
        ("bad.xml", False),
        ("good.xml", True),
        ("odd.xml", True),
        ("z.xml.gz", True),
    ]


def test_any_executor_will_do():
    class Remote(Executor):
        """Everything goes through pickle, as it does on a cluster."""

        def submit(self, function, *arguments):
            function, arguments = pickle.loads(pickle.dumps((function, arguments)))
            future = Future()
            future.set_result(pickle.loads(pickle.dumps(function(*arguments))))
            return future

    names = ["odd.xml", "bad.xml", "good.xml"]
    assert list(fsmxml.validate_many(names, executor=Remote())) == list(map(fsmxml.validate, names))


def _on_a_terminal(**variables):
    reader, writer = os.openpty()
    environment = {k: v for k, v in os.environ.items() if k != "NO_COLOR"} | {"TERM": "xterm"}
    subprocess.run(
        [*COMMAND, "validate", "."], stdout=writer, stderr=writer, env=environment | variables
    )
    os.close(writer)
    output = b""
    with suppress(OSError):
        while chunk := os.read(reader, 4096):
            output += chunk
    os.close(reader)
    return output.decode()


@terminals
def test_colour_and_progress_only_on_a_terminal():
    shown = _on_a_terminal()
    assert "\x1b[1;31merror" in shown and "] 2/3" in shown
    assert "\x1b[1" not in _on_a_terminal(NO_COLOR="1")
    assert "\x1b" not in run("validate", ".").output


@terminals
@pytest.mark.parametrize(
    "arguments", ["validate pipe", "validate -j2 pipe .", "convert pipe o.xml"]
)
def test_ctrl_c(folder, arguments):
    os.mkfifo("pipe")
    process = subprocess.Popen(
        [*COMMAND, *arguments.split()],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    with open("pipe", "w"):  # returns once the command is reading
        os.killpg(process.pid, signal.SIGINT)
    # The pipe is closed first: Python does not see a signal that comes just before a blocking read.
    assert process.communicate(timeout=120) == (None, "fsmxml: interrupted\n")
    assert process.returncode == 130
    assert sorted(os.listdir()) == ["bad.xml", "good.xml", "odd.xml", "pipe"]


def test_a_size_with_a_letter_that_only_looks_like_a_unit_is_refused():
    done = run("validate", "--max-uncompressed", "1\N{KELVIN SIGN}", "a.xml")
    assert done.exit_code == 2 and "give a size such as" in done.stderr
