"""Fills the templates. Each format has a filter that escapes users' text for it."""

import re
from functools import cache

import jinja2

from fsmxml._toolkit.pictures import curves, graphviz, tex
from fsmxml._toolkit.pictures.lettering import (
    FONT_SIZE,
    LINE_HEIGHT,
    Caption,
    ascii_text,
    plain_text,
)
from fsmxml._toolkit.pictures.picture import Picture

# Graphviz's own PostScript knows only Latin-1, which has no ε.
_GRAPHVIZ_DEVICES = {"svg": "svg", "png": "png", "pdf": "pdf", "ps": "ps:cairo"}
_DPI = 144
_MAX_PIXELS = 8000  # along the longer side of a PNG, which lowers its resolution if need be


def render(template: str, picture: Picture, **variables: object) -> str:
    styles = {node.style for node in picture.nodes} | {arrow.style for arrow in picture.arrows}
    colours: set[str] = set()
    for style in styles:
        colours.update(colour for colour in (style.stroke, style.fill) if colour)
    jinja_template = _environment().get_template(f"{template}.jinja2")
    return jinja_template.render(
        nodes=picture.nodes,
        arrows=picture.arrows,
        size=picture.size,
        colours=sorted(colours),
        **variables,
    )


def render_image(picture: Picture, format: str) -> bytes:
    """A placed picture, drawn by Graphviz."""
    assert picture.size is not None
    arguments = [f"-T{_GRAPHVIZ_DEVICES[format]}"]
    if format == "png":
        inches = max(picture.size.real, picture.size.imag) / 72
        arguments.append(f"-Gdpi={min(_DPI, _MAX_PIXELS / inches):.4f}")
    return graphviz.run(render("dot", picture), *arguments)


def _format_number(value: float, digits: int = 2) -> str:
    rounded = round(value, digits) + 0.0  # Adding zero turns -0.0 into 0.0.
    return f"{rounded:.{digits}f}".rstrip("0").rstrip(".")


def _format_point(point: complex, scale: float = 1) -> str:
    return f"{_format_number(point.real * scale)},{_format_number(point.imag * scale)}"


def _format_in_cm(value: float | complex) -> str:
    if isinstance(value, complex):
        return _format_point(value, tex.CM_PER_POINT)
    return _format_number(value * tex.CM_PER_POINT)


def _dot_string(text: Caption) -> str:
    # Graphviz reads entities even in a plain string.
    lines = (_escape_with_backslashes(plain_text(line)).replace("&", "&amp;") for line in text)
    return '"' + r"\n".join(lines) + '"'


def _ascii_string(text: Caption) -> str:
    """A quoted string for VCG or daVinci."""
    lines = r"\n".join(_escape_with_backslashes(ascii_text(line)) for line in text)
    # Some readers take a backslash before the closing quote for an escape, even a doubled one.
    return f'"{lines} "' if lines.endswith("\\") else f'"{lines}"'


def _escape_with_backslashes(text: str) -> str:
    return re.sub(r'["\\]', r"\\\g<0>", text)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=jinja2.select_autoescape(["html.jinja2"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        # Braces and percent signs are everywhere in LaTeX.
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
    )
    environment.filters.update(
        number=_format_number,
        pair=_format_point,
        cm=_format_in_cm,
        flipped=complex.conjugate,
        angle=lambda vector: round(curves.angle_of(vector)),
        shaft=curves.shaft,
        halved=curves.halve_segments,
        turned=lambda vector, degrees: vector * curves.unit_vector(degrees),
        plain=plain_text,
        dot=_dot_string,
        ascii=_ascii_string,
        tex=tex.caption,
        rgb=lambda colour: list(bytes.fromhex(colour)),
    )
    environment.globals.update(
        FONT_SIZE=FONT_SIZE, LINE_HEIGHT=LINE_HEIGHT, HEAD_LENGTH=curves.HEAD_LENGTH
    )
    return environment
