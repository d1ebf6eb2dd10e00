"""Compiles an automaton to one source file in C, C++, Java or Prolog."""

from collections.abc import Iterable
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import note
from fsmxml._core.io.options import WriteOptions
from fsmxml._toolkit.formats.programs import literals
from fsmxml._toolkit.formats.programs.names import choose_name, java_class_for
from fsmxml._toolkit.formats.programs.program import program_of
from fsmxml._toolkit.formats.shared.exporting import only_item
from fsmxml._toolkit.semantics.graph.reserved_symbols import has_reserved_symbols
from fsmxml._toolkit.semantics.operations.rewriting import note_unknown_fields
from fsmxml.model import Document

__all__ = ["java_class_for", "write_c", "write_cpp", "write_java", "write_prolog"]


def write_c(document: Document, options: WriteOptions) -> Iterable[str]:
    return _write_program(document, options, "C", "c/program.c")


def write_cpp(document: Document, options: WriteOptions) -> Iterable[str]:
    return _write_program(document, options, "C++", "c/program.cpp")


def write_java(document: Document, options: WriteOptions) -> Iterable[str]:
    return _write_program(document, options, "Java", "java/program.java")


def write_prolog(document: Document, options: WriteOptions) -> Iterable[str]:
    return _write_program(document, options, "Prolog", "prolog/program.pl")


def _write_program(
    document: Document, options: WriteOptions, language: str, template_name: str
) -> list[str]:
    name = choose_name(options.get("name"), language)
    item = only_item(document, "a program")
    program = program_of(item)
    note_unknown_fields("a program", [item])
    if has_reserved_symbols(type_of(item.value_type).all_tapes):
        note("a program takes flag diacritics and the identity and unknown symbols as plain ones")
    template = _environment().get_template(f"{template_name}.jinja2")
    return [template.render(vars(program), name=name, language=language)]


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__name__),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(literals.FILTERS)
    return environment
