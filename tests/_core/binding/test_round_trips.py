"""The generated reader and writer, against each other, against xsdata's and against the XSD."""

import copy
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.serializers import XmlSerializer

import fsmxml
from fsmxml import model
from tests.support import ROOT
from tests.support.documents import automata, documents
from tests.support.files import NAMESPACE, arc, automaton, report, weighted, word

pytestmark = pytest.mark.filterwarnings("ignore:the output departs from the 2008 reference")
SCHEMA = etree.XMLSchema(file=str(ROOT / "schema" / "fsmxml.xsd"))


@given(documents(), st.sampled_from(["vaucanson", "2008"]))
def test_what_is_written_reads_back(document, dialect):
    text = fsmxml.dumps(document, dialect=dialect)
    assert report(text).dialect == dialect
    assert fsmxml.loads(text) == document
    assert fsmxml.dumps(fsmxml.loads(text), dialect=dialect) == text


@given(documents())
def test_our_output_fits_the_xsd(document):
    SCHEMA.assertValid(etree.fromstring(fsmxml.dumps(document).encode()))


@given(documents())
def test_xsdata_reads_what_we_write(document):
    assert XmlParser().from_string(fsmxml.dumps(document), model.Document) == document


@given(documents())
def test_we_read_what_xsdata_writes(document):
    assert fsmxml.loads(XmlSerializer().render(document)) == document


@given(documents())
def test_documents_pickle_and_copy(document):
    assert pickle.loads(pickle.dumps(document)) == document == copy.deepcopy(document)


@given(automata(), st.integers(20, 400))
def test_long_lists_read_like_short_ones(automaton, times):
    """Long lists take the reader's fast path, where items are told apart by their text."""
    automaton.structure.transitions.items *= times
    automaton.structure.states.items += [model.State(id=f"new{n}") for n in range(times)]
    assert fsmxml.loads(fsmxml.dumps(automaton)).items == [automaton]


@pytest.mark.parametrize(
    "odd",
    [
        '<transition target="p" source="q"><label><one/></label></transition>',
        "<transition source='q'   target='&#112;' ><label><one/></label></transition >",
        '<transition source="q" target="p"><!--</transition>--><label><one/></label></transition>',
        f'<v:transition xmlns:v="{NAMESPACE}" source="q" target="p"><label><one/></label>'
        "</v:transition>",
        '<transition source="q" target="p"><drawingData><transition source="p" target="q"><label>'
        "<one/></label></transition></drawingData><label><one/></label></transition>",
        '<final state="q"/>',
        '<initial state="q"><label><zero/></label></initial>',
    ],
)
@pytest.mark.parametrize("position", [0, 1, 700, 1500])
def test_an_odd_item_in_a_long_list_is_read_as_xsdata_reads_it(odd, position):
    arrows = [arc()] * 1500
    arrows.insert(position, odd)
    text = automaton("\n".join(arrows))
    ours, theirs = fsmxml.loads(text), XmlParser().from_string(text, model.Document)
    for arrow in *ours.automata[0].transitions, *theirs.automata[0].transitions:
        arrow.drawing_data = None  # xsdata keeps the spaces between an editor's elements
    assert ours == theirs


@pytest.mark.parametrize(
    "odd",
    [
        '<state id="a&amp;b"/>',
        '<state name="n" id="r"/>',
        '<state id="r"><drawingData><state id="s"/></drawingData></state>',
    ],
)
def test_an_odd_state_in_a_long_list(odd):
    plain = [f'<state id="{n}"/>' for n in range(9000)]
    text = automaton(states="\n".join([*plain[:5000], odd, *plain[5000:]]))
    alone = fsmxml.loads(automaton(states=odd)).automata[0].states
    others = [model.State(id=str(n)) for n in range(9000)]
    assert fsmxml.loads(text).automata[0].states == others[:5000] + alone + others[5000:]


def test_the_spaces_in_an_editors_text_are_kept():
    note = "<note> <b>x</b> <i>y</i></note>"
    state = f'<state id="p"><drawingData>{note}</drawingData></state>'
    assert note in fsmxml.dumps(fsmxml.loads(automaton(states=state)))


def test_nothing_is_added_and_digits_are_kept():
    digits = "0.1000000000000000000000000000001"
    reals = '<semiring type="numerical" set="R" operations="classical"/>'
    text = automaton(arc(weighted(digits, word("a"))) + '<final state="q"/>', semiring=reals)
    parser = etree.XMLParser(remove_blank_text=True)
    written, given = (
        etree.tostring(etree.fromstring(each.encode(), parser), method="c14n")
        for each in (fsmxml.dumps(fsmxml.loads(text)), text)
    )
    assert written == given


def test_the_classes_are_slotted_keyword_only_and_documented():
    classes = [each for each in vars(model).values() if hasattr(each, "__dataclass_fields__")]
    assert model.Transition in classes
    for cls in classes:
        assert cls.__dictoffset__ == 0
        assert all(each.kw_only for each in cls.__dataclass_fields__.values())
        assert not cls.__doc__.startswith(f"{cls.__name__}(")
        assert not [
            f for f in cls.__dataclass_fields__ if f in ("choice", "type_value") or "_or_" in f
        ]
