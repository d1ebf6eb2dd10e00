"""Composition with given words, for a machine that has wildcards or flag diacritics."""

from dataclasses import replace
from functools import cache
from typing import Generic, NamedTuple, TypeAlias

from fsmxml._core.algebra.letters import Letter, Letters, Words
from fsmxml._core.algebra.monoids import monoid_with_tapes, tape_over
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._toolkit.semantics.graph.budget import STEPS_TO_STORE, Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, by_source, trim_graph
from fsmxml._toolkit.semantics.graph.reserved_symbols import (
    IDENTITY,
    LONE_IDENTITY_MESSAGE,
    UNKNOWN,
    WILDCARD_SYMBOLS,
    Flag,
    Settings,
    named_symbols,
    parse_flag,
)
from fsmxml.errors import EvaluationError

# The arcs of a state are indexed by the letter that they read, or else by one of these two keys.
_NO_INPUT = None
_ANY_UNNAMED = UNKNOWN


class _Move(NamedTuple, Generic[W]):
    """An arc as a lookup sees it. Its output is None if it writes a flag or nothing."""

    target: int
    output: Letter | None
    weight: W
    flag: Flag | None
    changes_unnamed: bool  # whether it has the unknown symbol on both tapes


_Configuration: TypeAlias = tuple[int, int, int, Settings]
"""A state, the numbers of letters that were read and that were written, and the flags' settings."""


class ReservedComposer(Generic[W]):
    """Looks words up in a graph with one or two tapes, and at most one letter on each of an arc.

    The settings of the flags are part of a state of the product, so only those that a word leads
    to are ever made. As in foma and HFST, a flag is obeyed on the first tape, and on the second it
    is only left out. Raises EvaluationError.
    """

    def __init__(self, graph: Graph[W]) -> None:
        self._graph = graph
        self._named = named_symbols(graph.type.tapes)
        self._flags = {letter: flag for letter in self._named if (flag := parse_flag(letter))}
        self._leaving = by_source(graph.arcs)
        self._moves_from = cache(self._index_moves)
        if len(graph.type.tapes) == 2:
            labels = {arc.words for arc in graph.arcs}
            if any(words.count((IDENTITY,)) == 1 for words in labels):
                raise EvaluationError(LONE_IDENTITY_MESSAGE)

    def _index_moves(self, state: int) -> dict[Letter | None, list[_Move[W]]]:
        moves: dict[Letter | None, list[_Move[W]]] = {}
        for _, target, words, weight in self._leaving.get(state, ()):
            read = words[0][0] if words[0] else None
            written = words[1][0] if len(words) == 2 and words[1] else None
            flag = self._flags.get(read) if read is not None else None
            changes_unnamed = read == written == UNKNOWN
            if written in self._flags:
                written = None
            if flag:
                read = _NO_INPUT
            elif read in WILDCARD_SYMBOLS:
                read = _ANY_UNNAMED
            moves.setdefault(read, []).append(_Move(target, written, weight, flag, changes_unnamed))
        return moves

    def compose(self, words: Words) -> Graph[W]:
        """The trim graph over the other tape, or over none, once the first tapes have these words.

        Where the machine may write any symbol that it does not name, the result has ``UNKNOWN``.
        """
        graph = self._graph
        word = words[0]
        given_output = words[1] if len(words) == 2 else None
        end = len(word), len(given_output or ())
        keys = [letter if letter in self._named else _ANY_UNNAMED for letter in word]
        budget = Budget.for_result("the lookup", len(graph.arcs) + len(word))

        result = graph.without_states()
        result.type = self._type_of_result(words)
        result.initial = dict(enumerate(graph.initial.values()))
        empty = result.empty
        found: list[_Configuration] = [(state, 0, 0, frozenset()) for state in graph.initial]
        number_of = {configuration: number for number, configuration in enumerate(found)}
        # The list grows during the loop.
        for source, (state, read_count, written_count, settings) in enumerate(found):
            budget.spend(STEPS_TO_STORE + len(settings))
            result.names.append(graph.names[state])
            if (read_count, written_count) == end and state in graph.final:
                result.final[source] = graph.final[state]
            moves = self._moves_from(state)
            steps = [(move, read_count) for move in moves.get(_NO_INPUT, ())]
            if read_count < len(word):
                steps += [(move, read_count + 1) for move in moves.get(keys[read_count], ())]

            for move, next_read_count in steps:
                next_settings = move.flag.apply(settings) if move.flag else settings
                if next_settings is None:
                    continue
                label = empty
                next_written_count = written_count
                if move.output is not None:
                    read = word[read_count:next_read_count]
                    if given_output is None:
                        label = (read if move.output == IDENTITY else (move.output,),)
                    elif self._writes(move, read, given_output[written_count : written_count + 1]):
                        next_written_count += 1
                    else:
                        continue
                configuration = move.target, next_read_count, next_written_count, next_settings
                target = number_of.setdefault(configuration, len(found))
                if target == len(found):
                    found.append(configuration)
                result.arcs.append(GraphArc(source, target, label, move.weight))
        return trim_graph(result)

    def _writes(self, move: _Move[W], read: Letters, wanted: Letters) -> bool:
        """Whether a move writes the wanted letter. Each of the two words has at most one."""
        if move.output == IDENTITY:
            return wanted == read
        if move.output != UNKNOWN:
            return wanted == (move.output,)
        if not wanted or (move.changes_unnamed and wanted == read):
            return False
        return wanted[0] not in self._named

    def _type_of_result(self, words: Words) -> SeriesSemiring:
        """The output tape also gets the symbols that the identity symbol may copy to it."""
        tapes = self._graph.type.tapes[len(words) :]
        if tapes and IDENTITY in tapes[0].letters:
            (tape,) = tapes
            copied = sorted({letter for letter in words[0] if letter not in tape}, key=str)
            tapes = (tape_over(tape.sorts, (*tape.letters, *copied)),)
        return replace(self._graph.type, monoid=monoid_with_tapes(tapes))
