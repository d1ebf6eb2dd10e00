"""For each element, a function that gives its text."""

from collections.abc import Iterator
from typing import NamedTuple

from xsdata.utils.text import snake_case

from generator.emit.code import block, table
from generator.metadata import Attribute, Binding, Child, Complex, Simple, Slot


class _Element(NamedTuple):
    """One name of a complex type. Each has its own function, in which the name is a constant."""

    name: str
    spelled_name: str  # as ``_spell_name`` gives it
    type: Complex


def writer_source(binding: Binding) -> str:
    return "\n".join(_Emitter(binding).module_lines())


def _element_for(child: Child) -> _Element:
    assert isinstance(child.type, Complex)
    return _Element(child.name, _spell_name(child), child.type)


def _spell_name(named: Attribute | Child) -> str:
    """A part of an f-string in single quotes, which gives the name in the writer's dialect."""
    if named.in_2008:
        return f'{{"{named.in_2008[0]}" if writer.in_2008 else "{named.name}"}}'
    return named.name


def _spell_value(simple: Simple, value: str) -> str:
    """A part of an f-string, which gives the escaped text of the expression ``value``."""
    if simple.is_any_text:
        return f"{{{value} if {value}.isalnum() else escape({value})}}"
    return f"{{tags.{simple.constant}.format({value}, writer.in_2008)}}"


def _spell_attribute(attribute: Attribute) -> str:
    """A part of an f-string, which gives a space and the attribute."""
    value = _spell_value(attribute.type, f"obj.{attribute.field}")
    return f' {_spell_name(attribute)}="{value}"'


def _item_of(slot: Slot) -> str:
    """The expression for a slot's item, inside what ``_for_each_item`` gives."""
    return f"one_of_{slot.field}" if slot.repeats else f"obj.{slot.field}"


def _for_each_item(slot: Slot, body: list[str]) -> list[str]:
    if slot.repeats:
        return block(f"for {_item_of(slot)} in obj.{slot.field}", body)
    if slot.min_occurs:
        return body
    return block(f"if obj.{slot.field} is not None", body)


def _is_streamed(child: Child) -> bool:
    return isinstance(child.type, Complex) and child.type.streamed


