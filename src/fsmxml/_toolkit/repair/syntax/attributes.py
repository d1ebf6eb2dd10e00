"""Slips inside a tag: its attributes, their quotes, and references."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.quoting import brief
from fsmxml._toolkit.repair.syntax.splices import Slip, Splice, insertion, remedy

_CURLY = "“”„‟‘’‚«»″"
_QUOTES = f"\"'{_CURLY}"
NAME = rf"""[^\s\d<>/=&!?,;\\()\[\]{{}}*+#.\-{_QUOTES}][^\s<>/=&!?,;\\()\[\]{{}}*+#{_QUOTES}]*+"""
SPACE = r"[ \t\r\n]"

_NEXT_ATTRIBUTE = re.compile(rf"(?P<gap>[\s,;]*+)(?P<name>{NAME})(?P<equals>\s*+=)?")
_TAG_END = re.compile(r"(?P<gap>[\s,;]*+)(?P<end>[/\\?]?\s*+>)")
_STRAIGHT = re.compile(rf"""\s*+(?P<value>"[^"]*+"|'[^']*+')(?=[\s/\\>,;<?]|\Z|{NAME}\s*=)""")
_ENDS_AS_AN_ATTRIBUTE_STARTS = re.compile(r"\s\S+\s*=\s*.\Z")
_CURLED = re.compile(rf"[ \t]*+(?P<value>[{_CURLY}][^\r\n<\"{_CURLY}]*+[{_CURLY}])(?=[\s/>?])")
_VALUE_END = re.compile(rf"(?<!\s)(?:\s++{NAME}\s*+=|\s*+(?:[/?]?>|<|\Z)|[ \t]*+[\r\n])")
_REFERENCE = re.compile(r"&(?:(?P<name>#?\w{1,32})(?P<semicolon>;)?)?")
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")


class TagEnd(NamedTuple):
    """Where the attributes of a tag stop, and what follows them."""

    attributes_end: int
    end: int
    is_empty: bool


def read_attributes(text: str, at: int, tag: str, slips: list[Slip]) -> TagEnd | None:
    """Read on from a tag's name. Returns None if the text ends inside the tag."""
    seen: dict[str, str] = {}
    while found := _NEXT_ATTRIBUTE.match(text, at):
        name, start = found["name"], found.start("name")
        if not found["equals"] and "\n" in found["gap"]:
            break  # more likely text after a tag that lacks its >
        if found.end() == len(text):
            return None
        if not re.fullmatch(f"{SPACE}+", found["gap"]):
            slips.append(_bad_gap(found))
        if not found["equals"] and not _STRAIGHT.match(text, found.end()):
            slips.append(_no_value(name, start))
            at = found.end()
            continue
        if not found["equals"]:
            gap = Splice(found.end(), _after_spaces(text, found.end()), "=")
            mend = remedy("add the =", gap, safe=True)
            slips.append(Slip(start, f"an = is missing after `{brief(name)}`", None, mend))
        before, at = at, _read_value(text, found.end(), name, start, slips)
        if name in seen:
            same = seen[name] == text[start:at]
            mend = remedy("remove the repetition", Splice(before, at, ""), safe=True)
            message = f"<{brief(tag)}> has the attribute `{brief(name)}` twice"
            slips.append(Slip(start, message, "keep one of them", mend if same else None))
        seen[name] = text[start:at]
    return _read_end(text, at, tag, slips)


def _after_spaces(text: str, at: int) -> int:
    while text[at : at + 1].isspace():
        at += 1
    return at


def _bad_gap(found: re.Match[str]) -> Slip:
    name, gap = brief(found["name"]), found["gap"]
    message = f"a space is missing before `{name}`"
    if gap:
        message = f"only plain spaces may stand before the attribute `{name}`"
    spaces = "".join(re.findall(SPACE, gap)) or " "
    mend = remedy("write a space", Splice(*found.span("gap"), spaces), safe=True)
    return Slip(found.start("gap" if gap else "name"), message, None, mend)


def _no_value(name: str, start: int) -> Slip:
    return Slip(start, f"`{brief(name)}` has no value", f'write {brief(name)}="..."')


def _read_end(text: str, at: int, tag: str, slips: list[Slip]) -> TagEnd | None:
    is_declaration = tag == "?xml"
    if found := _TAG_END.match(text, at):
        is_empty = found["end"] != ">"
        right = "?>" if is_declaration else "/>" if is_empty else ">"
        if found["end"] != right or found["gap"].strip(" \t\r\n"):
            mend = remedy(f"write {right}", Splice(at, found.end(), right), safe=True)
            message = f"the tag <{brief(tag)}> must end in {right}"
            slips.append(Slip(_after_spaces(text, at), message, None, mend))
        return TagEnd(at, found.end(), is_empty)
    rest = re.compile(r"[^<>]*+").match(text, at)
    assert rest is not None
    if rest.end() == len(text):
        return None
    if text[rest.end()] == ">":
        message = f"{brief(rest[0].strip())} is not an attribute"
        slips.append(Slip(_after_spaces(text, at), message, 'write name="value"'))
        return TagEnd(at, rest.end() + 1, rest[0].endswith("/"))
    is_empty = rest[0].strip() == "/"
    end = at + len(rest[0].rstrip()) if is_empty else at
    mend = remedy("add the >", insertion(end, ">"), safe=True)
    slips.append(Slip(end - 1, f"the tag <{brief(tag)}> lacks its closing >", None, mend))
    return TagEnd(at, end, is_empty)


def _read_value(text: str, at: int, name: str, name_start: int, slips: list[Slip]) -> int:
    """Returns the end of the value that follows the = before ``at``."""
    if (found := _STRAIGHT.match(text, at)) and not _runs_on(found["value"]):
        start, end = found.span("value")
        slips.extend(reference_slips(text, start, end))
        slips.extend(
            bare_bracket(start + each.start()) for each in re.finditer("<", text[start:end])
        )
        return end
    if found := _CURLED.match(text, at):
        start, end = found.span("value")
    else:
        stop = _VALUE_END.search(text, at)
        end = stop.start() if stop else len(text)
        start = min(end, _after_spaces(text, at))
    if text.find(">", end) >= 0:  # or the file is cut short, and the value with it
        slips.append(
            _misquoted(text, start, end, name) if start < end else _no_value(name, name_start)
        )
    return end


def _runs_on(quoted: str) -> bool:
    """Whether the quote that closes a value is more likely the one that opens another."""
    return "<" in quoted and bool(
        "\n" in quoted or _ENDS_AS_AN_ATTRIBUTE_STARTS.search(quoted[-200:])
    )


def _misquoted(text: str, start: int, end: int, name: str) -> Slip:
    written = text[start:end]
    opening = written[0] if written[0] in _QUOTES else ""
    closing = written[-1] if written[-1] in _QUOTES and written != opening else ""
    value = written[len(opening) : len(written) - len(closing)]
    subject = f"the value of `{brief(name)}`"
    # Without both quotes, a space may as well end the value as belong to it.
    safe = bool(opening and closing) or bool(re.fullmatch(r"\S*[^\s,;]", value))
    if any(mark and mark in _CURLY for mark in (opening, closing)):
        message, action = f"{subject} is in curly quotes", "write straight quotes"
    elif not opening and not closing:
        message, action = f"{subject} is not in quotes", "put the value in quotes"
    elif not opening:
        message, action = f"{subject} lacks its opening quote", "add the quote"
    elif not closing:
        message, action = f"{subject} is not closed: its second quote is missing", "add the quote"
    elif opening != closing:
        message, action = f"{subject} opens with {opening} and ends with {closing}", "match them"
        # A prime may be the last letter of a value that is not closed, as in "q'.
        safe = closing != "'"
    else:
        message, action = f"{subject} has a quote inside it", "write the inner quote as &quot;"
    right = '"' + value.replace('"', "&quot;") + '"'
    mend = remedy(action, Splice(start, end, right), safe=safe and '"' not in value)
    return Slip(start, message, f"write {brief(name)}={brief(right)}", mend)


def bare_bracket(at: int) -> Slip:
    mend = remedy("write &lt;", Splice(at, at + 1, "&lt;"), safe=True)
    return Slip(at, "this < does not start a tag", "write < as &lt;", mend)


def reference_slips(text: str, start: int, end: int) -> Iterator[Slip]:
    """Each & between two indexes that does not start a reference which XML knows."""
    for found in _REFERENCE.finditer(text, start, end):
        name, at = found["name"] or "", found.start()
        if name in _PREDEFINED or _is_character(name):
            if not found["semicolon"]:
                mend = remedy("add the ;", insertion(found.end(), ";"), safe=False)
                yield Slip(at, f"the reference &{name} lacks its ;", f"write &{name};", mend)
        elif found["semicolon"]:
            yield _unknown_reference(found)
        else:
            mend = remedy("write &amp;", Splice(at, at + 1, "&amp;"), safe=True)
            yield Slip(at, "a bare & is not allowed", "write & as &amp;", mend)


def _is_character(name: str) -> bool:
    if not re.fullmatch("#[0-9]+|#x[0-9a-fA-F]+", name):
        return False
    try:
        check_characters(chr(int(name[2:], 16) if name[1] == "x" else int(name[1:])))
    except (InvalidValue, ValueError, OverflowError):
        return False
    return True


def _unknown_reference(found: re.Match[str]) -> Slip:
    from html.entities import html5

    if characters := html5.get(found[0][1:]):
        right = "".join(f"&#{ord(each)};" for each in characters)
        mend = remedy(f"write {right}", Splice(*found.span(), right), safe=True)
        hint = f"write the character itself, or {right}"
        return Slip(found.start(), f"{found[0]} is a name of HTML, not of XML", hint, mend)
    message = f"{found[0]} does not stand for a character that XML can carry"
    return Slip(found.start(), message, "write the character itself, or & as &amp;")
