"""The guess at the flavour of AT&T text is frozen, since a change to it alters some stored file.

Each folder ``*-att`` has the machines below as one release wrote them, in each of its flavours that
could hold them. A file is named for its machine and its flavour, and then ``acceptor`` if it was
written with that option. ``att-guesses.json`` has what 0.3.0 made of each file when it was given no
option, whether that was right or wrong. None of these files is ever edited.
"""

import json
from pathlib import Path

import pytest

import fsmxml
from fsmxml._toolkit.formats.att import origin
from tests._toolkit.formats.att.machines import with_notes

HERE = Path(__file__).parent
GUESSES = json.loads((HERE / "att-guesses.json").read_text(encoding="utf-8"))
# Each machine has one path. These are its words, one for each tape, and its tropical weight.
MACHINES = {
    "acceptor": ([["a", "b"]], 3.5),
    "backslashes": ([["a"], ["\\\\"]], 0),
    "brackets": ([["<>"], ["a"]], 0),
    "colon": ([[":", "\\"], ["a", "b"]], 0),
    "copy": ([["a", "b"], ["a", "b"]], 0),
    "costs": ([["a"], ["x", "y"]], 2.5),
    "digits": ([["0", "1"], ["1", "0"]], 0),
    "eps-symbol": ([["<eps>"], ["a"]], 0),
    "epsilon-letter": ([["ε"], ["e"]], 0),
    "escaped-colon": ([[], ["\\:"]], 0),
    "greek": ([["λ"], ["l", "o"]], 0),
    "long-symbol": ([["o", "+Sg"], ["o"]], 0),
    "numbers": ([["12", "7"], ["0"]], 0),
    "plain": ([["a", "b"], ["x"]], 0),
    "space": ([["a", " "], [" ", "b"]], 0),
    "stop": ([["."], ["a"]], 0),
    "stops": ([[".", "a"], ["\\."]], 0),
    "tags": ([["o"], ["o", "<n>"]], 0),
    "weight-like": ([["a"], ["0.5"]], 0),
}

every_file = pytest.mark.parametrize(
    "path", sorted(HERE.glob("*-att/*.att")), ids=lambda path: f"{path.parent.name}/{path.name}"
)
pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")


def only_path(document):
    """The words and the weight, which for a Boolean machine is the tropical one."""
    (machine,) = document.automata
    (accepted,) = fsmxml.words(machine)
    weight = 0 if accepted.weight is True else accepted.weight
    return [list(word) for word in accepted.words], weight


@every_file
def test_the_guess_is_frozen(path, monkeypatch):
    # A note names the guessed tool only where it matters, so the guess is watched as it is made.
    guess_tool, flavours = origin._guess_tool, []

    def watch(survey):
        tool, evidence = guess_tool(survey)
        flavours.append(tool.flavour)
        return tool, evidence

    monkeypatch.setattr(origin, "_guess_tool", watch)
    (accepted,) = fsmxml.words(fsmxml.load(path).automata[0])
    expected = GUESSES[path.stem]
    assert flavours == [expected["flavour"]]
    assert [list(word) for word in accepted.words] == expected["words"]
    assert repr(accepted.weight) == repr(expected["weight"])


@every_file
def test_a_guess_gives_the_machine_or_else_a_note(path):
    machine = path.name.partition(".")[0]
    document, notes = with_notes(fsmxml.load, path)
    words, weight = only_path(document)
    if machine == "copy":  # Two equal tapes are read as one, which has the same pairs of words.
        words = [words[0], words[-1]]
    if (words, weight) != MACHINES[machine]:
        assert "flavour" in notes or "acceptor" in notes


@every_file
def test_the_advice_on_upgrading_gives_the_machine(path):
    machine, flavour, *written_as_acceptor = path.stem.split(".")
    if flavour == "default":
        flavour = "openfst" if written_as_acceptor else "hfst"
    words, weight = MACHINES[machine]
    options = {"flavour": flavour}
    if written_as_acceptor:
        options["acceptor"] = True
    elif len(words) == 2:
        options["acceptor"] = False
    assert only_path(fsmxml.load(path, **options)) == (words, weight)


def test_every_recorded_guess_has_its_file():
    assert {path.stem for path in HERE.glob("0.3.0-att/*.att")} == set(GUESSES)
