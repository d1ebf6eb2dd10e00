"""Each fault gives one diagnostic, at its place in the old file."""

import random
import re
from copy import copy

import pytest
from lxml import etree

import fsmxml
from fsmxml._toolkit.rule_catalog import SECTIONS
from tests._toolkit.formats.old_xml.files import (
    AB,
    BITS,
    PRODUCT,
    SERIES,
    STATES,
    Z,
    arc,
    automaton,
    codes,
    diagnostics,
    monoid,
    old,
    product,
)

A = '<word value="a"/>'
USED = arc('label="a" weight="2"') + arc("", f"<label>{A}</label>")
MOVED = arc('in="a" out="x" weight="2"')


def label(body, type_=AB):
    return old(arc("", f"<label>{body}</label>"), type_)


def shaped(attributes, target="q"):
    return old(arc("", f"<geometry {attributes}/>", "p", target))


def typed(generator, attributes=""):
    return old(USED, f"<monoid {attributes}>{generator}</monoid>{Z}")


# The file, the code, the line, and the text that the marker starts at.
FAULTS = [
    (old(USED).replace("labelType", "labeltype"), "unknown-element", 2, "<labeltype"),
    (old(USED, states='<state name="p"/><stat name="q"/>'), "unknown-element", 4, "<stat"),
    (old(USED, states=STATES + "<node/>"), "unknown-element", 4, "<node"),
    (label(f'<sum>{A}<wrd value="b"/></sum>'), "unknown-element", 6, "<wrd"),
    (old(arc("", "<drawing><pen/></drawing>")), "unknown-element", 6, "<pen"),
    (old(USED, AB + "<drawing/>"), "unknown-element", 2, "<drawing"),
    (old(MOVED, SERIES.replace("numericalS", "numericS")), "unknown-element", 2, "<numericS"),
    (old(arc('lable="a"')), "unknown-attribute", 6, "lable="),
    (old('<transition src="p" dest="q"/>'), "unknown-attribute", 6, "dest="),
    (old(USED, monoid("ab") + '<semiring sett="Z"/>'), "unknown-attribute", 2, "sett="),
    (shaped('x="1"'), "unknown-attribute", 6, "x="),
    (label('<word value="a" leftWeight="2"/>'), "unknown-attribute", 6, "leftWeight="),
    (old(arc("", "a")), "stray-text", 6, "a"),
    ("<automaton/>", "missing-element", 1, "<automaton"),
    (old(USED).replace(f"<states>\n{STATES}\n</states>", ""), "missing-element", 3, "<content"),
    (label(f"<sum>{A}</sum>"), "missing-element", 6, "<sum"),
    (label(""), "missing-element", 6, "<label"),
    (label(f"<sum>{A}{A}<zero/></sum>"), "extra-element", 6, "<zero"),
    (old(USED, first="<type/>"), "extra-element", 2, "<labelType"),
    (old(MOVED, f"<monoid>{monoid('ax') * 3}</monoid>{Z}"), "extra-element", 2, "<monoid"),
    (
        "<automaton><content><transitions/><states/></content></automaton>",
        "element-order",
        1,
        "<states",
    ),
    (old(USED, states='<state name="p"/><state/>'), "missing-attribute", 4, "<state"),
    (old('<transition src="p"/>'), "missing-attribute", 6, "<transition"),
    (label("<word/>"), "missing-attribute", 6, "<word"),
    (typed("<generator/>"), "missing-attribute", 2, "<generator"),
    (
        old("", monoid("a", 'generators="letters" generatorType="digits"')),
        "repeated-attribute",
        2,
        "generatorType=",
    ),
    (old(USED, monoid("ab", 'type="undefined"') + Z), "invalid-value", 2, "type="),
    (old(USED, monoid("ab", 'generatorType="Letters"') + Z), "invalid-value", 2, "generatorType="),
    (old(USED, '<semiring set="C"/>'), "invalid-value", 2, "set="),
    (old(MOVED, '<semiring set="ratseries"/>'), "invalid-value", 2, "set="),
    (typed('<generator range="0-99999999999"/>'), "invalid-value", 2, "range="),
    (shaped('labelPosition="101"'), "invalid-value", 6, "labelPosition="),
    (shaped('transitionType="Loop" loopDirection="9"'), "invalid-value", 6, "transitionType="),
    (old(first='<geometry x="1,5"/>'), "invalid-value", 1, "x="),
    (old(first='<geometry x="1e999"/>'), "number-too-large", 1, "x="),
    (old(arc(f'label="({"9" * 5000} a)"')), "number-too-large", 6, "label="),
    (old(USED, '<semiring operations="minPlus"/>'), "operations-set", 2, "operations="),
    (old(USED, monoid("ab", 'type="product"') + Z), "pivot-forbids", 2, "type="),
    (old(USED, monoid("ab", 'type="unit"') + Z), "pivot-forbids", 2, "type="),
    (old(MOVED, PRODUCT.replace("product", "free")), "pivot-forbids", 2, "type="),
    (old(MOVED, f'<semiring set="Z">{AB}</semiring>'), "pivot-forbids", 2, "set="),
    (old(MOVED, '<semiring set="ratSeries" operations="minMax"/>'), "pivot-forbids", 2, "oper"),
    (shaped('transitionType="loop"'), "loop-ends", 6, "transitionType="),
    (shaped('transitionType="line"', "p"), "loop-ends", 6, "transitionType="),
    (shaped('loopDirection="9"'), "loop-ends", 6, "loopDirection="),
    (
        old(ends='<final state="q"><geometry typeShowing="circle" transitionAngle="9"/></final>'),
        "pivot-forbids",
        7,
        "transitionAngle=",
    ),
    (old(MOVED, f"<monoid>{monoid('ab')}</monoid>{Z}"), "dimension-too-small", 2, "<monoid"),
    (old("", f'<monoid><monoid type="unit"/>{monoid("x")}</monoid>'), "misplaced-unit", 2, "type="),
    (typed(""), "empty-alphabet", 2, "<monoid"),
    (old(USED, monoid("aba") + Z), "duplicate-generator", 2, 'value="a"'),
    (typed('<generator value="ab"/>'), "generator-sort", 2, "value="),
    (typed('<generator range="ascii"/>', 'generators="digits"'), "generator-sort", 2, "<generator"),
    (typed('<generator value="a"/>', 'generators="pair"'), "generator-kind", 2, "<generator"),
    (typed('<generator value="a"/>', 'generators="indexed"'), "unsupported", 2, "generators="),
    (old(USED, monoid("ab", 'identitySymbol="a"') + Z), "identity-is-letter", 2, "identitySymbol="),
    (old(arc('label="hello+world"')), "unknown-letter", 6, "label="),
    (old(arc('label="0"'), PRODUCT), "unknown-letter", 6, "label="),
    (old(arc('in="a" out="a"'), PRODUCT), "unknown-letter", 6, "out="),
    (old(arc('in="x" out="x"'), SERIES), "unknown-letter", 6, "in="),
    (old(arc('in="a" out="a"'), SERIES), "unknown-letter", 6, "out="),
    (label(f'<sum>{A}<word value="a+b"/></sum>'), "unknown-letter", 6, 'value="a+b"'),
    (old(arc('label="a"'), PRODUCT), "word-kind", 6, "label="),
    (old(arc('label="a"'), '<monoid type="unit"/>'), "word-over-unit", 6, "label="),
    (old(arc('label="a" weight="0.5"')), "invalid-weight", 6, "weight="),
    (old(arc('label="(0,5 a)"'), '<semiring set="R"/>'), "invalid-weight", 6, "label="),
    (old(arc('label="(2 a)"'), None), "invalid-weight", 6, "label="),
    (label(f'<star rightWeight="x">{A}</star>'), "invalid-weight", 6, "rightWeight="),
    *(
        (old(arc(f'label="{text}"')), "label-syntax", 6, "label=")
        for text in ("a+", "(a", "a)", "()", "*", "a,b", "a b", "a\\", "(2 a", "a..b")
    ),
    (old(arc('in="a" out="b"')), "misplaced-label", 6, "out="),
    (old(arc('label="a" in="a"')), "misplaced-label", 6, "in="),
    (old(arc('label="a"', f"<label>{A}</label>")), "misplaced-label", 6, "label="),
    (old(arc('label="1"', "<out><zero/></out>"), PRODUCT), "misplaced-label", 6, "<out"),
    (old(arc('label="0 1"'), BITS), "ambiguous-label", 6, "label="),
    (old(arc('label="ab*"')), "ambiguous-label", 6, "label="),
    (old("", product("a", "01"), ends='<final state="q" out="1"/>'), "ambiguous-label", 7, "out="),
    (old(USED, states=STATES + '<state name="p"/>'), "duplicate-state", 4, 'name="p"'),
    (old(arc(target="r")), "unknown-state", 6, "dst="),
    (old(ends='<final state="Q"/>'), "unknown-state", 7, "state="),
    (old('<final state="q"/>'), "repeated-arrow", 7, "<final"),
    (old().replace("<automaton>", '<automaton xmlns="urn:x">'), "unknown-namespace", 1, "xmlns="),
    ("<automaton>\n<valueType/><automatonStruct/></automaton>", "not-fsmxml", 1, "<automaton"),
    ('<automaton xmlns="http://www.lrde.epita.fr/vaucanson"/>', "not-fsmxml", 1, "<automaton"),
    ('<!DOCTYPE a [<!ENTITY b "c">]>' + old(), "entity-declaration", 1, "<!ENTITY"),
]
NEW_WORDS = "monGen", "monElmt", "<one/>", "genKind", "prodDim", "loopDir`", "final[MD]", "the id "


