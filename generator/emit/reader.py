"""For each class, a function that builds it from an element."""

from collections.abc import Iterator

from generator.emit.code import block, table
from generator.metadata import Attribute, Binding, Child, Complex, Simple, Slot


def reader_source(binding: Binding) -> str:
    lines: list[str] = []
    choices: dict[str, list[Child]] = {}
    for each in binding.classes:
        head = f"def _{each.snake}(r: ElementReader, element: _Element, place: Place, depth: int)"
        lines += block(f"{head} -> Any", _body(each))
        choices |= {_choice(each, slot): slot.children for slot in each.slots if _is_choice(slot)}
    lists = {each: item for each in binding.classes if (item := _repeatable(each))}
    for kind in dict.fromkeys(item.type for item in lists.values()):
        assert isinstance(kind, Complex)
        lines += [*_is_model(kind), *_copies(kind)]
    for each in binding.classes:
        for name in each.fields if each.frozen else ():
            lines.append(f"_set_{each.snake}_{name} = _setter(classes.{each.python}, {name!r})")
    for simple in binding.enums:
        lines.append(
            f"_{simple.constant} = {{each.value: each for each in classes.{simple.python}}}"
        )
    for name, children in choices.items():
        entries = (
            (repr(c.name), f"_{c.type.snake}") for c in children if isinstance(c.type, Complex)
        )
        lines += table(name, "dict[str | None, ReadFunction]", entries)
    functions = ((f"classes.{each.python}", f"_{each.snake}") for each in binding.classes)
    lines += table("READ", "dict[type, ReadFunction]", functions)
    items = ((f"classes.{each.python}", _repeatable_source(item)) for each, item in lists.items())
    return "\n".join([*lines, *table("REPEATABLE", "dict[type, Repeatable]", items)])


def _is_choice(slot: Slot) -> bool:
    return len(slot.children) > 1


def _choice(owner: Complex, slot: Slot) -> str:
    return f"_{slot.group or f'{owner.snake}_{slot.field}'}_CHOICE".upper()


def _plan(owner: Complex) -> str:
    return f"r.plans[classes.{owner.python}]"


def _body(owner: Complex) -> Iterator[str]:
    if owner.slots and not owner.streamed:
        if owner.frozen:
            deep = f"return r.read_deep_expression(classes.{owner.python}, element, place, depth)"
            yield from block("if depth >= r.recursion_limit and len(element)", [deep])
        else:
            deep = "return r.report_too_deep(MAX_STRUCTURE_DEPTH, place)"
            yield from block("if depth >= MAX_STRUCTURE_DEPTH and len(element)", [deep])
    yield from _attributes(owner)
    for slot in owner.slots:
        empty = (
            "None"
            if not slot.repeats
            else "WatchedList()"
            if owner.streamed and slot.has_views
            else "[]"
        )
        yield f"f_{slot.field}: Any = {empty}"
    if text := owner.text:
        yield f"r.refuse_children(element, {_plan(owner)}, place)"
        value = f"r.read_value(tags.{text.type.constant}, element.text or '', place, None)"
        yield f"f_{text.field} = {value}"
    elif not owner.streamed:  # the children of a streamed element are added as they are read
        yield from _children(owner)
    yield from _shared(owner) if owner.frozen else _built(owner)
    yield "return built"


def _attributes(owner: Complex) -> Iterator[str]:
    extras = f", f_{owner.any_attributes.field}" if owner.any_attributes else ""
    respelled = f"r.read_attributes(element, {_plan(owner)}, place{extras})"
    if owner.any_attributes:
        yield f"f_{owner.any_attributes.field}: dict[str, str] = {{}}"
    if not owner.attributes:
        yield from block("if element.keys()", [respelled])
        return
    loop: list[str] = []
    for each in owner.attributes:
        yield f"f_{each.field}: Any = None"
        test = f"name == {each.name!r}{' and not r.in_2008' * bool(each.in_2008)}"
        loop += block(f"{'elif' if loop else 'if'} {test}", [f"f_{each.field} = value"])
    again = (f"f_{each.field} = given.get({each.name!r})" for each in owner.attributes)
    loop += block("else", [f"given = {respelled}", *again, "break"])
    yield from block("for name, value in element.items()", loop)
    for each in owner.attributes:
        yield from _converted(each)


