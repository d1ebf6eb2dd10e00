"""The bytes of a vector FST with 32-bit weights."""

import struct

FST_MAGIC = struct.pack("<i", 2125659606)
TABLE_MAGIC = struct.pack("<i", 2125658996)
VERSION = 2
HEADER = struct.Struct("<iiQqqq")  # version, flags, properties, start, states, arcs
STATE = struct.Struct("<fq")  # the final weight, and the number of arcs that follow
LABEL = struct.Struct("<iif")  # an arc's two labels and its weight
TARGET = struct.Struct("<i")  # the rest of an arc
ARC_SIZE = LABEL.size + TARGET.size
