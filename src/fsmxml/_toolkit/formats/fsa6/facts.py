"""Reads a Prolog program as a list of facts."""

from collections.abc import Container

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import first_few, shorten
from fsmxml._core.io.source import Source, first_nonblank_text
from fsmxml._toolkit.formats.fsa6.positions import error_at
from fsmxml._toolkit.formats.fsa6.prolog_parser import PrologParser
from fsmxml._toolkit.formats.fsa6.prolog_scanner import PrologScanner
from fsmxml._toolkit.formats.fsa6.prolog_terms import MAX_PRIORITY, Compound
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED

NORMAL_FORMAT_FACTS = ("fa",)
OLD_FORMAT_FACTS = ("start", "final", "trans", "jump")
# FSA6's editor saves a fact of this name with the coordinates of each state that it has drawn.
COORDINATES_FACT = "current_state"

_DIRECTIVE_OPERATORS = (":-", "?-")
_RULE_OPERATORS = (":-", "-->")
# These directives do not change the automaton, so they are skipped without a note.
_HARMLESS_DIRECTIVES = ("discontiguous", "dynamic", "fsa_globals", "module", "multifile")


def first_fact_name(source: Source) -> str | None:
    """The name of the first fact that belongs to an automaton, if the input starts as Prolog."""
    text = first_nonblank_text(source).decode("utf-8", "replace")
    try:
        scanner = PrologScanner(text)
        while _starts_clause(scanner):
            if scanner.token in NORMAL_FORMAT_FACTS + OLD_FORMAT_FACTS:
                return scanner.token
            scanner.skip_clause()
    except FatalReadError:
        pass
    return None


def _starts_clause(scanner: PrologScanner) -> bool:
    if scanner.token in _DIRECTIVE_OPERATORS:
        return True
    return bool(scanner.as_atom()) and scanner.has_arguments()


def parse_facts(text: str, names: Container[str]) -> list[Compound]:
    """Parse the facts with these names, and skip all other clauses. Raises FatalReadError."""
    parser = PrologParser(text)
    facts = []
    skipped: dict[str, None] = {}
    while parser.kind != "end_of_text":
        name = parser.as_atom()
        if name is None:
            raise parser.unexpected_token_error("a fact")
        if name in names:
            facts.append(_parse_fact(parser, name))
        elif name in _DIRECTIVE_OPERATORS:
            parser.advance()
            if parser.token not in _HARMLESS_DIRECTIVES:
                skipped[f"{name} {shorten(parser.token)}"] = None
        else:
            skipped[shorten(name)] = None
        parser.skip_clause()
        if "trans" in names:
            facts += parser.parse_cached_transitions(".")
    if skipped:
        note(f"Prolog text is never run, so these clauses are passed over: {first_few(skipped)}")
    return facts


def _parse_fact(parser: PrologParser, name: str) -> Compound:
    """Parse a fact up to its full stop, which stays the current token."""
    start = parser.start
    # The operators of rules have the highest priority, so this stops in front of one.
    fact = parser.parse_term_and_cache_label(MAX_PRIORITY - 1)
    if parser.token in _RULE_OPERATORS:
        message = f"{name} is defined by a rule, and Prolog text is never run"
        raise error_at(start, message, "write out the facts that it gives", UNSUPPORTED)
    if not isinstance(fact, Compound) or fact.name != name:
        raise error_at(start, f"expected a fact {name}(...)")
    if parser.kind != "full_stop":
        raise parser.unexpected_token_error("a full stop")
    return fact
