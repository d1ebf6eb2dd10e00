"""How automata and expressions show in Jupyter."""

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.rules.objects import validate_object
from fsmxml._toolkit.pictures import graphviz, notation, tex
from fsmxml._toolkit.pictures.describing import describe
from fsmxml._toolkit.pictures.lettering import CUT
from fsmxml._toolkit.pictures.placing import place
from fsmxml._toolkit.pictures.rendering import image
from fsmxml._toolkit.pictures.stored import use_positions
from fsmxml.errors import UnavailableError
from fsmxml.model import Automaton, Document, RegExp

MOST_STATES, MOST_TRANSITIONS = 100, 300
_MOST_ITEMS = 20


def bundle(obj: Document | Automaton | RegExp) -> dict[str, str]:
    """The object by media type. Where there is no picture, the summary says why."""
    if isinstance(obj, Document):
        return _of_document(obj)
    try:
        if isinstance(obj, Automaton) and _is_large(obj):
            limit = f"{MOST_STATES} states or {MOST_TRANSITIONS} transitions"
            return _summary(obj, f"it has more than {limit}; fsmxml.dump writes any picture")
    except (AttributeError, TypeError):
        pass  # malformed, which validation will say
    if errors := validate_object(obj).errors:
        return _summary(obj, f"it is invalid: {errors[0].message}")
    if isinstance(obj, RegExp):
        line = notation.formula(obj.expression, type_of(obj.value_type))
        if line[-1] == CUT:
            return _summary(obj, "it is too long; fsmxml.format_expression gives all of it")
        return {"text/plain": str(obj), "text/latex": f"${tex.formula(line, mathjax=True)}$"}
    try:
        graphviz.require()
        picture = describe(obj)
        place(picture, use_positions(picture))
        return {"text/plain": str(obj), "image/svg+xml": image(picture, "svg").decode()}
    except UnavailableError as error:
        return _summary(obj, str(error))


def _of_document(document: Document) -> dict[str, str]:
    """The one item as it shows by itself, or else a line for each of the first few."""
    items = document.items if isinstance(document.items, list) else []
    if len(items) == 1 and isinstance(items[0], Automaton | RegExp):
        return bundle(items[0])
    lines = [f"items[{index}]: {item}" for index, item in enumerate(items[:_MOST_ITEMS])]
    return {"text/plain": "\n".join([str(document), *lines, *["..."] * (len(items) > len(lines))])}


def _is_large(automaton: Automaton) -> bool:
    return len(automaton.states) > MOST_STATES or len(automaton.transitions) > MOST_TRANSITIONS


def _summary(obj: Automaton | RegExp, reason: str) -> dict[str, str]:
    return {"text/plain": f"{obj}\nNot drawn: {reason}."}
