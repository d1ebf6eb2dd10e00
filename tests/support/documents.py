"""Hypothesis strategies for valid objects of every type, made from the classes directly."""

from fractions import Fraction

from hypothesis import strategies as st
from xsdata.formats.dataclass.models.generics import AnyElement

from fsmxml import model as m

# Characters that XML, our text syntax or some other format treats specially.
CHARACTERS = "ab10ez_ +.*(){},'\"\\#&<>%\t\né漢😀"
TEXT = st.text(CHARACTERS, max_size=5)
LETTERS = {
    "letters": st.sampled_from(CHARACTERS),
    "digits": st.sampled_from("0123456789"),
    "alphanums": st.sampled_from("ab10ezé"),
    "integers": st.integers(-20, 20).map(str),
    "symbols": st.text(CHARACTERS, min_size=1, max_size=3),
}
_FLOATS = st.floats(allow_nan=False, allow_infinity=False)
WEIGHTS = {
    "B": st.sampled_from("01"),
    "N": st.integers(0, 10**30).map(str),
    "Z": st.integers().map(str),
    "Q": st.fractions().map(str),
    "R": _FLOATS.map(repr) | st.just("0.10000000000000000000000001"),
    "C": st.builds("{!r}{:+}i".format, _FLOATS, _FLOATS),
}
# Few and exact in binary, so that sums and products can be compared.
SMALL_WEIGHTS = {
    "B": st.sampled_from("011"),
    "N": st.sampled_from("0123"),
    "Z": st.integers(-2, 3).map(str),
    "Q": st.sampled_from([str(Fraction(n, 3)) for n in range(-2, 5)]),
    "R": st.sampled_from(["-0.5", "0", "0.25", "1", "2"]),
    "C": st.sampled_from(["0.5i", "1", "-0.25+0.25i", "2"]),
}
SEMIRINGS = [(numbers, "classical") for numbers in "BNZQRC"] + [("B", "field"), ("R", "log")]
SEMIRINGS += [(numbers, ops) for numbers in "NZQR" for ops in ("minPlus", "maxPlus", "minMax")]


def maybe(strategy):
    return st.none() | strategy


def _symbols(*names):
    choices = st.sampled_from(
        ["", " ", "e", "1", "|", "<", ">", "@A@", "@B@", "@C@", "U", "oo", "["]
    )
    return {name: st.none() | maybe(choices) for name in names}


_OPERATORS = _symbols(*(name for name in m.ExpressionWritingData.__slots__ if name != "tapes"))
_SEMIRING_DATA = maybe(st.builds(m.SemiringWritingData, **_symbols("identity_sym", "zero_sym")))
_MONOID_DATA = maybe(st.builds(m.MonoidWritingData, **_symbols("identity_sym", "times_sym")))


@st.composite
def free_monoids(draw, most=4):
    sorts = draw(st.lists(st.sampled_from(list(LETTERS)), min_size=1, max_size=3))
    sorts = sorts if draw(st.integers(0, 2)) == 2 else sorts[:1]
    rows = st.lists(st.tuples(*map(LETTERS.get, sorts)), min_size=1, max_size=most, unique=True)
    monoid = m.Monoid(
        type=m.MonoidType.FREE, gen_descrip=m.GenDescrip.ENUM, writing_data=draw(_MONOID_DATA)
    )
    if len(sorts) == 1:
        monoid.gen_kind, monoid.gen_sort = m.GenKind.SIMPLE, m.Sort(sorts[0])
        monoid.generators = [m.MonGen(value=value) for (value,) in draw(rows)]
    else:
        monoid.gen_kind, monoid.gen_dim = m.GenKind.TUPLE, len(sorts)
        monoid.component_sorts = m.GenSort(items=[m.GenCompSort(value=m.Sort(s)) for s in sorts])
        monoid.generators = [
            m.MonGen(components=tuple(m.MonCompGen(value=value) for value in row))
            for row in draw(rows)
        ]
    return monoid


@st.composite
def monoids(draw, most=4, depth=2):
    if not depth or draw(st.integers(0, 2)) < 2:
        return draw(free_monoids(most))
    factors = draw(st.lists(monoids(most, depth - 1), min_size=2, max_size=depth + 1))
    return m.Monoid(
        type=m.MonoidType.PRODUCT,
        prod_dim=len(factors),
        factors=factors,
        writing_data=draw(_MONOID_DATA),
    )


@st.composite
def semirings(draw, most=4, depth=2):
    data = draw(_SEMIRING_DATA)
    if depth and draw(st.integers(0, 2)) == 2:
        inner, monoid = draw(semirings(most, depth - 1)), draw(monoids(most, 1))
        return m.Semiring(
            type=m.SemiringType.SERIES, semiring=inner, monoid=monoid, writing_data=data
        )
    numbers, operations = draw(st.sampled_from(SEMIRINGS))
    return m.Semiring(
        type=m.SemiringType.NUMERICAL,
        set=m.NumberSet(numbers),
        operations=m.Operations(operations),
        writing_data=data,
    )


def value_types(unit=False, most=4):
    monoid = monoids(most)
    return st.builds(
        m.ValueType,
        semiring=semirings(most),
        monoid=st.one_of(monoid, monoid, st.just(m.MonoidType.UNIT).map(_unit)) if unit else monoid,
        writing_data=maybe(st.builds(m.ExpressionWritingData, **_OPERATORS)),
    )


