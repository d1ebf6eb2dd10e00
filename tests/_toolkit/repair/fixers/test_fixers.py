"""Each fix, against the text that its author meant to write."""

import io
import re

import pytest

import fsmxml
from tests.support.files import INTEGERS, NAMESPACE, arc, automaton, free, in_2008, weighted, word

A, B, ONE = word("a"), word("b"), "<one/>"
LETTER = '<monGen value="{}"/>'.format
SERIES = f'<semiring type="series">{INTEGERS}{free("x")}</semiring>'
BOOLEAN = INTEGERS.replace("Z", "B")
TROPICAL = INTEGERS.replace("classical", "minPlus")
REALS = INTEGERS.replace("Z", "R")
PLACED = '<state id="p"><geometricData x="{}" y="0"/></state><state id="q"/>'.format
ARROW = '<initial state="p"><geometricData initialDir="{}"/></initial>'.format


def bare(attributes):
    return f'<transition source="p" target="q" {attributes}/>'


def product(size=2):
    return f'<monoid type="product" prodDim="{size}">{free("a")}{free("x")}</monoid>'


def pairs(size=2, *letters, sort="letters"):
    sorts = f'<genSort><genCompSort value="letters"/><genCompSort value="{sort}"/></genSort>'
    start = f'<monoid type="free" genKind="tuple" genDescrip="enum" genDim="{size}">'
    return f"{start}{sorts}{''.join(map(pair, letters or ['ax']))}</monoid>"


def pair(letters):
    return f'<monGen><monCompGen value="{letters[0]}"/><monCompGen value="{letters[1:]}"/></monGen>'


def element(name, *children):
    return f"<{name}>{''.join(children)}</{name}>"


def edited(right, wrong, arrows=None, **parts):
    text = automaton(arc(A) if arrows is None else arrows, **parts)
    assert right in text
    return text.replace(right, wrong), text


def arrows(wrong, right, **parts):
    return automaton(wrong, **parts), automaton(right, **parts)


def labels(wrong, right, **parts):
    return arrows(arc(wrong), arc(right), **parts)


def states(wrong, right, arrows):
    return automaton(arc(), states=wrong), automaton(arc() + "\n" + arrows, states=right)


def monoids(wrong, right, label=ONE):
    return automaton(arc(label), monoid=wrong), automaton(arc(label), monoid=right)


