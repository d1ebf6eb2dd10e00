"""OpenFst's objects and binary files, through pynini."""

from fsmxml.formats.openfst.binary import read, recognise, write
from fsmxml.formats.openfst.pynini_objects import from_pynini, to_pynini

__all__ = ["from_pynini", "read", "recognise", "to_pynini", "write"]
