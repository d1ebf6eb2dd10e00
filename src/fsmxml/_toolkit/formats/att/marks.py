"""The features of a file that hint at the tool that wrote it, which are called *marks*.

``tools.py`` says which tool leaves which marks, and ``origin.py`` draws the conclusion.
"""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from fsmxml._core.io.options import ReadOptions
from fsmxml._toolkit.formats.att.blocks import Block
from fsmxml._toolkit.formats.att.columns import Columns
from fsmxml._toolkit.formats.att.spellings import (
    HFST_EPSILON,
    HFST_ESCAPES,
    HFST_LONG_EPSILON,
    KALDI_COST_PAIR,
    NUMERAL,
    WEIGHT,
    WHOLE_NUMBER,
    is_tag,
)
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS
from fsmxml._toolkit.semantics.graph.graphs import reachable


class TextMark(NamedTuple):
    """Something that a file may have. In a message, ``description`` follows "the file has"."""

    description: str
    test: Callable[["FileSurvey"], bool]


class FileSurvey:
    """A file of unknown origin. Each mark is looked for once, and only when it is asked for."""

    def __init__(self, blocks: list[Block], columns: Columns, options: ReadOptions) -> None:
        self.blocks = blocks
        self.columns = columns
        self.rows = [row for row in columns.rows.values() if row]
        self.finals = [final for block in blocks for final in block.finals]
        self.tape_has_table = ["isymbols" in options, "osymbols" in options]
        self._results: dict[TextMark, bool] = {}

    def has(self, mark: TextMark) -> bool:
        if mark not in self._results:
            self._results[mark] = mark.test(self)
        return self._results[mark]

    @cached_property
    def arc_labels(self) -> set[tuple[str, ...]]:
        """The one or two labels of each arc."""
        without_weight = itemgetter(slice(self.columns.label_count))
        return set(map(tuple, map(without_weight, self.rows)))

    @cached_property
    def symbols(self) -> set[str]:
        """The labels on the tapes that have no symbol table."""
        symbols = set()
        for labels in self.arc_labels:
            for tape, label in enumerate(labels):
                if not self.tape_has_table[tape]:
                    symbols.add(label)
        return symbols

    def tails(self) -> Iterator[str]:
        for block in self.blocks:
            yield from block.tails

    def possible_weights(self) -> Iterator[str]:
        """The last column of each line, or "" for a line that is too short to have a weight."""
        for row in self.rows:
            yield row[-1] if len(row) > 1 else ""
        for final in self.finals:
            yield final.weight

    def reachable_from(self, state: int) -> set[int]:
        """The states that this one leads to, in the first machine."""
        arcs = self.blocks[0].arcs
        return reachable([state], zip(arcs.sources, arcs.targets, strict=True))


def _mark(description: str) -> Callable[[Callable[[FileSurvey], bool]], TextMark]:
    """A decorator that turns a test into a mark."""
    return lambda test: TextMark(description, test)


def _symbol_mark(description: str, *symbols: str) -> TextMark:
    """The mark of a file that has any of these symbols."""
    return TextMark(description, lambda file: not file.symbols.isdisjoint(symbols))


# Symbols

hfst_epsilon = _symbol_mark(f"{HFST_EPSILON} for the empty word", HFST_EPSILON, HFST_LONG_EPSILON)
openfst_epsilon = _symbol_mark("OpenFst's name for the empty word", "<eps>", "<epsilon>")
greek_epsilon = _symbol_mark("ε", "ε")
wildcard = _symbol_mark("the identity or unknown symbol", *WILDCARDS)
hfst_escape = _symbol_mark("an escape such as @_SPACE_@", *HFST_ESCAPES.values())
escaped_full_stop = _symbol_mark(r"\. for a full stop", r"\.")
full_stop = _symbol_mark("a full stop", ".")
bare_colon = _symbol_mark("a colon or a backslash that has no backslash before it", ":", "\\")
escaped_colon = _symbol_mark("a backslash before a colon or a backslash", r"\:", r"\\")


@_mark("other Greek letters")
def other_greek_letters(file: FileSurvey) -> bool:
    return any(re.fullmatch("[α-δζ-ω]", symbol) for symbol in file.symbols)


@_mark("ε, and no other Greek letter or name for the empty word")
def lone_greek_epsilon(file: FileSurvey) -> bool:
    return (
        file.has(greek_epsilon) and not file.has(other_greek_letters) and not file.has(hfst_epsilon)
    )


@_mark("ε opposite a <tag>")
def epsilon_opposite_tag(file: FileSurvey) -> bool:
    return any("ε" in labels and any(map(is_tag, labels)) for labels in file.arc_labels)


@_mark("<> opposite a symbol")
def empty_brackets(file: FileSurvey) -> bool:
    return any(labels.count("<>") == 1 for labels in file.arc_labels)


@_mark("a loop that copies a full stop")
def full_stop_loop(file: FileSurvey) -> bool:
    rows = file.columns.rows
    for block in file.blocks:
        for source, target, line in block.arcs:
            if source == target and rows[line][:2] == [".", "."]:
                return True
    return False


@_mark("long symbols that are not <tags>")
def long_symbols(file: FileSurvey) -> bool:
    sfst_spellings = ("<>", r"\:", r"\\")
    return any(
        len(symbol) > 1 and not is_tag(symbol) and symbol not in sfst_spellings
        for symbol in file.symbols
    )


