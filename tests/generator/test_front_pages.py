"""The revision that the README and the overview show does what they say."""

import re

from tests.support import ROOT

_REVISION = re.compile(r"(?s)```diff\n(.*?)```\s*```text\n(.*?)```")
_USE = """
import fsmxml
automaton = fsmxml.load("docs/examples/even.xml").automata[0]
automaton.states[0].layer = 2
print(fsmxml.loads(fsmxml.dumps(automaton)).automata[0].states[0].layer)
"""


def test_a_new_attribute_needs_only_the_schema(copy):
    diff, printed = _REVISION.search((ROOT / "README.md").read_text("utf-8")).groups()
    overview = (ROOT / "docs" / "index.md").read_text("utf-8")
    assert _REVISION.search(overview).groups() == (diff, printed)
    copy.apply(diff)
    assert copy.generate().startswith(printed)
    assert copy.python("-c", _USE).stdout == "2\n"