AX = element("monElmt", A, word("x"))
SAFE = {
    "case of an element": edited("valueType", "valuetype"),
    "case of the root": edited("fsmxml", "FSMXML"),
    "typo in the root": edited("<fsmxml", "<fmxml"),
    "typo in xmlns": edited("xmlns", "xmls"),
    "lost bracket": edited('<state id="q"', 'state id="q"'),
    "case of a coordinate": edited('x="1"', 'X="1"', states=PLACED(1)),
    "typo in an element": edited("label", "lable"),
    "case of an attribute": edited("genKind", "GENKIND"),
    "typo in an attribute": edited("genDescrip", "genDescript"),
    "case of a token": edited('"Z"', '"z"'),
    "short token": edited("numerical", "numeric"),
    "swapped tokens": edited('"simple" genDescrip="enum"', '"enum" genDescrip="simple"'),
    "from and to": edited('source="p" target="q"', 'from="p" to="q"'),
    "id of an end": edited("initial state", "initial id", '<initial state="p"/>'),
    "src": edited("source", "src"),
    "both spellings": edited('source="p"', 'source="p" src="p"'),
    "2008 element": edited("automatonStruct", "automStruct"),
    "2008 token": edited("letters", "letter"),
    "namespace": edited(NAMESPACE, "http://vaucanson-project.org"),
    "minus sign": arrows(arc(weighted("−2")), arc(weighted("-2"))),
    "whole weight": labels(weighted("2.0"), weighted("2")),
    "true": labels(weighted("true"), weighted("1"), semiring=BOOLEAN),
    "weight for Vaucanson": labels(weighted("1/2"), weighted("0.5"), semiring=REALS),
    "direction": arrows(ARROW(-90), ARROW(270)),
    "letter as text": labels("a", A),
    "expression as text": labels("ab+b*", element("sum", word("ab"), element("star", B))),
    "text in an operator": labels("<star>a</star>", element("star", A)),
    "text with a comment": labels("a<!-- why -->", "<!-- why -->" + A),
    "text in a word": labels("<monElmt>ab</monElmt>", word("ab")),
    "value of a word": labels('<monElmt value="ab"/>', word("ab")),
    "text in a generator": labels("<monElmt><monGen>a</monGen></monElmt>", A),
    "text in a transition": arrows(arc("a").replace("<label>a</label>", "a"), arc(A)),
    "weight as text": labels(element("leftExtMul", "<weight>2</weight>", A), weighted(2, A)),
    "series as a value": labels(
        weighted("x", A), element("leftExtMul", element("weight", word("x")), A), semiring=SERIES
    ),
    "label attribute": arrows(bare('label="a+b"'), arc(element("sum", A, B))),
    "misspelt label attribute": arrows(bare('lable="a" weight="2"'), arc(weighted(2, A))),
    "weight of 0.4": arrows(bare('label="(2 a)"'), arc(weighted(2, A))),
    "in and out": arrows(bare('in="a" out="x" weight="2"'), arc(weighted(2, AX)), monoid=product()),
    "out alone": arrows(bare('out="x"'), arc(element("monElmt", ONE, word("x"))), monoid=product()),
    "out as a weight": arrows(
        bare('in="a" out="x"'),
        arc(element("leftExtMul", element("weight", word("x")), A)),
        semiring=SERIES,
    ),
    "weight beside a label": arrows(arc(A).replace('"q"', '"q" weight="2"'), arc(weighted(2, A))),
    "weight of an end": arrows(
        '<final state="q" weight="2"/>', f'<final state="q"><label>{weighted(2)}</label></final>'
    ),
    "loose weight": labels('<weight value="2"/>' + A, weighted(2, A)),
    "bare generator": labels(LETTER("a"), A),
    "bare operands": labels(element("sum", LETTER("a"), LETTER("b")), element("sum", A, B)),
    "no label around": arrows(arc(A).replace("<label>", "").replace("</label>", ""), arc(A)),
    "epsilon as a letter": labels(word("ε"), ONE),
    "epsilon in a word": labels(word("aεb"), word("ab")),
    "epsilon on a tape": labels(
        element("monElmt", A, word("ε")), element("monElmt", A, ONE), monoid=product()
    ),
    "epsilon as text": labels("ε", ONE),
    "epsilon as an element": labels("<epsilon/>", ONE),
    "one as a word": labels(element("monElmt", ONE), ONE),
    "word of words": labels(element("monElmt", A, element("monElmt", B, A)), word("aba")),
    "word of words on a tape": labels(
        element("monElmt", element("monElmt", A, A, A), ONE),
        element("monElmt", word("aaa"), ONE),
        monoid=product(),
    ),
    "word of words that is no pair": labels(
        element("monElmt", element("monElmt", A, A), ONE),
        element("monElmt", word("aa"), ONE),
        monoid=product(),
    ),
    "signs that are letters in a word": labels(
        '<monElmt value="a+"/>', word("a+"), monoid=free("a", "+")
    ),
    "marker beside a misspelt arrow": (
        automaton('<Final state="q"/>', states='<state id="q" final="true"/>'),
        automaton('<final state="q"/>', states='<state id="q"/>'),
    ),
    "marker beside a misplaced arrow": (
        automaton(arc(), states='<state id="p"/><state id="q" final="true"/><final state="q"/>'),
        automaton(arc() + '\n<final state="q"/>'),
    ),
    "epsilon that a misspelt generator declares": edited(
        LETTER("ε") + "</monoid>",
        '<mongen value="ε"/></monoid>',
        arc(word("ε")),
        monoid=free("a", "ε"),
    ),
    "lone weight on an end": arrows(
        '<final state="q"><weight value="2"/></final>',
        f'<final state="q"><label>{weighted(2)}</label></final>',
    ),
    "arrows outside their list": (
        automaton(arc(A)).replace("</transitions>", '</transitions><final state="q"/>' + arc() * 2),
        automaton("\n".join([arc(A), '<final state="q"/>', arc(), arc()])),
    ),
    "arrow among the states": states(
        '<state id="p"/><state id="q"/><initial state="p"/>',
        '<state id="p"/><state id="q"/>',
        '<initial state="p"/>',
    ),
    "infinity": labels(weighted("Infinity"), weighted("+oo"), semiring=TROPICAL),
    "one as text on an end": arrows(
        '<final state="q">1</final>', f'<final state="q"><label>{ONE}</label></final>'
    ),
    "weight element beside a label": arrows(
        arc(A).replace("</label>", "</label><weight>3</weight>"), arc(weighted(3, A))
    ),
    "weight beside a label as text": arrows(
        arc("a").replace("<label>", '<weight value="3"/><label>'), arc(weighted(3, A))
    ),
    "weight on a label": arrows(arc(A).replace("<label", '<label weight="3"'), arc(weighted(3, A))),
    "weight on a label as text": arrows(
        arc("a").replace("<label", '<label weight="3"'), arc(weighted(3, A))
    ),
    "value of a label": arrows(arc("").replace("></label>", ' value="a"/>'), arc(A)),
    "state as text": arrows("<final>q</final>", '<final state="q"/>'),
    "start for initial": arrows('<start state="p"/>', '<initial state="p"/>'),
    "sum of three": labels(element("sum", A, B, ONE), element("sum", element("sum", A, B), ONE)),
    "product of four": labels(
        element("product", A, B, A, B),
        element("product", element("product", A, B), element("product", A, B)),
    ),
    "order": labels(element("leftExtMul", A, '<weight value="2"/>'), weighted(2, A)),
    "initial and final": states(
        '<state id="p" initial="true" final="false"/><state id="q" final="1"/>',
        '<state id="p"/><state id="q"/>',
        '<initial state="p"/>\n<final state="q"/>',
    ),
    "prodDim": monoids(product(3), product(), AX),
    "prodDim of one": monoids(product(1), product(), AX),
    "no prodDim": monoids(product().replace(' prodDim="2"', ""), product(), AX),
    "genDim": monoids(pairs(3), pairs()),
    "generator twice": monoids(free("a", "b", "a"), free("a", "b")),
}
UNSAFE = {
    "case of a state": arrows(arc(target="Q"), arc()),
    "name of a state": arrows(
        arc(target="end"), arc(), states='<state id="p"/><state id="q" name="end"/>'
    ),
    "missing state": (
        automaton(arc(target="r")),
        automaton(arc(target="r"), states='<state id="p"/><state id="q"/><state id="r"/>'),
    ),
    "word as a letter": labels(word(["aa"]), word("aa")),
    "doubled operand": labels(element("sum", A, B, B), element("sum", element("sum", A, B), B)),
    "plus as a letter": labels("a+b", element("sum", A, B), monoid=free("a", "b", "+")),
    "tropical zero": labels("0", "<zero/>", semiring=TROPICAL),
    "tropical one": labels("1", ONE, semiring=TROPICAL),
    "digit on an end": arrows(
        '<final state="q">2</final>',
        f'<final state="q"><label>{word("2")}</label></final>',
        monoid=free(2, sort="digits"),
    ),
    "another word": arrows(arc(A).replace('"q"', '"q" height="2"'), arc(weighted(2, A))),
    "lone weight": labels('<weight value="2"/>', weighted(2)),
    "two words for two tapes": labels(
        element("monElmt", element("monElmt", A, A), ONE),
        element("monElmt", word("aa"), ONE),
        monoid=product().replace(LETTER("x"), LETTER("a")),
    ),
    "final at the cost 0": edited('id="q"', 'id="q" final="0"', semiring=TROPICAL),
    "final and not accepting": states(
        '<state id="p"/><state id="q" final="yes" accept="no"/>',
        '<state id="p"/><state id="q"/>',
        '<final state="q"/>',
    ),
    "prime with no quotes": edited(
        'target="p\'"', "target=p'", arc(target="p'"), states='<state id="p"/><state id="p\'"/>'
    ),
    "space after a value with one quote": (
        automaton(arc(word(["a "])).replace('"a "', '"a '), monoid=free("a", "a ", sort="symbols")),
        automaton(arc(A).replace('"a"', '"a" '), monoid=free("a", "a ", sort="symbols")),
    ),
    "space in a word": labels('<monElmt value="a b"/>', word("a b"), monoid=free("a", "b", " ")),
    "space beside a label": labels("a ", A, monoid=free("a", " ")),
    "one symbol or two": labels("ab", word(["ab"]), monoid=free("a", "b", "ab", sort="symbols")),
    "weight said twice": arrows(
        arc(weighted(2, A)).replace('"q"', '"q" weight="2"'), arc(weighted(2, weighted(2, A)))
    ),
    "epsilon as text among Greek letters": labels("ε", ONE, monoid=free("α", "β")),
    "series on the wrong side": labels(
        element("leftExtMul", A, element("weight", word("x"))),
        element("leftExtMul", element("weight", word("x")), A),
        semiring=SERIES,
    ),
    "star after a word": labels("ab*", element("product", A, element("star", B))),
    "two bare generators": labels(LETTER("a") + LETTER("b"), word("ab")),
    "no label": arrows('<transition source="p" target="q"/>', arc()),
    "weight alone": arrows(bare('weight="2"'), arc(weighted(2))),
    "epsilon among Greek letters": labels(word("ε"), ONE, monoid=free("α", "β")),
    "letters for tapes": labels(word("ax"), AX, monoid=product()),
    "integers": monoids(free(1, 10), free(1, 10, sort="integers")),
    "letters": monoids(free("a", sort="digits"), free("a")),
    "symbols": monoids(free("a", "+Pl"), free("a", "+Pl", sort="symbols")),
    "sort of a component": monoids(pairs(2, "a10"), pairs(2, "a10", sort="integers")),
    "missing letter": monoids(free("a"), free("a", "c"), word("cc")),
    "missing pair": monoids(pairs(), pairs(2, "ax", "by"), element("monElmt", pair("by"))),
    "empty generator": (
        automaton(arc(word([""])), monoid=free("a", "", "b")),
        automaton(arc(ONE)),
    ),
    "empty generator alone": (
        automaton(arc(word([""])), monoid=free("")),
        automaton(arc(word(" ")), monoid=free(" ")),
    ),
}
HOPELESS = {
    "a token between two": automaton(semiring=INTEGERS.replace("classical", "mixPlus")),
    "two values": automaton(arc().replace('source="p"', 'source="p" src="q"')),
    "two labels": automaton(arc(A).replace('"q"', '"q" label="b"')),
    "two weights": automaton(arc(element("leftExtMul", '<weight value="1">2</weight>', A))),
    "two weights beside a label": automaton(
        arc(A).replace("<label>", "<weight>2</weight>" * 2 + "<label>")
    ),
    "a weight outside its set": automaton(arc(weighted("1.5"))),
    "no expression": automaton(arc("a+")),
    "a fragment": arc(),
}


