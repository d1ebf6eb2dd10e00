"""Fixers for names and values that are nearly right."""

import re
from contextlib import suppress
from enum import StrEnum

from fsmxml import model
from fsmxml._core.algebra.semirings import (
    NumericalSemiring,
    infinity_meant,
    numerical,
    parse_weight,
)
from fsmxml._core.base.lexical import BLANKS, REAL, InvalidValue, plain_digits
from fsmxml._core.base.quoting import brief, quote
from fsmxml._core.base.suggestions import Suggestion, suggest
from fsmxml._core.binding.hints import EMPTY_WORD_NAMES, END_NAMES, LABEL_ATTRIBUTES, OTHER_NAMES
from fsmxml._core.binding.tables import Attribute, spellings
from fsmxml._core.rules.portability import better_spelling, meant_attribute
from fsmxml._generated.tags import DIRECTION, TAGS, VOCABULARY
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.labels import takes_a_label
from fsmxml._toolkit.repair.fixers.tree import Site, parsed
from fsmxml._toolkit.repair.syntax.elements import Element, Written
from fsmxml._toolkit.repair.syntax.names import CONTENTS, children_of
from fsmxml._toolkit.repair.syntax.splices import Remedy, remedy

_CLASSES = dict.fromkeys(EMPTY_WORD_NAMES, model.One) | END_NAMES


def element_name(site: Site) -> Remedy | None:
    element, parent = site.element, site.element.parent
    if parent is None or element.type is not None:
        return None
    own = {
        name: spellings(child, site.tree.in_2008)[0]
        for child in children_of(parent.type)
        for name in child.names
    }
    others = [x for x in children_of(parent.type) if x.type is _CLASSES.get(element.name.lower())]
    meant = Suggestion(others[0].name, True) if others else suggest(element.name, own.values())
    if meant is None:
        return None
    # One of the schema's own names is more likely out of place, unless its content says otherwise.
    inside = {child.name for child in element.children}
    if element.name in CONTENTS and not (inside and inside <= CONTENTS[meant.name].keys()):
        return None
    name = own[meant.name]
    return remedy(f"write <{name}>", *editing.renamed(element, name), safe=meant.certain)


def root_name(site: Site) -> Remedy | None:
    root = site.element
    meant = suggest(root.name, [VOCABULARY.root.name])
    if root.parent or root.type or meant is None or not meant.certain:
        return None
    return remedy(f"write <{meant.name}>", *editing.renamed(root, meant.name), safe=True)


def attribute_name(site: Site) -> Remedy | None:
    element, attribute = site.element, site.attribute
    if attribute is None or (meant := _meant_name(site, attribute)) is None:
        return None
    rivals = (x for x in _unknown(element) if x != attribute)
    if any((other := _meant_name(site, x)) and other.name == meant.name for x in rivals):
        return None
    return remedy(
        f"write `{meant.name}`", editing.with_name(attribute, meant.name), safe=meant.certain
    )


def _unknown(element: Element) -> list[Written]:
    return [x for x in element.attributes if not x.declared and not re.match("xmlns|.*:", x.name)]


def _meant_name(site: Site, attribute: Written) -> Suggestion | None:
    element, name = site.element, attribute.name
    absent = [x for x in element.tag.attributes if element.attribute(x.field) is None]
    own = {each: spellings(x, site.tree.in_2008)[0] for x in absent for each in x.names}
    for each in absent:
        if each.field == OTHER_NAMES.get(name.lower()):
            return Suggestion(own[each.name], True)
    if name.lower() in own:
        return Suggestion(own[name.lower()], True)
    candidates = list(own.values())
    given = {each.name for each in element.attributes}
    if element.parent is None and "xmlns" not in given:
        candidates.append("xmlns")
    if takes_a_label(element):
        if name in LABEL_ATTRIBUTES:
            return None
        candidates += [each for each in LABEL_ATTRIBUTES if each not in given]
    if meant := suggest(name, candidates):
        return meant
    needed = [each for each in absent if each.required]
    if len(needed) == 1 and _unknown(element) == [attribute] and _fits(needed[0], attribute.value):
        is_arrow = takes_a_label(element)
        if is_arrow == (attribute.value in site.tree.states_of(element)):
            return Suggestion(
                own[needed[0].name], is_arrow and element.type is not model.Transition
            )
    return None


def _fits(declared: Attribute, text: str) -> bool:
    try:
        declared.scalar.parse(text)
    except InvalidValue:
        return False
    return True


def geometry_name(site: Site) -> Remedy | None:
    element, attribute = site.element, site.attribute
    if attribute is None or (meant := meant_attribute(element.tag.cls, attribute.name)) is None:
        return None
    alike = [x for x in _unknown(element) if meant_attribute(element.tag.cls, x.name) == meant]
    if len(alike) > 1 or not _fits(meant, attribute.value):
        return None
    name = spellings(meant, site.tree.in_2008)[0]
    # A valid file may hold an editor's attribute, and a rule may forbid ours beside the others.
    is_governed = meant.scalar is DIRECTION or _tokens(meant, False)
    safe = name.casefold() == attribute.name.casefold() and not is_governed
    return remedy(f"write `{name}`", editing.with_name(attribute, name), safe=safe)


