"""The tolerant tokenizer, which reads a text into elements and notes each fault in its syntax."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple
from xml.parsers import expat

from fsmxml import model
from fsmxml._core.base import limits
from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.quoting import quote, shorten
from fsmxml._core.binding.tables import XSI
from fsmxml._toolkit.repair.syntax.attributes import (
    NAME,
    SPACE,
    TagEnd,
    bare_bracket_fault,
    read_rest_of_tag,
)
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.lines import find_doubled_line
from fsmxml._toolkit.repair.syntax.names import ATTRIBUTE_NAMES, CHILD_SLOTS_BY_NAME, Contents
from fsmxml._toolkit.repair.syntax.nesting import TreeBuilder
from fsmxml._toolkit.repair.syntax.quotes import QuoteMender
from fsmxml._toolkit.repair.syntax.references import find_reference_faults
from fsmxml._toolkit.repair.syntax.splices import Splice, SyntaxFault, insertion, make_fix

# In a long list, expat checks a run of siblings at once, many times faster than this module could.
# A run that it accepts is skipped, and one element stands for all of it.
RUN_LENGTH = 2**15  # characters
_LIST_TYPES = (model.Document, model.States, model.Transitions)

_VALUE = r"""(?:"[^"<&]*+"|'[^'<&]*+')"""
_ATTRIBUTE_NAME = re.compile(rf"({NAME}){SPACE}*+={SPACE}*+{_VALUE}")
_ATTRIBUTES = rf"(?P<attributes>(?:{SPACE}++{NAME}{SPACE}*+={SPACE}*+{_VALUE})*+)"
# A plain tag is one that is written properly and has no references in its values.
_PLAIN_TAG = re.compile(
    rf"{SPACE}*+(?P<tag><(?:/(?P<end_name>{NAME}){SPACE}*+"
    rf"|(?P<name>{NAME}){_ATTRIBUTES}{SPACE}*+(?P<slash>/?))>)"
)
_TAG_WITHOUT_BRACKET = re.compile(
    rf"{SPACE}*+(?P<tag>(?P<end_slash>/?)(?P<name>{NAME}){_ATTRIBUTES}{SPACE}*+(?P<slash>/?)>)"
)
_START_TAG_NAME = re.compile(rf"<(?P<gap>[ \t]*+)(?P<name>{NAME})")
_END_TAG = re.compile(
    rf"<(?P<slash>[ \t]*+[/\\][ \t]*+)(?P<name>{NAME})(?P<rest>[^<>]*+)(?P<bracket>>?)"
)
_UP_TO_CLOSING_BRACKET = re.compile(r"[^<>]*+>")
_DECLARATION = re.compile(r"<\?xml(?=[\s?]|version\s*=)", re.IGNORECASE)
_DOCTYPE = re.compile(
    r"""<!DOCTYPE(?:[^\[>"']++|"[^"]*+"|'[^']*+'|\[.*?\](?=\s*>))*+>""", re.DOTALL
)
_FORBIDDEN_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class _Section(NamedTuple):
    """Markup whose content is not read as XML."""

    opening: str
    closing: str
    name_in_messages: str


_COMMENT = _Section("<!--", "-->", "comment")
_SECTIONS = (_COMMENT, _Section("<![CDATA[", "]]>", "CDATA section"), _Section("<?", "?>", "<?"))


def find_syntax_faults(
    text: str, old_contents: Contents, max_faults: int | None = None
) -> list[SyntaxFault]:
    """All faults, or about ``max_faults``. Fixes at one index come in the order to apply them.

    ``old_contents`` says what the elements of the 0.3 and 0.4 formats can hold.
    """
    faults = []
    if forbidden := _FORBIDDEN_CHARACTER.search(text):
        try:
            check_characters(forbidden[0])
        except InvalidValue as error:
            faults.append(SyntaxFault(forbidden.start(), f"the text {error.reason}", "remove it"))
    builder = TreeBuilder(_make_document(text), is_well_formed=False, old_contents=old_contents)
    faults += _Tokenizer(builder).read(0, len(text), max_faults)
    faults += builder.faults
    return _blame_doubled_lines(text, faults)


