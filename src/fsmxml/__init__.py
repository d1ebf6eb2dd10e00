"""FSM XML: weighted automata, transducers and rational expressions.

The names here, in ``fsmxml.model`` and in ``fsmxml.build`` are the public interface. Every other
module is internal.
"""

from fsmxml import model
from fsmxml.diagnostics import Diagnostic, Excerpt, Report, Severity
from fsmxml.documents.streams import dump_stream, load_stream
from fsmxml.errors import ConversionError, ConversionWarning, Error, UsageError, ValidationError
from fsmxml.files import dump, dumps, load, loads, validate
from fsmxml.many import validate_many
from fsmxml.model import Automaton, Document, RegExp

__version__ = "0.1.0"

__all__ = [
    "Automaton",
    "ConversionError",
    "ConversionWarning",
    "Diagnostic",
    "Document",
    "Error",
    "Excerpt",
    "RegExp",
    "Report",
    "Severity",
    "UsageError",
    "ValidationError",
    "dump",
    "dump_stream",
    "dumps",
    "load",
    "load_stream",
    "loads",
    "model",
    "validate",
    "validate_many",
]
