"""Splices that change elements and attributes, laid out as the text around them is."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from fsmxml._core.base.lexical import escape
from fsmxml._core.binding.tables import Attribute, spellings
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.repair.fixers.tree import Tree
from fsmxml._toolkit.repair.syntax.elements import COMMENT_OR_INSTRUCTION, Element, WrittenAttribute
from fsmxml._toolkit.repair.syntax.lines import indent_at
from fsmxml._toolkit.repair.syntax.splices import Splice, insertion

_MAX_INDENT_LEVELS = 40  # Otherwise the text of a deep expression would grow as its depth squared.
_REST_OF_LINE = re.compile(r"[ \t]*(?:\r\n?|\n)")
_INDENT_BEFORE_TAG = re.compile(r"[\r\n][ \t]*+(?=<)")


class Line(NamedTuple):
    """A tag to write, and how deep it stands among the others."""

    depth: int
    text: str


class _Unwritten(NamedTuple):
    obj: object
    parent_type: object
    depth: int


# Making markup.


def serialize(tree: Tree, parent: Element, obj: object, wrapper_type: object = None) -> list[Line]:
    """The tags of an object that is to be a child of ``parent``, or of a new wrapper in it."""
    lines: list[Line] = []
    # This is a loop because expressions nest deeper than Python recurses.
    stack: list[Line | _Unwritten] = [_Unwritten(obj, wrapper_type or parent.type, 0)]
    while stack:
        entry = stack.pop()
        if isinstance(entry, Line):
            lines.append(entry)
            continue
        obj, parent_type, depth = entry
        name = parent.prefix + tree.child_name(parent_type, type(obj))
        attributes = _serialize_attributes(obj, tree.in_2008)
        if children := _children_of(obj):
            lines.append(Line(depth, f"<{name}{attributes}>"))
            stack.append(Line(depth, f"</{name}>"))
            stack += [_Unwritten(child, type(obj), depth + 1) for child in reversed(children)]
        else:
            lines.append(Line(depth, f"<{name}{attributes}/>"))
    return lines


def _serialize_attributes(obj: object, in_2008: bool) -> str:
    markup = ""
    for declaration in TAGS[type(obj)].attributes:
        value = getattr(obj, declaration.field)
        if value is not None:
            name = spellings(declaration, in_2008)[0]
            markup += f' {name}="{declaration.simple_type.format(value, in_2008)}"'
    return markup


def _children_of(obj: object) -> list[object]:
    children: list[object] = []
    for slot in TAGS[type(obj)].slots:
        content = getattr(obj, slot.field)
        if isinstance(content, list | tuple):
            children += content
        elif content is not None:
            children.append(content)
    return children


def _join_lines(tree: Tree, lines: Sequence[Line], indent: str | None) -> str:
    """With an indent, each tag but the first starts a line. With None, all are on one line."""
    if indent is None:
        return "".join(line.text for line in lines)
    texts = (tree.indent_step * min(line.depth, _MAX_INDENT_LEVELS) + line.text for line in lines)
    return (tree.line_end + indent).join(texts)


def sibling_separator(tree: Tree, element: Element) -> str:
    """What to write between an element and a new sibling: a line break if it starts a line."""
    indent = element.indent
    return "" if indent is None else tree.line_end + indent


def enclose(tree: Tree, markup: str, indent: str | None, name: str, first_child: str = "") -> str:
    """The markup of some elements inside a new one, after ``first_child`` if that is given."""
    if indent is None:
        return f"<{name}>{first_child}{markup}</{name}>"
    outer_break = tree.line_end + indent
    inner_break = outer_break + tree.indent_step
    # Only lines that start with a tag move, since spaces count inside a value.
    markup = _INDENT_BEFORE_TAG.sub(lambda match: match[0] + tree.indent_step, markup)
    if first_child:
        markup = first_child + inner_break + markup
    return f"<{name}>{inner_break}{markup}{outer_break}</{name}>"


def _comments_between(tree: Tree, start: int, end: int) -> str:
    """The comments and processing instructions, which no fix may lose."""
    return "".join(COMMENT_OR_INSTRUCTION.findall(tree.source, start, end))


# Changing elements.


def rename_element(element: Element, name: str) -> list[Splice]:
    """The prefix stays."""
    name_starts = [element.start + len("<")]
    if not element.is_empty_tag:
        name_starts.append(element.content_end + len("</"))
    return [
        Splice(start + len(element.prefix), start + len(element.qualified_name), name)
        for start in name_starts
    ]


def replace_element(tree: Tree, element: Element, lines: Sequence[Line]) -> Splice:
    """The comments inside the element come to stand before what replaces it."""
    comments = _comments_between(tree, element.start, element.end)
    return Splice(element.start, element.end, comments + _join_lines(tree, lines, element.indent))


def remove_element(tree: Tree, element: Element) -> Splice:
    """The comments inside it stay. Its line goes too, if nothing else is left on it."""
    comments = _comments_between(tree, element.start, element.end)
    rest_of_line = _REST_OF_LINE.match(tree.source, element.end)
    if element.indent is not None and rest_of_line and not comments:
        return Splice(element.start - len(element.indent), rest_of_line.end(), "")
    return Splice(element.start, element.end, comments)


def cut_element(tree: Tree, element: Element) -> Splice:
    """Removes an element with its comments, for a fix that writes all of it somewhere else."""
    return remove_element(tree, element)._replace(text="")


def insert_before(tree: Tree, sibling: Element, markup: str) -> Splice:
    return insertion(sibling.start, markup + sibling_separator(tree, sibling))


def append_children(tree: Tree, parent: Element, lines: Sequence[Line]) -> Splice:
    """If the parent has no children yet, they replace its text, and its comments stay."""
    one_tag_per_line = tree.has_multiline_labels or all(line.depth == 0 for line in lines)
    if parent.children:
        last = parent.children[-1]
        markup = _join_lines(tree, lines, last.indent if one_tag_per_line else None)
        return insertion(last.end, sibling_separator(tree, last) + markup)
    if parent.indent is not None and (tree.has_multiline_labels or _end_tag_starts_line(parent)):
        indent = parent.indent + tree.indent_step
        markup = _join_lines(tree, lines, indent if one_tag_per_line else None)
        content = tree.line_end + indent + markup + tree.line_end + parent.indent
    else:
        content = _join_lines(tree, lines, None)
    if parent.is_empty_tag:
        return Splice(parent.attributes_end, parent.end, f">{content}</{parent.qualified_name}>")
    comments = _comments_between(tree, parent.content_start, parent.content_end)
    return Splice(parent.content_start, parent.content_end, comments + content)


def _end_tag_starts_line(element: Element) -> bool:
    has_content = element.content_end > element.content_start
    return has_content and indent_at(element.source, element.content_end) is not None


def append_object(tree: Tree, parent: Element, obj: object) -> Splice:
    return append_children(tree, parent, serialize(tree, parent, obj))


def remove_text(tree: Tree, element: Element) -> Splice:
    """The element must have no children. It becomes an empty tag, unless it holds comments."""
    if comments := _comments_between(tree, element.content_start, element.content_end):
        return Splice(element.content_start, element.content_end, comments)
    return Splice(element.content_start - len(">"), element.end, "/>")


def wrap_elements(
    tree: Tree, siblings: Sequence[Element], name: str, first_child: str = ""
) -> Splice:
    """Puts all from the first of the siblings to the last inside a new element."""
    first, last = siblings[0], siblings[-1]
    markup = tree.source[first.start : last.end]
    wrapped = enclose(tree, markup, first.indent, first.prefix + name, first_child)
    return Splice(first.start, last.end, wrapped)


# Changing attributes.


def attribute_declaration(element: Element, field: str) -> Attribute:
    return next(each for each in element.tag.attributes if each.field == field)


def attribute_name(tree: Tree, element: Element, field: str) -> str:
    """The name of the attribute that fills a field, in the file's spelling."""
    return spellings(attribute_declaration(element, field), tree.in_2008)[0]


def add_attribute(element: Element, name: str, value: str) -> Splice:
    return insertion(element.attributes_end, f' {name}="{escape(value)}"')


def rename_attribute(attribute: WrittenAttribute, name: str) -> Splice:
    return Splice(attribute.start, attribute.start + len(attribute.name), name)


def replace_value(attribute: WrittenAttribute, value: str) -> Splice:
    """The quotes stay, and they may be single ones."""
    return Splice(attribute.value_start, attribute.end - 1, escape(value).replace("'", "&apos;"))


def remove_attribute(attribute: WrittenAttribute) -> Splice:
    return Splice(attribute.gap_start, attribute.end, "")
