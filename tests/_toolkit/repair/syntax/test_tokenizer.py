"""A mistake in the syntax is reported where it is, in plain words, and its fix undoes it."""

import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import fsmxml
from fsmxml._toolkit.repair import syntax_errors
from fsmxml._toolkit.repair.syntax import tokenizer
from tests.support.files import arc, automaton, report, word

WHOLE = """\
<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton name="R&amp;D">
    <!-- one - two -->
    <valueType>
      <semiring type="numerical" set="Q" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
        <monGen value="&#233;"/>
        <monGen value="&lt;"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="p"/>
        <state id="q" name="the end"/>
      </states>
      <transitions>
        <transition source="p" target="q">
          <label>
            <leftExtMul>
              <weight value="1/2"/>
              <one/>
            </leftExtMul>
          </label>
        </transition>
        <initial state="p"/>
        <final state="q">
          <label><one/></label>
        </final>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
"""

# What is right, what was written, the line, a part of the message, and whether the fix is safe.
MISTAKES = [
    ('"1/2"', "1/2", 21, "not in quotes", True),
    ('id="p"', "id=p", 14, "not in quotes", True),
    ('"the end"', "the end", 15, "not in quotes", False),
    ('"the end"', "“the end”", 15, "curly quotes", True),
    ('"the end"', "„the end“", 15, "curly quotes", True),
    ('"UTF-8"', "“UTF-8”", 1, "curly quotes", True),
    ('id="p"', 'id="p', 14, "not closed", True),
    ('source="p"', 'source="p', 18, "not closed", True),
    ('target="q"', 'target="q', 18, "not closed", True),
    ('target="q"', 'target=q"', 18, "opening quote", True),
    ('target="q"', "target=\"q'", 18, "opens with", False),
    ('"p" target', '"p"target', 18, "space is missing", True),
    ('"p" target', '"p", target', 18, "only plain spaces", True),
    ('"p" target', '"p"\N{NO-BREAK SPACE}target', 18, "only plain spaces", True),
    ('target="q"', 'target"q"', 18, "= is missing", True),
    ('target="q"', 'target="q" target="q"', 18, "twice", True),
    ("&amp;", "&", 3, "bare &", True),
    ("&#233;", "&eacute;", 8, "HTML", True),
    ("&#233;", "&#233", 8, "lacks its ;", False),
    ("&lt;", "<", 9, "does not start a tag", True),
    ('<state id="p"/>', '<state id="p">', 14, "/ is missing", True),
    ('"the end"/>', '"the end">', 15, "/ is missing", True),
    ('"&#233;"/>', '"&#233;">', 8, "/ is missing", True),
    ('"1/2"/>', '"1/2">', 21, "/ is missing", True),
    ('<state id="p"/>', '<state id="p"/ >', 14, "must end in />", True),
    ('<state id="p"/>', '<state id="p"/', 14, "closing >", True),
    ("<states>", "<states", 13, "closing >", True),
    ("<states>", "states>", 13, "lacks its <", True),
    ("</states>", "/states>", 16, "lacks its <", True),
    ("<transition s", "<transitions", 18, "space is missing", True),
    ("<states>", "< states>", 13, "a space stands", True),
    ('<final state="q">', '<final state="q"/>', 27, "closed twice", False),
    ("<states>", "<states/>", 13, "closed twice", True),
    ('version="1.0">', 'version="1.0"/>', 2, "closed twice", True),
    ("</states>", "</sates>", 16, "does not match", True),
    ("</states>", "</States>", 16, "does not match", True),
    ("</states>", "</state>", 16, "does not match", False),
    ("<states>", "<sates>", 13, "is closed by", True),
    ("</leftExtMul>", "</rightExtMul>", 23, "does not match", False),
    ("</states>", "<states>", 16, "starts a new element", True),
    ("</fsmxml>", "<fsmxml/>", 33, "starts a new element", True),
    ("</states>", "<\\states>", 16, "not written as one", True),
    ("</states>", "</states", 16, "closing >", True),
    ("\n        </transition>", "", 18, "never closed", True),
    ("\n      </states>", "", 13, "never closed", True),
    ("\n</fsmxml>", "", 32, "cut short", False),
    ("</states>", "</states></states>", 16, "no start tag", False),
    ("one - two", "one -- two", 4, "two hyphens", None),
    ("two -->", "two", 4, "never closed", None),
    ('id="p"', 'id="p" id="r"', 14, "twice", None),
    ('id="p"', 'id="p" initial', 14, "no value", None),
    ('id="p"', 'id="\x01"', 14, "U+0001", None),
    ('id="p"', 'id="p" my:a="1"', 14, "not declared", None),
    ("</fsmxml>", "</fsmxml>\nok", 34, "after the root", None),
    ("<?xml", "<!-- -->\n<?xml", 2, "not at the start", None),
]


@pytest.mark.parametrize(("right", "wrong", "line", "cause", "safe"), MISTAKES)
def test_a_mistake_is_named_where_it_is(right, wrong, line, cause, safe):
    broken = WHOLE.replace(right, wrong, 1).encode()
    with pytest.raises(etree.XMLSyntaxError):
        etree.fromstring(broken)
    (found,) = report(broken).diagnostics
    assert (found.code, found.line) == ("not-well-formed", line)
    assert cause in found.message
    if safe is not None:
        assert found.fix.safe == safe
        assert fsmxml.fix(io.BytesIO(broken), unsafe=True).after.decode() == WHOLE
        assert fsmxml.fix(io.BytesIO(broken)).report.ok == safe


