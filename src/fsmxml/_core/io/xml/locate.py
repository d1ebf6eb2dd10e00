"""Gives findings their lines and paths, in a second pass over the file.

libxml2's line numbers are wrong past 65,535, and it has no columns, whereas expat tells the byte
at which each element starts. A file without findings needs no second pass.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from fsmxml._core.base.findings import Finding
from fsmxml._core.binding import paths
from fsmxml._core.binding.grammar import ReadingPlan, local_name
from fsmxml._core.io.lines import Position, positions_at
from fsmxml._core.io.source import Source
from fsmxml._core.io.xml.place_search import PlaceSearch
from fsmxml.diagnostics import Diagnostic

_TAG_NAME = re.compile(rb"<[^\s/>]*")
# The closing quote is optional, because a position holds only the start of a long value.
_ATTRIBUTE = re.compile(
    rb"""\s+ (?P<attribute>
        (?: (?P<prefix>[^\s=:]+) : )? (?P<name>[^\s=]+)
        \s* = \s* (?: "[^"]*"? | '[^']*'? )
    )""",
    re.VERBOSE,
)


def locate_elements(
    source: Source, findings: Sequence[Finding], root: ReadingPlan | None
) -> list[Diagnostic]:
    """Turn findings about elements into diagnostics, in the order of the file.

    Without a plan for the root, every child counts as an UNKNOWN_CHILD.
    """
    search = PlaceSearch(root)
    fault_places = [search.add(finding.place) for finding in findings]
    # A finding about a duplicate also has the place of the first declaration.
    first_places = [search.add(finding.first) for finding in findings]
    search.run(source)
    offsets = sorted({place.offset or 0 for place in fault_places + first_places})
    position_by_offset = dict(zip(offsets, positions_at(source, offsets), strict=True))

    diagnostics = []
    for finding, place, first_place in zip(findings, fault_places, first_places, strict=True):
        element_start = position_by_offset[place.offset or 0]
        start, length = _span_to_mark(element_start, finding.attribute, place.plan)
        end = start.forward(length)
        finding = _use_spelling_of_file(finding, start.after[:length])
        hint = finding.hint
        if finding.first is not None:
            hint = f"the first is on line {position_by_offset[first_place.offset or 0].line}"
        diagnostics.append(
            finding.diagnostic(
                line=start.line,
                column=start.column,
                end_line=end.line,
                end_column=end.column,
                path=paths.join_steps(place.steps),
                excerpt=start.excerpt(length),
                hint=hint,
            )
        )
    return sorted(diagnostics, key=lambda each: (each.line or 0, each.column or 0))


def _span_to_mark(
    position: Position, attribute: str | None, plan: ReadingPlan | None
) -> tuple[Position, int]:
    """The start of the text to underline, and its length in bytes.

    That is the attribute at fault if the start tag has it, and otherwise the element's name.
    """
    tag_name = _TAG_NAME.match(position.after)
    if tag_name is None:
        stray_text = position.after.partition(b"<")[0].rstrip()
        return position, len(stray_text)
    if attribute:
        has_namespace = attribute.startswith("{")
        for name in local_name(attribute), *_spellings_of(attribute, plan):
            match = _ATTRIBUTE.match(position.after, tag_name.end())
            while match:
                if match["name"] == name.encode() and bool(match["prefix"]) == has_namespace:
                    return position.forward(match.start("attribute")), len(match["attribute"])
                match = _ATTRIBUTE.match(position.after, match.end())
    return position, tag_name.end()


def _spellings_of(attribute: str, plan: ReadingPlan | None) -> tuple[str, ...]:
    """All the names that an attribute has in the dialects, if the schema declares it."""
    if plan is not None:
        for declared in plan.tag.attributes:
            if attribute in declared.names:
                return declared.names
    return ()


def _use_spelling_of_file(finding: Finding, marked_text: bytes) -> Finding:
    """A message names an attribute as the schema does, and the file may spell it another way."""
    schema_spelling = f"{finding.attribute}="
    if not finding.message.startswith(schema_spelling):
        return finding
    name_in_file = marked_text.partition(b"=")[0].decode(errors="ignore").strip()
    if name_in_file.startswith("<"):  # The attribute was not found, so the element is marked.
        return finding
    rest = finding.message.removeprefix(schema_spelling)
    return replace(finding, message=f"{name_in_file}={rest}")
