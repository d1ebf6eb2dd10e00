"""What the public functions take: a valid automaton or expression."""

from typing import TypeAlias

from fsmxml.errors import UsageError
from fsmxml.model import Automaton, Document, ReadingDir, RegExp
from fsmxml.rules.objects import require_valid

Item: TypeAlias = Automaton | RegExp


def require_item(item: object, *kinds: type) -> None:
    """Raises ValidationError unless the object is valid and of one of the classes."""
    kinds = kinds or (Automaton, RegExp)
    if isinstance(item, Document):
        raise UsageError("this is a document; give one of its `automata` or `expressions`")
    if not isinstance(item, Automaton | RegExp) or not isinstance(item, kinds):
        expected = " or ".join(kind.__name__ for kind in kinds)
        raise TypeError(f"expected {expected}, not {type(item).__name__}")
    require_valid(item)


def reads_from_right(item: Item) -> bool:
    return isinstance(item, Automaton) and item.reading_dir is ReadingDir.RIGHT