def _converted(attribute: Attribute) -> Iterator[str]:
    name, simple = f"f_{attribute.field}", attribute.type
    if attribute.required:
        missing = f"{name} = r.report_missing_attribute(element, {attribute.name!r}, place)"
        yield from block(f"if {name} is None", [missing])
    if simple.is_verbatim:
        return
    value = f"r.read_value(tags.{simple.constant}, {name}, place, {attribute.name!r})"
    if simple.is_any_real:
        value = f"float({name}) if {name} is not BROKEN and IS_PLAIN_FRACTION({name}) else {value}"
    elif simple.is_any_text:
        value = f"{name} if {name} is BROKEN else {name}.strip(BLANKS)"
    elif simple.scalar == "Tokens":
        member = f"_{simple.constant}.get({name})"
        is_respelled = any(token.in_2008 for token in simple.tokens)
        value = f"({'not r.in_2008 and ' * is_respelled}{member}) or {value}"
    yield from block(
        "else" if attribute.required else f"if {name} is not None", [f"{name} = {value}"]
    )


def _children(owner: Complex) -> Iterator[str]:
    yield "text = element.text"
    stray = f"r.report_stray_text(text, element, {_plan(owner)}, place, 0)"
    # The text is most likely the absent value, which must not be reported as well.
    excuse = ["f_value = BROKEN if f_value is None else f_value"]
    has_value = any(each.field == "value" for each in owner.attributes)
    yield from block("if text and text.strip(BLANKS)", [stray, *excuse * has_value])
    if not owner.slots:
        arguments = f"classes.{owner.python}, element, element[0], place, depth"
        yield from block("if len(element)", [f"r.read_remaining_children({arguments})"])
        return
    fields = "".join(f"f_{slot.field}, " for slot in owner.slots)
    arguments = f"classes.{owner.python}, element, child, place, depth, {fields}"
    finish = f"({fields}) = r.read_remaining_children({arguments})"
    if not _declared(owner):
        yield from block("if len(element)", ["child = element[0]", finish])
        return
    loop = [
        "child: _Element | None",
        *["last = 0"] * (len(_declared(owner)) > 1),
        # lxml makes a list of the children three times faster than an iterator over them.
        *block("for child in element.getchildren()", _child(owner)),
        *block("else", ["child = None"]),
        *block(f"if {' or '.join(['child is not None', *_miscounts(owner)])}", [finish]),
    ]
    is_optional = not any(slot.min_occurs for slot in owner.slots)
    yield from block("if len(element)", loop) if is_optional else loop


def _declared(owner: Complex) -> list[Slot]:
    return [slot for slot in owner.slots if not slot.is_wildcard]


def _child(owner: Complex) -> Iterator[str]:
    """ReadFunction ``child`` if it stands as the schema has it, and otherwise leave the loop."""
    slots = _declared(owner)
    yield "text = child.tail"
    yield from block("if text and text.strip(BLANKS)", ["break"])
    yield "tag = r.schema_name_of(child.tag)"
    for number, slot in enumerate(slots):
        name, (first, *_) = f"f_{slot.field}", slot.children
        tests = [f"tag in {_choice(owner, slot)}" if _is_choice(slot) else f"tag == {first.name!r}"]
        tests += [f"last <= {number}"] * (number < len(slots) - 1)
        tests += [f"{name} is None"] * (not slot.repeats)
        at = f"(place, {slot.field!r}, {f'len({name})' if slot.repeats else 0}), depth + 1"
        if isinstance(first.type, Simple):
            value = f"r.read_element(child, {_plan(owner)}.children[str(child.tag)].plan, {at})"
        else:
            function = (
                f"{_choice(owner, slot)}[tag]" if _is_choice(slot) else f"_{first.type.snake}"
            )
            value = f"{function}(r, child, {at})"
        body = [f"{name}.append({value})" if slot.repeats else f"{name} = {value}"]
        body += [f"last = {number}"] * bool(number)
        yield from block(f"{'elif' if number else 'if'} {' and '.join(tests)}", body)
    yield from block("else", ["break"])


