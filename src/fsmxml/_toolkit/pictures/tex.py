"""Text and lengths for LaTeX. The result is ASCII, and needs no package."""

import re
import unicodedata

from fsmxml._toolkit.pictures.lettering import FONT_SIZE, Caption, Line

# The centimetres for one point of a picture, at the scale at which its text is 10pt.
CM_PER_POINT = 10 / FONT_SIZE * 2.54 / 72.27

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
_GREEK_LOWER_CASE = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
_GREEK_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
_MATH_CHARACTERS = {
    **{
        chr(ord("α") + number): f"\\{name} "
        for number, name in enumerate(_GREEK_LOWER_CASE.split())
    },
    **{c: f"\\{name} " for c, name in zip("ΓΔΘΛΞΠΣΥΦΨΩ", _GREEK_CAPITALS.split(), strict=True)},
    # In braces, TeX does not set the spaces of an operator around these.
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
_LETTER_COMMANDS = {
    "ß": "ss",
    "æ": "ae",
    "Æ": "AE",
    "œ": "oe",
    "Œ": "OE",
    "ø": "o",
    "Ø": "O",
    "ı": "i",
}
_COMBINING_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_ACCENT_COMMANDS = dict(zip(_COMBINING_ACCENTS, "`'^~=u.\"rHvc", strict=True))


def formula(line: Line, mathjax: bool = False) -> str:
    """The line for math mode."""
    parts = []
    for kind, text in line:
        if kind == "sign":
            parts.append(_SIGNS.get(text, text))
        elif kind == "number":
            parts.append(re.sub("[eE]", r"\\mathrm{e}", text).replace("-", "{-}"))
        elif kind == "name" and re.fullmatch("[A-Za-z][0-9]+", text):
            parts.append(f"{text[0]}_{{{text[1:]}}}")  # The digits of q12 become a subscript.
        else:
            for token in re.findall("[A-Za-z]+|.", text, re.DOTALL):
                parts.append(_spell_token(token, mathjax))
    return "".join(parts).replace("∞", _MATH_CHARACTERS["∞"])


def caption(text: Caption) -> str:
    """The caption for text mode. Each of its characters must have a glyph."""
    lines = [f"${formula(line)}$" for line in text]
    if len(lines) < 2:
        return "".join(lines)
    return r"\begin{tabular}{@{}c@{}}" + r"\\".join(lines) + r"\end{tabular}"


def has_glyph(character: str) -> bool:
    return _spell_character(character) is not None


def _spell_token(token: str, mathjax: bool) -> str:
    """A token is a run of ASCII letters, or any single character."""
    if len(token) > 1:
        return rf"\mathit{{{token}}}"
    if mathjax and not (token.isascii() and token.isalnum()):
        # MathJax has all of Unicode but few commands for text, and a $ would end the formula.
        return rf"\unicode{{x{ord(token):X}}}"
    spelling = _spell_character(token)
    assert spelling is not None
    return spelling


def _spell_character(character: str) -> str | None:
    """Returns None if LaTeX cannot set the character without a package."""
    if character in _MATH_CHARACTERS:
        return _MATH_CHARACTERS[character]
    if character.isascii():
        if character.isalnum():
            return character
        # Only the typewriter font has all of ASCII in every encoding.
        return rf"\texttt{{\symbol{{{ord(character)}}}}}"
    if character in _LETTER_COMMANDS:
        return rf"\textit{{\{_LETTER_COMMANDS[character]}}}"
    decomposed = unicodedata.normalize("NFD", character)
    base, accent = decomposed[0], decomposed[1:]
    if base.isascii() and base.isalpha() and accent in _ACCENT_COMMANDS:
        return rf"\textit{{\{_ACCENT_COMMANDS[accent]}{{{base}}}}}"
    return None
