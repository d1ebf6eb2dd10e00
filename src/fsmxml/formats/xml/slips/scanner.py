"""Reads XML as its author meant it, and notes each slip."""

import re

from fsmxml._base import limits
from fsmxml._base.findings import Finding, Refusal, Rule
from fsmxml._base.lexical import Unfit, check_characters
from fsmxml._base.quoting import brief, quote
from fsmxml.binding.tables import XSI
from fsmxml.formats.xml.slips.attributes import (
    NAME,
    SPACE,
    bare_bracket,
    read_attributes,
    reference_slips,
)
from fsmxml.formats.xml.slips.misspellings import ATTRIBUTE_NAMES, CONTENTS
from fsmxml.formats.xml.slips.nesting import Nesting, Opened
from fsmxml.formats.xml.slips.slip import Slip, Splice, insertion, remedy
from fsmxml.sources.source import Source

MOST_SCANNED = 16 * 2**20  # bytes; the scanner holds the text, and the parser does not
_MOST_SLIPS = 5 * limits.MAX_FINDINGS_PER_CODE

DOCTYPE = r"""<!DOCTYPE(?:[^\[>"']++|"[^"]*+"|'[^']*+'|\[.*?\](?=\s*>))*+>"""

_VALUE = r"""(?:"[^"<&]*+"|'[^'<&]*+')"""
_ATTRIBUTE_NAME = re.compile(rf"({NAME}){SPACE}*+={SPACE}*+{_VALUE}")
_ATTRIBUTES = rf"(?P<attributes>(?:{SPACE}++{NAME}{SPACE}*+={SPACE}*+{_VALUE})*+)"
_PLAIN_TAG = re.compile(rf"<(?P<name>{NAME}){_ATTRIBUTES}{SPACE}*+(?P<slash>/?)>")
_HEADLESS = re.compile(
    rf"{SPACE}*+(?P<tag>(?P<end>/?)(?P<name>{NAME}){_ATTRIBUTES}{SPACE}*+(?P<slash>/?)>)"
)
_START = re.compile(rf"<(?P<gap>[ \t]*+)(?P<name>{NAME})")
_END = re.compile(rf"<(?P<slash>[ \t]*+[/\\][ \t]*+)(?P<name>{NAME})(?P<rest>[^<>]*+)(?P<end>>?)")
_CLOSED_AHEAD = re.compile(r"[^<>]*+>")
_DECLARATION = re.compile(r"<\?xml(?=[\s?]|version\s*=)", re.IGNORECASE)
_DOCTYPE = re.compile(DOCTYPE, re.DOTALL)
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SECTIONS = {"<!--": ("-->", "comment"), "<![CDATA[": ("]]>", "CDATA section"), "<?": ("?>", "<?")}


def refusal_of(source: Source, rule: Rule) -> Refusal | None:
    """Every slip in a file that is not well formed. None if it is too long, or none is seen."""
    data = bytearray()
    for chunk in source.chunks(lenient=True):
        data += chunk
        if len(data) > MOST_SCANNED:
            return None
    text = data.decode()
    slips, findings = slips_in(text), []
    index = offset = 0
    for slip in slips[: limits.MAX_FINDINGS_PER_CODE]:
        offset += len(text[index : slip.start].encode())
        index = slip.start
        findings.append(Finding(rule, slip.message, hint=slip.hint, offset=offset))
    if not findings:
        return None
    findings[-1].repeats = len(slips) - len(findings)
    refusal = Refusal(rule, findings[0].message)
    refusal.finding, *refusal.further = findings
    return refusal


def slips_in(text: str) -> list[Slip]:
    """The slips in the order of the text."""
    return sorted(_Scanner(text).run(), key=lambda each: each.start)


def headless_tag(text: str, start: int, end: int) -> re.Match[str] | None:
    """A tag of the schema that has lost its <, if the text between two indexes starts with one."""
    found = _HEADLESS.match(text, start, end)
    return found if found and found["name"] in CONTENTS else None


