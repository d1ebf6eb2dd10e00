"""Fixers for labels and weights that are written as text, or as the attributes of version 0.4."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from fsmxml import model
from fsmxml._base.lexical import BLANKS, escape
from fsmxml.algebra.value_types import type_of, value_type_of
from fsmxml.binding.hints import LABEL_ATTRIBUTES
from fsmxml.errors import Error
from fsmxml.expressions.parsing import parse
from fsmxml.expressions.syntax import Syntax
from fsmxml.expressions.trees import chained, fitted
from fsmxml.files import dumps, loads
from fsmxml.formats.xml.slips.misspellings import children_of, meant_by
from fsmxml.formats.xml.slips.slip import Remedy, remedy
from fsmxml.validation.fixes import editing
from fsmxml.validation.fixes.site import Site, Survey
from fsmxml.validation.fixes.tree import Element

EMPTY_WORD_SIGNS = ("", "ε", "ϵ")

_AROUND = 8  # elements around a label, with room for a weight and a pair


class _Reading(NamedTuple):
    expression: model.Expression
    certain: bool


def takes_a_label(element: Element) -> bool:
    return any(child.type is model.Label for child in children_of(element.type))


def label_attributes(site: Site) -> Remedy | None:
    """``<transition in="a" weight="2"/>``."""
    tree, arrow, at_fault = site
    attributes = [each for each in arrow.attributes if each.name in LABEL_ATTRIBUTES]
    if not attributes or not takes_a_label(arrow) or (at_fault and at_fault not in attributes):
        return None
    scope = tree.scope_of(arrow)
    others = (each for each in arrow.attributes if not each.declared and each not in attributes)
    # What is still misspelt may be another part of the label.
    if scope is None or any(meant_by(each.name, LABEL_ATTRIBUTES) for each in others):
        return None
    if arrow.text or any(child.type is None for child in arrow.children):
        return None
    given = {each.name: each.value for each in attributes}
    removals = [editing.without(each) for each in attributes]
    if label := arrow.first(model.Label):
        weight = _weight(tree, scope, given["weight"]) if list(given) == ["weight"] else None
        if weight is None or len(label.children) != 1 or label.text:
            return None
        first = "".join(x.text for x in editing.lines_of(tree, label, weight, model.LeftExtMul))
        name = editing.child_name(tree, label.type, model.LeftExtMul)
        wrapping = editing.wrapped(tree, label.children, name, first)
        return remedy("move the weight into the <label>", *removals, wrapping, safe=True)
    reading = tree.once(_read_attributes, scope, tuple(given.items()), arrow.type)
    if reading is None:
        return None
    lines = editing.lines_of(tree, arrow, model.Label(expression=reading.expression))
    added = editing.appended(tree, arrow, lines)
    return remedy("write it as a <label>", *removals, added, safe=reading.certain)


def label_text(site: Site) -> Remedy | None:
    """``<label>a+b</label>``, and text in any other place where an expression belongs."""
    tree, element, _ = site
    is_arrow = takes_a_label(element)
    takes_an_expression = any(child.type is model.Sum for child in children_of(element.type))
    if element.children or not (is_arrow or takes_an_expression) or not (text := element.text):
        return None
    scope = tree.scope_of(element)
    if scope is None or any(each.name in LABEL_ATTRIBUTES for each in element.attributes):
        return None
    slots = element.tag.slots
    if not is_arrow and (len(slots) > 1 or slots[0].most != 1 or element.attributes):
        return None
    arrow = next((x.type for x in (element, *element.ancestors()) if takes_a_label(x)), None)
    reading = tree.once(_read_label, scope, text, arrow)
    if reading is None:
        return None
    obj = model.Label(expression=reading.expression) if is_arrow else reading.expression
    added = editing.appended(tree, element, editing.lines_of(tree, element, obj))
    return remedy("write the text as elements", added, safe=reading.certain)


def word_text(site: Site) -> Remedy | None:
    """``<monElmt>ab</monElmt>`` and ``<monElmt value="ab"/>``."""
    tree, word, _ = site
    if word.type is not model.MonElmt or word.children:
        return None
    given = [each.value for each in word.attributes if each.name == "value"]
    texts = [*given, word.text] if word.text else given
    monoid = tree.monoid_of(word)
    scope = tree.scope_of(word)
    if len(texts) != 1 or len(word.attributes) > len(given) or not monoid or not scope:
        return None
    # Each monoid on the way down from the scope is a factor of the one before.
    nested = [each for each in (monoid, *monoid.ancestors()) if each.type is model.Monoid][:-1]
    path = tuple(x.parent.all(model.Monoid).index(x) for x in reversed(nested) if x.parent)
    expression = _parsed(tree, scope, path, texts[0])
    if not isinstance(expression, model.MonElmt | model.One) or word.parent is None:
        return None
    lines = editing.lines_of(tree, word.parent, expression)
    return remedy("write the text as elements", editing.replaced(tree, word, lines), safe=True)


def value_text(site: Site) -> Remedy | None:
    """``<weight>2</weight>`` and ``<monGen>a</monGen>``. The text of a state may be its name."""
    tree, element, _ = site
    is_state = element.type is model.State
    field = "name" if is_state and element.attribute("id") else "id" if is_state else "value"
    if not any(each.field == field for each in element.tag.attributes):
        return None
    if element.children or element.attribute(field) or not element.text:
        return None
    if element.type is model.Weight:
        scope = tree.scope_of(element)
        if scope is None or scope.attribute("set") is None:  # a series is written as elements
            return None
    name = editing.attribute_name(tree, element, field)
    added = editing.with_attribute(element, name, element.text)
    message = f"move the text into the attribute `{name}`"
    return remedy(message, added, editing.emptied(tree, element), safe=not is_state)


def series_weight(site: Site) -> Remedy | None:
    """``<weight value="x"/>`` where weights are series."""
    tree, weight, _ = site
    value, scope = weight.attribute("value"), tree.scope_of(weight)
    if value is None or scope is None or weight.children or weight.text:
        return None
    if (reading := tree.once(_read_label, scope, value.value, None)) is None:
        return None
    added = editing.appended(tree, weight, editing.lines_of(tree, weight, reading.expression))
    return remedy(
        "write the value as elements", editing.without(value), added, safe=reading.certain
    )


def _syntax(tree: Survey, scope: Element, path: tuple[int, ...]) -> Syntax | None:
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


def _parsed(
    tree: Survey, scope: Element, path: tuple[int, ...], text: str
) -> model.Expression | None:
    syntax = tree.once(_syntax, scope, path)
    if syntax is None:
        return None
    try:
        return fitted(parse(text, syntax), _AROUND)
    except Error:
        return model.One() if text.strip(BLANKS) in EMPTY_WORD_SIGNS else None


def _read_label(tree: Survey, scope: Element, text: str, arrow: object) -> _Reading | None:
    """The text as Vaucanson's later notation has it, or else as version 0.4 does."""
    value_type = tree.type_of(scope)
    if value_type is None:
        return None
    ours = _parsed(tree, scope, (), text)
    is_word = text.isalpha() and isinstance(ours, model.MonElmt)
    theirs = None if is_word else _read_as_0_4(tree, scope, {"label": text}, arrow)
    if expression := ours or theirs:
        # Vaucanson takes ab* for (ab)*.
        agreed = theirs in (None, expression) and not re.search(r"\w\w\*", text)
        return _Reading(expression, agreed)
    if "," in text:
        terms = [_parsed(tree, scope, (), part) for part in text.split(",") if part.strip()]
        if terms and None not in terms:
            return _Reading(fitted(chained(model.Sum, list(filter(None, terms))), _AROUND), False)
    if len(text) == 1 and text.isalnum() and value_type.monoid.gen_kind is model.GenKind.SIMPLE:
        # A letter that the alphabet lacks is a second fault, which is then reported as such.
        return _Reading(model.MonElmt(items=(model.MonGen(value=text),)), text.isalpha())
    return None


