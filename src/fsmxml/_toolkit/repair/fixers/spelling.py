"""Fixers for names of elements and attributes that are nearly right."""

from fsmxml import model
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import shorten
from fsmxml._core.base.suggestions import Suggestion, suggest
from fsmxml._core.binding.hints import EMPTY_WORD_NAMES, END_NAMES, LABEL_ATTRIBUTES, OTHER_NAMES
from fsmxml._core.binding.tables import Attribute, spellings
from fsmxml._core.rules.portability import intended_attribute
from fsmxml._generated.tags import DIRECTION, TAGS, VOCABULARY
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.tree import FaultSite, Tree, is_arrow
from fsmxml._toolkit.repair.fixers.values import enumeration_tokens, make_value_fix
from fsmxml._toolkit.repair.syntax.elements import Element, WrittenAttribute
from fsmxml._toolkit.repair.syntax.names import CHILD_SLOTS_BY_NAME, allowed_children
from fsmxml._toolkit.repair.syntax.splices import PendingFix, make_fix

# These are the names that other formats give to some of our elements.
_TYPES_BY_SYNONYM = dict.fromkeys(EMPTY_WORD_NAMES, model.One) | END_NAMES


def _make_element_name_fix(element: Element, name: str, safe: bool) -> PendingFix:
    return make_fix(f"write <{name}>", *editing.rename_element(element, name), safe=safe)


def _make_attribute_name_fix(attribute: WrittenAttribute, name: str, safe: bool) -> PendingFix:
    return make_fix(f"write `{name}`", editing.rename_attribute(attribute, name), safe=safe)


def correct_element_name(site: FaultSite) -> PendingFix | None:
    tree, element, _ = site
    if element.parent is None or element.type is not None:
        return None
    synonym_type = _TYPES_BY_SYNONYM.get(element.name.lower())
    suggestion = None
    dialect_names: dict[str, str] = {}  # from each spelling to the one that this file should have
    for child in allowed_children(element.parent.type):
        dialect_names.update(dict.fromkeys(child.names, spellings(child, tree.in_2008)[0]))
        if suggestion is None and child.type is synonym_type:
            suggestion = Suggestion(child.name, certain=True)
    if suggestion is None:
        suggestion = suggest(element.name, dialect_names.values())
    if suggestion is None:
        return None
    # One of the schema's own names is more likely out of place, unless its content says otherwise.
    if element.name in CHILD_SLOTS_BY_NAME and not has_content_of(element, suggestion.name):
        return None
    return _make_element_name_fix(element, dialect_names[suggestion.name], suggestion.certain)


def has_content_of(element: Element, name: str) -> bool:
    """Whether an element has children, and all of them belong in an element of this name."""
    children = element.children
    return bool(children) and all(child.name in CHILD_SLOTS_BY_NAME[name] for child in children)


def correct_root_name(site: FaultSite) -> PendingFix | None:
    root = site.element
    if root.parent is not None or root.type is not None:
        return None
    suggestion = suggest(root.name, [VOCABULARY.root.name])
    if suggestion is None or not suggestion.certain:
        return None
    return _make_element_name_fix(root, suggestion.name, safe=True)


def correct_attribute_name(site: FaultSite) -> PendingFix | None:
    tree, element, attribute = site
    if attribute is None:
        return None
    suggestion = _suggest_attribute_name(tree, element, attribute)
    if suggestion is None:
        return None
    for other in _unknown_attributes(element):
        if other != attribute:
            other_suggestion = _suggest_attribute_name(tree, element, other)
            if other_suggestion and other_suggestion.name == suggestion.name:
                return None  # Only one of the two can be meant.
    return _make_attribute_name_fix(attribute, suggestion.name, suggestion.certain)


def _unknown_attributes(element: Element) -> list[WrittenAttribute]:
    """Those that the schema does not declare, and that have nothing to do with namespaces."""
    return [
        attribute
        for attribute in element.attributes
        if attribute.declaration is None
        and not attribute.name.startswith("xmlns")
        and ":" not in attribute.name
    ]


