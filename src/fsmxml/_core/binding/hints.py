"""The hints for faults against the schema, which tell the author what to write instead."""

from collections.abc import Mapping
from enum import StrEnum

from fsmxml import model
from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.base.quoting import format_list
from fsmxml._core.base.suggestions import closest
from fsmxml._core.binding.grammar import Grammar, ReadingPlan
from fsmxml._core.binding.simple_types import SimpleType
from fsmxml._core.binding.tables import Attribute, Slot, Tag, spellings
from fsmxml._generated.tags import VOCABULARY

OTHER_NAMES = {"from": "source", "to": "target", "dest": "target", "destination": "target"}
"""What other formats call an attribute, and the field that it is here."""
EMPTY_WORD_NAMES = ("epsilon", "eps", "lambda", "identity")
END_NAMES: dict[str, type[model.Initial | model.Final]] = {
    "initial": model.Initial,
    "start": model.Initial,
    "final": model.Final,
    "accept": model.Final,
    "accepting": model.Final,
}
"""What an initial or a final arrow may be called."""
LABEL_ATTRIBUTES = ("label", "in", "out", "weight")
"""The attributes with which version 0.4 labels an arrow."""
ROOT_DECIDES_THE_SPELLING = (
    "the root decides the spelling, and Vaucanson's is "
    f'<{VOCABULARY.root.name} xmlns="{VOCABULARY.namespace}">'
)
"""The hint for a file that may be read in the 2008 spelling only because of a mistaken root."""

_LETTER = '<monElmt><monGen value="a"/></monElmt>'
_EXPRESSION = f"a word such as {_LETTER}, or <one/> for the empty word"
_HOW_TO_WEIGH = 'inside the <label>, write <leftExtMul><weight value="2"/>...</leftExtMul>'
_MAX_NAMES_LISTED = 4  # a longer list would recite the grammar, and be no advice


def guess_attribute(
    name: str, absent: Mapping[str, Attribute], is_only_unknown: bool
) -> str | None:
    """The name of the absent attribute that an unknown one was most likely meant to be."""
    field = OTHER_NAMES.get(name.lower())
    for absent_name, attribute in absent.items():
        if attribute.field == field:
            return absent_name
    if closest_name := closest(name, absent):
        return closest_name
    # With one attribute unknown and one missing, assume that the one is meant as the other.
    required = [absent_name for absent_name in absent if absent[absent_name].required]
    if is_only_unknown and len(required) == 1 and name not in LABEL_ATTRIBUTES:
        return required[0]
    return None


def for_unknown_attribute(name: str, meant: str | None, plan: ReadingPlan, grammar: Grammar) -> str:
    """``meant`` is what ``guess_attribute`` gave."""
    tag = plan.tag
    if meant:
        return _did_you_mean(name, meant)
    if has_label_as_attribute(tag, [name]):
        if name == "weight":
            return f"that is how version 0.4 weighs an arrow; {_HOW_TO_WEIGH}"
        return f"that is how version 0.4 labels an arrow; write <label>{_LETTER}</label> inside it"
    if tag.cls is model.Label and name == "weight":
        return _HOW_TO_WEIGH
    if tag.cls is model.Label and name == "value":
        return f"inside the <label>, write {_EXPRESSION}"
    if tag.cls is model.State and name.lower() in ("initial", "final"):
        return f'write <{name.lower()} state="..."/> among the transitions'
    if _may_contain(tag, model.DrawingData):
        return "remove it, or put it on <drawingData>, which takes an editor's own attributes"
    allowed = [f"`{spellings(attribute, grammar.in_2008)[0]}`" for attribute in tag.attributes]
    if 0 < len(allowed) <= _MAX_NAMES_LISTED:
        return f"remove it; this element takes only {format_list(allowed, 'and')}"
    return "remove it"


def has_label_as_attribute(tag: Tag, attribute_names: list[str]) -> bool:
    """Whether an arrow has one of the attributes that version 0.4 had in place of a label."""
    return _may_contain(tag, model.Label) and any(
        name in LABEL_ATTRIBUTES for name in attribute_names
    )


