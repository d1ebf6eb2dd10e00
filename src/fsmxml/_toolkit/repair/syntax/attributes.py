"""Reads the attributes and the end of a tag, and notes the syntax faults in them."""

import re
from typing import NamedTuple

from fsmxml._core.base.quoting import shorten
from fsmxml._toolkit.repair.syntax.quotes import CURLY_QUOTES, QUOTES, QuoteMender
from fsmxml._toolkit.repair.syntax.references import find_reference_faults
from fsmxml._toolkit.repair.syntax.splices import Splice, SyntaxFault, insertion, make_fix

NAME = rf"""[^\s\d<>/=&!?,;\\()\[\]{{}}*+#.\-{QUOTES}][^\s<>/=&!?,;\\()\[\]{{}}*+#{QUOTES}]*+"""
SPACE = r"[ \t\r\n]"

_NEXT_ATTRIBUTE = re.compile(rf"(?P<gap>[\s,;]*+)(?P<name>{NAME})(?P<equals>\s*+=)?")
_TAG_END = re.compile(r"(?P<gap>[\s,;]*+)(?P<end>[/\\?]?\s*+>)")
_UP_TO_NEXT_BRACKET = re.compile(r"[^<>]*+")
_QUOTED_VALUE = re.compile(rf"""\s*+(?P<value>"[^"]*+"|'[^']*+')(?=[\s/\\>,;<?]|\Z|{NAME}\s*=)""")
_CURLY_QUOTED_VALUE = re.compile(
    rf"[ \t]*+(?P<value>[{CURLY_QUOTES}][^\r\n<\"{CURLY_QUOTES}]*+[{CURLY_QUOTES}])(?=[\s/>?])"
)
_ENDS_AS_AN_ATTRIBUTE_STARTS = re.compile(r"\s\S+\s*=\s*.\Z")
# A value without proper quotes ends at the next attribute, or at the end of its tag or its line.
_MISQUOTED_VALUE_END = re.compile(rf"(?<!\s)(?:\s++{NAME}\s*+=|\s*+(?:[/?]?>|<|\Z)|[ \t]*+[\r\n])")


class TagEnd(NamedTuple):
    """Where the attributes of a tag stop, where the tag stops, and whether it ends in ``/>``."""

    attributes_end: int
    end: int
    is_empty: bool


def read_rest_of_tag(
    text: str, index: int, tag_name: str, faults: list[SyntaxFault], quotes: QuoteMender
) -> TagEnd | None:
    """Reads on from the end of a tag's name. Returns None if the text ends inside the tag."""
    markup_by_name: dict[str, str] = {}
    while match := _NEXT_ATTRIBUTE.match(text, index):
        name = match["name"]
        name_start = match.start("name")
        if not match["equals"] and "\n" in match["gap"]:
            break  # This is more likely text after a tag that lacks its >.
        if match.end() == len(text):
            return None
        if not re.fullmatch(f"{SPACE}+", match["gap"]):
            faults.append(_bad_gap_fault(match))
        if not match["equals"]:
            if not _QUOTED_VALUE.match(text, match.end()):
                faults.append(_missing_value_fault(name, name_start))
                index = match.end()
                continue
            faults.append(_missing_equals_fault(text, match))
        index = _read_value(text, match.end(), name, name_start, faults, quotes)
        markup = text[name_start:index]
        if name in markup_by_name:
            fix = None
            if markup == markup_by_name[name]:
                removal = Splice(match.start(), index, "")
                fix = make_fix("remove the repetition", removal, safe=True)
            message = f"<{shorten(tag_name)}> has the attribute `{shorten(name)}` twice"
            faults.append(SyntaxFault(name_start, message, "keep one of them", fix))
        markup_by_name[name] = markup
    return _read_tag_end(text, index, tag_name, faults)


def _skip_spaces(text: str, index: int) -> int:
    while text[index : index + 1].isspace():
        index += 1
    return index


def _bad_gap_fault(attribute: re.Match[str]) -> SyntaxFault:
    name = shorten(attribute["name"])
    gap = attribute["gap"]
    if gap:
        message = f"only plain spaces may stand before the attribute `{name}`"
    else:
        message = f"a space is missing before `{name}`"
    spaces = "".join(re.findall(SPACE, gap)) or " "
    start, end = attribute.span("gap")
    fix = make_fix("write a space", Splice(start, end, spaces), safe=True)
    return SyntaxFault(start, message, fix=fix)


