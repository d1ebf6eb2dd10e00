"""Which options our own reader needs for a text that was just written."""

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.option_names import option
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import as_binary_file, open_source
from fsmxml._toolkit.formats.att.blocks import split_into_blocks
from fsmxml._toolkit.formats.att.origin import find_origin
from fsmxml._toolkit.formats.att.spellings import NUMERAL, WEIGHT_LIKE
from fsmxml._toolkit.formats.att.tools import ATT_TOOLS, AttTool
from fsmxml._toolkit.formats.shared.fst import PlainFst
from fsmxml._toolkit.semantics.graph.reserved_symbols import WILDCARD_SYMBOLS


def options_to_read_back(
    text: str, spellings: dict[str, str], tool: AttTool, label_count: int, fsts: list[PlainFst]
) -> list[str]:
    """The options without which the reader would not give these FSTs back.

    ``spellings`` has the text of each symbol, and that of the empty word under the key "".
    """
    needed = []
    # Most texts have no symbol that tools differ on, and so need not be read again.
    if _has_disputed_symbol(spellings) and not _is_guessed_right(text, spellings, label_count):
        needed.append(option("flavour", tool.flavour))
        if label_count == 1:
            needed.append(option("acceptor", True))
    for fst in fsts:
        looks_like_acceptor = all(label.input == label.output for label in fst.labels.values())
        if fst.tape_count == 2 and label_count == 2 and looks_like_acceptor:
            needed.append(option("acceptor", False))
        if fst.weight_kind == "log":
            needed.append(option("weights", "log"))
    return list(dict.fromkeys(needed))


def _has_disputed_symbol(spellings: dict[str, str]) -> bool:
    if not all(_reads_symbols_right(tool, spellings) for tool in ATT_TOOLS.values()):
        return True
    return any(WEIGHT_LIKE.fullmatch(text) or " " in text for text in spellings.values())


def _reads_symbols_right(tool: AttTool, spellings: dict[str, str]) -> bool:
    """Whether the tool takes the text of each symbol for that symbol."""
    reserved = (*tool.epsilon_spellings, *tool.wildcard_spellings)
    for symbol, text in spellings.items():
        if symbol in WILDCARD_SYMBOLS:
            if text != symbol and text not in tool.wildcard_spellings:
                return False
        elif symbol and (text in reserved or tool.unescape(text) != symbol):
            return False
    return True


def _is_guessed_right(text: str, spellings: dict[str, str], label_count: int) -> bool:
    """Whether the reader, with no options, finds the labels and symbols that were written."""
    with open_source(as_binary_file(text), "utf-8") as source:
        try:
            tool, columns, _ = find_origin(split_into_blocks(Reading(source), text), {})
        except FatalReadError:
            return False
    if columns.label_count != label_count:
        return False

    epsilon = spellings[""]
    labels_read = {label for row in columns.rows.values() for label in row[:label_count]}
    labels_written = {spelling for symbol, spelling in spellings.items() if symbol}
    if labels_read - {epsilon} != labels_written:
        return False

    epsilon_spellings = tool.epsilon_spellings
    if tool.numbered_labels and all(map(NUMERAL.fullmatch, labels_read)):
        if "0" in spellings:
            return False  # The symbol 0 would be read as the empty word.
        epsilon_spellings = ("0",)
    if epsilon in labels_read and epsilon not in epsilon_spellings:
        return False
    return _reads_symbols_right(tool, spellings)
