"""An expression as text, in the notation of textbooks."""

import re
from collections.abc import Iterator
from dataclasses import replace

from fsmxml._core.algebra.declarations import SEMIRINGS
from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.monoids import Tape, monoid_with_tapes, tape_over, words_of
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, declaration_of
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.binding.further_meaning import refuse_further_meaning
from fsmxml._core.expressions.doubts import PYFORMLANG_ZERO, one_looks_like_empty_word
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._core.expressions.parsing import parse
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import TYPED_REG_EXP_DEPTH, fit_depth_limit
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.rules.objects import require_valid
from fsmxml._core.rules.versions import new_document
from fsmxml._toolkit.formats.shared.exporting import note_dropped_decoration, only_item
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, fatal_error_at, semiring_named
from fsmxml._toolkit.semantics.operations.equivalents import expression_of
from fsmxml._toolkit.semantics.operations.forms import flat_product_form
from fsmxml.errors import ConversionError, ParseError
from fsmxml.model import Document, Expression, MonElmt, RegExp, Sort, TypedRegExp

_FORMAT_NAME = "an expression's text"
_ONE_TAPE_OF_LETTERS: tuple[Tape, ...] = (tape_over((Sort.LETTERS,), None),)
# The header is the blank lines and comments at the start. A comment there may be a setting.
_HEADER = re.compile(r"(?:[ \t]*+(?:#.*)?\n)*+")
_SETTING = re.compile(r"[ \t]*#[ \t]*(?P<name>semiring|tapes)[ \t]*:(?P<value>.*)", re.IGNORECASE)


def parse_regexp(text: str, type_: SeriesSemiring) -> RegExp:
    """Parse an expression. An alphabet that is not listed gets the letters that the text uses.

    Raises ParseError.
    """
    body = fit_depth_limit(parse(text, Syntax.of_textbooks(type_)), TYPED_REG_EXP_DEPTH)
    used = letters_used(body, type_)
    tapes = []
    for tape, letters in zip(type_.tapes, used, strict=True):
        if tape.is_listed:
            tapes.append(tape)
        elif letters:
            tapes.append(tape_over(tape.sorts, tuple(sorted(letters))))
        else:
            tapes.append(tape_over(tape.sorts, (_placeholder_letter(tape),)))
    value_type = value_type_of(replace(type_, monoid=monoid_with_tapes(tuple(tapes))))
    regexp = RegExp(value_type=value_type, typed_reg_exp=TypedRegExp(expression=body))
    require_valid(regexp, rules=False)
    return regexp


def letters_used(body: Expression, type_: SeriesSemiring) -> list[set[Letter]]:
    """For each tape, the letters that the expression has on it."""
    used: list[set[Letter]] = [set() for _ in type_.tapes]

    def collect_letters(node: Basic, _: object) -> None:
        if isinstance(node, MonElmt):
            for letters, word in zip(used, words_of(type_.monoid, node), strict=True):
                letters.update(word)

    fold_operators(body, collect_letters)
    return used


def _header_sorts(tape: Tape) -> tuple[Sort, ...]:
    """The sorts to name for a tape. The sort ``letters`` has every character, so it serves."""
    return tuple(Sort.LETTERS if SORTS[sort].form == "character" else sort for sort in tape.sorts)


def _placeholder_letter(tape: Tape) -> Letter:
    """A letter for a tape on which the text uses none, since an alphabet cannot be empty."""
    components = [SORTS[sort].parse(SORTS[sort].examples[0]) for sort in tape.sorts]
    return components[0] if len(components) == 1 else tuple(components)


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    header = _HEADER.match(text)
    assert header is not None
    type_ = _read_header(reading, header[0], options)
    try:
        regexp = parse_regexp(text[header.end() :], type_)
    except ParseError as error:
        hint = None
        if error.reason.startswith("in B,"):  # The text has a weight that is not Boolean.
            hint = "name the semiring on the first line, as in `# semiring: Z minPlus`"
        # An error at the very end is shown after the last character that is not white space.
        index = min(header.end() + error.column - 1, len(text.rstrip()))
        byte_offset = len(text[:index].encode())
        raise FatalReadError(FORMAT_SYNTAX, error.reason, hint, byte_offset) from None
    return new_document([regexp])


def _read_header(reading: Reading, header: str, options: ReadOptions) -> SeriesSemiring:
    """The type that the header sets. The option ``weights`` overrides its semiring."""
    numbers = semiring_named(options.get("weights"))
    tapes = _ONE_TAPE_OF_LETTERS
    for line, comment in enumerate(header.split("\n"), 1):
        setting = _SETTING.fullmatch(comment)
        if setting is None:
            continue
        if setting["name"].lower() == "tapes":
            tapes = tuple(_parse_tape(reading, line, text) for text in setting["value"].split(","))
        elif "weights" not in options:
            numbers = _parse_semiring(reading, line, setting["value"])
    return SeriesSemiring(numbers, monoid_with_tapes(tapes))


def _parse_semiring(reading: Reading, line: int, text: str) -> NumericalSemiring:
    words = text.split()
    if len(words) == 1:
        words.append("classical")
    for number_set, operations in SEMIRINGS:
        if words == [number_set, operations]:
            return NumericalSemiring(number_set, operations)
    hint = "write a set and its operations, as in `Z classical` or `R minPlus`"
    raise fatal_error_at(
        reading, FORMAT_SYNTAX, line, f"{quote(text.strip())} is no semiring", hint
    )


def _parse_tape(reading: Reading, line: int, text: str) -> Tape:
    sort_names = text.split()
    if not sort_names or not set(sort_names) <= SORTS.keys():
        message = f"{quote(text.strip())} is no sort of letters"
        hint = f"write {format_list(SORTS)} for each tape, with commas between the tapes"
        raise fatal_error_at(reading, FORMAT_SYNTAX, line, message, hint)
    return tape_over(tuple(map(Sort, sort_names)), None)


def write(document: Document, options: WriteOptions) -> Iterator[str]:
    item = only_item(document, _FORMAT_NAME)
    flat_item = flat_product_form(item)
    regexp = flat_item if isinstance(flat_item, RegExp) else expression_of(flat_item)
    refuse_further_meaning(regexp, _FORMAT_NAME)
    type_ = type_of(regexp.value_type)
    is_boolean = declaration_of(type_.numbers).is_boolean
    # These are the tapes as the reader will know them from the header, without their alphabets.
    tapes = tuple(tape_over(_header_sorts(tape), None) for tape in type_.tapes)

    syntax = Syntax.of_textbooks(replace(type_, monoid=monoid_with_tapes(tapes)))
    if one_looks_like_empty_word(syntax, set().union(*letters_used(regexp.expression, type_))):
        syntax = syntax.with_escaped_letters("1")
    if is_boolean and tapes == _ONE_TAPE_OF_LETTERS:
        # Here factors can stand side by side, with no sign between them.
        syntax = replace(syntax, operators=syntax.operators._replace(times_sym=""))
    text = text_of(regexp.expression, syntax, exact=False)
    if text == PYFORMLANG_ZERO:
        text = f"({text})"
    if "\r" in text:
        raise ConversionError("text cannot carry a carriage return as a letter; XML and JSON can")
    note_dropped_decoration(item, _FORMAT_NAME)

    if not is_boolean:
        yield f"# semiring: {type_.numbers.set} {type_.numbers.operations}\n"
    if tapes != _ONE_TAPE_OF_LETTERS:
        sorts_of_tapes = [" ".join(tape.sorts) for tape in tapes]
        yield f"# tapes: {', '.join(sorts_of_tapes)}\n"
    yield f"{text}\n"
