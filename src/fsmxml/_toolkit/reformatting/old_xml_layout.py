"""Lays out an old file anew. Its elements and attributes stay as they are spelled."""

import re

from lxml import etree

from fsmxml._core.binding.writer import Writer
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.xml.parser import Parser
from fsmxml._core.io.xml.prolog import Root
from fsmxml._core.rules.states import REPEATED_ARROW
from fsmxml._toolkit.formats.old_xml import NAMESPACE
from fsmxml._toolkit.formats.old_xml.elements import has_usual_namespace, plan_of
from fsmxml._toolkit.formats.old_xml.markup import DECLARATION
from fsmxml._toolkit.reformatting.comments import carry_comments
from fsmxml.errors import ConversionError


def reformat_old_file(reading: Reading, root: Root) -> str:
    """The new text of a file that was read without an error. Raises ConversionError."""
    if any(finding.rule is REPEATED_ARROW for finding in reading.findings.kept):
        raise ConversionError(
            "it marks a state initial or final twice, which is mended only in FSM XML; "
            "`fsmxml convert` upgrades it"
        )
    root_element = Parser(reading.source, root.name).parse_all()
    _indent(root_element)
    text = etree.tostring(root_element, encoding=str)
    new_root = root
    if not has_usual_namespace(root):
        new_root = root._replace(namespace=NAMESPACE)
        text = _replace_namespace(text, root.namespace, NAMESPACE)
    plans = plan_of(root), plan_of(new_root)
    return carry_comments(reading.source, f"{DECLARATION}{text}\n", plans)


def _indent(root: etree._Element) -> None:
    """Put each element on a line of its own, in place."""
    stack = [(root, 0)]
    while stack:
        element, depth = stack.pop()
        if not len(element):
            element.text = None
            continue
        before_child = f"\n{Writer.indent(depth + 1)}"
        element.text = before_child
        for child in element:
            child.tail = before_child
            stack.append((child, depth + 1))
        element[-1].tail = f"\n{Writer.indent(depth)}"


def _replace_namespace(text: str, old: str, new: str) -> str:
    """lxml cannot change a namespace declaration, so it is replaced in the text."""
    # A dummy element shows how lxml escapes the old namespace in an attribute.
    dummy = etree.tostring(etree.Element("dummy", namespace=old), encoding=str)
    _, escaped, _ = dummy.split('"')
    return re.sub(rf'( xmlns(?::[^=\s]+)?="){re.escape(escaped)}"', rf'\g<1>{new}"', text)
