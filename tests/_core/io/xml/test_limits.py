"""What docs/limits.md promises."""

import copy
import gc
import gzip
import pickle
import random
import subprocess
import sys

import pytest

import fsmxml
from fsmxml import model as m
from tests.support import ROOT
from tests.support.command import COMMAND
from tests.support.files import NAMESPACE, arc, automaton, codes, free, report, weighted, word

ENDS = '<initial state="p"/><final state="q"/>'
NESTINGS = {
    "sum": ("<sum>", f"{word('a')}</sum>", "a", 2001),
    "product": (f"<product>{word('a')}", "</product>", "a" * 2001, 1),
    "weight": ('<rightExtMul><weight value="2"/>', "</rightExtMul>", "a", 2**2000),
}


def nested(kind, depth):
    opening, closing, _, _ = NESTINGS[kind]
    return automaton(arc(opening * depth + word("a") + closing * depth) + ENDS)


@pytest.mark.parametrize("kind", NESTINGS)
def test_an_expression_2000_deep(kind):
    limit = sys.getrecursionlimit()
    document = fsmxml.loads(nested(kind, 2000))
    a = document.automata[0]
    label = a.transitions[0].label
    assert fsmxml.validate(document).ok
    assert fsmxml.loads(fsmxml.dumps(document)) == document != fsmxml.loads(nested(kind, 1999))
    assert pickle.loads(pickle.dumps(document)) == copy.deepcopy(document)
    assert hash(label) == hash(pickle.loads(pickle.dumps(label)))
    assert len(repr(document)) < 5000 and len(str(label)) < 500
    text = fsmxml.format_expression(label, a.value_type)
    assert fsmxml.parse_expression(text, a.value_type).expression == label.expression
    *_, letters, weight = NESTINGS[kind]
    for form in a, fsmxml.letterize(a), fsmxml.to_expression(a):
        assert fsmxml.evaluate(form, letters) == weight
    assert sys.getrecursionlimit() == limit


def test_stars_2000_deep():
    booleans = '<semiring type="numerical" set="B" operations="classical"/>'
    text = automaton(arc("<star>" * 2000 + word("a") + "</star>" * 2000) + ENDS, semiring=booleans)
    evaluator = fsmxml.Evaluator(fsmxml.loads(text).automata[0])
    assert [evaluator(each) for each in ("", "aaa", "ab")] == [True, True, False]


def test_we_write_exactly_the_depths_that_we_read():
    document = fsmxml.loads(automaton(arc()))
    transition = document.automata[0].transitions[0]
    verdicts = set()
    for depth in range(2038, 2046):
        body = m.One()
        for _ in range(depth):
            body = m.Star(operand=body)
        transition.label = m.Label(expression=body)
        readable = report(automaton(arc("<star>" * depth + "<one/>" + "</star>" * depth))).ok
        verdicts.add(readable)
        if readable:
            assert fsmxml.loads(fsmxml.dumps(document)) == document
        else:
            with pytest.raises(fsmxml.ValidationError, match="too-deep"):
                fsmxml.dumps(document, validate=False)
    assert verdicts == {True, False}


def test_we_write_exactly_the_types_that_we_read():
    document = fsmxml.loads(automaton(monoid=free("a")))
    value_type, text = document.automata[0].value_type, free("a")
    letter, verdicts = value_type.monoid, set()
    for _ in range(64):
        factors = [letter, value_type.monoid]
        value_type.monoid = m.Monoid(type=m.MonoidType.PRODUCT, prod_dim=2, factors=factors)
        text = f'<monoid type="product" prodDim="2">{free("a")}{text}</monoid>'
        verdicts.add((report(automaton(monoid=text)).ok, fsmxml.validate(document).ok))
    assert verdicts == {(True, True), (False, False)}


def _laughs():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    return f'<!DOCTYPE fsmxml [<!ENTITY e0 "ha">{entities}]><fsmxml version="&e12;"/>'


def _rational(value):
    return automaton(arc(weighted(value))).replace('"Z"', '"Q"')


