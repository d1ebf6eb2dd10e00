"""A Prolog program as a list of facts."""

from collections.abc import Container

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import brief, first_few
from fsmxml._core.io.source import Source, start_of
from fsmxml._toolkit.formats.fsa6.positions import refusal_at
from fsmxml._toolkit.formats.fsa6.prolog_parser import PrologParser
from fsmxml._toolkit.formats.fsa6.prolog_scanner import PrologScanner
from fsmxml._toolkit.formats.fsa6.prolog_terms import Compound
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED

NORMAL = ("fa",)
OLD = ("start", "final", "trans", "jump")
STATE_POSITION = "current_state"  # the editor saves a fact for each state that it has drawn

_DIRECTIVE = (":-", "?-")
_HARMLESS = ("discontiguous", "dynamic", "fsa_globals", "module", "multifile")


def first_fact(source: Source) -> str | None:
    """The name of the first fact that belongs to an automaton, if the input starts as Prolog."""
    start = start_of(source).decode("utf-8", "replace")
    try:
        scanner = PrologScanner(start)
        while scanner.token in _DIRECTIVE or (scanner.name() and scanner.opens()):
            if scanner.token in NORMAL + OLD:
                return scanner.token
            scanner.skip_clause()
    except FatalReadError:
        pass
    return None


def facts_of(text: str, names: Container[str]) -> list[Compound]:
    """The facts with these names. Raises FatalReadError."""
    parser = PrologParser(text)
    facts = []
    passed: dict[str, None] = {}
    while parser.kind != "end":
        at, name = parser.at, parser.name()
        if name is None:
            raise parser.unexpected("a fact")
        if name in names:
            fact = parser.item(1199)
            if parser.token in (":-", "-->"):
                message = f"{name} is defined by a rule, and Prolog text is never run"
                raise refusal_at(at, message, "write out the facts that it gives", UNSUPPORTED)
            if not isinstance(fact, Compound) or fact.name != name:
                raise refusal_at(at, f"expected a fact {name}(...)")
            if parser.kind != "stop":
                raise parser.unexpected("a full stop")
            facts.append(fact)
        elif name in _DIRECTIVE:
            parser.advance()
            if parser.token not in _HARMLESS:
                passed[f"{name} {brief(parser.token)}"] = None
        else:
            passed[brief(name)] = None
        parser.skip_clause()
        if "trans" in names:
            facts += parser.familiar(".")
    if passed:
        note(f"Prolog text is never run, so these clauses are passed over: {first_few(passed)}")
    return facts