def _tokens(declared: Attribute, in_2008: bool) -> list[str]:
    kind = declared.scalar.types[0]
    return [declared.scalar.format(x, in_2008) for x in kind] if issubclass(kind, StrEnum) else []


def swapped_values(site: Site) -> Remedy | None:
    """Two attributes that each hold a token of the other."""
    attribute = site.attribute
    if attribute is None:
        return None
    for other in site.element.attributes:
        swaps = parsed(attribute, other.value), parsed(other, attribute.value)
        if parsed(other) is None and all(isinstance(each, StrEnum) for each in swaps):
            first, second = sorted((attribute, other), key=lambda each: each.start)
            return remedy(
                f"swap the values of `{first.name}` and `{second.name}`",
                editing.with_value(first, second.value),
                editing.with_value(second, first.value),
                safe=True,
            )
    return None


def attribute_value(site: Site) -> Remedy | None:
    attribute = site.attribute
    if attribute is None or attribute.declared is None:
        return None
    text = attribute.value.strip(BLANKS)
    if tokens := _tokens(attribute.declared, site.tree.in_2008):
        readings = [meant] if (meant := suggest(text, tokens)) else []
    else:
        readings = [Suggestion(text.upper(), True), *_number_readings(text)]
        if attribute.declared.scalar is DIRECTION and re.fullmatch(REAL, text) and len(text) < 10:
            readings.append(Suggestion(plain_digits(float(text) % 360).removesuffix(".0"), True))
    fitting = (each for each in readings if parsed(attribute, each.name) is not None)
    return next((_rewritten(attribute, each) for each in fitting), None)


def _number_readings(text: str) -> list[Suggestion]:
    plain = re.sub("[\N{MINUS SIGN}\N{EN DASH}]", "-", text)
    # 1.000 is a thousand in some countries.
    return [
        Suggestion(plain, True),
        Suggestion(re.sub(r"(?<=[0-9])\.0*\Z", "", plain), not plain.endswith(".000")),
    ]


def _rewritten(attribute: Written, meant: Suggestion) -> Remedy:
    message = f"write {attribute.name}={quote(meant.name)}"
    return remedy(message, editing.with_value(attribute, meant.name), safe=meant.certain)


def _numbers(site: Site) -> NumericalSemiring | None:
    """The semiring of the ``weight`` at a site."""
    scope = site.tree.scope_of(site.element)
    if scope is None:
        return None
    numbers, operations = parsed(scope.attribute("set")), parsed(scope.attribute("operations"))
    if isinstance(numbers, model.NumberSet) and isinstance(operations, model.Operations):
        return numerical(numbers, operations)
    return None


def weight_value(site: Site) -> Remedy | None:
    attribute, semiring = site.attribute, _numbers(site)
    if attribute is None or semiring is None:
        return None
    text = attribute.value.strip(BLANKS)
    readings = _number_readings(text)
    if semiring.set is model.NumberSet.B and text.lower() in ("true", "false"):
        readings.append(Suggestion(str(int(text.lower() == "true")), True))
    if infinity := infinity_meant(text):
        readings.append(Suggestion(infinity, True))
    for each in readings:
        with suppress(InvalidValue):
            parse_weight(semiring, each.name)
            return _rewritten(attribute, each)
    return None


def weight_spelling(site: Site) -> Remedy | None:
    if site.attribute is None or (semiring := _numbers(site)) is None:
        return None
    better = better_spelling(site.attribute.value.strip(BLANKS), semiring)
    return _rewritten(site.attribute, Suggestion(better, True)) if better else None


def dialect_spelling(site: Site) -> Remedy | None:
    tree, element, attribute = site
    root = tree.root
    if tree.in_2008 and root.name == VOCABULARY.root.name:
        return None  # this root suits both dialects, so the fault may be its missing namespace
    if attribute is None:
        if element.parent is None or element.type not in TAGS:
            return None
        name = tree.child_name(element.parent.type, element.type)
        return remedy(f"write <{name}>", *editing.renamed(element, name), safe=True)
    if attribute.declared is None:
        return None
    if attribute.name not in (own := spellings(attribute.declared, tree.in_2008)):
        return remedy(f"write `{own[0]}`", editing.with_name(attribute, own[0]), safe=True)
    proper = attribute.declared.scalar.proper(attribute.value, tree.in_2008)
    return _rewritten(attribute, Suggestion(proper, True)) if proper else None


def namespace(site: Site) -> Remedy | None:
    root = site.element
    own = f"xmlns:{root.prefix}".removesuffix(":")
    declared = next((each for each in root.attributes if each.name == own), None)
    if declared is None or root.name != VOCABULARY.root.name:
        return None
    safe = declared.value in VOCABULARY.deviant_namespaces
    return _rewritten(declared, Suggestion(VOCABULARY.namespace, safe))


def repeated_attribute(site: Site) -> Remedy | None:
    if site.attribute is None or site.attribute.declared is None:
        return None
    alike = [x for x in site.element.attributes if x.declared == site.attribute.declared]
    if len({each.value for each in alike}) > 1:
        return None
    message = f"remove `{brief(site.attribute.name)}`, which says the same"
    return remedy(message, editing.without(site.attribute), safe=True)