ABSURD = {
    "nesting": (lambda: nested("sum", 100_000), "too-deep"),
    "series": (
        lambda: automaton(semiring='<semiring type="series">' * 1000 + "</semiring>" * 1000),
        "too-deep",
    ),
    "editor": (
        lambda: automaton(
            states=f'<state id="p"><drawingData>{"<a>" * 1000}{"</a>" * 1000}</drawingData></state>'
        ),
        "too-deep",
    ),
    "entities": (_laughs, "entity-declaration"),
    "dimension": (
        lambda: automaton(monoid=f'<monoid type="product" prodDim="{10**18}">{free("a")}</monoid>'),
        "dimension-mismatch",
    ),
    "digits": (lambda: automaton(arc(weighted("9" * 5_000_000))), "number-too-large"),
    "exponent": (lambda: _rational("1e999999999"), "number-too-large"),
    "key": (lambda: automaton(states=f'<state id="p" key="{"1" * 9000}"/>'), "number-too-large"),
    "bomb": (lambda: gzip.compress(b" " * 2**20) * 600, "too-large"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory cap")
@pytest.mark.parametrize("name", ABSURD)
def test_absurd_input_is_refused_within_300_megabytes(name):
    import resource

    make, code = ABSURD[name]
    data = make()
    done = subprocess.run(
        [*COMMAND, "validate", "-"],
        input=data.encode() if isinstance(data, str) else data,
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (300 * 2**20,) * 2),
    )
    assert (done.returncode, done.stderr) == (1, b"")
    assert f"error[{code}]".encode() in done.stdout
    assert len(done.stdout) < 10_000


def test_the_limit_on_compressed_input_is_adjustable():
    text = f'<fsmxml xmlns="{NAMESPACE}"/>'.encode()
    assert report(gzip.compress(text), max_uncompressed=len(text)).ok
    assert report(gzip.compress(text), max_uncompressed=len(text) - 1).errors[0].code == "too-large"


def _mutated(data, rng):
    at, other = rng.randrange(len(data)), rng.randrange(len(data))
    lines = data.splitlines(keepends=True)
    line, second = rng.randrange(len(lines)), rng.randrange(len(lines))
    quoted = data.split(b'"')
    match rng.randrange(7):
        case 0:
            return data[:at] + bytes([rng.randrange(256)]) + data[at + 1 :]
        case 1:
            return data[:at] + data[other : other + 40] + data[at:]
        case 2:
            return data[: at + 1]
        case 3:
            return b"".join(lines[:line] + lines[line + 1 :]) or data
        case 4:
            return b"".join([*lines[:line], lines[second], *lines[line:]])
        case _ if len(quoted) > 2:
            odd = [b"", b"-1", b"1e400", b"product", b"series", b"tuple", b"unit", b"&#10;", b"set"]
            quoted[rng.randrange(1, len(quoted), 2)] = rng.choice(odd + quoted[1::2])
    return b'"'.join(quoted)


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "released").glob("*/*.xml")), ids=str)
def test_any_bytes_give_a_report_that_load_agrees_with(path):
    rng = random.Random(path.name)
    for _ in range(250):
        data = _mutated(path.read_bytes(), rng)
        data = _mutated(data, rng) if rng.random() < 0.3 else data
        verdict = report(data)
        try:
            document = fsmxml.loads(data, format="xml")
        except fsmxml.ValidationError:
            assert not verdict.ok
        else:
            assert verdict.ok
            assert fsmxml.loads(fsmxml.dumps(document)) == document


@pytest.mark.parametrize("enabled", [True, False])
def test_the_collector_is_left_as_it_was(enabled):
    (gc.enable if enabled else gc.disable)()
    try:
        fsmxml.dumps(fsmxml.loads(automaton(arc())))
        assert codes("<") == ["not-well-formed"]
        with pytest.raises(fsmxml.ValidationError):
            fsmxml.loads(automaton(arc(target="r")))
        assert gc.isenabled() == enabled
    finally:
        gc.enable()
