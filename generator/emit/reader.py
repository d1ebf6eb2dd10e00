"""For each class, a function that builds it from an element.

In such a function, the local ``f_name`` collects the value of the field ``name``. The prefix keeps
a field from hiding any other local.
"""

from collections.abc import Iterator

from generator.emit.code import block, table
from generator.metadata import Attribute, Binding, Child, Complex, Simple, Slot

_PARAMETERS = "reader: ElementReader, element: _Element, place: Place, depth: int"


def reader_source(binding: Binding) -> str:
    lines: list[str] = []
    for owner in binding.classes:
        lines += block(f"def _{owner.snake}({_PARAMETERS}) -> Any", _function_body(owner))
    lines += _setters(binding)
    lines += _token_tables(binding)
    lines += _choice_tables(binding)
    functions = [(f"classes.{owner.python}", f"_{owner.snake}") for owner in binding.classes]
    lines += table("READ", "dict[type, ReadFunction]", functions)
    return "\n".join(lines)


def _setters(binding: Binding) -> Iterator[str]:
    """For each field of an immutable class, a function that sets it all the same."""
    for owner in binding.classes:
        if owner.frozen:
            for field in owner.fields:
                yield f"_set_{owner.snake}_{field} = _setter(classes.{owner.python}, {field!r})"


def _token_tables(binding: Binding) -> Iterator[str]:
    """For each enum, its members by the schema's tokens."""
    for enum in binding.enums:
        yield f"_{enum.constant} = {{member.value: member for member in classes.{enum.python}}}"


def _choice_tables(binding: Binding) -> Iterator[str]:
    """For each choice, the function that reads each of its elements. A group has one table."""
    choices: dict[str, list[Child]] = {}
    for owner in binding.classes:
        for slot in owner.slots:
            if slot.is_choice:
                choices[_choice_table_name(owner, slot)] = slot.children
    for name, children in choices.items():
        entries = []
        for child in children:
            assert isinstance(child.type, Complex)
            entries.append((repr(child.name), f"_{child.type.snake}"))
        yield from table(name, "dict[str | None, ReadFunction]", entries)


def _choice_table_name(owner: Complex, slot: Slot) -> str:
    name = slot.group or f"{owner.snake}_{slot.field}"
    return f"_{name}_CHOICE".upper()


def _plan(owner: Complex) -> str:
    return f"reader.plans[classes.{owner.python}]"


def _function_body(owner: Complex) -> Iterator[str]:
    if owner.slots and not owner.streamed:
        yield from _check_depth(owner)
    yield from _read_attributes(owner)
    for slot in owner.slots:
        yield f"f_{slot.field}: Any = {_empty_value(owner, slot)}"
    if text := owner.text:
        yield f"reader.refuse_children(element, {_plan(owner)}, place)"
        value = f"reader.read_value(tags.{text.type.constant}, element.text or '', place, None)"
        yield f"f_{text.field} = {value}"
    elif not owner.streamed:  # the children of a streamed element are added as they are read
        yield from _check_leading_text(owner)
        yield from _read_children(owner)
    if owner.frozen:
        yield from _build_shared(owner)
    else:
        yield from _build_mutable(owner)
    yield "return built"


def _check_depth(owner: Complex) -> list[str]:
    if owner.frozen:
        call = f"reader.read_deep_expression(classes.{owner.python}, element, place, depth)"
        return block("if depth >= reader.recursion_limit and len(element)", [f"return {call}"])
    call = "reader.report_too_deep(MAX_STRUCTURE_DEPTH, place)"
    return block("if depth >= MAX_STRUCTURE_DEPTH and len(element)", [f"return {call}"])


def _empty_value(owner: Complex, slot: Slot) -> str:
    if not slot.repeats:
        return "None"
    if owner.streamed and slot.has_views:
        return "WatchedList()"
    return "[]"


