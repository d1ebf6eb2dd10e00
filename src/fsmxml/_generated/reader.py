# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""For each class, a function that builds it from an element and its children."""

from collections.abc import Callable
from typing import Any

from lxml.etree import _Element

from fsmxml._base.findings import Place
from fsmxml._base.lexical import BLANKS
from fsmxml._generated import classes, tags
from fsmxml._generated.tags import TAGS
from fsmxml.binding.builder import Build, Builder, Kids
from fsmxml.binding.reader import Repeat

# Filling the slots directly is about three times faster than a keyword-only __init__.
_new: Callable[[type], Any] = object.__new__
_set = object.__setattr__


def _read_document(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    f_schema_hints: dict[str, str] = {}
    if not given.keys() <= {"version"}:
        given = b.respell(TAGS[classes.Document], given, place, f_schema_hints)
    f_version = given.get("version")
    f_items: Any = []
    built = _new(classes.Document)
    built.version = f_version
    built.items = f_items
    built.schema_hints = f_schema_hints
    return built


def _read_automaton(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"name", "readingDir"}:
        given = b.respell(TAGS[classes.Automaton], given, place)
    f_name = given.get("name")
    f_reading_dir = given.get("readingDir")
    if f_reading_dir is not None:
        f_reading_dir = b.scalar(tags.READING_DIR, f_reading_dir, place, "readingDir")
    f_geometric_data: Any = None
    f_drawing_data: Any = None
    f_value_type: Any = None
    f_structure: Any = None
    built = _new(classes.Automaton)
    built.name = f_name
    built.reading_dir = f_reading_dir
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    built.value_type = f_value_type
    built.structure = f_structure
    return built


def _read_automaton_geometry(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"x", "y"}:
        given = b.respell(TAGS[classes.AutomatonGeometry], given, place)
    f_x = given.get("x")
    if f_x is not None:
        f_x = b.scalar(tags.XS_DOUBLE, f_x, place, "x")
    f_y = given.get("y")
    if f_y is not None:
        f_y = b.scalar(tags.XS_DOUBLE, f_y, place, "y")
    built = _new(classes.AutomatonGeometry)
    built.x = f_x
    built.y = f_y
    return built


def _read_drawing_data(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    f_extra_attributes: dict[str, str] = {}
    if not given.keys() <= {"drawingClass"}:
        given = b.respell(TAGS[classes.DrawingData], given, place, f_extra_attributes)
    f_drawing_class = given.get("drawingClass")
    f_extra_elements = kids[0]
    built = _new(classes.DrawingData)
    built.drawing_class = f_drawing_class
    built.extra_elements = f_extra_elements
    built.extra_attributes = f_extra_attributes
    return built


def _read_value_type(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.ValueType], dict(element.items()), place)
    if len(kids[0]) > 1:
        b.miscount(element, TAGS[classes.ValueType].slots[0], kids[0], place)
    f_writing_data = kids[0][0] if kids[0] else None
    if len(kids[1]) != 1:
        b.miscount(element, TAGS[classes.ValueType].slots[1], kids[1], place)
    f_semiring = kids[1][0]
    if len(kids[2]) != 1:
        b.miscount(element, TAGS[classes.ValueType].slots[2], kids[2], place)
    f_monoid = kids[2][0]
    built = _new(classes.ValueType)
    built.writing_data = f_writing_data
    built.semiring = f_semiring
    built.monoid = f_monoid
    return built


def _read_expression_writing_data(
    b: Builder, element: _Element, place: Place, kids: Kids
) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {
        "plusSym",
        "timesSym",
        "starSym",
        "zeroSym",
        "spacesSym",
        "weightOpening",
        "weightClosing",
        "openPar",
        "closePar",
    }:
        given = b.respell(TAGS[classes.ExpressionWritingData], given, place)
    f_plus_sym = given.get("plusSym")
    f_times_sym = given.get("timesSym")
    f_star_sym = given.get("starSym")
    f_zero_sym = given.get("zeroSym")
    f_spaces_sym = given.get("spacesSym")
    f_weight_opening = given.get("weightOpening")
    f_weight_closing = given.get("weightClosing")
    f_open_par = given.get("openPar")
    f_close_par = given.get("closePar")
    f_tapes = kids[0]
    built = _new(classes.ExpressionWritingData)
    built.plus_sym = f_plus_sym
    built.times_sym = f_times_sym
    built.star_sym = f_star_sym
    built.zero_sym = f_zero_sym
    built.spaces_sym = f_spaces_sym
    built.weight_opening = f_weight_opening
    built.weight_closing = f_weight_closing
    built.open_par = f_open_par
    built.close_par = f_close_par
    built.tapes = f_tapes
    return built


def _read_semiring(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"type", "set"}:
        given = b.respell(TAGS[classes.Semiring], given, place)
    f_type = given.get("type")
    if f_type is None:
        f_type = b.missing(element, "type", place)
    else:
        f_type = b.scalar(tags.SEMIRING_TYPE, f_type, place, "type")
    f_set = given.get("set")
    if f_set is not None:
        f_set = b.scalar(tags.NUMBER_SET, f_set, place, "set")
    f_operations = given.get("operations")
    if f_operations is not None:
        f_operations = b.scalar(tags.OPERATIONS, f_operations, place, "operations")
    if len(kids[0]) > 1:
        b.miscount(element, TAGS[classes.Semiring].slots[0], kids[0], place)
    f_writing_data = kids[0][0] if kids[0] else None
    if len(kids[1]) > 1:
        b.miscount(element, TAGS[classes.Semiring].slots[1], kids[1], place)
    f_semiring = kids[1][0] if kids[1] else None
    if len(kids[2]) > 1:
        b.miscount(element, TAGS[classes.Semiring].slots[2], kids[2], place)
    f_monoid = kids[2][0] if kids[2] else None
    built = _new(classes.Semiring)
    built.type = f_type
    built.set = f_set
    built.operations = f_operations
    built.writing_data = f_writing_data
    built.semiring = f_semiring
    built.monoid = f_monoid
    return built


def _read_semiring_writing_data(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if given:
        given = b.respell(TAGS[classes.SemiringWritingData], given, place)
    f_identity_sym = given.get("identitySym")
    f_zero_sym = given.get("zeroSym")
    built = _new(classes.SemiringWritingData)
    built.identity_sym = f_identity_sym
    built.zero_sym = f_zero_sym
    return built


def _read_monoid(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"type", "genKind", "genDescrip", "genSort", "genDim", "prodDim"}:
        given = b.respell(TAGS[classes.Monoid], given, place)
    f_type = given.get("type")
    if f_type is None:
        f_type = b.missing(element, "type", place)
    else:
        f_type = b.scalar(tags.MONOID_TYPE, f_type, place, "type")
    f_gen_kind = given.get("genKind")
    if f_gen_kind is not None:
        f_gen_kind = b.scalar(tags.GEN_KIND, f_gen_kind, place, "genKind")
    f_gen_descrip = given.get("genDescrip")
    if f_gen_descrip is not None:
        f_gen_descrip = b.scalar(tags.GEN_DESCRIP, f_gen_descrip, place, "genDescrip")
    f_gen_sort = given.get("genSort")
    if f_gen_sort is not None:
        f_gen_sort = b.scalar(tags.SORT, f_gen_sort, place, "genSort")
    f_gen_dim = given.get("genDim")
    if f_gen_dim is not None:
        f_gen_dim = b.scalar(tags.XS_INTEGER, f_gen_dim, place, "genDim")
    f_prod_dim = given.get("prodDim")
    if f_prod_dim is not None:
        f_prod_dim = b.scalar(tags.XS_INTEGER, f_prod_dim, place, "prodDim")
    if len(kids[0]) > 1:
        b.miscount(element, TAGS[classes.Monoid].slots[0], kids[0], place)
    f_writing_data = kids[0][0] if kids[0] else None
    if len(kids[1]) > 1:
        b.miscount(element, TAGS[classes.Monoid].slots[1], kids[1], place)
    f_component_sorts = kids[1][0] if kids[1] else None
    f_generators = kids[2]
    f_factors = kids[3]
    built = _new(classes.Monoid)
    built.type = f_type
    built.gen_kind = f_gen_kind
    built.gen_descrip = f_gen_descrip
    built.gen_sort = f_gen_sort
    built.gen_dim = f_gen_dim
    built.prod_dim = f_prod_dim
    built.writing_data = f_writing_data
    built.component_sorts = f_component_sorts
    built.generators = f_generators
    built.factors = f_factors
    return built


def _read_monoid_writing_data(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"timesSym"}:
        given = b.respell(TAGS[classes.MonoidWritingData], given, place)
    f_identity_sym = given.get("identitySym")
    f_times_sym = given.get("timesSym")
    built = _new(classes.MonoidWritingData)
    built.identity_sym = f_identity_sym
    built.times_sym = f_times_sym
    return built


def _read_gen_sort(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.GenSort], dict(element.items()), place)
    f_items = kids[0]
    built = _new(classes.GenSort)
    built.items = f_items
    return built


def _read_gen_comp_sort(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"value"}:
        given = b.respell(TAGS[classes.GenCompSort], given, place)
    f_value = given.get("value")
    if f_value is None:
        f_value = b.missing(element, "value", place)
    else:
        f_value = b.scalar(tags.SORT, f_value, place, "value")
    built = _new(classes.GenCompSort)
    built.value = f_value
    return built


def _read_mon_gen(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"value"}:
        given = b.respell(TAGS[classes.MonGen], given, place)
    f_value = given.get("value")
    f_components = tuple(kids[0])
    key = ("MonGen", f_value, *map(id, f_components))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.MonGen)
        _set(built, "value", f_value)
        _set(built, "components", f_components)
    return built


