"""The ids of states that are given as strings, integers, tuples and frozensets."""

import math
import re
from numbers import Integral, Real
from typing import TypeAlias

from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import quote, single_quote
from fsmxml._core.rules.states import DUPLICATE_STATE
from fsmxml.build._checks import check_element, rule_error, wrong_type_error
from fsmxml.model import State

GivenState: TypeAlias = str | int | tuple[object, ...] | frozenset[object]

# Inside a tuple or a frozenset, these strings could be taken for something else.
_NEEDS_QUOTES = re.compile(
    r"\A-?(?:[0-9]|inf\Z)"  # it starts as a number does
    r"|\A(?:None)?\Z"  # it is "None", or empty
    r"|[(){},'\\\s]"  # it holds punctuation or a space
).search


class StateIds:
    """Gives each state its id, and refuses to give one id to two different states.

    A tuple or a frozenset is a *compound* state. Its id spells it out, and so could clash with a
    state that is given as a string, such as ``"(0,1)"``.
    """

    def __init__(self) -> None:
        # Stored pickles hold these attributes by name.
        self._made: dict[object, str] = {}  # the id of each compound state
        self._ids: set[str] = set()  # the same ids, as a set
        self._lookalikes: set[str] = set()  # given strings that start as such an id does

    def id_of(self, given: object) -> str:
        """Return the id of a state. Raises ValidationError."""
        if isinstance(given, tuple | frozenset):
            return self._id_of_compound(given)
        if isinstance(given, bool) or not isinstance(given, str | Integral):
            raise wrong_type_error("a state's id", "a str, an int, a tuple or a frozenset", given)
        text = str(given)
        _check_characters(text)
        if text.startswith(("(", "{")):
            if text in self._ids:
                raise _id_clash_error(text)
            self._lookalikes.add(text)
        return text

    def _id_of_compound(self, given: tuple[object, ...] | frozenset[object]) -> str:
        try:
            return self._made[given]
        except (KeyError, TypeError):
            # A TypeError means that it holds something like a list, which _format_part refuses.
            text = _format_part(given)
        _check_characters(text)
        if text in self._lookalikes or text in self._ids:
            raise _id_clash_error(text)
        self._made[given] = text
        self._ids.add(text)
        return text


def _id_clash_error(text: str) -> Exception:
    message = f"two different states would both have the id {quote(text)}"
    return rule_error(DUPLICATE_STATE, message, "give each state in one form, such as its tuple")


def _check_characters(text: str) -> None:
    """Refuse an id that XML cannot carry. Printable text always passes."""
    if not text.isprintable():
        check_element(State(id=text))


def _format_part(part: object) -> str:
    """Write a compound state or a part of one. Equal parts, such as 1 and 1.0, get one text."""
    part = as_python(part)
    if isinstance(part, tuple):
        return "(" + ",".join(map(_format_part, part)) + ")"
    if isinstance(part, frozenset):
        # Shorter texts come first, so that 2 stands before 10.
        members = sorted(map(_format_part, part), key=lambda text: (len(text), text))
        return "{" + ",".join(members) + "}"
    if isinstance(part, str):
        if _NEEDS_QUOTES(part):
            return single_quote(part)
        return str(part)
    if part is None:
        return "None"
    if isinstance(part, Real):
        if part in (math.inf, -math.inf):
            return str(part)
        is_nan = part != part
        if not is_nan:
            whole = math.floor(part)
            return str(whole) if part == whole else str(part)
    expected = "a str, a number, None, a tuple or a frozenset"
    raise wrong_type_error("a part of a state", expected, part)
