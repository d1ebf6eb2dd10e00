"""Ground Prolog terms, their text and their standard order."""

from __future__ import annotations

import re
from typing import NamedTuple, TypeAlias, TypeGuard

from fsmxml._core.base import limits
from fsmxml._core.base.quoting import brief
from fsmxml._core.binding.schema_rules import TOO_DEEP
from fsmxml._toolkit.formats.fsa6.positions import refusal_at


class Compound(NamedTuple):
    name: str
    args: tuple[PrologTerm, ...]
    at: int = 0  # where it starts in its file


PrologTerm: TypeAlias = "str | int | float | list[PrologTerm] | Compound"
"""An atom is a str. A list is flat however long it is, so only nesting needs a limit."""

SIGNS = r"[-+*/\\^<>=~:.?@#&$]"
PREFIX = {"-": 200, "+": 200, "\\": 200, "$@": 200, "\\+": 900}
# The standard's operators, each with its priority and the most that its two operands may have.
INFIX = {
    name: (priority, priority - (kind[0] == "x"), priority - (kind[2] == "x"))
    for priority, kind, names in (
        (1200, "xfx", ":- -->"),
        (1100, "xfy", ";"),
        (1050, "xfy", "->"),
        (1000, "xfy", ","),
        (700, "xfx", r"= \= == \== @< @> @=< @>= =.. is =:= =\= < > =< >="),
        (550, "xfy", ":"),
        (500, "yfx", r"+ - /\ \/"),
        (400, "yfx", "* / // mod rem << >>"),
        (200, "xfx", "**"),
        (200, "xfy", "^"),
    )
    for name in names.split()
}
ARGUMENT = 999  # the highest priority that stands between commas without brackets

_BARE = re.compile("[a-z][a-zA-Z0-9_]*")
# Words that are operators in SICStus or SWI-Prolog. Like signs, they need brackets as operands.
_OPERATOR = re.compile(
    rf"{SIGNS}+|[;,|]|as|block|discontiguous|div|divmod|do|dynamic|initialization|is|meta_predicate"
    "|mod|mode|module_transparent|multifile|nospy|public|rdiv|rem|spy|table|tnot"
    "|thread_initialization|thread_local|volatile|xor"
)
_UNSAFE = re.compile(r"[^ -~]|['\\]")
_ESCAPES = {"'": r"\'", "\\": r"\\", "\n": r"\n", "\t": r"\t"}


def has_form(term: object, name: str, arity: int) -> TypeGuard[Compound]:
    return type(term) is Compound and term.name == name and len(term.args) == arity


def is_number(term: object) -> TypeGuard[int | float]:
    return type(term) is int or type(term) is float


def atom(name: str) -> PrologTerm:
    """In SICStus Prolog, which FSA6 runs on, the empty list is the atom ``[]``."""
    return [] if name == "[]" else name


def deeper(depth: int, at: int) -> int:
    """The depth of a term's arguments. Raises FatalReadError."""
    if depth >= limits.MAX_STRUCTURE_DEPTH:
        raise refusal_at(
            at, f"terms nest more than {limits.MAX_STRUCTURE_DEPTH} deep", rule=TOO_DEEP
        )
    return depth + 1


def term_text(term: PrologTerm, quoted: bool = True, most: int = ARGUMENT, depth: int = 0) -> str:
    """Quoted, it is ASCII that any Prolog reads as the term. Otherwise atoms stand as they are."""
    if isinstance(term, str):
        if not quoted:
            return term
        text = term if _BARE.fullmatch(term) else f"'{_UNSAFE.sub(_escape, term)}'"
        return f"({text})" if most < ARGUMENT and _OPERATOR.fullmatch(term) else text
    if isinstance(term, int | float):
        text = repr(term)
        text = text if "." in text else text.replace("e", ".0e")
        return f"({text})" if most < ARGUMENT and text[0] == "-" else text
    if isinstance(term, list):
        return f"[{','.join([term_text(each, quoted, ARGUMENT, depth + 1) for each in term])}]"
    depth = deeper(depth, term.at)
    if len(term.args) == 2 and term.name in INFIX and not term.name.isalpha():
        priority, *sides = INFIX[term.name]
        operands = zip(term.args, sides, strict=True)
        text = term.name.join([term_text(each, quoted, side, depth) for each, side in operands])
        return f"({text})" if priority > most else text
    arguments = ",".join([term_text(each, quoted, ARGUMENT, depth) for each in term.args])
    return f"{term_text(term.name, quoted)}({arguments})"


def _escape(found: re.Match[str]) -> str:
    return _ESCAPES.get(found[0]) or f"\\x{ord(found[0]):X}\\"


def shown_term(term: PrologTerm) -> str:
    """A term for a message."""
    return brief(term_text(term, quoted=False)) or "''"


def standard_order(term: PrologTerm) -> tuple[object, ...]:
    """A key that sorts as Prolog does: floats, integers, atoms, then compound terms."""
    if isinstance(term, int | float):
        return isinstance(term, int), term
    if isinstance(term, Compound):
        return 3, len(term.args), term.name, *map(standard_order, term.args)
    if isinstance(term, list) and term:
        return 3, 2, ".", standard_order(term[0]), standard_order(term[1:])
    return 2, "[]" if term == [] else term
