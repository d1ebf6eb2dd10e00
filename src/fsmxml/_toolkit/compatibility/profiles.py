"""What each program was seen to handle, when it was run. Whatever is not here draws a warning.

The tables name the schema's parts by hand on purpose: a later schema must not widen them.
"""

from collections.abc import Mapping
from typing import NamedTuple, get_args

from fsmxml._core.io.options import Tool
from fsmxml._toolkit.compatibility.shapes import Shape


class Profile(NamedTuple):
    """The part of the format that one program handles.

    Attributes:
        types: For each kind of monoid, the semirings that it may be paired with. The keys are the
            texts that ``profile_checks.describe_monoids`` gives.
        fields: For each element, its attributes and children. ``name=a,b`` allows only those
            tokens, ``*`` allows an editor's attributes, and ``<name>`` one of its elements.
        on_transitions: The shapes that the label of a transition may have.
        on_ends: The same for an initial or final arrow.
        in_expressions: The same for an expression that stands alone.
        stops_at: The shapes that make the program stop where they are not allowed. It misreads
            the other shapes that are not allowed.
        shape_hint: How to get rid of a shape that is not allowed.
        editors_element_hint: What to know of an editor's element that is not allowed.
        has_a_dialect: Whether writing in a dialect of its own rewrites such shapes.
    """

    name: str
    types: Mapping[str, tuple[str, ...]]
    fields: Mapping[str, str]
    on_transitions: frozenset[Shape]
    on_ends: frozenset[Shape]
    in_expressions: frozenset[Shape]
    stops_at: tuple[Shape, ...]
    shape_hint: str
    editors_element_hint: str
    has_a_dialect: bool = False


_B = "classical on B"
_Z = "classical on Z"
_SEMIRINGS = (
    _B,
    "field on B",
    _Z,
    "minPlus on Z",
    "maxPlus on Z",
    "classical on Q",
    "classical on R",
)
_OPERATORS = "sum product star zero one leftExtMul rightExtMul monElmt"
_FIELDS = {
    "fsmxml": "version automaton regExp *",
    "automaton": "name readingDir=left,right geometricData drawingData valueType automatonStruct",
    "regExp": "name valueType typedRegExp",
    "valueType": "writingData semiring monoid",
    "writingData": "plusSym timesSym starSym zeroSym spacesSym weightOpening weightClosing "
    "openPar closePar identitySym writingData",
    "semiring": "type set operations writingData semiring monoid",
    "monoid": "type genKind genDescrip genSort genDim prodDim writingData monGen monoid",
    "genSort": "genCompSort",
    "genCompSort": "value",
    "monGen": "value monCompGen",
    "monCompGen": "value",
    "automatonStruct": "states transitions",
    "states": "state",
    "state": "id name key geometricData drawingData",
    "transitions": "transition initial final",
    "transition": "source target geometricData drawingData label",
    "initial": "state geometricData drawingData label",
    "final": "state geometricData drawingData label",
    "geometricData": "x y transitionType=EdgeL,EdgeR,ArcL,ArcR,Loop loopDir initialDir finalDir "
    "finalMod=circle,arrow labelPos labelDist *",
    "drawingData": "drawingClass *",
    **dict.fromkeys(("label", "typedRegExp", "sum", "product", "star"), _OPERATORS),
    **dict.fromkeys(("leftExtMul", "rightExtMul"), f"weight {_OPERATORS}"),
    "weight": f"value {_OPERATORS}",
    "monElmt": "monGen monElmt one",
}
_POLYNOMIAL_SHAPES = frozenset(Shape) - {Shape.STAR, Shape.UNKNOWN}

VAUCANSON = Profile(
    name="Vaucanson",
    types={
        "characters": _SEMIRINGS,
        "integers": (_B, _Z),
        "pairs of characters and characters": (_B, _Z),
        "pairs of characters and integers": (_B,),
        "pairs of integers and integers": (_B, _Z),
        "a tape of characters and a tape of characters": (_B, _Z),
        "a tape of integers and a tape of integers": (_B, _Z),
        "characters, weighted by series over characters": (_B, _Z),
    },
    fields=_FIELDS,
    on_transitions=_POLYNOMIAL_SHAPES - {Shape.EQUAL_TO_ZERO},
    on_ends=_POLYNOMIAL_SHAPES - {Shape.SEVERAL_TERMS},
    in_expressions=frozenset(Shape),
    stops_at=(Shape.STAR, Shape.EQUAL_TO_ZERO),
    shape_hint="write it with transitions, as `fsmxml.letterize` does",
    editors_element_hint="leave it out",
)

_VGI_MONOIDS = (
    "characters",
    "integers",
    "pairs of characters and characters",
    "pairs of characters and integers",
    "pairs of integers and characters",
    "pairs of integers and integers",
    "a tape of characters and a tape of characters",
    "a tape of characters and a tape of integers",
    "a tape of integers and a tape of characters",
    "a tape of integers and a tape of integers",
)
VGI = Profile(
    name="VGI",
    types=dict.fromkeys(_VGI_MONOIDS, _SEMIRINGS),
    fields=_FIELDS | {"geometricData": f"{_FIELDS['geometricData']} <controlPoint>"},
    on_transitions=frozenset(Shape) - {Shape.LONG_INPUT, Shape.SEVERAL_PAIRS},
    on_ends=frozenset({Shape.EMPTY_WORD, Shape.WEIGHT, Shape.EQUAL_TO_ZERO}),
    in_expressions=frozenset(),
    stops_at=(),
    shape_hint="writing in the dialect vgi rewrites it",
    editors_element_hint="it takes some, such as <weight> and <label>, for the format's own, and "
    "loses the others when it saves",
    has_a_dialect=True,
)

TOOLS: tuple[Tool, ...] = get_args(Tool)
PROFILES: dict[Tool, Profile] = {"vaucanson": VAUCANSON, "vgi": VGI}
