"""``python -m generator.record``: fails if the schema breaks what was released.

A change that is not known to be harmless counts as one that breaks released files or programs.
"""

import argparse
import json
import math
import sys
from collections.abc import Iterator
from typing import Any, TypeAlias

from generator.changes import is_wider
from generator.limits import has_tighter_limit
from generator.metadata import Attribute, Binding, Child, Complex, Simple, Slot
from generator.outputs import SCHEMA, binding_of
from generator.simple_types import INTEGER_BOUNDS
from generator.subset import parse

RELEASED = SCHEMA.with_name("released.json")
Record: TypeAlias = dict[str, Any]
"""All that decides whether a file is valid and what a program gets from it, as plain data."""

_ANY_NAMESPACE = "*"


def record_of(binding: Binding) -> Record:
    return {
        "namespaces": sorted(
            {binding.namespace, binding.namespace_2008, *binding.deviant_namespaces}
        ),
        "root": sorted({binding.root.name, *binding.root.in_2008}),
        "in 2008": {"namespace": binding.namespace_2008, "root": _name_in_2008(binding.root)},
        "versions": binding.versions,
        "keys": binding.keys,
        "classes": {owner.python: _record_of_class(owner) for owner in binding.classes},
    }


def read_released() -> Record:
    record: Record = json.loads(RELEASED.read_text(encoding="utf-8"))
    return record


def _record_of_class(owner: Complex) -> Record:
    fields = {slot.field: _record_of_slot(slot, owner.frozen) for slot in owner.slots}
    for attribute in owner.attributes_and_text:
        fields[attribute.field] = _record_of_attribute(attribute)
    any_attribute = None
    if owner.any_attributes:
        any_attribute = owner.any_attributes.namespace or _ANY_NAMESPACE
    return {
        "order": [slot.field for slot in owner.slots],
        "any attribute": any_attribute,
        "any element": any(slot.is_wildcard for slot in owner.slots),
        "immutable": owner.frozen,
        "match": owner.match_args,
        "fields": fields,
    }


def _record_of_attribute(attribute: Attribute) -> Record:
    names = sorted({attribute.name, *attribute.in_2008, *attribute.deviations})
    return {
        "python": attribute.hint,
        "least": 1 if attribute.required else 0,
        "most": 1,
        "reads": dict.fromkeys(names, _record_of_simple(attribute.type)),
        "names": [*attribute.old_names, attribute.name],
        "in 2008": [_name_in_2008(attribute)],
        "default": attribute.default,
        "required in": attribute.required_in,
    }


def _record_of_slot(slot: Slot, frozen: bool) -> Record:
    reads: dict[str, Record | str] = {}
    for child in slot.children:
        for name in (child.name, *child.in_2008, *child.deviations):
            if isinstance(child.type, Complex):
                reads[f"<{name}>"] = child.type.python
            else:
                reads[f"<{name}>"] = _record_of_simple(child.type)
    return {
        "python": slot.hint(frozen),
        "least": slot.min_occurs,
        "most": slot.max_occurs,
        "reads": reads,
        "names": [name for child in slot.children for name in (*child.old_names, child.name)],
        "in 2008": [_name_in_2008(child) for child in slot.children],
        "late": slot.late,
    }


def _name_in_2008(named: Attribute | Child) -> str:
    """The name that the 2008 spelling writes."""
    return named.in_2008[0] if named.in_2008 else named.name


def _record_of_simple(simple: Simple) -> Record:
    """The record has only the parts that are not empty."""
    facets = []
    for restriction in simple.facets:
        patterns = []
        for facet in restriction:
            if facet.kind == "pattern":
                patterns.append(facet.value)
            else:
                facets.append(f"{facet.kind} {facet.value}")
        if patterns:  # those of one restriction are alternatives
            facets.append(f"pattern {'|'.join(patterns)}")

    words: dict[str, str | float] = {}  # each spelling, with the token or number that it means
    for token in simple.tokens:
        for spelling in (token.value, *token.in_2008):
            words[spelling] = token.value
    words.update(simple.words)

    parts = {
        "base": simple.built_in or simple.python,
        "bounds": simple.bounds,
        "facets": sorted(facets),
        "words": words,
        "in 2008": {token.value: token.in_2008[0] for token in simple.tokens if token.in_2008},
        "item": _record_of_simple(simple.item) if simple.item else None,
    }
    return {name: value for name, value in parts.items() if value}


def breaking_changes(old: Record, new: Record) -> Iterator[str]:
    """Each way in which a file or a program that suited the old record may not suit the new."""
    for namespace in sorted(set(old["namespaces"]) - set(new["namespaces"])):
        yield f'"{namespace}" is no longer read as a namespace'
    for name in sorted(set(old["root"]) - set(new["root"])):
        yield f'"{name}" is no longer read as the root'
    if old["in 2008"] != new["in 2008"]:
        yield "the root has another name or namespace in the 2008 spelling"
    for key in new["keys"]:
        if key not in old["keys"]:
            yield f"the constraint {key} is new"
    for name, old_class in old["classes"].items():
        if name in new["classes"]:
            yield from _breaks_in_class(name, old_class, new["classes"][name])
            yield from _new_requirements(name, old_class, new["classes"][name], old["versions"])
        else:
            yield f"{name} is gone"


