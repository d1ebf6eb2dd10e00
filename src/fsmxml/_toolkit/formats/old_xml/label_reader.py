"""Makes one label of ``label``, ``in``, ``out`` and ``weight``, as attributes or as elements."""

from typing import cast

from fsmxml._core.base import limits
from fsmxml._core.base.findings import BROKEN
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import UNTYPED, Syntax
from fsmxml._core.expressions.trees import fitted
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.old_xml.elements import Part
from fsmxml._toolkit.formats.old_xml.label_rules import MISPLACED_LABEL
from fsmxml._toolkit.formats.old_xml.label_type import UpgradedType
from fsmxml._toolkit.formats.old_xml.leaf_reader import LeafReader
from fsmxml._toolkit.formats.old_xml.relay import Origin, shallow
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

_DEPTH = 6  # of <label>
_NAMES = ("label", "in", "out")
_SHORT = limits.MAX_DEPTH // 8  # characters; each makes at most a few levels of elements


class LabelReader:
    """The labels of one automaton. Those that are spelled alike are one object."""

    def __init__(self, reading: Reading, type_: UpgradedType) -> None:
        self._reading = reading
        self._type = type_
        self._leaves = LeafReader(reading, type_.syntax, type_.scope)
        self._by_spelling: dict[tuple[object, ...], Label | None] = {}

    def of_arrow(self, arrow: Part) -> Label | None:
        """The label, or None for an initial or a final arrow that has none."""
        on_end, get = arrow.name != "transition", arrow.values.get
        spelling: tuple[object, ...] = on_end, get("label"), get("in"), get("out"), get("weight")
        if arrow.children:
            spelling += _outline(arrow)
        if spelling in self._by_spelling:
            return self._by_spelling[spelling]
        findings = self._reading.findings
        before = findings.total
        label = self._label(arrow, on_end)
        if label is not BROKEN and label is not None and len(str(spelling)) > _SHORT:
            label = Label(expression=fitted(label.expression))
            label = shallow(self._reading, label, _DEPTH, Origin(arrow.place))
        if findings.total == before:
            self._by_spelling[spelling] = label
        return label

    def of_state(self, state: Part) -> str | None:
        """The text of a state's label. FSM XML has only a name in its place."""
        element = state.one("label")
        if element is None or not self._is_single(state, "label"):
            return state.values.get("label")
        body = _tape(state, "label", self._leaves, on_end=False)
        if self._reading.findings.failed:
            return None
        # Where the rules are left out, the type and the label may both break one.
        return text_of(body, Syntax.of(self._type.value_type) if self._reading.rules else UNTYPED)

    def _label(self, arrow: Part, on_end: bool) -> Label | None:
        named = [name for name in _NAMES if arrow.values.get(name) or name in arrow.children]
        if self._type.syntax.words is BROKEN or (named and not self._is_readable(arrow, named)):
            return cast(Label, BROKEN)
        body = self._unweighted(arrow, named, on_end) if named else One()
        if "weight" in arrow.values:
            body = _weighted(arrow, "weight", body, self._leaves, on_end)
        if self._reading.findings.failed:
            return cast(Label, BROKEN)
        return None if on_end and not named and isinstance(body, One) else Label(expression=body)

    def _is_readable(self, arrow: Part, named: list[str]) -> bool:
        """Whether it is clear which tape each of the arrow's labels is for."""
        words, weights = self._type.syntax
        for name in named:
            if arrow.one(name) is BROKEN or arrow.values.get(name) is BROKEN:
                return False
        for name in named:
            if not self._is_single(arrow, name):
                return False
        if weights is BROKEN and named not in ([], ["label"]):
            return False
        if "out" in named and weights is None and not words.factors:
            hint = "a transducer has a product monoid, or a <numericalSemiring>"
            return self._misplaced(arrow, "out", "the type has no tape for `out`", hint)
        if "label" in named and ("in" in named or ("out" in named and weights is None)):
            message = f"`label` and `{named[1]}` both give the label"
            return self._misplaced(arrow, named[1], message, "give `label`, or `in` and `out`")
        return True

    def _is_single(self, part: Part, name: str) -> bool:
        if part.values.get(name) and part.one(name) not in (None, BROKEN):
            return self._misplaced(part, name, f"`{name}` is both an attribute and an element")
        return True

    def _misplaced(self, part: Part, name: str, message: str, hint: str | None = None) -> bool:
        place = part.place if part.values.get(name) else part.one(name).place
        self._reading.findings.add(MISPLACED_LABEL, place, message, attribute=name, hint=hint)
        return False

    def _unweighted(self, arrow: Part, named: list[str], on_end: bool) -> Expression:
        reading, syntax, scope = self._reading, self._type.syntax, self._type.scope
        if syntax.words.factors and syntax.weights is None and "label" not in named:
            return _joined(
                _tape(arrow, "in", LeafReader(reading, syntax, scope, 0), on_end),
                _tape(arrow, "out", LeafReader(reading, syntax, scope, 1), on_end),
            )
        body = _tape(arrow, "in" if "in" in named else "label", self._leaves, on_end)
        if "out" not in named:
            return body
        output = _tape(arrow, "out", self._leaves.of_weights(), on_end)
        if isinstance(output, One):
            return body
        return LeftExtMul(weight=Weight(expression=output), operand=body)


