"""Short ways past the format's wrapper elements."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from collections.abc import Sequence

    from fsmxml._generated import classes


class _InNotebooks:
    __slots__ = ()

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> object:
        from fsmxml.pictures.notebook import bundle

        return bundle(cast("classes.Automaton | classes.RegExp", self))


class AutomatonMixin(_InNotebooks):
    __slots__ = ()

    @property
    def states(self) -> Sequence[classes.State]:
        """The states, in file order."""
        return cast("classes.Automaton", self).structure.states.items

    @property
    def transitions(self) -> Sequence[classes.Transition]:
        """The transitions, in file order."""
        return cast("classes.Automaton", self).structure.transitions.transitions

    @property
    def initials(self) -> Sequence[classes.Initial]:
        """The initial arrows, in file order."""
        return cast("classes.Automaton", self).structure.transitions.initials

    @property
    def finals(self) -> Sequence[classes.Final]:
        """The final arrows, in file order."""
        return cast("classes.Automaton", self).structure.transitions.finals


class RegExpMixin(_InNotebooks):
    __slots__ = ()

    @property
    def expression(self) -> classes.Expression:
        """The root node."""
        return cast("classes.RegExp", self).typed_reg_exp.expression
