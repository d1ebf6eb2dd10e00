"""Slips between tags: an end tag that is misspelt, missing or surplus, and a wrong ``/``."""

from __future__ import annotations

import re
from collections import Counter, deque
from dataclasses import dataclass, field
from itertools import islice, takewhile

from fsmxml._base.quoting import brief
from fsmxml.formats.xml.slips.misspellings import CONTENTS, ROOT_NAMES, meant_by
from fsmxml.formats.xml.slips.slip import (
    Remedy,
    Slip,
    Splice,
    indent_at,
    insertion,
    line_end_of,
    remedy,
)

_NEXT_LINE = re.compile(r"\s*[\r\n]([ \t]*)<")
_MOST_MISSPELT = 1000  # distinct names that are matched with those of the schema
_MOST_LOOKED_BACK = 1000  # elements, for the one that an end tag belongs to


@dataclass(slots=True)
class Opened:
    """An element whose start tag has been read."""

    name: str
    start: int
    attributes_end: int
    tag_end: int
    is_empty: bool
    end: int = 0  # of its content so far, and of its end tag once that is read
    children: deque[Opened] | None = field(default=None, repr=False)
    meant: str = ""  # the schema's name for it, even if its own is misspelt

    @property
    def is_bare(self) -> bool:
        return self.attributes_end == self.start + 1 + len(self.name)


