"""Runs every rule on a document, whole or a batch at a time."""

from fsmxml._core.base.findings import Place
from fsmxml._core.binding.batches import Batch
from fsmxml._core.mixins.node import Node
from fsmxml._core.rules.context import Context, LabelType
from fsmxml._core.rules.geometry import Geometry, check_geometry, check_lone_geometry
from fsmxml._core.rules.labels import check_expression, check_lone_generator
from fsmxml._core.rules.states import AutomatonRules
from fsmxml._core.rules.unsupported import UNSUPPORTED_PARTS, report_unsupported
from fsmxml._core.rules.value_types import check_monoid, check_semiring, check_value_type
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Document,
    Final,
    Initial,
    MonGen,
    Monoid,
    RegExp,
    Semiring,
    State,
    States,
    Transition,
    Transitions,
    ValueType,
)


class DocumentRules:
    """Objects must be well typed, with BROKEN for what is not."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._automaton = AutomatonRules(context)
        self._is_understood = True

    def batch(self, batch: Batch) -> None:
        """Check the next children that the reader has."""
        owner, place, field, start, items = batch
        for index, item in enumerate(items if UNSUPPORTED_PARTS else (), start):
            self._is_understood &= not report_unsupported(
                self._context.findings, item, (place, field, index)
            )
        if not self._is_understood:
            return
        if type(owner) is Transitions:
            self._automaton.arrows(items, place, start)
        elif type(owner) is States:
            self._automaton.states(items, place, start)
        else:
            for index, item in enumerate(items, start):
                self._opened(item, (place, field, index))

    def whole(self, obj: object, place: Place) -> None:
        """Check an object in memory. A part gets all the rules that need nothing around it."""
        if not report_unsupported(self._context.findings, obj, place):
            self._part(obj, place)

    def _part(self, obj: object, place: Place) -> None:
        self._opened(obj, place)
        context = self._context
        match obj:
            case Document():
                for index, item in enumerate(obj.items):
                    if isinstance(item, Automaton | RegExp):
                        self._part(item, (place, "items", index))
            case Automaton():
                self._opened(obj.value_type, (place, "value_type", 0))
                self._part(obj.structure, (place, "structure", 0))
            case AutomatonStruct():
                self._part(obj.states, (place, "states", 0))
                self._part(obj.transitions, (place, "transitions", 0))
            case States():
                self._automaton.states(obj.items, place)
            case Transitions():
                self._automaton.arrows(obj.items, place)
            case State():
                check_geometry(context, obj, place, True)
            case Transition() | Initial() | Final():
                self._automaton.arrow(obj, place)
            case Semiring():
                check_semiring(context, obj, place)
            case Monoid():
                check_monoid(context, obj, place, None)
            case MonGen():
                check_lone_generator(context, obj, place)
            case Node():
                check_expression(context, obj, LabelType(None, None), place)
            case _ if isinstance(obj, Geometry):
                check_lone_geometry(context, obj, place)

    def _opened(self, obj: object, place: Place) -> None:
        context = self._context
        if type(obj) is Automaton:
            self._automaton = AutomatonRules(context)
        elif type(obj) is ValueType:
            self._automaton.use_type(check_value_type(context, obj, place))
        elif type(obj) is States:
            self._automaton.states([], place)
        elif type(obj) is RegExp:
            rules = AutomatonRules(context)
            rules.use_type(
                check_value_type(context, obj.value_type, (place, "value_type", 0), True)
            )
            rules.label(obj.typed_reg_exp, (place, "typed_reg_exp", 0))
