"""Ground Prolog terms, their text and their standard order."""

from __future__ import annotations

import re
from typing import NamedTuple, TypeAlias, TypeGuard

from fsmxml._core.base import limits
from fsmxml._core.base.quoting import shorten
from fsmxml._core.binding.schema_rules import TOO_DEEP
from fsmxml._toolkit.formats.fsa6.positions import error_at


class Compound(NamedTuple):
    """A term such as ``name(arg, ...)``, with the offset at which it starts in its file."""

    name: str
    args: tuple[PrologTerm, ...]
    offset: int = 0


PrologTerm: TypeAlias = "str | int | float | list[PrologTerm] | Compound"
"""An atom is a str. A list is flat however long it is, so only nesting needs a limit."""


class InfixOperator(NamedTuple):
    """The priority of an operator, and the highest that each operand may have without brackets."""

    priority: int
    max_left: int
    max_right: int


def _infix_operators(priority: int, specifier: str, names: str) -> dict[str, InfixOperator]:
    """Declare operators as Prolog's ``op/3`` does.

    In a specifier such as "xfy", an x is an operand of a lower priority than the operator, and a y
    is one that may also have the same.
    """
    max_left = priority - 1 if specifier.startswith("x") else priority
    max_right = priority - 1 if specifier.endswith("x") else priority
    return dict.fromkeys(names.split(), InfixOperator(priority, max_left, max_right))


MAX_PRIORITY = 1200
ARGUMENT_PRIORITY = 999  # This is the highest that may stand between commas without brackets.

# These are the infix operators of standard Prolog.
INFIX_OPERATORS = {
    **_infix_operators(1200, "xfx", ":- -->"),
    **_infix_operators(1100, "xfy", ";"),
    **_infix_operators(1050, "xfy", "->"),
    **_infix_operators(1000, "xfy", ","),
    **_infix_operators(700, "xfx", r"= \= == \== @< @> @=< @>= =.. is =:= =\= < > =< >="),
    **_infix_operators(550, "xfy", ":"),
    **_infix_operators(500, "yfx", r"+ - /\ \/"),
    **_infix_operators(400, "yfx", "* / // mod rem << >>"),
    **_infix_operators(200, "xfx", "**"),
    **_infix_operators(200, "xfy", "^"),
}
PREFIX_PRIORITIES = {"-": 200, "+": 200, "\\": 200, "$@": 200, "\\+": 900}

SYMBOL_CHARACTER = r"[-+*/\\^<>=~:.?@#&$]"
"""A pattern for the characters that atoms such as ``=..`` are made of."""

_ATOM_WITHOUT_QUOTES = re.compile("[a-z][a-zA-Z0-9_]*")
# These atoms may be operators in SICStus or SWI-Prolog, so as operands they need brackets.
_POSSIBLE_OPERATOR = re.compile(
    rf"{SYMBOL_CHARACTER}+|[;,|]|as|block|discontiguous|div|divmod|do|dynamic|initialization|is"
    "|meta_predicate|mod|mode|module_transparent|multifile|nospy|public|rdiv|rem|spy|table|tnot"
    "|thread_initialization|thread_local|volatile|xor"
)
_NEEDS_ESCAPE = re.compile(r"[^ -~]|['\\]")
_SHORT_ESCAPES = {"'": r"\'", "\\": r"\\", "\n": r"\n", "\t": r"\t"}

# The kinds of term, in Prolog's standard order.
_FLOAT_RANK, _INTEGER_RANK, _ATOM_RANK, _COMPOUND_RANK = range(4)


def has_functor(term: object, name: str, arity: int) -> TypeGuard[Compound]:
    return type(term) is Compound and term.name == name and len(term.args) == arity


def is_number(term: object) -> TypeGuard[int | float]:
    return type(term) is int or type(term) is float


def make_atom(name: str) -> PrologTerm:
    """In SICStus Prolog, which FSA6 runs on, the atom ``[]`` is the empty list."""
    return [] if name == "[]" else name


def increase_depth(depth: int, offset: int) -> int:
    """Return the depth of a term's arguments. Raises FatalReadError if they nest too deep."""
    if depth >= limits.MAX_STRUCTURE_DEPTH:
        message = f"terms nest more than {limits.MAX_STRUCTURE_DEPTH} deep"
        raise error_at(offset, message, rule=TOO_DEEP)
    return depth + 1


def format_term(
    term: PrologTerm, quoted: bool = True, max_priority: int = ARGUMENT_PRIORITY, depth: int = 0
) -> str:
    """Write a term as text. Raises FatalReadError if it nests too deep.

    With ``quoted``, the text is ASCII that any Prolog reads as the term. Without it, atoms are
    written as they are. A term whose priority is above ``max_priority`` gets brackets.
    """
    is_operand = max_priority < ARGUMENT_PRIORITY
    if isinstance(term, str):
        if not quoted:
            return term
        if _ATOM_WITHOUT_QUOTES.fullmatch(term):
            text = term
        else:
            text = f"'{_NEEDS_ESCAPE.sub(_escape_character, term)}'"
        return f"({text})" if is_operand and _POSSIBLE_OPERATOR.fullmatch(term) else text

    if isinstance(term, int | float):
        text = repr(term)
        if "." not in text:  # Prolog needs 1.0e-07 where Python writes 1e-07.
            text = text.replace("e", ".0e")
        return f"({text})" if is_operand and text[0] == "-" else text

    if isinstance(term, list):
        items = [format_term(item, quoted, ARGUMENT_PRIORITY, depth + 1) for item in term]
        return f"[{','.join(items)}]"

    depth = increase_depth(depth, term.offset)
    if len(term.args) == 2 and term.name in INFIX_OPERATORS and not term.name.isalpha():
        operator = INFIX_OPERATORS[term.name]
        left = format_term(term.args[0], quoted, operator.max_left, depth)
        right = format_term(term.args[1], quoted, operator.max_right, depth)
        text = f"{left}{term.name}{right}"
        return f"({text})" if operator.priority > max_priority else text
    arguments = [format_term(arg, quoted, ARGUMENT_PRIORITY, depth) for arg in term.args]
    return f"{format_term(term.name, quoted)}({','.join(arguments)})"


def _escape_character(match: re.Match[str]) -> str:
    character = match[0]
    if character in _SHORT_ESCAPES:
        return _SHORT_ESCAPES[character]
    return f"\\x{ord(character):X}\\"


def show_term(term: PrologTerm) -> str:
    """Write a term briefly, for a message."""
    return shorten(format_term(term, quoted=False)) or "''"


def standard_order_key(term: PrologTerm) -> tuple[object, ...]:
    """A key that sorts as Prolog does: floats, integers, atoms, then compound terms."""
    if isinstance(term, float):
        return _FLOAT_RANK, term
    if isinstance(term, int):
        return _INTEGER_RANK, term
    if isinstance(term, str):
        return _ATOM_RANK, term
    if isinstance(term, Compound):
        return _COMPOUND_RANK, len(term.args), term.name, *map(standard_order_key, term.args)
    if not term:
        return _ATOM_RANK, "[]"
    # Any other list is the compound term '.'(Head, Tail).
    return _COMPOUND_RANK, 2, ".", standard_order_key(term[0]), standard_order_key(term[1:])
