"""Decides, once for a file, which tool wrote it, with a note if a guess affects the result."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import format_list
from fsmxml._core.io.options import Flavour, ReadOptions
from fsmxml._toolkit.formats.att import marks
from fsmxml._toolkit.formats.att.blocks import Block, split_at_blanks, split_at_tabs
from fsmxml._toolkit.formats.att.columns import (
    Columns,
    always_weighted_columns,
    count_labels,
    guess_columns,
    split_tails,
)
from fsmxml._toolkit.formats.att.marks import FileSurvey, TextMark
from fsmxml._toolkit.formats.att.spellings import KALDI_LATTICE_START
from fsmxml._toolkit.formats.att.tools import (
    ATT_TOOLS,
    HFST,
    KALDI,
    PYFOMA,
    UNSUPPORTED_TOOLS,
    AttTool,
    Signature,
    UnsupportedTool,
)
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED

# Each of these is the empty word in the flavour beside it, and a symbol to some other tools.
_DISPUTED_EPSILONS: dict[str, Flavour] = {
    "<eps>": "openfst",
    "<epsilon>": "openfst",
    "ε": "lttoolbox",
    "<>": "sfst",
}


class Origin(NamedTuple):
    """How a file is to be read, and the notes that say so."""

    tool: AttTool
    columns: Columns
    notes: tuple[str, ...]


class _Choice(NamedTuple):
    """How a point on which tools differ was settled, and a flavour that settles it otherwise."""

    description: str
    other_flavour: Flavour


def refuse_kaldi_archive(text: str) -> None:
    """An archive starts with a key, so it must be recognised before that is read as a state."""
    if re.match(KALDI_LATTICE_START, text):
        raise _unsupported_tool_error(KALDI, [marks.cost_pairs])


def find_origin(blocks: list[Block], options: ReadOptions) -> Origin:
    """Take the tool that the options name, or guess it.

    Raises FatalReadError for the text of a tool that is not supported.
    """
    if "flavour" in options:
        tool = ATT_TOOLS[options["flavour"]]
        columns = _columns_for(tool, blocks, options)
        return Origin(tool, columns, columns.notes)
    columns = guess_columns(blocks, options)
    survey = FileSurvey(blocks, columns, options)
    for unsupported in UNSUPPORTED_TOOLS:
        if evidence := _match_signatures(survey, unsupported.signatures):
            raise _unsupported_tool_error(unsupported, evidence)
    tool, evidence = _guess_tool(survey)
    tool = _make_lenient(tool, survey)
    if tool.always_weighted:
        columns = _columns_for(tool, blocks, options)
    notes = columns.notes
    if choices := _choices_made(tool, survey):
        notes = (_describe_guess(tool, evidence, choices), *notes)
    return Origin(tool, columns, notes)


def _columns_for(tool: AttTool, blocks: list[Block], options: ReadOptions) -> Columns:
    if tool.always_weighted:
        return always_weighted_columns(blocks)
    rows = split_tails(blocks, split_at_tabs if tool.splits_only_at_tabs else split_at_blanks)
    if tool.allows_one_label:
        return count_labels(rows, options)
    return Columns(rows, label_count=2, reason=f"{tool.name} gives every arc two labels")


def _guess_tool(survey: FileSurvey) -> tuple[AttTool, list[TextMark]]:
    """The tool, and the marks that identify it."""
    for tool in ATT_TOOLS.values():
        evidence = _match_signatures(survey, tool.signatures)
        if evidence and not any(map(survey.has, tool.ruled_out_by)):
            return tool, evidence
    # A file without such marks is taken for HFST's, whose form all tools read.
    return HFST, []


def _match_signatures(survey: FileSurvey, signatures: tuple[Signature, ...]) -> list[TextMark]:
    """The marks of the first signature that fits the file, or none if none fits."""
    for signature in signatures:
        has_required = all(map(survey.has, signature.required))
        if has_required and not any(map(survey.has, signature.unless)):
            return list(signature.required)
    return []


def _unsupported_tool_error(tool: UnsupportedTool, evidence: list[TextMark]) -> FatalReadError:
    message = f"this is {tool.name}, since it has {_describe_marks(evidence)}; {tool.reason}"
    return FatalReadError(UNSUPPORTED, message, tool.hint)


def _make_lenient(tool: AttTool, survey: FileSurvey) -> AttTool:
    """Loosen the rules of a guessed tool, since a person or another tool may have edited the file.

    HFST's spellings mean nothing else to any tool, so they are always accepted.
    """
    epsilons = _openfst_epsilon_in(survey) if tool.numbered_labels else tool.epsilon_spellings
    return tool._replace(
        epsilon_spellings=(*epsilons, *HFST.epsilon_spellings, ""),
        character_escapes=HFST.character_escapes,
        wildcard_spellings=(*tool.wildcard_spellings, *HFST.wildcard_spellings),
        starts_at_first_line=tool.starts_at_first_line and not survey.has(marks.several_machines),
        keeps_first_final_weight=False,
    )


def _openfst_epsilon_in(survey: FileSurvey) -> tuple[str, ...]:
    """The name that the file has for the empty word, if it has one other than HFST's.

    OpenFst prints the one name that a symbol table has for it, so any further name is a symbol.
    """
    if survey.has(marks.hfst_epsilon):
        return ()
    for name in ("<eps>", "<epsilon>"):
        if name in survey.symbols:
            return (name,)
    # Among other Greek letters, ε is a letter too.
    if survey.has(marks.lone_greek_epsilon):
        return ("ε",)
    return ()


def _choices_made(tool: AttTool, survey: FileSurvey) -> list[_Choice]:
    """The points on which another tool would read this file differently."""
    return [
        *_choices_about_epsilon(tool, survey),
        *_choices_about_lines(tool, survey),
        *_choices_about_symbols(tool, survey),
    ]


def _choices_about_epsilon(tool: AttTool, survey: FileSurvey) -> Iterator[_Choice]:
    for text, flavour in _DISPUTED_EPSILONS.items():
        if text not in survey.symbols:
            continue
        if text in tool.epsilon_spellings:
            yield _Choice(f"{text} was read as the empty word", "hfst")
        else:
            yield _Choice(f"{text} stayed a symbol", flavour)
    if "0" in survey.symbols and survey.has(marks.only_numerals):
        if tool.numbered_labels:
            other_flavour: Flavour = "pyfoma" if survey.has(marks.python_weights) else "hfst"
            yield _Choice("the label 0 was read as the empty word", other_flavour)
        else:
            yield _Choice("the label 0 was read as a symbol", "openfst")
    if survey.has(marks.empty_column):
        yield _Choice("an empty column was read as the empty word", "openfst")


def _choices_about_lines(tool: AttTool, survey: FileSurvey) -> Iterator[_Choice]:
    if tool.always_weighted and survey.has(marks.mixed_label_counts):
        yield _Choice("a lone label was put on both tapes", "hfst")
    if any(block.first_state != 0 for block in survey.blocks):
        if tool.starts_at_first_line:
            yield _Choice("the first line's state was read as the start", "hfst")
        else:
            yield _Choice("state 0 was read as the start", "openfst")


def _choices_about_symbols(tool: AttTool, survey: FileSurvey) -> Iterator[_Choice]:
    if "." in survey.symbols:
        if "." in tool.wildcard_spellings:
            yield _Choice("a full stop was read as any symbol", "hfst")
        elif _full_stop_may_be_wildcard(survey):
            yield _Choice("a full stop stayed a symbol", PYFOMA.flavour)
    for escaping_tool in ATT_TOOLS.values():
        for symbol, escape in escaping_tool.symbol_escapes.items():
            if escape not in survey.symbols:
                continue
            if escaping_tool.flavour == tool.flavour:
                yield _Choice(f'{escape} was read as the symbol "{symbol}"', "hfst")
            else:
                yield _Choice(f"{escape} kept its backslash", escaping_tool.flavour)
    if survey.has(marks.k2_end_label):
        yield _Choice("-1 stayed a symbol, though it is k2's end mark", "openfst")


def _full_stop_may_be_wildcard(survey: FileSurvey) -> bool:
    looks_like_pyfoma = survey.has(marks.python_weights) and survey.has(marks.finals_last)
    return looks_like_pyfoma or survey.has(marks.full_stop_loop)


def _describe_marks(evidence: list[TextMark]) -> str:
    return format_list([mark.description for mark in evidence], "and")


def _describe_guess(tool: AttTool, evidence: list[TextMark], choices: list[_Choice]) -> str:
    grounds = _describe_marks(evidence) if evidence else "no other tool's marks"
    consequences = format_list([choice.description for choice in choices], "and")
    other_flavours = dict.fromkeys(choice.other_flavour for choice in choices)
    return (
        f"the text seems to be {tool.name}'s, as it has {grounds}; so {consequences}; "
        f"{option('flavour', *other_flavours)} reads it otherwise"
    )
