"""Gives the seeds each feature that they lack.

Nothing here knows what a new feature means. It is set on an element, the tables of the pivots say
what must come and go with it, and the validator judges the outcome.
"""

import random
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from typing import NamedTuple

import fsmxml
from fsmxml import build
from fsmxml import model as m
from fsmxml._core.algebra.declarations import SEMIRINGS
from fsmxml._core.algebra.letters import letter_to_generator
from fsmxml._core.algebra.value_types import sorts_of
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.binding.tables import Attribute
from fsmxml._core.rules import pivots
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.graph.epsilon_closure import SearchOrder
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from tests.support.meaning.features import (
    FEATURES,
    elements_in,
    is_repeated,
    parts_with_meaning,
    tokens_of,
    values,
)
from tests.support.meaning.seeds import SEEDS, Seed, letters_of

# A new field gets those of these texts that fit its simple type.
TEXTS = ("2", "3", "a", "c", "p", "q", "true", "0.5")
_PIVOTS = [each for each in vars(pivots).values() if isinstance(each, pivots.Pivot)]


class Sample(NamedTuple):
    """A valid document. Its twins differ from it in little, but may have other weights."""

    seed: Seed
    document: m.Document
    twins: tuple[m.Document, ...] = ()


class _Editor:
    """Sets fields to random values. A child is a copy of one of the donors, if any will do."""

    def __init__(self, donors):
        self._donors = donors
        self._random = random.Random(len(donors))

    def add_feature(self, element, feature, other_changes):
        """A copy of the element that has the feature, and changes in so many other fields."""
        parts = parts_with_meaning(feature.cls)
        changes = {}
        for part in self._random.choices(parts, k=other_changes):
            changes[part.field] = self._make_content(part)
        if feature.choice is None:
            content = self._make_content(feature.part)
        elif isinstance(feature.part, Attribute):
            content = feature.choice
        else:
            content = self._add_child(element, feature.part, feature.choice)
        changes[feature.part.field] = content
        return self._obey_pivots(_with_fields(element, changes))

    def _add_child(self, element, slot, cls):
        child = self._make_element(cls)
        if not is_repeated(slot):
            return child
        children = values(element, slot)
        if len(children) == slot.max_occurs:
            children.pop()
        return [*children, child]

    def _obey_pivots(self, element):
        parts = {part.field: part for part in TAGS[type(element)].parts}
        for pivot in _PIVOTS:
            token = getattr(element, pivot.field, None)
            if type(token) not in map(type, pivot.cases):
                continue
            requires, allows = pivot.cases.get(token, pivots.Case())
            for field in pivot.dependent_fields:
                if field in requires and not values(element, parts[field]):
                    element = _with_fields(element, {field: self._make_content(parts[field])})
                elif field not in requires + allows:
                    nothing = [] if is_repeated(parts[field]) else None
                    element = _with_fields(element, {field: nothing})
        return element

    def _make_content(self, part):
        if isinstance(part, Attribute):
            return self._random.choice(tokens_of(part) or _values_of_type(part.simple_type))
        if not is_repeated(part):
            return self._make_child(part)
        count = max(part.min_occurs, self._random.choice([1, 2]))
        return [self._make_child(part) for _ in range(count)]

    def _make_child(self, slot):
        types = [child.type for child in slot.children]
        if m.MonGen in types:
            types = [m.MonGen]
        elif m.MonElmt in types:
            types = [m.MonElmt]  # A word has no constant term, so even its star exists.
        if donors := [each for each in self._donors if type(each) in types]:
            return deepcopy(self._random.choice(donors))
        chosen = self._random.choice(types)
        if chosen in TAGS:
            return self._make_element(chosen)
        return self._random.choice(_values_of_type(chosen))

    def _make_element(self, cls):
        fields = {}
        for part in TAGS[cls].parts:
            is_required = part.required if isinstance(part, Attribute) else part.min_occurs
            if is_required:
                fields[part.field] = self._make_content(part)
        return self._obey_pivots(cls(**_as_held_by(cls, fields)))


def _values_of_type(simple_type):
    found = []
    for text in TEXTS:
        with suppress(InvalidValue):
            found.append(simple_type.parse(text))
    assert found, "a new simple type takes none of TEXTS in tests/support/meaning/samples.py"
    return found


