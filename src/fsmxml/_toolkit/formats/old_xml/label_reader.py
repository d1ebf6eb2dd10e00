"""Makes one label of ``label``, ``in``, ``out`` and ``weight``, as attributes or as elements."""

from typing import cast

from fsmxml._core.base import limits
from fsmxml._core.base.findings import BROKEN
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import UNTYPED, Syntax
from fsmxml._core.expressions.trees import fit_depth_limit
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.old_xml.elements import OldElement
from fsmxml._toolkit.formats.old_xml.label_rules import MISPLACED_LABEL
from fsmxml._toolkit.formats.old_xml.label_type import UpgradedType
from fsmxml._toolkit.formats.old_xml.leaf_reader import LeafReader
from fsmxml._toolkit.formats.old_xml.relay import Origin, check_depth
from fsmxml.model import (
    Expression,
    Label,
    LeftExtMul,
    MonElmt,
    One,
    Product,
    RightExtMul,
    Star,
    Sum,
    Weight,
    Zero,
)

_LABEL_DEPTH = 6  # of <label> in an FSM XML file
_LABEL_NAMES = ("label", "in", "out")
# A character makes at most a few levels of elements, so a label this short cannot nest too deeply.
_SHORT_LABEL_LENGTH = limits.MAX_DEPTH // 8


class LabelReader:
    """Reads the labels of one automaton. Those that are spelled alike become one object.

    In this module, ``is_end`` says that the label is on an initial or a final arrow, and ``names``
    lists those of ``label``, ``in`` and ``out`` that the arrow has.
    """

    def __init__(self, reading: Reading, upgraded_type: UpgradedType) -> None:
        self._reading = reading
        self._type = upgraded_type
        self._leaves = LeafReader(reading, upgraded_type.syntax, upgraded_type.label_type)
        self._labels_by_spelling: dict[tuple[object, ...], Label | None] = {}

    def read_arrow_label(self, arrow: OldElement) -> Label | None:
        """The label, or None for an initial or a final arrow that has none."""
        is_end = arrow.name != "transition"
        get = arrow.attributes.get
        spelling: tuple[object, ...] = is_end, get("label"), get("in"), get("out"), get("weight")
        if arrow.children:
            spelling += _flatten_label_elements(arrow)
        if spelling in self._labels_by_spelling:
            return self._labels_by_spelling[spelling]

        findings = self._reading.findings
        findings_before = findings.total
        label = self._make_label(arrow, is_end)
        if label is not BROKEN and label is not None and len(str(spelling)) > _SHORT_LABEL_LENGTH:
            label = Label(expression=fit_depth_limit(label.expression))
            label = check_depth(self._reading, label, _LABEL_DEPTH, Origin(arrow.place))
        # A label that drew a finding is not shared, so that each of its places is reported.
        if findings.total == findings_before:
            self._labels_by_spelling[spelling] = label
        return label

    def read_state_label(self, state: OldElement) -> str | None:
        """The label as text, because a state of FSM XML has only a name in its place."""
        if state.child("label") is None or not self._check_given_once(state, "label"):
            return state.attributes.get("label")
        expression = _read_attribute_or_child(state, "label", self._leaves, is_end=False)
        if self._reading.findings.failed:
            return None
        # Without the rules, the type and the label may both be invalid, so the type is not used.
        syntax = Syntax.of(self._type.value_type) if self._reading.checks_rules else UNTYPED
        return text_of(expression, syntax)

    def _make_label(self, arrow: OldElement, is_end: bool) -> Label | None:
        if self._type.syntax.words is BROKEN:
            return cast(Label, BROKEN)
        names = [
            name for name in _LABEL_NAMES if arrow.attributes.get(name) or name in arrow.children
        ]
        expression: Expression
        if not names:
            expression = One()
        elif self._check_tapes(arrow, names):
            expression = self._read_tapes(arrow, names, is_end)
        else:
            return cast(Label, BROKEN)
        if "weight" in arrow.attributes:
            expression = _apply_weight(arrow, "weight", expression, self._leaves, is_end)
        if self._reading.findings.failed:
            return cast(Label, BROKEN)
        if is_end and not names and isinstance(expression, One):
            return None
        return Label(expression=expression)

    def _check_tapes(self, arrow: OldElement, names: list[str]) -> bool:
        """Return whether it is clear which tape each name is for, and report it if it is not."""
        words, weights = self._type.syntax
        for name in names:
            if arrow.child(name) is BROKEN or arrow.attributes.get(name) is BROKEN:
                return False
        for name in names:
            if not self._check_given_once(arrow, name):
                return False
        if weights is BROKEN and names != ["label"]:
            return False
        # With series weights, `out` gives the weight. Otherwise it gives the monoid's second tape.
        out_is_in_monoid = "out" in names and weights is None
        if out_is_in_monoid and not words.factors:
            hint = "a transducer has a product monoid, or a <numericalSemiring>"
            self._report_misplaced(arrow, "out", "the type has no tape for `out`", hint)
            return False
        if "label" in names and ("in" in names or out_is_in_monoid):
            other = names[1]
            message = f"`label` and `{other}` both give the label"
            self._report_misplaced(arrow, other, message, "give `label`, or `in` and `out`")
            return False
        return True

    def _check_given_once(self, element: OldElement, name: str) -> bool:
        if element.attributes.get(name) and element.child(name) not in (None, BROKEN):
            self._report_misplaced(element, name, f"`{name}` is both an attribute and an element")
            return False
        return True

    def _report_misplaced(
        self, element: OldElement, name: str, message: str, hint: str | None = None
    ) -> None:
        place = element.place if element.attributes.get(name) else element.child(name).place
        self._reading.findings.add(MISPLACED_LABEL, place, message, attribute=name, hint=hint)

    def _read_tapes(self, arrow: OldElement, names: list[str], is_end: bool) -> Expression:
        """The expression that ``label``, ``in`` and ``out`` give together."""
        syntax = self._type.syntax
        if syntax.words.factors and syntax.weights is None and "label" not in names:
            input_leaves = LeafReader(self._reading, syntax, self._type.label_type, tape=0)
            output_leaves = LeafReader(self._reading, syntax, self._type.label_type, tape=1)
            return _join_tapes(
                _read_attribute_or_child(arrow, "in", input_leaves, is_end),
                _read_attribute_or_child(arrow, "out", output_leaves, is_end),
            )
        input_name = "in" if "in" in names else "label"
        expression = _read_attribute_or_child(arrow, input_name, self._leaves, is_end)
        if "out" not in names:
            return expression
        output = _read_attribute_or_child(arrow, "out", self._leaves.reader_for_weights(), is_end)
        if isinstance(output, One):
            return expression
        return LeftExtMul(weight=Weight(expression=output), operand=expression)


