"""For each element, a function that gives its text."""

from collections.abc import Iterator
from typing import NamedTuple

from xsdata.utils.text import snake_case

from generator.emit.code import block, table
from generator.metadata import Attribute, Binding, Child, Complex, Simple, Slot


class _Element(NamedTuple):
    """One name of a complex type. Each has its own function, in which the name is a constant."""

    name: str
    name_2008: str | None
    type: Complex

    @classmethod
    def of(cls, child: Child, kind: Complex) -> "_Element":
        return cls(child.name, next(iter(child.in_2008), None), kind)


def writer_source(binding: Binding) -> str:
    return "\n".join(_Emitter(binding).module())


def _name(name: str, name_2008: str | None) -> str:
    """A name as a part of an f-string in single quotes."""
    return f'{{"{name_2008}" if w.in_2008 else "{name}"}}' if name_2008 else name


def _text_of(simple: Simple, value: str) -> str:
    if simple.is_any_text:
        return f"{value} if {value}.isalnum() else escape({value})"
    return f"tags.{simple.constant}.format({value}, w.in_2008)"


def _attribute(attribute: Attribute) -> str:
    name = _name(attribute.name, next(iter(attribute.in_2008), None))
    return f' {name}="{{{_text_of(attribute.type, f"o.{attribute.field}")}}}"'


