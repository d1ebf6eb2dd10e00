"""Says what a new generation changes in the public classes."""

import ast
from collections.abc import Iterator
from typing import NamedTuple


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
            was, now = _alternatives(before.form), _alternatives(after.form)
            # Programs that read a field do not expect it to become None.
            breaks = not was <= now or "None" in now - was
            yield f"{'BREAKING ' * breaks}changed {name} from {before.form} to {after.form}"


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
