"""SWI-Prolog reads what we write, and we read what it writes."""

import math
import subprocess
from pathlib import Path

import pytest

import fsmxml
from tests._toolkit.formats.fsa6.machines import MACHINES, SYMBOLS, words_of
from tests.support.outside import corpus_files, needs

pytestmark = [needs("swipl"), pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")]


def swipl(*arguments, input=""):
    done = subprocess.run(
        ["swipl", "--no-threads", "--on-error=status", *map(str, arguments)],
        input=input,
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def codes(symbol):
    return list(map(ord, str(symbol)))


def prolog_weights(form, path, tuples):
    asked = [[list(map(codes, word)) for word in words] for words in tuples]
    oracle = Path(__file__).with_name("oracle.pl")
    lines = swipl("--traditional", oracle, form, path, input=f"{asked}.\n").split()
    return [math.inf if line == "none" else float(line) for line in lines]


def costs(item, tuples):
    weights = map(fsmxml.Evaluator(item), *zip(*tuples, strict=True))
    return [{True: 0, False: math.inf}[k] if isinstance(k, bool) else k for k in weights]


@pytest.mark.parametrize("form", ["normal", "old", "compact"])
@pytest.mark.parametrize("name", MACHINES)
def test_prolog_gives_the_same_weights(name, form, tmp_path):
    item, tuples = MACHINES[name], words_of(MACHINES[name])
    fsmxml.dump(item, tmp_path / "a", format=form)
    assert prolog_weights(form, tmp_path / "a", tuples) == pytest.approx(costs(item, tuples))


@pytest.mark.parametrize("traditional", [[], ["--traditional"]])
@pytest.mark.parametrize("writer", ["writeq", "print", "write_canonical", "portray_clause"])
def test_we_read_what_prolog_writes(writer, traditional, tmp_path):
    goal = f"""
        findall(trans(0, A/(A/W), 1),
                (nth1(N, {list(map(codes, SYMBOLS))}, Codes), atom_codes(A, Codes), W is (N-9)/4.0),
                Ts),
        open('{tmp_path / "a"}', write, S, [encoding(utf8)]),
        {writer}(S, fa(t(fsa_preds,fsa_preds,fsa_frozen), 3, [2], [1], Ts, [jump(2,0), jump(1,2)])),
        ({writer} == portray_clause -> true ; write(S, '.')),
        close(S)"""
    swipl(*traditional, "-g", goal, "-t", "halt")
    (automaton,) = fsmxml.load(tmp_path / "a").automata
    weigh = fsmxml.Evaluator(automaton)
    expected = [(n - 9) / 4 for n in range(1, len(SYMBOLS) + 1)]
    assert [weigh([each], [each]) for each in SYMBOLS] == expected
    assert weigh(SYMBOLS[:2], SYMBOLS[:2]) == -3.75
    assert weigh(SYMBOLS[:1], SYMBOLS[1:2]) == math.inf


def test_we_read_a_listing_as_the_old_format():
    facts = "[start(q(0,[a])), final('Q 1'), trans(q(0,[a]), a/[x,'Y'], z), jump(z, 'Q 1')]"
    goal = f"maplist(assertz, {facts}), listing([start/1, final/1, trans/3, jump/2])"
    (automaton,) = fsmxml.loads(swipl("-g", goal, "-t", "halt")).automata
    assert [state.id for state in automaton.states] == ["q(0,[a])", "Q 1", "z"]
    assert fsmxml.evaluate(automaton, "a", "xY") is True
    assert fsmxml.evaluate(automaton, "a", "x") is False


@pytest.mark.parametrize("path", corpus_files("fsa6-weighted"))
def test_word_graphs_have_the_weights_that_prolog_finds(path, tmp_path):
    (automaton,) = fsmxml.load(path).automata
    # Prolog follows the file's own arcs to find sentences.
    goal = f"""
        open('{path}', read, In), read(In, fa(_,_,[S],[F],Ts,_)), maplist(assertz, Ts),
        assertz(walk(F, [])), assertz((walk(P, [A|As]) :- trans(P, A/_, Q), walk(Q, As))),
        forall(limit(20, walk(S, As)),
               (exclude(==([]), As, Ws), atomic_list_concat(Ws, ' ', Line), writeln(Line)))"""
    tuples = [(line.split(),) for line in swipl("-g", goal, "-t", "halt").splitlines()]
    tuples += [(words[::-1] * 2,) for (words,) in tuples]
    expected = prolog_weights("normal", path, tuples)
    assert costs(automaton, tuples) == expected
    assert min(expected) < math.inf
    fsmxml.dump(automaton, tmp_path / "a", format="fsa6")
    assert prolog_weights("normal", tmp_path / "a", tuples) == expected
