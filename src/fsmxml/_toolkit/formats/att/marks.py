"""The marks that tools leave in their text. ``tools.py`` says which tool leaves which."""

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
    COST_PAIR,
    EPSILON,
    HFST_ESCAPES,
    NUMERAL,
    WEIGHT,
    WHOLE_NUMBER,
    ZERO,
    is_tag,
)
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS
from fsmxml._toolkit.semantics.graph.graphs import reachable


class TextMark(NamedTuple):
    """Something that a file may have. ``wording`` completes the words "the file has"."""

    wording: str
    test: Callable[["MarkSurvey"], object]


class MarkSurvey:
    """A file of unknown origin. Each mark is looked for once, and only if a sign asks for it."""

    def __init__(self, blocks: list[Block], columns: Columns, options: ReadOptions) -> None:
        self.blocks, self.columns = blocks, columns
        self.rows = list(filter(None, columns.rows.values()))
        self.endings = [each for block in blocks for each in block.endings]
        self.tables = ["isymbols" in options, "osymbols" in options]
        self._found: dict[TextMark, bool] = {}

    def has(self, mark: TextMark) -> bool:
        if mark not in self._found:
            self._found[mark] = bool(mark.test(self))
        return self._found[mark]

    @cached_property
    def labels(self) -> set[tuple[str, ...]]:
        """The labels of each arc."""
        return set(map(tuple, map(itemgetter(slice(self.columns.labels)), self.rows)))

    @cached_property
    def symbols(self) -> set[str]:
        """The labels on the tapes that have no symbol table."""
        return {s for each in self.labels for n, s in enumerate(each) if not self.tables[n]}

    def tails(self) -> Iterator[str]:
        return (tail for block in self.blocks for tail in block.distinct)

    def last_columns(self) -> Iterator[str]:
        """Each line's weight, if every line has one."""
        yield from (row[-1] if row[1:] else "" for row in self.rows)
        yield from (each.weight for each in self.endings)

    def reached_from(self, state: int) -> set[int]:
        """The states that this one leads to, in the first machine."""
        block = self.blocks[0]
        return reachable([state], zip(block.sources, block.targets, strict=True))


def _mark(wording: str) -> Callable[[Callable[[MarkSurvey], object]], TextMark]:
    return lambda test: TextMark(wording, test)


def _symbol(wording: str, *symbols: str) -> TextMark:
    return TextMark(wording, lambda file: not file.symbols.isdisjoint(symbols))


# Symbols

at_zero = _symbol(f"{ZERO} for the empty word", ZERO, EPSILON)
eps = _symbol("OpenFst's name for the empty word", "<eps>", "<epsilon>")
epsilon = _symbol("ε", "ε")
wildcard = _symbol("the identity or unknown symbol", *WILDCARDS)
hfst_escape = _symbol("an escape such as @_SPACE_@", *HFST_ESCAPES.values())
escaped_stop = _symbol(r"\. for a full stop", r"\.")
full_stop = _symbol("a full stop", ".")
bare_colon = _symbol("a colon or a backslash that has no backslash before it", ":", "\\")
escaped_colon = _symbol("a backslash before a colon or a backslash", r"\:", r"\\")


@_mark("other Greek letters")
def greek(file: MarkSurvey) -> bool:
    return any(re.fullmatch("[α-δζ-ω]", each) for each in file.symbols)


@_mark("ε, and no other Greek letter or name for the empty word")
def lone_epsilon(file: MarkSurvey) -> bool:
    return file.has(epsilon) and not file.has(greek) and not file.has(at_zero)


@_mark("ε opposite a <tag>")
def epsilon_and_tag(file: MarkSurvey) -> bool:
    return any("ε" in labels and any(map(is_tag, labels)) for labels in file.labels)


@_mark("<> opposite a symbol")
def empty_brackets(file: MarkSurvey) -> bool:
    return any(labels.count("<>") == 1 for labels in file.labels)


@_mark("a loop that copies a full stop")
def stop_loop(file: MarkSurvey) -> bool:
    rows = file.columns.rows
    return any(
        source == target and rows[tail][:2] == [".", "."]
        for block in file.blocks
        for source, target, tail in zip(block.sources, block.targets, block.tails, strict=True)
    )


@_mark("long symbols that are not <tags>")
def long_symbols(file: MarkSurvey) -> bool:
    return any(s[1:] and not is_tag(s) and s not in ("<>", r"\:", r"\\") for s in file.symbols)


@_mark("a space in a symbol")
def literal_space(file: MarkSurvey) -> bool:
    return any(" " in each for each in file.symbols)


