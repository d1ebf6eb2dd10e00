"""The tools that write AT&T text: how each spells a machine, and how its files are recognised.

To add one, give it an ``AttTool`` here and a name in ``options.Flavour``. The signatures are
frozen, since a new guess would change the meaning of stored files, so a new tool gets none.
"""

from collections.abc import Mapping
from typing import NamedTuple

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.io.options import Flavour
from fsmxml._toolkit.formats.att import marks
from fsmxml._toolkit.formats.att.marks import TextMark
from fsmxml._toolkit.formats.att.spellings import HFST_EPSILON, HFST_ESCAPES, HFST_LONG_EPSILON
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS


class Signature:
    """Marks that identify a tool if a file has them all, and has none of those in ``unless``."""

    def __init__(self, *required: TextMark, unless: tuple[TextMark, ...] = ()) -> None:
        self.required = required
        self.unless = unless


class AttTool(NamedTuple):
    """A program that writes AT&T text.

    Attributes:
        signatures: Any one of these identifies the tool.
        ruled_out_by: A file with one of these marks is not the tool's, whatever else it has.
        epsilon_spellings: Its spellings of the empty word. The writer uses the first.
        character_escapes: How it spells a character within a symbol.
        symbol_escapes: How it spells a whole symbol.
        wildcard_spellings: Its spellings of "any symbol that the machine does not name".
        splits_only_at_tabs: Whether a space is part of a symbol, and does not separate columns.
        starts_at_first_line: Whether the first line's state is the start. Otherwise state 0 is.
        numbered_labels: Whether its labels are numbers, which a symbol table may name.
        allows_one_label: Whether a file may have one label on every arc.
        always_weighted: Whether each line ends in a weight, after one label or two.
        allows_epsilon_arcs: Whether an arc may be empty on both tapes.
        keeps_first_final_weight: Whether the first of two lines for one final state counts.
            Otherwise the last does.
        infinity_is_final: Whether a state with the final weight Infinity is final all the same.
        longest_line: The tool misreads a line of more bytes than this.
    """

    name: str
    flavour: Flavour
    signatures: tuple[Signature, ...]
    ruled_out_by: tuple[TextMark, ...]
    epsilon_spellings: tuple[str, ...]
    weight_kinds: tuple[WeightKind, ...] = ()
    character_escapes: Mapping[str, str] = {}
    symbol_escapes: Mapping[str, str] = {}
    wildcard_spellings: tuple[str, ...] = ()
    splits_only_at_tabs: bool = True
    starts_at_first_line: bool = False
    numbered_labels: bool = False
    allows_one_label: bool = False
    always_weighted: bool = False
    allows_epsilon_arcs: bool = True
    allows_several_machines: bool = False
    keeps_first_final_weight: bool = False
    infinity_is_final: bool = False
    longest_line: int | None = None

    def unescape(self, text: str) -> str:
        """The symbol that a label stands for, if it is not the empty word or a wildcard."""
        for symbol, escape in self.symbol_escapes.items():
            if text == escape:
                return symbol
        for character, escape in self.character_escapes.items():
            text = text.replace(escape, character)
        return text


class UnsupportedTool(NamedTuple):
    """A program whose text is recognised only so that it can be refused with a reason."""

    name: str
    signatures: tuple[Signature, ...]
    reason: str
    hint: str


KALDI = UnsupportedTool(
    "a Kaldi lattice",
    signatures=(Signature(marks.cost_pairs),),
    reason="its weights are pairs of costs, for which FSM XML has no semiring",
    hint="Kaldi's lattice-to-fst gives an FST with one cost on each arc",
)
K2 = UnsupportedTool(
    "k2's text",
    signatures=(
        Signature(marks.k2_end_label, marks.space_separators),
        Signature(marks.k2_end_label, marks.weights),
    ),
    reason="its end marks and its scores, of which the greatest wins, are not read",
    hint="write 0 for each -1, negate the scores, and read the file in the flavour openfst",
)
UNSUPPORTED_TOOLS = (KALDI, K2)

# Only OpenFst writes or reads these. No symbol rules OpenFst out, since a symbol table may spell
# its symbols as any other tool does.
_OPENFST_ONLY_MARKS = (
    marks.symbol_table,
    marks.one_label,
    marks.infinite_final_weight,
    marks.first_state_looks_like_start,
)

