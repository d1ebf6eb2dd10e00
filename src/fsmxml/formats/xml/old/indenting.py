"""Lays out an old file anew. Its elements and attributes stay as they are spelled."""

import re

from lxml import etree

from fsmxml.binding.writer import Writer
from fsmxml.errors import ConversionError
from fsmxml.formats.xml.comments import carry_comments
from fsmxml.formats.xml.old import NAMESPACE
from fsmxml.formats.xml.old.markup import DECLARATION
from fsmxml.formats.xml.old.parts import has_usual_namespace, plan_of
from fsmxml.formats.xml.parser import Parser
from fsmxml.formats.xml.prolog import Root
from fsmxml.rules.states import REPEATED_ARROW
from fsmxml.sources.reading import Reading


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
