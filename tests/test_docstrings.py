"""Every public name has a docstring, and its examples are true."""

import ast
import inspect
import re
import warnings
from functools import cache, cached_property
from itertools import pairwise

import pytest

import fsmxml
from fsmxml import build, kinds, model
from tests.support import ROOT
from tests.support.manual import copy_examples, run_doctest

MODULES = fsmxml, build, kinds, model


@cache
def _docstrings_of_variables():
    """Python drops the string that follows an assignment, so it is read from the source."""
    found = {}
    for path in (ROOT / "src" / "fsmxml").rglob("*.py"):
        for first, second in pairwise(ast.parse(path.read_text("utf-8")).body):
            match first, second:
                case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                    found.setdefault(name, []).append(text)
    return found


def _docstrings():
    for module in MODULES:
        yield module.__name__, module.__doc__
        for name in module.__all__:
            full, value = f"{module.__name__}.{name}", getattr(module, name)
            if inspect.ismodule(value) or (module is fsmxml and name in model.__all__):
                continue
            if inspect.isfunction(value):
                yield full, value.__doc__
            elif inspect.isclass(value):
                yield full, value.__doc__
                for each, member in inspect.getmembers(value):
                    is_code = inspect.isfunction(member) or type(member) in _PROPERTIES
                    if is_code and not each.startswith("_"):
                        yield f"{full}.{each}", member.__doc__
            else:
                (text,) = _docstrings_of_variables().get(name, [None])
                yield full, text


_PROPERTIES = property, cached_property
DOCSTRINGS = {name: inspect.cleandoc(text or "") for name, text in _docstrings()}


def test_every_public_name_has_a_docstring():
    # A dataclass without one gets its signature instead, which has no full stop.
    starts = {name: text.partition("\n\n")[0] for name, text in DOCSTRINGS.items()}
    assert [
        name for name, start in starts.items() if not re.fullmatch(r"(?s)[A-Z].*\.", start)
    ] == []


@pytest.mark.parametrize("name", [name for name, text in DOCSTRINGS.items() if ">>>" in text])
def test_examples(name, tmp_path, monkeypatch):
    copy_examples(tmp_path)
    monkeypatch.chdir(tmp_path)
    with warnings.catch_warnings(action="ignore", category=fsmxml.ConversionWarning):
        run_doctest(DOCSTRINGS[name], name, {x.__name__.rpartition(".")[2]: x for x in MODULES})