def _new_requirements(name: str, old: Record, new: Record, versions: list[str]) -> Iterator[str]:
    """Each attribute of a class that one of the released versions has come to require."""
    for field, new_field in new["fields"].items():
        was_required_in = old["fields"].get(field, {}).get("required in", ())
        for version in new_field.get("required in", ()):
            if version in versions and version not in was_required_in:
                yield f"{name}.{field} is now required in version {version}, which was released"


def _breaks_in_class(name: str, old: Record, new: Record) -> Iterator[str]:
    if old["immutable"] != new["immutable"]:
        yield f"{name} is now immutable" if new["immutable"] else f"{name} is no longer hashable"
    if old["match"] and old["match"] != new["match"]:
        yield f"a positional pattern of {name} matches other fields"
    old_order = [field for field in old["order"] if field in new["order"]]
    new_order = [field for field in new["order"] if field in old["order"]]
    if old_order != new_order:
        yield f"the children of {name} have another order"
    if old["any attribute"] and new["any attribute"] not in (_ANY_NAMESPACE, old["any attribute"]):
        yield f"{name} takes fewer of an editor's attributes"

    for field, old_field in old["fields"].items():
        if field in new["fields"]:
            for change in _breaks_in_field(old_field, new["fields"][field]):
                yield f"{name}.{field} {change}"
        else:
            yield f"{name}.{field} is gone"

    for field, new_field in new["fields"].items():
        if field not in old["fields"] and new_field["least"]:
            yield f"{name}.{field} is new and required"
        old_names = old["fields"][field]["reads"] if field in old["fields"] else {}
        for xml_name, new_type in new_field["reads"].items():
            if xml_name in old_names:
                continue
            # A released file may have this name as an editor's own, with any text in it.
            if xml_name.startswith("<"):
                was_allowed = old["any element"]
            else:
                was_allowed = old["any attribute"] == _ANY_NAMESPACE
            if was_allowed and new_type != {"base": "string"}:
                yield f"{name}.{field} restricts {xml_name}, which was an editor's own"


def _breaks_in_field(old: Record, new: Record) -> Iterator[str]:
    if not is_wider(old["python"], new["python"]):
        yield f"has the Python type {new['python']}, and had {old['python']}"
    old_most = old["most"] or math.inf
    new_most = new["most"] or math.inf
    if new["least"] > old["least"] or new_most < old_most:
        yield "allows fewer numbers of values"
    if old.get("late") and not new["late"]:
        yield "may no longer stand late"
    if old.get("default") is not None and old["default"] != new.get("default"):
        yield "has another default"
    for name, old_type in old["reads"].items():
        if name not in new["reads"]:
            yield f"no longer reads {name}"
        elif not _accepts_old_values(old_type, new["reads"][name]):
            yield f"may refuse or misread a value of {name or 'its text'} that it read"
        elif not _keeps_tokens_of_2008(old_type, new["reads"][name]):
            yield f"writes a token of {name or 'its text'} differently in the 2008 spelling"
    for name in old["names"]:
        if name not in new["names"]:
            yield f"was called {name}; keep that name under alt:formerly"
    for name in old["in 2008"]:
        if name not in new["in 2008"]:
            yield f"is no longer written as {name} in the 2008 spelling"


def _accepts_old_values(old: Record | str | None, new: Record | str | None) -> bool:
    """Whether a type is the same, or has only lost or loosened limits, or gained tokens."""
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return old == new
    # The types of integers differ only in their bounds, which the records have.
    are_integers = old["base"] in INTEGER_BOUNDS and new["base"] in INTEGER_BOUNDS
    return (
        (old["base"] == new["base"] or are_integers)
        and _accepts_old_values(old.get("item"), new.get("item"))
        and old.get("words", {}).items() <= new.get("words", {}).items()
        and not has_tighter_limit(old, new)
    )


def _keeps_tokens_of_2008(old: Record | str, new: Record | str) -> bool:
    if isinstance(old, str) or isinstance(new, str):
        return True
    old_tokens = old.get("in 2008", {})
    new_tokens = new.get("in 2008", {})
    return all(old_tokens.get(word) == new_tokens.get(word) for word in old.get("words", ()))


def format_record(record: Record) -> str:
    """JSON with one line for each field, so that a diff shows what changed."""
    classes = []
    for name, class_record in sorted(record["classes"].items()):
        fields = ",\n".join(
            f'   "{field}": {json.dumps(value)}' for field, value in class_record["fields"].items()
        )
        start = json.dumps(_without(class_record, "fields")).removesuffix("}")
        classes.append(f'  "{name}": {start}, "fields": {{\n{fields}}}}}')
    start = json.dumps(_without(record, "classes"), indent=1).removesuffix("\n}")
    return start + ',\n "classes": {\n' + ",\n".join(classes) + "}}\n"


def _without(record: Record, omitted: str) -> Record:
    return {key: value for key, value in record.items() if key != omitted}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m generator.record", description=__doc__)
    parser.add_argument("--record", action="store_true", help="record what the schema has gained")
    parser.add_argument("--check", action="store_true", help="fail too if that is not recorded")
    arguments = parser.parse_args()
    old = read_released()
    new = record_of(binding_of(parse(SCHEMA)))
    breaks = [f"BREAKING {change}" for change in breaking_changes(old, new)]
    if breaks:
        sys.exit("\n".join(["Released files or programs would stop working:", *breaks]))
    if arguments.record:
        RELEASED.write_text(format_record(new), encoding="utf-8")
    elif arguments.check and old != new:
        sys.exit("The format now allows more than was released. `make record` records that.")


if __name__ == "__main__":
    main()