def _missing_equals_fault(text: str, attribute: re.Match[str]) -> SyntaxFault:
    name_start, name_end = attribute.span("name")
    fix = make_fix("add the =", Splice(name_end, _skip_spaces(text, name_end), "="), safe=True)
    return SyntaxFault(name_start, f"an = is missing after `{shorten(attribute['name'])}`", fix=fix)


def _missing_value_fault(name: str, name_start: int) -> SyntaxFault:
    return SyntaxFault(
        name_start, f"`{shorten(name)}` has no value", f'write {shorten(name)}="..."'
    )


def _read_tag_end(
    text: str, attributes_end: int, tag_name: str, faults: list[SyntaxFault]
) -> TagEnd | None:
    match = _TAG_END.match(text, attributes_end)
    if match is None:
        return _read_broken_tag_end(text, attributes_end, tag_name, faults)
    is_empty = match["end"] != ">"
    if tag_name == "?xml":
        expected = "?>"
    elif is_empty:
        expected = "/>"
    else:
        expected = ">"
    if match["end"] != expected or match["gap"].strip(" \t\r\n"):
        correction = Splice(attributes_end, match.end(), expected)
        fix = make_fix(f"write {expected}", correction, safe=True)
        message = f"the tag <{shorten(tag_name)}> must end in {expected}"
        faults.append(SyntaxFault(_skip_spaces(text, attributes_end), message, fix=fix))
    return TagEnd(attributes_end, match.end(), is_empty)


def _read_broken_tag_end(
    text: str, attributes_end: int, tag_name: str, faults: list[SyntaxFault]
) -> TagEnd | None:
    """Either something that is no attribute stands before the >, or the > is missing."""
    match = _UP_TO_NEXT_BRACKET.match(text, attributes_end)
    assert match is not None
    rest = match[0]
    bracket = match.end()
    if bracket == len(text):
        return None
    if text[bracket] == ">":
        start = _skip_spaces(text, attributes_end)
        message = f"{shorten(rest.strip())} is not an attribute"
        faults.append(SyntaxFault(start, message, 'write name="value"'))
        return TagEnd(attributes_end, bracket + 1, is_empty=rest.endswith("/"))
    is_empty = rest.strip() == "/"
    end = attributes_end
    if is_empty:
        end += len(rest.rstrip())
    fix = make_fix("add the >", insertion(end, ">"), safe=True)
    faults.append(
        SyntaxFault(end - 1, f"the tag <{shorten(tag_name)}> lacks its closing >", fix=fix)
    )
    return TagEnd(attributes_end, end, is_empty)


def _read_value(
    text: str,
    index: int,
    name: str,
    name_start: int,
    faults: list[SyntaxFault],
    quotes: QuoteMender,
) -> int:
    """Reads the value of an attribute, from the index after its =, and returns where it ends."""
    quoted = _QUOTED_VALUE.match(text, index)
    if quoted and not _runs_into_next_value(quoted["value"]):
        start, end = quoted.span("value")
        faults.extend(find_reference_faults(text, start, end))
        for bracket in re.finditer("<", text[start:end]):
            faults.append(bare_bracket_fault(start + bracket.start()))
        return end
    if curly_quoted := _CURLY_QUOTED_VALUE.match(text, index):
        start, end = curly_quoted.span("value")
    else:
        value_end = _MISQUOTED_VALUE_END.search(text, index)
        end = value_end.start() if value_end else len(text)
        start = min(end, _skip_spaces(text, index))
    if text.find(">", end) < 0:  # The file is cut short, which is the fault to report.
        return end
    if start < end:
        faults.append(quotes.explain(start, end, name))
    else:
        faults.append(_missing_value_fault(name, name_start))
    return end


def _runs_into_next_value(quoted: str) -> bool:
    """Whether the quote that closes a value is more likely the one that opens another."""
    if "<" not in quoted:
        return False
    return "\n" in quoted or _ENDS_AS_AN_ATTRIBUTE_STARTS.search(quoted[-200:]) is not None


def bare_bracket_fault(index: int) -> SyntaxFault:
    fix = make_fix("write &lt;", Splice(index, index + 1, "&lt;"), safe=True)
    return SyntaxFault(index, "this < does not start a tag", "write < as &lt;", fix)
