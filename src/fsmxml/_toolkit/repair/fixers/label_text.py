"""What the text of a label or a weight means, in our notation or in that of version 0.4.

An ``arrow_type`` is the class of the arrow that has the label: ``Transition``, ``Initial`` or
``Final``. It is None for a text that is not the label of an arrow.
"""

from collections.abc import Mapping
from typing import NamedTuple

from fsmxml import model
from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._core.base.lexical import BLANKS, escape
from fsmxml._core.expressions.parsing import parse
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import fit_depth_limit
from fsmxml._core.io.files import dumps, loads
from fsmxml._toolkit.repair.fixers.ambiguity import EMPTY_WORD_SIGNS, second_readings_in
from fsmxml._toolkit.repair.fixers.tree import Tree
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml.errors import Error

_DEPTH_AROUND_LABEL = 8  # elements, with room for a weight and a pair


class LabelReading(NamedTuple):
    expression: model.Expression
    certain: bool  # whether the text can mean nothing else


def _parse_text(
    tree: Tree, type_element: Element, text: str, factor_path: tuple[int, ...] = ()
) -> model.Expression | None:
    """Reads our notation, over the type's monoid or over the factor that the indexes lead to."""
    syntax = tree.cached(_make_syntax, type_element, factor_path)
    if syntax is None:
        return None
    try:
        return fit_depth_limit(parse(text, syntax, quietly=True), _DEPTH_AROUND_LABEL)
    except Error:
        return model.One() if text.strip(BLANKS) in EMPTY_WORD_SIGNS else None


def _make_syntax(tree: Tree, type_element: Element, factor_path: tuple[int, ...]) -> Syntax | None:
    value_type = tree.value_type_of(type_element, factor_path)
    return None if value_type is None else Syntax.of(value_type)


def read_word(
    tree: Tree, type_element: Element, text: str, factor_path: tuple[int, ...]
) -> LabelReading | None:
    """Reads the text of a word letter by letter, or else in our notation."""
    readings = second_readings_in(tree, type_element, factor_path)
    if readings is None:
        return None
    parsed = _parse_text(tree, type_element, text, factor_path)
    if not isinstance(parsed, model.MonElmt | model.One):
        parsed = None
    if cut := readings.cut_literally(text):
        literal = model.MonElmt(items=tuple(model.MonGen(value=each) for each in cut.letters))
        if cut.is_unique:
            return LabelReading(literal, certain=parsed in (None, literal))
        return LabelReading(parsed or literal, certain=False)
    if parsed is None:
        return None
    # An empty value may have lost its letter.
    return LabelReading(parsed, certain=bool(text) and not readings.may_be_other_letters(text))


def read_label(
    tree: Tree, type_element: Element, text: str, arrow_type: object
) -> LabelReading | None:
    """Reads a text in our notation, which is Vaucanson's later one, or else as version 0.4 does."""
    readings = second_readings_in(tree, type_element)
    if readings is None:
        return None
    in_our_notation = _parse_text(tree, type_element, text)
    in_old_notation = None
    is_plain_word = text.isalpha() and isinstance(in_our_notation, model.MonElmt)
    if not is_plain_word:
        in_old_notation = _read_as_0_4(tree, type_element, {"label": text}, arrow_type)
    expression = in_our_notation or in_old_notation
    if expression is None:
        return None
    notations_agree = in_old_notation is None or in_old_notation == expression
    certain = notations_agree and not readings.is_ambiguous(text, expression, arrow_type)
    return LabelReading(expression, certain)


def read_weight(tree: Tree, type_element: Element, text: str) -> model.Weight | None:
    value_type = tree.value_type_of(type_element)
    semiring = type_element.find(model.Semiring)
    if value_type is None or semiring is None:
        return None
    if value_type.semiring.type is model.SemiringType.NUMERICAL:
        return model.Weight(value=text.strip(BLANKS))
    reading = read_label(tree, semiring, text, None)
    if reading is None or not reading.certain:
        return None
    return model.Weight(expression=reading.expression)


