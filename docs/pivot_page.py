"""The page on the pivotal rules. Its tables and its rules are taken from the package."""

from collections.abc import Iterable, Iterator

from fsmxml._core.base.findings import Rule
from fsmxml._core.binding.tables import Tag
from fsmxml._core.binding.xml_attributes import element_name
from fsmxml._core.rules import dimensions, generators, geometry, labels, pivots, unit_monoid
from fsmxml._core.rules.pivots import Pivot
from fsmxml._generated.tags import TAGS

_INTRODUCTION = """\
# The pivotal rules

Some attributes of FSM XML are *pivotal*: their value decides what else their element must have and
may have. XSD 1.0 cannot say that, so the schema makes all those parts optional, and the rules on
this page decide. They apply to files, to objects in memory and to the builders.

A part that is required and absent is the error [`pivot-requires`](rules.md#pivot-requires), and one
that is forbidden and present is [`pivot-forbids`](rules.md#pivot-forbids). A part that a table does
not name does not depend on its attribute. The tables use Vaucanson's spelling."""

_RELATED_RULES = {
    "The counts": (dimensions.DIMENSION_TOO_SMALL, dimensions.DIMENSION_MISMATCH),
    "The unit monoid": (unit_monoid.MISPLACED_UNIT, unit_monoid.WORD_OVER_UNIT),
    "What follows for labels and shapes": (
        generators.GENERATOR_KIND,
        labels.WORD_KIND,
        labels.WEIGHT_KIND,
        geometry.LOOP_ENDS,
    ),
}


def pivot_page() -> Iterator[str]:
    """The paragraphs of the page."""
    yield _INTRODUCTION
    for pivot in vars(pivots).values():
        if isinstance(pivot, Pivot):
            tag = _tag_of(pivot)
            yield f"## {_show(tag, [pivot.field])} on `<{element_name(tag.cls)}>`"
            yield _table(tag, pivot)
    for title, rules in _RELATED_RULES.items():
        yield f"## {title}"
        yield "\n".join(_list_item(rule) for rule in rules)


def _tag_of(pivot: Pivot) -> Tag:
    """The element type that has the pivotal attribute."""
    token = next(iter(pivot.cases))
    for tag in TAGS.values():
        for attribute in tag.attributes:
            if attribute.field == pivot.field and attribute.simple_type.has_type(token):
                return tag
    raise LookupError(f"no element has the pivotal attribute {pivot.field}")


def _table(tag: Tag, pivot: Pivot) -> str:
    lines = ["| value | requires | allows | forbids |", "|---|---|---|---|"]
    for value, case in pivot.cases.items():
        permitted = case.requires + case.allows
        forbidden = [field for field in pivot.dependent_fields if field not in permitted]
        cells = [_show(tag, fields) for fields in (case.requires, case.allows, forbidden)]
        lines.append(f"| `{value}` | {' | '.join(cells)} |")
    return "\n".join(lines)


def _show(tag: Tag, fields: Iterable[str]) -> str:
    """The fields as a file has them: attributes by their names, and children in angle brackets."""
    names = {attribute.field: f"`{attribute.name}`" for attribute in tag.attributes}
    for slot in tag.slots:
        names[slot.field] = " or ".join(f"`<{child.name}>`" for child in slot.children)
    return ", ".join(names[field] for field in fields)


def _list_item(rule: Rule) -> str:
    return f"- [`{rule.code}`](rules.md#{rule.code}): {rule.explanation}"
