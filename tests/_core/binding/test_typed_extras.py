"""An editor's own dataclasses, and the prefixes of its names."""

import pickle
from dataclasses import dataclass, field
from xml.etree.ElementTree import QName

import pytest
from lxml import etree

import fsmxml
from fsmxml import build, model
from tests.support.files import automaton


@dataclass
class Pin:
    class Meta:
        name = "pin"
        namespace = "urn:editor"

    layer: int = field(metadata={"type": "Attribute", "required": True})
    note: list[str] = field(default_factory=list, metadata={"type": "Element"})


@dataclass
class Glow:
    radius: float = field(default=1.0, metadata={"type": "Attribute"})


PINS = [Pin(3, ["<a> & b", "c"]), Pin(-1)]


def drawn():
    builder = build.AutomatonBuilder(build.Z, build.product(*[build.letters("a")] * 2))
    builder.state("p", position=(0, 0), drawing=[PINS[0], Glow(2.5), PINS[1]])
    machine = builder.initial("p").transition("p", "p", ("aa", "a")).final("p").build()
    machine.states[0].geometric_data.extra_elements.append(Glow())
    return machine


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize(
    "passage",
    [
        lambda x: x,
        lambda x: fsmxml.loads(fsmxml.dumps(x)).automata[0],
        lambda x: fsmxml.loads(fsmxml.dumps(x, dialect="vgi")).automata[0],
        lambda x: fsmxml.loads(fsmxml.dumps(x, format="json")).automata[0],
        lambda x: pickle.loads(pickle.dumps(x)),
        lambda x: build.AutomatonBuilder.from_automaton(x).build(),
        lambda x: fsmxml.map_letters(x, str.upper),
        fsmxml.letterize,
        fsmxml.invert,
        fsmxml.layout,
        lambda x: fsmxml.to_product(fsmxml.to_series(x)),
    ],
)
def test_they_come_back_typed(passage):
    state = passage(drawn()).states[0]
    assert state.drawing_data.extras(Pin) == PINS
    assert state.drawing_data.extras(Glow) == [Glow(2.5)]
    assert state.geometric_data.extras(Glow) == [Glow()]


def test_the_text_is_what_the_class_declares():
    first, _ = etree.fromstring(fsmxml.dumps(drawn()).encode()).iter("{urn:editor}pin")
    assert (first.get("layer"), first.findtext("{urn:editor}note")) == ("3", "<a> & b")


def drawing(children, attributes=""):
    data = f'<drawingData xmlns:ed="urn:editor"{attributes}>{children}</drawingData>'
    return fsmxml.loads(automaton(states=f'<state id="p">{data}</state>'))


def test_a_class_with_no_namespace_takes_a_plain_child():
    data = drawing('<Glow radius="4"/><ed:Glow/>').automata[0].states[0].drawing_data
    assert data.extras(Glow) == [Glow(4)]


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ('<ed:pin layer="top"/>', "top"),
        ("<ed:pin/>", "layer"),
        ('<ed:pin layer="1" colour="red"/>', "colour"),
        ('<ed:pin layer="1"><ed:tag/></ed:pin>', "tag"),
    ],
)
def test_a_child_that_does_not_fit(wrong, cause):
    data = drawing(f'<ed:pin layer="1"/>{wrong}').automata[0].states[0].drawing_data
    with pytest.raises(fsmxml.ValidationError, match=f"does not fit Pin: .*{cause}") as caught:
        data.extras(Pin)
    assert caught.value.report.errors[0].path == "drawingData/pin[2]"


@pytest.mark.parametrize("wrong", [Pin("top"), Pin(1, ["\0"]), model.One(), Pin, "pin"])
def test_what_would_not_come_back_is_not_written(wrong):
    machine = drawn()
    machine.states[0].drawing_data.extra_elements.append(wrong)
    with pytest.raises(fsmxml.ValidationError) as caught:
        fsmxml.dumps(machine)
    assert "state[1]/drawingData" in caught.value.report.errors[0].path


@pytest.mark.parametrize(
    "passage",
    [
        lambda x: x,
        lambda x: fsmxml.loads(fsmxml.dumps(x, format="json")),
        lambda x: pickle.loads(pickle.dumps(x)),
    ],
)
def test_a_prefix_is_kept(passage):
    document = drawing('<ed:pin ed:z="1"><ed:note>a</ed:note><b/></ed:pin>', ' ed:lock="yes"')
    text = fsmxml.dumps(passage(document))
    assert ' ed:lock="yes"' in text and ' ed:z="1"><ed:note>a</ed:note><b/></ed:pin>' in text
    assert "ns1" not in text and fsmxml.loads(text) == document


def test_one_prefix_for_two_namespaces():
    first = drawing('<ed:pin ed:a="1"/>')
    other = fsmxml.loads(fsmxml.dumps(drawing('<ed:pin ed:b="2"/>')).replace("urn:editor", "urn:o"))
    pin, twin = (x.automata[0].states[0].drawing_data.extra_elements[0] for x in (first, other))
    twin.attributes |= pin.attributes
    pin.children.append(twin)
    assert fsmxml.loads(fsmxml.dumps(first)) == first


@dataclass
class Link:
    class Meta:
        name = "link"
        namespace = "urn:editor"

    kind: QName = field(metadata={"type": "Attribute"})
    target: QName = field(metadata={"type": "Element"})


def resolve(element, text):
    """The name that a QName's text stands for in an element, as XML Schema defines it."""
    prefix, _, local_name = text.rpartition(":")
    return etree.QName(element.nsmap[prefix or None] or None, local_name).text


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@pytest.mark.parametrize("kind", ["{urn:shapes}star", "star"])
@pytest.mark.parametrize("target", ["{urn:other}p", "{urn:editor}p", "p"])
@pytest.mark.parametrize("options", [{}, {"dialect": "2008"}, {"format": "json"}])
def test_a_qname_keeps_its_namespace(kind, target, options):
    link = Link(QName(kind), QName(target))
    builder = build.AutomatonBuilder(build.B, build.letters("a")).state("p", drawing=[link])
    document = fsmxml.loads(fsmxml.dumps(builder.build(), **options))
    assert document.automata[0].states[0].drawing_data.extras(Link) == [link]
    (written,) = etree.fromstring(fsmxml.dumps(document).encode()).iter("{urn:editor}link")
    assert resolve(written, written.get("kind")) == kind
    assert resolve(written[0], written[0].text) == target
