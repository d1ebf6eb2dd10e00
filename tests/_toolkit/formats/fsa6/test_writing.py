"""What we write: its exact text, its meaning when read again, and what is refused."""

import io
from fractions import Fraction

import pytest

import fsmxml
from fsmxml import build
from fsmxml.build import AutomatonBuilder, letters
from tests._toolkit.formats.fsa6.machines import MACHINES, words_of

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
FORMS = ["normal", "old", "compact", "fast"]


def written(item, form):
    fsmxml.dump(item, file := io.BytesIO(), format=form)
    return file.getvalue()


def loop(weights, weight=None, monoid=None, label="a"):
    builder = AutomatonBuilder(weights, monoid or letters("a"))
    return builder.transition(0, 0, label, weight).initial(0).final(0).build()


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", MACHINES)
def test_the_meaning_comes_back(name, form):
    (again,) = fsmxml.loads(written(MACHINES[name], form)).automata
    assert fsmxml.validate(again).ok
    before, after = fsmxml.Evaluator(MACHINES[name]), fsmxml.Evaluator(again)
    for words in words_of(MACHINES[name]):
        expected = before(*words)
        assert after(*words) == (
            expected if isinstance(expected, bool) else pytest.approx(expected)
        )


def test_each_format_as_its_description_has_it():
    builder = AutomatonBuilder(build.B, letters("aB")).transition(0, 1, "a").transition(0, 1, "B")
    automaton = builder.transition(1, 2).initial(0).initial(1).final(1).final(2).build()
    assert written(automaton, "old") == (
        b"start(0).\nstart(1).\nfinal(1).\nfinal(2).\ntrans(0,'B',1).\ntrans(0,a,1).\njump(1,2).\n"
    )
    assert written(automaton, "compact") == (
        b"fsa6\nr\nfsa_preds\n3\n0\t1\n1\t2\n0\t'B'\t1\n0\ta\t1\n\n1\t2\n"
    )
    assert written(automaton, "fast") == (
        b'DSfa\0\6Sr\0\1Afsa_preds\0I3\0[I0\0"\1\0]"\1\2\0]'
        b"[Strans\0\3I0\0AB\0I1\0[Strans\0\3I0\0Aa\0I1\0][Sjump\0\2I1\0I2\0]"
    )


@pytest.mark.parametrize(
    ("monoid", "label", "header", "term"),
    [
        (letters("a"), "a", "r(fsa_preds,fsa_frozen)", "a/1.0e-07"),
        (
            build.product(letters("a"), letters("x")),
            ("a", ""),
            "t(fsa_preds,fsa_preds,fsa_frozen)",
            "a/([]/1.0e-07)",
        ),
    ],
)
def test_weights_are_declared_in_the_header(monoid, label, header, term):
    text = fsmxml.dumps(loop(build.min_plus(build.R), 1e-7, monoid, label), format="fsa6")
    assert header in text and f"trans(0,{term},0)" in text


@pytest.mark.parametrize("form", FORMS)
def test_large_integers_stay_exact(form):
    (again,) = fsmxml.loads(written(loop(build.min_plus(build.Z), 10**30 + 1), form)).automata
    assert fsmxml.evaluate(again, "aa") == 2 * 10**30 + 2


def test_integers_stay_integers_and_atoms_atoms():
    for label in "7", "42", "'7'", "'42'":
        document = fsmxml.loads(f"start(p). trans(p,{label},p).")
        assert f"trans(0,{label},0)" in fsmxml.dumps(document, format="old")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("item", "reason"),
    [
        (loop(build.Z, 2), "FSA6 has only tropical weights, and these are in Z"),
        (loop(build.LOG, 2), r"\(R, log\)"),
        (loop(build.F2), r"\(B, field\)"),
        (loop(build.max_plus(build.Z), 2), "maxPlus"),
        (loop(build.min_plus(build.Q), Fraction(1, 3)), "the weight 1/3 is neither"),
        (loop(build.B, None, build.product(*[letters("a")] * 3), ("a",) * 3), "at most 2 tapes"),
        (loop(build.B, None, build.symbols(), ["[]"]), "is the empty word"),
        (build.document(loop(build.B), loop(build.B)), "doc.items"),
    ],
)
def test_refusals(item, reason, form):
    with pytest.raises(fsmxml.ConversionError, match=reason):
        written(item, form)


def test_weights_that_only_accept_are_left_out():
    with pytest.warns(fsmxml.ConversionWarning, match="so none was written"):
        text = written(loop(build.max_plus(build.Z)), "old")
    assert text == b"start(0).\nfinal(0).\ntrans(0,a,0).\n"


@pytest.mark.parametrize("form", FORMS)
def test_unused_letters_are_noted(form):
    with pytest.warns(fsmxml.ConversionWarning, match='no transition uses: "b", "c"$'):
        written(loop(build.B, monoid=letters("abc")), form)


def test_lost_decoration_is_noted():
    automaton = AutomatonBuilder(build.B, letters("a")).state(0, position=(1, 2)).build()
    with pytest.warns(fsmxml.ConversionWarning, match="FSA6 has no place for the layout"):
        written(automaton, "normal")
