"""Spells a symbol so that a tool reads it back, or says why that cannot be done."""

import re

from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._toolkit.formats.att.spellings import HFST_EPSILON
from fsmxml._toolkit.formats.att.tools import ATT_TOOLS, AttTool
from fsmxml._toolkit.semantics.graph.reserved_symbols import WILDCARD_SYMBOLS
from fsmxml.errors import ConversionError


def escape_symbol(symbol: str, tool: AttTool) -> str:
    """The text of a symbol. Raises ConversionError if the tool has no way to spell it."""
    if symbol in WILDCARD_SYMBOLS and len(tool.wildcard_spellings) == 1:
        return tool.wildcard_spellings[0]
    if cause := why_misread(symbol, tool):
        flavours = [name for name, other in ATT_TOOLS.items() if not why_misread(symbol, other)]
        if flavours:
            advice = f"use {option('flavour', *sorted(flavours))}"
        else:
            advice = "XML and JSON carry any symbol"
        raise ConversionError(f"{tool.name} would misread {quote(symbol)}: {cause}; {advice}")
    if not tool.character_escapes:
        return tool.symbol_escapes.get(symbol, symbol)
    separator = "\t" if tool.splits_only_at_tabs else "[ \t]"
    return re.sub(separator, lambda match: tool.character_escapes[match[0]], symbol)


def why_misread(symbol: str, tool: AttTool) -> str | None:
    """Why the tool would take the symbol for something else, or None if it would not."""
    if symbol in tool.symbol_escapes:
        return None
    if symbol in tool.epsilon_spellings:
        return "that is how it spells the empty word"
    if _contains_escape(symbol, tool):
        return "the symbol holds one of its escapes"
    if "\n" in symbol or "\r" in symbol:
        return "the symbol holds a line break"
    if _contains_separator(symbol, tool):
        return "the symbol holds a blank that separates columns"
    return None


def _contains_escape(symbol: str, tool: AttTool) -> bool:
    if tool.unescape(symbol) != symbol:
        return True
    # Where HFST's escapes apply, @0@ within a longer symbol counts as one of them.
    if tool.character_escapes and HFST_EPSILON in symbol:
        return True
    return "\\" in tool.symbol_escapes and "\\" in symbol


def _contains_separator(symbol: str, tool: AttTool) -> bool:
    separators = "\t" if tool.splits_only_at_tabs else "\t "
    for separator in separators:
        if separator in symbol and separator not in tool.character_escapes:
            return True
    # A tool that must escape a lone space cannot have one at the start of a longer symbol.
    return " " in tool.symbol_escapes and symbol.startswith(" ")
