"""The dialect ``vgi``: Vaucanson's spelling, within what the editor VGI was seen to handle."""

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import zip_longest
from typing import Any, TypeAlias, TypeVar, cast

from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_list
from fsmxml._core.binding.further_meaning import refuse_further_meaning
from fsmxml._core.binding.xml_attributes import attribute_texts, fields_for
from fsmxml._core.expressions.syntax import Spelling, Syntax
from fsmxml._core.expressions.trees import balanced_tree
from fsmxml._core.io.xml.writer import write_document
from fsmxml._core.mixins.node import Node, children, fold, with_children
from fsmxml._core.rules.items import reads_from_right
from fsmxml._core.rules.objects import check_object
from fsmxml._core.rules.versions import with_fitting_version
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.compatibility.documents import check_document
from fsmxml._toolkit.compatibility.profile_checks import check_type
from fsmxml._toolkit.compatibility.profiles import VGI
from fsmxml._toolkit.compatibility.shapes import analyse_label
from fsmxml._toolkit.compatibility.vgi import (
    NAME,
    REQUIRED_SYMBOLS,
    STROKE_WIDTH,
    has_written_weight,
    keeps_character,
    keeps_text,
)
from fsmxml._toolkit.compatibility.vgi_decoration import without_risky_data
from fsmxml._toolkit.formats.old_xml import NAMESPACE
from fsmxml._toolkit.semantics.operations.reversal import to_left_reading
from fsmxml._toolkit.semantics.operations.rewriting import with_basic_monoids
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
_StateOrTransition = TypeVar("_StateOrTransition", State, Transition)
_WritingData = TypeVar("_WritingData", ExpressionWritingData, MonoidWritingData)
_DEFAULT_STROKE_WIDTH = "1.0"


def write_for_vgi(document: Document) -> Iterator[str]:
    """The text of a valid document, in the one namespace that VGI reads."""
    return write_document(for_vgi(document), "vaucanson", NAMESPACE)


def for_vgi(document: Document) -> Document:
    """A copy of a valid document that VGI opens. Raises ConversionError."""
    items = [
        _adapt_automaton(item) if isinstance(item, Automaton) else item for item in document.items
    ]
    adapted = with_fitting_version(replace(document, items=items))  # It may have new states.
    # The user is told, once each, of the faults that could not be mended.
    remaining_messages = [finding.message for finding in check_document("vgi", adapted)]
    for message in dict.fromkeys(remaining_messages):
        note(message)
    return adapted


def _adapt_automaton(automaton: Automaton) -> Automaton:
    _require_supported_type(automaton.value_type)
    refuse_further_meaning(automaton, NAME)
    automaton = with_basic_monoids(automaton)
    if reads_from_right(automaton):
        note(f"{NAME} reads only from the left, so the automaton is written reversed")
        automaton = to_left_reading(automaton)
    type_ = type_of(automaton.value_type)
    structure = automaton.structure

    states = [_complete_position(state) for state in automaton.states]
    if any(new is not old for new, old in zip(states, automaton.states, strict=True)):
        note(f"{NAME} needs both coordinates of a state, so a missing one is written as 0")

    split_long_words = cache(lambda label: _split_long_words(label, type_))
    omissions: list[str] = []
    arrows: list[_Arrow] = []
    for arrow in _simplify_end_arrows(structure.transitions.items, states, type_):
        arrow = without_risky_data(arrow, omissions)
        if isinstance(arrow, Transition):
            arrow = _add_stroke_width(replace(arrow, label=split_long_words(arrow.label)))
        arrows.append(arrow)
    states = [without_risky_data(state, omissions) for state in states]
    states = [_add_stroke_width(_add_name(state)) for state in states]
    automaton = without_risky_data(automaton, omissions)
    for message in dict.fromkeys(omissions):
        note(message)

    structure = replace(
        structure,
        states=replace(structure.states, items=states),
        transitions=replace(structure.transitions, items=arrows),
    )
    adapted = replace(automaton, value_type=_add_symbols(automaton.value_type), structure=structure)
    if check_object(adapted, rules=False).failed:
        raise ConversionError(f"{NAME} needs shorter words, and a label would then nest too deeply")
    return adapted


def _require_supported_type(value_type: ValueType) -> None:
    reasons = []
    for finding in check_type(VGI, value_type, None):
        reason = f"{finding.message}; {finding.hint}" if finding.hint else finding.message
        if reason not in reasons:
            reasons.append(reason)
    if reasons:
        raise ConversionError(". ".join(reasons))


def _simplify_end_arrows(
    arrows: list[_Arrow], states: list[State], type_: SeriesSemiring
) -> Iterator[_Arrow]:
    """VGI keeps only one initial weight and one final weight for each state.

    Any other initial arrow becomes a transition from a new initial state, and any other final arrow
    one to a new final state. Those new states are appended to ``states``.
    """
    taken_names = {state.id for state in states} | {state.name for state in states}
    new_state_ids: dict[type[Initial | Final], str] = {}
    kept: set[tuple[type[Initial | Final], str]] = set()
    for arrow in arrows:
        if isinstance(arrow, Transition):
            yield arrow
            continue
        arrow_class = type(arrow)
        label = arrow.label or Label(expression=One())
        is_first_of_state = (arrow_class, arrow.state) not in kept
        if is_first_of_state and analyse_label(label, type_).shapes <= VGI.on_ends:
            kept.add((arrow_class, arrow.state))
            yield _add_written_weight(arrow, type_)
            continue

        if arrow_class not in new_state_ids:
            note(
                f"{NAME} keeps only a weight on an initial or final arrow, "
                "so the rest of its label moves onto a new transition"
            )
            new_id = _unused_name("start" if arrow_class is Initial else "end", taken_names)
            new_state_ids[arrow_class] = new_id
            states.append(State(id=new_id))
            yield _add_written_weight(arrow_class(state=new_id), type_)
        if arrow_class is Initial:
            source, target = new_state_ids[Initial], arrow.state
        else:
            source, target = arrow.state, new_state_ids[Final]
        yield Transition(source=source, target=target, label=label, drawing_data=arrow.drawing_data)


