"""What is compared with what. Each suite yields figures, with their targets where there are any."""

import compileall
import shutil
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import fsmxml
from tests.benchmarks import workloads
from tests.benchmarks.measuring import Usage, fastest, instructions, program, task
from tests.support import ROOT
from tests.support.outside import CORPUS

COMMAND = Path(sys.executable).with_name("fsmxml")
OURS = ["load", "validate", "dump", "dump_unchecked"]
SLOW_PEERS = ["xsdata_parser", "xsdata_serializer", "xmlschema_validate"]
LEXICON_TARGETS = {"load": 3, "to_fst": 8}
DISTINCT_TARGETS = {"load": 4, "validate": 4, "dump": 4}
LOOKUPS = {
    "lexicon": workloads.write_analyser,
    "weighted lexicon": workloads.write_weighted_analyser,
    "rule": workloads.write_rule,
}
TENFOLD = 11  # the most that ten times the input may cost


class Unavailable(Exception):
    """A suite needs something that this machine lacks."""


@dataclass(frozen=True)
class Figure:
    title: str
    value: float
    most: float | None = None


@dataclass(frozen=True)
class Settings:
    folder: Path
    rounds: int
    slow_peers: bool
    scale: float
    lexicon: Path | None = None

    def write(self, writer, size, suffix=".xml"):
        size = max(4, round(size * self.scale))
        path = self.folder / f"{writer.__name__}-{size}{suffix}"
        if not path.exists():
            writer(path, size)
        return path

    def warm_up(self, writer, suffix=".xml"):
        """The flags that run a task on a very small input first."""
        return ["--warm-up", self.write(writer, 0, suffix)]


@dataclass(frozen=True)
class Shape:
    writer: Callable
    size: int
    targets: dict[str, float] = field(default_factory=dict)
    from_bytes: bool = True
    further_tasks: tuple[str, ...] = ()
    counted_size: int | None = 2000  # the smaller of the two whose instructions are counted


SHAPES = {
    "repeating": Shape(
        workloads.write_repeating,
        100_000,
        {"load": 2.5, "validate": 2.5, "dump": 0.6, "builder": 1.5, "memory of load": 0.25},
        from_bytes=False,
        further_tasks=("load_stream", "builder"),
        counted_size=10_000,  # or reading each label for the first time would be most of the work
    ),
    "reals": Shape(workloads.write_reals, 100_000, DISTINCT_TARGETS),
    "geometry": Shape(workloads.write_geometry, 100_000, DISTINCT_TARGETS),
    "target-first": Shape(
        workloads.write_target_first,
        100_000,
        {"load": 2.5, "validate": 2.5, "dump": 0.9},
        counted_size=None,
    ),
    "two-tapes": Shape(workloads.write_two_tapes, 100_000, DISTINCT_TARGETS),
    "expression": Shape(workloads.write_expression, 50_000),
}


def _require(program):
    if not shutil.which(program):
        raise Unavailable(f"{program} is not installed")


def _against_lxml(settings, path, flags, tasks, targets, peers=SLOW_PEERS, memory=()):
    runs = {name: partial(task, name, path, *flags) for name in ["lxml_parse", *tasks]}
    # Half of lxml's first run goes into getting memory from the system. Its second is the
    # harder peer.
    runs["again"] = partial(task, "lxml_parse", path, *flags, "--again")
    found = fastest(runs, settings.rounds)
    found |= {name: task(name, path, *flags) for name in peers if settings.slow_peers}
    first, again = found.pop("lxml_parse"), found.pop("again")
    bare = Usage(min(first.seconds, again.seconds), first.megabytes)
    yield Figure("lxml, in seconds", bare.seconds)
    for name, usage in found.items():
        yield Figure(f"{name} / lxml", usage.seconds / bare.seconds, targets.get(name))
    for name in memory if bare.megabytes else ():
        title = f"memory of {name}"
        yield Figure(f"{title} / lxml", found[name].megabytes / bare.megabytes, targets.get(title))


def generated(shape, settings):
    path = settings.write(shape.writer, shape.size)
    flags = settings.warm_up(shape.writer) + ["--bytes"] * shape.from_bytes
    tasks = [*OURS, *shape.further_tasks]
    return _against_lxml(settings, path, flags, tasks, shape.targets, memory=["load", "validate"])


def converted_lexicon(settings):
    """A weighted lexicon that was AT&T text: the user's own, or else one that OpenFst minimized."""
    text = settings.lexicon
    if text is None:
        if not find_spec("pynini"):
            raise Unavailable("pynini is not installed, and --lexicon names no file")
        text = settings.write(workloads.write_weighted_analyser, 20_000, ".fst").with_suffix(".att")
    workloads.convert(text, path := settings.folder / "converted-lexicon.xml")
    flags = [*settings.warm_up(workloads.write_repeating), "--bytes"]
    return _against_lxml(settings, path, flags, OURS, DISTINCT_TARGETS, memory=["load", "validate"])


