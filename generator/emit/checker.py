"""For each class, a function that tells whether an object is well typed."""

from collections.abc import Iterator

from generator.emit.code import block, table
from generator.metadata import Attribute, Binding, Complex, Simple, Slot

_PARAMETERS = "passed: Passed, levels_left: int"


def checker_source(binding: Binding) -> str:
    # The immutable types that a mutable one holds, such as a label, are the tops of shared trees.
    tree_tops: set[Complex] = set()
    for owner in binding.classes:
        if not owner.frozen:
            tree_tops.update(child_type for child_type in owner.child_types if child_type.frozen)

    lines = []
    for owner in binding.classes:
        head = f"def _{owner.snake}(obj: classes.{owner.python}, {_PARAMETERS}) -> bool"
        is_remembered = owner in tree_tops or _can_grow_exponentially(owner)
        lines += block(head, _function_body(owner, is_remembered))
    for owner in binding.classes:
        for slot in owner.slots:
            if slot.is_choice:
                lines += _table_of_tests(_choice_table_name(owner, slot), slot.complex_types)
    lines += _table_of_tests("IS_WELL_TYPED", binding.classes)
    return "\n".join(lines)


def _table_of_tests(name: str, owners: list[Complex]) -> list[str]:
    entries = [(f"classes.{owner.python}", f"_{owner.snake}") for owner in owners]
    return table(name, "dict[type, TypeTest]", entries)


def _choice_table_name(owner: Complex, slot: Slot) -> str:
    return f"_{owner.snake}_{slot.field}".upper()


def _can_grow_exponentially(owner: Complex) -> bool:
    """Whether an immutable type has several children and may contain itself.

    Such objects can share their parts at every level, so that a few of them make a huge tree.
    """
    descendants = set()
    pending = owner.child_types
    while pending:
        descendant = pending.pop()
        if descendant not in descendants:
            descendants.add(descendant)
            pending += descendant.child_types
    has_several_children = len(owner.slots) > 1 or any(slot.repeats for slot in owner.slots)
    return owner.frozen and has_several_children and owner in descendants


def _fail_if(condition: str) -> list[str]:
    return block(f"if {condition}", ["return False"])


def _function_body(owner: Complex, is_remembered: bool) -> Iterator[str]:
    """An object that ``is_remembered`` is entered in ``passed``, so that it is tested only once."""
    if owner.slots:
        yield from _fail_if("not levels_left")
    if is_remembered:
        has_passed = "passed.get(id(obj), MAX_TEST_LEVELS + 1) <= levels_left"
        yield from block(f"if {has_passed}", ["return True"])
    if owner.fields:
        yield "value: Any"
    for attribute in owner.attributes_and_text:
        yield from _test_attribute(attribute)
    if owner.any_attributes:
        yield f"value = obj.{owner.any_attributes.field}"
        are_valid = f"are_valid_extras(TAGS[classes.{owner.python}], value)"
        yield from _fail_if(f"not (value == {{}} or {are_valid})")
    for slot in owner.slots:
        yield from _test_slot(owner, slot)
    if is_remembered:
        yield "passed[id(obj)] = levels_left"
    yield "return True"


def _test_attribute(attribute: Attribute) -> Iterator[str]:
    yield f"value = obj.{attribute.field}"
    is_invalid = f"not ({_validity_condition(attribute.type)})"
    if attribute.required:
        yield from _fail_if(is_invalid)
    else:
        yield from _fail_if(f"value is not None and {is_invalid}")


def _validity_condition(simple: Simple) -> str:
    """An expression for whether ``value`` is of a simple type. The usual values need no call."""
    if simple.runtime_class == "Tokens":
        return f"type(value) is classes.{simple.python}"
    general_test = f"is_valid_value(tags.{simple.constant}, value)"
    if simple.is_any_text:
        return f"(type(value) is str and value.isprintable()) or {general_test}"
    return general_test


def _test_slot(owner: Complex, slot: Slot) -> Iterator[str]:
    if not slot.repeats:
        yield f"value = obj.{slot.field}"
        if slot.min_occurs:
            yield from _test_item(owner, slot)
        else:
            yield from block("if value is not None", _test_item(owner, slot))
        return

    items = f"obj.{slot.field}"
    if owner.frozen:
        faults = [f"type({items}) is not tuple"]
    else:
        faults = [f"type({items}) not in LIST_TYPES"]
    if slot.min_occurs:
        faults.append(f"len({items}) < {slot.min_occurs}")
    if slot.max_occurs is not None:
        faults.append(f"len({items}) > {slot.max_occurs}")
    yield from _fail_if(" or ".join(faults))
    yield from block(f"for value in {items}", _test_item(owner, slot))


def _test_item(owner: Complex, slot: Slot) -> list[str]:
    """Statements that return False unless ``value`` may stand in the slot."""
    if slot.is_wildcard:
        return _fail_if("not is_valid_editors_element(value, levels_left)")
    if slot.is_choice:
        return [
            f"test = {_choice_table_name(owner, slot)}.get(type(value))",
            *_fail_if("test is None or not test(value, passed, levels_left - 1)"),
        ]
    item_type = slot.children[0].type
    if isinstance(item_type, Simple):
        return _fail_if(f"not ({_validity_condition(item_type)})")

    if item_type.frozen and not owner.frozen:
        # An immutable tree may be much deeper than what holds it, so its levels are counted anew.
        # A stamp on it shows that it has passed before.
        test = f"_{item_type.snake}(value, passed, MAX_TEST_LEVELS)"
        is_well_typed = f'(id(value) in passed or hasattr(value, "_stamp") or {test})'
    else:
        is_well_typed = f"_{item_type.snake}(value, passed, levels_left - 1)"
    return _fail_if(f"type(value) is not classes.{item_type.python} or not {is_well_typed}")
