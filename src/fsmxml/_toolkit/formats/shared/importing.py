"""What the readers of other formats share."""

import re
from collections.abc import Iterable, Sequence

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.algebra.monoids import monoid_with_tapes, tape_over
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, numerical_semiring
from fsmxml._core.base import limits
from fsmxml._core.base.findings import FatalReadError, Rule
from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.lines import offset_of
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.io.reading import Reading
from fsmxml.diagnostics import Severity
from fsmxml.errors import UsageError
from fsmxml.model import NumberSet, Operations, Sort

FORMAT_SYNTAX = Rule(
    "format-syntax",
    Severity.ERROR,
    "A file in another format, such as AT&T text or FSA6, breaks that format's syntax or "
    "contradicts itself. If the format was told wrongly from the content, `--from` names it.",
)
UNSUPPORTED = Rule(
    "unsupported",
    Severity.ERROR,
    "A file in another format uses a feature that has no meaning in FSM XML, or that is not read.",
)
EXPANSION_TOO_LARGE = Rule(
    "expansion-too-large",
    Severity.ERROR,
    "Labels that stand for any symbol, or for any but some, would become more than "
    f"{limits.MAX_EXPANSION:,} transitions.",
)

_PLACEHOLDER_LETTER = "a"
_SEMIRING_OF_KIND = {
    None: (NumberSet.B, Operations.CLASSICAL),
    "tropical": (NumberSet.R, Operations.MIN_PLUS),
    "log": (NumberSet.R, Operations.LOG),
    "real": (NumberSet.R, Operations.CLASSICAL),
}


def fatal_error_at(
    reading: Reading, rule: Rule, line: int, message: str, hint: str | None = None, column: int = 1
) -> FatalReadError:
    """The exception that ends the reading at a line and a column, both counted from 1."""
    return FatalReadError(rule, message, hint, offset_of(reading.source, line, column))


def one_tape_note() -> str:
    """The note for a transducer that was read as an acceptor."""
    override = option("acceptor", False)
    return f"every arc has two equal labels, so one tape was read; {override} keeps two"


def semiring_named(weights: WeightKind | None) -> NumericalSemiring:
    """The semiring for the option ``weights``. None gives the Boolean one."""
    number_set, operations = _SEMIRING_OF_KIND[weights]
    semiring = numerical_semiring(number_set, operations)
    assert semiring is not None
    return semiring


def type_over_symbols(
    numbers: NumericalSemiring, tapes: Sequence[Iterable[str | int]]
) -> SeriesSemiring:
    """The type of an automaton that has these weights, and these symbols on each tape.

    A tape has only text or only integers. FSM XML has no empty alphabet, so a tape without symbols
    borrows those of the first tape that has some.
    """
    alphabets = [sorted(set(symbols)) for symbols in tapes]
    nonempty = [alphabet for alphabet in alphabets if alphabet]
    if nonempty:
        fallback = nonempty[0]
    else:
        fallback = [_PLACEHOLDER_LETTER]
        note(
            "the input has no symbol, and an alphabet needs one, "
            f"so it is {{{_PLACEHOLDER_LETTER}}}"
        )
    typed_tapes = []
    for alphabet in alphabets:
        letters = tuple(alphabet or fallback)
        typed_tapes.append(tape_over((_sort_of(letters),), letters))
    return SeriesSemiring(numbers, monoid_with_tapes(tuple(typed_tapes)))


def _sort_of(symbols: Sequence[str | int]) -> Sort:
    if isinstance(symbols[0], int):
        return Sort.INTEGERS
    if all(len(str(symbol)) == 1 for symbol in symbols):
        return Sort.LETTERS
    return Sort.SYMBOLS


def require_symbol(reading: Reading, symbol: str, line: int) -> None:
    """Refuse a symbol that no XML file can hold."""
    try:
        check_characters(symbol)
    except InvalidValue as invalid:
        message = f"the symbol {quote(symbol)} {invalid.reason}"
        raise fatal_error_at(reading, UNSUPPORTED, line, message) from None


def extra_symbols(options: ReadOptions) -> list[str]:
    """The symbols that the option ``alphabet`` adds.

    In a str, commas separate the symbols. A comma where a symbol should start is itself a symbol.
    """
    alphabet = options.get("alphabet", ())
    if isinstance(alphabet, str):
        symbols = re.findall(r"(,|[^,]+)(?:,|\Z)", alphabet)
    else:
        symbols = list(alphabet)
    for symbol in symbols:
        try:
            if not isinstance(symbol, str) or not symbol:
                raise InvalidValue("is not a symbol")
            check_characters(symbol)
        except InvalidValue as invalid:
            raise UsageError(f"in the alphabet, {quote(str(symbol))} {invalid.reason}") from None
    return symbols


def require_small_expansion(reading: Reading, transitions: int, line: int) -> None:
    """Refuse a file in which "any symbol" would expand into too many transitions in all."""
    if transitions > limits.MAX_EXPANSION:
        message = expansion_too_large_message(transitions)
        raise fatal_error_at(reading, EXPANSION_TOO_LARGE, line, message)


def expansion_too_large_message(transitions: int) -> str:
    return (
        f'writing out "any symbol" takes {transitions:,} transitions, '
        f"and the limit is {limits.MAX_EXPANSION:,}"
    )
