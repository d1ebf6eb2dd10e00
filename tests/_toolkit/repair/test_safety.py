"""A safe fix never gives a valid file with another meaning, whichever mistakes were made."""

import io
import os
import random

import pytest

import fsmxml
from fsmxml._toolkit.repair.syntax import tokenizer
from tests._toolkit.repair.habits import typed_and_meant
from tests._toolkit.repair.mistakes import mistakes_that_keep_content, single_mistakes, valid_text
from tests.support.files import arc, automaton, weighted, word

# Each of these five has another type, and the four layouts are among them.
SEEDS = range(20) if "FSMXML_EXAMPLES" in os.environ else (0, 6, 12, 18, 19)
FILES = [(seed, "2008" if seed % 4 == 2 else "vaucanson") for seed in SEEDS] + [(8, "0.4")]


def fixed(text, **options):
    return fsmxml.fix(io.BytesIO(text.encode()), **options)


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize(("seed", "dialect"), FILES)
def test_every_single_mistake(seed, dialect):
    text = valid_text(seed, dialect)
    (original,) = fsmxml.loads(text).automata
    restored = 0
    for kind, broken, has_lost_content in single_mistakes(text):
        result = fixed(broken)
        if result.applied and result.report.ok and not has_lost_content:
            restored += 1
            if result.after.decode() != text:
                (mended,) = fsmxml.loads(result.after).automata
                assert fsmxml.compare(mended, original), f"{kind}:\n{result.diff()}"
    # In an old file, only the syntax is mended.
    assert restored > (200 if dialect == "0.4" else 500)


def is_mended_as_meant(text, meant):
    """Whether the safe fixes make the text valid. If they do, it must have the meaning."""
    result = fixed(text)
    if not result.applied or not result.report.ok:
        return False
    (mended,) = fsmxml.loads(result.after).automata
    assert fsmxml.compare(mended, meant), f"{text}\n{result.diff()}"
    return True


def test_habits_from_other_formats_alone_and_with_a_mistake():
    files = 10 * int(os.environ.get("FSMXML_EXAMPLES", 20))
    mended_alone = 0
    mended_with_mistake = 0
    for seed in range(files):
        chance = random.Random(seed)
        typed, meant_text = typed_and_meant(chance)
        (meant,) = fsmxml.loads(meant_text).automata
        mended_alone += is_mended_as_meant(typed, meant)
        mistakes = list(mistakes_that_keep_content(typed))
        for broken in chance.sample(mistakes, 3):
            mended_with_mistake += is_mended_as_meant(broken, meant)
    assert mended_alone > files // 8 and mended_with_mistake > files // 8


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize(("seed", "dialect"), FILES)
def test_two_mistakes_close_to_each_other(seed, dialect):
    chance = random.Random(seed)
    text = valid_text(seed, dialect)
    (meant,) = fsmxml.loads(text).automata
    mended = 0
    for once in chance.sample(list(mistakes_that_keep_content(text)), 10):
        place = next(index for index in range(len(text)) if not once.startswith(text[index], index))
        start, end = max(0, place - 100), place + 100
        parts = list(mistakes_that_keep_content(once[start:end]))
        for part in chance.sample(parts, min(8, len(parts))):
            mended += is_mended_as_meant(once[:start] + part + once[end:], meant)
    assert mended > 5


WEIGHTED = f'<final state="q">\n<label>{weighted(3)}</label>\n</final>'


@pytest.mark.parametrize("again", ['<final state="q">\n', '<final state="q">'])
def test_a_doubled_start_tag_is_not_made_a_second_arrow(again):
    text = automaton(again + WEIGHTED)
    assert not fixed(text).applied
    assert fixed(text, unsafe=True).after.decode() == automaton(WEIGHTED)


def test_a_label_whose_arrow_was_lost_is_not_given_to_the_one_before():
    text = automaton(f'<final state="p"/>\n{WEIGHTED}'.replace('<final state="q">\n', ""))
    assert not fixed(text).applied


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ('target="s150"', "target=s150"),
        ('target="s150"', 'target="S150"'),
        ('<state id="s150"/>', '<state id="s150">'),
        ('<state id="s150"/>', '<state id="s150" initial="true"/>'),
        ('<transition source="s150"', '<transition sorce="s150"'),
        ("</transitions>", ""),
        ("<transitions>", "<transitions/>"),
        ('value="b"/></monoid>', 'value="b"/><monGen value="b"/></monoid>'),
    ],
)
def test_a_fault_is_mended_among_runs_that_are_not_read(right, wrong, monkeypatch):
    monkeypatch.setattr(tokenizer, "RUN_LENGTH", 500)
    states = "\n".join(f'<state id="s{n}"/>' for n in range(300))
    arrows = [arc(word("ab"), f"s{n}", f"s{n + 1}") for n in range(299)]
    arrows.insert(100, '<initial state="s150"/>')
    text = automaton("\n".join(arrows), states=states)
    assert right in text
    result = fixed(text.replace(right, wrong), unsafe=True)
    assert len(result.applied) == 1 and fsmxml.loads(result.after) == fsmxml.loads(text)
