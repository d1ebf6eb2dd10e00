"""The attributes that a version of the format requires, and the version of a new document."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from fsmxml._core.base.findings import Place
from fsmxml._core.binding.schema_rules import MISSING_ATTRIBUTE
from fsmxml._core.binding.tables import Attribute, spellings
from fsmxml._core.rules.context import Context
from fsmxml._generated.tags import TAGS, VERSIONS
from fsmxml.model import Automaton, Document, RegExp


def _versions_with_requirements() -> set[str]:
    attributes = [attribute for tag in TAGS.values() for attribute in tag.attributes]
    return {version for attribute in attributes for version in attribute.required_in}


STRICT_VERSIONS = _versions_with_requirements()
"""The versions that require an attribute which earlier ones lack."""
LENIENT_VERSION = [version for version in VERSIONS if version not in STRICT_VERSIONS][-1]
"""The newest version that suits any content, which is for content that is not yet known."""


def new_document(items: list[Automaton | RegExp]) -> Document:
    """A document of the newest version whose required attributes the items have."""
    return with_fitting_version(Document(version=VERSIONS[-1], items=items))


def document_for_stream(automaton: Automaton) -> Document:
    """A stream's version is written before its arrows are seen, so it must suit any."""
    return Document(version=LENIENT_VERSION, items=[automaton])


def with_fitting_version(document: Document) -> Document:
    """The document, with an earlier version if it lacks an attribute that its own requires."""
    version = document.version
    while version in STRICT_VERSIONS and any(_find_lacks(document, None, version)):
        version = _version_before(version)
        document = replace(document, version=version)
    return document


def check_version(context: Context, root: object, place: Place, version: str) -> None:
    """Report each attribute that the version requires, and that ``root`` or a part of it lacks."""
    for lack in _find_lacks(root, place, version):
        name = spellings(lack.attribute, context.in_2008)[0]
        message = f"version {version} requires the attribute `{name}` here"
        earlier = _version_before(lack.attribute.required_in[0])
        hint = f'add it, or give the document version="{earlier}"'
        context.findings.add(MISSING_ATTRIBUTE, lack.place, message, hint=hint)


def _version_before(version: str) -> str:
    """The generator sees to it that the first version requires nothing."""
    return VERSIONS[VERSIONS.index(version) - 1]


class _Lack(NamedTuple):
    place: Place
    attribute: Attribute


def _find_lacks(root: object, place: Place, version: str) -> Iterator[_Lack]:
    """The objects need not be well typed. Whatever is not an element is passed over."""
    pending = [(root, place)]
    seen = set()  # The nodes of expressions are shared.
    while pending:
        obj, place = pending.pop()
        tag = TAGS.get(type(obj))
        if tag is None or id(obj) in seen:
            continue
        seen.add(id(obj))
        for attribute in tag.attributes:
            if version in attribute.required_in and getattr(obj, attribute.field) is None:
                yield _Lack(place, attribute)
        # The children go onto the stack in reverse, so that they come off in document order.
        for slot in reversed(tag.slots):
            content = getattr(obj, slot.field)
            children = content if isinstance(content, list | tuple) else [content]
            for index in reversed(range(len(children))):
                pending.append((children[index], (place, slot.field, index)))
