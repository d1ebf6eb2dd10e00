"""The numbers that OpenFst has for symbols and for weights."""

import re
import struct

BEYOND_UNICODE = 0x110000  # from here on, we number the symbols that are no character
GENERATED = 0xF0000  # from here on, pynini numbers the symbols that it finds in brackets
BOUNDARIES = {0xF8FE: "BOS", 0xF8FF: "EOS"}  # pynini's fixed labels for the ends of a word
HIGH_BYTES = range(0x80, 0x100)
LARGEST_LABEL = 2**31 - 1
_SINGLE = struct.Struct("f")


def byte_name(byte: int) -> str:
    """The name in a symbol table of a byte that is part of a character."""
    return f"<0x{byte:02X}>"


def names_byte(label: int, name: str) -> bool:
    return label in HIGH_BYTES and name.strip("<>").lower() == f"{label:#x}" != name.lower()


def nameless(label: int) -> str:
    """The symbol for a generated label whose name is lost. pynini reads it as that label."""
    return f"[{label}]"


def label_of_nameless(symbol: str) -> int | None:
    found = re.fullmatch(r"\[([1-9][0-9]{5,6})\]", symbol)
    return int(found[1]) if found and GENERATED <= int(found[1]) < BEYOND_UNICODE else None


def shortest(value: float) -> float:
    """The shortest decimal with the same 32 bits, so that 0.1 does not return as 0.100000001."""
    if abs(value) > 1e-30 and float(f"{value:.6g}") == value:
        return value  # 32 bits hold any six digits, unless the number is tiny
    single = _single(value)
    for spec in ".6g", ".7g", ".8g":
        if abs(decimal := float(format(single, spec))) < 3.4e38 and _single(decimal) == single:
            return decimal
    return float(f"{single:.9g}")


def _single(value: float) -> float:
    single: float = _SINGLE.unpack(_SINGLE.pack(value))[0]
    return single
