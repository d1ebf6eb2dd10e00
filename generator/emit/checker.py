"""For each class, a function that tells whether an object is well typed."""

from collections.abc import Iterator

from generator.emit.code import block, table
from generator.metadata import Attribute, Binding, Complex, Simple, Slot

_NO = "return False"


def checker_source(binding: Binding) -> str:
    roots = {
        inner
        for each in binding.classes
        for inner in each.contents
        if inner.frozen and not each.frozen
    }
    lines = []
    for each in binding.classes:
        head = f"def _{each.snake}(o: classes.{each.python}, passed: Passed, room: int) -> bool"
        lines += block(head, _body(each, each in roots or _forks(each)))
    for each in binding.classes:
        for slot in each.slots:
            if len(slot.children) > 1:
                choice = [c.type for c in slot.children if isinstance(c.type, Complex)]
                lines += _tests(_choice(each, slot), choice)
    return "\n".join([*lines, *_tests("IS_WELL_TYPED", binding.classes)])


def _tests(name: str, classes: list[Complex]) -> list[str]:
    entries = ((f"classes.{each.python}", f"_{each.snake}") for each in classes)
    return table(name, "dict[type, TypeTest]", entries)


def _choice(owner: Complex, slot: Slot) -> str:
    return f"_{owner.snake}_{slot.field}".upper()


def _forks(owner: Complex) -> bool:
    """Whether a tree of such objects can share parts at every level, and so be exponential."""
    below, pending = set(), owner.contents
    while pending:
        if (inner := pending.pop()) not in below:
            below.add(inner)
            pending += inner.contents
    branches = len(owner.slots) > 1 or any(slot.repeats for slot in owner.slots)
    return owner.frozen and branches and owner in below


def _body(owner: Complex, is_remembered: bool) -> Iterator[str]:
    if owner.slots:
        yield from block("if not room", [_NO])
    if is_remembered:
        yield from block("if passed.get(id(o), MAX_TEST_LEVELS + 1) <= room", ["return True"])
    if owner.fields:
        yield "x: Any"
    for attribute in filter(None, (*owner.attributes, owner.text)):
        yield from _attribute(attribute)
    if extras := owner.any_attributes:
        yield f"x = o.{extras.field}"
        fits = f"(x == {{}} or are_valid_extras(TAGS[classes.{owner.python}], x))"
        yield from block(f"if not {fits}", [_NO])
    for slot in owner.slots:
        yield from _slot(owner, slot)
    if is_remembered:
        yield "passed[id(o)] = room"
    yield "return True"


def _attribute(attribute: Attribute) -> Iterator[str]:
    yield f"x = o.{attribute.field}"
    given = "" if attribute.required else "x is not None and "
    yield from block(f"if {given}not ({_is_value(attribute.type)})", [_NO])


def _is_value(simple: Simple) -> str:
    general = f"is_valid_value(tags.{simple.constant}, x)"
    if simple.is_any_text:
        return f"(type(x) is str and x.isprintable()) or {general}"
    return f"type(x) is classes.{simple.python}" if simple.scalar == "Tokens" else general


def _slot(owner: Complex, slot: Slot) -> Iterator[str]:
    if not slot.repeats:
        yield f"x = o.{slot.field}"
        test = _item(owner, slot)
        yield from test if slot.min_occurs else block("if x is not None", test)
        return
    items = f"o.{slot.field}"
    faults = [f"type({items}) is not tuple" if owner.frozen else f"type({items}) not in LIST_TYPES"]
    if slot.min_occurs:
        faults.append(f"len({items}) < {slot.min_occurs}")
    if slot.max_occurs is not None:
        faults.append(f"len({items}) > {slot.max_occurs}")
    yield from block(f"if {' or '.join(faults)}", [_NO])
    yield from block(f"for x in {items}", _item(owner, slot))


def _item(owner: Complex, slot: Slot) -> list[str]:
    """Statements that give up unless ``x`` may stand in the slot."""
    if slot.is_wildcard:
        return block("if not is_valid_editors_element(x, room)", [_NO])
    kind = slot.children[0].type
    if isinstance(kind, Simple):
        return block(f"if not ({_is_value(kind)})", [_NO])
    if len(slot.children) > 1:
        test = f"test = {_choice(owner, slot)}.get(type(x))"
        return [test, *block("if test is None or not test(x, passed, room - 1)", [_NO])]
    inside = f"_{kind.snake}(x, passed, room - 1)"
    if kind.frozen and not owner.frozen:
        # An immutable tree may be much deeper than what holds it, and a stamp vouches for it.
        test = f"_{kind.snake}(x, passed, MAX_TEST_LEVELS)"
        inside = f'(id(x) in passed or hasattr(x, "_stamp") or {test})'
    return block(f"if type(x) is not classes.{kind.python} or not {inside}", [_NO])
