"""The symbols to which foma and HFST give a meaning of their own: wildcards and flag diacritics."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias, assert_never, cast

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.monoids import Tape

IDENTITY = "@_IDENTITY_SYMBOL_@"
"""On both tapes of an arc, this copies any symbol that the machine does not name."""
UNKNOWN = "@_UNKNOWN_SYMBOL_@"
"""This is any symbol that the machine does not name. On both tapes, it is two different ones."""
WILDCARD_SYMBOLS = frozenset([IDENTITY, UNKNOWN])

LONE_IDENTITY_MESSAGE = f"{IDENTITY} copies a symbol, so it must be both labels of its arc"

FlagOperator: TypeAlias = Literal["P", "N", "R", "D", "C", "U", "E"]

_FLAG = re.compile(r"@(?P<operator>[PNRDCUE])\.(?P<feature>[^.]+)(?:\.(?P<value>.+))?@")
_OPERATORS_THAT_NEED_A_VALUE = "PNUE"


class Setting(NamedTuple):
    """What a feature holds. If it is negated, the feature has any value but this one."""

    value: str | None
    is_negated: bool = False


Settings: TypeAlias = frozenset[tuple[str, Setting]]
"""The features that the flags of a path have set so far."""


class Flag(NamedTuple):
    """A flag diacritic such as ``@U.case.gen@``. The value of an ``E`` is another feature."""

    operator: FlagOperator
    feature: str
    value: str | None

    def apply(self, before: Settings) -> Settings | None:
        """The settings after this flag, or None if it blocks the path."""
        settings = dict(before)
        current = settings.get(self.feature)
        own = Setting(self.value)
        is_matched = current is not None if self.value is None else current == own
        passes = True
        match self.operator:
            case "P":
                settings[self.feature] = own
            case "N":
                settings[self.feature] = Setting(self.value, is_negated=True)
            case "C":
                settings.pop(self.feature, None)
            case "R":
                passes = is_matched
            case "D":
                # After @N.f.x@, HFST lets @D.f.y@ pass and foma does not. This follows HFST.
                passes = not is_matched
            case "U":
                excludes_another = current and current.is_negated and current.value != self.value
                passes = current is None or is_matched or bool(excludes_another)
                settings[self.feature] = own
            case "E":
                assert self.value is not None
                passes = current == settings.get(self.value)
            case _:
                assert_never(self.operator)
        return frozenset(settings.items()) if passes else None


def parse_flag(letter: object) -> Flag | None:
    """The flag diacritic that a letter spells, or None if it is an ordinary letter."""
    match = _FLAG.fullmatch(letter) if isinstance(letter, str) else None
    if match is None:
        return None
    if match["value"] is None and match["operator"] in _OPERATORS_THAT_NEED_A_VALUE:
        return None
    return Flag(cast(FlagOperator, match["operator"]), match["feature"], match["value"])


def has_wildcards(tapes: Iterable[Tape]) -> bool:
    return any(not WILDCARD_SYMBOLS.isdisjoint(tape.letters) for tape in tapes)


def has_reserved_symbols(tapes: tuple[Tape, ...]) -> bool:
    return has_wildcards(tapes) or any(any(map(parse_flag, tape.letters)) for tape in tapes)


def named_symbols(tapes: Iterable[Tape]) -> set[Letter]:
    """The symbols that no wildcard matches. A symbol of one tape is named on the other too."""
    return {letter for tape in tapes for letter in tape.letters} - WILDCARD_SYMBOLS
