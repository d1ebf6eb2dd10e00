"""What the XSD of 0.4 asks of a file, beyond its report. It shares no code with the writer."""

import re

from lxml import etree

NAMESPACE = "http://vaucanson.lrde.epita.fr"
_EXPRESSION = "(word|identity|zero|sum|product|star) "
_DRAWN = "(geometry )?(drawing )?"
_ARROW = f"{_DRAWN}(label )?(in )?(out )?"
_TYPE = "monoid (semiring|numericalSemiring) "
_LABELS = "label in out weight number"
_SIDES = "leftWeight rightWeight"

# For each element: its attributes, and a pattern for the names of its children.
_ELEMENTS = {
    "session": ("name", f"(automaton )*{_DRAWN}"),
    "automaton": ("name", f"labelType content {_DRAWN}"),
    "labelType": ("", _TYPE),
    "numericalSemiring": ("", _TYPE),
    "semiring": ("set operations", ""),
    "monoid": ("type generatorType identitySymbol", "(generator )*|monoid monoid "),
    "generator": ("value", ""),
    "content": ("", "states transitions "),
    "states": ("", f"(state )*{_DRAWN}"),
    "state": ("name label number", f"{_DRAWN}(label )?"),
    "transitions": ("", f"(transition )*(initial )*(final )*{_DRAWN}"),
    "transition": (f"src dst name {_LABELS}", _ARROW),
    "initial": (f"state {_LABELS}", _ARROW),
    "final": (f"state {_LABELS}", _ARROW),
    **dict.fromkeys(["label", "in", "out"], ("", _EXPRESSION)),
    "word": ("value weight", ""),
    "identity": ("weight", ""),
    "zero": ("", ""),
    "sum": (_SIDES, _EXPRESSION * 2),
    "product": (_SIDES, _EXPRESSION * 2),
    "star": (_SIDES, _EXPRESSION),
    "drawing": ("stateFillColor stateLabelColor stateLineWidth stateLineStyle arcAngle", ""),
}
_GEOMETRY = {
    **dict.fromkeys(["session", "automaton", "state"], "x y"),
    "transition": "transitionType loopDirection labelPosition",
    **dict.fromkeys(["initial", "final"], "typeShowing transitionAngle labelPosition"),
}
_NUMBER = r"-?[0-9]+(\.[0-9]+)?"
_VALUES = {
    "set": "[BNZQR]",
    "transitionType": "line|arcL|arcR|curve|loop",
    **dict.fromkeys(["x", "y", "loopDirection", "transitionAngle"], _NUMBER),
    "labelPosition": r"100|[0-9]{1,2}(\.[0-9]+)?",
}


def violations(text):
    """A line for each constraint that the text breaks."""
    found = []
    for element in etree.fromstring(text.encode(), etree.XMLParser(huge_tree=True)).iter():
        name = etree.QName(element).localname
        if name == "geometry":
            attributes, children = _GEOMETRY[etree.QName(element.getparent()).localname], ""
        else:
            attributes, children = _ELEMENTS[name]
        if etree.QName(element).namespace != NAMESPACE:
            found.append(f"{name} is in another namespace")
        held = "".join(f"{etree.QName(child).localname} " for child in element)
        if not re.fullmatch(children, held):
            found.append(f"{name} holds {held}")
        for key, value in element.items():
            if key not in attributes.split():
                found.append(f"{name} has {key}")
            elif key in _VALUES and not re.fullmatch(_VALUES[key], value):
                found.append(f"{key} is {value}")
    return found
