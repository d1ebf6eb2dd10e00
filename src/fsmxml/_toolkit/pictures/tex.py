"""Text and lengths for LaTeX. The result is ASCII, and needs no package."""

import re
import unicodedata

from fsmxml._toolkit.pictures.lettering import FONT_SIZE, Caption, Line

CM = 10 / FONT_SIZE * 2.54 / 72.27  # for one point of a picture, whose text becomes 10pt

_SIGNS = {
    "ε": r"\varepsilon ",
    "∅": r"\emptyset ",
    "⟨": r"\langle ",
    "⟩": r"\rangle ",
    "*": "^{*}",
    "·": r"\cdot ",
    "…": r"\ldots ",
    "'": r"\texttt{'}",
    "␣": r"\sqcup ",
    " ": r"\;",
    ", ": r",\,",
    " + ": "+{}",
    ",": "{,}",
}
_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
_MATHS = {
    **{chr(ord("α") + number): f"\\{name} " for number, name in enumerate(_GREEK.split())},
    **{c: f"\\{name} " for c, name in zip("ΓΔΘΛΞΠΣΥΦΨΩ", _CAPITALS.split(), strict=True)},
    **{c: f"{{{c}}}" for c in "+=()[],./:;!?*<>|@"},
    **{c: f"\\{c}" for c in "#$%&{} "},
    **{c: _SIGNS[c] for c in "∅⟨⟩·…"},
    "-": r"\mbox{-}",
    "\\": r"\backslash ",
    "∞": r"\infty ",
    "⊥": r"\bot ",
    "⊤": r"\top ",
    "→": r"{\to}",
    "×": r"{\times}",
    "¬": r"\neg ",
}
_WORDS = {"ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O", "ı": "i"}
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvc", strict=True))


def formula(line: Line, mathjax: bool = False) -> str:
    """For math mode."""
    parts = []
    for kind, text in line:
        if kind == "sign":
            parts.append(_SIGNS.get(text, text))
        elif kind == "number":
            parts.append(re.sub("[eE]", r"\\mathrm{e}", text).replace("-", "{-}"))
        elif kind == "name" and re.fullmatch("[A-Za-z][0-9]+", text):
            parts.append(f"{text[0]}_{{{text[1:]}}}")
        else:
            parts += (_run(run, mathjax) for run in re.findall("[A-Za-z]+|.", text, re.DOTALL))
    return "".join(parts).replace("∞", _MATHS["∞"])


def block(text: Caption) -> str:
    """For text mode. Every character has a glyph."""
    lines = [f"${formula(line)}$" for line in text]
    if len(lines) < 2:
        return "".join(lines)
    return r"\begin{tabular}{@{}c@{}}" + r"\\".join(lines) + r"\end{tabular}"


def has_glyph(character: str) -> bool:
    return _character(character) is not None


def _run(text: str, mathjax: bool) -> str:
    if len(text) > 1:
        return rf"\mathit{{{text}}}"
    if mathjax and not (text.isascii() and text.isalnum()):
        # It has all of Unicode but few commands for text, and a $ would end the formula.
        return rf"\unicode{{x{ord(text):X}}}"
    spelled = _character(text)
    assert spelled is not None
    return spelled


def _character(c: str) -> str | None:
    if c in _MATHS:
        return _MATHS[c]
    if c.isascii():
        # Only the typewriter font has all of ASCII in every encoding.
        return c if c.isalnum() else rf"\texttt{{\symbol{{{ord(c)}}}}}"
    if c in _WORDS:
        return rf"\textit{{\{_WORDS[c]}}}"
    parts = unicodedata.normalize("NFD", c)
    if (base := parts[0]).isascii() and base.isalpha() and parts[1:] in _ACCENTS:
        return rf"\textit{{\{_ACCENTS[parts[1:]]}{{{base}}}}}"
    return None
