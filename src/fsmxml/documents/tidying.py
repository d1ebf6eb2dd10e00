"""Rewrites a file in its own dialect."""

from fsmxml.documents.comments import carry_comments
from fsmxml.documents.mending import mend
from fsmxml.documents.objects import require_valid
from fsmxml.documents.reading import Reading, collector_paused
from fsmxml.documents.source import Source
from fsmxml.documents.xml_input import find_root, grammar_of, read_document
from fsmxml.documents.xml_output import namespace_of, write_document


def tidied(source: Source) -> str:
    """The file's text, laid out as ``dump`` does and with its warnings mended.

    Raises ValidationError if it is invalid, and ConversionError if a comment would be lost.
    """
    reading = Reading(source)
    with collector_paused():
        with reading.refusals():
            document = read_document(reading)
        reading.raise_if_failed()
        dialect = reading.dialect or ""
        in_2008 = dialect == "2008"
        merged = mend(document, in_2008)
        text = "".join(write_document(require_valid(document), dialect))
        plans = None
        if not merged and dialect != "0.4":
            old, new = find_root(reading).namespace, namespace_of(dialect)
            plans = grammar_of(old, in_2008).root, grammar_of(new, in_2008).root
        return carry_comments(source, text, plans)
