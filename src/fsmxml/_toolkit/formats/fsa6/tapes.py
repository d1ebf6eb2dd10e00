"""Works out how many tapes the labels have, and whether they end in a weight."""

from typing import NamedTuple

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.io.options import ReadOptions
from fsmxml._toolkit.formats.fsa6.fa_term import (
    FROZEN_MODULE,
    PREDICATE_MODULE,
    FaTerm,
)
from fsmxml._toolkit.formats.fsa6.positions import error_at
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    Compound,
    PrologTerm,
    has_functor,
    is_number,
    show_term,
)
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED

_TAPES_BY_HEADER_NAME = {"r": 1, "t": 2}


class LabelShape(NamedTuple):
    """The predicate module of each of the one or two tapes, and whether a weight follows them."""

    modules: tuple[PrologTerm, ...]
    weighted: bool

    def split_label(
        self, label: PrologTerm, offset: int
    ) -> tuple[list[PrologTerm], int | float | None]:
        """Split a label into a term for each tape and its weight. Raises FatalReadError."""
        part_count = len(self.modules) + 1 if self.weighted else len(self.modules)
        parts = [label]
        while len(parts) < part_count:
            last = parts.pop()
            if not has_functor(last, "/", 2):
                raise self._wrong_shape_error(label, offset)
            parts += last.args
        if not self.weighted:
            return parts, None
        weight = parts.pop()
        if weight == []:
            return parts, None
        if not is_number(weight):
            raise self._wrong_shape_error(label, offset)
        return parts, weight

    def _wrong_shape_error(self, label: PrologTerm, offset: int) -> FatalReadError:
        if not self.weighted:
            expected = "Input/Output"
        elif len(self.modules) == 1:
            expected = "Symbol/Weight, where the weight is a number"
        else:
            expected = "Input/(Output/Weight), where the weight is a number"
        return error_at(offset, f"the label {show_term(label)} is not {expected}")


def label_shape_of(fa_term: FaTerm, options: ReadOptions) -> LabelShape:
    """Take the shape from the header. Where that leaves a doubt, the options and labels decide."""
    if fa_term.header is None:
        shape = _shape_from_labels(fa_term)
    else:
        shape = _shape_from_header(fa_term.header)
    if shape.weighted or len(shape.modules) == 1:
        return shape

    # This seems to be an unweighted transducer, but numbers in its outputs may be weights.
    outputs = []
    for transition in fa_term.transitions:
        (_, output), _ = shape.split_label(transition.label, transition.offset)
        outputs.append(output)
    are_pairs_with_numbers = bool(outputs) and all(map(_is_pair_with_number, outputs))
    nonempty_outputs = [output for output in outputs if output != []]
    are_numbers = bool(nonempty_outputs) and all(map(is_number, nonempty_outputs))

    meaning: str | None = options.get("integers")
    if meaning is None and (are_pairs_with_numbers or are_numbers):
        # To FSA6, weights are frozen symbols, so a header with another module speaks against them.
        may_be_frozen = fa_term.header is None or shape.modules[1] == FROZEN_MODULE
        seem_weights = may_be_frozen and len(nonempty_outputs) == len(outputs)
        meaning = _guess_meaning_of_numbers(seem_weights, options)
    if meaning != "weights":
        return shape
    input_module = shape.modules[0]
    if are_pairs_with_numbers:
        return LabelShape((input_module, input_module), weighted=True)
    return LabelShape((input_module,), weighted=True)


def _is_pair_with_number(term: PrologTerm) -> bool:
    return has_functor(term, "/", 2) and is_number(term.args[1])


def _guess_meaning_of_numbers(seem_weights: bool, options: ReadOptions) -> str:
    """Return "weights" or "symbols". The user is told if it was only a guess."""
    if "weights" in options:
        return "weights"
    guess, alternative = ("weights", "symbols") if seem_weights else ("symbols", "weights")
    note(
        f"the numbers that end the labels are read as {guess}; "
        f"{option('integers', alternative)} reads them as {alternative}"
    )
    return guess


def _shape_from_header(header: Compound) -> LabelShape:
    """A header has a module for each tape, and one more if there are weights."""
    tapes = _TAPES_BY_HEADER_NAME.get(header.name)
    if tapes is None or len(header.args) not in (tapes, tapes + 1):
        hint = "a recognizer has r(fsa_preds), and a transducer t(fsa_preds,fsa_preds)"
        raise error_at(header.offset, f"{show_term(header)} is no kind of automaton", hint)
    for module in header.args:
        if module not in (PREDICATE_MODULE, FROZEN_MODULE):
            message = f"the predicate module {show_term(module)} is a program, which is never run"
            hint = f"{PREDICATE_MODULE} and {FROZEN_MODULE} are read"
            raise error_at(header.offset, message, hint, UNSUPPORTED)
    return LabelShape(header.args[:tapes], weighted=len(header.args) > tapes)


def _shape_from_labels(fa_term: FaTerm) -> LabelShape:
    """A file without a header is a transducer if its labels are pairs."""
    transitions = fa_term.transitions
    is_transducer = bool(transitions) and has_functor(transitions[0].label, "/", 2)
    for transition in transitions:
        if has_functor(transition.label, "/", 2) != is_transducer:
            message = "some labels are pairs Input/Output and some are not"
            hint = "a transducer copies a with a/a; the one symbol a/b is 'a/b'"
            raise error_at(transition.offset, message, hint)
    if is_transducer:
        return LabelShape((PREDICATE_MODULE, PREDICATE_MODULE), weighted=False)
    return LabelShape((PREDICATE_MODULE,), weighted=False)