def _read_mon_comp_gen(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"value"}:
        given = b.respell(TAGS[classes.MonCompGen], given, place)
    f_value = given.get("value")
    if f_value is None:
        f_value = b.missing(element, "value", place)
    key = ("MonCompGen", f_value)
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.MonCompGen)
        _set(built, "value", f_value)
    return built


def _read_automaton_struct(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.AutomatonStruct], dict(element.items()), place)
    f_states: Any = None
    f_transitions: Any = None
    built = _new(classes.AutomatonStruct)
    built.states = f_states
    built.transitions = f_transitions
    return built


def _read_states(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.States], dict(element.items()), place)
    f_items: Any = []
    built = _new(classes.States)
    built.items = f_items
    return built


def _read_state(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"id", "name", "key"}:
        given = b.respell(TAGS[classes.State], given, place)
    f_id = given.get("id")
    if f_id is None:
        f_id = b.missing(element, "id", place)
    f_name = given.get("name")
    f_key = given.get("key")
    if f_key is not None:
        f_key = b.scalar(tags.XS_INTEGER, f_key, place, "key")
    if len(kids[0]) > 1:
        b.miscount(element, TAGS[classes.State].slots[0], kids[0], place)
    f_geometric_data = kids[0][0] if kids[0] else None
    if len(kids[1]) > 1:
        b.miscount(element, TAGS[classes.State].slots[1], kids[1], place)
    f_drawing_data = kids[1][0] if kids[1] else None
    built = _new(classes.State)
    built.id = f_id
    built.name = f_name
    built.key = f_key
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    return built