def _read_attribute_or_child(
    element: OldElement, name: str, leaves: LeafReader, is_end: bool
) -> Expression:
    """The expression in the element's ``label``, ``in`` or ``out``, in either of its forms."""
    child = element.child(name)
    if child is BROKEN or leaves.words is BROKEN:
        return cast(Expression, BROKEN)
    if child is None:
        leaves.move_to(Origin(element.place, name), is_end)
        return leaves.read_expression(element.attributes.get(name, ""))
    return _read_expression_tree(child.child("operands"), leaves, is_end)


def _flatten_label_elements(arrow: OldElement) -> tuple[object, ...]:
    """The names and attributes of all the elements in an arrow's label, as one flat key."""
    key: list[object] = []
    stack = [child for name in _LABEL_NAMES for child in arrow.children_in(name)]
    while stack:
        element = stack.pop()
        if element is BROKEN:
            key.append(element)
        else:
            key.append(element.name)
            key += element.attributes.items()
            stack += element.children_in("operands")
    return tuple(key)


def _join_tapes(first: Expression, second: Expression) -> Expression:
    """The product of an expression on the first tape and one on the second."""
    if isinstance(first, One):
        return second
    if isinstance(second, One):
        return first
    if isinstance(first, MonElmt) and isinstance(second, MonElmt):
        return MonElmt(items=(first.items[0], second.items[1]))
    return Product(operands=(first, second))


def _apply_weight(
    element: OldElement, attribute: str, operand: Expression, leaves: LeafReader, is_end: bool
) -> Expression:
    """The operand, multiplied by the weight in one of the element's attributes."""
    text = element.attributes[attribute]
    if text is BROKEN or not text.strip(BLANKS):
        return operand
    leaves.move_to(Origin(element.place, attribute), is_end)
    weight = leaves.read_weight(text)
    if attribute == "rightWeight":
        return RightExtMul(weight=weight, operand=operand)
    return LeftExtMul(weight=weight, operand=operand)


def _read_expression_tree(root: OldElement, leaves: LeafReader, is_end: bool) -> Expression:
    """Walk the elements in post-order, with a stack, as they nest deeper than Python recurses."""
    results: list[Expression] = []
    stack = [(root, False)]
    while stack:
        element, operands_are_read = stack.pop()
        if element is BROKEN:
            results.append(cast(Expression, BROKEN))
            continue
        children = element.children_in("operands")
        if children and not operands_are_read:
            stack.append((element, True))
            stack += [(child, False) for child in reversed(children)]
            continue
        operands = [results.pop() for _ in children]
        operands.reverse()
        node = _make_node(element, operands, leaves, is_end)
        for attribute in "rightWeight", "leftWeight", "weight":
            if attribute in element.attributes:
                node = _apply_weight(element, attribute, node, leaves, is_end)
        results.append(node)
    return results[0]


def _make_node(
    element: OldElement, operands: list[Expression], leaves: LeafReader, is_end: bool
) -> Expression:
    if element.name == "word":
        text = element.attributes["value"]
        if text is BROKEN:
            return cast(Expression, BROKEN)
        leaves.move_to(Origin(element.place, "value"), is_end)
        return leaves.make_word(leaves.words.read_literal(text))
    if element.name == "star":
        return Star(operand=operands[0])
    if element.name == "sum":
        return Sum(operands=tuple(operands))
    if element.name == "product":
        return Product(operands=tuple(operands))
    if element.name == "zero":
        return Zero()
    return One()
