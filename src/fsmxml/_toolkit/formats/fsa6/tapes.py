"""What the labels say: how many tapes they have, and whether they end in a weight."""

from typing import NamedTuple

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.io.options import ReadOptions
from fsmxml._toolkit.formats.fsa6.fa_term import FROZEN, PREDICATES, FaTerm
from fsmxml._toolkit.formats.fsa6.positions import refusal_at
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    Compound,
    PrologTerm,
    has_form,
    is_number,
    shown_term,
)
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED

_FORMS = {
    (1, True): "Symbol/Weight",
    (2, False): "Input/Output",
    (2, True): "Input/(Output/Weight)",
}


class LabelShape(NamedTuple):
    """A recognizer or a transducer, with the predicate module of each tape."""

    modules: tuple[PrologTerm, ...]
    weighted: bool

    def parts(self, label: PrologTerm, at: int) -> tuple[list[PrologTerm], int | float | None]:
        """A label's term for each tape, and its weight. Raises FatalReadError."""
        parts = [label]
        while len(parts) < len(self.modules) + self.weighted:
            if not has_form(last := parts.pop(), "/", 2):
                raise self._misfit(label, at)
            parts += last.args
        if not self.weighted:
            return parts, None
        if (weight := parts.pop()) == []:
            return parts, None
        if not is_number(weight):
            raise self._misfit(label, at)
        return parts, weight

    def _misfit(self, label: PrologTerm, at: int) -> FatalReadError:
        form = _FORMS[len(self.modules), self.weighted]
        number = ", where the weight is a number" * self.weighted
        return refusal_at(at, f"the label {shown_term(label)} is not {form}{number}")


def label_shape_of(fa_term: FaTerm, options: ReadOptions) -> LabelShape:
    """The shape by the header, and where that leaves a doubt, by the options and the labels."""
    shape = _undeclared(fa_term) if fa_term.header is None else _declared(fa_term.header)
    if shape.weighted or len(shape.modules) == 1:
        return shape
    outputs = [shape.parts(move.label, move.at)[0][1] for move in fa_term.transitions]
    paired = bool(outputs) and all(has_form(o, "/", 2) and is_number(o.args[1]) for o in outputs)
    choice = options.get("integers")
    given = [output for output in outputs if output != []]
    if choice is None and (paired or (given and all(map(is_number, given)))):
        # Weights are frozen symbols to FSA6, so another module speaks against them.
        likely = (fa_term.header is None or shape.modules[1] == FROZEN) and given == outputs
        likely |= "weights" in options
        choice, other = ("weights", "symbols") if likely else ("symbols", "weights")
        if "weights" not in options:
            note(
                f"the numbers that end the labels are read as {choice}; "
                f"{option('integers', other)} reads them as {other}"
            )
    if choice != "weights":
        return shape
    if paired:
        return LabelShape((shape.modules[0],) * 2, True)
    return LabelShape(shape.modules[:1], True)


def _declared(header: Compound) -> LabelShape:
    tapes = {"r": 1, "t": 2}.get(header.name)
    if tapes is None or len(header.args) - tapes not in (0, 1):
        hint = "a recognizer has r(fsa_preds), and a transducer t(fsa_preds,fsa_preds)"
        raise refusal_at(header.at, f"{shown_term(header)} is no kind of automaton", hint)
    for module in header.args:
        if module not in (PREDICATES, FROZEN):
            message = f"the predicate module {shown_term(module)} is a program, which is never run"
            raise refusal_at(header.at, message, f"{PREDICATES} and {FROZEN} are read", UNSUPPORTED)
    return LabelShape(header.args[:tapes], len(header.args) > tapes)


def _undeclared(fa_term: FaTerm) -> LabelShape:
    pairs = [has_form(move.label, "/", 2) for move in fa_term.transitions]
    if any(pairs) and not all(pairs):
        odd = fa_term.transitions[pairs.index(not pairs[0])]
        message = "some labels are pairs Input/Output and some are not"
        raise refusal_at(
            odd.at, message, "a transducer copies a with a/a; the one symbol a/b is 'a/b'"
        )
    return LabelShape((PREDICATES,) * (1 + any(pairs)), False)