def real(name, tasks, targets, settings):
    if CORPUS is None:
        raise Unavailable("FSMXML_CORPUS does not name the corpus")
    workloads.copy_valid(CORPUS / name, folder := settings.folder / name)
    # One pass is too short to time.
    flags = ["--bytes", "--warm-up", folder, "--passes", max(1, round(10 * settings.scale))]
    return _against_lxml(settings, folder, flags, tasks, targets, peers=[])


def att(writer, size, targets, settings):
    _require("fstcompile")
    path = settings.write(writer, size, ".att")
    tables = [f"--{side}symbols={path.with_suffix('.syms')}" for side in "io"]
    flags = settings.warm_up(writer, ".att")
    runs = {name: partial(task, name, path, *flags) for name in ("load", "to_fst")}
    runs["peer"] = partial(program, "fstcompile", *tables, path)
    found = fastest(runs, settings.rounds)
    peer = found.pop("peer").seconds
    yield Figure("fstcompile, in seconds", peer)
    for name, usage in found.items():
        yield Figure(f"{name} / fstcompile", usage.seconds / peer, targets.get(name))


def _timed(settings, writer, size, suffix, names):
    if suffix == ".fst" and not find_spec("pynini"):
        raise Unavailable("pynini is not installed")
    path, flags = settings.write(writer, size, suffix), settings.warm_up(writer, suffix)
    return fastest({name: partial(task, name, path, *flags) for name in names}, settings.rounds)


def lookups(settings):
    for title, writer in LOOKUPS.items():
        found = _timed(
            settings, writer, 20_000, ".fst", ["outputs", "weigh_pairs", "pynini_outputs"]
        )
        yield Figure(f"{title}: outputs / pynini", _ratio(found, "outputs", "pynini_outputs"), 1)
        yield Figure(
            f"{title}: evaluate / pynini", _ratio(found, "weigh_pairs", "pynini_outputs"), 1
        )


def comparing(settings):
    names = ["compare", "load_and_compare"]
    found = _timed(
        settings, workloads.write_trie, 22_000, ".fst", names + [f"pynini_{x}" for x in names]
    )
    for name in names:
        yield Figure(f"{name} / pynini", _ratio(found, name, f"pynini_{name}"), 6)


def first_words(settings):
    for title, writer, size, suffix in (
        ("random arcs in XML", workloads.write_repeating, 100_000, ".xml"),
        ("a weighted lexicon in XML", workloads.write_lexicon_as_xml, 14_000, ".xml"),
        ("a weighted lexicon as text", workloads.write_weighted_lexicon, 14_000, ".att"),
    ):
        found = _timed(settings, writer, size, suffix, ["first_word", "load"])
        yield Figure(f"{title}: first word / load", _ratio(found, "first_word", "load"), 2)


def binaries(settings):
    if not find_spec("pynini"):
        raise Unavailable("pynini is not installed")
    for title, writer in list(LOOKUPS.items())[:2]:
        path, small = (settings.write(writer, size, ".fst") for size in (50_000, 0))
        runs = {
            suffix: partial(
                task, "load", path.with_suffix(suffix), "--warm-up", small.with_suffix(suffix)
            )
            for suffix in (".fst", ".att")
        }
        yield Figure(
            f"{title}: .fst / text", _ratio(fastest(runs, settings.rounds), ".fst", ".att"), 1.5
        )


SLIPS = {
    "a lost quote": ('source="', "source="),
    "a lost end tag": ("</transition>", ""),
    "a typo": ("target=", "traget="),
    "an unknown state": ('target="s', 'target="S'),
}


def repairs(settings):
    """In validations of the file without its slips, and under a cap on memory."""
    valid = settings.write(workloads.write_repeating, 100_000)
    for everywhere in False, True:
        for name, (right, wrong) in SLIPS.items():
            writer = workloads.with_slip(right, wrong, everywhere)
            path, flags = settings.write(writer, 100_000), [*settings.warm_up(writer), "--capped"]
            runs = {
                "fix": partial(task, "fix", path, *flags),
                "peer": partial(
                    task, "validate", valid, *settings.warm_up(workloads.write_repeating)
                ),
            }
            found, title = fastest(runs, settings.rounds), name + " everywhere" * everywhere
            yield Figure(
                f"{title} / validate", _ratio(found, "fix", "peer"), 20 if everywhere else 4
            )
            size = found["fix"].megabytes * 2**20 / path.stat().st_size
            yield Figure(f"{title}: memory / size", size, None if everywhere else 5)


