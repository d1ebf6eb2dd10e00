"""Finds tokens that the schema has and the algebra does not."""

from collections.abc import Container, Iterator
from enum import StrEnum

from fsmxml.algebra.letters import SORTS
from fsmxml.algebra.numbers import SETS
from fsmxml.algebra.semirings import LAWS
from fsmxml.model import NumberSet, Operations, Sort

_TABLES: dict[type[StrEnum], tuple[Container[object], str]] = {
    NumberSet: (SETS, "SETS in src/fsmxml/algebra/numbers.py"),
    Operations: (LAWS, "LAWS in src/fsmxml/algebra/semirings.py"),
    Sort: (SORTS, "SORTS in src/fsmxml/algebra/letters.py"),
}


def lacks_meaning(token: StrEnum) -> str | None:
    """Where to add the token's meaning, if it has none."""
    table, where = _TABLES[type(token)]
    return None if token in table else f"add {type(token).__name__}.{token.name} to {where}"


def missing_meanings() -> Iterator[str]:
    """What to add, for each token that has no meaning."""
    return filter(None, (lacks_meaning(token) for enum in _TABLES for token in enum))