def _miscounts(owner: Complex) -> Iterator[str]:
    for slot in owner.slots:
        if not slot.repeats:
            yield from [f"f_{slot.field} is None"] * slot.min_occurs
            continue
        if slot.min_occurs:
            yield f"len(f_{slot.field}) < {slot.min_occurs}"
        if slot.max_occurs is not None:
            yield f"len(f_{slot.field}) > {slot.max_occurs}"


def _built(owner: Complex) -> Iterator[str]:
    yield f"built = _new(classes.{owner.python})"
    yield from (f"built.{name} = f_{name}" for name in owner.fields)


def _shared(owner: Complex) -> Iterator[str]:
    """Children are shared already, so their ids tell equal objects."""
    parts = [repr(owner.python)]
    parts += [f"f_{each.field}" for each in (*owner.attributes, owner.text) if each]
    for slot in owner.slots:
        name = f"f_{slot.field}"
        if isinstance(slot.children[0].type, Simple):
            parts.append(f"tuple({name})" if slot.repeats else name)
        elif slot.repeats and slot.min_occurs and slot is owner.slots[-1]:
            parts.append(f"*map(id, {name})")
        elif slot.repeats:
            parts.append(f"tuple(map(id, {name})) if {name} else None")
        else:
            parts.append(f"id({name})")
    yield f"key = ({', '.join(parts)},)"
    yield "shared = r.shared"
    yield "built = shared.get(key)"
    repeated = {slot.field for slot in owner.slots if slot.repeats}
    values = {
        name: f"tuple(f_{name})" if name in repeated else f"f_{name}" for name in owner.fields
    }
    room = block("if len(shared) >= MAX_SHARED_NODES", ["shared.clear()"])
    new = f"built = shared[key] = _new(classes.{owner.python})"
    sets = (f"_set_{owner.snake}_{name}(built, {value})" for name, value in values.items())
    yield from block("if built is None", [*room, new, *sets])


def _repeatable(owner: Complex) -> Child | None:
    """The usual item of a long list, if items that differ only in their ids can be copied."""
    if not owner.batched or len(owner.slots) != 1:
        return None
    child = owner.slots[0].children[0]
    if not isinstance(child.type, Complex) or child.in_2008 or child.type.frozen:
        return None
    ids = _ids(child.type)
    is_plain = all(each.type.is_verbatim and not each.in_2008 for each in ids)
    return child if ids and is_plain else None


def _ids(item: Complex) -> list[Attribute]:
    return [each for each in item.attributes if each.required]


def _repeatable_source(child: Child) -> str:
    item = child.type
    assert isinstance(item, Complex)
    ids = tuple(each.name for each in _ids(item))
    return f"Repeatable({child.name!r}, {ids!r}, _is_model_{item.snake}, _copies_of_{item.snake})"


def _mutable(item: Complex) -> dict[str, str]:
    """The fields that a copy cannot share, each with its value where it is absent."""
    fields = {item.any_attributes.field: "{}"} if item.any_attributes else {}
    for slot in item.slots:
        if slot.repeats or any(
            isinstance(c.type, Complex) and not c.type.frozen for c in slot.children
        ):
            fields[slot.field] = "[]" if slot.repeats else "None"
    return fields


def _is_model(item: Complex) -> list[str]:
    absent = [
        f"o.{name} is None" if v == "None" else f"not o.{name}"
        for name, v in _mutable(item).items()
    ]
    head = f"def _is_model_{item.snake}(o: classes.{item.python}) -> bool"
    return block(head, [f"return {' and '.join(absent) or True}"])


def _copies(item: Complex) -> list[str]:
    ids = [each.field for each in _ids(item)]
    values = {name: f"model.{name}" for name in item.fields} | _mutable(item)
    values |= {name: f"f_{name}" for name in ids}
    loop = [
        f"built = _new(classes.{item.python})",
        *(f"built.{name} = {value}" for name, value in values.items()),
        "items.append(built)",
    ]
    columns = "".join(f", all_{name}: list[str]" for name in ids)
    head = f"def _copies_of_{item.snake}(models: list[classes.{item.python}]{columns}) -> list[Any]"
    row, rows = ", ".join(f"f_{name}" for name in ids), ", ".join(f"all_{name}" for name in ids)
    walk = block(f"for model, {row} in zip(models, {rows}, strict=False)", loop)
    return block(head, ["items = []", *walk, "return items"])
