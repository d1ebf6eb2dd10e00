"""Parses Prolog text as data. Nothing in it is ever run."""

import re

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import shorten
from fsmxml._toolkit.formats.fsa6.positions import error_at
from fsmxml._toolkit.formats.fsa6.prolog_scanner import BLANKS_AND_COMMENTS, PrologScanner
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    ARGUMENT_PRIORITY,
    INFIX_OPERATORS,
    MAX_PRIORITY,
    PREFIX_PRIORITIES,
    Compound,
    PrologTerm,
    has_functor,
    increase_depth,
    make_atom,
)
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED

# Prolog's write_canonical may write the list [a] as '.'(a,[]) or as '[|]'(a,[]).
_LIST_CONSTRUCTORS = ("'.'", "'[|]'")

# This matches a transition in its usual spelling, with the comma or the full stop after it.
_TRANSITION = re.compile(
    BLANKS_AND_COMMENTS
    + r"(?P<term>trans\((?P<source>[0-9]{1,9}), ?(?P<label>.{1,200}?), ?(?P<target>[0-9]{1,9})\))"
    + BLANKS_AND_COMMENTS
    + r"(?P<separator>,|\.(?=\s))"
)


class PrologParser(PrologScanner):
    """Parses ground terms, which are those without variables. Its methods raise FatalReadError.

    Transitions are most of a file, so they have a short cut. Once a label has been parsed in full,
    one pattern reads each further transition whose label has the same text.
    """

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._labels_by_text: dict[str, PrologTerm] = {}

    def parse_term(self, max_priority: int = MAX_PRIORITY, depth: int = 0) -> PrologTerm:
        """Parse the longest term from here that has at most this priority."""
        start = self.start
        depth = increase_depth(depth, start)
        left = self._parse_operand(max_priority, depth)
        left_priority = 0
        while self.token in INFIX_OPERATORS:
            name = self.token
            operator = INFIX_OPERATORS[name]
            if operator.priority > max_priority or left_priority > operator.max_left:
                break
            self.advance()
            right = self.parse_term(operator.max_right, depth)
            left = Compound(name, (left, right), start)
            left_priority = operator.priority
        return left

    def parse_term_and_cache_label(self, max_priority: int, depth: int = 0) -> PrologTerm:
        """Parse a term. If it is a transition, keep its label for ``parse_cached_transitions``."""
        match = _TRANSITION.match(self.text, self.start)
        term = self.parse_term(max_priority, depth)
        if match and match.end() == self.end and has_functor(term, "trans", 3):
            _, label, target = term.args
            # A comment could hide from the pattern where the label really ends.
            may_have_comment = re.search(r"%|/\*", match["label"])
            if type(target) is int and not may_have_comment:
                self._labels_by_text[match["label"]] = label
        return term

    def parse_cached_transitions(self, separator: str) -> list[Compound]:
        """Parse transitions for as long as each has a cached label, and this separator after it."""
        transitions = []
        offset = self.start
        while match := _TRANSITION.match(self.text, offset):
            _, source, label_text, target, found_separator = match.groups()
            label = self._labels_by_text.get(label_text)
            if label is None or found_separator != separator:
                break
            arguments = int(source), label, int(target)
            transitions.append(Compound("trans", arguments, match.start("term")))
            offset = match.end()
        if transitions:
            self.move_to(offset)
        return transitions

    def _expect(self, token: str, description: str | None = None) -> None:
        if self.token != token:
            raise self.unexpected_token_error(description or f'"{token}"')
        self.advance()

    def _parse_operand(self, max_priority: int, depth: int) -> PrologTerm:
        """Parse a term up to its first infix operator that is outside brackets."""
        start = self.start
        token = self.token
        number = self.as_number()
        if number is not None:
            self.advance()
            return number
        if token == "[" or (token in _LIST_CONSTRUCTORS and self.has_arguments()):
            return self._parse_list(depth)
        if token == "(":
            self.advance()
            inner = self.parse_term(MAX_PRIORITY, depth)
            self._expect(")")
            return inner
        if token == "{":
            self.advance()
            if self.token != "}":
                inner = self.parse_term(MAX_PRIORITY, depth)
                self._expect("}")
                return Compound("{}", (inner,), start)
            name: str | None = "{}"  # Empty braces are an atom.
        else:
            name = self.as_atom()
        if name is None:
            raise self._not_a_term_error()

        if self.has_arguments():
            self.advance()
            return Compound(name, self._parse_arguments(depth), start)
        name_end = self.end
        self.advance()
        # A sign belongs to a number only if nothing stands between them.
        if token in ("-", "+") and self.start == name_end:
            number = self.as_number()
            if number is not None:
                self.advance()
                return -number if token == "-" else number
        # An operator with no operand is an atom. Files have such symbols, as in `- / -`.
        priority = PREFIX_PRIORITIES.get(token)
        if priority is not None and priority <= max_priority and self._starts_operand():
            return Compound(name, (self.parse_term(priority, depth),), start)
        return make_atom(name)

    def _parse_arguments(self, depth: int) -> tuple[PrologTerm, ...]:
        """Parse from the opening bracket of a compound term to its closing one."""
        self.advance()
        arguments = [self.parse_term(ARGUMENT_PRIORITY, depth)]
        while self.token == ",":
            self.advance()
            arguments.append(self.parse_term(ARGUMENT_PRIORITY, depth))
        self._expect(")", '"," or ")"')
        return tuple(arguments)

    def _starts_operand(self) -> bool:
        if self.kind == "punctuation":
            return self.token in "([{"
        return self.kind not in ("full_stop", "end_of_text") and self.token not in INFIX_OPERATORS

    def _not_a_term_error(self) -> FatalReadError:
        if self.kind not in ("word", "string"):
            return self.unexpected_token_error("a term")
        what = "a variable" if self.kind == "word" else "a string"
        message = (
            f"{shorten(self.token)} is {what}, and only atoms, numbers and their terms are read"
        )
        return error_at(self.start, message, "for a symbol, put it in single quotes", UNSUPPORTED)

    def _parse_list(self, depth: int) -> list[PrologTerm]:
        """Parse a list in any spelling, such as ``[a,b]``, ``[a|[b]]`` or ``'.'(a,[b])``.

        Each turn of the loop reads one tail, so that a long list needs no recursion.
        """
        items: list[PrologTerm] = []
        closing_brackets = []
        while True:
            if self.token in _LIST_CONSTRUCTORS and self.has_arguments():
                self.move_to(self.end + len("("))
                items.append(self.parse_term(ARGUMENT_PRIORITY, depth))
                self._expect(",")
                closing_brackets.append(")")
                continue
            if self.token == "'[]'":
                self.advance()
                break
            self._expect("[", "a list")
            closing_brackets.append("]")
            if self.token == "]":
                break
            self._parse_items_into(items, depth)
            if self.token != "|":
                break
            self.advance()
        for bracket in reversed(closing_brackets):
            self._expect(bracket, '"," or "]"' if bracket == "]" else None)
        return items

    def _parse_items_into(self, items: list[PrologTerm], depth: int) -> None:
        while True:
            items += self.parse_cached_transitions(",")
            items.append(self.parse_term_and_cache_label(ARGUMENT_PRIORITY, depth))
            if self.token != ",":
                return
            self.advance()