def _as_held_by(cls, fields):
    """An immutable element holds tuples where others hold lists."""
    if not TAGS[cls].frozen:
        return fields
    return {name: tuple(each) if type(each) is list else each for name, each in fields.items()}


def _with_fields(element, fields):
    return replace(element, **_as_held_by(type(element), fields))


def _substitute(root, old, new):
    """A copy of a tree, in which one element has given way to another."""
    if root is old:
        return new
    if type(root) not in TAGS or not any(each is old for each in elements_in(root)):
        return root
    changes = {}
    for slot in TAGS[type(root)].slots:
        if children := [_substitute(child, old, new) for child in values(root, slot)]:
            changes[slot.field] = children if is_repeated(slot) else children[0]
    return _with_fields(root, changes)


def _with_fitting_generators(value_type):
    value_type = deepcopy(value_type)
    for monoid in elements_in(value_type):
        if isinstance(monoid, m.Monoid) and monoid.generators and monoid.gen_kind:
            monoid.generators = list(map(letter_to_generator, letters_of(sorts_of(monoid))))
    return value_type


def _uses(root, feature):
    return any(map(feature.is_used_by, elements_in(root)))


def _with_feature(root, site, feature, other_changes):
    """A valid copy of a value type or a document that has the feature at this site, or None."""
    editor = _Editor(list(elements_in(root)))
    for _ in range(200 if other_changes else 20):
        result = _substitute(root, site, editor.add_feature(site, feature, other_changes))
        if not _uses(result, feature):
            continue
        if isinstance(result, m.ValueType) and m.Sort in map(type, tokens_of(feature.part)):
            result = _with_fitting_generators(result)
        if fsmxml.validate(result).ok and not _has_epsilon_cycle(result):
            return result
    return None


def _has_epsilon_cycle(root):
    """Brute force cannot sum over one."""
    if not isinstance(root, m.Document):
        return False
    graph = graph_of(root.items[0])
    return bool(SearchOrder(graph.operations, epsilon_arcs(graph)).arcs_on_cycles)


def _sites(root, feature):
    return [each for each in elements_in(root) if type(each) is feature.cls]


def _add_to_host(host, feature, other_changes):
    """Samples with the feature: one for each of its sites in the type, or else just one."""
    value_type = host.seed.value_type
    if sites := _sites(value_type, feature):
        for site in sites:
            if new_type := _with_feature(value_type, site, feature, other_changes):
                seed = host.seed._replace(value_type=new_type)
                if fsmxml.validate(document := seed.document()).ok:
                    yield Sample(seed, document, twins=(seed.document(letters_joined=True),))
        return
    # The search starts in the middle, since a short cut treats the first of a list with more care.
    sites = _sites(host.document, feature)
    middle = len(sites) // 2
    for site in sites[middle:] + sites[:middle]:
        if document := _with_feature(host.document, site, feature, other_changes):
            yield Sample(host.seed, document, twins=(host.document,))
            return


def _add_to_hosts(hosts, feature):
    """Samples by name. Other fields are changed only if the feature fits nowhere as it is."""
    found = {}
    for other_changes in range(3):
        for name, host in hosts.items():
            for number, sample in enumerate(_add_to_host(host, feature, other_changes), 1):
                found[f"{feature}-{name}-{number}"] = sample
        if found:
            break
    return found


def _make_samples():
    seeds = {
        name: Sample(seed, seed.document(), twins=(seed.document(letters_joined=True),))
        for name, seed in SEEDS.items()
    }
    samples = dict(seeds)
    # A set and its operations have a meaning only together.
    for key in SEMIRINGS:
        for name in "expression", "transducer":
            shape, value_type = SEEDS[name]
            seed = Seed(shape, build.value_type(build.numerical(*key), value_type.monoid))
            samples["-".join([*key, name])] = Sample(seed, seed.document())

    documents = [sample.document for sample in samples.values()]
    elements = [each for document in documents for each in elements_in(document)]
    lacking = [feature for feature in FEATURES if not any(map(feature.is_used_by, elements))]
    for feature in lacking:
        samples |= _add_to_hosts(seeds, feature)
    # What is left belongs to a new class, which only the samples have.
    for feature in lacking:
        if not any(_uses(sample.document, feature) for sample in samples.values()):
            samples |= _add_to_hosts(samples, feature)
    return samples


SAMPLES = _make_samples()
