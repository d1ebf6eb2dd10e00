"""Pictures, LaTeX and the viewer. An expression is drawn as its automaton."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import counted, printable
from fsmxml._core.io.options import WriteOptions
from fsmxml._core.rules.items import reads_from_right
from fsmxml._toolkit.formats.shared.exporting import only_item
from fsmxml._toolkit.pictures import graphviz, tex
from fsmxml._toolkit.pictures.describing import describe
from fsmxml._toolkit.pictures.picture import DrawnArrow, DrawnState, Picture
from fsmxml._toolkit.pictures.placing import place
from fsmxml._toolkit.pictures.rendering import image, render
from fsmxml._toolkit.pictures.stored import use_positions
from fsmxml._toolkit.semantics.operations.equivalents import to_automaton
from fsmxml._toolkit.semantics.operations.rewriting import note_unknown
from fsmxml.errors import ConversionError
from fsmxml.model import Automaton, Document

_MOST_CM = 280  # LaTeX's pages go wrong past half of TeX's greatest length, which is 575 cm
_MOST_NOTES = 5
_VCG_COLOURS = range(32, 256)  # the entries of its colour map that are free


def write_dot(document: Document, options: WriteOptions) -> Iterable[str]:
    return [render("dot", _picture(_automaton(document), options, lay_out=False))]


def write_svg(document: Document, options: WriteOptions) -> Iterable[str]:
    return [_image(document, options, "svg").decode()]


def write_png(document: Document, options: WriteOptions) -> Iterable[bytes]:
    return [_image(document, options, "png")]


def write_pdf(document: Document, options: WriteOptions) -> Iterable[bytes]:
    return [_image(document, options, "pdf")]


def write_ps(document: Document, options: WriteOptions) -> Iterable[bytes]:
    return [_image(document, options, "ps")]


def write_tikz(document: Document, options: WriteOptions) -> Iterable[str]:
    return [_latex(document, options, "tikz")]


def write_pstricks(document: Document, options: WriteOptions) -> Iterable[str]:
    return [_latex(document, options, "pstricks")]


def write_html(document: Document, options: WriteOptions) -> Iterable[str]:
    automaton = _automaton(document)
    facts = [
        counted(len(automaton.states), "state"),
        counted(len(automaton.transitions), "transition"),
        *["reads from the right"] * reads_from_right(automaton),
    ]
    title, type_ = printable(automaton.name or "automaton"), type_of(automaton.value_type)
    picture = _picture(automaton, options)
    return [render("viewer.html", picture, title=title, type=str(type_), facts=facts)]


def write_vcg(document: Document, options: WriteOptions) -> Iterable[str]:
    return [render("vcg", _for_old_viewer(document), entries=_VCG_COLOURS)]


def write_davinci(document: Document, options: WriteOptions) -> Iterable[str]:
    picture = _for_old_viewer(document)
    leaving: dict[DrawnState | None, list[DrawnArrow]] = defaultdict(list)
    for arrow in picture.arrows:
        leaving[arrow.source].append(arrow)
    return [render("davinci", picture, leaving=leaving)]


def _automaton(document: Document) -> Automaton:
    item = only_item(document, "a picture")
    note_unknown("a picture", [item])
    if isinstance(item, Automaton):
        return item
    note("the expression is drawn as an automaton with the same behaviour")
    return to_automaton(item)


def _picture(
    automaton: Automaton,
    options: WriteOptions,
    lay_out: bool = True,
    has_glyph: Callable[[str], bool] | None = None,
) -> Picture:
    """Without ``lay_out``, a file that has no positions leaves them to the program that draws."""
    geometry = options.get("geometry", True)
    picture = describe(automaton, geometry, has_glyph)
    fixed = use_positions(picture) if geometry else []
    if fixed or lay_out:
        place(picture, fixed)
    for message in list(dict.fromkeys(picture.notes))[-_MOST_NOTES:]:
        note(message)
    return picture


def _for_old_viewer(document: Document) -> Picture:
    """VCG and daVinci lay a graph out themselves."""
    return _picture(_automaton(document), {"geometry": False}, lay_out=False, has_glyph=str.isascii)


def _image(document: Document, options: WriteOptions, format: str) -> bytes:
    automaton = _automaton(document)
    graphviz.require()
    return image(_picture(automaton, options), format)


def _latex(document: Document, options: WriteOptions, template: str) -> str:
    picture = _picture(_automaton(document), options, has_glyph=tex.has_glyph)
    assert picture.size is not None
    if (extent := max(picture.size.real, picture.size.imag) * tex.CM) > _MOST_CM:
        raise ConversionError(
            f"the picture is {extent:,.0f} cm across, and TeX draws at most {_MOST_CM}; "
            "SVG and HTML have no such limit"
        )
    return render(template, picture, standalone=options.get("standalone", False))
