"""Real files, against the weights that come with them."""

import json
import math
from fractions import Fraction

import pytest

import fsmxml
from tests._toolkit.formats.programs.compilers import LANGUAGES, Programs, in_parallel
from tests.support.outside import CORPUS, needs_corpus
from tests.support.weights import expected_weights, word_tuples

pytestmark = needs_corpus


@pytest.fixture(scope="module")
def automata():
    """Each automaton that has a program, with its entry. Equal ones count once."""
    found = {}
    for file, expected in json.loads((CORPUS / "fsmxml" / "expected.json").read_bytes()).items():
        if not expected["valid"]:
            continue
        loaded = fsmxml.load(CORPUS / "fsmxml" / file).automata
        for automaton, entry in zip(loaded, expected["automata"], strict=True):
            automaton.name = None
            try:
                text = fsmxml.dumps(automaton, format="prolog")
            except (fsmxml.ConversionError, fsmxml.EvaluationError):
                assert len(entry["alphabets"]) == 2, file
                assert not fsmxml.is_deterministic(automaton), file
                continue
            found.setdefault((text, str(entry.get("weights"))), (file, automaton, entry))
    assert len(found) > 50
    return list(found.values())


@pytest.mark.parametrize("language", LANGUAGES)
def test_weights_and_outputs(automata, language, tmp_path):
    programs = Programs(language, {n: each[1] for n, each in enumerate(automata)}, tmp_path)

    def check(number):
        file, automaton, entry = automata[number]
        joint = "#" * ('"integers"' in fsmxml.dumps(automaton))
        words = [word for (word,) in word_tuples(entry["alphabets"][:1], entry["max_length"])]
        answers = dict(
            zip(
                words,
                programs.answers(number, [joint.join(map(str, w)) for w in words]),
                strict=True,
            )
        )
        (_check_weights if len(entry["alphabets"]) == 1 else _check_outputs)(
            answers, entry, joint, file
        )

    in_parallel(check, range(len(automata)))


def _check_weights(answers, entry, joint, file):
    for (word,), weight in expected_weights(entry):
        if weight in (math.inf, -math.inf):
            assert answers[word] == ("+oo" if weight > 0 else "-oo"), (file, word)
        elif entry["semiring"].startswith("R"):
            assert float(answers[word]) == pytest.approx(float(weight)), (file, word)
        else:
            assert answers[word] == str(weight), (file, word)


def _check_outputs(answers, entry, joint, file):
    """The corpus lists the pairs up to a total length."""
    found = {}
    for word, answer in answers.items():
        text, _, weight = answer.partition("\t")
        output = tuple(map(int, text.split(joint)) if joint and text[-1:].isdigit() else text)
        if answer != "?rejected" and len(word + output) <= entry["max_length"]:
            found[word, output] = Fraction(weight or 1)
    assert found == {words: k for words, k in expected_weights(entry) if k}, file
