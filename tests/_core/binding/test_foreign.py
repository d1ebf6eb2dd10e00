"""An editor's XML keeps its names and its namespace declarations, as lxml sees them."""

import copy
import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import fsmxml
from tests.support.command import run
from tests.support.files import NAMESPACE, automaton, in_2008

pytestmark = pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")

STATE = (
    '<state id="p"><drawingData shape="ns1:round" e:z="1"><pen tip="e:fine"/></drawingData></state>'
)
TEXT = automaton(states=STATE).replace("<fsmxml ", '<fsmxml xmlns:ns1="urn:s" xmlns:e="urn:e" ')


@pytest.mark.parametrize(
    "carry",
    [
        lambda document: document,
        copy.deepcopy,
        lambda document: pickle.loads(pickle.dumps(document)),
        lambda document: fsmxml.loads(fsmxml.dumps(document, format="json")),
    ],
    ids=["loaded", "copied", "pickled", "through JSON"],
)
def test_a_prefix_in_a_value_stays_declared(carry):
    written = etree.fromstring(fsmxml.dumps(carry(fsmxml.loads(TEXT))).encode())
    (drawing,) = written.iter("{*}drawingData")
    assert dict(drawing.attrib) == {"shape": "ns1:round", "{urn:e}z": "1"}
    assert drawing.nsmap["ns1"] == "urn:s"
    assert (drawing[0].get("tip"), drawing[0].nsmap["e"]) == ("e:fine", "urn:e")


PREFIXES = ["e", "q", "ns1", "xsi", "xmlsig"]
URIS = st.sampled_from(["urn:a", "urn:b", "urn:c?x=1&amp;y=2"])
DECLARATIONS = st.dictionaries(st.sampled_from(PREFIXES), URIS, max_size=2)
TEXTS = st.sampled_from(["", " ", "z", "e:z", "child::q:z", "e q", "a &lt; ns1:z"])


def declare(declarations):
    return "".join(f' xmlns:{prefix}="{uri}"' for prefix, uri in declarations.items())


@st.composite
def editors_elements(draw, outer_prefixes, depth=2):
    """The text of an element, which may use, add, shadow and take back declarations."""
    declarations = draw(DECLARATIONS)
    prefixes = sorted({*outer_prefixes, *declarations})
    starts_of_names = st.sampled_from(["", *(f"{prefix}:" for prefix in prefixes)])
    name = f"{draw(starts_of_names)}pin"
    start = name + declare(declarations)
    default = draw(st.none() | st.sampled_from(["", NAMESPACE]) | URIS)
    if default is not None:
        start += f' xmlns="{default}"'
    for local_name in draw(st.lists(st.sampled_from("xy"), unique=True)):
        start += f' {draw(starts_of_names)}{local_name}="{draw(TEXTS)}"'
    content = draw(TEXTS)
    if depth:
        for child in draw(st.lists(editors_elements(prefixes, depth - 1), max_size=2)):
            content += child + draw(TEXTS)
    return f"<{start}>{content}</{name}>"


@st.composite
def files_with_editors_elements(draw):
    on_root, on_parent = draw(DECLARATIONS), draw(DECLARATIONS)
    children = draw(st.lists(editors_elements([*on_root, *on_parent]), min_size=1, max_size=2))
    attribute = draw(st.sampled_from(["", *(f' {prefix}:z="1"' for prefix in on_parent)]))
    data = f"<drawingData{declare(on_parent)}{attribute}>{''.join(children)}</drawingData>"
    text = automaton(states=f'<state id="p">{data}</state>')
    return text.replace("<fsmxml", f"<fsmxml{declare(on_root)}")


def seen_by_lxml(text, own_namespace=NAMESPACE):
    """Each editor's element with the declarations in scope. ``own_namespace`` is FSM XML's."""
    (parent,) = etree.fromstring(text.encode()).iter("{*}drawingData")
    seen = []
    for element in parent.iterdescendants():
        in_scope = {None: "", **element.nsmap}
        if in_scope[None] == NAMESPACE:
            in_scope[None] = own_namespace
        tail = None if element.getparent() is parent else element.tail
        name = element.prefix, etree.QName(element).localname
        seen.append((name, in_scope, dict(element.attrib), element.text, tail))
    return seen