class _Scanner:
    def __init__(self, text: str) -> None:
        self._text = text
        self._slips: list[Slip] = []
        self._nesting = Nesting(text, self._slips)
        self._last_bracket = text.rfind(">")
        self._prefixes = {"xml", "xmlns", *re.findall(r"xmlns:([^\s=]{1,200})\s*=", text)}

    def run(self) -> list[Slip]:
        text = self._text
        if found := _CONTROL.search(text):
            try:
                check_characters(found[0])
            except Unfit as unfit:
                self._slips.append(Slip(found.start(), f"the text {unfit.reason}", "remove it"))
        at: int | None = 0
        while at is not None and len(self._slips) < _MOST_SLIPS:
            bracket = text.find("<", at)
            if headless := headless_tag(text, at, len(text) if bracket < 0 else bracket):
                at = self._headless(headless)
                continue
            self._characters(at, len(text) if bracket < 0 else bracket)
            if bracket < 0:
                self._nesting.finish()
                break
            at = self._markup(bracket)
        return self._slips

    def _headless(self, found: re.Match[str]) -> int | None:
        name, (start, end) = found["name"], found.span("tag")
        mend = remedy("add the <", insertion(start, "<"), safe=True)
        self._slips.append(Slip(start, f"the tag <{found['end']}{name}> lacks its <", None, mend))
        if found["end"]:
            self._nesting.end_tag(name, start, end)
            return end
        return self._open(Opened(name, start, found.end("attributes"), end, bool(found["slash"])))

    def _characters(self, start: int, end: int) -> None:
        run = self._text[start:end]
        if not (stripped := run.strip(" \t\r\n")):
            return
        first = start + run.index(stripped[0])
        if not self._nesting.stack:
            side = "after" if self._nesting.root else "before"
            message = f"the text {quote(stripped)} stands {side} the root element"
            self._slips.append(Slip(first, message, "remove it, or put it between <!-- and -->"))
            return
        self._nesting.text(first + len(stripped))
        self._slips.extend(reference_slips(self._text, start, end))
        if (at := run.find("]]>")) >= 0:
            self._slips.append(Slip(start + at, "]]> closes no CDATA section", "write > as &gt;"))

    def _markup(self, start: int) -> int | None:
        """Read what starts with this <. Returns where it ends, or None to read no further."""
        text = self._text
        if found := _PLAIN_TAG.match(text, start):
            names = _ATTRIBUTE_NAME.findall(found["attributes"])
            if len(names) == len(set(names)):
                self._check_prefixes(start, found["name"], names)
                empty = bool(found["slash"])
                return self._open(
                    Opened(found["name"], start, found.end("attributes"), found.end(), empty)
                )
        if found := _END.match(text, start):
            return self._end_tag(found)
        if (found := _START.match(text, start)) and (
            not found["gap"] or _CLOSED_AHEAD.match(text, found.end())
        ):
            return self._start_tag(found)
        if found := _DECLARATION.match(text, start):
            return self._declaration(found)
        if found := _DOCTYPE.match(text, start):
            return found.end()
        for opening in _SECTIONS:
            if text.startswith(opening, start):
                return self._section(start, opening)
        if start > self._last_bracket:
            self._nesting.cut_short()
            return None
        if text.startswith(("<!", "</"), start) and (found := _CLOSED_AHEAD.match(text, start + 1)):
            hint = "a comment is written <!-- so -->, and an end tag </name>"
            self._slips.append(Slip(start, f"<{brief(found[0])} is not a tag", hint))
            return None
        self._slips.append(bare_bracket(start, safe=False))
        return start + 1

    def _open(self, element: Opened) -> int | None:
        root = self._nesting.root
        if root and not self._nesting.stack and not (root.is_empty and root.name != element.name):
            message = f"<{brief(element.name)}> stands after the end of the root element"
            hint = "a file has one root element, which holds all of its automata"
            self._slips.append(Slip(element.start, message, hint))
            return None
        self._nesting.start_tag(element)
        return element.tag_end

    def _check_prefixes(self, start: int, element: str, attributes: list[str]) -> None:
        for name in element, *attributes:
            prefix, colon, _ = name.partition(":")
            if colon and prefix not in self._prefixes:
                self._prefixes.add(prefix)
                is_xsi, root = prefix == "xsi", self._nesting.root
                declaration = f'xmlns:{brief(prefix)}="{XSI if is_xsi else "..."}"'
                at = root.start + 1 + len(root.name) if root else start + 1 + len(element)
                mend = remedy("declare it", insertion(at, f" {declaration}"), safe=True)
                message = f"the prefix `{brief(prefix)}` is not declared"
                hint = f"add {declaration} to the root element"
                self._slips.append(Slip(start, message, hint, mend if is_xsi else None))

    def _start_tag(self, found: re.Match[str]) -> int | None:
        name, start = found["name"], found.start()
        if found["gap"]:
            mend = remedy("remove the space", Splice(*found.span("gap"), ""), safe=True)
            self._slips.append(Slip(start, "a space stands between < and the name", None, mend))
        if self._text.startswith("=", found.end()):  # an attribute is joined to the name
            known = (each for each in CONTENTS if name.startswith(each) and name != each)
            name = next(
                (x for x in known if name.removeprefix(x) in {*ATTRIBUTE_NAMES, "xmlns"}), name
            )
        end = read_attributes(self._text, found.start("name") + len(name), name, self._slips)
        if end is None:
            self._nesting.cut_short()
            return None
        return self._open(Opened(name, start, end.attributes_end, end.end, end.is_empty))

    def _end_tag(self, found: re.Match[str]) -> int | None:
        name, start, end = found["name"], found.start(), found.end()
        if not found["end"]:
            if end == len(self._text) and [x.name for x in self._nesting.stack] != [name]:
                self._nesting.cut_short()
                return None
            end = found.end("name")
        surplus = found["rest"].strip() if found["end"] else ""
        if found["slash"] != "/" or surplus or not found["end"]:
            right = f"</{name}>"
            mend = remedy(f"write {brief(right)}", Splice(start, end, right), safe=True)
            message = f"the end tag {brief(self._text[start:end])} is not written as one"
            if not found["end"]:
                message = f"the end tag of <{brief(name)}> lacks its closing >"
            elif surplus.strip("/"):
                message = f"the end tag of <{brief(name)}> holds more than its name"
            self._slips.append(
                Slip(start, message, mend.message, None if surplus.strip("/") else mend)
            )
        self._nesting.end_tag(name, start, end)
        return end

    def _declaration(self, found: re.Match[str]) -> int | None:
        start, before = found.start(), len(self._slips)
        end = read_attributes(self._text, found.end(), "?xml", self._slips)
        if end is None:
            self._nesting.cut_short()
            return None
        if self._text.find("<") < start:
            message = "the XML declaration is not at the start of the file"
            self._slips.append(Slip(start, message, "it comes first, and only once"))
        elif found[0] != "<?xml":
            mend = remedy("write <?xml", Splice(*found.span(), "<?xml"), safe=True)
            self._slips.append(Slip(start, "the XML declaration is in capitals", None, mend))
        elif len(self._slips) == before and not _is_declaration(self._text[start : end.end]):
            hint = 'write <?xml version="1.0" encoding="UTF-8"?>, with the encoding of the file'
            self._slips.append(Slip(start, "the XML declaration is not a proper one", hint))
        return end.end

    def _section(self, start: int, opening: str) -> int | None:
        closing, name = _SECTIONS[opening]
        inside = start + len(opening)
        end = self._text.find(closing, inside)
        is_comment = opening == "<!--"
        if end < 0 or (is_comment and self._text.find(opening, inside, end) >= 0):
            self._slips.append(
                Slip(start, f"this {name} is never closed", f"end it with {closing}")
            )
            return None
        if is_comment and (at := self._text.find("--", inside, end + 1)) >= 0:
            spaced = re.sub(r"-(?=-|\Z)", "- ", self._text[inside:end])
            mend = remedy("put spaces between the hyphens", Splice(inside, end, spaced), safe=True)
            self._slips.append(Slip(at, "a comment cannot hold two hyphens in a row", None, mend))
        return end + len(closing)


def _is_declaration(written: str) -> bool:
    names = " ".join(_ATTRIBUTE_NAME.findall(written))
    has_version = re.search(r"""version\s*=\s*["']1\.[0-9]+["']""", written)
    return bool(has_version and re.fullmatch("version( encoding)?( standalone)?", names))