def read_label_attributes(
    tree: Tree, type_element: Element, attributes: tuple[tuple[str, str], ...], arrow_type: object
) -> LabelReading | None:
    """Reads the ``label``, ``in``, ``out`` and ``weight`` of version 0.4, as names and values."""
    value_type = tree.value_type_of(type_element)
    readings = second_readings_in(tree, type_element)
    if value_type is None or readings is None:
        return None
    label_texts = dict(attributes)
    weight_text = label_texts.pop("weight", None)
    weight = None if weight_text is None else read_weight(tree, type_element, weight_text)
    reading = _read_unweighted(tree, type_element, value_type, label_texts, arrow_type)
    if reading is not None and weight_text is None:
        return reading
    if reading is not None and weight is not None:
        weighted = model.LeftExtMul(weight=weight, operand=reading.expression)
        return LabelReading(weighted, reading.certain)
    expression = _read_as_0_4(tree, type_element, dict(attributes), arrow_type)
    if expression is None:
        return None
    is_in_doubt = any(readings.is_ambiguous(text, expression) for text in label_texts.values())
    return LabelReading(expression, certain=not is_in_doubt)


def _read_unweighted(
    tree: Tree,
    type_element: Element,
    value_type: model.ValueType,
    texts: Mapping[str, str],
    arrow_type: object,
) -> LabelReading | None:
    tape_count = len(value_type.monoid.factors) or 1
    match sorted(texts):
        case []:
            # On a transition, the letter may have been forgotten.
            return LabelReading(model.One(), certain=arrow_type is not model.Transition)
        case ["label"]:
            return read_label(tree, type_element, texts["label"], arrow_type)
        case ["in"] if tape_count == 1:
            return read_label(tree, type_element, texts["in"], arrow_type)
        case ["in"] | ["out"] | ["in", "out"] if tape_count == 2:
            tape_texts = (texts.get("in", ""), texts.get("out", ""))
            return _read_pair(tree, type_element, tape_texts, arrow_type)
    return None


def _read_pair(
    tree: Tree,
    type_element: Element,
    tape_texts: tuple[str, str],
    arrow_type: object,
) -> LabelReading | None:
    # In 0.4, a bare 1 on an initial or final arrow is the empty word, even where it is a letter.
    if arrow_type is not model.Transition and "1" in tape_texts:
        return None
    words = []
    for tape, text in enumerate(tape_texts):
        word = _parse_text(tree, type_element, text, factor_path=(tape,))
        if not isinstance(word, model.MonElmt | model.One):
            return None
        words.append(word)
    pair = model.MonElmt(items=tuple(words))
    readings = second_readings_in(tree, type_element)
    assert readings is not None  # The words were read in this type.
    is_in_doubt = any(readings.is_ambiguous(text, pair) for text in tape_texts)
    return LabelReading(pair, certain=not is_in_doubt)


def _read_as_0_4(
    tree: Tree, type_element: Element, attributes: Mapping[str, str], arrow_type: object
) -> model.Expression | None:
    """Puts an arrow with these attributes into a 0.4 file, and has the ordinary reader load it."""
    template = tree.cached(_make_0_4_template, type_element)
    if template is None:
        return None
    if arrow_type in (model.Initial, model.Final):
        arrow = '<initial state="p"'
    else:
        arrow = '<transition src="p" dst="p"'
    for name, text in attributes.items():
        arrow += f' {name}="{escape(text)}"'
    try:
        document = loads(template.replace("<final", f"{arrow}/><final"))
    except Error:
        return None
    label = document.automata[0].structure.transitions.items[0].label
    return label.expression if label else model.One()


def _make_0_4_template(tree: Tree, type_element: Element) -> str | None:
    """A 0.4 file of this type with the one state p, which is final."""
    value_type = tree.value_type_of(type_element)
    assert value_type is not None
    structure = model.AutomatonStruct(
        states=model.States(items=[model.State(id="p")]),
        transitions=model.Transitions(items=[model.Final(state="p")]),
    )
    # Version 0.4 has no place for writing symbols, and their loss would draw a warning.
    without_symbols = value_type_of(type_of(value_type))
    try:
        return dumps(
            model.Automaton(value_type=without_symbols, structure=structure), dialect="0.4"
        )
    except Error:
        return None
