"""Refuses an ``xs:key``, ``xs:keyref`` or ``xs:unique`` whose path names nothing.

Such a schema is valid, but the constraint then checks nothing, or fails for every file.
"""

from lxml import etree

from generator.metadata import Complex, Simple
from generator.subset import XS, schema_error


def check_paths(key: etree._Element, scope: Complex | Simple, namespace: str) -> None:
    """Check the selector and the fields of a constraint on an element of the type ``scope``."""
    (selector,) = key.findall(XS + "selector")
    selected = _follow_paths(selector, [scope], namespace)
    for field in key.findall(XS + "field"):
        _follow_paths(field, selected, namespace)


def _follow_paths(
    node: etree._Element, start: list[Complex | Simple], namespace: str
) -> list[Complex | Simple]:
    """The types of all that the node's ``xpath`` names. libxml2 has checked its syntax."""
    found: list[Complex | Simple] = []
    for path in "".join(node.get("xpath", "").split()).split("|"):
        types = start
        if path.startswith(".//"):
            types = _with_descendants(start)
        for step in path.removeprefix(".//").split("/"):
            if step != ".":
                types = _follow_step(node, step, types, namespace)
        found += types
    return found


def _follow_step(
    node: etree._Element, step: str, start: list[Complex | Simple], namespace: str
) -> list[Complex | Simple]:
    step = step.removeprefix("child::").replace("attribute::", "@")
    prefix, _, name = step.removeprefix("@").rpartition(":")
    owners = [owner for owner in start if isinstance(owner, Complex)]
    candidates: list[tuple[str, Complex | Simple]]
    if step.startswith("@"):
        if prefix:
            raise schema_error(node, f"{step} names nothing, since attributes take no prefix")
        candidates = [(each.name, each.type) for owner in owners for each in owner.attributes]
    else:
        if step != "*" and node.nsmap.get(prefix) != namespace:
            reason = (
                "an element needs a prefix that the main file declares for the target namespace"
            )
            raise schema_error(node, f"{step} names nothing, since {reason}")
        slots = [slot for owner in owners for slot in owner.slots]
        candidates = [(each.name, each.type) for slot in slots for each in slot.children]

    found = [its_type for its_name, its_type in candidates if name in ("*", its_name)]
    if not found:
        reason = f"{step} names nothing"
        if names := sorted({its_name for its_name, _ in candidates}):
            reason += f"; the names there are {', '.join(names)}"
        raise schema_error(node, reason)
    return found


def _with_descendants(start: list[Complex | Simple]) -> list[Complex | Simple]:
    found = list(start)
    for owner in found:  # The list grows, so the loop also reaches the children's children.
        if isinstance(owner, Complex):
            found += [child_type for child_type in owner.child_types if child_type not in found]
    return found