@pytest.mark.parametrize(("text", "code", "line", "marked"), FAULTS, ids=[x[1] for x in FAULTS])
def test_one_fault_one_diagnostic(text, code, line, marked):
    (found,) = diagnostics(text)
    assert (found.code, found.line) == (code, line)
    assert text.split("\n")[line - 1][found.column - 1 :].startswith(marked)
    assert not re.search("|".join(NEW_WORDS), f"{found.message} {found.hint}")


@pytest.mark.parametrize("rule", SECTIONS["The 0.3 and 0.4 formats"], ids=lambda rule: rule.code)
def test_the_examples_of_the_rules(rule):
    assert (codes(rule.wrong), codes(rule.right)) == ([rule.code], [])


def test_what_is_clear_draws_no_warning():
    ends = r'<initial state="p" label="1"/><final state="q" in="\1"/>'
    assert codes(old(arc('label="(01)*+0.1*+(0 1)"'), BITS, ends=ends)) == []


def test_independent_faults_are_all_reported_in_file_order():
    first = old(arc('label="c"') + "\n" + arc('label="c"') + "\n" + arc('weight="x"', target="r"))
    text = f"<session>{first}\n{old(states='<state/>' + STATES)}</session>"
    assert [(each.line, each.code, each.path.split("/")[2]) for each in diagnostics(text)] == [
        (6, "unknown-letter", "automaton[1]"),
        (7, "unknown-letter", "automaton[1]"),
        (8, "unknown-state", "automaton[1]"),
        (8, "invalid-weight", "automaton[1]"),
        (14, "missing-attribute", "automaton[2]"),
    ]


