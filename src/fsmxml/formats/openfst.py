"""OpenFst's objects and binary files, through pynini."""

from fsmxml.documents.source import Source

_MAGIC = (2125659606).to_bytes(4, "little")


def recognise(source: Source) -> bool:
    """Whether the file starts with OpenFst's magic number."""
    return source.head.startswith(_MAGIC)
