"""Prolog text as data. Nothing in it is ever run."""

import re

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import brief
from fsmxml._toolkit.formats.fsa6.positions import refusal_at
from fsmxml._toolkit.formats.fsa6.prolog_scanner import SKIPPED, PrologScanner
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    ARGUMENT,
    INFIX,
    PREFIX,
    Compound,
    PrologTerm,
    atom,
    deeper,
    has_form,
)
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED

_CELLS = ("'.'", "'[|]'")  # how write_canonical names a list's cell
_TRANSITION = re.compile(
    rf"{SKIPPED}(trans\(([0-9]{{1,9}}), ?(.{{1,200}}?), ?([0-9]{{1,9}})\)){SKIPPED}"
    r"(,|\.(?=\s))"
)


class PrologParser(PrologScanner):
    """Reads ground terms. Lists are read in a loop, however they are spelled."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._labels: dict[str, PrologTerm] = {}

    def term(self, most: int = 1200, depth: int = 0) -> PrologTerm:
        """The longest term from here that has at most this priority. Raises FatalReadError."""
        at = self.at
        depth = deeper(depth, at)
        left, priority = self._operand(most, depth), 0
        while (name := self.token) in INFIX:
            own, most_left, most_right = INFIX[name]
            if own > most or priority > most_left:
                break
            self.advance()
            left, priority = Compound(name, (left, self.term(most_right, depth)), at), own
        return left

    def expect(self, token: str, expected: str | None = None) -> None:
        if self.token != token:
            raise self.unexpected(expected or f'"{token}"')
        self.advance()

    def _operand(self, most: int, depth: int) -> PrologTerm:
        at, token = self.at, self.token
        if (number := self.number()) is not None:
            self.advance()
            return number
        if token == "[" or (token in _CELLS and self.opens()):
            return self._list(depth)
        if token == "(":
            self.advance()
            inner = self.term(1200, depth)
            self.expect(")")
            return inner
        if token == "{":
            self.advance()
            if self.token != "}":
                inner = self.term(1200, depth)
                self.expect("}")
                return Compound("{}", (inner,), at)
            name: str | None = "{}"
        else:
            name = self.name()
        if name is None:
            raise self._no_term()
        opens, end = self.opens(), self.end
        self.advance()
        if opens:
            arguments: list[PrologTerm] = []
            while not arguments or self.token == ",":
                self.advance()
                arguments.append(self.term(ARGUMENT, depth))
            self.expect(")", '"," or ")"')
            return Compound(name, tuple(arguments), at)
        if token in ("-", "+") and self.at == end and (number := self.number()) is not None:
            self.advance()
            return -number if token == "-" else number
        # Files have bare operators as symbols, as in `- / -`.
        if token in PREFIX and PREFIX[token] <= most and self._starts_operand():
            return Compound(name, (self.term(PREFIX[token], depth),), at)
        return atom(name)

    def _starts_operand(self) -> bool:
        if self.kind == "mark":
            return self.token in "([{"
        return self.kind not in ("stop", "end") and self.token not in INFIX

    def _no_term(self) -> FatalReadError:
        if self.kind not in ("word", "string"):
            return self.unexpected("a term")
        what = "a variable" if self.kind == "word" else "a string"
        message = f"{brief(self.token)} is {what}, and only atoms, numbers and their terms are read"
        return refusal_at(self.at, message, "for a symbol, put it in single quotes", UNSUPPORTED)

    def _list(self, depth: int) -> list[PrologTerm]:
        items: list[PrologTerm] = []
        closers = []
        while True:  # once for each tail
            if self.token in _CELLS and self.opens():
                self.move_to(self.end + 1)
                items.append(self.term(ARGUMENT, depth))
                self.expect(",")
                closers.append(")")
                continue
            if self.token == "'[]'":
                self.advance()
                break
            self.expect("[", "a list")
            closers.append("]")
            if self.token == "]":
                break
            self._items(items, depth)
            if self.token != "|":
                break
            self.advance()
        for closer in reversed(closers):
            self.expect(closer, '"," or "]"' if closer == "]" else None)
        return items

    def _items(self, items: list[PrologTerm], depth: int) -> None:
        while True:
            items += self.familiar(",")
            items.append(self.item(ARGUMENT, depth))
            if self.token != ",":
                return
            self.advance()

    def familiar(self, mark: str) -> list[Compound]:
        """The run of transitions from here whose labels' text is known, each with this mark after.

        They are most of a file, and one pattern reads each.
        """
        run, position = [], self.at
        while (found := _TRANSITION.match(self.text, position)) and found[5] == mark:
            if (label := self._labels.get(found[3])) is None:
                break
            run.append(Compound("trans", (int(found[2]), label, int(found[4])), found.start(1)))
            position = found.end()
        if run:
            self.move_to(position)
        return run

    def item(self, most: int, depth: int = 0) -> PrologTerm:
        """``term``, but a transition's label becomes familiar."""
        found = _TRANSITION.match(self.text, self.at)
        item = self.term(most, depth)
        # A comment could hide where the label really ends.
        is_whole = found and found.end() == self.end and not re.search(r"%|/\*", found[3])
        if found and is_whole and has_form(item, "trans", 3) and type(item.args[2]) is int:
            self._labels[found[3]] = item.args[1]
        return item
