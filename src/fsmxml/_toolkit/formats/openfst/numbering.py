"""The numbers that OpenFst has for symbols and for weights."""

import re
import struct

# From this label on, we number the symbols that are not single characters.
BEYOND_UNICODE = 0x110000
# From this label on, pynini numbers the symbols that it finds in brackets, such as [TAG].
FIRST_GENERATED = 0xF0000
# These are pynini's fixed labels for the beginning and the end of a string.
BOUNDARIES = {0xF8FE: "BOS", 0xF8FF: "EOS"}
# In UTF-8, each of these bytes is only a part of a character.
HIGH_BYTES = range(0x80, 0x100)
LARGEST_LABEL = 2**31 - 1
_FLOAT32 = struct.Struct("f")


def is_generated(label: int) -> bool:
    """Whether pynini uses this label for a symbol in brackets."""
    return FIRST_GENERATED <= label < BEYOND_UNICODE or label in BOUNDARIES


def byte_name(byte: int) -> str:
    """The name in a symbol table of a byte that is part of a character."""
    return f"<0x{byte:02X}>"


def is_byte_name(label: int, name: str) -> bool:
    """Whether the name is ``byte_name(label)``, in either case and in any number of brackets."""
    if label not in HIGH_BYTES:
        return False
    without_brackets = name.strip("<>")
    return without_brackets != name and without_brackets.lower() == f"{label:#x}"


def placeholder_symbol(label: int) -> str:
    """The symbol for a generated label whose name is lost. pynini reads it as that label."""
    return f"[{label}]"


def label_of_placeholder(symbol: str) -> int | None:
    """The inverse of ``placeholder_symbol``, or None for any other symbol."""
    match = re.fullmatch(r"\[([1-9][0-9]{5,6})\]", symbol)
    if match and FIRST_GENERATED <= int(match[1]) < BEYOND_UNICODE:
        return int(match[1])
    return None


def shortest_decimal(value: float) -> float:
    """The shortest decimal with the same 32 bits, so that 0.1 does not return as 0.100000001."""
    if abs(value) > 1e-30 and float(f"{value:.6g}") == value:
        return value  # 32 bits hold any six digits, unless the number is tiny.
    rounded = _round_to_float32(value)
    for precision in ".6g", ".7g", ".8g":
        decimal = float(format(rounded, precision))
        if abs(decimal) < 3.4e38 and _round_to_float32(decimal) == rounded:
            return decimal
    return float(f"{rounded:.9g}")


def _round_to_float32(value: float) -> float:
    rounded: float = _FLOAT32.unpack(_FLOAT32.pack(value))[0]
    return rounded
