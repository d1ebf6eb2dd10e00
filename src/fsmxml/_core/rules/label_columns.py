"""Passes many labels of one shape at once, by the columns of their values.

No rule is written here. A shape gets a template only after one of its labels has passed the rules
of ``labels.py``, as ``ListReader._read_sample`` ensures. The other labels differ from that one only
in their letters and their weights. So they pass too if each letter has already passed on its tape,
and each weight has passed or is plainly spelt.
"""

from collections.abc import Iterator
from itertools import filterfalse, repeat
from typing import assert_never

from fsmxml._core.algebra.monoids import MonoidKind, ProductMonoid, Tape, UnitMonoid
from fsmxml._core.base.findings import PASSED
from fsmxml._core.binding.columns import PendingColumn, ShapeElement, Table
from fsmxml._core.rules.context import LabelType
from fsmxml._core.rules.stamps import Stamp, put_stamp
from fsmxml.model import Label, MonElmt, Weight

_MOST_REMEMBERED_ELEMENTS = 30_000


class LabelColumns:
    """Serves the arrows of one automaton whose value type is valid.

    Without ``keeps_labels``, a label that passes is not made at all, and PASSED stands for it.
    """

    def __init__(self, label_type: LabelType, stamp: Stamp, keeps_labels: bool) -> None:
        self._label_type = label_type
        self._stamp = stamp
        self._keeps_labels = keeps_labels
        # Most automata have few distinct labels. These are the first, by their shapes and values.
        self._remembered: dict[tuple[object, ...], Label] = {}
        self._remembered_elements = 0

    def labels(self, pending: PendingColumn) -> list[Label]:
        """The label for each row. Those that get no stamp are still to be checked."""
        element, table = pending.element, pending.table
        try:
            return list(map(self._remembered.__getitem__, _keys(element, table)))
        except KeyError:
            pass
        if not _all_pass(element, table, self._label_type):
            return pending.make()
        if not self._keeps_labels:
            return [PASSED] * table.row_count
        labels = pending.make()
        for label in labels:
            put_stamp(label, self._stamp)
        if self._remembered_elements < _MOST_REMEMBERED_ELEMENTS:
            count_before = len(self._remembered)
            self._remembered.update(zip(_keys(element, table), labels, strict=True))
            self._remembered_elements += (len(self._remembered) - count_before) * element.size
        return labels


def _keys(element: ShapeElement, table: Table) -> Iterator[tuple[object, ...]]:
    columns = [table.columns[column] for column in element.all_columns]
    return zip(repeat(element, table.row_count), *columns, strict=True)


def _all_pass(element: ShapeElement, table: Table, label_type: LabelType) -> bool:
    """False means only that the rules must look at each label."""
    if element.tag.cls is MonElmt:
        monoid = label_type.monoid
        return isinstance(monoid, MonoidKind) and _words_pass(element, table, monoid, label_type)
    if element.tag.cls is Weight:
        if isinstance(label_type.weights, LabelType):
            label_type = label_type.weights  # The weight holds a series, of the inner type.
        else:
            texts = set(table.columns[element.attribute_columns["value"]])
            unusual_texts = set(filterfalse(label_type.is_plain_weight, texts))
            return unusual_texts <= label_type.passed_weights.keys()
    for children in element.children.values():
        for child in children:
            if not _all_pass(child, table, label_type):
                return False
    return True


def _words_pass(
    word: ShapeElement, table: Table, monoid: MonoidKind, label_type: LabelType
) -> bool:
    items = word.children.get("items", [])
    if isinstance(monoid, Tape):
        letters: set[str] = set()
        for generator in items:
            if generator.children:
                return False  # A tuple passes as a whole, and not by its components.
            letters.update(table.columns[generator.attribute_columns["value"]])
        return letters <= label_type.passed_letters[id(monoid)].keys()
    if isinstance(monoid, ProductMonoid):
        for item, factor in zip(items, monoid.factors, strict=True):
            if item.tag.cls is MonElmt and not _words_pass(item, table, factor, label_type):
                return False
        return True
    if isinstance(monoid, UnitMonoid):
        return False  # A valid label over it has no word.
    assert_never(monoid)
