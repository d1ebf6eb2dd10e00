"""One measurement, in a process of its own: ``python -m tests.benchmarks.tasks TASK PATH``.

Each task does its set-up and returns the function that is measured, which takes an input: the
path of a file or, with ``--bytes``, its content.
"""

import argparse
import gc
import io
import json
import os
import pickle
import resource
import time
import warnings
from pathlib import Path

from lxml import etree

import fsmxml
from fsmxml import model
from tests.benchmarks import workloads
from tests.support import ROOT

MEMORY_CAP = 2 << 30


def _file(source):
    return io.BytesIO(source) if isinstance(source, bytes) else source


def lxml_parse(sources):
    return etree.fromstring if isinstance(sources[0], bytes) else etree.parse


def load(sources):
    return fsmxml.loads if isinstance(sources[0], bytes) else fsmxml.load


def validate(sources):
    def run(source):
        assert fsmxml.validate(_file(source)).ok

    return run


def fix(sources):
    def run(source):
        fixed = fsmxml.fix(_file(source), unsafe=True)
        assert fixed.applied and fixed.report.ok
        return fixed

    return run


def diff(sources):
    results = {source: fsmxml.fix(_file(source), unsafe=True) for source in sources}
    return lambda source: results[source].diff()


def load_stream(sources):
    return lambda source: [sum(1 for _ in each) for _, each in fsmxml.load_stream(_file(source))]


def dump(sources):
    documents = {source: fsmxml.load(_file(source)) for source in sources}
    return lambda source: fsmxml.dump(documents[source], io.BytesIO())


def dump_unchecked(sources):
    """A copy has no label that is known to be valid, so all of it is checked as it is written."""
    copies = [pickle.loads(pickle.dumps(fsmxml.load(_file(source)))) for source in sources]
    remaining = iter(copies)
    return lambda source: fsmxml.dump(next(remaining), io.BytesIO())


def builder(sources):
    rows = workloads.weighted_rows(len(fsmxml.load(_file(sources[0])).automata[0].transitions))
    return lambda source: workloads.built(rows)


def xsdata_parser(sources):
    from xsdata.formats.dataclass.parsers import XmlParser

    parser = XmlParser()
    return lambda source: parser.parse(_file(source), model.Document)


def xsdata_serializer(sources):
    from xsdata.formats.dataclass.serializers import XmlSerializer

    documents = {source: fsmxml.load(_file(source)) for source in sources}
    serializer = XmlSerializer()
    return lambda source: len(serializer.render(documents[source]))


def xmlschema_validate(sources):
    import xmlschema

    xmlschema.limits.MAX_XML_ELEMENTS = 10**8  # by default it stops at a million
    schema = xmlschema.XMLSchema(ROOT / "schema" / "fsmxml.xsd")
    return lambda source: schema.validate(_file(source))


def to_fst(sources):
    return lambda source: fsmxml.dump(fsmxml.load(source), io.BytesIO(), format="openfst")


def _on_loaded(function):
    def task(sources):
        items = {source: fsmxml.load(source).items[0] for source in sources}
        return lambda source: function(items[source])

    return task


info = _on_loaded(fsmxml.info)
evaluate = _on_loaded(lambda automaton: fsmxml.evaluate(automaton, "aaa"))
to_att = _on_loaded(lambda item: fsmxml.dumps(item, format="att"))


first_word = _on_loaded(lambda item: next(fsmxml.words(item)))


def _inputs(source):
    return Path(source).with_suffix(".words").read_text().split()


def outputs(sources):
    evaluator, inputs = fsmxml.Evaluator(fsmxml.load(sources[0]).items[0]), _inputs(sources[0])
    return lambda source: sum(len(list(evaluator.outputs(word))) for word in inputs)