def _read_attributes(owner: Complex) -> Iterator[str]:
    """Take each attribute that has the schema's name. At any other, the reader reads them all."""
    arguments = f"element, {_plan(owner)}, place"
    if owner.any_attributes:
        yield f"f_{owner.any_attributes.field}: dict[str, str] = {{}}"
        arguments += f", f_{owner.any_attributes.field}"
    read_all = f"reader.read_attributes({arguments})"
    if not owner.attributes:
        yield from block("if element.keys()", [read_all])
        return

    branches: list[str] = []
    fallback = [f"given = {read_all}"]
    for attribute in owner.attributes:
        yield f"f_{attribute.field}: Any = None"
        condition = f"name == {attribute.name!r}"
        if attribute.in_2008:
            condition += " and not reader.in_2008"
        keyword = "elif" if branches else "if"
        branches += block(f"{keyword} {condition}", [f"f_{attribute.field} = value"])
        fallback.append(f"f_{attribute.field} = given.get({attribute.name!r})")
    branches += block("else", [*fallback, "break"])
    yield from block("for name, value in element.items()", branches)
    for attribute in owner.attributes:
        yield from _convert_attribute(attribute)


def _convert_attribute(attribute: Attribute) -> Iterator[str]:
    """Report the attribute if it is missing, and otherwise turn its text into its value."""
    local = f"f_{attribute.field}"
    if attribute.required:
        name = _name_expression(attribute)
        report = f"{local} = reader.report_missing_attribute(element, {name}, place)"
        yield from block(f"if {local} is None", [report])
    if not attribute.type.is_verbatim:
        head = "else" if attribute.required else f"if {local} is not None"
        yield from block(head, [f"{local} = {_value_expression(attribute, local)}"])


def _name_expression(attribute: Attribute) -> str:
    """An expression for the name that a message gives the attribute in the file's dialect."""
    if attribute.in_2008:
        return f"{attribute.in_2008[0]!r} if reader.in_2008 else {attribute.name!r}"
    return repr(attribute.name)


def _value_expression(attribute: Attribute, text: str) -> str:
    """An expression for the value of the local ``text``. The usual texts bypass ``read_value``."""
    simple = attribute.type
    general = f"reader.read_value(tags.{simple.constant}, {text}, place, {attribute.name!r})"
    if simple.is_any_real:
        return f"float({text}) if {text} is not BROKEN and IS_PLAIN_FRACTION({text}) else {general}"
    if simple.is_any_text:
        return f"{text} if {text} is BROKEN else {text}.strip(BLANKS)"
    if simple.runtime_class == "Tokens":
        member = f"_{simple.constant}.get({text})"
        if any(token.in_2008 for token in simple.tokens):
            return f"(not reader.in_2008 and {member}) or {general}"
        return f"{member} or {general}"
    return general


def _check_leading_text(owner: Complex) -> Iterator[str]:
    yield "text = element.text"
    report = [f"reader.report_stray_text(text, element, {_plan(owner)}, place, 0)"]
    if any(attribute.field == "value" for attribute in owner.attributes):
        # The text is most likely the absent value, which must not be reported as well.
        report.append("f_value = BROKEN if f_value is None else f_value")
    yield from block("if text and text.strip(BLANKS)", report)


def _read_children(owner: Complex) -> list[str]:
    """Read the children that stand as the schema has them, and leave the rest to the reader."""
    if not owner.slots:
        arguments = f"classes.{owner.python}, element, element[0], place, depth"
        return block("if len(element)", [f"reader.read_remaining_children({arguments})"])

    slot_locals = "".join(f"f_{slot.field}, " for slot in owner.slots)
    arguments = f"classes.{owner.python}, element, child, place, depth, {slot_locals}"
    read_remaining = f"({slot_locals}) = reader.read_remaining_children({arguments})"
    declared_slots = [slot for slot in owner.slots if not slot.is_wildcard]
    if not declared_slots:
        return block("if len(element)", ["child = element[0]", read_remaining])

    lines = ["child: _Element | None"]
    if len(declared_slots) > 1:
        lines.append("furthest_slot = 0")
    # lxml makes a list of the children three times faster than an iterator over them.
    lines += block("for child in element.getchildren()", _read_child(owner, declared_slots))
    lines += block("else", ["child = None"])
    is_unfinished = " or ".join(["child is not None", *_wrong_count_conditions(owner)])
    lines += block(f"if {is_unfinished}", [read_remaining])
    if any(slot.min_occurs for slot in owner.slots):
        return lines
    return block("if len(element)", lines)