def fixed(text, **options):
    return fsmxml.fix(io.BytesIO(text.encode()), **options)


@pytest.mark.parametrize(("wrong", "right"), SAFE.values(), ids=SAFE)
def test_a_safe_fix(wrong, right):
    result = fixed(wrong)
    assert result.after.decode() == right
    assert result.applied and result.report.ok and not result.report.warnings


@pytest.mark.parametrize(("wrong", "right"), UNSAFE.values(), ids=UNSAFE)
def test_a_guess_is_made_only_when_asked_for(wrong, right):
    careful = fixed(wrong)
    assert careful.after.decode() == wrong
    assert {each.fix.safe for each in careful.report.errors if each.fix} == {False}
    bold = fixed(wrong, unsafe=True)
    assert bold.after.decode() == right and bold.report.ok


@pytest.mark.filterwarnings("error")
def test_looking_for_a_fix_warns_of_nothing():
    unlisted = '<monoid type="free" genKind="simple" genDescrip="range" genSort="letters"/>'
    found = fsmxml.validate(io.BytesIO(automaton(arc("a|b"), monoid=unlisted).encode()))
    assert [each.code for each in found.errors] == ["stray-text"]


@pytest.mark.parametrize("wrong", HOPELESS.values(), ids=HOPELESS)
def test_what_has_no_likely_meaning_stays(wrong):
    result = fixed(wrong, unsafe=True)
    assert result.after.decode() == wrong and not result.report.ok


