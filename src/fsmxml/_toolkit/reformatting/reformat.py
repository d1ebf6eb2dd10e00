"""Rewrites a file in its own dialect."""

import codecs
import re

from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.binding.grammar import Plan
from fsmxml._core.binding.schema_rules import DEVIANT_SPELLING
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source, in_memory, opened
from fsmxml._core.io.xml import dialects
from fsmxml._core.io.xml.prolog import OLD_ROOTS
from fsmxml._core.io.xml.reader import find_root, grammar_of
from fsmxml._core.io.xml.writer import write_document
from fsmxml._core.rules.objects import require_valid
from fsmxml._generated.tags import VOCABULARY
from fsmxml._toolkit.formats import old_xml
from fsmxml._toolkit.reformatting.comments import carry_comments
from fsmxml._toolkit.reformatting.normalization import mend
from fsmxml.errors import ConversionError


def tidied(source: Source) -> bytes:
    """The file, laid out as ``dump`` does and with its warnings mended.

    It keeps its encoding and its byte-order mark, and every line ends as its first line does.
    Raises ValidationError if the file is invalid, and ConversionError if something would be lost.
    """
    text, codec = _laid_out(source).replace("\n", _line_end(source)), source.codec
    start = source.head[:1000].decode(codec, "ignore")
    mark = "\ufeff" * start.startswith("\ufeff")
    if codecs.lookup(codec).name != "utf-8":
        name = codecs.lookup(codec).name.upper().replace("ISO8", "ISO-8")
        is_declared = bool(re.match(rf"""[^>]*encoding\s*=\s*["']{re.escape(codec)}["']""", start))
        name = codec if is_declared else re.sub("-[LB]E$", "", name)
        text = text.replace('encoding="UTF-8"', f'encoding="{name}"', 1)
    # A reference stands for a character only in a value, and the rest was in this encoding before.
    return (mark + text).encode(codec, "xmlcharrefreplace")


def _line_end(source: Source) -> str:
    start = b""
    for chunk in source.raw():
        start = start[-1:] + chunk.replace(b"\0", b"")  # the zeros are those of UTF-16 and UTF-32
        if found := re.search(rb"\r\n|\n|\r(?=.)", start):
            return found[0].decode()
    return "\n"


def _laid_out(source: Source) -> str:
    reading = Reading(source)
    with collector_paused():
        with reading.fatal_errors():
            document = dialects.read(reading, {})
        reading.raise_if_failed()
        dialect = reading.dialect or ""
        if dialect == old_xml.DIALECT:
            from fsmxml._toolkit.reformatting.old_xml_layout import laid_out

            return laid_out(reading, find_root(reading))
        in_2008 = dialect == "2008"
        root = find_root(reading)
        deviates = any(each.rule is DEVIANT_SPELLING for each in reading.findings.kept)
        if in_2008 and root.name == VOCABULARY.root.name and (root.namespace or deviates):
            raise ConversionError(
                "its root is not in Vaucanson's namespace, so its dialect is in doubt; "
                "choose one with `fsmxml convert --dialect`"
            )
        merged = mend(document, in_2008)
        text = "".join(write_document(require_valid(document), dialect))
        return with_comments_of(source, text, same_elements=not merged)


def with_comments_of(old: Source, text: str, same_elements: bool) -> str:
    """A new text in FSM XML with the comments of the valid file that it replaces.

    ``same_elements`` says that no element has moved among its siblings of the same kind. Without
    that, only comments outside the root have a place. Raises ConversionError if one has none.
    """
    with opened(in_memory(text)) as new:
        was, now = _plan_of(old), _plan_of(new)
    return carry_comments(old, text, (was, now) if same_elements and was and now else None)


def _plan_of(source: Source) -> Plan | None:
    """None for the 0.3 and 0.4 formats, whose elements do not match those of FSM XML."""
    root = find_root(Reading(source))
    return None if root.name in OLD_ROOTS else grammar_of(root.namespace, False).root