def _unused_name(stem: str, taken: Container[str | None]) -> str:
    """The stem, with a number after it if that is needed."""
    name = stem
    number = 0
    while name in taken:
        number += 1
        name = f"{stem}{number}"
    return name


def _add_written_weight(arrow: Initial | Final, type_: SeriesSemiring) -> Initial | Final:
    """Where no weight is written, VGI takes the number 1, even in a tropical semiring."""
    numbers = type_.numbers
    if numbers.one == 1 or has_written_weight(arrow):
        return arrow
    expression = LeftExtMul(weight=Weight(value=numbers.format(numbers.one)), operand=One())
    return replace(arrow, label=Label(expression=expression))


def _split_long_words(label: Label, type_: SeriesSemiring) -> Label:
    """Replace each word that VGI would flatten by a product of shorter ones."""
    if analyse_label(label, type_).shapes <= VGI.on_transitions:
        return label

    def children_above_words(node: Node) -> list[Node]:
        return [] if isinstance(node, MonElmt) else children(node)

    def visit(node: Node, new_children: Sequence[Node]) -> Node:
        if isinstance(node, MonElmt):
            return _split_word(node)
        replacements = iter(new_children)
        return with_children(node, lambda _: next(replacements))

    return cast(Label, fold(label, visit, children_above_words))


def _split_word(word: MonElmt) -> Node:
    """A product whose factors each have one pair, or at most one letter on the first tape."""
    first, *others = word.items
    if isinstance(first, MonGen) and first.components:  # The letters are pairs.
        return balanced_tree(Product, [MonElmt(items=(pair,)) for pair in word.items])
    if isinstance(first, MonElmt):  # The items are the words of two tapes.
        input_letters = [MonElmt(items=(letter,)) for letter in first.items]
        # The first factor takes the whole output, and the others have the empty word.
        factors = zip_longest(input_letters, others, fillvalue=One())
        return balanced_tree(Product, [MonElmt(items=tapes) for tapes in factors])
    return word


def _add_symbols(value_type: ValueType) -> ValueType:
    """Supply each symbol that VGI needs, in place of any that is missing or that it would lose."""
    # Where 0 is a letter, zero has another name, as it has in the files that Vaucanson writes.
    # VGI keeps only the first character of that name.
    default_syntax = Syntax.of(replace(value_type, writing_data=None))
    defaults = REQUIRED_SYMBOLS | {"zeroSym": default_syntax.zero[0]}

    def complete(data: ExpressionWritingData) -> ExpressionWritingData:
        given = attribute_texts(data)
        missing = {name: text for name, text in defaults.items() if not given.get(name)}
        tapes = [complete(tape) for tape in data.tapes]
        return replace(data, tapes=tapes, **fields_for(ExpressionWritingData, missing))

    # VGI reads only the outermost <writingData>, so those of the tapes keep their symbols.
    outermost = value_type.writing_data or ExpressionWritingData()
    return replace(
        value_type,
        writing_data=complete(_without_lost_symbols(outermost, keeps_character)),
        monoid=_add_identity_symbols(value_type.monoid, default_syntax.monoid),
    )


def _add_identity_symbols(monoid: Monoid, spelling: Spelling) -> Monoid:
    """Give each tape a symbol for the empty word."""
    if monoid.writing_data is not None:
        kept = _without_lost_symbols(monoid.writing_data, keeps_text)
        monoid = replace(monoid, writing_data=kept)
    if monoid.factors:
        factors = list(map(_add_identity_symbols, monoid.factors, spelling.factors))
        return replace(monoid, factors=factors)
    data = monoid.writing_data or MonoidWritingData()
    data = replace(data, identity_sym=data.identity_sym or spelling.one)
    return replace(monoid, writing_data=data)


def _without_lost_symbols(data: _WritingData, is_kept: Callable[[str], bool]) -> _WritingData:
    lost = [name for name, text in attribute_texts(data).items() if text and not is_kept(text)]
    if not lost:
        return data
    names = format_list([f"`{name}`" for name in lost], "and")
    note(f"{NAME} would not keep what the file has for {names}, so the default is used")
    attributes = TAGS[type(data)].attributes
    cleared: dict[str, Any] = {each.field: None for each in attributes if each.name in lost}
    return replace(data, **cleared)


def _complete_position(state: State) -> State:
    position = state.geometric_data
    if position is None or (position.x is not None and position.y is not None):
        return state
    return replace(state, geometric_data=replace(position, x=position.x or 0, y=position.y or 0))


def _add_name(state: State) -> State:
    """VGI drops the ids of states, so an id survives only as a name."""
    return replace(state, name=state.id) if state.name is None else state


def _add_stroke_width(owner: _StateOrTransition) -> _StateOrTransition:
    data = owner.drawing_data
    if data is None or STROKE_WIDTH in attribute_texts(data):
        return owner
    fields = fields_for(DrawingData, data.extra_attributes | {STROKE_WIDTH: _DEFAULT_STROKE_WIDTH})
    return replace(owner, drawing_data=replace(data, **fields))
