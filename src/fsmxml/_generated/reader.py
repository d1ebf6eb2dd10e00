# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""For each class, a function that builds it from an element.

A function takes only the attributes and children that stand exactly as the schema has them. At any
other attribute, such as a misspelt one, it calls ``read_attributes``, and at any other child
``read_remaining_children``. The local ``f_name`` collects the value of the field ``name``.
"""

from collections.abc import Callable
from typing import Any

from lxml.etree import _Element

from fsmxml._core.base.findings import BROKEN, Place
from fsmxml._core.base.lexical import BLANKS, IS_PLAIN_FRACTION
from fsmxml._core.base.limits import MAX_STRUCTURE_DEPTH
from fsmxml._core.binding.reader import MAX_SHARED_NODES, ElementReader, ReadFunction
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._generated import classes, tags

# Filling the slots directly is about three times faster than a keyword-only __init__.
_new: Callable[[type], Any] = object.__new__


def _setter(cls: type, field: str) -> Any:
    """The function that sets a field, even that of a frozen dataclass."""
    return vars(cls)[field].__set__


def _document(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    f_schema_hints: dict[str, str] = {}
    f_version: Any = None
    for name, value in element.items():
        if name == "version":
            f_version = value
        else:
            given = reader.read_attributes(
                element, reader.plans[classes.Document], place, f_schema_hints
            )
            f_version = given.get("version")
            break
    f_items: Any = WatchedList()
    built = _new(classes.Document)
    built.items = f_items
    built.version = f_version
    built.schema_hints = f_schema_hints
    return built


def _automaton(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    f_name: Any = None
    f_reading_dir: Any = None
    for name, value in element.items():
        if name == "name":
            f_name = value
        elif name == "readingDir":
            f_reading_dir = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.Automaton], place)
            f_name = given.get("name")
            f_reading_dir = given.get("readingDir")
            break
    if f_reading_dir is not None:
        f_reading_dir = _READING_DIR.get(f_reading_dir) or reader.read_value(
            tags.READING_DIR, f_reading_dir, place, "readingDir"
        )
    f_geometric_data: Any = None
    f_drawing_data: Any = None
    f_value_type: Any = None
    f_structure: Any = None
    built = _new(classes.Automaton)
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    built.value_type = f_value_type
    built.structure = f_structure
    built.name = f_name
    built.reading_dir = f_reading_dir
    return built


def _automaton_geometry(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    f_x: Any = None
    f_y: Any = None
    for name, value in element.items():
        if name == "x":
            f_x = value
        elif name == "y":
            f_y = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.AutomatonGeometry], place)
            f_x = given.get("x")
            f_y = given.get("y")
            break
    if f_x is not None:
        f_x = (
            float(f_x)
            if f_x is not BROKEN and IS_PLAIN_FRACTION(f_x)
            else reader.read_value(tags.XS_DOUBLE, f_x, place, "x")
        )
    if f_y is not None:
        f_y = (
            float(f_y)
            if f_y is not BROKEN and IS_PLAIN_FRACTION(f_y)
            else reader.read_value(tags.XS_DOUBLE, f_y, place, "y")
        )
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.AutomatonGeometry], place, 0)
    if len(element):
        reader.read_remaining_children(classes.AutomatonGeometry, element, element[0], place, depth)
    built = _new(classes.AutomatonGeometry)
    built.x = f_x
    built.y = f_y
    return built


def _drawing_data(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_extra_attributes: dict[str, str] = {}
    f_drawing_class: Any = None
    for name, value in element.items():
        if name == "drawingClass":
            f_drawing_class = value
        else:
            given = reader.read_attributes(
                element, reader.plans[classes.DrawingData], place, f_extra_attributes
            )
            f_drawing_class = given.get("drawingClass")
            break
    f_extra_elements: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.DrawingData], place, 0)
    if len(element):
        child = element[0]
        (f_extra_elements,) = reader.read_remaining_children(
            classes.DrawingData, element, child, place, depth, f_extra_elements
        )
    built = _new(classes.DrawingData)
    built.extra_elements = f_extra_elements
    built.drawing_class = f_drawing_class
    built.extra_attributes = f_extra_attributes
    return built


def _value_type(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.ValueType], place)
    f_writing_data: Any = None
    f_semiring: Any = None
    f_monoid: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.ValueType], place, 0)
    child: _Element | None
    furthest_slot = 0
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag == "writingData" and furthest_slot <= 0 and f_writing_data is None:
            f_writing_data = _expression_writing_data(
                reader, child, (place, "writing_data", 0), depth + 1
            )
        elif tag == "semiring" and furthest_slot <= 1 and f_semiring is None:
            f_semiring = _semiring(reader, child, (place, "semiring", 0), depth + 1)
            furthest_slot = 1
        elif tag == "monoid" and f_monoid is None:
            f_monoid = _monoid(reader, child, (place, "monoid", 0), depth + 1)
            furthest_slot = 2
        else:
            break
    else:
        child = None
    if child is not None or f_semiring is None or f_monoid is None:
        (f_writing_data, f_semiring, f_monoid) = reader.read_remaining_children(
            classes.ValueType, element, child, place, depth, f_writing_data, f_semiring, f_monoid
        )
    built = _new(classes.ValueType)
    built.writing_data = f_writing_data
    built.semiring = f_semiring
    built.monoid = f_monoid
    return built


def _expression_writing_data(
    reader: ElementReader, element: _Element, place: Place, depth: int
) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_plus_sym: Any = None
    f_times_sym: Any = None
    f_star_sym: Any = None
    f_zero_sym: Any = None
    f_spaces_sym: Any = None
    f_weight_opening: Any = None
    f_weight_closing: Any = None
    f_open_par: Any = None
    f_close_par: Any = None
    for name, value in element.items():
        if name == "plusSym":
            f_plus_sym = value
        elif name == "timesSym":
            f_times_sym = value
        elif name == "starSym":
            f_star_sym = value
        elif name == "zeroSym":
            f_zero_sym = value
        elif name == "spacesSym":
            f_spaces_sym = value
        elif name == "weightOpening":
            f_weight_opening = value
        elif name == "weightClosing":
            f_weight_closing = value
        elif name == "openPar":
            f_open_par = value
        elif name == "closePar":
            f_close_par = value
        else:
            given = reader.read_attributes(
                element, reader.plans[classes.ExpressionWritingData], place
            )
            f_plus_sym = given.get("plusSym")
            f_times_sym = given.get("timesSym")
            f_star_sym = given.get("starSym")
            f_zero_sym = given.get("zeroSym")
            f_spaces_sym = given.get("spacesSym")
            f_weight_opening = given.get("weightOpening")
            f_weight_closing = given.get("weightClosing")
            f_open_par = given.get("openPar")
            f_close_par = given.get("closePar")
            break
    f_tapes: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(
            text, element, reader.plans[classes.ExpressionWritingData], place, 0
        )
    if len(element):
        child: _Element | None
        for child in element.getchildren():
            text = child.tail
            if text and text.strip(BLANKS):
                break
            tag = reader.schema_name_of(child.tag)
            if tag == "writingData":
                f_tapes.append(
                    _expression_writing_data(
                        reader, child, (place, "tapes", len(f_tapes)), depth + 1
                    )
                )
            else:
                break
        else:
            child = None
        if child is not None:
            (f_tapes,) = reader.read_remaining_children(
                classes.ExpressionWritingData, element, child, place, depth, f_tapes
            )
    built = _new(classes.ExpressionWritingData)
    built.tapes = f_tapes
    built.plus_sym = f_plus_sym
    built.times_sym = f_times_sym
    built.star_sym = f_star_sym
    built.zero_sym = f_zero_sym
    built.spaces_sym = f_spaces_sym
    built.weight_opening = f_weight_opening
    built.weight_closing = f_weight_closing
    built.open_par = f_open_par
    built.close_par = f_close_par
    return built


def _semiring(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_type: Any = None
    f_set: Any = None
    f_operations: Any = None
    for name, value in element.items():
        if name == "type":
            f_type = value
        elif name == "set":
            f_set = value
        elif name == "operations" and not reader.in_2008:
            f_operations = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.Semiring], place)
            f_type = given.get("type")
            f_set = given.get("set")
            f_operations = given.get("operations")
            break
    if f_type is None:
        f_type = reader.report_missing_attribute(element, "type", place)
    else:
        f_type = _SEMIRING_TYPE.get(f_type) or reader.read_value(
            tags.SEMIRING_TYPE, f_type, place, "type"
        )
    if f_set is not None:
        f_set = _NUMBER_SET.get(f_set) or reader.read_value(tags.NUMBER_SET, f_set, place, "set")
    if f_operations is not None:
        f_operations = _OPERATIONS.get(f_operations) or reader.read_value(
            tags.OPERATIONS, f_operations, place, "operations"
        )
    f_writing_data: Any = None
    f_semiring: Any = None
    f_monoid: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Semiring], place, 0)
    if len(element):
        child: _Element | None
        furthest_slot = 0
        for child in element.getchildren():
            text = child.tail
            if text and text.strip(BLANKS):
                break
            tag = reader.schema_name_of(child.tag)
            if tag == "writingData" and furthest_slot <= 0 and f_writing_data is None:
                f_writing_data = _semiring_writing_data(
                    reader, child, (place, "writing_data", 0), depth + 1
                )
            elif tag == "semiring" and furthest_slot <= 1 and f_semiring is None:
                f_semiring = _semiring(reader, child, (place, "semiring", 0), depth + 1)
                furthest_slot = 1
            elif tag == "monoid" and f_monoid is None:
                f_monoid = _monoid(reader, child, (place, "monoid", 0), depth + 1)
                furthest_slot = 2
            else:
                break
        else:
            child = None
        if child is not None:
            (f_writing_data, f_semiring, f_monoid) = reader.read_remaining_children(
                classes.Semiring, element, child, place, depth, f_writing_data, f_semiring, f_monoid
            )
    built = _new(classes.Semiring)
    built.writing_data = f_writing_data
    built.semiring = f_semiring
    built.monoid = f_monoid
    built.type = f_type
    built.set = f_set
    built.operations = f_operations
    return built


def _semiring_writing_data(
    reader: ElementReader, element: _Element, place: Place, depth: int
) -> Any:
    f_identity_sym: Any = None
    f_zero_sym: Any = None
    for name, value in element.items():
        if name == "identitySym" and not reader.in_2008:
            f_identity_sym = value
        elif name == "zeroSym" and not reader.in_2008:
            f_zero_sym = value
        else:
            given = reader.read_attributes(
                element, reader.plans[classes.SemiringWritingData], place
            )
            f_identity_sym = given.get("identitySym")
            f_zero_sym = given.get("zeroSym")
            break
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.SemiringWritingData], place, 0)
    if len(element):
        reader.read_remaining_children(
            classes.SemiringWritingData, element, element[0], place, depth
        )
    built = _new(classes.SemiringWritingData)
    built.identity_sym = f_identity_sym
    built.zero_sym = f_zero_sym
    return built


def _monoid(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_type: Any = None
    f_gen_kind: Any = None
    f_gen_descrip: Any = None
    f_gen_sort: Any = None
    f_gen_dim: Any = None
    f_prod_dim: Any = None
    for name, value in element.items():
        if name == "type":
            f_type = value
        elif name == "genKind":
            f_gen_kind = value
        elif name == "genDescrip":
            f_gen_descrip = value
        elif name == "genSort":
            f_gen_sort = value
        elif name == "genDim":
            f_gen_dim = value
        elif name == "prodDim":
            f_prod_dim = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.Monoid], place)
            f_type = given.get("type")
            f_gen_kind = given.get("genKind")
            f_gen_descrip = given.get("genDescrip")
            f_gen_sort = given.get("genSort")
            f_gen_dim = given.get("genDim")
            f_prod_dim = given.get("prodDim")
            break
    if f_type is None:
        f_type = reader.report_missing_attribute(element, "type", place)
    else:
        f_type = _MONOID_TYPE.get(f_type) or reader.read_value(
            tags.MONOID_TYPE, f_type, place, "type"
        )
    if f_gen_kind is not None:
        f_gen_kind = _GEN_KIND.get(f_gen_kind) or reader.read_value(
            tags.GEN_KIND, f_gen_kind, place, "genKind"
        )
    if f_gen_descrip is not None:
        f_gen_descrip = _GEN_DESCRIP.get(f_gen_descrip) or reader.read_value(
            tags.GEN_DESCRIP, f_gen_descrip, place, "genDescrip"
        )
    if f_gen_sort is not None:
        f_gen_sort = (not reader.in_2008 and _SORT.get(f_gen_sort)) or reader.read_value(
            tags.SORT, f_gen_sort, place, "genSort"
        )
    if f_gen_dim is not None:
        f_gen_dim = reader.read_value(tags.XS_INTEGER, f_gen_dim, place, "genDim")
    if f_prod_dim is not None:
        f_prod_dim = reader.read_value(tags.XS_INTEGER, f_prod_dim, place, "prodDim")
    f_writing_data: Any = None
    f_component_sorts: Any = None
    f_generators: Any = []
    f_factors: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Monoid], place, 0)
    if len(element):
        child: _Element | None
        furthest_slot = 0
        for child in element.getchildren():
            text = child.tail
            if text and text.strip(BLANKS):
                break
            tag = reader.schema_name_of(child.tag)
            if tag == "writingData" and furthest_slot <= 0 and f_writing_data is None:
                f_writing_data = _monoid_writing_data(
                    reader, child, (place, "writing_data", 0), depth + 1
                )
            elif tag == "genSort" and furthest_slot <= 1 and f_component_sorts is None:
                f_component_sorts = _gen_sort(
                    reader, child, (place, "component_sorts", 0), depth + 1
                )
                furthest_slot = 1
            elif tag == "monGen" and furthest_slot <= 2:
                f_generators.append(
                    _mon_gen(reader, child, (place, "generators", len(f_generators)), depth + 1)
                )
                furthest_slot = 2
            elif tag == "monoid":
                f_factors.append(
                    _monoid(reader, child, (place, "factors", len(f_factors)), depth + 1)
                )
                furthest_slot = 3
            else:
                break
        else:
            child = None
        if child is not None:
            (f_writing_data, f_component_sorts, f_generators, f_factors) = (
                reader.read_remaining_children(
                    classes.Monoid,
                    element,
                    child,
                    place,
                    depth,
                    f_writing_data,
                    f_component_sorts,
                    f_generators,
                    f_factors,
                )
            )
    built = _new(classes.Monoid)
    built.writing_data = f_writing_data
    built.component_sorts = f_component_sorts
    built.generators = f_generators
    built.factors = f_factors
    built.type = f_type
    built.gen_kind = f_gen_kind
    built.gen_descrip = f_gen_descrip
    built.gen_sort = f_gen_sort
    built.gen_dim = f_gen_dim
    built.prod_dim = f_prod_dim
    return built


def _monoid_writing_data(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    f_identity_sym: Any = None
    f_times_sym: Any = None
    for name, value in element.items():
        if name == "identitySym" and not reader.in_2008:
            f_identity_sym = value
        elif name == "timesSym":
            f_times_sym = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.MonoidWritingData], place)
            f_identity_sym = given.get("identitySym")
            f_times_sym = given.get("timesSym")
            break
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.MonoidWritingData], place, 0)
    if len(element):
        reader.read_remaining_children(classes.MonoidWritingData, element, element[0], place, depth)
    built = _new(classes.MonoidWritingData)
    built.identity_sym = f_identity_sym
    built.times_sym = f_times_sym
    return built


def _gen_sort(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.GenSort], place)
    f_items: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.GenSort], place, 0)
    if len(element):
        child: _Element | None
        for child in element.getchildren():
            text = child.tail
            if text and text.strip(BLANKS):
                break
            tag = reader.schema_name_of(child.tag)
            if tag == "genCompSort":
                f_items.append(
                    _gen_comp_sort(reader, child, (place, "items", len(f_items)), depth + 1)
                )
            else:
                break
        else:
            child = None
        if child is not None:
            (f_items,) = reader.read_remaining_children(
                classes.GenSort, element, child, place, depth, f_items
            )
    built = _new(classes.GenSort)
    built.items = f_items
    return built


def _gen_comp_sort(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    f_value: Any = None
    for name, value in element.items():
        if name == "value":
            f_value = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.GenCompSort], place)
            f_value = given.get("value")
            break
    if f_value is None:
        f_value = reader.report_missing_attribute(element, "value", place)
    else:
        f_value = (not reader.in_2008 and _SORT.get(f_value)) or reader.read_value(
            tags.SORT, f_value, place, "value"
        )
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.GenCompSort], place, 0)
        f_value = BROKEN if f_value is None else f_value
    if len(element):
        reader.read_remaining_children(classes.GenCompSort, element, element[0], place, depth)
    built = _new(classes.GenCompSort)
    built.value = f_value
    return built


def _mon_gen(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.MonGen, element, place, depth)
    f_value: Any = None
    for name, value in element.items():
        if name == "value":
            f_value = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.MonGen], place)
            f_value = given.get("value")
            break
    f_components: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.MonGen], place, 0)
        f_value = BROKEN if f_value is None else f_value
    if len(element):
        child: _Element | None
        for child in element.getchildren():
            text = child.tail
            if text and text.strip(BLANKS):
                break
            tag = reader.schema_name_of(child.tag)
            if tag == "monCompGen":
                f_components.append(
                    _mon_comp_gen(
                        reader, child, (place, "components", len(f_components)), depth + 1
                    )
                )
            else:
                break
        else:
            child = None
        if child is not None:
            (f_components,) = reader.read_remaining_children(
                classes.MonGen, element, child, place, depth, f_components
            )
    shared = reader.shared[classes.MonGen]
    key: object = (f_value, tuple(map(id, f_components))) if f_components else (f_value)
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.MonGen)
        _set_mon_gen_components(built, tuple(f_components))
        _set_mon_gen_value(built, f_value)
    return built


def _mon_comp_gen(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    f_value: Any = None
    for name, value in element.items():
        if name == "value":
            f_value = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.MonCompGen], place)
            f_value = given.get("value")
            break
    if f_value is None:
        f_value = reader.report_missing_attribute(element, "value", place)
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.MonCompGen], place, 0)
        f_value = BROKEN if f_value is None else f_value
    if len(element):
        reader.read_remaining_children(classes.MonCompGen, element, element[0], place, depth)
    shared = reader.shared[classes.MonCompGen]
    key: object = f_value
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.MonCompGen)
        _set_mon_comp_gen_value(built, f_value)
    return built


def _automaton_struct(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.AutomatonStruct], place)
    f_states: Any = None
    f_transitions: Any = None
    built = _new(classes.AutomatonStruct)
    built.states = f_states
    built.transitions = f_transitions
    return built


def _states(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.States], place)
    f_items: Any = []
    built = _new(classes.States)
    built.items = f_items
    return built


def _state(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_id: Any = None
    f_name: Any = None
    f_key: Any = None
    for name, value in element.items():
        if name == "id":
            f_id = value
        elif name == "name":
            f_name = value
        elif name == "key":
            f_key = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.State], place)
            f_id = given.get("id")
            f_name = given.get("name")
            f_key = given.get("key")
            break
    if f_id is None:
        f_id = reader.report_missing_attribute(element, "id", place)
    if f_key is not None:
        f_key = reader.read_value(tags.XS_INTEGER, f_key, place, "key")
    f_geometric_data: Any = None
    f_drawing_data: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.State], place, 0)
    if len(element):
        child: _Element | None
        furthest_slot = 0
        for child in element.getchildren():
            text = child.tail
            if text and text.strip(BLANKS):
                break
            tag = reader.schema_name_of(child.tag)
            if tag == "geometricData" and furthest_slot <= 0 and f_geometric_data is None:
                f_geometric_data = _state_geometry(
                    reader, child, (place, "geometric_data", 0), depth + 1
                )
            elif tag == "drawingData" and f_drawing_data is None:
                f_drawing_data = _drawing_data(reader, child, (place, "drawing_data", 0), depth + 1)
                furthest_slot = 1
            else:
                break
        else:
            child = None
        if child is not None:
            (f_geometric_data, f_drawing_data) = reader.read_remaining_children(
                classes.State, element, child, place, depth, f_geometric_data, f_drawing_data
            )
    built = _new(classes.State)
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    built.id = f_id
    built.name = f_name
    built.key = f_key
    return built


def _state_geometry(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_extra_attributes: dict[str, str] = {}
    f_x: Any = None
    f_y: Any = None
    for name, value in element.items():
        if name == "x":
            f_x = value
        elif name == "y":
            f_y = value
        else:
            given = reader.read_attributes(
                element, reader.plans[classes.StateGeometry], place, f_extra_attributes
            )
            f_x = given.get("x")
            f_y = given.get("y")
            break
    if f_x is not None:
        f_x = (
            float(f_x)
            if f_x is not BROKEN and IS_PLAIN_FRACTION(f_x)
            else reader.read_value(tags.XS_DOUBLE, f_x, place, "x")
        )
    if f_y is not None:
        f_y = (
            float(f_y)
            if f_y is not BROKEN and IS_PLAIN_FRACTION(f_y)
            else reader.read_value(tags.XS_DOUBLE, f_y, place, "y")
        )
    f_extra_elements: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.StateGeometry], place, 0)
    if len(element):
        child = element[0]
        (f_extra_elements,) = reader.read_remaining_children(
            classes.StateGeometry, element, child, place, depth, f_extra_elements
        )
    built = _new(classes.StateGeometry)
    built.extra_elements = f_extra_elements
    built.x = f_x
    built.y = f_y
    built.extra_attributes = f_extra_attributes
    return built


def _transitions(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.Transitions], place)
    f_items: Any = WatchedList()
    built = _new(classes.Transitions)
    built.items = f_items
    return built


def _transition(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_source: Any = None
    f_target: Any = None
    for name, value in element.items():
        if name == "source":
            f_source = value
        elif name == "target":
            f_target = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.Transition], place)
            f_source = given.get("source")
            f_target = given.get("target")
            break
    if f_source is None:
        f_source = reader.report_missing_attribute(element, "source", place)
    if f_target is None:
        f_target = reader.report_missing_attribute(element, "target", place)
    f_geometric_data: Any = None
    f_drawing_data: Any = None
    f_label: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Transition], place, 0)
    child: _Element | None
    furthest_slot = 0
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag == "geometricData" and furthest_slot <= 0 and f_geometric_data is None:
            f_geometric_data = _transition_geometry(
                reader, child, (place, "geometric_data", 0), depth + 1
            )
        elif tag == "drawingData" and furthest_slot <= 1 and f_drawing_data is None:
            f_drawing_data = _drawing_data(reader, child, (place, "drawing_data", 0), depth + 1)
            furthest_slot = 1
        elif tag == "label" and f_label is None:
            f_label = _label(reader, child, (place, "label", 0), depth + 1)
            furthest_slot = 2
        else:
            break
    else:
        child = None
    if child is not None or f_label is None:
        (f_geometric_data, f_drawing_data, f_label) = reader.read_remaining_children(
            classes.Transition,
            element,
            child,
            place,
            depth,
            f_geometric_data,
            f_drawing_data,
            f_label,
        )
    built = _new(classes.Transition)
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    built.label = f_label
    built.source = f_source
    built.target = f_target
    return built


def _transition_geometry(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_extra_attributes: dict[str, str] = {}
    f_transition_type: Any = None
    f_loop_dir: Any = None
    f_label_pos: Any = None
    f_label_dist: Any = None
    for name, value in element.items():
        if name == "transitionType":
            f_transition_type = value
        elif name == "loopDir":
            f_loop_dir = value
        elif name == "labelPos":
            f_label_pos = value
        elif name == "labelDist":
            f_label_dist = value
        else:
            given = reader.read_attributes(
                element, reader.plans[classes.TransitionGeometry], place, f_extra_attributes
            )
            f_transition_type = given.get("transitionType")
            f_loop_dir = given.get("loopDir")
            f_label_pos = given.get("labelPos")
            f_label_dist = given.get("labelDist")
            break
    if f_transition_type is not None:
        f_transition_type = _TRANSITION_TYPE.get(f_transition_type) or reader.read_value(
            tags.TRANSITION_TYPE, f_transition_type, place, "transitionType"
        )
    if f_loop_dir is not None:
        f_loop_dir = reader.read_value(tags.DIRECTION, f_loop_dir, place, "loopDir")
    if f_label_pos is not None:
        f_label_pos = (
            float(f_label_pos)
            if f_label_pos is not BROKEN and IS_PLAIN_FRACTION(f_label_pos)
            else reader.read_value(tags.XS_DOUBLE, f_label_pos, place, "labelPos")
        )
    if f_label_dist is not None:
        f_label_dist = (
            float(f_label_dist)
            if f_label_dist is not BROKEN and IS_PLAIN_FRACTION(f_label_dist)
            else reader.read_value(tags.XS_DOUBLE, f_label_dist, place, "labelDist")
        )
    f_extra_elements: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.TransitionGeometry], place, 0)
    if len(element):
        child = element[0]
        (f_extra_elements,) = reader.read_remaining_children(
            classes.TransitionGeometry, element, child, place, depth, f_extra_elements
        )
    built = _new(classes.TransitionGeometry)
    built.extra_elements = f_extra_elements
    built.transition_type = f_transition_type
    built.loop_dir = f_loop_dir
    built.label_pos = f_label_pos
    built.label_dist = f_label_dist
    built.extra_attributes = f_extra_attributes
    return built


def _label(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.Label, element, place, depth)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.Label], place)
    f_expression: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Label], place, 0)
    child: _Element | None
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag in _EXPRESSION_CHOICE and f_expression is None:
            f_expression = _EXPRESSION_CHOICE[tag](
                reader, child, (place, "expression", 0), depth + 1
            )
        else:
            break
    else:
        child = None
    if child is not None or f_expression is None:
        (f_expression,) = reader.read_remaining_children(
            classes.Label, element, child, place, depth, f_expression
        )
    shared = reader.shared[classes.Label]
    key: object = id(f_expression)
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.Label)
        _set_label_expression(built, f_expression)
    return built


def _sum(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.Sum, element, place, depth)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.Sum], place)
    f_operands: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Sum], place, 0)
    child: _Element | None
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag in _EXPRESSION_CHOICE:
            f_operands.append(
                _EXPRESSION_CHOICE[tag](
                    reader, child, (place, "operands", len(f_operands)), depth + 1
                )
            )
        else:
            break
    else:
        child = None
    if child is not None or len(f_operands) < 2 or len(f_operands) > 2:
        (f_operands,) = reader.read_remaining_children(
            classes.Sum, element, child, place, depth, f_operands
        )
    shared = reader.shared[classes.Sum]
    key: object = tuple(map(id, f_operands))
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.Sum)
        _set_sum_operands(built, tuple(f_operands))
    return built


def _product(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.Product, element, place, depth)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.Product], place)
    f_operands: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Product], place, 0)
    child: _Element | None
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag in _EXPRESSION_CHOICE:
            f_operands.append(
                _EXPRESSION_CHOICE[tag](
                    reader, child, (place, "operands", len(f_operands)), depth + 1
                )
            )
        else:
            break
    else:
        child = None
    if child is not None or len(f_operands) < 2 or len(f_operands) > 2:
        (f_operands,) = reader.read_remaining_children(
            classes.Product, element, child, place, depth, f_operands
        )
    shared = reader.shared[classes.Product]
    key: object = tuple(map(id, f_operands))
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.Product)
        _set_product_operands(built, tuple(f_operands))
    return built


def _star(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.Star, element, place, depth)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.Star], place)
    f_operand: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Star], place, 0)
    child: _Element | None
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag in _EXPRESSION_CHOICE and f_operand is None:
            f_operand = _EXPRESSION_CHOICE[tag](reader, child, (place, "operand", 0), depth + 1)
        else:
            break
    else:
        child = None
    if child is not None or f_operand is None:
        (f_operand,) = reader.read_remaining_children(
            classes.Star, element, child, place, depth, f_operand
        )
    shared = reader.shared[classes.Star]
    key: object = id(f_operand)
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.Star)
        _set_star_operand(built, f_operand)
    return built


def _left_ext_mul(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.LeftExtMul, element, place, depth)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.LeftExtMul], place)
    f_weight: Any = None
    f_operand: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.LeftExtMul], place, 0)
    child: _Element | None
    furthest_slot = 0
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag == "weight" and furthest_slot <= 0 and f_weight is None:
            f_weight = _weight(reader, child, (place, "weight", 0), depth + 1)
        elif tag in _EXPRESSION_CHOICE and f_operand is None:
            f_operand = _EXPRESSION_CHOICE[tag](reader, child, (place, "operand", 0), depth + 1)
            furthest_slot = 1
        else:
            break
    else:
        child = None
    if child is not None or f_weight is None or f_operand is None:
        (f_weight, f_operand) = reader.read_remaining_children(
            classes.LeftExtMul, element, child, place, depth, f_weight, f_operand
        )
    shared = reader.shared[classes.LeftExtMul]
    key: object = (id(f_weight), id(f_operand))
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.LeftExtMul)
        _set_left_ext_mul_weight(built, f_weight)
        _set_left_ext_mul_operand(built, f_operand)
    return built


def _weight(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.Weight, element, place, depth)
    f_value: Any = None
    for name, value in element.items():
        if name == "value":
            f_value = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.Weight], place)
            f_value = given.get("value")
            break
    if f_value is not None:
        f_value = f_value if f_value is BROKEN else f_value.strip(BLANKS)
    f_expression: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Weight], place, 0)
        f_value = BROKEN if f_value is None else f_value
    if len(element):
        child: _Element | None
        for child in element.getchildren():
            text = child.tail
            if text and text.strip(BLANKS):
                break
            tag = reader.schema_name_of(child.tag)
            if tag in _EXPRESSION_CHOICE and f_expression is None:
                f_expression = _EXPRESSION_CHOICE[tag](
                    reader, child, (place, "expression", 0), depth + 1
                )
            else:
                break
        else:
            child = None
        if child is not None:
            (f_expression,) = reader.read_remaining_children(
                classes.Weight, element, child, place, depth, f_expression
            )
    shared = reader.shared[classes.Weight]
    key: object = (f_value, id(f_expression)) if f_expression is not None else (f_value)
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.Weight)
        _set_weight_expression(built, f_expression)
        _set_weight_value(built, f_value)
    return built


def _right_ext_mul(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.RightExtMul, element, place, depth)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.RightExtMul], place)
    f_weight: Any = None
    f_operand: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.RightExtMul], place, 0)
    child: _Element | None
    furthest_slot = 0
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag == "weight" and furthest_slot <= 0 and f_weight is None:
            f_weight = _weight(reader, child, (place, "weight", 0), depth + 1)
        elif tag in _EXPRESSION_CHOICE and f_operand is None:
            f_operand = _EXPRESSION_CHOICE[tag](reader, child, (place, "operand", 0), depth + 1)
            furthest_slot = 1
        else:
            break
    else:
        child = None
    if child is not None or f_weight is None or f_operand is None:
        (f_weight, f_operand) = reader.read_remaining_children(
            classes.RightExtMul, element, child, place, depth, f_weight, f_operand
        )
    shared = reader.shared[classes.RightExtMul]
    key: object = (id(f_weight), id(f_operand))
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.RightExtMul)
        _set_right_ext_mul_weight(built, f_weight)
        _set_right_ext_mul_operand(built, f_operand)
    return built


def _zero(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.Zero], place)
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Zero], place, 0)
    if len(element):
        reader.read_remaining_children(classes.Zero, element, element[0], place, depth)
    shared = reader.shared[classes.Zero]
    key: object = ()
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.Zero)
    return built


def _one(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.One], place)
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.One], place, 0)
    if len(element):
        reader.read_remaining_children(classes.One, element, element[0], place, depth)
    shared = reader.shared[classes.One]
    key: object = ()
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.One)
    return built


def _mon_elmt(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.MonElmt, element, place, depth)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.MonElmt], place)
    f_items: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.MonElmt], place, 0)
    child: _Element | None
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag in _MON_ELMT_ITEMS_CHOICE:
            f_items.append(
                _MON_ELMT_ITEMS_CHOICE[tag](
                    reader, child, (place, "items", len(f_items)), depth + 1
                )
            )
        else:
            break
    else:
        child = None
    if child is not None or len(f_items) < 1:
        (f_items,) = reader.read_remaining_children(
            classes.MonElmt, element, child, place, depth, f_items
        )
    shared = reader.shared[classes.MonElmt]
    key: object = tuple(map(id, f_items))
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.MonElmt)
        _set_mon_elmt_items(built, tuple(f_items))
    return built


def _initial(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_state: Any = None
    for name, value in element.items():
        if name == "state":
            f_state = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.Initial], place)
            f_state = given.get("state")
            break
    if f_state is None:
        f_state = reader.report_missing_attribute(element, "state", place)
    f_geometric_data: Any = None
    f_drawing_data: Any = None
    f_label: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Initial], place, 0)
    if len(element):
        child: _Element | None
        furthest_slot = 0
        for child in element.getchildren():
            text = child.tail
            if text and text.strip(BLANKS):
                break
            tag = reader.schema_name_of(child.tag)
            if tag == "geometricData" and furthest_slot <= 0 and f_geometric_data is None:
                f_geometric_data = _initial_geometry(
                    reader, child, (place, "geometric_data", 0), depth + 1
                )
            elif tag == "drawingData" and furthest_slot <= 1 and f_drawing_data is None:
                f_drawing_data = _drawing_data(reader, child, (place, "drawing_data", 0), depth + 1)
                furthest_slot = 1
            elif tag == "label" and f_label is None:
                f_label = _label(reader, child, (place, "label", 0), depth + 1)
                furthest_slot = 2
            else:
                break
        else:
            child = None
        if child is not None:
            (f_geometric_data, f_drawing_data, f_label) = reader.read_remaining_children(
                classes.Initial,
                element,
                child,
                place,
                depth,
                f_geometric_data,
                f_drawing_data,
                f_label,
            )
    built = _new(classes.Initial)
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    built.label = f_label
    built.state = f_state
    return built


def _initial_geometry(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_extra_attributes: dict[str, str] = {}
    f_initial_dir: Any = None
    f_label_pos: Any = None
    f_label_dist: Any = None
    for name, value in element.items():
        if name == "initialDir":
            f_initial_dir = value
        elif name == "labelPos":
            f_label_pos = value
        elif name == "labelDist":
            f_label_dist = value
        else:
            given = reader.read_attributes(
                element, reader.plans[classes.InitialGeometry], place, f_extra_attributes
            )
            f_initial_dir = given.get("initialDir")
            f_label_pos = given.get("labelPos")
            f_label_dist = given.get("labelDist")
            break
    if f_initial_dir is not None:
        f_initial_dir = reader.read_value(tags.DIRECTION, f_initial_dir, place, "initialDir")
    if f_label_pos is not None:
        f_label_pos = (
            float(f_label_pos)
            if f_label_pos is not BROKEN and IS_PLAIN_FRACTION(f_label_pos)
            else reader.read_value(tags.XS_DOUBLE, f_label_pos, place, "labelPos")
        )
    if f_label_dist is not None:
        f_label_dist = (
            float(f_label_dist)
            if f_label_dist is not BROKEN and IS_PLAIN_FRACTION(f_label_dist)
            else reader.read_value(tags.XS_DOUBLE, f_label_dist, place, "labelDist")
        )
    f_extra_elements: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.InitialGeometry], place, 0)
    if len(element):
        child = element[0]
        (f_extra_elements,) = reader.read_remaining_children(
            classes.InitialGeometry, element, child, place, depth, f_extra_elements
        )
    built = _new(classes.InitialGeometry)
    built.extra_elements = f_extra_elements
    built.initial_dir = f_initial_dir
    built.label_pos = f_label_pos
    built.label_dist = f_label_dist
    built.extra_attributes = f_extra_attributes
    return built


def _final(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_state: Any = None
    for name, value in element.items():
        if name == "state":
            f_state = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.Final], place)
            f_state = given.get("state")
            break
    if f_state is None:
        f_state = reader.report_missing_attribute(element, "state", place)
    f_geometric_data: Any = None
    f_drawing_data: Any = None
    f_label: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.Final], place, 0)
    if len(element):
        child: _Element | None
        furthest_slot = 0
        for child in element.getchildren():
            text = child.tail
            if text and text.strip(BLANKS):
                break
            tag = reader.schema_name_of(child.tag)
            if tag == "geometricData" and furthest_slot <= 0 and f_geometric_data is None:
                f_geometric_data = _final_geometry(
                    reader, child, (place, "geometric_data", 0), depth + 1
                )
            elif tag == "drawingData" and furthest_slot <= 1 and f_drawing_data is None:
                f_drawing_data = _drawing_data(reader, child, (place, "drawing_data", 0), depth + 1)
                furthest_slot = 1
            elif tag == "label" and f_label is None:
                f_label = _label(reader, child, (place, "label", 0), depth + 1)
                furthest_slot = 2
            else:
                break
        else:
            child = None
        if child is not None:
            (f_geometric_data, f_drawing_data, f_label) = reader.read_remaining_children(
                classes.Final,
                element,
                child,
                place,
                depth,
                f_geometric_data,
                f_drawing_data,
                f_label,
            )
    built = _new(classes.Final)
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    built.label = f_label
    built.state = f_state
    return built


def _final_geometry(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_extra_attributes: dict[str, str] = {}
    f_final_mod: Any = None
    f_final_dir: Any = None
    f_label_pos: Any = None
    f_label_dist: Any = None
    for name, value in element.items():
        if name == "finalMod":
            f_final_mod = value
        elif name == "finalDir":
            f_final_dir = value
        elif name == "labelPos":
            f_label_pos = value
        elif name == "labelDist":
            f_label_dist = value
        else:
            given = reader.read_attributes(
                element, reader.plans[classes.FinalGeometry], place, f_extra_attributes
            )
            f_final_mod = given.get("finalMod")
            f_final_dir = given.get("finalDir")
            f_label_pos = given.get("labelPos")
            f_label_dist = given.get("labelDist")
            break
    if f_final_mod is not None:
        f_final_mod = _FINAL_MOD.get(f_final_mod) or reader.read_value(
            tags.FINAL_MOD, f_final_mod, place, "finalMod"
        )
    if f_final_dir is not None:
        f_final_dir = reader.read_value(tags.DIRECTION, f_final_dir, place, "finalDir")
    if f_label_pos is not None:
        f_label_pos = (
            float(f_label_pos)
            if f_label_pos is not BROKEN and IS_PLAIN_FRACTION(f_label_pos)
            else reader.read_value(tags.XS_DOUBLE, f_label_pos, place, "labelPos")
        )
    if f_label_dist is not None:
        f_label_dist = (
            float(f_label_dist)
            if f_label_dist is not BROKEN and IS_PLAIN_FRACTION(f_label_dist)
            else reader.read_value(tags.XS_DOUBLE, f_label_dist, place, "labelDist")
        )
    f_extra_elements: Any = []
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.FinalGeometry], place, 0)
    if len(element):
        child = element[0]
        (f_extra_elements,) = reader.read_remaining_children(
            classes.FinalGeometry, element, child, place, depth, f_extra_elements
        )
    built = _new(classes.FinalGeometry)
    built.extra_elements = f_extra_elements
    built.final_mod = f_final_mod
    built.final_dir = f_final_dir
    built.label_pos = f_label_pos
    built.label_dist = f_label_dist
    built.extra_attributes = f_extra_attributes
    return built


def _reg_exp(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= MAX_STRUCTURE_DEPTH and len(element):
        return reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)
    f_name: Any = None
    for name, value in element.items():
        if name == "name":
            f_name = value
        else:
            given = reader.read_attributes(element, reader.plans[classes.RegExp], place)
            f_name = given.get("name")
            break
    f_value_type: Any = None
    f_typed_reg_exp: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.RegExp], place, 0)
    child: _Element | None
    furthest_slot = 0
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag == "valueType" and furthest_slot <= 0 and f_value_type is None:
            f_value_type = _value_type(reader, child, (place, "value_type", 0), depth + 1)
        elif tag == "typedRegExp" and f_typed_reg_exp is None:
            f_typed_reg_exp = _typed_reg_exp(reader, child, (place, "typed_reg_exp", 0), depth + 1)
            furthest_slot = 1
        else:
            break
    else:
        child = None
    if child is not None or f_value_type is None or f_typed_reg_exp is None:
        (f_value_type, f_typed_reg_exp) = reader.read_remaining_children(
            classes.RegExp, element, child, place, depth, f_value_type, f_typed_reg_exp
        )
    built = _new(classes.RegExp)
    built.value_type = f_value_type
    built.typed_reg_exp = f_typed_reg_exp
    built.name = f_name
    return built


def _typed_reg_exp(reader: ElementReader, element: _Element, place: Place, depth: int) -> Any:
    if depth >= reader.recursion_limit and len(element):
        return reader.read_deep_expression(classes.TypedRegExp, element, place, depth)
    if element.keys():
        reader.read_attributes(element, reader.plans[classes.TypedRegExp], place)
    f_expression: Any = None
    text = element.text
    if text and text.strip(BLANKS):
        reader.report_stray_text(text, element, reader.plans[classes.TypedRegExp], place, 0)
    child: _Element | None
    for child in element.getchildren():
        text = child.tail
        if text and text.strip(BLANKS):
            break
        tag = reader.schema_name_of(child.tag)
        if tag in _EXPRESSION_CHOICE and f_expression is None:
            f_expression = _EXPRESSION_CHOICE[tag](
                reader, child, (place, "expression", 0), depth + 1
            )
        else:
            break
    else:
        child = None
    if child is not None or f_expression is None:
        (f_expression,) = reader.read_remaining_children(
            classes.TypedRegExp, element, child, place, depth, f_expression
        )
    shared = reader.shared[classes.TypedRegExp]
    key: object = id(f_expression)
    built = shared.get(key)
    if built is None:
        if len(shared) >= MAX_SHARED_NODES:
            reader.shared.clear()
        built = shared[key] = _new(classes.TypedRegExp)
        _set_typed_reg_exp_expression(built, f_expression)
    return built


_set_mon_gen_components = _setter(classes.MonGen, "components")
_set_mon_gen_value = _setter(classes.MonGen, "value")
_set_mon_comp_gen_value = _setter(classes.MonCompGen, "value")
_set_label_expression = _setter(classes.Label, "expression")
_set_sum_operands = _setter(classes.Sum, "operands")
_set_product_operands = _setter(classes.Product, "operands")
_set_star_operand = _setter(classes.Star, "operand")
_set_left_ext_mul_weight = _setter(classes.LeftExtMul, "weight")
_set_left_ext_mul_operand = _setter(classes.LeftExtMul, "operand")
_set_weight_expression = _setter(classes.Weight, "expression")
_set_weight_value = _setter(classes.Weight, "value")
_set_right_ext_mul_weight = _setter(classes.RightExtMul, "weight")
_set_right_ext_mul_operand = _setter(classes.RightExtMul, "operand")
_set_mon_elmt_items = _setter(classes.MonElmt, "items")
_set_typed_reg_exp_expression = _setter(classes.TypedRegExp, "expression")
_SORT = {member.value: member for member in classes.Sort}
_MONOID_TYPE = {member.value: member for member in classes.MonoidType}
_GEN_KIND = {member.value: member for member in classes.GenKind}
_GEN_DESCRIP = {member.value: member for member in classes.GenDescrip}
_SEMIRING_TYPE = {member.value: member for member in classes.SemiringType}
_NUMBER_SET = {member.value: member for member in classes.NumberSet}
_OPERATIONS = {member.value: member for member in classes.Operations}
_TRANSITION_TYPE = {member.value: member for member in classes.TransitionType}
_FINAL_MOD = {member.value: member for member in classes.FinalMod}
_READING_DIR = {member.value: member for member in classes.ReadingDir}
_DOCUMENT_ITEMS_CHOICE: dict[str | None, ReadFunction] = {
    "automaton": _automaton,
    "regExp": _reg_exp,
}
_TRANSITIONS_ITEMS_CHOICE: dict[str | None, ReadFunction] = {
    "transition": _transition,
    "initial": _initial,
    "final": _final,
}
_EXPRESSION_CHOICE: dict[str | None, ReadFunction] = {
    "sum": _sum,
    "product": _product,
    "star": _star,
    "leftExtMul": _left_ext_mul,
    "rightExtMul": _right_ext_mul,
    "zero": _zero,
    "one": _one,
    "monElmt": _mon_elmt,
}
_MON_ELMT_ITEMS_CHOICE: dict[str | None, ReadFunction] = {
    "monGen": _mon_gen,
    "one": _one,
    "monElmt": _mon_elmt,
}
READ: dict[type, ReadFunction] = {
    classes.Document: _document,
    classes.Automaton: _automaton,
    classes.AutomatonGeometry: _automaton_geometry,
    classes.DrawingData: _drawing_data,
    classes.ValueType: _value_type,
    classes.ExpressionWritingData: _expression_writing_data,
    classes.Semiring: _semiring,
    classes.SemiringWritingData: _semiring_writing_data,
    classes.Monoid: _monoid,
    classes.MonoidWritingData: _monoid_writing_data,
    classes.GenSort: _gen_sort,
    classes.GenCompSort: _gen_comp_sort,
    classes.MonGen: _mon_gen,
    classes.MonCompGen: _mon_comp_gen,
    classes.AutomatonStruct: _automaton_struct,
    classes.States: _states,
    classes.State: _state,
    classes.StateGeometry: _state_geometry,
    classes.Transitions: _transitions,
    classes.Transition: _transition,
    classes.TransitionGeometry: _transition_geometry,
    classes.Label: _label,
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.Weight: _weight,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
    classes.Initial: _initial,
    classes.InitialGeometry: _initial_geometry,
    classes.Final: _final,
    classes.FinalGeometry: _final_geometry,
    classes.RegExp: _reg_exp,
    classes.TypedRegExp: _typed_reg_exp,
}
