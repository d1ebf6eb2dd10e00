"""Gives the binding classes their ``str()`` and their look in a notebook, both loaded late."""

from importlib import import_module
from typing import Any

from fsmxml.mixins.element import PRESENTERS


def _text(obj: Any) -> Any:
    return import_module("fsmxml.expressions.describing").describe(obj)


def _notebook(obj: Any) -> Any:
    return import_module("fsmxml.pictures.notebook").bundle(obj)


def install() -> None:
    PRESENTERS.update(text=_text, notebook=_notebook)
