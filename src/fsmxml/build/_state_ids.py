"""The ids of states that are given as strings, integers, tuples and frozensets."""

import math
import re
from collections.abc import Container, Mapping
from numbers import Integral, Real
from typing import Any, TypeAlias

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

    ``owners`` maps each id that could clash to the state that has claimed it, as that was given.
    The latest claims come last.
    """

    def __init__(self, owners: Mapping[str, object] | None = None) -> None:
        self.owners = dict(owners or {})
        self._id_by_owner = {owner: id for id, owner in self.owners.items()}

    def __reduce__(self) -> tuple[object, ...]:
        return StateIds, (self.owners,)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Load a pickle of release 0.3.0, which kept compound states and strings apart."""
        self._id_by_owner = state["_made"] | {text: text for text in state["_lookalikes"]}
        self.owners = {id: owner for owner, id in self._id_by_owner.items()}

    def claim(self, given: object) -> str:
        """Return the id of a state, and keep other states from it. Raises ValidationError."""
        if type(given) is int:
            return str(given)
        try:
            if id := self._id_by_owner.get(given):
                return id
        except TypeError:
            pass  # It is or holds something like a list, which spell_id refuses.
        id = spell_id(given)
        _check_characters(id)
        if id.startswith(("(", "{")):
            if id in self.owners:
                raise _id_clash_error(id)
            self._id_by_owner[given] = id
            self.owners[id] = given
        return id

    def look_up(self, given: object) -> str:
        """Return the id of a state, and leave it free if it was. Raises ValidationError."""
        count = len(self.owners)
        id = self.claim(given)
        self.roll_back(count)
        return id

    def roll_back(self, count: int) -> None:
        """Free all but the first ``count`` ids."""
        while len(self.owners) > count:
            _, owner = self.owners.popitem()
            del self._id_by_owner[owner]

    def restricted_to(self, ids: Container[str]) -> "StateIds":
        """A copy in which all other ids are free."""
        return StateIds({id: owner for id, owner in self.owners.items() if id in ids})


def spell_id(given: object) -> str:
    """Return the id that a state stands for. Raises ValidationError."""
    if type(given) is str:
        return given
    if isinstance(given, tuple | frozenset):
        return _format_part(given)
    if isinstance(given, bool) or not isinstance(given, str | Integral):
        raise wrong_type_error("a state's id", "a str, an int, a tuple or a frozenset", given)
    return str(given)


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
