"""Rewrites a file in its own dialect."""

from fsmxml._generated.tags import VOCABULARY
from fsmxml.binding.faults import DEVIANT_SPELLING
from fsmxml.documents.comments import carry_comments
from fsmxml.documents.mending import mend
from fsmxml.documents.objects import require_valid
from fsmxml.documents.reading import Reading, collector_paused
from fsmxml.documents.source import Source
from fsmxml.documents.xml_input import find_root, grammar_of
from fsmxml.documents.xml_output import namespace_of, write_document
from fsmxml.errors import ConversionError
from fsmxml.formats import old_xml, xml


def tidied(source: Source) -> str:
    """The file's text, laid out as ``dump`` does and with its warnings mended.

    Raises ValidationError if it is invalid, and ConversionError if something would be lost.
    """
    reading = Reading(source)
    with collector_paused():
        with reading.refusals():
            document = xml.read(reading, {})
        reading.raise_if_failed()
        dialect = reading.dialect or ""
        if dialect == old_xml.DIALECT:
            from fsmxml.formats.old_xml.layout import laid_out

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
            old, new = root.namespace, namespace_of(dialect)
            plans = grammar_of(old, in_2008).root, grammar_of(new, in_2008).root
        return carry_comments(source, text, plans)
