"""What the readers of both of JFLAP's formats ask of an element."""

import re
from collections.abc import Sequence

from lxml.etree import _Element

from fsmxml._core.base.findings import FatalReadError, Rule
from fsmxml._core.base.quoting import brief, listing, quote
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.shared import importing
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, UNSUPPORTED

_OTHER_TYPES = {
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


class ElementReader:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading

    def child(self, parent: _Element, tag: str) -> _Element | None:
        found = parent.findall(tag)
        if len(found) > 1:
            raise self.refusal(found[1], f"<{parent.tag!s}> has a second <{tag}>")
        return found[0] if found else None

    def text(self, parent: _Element, tag: str) -> str:
        child = self.child(parent, tag)
        if child is not None and len(child):
            raise self.refusal(child, f"<{tag}> holds an element, where only text belongs")
        return "" if child is None else child.text or ""

    def required(self, parent: _Element, tag: str) -> str:
        if not (text := self.text(parent, tag)).strip():
            raise self.refusal(parent, f"<{parent.tag!s}> has no <{tag}>, or an empty one")
        return text

    def coordinate(self, state: _Element, tag: str) -> float | None:
        if not (text := self.text(state, tag).strip()):
            return None
        if not re.fullmatch(r"[-+]?([0-9]{1,20}\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?", text):
            message = f"the coordinate {quote(text)} is not a number"
            raise self.refusal(state.find(tag), message, "write one such as 120.5")
        return float(text)

    def require_only(self, parent: _Element, known: Sequence[str], where: str = "") -> None:
        """An unknown element might be a misspelt <read> or <final/>, so it is not passed over."""
        for child in parent:
            if (tag := str(child.tag)) not in known:
                message = f"<{brief(tag)}> has no meaning in <{parent.tag!s}>{where}"
                raise self.refusal(child, message, f"write {listing(f'<{t}>' for t in known)}")

    def other_kind(self, at: _Element | None, type_: str, hint: str) -> FatalReadError:
        what = _OTHER_TYPES.get(type_, f"the type {quote(type_)}")
        return self.refusal(at, f"the file holds {what}", hint, UNSUPPORTED)

    def refusal(
        self, at: _Element | None, message: str, hint: str | None = None, rule: Rule = FORMAT_SYNTAX
    ) -> FatalReadError:
        line = 1 if at is None else at.sourceline or 1
        return importing.refusal(self.reading, rule, line, message, hint)


def id_of(text: str) -> str:
    """JFLAP compares ids as numbers."""
    return re.sub(r"\A\+?0*([0-9]+)\Z", r"\1", text.strip())
