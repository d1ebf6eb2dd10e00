"""Read, check, build and convert FSM XML: weighted automata, transducers and expressions.

The names here, in ``fsmxml.model``, ``fsmxml.kinds`` and ``fsmxml.build`` are the public interface.
Every other module is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from fsmxml import model
from fsmxml.diagnostics import Diagnostic, Edit, Excerpt, Fix, Report, Severity
from fsmxml.errors import (
    ConversionError,
    ConversionWarning,
    Error,
    EvaluationError,
    ParseError,
    UnavailableError,
    UsageError,
    ValidationError,
)
from fsmxml.files import dump, dumps, load, loads
from fsmxml.model import Automaton, Document, RegExp
from fsmxml.validation.many import validate_many
from fsmxml.validation.single import validate

__version__ = "0.3.0"

# These are imported on first use, so that validating a file does not wait for them.
_LATE = {
    "behaviour.equivalents": ("letterize", "to_automaton", "to_expression"),
    "behaviour.evaluation": ("Evaluator", "evaluate", "outputs"),
    "behaviour.comparison": ("Comparison", "compare"),
    "behaviour.enumeration": ("Listing", "WeightedWords", "words"),
    "behaviour.inversion": ("invert",),
    "behaviour.maps": ("map_letters", "map_weights"),
    "behaviour.views": ("Arc", "View", "view"),
    "behaviour.forms": ("to_product", "to_series"),
    "behaviour.properties": (
        "Info",
        "has_empty_transitions",
        "info",
        "is_complete",
        "is_deterministic",
        "is_trim",
        "is_unambiguous",
    ),
    "formats.xml.streams": ("dump_stream", "load_stream"),
    "expressions.text": ("format_expression", "parse_expression"),
    "formats.automata_lib": ("from_automata_lib", "to_automata_lib"),
    "formats.graphml.writer": ("to_networkx",),
    "formats.openfst": ("from_pynini", "to_pynini"),
    "algebra.letters": ("Letter",),
    "expressions.word_text": ("format_word",),
    "expressions.words": ("GivenWord",),
    "kinds": ("kind",),
    "pictures.layout": ("layout",),
    "repair.rounds": ("Fixed", "fix"),
}

if TYPE_CHECKING:
    from fsmxml import build, kinds
    from fsmxml.algebra.letters import Letter
    from fsmxml.behaviour.comparison import Comparison, compare
    from fsmxml.behaviour.enumeration import Listing, WeightedWords, words
    from fsmxml.behaviour.equivalents import letterize, to_automaton, to_expression
    from fsmxml.behaviour.evaluation import Evaluator, evaluate, outputs
    from fsmxml.behaviour.forms import to_product, to_series
    from fsmxml.behaviour.inversion import invert
    from fsmxml.behaviour.maps import map_letters, map_weights
    from fsmxml.behaviour.properties import (
        Info,
        has_empty_transitions,
        info,
        is_complete,
        is_deterministic,
        is_trim,
        is_unambiguous,
    )
    from fsmxml.behaviour.views import Arc, View, view
    from fsmxml.expressions.text import format_expression, parse_expression
    from fsmxml.expressions.word_text import format_word
    from fsmxml.expressions.words import GivenWord
    from fsmxml.formats.automata_lib import from_automata_lib, to_automata_lib
    from fsmxml.formats.graphml.writer import to_networkx
    from fsmxml.formats.openfst import from_pynini, to_pynini
    from fsmxml.formats.xml.streams import dump_stream, load_stream
    from fsmxml.kinds import kind
    from fsmxml.pictures.layout import layout
    from fsmxml.repair.rounds import Fixed, fix
else:

    def __getattr__(name: str) -> object:
        if name in ("build", "kinds"):
            return import_module(f"fsmxml.{name}")
        for module, names in _LATE.items():
            if name in names:
                return getattr(import_module(f"fsmxml.{module}"), name)
        raise AttributeError(f"module 'fsmxml' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


__all__ = [
    "Arc",
    "Automaton",
    "Comparison",
    "ConversionError",
    "ConversionWarning",
    "Diagnostic",
    "Document",
    "Edit",
    "Error",
    "EvaluationError",
    "Evaluator",
    "Excerpt",
    "Fix",
    "Fixed",
    "GivenWord",
    "Info",
    "Letter",
    "Listing",
    "ParseError",
    "RegExp",
    "Report",
    "Severity",
    "UnavailableError",
    "UsageError",
    "ValidationError",
    "View",
    "WeightedWords",
    "build",
    "compare",
    "dump",
    "dump_stream",
    "dumps",
    "evaluate",
    "fix",
    "format_expression",
    "format_word",
    "from_automata_lib",
    "from_pynini",
    "has_empty_transitions",
    "info",
    "invert",
    "is_complete",
    "is_deterministic",
    "is_trim",
    "is_unambiguous",
    "kind",
    "kinds",
    "layout",
    "letterize",
    "load",
    "load_stream",
    "loads",
    "map_letters",
    "map_weights",
    "model",
    "outputs",
    "parse_expression",
    "to_automata_lib",
    "to_automaton",
    "to_expression",
    "to_networkx",
    "to_product",
    "to_pynini",
    "to_series",
    "validate",
    "validate_many",
    "view",
    "words",
]
