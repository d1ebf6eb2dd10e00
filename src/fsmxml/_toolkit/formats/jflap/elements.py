"""The reading of single elements, which the readers of both of JFLAP's formats share."""

import re
from collections.abc import Sequence

from lxml.etree import _Element

from fsmxml._core.base.findings import FatalReadError, Rule
from fsmxml._core.base.quoting import format_list, quote, shorten
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.shared import importing
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, UNSUPPORTED
from fsmxml.model import StateGeometry

# What the message calls each type that one of the two readers does not take.
_UNSUPPORTED_TYPES = {
    "pda": "a pushdown automaton",
    "turing": "a Turing machine",
    "turingbb": "a Turing machine",
    "grammar": "a grammar",
    "block_tm": "a Turing machine",
    "mealy_machine": "a Mealy machine",
    "moore_machine": "a Moore machine",
    "regex": "a regular expression",
    "lsystem": "an L-system",
}
_COORDINATE = re.compile(r"[-+]?([0-9]{1,20}\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?")


class ElementReader:
    """Reads the children of elements. Its methods raise FatalReadError at any fault."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading

    def only_child(self, parent: _Element, tag: str) -> _Element | None:
        children = parent.findall(tag)
        if len(children) > 1:
            raise self.error_at(children[1], f"<{parent.tag!s}> has a second <{tag}>")
        return children[0] if children else None

    def child_text(self, parent: _Element, tag: str) -> str:
        """The text of a child, which is empty if there is no such child."""
        child = self.only_child(parent, tag)
        if child is None:
            return ""
        if len(child):
            raise self.error_at(child, f"<{tag}> holds an element, where only text belongs")
        return child.text or ""

    def required_text(self, parent: _Element, tag: str) -> str:
        text = self.child_text(parent, tag)
        if not text.strip():
            raise self.error_at(parent, f"<{parent.tag!s}> has no <{tag}>, or an empty one")
        return text

    def read_position(self, parent: _Element) -> StateGeometry | None:
        """The position that the children ``x`` and ``y`` give, if both are there."""
        x = self._read_coordinate(parent, "x")
        y = self._read_coordinate(parent, "y")
        if x is None or y is None:
            return None
        return StateGeometry(x=x, y=y)

    def _read_coordinate(self, parent: _Element, tag: str) -> float | None:
        text = self.child_text(parent, tag).strip()
        if not text:
            return None
        if not _COORDINATE.fullmatch(text):
            message = f"the coordinate {quote(text)} is not a number"
            raise self.error_at(parent.find(tag), message, "write one such as 120.5")
        return float(text)

    def require_only(self, parent: _Element, known: Sequence[str], context: str = "") -> None:
        """An unknown element might be a misspelt <read> or <final/>, so it is not passed over."""
        for child in parent:
            tag = str(child.tag)
            if tag not in known:
                message = f"<{shorten(tag)}> has no meaning in <{parent.tag!s}>{context}"
                hint = f"write {format_list(f'<{name}>' for name in known)}"
                raise self.error_at(child, message, hint)

    def unsupported_type_error(
        self, element: _Element | None, type_name: str, hint: str
    ) -> FatalReadError:
        description = _UNSUPPORTED_TYPES.get(type_name, f"the type {quote(type_name)}")
        return self.error_at(element, f"the file holds {description}", hint, UNSUPPORTED)

    def error_at(
        self,
        element: _Element | None,
        message: str,
        hint: str | None = None,
        rule: Rule = FORMAT_SYNTAX,
    ) -> FatalReadError:
        line = 1
        if element is not None and element.sourceline:
            line = element.sourceline
        return importing.fatal_error_at(self.reading, rule, line, message, hint)


def normalize_id(text: str) -> str:
    """Drop a plus sign and leading zeros, because JFLAP compares ids as numbers."""
    return re.sub(r"\A\+?0*([0-9]+)\Z", r"\1", text.strip())
