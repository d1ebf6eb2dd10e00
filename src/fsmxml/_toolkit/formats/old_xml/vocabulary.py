"""The elements and attributes of 0.3 and 0.4, in the shape of FSM XML's generated tables.

So what departs from them is reported in the same words, and ``locate`` finds the places.
"""

from enum import StrEnum
from functools import cache
from string import ascii_letters, digits

from fsmxml._core.binding.scalars import Real, Scalar, Tokens
from fsmxml._core.binding.tables import XSI, Attribute, Child, Slot, Tag, Vocabulary
from fsmxml._core.rules.dialect_names import DialectNames
from fsmxml._generated.tags import TAGS, XS_DOUBLE, XS_INTEGER, XS_STRING, XS_TOKEN
from fsmxml._toolkit.formats.old_xml import NAMESPACE
from fsmxml.model import DrawingData, FinalMod, NumberSet, Operations, Sort, TransitionType

SET_NAMES = ("B", "N", "Z", "Q", "R")
OPERATION_NAMES = ("classical", "minPlus", "maxPlus", "minMax")
RANGES = {
    "implicitAlphabet": ascii_letters + digits,
    "digits": digits,
    "ascii": "\t\n\r" + "".join(map(chr, range(32, 128))),  # XML carries no other control
}
SHAPES = {
    "line": TransitionType.EDGE_L,
    "arcL": TransitionType.ARC_L,
    "arcR": TransitionType.ARC_R,
    "loop": TransitionType.LOOP,
    "curve": None,
}
SHOWINGS = {FinalMod.CIRCLE: "circle", FinalMod.ARROW: "transition"}

OLD_TERMS = DialectNames(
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
    tokens={shape.value: name for name, shape in SHAPES.items() if shape}
    | {mode.value: name for mode, name in SHOWINGS.items()},
    lacks=frozenset({*NumberSet, *Operations, *Sort, *TransitionType})
    - {*SET_NAMES, *OPERATION_NAMES, Sort.LETTERS, Sort.DIGITS, *SHAPES.values()},
    is_old=True,
)


class _Fitting(Scalar):
    """Text that stays as it is, if it fits a type."""

    def __init__(self, scalar: Scalar) -> None:
        self._scalar = scalar

    def parse(self, text: str) -> str:
        self._scalar.parse(text)
        return text


@cache
def class_for(name: str) -> type:
    """The tables know each kind of element by a class."""
    return type(name, (), {})


def _tokens(*tokens: str, **older: tuple[str, ...]) -> Tokens:
    enum: type[StrEnum] = StrEnum("Token", {each: each for each in tokens})  # type: ignore[misc]
    return Tokens(enum, older)


def _attribute(name: str, scalar: Scalar = XS_STRING, *older: str) -> Attribute:
    return Attribute(name, name, scalar, deviations=older)


def _required(name: str) -> Attribute:
    return Attribute(name, name, XS_STRING, required=True)


def _one(name: str, of: str = "", *older: str, least: int = 0) -> Slot:
    return Slot(name, (Child(name, class_for(of or name), older),), least, 1)


def _many(field: str, *names: str, least: int = 0, most: int | None = None) -> Slot:
    return Slot(field, tuple(Child(name, class_for(name)) for name in names), least, most)


def _drawn(geometry: str, *slots: Slot) -> tuple[Slot, ...]:
    return _one("geometry", geometry), _one("drawing"), *slots


def _operands(count: int) -> tuple[Slot, ...]:
    names = "word", "identity", "zero", "sum", "product", "star"
    return (_many("operands", *names, least=count, most=count),)


def _tag(name: str, attributes: tuple[Attribute, ...] = (), slots: tuple[Slot, ...] = ()) -> Tag:
    # Expressions may nest deeper than other elements, and Tag knows them as the frozen ones.
    return Tag(class_for(name), attributes, slots, frozen=any(s.field == "operands" for s in slots))


def _root(name: str, *slots: Slot) -> Tag:
    tag = _tag(name, (_attribute("name"),), _drawn("any geometry", *slots))
    return tag._replace(any_attributes="schema_hints", any_namespace=XSI)