def _tape(part: Part, name: str, leaves: LeafReader, on_end: bool) -> Expression:
    element = part.one(name)
    if element is BROKEN or leaves.words is BROKEN:
        return cast(Expression, BROKEN)
    if element is None:
        return leaves.at(Origin(part.place, name), on_end).expression(part.values.get(name, ""))
    return _expression(element.one("operands"), leaves, on_end)


def _outline(arrow: Part) -> tuple[object, ...]:
    """All that the label elements of an arrow say, as one flat key."""
    found: list[object] = []
    pending = [each for name in _NAMES for each in arrow.all(name)]
    while pending:
        part = pending.pop()
        if part is BROKEN:
            found.append(part)
        else:
            found += part.name, *part.values.items()
            pending += part.all("operands")
    return tuple(found)


def _joined(first: Expression, second: Expression) -> Expression:
    """The product of an expression on the first tape and one on the second."""
    if isinstance(first, One) or isinstance(second, One):
        return second if isinstance(first, One) else first
    if isinstance(first, MonElmt) and isinstance(second, MonElmt):
        return MonElmt(items=(first.items[0], second.items[1]))
    return Product(operands=(first, second))


def _weighted(
    part: Part, name: str, operand: Expression, leaves: LeafReader, on_end: bool
) -> Expression:
    text = part.values[name]
    if text is BROKEN or not text.strip(BLANKS):
        return operand
    weight = leaves.at(Origin(part.place, name), on_end).weight(text)
    return (RightExtMul if name == "rightWeight" else LeftExtMul)(weight=weight, operand=operand)


def _expression(root: Part, leaves: LeafReader, on_end: bool) -> Expression:
    """The expression of an element. A loop, as they nest deeper than Python recurses."""
    done: list[Expression] = []
    pending = [(root, False)]
    while pending:
        part, is_expanded = pending.pop()
        if part is BROKEN:
            done.append(cast(Expression, BROKEN))
        elif (below := part.all("operands")) and not is_expanded:
            pending += [(part, True), *((each, False) for each in reversed(below))]
        else:
            node = _node(part, [done.pop() for _ in below][::-1], leaves, on_end)
            for name in "rightWeight", "leftWeight", "weight":
                if name in part.values:
                    node = _weighted(part, name, node, leaves, on_end)
            done.append(node)
    return done[0]


def _node(part: Part, operands: list[Expression], leaves: LeafReader, on_end: bool) -> Expression:
    if part.name == "word":
        if (text := part.values["value"]) is BROKEN:
            return cast(Expression, BROKEN)
        return leaves.at(Origin(part.place, "value"), on_end).word(leaves.words.literal(text))
    if part.name == "star":
        return Star(operand=operands[0])
    if operands:
        return (Sum if part.name == "sum" else Product)(operands=tuple(operands))
    return Zero() if part.name == "zero" else One()
