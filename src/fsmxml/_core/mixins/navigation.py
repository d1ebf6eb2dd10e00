"""The handwritten members of documents, automata and expressions.

Most are short cuts past wrapper elements, such as ``states`` for ``structure.states.items``.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from fsmxml._core.mixins.element import Element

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
    __slots__ = ()

    def __bool__(self) -> bool:
        """It is false if its expression is ``<zero/>``, as that of a rejected input's weight is."""
        from fsmxml._generated.classes import Zero

        # An object that is not valid may lack the wrapper.
        wrapper = cast("classes.RegExp", self).typed_reg_exp
        return not isinstance(getattr(wrapper, "expression", None), Zero)

    def __setstate__(self, state: tuple[None, dict[str, object]]) -> None:
        # In 0.2.0 and 0.3.0, ``evaluate`` marked its series, which was then false if it was zero in
        # whatever form. Such a series stays false if it gets the form that it would have today.
        _, stored = state
        was_marked = stored.pop("_is_weight", False)
        series = cast("classes.RegExp", self)
        Element.__setstate__(series, state)
        if was_marked:
            from fsmxml._core.rules.objects import check_object
            from fsmxml._toolkit.semantics.operations.zero_series import simplify_if_zero

            if not check_object(series).failed:
                simplify_if_zero(series)

    @property
    def expression(self) -> classes.Expression:
        """This is the root node."""
        return cast("classes.RegExp", self).typed_reg_exp.expression
