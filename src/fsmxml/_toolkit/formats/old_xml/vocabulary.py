"""The elements and attributes of 0.3 and 0.4, in the shape of FSM XML's generated tables.

The same shape lets the same code report the faults of an old file, and find their lines.
"""

from enum import StrEnum
from functools import cache
from string import ascii_letters, digits

from fsmxml._core.binding.simple_types import Real, SimpleType, Tokens
from fsmxml._core.binding.tables import XSI, Attribute, Child, Slot, Tag, Vocabulary
from fsmxml._core.rules.dialect_names import DialectNames
from fsmxml._generated.tags import TAGS, XS_DOUBLE, XS_INTEGER, XS_STRING, XS_TOKEN
from fsmxml._toolkit.formats.old_xml import NAMESPACE
from fsmxml.model import DrawingData, FinalMod, NumberSet, Operations, Sort, TransitionType

SET_NAMES = ("B", "N", "Z", "Q", "R")
OPERATION_NAMES = ("classical", "minPlus", "maxPlus", "minMax")
# The letters for which each value of a generator's `range` stands.
RANGES = {
    "implicitAlphabet": ascii_letters + digits,
    "digits": digits,
    # XML cannot carry the other control characters.
    "ascii": "\t\n\r" + "".join(map(chr, range(32, 128))),
}
# The values of `transitionType`, with their counterparts in FSM XML.
SHAPES = {
    "line": TransitionType.EDGE_L,
    "arcL": TransitionType.ARC_L,
    "arcR": TransitionType.ARC_R,
    "loop": TransitionType.LOOP,
    "curve": None,
}
OLD_SHAPE_NAMES = {shape.value: name for name, shape in SHAPES.items() if shape}
# The value of `typeShowing` for each way to draw a final state.
TYPE_SHOWINGS = {FinalMod.CIRCLE: "circle", FinalMod.ARROW: "transition"}

_FSMXML_TOKENS = frozenset({*NumberSet, *Operations, *Sort, *TransitionType})
_SHARED_TOKENS = {*SET_NAMES, *OPERATION_NAMES, Sort.LETTERS, Sort.DIGITS, *SHAPES.values()}

OLD_NAMES = DialectNames(
    elements={"monGen": "generator", "monElmt": "word", "one": "identity"},
    attributes={
        "id": "name",
        "source": "src",
        "target": "dst",
        "genSort": "generators",
        "loopDir": "loopDirection",
        "finalMod": "typeShowing",
        "finalDir": "transitionAngle",
    },
    tokens=OLD_SHAPE_NAMES | {mode.value: name for mode, name in TYPE_SHOWINGS.items()},
    lacks=_FSMXML_TOKENS - _SHARED_TOKENS,
    is_old=True,
)


class _CheckedText(SimpleType):
    """Text that must be valid for a simple type, and is kept as text."""

    def __init__(self, scalar: SimpleType) -> None:
        self._scalar = scalar

    def parse(self, text: str) -> str:
        self._scalar.parse(text)
        return text


@cache
def class_for(type_name: str) -> type:
    """An empty class that stands for an element type, because the tables are keyed by classes."""
    return type(type_name, (), {})


def _enumeration(*tokens: str, **older_spellings: tuple[str, ...]) -> Tokens:
    members = {token: token for token in tokens}
    enum: type[StrEnum] = StrEnum("Token", members)  # type: ignore[misc]
    return Tokens(enum, older_spellings)


def _attribute(
    name: str, scalar: SimpleType = XS_STRING, older_names: tuple[str, ...] = ()
) -> Attribute:
    return Attribute(name, name, scalar, deviations=older_names)


def _required_attribute(name: str) -> Attribute:
    return Attribute(name, name, XS_STRING, required=True)


def _child(
    name: str, type_name: str = "", older_names: tuple[str, ...] = (), min_occurs: int = 0
) -> Slot:
    """A slot for at most one child. Its type has the child's name, unless another is given."""
    child = Child(name, class_for(type_name or name), older_names)
    return Slot(name, (child,), min_occurs, 1)


def _choice(field: str, *names: str, min_occurs: int = 0, max_occurs: int | None = None) -> Slot:
    """A slot for children that have any of the names."""
    children = tuple(Child(name, class_for(name)) for name in names)
    return Slot(field, children, min_occurs, max_occurs)


def _with_decoration(geometry_type: str, *slots: Slot) -> tuple[Slot, ...]:
    """The slots, after those for ``geometry`` and ``drawing``."""
    return _child("geometry", geometry_type), _child("drawing"), *slots


def _operands(count: int) -> tuple[Slot, ...]:
    names = "word", "identity", "zero", "sum", "product", "star"
    return (_choice("operands", *names, min_occurs=count, max_occurs=count),)


def _tag(name: str, attributes: tuple[Attribute, ...] = (), slots: tuple[Slot, ...] = ()) -> Tag:
    return Tag(class_for(name), attributes, slots)


def _expression_tag(name: str, attributes: tuple[Attribute, ...], slots: tuple[Slot, ...]) -> Tag:
    """Expressions may nest deeper than other elements, and ``Tag`` tells them by ``frozen``."""
    return Tag(class_for(name), attributes, slots, frozen=True)


def _root_tag(name: str, *slots: Slot) -> Tag:
    tag = _tag(name, (_attribute("name"),), _with_decoration("any geometry", *slots))
    return tag._replace(any_attributes="schema_hints", any_namespace=XSI)


