"""An expression as text, in the notation of textbooks."""

import re
from collections.abc import Iterator
from dataclasses import replace

from fsmxml._core.algebra.declarations import SEMIRINGS
from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.monoids import Tape, product_of, tape_over, words_of
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, declaration_of
from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import listing, quote
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._core.expressions.parsing import parse
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import AROUND_AN_EXPRESSION, fitted
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.rules.objects import require_valid
from fsmxml._generated.tags import VERSION
from fsmxml._toolkit.formats.shared.exporting import note_decoration, only_item
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, refusal, semiring_named
from fsmxml._toolkit.semantics.operations.equivalents import expression_of
from fsmxml._toolkit.semantics.operations.forms import flat_product_form
from fsmxml.errors import ConversionError, ParseError
from fsmxml.model import Document, Expression, MonElmt, RegExp, Sort, TypedRegExp

_NAME = "an expression's text"
_LETTERS: tuple[Tape, ...] = (tape_over((Sort.LETTERS,), None),)
_HEADER = re.compile(r"(?:[ \t]*+(?:#.*)?\n)*+")
_SETTING = re.compile(r"[ \t]*#[ \t]*(semiring|tapes)[ \t]*:(.*)", re.IGNORECASE)
_DOUBTFUL = "#<?[."  # as a comment, XML, other programs' operators, or a product
_NO_BARE_LETTER = re.compile(r"\\.|'1'|\{[^}]*\}")  # an escape, a quoted 1, or a weight


def expression_in(text: str, type_: SeriesSemiring) -> RegExp:
    """An alphabet that is not listed gets the letters that the text uses. Raises ParseError."""
    body = fitted(parse(text, Syntax.of_textbooks(type_)), AROUND_AN_EXPRESSION)
    used = _letters_used(body, type_)
    tapes = tuple(
        tape if tape.is_listed else tape_over(tape.sorts, tuple(sorted(letters)) or (_any(tape),))
        for tape, letters in zip(type_.tapes, used, strict=True)
    )
    if _has_lone_one(type_, used) and "1" in _NO_BARE_LETTER.sub("", text):
        note('"1" was read as a letter, as \\1 would be; the empty word is written ε or λ here')
    value_type = value_type_of(replace(type_, monoid=product_of(tapes)))
    result = RegExp(value_type=value_type, typed_reg_exp=TypedRegExp(expression=body))
    require_valid(result, rules=False)
    return result


def _letters_used(body: Expression, type_: SeriesSemiring) -> list[set[Letter]]:
    used: list[set[Letter]] = [set() for _ in type_.tapes]

    def collect(node: Basic, _: object) -> None:
        if isinstance(node, MonElmt):
            for letters, word in zip(used, words_of(type_.monoid, node), strict=True):
                letters.update(word)

    fold_operators(body, collect)
    return used


def _has_lone_one(type_: SeriesSemiring, used: list[set[Letter]]) -> bool:
    """Whether 1 is the only digit among other letters. In Vaucanson's text it is the empty word."""
    if [tuple(map(_widened, tape.sorts)) for tape in type_.tapes] != [(Sort.LETTERS,)]:
        return False
    return {each for each in used[0] if str(each).isdigit()} == {"1"} != used[0]


def _any(tape: Tape) -> Letter:
    """An alphabet needs a letter."""
    parts = [0 if x is Sort.INTEGERS else "0" if x is Sort.DIGITS else "a" for x in tape.sorts]
    return tuple(parts) if parts[1:] else parts[0]


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    header = _HEADER.match(text)
    assert header is not None
    numbers, tapes = semiring_named(options.get("weights")), _LETTERS
    for line, comment in enumerate(header[0].split("\n"), 1):
        if (found := _SETTING.fullmatch(comment)) and found[1].lower() == "tapes":
            tapes = tuple(_tape(reading, line, each) for each in found[2].split(","))
        elif found and "weights" not in options:
            numbers = _semiring(reading, line, found[2])
    try:
        item = expression_in(text[header.end() :], SeriesSemiring(numbers, product_of(tapes)))
    except ParseError as error:
        is_weight = error.reason.startswith("in B,")
        hint = (
            "name the semiring on the first line, as in `# semiring: Z minPlus`"
            if is_weight
            else None
        )
        before = text[: min(header.end() + error.column - 1, len(text.rstrip()))]
        raise FatalReadError(FORMAT_SYNTAX, error.reason, hint, len(before.encode())) from None
    return Document(version=VERSION, items=[item])


def _semiring(reading: Reading, line: int, text: str) -> NumericalSemiring:
    for key in SEMIRINGS:
        if [*text.split(), "classical"][: max(2, len(text.split()))] == list(key):
            return NumericalSemiring(*key)
    hint = "write a set and its operations, as in `Z classical` or `R minPlus`"
    raise refusal(reading, FORMAT_SYNTAX, line, f"{quote(text.strip())} is no semiring", hint)


def _tape(reading: Reading, line: int, text: str) -> Tape:
    if not text.split() or not set(text.split()) <= set(Sort):
        message = f"{quote(text.strip())} is no sort of letters"
        hint = f"write {listing(Sort)} for each tape, with commas between the tapes"
        raise refusal(reading, FORMAT_SYNTAX, line, message, hint)
    return tape_over(tuple(map(Sort, text.split())), None)


def write(document: Document, options: WriteOptions) -> Iterator[str]:
    item = only_item(document, _NAME)
    expression = flat_product_form(item)
    expression = expression if isinstance(expression, RegExp) else expression_of(expression)
    own = type_of(expression.value_type)
    # Digits and alphanums are letters too, and need no line of their own.
    tapes = tuple(tape_over(tuple(map(_widened, tape.sorts)), None) for tape in own.tapes)
    doubtful = _DOUBTFUL + "1" * _has_lone_one(own, _letters_used(expression.expression, own))
    syntax = Syntax.of_textbooks(replace(own, monoid=product_of(tapes))).escaping(doubtful)
    if (
        declaration_of(own.numbers).is_boolean and tapes == _LETTERS
    ):  # factors can stand side by side
        syntax = replace(syntax, operators=syntax.operators._replace(times_sym=""))
    text = text_of(expression.expression, syntax, exact=False)
    if "\r" in text:
        raise ConversionError("text cannot carry a carriage return as a letter; XML and JSON can")
    note_decoration(item, _NAME)
    if not declaration_of(own.numbers).is_boolean:
        yield f"# semiring: {own.numbers.set} {own.numbers.operations}\n"
    if tapes != _LETTERS:
        yield f"# tapes: {', '.join(' '.join(tape.sorts) for tape in tapes)}\n"
    yield f"{text}\n"


def _widened(sort: Sort) -> Sort:
    return Sort.LETTERS if sort in (Sort.DIGITS, Sort.ALPHANUMS) else sort
