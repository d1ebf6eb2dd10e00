"""Rewrites a file in its own dialect."""

import codecs
import re

from fsmxml._core.binding.grammar import ReadingPlan
from fsmxml._core.binding.schema_rules import DEVIANT_SPELLING
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source, as_binary_file, open_source
from fsmxml._core.io.xml import dialects
from fsmxml._core.io.xml.prolog import OLD_ROOTS
from fsmxml._core.io.xml.reader import find_root, grammar_of
from fsmxml._core.io.xml.writer import write_document
from fsmxml._core.rules.objects import require_valid
from fsmxml._generated.tags import VOCABULARY
from fsmxml._toolkit.formats import old_xml
from fsmxml._toolkit.reformatting.comments import carry_comments
from fsmxml._toolkit.reformatting.normalization import normalize
from fsmxml.errors import ConversionError

_BYTE_ORDER_MARK = "\ufeff"


def reformat_file(source: Source) -> bytes:
    """The file, laid out as ``dump`` does and with its warnings mended.

    It keeps its encoding and its byte-order mark, and every line ends as its first line does.
    Raises ValidationError if the file is invalid, and ConversionError if something would be lost.
    """
    text = _reformat_text(source).replace("\n", _first_line_end(source))
    codec = source.codec
    old_start = source.head[:1000].decode(codec, "ignore")
    if codecs.lookup(codec).name != "utf-8":
        name = _encoding_name(codec, old_start)
        text = text.replace('encoding="UTF-8"', f'encoding="{name}"', 1)
    if old_start.startswith(_BYTE_ORDER_MARK):
        text = _BYTE_ORDER_MARK + text
    # A character reference works only in a value. But no other text can need one, because names
    # and comments were in this encoding before.
    return text.encode(codec, "xmlcharrefreplace")


def _encoding_name(codec: str, old_start: str) -> str:
    """The name to declare: the one that the old file declared, or else the standard one."""
    if re.match(rf"""[^>]*encoding\s*=\s*["']{re.escape(codec)}["']""", old_start):
        return codec
    # Python says iso8859-1 and utf-16-le, where XML says ISO-8859-1 and UTF-16.
    name = codecs.lookup(codec).name.upper().replace("ISO8", "ISO-8")
    return re.sub("-[LB]E$", "", name)


def _first_line_end(source: Source) -> str:
    window = b""
    for chunk in source.byte_chunks():
        # The last byte is kept, as \r\n may lie across two chunks. The zeros that are dropped are
        # those of UTF-16 and UTF-32.
        window = window[-1:] + chunk.replace(b"\0", b"")
        if line_end := re.search(rb"\r\n|\n|\r(?=.)", window):
            return line_end[0].decode()
    return "\n"


def _reformat_text(source: Source) -> str:
    reading = Reading(source)
    with reading.fatal_errors():
        document = dialects.read(reading, {})
    reading.raise_if_failed()
    dialect = reading.dialect or ""
    root = find_root(reading)
    if dialect == old_xml.DIALECT:
        from fsmxml._toolkit.reformatting.old_xml_layout import reformat_old_file

        return reformat_old_file(reading, root)
    in_2008 = dialect == "2008"
    if in_2008 and root.name == VOCABULARY.root.name:
        mixes_spellings = any(each.rule is DEVIANT_SPELLING for each in reading.findings.kept)
        if root.namespace or mixes_spellings:
            raise ConversionError(
                "its root is not in Vaucanson's namespace, so its dialect is in doubt; "
                "choose one with `fsmxml convert --dialect`"
            )
    merged_arrows = normalize(document, in_2008)
    text = "".join(write_document(require_valid(document), dialect))
    return with_comments_of(source, text, same_elements=not merged_arrows)


def with_comments_of(old: Source, text: str, same_elements: bool) -> str:
    """A new text in FSM XML with the comments of the valid file that it replaces.

    ``same_elements`` says that no element has moved among its siblings of the same kind. Without
    that, only comments outside the root have a place. Raises ConversionError if one has none.
    """
    with open_source(as_binary_file(text)) as new:
        old_plan = _root_plan(old)
        new_plan = _root_plan(new)
    if same_elements and old_plan and new_plan:
        return carry_comments(old, text, (old_plan, new_plan))
    return carry_comments(old, text, None)


def _root_plan(source: Source) -> ReadingPlan | None:
    """None for the 0.3 and 0.4 formats, whose elements do not match those of FSM XML."""
    root = find_root(Reading(source))
    if root.name in OLD_ROOTS:
        return None
    return grammar_of(root.namespace, False).root