_WEIGHT = (_attribute("weight"),)
_WEIGHTS = (*_WEIGHT, _attribute("leftWeight"), _attribute("rightWeight"))
_NUMBER = _attribute("number", XS_INTEGER)
_LABELS = (*map(_attribute, ("label", "in", "out")), *_WEIGHT, _NUMBER)
_LABEL_SLOTS = _one("label"), _one("in", "label"), _one("out", "label")
_POSITION = _attribute("x", XS_DOUBLE), _attribute("y", XS_DOUBLE)
_LABEL_POSITION = _attribute("labelPosition", Real(min_inclusive=0, max_inclusive=100))
_EDGE = (
    _attribute("transitionType", _tokens(*SHAPES)),
    _attribute("loopDirection", Real(min_inclusive=0, max_inclusive=360)),
    _LABEL_POSITION,
)
_END = _attribute("typeShowing", XS_TOKEN), _attribute("transitionAngle", XS_DOUBLE)
_DECLARED_IN_FSMXML = tuple(
    _attribute(each.name, _Fitting(each.scalar)) for each in TAGS[DrawingData].attributes
)
_TYPE = _one("monoid"), _many("semiring", "semiring", "numericalSemiring", most=1)
_AUTOMATON = _one("labelType", "", "type", "label_type"), _one("content", least=1)

_TAGS = (
    _root("session", _many("items", "automaton", "transducer")),
    _root("automaton", *_AUTOMATON),
    _root("transducer", *_AUTOMATON),
    _tag("labelType", (), _TYPE),
    _tag("numericalSemiring", (), _TYPE),
    _tag(
        "semiring",
        (
            _attribute("set", _tokens(*SET_NAMES, "ratSeries")),
            _attribute(
                "operations",
                _tokens(
                    *OPERATION_NAMES,
                    classical=("numerical",),
                    minPlus=("tropicalMin",),
                    maxPlus=("tropicalMax",),
                ),
            ),
        ),
        _TYPE,
    ),
    _tag(
        "monoid",
        (
            _attribute("type", _tokens("unit", "free", "product")),
            _attribute(
                "generators", _tokens("letters", "digits", "pair", "indexed"), "generatorType"
            ),
            _attribute("identitySymbol"),
        ),
        (_many("generators", "generator"), _many("factors", "monoid", most=2)),
    ),
    _tag("generator", (_attribute("value"), _attribute("range", _tokens(*RANGES)))),
    _tag(
        "content",
        (),
        _drawn(
            "any geometry",
            _one("states", least=1),
            _one("transitions", least=1),
            _one("initials"),
            _one("finals"),
        ),
    ),
    _tag("states", (), _drawn("state geometry", _many("items", "state"))),
    _tag(
        "state",
        (_required("name"), _attribute("label"), _NUMBER),
        _drawn("state geometry", _one("label")),
    ),
    _tag(
        "transitions",
        (),
        _drawn("arrow geometry", _many("items", "transition", "initial", "final")),
    ),
    _tag("initials", (), _drawn("end geometry", _many("items", "initial"))),
    _tag("finals", (), _drawn("end geometry", _many("items", "final"))),
    _tag(
        "transition",
        (_required("src"), _required("dst"), _attribute("name"), *_LABELS),
        _drawn("edge geometry", *_LABEL_SLOTS),
    ),
    _tag("initial", (_required("state"), *_LABELS), _drawn("end geometry", *_LABEL_SLOTS)),
    _tag("final", (_required("state"), *_LABELS), _drawn("end geometry", *_LABEL_SLOTS)),
    _tag("label", (), _operands(1)),
    _tag("word", (_required("value"), *_WEIGHT))._replace(frozen=True),
    _tag("identity", _WEIGHT)._replace(frozen=True),
    _tag("zero", _WEIGHT)._replace(frozen=True),
    _tag("sum", _WEIGHTS, _operands(2)),
    _tag("product", _WEIGHTS, _operands(2)),
    _tag("star", _WEIGHTS, _operands(1)),
    _tag("any geometry", (*_POSITION, *_EDGE, *_END)),
    _tag("state geometry", _POSITION),
    _tag("arrow geometry", (*_EDGE, *_END)),
    _tag("edge geometry", _EDGE),
    _tag("end geometry", (*_END, _LABEL_POSITION)),
    _tag("drawing", _DECLARED_IN_FSMXML)._replace(any_attributes="properties"),
)

VOCABULARY = Vocabulary(
    namespace=NAMESPACE,
    namespace_2008="",
    deviant_namespaces=(),
    root=Child("session", class_for("session")),
    tags={tag.cls: tag for tag in _TAGS},
)

ELEMENT_NAMES = frozenset(
    name
    for child in (
        VOCABULARY.root,
        *(x for tag in _TAGS for slot in tag.slots for x in slot.children),
    )
    for name in child.names
)
