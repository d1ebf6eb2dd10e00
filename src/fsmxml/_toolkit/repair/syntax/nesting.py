"""Puts tags together as elements, and notes each slip between them.

Such a slip is an end tag that is misspelt, missing or surplus, or a wrong ``/``. The schema says
what each element can hold, so there is usually only one place where it can end.
"""

import re
from collections import Counter
from collections.abc import Collection
from itertools import takewhile

from fsmxml._core.base.quoting import brief
from fsmxml._core.base.suggestions import suggest
from fsmxml._generated.tags import VOCABULARY
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.names import CONTENTS, ROOT_NAMES, content_sizes, types_in
from fsmxml._toolkit.repair.syntax.splices import (
    Remedy,
    Slip,
    Splice,
    indent_at,
    insertion,
    line_end_of,
    remedy,
)

_NEXT_TAG = re.compile(r"\s*+(?:<(?P<end>/?)(?:[^\s<>/:]++:)?(?P<name>[^\s<>/]++)|\Z)")
_MOST_WEIGHED = 4  # places at which an element could end, each tried against its parent
_SPACES = re.compile(r"\s*+")
_LINE_END = re.compile(r"[ \t]*+[\r\n]")


class Nesting:
    """Takes the tags of a text in order. The elements at the top become children of ``outer``."""

    def __init__(self, outer: Element, is_well_formed: bool, old_names: Collection[str]) -> None:
        self.stack = [outer]
        self._text = outer.source
        self.is_well_formed = is_well_formed
        self._old_names = old_names
        self._contents = CONTENTS
        self._line_end = line_end_of(self._text)
        self._open: Counter[str] = Counter()
        self._slips: list[Slip] = []
        self._misspellings: list[Slip] = []  # these are right whatever else is wrong
        self._next_tags: dict[str, re.Match[str] | None] = {}  # by name, as last searched for
        self._last_unopened = -1
        self._hollow: Element | None = None  # the last one with a / although it needs content

    @property
    def count(self) -> int:
        return len(self._slips) + len(self._misspellings)

    @property
    def slips(self) -> list[Slip]:
        """One slip between tags can look like several, so if one is in doubt, they all are."""
        if all(each.remedy and each.remedy.safe for each in self._slips):
            return self._misspellings + self._slips
        return self._misspellings + [each.doubted() for each in self._slips]

    def start_tag(self, element: Element) -> None:
        top = self.stack[-1]
        if not top.qualified and not top.children:
            element.type = VOCABULARY.root.type if element.name in ROOT_NAMES else None
            # The old formats use some of the same names in other ways.
            self._contents = CONTENTS if element.type or "<valueType" in self._text else {}
        else:
            element.type = types_in(top.type).get(element.name)
            if not self.is_well_formed and (element.type is None or element.name == top.name):
                if self._stands_for_an_end_tag(element):
                    return
                while self._ends_before(element):
                    self._unclosed(parent_ends=False)
                top = self.stack[-1]
                element.type = types_in(top.type).get(element.name)
            element.parent = top
        top.children.append(element)
        if not element.is_empty_tag:
            self.stack.append(element)
            self._open[element.qualified] += 1
        elif self._open[element.qualified] and not self.is_well_formed:
            self._hollow = None if self._sizes(element, []) else element

    def end_tag(self, name: str, start: int, end: int) -> None:
        while True:
            top, hollow = self.stack[-1], self._hollow
            is_hollows = hollow and hollow.parent is top and hollow.qualified == name
            if is_hollows and self._closed_twice(name, end):
                return
            if top.qualified == name:
                break
            outer = self.stack[-2:][0]
            is_outers = name == outer.qualified or self._is_misspelt_start(outer, name)
            if top.qualified and self._is_misspelling(name, end, is_outers):
                self._misspelt(name, start)
                break
            if not self._open[name] and not is_outers:
                if not self._closed_twice(name, end):
                    self._unopened(name, start, end)
                return
            self._unclosed(parent_ends=is_outers)
        self._pop()
        top.content_end, top.end = start, end

    def cut_short(self, is_between_tags: bool = False) -> None:
        """The text ends here, and an element or a tag is still open."""
        top, at, mend = self.stack[-1], len(self._text.rstrip()), None
        if is_between_tags and len(self.stack) == 2 and top.children:
            end_tag = f"</{top.qualified}>"
            added = insertion(at, self._line_end + end_tag)
            mend = remedy(f"add {brief(end_tag)}, if nothing else is lost", added, safe=False)
        where = f"before </{brief(top.qualified)}>" if top.qualified else "inside a tag"
        self._slips.append(Slip(at, f"the file is cut short: it ends {where}", None, mend))

    def _pop(self) -> Element:
        self._open[self.stack[-1].qualified] -= 1
        return self.stack.pop()

    def _holds(self, parent: Element, name: str) -> bool:
        return name in self._contents.get(parent.name, ())

    def _sizes(self, element: Element, children: list[Element]) -> range:
        return content_sizes(self._contents.get(element.name, {}), (x.name for x in children))

    def _is_whole(self, element: Element, children: list[Element]) -> bool:
        return len(children) in self._sizes(element, children)

    def _has_end_tag_ahead(self, name: str, at: int) -> bool:
        """Whether the next tag of this name is an end tag."""
        found = self._next_tags.get(name)
        if name not in self._next_tags or (found and found.start() < at):
            pattern = re.compile(rf"<(/?){re.escape(name)}[\s/>]")
            found = self._next_tags[name] = pattern.search(self._text, at)
        return bool(found and found[1])

    def _stands_for_an_end_tag(self, tag: Element) -> bool:
        """Takes <name> or <name/> for </name>, if it has no content and the open one has."""
        top = self.stack[-1]
        is_bare = tag.attributes_end == tag.start + 1 + len(tag.qualified)
        if not (is_bare and tag.qualified == top.qualified and top.children):
            return False
        after = _NEXT_TAG.match(self._text, tag.end)
        if not after or (after["name"] == top.name and after["end"]):
            return False
        is_content = not self._contents or self._holds(top, after["name"])
        if after["name"] and not after["end"] and is_content and not tag.is_empty_tag:
            return False
        right = f"</{top.qualified}>"
        is_whole = self._is_whole(top, top.children)
        mend = remedy(f"write {brief(right)}", Splice(tag.start, tag.end, right), safe=is_whole)
        message = f"{brief(tag.written)} starts a new element, where the open one should end"
        self._slips.append(Slip(tag.start, message, mend.message, mend))
        self._pop().end = tag.end
        return True

    def _ends_before(self, element: Element) -> bool:
        """Whether the open element lacks its end, as it shows by one that belongs further out."""
        *outer, top = self.stack[-8:]
        if top.name in self._contents:
            belongs_outside = any(self._holds(each, element.name) for each in outer)
            if self._holds(top, element.name) or not belongs_outside:
                return False
        elif top.qualified != element.qualified or top.name in CONTENTS.get(top.name, [top.name]):
            return False  # only a name that is known not to nest tells anything
        return not self._has_end_tag_ahead(top.qualified, element.start)

    def _is_known(self, name: str) -> bool:
        return _local(name) in (self._contents or self._old_names)

    def _is_misspelt_start(self, element: Element, name: str) -> bool:
        is_unknown = self._is_known(name) and not self._is_known(element.name)
        return is_unknown and bool(element.name and suggest(element.qualified, [name]))

    def _is_misspelling(self, name: str, end: int, is_outers: bool) -> bool:
        """Whether an end tag is that of the open element, although their names differ."""
        outer, top = self.stack[-2:]
        if self._open[name] or is_outers:
            return self._is_misspelt_start(top, name) and self._holds(outer, _local(name))
        is_typo = not self._is_known(name) and suggest(name, [top.qualified])
        is_near = is_typo or self._is_misspelt_start(top, name)
        return bool(is_near) or not self._has_end_tag_ahead(top.qualified, end)

    def _misspelt(self, name: str, start: int) -> None:
        top = self.stack[-1]
        opening, closing = f"<{brief(top.qualified)}>", f"</{brief(name)}>"
        knows_end, knows_start = self._is_known(name), self._is_known(top.name)
        if knows_end and not knows_start:
            wrong, right, at = top.qualified, name, top.start
            message, written = f"{opening} is closed by {closing}", f"<{brief(name)}>"
            renamed = Splice(at + 1, at + 1 + len(wrong), right)
            top.name = _local(name)
        else:
            wrong, right, at = name, top.qualified, start
            message = f"{closing} does not match {opening}, which it closes"
            written, renamed = f"</{brief(right)}>", Splice(at + 2, at + 2 + len(wrong), right)
        if not knows_end and not knows_start:
            self._slips.append(Slip(at, message, "give both tags the same name"))
            return
        # A child that belongs elsewhere shows that the open element should have ended earlier.
        known = (each.name for each in top.children if each.name in self._contents)
        fits = all(self._holds(top, each) for each in known)
        safe = knows_end != knows_start and fits and suggest(wrong, [right]) is not None
        mend = remedy(f"write {written}", renamed, safe=safe)
        (self._misspellings if safe else self._slips).append(Slip(at, message, mend.message, mend))

    def _unopened(self, name: str, start: int, end: int) -> None:
        self._last_unopened = start
        mend = remedy(f"remove </{brief(name)}>", Splice(start, end, ""), safe=False)
        hint = f"remove it, or add the <{brief(name)}> that it closes"
        self._slips.append(Slip(start, f"</{brief(name)}> has no start tag", hint, mend))

    def _closed_twice(self, name: str, end: int) -> bool:
        """Takes an end tag for that of an element which a / has closed already, if there is one."""
        parent, self._hollow = self.stack[-1], None
        siblings, own = parent.children, self._contents.get(_local(name))
        for index in reversed(range(len(siblings))):
            element = siblings[index]
            if element.qualified == name and element.is_empty_tag:
                break
            is_own = element.qualified != name if own is None else element.name in own
            if not is_own or element.start < self._last_unopened:
                return False
        else:
            return False
        held = siblings[index + 1 :]
        is_whole = self._is_whole(element, held)
        if self._open[name] and not is_whole:
            return False
        safe = is_whole
        if self._sizes(element, []):  # it is whole as it stands, so the slip may be another
            slot = self._contents.get(parent.name, {}).get(element.name)
            may_repeat = parent.qualified and (slot is None or slot.max_occurs != 1)
            may_have_lost_a_line = may_repeat and _LINE_END.match(self._text, element.end)
            safe &= not may_have_lost_a_line and not any(self._holds(parent, x.name) for x in held)
        opened = Splice(element.attributes_end, element.content_start, ">")
        message = f"<{brief(name)}> is closed twice: by its / and by a later </{brief(name)}>"
        mend = remedy("remove the /", opened, safe=safe)
        self._slips.append(Slip(element.start, message, "end this tag with > and not />", mend))
        del siblings[index + 1 :]
        element.is_empty_tag, element.end = False, end
        return True

    def _unclosed(self, parent_ends: bool) -> None:
        """Ends the open element, which has no end tag, and gives its parent what is not its own."""
        element, parent = self._pop(), self.stack[-1]
        children = element.children
        indented = len(self._indented_under(element))
        sizes = self._sizes(element, children)
        possible = [
            size
            for size in sizes
            if size == len(children)
            or parent.name not in self._contents
            or self._holds(parent, children[size].name)
        ]
        if parent_ends and 1 < len(possible) <= _MOST_WEIGHED:
            whole = (x for x in possible if self._is_whole(parent, parent.children + children[x:]))
            possible = list(whole) or possible
        if not self._contents.get(element.name):  # only the layout tells what is an editor's own
            is_leaf = not children or self._holds(parent, children[0].name)
            size = 0 if is_leaf else indented
            safe = is_leaf
        elif possible:
            size, safe = indented if indented in possible else possible[0], len(possible) == 1
        else:
            size, safe = max(indented, sizes.stop - 1), not children
        own, rest = children[:size], children[size:]
        parent.children += rest
        # An inner one of the same name may be the one that lacks its end tag, and have taken this.
        if self._holds(element, element.name) and any(x.name == element.name for x in children):
            safe = False
            if (inner := self._misaligned_in(element)) is not element:
                element.end = own[-1].end if own else element.end
                self._report_unclosed(inner, self._indented_under(inner), safe)
                return
        self._report_unclosed(element, own, safe)

    def _misaligned_in(self, element: Element) -> Element:
        """The innermost one of its name whose end tag is indented less than its start tag."""

        def is_misaligned(child: Element) -> bool:
            outer = indent_at(self._text, child.content_end)
            return child.name == element.name and outer is not None and len(outer) < _depth(child)

        while inner := next(filter(is_misaligned, element.children), None):
            element = inner
        return element

    def _indented_under(self, element: Element) -> list[Element]:
        def is_deeper(child: Element) -> bool:
            return child.name != element.name if child.indent is None else _depth(child) > depth

        depth = _depth(element)
        return list(takewhile(is_deeper, element.children))

    def _report_unclosed(self, element: Element, own: list[Element], safe: bool) -> None:
        name, at = brief(element.qualified), element.content_start
        mend: Remedy | None
        if own or (not element.children and element.end > at):
            end_tag = f"</{element.qualified}>"
            if own and element.indent is not None and own[-1].indent is not None:
                end_tag = self._line_end + element.indent + end_tag
            element.end = own[-1].end if own else element.end
            mend = remedy(f"add </{name}>", insertion(element.end, end_tag), safe=safe)
            message, hint = f"<{name}> is never closed", f"write </{name}> after its content"
        elif _is_doubled(element):
            mend = remedy("remove it, if it was doubled", Splice(element.start, at, ""), safe=False)
            message, hint = f"<{name}> is never closed", "remove it, or end it with />"
        else:
            # A tag that lacks its > too gets that first.
            has_bracket, element.end = self._text[at - 1] == ">", at
            mend = remedy("add the /", insertion(at - 1, "/"), safe=safe) if has_bracket else None
            message, hint = f"<{name}> is never closed: its / is missing", "end this tag with />"
        self._slips.append(Slip(element.start, message, hint, mend))


def _is_doubled(element: Element) -> bool:
    """Whether the same start tag follows at once."""
    text, after = element.source, _SPACES.match(element.source, element.content_start)
    assert after is not None
    return text.startswith(text[element.start : element.content_start], after.end())


def _depth(element: Element) -> int:
    return len(element.indent or "")


def _local(name: str) -> str:
    return name.rpartition(":")[2]
