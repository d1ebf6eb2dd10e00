"""Tells a file's character encoding from its first bytes, and checks the names of encodings."""

import codecs
import re

from fsmxml._core.base.quoting import quote
from fsmxml.errors import UsageError

XML_DECLARATION = re.compile(
    rb"""\s*<\?xml\s+version\s*=\s*(["'])1\.[0-9]+\1
    (?:\s+encoding\s*=\s*(["'])(?P<encoding>[A-Za-z][\w.-]*)\2)?
    (?:\s+standalone\s*=\s*(["'])(?:yes|no)\4)?\s*\?>""",
    re.VERBOSE,
)

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# The first four bytes of ASCII text in each wide encoding. An x is any byte but zero.
_ZERO_BYTE_PATTERNS = {
    "x000": "utf-32-le",
    "000x": "utf-32-be",
    "x0x0": "utf-16-le",
    "0x0x": "utf-16-be",
}


def encoding_from_byte_order_mark(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    return None


def encoding_from_zero_bytes(head: bytes) -> str | None:
    """UTF-16 or UTF-32, if the zero bytes in the first characters show that it is one of them."""
    start = head[:4]
    if 0 not in start:
        return None
    pattern = "".join("x" if byte else "0" for byte in start)
    return _ZERO_BYTE_PATTERNS.get(pattern)


def encoding_from_declaration(head: bytes) -> str:
    """The encoding that the XML declaration names, which may be unknown. The default is UTF-8."""
    declaration = XML_DECLARATION.match(head)
    if declaration is None or not declaration["encoding"]:
        return "utf-8"
    encoding = declaration["encoding"].decode()
    # A declaration that could be read as ASCII is not in UTF-16 or UTF-32, whatever it says.
    if encoding.lower() == "utf-8" or re.match("(?i)utf.?(16|32)|unicode$", encoding):
        return "utf-8"
    return encoding


def is_ascii_compatible(encoding: str) -> bool:
    """Whether Python knows the encoding, and it decodes ASCII as ASCII."""
    # The sample also holds what UTF-7, unicode_escape and IDNA would take for an escape.
    sample = '<?xml a="+-\\x41"?>.xn--a'
    try:
        return sample.encode().decode(encoding) == sample
    except (LookupError, UnicodeError):
        return False


def check_encoding(encoding: str | None) -> None:
    """Raise UsageError unless the name is None, or that of a character encoding."""
    if encoding is not None and not is_ascii_compatible(encoding) and not _is_wide(encoding):
        raise UsageError(f"unknown encoding {quote(encoding)}")


def _is_wide(encoding: str) -> bool:
    try:
        return codecs.lookup(encoding).name.startswith(("utf-16", "utf-32"))
    except LookupError:
        return False
