"""A pynini FST with ``[TAG]`` labels that also composes with one from a file of ours.

pynini numbers tags in the order in which a process meets them, so a file cannot use its numbers.
"""

from importlib import import_module
from typing import Any

from fsmxml._core.io.options import TokenType
from fsmxml._toolkit.formats.openfst.label_tables import symbol_table_for_file
from fsmxml._toolkit.formats.openfst.numbering import BEYOND_UNICODE, is_byte_name, is_generated

pynini: Any = import_module("pynini")


class TaggedFst(pynini.Fst):  # type: ignore[misc]
    _token_type: TokenType

    @classmethod
    def of(cls, fst: Any, token_type: TokenType) -> "TaggedFst":
        tagged = cls(fst.arc_type())
        tagged.union(fst)  # The union of an FST that has no states with another is a copy of that.
        tagged.set_input_symbols(fst.input_symbols()).set_output_symbols(fst.output_symbols())
        tagged._token_type = token_type
        return tagged

    def __matmul__(self, other: Any) -> Any:
        other_table = other.input_symbols() if isinstance(other, pynini.Fst) else None
        left = self._match_labels(self.output_symbols(), other_table)
        return pynini.compose(left, other)

    def __rmatmul__(self, other: Any) -> Any:
        other_table = other.output_symbols() if isinstance(other, pynini.Fst) else None
        right = self._match_labels(self.input_symbols(), other_table)
        return pynini.compose(other, right)

    def _match_labels(self, own_table: Any, other_table: Any) -> Any:
        """This FST, or a relabelled copy if the other table numbers its tags as our files do."""
        if own_table is None or other_table is None:
            return self
        tags = (name for label, name in own_table if is_generated(label))
        if not any(other_table.find(tag) >= BEYOND_UNICODE for tag in tags):
            return self
        return self.copy().relabel_tables(
            new_isymbols=self._renumber_as_in_file(self.input_symbols()),
            new_osymbols=self._renumber_as_in_file(self.output_symbols()),
        )

    def _renumber_as_in_file(self, table: Any) -> Any:
        if table is None:
            return None
        symbols = [name for label, name in table if label != 0 and not is_byte_name(label, name)]
        renumbered = pynini.SymbolTable()
        for name, label in symbol_table_for_file(symbols, self._token_type).items():
            renumbered.add_symbol(name, label)
        return renumbered
