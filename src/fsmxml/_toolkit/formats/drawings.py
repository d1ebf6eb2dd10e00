"""Pictures, LaTeX and the viewer. An expression is drawn as its automaton."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_count, printable
from fsmxml._core.binding.further_meaning import refuse_further_meaning
from fsmxml._core.io.options import WriteOptions
from fsmxml._core.rules.items import reads_from_right
from fsmxml._toolkit.formats.shared.exporting import only_item
from fsmxml._toolkit.pictures import graphviz, tex
from fsmxml._toolkit.pictures.describing import describe
from fsmxml._toolkit.pictures.picture import DrawnArrow, DrawnState, Picture
from fsmxml._toolkit.pictures.placing import place
from fsmxml._toolkit.pictures.rendering import render, render_image
from fsmxml._toolkit.pictures.stored_geometry import use_positions
from fsmxml._toolkit.semantics.operations.equivalents import to_automaton
from fsmxml._toolkit.semantics.operations.rewriting import note_unknown_fields
from fsmxml.errors import ConversionError
from fsmxml.model import Automaton, Document

# LaTeX's pages go wrong past half of TeX's greatest length, which is 575 cm.
_MAX_LATEX_CM = 280
_MAX_NOTES = 5
_VCG_COLOURS = range(32, 256)  # These entries of VCG's colour map are free.


def has_wildcards(options: WriteOptions) -> bool:
    """Every picture can show them."""
    return True


def write_dot(document: Document, options: WriteOptions) -> Iterable[str]:
    picture = _make_picture(_automaton_to_draw(document), options, lay_out=False)
    return [render("dot", picture)]


def write_svg(document: Document, options: WriteOptions) -> Iterable[str]:
    return [_render_image(document, options, "svg").decode()]


def write_png(document: Document, options: WriteOptions) -> Iterable[bytes]:
    return [_render_image(document, options, "png")]


def write_pdf(document: Document, options: WriteOptions) -> Iterable[bytes]:
    return [_render_image(document, options, "pdf")]


def write_ps(document: Document, options: WriteOptions) -> Iterable[bytes]:
    return [_render_image(document, options, "ps")]


def write_tikz(document: Document, options: WriteOptions) -> Iterable[str]:
    return [_render_latex(document, options, "tikz")]


def write_pstricks(document: Document, options: WriteOptions) -> Iterable[str]:
    return [_render_latex(document, options, "pstricks")]


def write_html(document: Document, options: WriteOptions) -> Iterable[str]:
    automaton = _automaton_to_draw(document)
    facts = [
        format_count(len(automaton.states), "state"),
        format_count(len(automaton.transitions), "transition"),
    ]
    if reads_from_right(automaton):
        facts.append("reads from the right")
    title = printable(automaton.name or "automaton")
    type_ = type_of(automaton.value_type)
    picture = _make_picture(automaton, options)
    return [render("viewer.html", picture, title=title, type=str(type_), facts=facts)]


def write_vcg(document: Document, options: WriteOptions) -> Iterable[str]:
    return [render("vcg", _picture_without_layout(document), entries=_VCG_COLOURS)]


def write_davinci(document: Document, options: WriteOptions) -> Iterable[str]:
    picture = _picture_without_layout(document)
    leaving: dict[DrawnState | None, list[DrawnArrow]] = defaultdict(list)
    for arrow in picture.arrows:
        leaving[arrow.source].append(arrow)
    return [render("davinci", picture, leaving=leaving)]


def _automaton_to_draw(document: Document) -> Automaton:
    item = only_item(document, "a picture")
    note_unknown_fields("a picture", [item])
    if isinstance(item, Automaton):
        refuse_further_meaning(item, "a picture")
        return item
    note("the expression is drawn as an automaton with the same behaviour")
    return to_automaton(item)


def _make_picture(
    automaton: Automaton,
    options: WriteOptions,
    lay_out: bool = True,
    has_glyph: Callable[[str], bool] | None = None,
) -> Picture:
    """Describe the automaton, and place its states.

    If ``lay_out`` is false and the file has no positions, the states are left for the program that
    draws them to place. ``has_glyph`` tells which characters the output can show.
    """
    uses_geometry = options.get("geometry", True)
    picture = describe(automaton, uses_geometry, has_glyph)
    fixed_states = use_positions(picture) if uses_geometry else []
    if fixed_states or lay_out:
        place(picture, fixed_states)
    distinct_notes = list(dict.fromkeys(picture.notes))
    for message in distinct_notes[-_MAX_NOTES:]:
        note(message)
    return picture


def _picture_without_layout(document: Document) -> Picture:
    """VCG and daVinci lay a graph out themselves."""
    automaton = _automaton_to_draw(document)
    return _make_picture(automaton, {"geometry": False}, lay_out=False, has_glyph=str.isascii)


def _render_image(document: Document, options: WriteOptions, format: str) -> bytes:
    automaton = _automaton_to_draw(document)
    graphviz.require()
    return render_image(_make_picture(automaton, options), format)


def _render_latex(document: Document, options: WriteOptions, template: str) -> str:
    picture = _make_picture(_automaton_to_draw(document), options, has_glyph=tex.has_glyph)
    assert picture.size is not None
    width, height = picture.size.real, picture.size.imag
    extent = max(width, height) * tex.CM_PER_POINT
    if extent > _MAX_LATEX_CM:
        raise ConversionError(
            f"the picture is {extent:,.0f} cm across, and TeX draws at most {_MAX_LATEX_CM}; "
            "SVG and HTML have no such limit"
        )
    return render(template, picture, standalone=options.get("standalone", False))
