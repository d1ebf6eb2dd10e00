"""Fixers for labels and weights that are written as text, or as the attributes of version 0.4."""

from fsmxml import model
from fsmxml._core.base.suggestions import suggest
from fsmxml._core.binding.hints import LABEL_ATTRIBUTES
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.label_text import (
    parsed_text,
    read_attributes,
    read_label,
    read_weight,
)
from fsmxml._toolkit.repair.fixers.tree import Site, Tree, is_plain
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.names import children_of
from fsmxml._toolkit.repair.syntax.splices import Remedy, Splice, remedy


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
    if scope is None or any(suggest(each.name, LABEL_ATTRIBUTES) for each in others):
        return None
    if arrow.text or any(child.type is None for child in arrow.children):
        return None
    given = {each.name: each.value for each in attributes}
    removals = [editing.without(each) for each in attributes]
    if label := arrow.first(model.Label):
        is_weight = list(given) == ["weight"]
        return _weighting(tree, label, given["weight"], *removals) if is_weight else None
    reading = tree.once(read_attributes, scope, tuple(given.items()), arrow.type)
    if reading is None:
        return None
    lines = editing.lines_of(tree, arrow, model.Label(expression=reading.expression))
    added = editing.appended(tree, arrow, lines)
    return remedy("write it as a <label>", *removals, added, safe=reading.certain)


def _weighting(tree: Tree, label: Element, text: str, *removals: Splice) -> Remedy | None:
    """Puts a weight on the left of all that a label holds."""
    scope = tree.scope_of(label)
    weight = scope and read_weight(tree, scope, text)
    if weight is None or len(label.children) != 1 or label.text:
        return None
    first = "".join(x.text for x in editing.lines_of(tree, label, weight, model.LeftExtMul))
    name = tree.child_name(label.type, model.LeftExtMul)
    wrapping = editing.wrapped(tree, label.children, name, first)
    return remedy("move the weight into the <label>", *removals, wrapping, safe=True)


def weight_beside_label(site: Site) -> Remedy | None:
    """``<weight value="3"/>`` or ``<weight>3</weight>`` directly in an arrow."""
    tree, weight, _ = site
    arrow = weight.parent
    if arrow is None or weight.name != "weight" or weight.children or not takes_a_label(arrow):
        return None
    texts = [each.value for each in weight.attributes if each.name == "value"]
    if len(texts) < len(weight.attributes):
        return None
    if (label := arrow.first(model.Label)) is None:
        is_alone = all(x.type or x is weight for x in arrow.children) and is_plain(arrow)
        name = tree.child_name(arrow.type, model.Label)
        wrapping = editing.wrapped(tree, [weight], name)
        return remedy(f"put it inside <{name}>", wrapping, safe=True) if is_alone else None
    texts += [weight.text] * bool(weight.text)
    names = [each.name for each in arrow.children]
    names += [each.name for each in (*arrow.attributes, *label.attributes)]
    if len(texts) != 1 or names.count("weight") != 1:
        return None
    return _weighting(tree, label, texts[0], editing.removed(tree, weight))


def attributes_of_label(site: Site) -> Remedy | None:
    """``<label weight="3">a</label>`` and ``<label value="a"/>``."""
    tree, label, _ = site
    given = {each.name: each.value for each in label.attributes}
    if label.type is not model.Label or not given or not given.keys() <= {"value", "weight"}:
        return None
    removals = [editing.without(each) for each in label.attributes]
    if label.children:
        return None if "value" in given else _weighting(tree, label, given["weight"], *removals)
    scope = tree.scope_of(label)
    if scope is None or label.parent is None or ("value" in given) == bool(label.text):
        return None
    given["label"] = given.pop("value", label.text)
    reading = tree.once(read_attributes, scope, tuple(given.items()), label.parent.type)
    if reading is None:
        return None
    added = editing.appended(tree, label, editing.lines_of(tree, label, reading.expression))
    return remedy("write the label as elements", *removals, added, safe=reading.certain)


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
    if any(each.required and not element.attribute(each.field) for each in element.tag.attributes):
        return None  # the text may be what that attribute should have
    slots = element.tag.slots
    if not is_arrow and (len(slots) > 1 or slots[0].max_occurs != 1 or element.attributes):
        return None
    arrow = next((x.type for x in (element, *element.ancestors()) if takes_a_label(x)), None)
    reading = tree.once(read_label, scope, text, arrow)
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
    expression = parsed_text(tree, scope, path, texts[0])
    if not isinstance(expression, model.MonElmt | model.One) or word.parent is None:
        return None
    lines = editing.lines_of(tree, word.parent, expression)
    return remedy("write the text as elements", editing.replaced(tree, word, lines), safe=True)


def value_text(site: Site) -> Remedy | None:
    """``<weight>2</weight>`` and ``<monGen>a</monGen>``."""
    tree, element, _ = site
    if not any(each.field == "value" for each in element.tag.attributes):
        return None
    if element.children or element.attribute("value") or not element.text:
        return None
    if element.type is model.Weight:
        scope = tree.scope_of(element)
        if scope is None or scope.attribute("set") is None:  # a series is written as elements
            return None
    return text_as_attribute(tree, element, "value", safe=True)


def text_as_attribute(tree: Tree, element: Element, field: str, safe: bool) -> Remedy:
    name = editing.attribute_name(tree, element, field)
    added = editing.with_attribute(element, name, element.text)
    message = f"move the text into the attribute `{name}`"
    return remedy(message, added, editing.emptied(tree, element), safe=safe)


def series_weight(site: Site) -> Remedy | None:
    """``<weight value="x"/>`` where weights are series."""
    tree, weight, _ = site
    value, scope = weight.attribute("value"), tree.scope_of(weight)
    if value is None or scope is None or weight.children or weight.text:
        return None
    if (reading := tree.once(read_label, scope, value.value, None)) is None:
        return None
    added = editing.appended(tree, weight, editing.lines_of(tree, weight, reading.expression))
    return remedy(
        "write the value as elements", editing.without(value), added, safe=reading.certain
    )
