"""Makes copies that conform to the 2008 reference, and records how the originals depart from it.

The numbers in the comments are the reference's sections. The clauses that no code here attends to
are those that every valid document meets.
"""

from dataclasses import replace
from typing import Any, NamedTuple, TypeVar, cast

from fsmxml._core.algebra.semirings import numerical_semiring
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.xml_attributes import element_name
from fsmxml._core.io.xml.reference_2008 import (
    ADDED_ELEMENTS,
    ADDITIONS,
    EXPRESSIONS_HAVE_GROWN,
    SLOTS_IN_REFERENCE,
)
from fsmxml._core.mixins.element import Element
from fsmxml._core.mixins.node import Node, rebuild
from fsmxml._core.rules.dialect_names import NAMES_2008
from fsmxml._generated.tags import DIRECTION, TAGS
from fsmxml.model import (
    Final,
    FinalGeometry,
    FinalMod,
    Initial,
    Label,
    Monoid,
    One,
    Product,
    Semiring,
    Sort,
    Sum,
    Transition,
    TransitionType,
)

_Arrow = TypeVar("_Arrow", bound=Transition | Initial | Final)
_E = TypeVar("_E", bound=Element)

_LABEL_ONE = Label(expression=One())
_EAST, _NORTH, _WEST = 0, 90, 180
_EMPTY: tuple[object, ...] = (None, (), [], {})
# The reference's sorts of characters, each with its test. The first that fits is chosen.
_CHARACTER_SORTS = {
    Sort.LETTERS: str.isalpha,
    Sort.DIGITS: "0123456789".__contains__,
    Sort.ALPHANUMS: str.isalnum,
}


class Departure(NamedTuple):
    """One way in which a document departs from the reference.

    Attributes:
        clause: What the reference says, in words that can follow its name.
        change: What the copy does about it, if the user should be told.
        is_mended: Whether the copy conforms in this respect. It cannot if the meaning is at stake.
    """

    clause: str
    change: str | None = None
    is_mended: bool = True


