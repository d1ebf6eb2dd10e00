"""Writes a document as XML."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import TypeAlias, cast

from fsmxml._core.binding.writer import Writer
from fsmxml._generated.tags import VOCABULARY
from fsmxml._generated.writer import write_root
from fsmxml.model import Automaton, Document, Final, Initial, Transition

Arrow: TypeAlias = Transition | Initial | Final

_XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def write_document(
    document: Document, spelling: str, namespace: str | None = None
) -> Iterator[str]:
    """The text of a well-typed document, in pieces.

    The spelling is "vaucanson" or "2008", and the namespace is by default the one that it has.
    """
    in_2008 = spelling == "2008"
    if namespace is None:
        namespace = VOCABULARY.namespace_2008 if in_2008 else VOCABULARY.namespace
    writer = Writer(namespace, VOCABULARY.namespace, in_2008)
    return chain([_XML_DECLARATION], write_root(writer, document, 0))


def with_arrows(automaton: Automaton, arrows: Iterable[Arrow]) -> Automaton:
    """A copy to be written, with these arrows in place of the automaton's own.

    The writer only iterates over the arrows, so an iterator can stand in for their list.
    """
    structure = automaton.structure
    transitions = replace(structure.transitions, items=cast(list[Arrow], arrows))
    return replace(automaton, structure=replace(structure, transitions=transitions))
