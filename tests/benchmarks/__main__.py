"""``make bench``: CPU time and peak memory, as ratios to peers that run in the same rounds."""

import argparse
import compileall
import json
import platform
import resource
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from tests.benchmarks import workloads
from tests.support import ROOT

OURS = ["load", "validate", "dump"]
SLOW_PEERS = ["xsdata_parser", "xsdata_serializer", "xmlschema_validate"]
HOLD_THEIR_INPUT = {"dump", "builder", "xsdata_serializer"}  # so their peak says nothing
WORKLOADS = {
    "weighted": (workloads.write_weighted, 100_000, [*OURS, "load_stream", "builder", *SLOW_PEERS]),
    "million": (workloads.write_weighted, 1_000_000, [*OURS, "load_stream", "builder"]),
    "distinct": (workloads.write_distinct, 100_000, OURS + SLOW_PEERS),
    "expression": (workloads.write_expression, 50_000, OURS + SLOW_PEERS),
    "small": (workloads.write_small, 1000, OURS + SLOW_PEERS),
}


def task(name, path):
    command = [sys.executable, "-m", "tests.benchmarks.tasks", name, path]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE, cwd=ROOT).stdout)


def program(*command):
    def used():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = used()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return {"seconds": used() - before}


def best(runs, rounds):
    """Each run's fastest round. The rounds interleave, so that a busy spell hits all alike."""
    results = {name: [] for name in runs}
    for number in range(rounds):
        for name, run in runs.items():
            if not number or name not in SLOW_PEERS:
                results[name].append(run())
    return {name: min(each, key=lambda r: r["seconds"]) for name, each in results.items()}


def xml_workload(name, folder, rounds, peers):
    write, size, tasks = WORKLOADS[name]
    write(path := folder / name, size)
    tasks = ["lxml_parse", *(each for each in tasks if peers or each not in SLOW_PEERS)]
    found = best({each: partial(task, each, path) for each in tasks}, rounds)
    bare = found["lxml_parse"]
    print(f"\n{name} ({size:,})\n{'':20} seconds  x lxml      MB  x lxml")
    for each, result in found.items():
        line = f"{each:20}{result['seconds']:8.2f}{result['seconds'] / bare['seconds']:8.2f}"
        if bare["megabytes"] and each not in HOLD_THEIR_INPUT:
            line += f"{result['megabytes']:8.0f}{result['megabytes'] / bare['megabytes']:8.2f}"
        print(line, flush=True)
    return found


def att(folder, rounds):
    workloads.write_att(path := folder / "arcs.att", 1_000_000)
    tables = [f"--{side}symbols={path.with_suffix('.syms')}" for side in "io"]
    runs = {
        "ours": partial(task, "load", path),
        "peer": partial(program, "fstcompile", *tables, path),
    }
    return best(runs, rounds)


def start_up(rounds):
    compileall.compile_dir(ROOT / "src", quiet=1)  # as an installation does
    command = (
        Path(sys.executable).with_name("fsmxml"),
        "validate",
        ROOT / "docs/examples/thirds.xml",
    )
    bare = sys.executable, "-c", "import lxml.etree, click"
    return best({"ours": partial(program, *command), "peer": partial(program, *bare)}, 5 * rounds)


def targets(found):
    """Each as its name, the measured ratio, and the most that it may be."""

    def ratio(ours, peer, unit="seconds"):
        return ours[unit] / peer[unit] if peer[unit] else float("nan")

    if first := found.get("weighted"):
        for name, most in {"load": 2.5, "validate": 2.5, "dump": 1.5, "builder": 1.5}.items():
            yield f"{name} / lxml", ratio(first[name], first["lxml_parse"]), most
        yield "memory of load / lxml", ratio(first["load"], first["lxml_parse"], "megabytes"), 0.25
        if "xsdata_parser" in first:
            yield "load / xsdata", ratio(first["load"], first["xsdata_parser"]), 0.2
        for name in [*OURS, "builder"] * ("million" in found):
            yield f"{name}, ten times the input", ratio(found["million"][name], first[name]), 11
    for name, title, most in ("att", "AT&T / fstcompile", 5), ("start", "start-up / imports", 3):
        if name in found:
            yield title, ratio(found[name]["ours"], found[name]["peer"]), most


def main():
    every = [*WORKLOADS, "att", "start"]
    parser = argparse.ArgumentParser(prog="make bench ARGS=", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=every, default=every)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--no-slow-peers", dest="peers", action="store_false")
    options = parser.parse_args()
    print(f"Python {platform.python_version()} on {platform.machine()}")
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for name in options.only:
            if name in WORKLOADS:
                found[name] = xml_workload(name, Path(folder), options.rounds, options.peers)
            elif name == "start":
                found[name] = start_up(options.rounds)
            elif shutil.which("fstcompile"):
                found[name] = att(Path(folder), options.rounds)
            else:
                print("\nfstcompile is not installed, so AT&T text is not measured")
    print(f"\n{'target':32}measured  at most")
    for title, measured, most in targets(found):
        print(f"{title:32}{measured:8.2f}{most:9.2f}{'  MISSED' * (measured > most)}")


main()