def reword_for_dialect(
    error: InvalidValue, simple_type: SimpleType, text: str, grammar: Grammar
) -> InvalidValue:
    """The same error, with the tokens that it lists spelled as the file's dialect has them."""
    python_type = simple_type.types[0]
    if not grammar.in_2008 or not issubclass(python_type, StrEnum):
        return error
    tokens = [simple_type.format(member, in_2008=True) for member in python_type]
    closest_token = closest(text.strip(BLANKS), tokens)
    hint = _did_you_mean(text, closest_token) if closest_token else None
    return InvalidValue(f"is not one of {format_list(tokens)}", hint)


def for_unknown_child(
    name: str, closest_name: str | None, plan: ReadingPlan, grammar: Grammar
) -> str:
    """``closest_name`` is that of the parent's children which is spelled most like ``name``."""
    if name.lower() in EMPTY_WORD_NAMES and _may_contain(plan.tag, model.One):
        return "write <one/> for the empty word"
    if name == "weight" and _may_contain(plan.tag, model.Label):
        return _HOW_TO_WEIGH

    # The element may be spelled right, and belong one level further down.
    possible_parents = [
        entry.name for entry in plan.children.values() if entry.plan.entry(grammar.prefix + name)
    ]
    if closest_name and (not possible_parents or closest_name.casefold() == name.casefold()):
        return _did_you_mean(name, closest_name)
    if 0 < len(possible_parents) <= 2:
        return f"put it inside {_list_elements(possible_parents)}"

    if _may_contain(plan.tag, model.Sum):
        return f"write {_EXPRESSION}, or an operator such as <sum>"
    allowed = list(dict.fromkeys(entry.name for entry in plan.children.values()))
    if not allowed:
        return "this element has no children"
    if len(allowed) <= _MAX_NAMES_LISTED:
        return f"write {_list_elements(allowed)}"
    return "remove it, or move it"


def for_missing_child(slot: Slot) -> str | None:
    if _takes_expressions(slot):
        return f"add {_EXPRESSION}"
    types = [child.type for child in slot.children]
    if model.MonGen in types:
        return 'add <monGen value="a"/> for each letter; the empty word is <one/> in its place'
    if types == [model.Label]:
        return f"add <label>{_LETTER}</label>"
    return None


def for_extra_child(slot: Slot, parent: str) -> str | None:
    if not _takes_expressions(slot):
        return None
    if slot.max_occurs == 1:
        return "join them inside a <sum> or a <product>"
    return f"nest them two at a time, as in <{parent}><{parent}>A B</{parent}> C</{parent}>"


def noun_for(slot: Slot) -> str:
    """What a message calls the children of a slot that takes several kinds of element."""
    if _takes_expressions(slot):
        return "operand" if slot.field.startswith("operand") else "expression"
    return "item"


def for_stray_text(tag: Tag) -> str:
    fields = [attribute.field for attribute in tag.attributes]
    if tag.cls is model.MonElmt:
        return 'write each letter as <monGen value="a"/>'
    if "value" in fields:
        return "write it as the attribute `value`"
    if _may_contain(tag, model.Sum):
        return f"write {_EXPRESSION}"
    if tag.cls in (model.Initial, model.Final):
        return f"write a state as the attribute `state`, and a label as <label>{_LETTER}</label>"
    if _may_contain(tag, model.Label):
        return f"write a label as <label>{_LETTER}</label>"
    if "name" in fields:
        return "write a name as the attribute `name`, and a remark as <!-- a comment -->"
    return "only elements belong here; write a remark as <!-- a comment -->"


def _may_contain(tag: Tag, cls: type) -> bool:
    return any(child.type is cls for slot in tag.slots for child in slot.children)


def _takes_expressions(slot: Slot) -> bool:
    return any(child.type is model.Sum for child in slot.children)


def _list_elements(names: list[str]) -> str:
    return format_list(f"<{name}>" for name in names)


def _did_you_mean(given: str, meant: str) -> str:
    if given.casefold() == meant.casefold():
        return f"names are case-sensitive: did you mean `{meant}`?"
    return f"did you mean `{meant}`?"
