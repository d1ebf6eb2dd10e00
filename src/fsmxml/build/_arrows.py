"""The arrows of an automaton that is being built, in the order in which they are written.

An *arrow* is a transition, or the mark of an initial or a final state. Those two marks are called
*ends*. Nothing here checks an arrow or can fail: the builder has done its checks before it calls.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeAlias, TypeVar, cast

from fsmxml._core.base.quoting import quote
from fsmxml._core.mixins.watched import WatchedList
from fsmxml.build._copying import copy_items
from fsmxml.model import Final, Initial, Label, Transition

End: TypeAlias = Initial | Final
Arrow: TypeAlias = Transition | End
Row: TypeAlias = tuple[str, str, Label]
"""The source, the target and the label of a transition that has nothing else."""
_Key: TypeAlias = tuple[type, tuple[str, ...]]
"""The class of an arrow, and the ids of its states."""
_E = TypeVar("_E", bound=End)


class Arrows:
    """Holds the arrows in three parts, which are written in this order.

    1. ``objects`` are those of an edited automaton, with its ends in their places among them, and
       the transitions that have needed an object since.
    2. ``rows`` are the plain transitions that were added last. A row is quicker to add than an
       object, and need not be copied when the automaton is built.
    3. ``new_ends`` are the ends that the builder has added.
    """

    def __init__(
        self, objects: Iterable[Arrow] = (), rows: Iterable[Row] = (), new_ends: Iterable[End] = ()
    ) -> None:
        # Stored pickles hold these attributes by name.
        self._objects = list(objects)
        self.rows = list(rows)
        self._new_ends = {_key_of(end): end for end in new_ends}
        # This index of the first ``_indexed_count`` objects spares each edit a search through all.
        self._places: dict[_Key, list[int]] = {}
        self._indexed_count = 0

    def count_transitions(self) -> int:
        return len(self.rows) + sum(type(arrow) is Transition for arrow in self._objects)

    def add_transition(self, transition: Transition) -> None:
        self._flush_rows()
        self._objects.append(transition)

    def transitions_between(self, source: str, target: str) -> list[Transition]:
        """Return the transitions themselves, so that the caller can assign to their labels."""
        self._flush_rows()
        places = self._places_of((Transition, (source, target)))
        return [cast(Transition, self._objects[place]) for place in places]

    def find_end(self, cls: type[_E], state: str) -> _E | None:
        """Return the state's end of this class. If a file gave it several, this is the first."""
        key = (cls, (state,))
        if places := self._places_of(key):
            return cast(_E, self._objects[places[0]])
        return cast(_E | None, self._new_ends.get(key))

    def set_end(self, end: End) -> None:
        """Add an end. If the state has any of its class, it replaces them, in the first's place."""
        key = _key_of(end)
        places = self._places_of(key)
        if not places:
            self._new_ends[key] = end
            return
        self._objects[places[0]] = end
        if len(places) > 1:
            self.remove_where(lambda arrow: arrow is not end and _key_of(arrow) == key)

    def remove_where(self, is_removed: Callable[[Arrow], bool]) -> None:
        self._flush_rows()
        self._objects = [arrow for arrow in self._objects if not is_removed(arrow)]
        self._new_ends = {key: end for key, end in self._new_ends.items() if not is_removed(end)}
        self._forget_places()

    def rename_states(self, new_ids: Mapping[str, str]) -> None:
        self._flush_rows()
        for arrow in [*self._objects, *self._new_ends.values()]:
            if isinstance(arrow, Transition):
                arrow.source = new_ids.get(arrow.source, arrow.source)
                arrow.target = new_ids.get(arrow.target, arrow.target)
            else:
                arrow.state = new_ids.get(arrow.state, arrow.state)
        self._new_ends = {_key_of(end): end for end in self._new_ends.values()}
        self._forget_places()

    def make_items(self) -> WatchedList[Arrow]:
        """Return a new object for each arrow."""
        items = WatchedList[Arrow](copy_items(self._objects))
        items += _make_transitions(self.rows)
        initials_then_finals = sorted(self._new_ends.values(), key=lambda end: type(end) is Final)
        items += copy_items(initials_then_finals)
        return items

    def _flush_rows(self) -> None:
        """Turn the rows into objects, which can be changed or followed by others."""
        self._objects += _make_transitions(self.rows)
        self.rows = []

    def _places_of(self, key: _Key) -> list[int]:
        """Return the indices of the objects that have this key."""
        for place in range(self._indexed_count, len(self._objects)):
            self._places.setdefault(_key_of(self._objects[place]), []).append(place)
        self._indexed_count = len(self._objects)
        return self._places.get(key, [])

    def _forget_places(self) -> None:
        self._places = {}
        self._indexed_count = 0


def states_of(arrow: Arrow) -> tuple[str, ...]:
    return (arrow.source, arrow.target) if isinstance(arrow, Transition) else (arrow.state,)


def describe_transition(source: str, target: str) -> str:
    return f"transition from {quote(source)} to {quote(target)}"


def _key_of(arrow: Arrow) -> _Key:
    return type(arrow), states_of(arrow)


def _make_transitions(rows: list[Row]) -> list[Transition]:
    return [Transition(source=source, target=target, label=label) for source, target, label in rows]