PYFOMA = AttTool(
    "pyfoma",
    "pyfoma",
    signatures=(
        Signature(marks.python_weights, marks.empty_column),
        Signature(marks.python_weights, marks.mixed_label_counts),
        # This is weak evidence. It must not make a full stop a wildcard, whose arcs could vanish.
        Signature(
            marks.python_weights,
            marks.escaped_full_stop,
            marks.finals_last,
            unless=(marks.full_stop,),
        ),
        Signature(
            marks.first_state_not_zero,
            marks.python_weights,
            marks.point_zero_weights,
            marks.zero_reaches_all,
            unless=(marks.long_numerals, marks.lone_greek_epsilon),
        ),
        Signature(
            marks.first_state_not_zero,
            marks.python_weights,
            marks.finals_last,
            marks.zero_out_of_order,
            marks.zero_reaches_all,
            unless=(marks.long_numerals, marks.lone_greek_epsilon),
        ),
    ),
    ruled_out_by=(marks.symbol_table, marks.openfst_epsilon, marks.aligned_columns),
    epsilon_spellings=(HFST_EPSILON, ""),
    weight_kinds=("tropical",),
    symbol_escapes={".": r"\."},
    wildcard_spellings=(".",),
    always_weighted=True,
)
SFST = AttTool(
    "SFST",
    "sfst",
    signatures=(
        Signature(marks.empty_brackets, unless=(marks.long_symbols,)),
        Signature(marks.escaped_colon, unless=(marks.long_symbols, marks.bare_colon)),
    ),
    ruled_out_by=(
        marks.hfst_epsilon,
        marks.openfst_epsilon,
        marks.weights,
        marks.several_machines,
        *_OPENFST_ONLY_MARKS,
    ),
    epsilon_spellings=("<>",),
    symbol_escapes={":": r"\:", "\\": r"\\", " ": r"\ "},
    allows_epsilon_arcs=False,
    longest_line=9998,
)
LTTOOLBOX = AttTool(
    "lttoolbox",
    "lttoolbox",
    signatures=(
        Signature(marks.trailing_tabs, marks.six_decimals),
        Signature(marks.epsilon_opposite_tag, unless=(marks.wildcard,)),
        Signature(marks.lone_greek_epsilon, unless=(marks.wildcard,)),
    ),
    ruled_out_by=(marks.hfst_epsilon, marks.openfst_epsilon, *_OPENFST_ONLY_MARKS),
    epsilon_spellings=("ε", HFST_EPSILON, HFST_LONG_EPSILON, ""),
    weight_kinds=("tropical",),
    character_escapes={blank: HFST_ESCAPES[blank] for blank in " \t"},
    allows_several_machines=True,
    keeps_first_final_weight=True,
)
FOMA = AttTool(
    "foma",
    "foma",
    signatures=(
        Signature(marks.hfst_epsilon),
        Signature(marks.wildcard, unless=(marks.openfst_epsilon,)),
    ),
    ruled_out_by=(
        marks.weights,
        marks.hfst_escape,
        marks.several_machines,
        marks.space_separators,
        *_OPENFST_ONLY_MARKS,
    ),
    epsilon_spellings=(HFST_EPSILON, HFST_LONG_EPSILON),
    wildcard_spellings=tuple(WILDCARDS),
    infinity_is_final=True,
    longest_line=1022,
)
HFST = AttTool(
    "HFST",
    "hfst",
    signatures=(
        Signature(marks.hfst_epsilon),
        Signature(marks.wildcard, unless=(marks.openfst_epsilon,)),
        Signature(marks.hfst_escape, unless=(marks.openfst_epsilon,)),
        Signature(marks.greek_epsilon, marks.other_greek_letters, unless=(marks.openfst_epsilon,)),
    ),
    ruled_out_by=_OPENFST_ONLY_MARKS,
    epsilon_spellings=(HFST_EPSILON, HFST_LONG_EPSILON),
    weight_kinds=("tropical", "log"),
    character_escapes=HFST_ESCAPES,
    wildcard_spellings=tuple(WILDCARDS),
    splits_only_at_tabs=False,
    allows_several_machines=True,
    longest_line=253,
)
OPENFST = AttTool(
    "OpenFst",
    "openfst",
    signatures=(
        *map(Signature, _OPENFST_ONLY_MARKS),
        Signature(marks.openfst_epsilon),
        Signature(marks.long_numerals),
        Signature(marks.first_state_not_zero, unless=(marks.space_in_symbol,)),
    ),
    ruled_out_by=(),
    epsilon_spellings=("<eps>", "<epsilon>", HFST_EPSILON, HFST_LONG_EPSILON),
    weight_kinds=("tropical", "log", "real"),
    splits_only_at_tabs=False,
    starts_at_first_line=True,
    numbered_labels=True,
    allows_one_label=True,
    longest_line=8095,
)

# The first tool that fits is taken, so those with the more specific signatures come first.
ATT_TOOLS = {tool.flavour: tool for tool in (PYFOMA, SFST, LTTOOLBOX, FOMA, HFST, OPENFST)}
