"""The parts of the schema that have a meaning, as the generated tables give them."""

from enum import StrEnum
from typing import NamedTuple

from fsmxml._core.binding.supported_schema import FIELDS
from fsmxml._core.binding.tables import Attribute, Slot
from fsmxml._generated.tags import TAGS


class Feature(NamedTuple):
    """A field of a class. ``choice`` is one of its tokens or classes, if it has several."""

    cls: type
    part: Attribute | Slot
    choice: StrEnum | type | None

    def __str__(self):
        name = f"{self.cls.__name__}.{self.part.field}"
        if self.choice is None:
            return name
        return f"{name}={getattr(self.choice, '__name__', self.choice)}"

    def is_used_by(self, element):
        if isinstance(self.choice, type):
            return type(element) is self.choice
        if type(element) is not self.cls:
            return False
        return any(self.choice in (None, each) for each in values(element, self.part))


def is_repeated(part):
    return isinstance(part, Slot) and part.max_occurs != 1


def values(element, part):
    """What a field holds, as a list."""
    content = getattr(element, part.field)
    if is_repeated(part):
        return list(content)
    return [] if content is None else [content]


def elements_in(element):
    """The element and all that are below it."""
    yield element
    for slot in TAGS[type(element)].slots:
        for child in values(element, slot):
            if type(child) in TAGS:
                yield from elements_in(child)


def tokens_of(part):
    if isinstance(part, Attribute) and issubclass(part.simple_type.types[0], StrEnum):
        return list(part.simple_type.types[0])
    return []


def parts_with_meaning(cls):
    """Any attribute that takes tokens may be pivotal, so it counts too."""
    tag = TAGS[cls]
    with_meaning = {*tag.meaning, *FIELDS.get(cls, ())}
    return [part for part in tag.parts if part.field in with_meaning or tokens_of(part)]


def _find_features():
    # Every slot of the group Expression takes the same classes, so each is a feature only once.
    seen_choices = set()
    for cls in TAGS:
        for part in parts_with_meaning(cls):
            choices = tokens_of(part)
            if isinstance(part, Slot) and len(part.children) > 1:
                if part.children not in seen_choices:
                    choices = [child.type for child in part.children]
                seen_choices.add(part.children)
            for choice in choices or [None]:
                yield Feature(cls, part, choice)


FEATURES = list(_find_features())