def test_a_dimension_that_the_labels_bear_out_is_not_safely_changed():
    text = automaton(arc(element("monElmt", A, word("x"), ONE)), monoid=product(3))
    assert not fixed(text).applied


def test_a_2008_file_is_mended_in_its_own_spelling():
    wrong = in_2008(automaton(arc("a"))).replace("automStruct", "automstruct")
    wrong = wrong.replace("operation=", "operations=").replace('"letter"', '"Letter"')
    assert fixed(wrong).after.decode() == in_2008(automaton(arc(A)))


def test_new_elements_take_the_files_prefix():
    def prefixed(text):
        return text.replace("<", "<v:").replace("<v:/", "</v:").replace("xmlns", "xmlns:v")

    assert fixed(prefixed(automaton(arc("a")))).after.decode() == prefixed(automaton(arc(A)))


def test_an_automaton_gets_its_root():
    whole = automaton(arc(A))
    alone = whole[whole.index("<automaton>") : whole.index("</fsmxml>")]
    assert fsmxml.loads(fixed(alone).after) == fsmxml.loads(whole)


def test_an_old_file_gets_only_its_syntax_mended():
    old = "<automaton><content><states><state name=p/></states><transitions>{}"
    old = old.format('<transition src="p" dst="p" label="a"/></transitions></content></automaton>')
    assert fixed(old, unsafe=True).after.decode() == old.replace("=p", '="p"')