def start_up(settings):
    compileall.compile_dir(ROOT / "src", quiet=1)  # as an installation does
    runs = {
        "ours": partial(program, COMMAND, "validate", ROOT / "docs/examples/thirds.xml"),
        "peer": partial(program, sys.executable, "-c", "import lxml.etree, click"),
    }
    found = fastest(runs, 5 * settings.rounds)
    yield Figure("validate / importing lxml and click", _ratio(found, "ours", "peer"), 3)


def _ratio(found, ours, peer):
    return found[ours].seconds / found[peer].seconds


def _elapsed(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    return Usage(time.perf_counter() - start)


def many_files(settings):
    """By the clock, since the work is spread over processes."""
    folder = settings.write(workloads.write_small, 3000, "")
    runs = {n: partial(_elapsed, program, COMMAND, "validate", "--jobs", n, folder) for n in "12"}
    found = fastest(runs, settings.rounds)
    yield Figure("--jobs 2 / --jobs 1", _ratio(found, "2", "1"), 1)
    if not find_spec("distributed"):
        raise Unavailable("distributed is not installed")
    from distributed import Client, LocalCluster

    def check(executor):
        assert all(each.ok for each in fsmxml.validate_many([folder], executor=executor))

    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", **quiet) as cluster,
        Client(cluster) as client,
    ):
        executors = {"serial": None, "dask": client.get_executor()}
        runs = {name: partial(_elapsed, check, each) for name, each in executors.items()}
        yield Figure("Dask / serial", _ratio(fastest(runs, settings.rounds), "dask", "serial"), 1.5)


# Inputs on which a naive method takes quadratic time or worse.
HARD = {
    "info on a language model": ("info", workloads.write_language_model, 5000),
    "a product of (1+a) as AT&T text": ("to_att", workloads.write_options, 1000),
    "evaluate with tropical empty arcs": ("evaluate", workloads.write_empty_arcs, 2000),
}


def hard_cases(settings):
    """At ten times their size, and under a cap on memory."""
    for title, (name, writer, size) in HARD.items():
        path, flags = settings.write(writer, 10 * size), [*settings.warm_up(writer), "--capped"]
        runs = {each: partial(task, each, path, *flags) for each in ("load", name)}
        found = fastest(runs, settings.rounds)
        yield Figure(f"{title} / load", _ratio(found, name, "load"))
        yield Figure(f"{title}, in MB", found[name].megabytes)


def scaling(settings):
    """Counted instructions, which neither the processor's caches nor other programs change."""
    _require("valgrind")
    cases = {
        f"{name} {title}": (name, shape.writer, shape.counted_size, ".xml")
        for title, shape in SHAPES.items()
        if shape.counted_size
        for name in ("load", "dump_unchecked", *shape.further_tasks)
    }
    cases |= {
        f"{name} lexicon": (name, workloads.write_weighted_lexicon, 2000, ".att")
        for name in ("load", "to_fst")
    }
    cases |= {
        f"{name} with an insertion loop": (name, workloads.write_inserter, 500, ".att")
        for name in ("first_output", "best_output")
    }
    cases |= {
        f"{name} {title} everywhere": (name, workloads.with_slip(*SLIPS[title], True), 500, ".xml")
        for name, title in (("fix", "a lost end tag"), ("fix", "a typo"), ("diff", "a typo"))
    }
    cases |= {title: (name, each, size // 5, ".xml") for title, (name, each, size) in HARD.items()}
    with ThreadPoolExecutor(2) as pool:
        for title, (name, writer, size, suffix) in cases.items():
            flags = settings.warm_up(writer, suffix)
            paths = [settings.write(writer, n, suffix) for n in (size, 10 * size)]
            small, large = [pool.submit(instructions, name, path, *flags) for path in paths]
            yield Figure(f"{title}, tenfold", large.result() / small.result(), TENFOLD)


SUITES = {
    **{name: partial(generated, shape) for name, shape in SHAPES.items()},
    "converted-lexicon": converted_lexicon,
    "corpus": partial(real, "fsmxml", OURS, {"load": 12, "dump": 8}),
    "old-corpus": partial(real, "old-xml", ["load"], {"load": 40}),
    "arcs": partial(att, workloads.write_arcs, 1_000_000, {"load": 5}),
    "lexicon": partial(att, workloads.write_lexicon, 50_000, LEXICON_TARGETS),
    "weighted-lexicon": partial(att, workloads.write_weighted_lexicon, 50_000, LEXICON_TARGETS),
    "distinct-weights": partial(att, workloads.write_distinct_weights, 200_000, {}),
    "binaries": binaries,
    "lookups": lookups,
    "comparing": comparing,
    "first-words": first_words,
    "repairs": repairs,
    "start-up": start_up,
    "many-files": many_files,
    "hard-cases": hard_cases,
    "scaling": scaling,
}
