"""Fills the templates. Each format's filter for text is what keeps users' text as text."""

import re
from functools import cache

import jinja2

from fsmxml._toolkit.pictures import curves, graphviz, tex
from fsmxml._toolkit.pictures.lettering import FONT_SIZE, LINE_HEIGHT, Caption, in_ascii, plain
from fsmxml._toolkit.pictures.picture import Picture

# Graphviz's own PostScript knows only Latin-1, which has no ε.
_DEVICES = {"svg": "svg", "png": "png", "pdf": "pdf", "ps": "ps:cairo"}
_DPI, _MOST_PIXELS = 144, 8000


def render(template: str, picture: Picture, **more: object) -> str:
    styles = {node.style for node in picture.nodes} | {arrow.style for arrow in picture.arrows}
    colours = {colour for style in styles for colour in (style.stroke, style.fill) if colour}
    return (
        _environment()
        .get_template(f"{template}.jinja2")
        .render(
            nodes=picture.nodes,
            arrows=picture.arrows,
            size=picture.size,
            colours=sorted(colours),
            **more,
        )
    )


def image(picture: Picture, format: str) -> bytes:
    """A placed picture, drawn by Graphviz."""
    assert picture.size is not None
    arguments = [f"-T{_DEVICES[format]}"]
    if format == "png":
        inches = max(picture.size.real, picture.size.imag) / 72
        arguments.append(f"-Gdpi={min(_DPI, _MOST_PIXELS / inches):.4f}")
    return graphviz.run(render("dot", picture), *arguments)


def _number(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0.0:.{digits}f}".rstrip("0").rstrip(".")


def _pair(point: complex, scale: float = 1) -> str:
    return f"{_number(point.real * scale)},{_number(point.imag * scale)}"


def _dot_string(text: Caption) -> str:
    # Graphviz reads entities even in a plain string.
    lines = (_backslashed(plain(line)).replace("&", "&amp;") for line in text)
    return '"' + r"\n".join(lines) + '"'


def _ascii_string(text: Caption) -> str:
    lines = r"\n".join(_backslashed(in_ascii(line)) for line in text)
    # Some readers take a backslash before the closing quote for an escape, even a doubled one.
    return f'"{lines} "' if lines.endswith("\\") else f'"{lines}"'


def _backslashed(text: str) -> str:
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
        number=_number,
        pair=_pair,
        cm=lambda value: (
            _pair(value, tex.CM) if isinstance(value, complex) else _number(value * tex.CM)
        ),
        flipped=complex.conjugate,
        angle=lambda vector: round(curves.angle(vector)),
        shaft=curves.shaft,
        halved=curves.halved,
        turned=lambda vector, degrees: vector * curves.unit(degrees),
        plain=plain,
        dot=_dot_string,
        ascii=_ascii_string,
        tex=tex.block,
        rgb=lambda colour: list(bytes.fromhex(colour)),
    )
    environment.globals.update(FONT_SIZE=FONT_SIZE, LINE_HEIGHT=LINE_HEIGHT, HEAD=curves.HEAD)
    return environment
