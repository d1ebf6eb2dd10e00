"""A small tree of elements, and its text."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from fsmxml._core.base.lexical import format_without_exponent
from fsmxml._core.binding.foreign import write_attributes
from fsmxml._core.binding.writer import Writer

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


class Markup(NamedTuple):
    """An element to be written."""

    name: str
    attributes: dict[str, Any]  # those that are None are left out
    children: Iterable["Markup"] = ()


def write_lines(root: Markup) -> Iterator[str]:
    """The indented text, line by line."""
    # Expressions nest deeper than Python recurses. So a stack holds the end tag and the remaining
    # children of each element that is open.
    open_elements: list[tuple[str, Iterator[Markup]]] = []
    element: Markup | None = root
    while element is not None:
        texts = {
            name: value if isinstance(value, str) else format_without_exponent(value)
            for name, value in element.attributes.items()
            if value is not None
        }
        indent = Writer.indent(len(open_elements))
        children = iter(element.children)
        next_element = next(children, None)
        if next_element is None:
            yield f"{indent}<{element.name}{write_attributes(texts)}/>\n"
        else:
            yield f"{indent}<{element.name}{write_attributes(texts)}>\n"
            open_elements.append((f"{indent}</{element.name}>\n", children))
        # Close elements until one has a further child.
        while next_element is None and open_elements:
            end_tag, siblings = open_elements[-1]
            next_element = next(siblings, None)
            if next_element is None:
                open_elements.pop()
                yield end_tag
        element = next_element
