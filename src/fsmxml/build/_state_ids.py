"""The ids of states that are given as strings, integers, tuples and frozensets."""

import math
import re
from numbers import Integral, Real
from typing import TypeAlias

from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import quote
from fsmxml._core.rules.states import DUPLICATE_STATE
from fsmxml.build._checks import check, invalid, wrong_type
from fsmxml.model import State

GivenState: TypeAlias = str | int | tuple[object, ...] | frozenset[object]

_NEEDS_QUOTES = re.compile(r"\A(?:-?(?:[0-9]|inf\Z)|None\Z|\Z)|[(){},'\\\s]").search


class StateIds:
    """Sees to it that a string is not also the id of a tuple or a frozenset."""

    def __init__(self) -> None:
        self._made: dict[object, str] = {}  # for each tuple and frozenset
        self._ids: set[str] = set()
        self._lookalikes: set[str] = set()

    def id_of(self, given: object) -> str:
        """Raises ValidationError."""
        if isinstance(given, tuple | frozenset):
            return self._compound(given)
        if isinstance(given, bool) or not isinstance(given, str | Integral):
            raise wrong_type("a state's id", "a str, an int, a tuple or a frozenset", given)
        text = _checked(str(given))
        if text.startswith(("(", "{")):
            if text in self._ids:
                raise _shared(text)
            self._lookalikes.add(text)
        return text

    def _compound(self, given: tuple[object, ...] | frozenset[object]) -> str:
        try:
            return self._made[given]
        except (KeyError, TypeError):  # one with a list in it is refused below
            text = _checked(_spelled(given))
        if text in self._lookalikes or text in self._ids:
            raise _shared(text)
        self._made[given] = text
        self._ids.add(text)
        return text


def _shared(text: str) -> Exception:
    message = f"two different states would both have the id {quote(text)}"
    return invalid(DUPLICATE_STATE, message, "give each state in one form, such as its tuple")


def _checked(text: str) -> str:
    if not text.isprintable():
        check(State(id=text))
    return text


def _spelled(part: object) -> str:
    """Equal parts have one text. A string is quoted if it could be taken for anything else."""
    if isinstance(part := as_python(part), tuple):
        return f"({','.join(map(_spelled, part))})"
    if isinstance(part, frozenset):
        return f"{{{','.join(sorted(map(_spelled, part), key=lambda text: (len(text), text)))}}}"
    if isinstance(part, str):
        return "'" + re.sub(r"['\\]", r"\\\g<0>", part) + "'" if _NEEDS_QUOTES(part) else str(part)
    if part is None or (isinstance(part, Real) and part in (math.inf, -math.inf)):
        return str(part)
    if isinstance(part, Real) and part == part:
        return str(math.floor(part) if part == math.floor(part) else part)
    expected = "a str, a number, None, a tuple or a frozenset"
    raise wrong_type("a part of a state", expected, part)