def _unit(type_):
    return m.Monoid(type=type_)


@st.composite
def elements(draw, monoid):
    if monoid.type is m.MonoidType.UNIT or draw(st.integers(0, 4)) == 4:
        return m.One()
    if monoid.factors:
        return m.MonElmt(items=tuple(draw(elements(factor)) for factor in monoid.factors))
    letters = st.lists(st.sampled_from(monoid.generators), min_size=1, max_size=2)
    return m.MonElmt(items=tuple(draw(letters)))


@st.composite
def expressions(draw, typed, depth=3, weights=WEIGHTS):
    """Of a value type, or of the elements of a series semiring."""
    kinds = [m.MonElmt, m.MonElmt, m.Sum, m.Product, m.Star, m.LeftExtMul, m.RightExtMul, m.Zero]
    kind = draw(st.sampled_from(kinds)) if depth else m.MonElmt
    below = expressions(typed, depth - 1, weights)
    if kind in (m.MonElmt, m.Zero):
        return m.Zero() if kind is m.Zero else draw(elements(typed.monoid))
    if kind in (m.Sum, m.Product):
        return kind(operands=(draw(below), draw(below)))
    if kind is m.Star:
        return m.Star(operand=draw(below))
    if typed.semiring.set is None:
        weight = m.Weight(expression=draw(expressions(typed.semiring, depth - 1, weights)))
    else:
        weight = m.Weight(value=draw(weights[typed.semiring.set]))
    return kind(weight=weight, operand=draw(below))


_ATTRIBUTES = st.dictionaries(
    st.sampled_from(["width", "fill", "{urn:editor}id"]), TEXT, max_size=2
)
_OWN_ELEMENT = st.builds(
    AnyElement,
    qname=st.sampled_from(["{urn:editor}note", "{http://vaucanson.lrde.epita.fr}controlPoint"]),
    text=st.sampled_from(["", "a<b"]),
    attributes=_ATTRIBUTES,
)
_EXTRAS = {"extra_attributes": _ATTRIBUTES, "extra_elements": st.lists(_OWN_ELEMENT, max_size=1)}
_DRAWING = maybe(st.builds(m.DrawingData, drawing_class=maybe(TEXT), **_EXTRAS))
_POINT = {"x": maybe(_FLOATS), "y": maybe(st.integers(-999, 999))}
_DIRECTION = st.sampled_from([0, 45, 90, 22.5, 359.9])
_LABEL = {"label_pos": maybe(st.sampled_from([0.25, 0.5])), "label_dist": st.none(), **_EXTRAS}


@st.composite
def _arrows(draw, ids, labels):
    source, target = draw(ids), draw(ids)
    kind = draw(st.sampled_from([m.Transition, m.Transition, m.Initial, m.Final]))
    if kind is m.Transition:
        shapes = [each for each in m.TransitionType if (each == "Loop") == (source == target)]
        own = {"source": source, "target": target, "label": draw(labels)}
        geometry = st.builds(
            m.TransitionGeometry,
            transition_type=st.sampled_from(shapes),
            loop_dir=_DIRECTION if source == target else st.none(),
            **_LABEL,
        )
    else:
        own = {"state": source, "label": draw(maybe(labels))}
        geometry = st.builds(m.InitialGeometry, initial_dir=maybe(_DIRECTION), **_LABEL)
        if kind is m.Final:
            mod = draw(st.sampled_from(m.FinalMod))
            direction = maybe(_DIRECTION) if mod == "arrow" else st.none()
            geometry = st.builds(m.FinalGeometry, final_mod=st.just(mod), final_dir=direction)
    return kind(**own, geometric_data=draw(maybe(geometry)), drawing_data=draw(_DRAWING))


@st.composite
def automata(draw):
    value_type = draw(value_types(unit=True))
    ids = draw(st.lists(TEXT, max_size=4, unique=True))
    states = [
        m.State(
            id=id,
            name=draw(maybe(TEXT)),
            key=draw(maybe(st.integers(0, 99))),
            geometric_data=draw(maybe(st.builds(m.StateGeometry, **_POINT, **_EXTRAS))),
            drawing_data=draw(_DRAWING),
        )
        for id in ids
    ]
    labels = st.builds(m.Label, expression=expressions(value_type, 2))
    arrows = draw(st.lists(_arrows(st.sampled_from(ids), labels), max_size=5)) if ids else []
    return m.Automaton(
        name=draw(maybe(TEXT)),
        reading_dir=draw(maybe(st.sampled_from(m.ReadingDir))),
        geometric_data=draw(maybe(st.builds(m.AutomatonGeometry, **_POINT))),
        drawing_data=draw(_DRAWING),
        value_type=value_type,
        structure=m.AutomatonStruct(
            states=m.States(items=states), transitions=m.Transitions(items=arrows)
        ),
    )


@st.composite
def regexps(draw, most=4, weights=WEIGHTS):
    value_type = draw(value_types(most=most))
    body = m.TypedRegExp(expression=draw(expressions(value_type, 3, weights)))
    return m.RegExp(name=draw(maybe(TEXT)), value_type=value_type, typed_reg_exp=body)


def documents():
    items = st.lists(automata() | regexps(), max_size=2)
    return st.builds(m.Document, items=items, version=maybe(st.sampled_from(["1.0", "0.5"])))
