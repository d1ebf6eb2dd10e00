"""The one tolerant tokenizer: reads a text into elements, and notes each slip in its syntax."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from xml.parsers import expat

from fsmxml import model
from fsmxml._core.base import limits
from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.quoting import brief, quote
from fsmxml._core.binding.tables import XSI
from fsmxml._toolkit.repair.syntax.attributes import (
    NAME,
    SPACE,
    TagEnd,
    bare_bracket,
    read_attributes,
    reference_slips,
)
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.names import ATTRIBUTE_NAMES, CONTENTS
from fsmxml._toolkit.repair.syntax.nesting import Nesting
from fsmxml._toolkit.repair.syntax.splices import Slip, Splice, doubled_line, insertion, remedy

RUN = 2**15  # characters of a list that expat checks at once, many times faster than this module
_LISTS = (model.Document, model.States, model.Transitions)

_VALUE = r"""(?:"[^"<&]*+"|'[^'<&]*+')"""
_ATTRIBUTE_NAME = re.compile(rf"({NAME}){SPACE}*+={SPACE}*+{_VALUE}")
_ATTRIBUTES = rf"(?P<attributes>(?:{SPACE}++{NAME}{SPACE}*+={SPACE}*+{_VALUE})*+)"
_PLAIN_TAG = re.compile(
    rf"{SPACE}*+(?P<tag><(?:/(?P<ended>{NAME}){SPACE}*+"
    rf"|(?P<name>{NAME}){_ATTRIBUTES}{SPACE}*+(?P<slash>/?))>)"
)
_HEADLESS = re.compile(
    rf"{SPACE}*+(?P<tag>(?P<end>/?)(?P<name>{NAME}){_ATTRIBUTES}{SPACE}*+(?P<slash>/?)>)"
)
_START = re.compile(rf"<(?P<gap>[ \t]*+)(?P<name>{NAME})")
_END = re.compile(rf"<(?P<slash>[ \t]*+[/\\][ \t]*+)(?P<name>{NAME})(?P<rest>[^<>]*+)(?P<end>>?)")
_CLOSED_AHEAD = re.compile(r"[^<>]*+>")
_DECLARATION = re.compile(r"<\?xml(?=[\s?]|version\s*=)", re.IGNORECASE)
_DOCTYPE = re.compile(
    r"""<!DOCTYPE(?:[^\[>"']++|"[^"]*+"|'[^']*+'|\[.*?\](?=\s*>))*+>""", re.DOTALL
)
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SECTIONS = {"<!--": ("-->", "comment"), "<![CDATA[": ("]]>", "CDATA section"), "<?": ("?>", "<?")}


def slips_in(text: str, old_names: Collection[str], most: int | None = None) -> list[Slip]:
    """The slips, or about the first ``most``. Remedies that meet are in the order to apply them.

    ``old_names`` are those of the elements of the 0.3 and 0.4 formats.
    """
    slips = []
    if found := _CONTROL.search(text):
        try:
            check_characters(found[0])
        except InvalidValue as unfit:
            slips.append(Slip(found.start(), f"the text {unfit.reason}", "remove it"))
    nesting = Nesting(_outside(text), False, old_names)
    slips += _Tokenizer(nesting).read(0, len(text), most) + nesting.slips
    # If a slip is on one of two equal lines, and the other has none, the line may be what is wrong.
    twins = [doubled_line(text, each.start) for each in slips]
    faulty = {pair[0] for pair in twins if pair}
    return [
        slip._replace(remedy=remedy("remove this line, if it was doubled", pair[0], safe=False))
        if pair and pair[1] not in faulty
        else slip
        for slip, pair in zip(slips, twins, strict=True)
    ]


def root_of(text: str, wanted: Sequence[int]) -> Element | None:
    """The root of a well-formed text. No run hides one of the wanted indexes, which ascend."""
    outside = _outside(text)
    _Tokenizer(Nesting(outside, True, ()), wanted).read(0, len(text))
    return outside.children[0] if outside.children else None


def all_children(parent: Element) -> Iterator[Element]:
    """The children, with each run read as it comes and not kept."""
    for child in parent.children:
        if child.is_run:
            holder = replace(parent, children=[])
            _Tokenizer(Nesting(holder, True, ()), [child.start]).read(child.start, child.end)
            yield from all_children(holder)
        else:
            yield child


def headless_tag(text: str, start: int, end: int) -> re.Match[str] | None:
    """A tag of the schema that has lost its <, if the text between two indexes starts with one."""
    found = _HEADLESS.match(text, start, end)
    return found if found and found["name"] in CONTENTS else None


def _outside(text: str) -> Element:
    return Element(text, "", "", 0, 0, 0, len(text), len(text), False)


