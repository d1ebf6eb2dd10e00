"""Read, check, build and convert FSM XML: weighted automata, transducers and expressions.

The names here, in ``fsmxml.model``, ``fsmxml.kinds`` and ``fsmxml.build`` are the public interface.
The classes of ``errors`` and ``diagnostics`` are among the names here. A module whose name starts
with an underscore is internal, and so is the command's code in ``cli``.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from fsmxml import _moved_names, model
from fsmxml._core.io.files import dump, dumps, load, loads
from fsmxml._core.io.many_files import validate_many
from fsmxml._core.io.validation import validate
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
from fsmxml.model import Automaton, Document, RegExp

__version__ = "0.4.1"

_moved_names.install_finder()  # This lets the pickles of earlier releases load.

# These names are imported from their modules on first use, so that validating a file does not wait
# for them. Type checkers cannot follow that, and read the ordinary imports below.
_LAZY_IMPORTS = {
    "_toolkit.semantics.operations.equivalents": ("letterize", "to_automaton", "to_expression"),
    "_toolkit.semantics.operations.evaluation": ("Evaluator", "evaluate", "outputs"),
    "_toolkit.semantics.operations.comparison": ("Comparison", "compare"),
    "_toolkit.semantics.operations.enumeration": ("Listing", "WeightedWords", "words"),
    "_toolkit.semantics.operations.inversion": ("invert",),
    "_toolkit.semantics.operations.maps": ("map_letters", "map_weights"),
    "_toolkit.semantics.operations.views": ("View", "view"),
    "_toolkit.semantics.operations.forms": ("to_product", "to_series"),
    "_toolkit.semantics.operations.properties": (
        "Info",
        "has_empty_transitions",
        "info",
        "is_complete",
        "is_deterministic",
        "is_trim",
        "is_unambiguous",
    ),
    "_core.io.xml.streams": ("dump_stream", "load_stream"),
    "_core.expressions.text": ("format_expression", "parse_expression"),
    "_toolkit.formats.automata_lib": ("from_automata_lib", "to_automata_lib"),
    "_toolkit.formats.graphml.writer": ("to_networkx",),
    "_toolkit.formats.openfst": ("from_pynini", "to_pynini"),
    "_core.algebra.arcs": ("Arc",),
    "_core.algebra.letters": ("Letter",),
    "_core.expressions.word_text": ("format_word",),
    "_core.expressions.words": ("GivenWord",),
    "kinds": ("kind",),
    "_toolkit.pictures.layout": ("layout",),
    "_toolkit.repair.rounds": ("Fixed", "fix"),
}

if TYPE_CHECKING:
    from fsmxml import build, kinds
    from fsmxml._core.algebra.arcs import Arc
    from fsmxml._core.algebra.letters import Letter
    from fsmxml._core.expressions.text import format_expression, parse_expression
    from fsmxml._core.expressions.word_text import format_word
    from fsmxml._core.expressions.words import GivenWord
    from fsmxml._core.io.xml.streams import dump_stream, load_stream
    from fsmxml._toolkit.formats.automata_lib import from_automata_lib, to_automata_lib
    from fsmxml._toolkit.formats.graphml.writer import to_networkx
    from fsmxml._toolkit.formats.openfst import from_pynini, to_pynini
    from fsmxml._toolkit.pictures.layout import layout
    from fsmxml._toolkit.repair.rounds import Fixed, fix
    from fsmxml._toolkit.semantics.operations.comparison import Comparison, compare
    from fsmxml._toolkit.semantics.operations.enumeration import Listing, WeightedWords, words
    from fsmxml._toolkit.semantics.operations.equivalents import (
        letterize,
        to_automaton,
        to_expression,
    )
    from fsmxml._toolkit.semantics.operations.evaluation import Evaluator, evaluate, outputs
    from fsmxml._toolkit.semantics.operations.forms import to_product, to_series
    from fsmxml._toolkit.semantics.operations.inversion import invert
    from fsmxml._toolkit.semantics.operations.maps import map_letters, map_weights
    from fsmxml._toolkit.semantics.operations.properties import (
        Info,
        has_empty_transitions,
        info,
        is_complete,
        is_deterministic,
        is_trim,
        is_unambiguous,
    )
    from fsmxml._toolkit.semantics.operations.views import View, view
    from fsmxml.kinds import kind
else:

    def __getattr__(name: str) -> object:
        if name in ("build", "kinds"):
            return import_module(f"fsmxml.{name}")
        for module, names in _LAZY_IMPORTS.items():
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
