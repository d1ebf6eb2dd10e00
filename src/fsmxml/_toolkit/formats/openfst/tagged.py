"""A pynini FST with ``[TAG]`` labels that also composes with one from a file of ours.

pynini numbers tags in the order in which a process meets them, so a file cannot use its numbers.
"""

from importlib import import_module
from typing import Any

from fsmxml._core.io.options import TokenType
from fsmxml._toolkit.formats.openfst.numbering import BEYOND_UNICODE, names_byte
from fsmxml._toolkit.formats.openfst.token_types import is_generated
from fsmxml._toolkit.formats.openfst.writer import file_table

pynini: Any = import_module("pynini")


class TaggedFst(pynini.Fst):  # type: ignore[misc]
    _token_type: TokenType

    @classmethod
    def of(cls, fst: Any, token_type: TokenType) -> "TaggedFst":
        tagged = cls(fst.arc_type())
        tagged.union(fst)  # with no states of its own, it becomes a copy
        tagged.set_input_symbols(fst.input_symbols()).set_output_symbols(fst.output_symbols())
        tagged._token_type = token_type
        return tagged

    def __matmul__(self, other: Any) -> Any:
        table = other.input_symbols() if isinstance(other, pynini.Fst) else None
        return pynini.compose(self._to_meet(self.output_symbols(), table), other)

    def __rmatmul__(self, other: Any) -> Any:
        table = other.output_symbols() if isinstance(other, pynini.Fst) else None
        return pynini.compose(other, self._to_meet(self.input_symbols(), table))

    def _to_meet(self, own: Any, other: Any) -> Any:
        """A copy with a file's labels, if the other table has those where this one has tags."""
        tags = (name for label, name in own or () if is_generated(label))
        if other is None or not any(other.find(name) >= BEYOND_UNICODE for name in tags):
            return self
        inputs, outputs = map(self._as_in_a_file, (self.input_symbols(), self.output_symbols()))
        return self.copy().relabel_tables(new_isymbols=inputs, new_osymbols=outputs)

    def _as_in_a_file(self, own: Any) -> Any:
        if own is None:
            return None
        symbols = [name for label, name in own if label and not names_byte(label, name)]
        table = pynini.SymbolTable()
        for name, label in file_table(symbols, self._token_type).items():
            table.add_symbol(name, label)
        return table
