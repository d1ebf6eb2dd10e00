"""Decides what OpenFst's numbered labels stand for."""

from collections.abc import Iterable
from typing import NamedTuple

from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import TokenType
from fsmxml._toolkit.formats.openfst.numbering import (
    BEYOND_UNICODE,
    BOUNDARIES,
    GENERATED,
    HIGH_BYTES,
    nameless,
    names_byte,
)
from fsmxml._toolkit.formats.openfst.utf8 import Repertoire
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS, Symbol
from fsmxml.errors import ConversionError

_ASCII = set(range(1, 0x80))
_READINGS: dict[TokenType, str] = {
    "byte": "the bytes of UTF-8 text",
    "utf8": "Unicode code points",
    "integer": "integers",
}


class Labelling(NamedTuple):
    """What is known of the labels of a tape without a symbol table."""

    token_type: TokenType | None
    generated: dict[int, str]  # pynini's names for its labels
    from_file: bool  # a file may come from any program, and an object seldom does


def token_type_of(labels: set[int], spelled: list[Repertoire], labelling: Labelling) -> TokenType:
    """``spelled`` is what each tape without a table spells if it is bytes."""
    plain = {label for label in labels if not is_generated(label)}
    if labelling.token_type is None:
        guess = _guess(plain, spelled, labelling.from_file)
        if labels:
            others = [each for each in _READINGS if each != guess]
            note(
                f"a tape has no symbol table, so its labels were read as {_READINGS[guess]}; "
                f"the other readings are {option('token_type', *others)}"
                + f", and {option('isymbols')} and {option('osymbols')} give tables"
                * labelling.from_file
            )
        return guess
    most = {"byte": 0xFF, "utf8": BEYOND_UNICODE - 1}.get(labelling.token_type)
    if most and max(plain, default=0) > most:
        raise ConversionError(
            f"the label {max(plain)} is too large for {_READINGS[labelling.token_type]}; "
            f"change {option('token_type')}, or leave it out"
        )
    return labelling.token_type


def is_generated(label: int) -> bool:
    return GENERATED <= label < BEYOND_UNICODE or label in BOUNDARIES


def _guess(labels: set[int], spelled: list[Repertoire], from_file: bool) -> TokenType:
    high = labels - _ASCII
    if max(labels, default=0) <= 0xFF:
        if labels == _ASCII or not all(each.is_whole for each in spelled):
            return "byte"  # the alphabet of a rewrite rule
        parts = {byte for each in spelled for byte in "".join(each.characters).encode()}
        if high <= parts and _is_printable(labels - high):
            return "byte"
    if not _is_printable(labels):
        return "integer"
    # The ids of a few words are often printable too, but they are spread over many scripts.
    one_script = (
        len(high) > 3 and max(high) - min(high) < 0x80 and all(chr(n).isalpha() for n in high)
    )
    return "utf8" if not from_file or 2 * len(high) < len(labels) or one_script else "integer"


def _is_printable(labels: Iterable[int]) -> bool:
    return all(
        n < BEYOND_UNICODE and (chr(n).isprintable() or chr(n) in "\t\n\r\xa0\xad") for n in labels
    )


def unnamed(labels: set[int], token_type: TokenType, labelling: Labelling) -> dict[int, Symbol]:
    """The symbol of each label, but for characters that XML cannot hold, and parts of them."""
    names = BOUNDARIES | labelling.generated
    generated = sorted(filter(is_generated, labels))
    if token_type == "integer":
        # A tape has only integers or only text, so tags turn the others into their digits.
        if labelling.token_type or labelling.from_file or not names.keys() & generated:
            return {label: label for label in labels}
        return {label: names.get(label) or str(label) for label in labels}
    symbols: dict[int, Symbol] = {
        label: chr(label)
        for label in labels.difference(generated, HIGH_BYTES if token_type == "byte" else ())
        if is_letter(chr(label))
    }
    for label in generated:
        name = names.get(label, "")
        # The name of [é] is that of the character é, which has another label.
        symbols[label] = name if name[1:] and is_letter(name) else nameless(label)
    if labelling.from_file and (doubtful := [n for n in generated if n not in BOUNDARIES]):
        label = min(doubtful)
        note(
            f"the file does not name pynini's label {label}, which became "
            f"{quote(str(symbols[label]))}; to keep names, write it with symbol tables"
        )
    return symbols


def is_letter(text: str) -> bool:
    try:
        check_characters(text)
    except InvalidValue:
        return False
    return bool(text)


def table_symbols(table: dict[int, str], used: set[int], labelling: Labelling) -> dict[int, Symbol]:
    """The symbol of each label in a table, but for parts of characters. Raises ConversionError."""
    if missing := used - table.keys():
        raise ConversionError(f"the label {min(missing)} is not in its tape's symbol table")
    for label in sorted(used):
        try:
            if not table[label]:
                raise InvalidValue("is empty")
            check_characters(table[label])
        except InvalidValue as unfit:
            raise ConversionError(f"the symbol {quote(table[label])} {unfit.reason}") from None
    names = {
        label: name
        for label, name in table.items()
        if label > 0 and is_letter(name) and not names_byte(label, name)
    }
    if labelling.token_type == "integer" and all(name == str(n) for n, name in names.items()):
        return {label: label for label in names}
    # We give such a number to a plain symbol that is spelled like a wildcard, and HFST never does.
    return {
        n: WILDCARDS.get(name, name) if n < BEYOND_UNICODE else name for n, name in names.items()
    }