class _Tokenizer:
    def __init__(self, nesting: Nesting, wanted: Sequence[int] = ()) -> None:
        self._nesting = nesting
        self._outer = nesting.stack[0]
        self._text = self._outer.source
        self._wanted = wanted
        self._slips: list[Slip] = []
        self._next_run = 0  # the first index at which one is tried

    @cached_property
    def _prefixes(self) -> set[str]:
        return {"xml", "xmlns", *re.findall(r"xmlns:([^\s=]{1,200})\s*=", self._text)}

    def read(self, start: int, end: int, most: int | None = None) -> list[Slip]:
        """Returns the slips inside tags and text. The nesting has those between tags."""
        text, nesting = self._text, self._nesting
        at: int | None = start
        while at is not None and len(nesting.stack) <= limits.MAX_DEPTH + 2:
            if most and len(self._slips) + nesting.count >= most:
                break
            if (found := _PLAIN_TAG.match(text, at, end)) and (after := self._plain(found, end)):
                at = after
                continue
            bracket = text.find("<", at, end)
            headless = headless_tag(text, at, end if bracket < 0 else bracket)
            if headless and not nesting.is_well_formed:
                at = self._headless(headless)
                continue
            self._characters(at, end if bracket < 0 else bracket)
            if bracket < 0:
                if len(nesting.stack) > 1:
                    nesting.cut_short(is_between_tags=True)
                break
            at = self._markup(bracket)
        return self._slips

    def _plain(self, found: re.Match[str], limit: int) -> int | None:
        """Takes a tag with no slip in it, and returns where to go on."""
        (start, end), stack = found.span("tag"), self._nesting.stack
        _, ended, name, attributes, slash = found.groups()
        if ended:
            self._nesting.end_tag(ended, start, end)
            return end
        if len(stack) == 1 and self._outer.children and not self._outer.qualified:
            return None
        if not self._nesting.is_well_formed:
            names = _ATTRIBUTE_NAME.findall(attributes) if attributes else []
            if len(names) > 1 and len(names) != len(set(names)):
                return None
            if ":" in name or ":" in attributes:
                self._check_prefixes(start, name, names)
        is_run = False
        if start >= self._next_run and stack[-1].type in _LISTS:
            if run_end := self._end_of_run(name, start, limit):
                end, slash, is_run = run_end, "/", True
            else:
                self._next_run = start + RUN
        local, last = name.rpartition(":")[2], found.end("attributes")
        element = Element(self._text, name, local, start, last, end, end, end, bool(slash))
        element.is_run = is_run
        self._nesting.start_tag(element)
        return end

    def _end_of_run(self, name: str, start: int, limit: int) -> int | None:
        """The start of a later sibling of this name, if all before it is sound and not wanted."""
        sibling = re.compile(rf"<{re.escape(name)}[\s/>]")
        found = sibling.search(self._text, start + RUN, min(limit, start + 4 * RUN))
        if found is None:
            return None
        end = found.start()
        if bisect_left(self._wanted, start) != bisect_left(self._wanted, end):
            return None
        declared = "".join(f' xmlns:{x}="{x}"' for x in self._prefixes - {"xml", "xmlns"})
        try:
            expat.ParserCreate(None, "}").Parse(f"<_{declared}>{self._text[start:end]}</_>", True)
        except expat.ExpatError:
            return None
        return end

    def _headless(self, found: re.Match[str]) -> int | None:
        name, (start, end) = found["name"], found.span("tag")
        mend = remedy("add the <", insertion(start, "<"), safe=True)
        self._slips.append(Slip(start, f"the tag <{found['end']}{name}> lacks its <", None, mend))
        if found["end"]:
            self._nesting.end_tag(name, start, end)
            return end
        return self._open(name, start, TagEnd(found.end("attributes"), end, bool(found["slash"])))

    def _characters(self, start: int, end: int) -> None:
        run = self._text[start:end]
        if not (stripped := run.strip(" \t\r\n")):
            return
        first = start + run.index(stripped[0])
        top = self._nesting.stack[-1]
        if not top.qualified:
            side = "after" if top.children else "before"
            message = f"the text {quote(stripped)} stands {side} the root element"
            self._slips.append(Slip(first, message, "remove it, or put it between <!-- and -->"))
            return
        top.end = first + len(stripped)
        self._slips.extend(reference_slips(self._text, start, end))
        if (at := run.find("]]>")) >= 0:
            self._slips.append(Slip(start + at, "]]> closes no CDATA section", "write > as &gt;"))

    def _markup(self, start: int) -> int | None:
        """Read what starts with this <. Returns where it ends, or None to read no further."""
        text = self._text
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
        if text.find(">", start) < 0:
            self._nesting.cut_short()
            return None
        if text.startswith(("<!", "</"), start) and (found := _CLOSED_AHEAD.match(text, start + 1)):
            hint = "a comment is written <!-- so -->, and an end tag </name>"
            self._slips.append(Slip(start, f"<{brief(found[0])} is not a tag", hint))
            return None
        self._slips.append(bare_bracket(start)._replace(remedy=None))
        return start + 1

    def _open(self, name: str, start: int, tag: TagEnd) -> int | None:
        if not self._nesting.stack[-1].qualified and self._outer.children:
            root = self._outer.children[0]
            if not root.is_empty_tag or root.qualified == name:
                message = f"<{brief(name)}> stands after the end of the root element"
                hint = "a file has one root element, which holds all of its automata"
                self._slips.append(Slip(start, message, hint))
                return None
        local, ends = name.rpartition(":")[2], (tag.attributes_end, tag.end, tag.end, tag.end)
        self._nesting.start_tag(Element(self._text, name, local, start, *ends, tag.is_empty))
        return tag.end

    def _check_prefixes(self, start: int, element: str, attributes: list[str]) -> None:
        for name in element, *attributes:
            prefix, colon, _ = name.partition(":")
            if colon and prefix not in self._prefixes:
                self._prefixes.add(prefix)
                is_xsi, root = prefix == "xsi", next(iter(self._outer.children), None)
                declaration = f'xmlns:{brief(prefix)}="{XSI if is_xsi else "..."}"'
                at = root.start + 1 + len(root.qualified) if root else start + 1 + len(element)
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
        if not found["gap"] and ":" in (tag := self._text[start : end.end]):
            self._check_prefixes(start, name, _ATTRIBUTE_NAME.findall(tag))
        return self._open(name, start, end)

    def _end_tag(self, found: re.Match[str]) -> int | None:
        name, start, end = found["name"], found.start(), found.end()
        if not found["end"]:
            if end == len(self._text) and [x.qualified for x in self._nesting.stack] != ["", name]:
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
