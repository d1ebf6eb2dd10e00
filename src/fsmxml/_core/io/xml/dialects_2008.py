"""Writes the two dialects of the 2008 reference.

``2008`` changes only the spelling, and says if the result departs from the reference.
``2008-strict`` writes a copy that conforms and has the same meaning, or else refuses.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from fsmxml._core.base import limits
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.expressions.trees import LABEL_DEPTH, balanced_tree
from fsmxml._core.io.xml.conformance_2008 import Conformer
from fsmxml._core.io.xml.writer import Arrow, with_arrows, write_document
from fsmxml._core.mixins.node import height
from fsmxml._core.rules.versions import document_for_stream, with_fitting_version
from fsmxml.errors import ConversionError
from fsmxml.model import Automaton, Document, Final, Initial, Label, Sum, Transition


def write_2008(document: Document) -> Iterator[str]:
    """The text of a well-typed document, with all that it holds."""
    conformer = Conformer()
    conformer.conform(document)
    _note_departures(conformer)
    return write_document(document, "2008")


def stream_2008(automaton: Automaton, arrows: Iterable[Arrow]) -> Iterator[str]:
    """Like ``write_2008``, with these arrows in place of the automaton's own."""
    conformer = Conformer()

    def examine(arrow: Arrow) -> Arrow:
        conformer.conform(arrow)
        return arrow

    conformer.conform(with_arrows(automaton, []))
    yield from write_document(
        document_for_stream(with_arrows(automaton, map(examine, arrows))), "2008"
    )
    _note_departures(conformer)


def write_2008_strict(document: Document) -> Iterator[str]:
    """The text of a valid document, within the reference. Raises ConversionError."""
    conformer = Conformer()
    document = conformer.conform(document)
    _require_all_mended(conformer)
    items = []
    for item in document.items:
        if isinstance(item, Automaton):
            item = with_arrows(item, _add_up_repeated_ends(item.structure.transitions.items))
        items.append(item)
    _note_changes(conformer)
    return write_document(with_fitting_version(replace(document, items=items)), "2008")


def stream_2008_strict(automaton: Automaton, arrows: Iterable[Arrow]) -> Iterator[str]:
    """Like ``write_2008_strict``, with these arrows in place of the automaton's own.

    Any initial or final arrow may yet be repeated, so those are written after the transitions.
    """
    conformer = Conformer()

    def conform_arrows() -> Iterator[Arrow]:
        ends = []
        for arrow in map(conformer.conform, arrows):
            if isinstance(arrow, Transition):
                yield arrow
            else:
                ends.append(arrow)
        _require_all_mended(conformer)
        yield from _add_up_repeated_ends(ends)

    head = conformer.conform(with_arrows(automaton, []))
    _require_all_mended(conformer)
    yield from write_document(document_for_stream(with_arrows(head, conform_arrows())), "2008")
    _note_changes(conformer)


def _note_departures(conformer: Conformer) -> None:
    if not conformer.departures:
        return
    clauses = list(dict.fromkeys(departure.clause for departure in conformer.departures))
    can_conform = all(departure.is_mended for departure in conformer.departures)
    outcome = "writes a file that conforms" if can_conform else "would refuse it"
    note(
        f"the output departs from the 2008 reference, which {format_list(clauses, 'and')}; "
        f"{option('dialect', '2008-strict')} {outcome}"
    )


def _note_changes(conformer: Conformer) -> None:
    for departure in conformer.departures:
        if departure.change:
            note(f"the 2008 reference {departure.clause}, so {departure.change}")


def _require_all_mended(conformer: Conformer) -> None:
    clauses = [departure.clause for departure in conformer.departures if not departure.is_mended]
    if clauses:
        raise _refusal(f"the 2008 reference {format_list(clauses, 'and')}, which the meaning needs")


def _refusal(reason: str) -> ConversionError:
    return ConversionError(f"{reason}; {option('dialect', '2008')} keeps everything as it is")


def _add_up_repeated_ends(arrows: Iterable[Arrow]) -> list[Arrow]:
    """Leave each state one initial and one final arrow at most, in the place of its first.

    The reference does not say what several mean, and Vaucanson keeps only the last.
    """
    kept: list[Arrow] = []
    groups: dict[tuple[type, str], list[Initial | Final]] = {}
    positions: dict[tuple[type, str], int] = {}
    for arrow in arrows:
        if not isinstance(arrow, Transition):
            key = type(arrow), arrow.state
            groups.setdefault(key, []).append(arrow)
            if key in positions:
                continue
            positions[key] = len(kept)
        kept.append(arrow)

    repeated = {key: group for key, group in groups.items() if len(group) > 1}
    for key, group in repeated.items():
        kept[positions[key]] = _add_up(group)
    if repeated:
        note(
            "the 2008 reference does not say what a repeated <initial> or <final> means, "
            "so their sum is written, with the geometry and the drawing of the first"
        )
    return kept


def _add_up(arrows: list[Initial | Final]) -> Initial | Final:
    """One arrow for several of one state, each of which has been given a label."""
    terms = [arrow.label.expression for arrow in arrows if arrow.label is not None]
    total = balanced_tree(Sum, terms)
    if LABEL_DEPTH + height(total) > limits.MAX_DEPTH:
        state = quote(arrows[0].state)
        raise _refusal(f"the sum of the repeated arrows of the state {state} would nest too deeply")
    return replace(arrows[0], label=Label(expression=total))