class Conformer:
    """Copies well-typed objects, and shares with the originals whatever needs no change."""

    def __init__(self) -> None:
        self.departures: dict[Departure, None] = {}  # The dict serves as a set with an order.

    def conform(self, obj: _E) -> _E:
        """A copy of any element, which conforms unless a departure could not be mended."""
        if not isinstance(obj, Node):
            return cast(_E, self._conform_element(obj))
        if EXPRESSIONS_HAVE_GROWN:
            return rebuild(obj, self._conform_node)
        return obj

    def _record(self, clause: str, change: str | None = None, is_mended: bool = True) -> None:
        self.departures[Departure(clause, change, is_mended)] = None

    def _conform_element(self, element: Element) -> Element:
        if type(element) in ADDED_ELEMENTS:
            return self._refuse_element(element)
        if isinstance(element, Monoid):
            element = self._fit_sorts(element)
        element = self._conform_children(self._leave_out_additions(element))
        match element:
            case Transition():
                return self._complete_transition(element)
            case Initial() | Final():
                return self._complete_end(element)
            case Semiring():
                return self._complete_semiring(element)
        return element

    def _conform_node(self, node: Node) -> Node:
        if type(node) in ADDED_ELEMENTS:
            return self._refuse_element(node)
        if isinstance(node, Sum | Product) and len(node.operands) != 2:  # 7 and 8
            self._record(f"requires two operands in <{element_name(type(node))}>", is_mended=False)
        return self._leave_out_additions(node)

    def _refuse_element(self, element: _E) -> _E:
        self._record(f"does not describe {ADDED_ELEMENTS[type(element)]}", is_mended=False)
        return element

    def _conform_children(self, element: _E) -> _E:
        changes: dict[str, Any] = {}
        for slot in SLOTS_IN_REFERENCE[type(element)]:
            content = getattr(element, slot.field)
            if content is None:
                continue
            if slot.max_occurs != 1:
                changes[slot.field] = [self.conform(child) for child in content]
                continue
            child = self.conform(content)
            if child is not content:
                # An optional element that has lost all that it held has nothing left to say.
                is_emptied = slot.min_occurs == 0 and _is_empty(child)
                changes[slot.field] = None if is_emptied else child
        return replace(element, **changes) if changes else element

    # What the reference lacks

    def _leave_out_additions(self, element: _E) -> _E:
        for addition in ADDITIONS[type(element)]:
            content = getattr(element, addition.field)
            if content in _EMPTY or addition.token not in (None, content):
                continue
            clause = f"does not describe {addition.description}"
            if addition.is_needed:
                self._record(clause, is_mended=False)
            else:
                self._record(clause, "that is left out")
                element = _clear_field(element, addition.field)
        return element

    # Sorts (3.2, 4.1 and 4.2)

    def _fit_sorts(self, monoid: Monoid) -> Monoid:
        if monoid.gen_sort is not None:
            values = [generator.value or "" for generator in monoid.generators]
            return replace(monoid, gen_sort=self._fit_sort(monoid.gen_sort, values))
        if monoid.component_sorts is None:
            return monoid
        items = []
        for index, item in enumerate(monoid.component_sorts.items):
            values = [
                generator.components[index].value
                for generator in monoid.generators
                if index < len(generator.components)  # The monoid may not have been validated.
            ]
            items.append(replace(item, value=self._fit_sort(item.value, values)))
        return replace(monoid, component_sorts=replace(monoid.component_sorts, items=items))

    def _fit_sort(self, sort: Sort, values: list[str]) -> Sort:
        """A sort of the reference that has the same generators, or else the given sort.

        The schema's ``letters`` takes any character, and its ``symbols`` any text.
        """
        if sort not in (Sort.LETTERS, Sort.SYMBOLS):
            return sort
        fitting = _narrowest_sort(values)
        if fitting is None:
            misfit = next(value for value in values if _narrowest_sort([value]) is None)
            self._record(f"has no sort for the letter {quote(misfit)}", is_mended=False)
            return sort
        if fitting is not sort:
            if sort is Sort.LETTERS:
                clause = 'has only alphabetic characters in the sort "letter"'
            else:
                clause = 'does not describe the sort "symbols"'
            self._record(clause, f'the sort "{NAMES_2008.token(fitting)}" is written instead')
        return fitting

    # What the reference requires

    def _supply(self, element: _E, field: str, value: object) -> _E:
        """Give a required attribute this value, unless it has one."""
        if getattr(element, field) is not None:
            return element
        cls = type(element)
        (attribute,) = (each for each in TAGS[cls].attributes if each.field == field)
        clause = f"requires `{NAMES_2008.attribute(attribute.name)}` in <{element_name(cls)}>"
        self._record(clause, f"{quote(attribute.simple_type.format(value, True))} is supplied")
        return replace(element, **{field: value})

    def _complete_semiring(self, semiring: Semiring) -> Semiring:
        """2.1: its ``writingData`` has both symbols."""
        data = semiring.writing_data
        if data is None:
            return semiring
        one, zero = _usual_symbols(semiring)
        data = self._supply(data, "identity_sym", one)
        data = self._supply(data, "zero_sym", zero)
        return replace(semiring, writing_data=data)

    def _complete_transition(self, transition: Transition) -> Transition:
        """19: its ``geometricData`` has a shape, and that of a loop has a direction."""
        geometry = transition.geometric_data
        if geometry is None:
            return transition
        if transition.source == transition.target:
            geometry = self._supply(geometry, "transition_type", TransitionType.LOOP)
            geometry = self._supply(geometry, "loop_dir", _NORTH)
        else:
            geometry = self._supply(geometry, "transition_type", TransitionType.EDGE_L)
        return self._with_geometry(transition, geometry)

    def _complete_end(self, arrow: Initial | Final) -> Initial | Final:
        """20 and 21: it has a label. Like a loop, an arrow that is drawn has a direction."""
        if arrow.label is None:
            self._record(f"requires a <label> in <{element_name(type(arrow))}>")
            arrow = replace(arrow, label=_LABEL_ONE)
        geometry = arrow.geometric_data
        if geometry is None:
            return arrow
        if isinstance(geometry, FinalGeometry):
            # Only an arrow has a direction, and only an arrow shows a label.
            is_plain = geometry.final_dir is None and arrow.label == _LABEL_ONE
            mark = FinalMod.CIRCLE if is_plain else FinalMod.ARROW
            geometry = self._supply(geometry, "final_mod", mark)
            if geometry.final_mod is FinalMod.ARROW:
                geometry = self._supply(geometry, "final_dir", _EAST)
        else:
            geometry = self._supply(geometry, "initial_dir", _WEST)
        return self._with_geometry(arrow, geometry)

    def _with_geometry(self, arrow: _Arrow, geometry: Any) -> _Arrow:
        """The arrow with this geometry, in which a direction becomes an integer (19)."""
        for attribute in TAGS[type(geometry)].attributes:
            degrees = getattr(geometry, attribute.field)
            if attribute.simple_type is not DIRECTION or degrees is None:
                continue
            if "." in DIRECTION.format(degrees, True):
                change = None if degrees.is_integer() else "it is rounded"
                self._record("requires a direction to be an integer or a compass point", change)
                geometry = replace(geometry, **{attribute.field: round(degrees) % 360})
        if geometry is arrow.geometric_data:
            return arrow
        return replace(arrow, geometric_data=geometry)


def _is_empty(element: object) -> bool:
    return all(getattr(element, field) in _EMPTY for field in TAGS[type(element)].fields)


def _clear_field(element: _E, field: str) -> _E:
    """A copy in which an optional field has its default."""
    kept = {name: getattr(element, name) for name in TAGS[type(element)].fields if name != field}
    return type(element)(**kept)


def _narrowest_sort(values: list[str]) -> Sort | None:
    for sort, has_character in _CHARACTER_SORTS.items():
        if all(len(value) == 1 and has_character(value) for value in values):
            return sort
    return None


def _usual_symbols(semiring: Semiring) -> tuple[str, str]:
    """How the one and the zero of a semiring are written if it names no symbols for them."""
    if semiring.set is None or semiring.operations is None:
        return "1", "0"  # These are the symbols of series.
    numbers = numerical_semiring(semiring.set, semiring.operations)
    if numbers is None:
        return "1", "0"  # The semiring has not been validated.
    return numbers.format(numbers.one), numbers.format(numbers.zero)
