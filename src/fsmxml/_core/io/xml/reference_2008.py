"""What the 2008 reference has, and the parts of the schema that go beyond it.

The tables are in the reference's own spelling, and the numbers in the comments are its sections.
Whatever they do not list is not in the reference, including all that a later schema adds.
"""

from enum import StrEnum
from typing import NamedTuple

from fsmxml import model
from fsmxml._core.binding.supported_schema import FIELDS
from fsmxml._core.binding.tables import Attribute, Child, Slot, Tag, spellings
from fsmxml._core.binding.xml_attributes import element_name
from fsmxml._generated.tags import TAGS

_EXPRESSION = "<sum> <product> <star> <rightExtMul> <leftExtMul> <zero> <one> <monElmt>"  # 6
_DECORATION = "<geometricData> <drawingData>"

# The attributes and the children of each element.
_CONTENTS: dict[type, str] = {
    model.Document: "version <automaton> <regExp>",  # 0
    model.ValueType: "<semiring> <monoid>",  # 1
    model.Semiring: "type set operation <writingData> <semiring> <monoid>",  # 2
    model.SemiringWritingData: "identitySymbol zeroSymbol",  # 2.1
    model.Monoid: (  # 3
        "type genKind genDescrip genSort genDim prodDim <writingData> <genSort> <monGen> <monoid>"
    ),
    model.MonoidWritingData: "identitySymbol",  # 3.2.1
    model.GenSort: "<genCompSort>",  # 3.2.2
    model.GenCompSort: "value",  # 3.2.2
    model.MonGen: "value <monCompGen>",  # 4
    model.MonCompGen: "value",  # 4.2
    model.RegExp: "name <valueType> <typedRegExp>",  # 5
    model.TypedRegExp: _EXPRESSION,  # 6
    model.Sum: _EXPRESSION,  # 7
    model.Product: _EXPRESSION,  # 8
    model.Star: _EXPRESSION,  # 9
    model.RightExtMul: f"<weight> {_EXPRESSION}",  # 10
    model.LeftExtMul: f"<weight> {_EXPRESSION}",  # 10
    model.Zero: "",  # 11
    model.One: "",  # 11
    model.MonElmt: "<monGen> <one> <monElmt>",  # 12
    model.Weight: f"value {_EXPRESSION}",  # 13
    model.Automaton: f"name readingDir {_DECORATION} <valueType> <automStruct>",  # 14
    model.AutomatonGeometry: "x y",  # 14
    model.DrawingData: "drawingClass",  # 14
    model.AutomatonStruct: "<states> <transitions>",  # 15
    model.States: "<state>",  # 16
    model.State: f"id name key {_DECORATION}",  # 17
    model.StateGeometry: "x y",  # 17
    model.Transitions: "<transition> <initial> <final>",  # 18
    model.Transition: f"source target {_DECORATION} <label>",  # 19
    model.TransitionGeometry: "transitionType labelPos labelDist loopDir",  # 19
    model.Initial: f"state {_DECORATION} <label>",  # 20
    model.InitialGeometry: "initialDir labelPos labelDist",  # 20
    model.Final: f"state {_DECORATION} <label>",  # 21
    model.FinalGeometry: "finalMod finalDir labelPos labelDist",  # 21
    model.Label: _EXPRESSION,  # 22
}
# This element may also be "something more complicated" (14), so it keeps an editor's data.
_OPEN_TO_EDITORS = model.DrawingData

_TOKENS: dict[type[StrEnum], tuple[str, ...]] = {
    model.SemiringType: ("numerical", "series"),  # 2
    model.NumberSet: ("B", "N", "Z", "Q", "R", "C"),  # 2.1
    model.Operations: ("classical", "minPlus", "maxPlus"),  # 2.1
    model.MonoidType: ("unit", "free", "product"),  # 3
    model.GenKind: ("simple", "tuple"),  # 3.2
    # The reference reserves "range" and "set", but it describes no monoid that has them.
    model.GenDescrip: ("enum",),  # 3.2
    model.Sort: ("letter", "digit", "alphanum", "integer"),  # 3.2.1
    model.ReadingDir: ("left", "right"),  # 14
    model.TransitionType: ("EdgeL", "EdgeR", "ArcL", "ArcR", "Loop"),  # 19
    model.FinalMod: ("circle", "arrow"),  # 21
}