def _blame_doubled_lines(text: str, faults: list[SyntaxFault]) -> list[SyntaxFault]:
    """If only one of two equal lines has a fault, the mistake may be that the line was doubled."""
    doubled_lines = [find_doubled_line(text, fault.start) for fault in faults]
    faulty_lines = {doubled.line for doubled in doubled_lines if doubled}
    result = []
    for fault, doubled in zip(faults, doubled_lines, strict=True):
        if doubled and doubled.twin not in faulty_lines:
            fix = make_fix("remove this line, if it was doubled", doubled.line, safe=False)
            fault = fault._replace(fix=fix)
        result.append(fault)
    return result


def read_root(text: str, needed_indexes: Sequence[int]) -> Element | None:
    """The root of a well-formed text. No run with one of the sorted indexes in it is skipped."""
    document = _make_document(text)
    _Tokenizer(TreeBuilder(document, is_well_formed=True), needed_indexes).read(0, len(text))
    return document.children[0] if document.children else None


def all_children(parent: Element) -> Iterator[Element]:
    """The children, with those of each skipped run, which are read when reached and not kept."""
    for child in parent.children:
        if child.is_skipped_run:
            container = replace(parent, children=[])
            builder = TreeBuilder(container, is_well_formed=True)
            _Tokenizer(builder, [child.start]).read(child.start, child.end)
            yield from all_children(container)
        else:
            yield child


def match_tag_without_bracket(
    text: str, start: int, end: int, names: Collection[str] = CHILD_SLOTS_BY_NAME
) -> re.Match[str] | None:
    """A known tag that has lost its <, if the text between two indexes starts with one."""
    match = _TAG_WITHOUT_BRACKET.match(text, start, end)
    return match if match and match["name"] in names else None


def _make_document(text: str) -> Element:
    """A nameless element around the whole text, of which the root becomes a child."""
    return Element(
        source=text,
        qualified_name="",
        name="",
        start=0,
        attributes_end=0,
        content_start=0,
        content_end=len(text),
        end=len(text),
        is_empty_tag=False,
    )