def _read_child(owner: Complex, slots: list[Slot]) -> Iterator[str]:
    """Read ``child`` if it stands as the schema has it, and otherwise leave the loop."""
    yield "text = child.tail"
    yield from block("if text and text.strip(BLANKS)", ["break"])
    yield "tag = reader.schema_name_of(child.tag)"
    for number, slot in enumerate(slots):
        local = f"f_{slot.field}"
        if slot.is_choice:
            conditions = [f"tag in {_choice_table_name(owner, slot)}"]
        else:
            conditions = [f"tag == {slot.children[0].name!r}"]
        if number < len(slots) - 1:
            conditions.append(f"furthest_slot <= {number}")

        value = _child_expression(owner, slot)
        if slot.repeats:
            body = [f"{local}.append({value})"]
        else:
            conditions.append(f"{local} is None")
            body = [f"{local} = {value}"]
        if number > 0:
            body.append(f"furthest_slot = {number}")
        keyword = "elif" if number > 0 else "if"
        yield from block(f"{keyword} {' and '.join(conditions)}", body)
    yield from block("else", ["break"])


def _child_expression(owner: Complex, slot: Slot) -> str:
    """An expression that reads ``child`` as the next item of the slot."""
    index = f"len(f_{slot.field})" if slot.repeats else "0"
    place = f"(place, {slot.field!r}, {index})"
    if slot.is_choice:
        return f"{_choice_table_name(owner, slot)}[tag](reader, child, {place}, depth + 1)"
    child_type = slot.children[0].type
    if isinstance(child_type, Simple):
        plan = f"{_plan(owner)}.children[str(child.tag)].plan"
        return f"reader.read_element(child, {plan}, {place}, depth + 1)"
    return f"_{child_type.snake}(reader, child, {place}, depth + 1)"


def _wrong_count_conditions(owner: Complex) -> Iterator[str]:
    for slot in owner.slots:
        if slot.repeats:
            if slot.min_occurs:
                yield f"len(f_{slot.field}) < {slot.min_occurs}"
            if slot.max_occurs is not None:
                yield f"len(f_{slot.field}) > {slot.max_occurs}"
        elif slot.min_occurs:
            yield f"f_{slot.field} is None"


def _build_mutable(owner: Complex) -> Iterator[str]:
    yield f"built = _new(classes.{owner.python})"
    for field in owner.fields:
        yield f"built.{field} = f_{field}"


def _build_shared(owner: Complex) -> Iterator[str]:
    """Take an equal immutable object that was read before, or else build and keep a new one."""
    yield f"shared = reader.shared[classes.{owner.python}]"
    yield f"key: object = {_sharing_key(owner)}"
    yield "built = shared.get(key)"
    lines = block("if len(shared) >= MAX_SHARED_NODES", ["reader.shared.clear()"])
    lines.append(f"built = shared[key] = _new(classes.{owner.python})")
    repeating_fields = {slot.field for slot in owner.slots if slot.repeats}
    for field in owner.fields:
        value = f"tuple(f_{field})" if field in repeating_fields else f"f_{field}"
        lines.append(f"_set_{owner.snake}_{field}(built, {value})")
    yield from block("if built is None", lines)


def _sharing_key(owner: Complex) -> str:
    """An expression for an object's key, in the form that ``SharedNodes`` describes."""
    values = [f"f_{attribute.field}" for attribute in owner.attributes_and_text]
    # Parentheses around a single part make no tuple, which is as it should be.
    without_children = f"({', '.join(values)})"
    with_children = f"({', '.join([*values, *map(_slot_key, owner.slots)])})"
    if not owner.slots:
        return without_children
    if any(slot.min_occurs for slot in owner.slots):
        return with_children
    has_children = " or ".join(
        f"f_{slot.field}" if slot.repeats else f"f_{slot.field} is not None" for slot in owner.slots
    )
    return f"{with_children} if {has_children} else {without_children}"


def _slot_key(slot: Slot) -> str:
    local = f"f_{slot.field}"
    holds_text = isinstance(slot.children[0].type, Simple)
    if slot.repeats:
        return f"tuple({local})" if holds_text else f"tuple(map(id, {local}))"
    return f"({local},)" if holds_text else f"id({local})"
