"""Elements to be written."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from fsmxml._core.base.lexical import plain_digits
from fsmxml._core.binding.foreign import write_attributes
from fsmxml._core.binding.writer import Writer

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


class Markup(NamedTuple):
    name: str
    attributes: dict[str, Any]  # those that are None are left out
    children: Iterable["Markup"] = ()


def lines(root: Markup) -> Iterator[str]:
    """The indented text. A loop, as expressions nest deeper than Python recurses."""
    stack: list[tuple[str, Iterator[Markup]]] = []
    element: Markup | None = root
    while element is not None:
        texts = {
            name: value if isinstance(value, str) else plain_digits(value)
            for name, value in element.attributes.items()
            if value is not None
        }
        indent, name, children = Writer.indent(len(stack)), element.name, iter(element.children)
        element = next(children, None)
        yield f"{indent}<{name}{write_attributes(texts)}{'/' * (element is None)}>\n"
        if element is not None:
            stack.append((f"{indent}</{name}>\n", children))
        while element is None and stack:
            element = next(stack[-1][1], None)
            if element is None:
                yield stack.pop()[0]
