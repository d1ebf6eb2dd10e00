"""Says what a new generation changes in the public classes."""

import ast
import math
from collections.abc import Iterator
from typing import NamedTuple

from generator.metadata import Binding, Simple


class _Member(NamedTuple):
    form: str  # a field's type, a token's text, or a union's members
    required: bool = False


def changes(old_source: str, new_source: str) -> Iterator[str]:
    """One line for each difference. Those that would break users start with BREAKING."""
    old, new = _members(old_source), _members(new_source)
    for name in sorted(old.keys() | new.keys()):
        before, after = old.get(name), new.get(name)
        owner = name.partition(".")[0]
        if "." in name and (owner not in old or owner not in new):
            continue  # the class's own line says it
        if after is None:
            yield f"BREAKING removed {name}"
        elif before is None:
            added = f"{name}: {after.form}" if after.form else name
            yield f"BREAKING added the required {added}" if after.required else f"added {added}"
        elif after.required and not before.required:
            yield f"BREAKING made {name} required"
        elif before.form != after.form:
            breaks = not is_wider(before.form, after.form)
            yield f"{'BREAKING ' * breaks}changed {name} from {before.form} to {after.form}"


def is_wider(old: str, new: str) -> bool:
    """Whether a type is the same, or a union with more members. Programs do not expect a None."""
    was, now = _alternatives(old), _alternatives(new)
    return was <= now and "None" not in now - was


def _alternatives(form: str) -> set[str]:
    container, _, inner = form.rpartition("[")
    return {container + each for each in inner.removesuffix("]").removesuffix(", ...").split(" | ")}


def _members(source: str) -> dict[str, _Member]:
    members: dict[str, _Member] = {}
    for node in ast.parse(source).body:
        match node:
            case ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as union):
                members[name] = _Member(ast.unparse(union))
            case ast.ClassDef(name=name):
                frozen = any("frozen=True" in ast.unparse(each) for each in node.decorator_list)
                members[name] = _Member("immutable" if frozen else "")
                members.update((f"{name}.{key}", value) for key, value in _class_members(node))
    return members


def _class_members(node: ast.ClassDef) -> Iterator[tuple[str, _Member]]:
    for item in node.body:
        match item:
            case ast.AnnAssign(target=ast.Name(id=name), value=ast.Call(keywords=keywords)):
                optional = any(each.arg in ("default", "default_factory") for each in keywords)
                yield name, _Member(ast.unparse(item.annotation), not optional)
            case ast.Assign(targets=[ast.Name(id=name)]):
                yield name, _Member(ast.unparse(item.value))
            case ast.FunctionDef(name=name, returns=ast.expr() as returns):
                yield name, _Member(ast.unparse(returns))


def changes_in_files(old: Binding, new: Binding) -> Iterator[str]:
    """One line for each difference in what the fields that both have may hold in a file.

    ``record`` decides which of them break released files.
    """
    before, after = _constraints(old), _constraints(new)
    if old.namespace != new.namespace:
        yield f"changed the namespace from {old.namespace} to {new.namespace}"
    for name in sorted(before.keys() & after.keys()):
        was, now = before[name], after[name]
        if (was.min_occurs, was.max_occurs) != (now.min_occurs, now.max_occurs):
            yield f"changed {name} from {was.occurs} to {now.occurs}"
        if gained := now.names - was.names:
            yield f"{name} also reads {', '.join(sorted(gained))}"
        if was.default != now.default:
            yield f"changed the default of {name} from {was.default} to {now.default}"
        if was.values != now.values:
            yield f"changed the values of {name} from {was.values} to {now.values}"


class _Constraints(NamedTuple):
    min_occurs: int
    max_occurs: float
    names: set[str]
    values: str
    default: str | None = None

    @property
    def occurs(self) -> str:
        if self.max_occurs == math.inf:
            return f"{self.min_occurs} or more"
        return (
            f"exactly {self.min_occurs}"
            if self.min_occurs == self.max_occurs
            else f"{self.min_occurs} to {self.max_occurs}"
        )


def _constraints(binding: Binding) -> dict[str, _Constraints]:
    found = {}
    for owner in binding.classes:
        for each in filter(None, (*owner.attributes, owner.text)):
            names = {each.name, *each.in_2008, *each.deviations}
            entry = _Constraints(int(each.required), 1, names, _values(each.type), each.default)
            found[f"{owner.python}.{each.field}"] = entry
        for slot in owner.slots:
            # The members of a group are reported once, with the group.
            own = [] if slot.group else slot.children
            names = {f"<{name}>" for child in own for name in (child.name, *child.in_2008)}
            values = "".join(_values(c.type) for c in own if isinstance(c.type, Simple))
            most = math.inf if slot.max_occurs is None else slot.max_occurs
            found[f"{owner.python}.{slot.field}"] = _Constraints(
                slot.min_occurs, most, names, values
            )
    return found


def _values(simple: Simple) -> str:
    """Tokens are left out, since their enum's members are reported."""
    limits = [f"{name} {bound}" for name, bound in simple.bounds.items()]
    limits += [f"{facet.kind} {facet.value}" for step in simple.facets for facet in step]
    kind = f"list of {_values(simple.item)}" if simple.item else simple.built_in or simple.python
    return f"{kind} ({', '.join(limits)})" if limits else kind
