"""Rewrites a file in its own dialect."""

from fsmxml._base.collector import collector_paused
from fsmxml._generated.tags import VOCABULARY
from fsmxml.binding.schema_rules import DEVIANT_SPELLING
from fsmxml.errors import ConversionError
from fsmxml.formats.xml import dialects, old
from fsmxml.formats.xml.comments import carry_comments
from fsmxml.formats.xml.mending import mend
from fsmxml.formats.xml.reader import find_root, grammar_of
from fsmxml.formats.xml.writer import dialect_namespace, write_document
from fsmxml.rules.objects import require_valid
from fsmxml.sources.reading import Reading
from fsmxml.sources.source import Source


def tidied(source: Source) -> str:
    """The file's text, laid out as ``dump`` does and with its warnings mended.

    Raises ValidationError if it is invalid, and ConversionError if something would be lost.
    """
    reading = Reading(source)
    with collector_paused():
        with reading.refusals():
            document = dialects.read(reading, {})
        reading.raise_if_failed()
        dialect = reading.dialect or ""
        if dialect == old.DIALECT:
            from fsmxml.formats.xml.old.indenting import laid_out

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
        plans = None
        if not merged:
            was, now = root.namespace, dialect_namespace(dialect)
            plans = grammar_of(was, in_2008).root, grammar_of(now, in_2008).root
        return carry_comments(source, text, plans)
