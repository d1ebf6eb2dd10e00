"""The tools that write AT&T text: how each spells a machine, and the signs that tell its files.

To add one, give it a row here and a name in ``options.Flavour``.
"""

from collections.abc import Mapping
from typing import NamedTuple

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.io.options import Flavour
from fsmxml._toolkit.formats.att import marks as m
from fsmxml._toolkit.formats.att.marks import TextMark
from fsmxml._toolkit.formats.att.spellings import EPSILON, HFST_ESCAPES, ZERO
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS


class Sign:
    """Marks that together tell a tool, unless the file also has one of some others."""

    def __init__(self, *marks: TextMark, unless: tuple[TextMark, ...] = ()) -> None:
        self.marks, self.unless = marks, unless


class AttTool(NamedTuple):
    """A program that writes AT&T text. Any one of its signs tells it, if nothing rules it out."""

    name: str
    flavour: Flavour
    signs: tuple[Sign, ...]
    never: tuple[TextMark, ...]  # the marks that rule it out
    empty: tuple[str, ...]  # the spellings of the empty word; the first is written
    weights: tuple[WeightKind, ...] = ()
    escapes: Mapping[str, str] = {}  # for a character within a symbol
    respelled: Mapping[str, str] = {}  # for a whole symbol
    wildcards: tuple[str, ...] = ()  # the spellings of any symbol that the machine does not name
    only_tabs: bool = True  # whether a space is part of a symbol, and parts no columns
    first_line_starts: bool = False  # otherwise state 0 does
    numbered_labels: bool = False  # whether a label is a number, and a table names it
    acceptors: bool = False  # whether a file may have one label on every arc
    always_weighted: bool = False  # whether each line ends in a weight, after one label or two
    empty_arcs: bool = True  # whether an arc may be empty on both tapes
    several_machines: bool = False
    first_final_counts: bool = False  # of two lines for one final state; otherwise the last does
    infinity_is_final: bool = False
    longest_line: int | None = None  # in bytes; the tool misreads a longer one

    def symbol(self, text: str) -> str:
        """The symbol that a label stands for, if it is not empty or a wildcard."""
        for symbol, spelling in self.respelled.items():
            if text == spelling:
                return symbol
        for character, escape in self.escapes.items():
            text = text.replace(escape, character)
        return text


class Foreign(NamedTuple):
    """A program whose text is told only to be refused."""

    name: str
    signs: tuple[Sign, ...]
    reason: str
    hint: str


KALDI = Foreign(
    "a Kaldi lattice",
    signs=(Sign(m.cost_pairs),),
    reason="its weights are pairs of costs, for which FSM XML has no semiring",
    hint="Kaldi's lattice-to-fst gives an FST with one cost on each arc",
)
K2 = Foreign(
    "k2's text",
    signs=(Sign(m.end_mark, m.spaces), Sign(m.end_mark, m.weights)),
    reason="its end marks and its scores, of which the greatest wins, are not read",
    hint="write 0 for each -1, negate the scores, and read the file in the flavour openfst",
)
FOREIGN = (KALDI, K2)

# What only OpenFst writes or reads. Its symbols are its tables', so they may be any other tool's.
_OPENFST_ALONE = (m.tables, m.one_label, m.infinity, m.first_line_leads)

PYFOMA = AttTool(
    "pyfoma",
    "pyfoma",
    signs=(
        Sign(m.python_weights, m.empty_column),
        Sign(m.python_weights, m.mixed_labels),
        # Were the full stop taken for any symbol on so weak a sign, its arcs could vanish.
        Sign(m.python_weights, m.escaped_stop, m.finals_last, unless=(m.full_stop,)),
        Sign(m.starts_elsewhere, m.python_weights, m.point_zero, m.zero_leads,
             unless=(m.long_numerals, m.lone_epsilon)),
        Sign(m.starts_elsewhere, m.python_weights, m.finals_last, m.zero_amid, m.zero_leads,
             unless=(m.long_numerals, m.lone_epsilon)),
    ),
    never=(m.tables, m.eps, m.padded),
    empty=(ZERO, ""),
    weights=("tropical",),
    respelled={".": r"\."},
    wildcards=(".",),
    always_weighted=True,
)  # fmt: skip
SFST = AttTool(
    "SFST",
    "sfst",
    signs=(
        Sign(m.empty_brackets, unless=(m.long_symbols,)),
        Sign(m.escaped_colon, unless=(m.long_symbols, m.bare_colon)),
    ),
    never=(m.at_zero, m.eps, m.weights, m.several_machines, *_OPENFST_ALONE),
    empty=("<>",),
    respelled={":": r"\:", "\\": r"\\", " ": r"\ "},
    empty_arcs=False,
    longest_line=9998,
)
LTTOOLBOX = AttTool(
    "lttoolbox",
    "lttoolbox",
    signs=(
        Sign(m.trailing_tabs, m.six_decimals),
        Sign(m.epsilon_and_tag, unless=(m.wildcard,)),
        Sign(m.lone_epsilon, unless=(m.wildcard,)),
    ),
    never=(m.at_zero, m.eps, *_OPENFST_ALONE),
    empty=("ε", ZERO, EPSILON, ""),
    weights=("tropical",),
    escapes={each: HFST_ESCAPES[each] for each in " \t"},
    several_machines=True,
    first_final_counts=True,
)
FOMA = AttTool(
    "foma",
    "foma",
    signs=(Sign(m.at_zero), Sign(m.wildcard, unless=(m.eps,))),
    never=(m.weights, m.hfst_escape, m.several_machines, m.spaces, *_OPENFST_ALONE),
    empty=(ZERO, EPSILON),
    wildcards=tuple(WILDCARDS),
    infinity_is_final=True,
    longest_line=1022,
)
HFST = AttTool(
    "HFST",
    "hfst",
    signs=(
        Sign(m.at_zero),
        Sign(m.wildcard, unless=(m.eps,)),
        Sign(m.hfst_escape, unless=(m.eps,)),
        Sign(m.epsilon, m.greek, unless=(m.eps,)),
    ),
    never=_OPENFST_ALONE,
    empty=(ZERO, EPSILON),
    weights=("tropical", "log"),
    escapes=HFST_ESCAPES,
    wildcards=tuple(WILDCARDS),
    only_tabs=False,
    several_machines=True,
    longest_line=253,
)
OPENFST = AttTool(
    "OpenFst",
    "openfst",
    signs=(
        *map(Sign, _OPENFST_ALONE),
        Sign(m.eps),
        Sign(m.long_numerals),
        Sign(m.starts_elsewhere, unless=(m.literal_space,)),
    ),
    never=(),
    empty=("<eps>", "<epsilon>", ZERO, EPSILON),
    weights=("tropical", "log", "real"),
    only_tabs=False,
    first_line_starts=True,
    numbered_labels=True,
    acceptors=True,
    longest_line=8095,
)

# The first tool that fits is taken, so one with firm signs stands before one with loose ones.
ATT_TOOLS = {tool.flavour: tool for tool in (PYFOMA, SFST, LTTOOLBOX, FOMA, HFST, OPENFST)}