@pytest.mark.parametrize(
    ("wrong", "hint", "fix"),
    [
        ("state3", 'the ids are "state1", "state2", "last"', 'add the state "state3"'),
        ("stat2", 'did you mean "state2"?', 'write target="state2"'),
        ("lost", 'did you mean "last"?', 'write target="last"'),
    ],
)
def test_the_hint_and_the_fix_agree(wrong, hint, fix):
    declared = "".join(f'<state id="{each}"/>' for each in ("state1", "state2", "last"))
    (found,) = fixed(automaton(arc(source="last", target=wrong), states=declared)).report.errors
    assert (found.hint, found.fix.message) == (hint, fix)


def test_a_hint_gives_way_to_a_fix_that_sees_more():
    text = automaton('<transition source="p" lable="a" tarrget="q" wieght="2"/>')
    for each in fsmxml.validate(io.BytesIO(text.encode())).errors:
        if each.fix and "did you mean" in (each.hint or ""):
            assert each.hint.split("`")[1] == each.fix.edits[0].text
    assert fixed(text).after.decode() == automaton(arc(weighted(2, A)))


@pytest.mark.parametrize("name", ["operation", "operations"])
@pytest.mark.parametrize("dialect", [str, in_2008])
def test_a_message_quotes_the_attribute_as_the_file_has_it(name, dialect):
    text = re.sub('operations?="classical"', f'{name}="clasical"', dialect(automaton()))
    (found,) = fsmxml.validate(io.BytesIO(text.encode())).errors
    assert found.message.startswith(f'{name}="clasical"')


@pytest.mark.parametrize(("wrong", "right"), [("contnet", "content"), ("lable_type", "label_type")])
@pytest.mark.parametrize("tag", ["<{}>", "</{}>"])
def test_in_an_old_file_the_name_that_is_right_stays(wrong, right, tag):
    old = '<automaton><label_type><monoid type="free" generators="letters"/></label_type>'
    old += "<content><states/><transitions/></content></automaton>"
    assert fixed(old.replace(tag.format(right), tag.format(wrong))).after.decode() == old