def pass_through(document, **options):
    return fsmxml.loads(fsmxml.dumps(document, **options))


@given(files_with_editors_elements())
def test_names_and_declarations_survive_every_passage(text):
    document = fsmxml.loads(text)
    for carried in (
        document,
        pickle.loads(pickle.dumps(document)),
        copy.deepcopy(document),
        pass_through(document, format="json"),
        pass_through(document, dialect="2008"),
        pass_through(document, dialect="2008-strict"),
        pass_through(document, dialect="vgi"),
    ):
        assert seen_by_lxml(fsmxml.dumps(carried)) == seen_by_lxml(text)


@given(files_with_editors_elements())
def test_writing_again_changes_nothing(text):
    written = fsmxml.dumps(fsmxml.loads(text))
    assert fsmxml.dumps(fsmxml.loads(written)) == written


@given(files_with_editors_elements(), st.sampled_from(["2008", "2008-strict"]))
def test_only_the_formats_own_namespace_differs_in_a_2008_file(text, dialect):
    written = fsmxml.dumps(fsmxml.loads(text), dialect=dialect)
    assert seen_by_lxml(written, own_namespace="") == seen_by_lxml(text, own_namespace="")


def with_children(children):
    return automaton(states=f'<state id="p"><drawingData>{children}</drawingData></state>')


def names_of_children(text):
    data = fsmxml.loads(text).automata[0].states[0].drawing_data
    return [child.qname for child in data.extra_elements]


@pytest.mark.parametrize("root", ["<fsxml", '<fsxml xmlns=""'])
def test_a_plain_child_in_a_2008_file_is_the_formats_own(root):
    """Every release has written VGI's control points like that."""
    text = in_2008(with_children('<controlPoint/><pin xmlns=""/>')).replace("<fsxml", root)
    assert names_of_children(text) == [f"{{{NAMESPACE}}}controlPoint", "pin"]


def test_the_formats_own_declarations_are_taken_along_only_if_used():
    xsi = "http://www.w3.org/2001/XMLSchema-instance"
    text = with_children("<a/><b>xsi:type v:state</b>")
    text = text.replace("<fsmxml", f"<fsmxml{declare({'xsi': xsi, 'v': NAMESPACE})}")
    unused, used = etree.fromstring(fsmxml.dumps(fsmxml.loads(text)).encode()).iter("{*}a", "{*}b")
    assert unused.nsmap == {None: NAMESPACE}
    assert used.nsmap == {None: NAMESPACE, "xsi": xsi, "v": NAMESPACE}


def test_a_file_whose_own_elements_have_a_prefix():
    text = with_children("<controlPoint>@plain/>@e:ref>z@/e:ref></controlPoint>")
    text = text.replace("<", "<v:").replace("<v:/", "</v:").replace("@", "<")
    text = text.replace("xmlns=", 'xmlns:e="urn:e" xmlns:v=')
    (point,) = etree.fromstring(fsmxml.dumps(fsmxml.loads(text)).encode()).iter("{*}controlPoint")
    plain, ref = point
    assert (point.tag, point.prefix) == (f"{{{NAMESPACE}}}controlPoint", None)
    assert (plain.tag, ref.tag, ref.nsmap[None]) == ("plain", "{urn:e}ref", "")


def test_format_keeps_a_declaration_that_only_a_text_uses(tmp_path):
    text = with_children('<e:link xmlns:e="urn:e" xmlns:shapes="urn:s">shapes:star</e:link>')
    path = tmp_path / "linked.xml"
    path.write_text(text)
    run("format", str(path))
    assert path.read_text() != text
    assert seen_by_lxml(path.read_text()) == seen_by_lxml(text)


@pytest.mark.parametrize(
    "declaration",
    [{"xmlns:": "urn:a"}, {"xmlns:1": "urn:a"}, {"xmlns:e": ""}, {"xmlns:xml": "urn:a"}],
)
def test_a_faulty_declaration_in_json_is_reported(declaration):
    text = fsmxml.dumps(fsmxml.loads(with_children('<pin a="1"/>')), format="json")
    faulty = text.replace('{"a": "1"}', json.dumps(declaration))
    with pytest.raises(fsmxml.ValidationError, match="XML does not allow"):
        fsmxml.loads(faulty)