class _Emitter:
    """Emits the root's function, and each function that an emitted one calls."""

    def __init__(self, binding: Binding) -> None:
        self._root = _element_for(binding.root)
        self._function_names: dict[_Element, str] = {}
        self._choice_table_names: dict[tuple[_Element, ...], str] = {}
        self._long_list_items: set[Complex] = set()
        self._element_names: dict[Complex, set[str]] = {}  # under which each type appears
        for owner in binding.classes:
            if owner.batched:
                self._long_list_items.update(owner.child_types)
            for slot in owner.slots:
                for child in slot.children:
                    if isinstance(child.type, Complex):
                        self._element_names.setdefault(child.type, set()).add(child.name)

    def module_lines(self) -> Iterator[str]:
        root_function = self._function_for(self._root)
        defined_count = 0
        while defined_count < len(self._function_names):  # a function's body asks for further ones
            yield from self._define_function(list(self._function_names)[defined_count])
            defined_count += 1
        for elements, name in self._choice_table_names.items():
            entries = [
                (f"classes.{element.type.python}", self._function_names[element])
                for element in elements
            ]
            yield from table(name, "dict[type, WriteFunction]", entries)
        yield f"write_root = {root_function}"

    def _function_for(self, element: _Element) -> str:
        """The name of the element's function. Asking for it has the function emitted."""
        if element not in self._function_names:
            name = f"_{element.type.snake}"
            if len(self._element_names.get(element.type, ())) > 1:
                name += f"_as_{snake_case(element.name)}"
            while name in self._function_names.values():
                name += "_"
            self._function_names[element] = name
        return self._function_names[element]

    def _define_function(self, element: _Element) -> Iterator[str]:
        owner = element.type
        function = self._function_for(element)
        signature = f"(writer: Writer, obj: classes.{owner.python}, depth: int)"
        if not owner.streamed:
            yield from block(f"def {function}{signature} -> str", self._return_text(element))
            return

        # A streamed element is given in pieces, and a second function yields those of its content.
        end_tag = f"f'{{indent}}</{element.spelled_name}>\\n'"
        content = f"{function}_content(writer, obj, depth + 1)"
        body = [
            *self._make_start_tag(element),
            f"return write_streamed(start, {end_tag}, {content})",
        ]
        yield from block(f"def {function}{signature} -> Iterator[str]", body)
        content_body = []
        for slot in owner.slots:
            content_body += self._yield_slot(owner, slot)
        head = f"def {function}_content{signature} -> Iterator[str]"
        yield from block(head, content_body or ["yield from ()"])

    def _make_start_tag(self, element: _Element) -> Iterator[str]:
        """Statements that set ``indent``, and ``start`` to the start tag without its bracket."""
        yield "indent = INDENTS[depth]"
        text = f"{{indent}}<{element.spelled_name}"
        if element == self._root:
            text += "{writer.declaration}"
        # The required attributes that come first go into the same f-string.
        attributes = list(element.type.attributes)
        while attributes and attributes[0].required:
            text += _spell_attribute(attributes.pop(0))
        yield f"start = f'{text}'"
        for attribute in attributes:
            append = f"start += f'{_spell_attribute(attribute)}'"
            if attribute.required:
                yield append
            else:
                yield from block(f"if obj.{attribute.field} is not None", [append])
        if extras := element.type.any_attributes:
            append = f"start += write_attributes(obj.{extras.field})"
            yield from block(f"if obj.{extras.field}", [append])

    def _return_text(self, element: _Element) -> Iterator[str]:
        """Statements that return the whole text of an element that is not streamed."""
        owner = element.type
        if owner.frozen and owner.child_types:
            defer = f"return writer.defer({self._function_for(element)}, obj)"
            yield from block("if depth > RECURSION_LIMIT", [defer])
        yield from self._make_start_tag(element)
        if owner.text:
            text = _spell_value(owner.text.type, f"obj.{owner.text.field}")
            yield f"return f'{{start}}>{text}</{element.spelled_name}>\\n'"
            return
        return_empty = "return start + '/>\\n'"
        if not owner.slots:
            yield return_empty
            return
        yield "inside = ''"
        for slot in owner.slots:
            item_text = self._item_text(owner, slot, slot.children, "depth + 1")
            yield from _for_each_item(slot, [f"inside += {item_text}"])
        if not any(slot.min_occurs for slot in owner.slots):
            yield from block("if not inside", [return_empty])
        yield f"return f'{{start}}>\\n{{inside}}{{indent}}</{element.spelled_name}>\\n'"

    def _item_text(self, owner: Complex, slot: Slot, children: list[Child], depth: str) -> str:
        """An expression for the text of a slot's item, one of these unstreamed children."""
        item = _item_of(slot)
        if slot.is_wildcard:
            return f"writer.write_editors_element({item}, {depth})"
        first = children[0]
        if isinstance(first.type, Simple):
            name = _spell_name(first)
            return f"f'{{INDENTS[{depth}]}}<{name}>{_spell_value(first.type, item)}</{name}>\\n'"

        elements = tuple(map(_element_for, children))
        functions = [self._function_for(element) for element in elements]
        if len(elements) == 1:
            function = functions[0]
        else:
            name = slot.group or f"{owner.snake}_{slot.field}"
            table_name = self._choice_table_names.setdefault(elements, f"_{name}".upper())
            function = f"{table_name}[type({item})]"

        is_top_of_tree = not owner.frozen and any(element.type.frozen for element in elements)
        if not is_top_of_tree:
            return f"{function}(writer, {item}, {depth})"
        # The items of a long list share their labels. The text is cached by the object's id, which
        # is right only if the object is always written under one name.
        has_one_name = len(elements) == 1 and len(self._element_names[first.type]) == 1
        if owner in self._long_list_items and has_one_name:
            cached = f"writer.text_by_id.get(id({item}))"
            return f"{cached} or writer.write_and_cache({function}, {item}, {depth})"
        return f"writer.write_deep({function}, {item}, {depth})"

    def _yield_slot(self, owner: Complex, slot: Slot) -> list[str]:
        """Statements that yield the text of a slot of a streamed element."""
        item = _item_of(slot)
        if slot.repeats and not any(map(_is_streamed, slot.children)):
            item_text = self._item_text(owner, slot, slot.children, "depth")
            yield_batch = f"yield ''.join([{item_text} for {item} in batch_of_{slot.field}])"
            return block(
                f"for batch_of_{slot.field} in in_batches(obj.{slot.field})", [yield_batch]
            )

        body = []
        for child in slot.children:
            if _is_streamed(child):
                function = self._function_for(_element_for(child))
                statement = f"yield from {function}(writer, {item}, depth)"
            else:
                statement = f"yield {self._item_text(owner, slot, [child], 'depth')}"
            if slot.is_choice:
                body += block(f"if isinstance({item}, classes.{child.type.python})", [statement])
            else:
                body.append(statement)
        return _for_each_item(slot, body)
