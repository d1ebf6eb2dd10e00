"""Runs tasks and programs, and measures them."""

import json
import os
import re
import resource
import subprocess
import sys
from dataclasses import dataclass

from tests.support import ROOT


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float = 0


def _command(name, path, flags):
    return [sys.executable, "-m", "tests.benchmarks.tasks", name, str(path), *map(str, flags)]


def task(name, path, *flags):
    command = _command(name, path, flags)
    # Otherwise glibc may give the first run's memory back before the second.
    keep = {"MALLOC_TRIM_THRESHOLD_": str(1 << 40)} if "--again" in flags else {}
    done = subprocess.run(
        command, check=True, stdout=subprocess.PIPE, cwd=ROOT, env=os.environ | keep
    )
    found = json.loads(done.stdout)
    assert found["inputs"], f"{path} is empty"
    return Usage(found["seconds"], found["megabytes"])


def instructions(name, path, *flags):
    """How many instructions a task takes, without its set-up.

    Valgrind counts for each process, and a child starts with its parent's count. So a child that
    exits after the set-up tells what to subtract.
    """
    valgrind = ["valgrind", "--tool=cachegrind", "--cache-sim=no"]
    valgrind.append(f"--cachegrind-out-file={os.devnull}")
    command = valgrind + _command(name, path, [*flags, "--fork"])
    environment = os.environ | {"PYTHONHASHSEED": "0"}
    log = subprocess.run(command, check=True, capture_output=True, cwd=ROOT, env=environment).stderr
    set_up, total = (int(n.replace(b",", b"")) for n in re.findall(rb"I +refs: +([\d,]+)", log))
    return total - set_up


def program(*command):
    def used():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return Usage(used() - before)


def fastest(runs, rounds):
    """Each run's fastest round. The rounds interleave, so that a busy spell hits all alike."""
    results = {name: [] for name in runs}
    for _ in range(rounds):
        for name, run in runs.items():
            results[name].append(run())
    return {name: min(each, key=lambda usage: usage.seconds) for name, each in results.items()}
