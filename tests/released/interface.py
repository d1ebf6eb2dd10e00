"""The public interface as a list of facts, each of which a user's program may rely on.

``python -m tests.released.interface`` fails if interface.txt lacks a fact; ``--record`` adds it.
Nothing is ever taken out of that file.
"""

import enum
import inspect
import sys
from pathlib import Path

import fsmxml
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.registry import FORMATS
from fsmxml._toolkit.rule_catalog import RULES
from fsmxml.cli import main

SNAPSHOT = Path(__file__).with_name("interface.txt")
REQUIRED = " is required"


def _parameters(name, function):
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        subject = f"{name}({each.name})"
        if each.name == "self" or each.name.startswith("_"):
            continue
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield f"{name} takes any {each.kind.description} arguments"
            continue
        yield subject if each.kind is each.KEYWORD_ONLY else f"{subject} at {position}"
        if each.default is each.empty:
            yield subject + REQUIRED
        else:
            yield f"{subject} defaults to {each.default!r}"


def _members(name, obj):
    yield name
    if inspect.isfunction(obj):
        yield from _parameters(name, obj)
    elif inspect.isclass(obj) and issubclass(obj, enum.Enum):
        yield from (f"{name}.{each.name} is {each.value!r}" for each in obj)
    elif inspect.isclass(obj):
        own = [each for each in obj.__mro__ if each.__module__.startswith("fsmxml")]
        if issubclass(obj, Exception):
            yield from (f"{name} is a {base.__name__}" for base in obj.__mro__[1:-2])
        if inspect.isfunction(obj.__init__):
            yield from _parameters(name, obj.__init__)
        operators = "__call__", "__add__", "__radd__", "__mul__", "__rmul__", "__bool__"
        for member in {each for cls in own for each in vars(cls)} - {"Meta"}:
            if not member.startswith("_") or member in operators:
                yield from _members(f"{name}.{member}", getattr(obj, member))


def facts():
    for module in fsmxml, fsmxml.model, fsmxml.build, fsmxml.kinds:
        for name in module.__all__:
            is_alias = module is fsmxml and name in fsmxml.model.__all__
            yield from _members(
                f"{module.__name__}.{name}", None if is_alias else getattr(module, name)
            )
    for name in main.list_commands(None):
        yield f"command {name}"
        for option in main.get_command(None, name).params:
            for flag in (*option.opts, *option.secondary_opts):
                yield f"command {name} {flag}"
                yield from (
                    f"command {name} {flag} {c}" for c in getattr(option.type, "choices", ())
                )
    for each in FORMATS:
        yield from (f"format {each.name} is called {name}" for name in (each.name, *each.aliases))
        yield from (f"format {each.name} has the extension {name}" for name in each.extensions)
        for verb, table in ("read", ReadOptions), ("write", WriteOptions):
            if getattr(each, verb):
                yield f"format {each.name} can {verb}"
            for option in table.__annotations__.keys() & getattr(each, f"{verb}_options"):
                yield f"format {each.name} can {verb} with {option}"
    yield from (f"rule {code}" for code in RULES)


def recorded():
    return set(SNAPSHOT.read_text(encoding="utf-8").splitlines())


def breaks(old, new):
    """Each fact that no longer holds, and each new demand on a call that could be made before."""
    lost = [f"no longer true: {fact}" for fact in old - new if not fact.endswith(REQUIRED)]
    demands = [fact for fact in new - old if fact.endswith(REQUIRED)]
    return sorted(lost + [f"new: {fact}" for fact in demands if fact.partition("(")[0] in old])


if __name__ == "__main__":
    old, new = recorded(), set(facts())
    if broken := breaks(old, new):
        sys.exit("\n".join(["This would break users' programs:", *broken]))
    if "--record" in sys.argv:
        SNAPSHOT.write_text("".join(f"{fact}\n" for fact in sorted(old | new)), encoding="utf-8")
    elif new - old:
        sys.exit("\n".join([*sorted(new - old), "These are new. `make record` records them."]))
