"""Fixers for labels and weights that are written as text, or as the attributes of version 0.4."""

from collections.abc import Sequence

from fsmxml import model
from fsmxml._core.base.suggestions import suggest
from fsmxml._core.binding.hints import LABEL_ATTRIBUTES
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.ambiguity import may_have_letters_around_text
from fsmxml._toolkit.repair.fixers.label_text import (
    read_label,
    read_label_attributes,
    read_weight,
    read_word,
)
from fsmxml._toolkit.repair.fixers.tree import (
    FaultSite,
    Tree,
    can_hold,
    has_unknown_child,
    is_arrow,
    is_plain,
)
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.splices import PendingFix, Splice, make_fix


def has_label_attribute(element: Element) -> bool:
    """Whether it has one of the attributes by which version 0.4 labels an arrow."""
    return any(attribute.name in LABEL_ATTRIBUTES for attribute in element.attributes)


def convert_attributes_on_arrow(site: FaultSite) -> PendingFix | None:
    """Makes a ``label`` element of the attributes in ``<transition in="a" weight="2"/>``."""
    tree, arrow, faulty_attribute = site
    attributes = [each for each in arrow.attributes if each.name in LABEL_ATTRIBUTES]
    if not attributes or not is_arrow(arrow):
        return None
    if faulty_attribute and faulty_attribute not in attributes:
        return None
    type_element = tree.type_element_of(arrow)
    if type_element is None or arrow.text or has_unknown_child(arrow):
        return None
    for other in arrow.attributes:
        is_unknown = other.declaration is None and other not in attributes
        if is_unknown and suggest(other.name, LABEL_ATTRIBUTES):
            return None  # This may be another part of the label, with a misspelt name.
    texts = {attribute.name: attribute.value for attribute in attributes}
    removals = [editing.remove_attribute(attribute) for attribute in attributes]
    if label := arrow.find(model.Label):
        if list(texts) != ["weight"]:
            return None
        return _multiply_label_by_weight(tree, label, texts["weight"], removals)
    reading = tree.cached(read_label_attributes, type_element, tuple(texts.items()), arrow.type)
    if reading is None:
        return None
    addition = editing.append_object(tree, arrow, model.Label(expression=reading.expression))
    return make_fix("write it as a <label>", *removals, addition, safe=reading.certain)


def _multiply_label_by_weight(
    tree: Tree, label: Element, weight_text: str, removals: Sequence[Splice]
) -> PendingFix | None:
    """Puts a weight on the left of all that a label holds, and removes it from where it was."""
    type_element = tree.type_element_of(label)
    if type_element is None:
        return None
    weight = read_weight(tree, type_element, weight_text)
    if weight is None or len(label.children) != 1 or label.text:
        return None
    weight_lines = editing.serialize(tree, label, weight, wrapper_type=model.LeftExtMul)
    weight_markup = "".join(line.text for line in weight_lines)
    name = tree.child_name(label.type, model.LeftExtMul)
    wrapping = editing.wrap_elements(tree, label.children, name, first_child=weight_markup)
    safe = not _may_repeat_weight(label)
    return make_fix("move the weight into the <label>", *removals, wrapping, safe=safe)


def _may_repeat_weight(label: Element) -> bool:
    """Whether a weight that stands outside a label's expression may be given a second time.

    The two would be multiplied, although their author may have said the same thing twice.
    """
    arrow = label.parent
    assert arrow is not None
    if any(child.type in (model.LeftExtMul, model.RightExtMul) for child in label.children):
        return True
    # Any name that is not the schema's may become a weight. The weight itself has one of them.
    unknown_names = [child.name for child in arrow.children + label.children if child.type is None]
    for attribute in arrow.attributes + label.attributes:
        if attribute.declaration is None and attribute.name != "value":
            unknown_names.append(attribute.name)
    return len(unknown_names) > 1


def move_weight_into_label(site: FaultSite) -> PendingFix | None:
    """Mends a ``<weight value="3"/>`` or ``<weight>3</weight>`` that is directly in an arrow."""
    tree, weight, _ = site
    arrow = weight.parent
    if arrow is None or weight.name != "weight" or weight.children or not is_arrow(arrow):
        return None
    if any(attribute.name != "value" for attribute in weight.attributes):
        return None
    label = arrow.find(model.Label)
    if label is None:
        has_unknown_sibling = any(
            each.type is None and each is not weight for each in arrow.children
        )
        if has_unknown_sibling or not is_plain(arrow):
            return None
        name = tree.child_name(arrow.type, model.Label)
        wrapping = editing.wrap_elements(tree, [weight], name)
        return make_fix(f"put it inside <{name}>", wrapping, safe=True)
    text = _value_or_text(weight)
    names = [child.name for child in arrow.children]
    names += [attribute.name for attribute in arrow.attributes + label.attributes]
    if text is None or names.count("weight") != 1:
        return None
    return _multiply_label_by_weight(tree, label, text, [editing.remove_element(tree, weight)])


def _value_or_text(element: Element) -> str | None:
    """An element's ``value`` attribute or its text, if it has one of them and nothing else."""
    attributes = element.attributes
    if not attributes:
        return element.text or None
    if len(attributes) == 1 and attributes[0].name == "value" and not element.text:
        return attributes[0].value
    return None