def _read_state_geometry(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    f_extra_attributes: dict[str, str] = {}
    if not given.keys() <= {"x", "y"}:
        given = b.respell(TAGS[classes.StateGeometry], given, place, f_extra_attributes)
    f_x = given.get("x")
    if f_x is not None:
        f_x = b.scalar(tags.XS_DOUBLE, f_x, place, "x")
    f_y = given.get("y")
    if f_y is not None:
        f_y = b.scalar(tags.XS_DOUBLE, f_y, place, "y")
    f_extra_elements = kids[0]
    built = _new(classes.StateGeometry)
    built.x = f_x
    built.y = f_y
    built.extra_elements = f_extra_elements
    built.extra_attributes = f_extra_attributes
    return built


def _read_transitions(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.Transitions], dict(element.items()), place)
    f_items: Any = []
    built = _new(classes.Transitions)
    built.items = f_items
    return built


def _read_transition(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"source", "target"}:
        given = b.respell(TAGS[classes.Transition], given, place)
    f_source = given.get("source")
    if f_source is None:
        f_source = b.missing(element, "source", place)
    f_target = given.get("target")
    if f_target is None:
        f_target = b.missing(element, "target", place)
    if len(kids[0]) > 1:
        b.miscount(element, TAGS[classes.Transition].slots[0], kids[0], place)
    f_geometric_data = kids[0][0] if kids[0] else None
    if len(kids[1]) > 1:
        b.miscount(element, TAGS[classes.Transition].slots[1], kids[1], place)
    f_drawing_data = kids[1][0] if kids[1] else None
    if len(kids[2]) != 1:
        b.miscount(element, TAGS[classes.Transition].slots[2], kids[2], place)
    f_label = kids[2][0]
    built = _new(classes.Transition)
    built.source = f_source
    built.target = f_target
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    built.label = f_label
    return built


