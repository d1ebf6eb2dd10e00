# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""One class for each element type of FSM XML, and one enum for each set of tokens."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum
from typing import ForwardRef, TypeAlias, cast

from fsmxml._core.mixins.element import Element
from fsmxml._core.mixins.extensible import ExtensibleMixin
from fsmxml._core.mixins.navigation import AutomatonMixin, DocumentMixin, RegExpMixin
from fsmxml._core.mixins.node import Node
from fsmxml._core.mixins.watched import pick_items

__NAMESPACE__ = "http://vaucanson.lrde.epita.fr"

__all__ = [
    "Automaton",
    "AutomatonGeometry",
    "AutomatonStruct",
    "Document",
    "DrawingData",
    "Expression",
    "ExpressionWritingData",
    "Final",
    "FinalGeometry",
    "FinalMod",
    "GenCompSort",
    "GenDescrip",
    "GenKind",
    "GenSort",
    "Initial",
    "InitialGeometry",
    "Label",
    "LeftExtMul",
    "MonCompGen",
    "MonElmt",
    "MonGen",
    "Monoid",
    "MonoidType",
    "MonoidWritingData",
    "NumberSet",
    "One",
    "Operations",
    "Product",
    "ReadingDir",
    "RegExp",
    "RightExtMul",
    "Semiring",
    "SemiringType",
    "SemiringWritingData",
    "Sort",
    "Star",
    "State",
    "StateGeometry",
    "States",
    "Sum",
    "Transition",
    "TransitionGeometry",
    "TransitionType",
    "Transitions",
    "TypedRegExp",
    "ValueType",
    "Weight",
    "Zero",
]


@dataclass(slots=True, kw_only=True, repr=False)
class AutomatonGeometry(Element):
    """
    This is the origin that an automaton's coordinates are relative to [14].

    Attributes:
        x: The horizontal coordinate.
        y: The vertical coordinate.
    """

    x: float | None = field(default=None, metadata={"type": "Attribute"})
    y: float | None = field(default=None, metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, repr=False)
class DrawingData(ExtensibleMixin, Element):
    """
    Drawing data gives colours, line styles and the like, which the format leaves to each
    editor [14].

    Attributes:
        extra_elements: An editor's own children.
        drawing_class: The name of a style.
        extra_attributes: An editor's own attributes, by name.
    """

    extra_elements: list[object] = field(
        default_factory=list,
        metadata={"type": "Wildcard", "namespace": "##any", "process_contents": "skip"},
    )
    drawing_class: str | None = field(
        default=None, metadata={"name": "drawingClass", "type": "Attribute"}
    )
    extra_attributes: dict[str, str] = field(
        default_factory=dict, metadata={"type": "Attributes", "namespace": "##any"}
    )


