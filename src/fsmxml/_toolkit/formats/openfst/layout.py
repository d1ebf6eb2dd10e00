"""The bytes of a vector FST with 32-bit weights."""

import struct

FST_MAGIC = struct.pack("<i", 2125659606)
TABLE_MAGIC = struct.pack("<i", 2125658996)
VERSION = 2

# The fields are the version, the flags, the properties, the start state, and the numbers of states
# and of arcs.
HEADER = struct.Struct("<iiQqqq")
HAS_INPUT_TABLE = 0b01
HAS_OUTPUT_TABLE = 0b10

# A state is its final weight and the number of its arcs, which follow it.
STATE = struct.Struct("<fq")
# An arc is its input label, its output label and its weight, and then its target.
LABELS_AND_WEIGHT = struct.Struct("<iif")
TARGET = struct.Struct("<i")
ARC_SIZE = LABELS_AND_WEIGHT.size + TARGET.size