def _read_transition_geometry(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    f_extra_attributes: dict[str, str] = {}
    if not given.keys() <= {"transitionType", "loopDir", "labelPos", "labelDist"}:
        given = b.respell(TAGS[classes.TransitionGeometry], given, place, f_extra_attributes)
    f_transition_type = given.get("transitionType")
    if f_transition_type is not None:
        f_transition_type = b.scalar(
            tags.TRANSITION_TYPE, f_transition_type, place, "transitionType"
        )
    f_loop_dir = given.get("loopDir")
    if f_loop_dir is not None:
        f_loop_dir = b.scalar(tags.DIRECTION, f_loop_dir, place, "loopDir")
    f_label_pos = given.get("labelPos")
    if f_label_pos is not None:
        f_label_pos = b.scalar(tags.XS_DOUBLE, f_label_pos, place, "labelPos")
    f_label_dist = given.get("labelDist")
    if f_label_dist is not None:
        f_label_dist = b.scalar(tags.XS_DOUBLE, f_label_dist, place, "labelDist")
    f_extra_elements = kids[0]
    built = _new(classes.TransitionGeometry)
    built.transition_type = f_transition_type
    built.loop_dir = f_loop_dir
    built.label_pos = f_label_pos
    built.label_dist = f_label_dist
    built.extra_elements = f_extra_elements
    built.extra_attributes = f_extra_attributes
    return built


def _read_label(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.Label], dict(element.items()), place)
    if len(kids[0]) != 1:
        b.miscount(element, TAGS[classes.Label].slots[0], kids[0], place)
    f_expression = kids[0][0]
    key = ("Label", id(f_expression))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.Label)
        _set(built, "expression", f_expression)
    return built


def _read_sum(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.Sum], dict(element.items()), place)
    if len(kids[0]) != 2:
        b.miscount(element, TAGS[classes.Sum].slots[0], kids[0], place)
    f_operands = tuple(kids[0])
    key = ("Sum", *map(id, f_operands))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.Sum)
        _set(built, "operands", f_operands)
    return built


def _read_product(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.Product], dict(element.items()), place)
    if len(kids[0]) != 2:
        b.miscount(element, TAGS[classes.Product].slots[0], kids[0], place)
    f_operands = tuple(kids[0])
    key = ("Product", *map(id, f_operands))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.Product)
        _set(built, "operands", f_operands)
    return built


def _read_star(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.Star], dict(element.items()), place)
    if len(kids[0]) != 1:
        b.miscount(element, TAGS[classes.Star].slots[0], kids[0], place)
    f_operand = kids[0][0]
    key = ("Star", id(f_operand))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.Star)
        _set(built, "operand", f_operand)
    return built


def _read_left_ext_mul(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.LeftExtMul], dict(element.items()), place)
    if len(kids[0]) != 1:
        b.miscount(element, TAGS[classes.LeftExtMul].slots[0], kids[0], place)
    f_weight = kids[0][0]
    if len(kids[1]) != 1:
        b.miscount(element, TAGS[classes.LeftExtMul].slots[1], kids[1], place)
    f_operand = kids[1][0]
    key = ("LeftExtMul", id(f_weight), id(f_operand))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.LeftExtMul)
        _set(built, "weight", f_weight)
        _set(built, "operand", f_operand)
    return built


def _read_weight(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"value"}:
        given = b.respell(TAGS[classes.Weight], given, place)
    f_value = given.get("value")
    if f_value is not None:
        f_value = b.scalar(tags.XS_TOKEN, f_value, place, "value")
    if len(kids[0]) > 1:
        b.miscount(element, TAGS[classes.Weight].slots[0], kids[0], place)
    f_expression = kids[0][0] if kids[0] else None
    key = ("Weight", f_value, id(f_expression))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.Weight)
        _set(built, "value", f_value)
        _set(built, "expression", f_expression)
    return built


def _read_right_ext_mul(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.RightExtMul], dict(element.items()), place)
    if len(kids[0]) != 1:
        b.miscount(element, TAGS[classes.RightExtMul].slots[0], kids[0], place)
    f_weight = kids[0][0]
    if len(kids[1]) != 1:
        b.miscount(element, TAGS[classes.RightExtMul].slots[1], kids[1], place)
    f_operand = kids[1][0]
    key = ("RightExtMul", id(f_weight), id(f_operand))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.RightExtMul)
        _set(built, "weight", f_weight)
        _set(built, "operand", f_operand)
    return built


def _read_zero(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.Zero], dict(element.items()), place)
    key = ("Zero",)
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.Zero)
    return built


