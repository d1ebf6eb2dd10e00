"""TikZ and PSTricks, compiled."""

import re

import pytest

import fsmxml
from fsmxml import build
from tests._toolkit.pictures.samples import AWKWARD, awkward, boolean, decorated, example, output
from tests.support.outside import needs

TEX = ("-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex")
STEPS = {
    "tikz": [("pdflatex", *TEX)],
    "pstricks": [("latex", *TEX), ("dvips", "-q", "a.dvi"), ("ps2pdf", "a.ps")],
}
both = pytest.mark.parametrize(
    "format",
    [pytest.param(k, marks=needs("pdftotext", *(s[0] for s in v))) for k, v in STEPS.items()],
)


def compiled(source, format, folder):
    """The text of the one page, with no spaces."""
    (folder / "a.tex").write_text(source, encoding="ascii")
    for step in STEPS[format]:
        output(*step, cwd=folder)
    assert not re.search("Missing character|Overfull", (folder / "a.log").read_text("latin-1"))
    text = output("pdftotext", "-raw", "a.pdf", "-", cwd=folder)
    assert text.count("\f") == 1
    return "".join(text.split())


def whole(automaton, format, folder):
    return compiled(fsmxml.dumps(automaton, format=format, standalone=True), format, folder)


@both
def test_a_document_with_every_shape(format, tmp_path):
    text = whole(decorated(), format, tmp_path)
    assert all(each in text for each in ("aratherlongname", "2", "3", "5", "7", "ε"))


@both
def test_text_stays_text(format, tmp_path):
    text = whole(awkward(), format, tmp_path)
    assert {each: text.count(each) for each in AWKWARD} == dict.fromkeys(AWKWARD, 2)


@both
def test_fragments_need_only_the_preamble_that_they_name(format, tmp_path):
    first, second = (fsmxml.dumps(each, format=format) for each in (example("plural"), decorated()))
    preamble = first.splitlines()[0].removeprefix("% The preamble needs: ")
    body = f"\\begin{{document}}\n{first}\n{second}\nThe end.\n\\end{{document}}"
    text = compiled(f"\\documentclass{{article}}{preamble}\n{body}", format, tmp_path)
    assert "a|a" in text and "Theend." in text


@both
def test_every_character_compiles(format, tmp_path):
    characters = [chr(code) for code in (*range(32, 0x180), *range(0x391, 0x3CA), 0x221E, 0x65E5)]
    builder = build.AutomatonBuilder(build.B, build.symbols())
    for number, character in enumerate(characters):
        builder.transition(number // 40, number // 40, [character])
    with pytest.warns(fsmxml.ConversionWarning, match="code points stand in"):
        text = whole(builder.build(), format, tmp_path)
    assert "α" in text and "[U+65E5]" in text


@both
def test_the_routes_of_a_dense_automaton_compile(format, tmp_path):
    builder = boolean().transitions((p, q, "x") for p in range(10) for q in range(10))
    assert whole(builder.build(), format, tmp_path).count("x") == 100


@both
def test_an_automaton_with_no_states_compiles(format, tmp_path):
    assert whole(boolean().build(), format, tmp_path) == ""


@both
def test_long_arcs_and_lines_compile(format, tmp_path):
    builder = boolean()
    for n in range(92):  # on a diagonal, just within the size that is allowed
        builder.state(n, name="", position=(n, n))
    for n in (12, 17, 40, 91):
        builder.transition(0, n, "x", shape="ArcL").transition(n, 0, "x", shape="EdgeL")
    assert whole(builder.build(), format, tmp_path) == 8 * "x"


def test_a_picture_beyond_the_lengths_of_tex_is_refused():
    automaton = boolean().transitions((n, n + 1, "a") for n in range(300)).build()
    with pytest.raises(fsmxml.ConversionError, match="TeX draws at most"):
        fsmxml.dumps(automaton, format="tikz")
