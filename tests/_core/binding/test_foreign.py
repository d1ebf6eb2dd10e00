"""An editor's attribute keeps the namespace declarations that its value uses."""

import copy
import pickle

import pytest
from lxml import etree

import fsmxml
from tests.support.files import automaton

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