@dataclass(slots=True, kw_only=True, repr=False)
class ExpressionWritingData(Element):
    """
    These are the symbols with which expressions are written as text.

    Attributes:
        tapes: The symbols for each tape on its own: none, or one for each tape.
        plus_sym: The sum operator.
        times_sym: The product operator.
        star_sym: The star operator.
        zero_sym: The zero series.
        spaces_sym: Text that is skipped between tokens.
        weight_opening: What opens a weight.
        weight_closing: What closes a weight.
        open_par: What opens a group.
        close_par: What closes a group.
    """

    tapes: list[ExpressionWritingData] = field(
        default_factory=list,
        metadata={
            "name": "writingData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    plus_sym: str | None = field(default=None, metadata={"name": "plusSym", "type": "Attribute"})
    times_sym: str | None = field(default=None, metadata={"name": "timesSym", "type": "Attribute"})
    star_sym: str | None = field(default=None, metadata={"name": "starSym", "type": "Attribute"})
    zero_sym: str | None = field(default=None, metadata={"name": "zeroSym", "type": "Attribute"})
    spaces_sym: str | None = field(
        default=None, metadata={"name": "spacesSym", "type": "Attribute"}
    )
    weight_opening: str | None = field(
        default=None, metadata={"name": "weightOpening", "type": "Attribute"}
    )
    weight_closing: str | None = field(
        default=None, metadata={"name": "weightClosing", "type": "Attribute"}
    )
    open_par: str | None = field(default=None, metadata={"name": "openPar", "type": "Attribute"})
    close_par: str | None = field(default=None, metadata={"name": "closePar", "type": "Attribute"})


class FinalMod(StrEnum):
    """
    A final state is marked in one of these ways [21].

    Attributes:
        CIRCLE: A double circle.
        ARROW: An outgoing arrow.
    """

    CIRCLE = "circle"
    ARROW = "arrow"


class GenDescrip(StrEnum):
    """
    This says how the alphabet is given [3.2].

    Attributes:
        ENUM: Every generator is listed.
        RANGE: Reserved by the reference, with no defined content.
        SET: Reserved by the reference, with no defined content.
    """

    ENUM = "enum"
    RANGE = "range"
    SET = "set"


class GenKind(StrEnum):
    """
    This says whether a generator is one value or a tuple [3.2].

    Attributes:
        SIMPLE: One value each.
        TUPLE: A fixed number of values each.
    """

    SIMPLE = "simple"
    TUPLE = "tuple"


@dataclass(slots=True, kw_only=True, repr=False)
class InitialGeometry(ExtensibleMixin, Element):
    """
    This is the shape of an initial arrow [20].

    Attributes:
        extra_elements: An editor's own children.
        initial_dir: The side of its state that the arrow is on.
        label_pos: How far along the arrow the label is.
        label_dist: How far from the arrow the label is.
        extra_attributes: An editor's own attributes, by name.
    """

    extra_elements: list[object] = field(
        default_factory=list,
        metadata={"type": "Wildcard", "namespace": "##any", "process_contents": "skip"},
    )
    initial_dir: float | None = field(
        default=None,
        metadata={
            "name": "initialDir",
            "type": "Attribute",
            "min_inclusive": 0.0,
            "max_exclusive": 360.0,
        },
    )
    label_pos: float | None = field(
        default=None, metadata={"name": "labelPos", "type": "Attribute"}
    )
    label_dist: float | None = field(
        default=None, metadata={"name": "labelDist", "type": "Attribute"}
    )
    extra_attributes: dict[str, str] = field(
        default_factory=dict, metadata={"type": "Attributes", "namespace": "##any"}
    )


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class MonCompGen(Node):
    """
    This is one component of a tuple generator [4.2].

    Attributes:
        value: The component's text.
    """

    __match_args__ = ("value",)

    value: str = field(metadata={"type": "Attribute"})


class MonoidType(StrEnum):
    """
    This is the structure of a monoid [3].

    Attributes:
        UNIT: Only the empty word: the automaton is a graph with weights.
        FREE: The words over one alphabet: one tape.
        PRODUCT: Tuples with one element from each factor: several tapes.
    """

    UNIT = "unit"
    FREE = "free"
    PRODUCT = "product"


@dataclass(slots=True, kw_only=True, repr=False)
class MonoidWritingData(Element):
    """
    This is the text for a monoid's empty word and for its product [3.2.1].

    Attributes:
        identity_sym: The empty word.
        times_sym: What stands between the letters of a word.
    """

    identity_sym: str | None = field(
        default=None, metadata={"name": "identitySym", "type": "Attribute"}
    )
    times_sym: str | None = field(default=None, metadata={"name": "timesSym", "type": "Attribute"})


class NumberSet(StrEnum):
    """
    This is the set that numerical weights belong to [2.1].

    Attributes:
        B: The Booleans, 0 and 1.
        N: The natural numbers.
        Z: The integers.
        Q: The rationals, such as 1/2.
        R: The reals, such as 0.5.
        C: The complex numbers, such as 1+2i. Vaucanson does not read them.
    """

    B = "B"
    N = "N"
    Z = "Z"
    Q = "Q"
    R = "R"
    C = "C"


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class One(Node):
    """
    One is the empty word, with the weight one [11].
    """


class Operations(StrEnum):
    """
    These are the sum and the product of a numerical semiring [2.1].

    Attributes:
        CLASSICAL: Plus and times. On B, these are disjunction and conjunction.
        MIN_PLUS: Minimum and plus.
        MAX_PLUS: Maximum and plus.
        MIN_MAX: Minimum and maximum.
        FIELD: On B, the two-element field, where 1 + 1 = 0.
        LOG: On R, negated logarithms of probabilities. An extension that other tools do
            not read.
    """

    CLASSICAL = "classical"
    MIN_PLUS = "minPlus"
    MAX_PLUS = "maxPlus"
    MIN_MAX = "minMax"
    FIELD = "field"
    LOG = "log"


class ReadingDir(StrEnum):
    """
    An automaton reads a word from one of these ends [14].

    Attributes:
        LEFT: From the first letter to the last.
        RIGHT: From the last letter to the first.
    """

    LEFT = "left"
    RIGHT = "right"


class SemiringType(StrEnum):
    """
    This says what a semiring's elements are [2].

    Attributes:
        NUMERICAL: Numbers.
        SERIES: Rational series, written as expressions.
    """

    NUMERICAL = "numerical"
    SERIES = "series"


@dataclass(slots=True, kw_only=True, repr=False)
class SemiringWritingData(Element):
    """
    This is the text for a semiring's zero and one [2.1].

    Attributes:
        identity_sym: The semiring's one.
        zero_sym: The semiring's zero.
    """

    identity_sym: str | None = field(
        default=None, metadata={"name": "identitySym", "type": "Attribute"}
    )
    zero_sym: str | None = field(default=None, metadata={"name": "zeroSym", "type": "Attribute"})


class Sort(StrEnum):
    """
    A sort says what a generator, or one component of it, may be [3.2.1].

    Attributes:
        LETTERS: Any one character.
        DIGITS: One of 0 to 9.
        ALPHANUMS: One letter or digit.
        INTEGERS: An integer.
        SYMBOLS: Any non-empty string, such as +Noun. An extension that other tools do
            not read.
    """

    LETTERS = "letters"
    DIGITS = "digits"
    ALPHANUMS = "alphanums"
    INTEGERS = "integers"
    SYMBOLS = "symbols"


@dataclass(slots=True, kw_only=True, repr=False)
class StateGeometry(ExtensibleMixin, Element):
    """
    This is the position of a state [17].

    Attributes:
        extra_elements: An editor's own children.
        x: The horizontal coordinate.
        y: The vertical coordinate.
        extra_attributes: An editor's own attributes, by name.
    """

    extra_elements: list[object] = field(
        default_factory=list,
        metadata={"type": "Wildcard", "namespace": "##any", "process_contents": "skip"},
    )
    x: float | None = field(default=None, metadata={"type": "Attribute"})
    y: float | None = field(default=None, metadata={"type": "Attribute"})
    extra_attributes: dict[str, str] = field(
        default_factory=dict, metadata={"type": "Attributes", "namespace": "##any"}
    )


class TransitionType(StrEnum):
    """
    A transition is drawn in one of these shapes [19].

    Attributes:
        EDGE_L: A line, with the label on its left.
        EDGE_R: A line, with the label on its right.
        ARC_L: An arc that bends to the left.
        ARC_R: An arc that bends to the right.
        LOOP: A loop on one state.
    """

    EDGE_L = "EdgeL"
    EDGE_R = "EdgeR"
    ARC_L = "ArcL"
    ARC_R = "ArcR"
    LOOP = "Loop"


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class Zero(Node):
    """
    Zero is the expression that accepts no word [11].
    """


@dataclass(slots=True, kw_only=True, repr=False)
class FinalGeometry(ExtensibleMixin, Element):
    """
    This is the shape of a final arrow, which may be drawn as a double circle [21].

    Attributes:
        extra_elements: An editor's own children.
        final_mod: A double circle or an outgoing arrow.
        final_dir: The side of its state that the arrow is on. Not with a circle.
        label_pos: How far along the arrow the label is.
        label_dist: How far from the arrow the label is.
        extra_attributes: An editor's own attributes, by name.
    """

    extra_elements: list[object] = field(
        default_factory=list,
        metadata={"type": "Wildcard", "namespace": "##any", "process_contents": "skip"},
    )
    final_mod: FinalMod | None = field(
        default=None, metadata={"name": "finalMod", "type": "Attribute"}
    )
    final_dir: float | None = field(
        default=None,
        metadata={
            "name": "finalDir",
            "type": "Attribute",
            "min_inclusive": 0.0,
            "max_exclusive": 360.0,
        },
    )
    label_pos: float | None = field(
        default=None, metadata={"name": "labelPos", "type": "Attribute"}
    )
    label_dist: float | None = field(
        default=None, metadata={"name": "labelDist", "type": "Attribute"}
    )
    extra_attributes: dict[str, str] = field(
        default_factory=dict, metadata={"type": "Attributes", "namespace": "##any"}
    )


@dataclass(slots=True, kw_only=True, repr=False)
class GenCompSort(Element):
    """
    This is the sort of one component of a tuple generator [3.2.2].

    Attributes:
        value: The sort.
    """

    value: Sort = field(metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class MonGen(Node):
    """
    A generator is a letter of a free monoid, in its alphabet or in a word [4].

    Attributes:
        components: The components of a tuple generator.
        value: The text of a simple generator.
    """

    __match_args__ = ("value", "components")

    components: tuple[MonCompGen, ...] = field(
        default_factory=tuple,
        metadata={
            "name": "monCompGen",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    value: str | None = field(default=None, metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, repr=False)
class State(Element):
    """
    A state is a vertex of an automaton [17].

    Attributes:
        geometric_data: Where the state is.
        drawing_data: How the state is drawn.
        id: What transitions call the state. Unique within the automaton.
        name: A name for people.
        key: A rank, to put the states in an order.
    """

    geometric_data: StateGeometry | None = field(
        default=None,
        metadata={
            "name": "geometricData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    drawing_data: DrawingData | None = field(
        default=None,
        metadata={
            "name": "drawingData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    id: str = field(metadata={"type": "Attribute"})
    name: str | None = field(default=None, metadata={"type": "Attribute"})
    key: int | None = field(default=None, metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, repr=False)
class TransitionGeometry(ExtensibleMixin, Element):
    """
    This is the shape of a transition [19].

    Attributes:
        extra_elements: An editor's own children.
        transition_type: A line, an arc or a loop.
        loop_dir: The side of its state that a loop is on. Only on a loop.
        label_pos: How far along the arrow the label is.
        label_dist: How far from the arrow the label is.
        extra_attributes: An editor's own attributes, by name.
    """

    extra_elements: list[object] = field(
        default_factory=list,
        metadata={"type": "Wildcard", "namespace": "##any", "process_contents": "skip"},
    )
    transition_type: TransitionType | None = field(
        default=None, metadata={"name": "transitionType", "type": "Attribute"}
    )
    loop_dir: float | None = field(
        default=None,
        metadata={
            "name": "loopDir",
            "type": "Attribute",
            "min_inclusive": 0.0,
            "max_exclusive": 360.0,
        },
    )
    label_pos: float | None = field(
        default=None, metadata={"name": "labelPos", "type": "Attribute"}
    )
    label_dist: float | None = field(
        default=None, metadata={"name": "labelDist", "type": "Attribute"}
    )
    extra_attributes: dict[str, str] = field(
        default_factory=dict, metadata={"type": "Attributes", "namespace": "##any"}
    )


@dataclass(slots=True, kw_only=True, repr=False)
class GenSort(Element):
    """
    This lists the sorts of the components of tuple generators [3.2.2].

    Attributes:
        items: One for each component.
    """

    items: list[GenCompSort] = field(
        default_factory=list,
        metadata={
            "name": "genCompSort",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class MonElmt(Node):
    """
    An element of the monoid is a word, or a tuple with a word for each tape [12].

    Attributes:
        items: In a free monoid, the letters. In a product, one word or empty word for
            each factor.
    """

    __match_args__ = ("items",)

    items: tuple[MonGen | One | MonElmt, ...] = field(
        metadata={
            "type": "Elements",
            "choices": (
                {"name": "monGen", "type": MonGen, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "one", "type": One, "namespace": "http://vaucanson.lrde.epita.fr"},
                {
                    "name": "monElmt",
                    "type": ForwardRef("MonElmt"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
            ),
        }
    )


@dataclass(slots=True, kw_only=True, repr=False)
class States(Element):
    """
    This lists the states of an automaton [16].

    Attributes:
        items: The states, in file order.
    """

    items: list[State] = field(
        default_factory=list,
        metadata={
            "name": "state",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )


@dataclass(slots=True, kw_only=True, repr=False)
class Monoid(Element):
    """
    A monoid says what the words are: those over one alphabet, tuples of words for several
    tapes, or only the empty word [3].

    Attributes:
        writing_data: How words are written as text.
        component_sorts: The sort of each component. Only with tuple generators.
        generators: The alphabet. Only in a free monoid.
        factors: The factors. Only in a product.
        type: It decides which other attributes and children belong here.
        gen_kind: Whether a generator is one value or a tuple. Only in a free monoid.
        gen_descrip: How the alphabet is given. Only in a free monoid.
        gen_sort: The sort of the generators. Only with simple generators.
        gen_dim: How many components a generator has. Only with tuple generators.
        prod_dim: How many factors there are. Only in a product.
    """

    writing_data: MonoidWritingData | None = field(
        default=None,
        metadata={
            "name": "writingData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    component_sorts: GenSort | None = field(
        default=None,
        metadata={
            "name": "genSort",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    generators: list[MonGen] = field(
        default_factory=list,
        metadata={
            "name": "monGen",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    factors: list[Monoid] = field(
        default_factory=list,
        metadata={
            "name": "monoid",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    type: MonoidType = field(metadata={"type": "Attribute"})
    gen_kind: GenKind | None = field(
        default=None, metadata={"name": "genKind", "type": "Attribute"}
    )
    gen_descrip: GenDescrip | None = field(
        default=None, metadata={"name": "genDescrip", "type": "Attribute"}
    )
    gen_sort: Sort | None = field(default=None, metadata={"name": "genSort", "type": "Attribute"})
    gen_dim: int | None = field(default=None, metadata={"name": "genDim", "type": "Attribute"})
    prod_dim: int | None = field(default=None, metadata={"name": "prodDim", "type": "Attribute"})


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class Sum(Node):
    """
    A sum adds the weights that two expressions give a word.

    Without weights, it is their union [7].

    Attributes:
        operands: The two terms.
    """

    __match_args__ = ("pair",)

    @property
    def pair(self) -> tuple[Expression, Expression]:
        """These are the two ``operands``, which a positional pattern matches."""
        return cast("tuple[Expression, Expression]", self.operands)

    operands: tuple[Expression, ...] = field(
        metadata={
            "type": "Elements",
            "choices": (
                {
                    "name": "sum",
                    "type": ForwardRef("Sum"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "product",
                    "type": ForwardRef("Product"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "star",
                    "type": ForwardRef("Star"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "leftExtMul",
                    "type": ForwardRef("LeftExtMul"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "rightExtMul",
                    "type": ForwardRef("RightExtMul"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "zero",
                    "type": Zero,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "one",
                    "type": One,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "monElmt",
                    "type": MonElmt,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
            ),
            "max_occurs": 2,
        }
    )


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class Product(Node):
    """
    A product is the concatenation of two expressions [8].

    Attributes:
        operands: The left and the right factor.
    """

    __match_args__ = ("pair",)

    @property
    def pair(self) -> tuple[Expression, Expression]:
        """These are the two ``operands``, which a positional pattern matches."""
        return cast("tuple[Expression, Expression]", self.operands)

    operands: tuple[Expression, ...] = field(
        metadata={
            "type": "Elements",
            "choices": (
                {
                    "name": "sum",
                    "type": Sum,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "product",
                    "type": ForwardRef("Product"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "star",
                    "type": ForwardRef("Star"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "leftExtMul",
                    "type": ForwardRef("LeftExtMul"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "rightExtMul",
                    "type": ForwardRef("RightExtMul"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "zero",
                    "type": Zero,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "one",
                    "type": One,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
                {
                    "name": "monElmt",
                    "type": MonElmt,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                    "max_occurs": 2,
                },
            ),
            "max_occurs": 2,
        }
    )


@dataclass(slots=True, kw_only=True, repr=False)
class Semiring(Element):
    """
    A semiring says what the weights are: numbers, or series over an inner semiring and
    monoid [2].

    Attributes:
        writing_data: How the two constants are written as text.
        semiring: The coefficients of the series. Only in a series semiring.
        monoid: The words of the series. Only in a series semiring.
        type: It decides which other attributes and children belong here.
        set: The numbers. Only in a numerical semiring.
        operations: The sum and the product. Only in a numerical semiring.
    """

    writing_data: SemiringWritingData | None = field(
        default=None,
        metadata={
            "name": "writingData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    semiring: Semiring | None = field(
        default=None, metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )
    monoid: Monoid | None = field(
        default=None, metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )
    type: SemiringType = field(metadata={"type": "Attribute"})
    set: NumberSet | None = field(default=None, metadata={"type": "Attribute"})
    operations: Operations | None = field(default=None, metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class Star(Node):
    """
    The Kleene star repeats an expression any number of times [9].

    Attributes:
        operand: What is repeated.
    """

    __match_args__ = ("operand",)

    operand: Expression = field(
        metadata={
            "type": "Elements",
            "choices": (
                {"name": "sum", "type": Sum, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "product", "type": Product, "namespace": "http://vaucanson.lrde.epita.fr"},
                {
                    "name": "star",
                    "type": ForwardRef("Star"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {
                    "name": "leftExtMul",
                    "type": ForwardRef("LeftExtMul"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {
                    "name": "rightExtMul",
                    "type": ForwardRef("RightExtMul"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {"name": "zero", "type": Zero, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "one", "type": One, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "monElmt", "type": MonElmt, "namespace": "http://vaucanson.lrde.epita.fr"},
            ),
        }
    )


@dataclass(slots=True, kw_only=True, repr=False)
class ValueType(Element):
    """
    A value type says what labels are made of: weights from a semiring, and words from a
    monoid [1].

    Attributes:
        writing_data: How expressions of this type are written as text.
        semiring: Where the weights come from.
        monoid: Where the words come from.
    """

    writing_data: ExpressionWritingData | None = field(
        default=None,
        metadata={
            "name": "writingData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    semiring: Semiring = field(
        metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )
    monoid: Monoid = field(
        metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class LeftExtMul(Node):
    """
    This multiplies an expression by a weight on its left [10].

    Attributes:
        weight: The weight.
        operand: What is multiplied.
    """

    __match_args__ = ("weight", "operand")

    weight: Weight = field(
        metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )
    operand: Expression = field(
        metadata={
            "type": "Elements",
            "choices": (
                {"name": "sum", "type": Sum, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "product", "type": Product, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "star", "type": Star, "namespace": "http://vaucanson.lrde.epita.fr"},
                {
                    "name": "leftExtMul",
                    "type": ForwardRef("LeftExtMul"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {
                    "name": "rightExtMul",
                    "type": ForwardRef("RightExtMul"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {"name": "zero", "type": Zero, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "one", "type": One, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "monElmt", "type": MonElmt, "namespace": "http://vaucanson.lrde.epita.fr"},
            ),
        }
    )


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class RightExtMul(Node):
    """
    This multiplies an expression by a weight on its right [10].

    Attributes:
        weight: The weight. It comes first in the file here too.
        operand: What is multiplied.
    """

    __match_args__ = ("weight", "operand")

    weight: Weight = field(
        metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )
    operand: Expression = field(
        metadata={
            "type": "Elements",
            "choices": (
                {"name": "sum", "type": Sum, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "product", "type": Product, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "star", "type": Star, "namespace": "http://vaucanson.lrde.epita.fr"},
                {
                    "name": "leftExtMul",
                    "type": LeftExtMul,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {
                    "name": "rightExtMul",
                    "type": ForwardRef("RightExtMul"),
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {"name": "zero", "type": Zero, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "one", "type": One, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "monElmt", "type": MonElmt, "namespace": "http://vaucanson.lrde.epita.fr"},
            ),
        }
    )


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class Label(Node):
    """
    A label says what a transition, or an initial or final arrow, reads and weighs [22].

    Attributes:
        expression: An expression of the automaton's value type.
    """

    __match_args__ = ("expression",)

    expression: Expression = field(
        metadata={
            "type": "Elements",
            "choices": (
                {"name": "sum", "type": Sum, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "product", "type": Product, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "star", "type": Star, "namespace": "http://vaucanson.lrde.epita.fr"},
                {
                    "name": "leftExtMul",
                    "type": LeftExtMul,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {
                    "name": "rightExtMul",
                    "type": RightExtMul,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {"name": "zero", "type": Zero, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "one", "type": One, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "monElmt", "type": MonElmt, "namespace": "http://vaucanson.lrde.epita.fr"},
            ),
        }
    )


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class TypedRegExp(Node):
    """
    This is the body of a standalone expression [6].

    Attributes:
        expression: The root node.
    """

    __match_args__ = ("expression",)

    expression: Expression = field(
        metadata={
            "type": "Elements",
            "choices": (
                {"name": "sum", "type": Sum, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "product", "type": Product, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "star", "type": Star, "namespace": "http://vaucanson.lrde.epita.fr"},
                {
                    "name": "leftExtMul",
                    "type": LeftExtMul,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {
                    "name": "rightExtMul",
                    "type": RightExtMul,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {"name": "zero", "type": Zero, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "one", "type": One, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "monElmt", "type": MonElmt, "namespace": "http://vaucanson.lrde.epita.fr"},
            ),
        }
    )


@dataclass(slots=True, kw_only=True, frozen=True, eq=False, repr=False)
class Weight(Node):
    """
    A weight is an element of the semiring [13].

    Attributes:
        expression: A series weight: an expression of the semiring's inner type.
        value: A numerical weight. It stays text, so that no digit is lost.
    """

    __match_args__ = ("value", "expression")

    expression: Expression | None = field(
        default=None,
        metadata={
            "type": "Elements",
            "choices": (
                {"name": "sum", "type": Sum, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "product", "type": Product, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "star", "type": Star, "namespace": "http://vaucanson.lrde.epita.fr"},
                {
                    "name": "leftExtMul",
                    "type": LeftExtMul,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {
                    "name": "rightExtMul",
                    "type": RightExtMul,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {"name": "zero", "type": Zero, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "one", "type": One, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "monElmt", "type": MonElmt, "namespace": "http://vaucanson.lrde.epita.fr"},
            ),
        },
    )
    value: str | None = field(default=None, metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, repr=False)
class Final(Element):
    """
    This arrow marks a state as final [21].

    Attributes:
        geometric_data: The shape of the final arrow.
        drawing_data: How the final arrow is drawn.
        label: What is read on leaving, with its weight. Absent means one.
        state: The id of the state.
    """

    geometric_data: FinalGeometry | None = field(
        default=None,
        metadata={
            "name": "geometricData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    drawing_data: DrawingData | None = field(
        default=None,
        metadata={
            "name": "drawingData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    label: Label | None = field(
        default=None, metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )
    state: str = field(metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, repr=False)
class Initial(Element):
    """
    This arrow marks a state as initial [20].

    Attributes:
        geometric_data: The shape of the initial arrow.
        drawing_data: How the arrow is drawn.
        label: What is read on entering, with its weight. Absent means one.
        state: The id of the state.
    """

    geometric_data: InitialGeometry | None = field(
        default=None,
        metadata={
            "name": "geometricData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    drawing_data: DrawingData | None = field(
        default=None,
        metadata={
            "name": "drawingData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    label: Label | None = field(
        default=None, metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )
    state: str = field(metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, repr=False)
class RegExp(RegExpMixin, Element):
    """
    This is a rational expression that stands alone, with its type [5].

    Attributes:
        value_type: The type of the series that the expression denotes.
        typed_reg_exp: Holds the expression.
        name: A name for people.
    """

    value_type: ValueType = field(
        metadata={
            "name": "valueType",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        }
    )
    typed_reg_exp: TypedRegExp = field(
        metadata={
            "name": "typedRegExp",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        }
    )
    name: str | None = field(default=None, metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, repr=False)
class Transition(Element):
    """
    A transition leads from one state to another, and has a label [19].

    Attributes:
        geometric_data: The shape of the transition.
        drawing_data: How the transition is drawn.
        label: What the transition reads, with its weight.
        source: The id of the state that it leaves.
        target: The id of the state that it enters.
    """

    geometric_data: TransitionGeometry | None = field(
        default=None,
        metadata={
            "name": "geometricData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    drawing_data: DrawingData | None = field(
        default=None,
        metadata={
            "name": "drawingData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    label: Label = field(
        metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )
    source: str = field(metadata={"type": "Attribute"})
    target: str = field(metadata={"type": "Attribute"})


@dataclass(slots=True, kw_only=True, repr=False)
class Transitions(Element):
    """
    This lists the transitions of an automaton, with its initial and final arrows [18].

    Attributes:
        items: All three kinds, in file order.
    """

    @property
    def transitions(self) -> tuple[Transition, ...]:
        """These are the ``transition`` elements among ``items``, in order."""
        return pick_items(self, "items", Transition)

    @property
    def initials(self) -> tuple[Initial, ...]:
        """These are the ``initial`` elements among ``items``, in order."""
        return pick_items(self, "items", Initial)

    @property
    def finals(self) -> tuple[Final, ...]:
        """These are the ``final`` elements among ``items``, in order."""
        return pick_items(self, "items", Final)

    items: list[Transition | Initial | Final] = field(
        default_factory=list,
        metadata={
            "type": "Elements",
            "choices": (
                {
                    "name": "transition",
                    "type": Transition,
                    "namespace": "http://vaucanson.lrde.epita.fr",
                },
                {"name": "initial", "type": Initial, "namespace": "http://vaucanson.lrde.epita.fr"},
                {"name": "final", "type": Final, "namespace": "http://vaucanson.lrde.epita.fr"},
            ),
        },
    )


@dataclass(slots=True, kw_only=True, repr=False)
class AutomatonStruct(Element):
    """
    This is the graph of an automaton [15].

    Attributes:
        states: The vertices.
        transitions: The transitions, with the initial and final arrows.
    """

    states: States = field(
        metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )
    transitions: Transitions = field(
        metadata={"type": "Element", "namespace": "http://vaucanson.lrde.epita.fr"}
    )


@dataclass(slots=True, kw_only=True, repr=False)
class Automaton(AutomatonMixin, Element):
    """
    An automaton gives each word a weight, which is the sum over the paths that spell it.

    A transducer is one with several tapes [14].

    Attributes:
        geometric_data: The origin of the states' coordinates.
        drawing_data: How the automaton is drawn.
        value_type: The type of the labels and of the behaviour.
        structure: The labelled graph.
        name: A name for people.
        reading_dir: The end from which a word is read. Absent means left.
    """

    geometric_data: AutomatonGeometry | None = field(
        default=None,
        metadata={
            "name": "geometricData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    drawing_data: DrawingData | None = field(
        default=None,
        metadata={
            "name": "drawingData",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        },
    )
    value_type: ValueType = field(
        metadata={
            "name": "valueType",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        }
    )
    structure: AutomatonStruct = field(
        metadata={
            "name": "automatonStruct",
            "type": "Element",
            "namespace": "http://vaucanson.lrde.epita.fr",
        }
    )
    name: str | None = field(default=None, metadata={"type": "Attribute"})
    reading_dir: ReadingDir | None = field(
        default=None, metadata={"name": "readingDir", "type": "Attribute"}
    )


@dataclass(slots=True, kw_only=True, repr=False)
class Document(DocumentMixin, Element):
    """
    A document holds any number of automata and standalone rational expressions [0].

    Attributes:
        items: The automata and expressions, in file order.
        version: The version of the format. Any text is accepted, and the schema's own is
            written.
        schema_hints: The xsi:schemaLocation and xsi:noNamespaceSchemaLocation hints.
            They are kept and never followed.
    """

    class Meta:
        name = "fsmxml"
        namespace = "http://vaucanson.lrde.epita.fr"

    @property
    def automata(self) -> tuple[Automaton, ...]:
        """These are the ``automaton`` elements among ``items``, in order."""
        return pick_items(self, "items", Automaton)

    @property
    def expressions(self) -> tuple[RegExp, ...]:
        """These are the ``regExp`` elements among ``items``, in order."""
        return pick_items(self, "items", RegExp)

    items: list[Automaton | RegExp] = field(
        default_factory=list,
        metadata={
            "type": "Elements",
            "choices": (
                {"name": "automaton", "type": Automaton},
                {"name": "regExp", "type": RegExp},
            ),
        },
    )
    version: str | None = field(default=None, metadata={"type": "Attribute"})
    schema_hints: dict[str, str] = field(
        default_factory=dict,
        metadata={"type": "Attributes", "namespace": "http://www.w3.org/2001/XMLSchema-instance"},
    )


Expression: TypeAlias = Sum | Product | Star | LeftExtMul | RightExtMul | Zero | One | MonElmt
"""A node of a rational expression is one of these [6]."""
