# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""For each long list, a sieve that passes over the items that are plainly well typed."""

from collections.abc import Container, Iterator, Sequence
from typing import Any

from fsmxml._generated import classes
from fsmxml.binding.checker import Sieve


def _sieve_states(items: Sequence[Any], sound: Container[int]) -> Iterator[int]:
    for index, o in enumerate(items):
        if not (
            type(o) is classes.State
            and o.name is None
            and o.key is None
            and o.geometric_data is None
            and o.drawing_data is None
            and type(o.id) is str
            and o.id.isprintable()
        ):
            yield index


def _sieve_transitions(items: Sequence[Any], sound: Container[int]) -> Iterator[int]:
    for index, o in enumerate(items):
        if not (
            type(o) is classes.Transition
            and o.geometric_data is None
            and o.drawing_data is None
            and type(o.source) is str
            and o.source.isprintable()
            and type(o.target) is str
            and o.target.isprintable()
            and type(o.label) is classes.Label
            and id(o.label) in sound
        ):
            yield index


SIEVES: dict[type, Sieve] = {classes.States: _sieve_states, classes.Transitions: _sieve_transitions}