def _read_one(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.One], dict(element.items()), place)
    key = ("One",)
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.One)
    return built


def _read_mon_elmt(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.MonElmt], dict(element.items()), place)
    if len(kids[0]) < 1:
        b.miscount(element, TAGS[classes.MonElmt].slots[0], kids[0], place)
    f_items = tuple(kids[0])
    key = ("MonElmt", *map(id, f_items))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.MonElmt)
        _set(built, "items", f_items)
    return built


def _read_initial(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"state"}:
        given = b.respell(TAGS[classes.Initial], given, place)
    f_state = given.get("state")
    if f_state is None:
        f_state = b.missing(element, "state", place)
    if len(kids[0]) > 1:
        b.miscount(element, TAGS[classes.Initial].slots[0], kids[0], place)
    f_geometric_data = kids[0][0] if kids[0] else None
    if len(kids[1]) > 1:
        b.miscount(element, TAGS[classes.Initial].slots[1], kids[1], place)
    f_drawing_data = kids[1][0] if kids[1] else None
    if len(kids[2]) > 1:
        b.miscount(element, TAGS[classes.Initial].slots[2], kids[2], place)
    f_label = kids[2][0] if kids[2] else None
    built = _new(classes.Initial)
    built.state = f_state
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    built.label = f_label
    return built