@_mark("a space in a symbol")
def space_in_symbol(file: FileSurvey) -> bool:
    return any(" " in symbol for symbol in file.symbols)


@_mark("only numbers as labels")
def only_numerals(file: FileSurvey) -> bool:
    return all(map(NUMERAL.fullmatch, file.symbols))


@_mark("numbers past 9 as labels")
def long_numerals(file: FileSurvey) -> bool:
    return file.has(only_numerals) and any(len(symbol) > 1 for symbol in file.symbols)


@_mark("the label -1 on each arc into its one final state")
def k2_end_label(file: FileSurvey) -> bool:
    if "-1" not in file.symbols or len(file.finals) != 1 or file.has(several_machines):
        return False
    arcs = file.blocks[0].arcs
    final = file.finals[0]
    if final.weight or final.state in arcs.sources:
        return False
    # Each of k2's arcs starts with a numbered label and ends in a score.
    for row in file.rows:
        if len(row) < 2 or not WHOLE_NUMBER.fullmatch(row[0]) or not WEIGHT.fullmatch(row[-1]):
            return False
    for _, target, line in arcs:
        has_end_label = file.columns.rows[line][:1] == ["-1"]
        enters_final_state = target == final.state
        if has_end_label != enters_final_state:
            return False
    return True


# Columns


@_mark("a symbol table")
def symbol_table(file: FileSurvey) -> bool:
    return any(file.tape_has_table)


@_mark("several machines")
def several_machines(file: FileSurvey) -> bool:
    return len(file.blocks) > 1


@_mark("one label on each arc")
def one_label(file: FileSurvey) -> bool:
    return file.columns.label_count == 1


@_mark("empty columns")
def empty_column(file: FileSurvey) -> bool:
    return "" in file.symbols


@_mark("spaces between columns")
def space_separators(file: FileSurvey) -> bool:
    return any(tail[0] == " " for tail in file.tails())


@_mark("columns that are lined up with blanks")
def aligned_columns(file: FileSurvey) -> bool:
    has_double_tab = any("\t\t" in tail for tail in file.tails())
    return file.has(space_separators) or (has_double_tab and not file.has(empty_column))


@_mark("a tab after each arc")
def trailing_tabs(file: FileSurvey) -> bool:
    return bool(file.rows) and all(tail.endswith("\t") for tail in file.tails())


@_mark("arcs with one label beside arcs with two")
def mixed_label_counts(file: FileSurvey) -> bool:
    """This assumes that every arc ends in a weight, so that a row has two columns or three."""
    return {len(row) for row in file.rows} == {2, 3}


# Weights


@_mark("weights")
def weights(file: FileSurvey) -> bool:
    if any(final.weight for final in file.finals):
        return True
    label_count = file.columns.label_count
    return any(len(row) > label_count for row in file.rows)


@_mark("the final weight Infinity")
def infinite_final_weight(file: FileSurvey) -> bool:
    return any(final.weight == "Infinity" for final in file.finals)


@_mark("weights with six decimals")
def six_decimals(file: FileSurvey) -> bool:
    return all(re.fullmatch(r"-?[0-9]+\.[0-9]{6}", text) for text in file.possible_weights())


@_mark("a Python float on every line")
def python_weights(file: FileSurvey) -> bool:
    return bool(file.finals) and all(
        WEIGHT.fullmatch(text) and repr(float(text)) == text for text in file.possible_weights()
    )


@_mark("weights such as 0.0")
def point_zero_weights(file: FileSurvey) -> bool:
    """fstprint never writes these: it leaves the semiring's one out, and writes 2.0 as 2."""
    return any(text.endswith(".0") for text in file.possible_weights())


@_mark("weights such as 1.5,2.25,3_4")
def cost_pairs(file: FileSurvey) -> bool:
    if not all(NUMERAL.fullmatch(row[0]) for row in file.rows):
        return False
    return any(
        re.fullmatch(KALDI_COST_PAIR, text) for text in file.possible_weights() if "," in text
    )


# The order of lines


@_mark("a first line whose state is not 0")
def first_state_not_zero(file: FileSurvey) -> bool:
    return not file.has(several_machines) and file.blocks[0].first_state != 0


@_mark("a first line whose state is not 0")
def first_state_looks_like_start(file: FileSurvey) -> bool:
    """The first line's state is not 0, and either it leads to state 0 or there is no state 0."""
    if not file.has(first_state_not_zero):
        return False
    block = file.blocks[0]
    return 0 not in block.states or 0 in file.reachable_from(block.first_state)


@_mark("a path from state 0 to every state")
def zero_reaches_all(file: FileSurvey) -> bool:
    block = file.blocks[0]
    return 0 in block.states and len(file.reachable_from(0)) == len(block.states)


@_mark("its final states last")
def finals_last(file: FileSurvey) -> bool:
    block = file.blocks[0]
    return bool(block.finals) and block.finals[0].line > len(block.arcs)


@_mark("state 0 amid states that count up")
def zero_out_of_order(file: FileSurvey) -> bool:
    """fstprint never does this: it writes the start state, then state 0, then the others."""
    sources = list(dict.fromkeys(file.blocks[0].arcs.sources))
    if 0 not in sources[2:]:
        return False
    sources.remove(0)
    return all(earlier < later for earlier, later in pairwise(sources))
