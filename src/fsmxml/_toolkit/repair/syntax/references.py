"""Entity and character references, and the syntax faults in them."""

import re
from collections.abc import Iterator

from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._toolkit.repair.syntax.splices import Splice, SyntaxFault, insertion, make_fix

PREDEFINED_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}

_REFERENCE = re.compile(r"&(?:(?P<name>#?\w{1,32})(?P<semicolon>;)?)?")


def character_of(reference: str) -> str:
    """The character that a numeric reference such as ``#65`` or ``#x41`` stands for."""
    if reference[1] == "x":
        return chr(int(reference[2:], 16))
    return chr(int(reference[1:]))


def find_reference_faults(text: str, start: int, end: int) -> Iterator[SyntaxFault]:
    """A fault for each & between two indexes that does not start a reference which XML knows."""
    for match in _REFERENCE.finditer(text, start, end):
        name = match["name"] or ""
        ampersand = match.start()
        if name in PREDEFINED_ENTITIES or _is_character_reference(name):
            if not match["semicolon"]:
                fix = make_fix("add the ;", insertion(match.end(), ";"), safe=False)
                message = f"the reference &{name} lacks its ;"
                yield SyntaxFault(ampersand, message, f"write &{name};", fix)
        elif match["semicolon"]:
            yield _unknown_reference_fault(match)
        else:
            fix = make_fix("write &amp;", Splice(ampersand, ampersand + 1, "&amp;"), safe=True)
            yield SyntaxFault(ampersand, "a bare & is not allowed", "write & as &amp;", fix)


def _is_character_reference(name: str) -> bool:
    """Whether this is the number of a character that XML can carry."""
    if not re.fullmatch("#[0-9]+|#x[0-9a-fA-F]+", name):
        return False
    try:
        check_characters(character_of(name))
    except (InvalidValue, ValueError, OverflowError):
        return False
    return True


def _unknown_reference_fault(match: re.Match[str]) -> SyntaxFault:
    from html.entities import html5

    reference = match[0]
    start, end = match.span()
    if characters := html5.get(reference.removeprefix("&")):
        numeric = "".join(f"&#{ord(character)};" for character in characters)
        fix = make_fix(f"write {numeric}", Splice(start, end, numeric), safe=True)
        hint = f"write the character itself, or {numeric}"
        return SyntaxFault(start, f"{reference} is a name of HTML, not of XML", hint, fix)
    message = f"{reference} does not stand for a character that XML can carry"
    return SyntaxFault(start, message, "write the character itself, or & as &amp;")