@_mark("only numbers as labels")
def numerals(file: MarkSurvey) -> bool:
    return all(map(NUMERAL.fullmatch, file.symbols))


@_mark("numbers past 9 as labels")
def long_numerals(file: MarkSurvey) -> bool:
    return file.has(numerals) and any(each[1:] for each in file.symbols)


@_mark("the label -1 on each arc into its one final state")
def end_mark(file: MarkSurvey) -> bool:
    if "-1" not in file.symbols or len(file.endings) != 1 or file.has(several_machines):
        return False
    (block,), (final,), rows = file.blocks, file.endings, file.columns.rows
    return (
        not final.weight
        and all(row[1:] for row in file.rows)
        and final.state not in block.sources
        and all(WHOLE_NUMBER.fullmatch(row[0]) and WEIGHT.fullmatch(row[-1]) for row in file.rows)
        and all(
            (rows[tail][:1] == ["-1"]) == (target == final.state)
            for target, tail in zip(block.targets, block.tails, strict=True)
        )
    )


# Columns

tables = TextMark("a symbol table", lambda file: any(file.tables))
several_machines = TextMark("several machines", lambda file: len(file.blocks) > 1)
one_label = TextMark("one label on each arc", lambda file: file.columns.labels == 1)
empty_column = TextMark("empty columns", lambda file: "" in file.symbols)
spaces = TextMark("spaces between columns", lambda file: any(t[0] == " " for t in file.tails()))


@_mark("columns that are lined up with blanks")
def padded(file: MarkSurvey) -> bool:
    doubled = any("\t\t" in tail for tail in file.tails())
    return file.has(spaces) or (doubled and not file.has(empty_column))


@_mark("a tab after each arc")
def trailing_tabs(file: MarkSurvey) -> bool:
    return bool(file.rows) and all(tail.endswith("\t") for tail in file.tails())


@_mark("arcs with one label beside arcs with two")
def mixed_labels(file: MarkSurvey) -> bool:
    return {len(row) for row in file.rows} == {2, 3}


# Weights


@_mark("weights")
def weights(file: MarkSurvey) -> bool:
    labels = file.columns.labels
    return any(e.weight for e in file.endings) or any(len(row) > labels for row in file.rows)


@_mark("the final weight Infinity")
def infinity(file: MarkSurvey) -> bool:
    return any(each.weight == "Infinity" for each in file.endings)


@_mark("weights with six decimals")
def six_decimals(file: MarkSurvey) -> bool:
    return all(re.fullmatch(r"-?[0-9]+\.[0-9]{6}", each) for each in file.last_columns())


@_mark("a Python float on every line")
def python_weights(file: MarkSurvey) -> bool:
    return bool(file.endings) and all(
        WEIGHT.fullmatch(each) and repr(float(each)) == each for each in file.last_columns()
    )


@_mark("weights such as 0.0")
def point_zero(file: MarkSurvey) -> bool:
    """fstprint leaves a weight of one out, and writes 2.0 as 2."""
    return any(each.endswith(".0") for each in file.last_columns())


@_mark("weights such as 1.5,2.25,3_4")
def cost_pairs(file: MarkSurvey) -> bool:
    pairs = (each for each in file.last_columns() if "," in each)
    return all(NUMERAL.fullmatch(row[0]) for row in file.rows) and any(
        re.fullmatch(COST_PAIR, each) for each in pairs
    )


# The order of lines


@_mark("a first line whose state is not 0")
def starts_elsewhere(file: MarkSurvey) -> bool:
    return not file.has(several_machines) and file.blocks[0].first_state != 0


@_mark("a first line whose state is not 0")
def first_line_leads(file: MarkSurvey) -> bool:
    """That state leads to state 0, or there is no state 0, so it looks like the start."""
    block = file.blocks[0]
    return file.has(starts_elsewhere) and (
        0 not in block.states or 0 in file.reached_from(block.first_state)
    )


@_mark("a path from state 0 to every state")
def zero_leads(file: MarkSurvey) -> bool:
    block = file.blocks[0]
    return 0 in block.states and len(file.reached_from(0)) == len(block.states)


@_mark("its final states last")
def finals_last(file: MarkSurvey) -> bool:
    block = file.blocks[0]
    return bool(block.endings) and block.endings[0].line > len(block.tails)


@_mark("state 0 amid states that count up")
def zero_amid(file: MarkSurvey) -> bool:
    """fstprint writes the start, then state 0, then the others."""
    order = list(dict.fromkeys(file.blocks[0].sources))
    return 0 in order[2:] and all(p < q for p, q in pairwise(filter(None, order)))
