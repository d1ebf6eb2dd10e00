"""The handwritten members of documents, automata and expressions.

Most are short cuts past wrapper elements, such as ``states`` for ``structure.states.items``.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from collections.abc import Sequence

    from fsmxml._generated import classes


class _DrawnInNotebooks:
    __slots__ = ()

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> object:
        from fsmxml._toolkit.pictures.notebook import mime_bundle

        return mime_bundle(cast("classes.Document | classes.Automaton | classes.RegExp", self))


class DocumentMixin(_DrawnInNotebooks):
    __slots__ = ()


class AutomatonMixin(_DrawnInNotebooks):
    __slots__ = ()

    @property
    def states(self) -> Sequence[classes.State]:
        """These are the states, in file order."""
        return cast("classes.Automaton", self).structure.states.items

    @property
    def transitions(self) -> Sequence[classes.Transition]:
        """These are the transitions, in file order."""
        return cast("classes.Automaton", self).structure.transitions.transitions

    @property
    def initials(self) -> Sequence[classes.Initial]:
        """These are the initial arrows, in file order."""
        return cast("classes.Automaton", self).structure.transitions.initials

    @property
    def finals(self) -> Sequence[classes.Final]:
        """These are the final arrows, in file order."""
        return cast("classes.Automaton", self).structure.transitions.finals


class RegExpMixin(_DrawnInNotebooks):
    __slots__ = ("_is_weight",)  # ``evaluate`` sets it on a series that it returns

    def __bool__(self) -> bool:
        """A series that ``evaluate`` returned is false if it is zero, as a number is."""
        if not getattr(self, "_is_weight", False):
            return True
        from fsmxml._toolkit.semantics.operations.evaluation import is_nonzero

        return is_nonzero(cast("classes.RegExp", self))

    @property
    def expression(self) -> classes.Expression:
        """This is the root node."""
        return cast("classes.RegExp", self).typed_reg_exp.expression
