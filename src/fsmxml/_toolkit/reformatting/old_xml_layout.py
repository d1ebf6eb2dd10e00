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


def laid_out(reading: Reading, root: Root) -> str:
    """The text of a file that was read without an error. Raises ConversionError."""
    if any(finding.rule is REPEATED_ARROW for finding in reading.findings.kept):
        raise ConversionError(
            "it marks a state initial or final twice, which is mended only in FSM XML; "
            "`fsmxml convert` upgrades it"
        )
    top = Parser(reading.source, root.name).whole()
    pending = [(top, 0)]
    while pending:
        element, depth = pending.pop()
        element.text = f"\n{Writer.indent(depth + 1)}" if len(element) else None
        for child in element:
            child.tail = f"\n{Writer.indent(depth + (child.getnext() is not None))}"
            pending.append((child, depth + 1))
    text, new = etree.tostring(top, encoding=str), root
    if not has_usual_namespace(root):
        new = root._replace(namespace=NAMESPACE)
        text = _in_namespace(text, root.namespace, new.namespace)
    return carry_comments(reading.source, f"{DECLARATION}{text}\n", (plan_of(root), plan_of(new)))


def _in_namespace(text: str, old: str, new: str) -> str:
    """lxml cannot change a declaration, so its text is changed."""
    written = etree.tostring(etree.Element("a", b=old), encoding=str).split('"')[1]
    return re.sub(rf'( xmlns(?::[^=\s]+)?="){re.escape(written)}"', rf'\g<1>{new}"', text)
