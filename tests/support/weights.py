"""Holds an automaton against a table of weights."""

import math
from fractions import Fraction
from itertools import product

import pytest

import fsmxml


def word_tuples(alphabets, max_length):
    """Every tuple of words, one for each alphabet, up to a total length."""
    if not alphabets:
        yield ()
        return
    for length in range(max_length + 1):
        for word in product(alphabets[0], repeat=length):
            for others in word_tuples(alphabets[1:], max_length - length):
                yield word, *others


def expected_weights(expected):
    """``(words, weight)`` for every short tuple of words, from an entry of the corpus."""
    listed = {tuple(map(tuple, words)): Fraction(text) for words, text in expected["weights"]}
    operations = expected["semiring"].split("/")[1]
    zero = {"minPlus": math.inf, "minMax": math.inf, "maxPlus": -math.inf}.get(operations, 0)
    every = list(word_tuples(expected["alphabets"], expected["max_length"]))
    assert listed.keys() <= set(every)
    return [(words, listed.get(words, zero)) for words in every]


def assert_weights(item, expected):
    """The item gives every short tuple of words the weight that the corpus's entry does."""
    evaluator = fsmxml.Evaluator(item)
    for words, weight in expected_weights(expected):
        found = evaluator(*words)
        assert found == (pytest.approx(float(weight)) if isinstance(found, float) else weight), (
            words
        )
