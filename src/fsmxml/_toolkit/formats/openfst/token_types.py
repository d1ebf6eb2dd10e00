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
    HIGH_BYTES,
    is_byte_name,
    is_generated,
    placeholder_symbol,
)
from fsmxml._toolkit.formats.openfst.utf8 import TapeCharacters
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS, Symbol
from fsmxml.errors import ConversionError

_ASCII = set(range(1, 0x80))
_DESCRIPTIONS: dict[TokenType, str] = {
    "byte": "the bytes of UTF-8 text",
    "utf8": "Unicode code points",
    "integer": "integers",
}


class LabelContext(NamedTuple):
    """What is known of the labels of a tape that has no symbol table.

    Attributes:
        token_type: What the user says that they are, or None if that must be guessed.
        generated_names: The names of the labels that pynini has generated in this process.
        from_file: A file may come from any program, while an object was probably made by pynini.
    """

    token_type: TokenType | None
    generated_names: dict[int, str]
    from_file: bool


def choose_token_type(
    labels: set[int], as_utf8: list[TapeCharacters], context: LabelContext
) -> TokenType:
    """Check the token type that the user gave, or guess one. Raises ConversionError.

    ``labels`` are those on the tapes without a table, and ``as_utf8`` has the characters that each
    such tape spells if its labels are bytes.
    """
    ordinary_labels = {label for label in labels if not is_generated(label)}
    if context.token_type is not None:
        _require_labels_in_range(ordinary_labels, context.token_type)
        return context.token_type
    guess = _guess_token_type(ordinary_labels, as_utf8, context.from_file)
    if labels:
        others = [token_type for token_type in _DESCRIPTIONS if token_type != guess]
        message = (
            f"a tape has no symbol table, so its labels were read as {_DESCRIPTIONS[guess]}; "
            f"the other readings are {option('token_type', *others)}"
        )
        if context.from_file:
            message += f", and {option('isymbols')} and {option('osymbols')} give tables"
        note(message)
    return guess


def _require_labels_in_range(labels: set[int], token_type: TokenType) -> None:
    limit = {"byte": 0xFF, "utf8": BEYOND_UNICODE - 1}.get(token_type)
    largest = max(labels, default=0)
    if limit is not None and largest > limit:
        raise ConversionError(
            f"the label {largest} is too large for {_DESCRIPTIONS[token_type]}; "
            f"change {option('token_type')}, or leave it out"
        )


def _guess_token_type(
    labels: set[int], as_utf8: list[TapeCharacters], from_file: bool
) -> TokenType:
    if _look_like_bytes(labels, as_utf8):
        return "byte"
    if not _are_printable(labels):
        return "integer"
    if not from_file:
        return "utf8"
    # The ids of a few words are often printable too, but they are spread over many scripts.
    non_ascii = labels - _ASCII
    is_mostly_ascii = 2 * len(non_ascii) < len(labels)
    if is_mostly_ascii or _are_letters_of_one_script(non_ascii):
        return "utf8"
    return "integer"


def _look_like_bytes(labels: set[int], as_utf8: list[TapeCharacters]) -> bool:
    if max(labels, default=0) > 0xFF:
        return False
    # The alphabet of a rewrite rule is often all of ASCII, or nearly any bytes.
    if labels == _ASCII or not all(tape.is_complete for tape in as_utf8):
        return True
    bytes_of_characters: set[int] = set()
    for tape in as_utf8:
        bytes_of_characters.update("".join(tape.characters).encode())
    return labels - _ASCII <= bytes_of_characters and _are_printable(labels & _ASCII)


def _are_letters_of_one_script(code_points: set[int]) -> bool:
    return (
        len(code_points) > 3
        and max(code_points) - min(code_points) < 0x80
        and all(chr(code_point).isalpha() for code_point in code_points)
    )


def _are_printable(labels: Iterable[int]) -> bool:
    """Tabs, line breaks, the no-break space and the soft hyphen count, since text has them."""
    for label in labels:
        if label >= BEYOND_UNICODE:
            return False
        if not chr(label).isprintable() and chr(label) not in "\t\n\r\xa0\xad":
            return False
    return True


def symbols_without_table(
    labels: set[int], token_type: TokenType, context: LabelContext
) -> dict[int, Symbol]:
    """The symbol of each label.

    A character that XML cannot hold gets none, and nor does a byte that is part of a character.
    """
    names = BOUNDARIES | context.generated_names
    generated = sorted(filter(is_generated, labels))
    if token_type == "integer":
        has_named_tag = any(label in names for label in generated)
        if context.token_type or context.from_file or not has_named_tag:
            return {label: label for label in labels}
        # A tape has only integers or only text, so beside tags the integers become their digits.
        return {label: names.get(label) or str(label) for label in labels}

    code_points = labels.difference(generated)
    if token_type == "byte":
        code_points.difference_update(HIGH_BYTES)
    symbols: dict[int, Symbol] = {
        label: chr(label) for label in code_points if can_be_letter(chr(label))
    }
    for label in generated:
        name = names.get(label, "")
        # A name of one character is not used, or [é] would be confused with the character é.
        if len(name) > 1 and can_be_letter(name):
            symbols[label] = name
        else:
            symbols[label] = placeholder_symbol(label)
    # Only the boundaries have the same labels in every process.
    uncertain = [label for label in generated if label not in BOUNDARIES]
    if context.from_file and uncertain:
        example = uncertain[0]
        note(
            f"the file does not name pynini's label {example}, which became "
            f"{quote(str(symbols[example]))}; to keep names, write it with symbol tables"
        )
    return symbols


def can_be_letter(text: str) -> bool:
    """Whether the text is not empty, and XML can hold it."""
    try:
        check_characters(text)
    except InvalidValue:
        return False
    return bool(text)


def symbols_from_table(
    table: dict[int, str], used_labels: set[int], context: LabelContext
) -> dict[int, Symbol]:
    """The symbol of each label in a table. A byte that is part of a character gets none.

    Raises ConversionError.
    """
    _require_usable_names(table, used_labels)
    names = {
        label: name
        for label, name in table.items()
        if label > 0 and can_be_letter(name) and not is_byte_name(label, name)
    }
    if context.token_type == "integer" and all(name == str(label) for label, name in names.items()):
        return {label: label for label in names}
    symbols: dict[int, Symbol] = {}
    for label, name in names.items():
        # Our writer puts a plain symbol that is spelled like a wildcard beyond Unicode. HFST never
        # has its real wildcards there.
        if name in WILDCARDS and label < BEYOND_UNICODE:
            symbols[label] = WILDCARDS[name]
        else:
            symbols[label] = name
    return symbols


def _require_usable_names(table: dict[int, str], used_labels: set[int]) -> None:
    if missing := used_labels - table.keys():
        raise ConversionError(f"the label {min(missing)} is not in its tape's symbol table")
    for label in sorted(used_labels):
        name = table[label]
        try:
            if not name:
                raise InvalidValue("is empty")
            check_characters(name)
        except InvalidValue as invalid:
            raise ConversionError(f"the symbol {quote(name)} {invalid.reason}") from None
