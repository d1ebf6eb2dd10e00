"""Says what a new generation changes in the public classes."""

import ast
import math
from collections.abc import Iterator
from typing import NamedTuple

from generator.metadata import Binding, Simple, Slot


class _Member(NamedTuple):
    form: str  # a field's type, a token's text, or a union's members
    required: bool = False


def changes_in_classes(old_source: str, new_source: str) -> Iterator[str]:
    """One line for each difference. Those that would break users start with BREAKING."""
    old = _public_members(old_source)
    new = _public_members(new_source)
    for name in sorted(old.keys() | new.keys()):
        before = old.get(name)
        after = new.get(name)
        owner = name.partition(".")[0]
        if "." in name and (owner not in old or owner not in new):
            continue  # the whole class is new or gone, which has a line of its own
        if after is None:
            yield f"BREAKING removed {name}"
        elif before is None:
            added = f"{name}: {after.form}" if after.form else name
            yield f"BREAKING added the required {added}" if after.required else f"added {added}"
        elif after.required and not before.required:
            yield f"BREAKING made {name} required"
        elif before.form != after.form:
            # Only a mutable class has no form.
            change = f"changed {name} from {before.form or 'mutable'} to {after.form or 'mutable'}"
            yield change if is_wider(before.form, after.form) else f"BREAKING {change}"


def is_wider(old: str, new: str) -> bool:
    """Whether a type is the same, or a union that has gained members other than None.

    A new None does not count as wider, since programs do not expect one.
    """
    before = _alternatives(old)
    after = _alternatives(new)
    return before <= after and "None" not in after - before


def _alternatives(hint: str) -> set[str]:
    """The members of a union, each marked with the container that the union is in, if any."""
    container, _, inside = hint.rpartition("[")
    union = inside.removesuffix("]").removesuffix(", ...")
    return {container + member for member in union.split(" | ")}


def _public_members(source: str) -> dict[str, _Member]:
    """Each union, each class, and each member of a class as ``Class.member``."""
    members: dict[str, _Member] = {}
    for node in ast.parse(source).body:
        match node:
            case ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as union):
                members[name] = _Member(ast.unparse(union))
            case ast.ClassDef(name=name):
                decorators = map(ast.unparse, node.decorator_list)
                frozen = any("frozen=True" in decorator for decorator in decorators)
                members[name] = _Member("immutable" if frozen else "")
                for member_name, member in _class_members(node):
                    members[f"{name}.{member_name}"] = member
    return members


def _class_members(node: ast.ClassDef) -> Iterator[tuple[str, _Member]]:
    for item in node.body:
        match item:
            case ast.AnnAssign(target=ast.Name(id=name), value=ast.Call(keywords=keywords)):
                arguments = {keyword.arg for keyword in keywords}  # of the call to field()
                has_default = "default" in arguments or "default_factory" in arguments
                yield name, _Member(ast.unparse(item.annotation), required=not has_default)
            case ast.Assign(targets=[ast.Name(id=name)]):
                yield name, _Member(ast.unparse(item.value))
            case ast.FunctionDef(name=name, returns=ast.expr() as returns):
                yield name, _Member(ast.unparse(returns))


def changes_in_files(old: Binding, new: Binding) -> Iterator[str]:
    """One line for each change in what a file may have for a field that is in both schemas.

    ``record`` decides which of them break released files.
    """
    old_fields = _constraints_by_field(old)
    new_fields = _constraints_by_field(new)
    if old.namespace != new.namespace:
        yield f"changed the namespace from {old.namespace} to {new.namespace}"
    for name in sorted(old_fields.keys() & new_fields.keys()):
        before = old_fields[name]
        after = new_fields[name]
        if (before.min_occurs, before.max_occurs) != (after.min_occurs, after.max_occurs):
            yield f"changed {name} from {before.occurs} to {after.occurs}"
        if gained := after.names - before.names:
            yield f"{name} also reads {', '.join(sorted(gained))}"
        if before.default != after.default:
            yield f"changed the default of {name} from {before.default} to {after.default}"
        if before.values != after.values:
            yield f"changed the values of {name} from {before.values} to {after.values}"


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
        if self.min_occurs == self.max_occurs:
            return f"exactly {self.min_occurs}"
        return f"{self.min_occurs} to {self.max_occurs}"


def _constraints_by_field(binding: Binding) -> dict[str, _Constraints]:
    constraints = {}
    for owner in binding.classes:
        for attribute in owner.attributes_and_text:
            constraints[f"{owner.python}.{attribute.field}"] = _Constraints(
                min_occurs=1 if attribute.required else 0,
                max_occurs=1,
                names={attribute.name, *attribute.in_2008, *attribute.deviations},
                values=_describe_values(attribute.type),
                default=attribute.default,
            )
        for slot in owner.slots:
            constraints[f"{owner.python}.{slot.field}"] = _slot_constraints(slot)
    return constraints


def _slot_constraints(slot: Slot) -> _Constraints:
    names: set[str] = set()
    values = ""
    if not slot.group:  # the members of a group are reported once, with the group
        for child in slot.children:
            names.update(f"<{name}>" for name in (child.name, *child.in_2008))
            if isinstance(child.type, Simple):
                values += _describe_values(child.type)
    max_occurs = math.inf if slot.max_occurs is None else slot.max_occurs
    return _Constraints(slot.min_occurs, max_occurs, names, values)


def _describe_values(simple: Simple) -> str:
    """The type with its limits. Tokens are left out, since their enum's members are reported."""
    if simple.item:
        base = f"list of {_describe_values(simple.item)}"
    else:
        base = simple.built_in or simple.python
    limits = [f"{kind} {bound}" for kind, bound in simple.bounds.items()]
    for facets in simple.facets:
        limits += [f"{facet.kind} {facet.value}" for facet in facets]
    return f"{base} ({', '.join(limits)})" if limits else base
