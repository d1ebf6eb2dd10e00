# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""The schema as tables: names in both spellings, types and numbers of occurrences."""

from fsmxml._core.binding.simple_types import (
    Integer,
    Real,
    Text,
    Tokens,
    Trimmed,
)
from fsmxml._core.binding.tables import Attribute, Child, Slot, Tag, Vocabulary
from fsmxml._generated import classes

XS_DOUBLE = Real()
XS_STRING = Text()
SORT = Tokens(
    classes.Sort,
    {
        "letters": ("letter",),
        "digits": ("digit",),
        "alphanums": ("alphanum",),
        "integers": ("integer",),
    },
)
MONOID_TYPE = Tokens(classes.MonoidType, {})
GEN_KIND = Tokens(classes.GenKind, {})
GEN_DESCRIP = Tokens(classes.GenDescrip, {})
XS_INTEGER = Integer()
SEMIRING_TYPE = Tokens(classes.SemiringType, {})
NUMBER_SET = Tokens(classes.NumberSet, {})
OPERATIONS = Tokens(classes.Operations, {})
TRANSITION_TYPE = Tokens(classes.TransitionType, {})
DIRECTION = Real(
    min_inclusive=0,
    max_exclusive=360,
    words={
        "E": 0,
        "NE": 45,
        "N": 90,
        "NW": 135,
        "W": 180,
        "SW": 225,
        "S": 270,
        "SE": 315,
        "360": 0,
    },
)
XS_TOKEN = Trimmed()
FINAL_MOD = Tokens(classes.FinalMod, {})
READING_DIR = Tokens(classes.ReadingDir, {})

_EXPRESSION = (
    Child("sum", classes.Sum),
    Child("product", classes.Product),
    Child("star", classes.Star),
    Child("leftExtMul", classes.LeftExtMul),
    Child("rightExtMul", classes.RightExtMul),
    Child("zero", classes.Zero),
    Child("one", classes.One),
    Child("monElmt", classes.MonElmt),
)

