"""A checker for the 2008 reference, written from its text. It uses nothing of the package.

The numbers are the reference's sections. What is not marked as required is taken as optional, but
"cf. 19" is taken to require a direction of an initial or final arrow, as 19 does of a loop.
"""

import re

from lxml import etree

_INTEGER = r"[+-]?[0-9]+"
_FLOAT = r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"
_STRING = r"(?s).*"
_SORT = "letter|digit|alphanum|integer"
_DIMENSION = "[2-9]|[1-9][0-9]+"
_DIRECTION = "N|S|E|W|NE|NW|SE|SW|[12]?[0-9]?[0-9]|3[0-5][0-9]|360"
_LABEL_PLACE = {"labelPos": _FLOAT, "labelDist": _FLOAT}
_BODY = "(sum|product|star|rightExtMul|leftExtMul|zero|one|monElmt),"
_DECORATION = "(geometricData,)?(drawingData,)?"


class Departure(Exception):
    """The text breaks a clause."""


def conforms(text):
    try:
        check(text)
    except Departure:
        return False
    return True


def check(text):
    """Raises Departure at the first clause that the text breaks."""
    root = etree.fromstring(text.encode())
    _require(root.tag == "fsxml", root, "is not the root")
    _expect(root, "(automaton,|regExp,)*", optional={"version": _STRING})  # 0
    for item in root:
        if item.tag == "automaton":
            _check_automaton(item)
        else:
            _check_reg_exp(item)


def _require(condition, element, complaint):
    if not condition:
        raise Departure(f"line {element.sourceline}: <{element.tag}> {complaint}")


def _expect(element, children="", required=None, optional=None):
    """``children`` is a pattern for their names, each with a comma. Each attribute has one too."""
    names = "".join(f"{child.tag}," for child in element)
    _require(re.fullmatch(children, names), element, f"holds {names or 'nothing'}")
    texts = [element.text, *(child.tail for child in element)]
    _require(not "".join(filter(None, texts)).strip(), element, "holds text")
    for name in required or {}:
        _require(name in element.attrib, element, f"lacks {name}")
    patterns = (required or {}) | (optional or {})
    for name, value in element.items():
        _require(name in patterns, element, f"has {name}")
        _require(re.fullmatch(patterns[name], value), element, f"has {name}={value!r}")


def _check_value_type(value_type):
    _expect(value_type, "semiring,monoid,")  # 1
    _check_semiring(value_type[0])
    _check_monoid(value_type[1])


def _check_semiring(semiring):
    if semiring.get("type") == "numerical":  # 2.1
        tokens = {"type": _STRING, "set": "[BNZQRC]", "operation": "classical|minPlus|maxPlus"}
        _expect(semiring, "(writingData,)?", tokens)
    else:  # 2.2
        _expect(semiring, "(writingData,)?semiring,monoid,", {"type": "series"})
        _check_semiring(semiring.find("semiring"))
        _check_monoid(semiring.find("monoid"), may_be_unit=False)
    for data in semiring.findall("writingData"):
        _expect(data, required={"identitySymbol": _STRING, "zeroSymbol": _STRING})


def _check_monoid(monoid, may_be_unit=True):
    free = {"type": "free", "genKind": "simple|tuple", "genDescrip": "enum"}
    if monoid.get("type") == "unit":  # 3.1
        _require(may_be_unit, monoid, "is the unit monoid")
        _expect(monoid, required={"type": "unit"})
    elif monoid.get("type") == "product":  # 3.3
        _expect(monoid, "(writingData,)?(monoid,)+", {"type": _STRING, "prodDim": _DIMENSION})
        factors = monoid.findall("monoid")
        _require(len(factors) == int(monoid.get("prodDim")), monoid, "belies prodDim")
        for factor in factors:
            _check_monoid(factor, may_be_unit=False)
    elif monoid.get("genKind") == "simple":  # 3.2.1
        _expect(monoid, "(writingData,)?(monGen,)+", free | {"genSort": _SORT})
    else:  # 3.2.2
        _expect(monoid, "(writingData,)?genSort,(monGen,)+", free | {"genDim": _DIMENSION})
        _expect(monoid.find("genSort"), f"(genCompSort,){{{monoid.get('genDim')}}}")
        for sort in monoid.find("genSort"):
            _expect(sort, required={"value": _SORT})
    for data in monoid.findall("writingData"):
        _expect(data, optional={"identitySymbol": _STRING})
    for generator in monoid.findall("monGen"):
        _check_generator(generator, monoid)


