"""Prepares a machine with wildcards for a tool that has them."""

from itertools import count

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import first_few, quote
from fsmxml._toolkit.formats.att.escaping import why_misread
from fsmxml._toolkit.formats.att.tools import AttTool
from fsmxml._toolkit.formats.shared.arc_columns import ArcColumns
from fsmxml._toolkit.formats.shared.exporting import symbol_of
from fsmxml._toolkit.formats.shared.fst import FstLabel, PlainFst
from fsmxml._toolkit.semantics.graph.reserved_symbols import (
    IDENTITY,
    LONE_IDENTITY_MESSAGE,
    UNKNOWN,
    WILDCARD_SYMBOLS,
)
from fsmxml.errors import ConversionError


def fit_wildcards(fst: PlainFst, tool: AttTool) -> PlainFst:
    """The FST whose text the tool reads with the same meaning. Raises ConversionError."""
    on_arcs = {symbol for label in fst.labels.values() for symbol in (label.input, label.output)}
    if not tool.wildcard_spellings or WILDCARD_SYMBOLS.isdisjoint(on_arcs):
        return fst
    labels = {key: _fit_label(label, fst.tape_count, tool) for key, label in fst.labels.items()}

    # The text has no alphabet, so a wildcard would match a letter that is on no arc. Each such
    # letter is named by an arc into a state that leads nowhere.
    letters = {symbol_of(letter) for alphabet in fst.alphabets for letter in alphabet}
    unused = sorted(letters - on_arcs - WILDCARD_SYMBOLS)
    if unspellable := [symbol for symbol in unused if why_misread(symbol, tool)]:
        examples = first_few(map(quote, unspellable))
        note(f"{tool.name} has no spelling for {examples}, so the wildcards will match that too")
        unused = [symbol for symbol in unused if symbol not in unspellable]
    if not unused:
        return fst._replace(labels=labels)
    dead_labels = {
        key: FstLabel(symbol, symbol, fst.one) for key, symbol in zip(count(len(fst.arcs)), unused)
    }
    return fst._replace(
        state_count=fst.state_count + 1,
        arcs=ArcColumns(
            sources=[*fst.arcs.sources, *[0] * len(unused)],
            targets=[*fst.arcs.targets, *[fst.state_count] * len(unused)],
            labels=[*fst.arcs.labels, *dead_labels],
        ),
        labels=labels | dead_labels,
    )


def _fit_label(label: FstLabel, tape_count: int, tool: AttTool) -> FstLabel:
    if (label.input == IDENTITY) != (label.output == IDENTITY):
        raise ConversionError(LONE_IDENTITY_MESSAGE)
    if not label.input == label.output == UNKNOWN:
        return label
    if tape_count == 1:  # An acceptor is written as the transducer that copies its words.
        return label._replace(input=IDENTITY, output=IDENTITY)
    if len(tool.wildcard_spellings) == 1:
        raise ConversionError(
            f"{tool.name}'s text cannot tell a change of any symbol from its copy; use "
            f"{option('flavour', 'hfst')}, or read the input with {option('keep_wildcards', False)}"
        )
    return label
