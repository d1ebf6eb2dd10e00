"""The corpus and other people's programs. Tests that need them skip where they are absent."""

import json
import os
import shutil
from pathlib import Path

import pytest

CORPUS = Path(os.environ["FSMXML_CORPUS"]).resolve() if os.environ.get("FSMXML_CORPUS") else None
_NO_CORPUS = "FSMXML_CORPUS does not name the corpus"

needs_corpus = pytest.mark.skipif(CORPUS is None, reason=_NO_CORPUS)


def needs(*programs):
    """A mark that skips a test unless these programs are on the PATH."""
    missing = [name for name in programs if not shutil.which(name)]
    return pytest.mark.skipif(bool(missing), reason=f"not installed: {', '.join(missing)}")


def corpus_files(folder, pattern="*"):
    """Parameters for a test: the path of each file in a folder of the corpus."""
    if CORPUS is None:
        return [pytest.param(None, marks=needs_corpus)]
    paths = [p for p in sorted((CORPUS / folder).glob(pattern)) if p.name != "expected.json"]
    assert paths, f"{CORPUS / folder} holds no {pattern}"
    return [pytest.param(path, id=path.name) for path in paths]


def corpus_cases(folder, keep=lambda expected: True):
    """Parameters for a test: ``(path, expected)`` for each entry of a folder's expected.json."""
    if CORPUS is None:
        return [pytest.param(None, None, marks=needs_corpus)]
    entries = json.loads((CORPUS / folder / "expected.json").read_text(encoding="utf-8"))
    return [pytest.param(CORPUS / folder / k, v, id=k) for k, v in entries.items() if keep(v)]
