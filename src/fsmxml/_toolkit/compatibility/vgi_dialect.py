"""The dialect ``vgi``: Vaucanson's spelling, within what the editor VGI was seen to handle."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import count, zip_longest
from typing import TypeAlias, TypeVar, cast

from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import note
from fsmxml._core.binding.xml_attributes import attribute_texts, fields_for
from fsmxml._core.expressions.syntax import Spelling, Syntax
from fsmxml._core.expressions.trees import balanced
from fsmxml._core.io.xml.writer import write_document
from fsmxml._core.mixins.node import Node, children, fold, with_children
from fsmxml._core.rules.items import reads_from_right
from fsmxml._core.rules.objects import check_object
from fsmxml._toolkit.compatibility import objections_to
from fsmxml._toolkit.compatibility.profile_checks import to_type
from fsmxml._toolkit.compatibility.profiles import VGI
from fsmxml._toolkit.compatibility.shapes import analysed
from fsmxml._toolkit.compatibility.vgi import NAME, STROKE_WIDTH, SYMBOLS, has_weight
from fsmxml._toolkit.formats.old_xml import NAMESPACE
from fsmxml._toolkit.semantics.operations.reversal import read_from_the_left
from fsmxml.errors import ConversionError
from fsmxml.model import (
    Automaton,
    Document,
    DrawingData,
    ExpressionWritingData,
    Final,
    Initial,
    Label,
    LeftExtMul,
    MonElmt,
    MonGen,
    Monoid,
    MonoidWritingData,
    One,
    Product,
    State,
    Transition,
    ValueType,
    Weight,
)

_Arrow: TypeAlias = Transition | Initial | Final
_Drawn = TypeVar("_Drawn", State, Transition)
_USUAL_WIDTH = "1.0"


def write_for_vgi(document: Document) -> Iterator[str]:
    """The text of a valid document, in the one namespace that VGI reads."""
    return write_document(for_vgi(document), "vaucanson", NAMESPACE)


def for_vgi(document: Document) -> Document:
    """A copy of a valid document that VGI opens. Raises ConversionError."""
    items = [_automaton(x) if isinstance(x, Automaton) else x for x in document.items]
    supplied = replace(document, items=items)
    for message in dict.fromkeys(each.message for each in objections_to("vgi", supplied)):
        note(message)
    return supplied


def _automaton(automaton: Automaton) -> Automaton:
    if lacking := list(to_type(VGI, automaton.value_type, None)):
        texts = ("; ".join(filter(None, (each.message, each.hint))) for each in lacking)
        raise ConversionError(". ".join(dict.fromkeys(texts)))
    if reads_from_right(automaton):
        note(f"{NAME} reads only from the left, so the automaton is written reversed")
        automaton = read_from_the_left(automaton)
    type_, structure = type_of(automaton.value_type), automaton.structure
    states = [_with_position(state) for state in automaton.states]
    if any(new is not old for new, old in zip(states, automaton.states, strict=True)):
        note(f"{NAME} needs both coordinates of a state, so a missing one is written as 0")
    split = cache(lambda label: _with_short_words(label, type_))
    arrows = [
        _with_width(replace(x, label=split(x.label))) if isinstance(x, Transition) else x
        for x in _with_plain_ends(structure.transitions.items, states, type_)
    ]
    named = [_with_width(x if x.name is not None else replace(x, name=x.id)) for x in states]
    structure = replace(
        structure,
        states=replace(structure.states, items=named),
        transitions=replace(structure.transitions, items=arrows),
    )
    written = replace(
        automaton, value_type=_with_symbols(automaton.value_type), structure=structure
    )
    if check_object(written, rules=False).failed:
        raise ConversionError(f"{NAME} needs shorter words, and a label would then nest too deeply")
    return written


def _with_plain_ends(
    arrows: list[_Arrow], states: list[State], type_: SeriesSemiring
) -> Iterator[_Arrow]:
    """VGI keeps one weight for each end of a state.

    All else moves onto a transition from or to a new state, which joins ``states``.
    """
    taken = {name for state in states for name in (state.id, state.name)}
    added: dict[type, str] = {}
    seen: set[tuple[type, str]] = set()
    for arrow in arrows:
        if isinstance(arrow, Transition):
            yield arrow
            continue
        kind, label = type(arrow), arrow.label or Label(expression=One())
        if (kind, arrow.state) not in seen and analysed(label, type_).shapes <= VGI.on_ends:
            seen.add((kind, arrow.state))
            yield _with_weight(arrow, type_)
            continue
        if kind not in added:
            note(
                f"{NAME} keeps only a weight on an initial or final arrow, "
                "so the rest of its label moves onto a new transition"
            )
            stem = "start" if kind is Initial else "end"
            added[kind] = next(x for n in count() if (x := f"{stem}{n or ''}") not in taken)
            states.append(State(id=added[kind]))
            yield _with_weight(kind(state=added[kind]), type_)
        source, target = (added[kind], arrow.state)[:: 1 if kind is Initial else -1]
        yield Transition(source=source, target=target, label=label, drawing_data=arrow.drawing_data)


def _with_weight(end: Initial | Final, type_: SeriesSemiring) -> Initial | Final:
    """Where no weight is written, VGI takes the number 1, even in a tropical semiring."""
    numbers = type_.numbers
    if numbers.one == 1 or has_weight(end):
        return end
    weighted = LeftExtMul(weight=Weight(value=numbers.format(numbers.one)), operand=One())
    return replace(end, label=Label(expression=weighted))


def _with_short_words(label: Label, type_: SeriesSemiring) -> Label:
    """A word that VGI would flatten becomes a product, with one first letter in each factor."""

    def operands(node: Node) -> list[Node]:
        return [] if isinstance(node, MonElmt) else children(node)

    def visit(node: Node, below: Sequence[Node]) -> Node:
        if not isinstance(node, MonElmt):
            rest = iter(below)
            return with_children(node, lambda _: next(rest))
        first, *others = node.items
        if isinstance(first, MonGen) and first.components:
            return balanced(Product, [MonElmt(items=(each,)) for each in node.items])
        if isinstance(first, MonElmt):
            letters = (MonElmt(items=(each,)) for each in first.items)
            pairs = zip_longest(letters, others, fillvalue=One())
            return balanced(Product, [MonElmt(items=each) for each in pairs])
        return node

    if analysed(label, type_).shapes <= VGI.on_transitions:
        return label
    return cast(Label, fold(label, visit, operands))


def _with_identity(monoid: Monoid, spelling: Spelling) -> Monoid:
    if monoid.factors:
        return replace(monoid, factors=list(map(_with_identity, monoid.factors, spelling.factors)))
    data = monoid.writing_data or MonoidWritingData()
    return replace(
        monoid, writing_data=replace(data, identity_sym=data.identity_sym or spelling.one)
    )


def _with_symbols(value_type: ValueType) -> ValueType:
    # Where 0 is a letter, zero has another name, as it has in the files that Vaucanson writes.
    syntax = Syntax.of(replace(value_type, writing_data=None))
    usual = SYMBOLS | {"zeroSym": syntax.zero}

    def completed(data: ExpressionWritingData) -> ExpressionWritingData:
        given = attribute_texts(data)
        missing = {name: text for name, text in usual.items() if not given.get(name)}
        tapes = [completed(each) for each in data.tapes]
        return replace(data, tapes=tapes, **fields_for(ExpressionWritingData, missing))

    data = completed(value_type.writing_data or ExpressionWritingData())
    return replace(
        value_type, writing_data=data, monoid=_with_identity(value_type.monoid, syntax.monoid)
    )


def _with_position(state: State) -> State:
    position = state.geometric_data
    if position is None or None not in (position.x, position.y):
        return state
    return replace(state, geometric_data=replace(position, x=position.x or 0, y=position.y or 0))


def _with_width(owner: _Drawn) -> _Drawn:
    data = owner.drawing_data
    if data is None or STROKE_WIDTH in attribute_texts(data):
        return owner
    fields = fields_for(DrawingData, data.extra_attributes | {STROKE_WIDTH: _USUAL_WIDTH})
    return replace(owner, drawing_data=replace(data, **fields))