_WEIGHT = _attribute("weight")
_OPERATOR_WEIGHTS = _WEIGHT, _attribute("leftWeight"), _attribute("rightWeight")
_NUMBER = _attribute("number", XS_INTEGER)
_ARROW_ATTRIBUTES = _attribute("label"), _attribute("in"), _attribute("out"), _WEIGHT, _NUMBER
_LABEL_SLOTS = _child("label"), _child("in", "label"), _child("out", "label")
_END_ATTRIBUTES = _required_attribute("state"), *_ARROW_ATTRIBUTES
_END_SLOTS = _with_decoration("end geometry", *_LABEL_SLOTS)

_POSITION = _attribute("x", XS_DOUBLE), _attribute("y", XS_DOUBLE)
_LABEL_POSITION = _attribute("labelPosition", Real(min_inclusive=0, max_inclusive=100))
_EDGE_GEOMETRY = (
    _attribute("transitionType", _enumeration(*SHAPES)),
    _attribute("loopDirection", Real(min_inclusive=0, max_inclusive=360)),
    _LABEL_POSITION,
)
_END_GEOMETRY = _attribute("typeShowing", XS_TOKEN), _attribute("transitionAngle", XS_DOUBLE)
# A drawing takes any attribute, but one that FSM XML declares must have the type declared there.
_TYPED_DRAWING_ATTRIBUTES = tuple(
    _attribute(declared.name, _CheckedText(declared.simple_type))
    for declared in TAGS[DrawingData].attributes
)

_TYPE_SLOTS = _child("monoid"), _choice("semiring", "semiring", "numericalSemiring", max_occurs=1)
_AUTOMATON_SLOTS = (
    _child("labelType", older_names=("type", "label_type")),
    _child("content", min_occurs=1),
)

_TAGS = (
    _root_tag("session", _choice("items", "automaton", "transducer")),
    _root_tag("automaton", *_AUTOMATON_SLOTS),
    _root_tag("transducer", *_AUTOMATON_SLOTS),
    _tag("labelType", (), _TYPE_SLOTS),
    _tag("numericalSemiring", (), _TYPE_SLOTS),
    _tag(
        "semiring",
        (
            _attribute("set", _enumeration(*SET_NAMES, "ratSeries")),
            _attribute(
                "operations",
                _enumeration(
                    *OPERATION_NAMES,
                    classical=("numerical",),
                    minPlus=("tropicalMin",),
                    maxPlus=("tropicalMax",),
                ),
            ),
        ),
        _TYPE_SLOTS,
    ),
    _tag(
        "monoid",
        (
            _attribute("type", _enumeration("unit", "free", "product")),
            _attribute(
                "generators",
                _enumeration("letters", "digits", "pair", "indexed"),
                older_names=("generatorType",),
            ),
            _attribute("identitySymbol"),
        ),
        (_choice("generators", "generator"), _choice("factors", "monoid", max_occurs=2)),
    ),
    _tag("generator", (_attribute("value"), _attribute("range", _enumeration(*RANGES)))),
    _tag(
        "content",
        (),
        _with_decoration(
            "any geometry",
            _child("states", min_occurs=1),
            _child("transitions", min_occurs=1),
            _child("initials"),
            _child("finals"),
        ),
    ),
    _tag("states", (), _with_decoration("state geometry", _choice("items", "state"))),
    _tag(
        "state",
        (_required_attribute("name"), _attribute("label"), _NUMBER),
        _with_decoration("state geometry", _child("label")),
    ),
    _tag(
        "transitions",
        (),
        _with_decoration("arrow geometry", _choice("items", "transition", "initial", "final")),
    ),
    _tag("initials", (), _with_decoration("end geometry", _choice("items", "initial"))),
    _tag("finals", (), _with_decoration("end geometry", _choice("items", "final"))),
    _tag(
        "transition",
        (
            _required_attribute("src"),
            _required_attribute("dst"),
            _attribute("name"),
            *_ARROW_ATTRIBUTES,
        ),
        _with_decoration("edge geometry", *_LABEL_SLOTS),
    ),
    _tag("initial", _END_ATTRIBUTES, _END_SLOTS),
    _tag("final", _END_ATTRIBUTES, _END_SLOTS),
    _expression_tag("label", (), _operands(1)),
    _expression_tag("word", (_required_attribute("value"), _WEIGHT), ()),
    _expression_tag("identity", (_WEIGHT,), ()),
    _expression_tag("zero", (_WEIGHT,), ()),
    _expression_tag("sum", _OPERATOR_WEIGHTS, _operands(2)),
    _expression_tag("product", _OPERATOR_WEIGHTS, _operands(2)),
    _expression_tag("star", _OPERATOR_WEIGHTS, _operands(1)),
    # Which attributes a <geometry> takes depends on its parent.
    _tag("any geometry", (*_POSITION, *_EDGE_GEOMETRY, *_END_GEOMETRY)),
    _tag("state geometry", _POSITION),
    _tag("arrow geometry", (*_EDGE_GEOMETRY, *_END_GEOMETRY)),
    _tag("edge geometry", _EDGE_GEOMETRY),
    _tag("end geometry", (*_END_GEOMETRY, _LABEL_POSITION)),
    _tag("drawing", _TYPED_DRAWING_ATTRIBUTES)._replace(any_attributes="properties"),
)

VOCABULARY = Vocabulary(
    namespace=NAMESPACE,
    namespace_2008="",
    deviant_namespaces=(),
    root=Child("session", class_for("session")),
    tags={tag.cls: tag for tag in _TAGS},
)