def convert_attributes_on_label(site: FaultSite) -> PendingFix | None:
    """Writes ``<label weight="3">a</label>`` and ``<label value="a"/>`` as elements."""
    tree, label, _ = site
    texts = {attribute.name: attribute.value for attribute in label.attributes}
    if label.type is not model.Label or not texts or not texts.keys() <= {"value", "weight"}:
        return None
    removals = [editing.remove_attribute(attribute) for attribute in label.attributes]
    has_value = "value" in texts
    if label.children:
        if has_value:
            return None
        return _multiply_label_by_weight(tree, label, texts["weight"], removals)
    type_element = tree.type_element_of(label)
    arrow = label.parent
    # The label has to be given exactly once: as the value, or as the text.
    if type_element is None or arrow is None or has_value == bool(label.text):
        return None
    texts["label"] = texts.pop("value", label.text)
    reading = tree.cached(read_label_attributes, type_element, tuple(texts.items()), arrow.type)
    if reading is None:
        return None
    addition = editing.append_object(tree, label, reading.expression)
    safe = reading.certain and not may_have_letters_around_text(tree, label)
    if "weight" in texts and _may_repeat_weight(label):
        safe = False
    return make_fix("write the label as elements", *removals, addition, safe=safe)


def convert_label_text(site: FaultSite) -> PendingFix | None:
    """Writes ``<label>a+b</label>`` as elements, or text wherever else an expression belongs."""
    tree, element, _ = site
    if element.children or not element.text or has_label_attribute(element):
        return None
    if not is_arrow(element) and not _takes_only_an_expression(element):
        return None
    type_element = tree.type_element_of(element)
    if type_element is None:
        return None
    for declaration in element.tag.attributes:
        if declaration.required and element.attribute(declaration.field) is None:
            return None  # The text may be meant as the value of that attribute.
    arrow_type = next((each.type for each in element.self_and_ancestors() if is_arrow(each)), None)
    reading = tree.cached(read_label, type_element, element.text, arrow_type)
    if reading is None:
        return None
    child = model.Label(expression=reading.expression) if is_arrow(element) else reading.expression
    addition = editing.append_object(tree, element, child)
    safe = reading.certain and not may_have_letters_around_text(tree, element)
    return make_fix("write the text as elements", addition, safe=safe)


def _takes_only_an_expression(element: Element) -> bool:
    """Whether the element has no attributes, and the schema gives it one expression as content."""
    if not can_hold(element, model.Sum) or element.attributes:
        return False
    slots = element.tag.slots
    return len(slots) == 1 and slots[0].max_occurs == 1


def convert_word_text(site: FaultSite) -> PendingFix | None:
    """Writes ``<monElmt>ab</monElmt>`` and ``<monElmt value="ab"/>`` as elements."""
    tree, word, _ = site
    if word.type is not model.MonElmt or word.children or word.parent is None:
        return None
    text = _value_or_text(word)
    monoid = tree.monoid_of(word)
    type_element = tree.type_element_of(word)
    if text is None or monoid is None or type_element is None:
        return None
    reading = tree.cached(read_word, type_element, text, _factor_path(monoid))
    if reading is None:
        return None
    lines = editing.serialize(tree, word.parent, reading.expression)
    change = editing.replace_element(tree, word, lines)
    safe = reading.certain and not may_have_letters_around_text(tree, word)
    return make_fix("write the text as elements", change, safe=safe)


def _factor_path(monoid: Element) -> tuple[int, ...]:
    """The indexes of the factors that lead from the outermost product down to a monoid."""
    path = []
    while monoid.parent and monoid.parent.type is model.Monoid:
        path.append(monoid.parent.find_all(model.Monoid).index(monoid))
        monoid = monoid.parent
    return tuple(reversed(path))


def move_text_into_value(site: FaultSite) -> PendingFix | None:
    """Mends ``<weight>2</weight>`` and ``<monGen>a</monGen>``."""
    tree, element, _ = site
    if not any(declaration.field == "value" for declaration in element.tag.attributes):
        return None
    if element.children or element.attribute("value") or not element.text:
        return None
    if element.type is model.Weight:
        semiring = tree.type_element_of(element)
        if semiring is None or semiring.attribute("set") is None:
            return None  # The weight is a series, which is written as elements.
    is_in_word = any(each.type is model.MonElmt for each in element.self_and_ancestors())
    may_lose_letters = is_in_word and may_have_letters_around_text(tree, element)
    return move_text_into_attribute(tree, element, "value", safe=not may_lose_letters)


def move_text_into_attribute(tree: Tree, element: Element, field: str, safe: bool) -> PendingFix:
    name = editing.attribute_name(tree, element, field)
    addition = editing.add_attribute(element, name, element.text)
    removal = editing.remove_text(tree, element)
    return make_fix(f"move the text into the attribute `{name}`", addition, removal, safe=safe)


def convert_series_weight(site: FaultSite) -> PendingFix | None:
    """Writes ``<weight value="x"/>`` as elements, where weights are series."""
    tree, weight, _ = site
    attribute = weight.attribute("value")
    type_element = tree.type_element_of(weight)
    if attribute is None or type_element is None or weight.children or weight.text:
        return None
    reading = tree.cached(read_label, type_element, attribute.value, None)
    if reading is None:
        return None
    removal = editing.remove_attribute(attribute)
    addition = editing.append_object(tree, weight, reading.expression)
    return make_fix("write the value as elements", removal, addition, safe=reading.certain)