def _check_generator(generator, monoid):
    if monoid.get("genKind") == "simple":  # 4.1
        _check_value(generator, monoid.get("genSort"))
        return
    _expect(generator, f"(monCompGen,){{{monoid.get('genDim')}}}")  # 4.2
    for component, sort in zip(generator, monoid.find("genSort"), strict=True):
        _check_value(component, sort.get("value"))


def _check_value(element, sort):
    _expect(element, required={"value": _STRING})
    value = element.get("value")
    is_consistent = {
        "letter": len(value) == 1 and value.isalpha(),
        "digit": re.fullmatch("[0-9]", value),
        "alphanum": len(value) == 1 and value.isalnum(),
        "integer": re.fullmatch(_INTEGER, value),
    }
    _require(is_consistent[sort], element, f"has {value!r}, which is no {sort}")


def _check_reg_exp(reg_exp):
    _expect(reg_exp, "valueType,typedRegExp,", optional={"name": _STRING})  # 5
    value_type, typed = reg_exp
    _check_value_type(value_type)
    _require(value_type[1].get("type") != "unit", reg_exp, "has the unit monoid")
    _check_holder_of_body(typed, value_type)  # 6


def _check_holder_of_body(holder, typed):
    """``typed`` is a <valueType>, or a <semiring> of series."""
    _expect(holder, _BODY)
    _check_body(holder[0], typed)


def _check_body(node, typed):
    if node.tag in ("sum", "product"):  # 7 and 8
        _expect(node, _BODY + _BODY)
        for operand in node:
            _check_body(operand, typed)
    elif node.tag == "star":  # 9
        _check_holder_of_body(node, typed)
    elif node.tag in ("leftExtMul", "rightExtMul"):  # 10
        _expect(node, "weight," + _BODY)
        semiring = typed.find("semiring")
        if semiring.get("type") == "numerical":  # 13.1
            _expect(node[0], required={"value": _STRING})
        else:  # 13.2
            _check_holder_of_body(node[0], semiring)
        _check_body(node[1], typed)
    elif node.tag == "zero":  # 11
        _expect(node)
    else:
        _check_element_of_monoid(node, typed.find("monoid"))


def _check_element_of_monoid(node, monoid):
    if node.tag == "one":  # 11
        _expect(node)
    elif monoid.get("type") == "free":  # 12.1
        _expect(node, "(monGen,)+")
        for generator in node:
            _check_generator(generator, monoid)
    else:  # 12.2
        _require(monoid.get("type") == "product", node, "stands where there is no monoid")
        _expect(node, f"(one,|monElmt,){{{monoid.get('prodDim')}}}")
        for part, factor in zip(node, monoid.findall("monoid"), strict=True):
            _check_element_of_monoid(part, factor)


def _check_automaton(automaton):
    """Nothing is asked of a <drawingData>, which may be "something more complicated"."""
    attributes = {"name": _STRING, "readingDir": "left|right"}
    _expect(automaton, _DECORATION + "valueType,automStruct,", optional=attributes)  # 14
    _check_point(automaton)
    value_type, structure = automaton[-2:]
    _check_value_type(value_type)
    _expect(structure, "states,transitions,")  # 15
    states, arrows = structure

    _expect(states, "(state,)*")  # 16
    ids = set()
    for state in states:  # 17
        _expect(state, _DECORATION, {"id": _STRING}, {"name": _STRING, "key": _INTEGER})
        _require(state.get("id") not in ids, state, "repeats an id")
        ids.add(state.get("id"))
        _check_point(state)

    _expect(arrows, "(transition,|initial,|final,)*")  # 18
    for arrow in arrows:  # 19 to 21
        references = ["source", "target"] if arrow.tag == "transition" else ["state"]
        _expect(arrow, _DECORATION + "label,", dict.fromkeys(references, _STRING))
        _require(ids.issuperset(arrow.values()), arrow, "names no state")
        for geometry in arrow.findall("geometricData"):
            _expect(geometry, "", _required_geometry(arrow, geometry), _LABEL_PLACE)
        _check_holder_of_body(arrow[-1], value_type)  # 22


def _check_point(owner):
    for geometry in owner.findall("geometricData"):
        _expect(geometry, optional={"x": _FLOAT, "y": _FLOAT})


def _required_geometry(arrow, geometry):
    if arrow.tag == "initial":  # 20
        return {"initialDir": _DIRECTION}
    if arrow.tag == "final":  # 21
        if geometry.get("finalMod") == "circle":
            return {"finalMod": "circle"}
        return {"finalMod": "arrow", "finalDir": _DIRECTION}
    if arrow.get("source") == arrow.get("target"):  # 19
        return {"transitionType": "Loop", "loopDir": _DIRECTION}
    return {"transitionType": "EdgeL|EdgeR|ArcL|ArcR"}
