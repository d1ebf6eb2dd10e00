"""One measurement, in a process of its own: ``python -m tests.benchmarks.tasks TASK PATH``.

Each task does its set-up and returns the function that is measured, which takes a file's path.
"""

import gc
import json
import os
import sys
import time
from pathlib import Path

from lxml import etree

import fsmxml
from fsmxml import model
from tests.benchmarks import workloads
from tests.support import ROOT


def lxml_parse(paths):
    return etree.parse


def load(paths):
    return fsmxml.load


def validate(paths):
    def run(path):
        assert fsmxml.validate(path).ok

    return run


def load_stream(paths):
    return lambda path: [sum(1 for _ in arrows) for _, arrows in fsmxml.load_stream(path)]


def dump(paths):
    documents = {path: fsmxml.load(path) for path in paths}
    return lambda path: fsmxml.dump(documents[path], os.devnull)


def builder(paths):
    rows = workloads.weighted_rows(len(fsmxml.load(paths[0]).automata[0].transitions))
    return lambda path: workloads.built(rows)


def xsdata_parser(paths):
    from xsdata.formats.dataclass.parsers import XmlParser

    parser = XmlParser()
    return lambda path: parser.parse(path, model.Document)


def xsdata_serializer(paths):
    from xsdata.formats.dataclass.serializers import XmlSerializer

    documents, serializer = {path: fsmxml.load(path) for path in paths}, XmlSerializer()
    return lambda path: len(serializer.render(documents[path]))


def xmlschema_validate(paths):
    import xmlschema

    xmlschema.limits.MAX_XML_ELEMENTS = 10**8  # by default it stops at a million
    return xmlschema.XMLSchema(ROOT / "schema" / "fsmxml.xsd").validate


def _kilobytes(name):
    """Only Linux tells the peak of this process apart from that of its parent."""
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    return next((int(line.split()[1]) for line in lines if line.startswith(name)), 0)


def main(task, path):
    paths = sorted(map(str, Path(path).iterdir())) if os.path.isdir(path) else [path]
    function = globals()[task](paths)
    gc.collect()
    before, start = _kilobytes("VmRSS"), time.process_time()
    results = [function(each) for each in paths]  # kept, so that freeing them is not counted
    seconds = time.process_time() - start
    megabytes = (_kilobytes("VmHWM") - before) / 1024
    print(
        json.dumps({"seconds": seconds, "megabytes": megabytes, "files": len(results)}), flush=True
    )
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