class _Emitter:
    def __init__(self, binding: Binding) -> None:
        assert isinstance(binding.root.type, Complex)
        self._root = _Element.of(binding.root, binding.root.type)
        self._functions: dict[_Element, str] = {}
        self._choices: dict[tuple[_Element, ...], str] = {}
        lists = [each for each in binding.classes if each.batched]
        self._items = {inner for each in lists for inner in each.contents}
        self._names: dict[Complex, set[str]] = {}
        for each in binding.classes:
            for child in (child for slot in each.slots for child in slot.children):
                if isinstance(child.type, Complex):
                    self._names.setdefault(child.type, set()).add(child.name)

    def module(self) -> Iterator[str]:
        root = self._function(self._root)
        done = 0
        while done < len(self._functions):  # a function's body names further ones
            yield from self._definition(list(self._functions)[done])
            done += 1
        for elements, name in self._choices.items():
            entries = ((f"classes.{each.type.python}", self._functions[each]) for each in elements)
            yield from table(name, "dict[type, WriteFunction]", entries)
        yield f"write_root = {root}"

    def _function(self, element: _Element) -> str:
        name = f"_{element.type.snake}"
        if len(self._names.get(element.type, ())) > 1:
            name += f"_as_{snake_case(element.name)}"
        while self._functions.get(element) is None and name in self._functions.values():
            name += "_"
        return self._functions.setdefault(element, name)

    def _definition(self, element: _Element) -> Iterator[str]:
        kind, function = element.type, self._function(element)
        signature = f"(w: Writer, o: classes.{kind.python}, depth: int)"
        name = _name(element.name, element.name_2008)
        if not kind.streamed:
            yield from block(f"def {function}{signature} -> str", self._whole(element, name))
            return
        content = f"{function}_content(w, o, depth + 1)"
        result = f"return write_streamed(start, f'{{indent}}</{name}>\\n', {content})"
        yield from block(
            f"def {function}{signature} -> Iterator[str]", [*self._start(element), result]
        )
        pieces = [line for slot in kind.slots for line in self._pieces(kind, slot)]
        head = f"def {function}_content{signature} -> Iterator[str]"
        yield from block(head, pieces or ["yield from ()"])

    def _start(self, element: _Element) -> Iterator[str]:
        """Statements that set ``indent``, and ``start`` to the start tag without its end."""
        kind = element.type
        yield "indent = INDENTS[depth]"
        text = f"{{indent}}<{_name(element.name, element.name_2008)}"
        text += "{w.declaration}" if element == self._root else ""
        attributes = list(kind.attributes)
        while attributes and attributes[0].required:
            text += _attribute(attributes.pop(0))
        yield f"start = f'{text}'"
        for each in attributes:
            add = [f"start += f'{_attribute(each)}'"]
            yield from add if each.required else block(f"if o.{each.field} is not None", add)
        if extras := kind.any_attributes:
            add = [f"start += write_attributes(o.{extras.field})"]
            yield from block(f"if o.{extras.field}", add)

    def _whole(self, element: _Element, name: str) -> Iterator[str]:
        kind = element.type
        if kind.frozen and kind.contents:
            yield from block(
                "if depth > RECURSION_LIMIT", [f"return w.defer({self._function(element)}, o)"]
            )
        yield from self._start(element)
        if kind.text:
            text = _text_of(kind.text.type, f"o.{kind.text.field}")
            yield f"return f'{{start}}>{{{text}}}</{name}>\\n'"
            return
        empty = "return start + '/>\\n'"
        if not kind.slots:
            yield empty
            return
        yield "inside = ''"
        for slot in kind.slots:
            yield from self._each(slot, self._added(kind, slot))
        if not any(slot.min_occurs for slot in kind.slots):
            yield from block("if not inside", [empty])
        yield f"return f'{{start}}>\\n{{inside}}{{indent}}</{name}>\\n'"

    @staticmethod
    def _variable(slot: Slot) -> str:
        return f"one_of_{slot.field}" if slot.repeats else f"o.{slot.field}"

    def _each(self, slot: Slot, body: list[str]) -> list[str]:
        if slot.repeats:
            return block(f"for {self._variable(slot)} in o.{slot.field}", body)
        return body if slot.min_occurs else block(f"if o.{slot.field} is not None", body)

    def _added(self, owner: Complex, slot: Slot) -> list[str]:
        return [f"inside += {self._text(owner, slot, slot.children, 'depth + 1')}"]

    def _text(self, owner: Complex, slot: Slot, children: list[Child], depth: str) -> str:
        """An expression for the text of one of a slot's items, which is not streamed."""
        item = self._variable(slot)
        if slot.is_wildcard:
            return f"w.write_editors_element({item}, {depth})"
        child = children[0]
        if isinstance(child.type, Simple):
            name = _name(child.name, next(iter(child.in_2008), None))
            return f"f'{{INDENTS[{depth}]}}<{name}>{{{_text_of(child.type, item)}}}</{name}>\\n'"
        elements = tuple(_Element.of(c, c.type) for c in children if isinstance(c.type, Complex))
        function, *others = map(self._function, elements)
        if others:
            name = f"_{slot.group or f'{owner.snake}_{slot.field}'}".upper()
            function = f"{self._choices.setdefault(elements, name)}[type({item})]"
        if owner.frozen or not any(each.type.frozen for each in elements):
            return f"{function}(w, {item}, {depth})"
        if owner in self._items and not others and len(self._names[child.type]) == 1:
            return f"w.text_by_id.get(id({item})) or w.write_and_cache({function}, {item}, {depth})"
        return f"w.write_deep({function}, {item}, {depth})"

    def _pieces(self, owner: Complex, slot: Slot) -> list[str]:
        """Statements that yield the text of a slot of a streamed element."""
        item = self._variable(slot)
        whole = [c for c in slot.children if isinstance(c.type, Simple) or not c.type.streamed]
        if slot.repeats and len(whole) == len(slot.children):
            texts = f"[{self._text(owner, slot, whole, 'depth')} for {item} in {slot.field}]"
            return block(
                f"for {slot.field} in in_batches(o.{slot.field})", [f"yield ''.join({texts})"]
            )
        body = []
        for child in slot.children:
            if child in whole:
                lines = [f"yield {self._text(owner, slot, [child], 'depth')}"]
            else:
                assert isinstance(child.type, Complex)
                lines = [
                    f"yield from {self._function(_Element.of(child, child.type))}(w, {item}, depth)"
                ]
            if len(slot.children) > 1:
                lines = block(f"if isinstance({item}, classes.{child.type.python})", lines)
            body += lines
        return self._each(slot, body)