def weigh_pairs(sources):
    evaluator = fsmxml.Evaluator(item := fsmxml.load(sources[0]).items[0])
    other = fsmxml.Evaluator(item)
    pairs = [(x, "".join(next(other.outputs(x)).words[0])) for x in _inputs(sources[0])]
    return lambda source: [evaluator(*pair) for pair in pairs]


def pynini_outputs(sources):
    import pynini

    fst, inputs = pynini.Fst.read(sources[0]), _inputs(sources[0])
    table = fst.output_symbols().copy()
    fst.set_input_symbols(None)
    return lambda source: sum(
        len(list((word @ fst).paths(output_token_type=table).items())) for word in inputs
    )


def _first_output(order):
    def task(sources):
        evaluator, (word,) = fsmxml.Evaluator(fsmxml.load(sources[0]).items[0]), _inputs(sources[0])
        return lambda source: next(evaluator.outputs(word, order=order))

    return task


first_output, best_output = _first_output("shortest"), _first_output("best")


def _require_true(verdict):
    assert verdict


def _both(source):
    return [
        path.with_suffix(".att")
        for path in (Path(source), Path(source).with_name(f"minimal-{Path(source).name}"))
    ]


def compare(sources):
    items = [fsmxml.load(path).items[0] for path in _both(sources[0])]
    return lambda source: _require_true(fsmxml.compare(*items))


def load_and_compare(sources):
    return lambda source: _require_true(
        fsmxml.compare(*(fsmxml.load(x).items[0] for x in _both(source)))
    )


def _compiled(path):
    import pywrapfst

    table = pywrapfst.SymbolTable.read_text(str(path.with_suffix(".syms")))
    compiler = pywrapfst.Compiler(isymbols=table, osymbols=table)
    compiler.write(path.read_text())
    return compiler.compile()


def pynini_compare(sources):
    import pywrapfst

    fsts = list(map(_compiled, _both(sources[0])))
    return lambda source: _require_true(pywrapfst.equivalent(*fsts))


def pynini_load_and_compare(sources):
    import pywrapfst

    return lambda source: _require_true(pywrapfst.equivalent(*map(_compiled, _both(source))))


def _kilobytes(name):
    """Only Linux tells the peak of this process apart from that of its parent."""
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    return next((int(line.split()[1]) for line in lines if line.startswith(name)), 0)


def _seconds():
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def _sources(path, as_bytes):
    paths = sorted(path.iterdir()) if path.is_dir() else [path]
    return [each.read_bytes() if as_bytes else str(each) for each in paths]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task")
    parser.add_argument("path", type=Path)
    parser.add_argument("--bytes", action="store_true", help="read the files beforehand")
    parser.add_argument("--passes", type=int, default=1, help="how often to take each file")
    parser.add_argument("--warm-up", type=Path, help="a small input, to get the imports done")
    parser.add_argument("--capped", action="store_true", help="fail past 2 GiB of memory")
    parser.add_argument("--fork", action="store_true", help="let a child exit after the set-up")
    parser.add_argument("--again", action="store_true", help="measure the second of two runs")
    options = parser.parse_args()
    warnings.simplefilter("ignore", fsmxml.ConversionWarning)
    if options.capped:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    task = globals()[options.task]
    if options.warm_up:
        first = _sources(options.warm_up, options.bytes)[0]
        task([first])(first)
    sources = _sources(options.path, options.bytes) * options.passes
    function = task(sources)
    if options.again:
        list(map(function, sources))
    gc.collect()
    if options.fork:
        if not os.fork():
            os._exit(0)
        os.wait()
    before, start = _kilobytes("VmRSS"), _seconds()
    results = [function(each) for each in sources]  # kept, so that freeing them is not counted
    seconds = _seconds() - start
    megabytes = (_kilobytes("VmHWM") - before) / 1024
    found = {"seconds": seconds, "megabytes": megabytes, "inputs": len(results)}
    print(json.dumps(found), flush=True)
    os._exit(0)


if __name__ == "__main__":
    main()
