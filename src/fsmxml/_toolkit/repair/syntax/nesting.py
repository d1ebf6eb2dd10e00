"""Puts tags together as elements, and notes each fault in their nesting.

Such a fault is an end tag that is misspelt, missing or surplus, or a wrong ``/``. The schema says
what each element can hold, so there is usually only one place where it can end.
"""

import re
from collections import Counter
from collections.abc import Collection

from fsmxml._core.base.quoting import shorten
from fsmxml._core.base.suggestions import suggest
from fsmxml._generated.tags import VOCABULARY
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.lines import indent_at, line_end_of
from fsmxml._toolkit.repair.syntax.names import (
    CHILD_SLOTS_BY_NAME,
    ROOT_NAMES,
    Contents,
    child_types_by_name,
    complete_prefix_lengths,
)
from fsmxml._toolkit.repair.syntax.splices import Splice, SyntaxFault, insertion, make_fix

_MAX_ENDS_TRIED = 4  # places at which an element could end, each tried against its parent
_MAX_LEVELS_SEARCHED = 8  # open elements that are asked whether a start tag belongs in them

_NEXT_TAG = re.compile(r"\s*+(?:<(?P<slash>/?)(?:[^\s<>/:]++:)?(?P<name>[^\s<>/]++)|\Z)")
_SPACES = re.compile(r"\s*+")
_LINE_END = re.compile(r"[ \t]*+[\r\n]")


