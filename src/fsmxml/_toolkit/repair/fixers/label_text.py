"""What the text of a label or a weight means, in our notation or in that of version 0.4."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from fsmxml import model
from fsmxml._core.algebra.semirings import parse_weight
from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._core.base.lexical import BLANKS, InvalidValue, escape
from fsmxml._core.expressions.parsing import parse
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import fitted
from fsmxml._core.io.files import dumps, loads
from fsmxml._toolkit.repair.fixers.tree import Tree
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml.errors import Error

EMPTY_WORD_SIGNS = ("", "ε", "ϵ")
_AROUND = 8  # elements around a label, with room for a weight and a pair


class LabelReading(NamedTuple):
    expression: model.Expression
    certain: bool


def _syntax(tree: Tree, scope: Element, path: tuple[int, ...]) -> Syntax | None:
    """Of the scope's monoid, or of the factor that the indexes lead to."""
    value_type = tree.type_of(scope)
    if value_type is None:
        return None
    for index in path:
        if index >= len(value_type.monoid.factors):
            return None
        factor = value_type.monoid.factors[index]
        value_type = model.ValueType(semiring=value_type.semiring, monoid=factor)
    return Syntax.of(value_type)


def parsed_text(
    tree: Tree, scope: Element, path: tuple[int, ...], text: str
) -> model.Expression | None:
    syntax = tree.once(_syntax, scope, path)
    if syntax is None:
        return None
    try:
        return fitted(parse(text, syntax, quietly=True), _AROUND)
    except Error:
        return model.One() if text.strip(BLANKS) in EMPTY_WORD_SIGNS else None


def read_label(tree: Tree, scope: Element, text: str, arrow: object) -> LabelReading | None:
    """The text as Vaucanson's later notation has it, or else as version 0.4 does."""
    value_type = tree.type_of(scope)
    if value_type is None:
        return None
    ours = parsed_text(tree, scope, (), text)
    is_word = text.isalpha() and isinstance(ours, model.MonElmt)
    theirs = None if is_word else _read_as_0_4(tree, scope, {"label": text}, arrow)
    if expression := ours or theirs:
        agreed = theirs in (None, expression)
        return LabelReading(
            expression, agreed and not _has_rival(value_type, text, expression, arrow)
        )
    return None


def _has_rival(value_type: model.ValueType, text: str, expression: object, arrow: object) -> bool:
    """Whether the text has another reading: as letters, as a weight, or in Vaucanson."""
    if re.search(r"\w\w\*", text):  # Vaucanson takes ab* for (ab)*
        return True
    type_ = type_of(value_type)
    letters = (x for tape in type_.monoid.tapes for x in tape.letters if not isinstance(x, int))
    characters = {x for letter in letters for part in letter for x in str(part)}
    if any(not each.isalnum() and each in characters for each in text):
        return True
    if not text.isalnum() and not all(tape.is_listed for tape in type_.monoid.tapes):
        return True
    numbers = type_.numbers
    try:
        weight = parse_weight(numbers, text)
    except InvalidValue:
        return False
    if isinstance(expression, model.Zero | model.One):
        return bool(weight != (numbers.one if isinstance(expression, model.One) else numbers.zero))
    return arrow in (model.Initial, model.Final)


def read_weight(tree: Tree, scope: Element, text: str) -> model.Weight | None:
    value_type, semiring = tree.type_of(scope), scope.first(model.Semiring)
    if value_type is None or semiring is None:
        return None
    if value_type.semiring.type is model.SemiringType.NUMERICAL:
        return model.Weight(value=text.strip(BLANKS))
    reading = read_label(tree, semiring, text, None)
    return model.Weight(expression=reading.expression) if reading and reading.certain else None


def read_attributes(
    tree: Tree, scope: Element, attributes: tuple[tuple[str, str], ...], arrow: object
) -> LabelReading | None:
    given = dict(attributes)
    weight = read_weight(tree, scope, given["weight"]) if "weight" in given else None
    if (value_type := tree.type_of(scope)) is None:
        return None
    tapes = len(value_type.monoid.factors) or 1
    reading = None
    match sorted(given.keys() - {"weight"}):
        case []:  # on a transition, the letter may have been forgotten
            reading = LabelReading(model.One(), arrow is not model.Transition)
        case ["label"]:
            reading = read_label(tree, scope, given["label"], arrow)
        case ["in"] if tapes == 1:
            reading = read_label(tree, scope, given["in"], arrow)
        case ["in"] | ["out"] | ["in", "out"] if tapes == 2:
            texts = given.get("in", ""), given.get("out", "")
            words = [parsed_text(tree, scope, (n,), text) for n, text in enumerate(texts)]
            pair = tuple(each for each in words if isinstance(each, model.MonElmt | model.One))
            # A bare 1 on an end is the empty word in version 0.4, even where it is a letter.
            if len(pair) == 2 and (arrow is model.Transition or "1" not in texts):
                tuple_ = model.MonElmt(items=pair)
                rivals = (_has_rival(value_type, each, tuple_, None) for each in texts)
                reading = LabelReading(tuple_, not any(rivals))
    if reading is None or ("weight" in given and weight is None):
        whole = _read_as_0_4(tree, scope, given, arrow)
        labels = [text for name, text in given.items() if name != "weight"]
        rivals = (_has_rival(value_type, each, whole, None) for each in labels)
        return LabelReading(whole, not any(rivals)) if whole else None
    if weight is None:
        return reading
    return LabelReading(
        model.LeftExtMul(weight=weight, operand=reading.expression), reading.certain
    )


def _empty_0_4(tree: Tree, scope: Element) -> str | None:
    """A 0.4 file of this type with the one state p, which is final."""
    value_type = tree.type_of(scope)
    assert value_type is not None
    structure = model.AutomatonStruct(
        states=model.States(items=[model.State(id="p")]),
        transitions=model.Transitions(items=[model.Final(state="p")]),
    )
    bare = value_type_of(type_of(value_type))  # with no symbols, whose loss would draw a warning
    try:
        return dumps(model.Automaton(value_type=bare, structure=structure), dialect="0.4")
    except Error:
        return None


def _read_as_0_4(
    tree: Tree, scope: Element, given: Mapping[str, str], arrow: object
) -> model.Expression | None:
    if (empty := tree.once(_empty_0_4, scope)) is None:
        return None
    on_end = arrow in (model.Initial, model.Final)
    start = '<initial state="p"' if on_end else '<transition src="p" dst="p"'
    attributes = "".join(f' {name}="{escape(text)}"' for name, text in given.items())
    try:
        document = loads(empty.replace("<final", f"{start}{attributes}/><final"))
    except Error:
        return None
    label = document.automata[0].structure.transitions.items[0].label
    return label.expression if label else model.One()
