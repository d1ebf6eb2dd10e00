"""Decides, once for a file, which tool wrote it, and says so where that matters."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import listing
from fsmxml._core.io.options import Flavour, ReadOptions
from fsmxml._toolkit.formats.att import marks
from fsmxml._toolkit.formats.att.blocks import Block, between_blanks, between_tabs
from fsmxml._toolkit.formats.att.columns import (
    Columns,
    counted_columns,
    guessed_columns,
    rows_of,
    with_copied_labels,
)
from fsmxml._toolkit.formats.att.marks import MarkSurvey, TextMark
from fsmxml._toolkit.formats.att.spellings import LATTICE_KEY
from fsmxml._toolkit.formats.att.tools import (
    ATT_TOOLS,
    FOREIGN,
    HFST,
    KALDI,
    PYFOMA,
    AttTool,
    Foreign,
    Sign,
)
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED

# Each is the empty word to some tool, and a symbol to others.
_DISPUTED: dict[str, Flavour] = {
    "<eps>": "openfst",
    "<epsilon>": "openfst",
    "ε": "lttoolbox",
    "<>": "sfst",
}


class Provenance(NamedTuple):
    """How a file is to be read, and the notes that say so."""

    tool: AttTool
    columns: Columns
    notes: tuple[str, ...]


class _Choice(NamedTuple):
    """A point on which tools differ, as it was settled."""

    wording: str
    otherwise: Flavour  # one that settles it the other way


def refuse_lattice(text: str) -> None:
    """Kaldi's archives start with a key, at which the reading of lines would stop."""
    if re.match(LATTICE_KEY, text):
        raise _refusal(KALDI, [marks.cost_pairs])


def origin_of(blocks: list[Block], options: ReadOptions) -> Provenance:
    """Raises FatalReadError for the text of a tool that is not read."""
    if "flavour" in options:
        tool = ATT_TOOLS[options["flavour"]]
        columns = _columns_of(tool, blocks, options)
        return Provenance(tool, columns, columns.doubts)
    columns = guessed_columns(blocks, options)
    survey = MarkSurvey(blocks, columns, options)
    for foreign in FOREIGN:
        if found := _marks_found(survey, foreign.signs):
            raise _refusal(foreign, found)
    tool, found = _tool_of(survey)
    tool = _lenient(tool, survey)
    if tool.always_weighted:
        columns = _columns_of(tool, blocks, options)
    choices = list(_choices(tool, survey))
    notes = [_note(tool, found, choices)] if choices else []
    return Provenance(tool, columns, (*notes, *columns.doubts))


def _columns_of(tool: AttTool, blocks: list[Block], options: ReadOptions) -> Columns:
    if tool.always_weighted:
        return with_copied_labels(blocks)
    rows = rows_of(blocks, between_tabs if tool.only_tabs else between_blanks)
    if tool.acceptors:
        return counted_columns(rows, options)
    return Columns(rows, 2, f"{tool.name} gives every arc two labels")


def _tool_of(survey: MarkSurvey) -> tuple[AttTool, list[TextMark]]:
    """The tool and the marks that tell it. Without any, the one whose form all tools read."""
    for tool in ATT_TOOLS.values():
        found = _marks_found(survey, tool.signs)
        if found and not any(map(survey.has, tool.never)):
            return tool, found
    return HFST, []


def _marks_found(survey: MarkSurvey, signs: tuple[Sign, ...]) -> list[TextMark]:
    """The marks of the first sign that the file has."""
    for sign in signs:
        if all(map(survey.has, sign.marks)) and not any(map(survey.has, sign.unless)):
            return list(sign.marks)
    return []


def _refusal(foreign: Foreign, found: list[TextMark]) -> FatalReadError:
    has = listing([mark.wording for mark in found], "and")
    message = f"this is {foreign.name}, since it has {has}; {foreign.reason}"
    return FatalReadError(UNSUPPORTED, message, foreign.hint)


def _lenient(tool: AttTool, survey: MarkSurvey) -> AttTool:
    """The tool, for a file that may have passed through other hands.

    HFST's spellings mean nothing else anywhere, so they hold whatever the tool.
    """
    empty = tool.empty
    if tool.numbered_labels:
        # A table gave the empty word its one name, and among Greek letters ε is one of them.
        names = ("<eps>", "<epsilon>") + ("ε",) * survey.has(marks.lone_epsilon)
        used = [name for name in names if name in survey.symbols]
        empty = () if survey.has(marks.at_zero) else tuple(used[:1])
    return tool._replace(
        empty=(*empty, *HFST.empty, ""),
        escapes=HFST.escapes,
        wildcards=(*tool.wildcards, *HFST.wildcards),
        first_line_starts=tool.first_line_starts and not survey.has(marks.several_machines),
        first_final_counts=False,
    )


def _choices(tool: AttTool, survey: MarkSurvey) -> Iterator[_Choice]:
    """What another tool would read differently in this file."""
    for text, flavour in _DISPUTED.items():
        if text in survey.symbols and text in tool.empty:
            yield _Choice(f"{text} was read as the empty word", "hfst")
        elif text in survey.symbols:
            yield _Choice(f"{text} stayed a symbol", flavour)
    if "0" in survey.symbols and survey.has(marks.numerals):
        if tool.numbered_labels:
            other: Flavour = "pyfoma" if survey.has(marks.python_weights) else "hfst"
            yield _Choice("the label 0 was read as the empty word", other)
        else:
            yield _Choice("the label 0 was read as a symbol", "openfst")
    if survey.has(marks.empty_column):
        yield _Choice("an empty column was read as the empty word", "openfst")
    if tool.always_weighted and survey.has(marks.mixed_labels):
        yield _Choice("a lone label was put on both tapes", "hfst")
    if any(block.first_state != 0 for block in survey.blocks):
        if tool.first_line_starts:
            yield _Choice("the first line's state was read as the start", "hfst")
        else:
            yield _Choice("state 0 was read as the start", "openfst")
    yield from _choices_of_symbols(tool, survey)


def _choices_of_symbols(tool: AttTool, survey: MarkSurvey) -> Iterator[_Choice]:
    if "." in survey.symbols:
        if "." in tool.wildcards:
            yield _Choice("a full stop was read as any symbol", "hfst")
        elif all(map(survey.has, (marks.python_weights, marks.finals_last))) or survey.has(
            marks.stop_loop
        ):
            yield _Choice("a full stop stayed a symbol", PYFOMA.flavour)
    for other in ATT_TOOLS.values():
        for symbol, text in other.respelled.items():
            if text in survey.symbols and other.flavour == tool.flavour:
                yield _Choice(f'{text} was read as the symbol "{symbol}"', "hfst")
            elif text in survey.symbols:
                yield _Choice(f"{text} kept its backslash", other.flavour)
    if survey.has(marks.end_mark):
        yield _Choice("-1 stayed a symbol, though it is k2's end mark", "openfst")


def _note(tool: AttTool, found: list[TextMark], choices: list[_Choice]) -> str:
    has = listing([mark.wording for mark in found], "and") if found else "no other tool's marks"
    settled = listing([choice.wording for choice in choices], "and")
    others = option("flavour", *dict.fromkeys(choice.otherwise for choice in choices))
    return (
        f"the text seems to be {tool.name}'s, as it has {has}; so {settled}; "
        f"{others} reads it otherwise"
    )
