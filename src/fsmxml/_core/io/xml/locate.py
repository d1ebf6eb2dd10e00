"""Gives findings their lines and paths, in a second pass over the file.

libxml2's line numbers are wrong past 65,535, and it has no columns. expat tells the byte at which
each element starts, and a valid file never pays for it.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from xml.parsers import expat

from fsmxml._core.base.findings import STRAY_TEXT, UNKNOWN_CHILD, Finding, Place
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.quoting import brief
from fsmxml._core.binding import paths
from fsmxml._core.binding.grammar import Plan, local_name
from fsmxml._core.io.lines import Position, positions
from fsmxml._core.io.source import Source
from fsmxml.diagnostics import Diagnostic

_NAME = re.compile(rb"<[^\s/>]*")
_ATTRIBUTE = re.compile(rb"""\s+((?:([^\s=:]+):)?([^\s=]+)\s*=\s*(?:"[^"]*"?|'[^']*'?))""")


@dataclass(slots=True)
class _Wanted:
    """A place that is looked for, with the places below it."""

    below: dict[tuple[str, int], _Wanted] = field(default_factory=dict)
    offset: int | None = None
    steps: paths.Steps = None
    plan: Plan | None = None


class _Finished(Exception):
    pass


def locate(source: Source, findings: Sequence[Finding], root: Plan | None) -> list[Diagnostic]:
    """The diagnostics in file order. With no plan, every child is an UNKNOWN_CHILD."""
    search = _Search()
    wanted = [(search.add(each.place), search.add(each.first)) for each in findings]
    search.run(source, root)
    offsets = sorted({0, *(each.offset or 0 for pair in wanted for each in pair)})
    found = dict(zip(offsets, positions(source, offsets), strict=True))
    diagnostics = []
    for finding, (here, first) in zip(findings, wanted, strict=True):
        position, length = _narrowed(found[here.offset or 0], finding, here.plan)
        end = position.forward(length)
        # A message names an attribute as the schema does, and the file may spell it another way.
        written = position.after[:length].partition(b"=")[0].decode(errors="ignore").strip()
        if finding.message.startswith(named := f"{finding.attribute}=") and written[:1] != "<":
            finding = replace(finding, message=f"{written}={finding.message.removeprefix(named)}")
        hint = finding.hint
        if finding.first is not None:
            hint = f"the first is on line {found[first.offset or 0].line}"
        diagnostics.append(
            finding.diagnostic(
                line=position.line,
                column=position.column,
                end_line=end.line,
                end_column=end.column,
                path=paths.joined(here.steps),
                excerpt=position.excerpt(length),
                hint=hint,
            )
        )
    return sorted(diagnostics, key=lambda each: (each.line or 0, each.column or 0))


def _narrowed(position: Position, finding: Finding, plan: Plan | None) -> tuple[Position, int]:
    """The attribute at fault if the start tag has it, and otherwise the element's name."""
    name = _NAME.match(position.after)
    if name is None:
        return position, len(position.after.partition(b"<")[0].rstrip())
    if finding.attribute:
        declared = (each.names for each in (plan.tag.attributes if plan else ()))
        names = next((each for each in declared if finding.attribute in each), ())
        for wanted in local_name(finding.attribute), *names:
            found = _ATTRIBUTE.match(position.after, name.end())
            while found:
                qualified = finding.attribute.startswith("{")
                if found[3] == wanted.encode() and bool(found[2]) == qualified:
                    return position.forward(found.start(1)), len(found[1])
                found = _ATTRIBUTE.match(position.after, found.end())
    return position, name.end()


class _Search:
    def __init__(self) -> None:
        self._root = _Wanted()
        self._nodes = {id(None): self._root}  # the findings keep the places, and their ids, alive
        self._left = 1
        self._wants_text = False

    def add(self, place: Place) -> _Wanted:
        missing = []
        while place is not None and id(place) not in self._nodes:
            missing.append(place)
            place = place[0]
        node = self._nodes[id(place)]
        for place in reversed(missing):
            if place[1:] not in node.below:
                node.below[place[1:]] = _Wanted()
                self._left += 1
                self._wants_text |= place[1] == STRAY_TEXT
            node = self._nodes[id(place)] = node.below[place[1:]]
        return node

    def run(self, source: Source, root: Plan | None) -> None:
        parser = expat.ParserCreate("utf-8", "}")
        parser.ordered_attributes = True
        # For each open element that is looked for: its children so far, by field and by name.
        stack: list[tuple[_Wanted, Counter[str], Counter[str]]] = []
        skipping = 0
        in_text = False

        def reach(node: _Wanted, offset: int, steps: paths.Steps) -> None:
            node.offset, node.steps = offset, steps
            self._left -= 1
            if not self._left:
                raise _Finished

        def on_start(name: str, attributes: object) -> None:
            nonlocal skipping, in_text
            in_text = False
            if skipping:
                skipping += 1
                return
            local = local_name(name)
            if stack:
                parent, fields, names = stack[-1]
                plan = parent.plan
                entry = plan and plan.entry("{" + name if "}" in name else name)
                slot = entry.field if entry else UNKNOWN_CHILD
                found = parent.below.get((slot, fields[slot]))
                fields[slot] += 1
                names[local] += 1
                if found is None:
                    skipping = 1
                    return
                node = found
                node.plan = entry.plan if entry else None
                repeats = bool(plan and entry and plan.tag.slots[entry.number].max_occurs != 1)
                steps = parent.steps, paths.step(brief(local), names[local], repeats)
            else:
                node, node.plan, steps = self._root, root, (None, local)
            stack.append((node, Counter(), Counter()))
            reach(node, parser.CurrentByteIndex, steps)

        def on_end(name: str) -> None:
            nonlocal skipping, in_text
            in_text = False
            if skipping:
                skipping -= 1
            else:
                stack.pop()

        def on_text(text: str) -> None:
            nonlocal in_text
            if not skipping and not in_text and (rest := text.lstrip(BLANKS)):
                in_text = True
                parent, fields, _ = stack[-1]
                fields[STRAY_TEXT] += 1
                if node := parent.below.get((STRAY_TEXT, fields[STRAY_TEXT] - 1)):
                    reach(node, parser.CurrentByteIndex + len(text) - len(rest), parent.steps)

        parser.StartElementHandler = on_start
        parser.EndElementHandler = on_end
        if self._wants_text:
            parser.CharacterDataHandler = on_text
        # expat knows fewer name characters than libxml2, and stops at the others.
        with suppress(_Finished, expat.ExpatError):
            for chunk in source.chunks():
                parser.Parse(chunk, False)
            parser.Parse(b"", True)
        self._inherit(max(0, parser.ErrorByteIndex))

    def _inherit(self, stop: int) -> None:
        """Put each place that was not reached where the search stopped, under its parent's path."""
        pending = [self._root]
        while pending:
            node = pending.pop()
            for child in node.below.values():
                if child.offset is None:
                    child.offset, child.steps = stop, node.steps
                pending.append(child)