class Nesting:
    """Takes the tags of a text in order."""

    def __init__(self, text: str, slips: list[Slip]) -> None:
        self.stack: list[Opened] = []
        self.root: Opened | None = None
        self._text = text
        self._slips = slips
        self._line_end = line_end_of(text)
        self._open: Counter[str] = Counter()
        self._contents: dict[str, set[str]] = {}
        self._closed_names: set[str] = set()
        self._near_names: dict[tuple[str, str], str] = {}  # by a name and its parent's
        self._next_tags: dict[str, re.Match[str] | None] = {}  # by name, as last searched for
        # Elements that took an end tag which is indented as if it were an outer one's.
        self._misaligned: list[Opened] = []

    def start_tag(self, element: Opened) -> None:
        element.end = element.tag_end
        element.meant = self._meant(_local(element.name))
        if self._is_indented_as_an_end_tag(element):
            self._end_with(element, safe=not self._can_hold(element, element))
            return
        if self.stack:
            parent = self.stack[-1]
            if parent.children is None:
                parent.children = deque()
            parent.children.append(element)
        elif self.root is None:
            self.root = element
            # The old formats use some of the same names in other ways.
            is_ours = _local(element.name) in ROOT_NAMES or "<valueType" in self._text
            self._contents = CONTENTS if is_ours else {}
        if not element.is_empty:
            self.stack.append(element)
            self._open[element.name] += 1

    def text(self, end: int) -> None:
        self.stack[-1].end = end

    def end_tag(self, name: str, start: int, end: int) -> None:
        if self._ends_the_outer_element(name, end):
            self._unclosed(self._pop())
        if self._near_names and (misspelt := self._misspelt_start_of(name)):
            self._close_down_to(misspelt.name)
        if not self.stack or self.stack[-1].name != name:
            if not self._open[name]:
                self._unopened(name, start, end)
                return
            if self._surplus_slash(name, start, end, only_if_certain=True):
                return
            top = self.stack[-1]
            is_its_own = top.meant in (_local(name), _local(top.name))
            is_misspelt = self._is_known(name) and not self._is_known(top.name)
            if is_its_own and is_misspelt and meant_by(top.name, [name]):
                self._misspelt(name, start)
                self._pop().end = end
                return
            self._close_down_to(name)
        elif self._is_indented_as_an_empty_child(start):
            self._surplus_slash(name, start, end, only_if_certain=False)
            return
        element = self._pop()
        element.end = end
        self._closed_names.add(name)
        inner, outer = indent_at(self._text, element.start), indent_at(self._text, start)
        if self._open[name] and inner and outer is not None and len(outer) < len(inner):
            self._misaligned.append(element)
        else:
            element.children = None

    def finish(self) -> None:
        """The text ends here, outside any tag."""
        if not self.stack or self._ends_with_its_name():
            return
        mend = None
        if len(self.stack) == 1 and self.stack[0].children:
            end_tag = f"</{self.stack[0].name}>"
            added = insertion(len(self._text.rstrip()), self._line_end + end_tag)
            mend = remedy(f"add {brief(end_tag)}, if nothing else is lost", added, safe=False)
        self.cut_short(mend)

    def cut_short(self, mend: Remedy | None = None) -> None:
        where = f"before </{brief(self.stack[-1].name)}>" if self.stack else "inside a tag"
        message = f"the file is cut short: it ends {where}"
        self._slips.append(Slip(len(self._text.rstrip()), message, None, mend))

    def _pop(self) -> Opened:
        self._open[self.stack[-1].name] -= 1
        return self.stack.pop()

    def _can_hold(self, parent: Opened, child: Opened) -> bool:
        return child.meant in self._contents.get(parent.meant, ())

    def _meant(self, name: str) -> str:
        """What a start tag stands for, by the children that the open element can have."""
        if name in self._contents or not self.stack:
            return name
        key = name, self.stack[-1].meant
        if key not in self._near_names and len(self._near_names) < _MOST_MISSPELT:
            found = meant_by(name, sorted(self._contents.get(key[1], ())))
            self._near_names[key] = found.name if found and found.certain else name
        return self._near_names.get(key, name)

    def _misspelt_start_of(self, name: str) -> Opened | None:
        """The innermost open element that this end tag suits, if its start tag is misspelt."""
        recent = islice(reversed(self.stack), _MOST_LOOKED_BACK)
        found = next((each for each in recent if each.meant == _local(name)), None)
        return found if found and _local(found.name) != found.meant else None

    def _ends_the_outer_element(self, name: str, end: int) -> bool:
        """Whether the open element lacks its end, and this is nearly the end tag of the next.

        So it is in <states><state><state/></state>, where the last tag is not the first state's.
        """
        if len(self.stack) < 2 or not (top := self.stack[-1]).children:
            return False
        outer, last = self.stack[-2], top.children[-1]
        return (
            name != outer.name
            and self._is_alien(top, last)
            and self._can_hold(outer, last)
            and self._is_only_end_tag_of(outer.name, name, end)
        )

    def _is_known(self, name: str) -> bool:
        return _local(name) in self._contents or name in self._closed_names

    def _unopened(self, name: str, start: int, end: int) -> None:
        """An end tag whose name is that of no open element."""
        is_tops = self._stands_for_the_next_end_tag(name, end)
        if not is_tops and self._surplus_slash(name, start, end, only_if_certain=False):
            return
        if is_tops or (self.stack and not self._is_surplus(name, end)):
            self._misspelt(name, start)
            self._pop().end = end
            return
        mend = remedy(f"remove </{brief(name)}>", Splice(start, end, ""), safe=False)
        hint = f"remove it, or add the <{brief(name)}> that it closes"
        self._slips.append(Slip(start, f"</{brief(name)}> has no start tag", hint, mend))

    def _is_indented_as_an_end_tag(self, element: Opened) -> bool:
        """Whether a bare start tag stands under the open one of its name, after deeper content."""
        top = self.stack[-1] if self.stack else None
        if not (top and top.children and top.name == element.name and element.is_bare):
            return False
        indent = indent_at(self._text, element.start)
        if element.is_empty or not indent or indent != indent_at(self._text, top.start):
            return False
        # Where such elements stand side by side, the first may as well lack its end tag.
        following = _NEXT_LINE.match(self._text, element.tag_end)
        is_deeper = len(indent_at(self._text, top.children[-1].start) or "") > len(indent)
        return is_deeper and following is not None and len(following[1]) <= len(indent)

    def _is_indented_as_an_empty_child(self, start: int) -> bool:
        """Whether an end tag that suits the open element is more likely a child's of that name."""
        top, indent = self.stack[-1], indent_at(self._text, start)
        own = indent_at(self._text, top.start)
        if not top.children or not indent or own is None or len(indent) <= len(own):
            return False
        recent = islice(reversed(top.children), _MOST_LOOKED_BACK)
        child = next((each for each in recent if each.name == top.name), None)
        if child is None or not child.is_empty or indent_at(self._text, child.start) != indent:
            return False
        return len(indent_at(self._text, top.children[-1].start) or "") > len(indent)

    def _stands_for_the_next_end_tag(self, name: str, end: int) -> bool:
        """Whether it is nearly the open element's end tag, and that one never comes."""
        return bool(self.stack) and self._is_only_end_tag_of(self.stack[-1].name, name, end)

    def _is_only_end_tag_of(self, opened: str, name: str, end: int) -> bool:
        if meant_by(name, [opened]) is None:
            return False
        found = self._next_tags.get(opened)
        if opened not in self._next_tags or (found and found.start() < end):
            pattern = re.compile(rf"<(/?){re.escape(opened)}[\s/>]")
            found = self._next_tags[opened] = pattern.search(self._text, end)
        return not (found and found[1])

    def _is_surplus(self, name: str, end: int) -> bool:
        """Whether the open element more likely goes on past this end tag."""
        top = self.stack[-1]
        own = re.compile(rf"\s*</{re.escape(top.name)}\s*>")
        if self._open[top.name] == 1 and own.match(self._text, end):
            return True
        if not self._is_known(name) or not self._is_known(top.name):
            return False
        inner, outer = _local(name), _local(top.name)
        holds = self._contents
        return inner in holds.get(outer, ()) and outer not in holds.get(inner, ())

    def _misspelt(self, name: str, start: int) -> None:
        top = self.stack[-1]
        opening, closing = f"<{brief(top.name)}>", f"</{brief(name)}>"
        is_near = meant_by(name, [top.name]) is not None
        if self._is_known(name) and not self._is_known(top.name):
            renamed = Splice(top.start + 1, top.start + 1 + len(top.name), name)
            mend = remedy(f"write <{brief(name)}>", renamed, safe=is_near)
            message = f"{opening} is closed by {closing}"
            self._slips.append(Slip(top.start, message, mend.message, mend))
        else:
            renamed = Splice(start + 2, start + 2 + len(name), top.name)
            safe = is_near and not self._is_known(name)
            mend = remedy(f"write </{brief(top.name)}>", renamed, safe=safe)
            message = f"{closing} does not match {opening}, which it closes"
            self._slips.append(Slip(start, message, mend.message, mend))

    def _surplus_slash(self, name: str, start: int, end: int, only_if_certain: bool) -> bool:
        """Whether the end tag belongs to an element that a / has closed already."""
        siblings = self.stack[-1].children if self.stack else deque(filter(None, [self.root]))
        held: list[Opened] = []
        indent = indent_at(self._text, start)
        for element in islice(reversed(siblings or ()), _MOST_LOOKED_BACK):
            if element.name == name:
                own = indent_at(self._text, element.start)
                is_inner = indent is not None and len(own or "") > len(indent)
                if not (self._can_hold(element, element) and (is_inner or not element.is_empty)):
                    break
            held.append(element)
        else:
            return False
        fits = all(self._can_hold(element, each) for each in held)
        safe = fits and not (self.stack and any(self._can_hold(self.stack[-1], x) for x in held))
        if not element.is_empty or (only_if_certain and not (safe and held)):
            return False
        opened = Splice(element.attributes_end, element.tag_end, ">")
        message = f"<{brief(name)}> is closed twice: by its / and by a later </{brief(name)}>"
        mend = remedy("remove the /", opened, safe=safe)
        self._slips.append(Slip(element.start, message, "end this tag with > and not />", mend))
        for _ in held:
            assert siblings is not None
            siblings.pop()
        element.is_empty, element.end = False, end
        return True

    def _close_down_to(self, name: str) -> None:
        while self.stack[-1].name != name:
            if not self._ends_with_its_name():
                self._unclosed(self._pop())

    def _ends_with_its_name(self) -> bool:
        """Whether the end tag of an open element was written as <name> or as <name/>."""
        top = self.stack[-1]
        nests = self._can_hold(top, top)
        outer = self.stack[-2] if len(self.stack) > 1 else None
        indent = indent_at(self._text, top.start)
        is_level = bool(outer and indent and indent == indent_at(self._text, outer.start))
        is_end = top.is_bare and (is_level or not (nests and top.children))
        if outer and outer.name == top.name and is_end:
            # Two bare tags with nothing between them are more likely two empty elements.
            is_leaf = not self._contents.get(top.meant)
            if is_leaf and len(outer.children or ()) == 1 and outer.end == outer.tag_end:
                return False
            wrong, following = self._pop(), top.children or deque()
        else:
            children = top.children or deque()
            twin = next((x for x in children if x.name == top.name or self._is_alien(top, x)), None)
            if twin is None or not (twin.name == top.name and twin.is_empty and twin.is_bare):
                return False
            if twin.start == top.tag_end or not self._contents.get(top.meant, True):
                return False  # as above, and so for an element that holds nothing
            while children.popleft() is not twin:
                pass
            wrong, following = twin, children
        self._end_with(wrong, safe=not nests)
        self._hand_up(following)
        return True

    def _end_with(self, wrong: Opened, safe: bool) -> None:
        """Take a start tag for the end tag of the open element."""
        right = f"</{wrong.name}>"
        mend = remedy(f"write {brief(right)}", Splice(wrong.start, wrong.tag_end, right), safe=safe)
        written = brief(self._text[wrong.start : wrong.tag_end])
        message = f"{written} starts a new element, where the open one should end"
        self._slips.append(Slip(wrong.start, message, mend.message, mend))
        self._pop().end = wrong.tag_end

    def _is_alien(self, parent: Opened, child: Opened) -> bool:
        return parent.meant in self._contents and not self._can_hold(parent, child)

    def _hand_up(self, following: deque[Opened]) -> None:
        """Give the open element the children that were taken for those of its last child."""
        if self.stack and following:
            following.extendleft(reversed(self.stack[-1].children or ()))
            self.stack[-1].children = following

    def _unclosed(self, element: Opened) -> None:
        children = element.children or deque()
        inner = [x for x in self._misaligned if x.name == element.name and x.start > element.start]
        self._misaligned.clear()
        if inner:
            self._report_unclosed(inner[0], self._indented_under(inner[0]), safe=False)
            return
        parent = self.stack[-1]
        if self._contents.get(element.meant):
            own = list(takewhile(lambda each: self._can_hold(element, each), children))
            safe = not any(self._can_hold(parent, each) for each in own)
            if not safe and indent_at(self._text, element.start):
                own = own[: len(self._indented_under(element))]
        else:  # it holds nothing, or elements that the schema does not name
            own = self._indented_under(element)
            own = list(takewhile(lambda each: not self._can_hold(parent, each), own))
            safe = not own
        for _ in own:
            children.popleft()
        if children:
            safe &= self._can_hold(parent, children[0]) or children[0].name == element.name
        self._report_unclosed(element, own, safe)
        self._hand_up(children)

    def _indented_under(self, element: Opened) -> list[Opened]:
        depth = len(indent_at(self._text, element.start) or "")

        def is_deeper(child: Opened) -> bool:
            indent = indent_at(self._text, child.start)
            return child.name != element.name if indent is None else len(indent) > depth

        return list(takewhile(is_deeper, element.children or ()))

    def _report_unclosed(self, element: Opened, own: list[Opened], safe: bool) -> None:
        name = brief(element.name)
        has_text = not element.children and element.end > element.tag_end
        if own or has_text:
            end_tag = f"</{element.name}>"
            indent = indent_at(self._text, element.start)
            if own and indent is not None and indent_at(self._text, own[-1].start) is not None:
                end_tag = self._line_end + indent + end_tag
            element.end = own[-1].end if own else element.end
            safe &= _local(element.name) == element.meant  # or its end tag may be misspelt too
            mend = remedy(f"add </{name}>", insertion(element.end, end_tag), safe=safe)
            message, hint = f"<{name}> is never closed", f"write </{name}> after its content"
        else:
            mend = remedy("add the /", insertion(element.tag_end - 1, "/"), safe=safe)
            message, hint = f"<{name}> is never closed: its / is missing", "end this tag with />"
            if self._text[element.tag_end - 1] != ">":
                mend = remedy("add the /", insertion(element.tag_end, "/>"), safe=False)
        self._slips.append(Slip(element.start, message, hint, mend))


def _local(name: str) -> str:
    return name.rpartition(":")[2]