class Addition(NamedTuple):
    """Something that the schema has and the reference lacks.

    Attributes:
        field: The field that holds it.
        description: What a message calls it.
        is_needed: Whether leaving it out would change the meaning, or leave no valid object.
        token: The one value of the field that is meant, or None if the whole field is.
    """

    field: str
    description: str
    is_needed: bool
    token: StrEnum | None = None


def _find_additions(cls: type) -> list[Addition]:
    """The fields and the tokens that the schema has added to one of the reference's elements."""
    tag = TAGS[cls]
    owner = f"<{element_name(cls)}>"
    additions = []
    for attribute in tag.values:
        name = spellings(attribute, in_2008=True)[0]
        is_needed = attribute.required or _has_meaning(tag, attribute)
        if name not in _CONTENTS[cls].split():
            additions.append(Addition(attribute.field, f"`{name}` in {owner}", is_needed))
            continue
        for token, text in _added_tokens(attribute).items():
            description = f'{name}="{text}" in {owner}'
            additions.append(Addition(attribute.field, description, is_needed, token))

    editors_data = f"an editor's data in {owner}"
    for slot in tag.slots:
        if slot.children and slot not in SLOTS_IN_REFERENCE[cls]:
            description = f"{_show_child(slot.children[0])} in {owner}"
            is_needed = slot.min_occurs > 0 or _has_meaning(tag, slot)
            additions.append(Addition(slot.field, description, is_needed))
        elif not slot.children and cls is not _OPEN_TO_EDITORS:
            additions.append(Addition(slot.field, editors_data, is_needed=False))
    if tag.any_attributes and cls is not _OPEN_TO_EDITORS:
        description = "the location of a schema" if cls is model.Document else editors_data
        additions.append(Addition(tag.any_attributes, description, is_needed=False))
    return additions


def _find_slots_in_reference(cls: type) -> list[Slot]:
    """The slots of one of the reference's elements in which it allows some child."""
    names = _CONTENTS[cls].split()
    return [
        slot
        for slot in TAGS[cls].slots
        if any(_show_child(child) in names for child in slot.children)
    ]


def _show_child(child: Child) -> str:
    return f"<{spellings(child, in_2008=True)[0]}>"


def _has_meaning(tag: Tag, part: Attribute | Slot) -> bool:
    return part.field in tag.meaning or part.field in FIELDS.get(tag.cls, ())


def _added_tokens(attribute: Attribute) -> dict[StrEnum, str]:
    """The text of each token of an attribute that the reference lacks."""
    enum = attribute.simple_type.types[0]
    if not issubclass(enum, StrEnum):
        return {}
    texts = {token: attribute.simple_type.format(token, True) for token in enum}
    return {token: text for token, text in texts.items() if text not in _TOKENS.get(enum, ())}


def _find_added_elements() -> dict[object, str]:
    added: dict[object, str] = {}
    for cls, contents in _CONTENTS.items():
        for slot in SLOTS_IN_REFERENCE[cls]:
            for child in slot.children:
                if _show_child(child) not in contents.split():
                    added[child.type] = _show_child(child)
    return added


def _have_expressions_grown() -> bool:
    node_classes = [cls for cls in _CONTENTS if TAGS[cls].frozen]
    if ADDED_ELEMENTS or any(ADDITIONS[cls] for cls in node_classes):
        return True
    operands = [slot for cls in (model.Sum, model.Product) for slot in TAGS[cls].slots]
    return any((slot.min_occurs, slot.max_occurs) != (2, 2) for slot in operands)


SLOTS_IN_REFERENCE = {cls: _find_slots_in_reference(cls) for cls in _CONTENTS}
ADDITIONS = {cls: _find_additions(cls) for cls in _CONTENTS}
ADDED_ELEMENTS = _find_added_elements()
"""The name of each class that the schema allows in place of one of the reference's elements."""
EXPRESSIONS_HAVE_GROWN = _have_expressions_grown()
"""Whether a valid expression may depart from the reference. If not, no one need look at labels."""