def _weight(tree: Survey, scope: Element, text: str) -> model.Weight | None:
    value_type, semiring = tree.type_of(scope), scope.first(model.Semiring)
    if value_type is None or semiring is None:
        return None
    if value_type.semiring.type is model.SemiringType.NUMERICAL:
        return model.Weight(value=text.strip(BLANKS))
    reading = _read_label(tree, semiring, text, None)
    return model.Weight(expression=reading.expression) if reading and reading.certain else None


def _read_attributes(
    tree: Survey, scope: Element, attributes: tuple[tuple[str, str], ...], arrow: object
) -> _Reading | None:
    given = dict(attributes)
    weight = _weight(tree, scope, given["weight"]) if "weight" in given else None
    if (value_type := tree.type_of(scope)) is None:
        return None
    tapes = len(value_type.monoid.factors) or 1
    reading = None
    match sorted(given.keys() - {"weight"}):
        case []:  # on a transition, the letter may have been forgotten
            reading = _Reading(model.One(), arrow is not model.Transition)
        case ["label"]:
            reading = _read_label(tree, scope, given["label"], arrow)
        case ["in"] if tapes == 1:
            reading = _read_label(tree, scope, given["in"], arrow)
        case ["in"] | ["out"] | ["in", "out"] if tapes == 2:
            texts = given.get("in", ""), given.get("out", "")
            words = [_parsed(tree, scope, (n,), text) for n, text in enumerate(texts)]
            pair = tuple(each for each in words if isinstance(each, model.MonElmt | model.One))
            # A bare 1 on an end is the empty word in version 0.4, even where it is a letter.
            if len(pair) == 2 and (arrow is model.Transition or "1" not in texts):
                reading = _Reading(model.MonElmt(items=pair), True)
    if reading is None or ("weight" in given and weight is None):
        whole = _read_as_0_4(tree, scope, given, arrow)
        return (
            _Reading(whole, not re.search(r"\w\w\*", " ".join(given.values()))) if whole else None
        )
    if weight is None:
        return reading
    return _Reading(model.LeftExtMul(weight=weight, operand=reading.expression), reading.certain)


def _empty_0_4(tree: Survey, scope: Element) -> str | None:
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
    tree: Survey, scope: Element, given: Mapping[str, str], arrow: object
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
