"""Fixers for the declaration of a monoid: its dimension, its sorts and its generators."""

from enum import StrEnum
from itertools import islice

from fsmxml import model
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.tree import (
    FaultSite,
    Tree,
    has_unknown_child,
    is_plain,
    parse_value,
)
from fsmxml._toolkit.repair.syntax.elements import Element, WrittenAttribute
from fsmxml._toolkit.repair.syntax.splices import PendingFix, insertion, make_fix

_WORD_SAMPLE_SIZE = 100  # words that are looked at to see how many tapes the labels have
_SORTS_PLAINEST_FIRST = (model.Sort.LETTERS, model.Sort.INTEGERS, model.Sort.SYMBOLS)


def correct_dimension(site: FaultSite) -> PendingFix | None:
    """Mends a ``prodDim`` or ``genDim`` that is wrong or absent."""
    tree, monoid, _ = site
    if monoid.type is not model.Monoid or has_unknown_child(monoid):
        return None
    if parse_value(monoid.attribute("type")) is model.MonoidType.PRODUCT:
        field = "prod_dim"
        dimension = len(monoid.find_all(model.Monoid))
        tuples = list(islice(tree.words_of(monoid), _WORD_SAMPLE_SIZE))
    elif sorts := monoid.find(model.GenSort):
        field = "gen_dim"
        dimension = len(sorts.children)
        tuples = monoid.find_all(model.MonGen)
    else:
        return None
    attribute = monoid.attribute(field)
    if dimension < 2 or parse_value(attribute) == dimension:
        return None
    name = editing.attribute_name(tree, monoid, field)
    if attribute:
        change = editing.replace_value(attribute, str(dimension))
    else:
        change = editing.add_attribute(monoid, name, str(dimension))
    # If the labels or the generators have another size, a factor or a sort may be what is missing.
    sizes = {len(element.children) for element in tuples}
    safe = sizes == {dimension} or (attribute is None and not tuples)
    return make_fix(f'write {name}="{dimension}"', change, safe=safe)


def add_implied_attributes(site: FaultSite) -> PendingFix | None:
    """Adds the ``genDescrip`` and ``genKind`` that the generators of a free monoid imply."""
    tree, monoid, _ = site
    generators = monoid.find_all(model.MonGen)
    if monoid.type is not model.Monoid or not generators or not is_plain(monoid):
        return None
    implied: dict[str, StrEnum] = {"gen_descrip": model.GenDescrip.ENUM}
    have_values = [generator.attribute("value") is not None for generator in generators]
    if all(have_values):
        implied["gen_kind"] = model.GenKind.SIMPLE
    elif not any(have_values):
        implied["gen_kind"] = model.GenKind.TUPLE
    markup = ""
    for field, token in implied.items():
        if monoid.attribute(field) is None:
            name = editing.attribute_name(tree, monoid, field)
            value = editing.attribute_declaration(monoid, field).simple_type.format(
                token, tree.in_2008
            )
            markup += editing.add_attribute(monoid, name, value).text
    if not markup:
        return None
    return make_fix(f"add{markup}", insertion(monoid.attributes_end, markup), safe=True)


def parse_letter(sort: object, text: str) -> str | int | None:
    """Returns None if the text is no letter of this sort, or if the sort itself is invalid."""
    if not isinstance(sort, model.Sort):
        return None
    try:
        return SORTS[sort].parse(text)
    except InvalidValue:
        return None


def correct_sort(site: FaultSite) -> PendingFix | None:
    """Changes a declared sort to the one that all the generators have."""
    tree, element, attribute = site
    parent = element.parent
    if attribute is None or not attribute.value or parent is None:
        return None
    monoid = next((each for each in parent.self_and_ancestors() if each.type is model.Monoid), None)
    if monoid is None:
        return None
    component = parent.children.index(element) if element.type is model.MonCompGen else None
    sort_attribute = _find_sort_attribute(monoid, component)
    if sort_attribute is None or sort_attribute.declaration is None:
        return None
    sort = tree.cached(_infer_sort, monoid, component)
    if sort is None or sort is parse_value(sort_attribute):
        return None
    token = sort_attribute.declaration.simple_type.format(sort, tree.in_2008)
    message = f"change the sort to {token}, which all the letters have"
    return make_fix(message, editing.replace_value(sort_attribute, token), safe=False)


def _find_sort_attribute(monoid: Element, component: int | None) -> WrittenAttribute | None:
    """What declares the sort of simple generators, or of one component of tuples."""
    if component is None:
        return monoid.attribute("gen_sort")
    sorts = monoid.find(model.GenSort)
    if sorts is None or component >= len(sorts.children):
        return None
    return sorts.children[component].attribute("value")


def _infer_sort(tree: Tree, monoid: Element, component: int | None) -> model.Sort | None:
    """The plainest sort in which the generators, or these components, are distinct letters."""
    elements = monoid.find_all(model.MonGen)
    if component is not None:
        elements = [each.children[component] for each in elements if component < len(each.children)]
    texts = set()
    for element in elements:
        if text := element.value_of("value"):
            texts.add(text)
    for sort in _SORTS_PLAINEST_FIRST:
        letters = {parse_letter(sort, text) for text in texts}
        if None not in letters and len(letters) == len(texts):
            return sort
    return None


def mend_empty_generator(site: FaultSite) -> PendingFix | None:
    """Removes a ``<monGen value=""/>`` from an alphabet, or makes a space of the only one."""
    tree, generator, attribute = site
    monoid = generator.parent
    if attribute is None or attribute.value or monoid is None or monoid.type is not model.Monoid:
        return None
    uses = _find_empty_letters(tree, monoid)
    if len(monoid.find_all(model.MonGen)) > 1:
        if not is_plain(generator):
            return None
        message = "remove the letter"
        if uses:
            message += ", and take it for the empty word in labels"
        return make_fix(message, editing.remove_element(tree, generator), safe=False)
    # An alphabet needs a letter, and this one may be a space that an editor has trimmed away.
    sort = parse_value(monoid.attribute("gen_sort"))
    if parse_letter(sort, " ") is None:
        return None
    changes = [editing.replace_value(value, " ") for value in (attribute, *uses)]
    return make_fix("make the letter a space, here and in the labels", *changes, safe=False)


def _find_empty_letters(tree: Tree, monoid: Element) -> list[WrittenAttribute]:
    """Each ``value=""`` on a letter in the words of a monoid."""
    attributes = []
    for word in tree.words_of(monoid):
        for letter in word.find_all(model.MonGen):
            attribute = letter.attribute("value")
            if attribute and not attribute.value:
                attributes.append(attribute)
    return attributes


def is_plain_generator(generator: Element) -> bool:
    return is_plain(generator) and all(is_plain(component) for component in generator.children)


def remove_repeated_generator(site: FaultSite) -> PendingFix | None:
    tree, generator, _ = site
    if generator.type is not model.MonGen or not is_plain_generator(generator):
        return None
    return make_fix("remove the repetition", editing.remove_element(tree, generator), safe=True)
