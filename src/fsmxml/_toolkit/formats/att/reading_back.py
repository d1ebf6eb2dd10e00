"""Which options our own reader needs for a text that was just written."""

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.option_names import option
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import in_memory, opened
from fsmxml._toolkit.formats.att.blocks import blocks_of
from fsmxml._toolkit.formats.att.origin import origin_of
from fsmxml._toolkit.formats.att.spellings import NUMERAL, WEIGHT_LIKE
from fsmxml._toolkit.formats.att.tools import ATT_TOOLS, AttTool
from fsmxml._toolkit.formats.shared.fst import PlainFst


def options_to_read(
    text: str, spelling: dict[str, str], tool: AttTool, columns: int, fsts: list[PlainFst]
) -> list[str]:
    """``spelling`` has the text of each symbol, and that of the empty word under ""."""
    needed = []
    # Most texts have no symbol that tools differ on, and need no second reading.
    is_plain = all(_reads(other, spelling) for other in ATT_TOOLS.values()) and not any(
        WEIGHT_LIKE.fullmatch(each) or " " in each for each in spelling.values()
    )
    if not is_plain and not _is_guessed(text, spelling, columns):
        needed += [option("flavour", tool.flavour), option("acceptor", True)][: 3 - columns]
    for fst in fsts:
        copies = all(each.input == each.output for each in fst.labels.values())
        if fst.tapes == columns == 2 and copies:
            needed.append(option("acceptor", False))
        if fst.weights == "log":
            needed.append(option("weights", "log"))
    return list(dict.fromkeys(needed))


def _reads(tool: AttTool, spelling: dict[str, str]) -> bool:
    """Whether the tool takes the text of each symbol for that symbol."""
    return all(
        text not in (*tool.empty, *tool.wildcards) and tool.symbol(text) == symbol
        for symbol, text in spelling.items()
        if symbol
    )


def _is_guessed(text: str, spelling: dict[str, str], columns: int) -> bool:
    with opened(in_memory(text), "utf-8") as source:
        try:
            tool, found, _ = origin_of(blocks_of(Reading(source), text), {})
        except FatalReadError:
            return False
    used = {label for row in found.rows.values() for label in row[: found.labels]}
    has_numbers = tool.numbered_labels and all(map(NUMERAL.fullmatch, used))
    empty = ("0",) if has_numbers else tool.empty
    has_all = used - {spelling[""]} == {text for symbol, text in spelling.items() if symbol}
    keeps_empty = (spelling[""] in empty or spelling[""] not in used) and "0" not in (
        spelling if has_numbers else ()
    )
    return found.labels == columns and has_all and keeps_empty and _reads(tool, spelling)
