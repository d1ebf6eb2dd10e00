"""``fsmxml validate``."""

import gzip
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
from tests.support.files import arc, automaton, word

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
        "\n"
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


def test_json():
    files = json.loads(run("validate", "--format", "json", "odd.xml", "bad.xml").stdout)["files"]
    assert [(f["file"], f["valid"], f["dialect"]) for f in files] == [
        ("odd.xml", True, "vaucanson"),
        ("bad.xml", False, "vaucanson"),
    ]
    (found,) = files[1]["diagnostics"]
    assert (found["severity"], found["code"], found["line"]) == ("error", "unknown-letter", 12)


def test_github(folder):
    os.rename("bad.xml", "a,b%.xml")
    assert run("validate", "--format", "github", "a,b%.xml").stdout == (
        "::error file=a%2Cb%25.xml,line=12,col=59,title=unknown-letter::"
        "the letter c is not in the alphabet (the alphabet is {a, b})\n"
    )


def test_sarif():
    os.rename("bad.xml", "b d.xml")
    log = json.loads(run("validate", "--format", "sarif", ".").stdout)
    (only,) = log["runs"]
    rules = only["tool"]["driver"]["rules"]
    assert log["version"] == "2.1.0"
    assert [(rules[r["ruleIndex"]]["id"], r["ruleId"], r["level"]) for r in only["results"]] == [
        ("unknown-letter", "unknown-letter", "error"),
        ("deviant-spelling", "deviant-spelling", "warning"),
    ]
    assert only["results"][0]["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "b%20d.xml"},
        "region": {"startLine": 12, "startColumn": 59},
    }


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
