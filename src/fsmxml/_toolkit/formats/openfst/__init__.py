"""OpenFst's binary files, and pynini's objects."""

from fsmxml._toolkit.formats.openfst.binary import read, recognise, write
from fsmxml._toolkit.formats.openfst.pynini_objects import from_pynini, to_pynini

__all__ = ["from_pynini", "read", "recognise", "to_pynini", "write"]
