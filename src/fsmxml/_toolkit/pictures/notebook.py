"""How automata and expressions show in Jupyter."""

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.rules.objects import validate_object
from fsmxml._toolkit.pictures import graphviz, notation, tex
from fsmxml._toolkit.pictures.describing import describe
from fsmxml._toolkit.pictures.lettering import ELLIPSIS
from fsmxml._toolkit.pictures.placing import place
from fsmxml._toolkit.pictures.rendering import render_image
from fsmxml._toolkit.pictures.stored_geometry import use_positions
from fsmxml.errors import UnavailableError
from fsmxml.model import Automaton, Document, RegExp

_MAX_STATES = 100
_MAX_TRANSITIONS = 300
_MAX_ITEMS_LISTED = 20


def mime_bundle(obj: Document | Automaton | RegExp) -> dict[str, str]:
    """The object's forms by their media types. Where there is no picture, the text says why."""
    if isinstance(obj, Document):
        return _document_bundle(obj)
    if isinstance(obj, Automaton) and _is_too_large(obj):
        limit = f"{_MAX_STATES} states or {_MAX_TRANSITIONS} transitions"
        return _text_only_bundle(obj, f"it has more than {limit}; fsmxml.dump writes any picture")
    if errors := validate_object(obj).errors:
        return _text_only_bundle(obj, f"it is invalid: {errors[0].message}")
    if isinstance(obj, RegExp):
        return _expression_bundle(obj)
    return _automaton_bundle(obj)


def _document_bundle(document: Document) -> dict[str, str]:
    """A single item shows as it does by itself. Of several, the first few get a line each."""
    items = document.items if isinstance(document.items, list) else []
    if len(items) == 1 and isinstance(items[0], Automaton | RegExp):
        return mime_bundle(items[0])
    lines = [str(document)]
    for index, item in enumerate(items[:_MAX_ITEMS_LISTED]):
        lines.append(f"items[{index}]: {item}")
    if len(items) > _MAX_ITEMS_LISTED:
        lines.append("...")
    return {"text/plain": "\n".join(lines)}


def _expression_bundle(regexp: RegExp) -> dict[str, str]:
    line = notation.formula(regexp.expression, type_of(regexp.value_type))
    if line[-1] == ELLIPSIS:
        return _text_only_bundle(regexp, "it is too long; fsmxml.format_expression gives all of it")
    return {"text/plain": str(regexp), "text/latex": f"${tex.formula(line, mathjax=True)}$"}


def _automaton_bundle(automaton: Automaton) -> dict[str, str]:
    try:
        graphviz.require()
        picture = describe(automaton)
        place(picture, fixed=use_positions(picture))
        return {
            "text/plain": str(automaton),
            "image/svg+xml": render_image(picture, "svg").decode(),
        }
    except UnavailableError as error:
        return _text_only_bundle(automaton, str(error))


def _is_too_large(automaton: Automaton) -> bool:
    try:
        return len(automaton.states) > _MAX_STATES or len(automaton.transitions) > _MAX_TRANSITIONS
    except (AttributeError, TypeError):
        return False  # The object is malformed, which validation will report.


def _text_only_bundle(obj: Automaton | RegExp, reason: str) -> dict[str, str]:
    return {"text/plain": f"{obj}\nNot drawn: {reason}."}