class _Tokenizer:
    """A method that reads markup returns the index at which to go on, or None to stop reading."""

    def __init__(self, builder: TreeBuilder, needed_indexes: Sequence[int] = ()) -> None:
        self._builder = builder
        self._container = builder.stack[0]
        self._text = self._container.source
        self._needed_indexes = needed_indexes
        self._faults: list[SyntaxFault] = []
        self._quotes = QuoteMender(self._text)
        self._next_run_start = 0  # No run is tried before this index.

    @cached_property
    def _known_prefixes(self) -> set[str]:
        """Those that are declared anywhere in the text, and later those that were reported."""
        return {"xml", "xmlns", *re.findall(r"xmlns:([^\s=]{1,200})\s*=", self._text)}

    def read(self, start: int, end: int, max_faults: int | None = None) -> list[SyntaxFault]:
        """Returns the faults inside tags and text. The builder has those in the nesting."""
        text = self._text
        builder = self._builder
        index: int | None = start
        while index is not None and len(builder.stack) <= limits.MAX_DEPTH + 2:
            if max_faults and len(self._faults) + builder.fault_count >= max_faults:
                break
            plain_tag = _PLAIN_TAG.match(text, index, end)
            if plain_tag:
                tag_end = self._take_plain_tag(plain_tag, end)
                if tag_end is not None:
                    index = tag_end
                    continue
            bracket = text.find("<", index, end)
            characters_end = end if bracket < 0 else bracket
            broken_tag = match_tag_without_bracket(text, index, characters_end, builder.known_names)
            if broken_tag and not builder.is_well_formed:
                index = self._read_tag_without_bracket(broken_tag)
                continue
            self._check_character_data(index, characters_end)
            if bracket < 0:
                if len(builder.stack) > 1:
                    builder.report_cut_short(is_between_tags=True)
                break
            index = self._read_markup(bracket)
        return self._faults

    def _take_plain_tag(self, match: re.Match[str], limit: int) -> int | None:
        """The short cut for a tag with no fault. Returns None to leave it to ``_read_markup``."""
        start, end = match.span("tag")
        _, end_name, name, attributes, slash = match.groups()
        if end_name:
            self._builder.end_tag(end_name, start, end)
            return end
        stack = self._builder.stack
        if len(stack) == 1 and self._container.children and not self._container.qualified_name:
            return None  # The tag stands after the root.
        if not self._builder.is_well_formed:
            names = _ATTRIBUTE_NAME.findall(attributes) if attributes else []
            if len(names) > 1 and len(names) != len(set(names)):
                return None  # An attribute stands twice.
            if ":" in name or ":" in attributes:
                self._check_prefixes(start, name, names)
        is_empty = slash == "/"
        is_skipped_run = False
        if start >= self._next_run_start and stack[-1].type in _LIST_TYPES:
            if run_end := self._end_of_skippable_run(name, start, limit):
                end = run_end
                is_empty = True
                is_skipped_run = True
            else:
                self._next_run_start = start + RUN_LENGTH
        local_name = name.rpartition(":")[2]
        attributes_end = match.end("attributes")
        # Until its end tag comes, the element and its content end where its start tag does.
        element = Element(
            self._text, name, local_name, start, attributes_end, end, end, end, is_empty
        )
        element.is_skipped_run = is_skipped_run
        self._builder.start_tag(element)
        return end

    def _end_of_skippable_run(self, name: str, start: int, limit: int) -> int | None:
        """The start of a later sibling of this name, if all up to it is sound and not needed."""
        start_tag = re.compile(rf"<{re.escape(name)}[\s/>]")
        search_end = min(limit, start + 4 * RUN_LENGTH)
        sibling = start_tag.search(self._text, start + RUN_LENGTH, search_end)
        if sibling is None:
            return None
        end = sibling.start()
        if bisect_left(self._needed_indexes, start) != bisect_left(self._needed_indexes, end):
            return None
        prefixes = self._known_prefixes - {"xml", "xmlns"}
        declarations = "".join(f' xmlns:{prefix}="{prefix}"' for prefix in prefixes)
        parser = expat.ParserCreate(namespace_separator="}")
        try:
            parser.Parse(f"<_{declarations}>{self._text[start:end]}</_>", True)
        except expat.ExpatError:
            return None
        return end

    def _read_tag_without_bracket(self, match: re.Match[str]) -> int | None:
        name = match["name"]
        start, end = match.span("tag")
        fix = make_fix("add the <", insertion(start, "<"), safe=True)
        message = f"the tag <{match['end_slash']}{name}> lacks its <"
        self._faults.append(SyntaxFault(start, message, fix=fix))
        if match["end_slash"]:
            self._builder.end_tag(name, start, end)
            return end
        tag_end = TagEnd(match.end("attributes"), end, is_empty=match["slash"] == "/")
        return self._start_element(name, start, tag_end)

    def _check_character_data(self, start: int, end: int) -> None:
        characters = self._text[start:end]
        stripped = characters.strip(" \t\r\n")
        if not stripped:
            return
        stripped_start = start + characters.index(stripped[0])
        current = self._builder.stack[-1]
        if not current.qualified_name:
            side = "after" if current.children else "before"
            message = f"the text {quote(stripped)} stands {side} the root element"
            hint = "remove it, or put it between <!-- and -->"
            self._faults.append(SyntaxFault(stripped_start, message, hint))
            return
        # If the element turns out to have no end tag, it ends after this text.
        current.end = stripped_start + len(stripped)
        self._faults.extend(find_reference_faults(self._text, start, end))
        offset = characters.find("]]>")
        if offset >= 0:
            message = "]]> closes no CDATA section"
            self._faults.append(SyntaxFault(start + offset, message, "write > as &gt;"))

    def _read_markup(self, start: int) -> int | None:
        """Reads whatever starts with the < at this index."""
        text = self._text
        if end_tag := _END_TAG.match(text, start):
            return self._read_end_tag(end_tag)
        if start_tag := _START_TAG_NAME.match(text, start):
            # After a space, the < may be a less-than sign, unless a > follows.
            is_tag = not start_tag["gap"] or _UP_TO_CLOSING_BRACKET.match(text, start_tag.end())
            if is_tag:
                return self._read_start_tag(start_tag)
        if declaration := _DECLARATION.match(text, start):
            return self._read_declaration(declaration)
        if doctype := _DOCTYPE.match(text, start):
            return doctype.end()
        for section in _SECTIONS:
            if text.startswith(section.opening, start):
                return self._read_section(start, section)
        if text.find(">", start) < 0:
            self._builder.report_cut_short()
            return None
        if text.startswith(("<!", "</"), start):
            rest = _UP_TO_CLOSING_BRACKET.match(text, start + 1)
            if rest:
                hint = "a comment is written <!-- so -->, and an end tag </name>"
                self._faults.append(SyntaxFault(start, f"<{shorten(rest[0])} is not a tag", hint))
                return None
        self._faults.append(bare_bracket_fault(start)._replace(fix=None))
        return start + 1

    def _start_element(self, name: str, start: int, tag_end: TagEnd) -> int | None:
        is_outside_root = not self._builder.stack[-1].qualified_name
        if is_outside_root and self._container.children:
            root = self._container.children[0]
            # After <root/>, the builder may yet find that the / is the mistake.
            if not root.is_empty_tag or root.qualified_name == name:
                message = f"<{shorten(name)}> stands after the end of the root element"
                hint = "a file has one root element, which holds all of its automata"
                self._faults.append(SyntaxFault(start, message, hint))
                return None
        element = Element(
            source=self._text,
            qualified_name=name,
            name=name.rpartition(":")[2],
            start=start,
            attributes_end=tag_end.attributes_end,
            content_start=tag_end.end,
            content_end=tag_end.end,
            end=tag_end.end,
            is_empty_tag=tag_end.is_empty,
        )
        self._builder.start_tag(element)
        return tag_end.end

    def _check_prefixes(self, start: int, element_name: str, attribute_names: list[str]) -> None:
        for name in (element_name, *attribute_names):
            prefix, colon, _ = name.partition(":")
            if colon and prefix not in self._known_prefixes:
                self._known_prefixes.add(prefix)
                self._report_undeclared_prefix(prefix, start, element_name)

    def _report_undeclared_prefix(self, prefix: str, start: int, element_name: str) -> None:
        declaration = f'xmlns:{shorten(prefix)}="..."'
        fix = None
        if prefix == "xsi":  # This is the only prefix whose namespace can be guessed.
            declaration = f'xmlns:xsi="{XSI}"'
            if self._container.children:
                root_name_end = self._container.children[0].name_end
            else:  # This tag is the root's.
                root_name_end = start + 1 + len(element_name)
            fix = make_fix("declare it", insertion(root_name_end, f" {declaration}"), safe=True)
        message = f"the prefix `{shorten(prefix)}` is not declared"
        hint = f"add {declaration} to the root element"
        self._faults.append(SyntaxFault(start, message, hint, fix))

    def _read_start_tag(self, match: re.Match[str]) -> int | None:
        name = match["name"]
        start = match.start()
        if match["gap"]:
            removal = Splice(match.start("gap"), match.end("gap"), "")
            fix = make_fix("remove the space", removal, safe=True)
            message = "a space stands between < and the name"
            self._faults.append(SyntaxFault(start, message, fix=fix))
        if self._text.startswith("=", match.end()):
            name = _strip_joined_attribute(name)
        name_end = match.start("name") + len(name)
        tag_end = read_rest_of_tag(self._text, name_end, name, self._faults, self._quotes)
        if tag_end is None:
            self._builder.report_cut_short()
            return None
        tag = self._text[start : tag_end.end]
        if not match["gap"] and ":" in tag:
            self._check_prefixes(start, name, _ATTRIBUTE_NAME.findall(tag))
        return self._start_element(name, start, tag_end)

    def _read_end_tag(self, match: re.Match[str]) -> int | None:
        name = match["name"]
        start, end = match.span()
        message = None
        is_fixable = True
        if not match["bracket"]:
            if end == len(self._text) and not self._is_only_open_element(name):
                self._builder.report_cut_short()
                return None
            end = match.end("name")
            message = f"the end tag of <{shorten(name)}> lacks its closing >"
        elif match["rest"].strip().strip("/"):
            message = f"the end tag of <{shorten(name)}> holds more than its name"
            is_fixable = False
        elif match["slash"] != "/" or match["rest"].strip():
            message = f"the end tag {shorten(self._text[start:end])} is not written as one"
        if message:
            corrected = f"</{name}>"
            hint = f"write {shorten(corrected)}"
            fix = make_fix(hint, Splice(start, end, corrected), safe=True) if is_fixable else None
            self._faults.append(SyntaxFault(start, message, hint, fix))
        self._builder.end_tag(name, start, end)
        return end

    def _is_only_open_element(self, name: str) -> bool:
        open_names = [element.qualified_name for element in self._builder.stack]
        return open_names == ["", name]

    def _read_declaration(self, match: re.Match[str]) -> int | None:
        start = match.start()
        earlier_fault_count = len(self._faults)
        tag_end = read_rest_of_tag(self._text, match.end(), "?xml", self._faults, self._quotes)
        if tag_end is None:
            self._builder.report_cut_short()
            return None
        has_fault = len(self._faults) > earlier_fault_count
        if self._text.find("<") < start:
            message = "the XML declaration is not at the start of the file"
            self._faults.append(SyntaxFault(start, message, "it comes first, and only once"))
        elif match[0] != "<?xml":
            fix = make_fix("write <?xml", Splice(start, match.end(), "<?xml"), safe=True)
            self._faults.append(SyntaxFault(start, "the XML declaration is in capitals", fix=fix))
        elif not has_fault and not _is_proper_declaration(self._text[start : tag_end.end]):
            hint = 'write <?xml version="1.0" encoding="UTF-8"?>, with the encoding of the file'
            self._faults.append(SyntaxFault(start, "the XML declaration is not a proper one", hint))
        return tag_end.end

    def _read_section(self, start: int, section: _Section) -> int | None:
        content_start = start + len(section.opening)
        content_end = self._text.find(section.closing, content_start)
        is_closed = content_end >= 0
        if is_closed and section is _COMMENT:
            # If another comment opens first, the --> belongs to that one.
            is_closed = self._text.find(section.opening, content_start, content_end) < 0
        if not is_closed:
            message = f"this {section.name_in_messages} is never closed"
            self._faults.append(SyntaxFault(start, message, f"end it with {section.closing}"))
            return None
        if section is _COMMENT:
            self._check_hyphens_in_comment(content_start, content_end)
        return content_end + len(section.closing)

    def _check_hyphens_in_comment(self, start: int, end: int) -> None:
        # The search takes in the first hyphen of -->, since a comment cannot end in one either.
        hyphens = self._text.find("--", start, end + 1)
        if hyphens >= 0:
            spaced = re.sub(r"-(?=-|\Z)", "- ", self._text[start:end])
            fix = make_fix("put spaces between the hyphens", Splice(start, end, spaced), safe=True)
            message = "a comment cannot hold two hyphens in a row"
            self._faults.append(SyntaxFault(hyphens, message, fix=fix))


def _strip_joined_attribute(name: str) -> str:
    """The element's name in one such as ``stateid``, where the space after it was lost."""
    for element_name in CHILD_SLOTS_BY_NAME:
        if name.startswith(element_name):
            rest = name.removeprefix(element_name)
            if rest in ATTRIBUTE_NAMES or rest == "xmlns":
                return element_name
    return name


def _is_proper_declaration(markup: str) -> bool:
    names = " ".join(_ATTRIBUTE_NAME.findall(markup))
    has_version = re.search(r"""version\s*=\s*["']1\.[0-9]+["']""", markup)
    return bool(has_version and re.fullmatch("version( encoding)?( standalone)?", names))