TAGS: dict[type, Tag] = {
    classes.Document: Tag(
        classes.Document,
        attributes=(Attribute("version", "version", XS_STRING),),
        slots=(
            Slot(
                "items",
                (Child("automaton", classes.Automaton), Child("regExp", classes.RegExp)),
                0,
                None,
            ),
        ),
        any_attributes="schema_hints",
        any_namespace="http://www.w3.org/2001/XMLSchema-instance",
        streamed=True,
    ),
    classes.Automaton: Tag(
        classes.Automaton,
        attributes=(
            Attribute("name", "name", XS_STRING),
            Attribute("readingDir", "reading_dir", READING_DIR),
        ),
        slots=(
            Slot("geometric_data", (Child("geometricData", classes.AutomatonGeometry),), 0, 1),
            Slot("drawing_data", (Child("drawingData", classes.DrawingData),), 0, 1),
            Slot("value_type", (Child("valueType", classes.ValueType),), 1, 1),
            Slot(
                "structure",
                (
                    Child(
                        "automatonStruct",
                        classes.AutomatonStruct,
                        ("automStruct", "automatonStruct"),
                    ),
                ),
                1,
                1,
            ),
        ),
        meaning=("value_type",),
        streamed=True,
    ),
    classes.AutomatonGeometry: Tag(
        classes.AutomatonGeometry,
        attributes=(Attribute("x", "x", XS_DOUBLE), Attribute("y", "y", XS_DOUBLE)),
        slots=(),
    ),
    classes.DrawingData: Tag(
        classes.DrawingData,
        attributes=(Attribute("drawingClass", "drawing_class", XS_STRING),),
        slots=(Slot("extra_elements", (), 0, None),),
        any_attributes="extra_attributes",
    ),
    classes.ValueType: Tag(
        classes.ValueType,
        attributes=(),
        slots=(
            Slot("writing_data", (Child("writingData", classes.ExpressionWritingData),), 0, 1),
            Slot("semiring", (Child("semiring", classes.Semiring),), 1, 1),
            Slot("monoid", (Child("monoid", classes.Monoid),), 1, 1),
        ),
        meaning=("semiring", "monoid"),
    ),
    classes.ExpressionWritingData: Tag(
        classes.ExpressionWritingData,
        attributes=(
            Attribute("plusSym", "plus_sym", XS_STRING),
            Attribute("timesSym", "times_sym", XS_STRING),
            Attribute("starSym", "star_sym", XS_STRING),
            Attribute("zeroSym", "zero_sym", XS_STRING),
            Attribute("spacesSym", "spaces_sym", XS_STRING),
            Attribute("weightOpening", "weight_opening", XS_STRING),
            Attribute("weightClosing", "weight_closing", XS_STRING),
            Attribute("openPar", "open_par", XS_STRING),
            Attribute("closePar", "close_par", XS_STRING),
        ),
        slots=(Slot("tapes", (Child("writingData", classes.ExpressionWritingData),), 0, None),),
    ),
    classes.Semiring: Tag(
        classes.Semiring,
        attributes=(
            Attribute("type", "type", SEMIRING_TYPE, required=True),
            Attribute("set", "set", NUMBER_SET),
            Attribute("operations", "operations", OPERATIONS, in_2008=("operation",)),
        ),
        slots=(
            Slot("writing_data", (Child("writingData", classes.SemiringWritingData),), 0, 1),
            Slot("semiring", (Child("semiring", classes.Semiring),), 0, 1),
            Slot("monoid", (Child("monoid", classes.Monoid),), 0, 1),
        ),
        meaning=("semiring", "monoid", "type", "set", "operations"),
    ),
    classes.SemiringWritingData: Tag(
        classes.SemiringWritingData,
        attributes=(
            Attribute("identitySym", "identity_sym", XS_STRING, in_2008=("identitySymbol",)),
            Attribute("zeroSym", "zero_sym", XS_STRING, in_2008=("zeroSymbol",)),
        ),
        slots=(),
    ),
    classes.Monoid: Tag(
        classes.Monoid,
        attributes=(
            Attribute("type", "type", MONOID_TYPE, required=True),
            Attribute("genKind", "gen_kind", GEN_KIND),
            Attribute("genDescrip", "gen_descrip", GEN_DESCRIP),
            Attribute("genSort", "gen_sort", SORT),
            Attribute("genDim", "gen_dim", XS_INTEGER),
            Attribute("prodDim", "prod_dim", XS_INTEGER),
        ),
        slots=(
            Slot("writing_data", (Child("writingData", classes.MonoidWritingData),), 0, 1),
            Slot("component_sorts", (Child("genSort", classes.GenSort),), 0, 1),
            Slot("generators", (Child("monGen", classes.MonGen),), 0, None),
            Slot("factors", (Child("monoid", classes.Monoid),), 0, None),
        ),
        meaning=(
            "component_sorts",
            "generators",
            "factors",
            "type",
            "gen_kind",
            "gen_descrip",
            "gen_sort",
            "gen_dim",
            "prod_dim",
        ),
    ),
    classes.MonoidWritingData: Tag(
        classes.MonoidWritingData,
        attributes=(
            Attribute("identitySym", "identity_sym", XS_STRING, in_2008=("identitySymbol",)),
            Attribute("timesSym", "times_sym", XS_STRING),
        ),
        slots=(),
    ),
    classes.GenSort: Tag(
        classes.GenSort,
        attributes=(),
        slots=(Slot("items", (Child("genCompSort", classes.GenCompSort),), 0, None),),
        meaning=("items",),
    ),
    classes.GenCompSort: Tag(
        classes.GenCompSort,
        attributes=(Attribute("value", "value", SORT, required=True),),
        slots=(),
        meaning=("value",),
    ),
    classes.MonGen: Tag(
        classes.MonGen,
        attributes=(Attribute("value", "value", XS_STRING),),
        slots=(Slot("components", (Child("monCompGen", classes.MonCompGen),), 0, None),),
        meaning=("components", "value"),
        frozen=True,
    ),
    classes.MonCompGen: Tag(
        classes.MonCompGen,
        attributes=(Attribute("value", "value", XS_STRING, required=True),),
        slots=(),
        meaning=("value",),
        frozen=True,
    ),
    classes.AutomatonStruct: Tag(
        classes.AutomatonStruct,
        attributes=(),
        slots=(
            Slot("states", (Child("states", classes.States),), 1, 1),
            Slot("transitions", (Child("transitions", classes.Transitions),), 1, 1),
        ),
        streamed=True,
    ),
    classes.States: Tag(
        classes.States,
        attributes=(),
        slots=(Slot("items", (Child("state", classes.State),), 0, None),),
        streamed=True,
        batched=True,
    ),
    classes.State: Tag(
        classes.State,
        attributes=(
            Attribute("id", "id", XS_STRING, required=True),
            Attribute("name", "name", XS_STRING),
            Attribute("key", "key", XS_INTEGER),
        ),
        slots=(
            Slot("geometric_data", (Child("geometricData", classes.StateGeometry),), 0, 1),
            Slot("drawing_data", (Child("drawingData", classes.DrawingData),), 0, 1),
        ),
    ),
    classes.StateGeometry: Tag(
        classes.StateGeometry,
        attributes=(Attribute("x", "x", XS_DOUBLE), Attribute("y", "y", XS_DOUBLE)),
        slots=(Slot("extra_elements", (), 0, None),),
        any_attributes="extra_attributes",
    ),
    classes.Transitions: Tag(
        classes.Transitions,
        attributes=(),
        slots=(
            Slot(
                "items",
                (
                    Child("transition", classes.Transition),
                    Child("initial", classes.Initial),
                    Child("final", classes.Final),
                ),
                0,
                None,
            ),
        ),
        streamed=True,
        batched=True,
    ),
    classes.Transition: Tag(
        classes.Transition,
        attributes=(
            Attribute("source", "source", XS_STRING, required=True, deviations=("src",)),
            Attribute("target", "target", XS_STRING, required=True, deviations=("dst",)),
        ),
        slots=(
            Slot(
                "geometric_data",
                (Child("geometricData", classes.TransitionGeometry),),
                0,
                1,
                late=True,
            ),
            Slot("drawing_data", (Child("drawingData", classes.DrawingData),), 0, 1, late=True),
            Slot("label", (Child("label", classes.Label),), 1, 1),
        ),
        meaning=("label",),
    ),
    classes.TransitionGeometry: Tag(
        classes.TransitionGeometry,
        attributes=(
            Attribute("transitionType", "transition_type", TRANSITION_TYPE),
            Attribute("loopDir", "loop_dir", DIRECTION),
            Attribute("labelPos", "label_pos", XS_DOUBLE),
            Attribute("labelDist", "label_dist", XS_DOUBLE),
        ),
        slots=(Slot("extra_elements", (), 0, None),),
        any_attributes="extra_attributes",
    ),
    classes.Label: Tag(
        classes.Label,
        attributes=(),
        slots=(Slot("expression", _EXPRESSION, 1, 1),),
        meaning=("expression",),
        frozen=True,
    ),
    classes.Sum: Tag(
        classes.Sum,
        attributes=(),
        slots=(Slot("operands", _EXPRESSION, 2, 2),),
        meaning=("operands",),
        frozen=True,
    ),
    classes.Product: Tag(
        classes.Product,
        attributes=(),
        slots=(Slot("operands", _EXPRESSION, 2, 2),),
        meaning=("operands",),
        frozen=True,
    ),
    classes.Star: Tag(
        classes.Star,
        attributes=(),
        slots=(Slot("operand", _EXPRESSION, 1, 1),),
        meaning=("operand",),
        frozen=True,
    ),
    classes.LeftExtMul: Tag(
        classes.LeftExtMul,
        attributes=(),
        slots=(
            Slot("weight", (Child("weight", classes.Weight),), 1, 1),
            Slot("operand", _EXPRESSION, 1, 1),
        ),
        meaning=("weight", "operand"),
        frozen=True,
    ),
    classes.Weight: Tag(
        classes.Weight,
        attributes=(Attribute("value", "value", XS_TOKEN),),
        slots=(Slot("expression", _EXPRESSION, 0, 1),),
        meaning=("expression", "value"),
        frozen=True,
    ),
    classes.RightExtMul: Tag(
        classes.RightExtMul,
        attributes=(),
        slots=(
            Slot("weight", (Child("weight", classes.Weight),), 1, 1),
            Slot("operand", _EXPRESSION, 1, 1),
        ),
        meaning=("weight", "operand"),
        frozen=True,
    ),
    classes.Zero: Tag(classes.Zero, attributes=(), slots=(), frozen=True),
    classes.One: Tag(classes.One, attributes=(), slots=(), frozen=True),
    classes.MonElmt: Tag(
        classes.MonElmt,
        attributes=(),
        slots=(
            Slot(
                "items",
                (
                    Child("monGen", classes.MonGen),
                    Child("one", classes.One),
                    Child("monElmt", classes.MonElmt),
                ),
                1,
                None,
            ),
        ),
        meaning=("items",),
        frozen=True,
    ),
    classes.Initial: Tag(
        classes.Initial,
        attributes=(Attribute("state", "state", XS_STRING, required=True),),
        slots=(
            Slot(
                "geometric_data",
                (Child("geometricData", classes.InitialGeometry),),
                0,
                1,
                late=True,
            ),
            Slot("drawing_data", (Child("drawingData", classes.DrawingData),), 0, 1, late=True),
            Slot("label", (Child("label", classes.Label),), 0, 1),
        ),
        meaning=("label",),
    ),
    classes.InitialGeometry: Tag(
        classes.InitialGeometry,
        attributes=(
            Attribute("initialDir", "initial_dir", DIRECTION),
            Attribute("labelPos", "label_pos", XS_DOUBLE),
            Attribute("labelDist", "label_dist", XS_DOUBLE),
        ),
        slots=(Slot("extra_elements", (), 0, None),),
        any_attributes="extra_attributes",
    ),
    classes.Final: Tag(
        classes.Final,
        attributes=(Attribute("state", "state", XS_STRING, required=True),),
        slots=(
            Slot(
                "geometric_data", (Child("geometricData", classes.FinalGeometry),), 0, 1, late=True
            ),
            Slot("drawing_data", (Child("drawingData", classes.DrawingData),), 0, 1, late=True),
            Slot("label", (Child("label", classes.Label),), 0, 1),
        ),
        meaning=("label",),
    ),
    classes.FinalGeometry: Tag(
        classes.FinalGeometry,
        attributes=(
            Attribute("finalMod", "final_mod", FINAL_MOD),
            Attribute("finalDir", "final_dir", DIRECTION),
            Attribute("labelPos", "label_pos", XS_DOUBLE),
            Attribute("labelDist", "label_dist", XS_DOUBLE),
        ),
        slots=(Slot("extra_elements", (), 0, None),),
        any_attributes="extra_attributes",
    ),
    classes.RegExp: Tag(
        classes.RegExp,
        attributes=(Attribute("name", "name", XS_STRING),),
        slots=(
            Slot("value_type", (Child("valueType", classes.ValueType),), 1, 1),
            Slot("typed_reg_exp", (Child("typedRegExp", classes.TypedRegExp),), 1, 1),
        ),
        meaning=("value_type", "typed_reg_exp"),
    ),
    classes.TypedRegExp: Tag(
        classes.TypedRegExp,
        attributes=(),
        slots=(Slot("expression", _EXPRESSION, 1, 1),),
        meaning=("expression",),
        frozen=True,
    ),
}

# The tokens that the schema says do not bear on anything that handwritten code decides.
WITHOUT_MEANING: tuple[object, ...] = ()

VERSIONS = ("1.0",)  # of the format, with the oldest first

VOCABULARY = Vocabulary(
    namespace="http://vaucanson.lrde.epita.fr",
    namespace_2008="",
    deviant_namespaces=("http://vaucanson-project.org",),
    root=Child("fsmxml", classes.Document, ("fsxml", "fsmxml")),
    tags=TAGS,
)