@pytest.mark.parametrize(
    "mistakes",
    [
        {'<state id="p"/>': '<State id="p">'},
        {'<state id="p"/>': '<state id="p">', "</states>": "</stats>"},
        {'<state id="p"/>': '<state id="p">', "</states>": "</state>"},
        {"<leftExtMul>": "<leftExtMuls>", '"1/2"/>': '"1/2">'},
        {"<leftExtMul>": "<LeftExtMul>", "            </leftExtMul>\n": ""},
    ],
)
def test_two_mistakes_in_one_place_are_not_taken_for_a_third(mistakes):
    broken = WHOLE
    for right, wrong in mistakes.items():
        broken = broken.replace(right, wrong, 1)
    careful = fsmxml.fix(io.BytesIO(broken.encode())).after.decode()
    assert set(careful.splitlines()) <= {*WHOLE.splitlines(), *broken.splitlines()}
    assert fsmxml.fix(io.BytesIO(broken.encode()), unsafe=True).after.decode() == WHOLE


TAG_MISTAKES = [
    ("/>", ">"),
    (r'"(?=>)', '"/'),
    ("</", "<"),
    (r"</\w+>", ""),
    (r"(</?\w+)\w", r"\1"),
    (r"(</?\w+)", r"\1s"),
]


@given(st.integers(4, 29), st.lists(st.sampled_from(TAG_MISTAKES), min_size=2, max_size=4))
def test_safe_fixes_of_neighbouring_mistakes_never_give_another_automaton(first, mistakes):
    lines = WHOLE.splitlines()
    for number, (right, wrong) in enumerate(mistakes, first):
        lines[number] = re.sub(right, wrong, lines[number], count=1)
    result = fsmxml.fix(io.BytesIO("\n".join(lines).encode()))
    assert not result.report.ok or fsmxml.loads(result.after) == fsmxml.loads(WHOLE)


OLD = """\
<transducer>
<labelType>
<monoid type="free" generators="letters">
<generator value="u"/>
</monoid>
</labelType>
<content>
<states>
<state name="s"/>
</states>
<transitions>
<transition src="s" dst="s">
<label>
<star>
<word value="u"/>
</star>
</label>
</transition>
<final state="s"/>
</transitions>
</content>
</transducer>
"""


@pytest.mark.parametrize("name", re.findall(r"</(\w+)>", OLD)[:-1])
def test_a_lost_end_tag_of_an_old_file_is_named_and_restored(name):
    broken = OLD.replace(f"</{name}>\n", "")
    (found,) = report(broken).diagnostics
    assert (found.message, found.fix.safe) == (f"<{name}> is never closed", True)
    assert fsmxml.fix(io.BytesIO(broken.encode())).after.decode() == OLD


def test_the_whole_file_has_no_mistake():
    assert report(WHOLE).diagnostics == () and tokenizer.find_syntax_faults(WHOLE, {}) == []


def test_all_unquoted_values_are_reported_in_one_run():
    declaration, rest = WHOLE.replace("the end", "end").split("\n", 1)
    found = report(declaration + "\n" + rest.replace('"', "")).diagnostics
    assert len(found) == rest.count('"') // 2
    assert all("not in quotes" in each.message for each in found)


def test_the_inner_one_of_two_alike_is_blamed_by_its_indent():
    nested = "<star>\n                <star>\n                  <one/>\n              </star>"
    (found,) = report(WHOLE.replace("<one/>", nested, 1)).diagnostics
    assert (found.line, found.fix.safe) == (23, False)


@pytest.mark.parametrize(("wrong", "cause"), [("<star/>", "closed twice"), ("<stra>", "is closed")])
def test_an_inner_start_tag_is_blamed_though_an_outer_one_could_take_its_end_tag(wrong, cause):
    nested = ("\n" + " " * 16).join(["<star>", wrong, "  <one/>", "</star></star>"])
    (found,) = report(WHOLE.replace("<one/>", nested, 1)).diagnostics
    assert found.line == 23 and cause in found.message


@pytest.mark.parametrize("end_tags", ["</transition>", "</label>|</transition>", "/(?=>)"])
def test_a_mistake_on_every_line_is_mended_in_one_round(end_tags):
    right = automaton("\n".join(arc(word(each)) for each in ["a", "ab", "b"] * 1200))
    broken = re.sub(end_tags, "", right).encode()
    result = fsmxml.fix(io.BytesIO(broken))
    assert result.after.decode() == right
    lines = [each.line for each in result.applied]
    assert lines == sorted(lines)


def test_a_file_that_is_cut_short_anywhere_is_never_mended():
    for end in range(WHOLE.index("<fsmxml") + 1, WHOLE.index("</automaton>"), 3):
        fixed = fsmxml.fix(io.BytesIO(WHOLE[:end].encode()), unsafe=True)
        assert not fixed.applied, WHOLE[:end]
        (found,) = fixed.report.diagnostics
        assert "cut short" in found.message or "comment is never closed" in found.message


def test_a_file_too_long_to_scan_gets_the_parsers_account(monkeypatch):
    monkeypatch.setattr(syntax_errors, "MAX_BYTES_SCANNED", 100)
    (found,) = report(WHOLE.replace('id="p"', "id=p")).diagnostics
    assert (found.code, found.line) == ("not-well-formed", 14)


@pytest.mark.parametrize("count", [1, 3000])
def test_a_file_too_long_to_scan_is_mended_even_so(monkeypatch, count):
    monkeypatch.setattr(syntax_errors, "MAX_BYTES_SCANNED", 100)
    right = automaton(arc() * count)
    assert (
        fsmxml.fix(io.BytesIO(right.replace("</transition>", "").encode())).after.decode() == right
    )
