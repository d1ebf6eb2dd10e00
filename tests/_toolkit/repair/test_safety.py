"""A safe fix never gives a valid file with another meaning, whichever single mistake was made."""

import io
import os

import pytest

import fsmxml
from fsmxml._toolkit.repair.syntax import tokenizer
from tests._toolkit.repair.mistakes import single_mistakes, valid_text
from tests.support.files import arc, automaton, weighted, word

# Each of these five has another type, and the four layouts are among them.
SEEDS = range(20) if "FSMXML_EXAMPLES" in os.environ else (0, 6, 12, 18, 19)


def fixed(text, **options):
    return fsmxml.fix(io.BytesIO(text.encode()), **options)


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize("seed", SEEDS)
def test_every_single_mistake(seed):
    text = valid_text(seed, "2008" if seed % 4 == 2 else "vaucanson")
    (original,) = fsmxml.loads(text).automata
    restored = 0
    for kind, broken, has_lost_content in single_mistakes(text):
        result = fixed(broken)
        if result.applied and result.report.ok and not has_lost_content:
            restored += 1
            if result.after.decode() != text:
                (mended,) = fsmxml.loads(result.after).automata
                assert fsmxml.compare(mended, original), f"{kind}:\n{result.diff()}"
    assert restored > 500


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