def test_a_duplicate_names_the_line_of_the_first():
    (found,) = diagnostics(old(states=f'{STATES}\n\n<state name="q"/>'))
    assert (found.line, found.hint) == (6, "the first is on line 4")


def test_lines_past_65535():
    (found,) = diagnostics(old("\n" * 70_000 + arc('label="c"')))
    assert found.line == 70_006


def test_without_the_rules_a_file_loads_for_repair():
    text = old(arc('label="c" weight="x"', target="r"), states=STATES * 2)
    found = automaton(text, validate=False)
    assert sorted({each.code for each in fsmxml.validate(found).errors}) == [
        "duplicate-state",
        "invalid-weight",
        "unknown-letter",
        "unknown-state",
    ]
    assert automaton(old("", monoid("a", 'identitySymbol="a"')), validate=False).states


@pytest.mark.parametrize("arrows", [arc('label="a+"'), arc('colour="red"'), "<edge/>", "text"])
def test_without_the_rules_nothing_is_dropped(arrows):
    with pytest.raises(fsmxml.ValidationError):
        fsmxml.loads(old(arrows), validate=False)


SOUND = [
    old(USED + arc('label="(2 a+b)*.1"', '<geometry transitionType="arcL"/>')),
    old(MOVED + arc('label="(a,x)"') + arc("", f"<in><star>{A}</star></in>"), PRODUCT),
    old(MOVED + arc('label="(x a)"', '<drawing a="b"/>'), SERIES, root="transducer"),
    f"<session>{old(states=STATES.replace('/>', f'><label>{A}</label></state>'))}</session>",
]


def mutated(chance, donors):
    """A sound file, with elements, attributes and characters taken from any of the others."""
    root = etree.fromstring(chance.choice(SOUND))
    for _ in range(chance.randint(1, 3)):
        here = chance.choice(list(root.iter()))
        donor = chance.choice([each for each in donors if each.tag == here.tag] or donors)
        action = chance.randrange(5)
        if action == 0 and here is not root:
            here.getparent().replace(here, copy(donor))
        elif action == 1 and len(here):
            here.remove(chance.choice(here))
        elif action == 2:
            here.extend(map(copy, donor[:1]))
        elif action == 3:
            here.attrib.update(donor.attrib)
        elif here.attrib:
            text = "".join(chance.choices("abx012()+.*, \\", k=chance.randrange(7)))
            here.set(chance.choice(here.keys()), text)
    return etree.tostring(root, encoding=str)


def test_mutated_files_give_a_valid_document_or_an_error():
    chance = random.Random(4)
    texts = [*SOUND, *(text for text, *_ in FAULTS if "ENTITY" not in text)]
    donors = [each for text in texts for each in etree.fromstring(text).iter()]
    valid = 0
    for _ in range(400):
        text = mutated(chance, donors)
        is_valid = all(each.severity != "error" for each in diagnostics(text))
        valid += is_valid
        for rules in True, False:
            try:
                document = fsmxml.loads(text, validate=rules)
            except fsmxml.ValidationError:
                assert not is_valid, text
            else:
                assert is_valid or not rules, text
                fsmxml.dumps(document, validate=is_valid)
    assert 50 < valid < 350