def _suggest_attribute_name(
    tree: Tree, element: Element, attribute: WrittenAttribute
) -> Suggestion | None:
    name = attribute.name
    absent = [each for each in element.tag.attributes if element.attribute(each.field) is None]
    dialect_names: dict[str, str] = {}  # from each spelling to the one that this file should have
    for declaration in absent:
        dialect_name = spellings(declaration, tree.in_2008)[0]
        if declaration.field == OTHER_NAMES.get(name.lower()):
            return Suggestion(dialect_name, certain=True)
        dialect_names.update(dict.fromkeys(declaration.names, dialect_name))
    if name.lower() in dialect_names:
        return Suggestion(dialect_names[name.lower()], certain=True)
    candidates = list(dialect_names.values())
    present_names = {each.name for each in element.attributes}
    if element.parent is None and "xmlns" not in present_names:
        candidates.append("xmlns")
    if is_arrow(element):
        if name in LABEL_ATTRIBUTES:
            return None
        candidates += [each for each in LABEL_ATTRIBUTES if each not in present_names]
    if suggestion := suggest(name, candidates):
        return suggestion
    return _suggest_by_elimination(tree, element, attribute, absent)


def _suggest_by_elimination(
    tree: Tree, element: Element, attribute: WrittenAttribute, absent: list[Attribute]
) -> Suggestion | None:
    """Takes the only unknown attribute for the only required one that is absent."""
    required = [declaration for declaration in absent if declaration.required]
    if len(required) != 1 or _unknown_attributes(element) != [attribute]:
        return None
    if not _accepts(required[0], attribute.value):
        return None
    # What an arrow requires is the id of a state, and what another element requires is not one.
    if is_arrow(element) != (attribute.value in tree.state_names_by_id(element)):
        return None
    certain = is_arrow(element) and element.type is not model.Transition
    return Suggestion(spellings(required[0], tree.in_2008)[0], certain)


def _accepts(declaration: Attribute, text: str) -> bool:
    try:
        declaration.simple_type.parse(text)
    except InvalidValue:
        return False
    return True


def correct_geometry_name(site: FaultSite) -> PendingFix | None:
    tree, element, attribute = site
    if attribute is None:
        return None
    cls = element.tag.cls
    meant = intended_attribute(cls, attribute.name)
    if meant is None or not _accepts(meant, attribute.value):
        return None
    alike = [
        each for each in _unknown_attributes(element) if intended_attribute(cls, each.name) == meant
    ]
    if len(alike) > 1:
        return None
    name = spellings(meant, tree.in_2008)[0]
    # A name that differs by more than its case may be an editor's own. A direction or a token may
    # be forbidden by a rule beside the other attributes, so the file could become invalid.
    differs_only_in_case = name.casefold() == attribute.name.casefold()
    may_break_rule = meant.simple_type is DIRECTION or bool(
        enumeration_tokens(meant, in_2008=False)
    )
    return _make_attribute_name_fix(attribute, name, differs_only_in_case and not may_break_rule)


def use_spelling_of_dialect(site: FaultSite) -> PendingFix | None:
    """Mends a name or a token that is spelled as in another dialect than the file's."""
    tree, element, attribute = site
    if tree.in_2008 and tree.root.name == VOCABULARY.root.name:
        return None  # This root suits both dialects, so the fault may be its missing namespace.
    if attribute is None:
        if element.parent is None or element.type not in TAGS:
            return None
        name = tree.child_name(element.parent.type, element.type)
        return _make_element_name_fix(element, name, safe=True)
    if attribute.declaration is None:
        return None
    right_names = spellings(attribute.declaration, tree.in_2008)
    if attribute.name not in right_names:
        return _make_attribute_name_fix(attribute, right_names[0], safe=True)
    if token := attribute.declaration.simple_type.corrected_spelling(attribute.value, tree.in_2008):
        return make_value_fix(attribute, token, safe=True)
    return None


def remove_repeated_attribute(site: FaultSite) -> PendingFix | None:
    """Mends an attribute that is given under two spellings, if both have the same value."""
    _, element, attribute = site
    if attribute is None or attribute.declaration is None:
        return None
    for other in element.attributes:
        if other.declaration == attribute.declaration and other.value != attribute.value:
            return None
    message = f"remove `{shorten(attribute.name)}`, which says the same"
    return make_fix(message, editing.remove_attribute(attribute), safe=True)