class TreeBuilder:
    """Takes the tags of a text in order. The outermost elements become children of ``container``.

    ``stack`` has the container and then the open elements, of which the last is the current one.
    A container that stands for the whole document has an empty name.
    """

    def __init__(
        self, container: Element, *, is_well_formed: bool, old_contents: Contents | None = None
    ) -> None:
        self.stack = [container]
        self.is_well_formed = is_well_formed
        self._text = container.source
        self._line_end = line_end_of(self._text)
        self._old_contents = old_contents or {}
        # The root may show that the text is in an old format, or in one whose elements are unknown.
        self._contents = CHILD_SLOTS_BY_NAME
        self._open_counts: Counter[str] = Counter()
        self._faults: list[SyntaxFault] = []
        # The fixes of these are right whatever else is wrong.
        self._certain_misspellings: list[SyntaxFault] = []
        # For each name, the tag that the last search ahead found.
        self._next_tags: dict[str, re.Match[str] | None] = {}
        self._last_unopened_end_tag = -1
        # The last element that ends in /> although the schema requires content in it.
        self._wrongly_empty: Element | None = None

    @property
    def known_names(self) -> Collection[str]:
        """The names of the elements of the text's format. For an unknown one, they are today's."""
        return self._contents or CHILD_SLOTS_BY_NAME

    @property
    def fault_count(self) -> int:
        return len(self._faults) + len(self._certain_misspellings)

    @property
    def faults(self) -> list[SyntaxFault]:
        """One mistake in nesting can look like several, so if one fix is in doubt, they all are."""
        faults = self._faults
        if not all(fault.fix and fault.fix.safe for fault in faults):
            faults = [fault.with_fix_marked_unsafe() for fault in faults]
        return self._certain_misspellings + faults

    # What the tokenizer calls.

    def start_tag(self, element: Element) -> None:
        parent = self.stack[-1]
        if not parent.qualified_name and not parent.children:
            self._start_root(element)
        else:
            element.type = child_types_by_name(parent.type).get(element.name)
            if not self.is_well_formed and (element.type is None or element.name == parent.name):
                if self._is_meant_as_end_tag(element):
                    self._take_as_end_tag(element)
                    return
                while self._should_have_ended_before(element):
                    self._close_unclosed_element(parent_ends=False)
                parent = self.stack[-1]
                element.type = child_types_by_name(parent.type).get(element.name)
            element.parent = parent
        parent.children.append(element)
        if not element.is_empty_tag:
            self.stack.append(element)
            self._open_counts[element.qualified_name] += 1
        elif self._open_counts[element.qualified_name] and not self.is_well_formed:
            may_be_empty = bool(self._complete_lengths(element, []))
            self._wrongly_empty = None if may_be_empty else element

    def end_tag(self, name: str, start: int, end: int) -> None:
        while True:
            current = self.stack[-1]
            empty = self._wrongly_empty
            may_close_empty = empty and empty.parent is current and empty.qualified_name == name
            if may_close_empty and self._try_to_reopen_empty_element(name, end):
                return
            if current.qualified_name == name:
                break
            parent = self.stack[-2] if len(self.stack) > 1 else current
            closes_parent = name == parent.qualified_name or self._misspells(parent, name)
            if current.qualified_name and self._closes_despite_name(name, end, closes_parent):
                self._report_misspelling(name, start)
                break
            if not self._open_counts[name] and not closes_parent:
                if not self._try_to_reopen_empty_element(name, end):
                    self._report_unopened_end_tag(name, start, end)
                return
            self._close_unclosed_element(parent_ends=closes_parent)
        self._pop()
        current.content_end = start
        current.end = end

    def report_cut_short(self, is_between_tags: bool = False) -> None:
        """The text ends while an element or a tag is still open."""
        current = self.stack[-1]
        text_end = len(self._text.rstrip())
        fix = None
        only_root_is_open = len(self.stack) == 2
        if is_between_tags and only_root_is_open and current.children:
            end_tag = f"</{current.qualified_name}>"
            addition = insertion(text_end, self._line_end + end_tag)
            fix = make_fix(f"add {shorten(end_tag)}, if nothing else is lost", addition, safe=False)
        where = "inside a tag"
        if current.qualified_name:
            where = f"before </{shorten(current.qualified_name)}>"
        message = f"the file is cut short: it ends {where}"
        self._faults.append(SyntaxFault(text_end, message, fix=fix))

    def _start_root(self, root: Element) -> None:
        root.type = VOCABULARY.root.type if root.name in ROOT_NAMES else None
        # The old formats use some of the same names in other ways.
        if root.type is not None or "<valueType" in self._text:
            self._contents = CHILD_SLOTS_BY_NAME
        elif root.name in self._old_contents or "<content>" in self._text:
            self._contents = self._old_contents
        else:
            self._contents = {}

    def _pop(self) -> Element:
        self._open_counts[self.stack[-1].qualified_name] -= 1
        return self.stack.pop()

    # What the schema and the rest of the text say.

    def _is_known(self, name: str) -> bool:
        return _local_name(name) in self.known_names

    def _can_hold(self, parent: Element, child_name: str) -> bool:
        return child_name in self._contents.get(parent.name, ())

    def _complete_lengths(self, element: Element, children: list[Element]) -> range:
        """Each ``n`` for which the first ``n`` of these children would make it complete."""
        slots = self._contents.get(element.name, {})
        return complete_prefix_lengths(slots, (child.name for child in children))

    def _is_complete_with(self, element: Element, children: list[Element]) -> bool:
        return len(children) in self._complete_lengths(element, children)

    def _has_end_tag_ahead(self, name: str, index: int) -> bool:
        """Whether the next tag of this name is an end tag."""
        next_tag = self._next_tags.get(name)
        if name not in self._next_tags or (next_tag and next_tag.start() < index):
            pattern = re.compile(rf"<(?P<slash>/?){re.escape(name)}[\s/>]")
            next_tag = pattern.search(self._text, index)
            self._next_tags[name] = next_tag
        return bool(next_tag and next_tag["slash"])

    # A start tag that stands where an end tag belongs.

    def _is_meant_as_end_tag(self, tag: Element) -> bool:
        """Whether <name> or <name/> means </name>: it has no content, and the open one has some."""
        current = self.stack[-1]
        has_attributes = tag.attributes_end != tag.name_end
        if has_attributes or tag.qualified_name != current.qualified_name or not current.children:
            return False
        next_tag = _NEXT_TAG.match(self._text, tag.end)
        if next_tag is None:  # Text follows.
            return False
        next_name = next_tag["name"]
        if next_name is None:  # The file ends.
            return True
        if next_tag["slash"]:
            return next_name != current.name
        may_be_its_child = not self._contents or self._can_hold(current, next_name)
        return tag.is_empty_tag or not may_be_its_child

    def _take_as_end_tag(self, tag: Element) -> None:
        element = self._pop()
        element.end = tag.end
        end_tag = f"</{element.qualified_name}>"
        safe = self._is_complete_with(element, element.children)
        fix = make_fix(f"write {shorten(end_tag)}", Splice(tag.start, tag.end, end_tag), safe=safe)
        message = f"{shorten(tag.markup)} starts a new element, where the open one should end"
        self._faults.append(SyntaxFault(tag.start, message, fix.message, fix))

    # A start tag and an end tag whose names differ.

    def _misspells(self, element: Element, name: str) -> bool:
        """Whether the start tag of an element has a misspelling of this known name."""
        if not element.name or not self._is_known(name) or self._is_known(element.name):
            return False
        return suggest(element.qualified_name, [name]) is not None

    def _closes_despite_name(self, name: str, end: int, closes_parent: bool) -> bool:
        """Whether an end tag is that of the current element, although their names differ."""
        parent, current = self.stack[-2:]
        if self._open_counts[name] or closes_parent:
            return self._misspells(current, name) and self._can_hold(parent, _local_name(name))
        if not self._is_known(name) and suggest(name, [current.qualified_name]):
            return True
        if self._misspells(current, name):
            return True
        return not self._has_end_tag_ahead(current.qualified_name, end)

    def _report_misspelling(self, end_name: str, end_tag_start: int) -> None:
        current = self.stack[-1]
        start_tag = f"<{shorten(current.qualified_name)}>"
        end_tag = f"</{shorten(end_name)}>"
        is_start_known = self._is_known(current.name)
        is_end_known = self._is_known(end_name)
        if is_end_known and not is_start_known:
            wrong_name = current.qualified_name
            right_name = end_name
            tag_start = current.start
            name_start = tag_start + len("<")
            message = f"{start_tag} is closed by {end_tag}"
            action = f"write <{shorten(right_name)}>"
            current.name = _local_name(right_name)
        else:
            wrong_name = end_name
            right_name = current.qualified_name
            tag_start = end_tag_start
            name_start = tag_start + len("</")
            message = f"{end_tag} does not match {start_tag}, which it closes"
            action = f"write </{shorten(right_name)}>"
        if not is_start_known and not is_end_known:
            self._faults.append(SyntaxFault(tag_start, message, "give both tags the same name"))
            return
        # A child that belongs elsewhere shows that the current element should have ended earlier.
        known_children = (child for child in current.children if child.name in self._contents)
        safe = (
            is_start_known != is_end_known
            and all(self._can_hold(current, child.name) for child in known_children)
            and suggest(wrong_name, [right_name]) is not None
        )
        renaming = Splice(name_start, name_start + len(wrong_name), right_name)
        fault = SyntaxFault(tag_start, message, action, make_fix(action, renaming, safe=safe))
        if safe:
            self._certain_misspellings.append(fault)
        else:
            self._faults.append(fault)

    # An end tag that closes no open element.

    def _report_unopened_end_tag(self, name: str, start: int, end: int) -> None:
        self._last_unopened_end_tag = start
        fix = make_fix(f"remove </{shorten(name)}>", Splice(start, end, ""), safe=False)
        hint = f"remove it, or add the <{shorten(name)}> that it closes"
        self._faults.append(SyntaxFault(start, f"</{shorten(name)}> has no start tag", hint, fix))

    def _try_to_reopen_empty_element(self, name: str, end: int) -> bool:
        """Gives an end tag to an earlier <name/> whose / is surplus. Returns whether one has it."""
        self._wrongly_empty = None
        siblings = self.stack[-1].children
        position = self._find_empty_element(name, siblings)
        if position is None:
            return False
        element = siblings[position]
        content = siblings[position + 1 :]
        is_complete = self._is_complete_with(element, content)
        if self._open_counts[name] and not is_complete:
            return False
        safe = is_complete and not self._may_be_meant_as_empty(element, content)
        without_slash = Splice(element.attributes_end, element.content_start, ">")
        fix = make_fix("remove the /", without_slash, safe=safe)
        message = f"<{shorten(name)}> is closed twice: by its / and by a later </{shorten(name)}>"
        hint = "end this tag with > and not />"
        self._faults.append(SyntaxFault(element.start, message, hint, fix))
        del siblings[position + 1 :]
        element.is_empty_tag = False
        element.end = end
        return True

    def _find_empty_element(self, name: str, siblings: list[Element]) -> int | None:
        """The position of the last <name/>, if all of the siblings after it may be its content."""
        slots = self._contents.get(_local_name(name))
        for position in reversed(range(len(siblings))):
            sibling = siblings[position]
            if sibling.qualified_name == name and sibling.is_empty_tag:
                return position
            may_be_content = (
                sibling.qualified_name != name if slots is None else sibling.name in slots
            )
            if not may_be_content or sibling.start < self._last_unopened_end_tag:
                return None
        return None

    def _may_be_meant_as_empty(self, element: Element, content: list[Element]) -> bool:
        """Whether the / of an element may be right, so that the mistake is another one."""
        if not self._complete_lengths(element, []):
            return False
        parent = self.stack[-1]
        slot = self._contents.get(parent.name, {}).get(element.name)
        may_repeat = parent.qualified_name and (slot is None or slot.max_occurs != 1)
        if may_repeat and _LINE_END.match(self._text, element.end):
            return True  # The line with the start tag of the next one may have been lost.
        return any(self._can_hold(parent, child.name) for child in content)

    # An element that has no end tag.

    def _should_have_ended_before(self, element: Element) -> bool:
        """Whether a new element belongs further out, so that the current one lacks its end tag."""
        *ancestors, current = self.stack[-_MAX_LEVELS_SEARCHED:]
        if current.name in self._contents:
            if self._can_hold(current, element.name):
                return False
            if not any(self._can_hold(ancestor, element.name) for ancestor in ancestors):
                return False
        else:
            # All that tells anything here is the repetition of a name that is known not to nest.
            may_nest = (
                current.name not in CHILD_SLOTS_BY_NAME
                or current.name in CHILD_SLOTS_BY_NAME[current.name]
            )
            if may_nest or current.qualified_name != element.qualified_name:
                return False
        return not self._has_end_tag_ahead(current.qualified_name, element.start)

    def _close_unclosed_element(self, parent_ends: bool) -> None:
        """Ends the current element, and moves the children that are not its own to its parent."""
        element = self._pop()
        parent = self.stack[-1]
        own_count, safe = self._count_own_children(element, parent, parent_ends)
        own_children = element.children[:own_count]
        parent.children += element.children[own_count:]
        # An inner element of the same name may be the unclosed one, and have taken this end tag.
        may_nest = self._can_hold(element, element.name)
        if may_nest and any(child.name == element.name for child in element.children):
            safe = False
            inner = _innermost_misaligned(element)
            if inner is not element:
                if own_children:
                    element.end = own_children[-1].end
                self._report_unclosed(inner, _children_indented_under(inner), safe)
                return
        self._report_unclosed(element, own_children, safe)

    def _count_own_children(
        self, element: Element, parent: Element, parent_ends: bool
    ) -> tuple[int, bool]:
        """How many of its children an unclosed element keeps, and whether that is certain."""
        children = element.children
        indented_count = len(_children_indented_under(element))
        if not self._contents.get(element.name):
            # The schema names no children for it, so only the layout shows an editor's own content.
            if not children or self._can_hold(parent, children[0].name):
                return 0, True
            return indented_count, False
        complete_lengths = self._complete_lengths(element, children)
        counts = [
            count
            for count in complete_lengths
            if count == len(children)
            or parent.name not in self._contents
            or self._can_hold(parent, children[count].name)
        ]
        if not counts:
            most_that_fit = complete_lengths.stop - 1
            return max(indented_count, most_that_fit), not children
        if parent_ends and 1 < len(counts) <= _MAX_ENDS_TRIED:
            counts_that_complete_parent = [
                count
                for count in counts
                if self._is_complete_with(parent, parent.children + children[count:])
            ]
            counts = counts_that_complete_parent or counts
        is_certain = len(counts) == 1
        if indented_count in counts:
            return indented_count, is_certain
        return counts[0], is_certain

    def _report_unclosed(self, element: Element, own_children: list[Element], safe: bool) -> None:
        name = shorten(element.qualified_name)
        start_tag_end = element.content_start
        message = f"<{name}> is never closed"
        fix = None
        has_only_text = not element.children and element.end > start_tag_end
        if own_children or has_only_text:
            end_tag = f"</{element.qualified_name}>"
            if own_children:
                element.end = own_children[-1].end
                if element.indent is not None and own_children[-1].indent is not None:
                    end_tag = self._line_end + element.indent + end_tag
            fix = make_fix(f"add </{name}>", insertion(element.end, end_tag), safe=safe)
            hint = f"write </{name}> after its content"
        elif _has_doubled_start_tag(element):
            removal = Splice(element.start, start_tag_end, "")
            fix = make_fix("remove it, if it was doubled", removal, safe=False)
            hint = "remove it, or end it with />"
        else:
            element.end = start_tag_end
            # A tag that lacks its > too gets that first, and its / in the next round.
            if self._text[start_tag_end - 1] == ">":
                fix = make_fix("add the /", insertion(start_tag_end - 1, "/"), safe=safe)
            message += ": its / is missing"
            hint = "end this tag with />"
        self._faults.append(SyntaxFault(element.start, message, hint, fix))


def _innermost_misaligned(element: Element) -> Element:
    """Follows the children of the same name whose end tag is indented less than their start tag."""
    while True:
        for child in element.children:
            if child.name == element.name and _has_misaligned_end_tag(child):
                element = child
                break
        else:
            return element


def _has_misaligned_end_tag(element: Element) -> bool:
    end_tag_indent = indent_at(element.source, element.content_end)
    return end_tag_indent is not None and len(end_tag_indent) < _indent_width(element)


def _children_indented_under(element: Element) -> list[Element]:
    """The first children, as far as the layout shows them to be inside the element."""
    width = _indent_width(element)
    children = []
    for child in element.children:
        indent = child.indent
        if indent is None:
            if child.name == element.name:
                break
        elif len(indent) <= width:
            break
        children.append(child)
    return children


def _has_doubled_start_tag(element: Element) -> bool:
    """Whether the same start tag follows at once."""
    text = element.source
    spaces = _SPACES.match(text, element.content_start)
    assert spaces is not None
    return text.startswith(text[element.start : element.content_start], spaces.end())


def _indent_width(element: Element) -> int:
    return len(element.indent or "")


def _local_name(name: str) -> str:
    return name.rpartition(":")[2]
