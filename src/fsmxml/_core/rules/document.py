"""Runs every rule on a document, whole or a batch at a time."""

from typing import Any

from fsmxml._core.base.findings import Place
from fsmxml._core.binding.columns import PendingColumn
from fsmxml._core.binding.long_lists import Batch
from fsmxml._core.mixins.node import Node
from fsmxml._core.rules.context import Context, LabelType
from fsmxml._core.rules.generators import check_lone_generator
from fsmxml._core.rules.geometry import Geometry, check_geometry, check_lone_geometry
from fsmxml._core.rules.label_columns import LabelColumns
from fsmxml._core.rules.labels import check_expression
from fsmxml._core.rules.states import AutomatonRules
from fsmxml._core.rules.unsupported import UNSUPPORTED_PARTS, report_unsupported
from fsmxml._core.rules.value_types import check_monoid, check_semiring, check_value_type
from fsmxml._core.rules.versions import STRICT_VERSIONS, check_version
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
    """Hands each part of a document to its rules.

    The parts must already fit the schema, with BROKEN in place of whatever did not.
    """

    def __init__(self, context: Context, keeps_labels: bool = True) -> None:
        self._context = context
        self._keeps_labels = keeps_labels
        self._automaton = AutomatonRules(context)
        self._label_columns: LabelColumns | None = None
        self._has_unsupported_part = False
        self._version: str | None = None

    def check_batch(self, batch: Batch) -> None:
        """Check the next children that the reader has read."""
        owner, place, field, start, items = batch
        if type(owner) is Document:
            self._version = owner.version
        if self._version in STRICT_VERSIONS:
            for index, item in enumerate(items, start):
                check_version(self._context, item, (place, field, index), self._version)
        if UNSUPPORTED_PARTS:
            for index, item in enumerate(items, start):
                if report_unsupported(self._context.findings, item, (place, field, index)):
                    self._has_unsupported_part = True
        if self._has_unsupported_part:
            return
        if type(owner) is Transitions:
            self._automaton.check_arrows(items, place, start)
        elif type(owner) is States:
            self._automaton.check_states(items, place, start)
        else:
            for index, item in enumerate(items, start):
                self._enter(item, (place, field, index))

    def make_column(self, pending: PendingColumn) -> list[Any]:
        """Make the objects for the reader's short cut. The labels of arrows are checked too."""
        is_in_arrow = pending.owner in (Transition, Initial, Final)
        if self._label_columns is not None and is_in_arrow and pending.field_name == "label":
            return self._label_columns.labels(pending)
        return pending.make()

    def check_object(self, obj: object, place: Place) -> None:
        """Check an object in memory. A part of a document gets the rules that need nothing else."""
        if type(obj) is Document and obj.version in STRICT_VERSIONS:
            check_version(self._context, obj, place, obj.version)
        if not report_unsupported(self._context.findings, obj, place):
            self._check_with_children(obj, place)

    def _check_with_children(self, obj: object, place: Place) -> None:
        self._enter(obj, place)
        context = self._context
        match obj:
            case Document():
                for index, item in enumerate(obj.items):
                    if isinstance(item, Automaton | RegExp):
                        self._check_with_children(item, (place, "items", index))
            case Automaton():
                self._enter(obj.value_type, (place, "value_type", 0))
                self._check_with_children(obj.structure, (place, "structure", 0))
            case AutomatonStruct():
                self._check_with_children(obj.states, (place, "states", 0))
                self._check_with_children(obj.transitions, (place, "transitions", 0))
            case States():
                self._automaton.check_states(obj.items, place)
            case Transitions():
                self._automaton.check_arrows(obj.items, place)
            case State():
                check_geometry(context, obj, place)
            case Transition() | Initial() | Final():
                self._automaton.check_lone_arrow(obj, place)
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

    def _enter(self, obj: object, place: Place) -> None:
        """Do what can be done as soon as the reader gives an element.

        An automaton and its lists are still empty then. A value type and a ``regExp`` are whole.
        """
        context = self._context
        if type(obj) is Automaton:
            self._automaton = AutomatonRules(context)
        elif type(obj) is ValueType:
            self._automaton.use_type(check_value_type(context, obj, place))
        elif type(obj) is States:
            self._automaton.check_states([], place)  # Even an empty list says which ids exist.
        elif type(obj) is Transitions:
            self._label_columns = self._new_label_columns()
        elif type(obj) is RegExp:
            type_place = place, "value_type", 0
            rules = AutomatonRules(context)
            rules.use_type(check_value_type(context, obj.value_type, type_place, in_regexp=True))
            rules.check_label(obj.typed_reg_exp, (place, "typed_reg_exp", 0))

    def _new_label_columns(self) -> LabelColumns | None:
        """There are none for a faulty value type, or if the schema has a part with no rules yet."""
        if self._automaton.stamp is None or UNSUPPORTED_PARTS:
            return None
        return LabelColumns(self._automaton.label_type, self._automaton.stamp, self._keeps_labels)
