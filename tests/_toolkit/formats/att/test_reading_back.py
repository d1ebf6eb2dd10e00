"""What is written reads back the same with no options, or with those that a note names."""

import re
import subprocess
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fsmxml
from fsmxml import build
from fsmxml._core.base.option_names import messages_for
from tests.support.outside import needs

SYMBOLS = [
    *"ab.:\\ε0 \tπ",
    "<>",
    r"\.",
    r"\:",
    r"\\",
    "<eps>",
    "<n>",
    "10",
    "-1",
    "0.5",
    "a b",
    "@0@",
]
SEMIRINGS = [build.B, build.min_plus(build.R), build.LOG, build.R]
FLAVOURS = [None, None, "openfst", "foma", "hfst", "lttoolbox", "sfst", "pyfoma"]


@st.composite
def machines(draw):
    semiring, tapes = draw(st.sampled_from(SEMIRINGS)), draw(st.integers(1, 2))
    symbols = draw(st.lists(st.sampled_from(SYMBOLS), min_size=1, max_size=3, unique=True))
    tape, words = build.symbols(symbols), st.lists(st.sampled_from(symbols), max_size=1)
    builder = build.AutomatonBuilder(semiring, tape if tapes == 1 else build.product(tape, tape))
    weights = st.none() if semiring is build.B else st.sampled_from([0.5, 2.0])
    for source in range(size := draw(st.integers(1, 3))):
        label = draw(words) if tapes == 1 else (draw(words), draw(words))
        builder.transition(source, source + 1, label, draw(weights))
    return builder.initial(0).final(size).build()


def listed(machine):
    words = fsmxml.words(machine)
    return [([list(map(str, x)) for x in each.words], float(each.weight)) for each in words]


@settings(max_examples=400)
@given(machines(), st.sampled_from(FLAVOURS), st.sampled_from([None, None, True]))
def test_it_reads_back(machine, flavour, acceptor):
    acceptor = acceptor and len(fsmxml.kind(machine.value_type).tapes) == 1
    given = {k: v for k, v in {"flavour": flavour, "acceptor": acceptor}.items() if v}
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        try:
            with messages_for(command=True):
                text = fsmxml.dumps(machine, format="att", **given)
        except fsmxml.ConversionError:
            return
        said = " ".join(
            str(x.message) for x in notes if re.search("reads? .* back", str(x.message))
        )
        options = dict(re.findall(r"--(flavour|weights) (\w+)", said))
        if "acceptor" in said:
            options["acceptor"] = "--no-acceptor" not in said
        (back,) = fsmxml.loads(text, **options).automata
    if flavour == "pyfoma" and machine.value_type.semiring.set == "B":  # it has only weights
        assert [x for x, _ in listed(back)] == [x for x, _ in listed(machine)]
    elif flavour != "lttoolbox":  # which is given a machine of another shape, with a note
        assert listed(back) == listed(machine), (text, options)


def test_the_wildcard_of_an_unweighted_rule_of_pyfoma_is_told():
    with pytest.warns(fsmxml.ConversionWarning, match="full stop stayed.*pyfoma"):
        fsmxml.loads("0\t0\t.\t.\n0\t0\ta\tb\n0\n")
    with pytest.warns(fsmxml.ConversionWarning):
        (rule,) = fsmxml.loads(
            "0\t0\t.\t.\n0\t0\ta\tb\n0\n", flavour="pyfoma", alphabet="x"
        ).automata
    assert fsmxml.evaluate(rule, "xa", "xb") == 1


@needs("lt-comp", "lt-print")
@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
def test_lttoolbox_takes_a_tab(tmp_path):
    builder = build.AutomatonBuilder(build.B, build.product(*[build.letters("a\t")] * 2))
    machine = builder.initial(0).transition(0, 1, ("aa", "a\t")).final(1).build()
    fsmxml.dump(machine, tmp_path / "m.att", flavour="lttoolbox")
    script = "lt-comp lr m.att m.bin >&2 && lt-print -H m.bin"
    printed = subprocess.run(script, shell=True, cwd=tmp_path, check=True, capture_output=True)
    assert b"@_TAB_@" in printed.stdout
    (back,) = fsmxml.loads(printed.stdout, flavour="lttoolbox").automata
    assert [each.words for each in fsmxml.words(back)] == [(("a", "a"), ("a", "\t"))]
