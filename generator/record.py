"""``python -m generator.record [--record]``: holds the schema against what was released.

A change that is not known to be harmless counts as one that breaks released files or programs.
"""

import json
import math
import sys
from collections.abc import Iterator
from typing import Any, TypeAlias

from generator.changes import is_wider
from generator.metadata import Attribute, Binding, Complex, Simple, Slot
from generator.outputs import SCHEMA, binding_of
from generator.subset import parse

RELEASED = SCHEMA.with_name("released.json")
Record: TypeAlias = dict[str, Any]
"""All that decides whether a file is valid and what a program gets from it, as plain data."""


def record_of(binding: Binding) -> Record:
    return {
        "namespaces": sorted(
            {binding.namespace, binding.namespace_2008, *binding.deviant_namespaces}
        ),
        "root": sorted({binding.root.name, *binding.root.in_2008}),
        "keys": binding.keys,
        "classes": {each.python: _class(each) for each in binding.classes},
    }


def released() -> Record:
    record: Record = json.loads(RELEASED.read_text(encoding="utf-8"))
    return record


def _class(owner: Complex) -> Record:
    values = {x.field: _attribute(x) for x in (*owner.attributes, owner.text) if x}
    wildcard = owner.any_attributes
    return {
        "order": [slot.field for slot in owner.slots],
        "any attribute": wildcard and (wildcard.namespace or "*"),
        "any element": any(slot.is_wildcard for slot in owner.slots),
        "fields": {slot.field: _slot(slot, owner.frozen) for slot in owner.slots} | values,
    }


def _attribute(each: Attribute) -> Record:
    names = sorted({each.name, *each.in_2008, *each.deviations})
    return {
        "python": each.hint,
        "least": int(each.required),
        "most": 1,
        "reads": dict.fromkeys(names, _simple(each.type)),
        "default": each.default,
    }


def _slot(slot: Slot, frozen: bool) -> Record:
    reads = {
        f"<{name}>": child.type.python if isinstance(child.type, Complex) else _simple(child.type)
        for child in slot.children
        for name in (child.name, *child.in_2008, *child.deviations)
    }
    counts = {"least": slot.min_occurs, "most": slot.max_occurs}
    return {"python": slot.hint(frozen), **counts, "reads": reads, "late": slot.late}


def _simple(simple: Simple) -> Record:
    patterns = ([x.value for x in step if x.kind == "pattern"] for step in simple.facets)
    others = (f"{x.kind} {x.value}" for step in simple.facets for x in step if x.kind != "pattern")
    parts = {
        "base": simple.built_in or simple.python,
        "bounds": simple.bounds,
        # The patterns of one restriction are alternatives.
        "facets": sorted([*others, *(f"pattern {'|'.join(each)}" for each in patterns if each)]),
        "words": {name: x.value for x in simple.tokens for name in (x.value, *x.in_2008)}
        | simple.words,
        "item": simple.item and _simple(simple.item),
    }
    return {name: value for name, value in parts.items() if value}


def breaks(old: Record, new: Record) -> Iterator[str]:
    """Each way in which a file or a program that suited the old record may not suit the new."""
    for part in "namespaces", "root":
        for lost in sorted(set(old[part]) - set(new[part])):
            yield f'"{lost}" is no longer read as {"a namespace" if part != "root" else "the root"}'
    yield from (f"the constraint {each} is new" for each in new["keys"] if each not in old["keys"])
    for name, was in old["classes"].items():
        if (now := new["classes"].get(name)) is None:
            yield f"{name} is gone"
        else:
            yield from _class_breaks(name, was, now)


def _class_breaks(name: str, was: Record, now: Record) -> Iterator[str]:
    common = set(was["order"]) & set(now["order"])
    if [x for x in was["order"] if x in common] != [x for x in now["order"] if x in common]:
        yield f"the children of {name} have another order"
    if was["any attribute"] and now["any attribute"] not in ("*", was["any attribute"]):
        yield f"{name} takes fewer of an editor's attributes"
    for field, before in was["fields"].items():
        if (after := now["fields"].get(field)) is None:
            yield f"{name}.{field} is gone"
        else:
            yield from (f"{name}.{field} {each}" for each in _field_breaks(before, after))
    for field, after in now["fields"].items():
        if field not in was["fields"] and after["least"]:
            yield f"{name}.{field} is new and required"
        for each in after["reads"].keys() - was["fields"].get(field, {}).get("reads", {}).keys():
            was_free = was["any element"] if each.startswith("<") else was["any attribute"] == "*"
            if was_free and after["reads"][each] != {"base": "string"}:
                yield f"{name}.{field} restricts {each}, which was an editor's own"


def _field_breaks(was: Record, now: Record) -> Iterator[str]:
    if not is_wider(was["python"], now["python"]):
        yield f"has the Python type {now['python']}, and had {was['python']}"
    if now["least"] > was["least"] or (now["most"] or math.inf) < (was["most"] or math.inf):
        yield "allows fewer numbers of values"
    if was.get("late") and not now["late"]:
        yield "may no longer stand late"
    if was.get("default") not in (None, now.get("default")):
        yield "has another default"
    for name, before in was["reads"].items():
        if (after := now["reads"].get(name)) is None:
            yield f"no longer reads {name}"
        elif not _takes_all(before, after):
            yield f"may refuse or misread a value of {name or 'its text'} that it read"


def _takes_all(was: Record | str | None, now: Record | str | None) -> bool:
    """Whether a type is the same, or has only lost limits or gained tokens."""
    if not (isinstance(was, dict) and isinstance(now, dict)):
        return was == now
    bounds = was.get("bounds", {})
    return (
        was["base"] == now["base"]
        and _takes_all(was.get("item"), now.get("item"))
        and was.get("words", {}).items() <= now.get("words", {}).items()
        and set(now.get("facets", ())) <= set(was.get("facets", ()))
        and all(
            name in bounds and (x <= bounds[name] if name.startswith("min") else x >= bounds[name])
            for name, x in now.get("bounds", {}).items()
        )
    )


def main() -> None:
    old, new = released(), record_of(binding_of(parse(SCHEMA)))
    if found := [f"BREAKING {each}" for each in breaks(old, new)]:
        sys.exit("\n".join(["Released files or programs would stop working:", *found]))
    if "--record" in sys.argv:
        RELEASED.write_text(as_text(new), encoding="utf-8")
    elif old != new:
        sys.exit("The format now allows more than was released. `make record` records that.")


def as_text(record: Record) -> str:
    """One line for each field, so that a diff shows what changed."""
    classes = []
    for name, each in sorted(record["classes"].items()):
        fields = ",\n".join(f'   "{k}": {json.dumps(v)}' for k, v in each["fields"].items())
        head = json.dumps({k: v for k, v in each.items() if k != "fields"})[:-1]
        classes.append(f'  "{name}": {head}, "fields": {{\n{fields}}}}}')
    head = json.dumps({k: v for k, v in record.items() if k != "classes"}, indent=1)[:-2]
    return head + ',\n "classes": {\n' + ",\n".join(classes) + "}}\n"


if __name__ == "__main__":
    main()
