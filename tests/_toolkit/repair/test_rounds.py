"""``fsmxml.fix`` as a whole: what it keeps, and that it comes to an end."""

import codecs
import gzip
import io
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fsmxml
from tests.support import ROOT
from tests.support.documents import documents
from tests.support.files import arc, automaton, free, report, word
from tests.support.outside import corpus_cases

EXAMPLE = (ROOT / "docs" / "examples" / "binary.xml").read_text(encoding="utf-8")


def fixed(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return fsmxml.fix(io.BytesIO(data), **options)


def with_edits(text, edits):
    lines = text.splitlines(keepends=True)
    for edit in reversed(edits):
        start = sum(map(len, lines[: edit.line - 1])) + edit.column - 1
        end = sum(map(len, lines[: edit.end_line - 1])) + edit.end_column - 1
        text = text[:start] + edit.text + text[end:]
    return text


def test_validate_gives_edits_that_anyone_can_apply():
    states = '<state id="p" name="😀"/><state id="q"/>'
    wrong = automaton(arc(word("a")), states=states.replace('<state id="q"', '<State id="q"'))
    (found,) = report(wrong).diagnostics
    assert with_edits(wrong, found.fix.edits) == automaton(arc(word("a")), states=states)


def test_a_label_has_its_fix_though_its_type_needs_one_too():
    wrong = automaton(arc("b")).replace("numerical", "numeric")
    wrong = wrong.replace('<monGen value="b"', '<mongen value="b"')
    fixes = dict.fromkeys(each.fix for each in report(wrong).errors)
    edits = [edit for fix in fixes for edit in fix.edits]
    assert with_edits(wrong, edits) == automaton(arc(word("b")))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "latin-1"),
    ],
)
def test_the_encoding_and_the_line_ends_stay(mark, encoding, line_end):
    def saved(states, arrows):
        text = automaton(arrows, states=f"<!-- été -->{states}", monoid=free("é"))
        text = f'<?xml version="1.0" encoding="{encoding}"?>\n{text}'
        return mark + text.replace("\n", line_end).encode(encoding)

    wrong = saved('<state id=p/><state id="q" final="true"/>', arc("é"))
    right = saved('<state id="p"/><state id="q"/>', arc(word("é")) + '\n<final state="q"/>')
    assert fixed(wrong).after == right


def test_a_letter_that_the_encoding_lacks_is_written_as_a_reference():
    declaration = '<?xml version="1.0" encoding="ASCII"?>'
    wrong, right = (automaton(arc(x), monoid=free("&#233;")) for x in ("&#233;", word(["&#233;"])))
    assert fixed(declaration + wrong).after.decode() == declaration + right


@pytest.mark.parametrize("step", ["  ", "\t"])
def test_new_elements_are_indented_as_the_file_is(step):
    arrows = arc(f"<sum><sum>{word('a')}{word('b')}</sum><one/></sum>") + arc(word("ab"))
    right = fsmxml.dumps(fsmxml.loads(automaton(arrows)))
    flat = re.sub(r"(?s)<sum>\s*<sum>(.*?)\s*</sum>", _unnested, right, count=1)
    start = flat.rindex("<transition ")
    end = flat.index("</transition>", start) + len("</transition>")
    wrong = flat[:start] + '<transition source="p" target="q" label="ab"/>' + flat[end:]
    assert fixed(wrong.replace("  ", step)).after.decode() == right.replace("  ", step)


def _unnested(found):
    return "<sum>" + found[1].replace("\n  ", "\n")


def test_every_one_of_many_faults_is_mended():
    right = automaton(arc(word("a")) * 300)
    result = fixed(automaton(arc("a") * 300).replace("source", "src"))
    assert result.after.decode() == right


def test_a_long_sum_becomes_one_that_can_be_read():
    result = fixed(automaton(arc(f"<sum>{'<one/><zero/>' * 1500}</sum>") + '<initial state="p"/>'))
    assert result.report.ok and result.after.count(b"<one/>") == 1500


def test_in_place(tmp_path):
    path = tmp_path / "a.xml"
    path.write_bytes(before := gzip.compress(automaton(arc("a")).encode()))
    assert fsmxml.fix(path).applied and path.read_bytes() == before
    assert fsmxml.fix(path, in_place=True).report.ok
    assert gzip.decompress(path.read_bytes()).decode() == automaton(arc(word("a")))
    with pytest.raises(fsmxml.UsageError):
        fsmxml.fix(io.BytesIO(before), in_place=True)


def test_no_guess_makes_a_valid_file_invalid():
    # On a transition between two states, the attribute that was meant is an error.
    text = automaton(arc().replace("<label>", '<geometricData loopdir="90"/><label>'))
    result = fixed(text, unsafe=True)
    assert [each.code for each in result.report.diagnostics] == ["misspelt-geometry"]
    assert result.after.decode() == text


def test_an_ignored_rule_is_not_mended():
    text = automaton(arc().replace("source", "src"))
    assert fixed(text, ignore=["deviant-spelling"]).after.decode() == text


@pytest.mark.parametrize("data", [b"", b"\xff<fsmxml/>", b"0 1 a\n1\n", b"<project/>"])
def test_what_is_not_fsm_xml_comes_back_as_it_was(data):
    result = fixed(data, unsafe=True)
    assert (result.after, result.diff(), result.report.ok) == (data, "", False)


def test_a_damaged_archive_is_reported():
    (found,) = fixed(gzip.compress(EXAMPLE.encode())[:-9]).report.diagnostics
    assert found.code == "damaged-archive"


@pytest.mark.filterwarnings("ignore::fsmxml.ConversionWarning")
@settings(max_examples=25)
@given(documents(), st.sampled_from(["vaucanson", "2008"]), st.booleans())
def test_fixing_a_valid_file_keeps_its_meaning(document, dialect, deviates):
    text = fsmxml.dumps(document, dialect=dialect, validate=False)
    if deviates:
        text = text.replace(" source=", " src=").replace("automatonStruct", "automStruct")
    once = fixed(text, unsafe=True)
    assert once.report.ok
    # Only the spelling of a weight may differ, as 1/2 does from 0.5.
    if not any(each.code == "weight-spelling" for each in once.applied):
        assert fsmxml.loads(once.after) == fsmxml.loads(text)
    assert not fixed(once.after, unsafe=True).applied


_NOISE = [*"<>/\"'&= \nε1a", "<one/>", "<!-- c -->", "</sum>", ' weight="2"', "<monGen/>", ""]


@given(
    st.lists(
        st.tuples(st.integers(0, len(EXAMPLE)), st.integers(0, 3), st.sampled_from(_NOISE)),
        max_size=3,
    )
)
def test_fixing_twice_changes_nothing_more_and_keeps_the_comments(changes):
    text = EXAMPLE
    for at, length, noise in changes:
        text = text[:at] + noise + text[at + length :]
    once = fixed(text, unsafe=True)
    if not re.search("<[^<>]*<!-- c", text):  # within a tag, that is no comment
        assert once.after.count(b" c ") == text.count(" c ")
    assert fixed(once.after, unsafe=True).after == once.after


@pytest.mark.parametrize(("path", "expected"), corpus_cases("fsmxml"))
def test_the_corpus(path, expected):
    result = fsmxml.fix(path, unsafe=True)
    # One file has the transitions of another format before its root.
    assert result.report.ok == result.before.lstrip().startswith((b"<?xml", b"<fsmxml", b"<!"))
    if expected["valid"] and result.applied:
        assert fsmxml.loads(result.after) == fsmxml.loads(result.before)