def _read_initial_geometry(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    f_extra_attributes: dict[str, str] = {}
    if not given.keys() <= {"initialDir", "labelPos", "labelDist"}:
        given = b.respell(TAGS[classes.InitialGeometry], given, place, f_extra_attributes)
    f_initial_dir = given.get("initialDir")
    if f_initial_dir is not None:
        f_initial_dir = b.scalar(tags.DIRECTION, f_initial_dir, place, "initialDir")
    f_label_pos = given.get("labelPos")
    if f_label_pos is not None:
        f_label_pos = b.scalar(tags.XS_DOUBLE, f_label_pos, place, "labelPos")
    f_label_dist = given.get("labelDist")
    if f_label_dist is not None:
        f_label_dist = b.scalar(tags.XS_DOUBLE, f_label_dist, place, "labelDist")
    f_extra_elements = kids[0]
    built = _new(classes.InitialGeometry)
    built.initial_dir = f_initial_dir
    built.label_pos = f_label_pos
    built.label_dist = f_label_dist
    built.extra_elements = f_extra_elements
    built.extra_attributes = f_extra_attributes
    return built


def _read_final(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"state"}:
        given = b.respell(TAGS[classes.Final], given, place)
    f_state = given.get("state")
    if f_state is None:
        f_state = b.missing(element, "state", place)
    if len(kids[0]) > 1:
        b.miscount(element, TAGS[classes.Final].slots[0], kids[0], place)
    f_geometric_data = kids[0][0] if kids[0] else None
    if len(kids[1]) > 1:
        b.miscount(element, TAGS[classes.Final].slots[1], kids[1], place)
    f_drawing_data = kids[1][0] if kids[1] else None
    if len(kids[2]) > 1:
        b.miscount(element, TAGS[classes.Final].slots[2], kids[2], place)
    f_label = kids[2][0] if kids[2] else None
    built = _new(classes.Final)
    built.state = f_state
    built.geometric_data = f_geometric_data
    built.drawing_data = f_drawing_data
    built.label = f_label
    return built


def _read_final_geometry(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    f_extra_attributes: dict[str, str] = {}
    if not given.keys() <= {"finalMod", "finalDir", "labelPos", "labelDist"}:
        given = b.respell(TAGS[classes.FinalGeometry], given, place, f_extra_attributes)
    f_final_mod = given.get("finalMod")
    if f_final_mod is not None:
        f_final_mod = b.scalar(tags.FINAL_MOD, f_final_mod, place, "finalMod")
    f_final_dir = given.get("finalDir")
    if f_final_dir is not None:
        f_final_dir = b.scalar(tags.DIRECTION, f_final_dir, place, "finalDir")
    f_label_pos = given.get("labelPos")
    if f_label_pos is not None:
        f_label_pos = b.scalar(tags.XS_DOUBLE, f_label_pos, place, "labelPos")
    f_label_dist = given.get("labelDist")
    if f_label_dist is not None:
        f_label_dist = b.scalar(tags.XS_DOUBLE, f_label_dist, place, "labelDist")
    f_extra_elements = kids[0]
    built = _new(classes.FinalGeometry)
    built.final_mod = f_final_mod
    built.final_dir = f_final_dir
    built.label_pos = f_label_pos
    built.label_dist = f_label_dist
    built.extra_elements = f_extra_elements
    built.extra_attributes = f_extra_attributes
    return built


def _read_reg_exp(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    given: dict[str, Any] = dict(element.items())
    if not given.keys() <= {"name"}:
        given = b.respell(TAGS[classes.RegExp], given, place)
    f_name = given.get("name")
    if len(kids[0]) != 1:
        b.miscount(element, TAGS[classes.RegExp].slots[0], kids[0], place)
    f_value_type = kids[0][0]
    if len(kids[1]) != 1:
        b.miscount(element, TAGS[classes.RegExp].slots[1], kids[1], place)
    f_typed_reg_exp = kids[1][0]
    built = _new(classes.RegExp)
    built.name = f_name
    built.value_type = f_value_type
    built.typed_reg_exp = f_typed_reg_exp
    return built


def _read_typed_reg_exp(b: Builder, element: _Element, place: Place, kids: Kids) -> object:
    if element.keys():
        b.respell(TAGS[classes.TypedRegExp], dict(element.items()), place)
    if len(kids[0]) != 1:
        b.miscount(element, TAGS[classes.TypedRegExp].slots[0], kids[0], place)
    f_expression = kids[0][0]
    key = ("TypedRegExp", id(f_expression))
    built = b.shared.get(key)
    if built is None:
        built = b.shared[key] = _new(classes.TypedRegExp)
        _set(built, "expression", f_expression)
    return built


BUILD: dict[type, Build] = {
    classes.Document: _read_document,
    classes.Automaton: _read_automaton,
    classes.AutomatonGeometry: _read_automaton_geometry,
    classes.DrawingData: _read_drawing_data,
    classes.ValueType: _read_value_type,
    classes.ExpressionWritingData: _read_expression_writing_data,
    classes.Semiring: _read_semiring,
    classes.SemiringWritingData: _read_semiring_writing_data,
    classes.Monoid: _read_monoid,
    classes.MonoidWritingData: _read_monoid_writing_data,
    classes.GenSort: _read_gen_sort,
    classes.GenCompSort: _read_gen_comp_sort,
    classes.MonGen: _read_mon_gen,
    classes.MonCompGen: _read_mon_comp_gen,
    classes.AutomatonStruct: _read_automaton_struct,
    classes.States: _read_states,
    classes.State: _read_state,
    classes.StateGeometry: _read_state_geometry,
    classes.Transitions: _read_transitions,
    classes.Transition: _read_transition,
    classes.TransitionGeometry: _read_transition_geometry,
    classes.Label: _read_label,
    classes.Sum: _read_sum,
    classes.Product: _read_product,
    classes.Star: _read_star,
    classes.LeftExtMul: _read_left_ext_mul,
    classes.Weight: _read_weight,
    classes.RightExtMul: _read_right_ext_mul,
    classes.Zero: _read_zero,
    classes.One: _read_one,
    classes.MonElmt: _read_mon_elmt,
    classes.Initial: _read_initial,
    classes.InitialGeometry: _read_initial_geometry,
    classes.Final: _read_final,
    classes.FinalGeometry: _read_final_geometry,
    classes.RegExp: _read_reg_exp,
    classes.TypedRegExp: _read_typed_reg_exp,
}


def _repeat_transition(
    pieces: list[str],
    opening: str,
    known: dict[str, Any],
    learn: Callable[[str], Any],
    read: Callable[[int], Any],
) -> list[Any]:
    items: list[Any] = []
    append, get, cls = items.append, known.get, classes.Transition
    head = opening + " source="
    for piece in pieces:
        parts = piece.split('"', 4)
        if len(parts) == 5:
            before_source, f_source, before_target, f_target, rest = parts
        else:
            before_source = ""
        if (
            (before_source == head or before_source.lstrip(BLANKS) == head)
            and "&" not in f_source
            and before_target == " target="
            and "&" not in f_target
        ):
            children = get(rest) or learn(rest)
            if children is not None:
                built = _new(cls)
                built.source = f_source
                built.target = f_target
                built.geometric_data = None
                built.drawing_data = None
                built.label = children[0]
                append(built)
                continue
        items += read(len(items))
    return items


# For each long list: builds from their text the items that have only what is required.
REPEAT: dict[type, Repeat] = {classes.Transitions: _repeat_transition}
