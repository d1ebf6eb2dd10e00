"""What to write in place of something that departs from the schema."""

from collections.abc import Mapping
from enum import StrEnum

from fsmxml import model
from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.base.quoting import listing
from fsmxml._core.base.suggestions import closest
from fsmxml._core.binding.grammar import Grammar, Plan
from fsmxml._core.binding.scalars import Scalar
from fsmxml._core.binding.tables import Attribute, Slot, Tag, spellings
from fsmxml._generated.tags import VOCABULARY

OTHER_NAMES = {"from": "source", "to": "target", "dest": "target", "destination": "target"}
"""What other formats call a field of this one."""
EMPTY_WORD_NAMES = ("epsilon", "eps", "lambda", "identity")
END_NAMES: dict[str, type[model.Initial | model.Final]] = {
    **dict.fromkeys(("initial", "start"), model.Initial),
    **dict.fromkeys(("final", "accept", "accepting"), model.Final),
}
LABEL_ATTRIBUTES = ("label", "in", "out", "weight")
"""How version 0.4 labels an arrow."""
FOR_2008_BY_MISTAKE = (
    "the root decides the spelling, and Vaucanson's is "
    f'<{VOCABULARY.root.name} xmlns="{VOCABULARY.namespace}">'
)

_LETTER = '<monElmt><monGen value="a"/></monElmt>'
_EXPRESSION = f"a word such as {_LETTER}, or <one/> for the empty word"
_WEIGHTED = 'inside the <label>, write <leftExtMul><weight value="2"/>...</leftExtMul>'
_MOST_LISTED = 4  # names; a longer list is the grammar, and no advice


def _holds(tag: Tag, cls: type) -> bool:
    return any(child.type is cls for slot in tag.slots for child in slot.children)


def _is_expression(slot: Slot) -> bool:
    return any(child.type is model.Sum for child in slot.children)


def excuses_label(tag: Tag, names: list[str]) -> bool:
    """Whether these attributes stand for a missing label, which is then not reported too."""
    return _holds(tag, model.Label) and any(name in LABEL_ATTRIBUTES for name in names)


def noun_for(slot: Slot) -> str:
    """What a slot with several kinds of child holds."""
    if _is_expression(slot):
        return "operand" if slot.field.startswith("operand") else "expression"
    return "item"


def for_text(tag: Tag) -> str:
    if tag.cls is model.MonElmt:
        return 'write each letter as <monGen value="a"/>'
    if any(each.field == "value" for each in tag.attributes):
        return "write it as the attribute `value`"
    if _holds(tag, model.Sum):
        return f"write {_EXPRESSION}"
    if tag.cls in END_NAMES.values():
        return f"write a state as the attribute `state`, and a label as <label>{_LETTER}</label>"
    if _holds(tag, model.Label):
        return f"write a label as <label>{_LETTER}</label>"
    if any(each.field == "name" for each in tag.attributes):
        return "write a name as the attribute `name`, and a remark as <!-- a comment -->"
    return "only elements belong here; write a remark as <!-- a comment -->"


def for_missing(slot: Slot) -> str | None:
    if _is_expression(slot):
        return f"add {_EXPRESSION}"
    types = [child.type for child in slot.children]
    if model.MonGen in types:
        return 'add <monGen value="a"/> for each letter; the empty word is <one/> in its place'
    return f"add <label>{_LETTER}</label>" if types == [model.Label] else None


def for_surplus(slot: Slot, parent: str) -> str | None:
    if not _is_expression(slot):
        return None
    if slot.max_occurs == 1:
        return "join them inside a <sum> or a <product>"
    return f"nest them two at a time, as in <{parent}><{parent}>A B</{parent}> C</{parent}>"


def for_element(name: str, near: str | None, plan: Plan, grammar: Grammar) -> str:
    own = list(dict.fromkeys(entry.name for entry in plan.children.values()))
    homes = [x.name for x in plan.children.values() if x.plan.entry(grammar.prefix + name)]
    if name.lower() in EMPTY_WORD_NAMES and _holds(plan.tag, model.One):
        return "write <one/> for the empty word"
    if name == "weight" and _holds(plan.tag, model.Label):
        return _WEIGHTED
    if near and (not homes or near.casefold() == name.casefold()):
        return _did_you_mean(name, near)
    if 0 < len(homes) <= 2:
        return f"put it inside {_elements(homes)}"
    if _holds(plan.tag, model.Sum):
        return f"write {_EXPRESSION}, or an operator such as <sum>"
    if not own:
        return "this element has no children"
    return f"write {_elements(own)}" if len(own) <= _MOST_LISTED else "remove it, or move it"


def meant_attribute(name: str, absent: Mapping[str, Attribute], alone: bool) -> str | None:
    """Which absent attribute an unknown one stands for. ``alone``: no other is unknown."""
    field = OTHER_NAMES.get(name.lower())
    if same := [own for own, each in absent.items() if each.field == field]:
        return same[0]
    needed = [own for own, each in absent.items() if each.required]
    guess = needed[0] if alone and len(needed) == 1 and name not in LABEL_ATTRIBUTES else None
    return closest(name, absent) or guess


def for_attribute(name: str, meant: str | None, plan: Plan, grammar: Grammar) -> str:
    tag = plan.tag
    if meant:
        return _did_you_mean(name, meant)
    if excuses_label(tag, [name]):
        if name == "weight":
            return f"that is how version 0.4 weighs an arrow; {_WEIGHTED}"
        return f"that is how version 0.4 labels an arrow; write <label>{_LETTER}</label> inside it"
    if tag.cls is model.Label and name in ("weight", "value"):
        return _WEIGHTED if name == "weight" else f"inside the <label>, write {_EXPRESSION}"
    if tag.cls is model.State and name.lower() in ("initial", "final"):
        return f'write <{name.lower()} state="..."/> among the transitions'
    if _holds(tag, model.DrawingData):
        return "remove it, or put it on <drawingData>, which takes an editor's own attributes"
    own = [f"`{spellings(each, grammar.in_2008)[0]}`" for each in tag.attributes]
    if 0 < len(own) <= _MOST_LISTED:
        return f"remove it; this element takes only {listing(own, 'and')}"
    return "remove it"


def in_dialect(unfit: InvalidValue, scalar: Scalar, text: str, grammar: Grammar) -> InvalidValue:
    """The same fault of a value, with any tokens spelled as the file's dialect has them."""
    kind = scalar.types[0]
    if not grammar.in_2008 or not issubclass(kind, StrEnum):
        return unfit
    tokens = [scalar.format(each, True) for each in kind]
    near = closest(text.strip(BLANKS), tokens)
    return InvalidValue(f"is not one of {listing(tokens)}", near and _did_you_mean(text, near))


def _elements(names: list[str]) -> str:
    return listing(f"<{name}>" for name in names)


def _did_you_mean(name: str, near: str) -> str:
    case = "names are case-sensitive: " if name.casefold() == near.casefold() else ""
    return f"{case}did you mean `{near}`?"
